// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/inserter.h"

#include "atom.h"
#include "atom_vec.h"
#include "bridge/image_flags.h"
#include "common/lammps_access.h"
#include "domain.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// A little under what a run takes, so that nothing is refused that would fit.
constexpr double BYTES_PER_CELL = 1000.0, BYTES_PER_DISC = 100.0;
constexpr int ATOMS_PER_SPARING = 1 << 18;

}    // namespace

CardiacInserter::CardiacInserter(LAMMPS *lmp, CardiacTissue &tissue) :
    Pointers(lmp), tissue(tissue), first_new_atom(atom->nlocal), first_unspared(atom->nlocal)
{
  if (!atom->tag_enable) throw Failure("cells require atom IDs");
  // This also drops contacts to deleted cells, whose IDs may now be used again. A loop of small
  // insertions cannot afford it each time.
  if (tissue.ranks.any(tissue.edit().atoms_after_insertion != atom->nlocal)) tissue.survey();
  tissue.owner.atoms_to_host();
  bigint highest[2] = {LammpsAccess::highest(atom->tag, atom->nlocal),
                       LammpsAccess::highest(atom->molecule, atom->nlocal)};
  MPI_Allreduce(MPI_IN_PLACE, highest, 2, MPI_LMP_BIGINT, MPI_MAX, world);
  highest_tag = highest[0];
  highest_molecule = highest[1];
  LammpsAccess::begin_changing_atoms(*lmp);
}

std::pair<bigint, std::string> CardiacInserter::capacity(int discs) const
{
  const bigint by_ids = spare_tags() / discs;
  const double by_memory =
      LammpsAccess::total_memory(*lmp) / (BYTES_PER_CELL + discs * BYTES_PER_DISC);
  if (by_memory > 0.0 && by_memory < static_cast<double>(by_ids))
    return {static_cast<bigint>(by_memory), "the memory of these ranks"};
  return {by_ids, "the atom IDs of this build (see -DLAMMPS_SIZES=bigbig)"};
}

bool CardiacInserter::fits(const Body &body) const
{
  for (const int disc : {0, body.shape.discs - 1}) {
    double end[3];
    body.disc_position(disc).copy_to(end);
    if (!LammpsAccess::admits(*lmp, end)) return false;
  }
  return true;
}

// Also wraps the disc into the box.
bool CardiacInserter::ours(const Body &body, int disc, double *position, imageint &image) const
{
  body.disc_position(disc).copy_to(position);
  image = image_flags({}, {});
  domain->remap(position, image);
  return LammpsAccess::owns(*lmp, position);
}

bool CardiacInserter::keeps(const Body &body) const
{
  double position[3];
  imageint image = 0;
  return ours(body, body.shape.center_disc(), position, image);
}

void CardiacInserter::expect(const Body &body)
{
  for (int disc = 0; disc < body.shape.discs; ++disc) {
    double position[3];
    imageint image = 0;
    if (!ours(body, disc, position, image)) continue;
    ++expected_atoms;
    if (disc == body.shape.center_disc()) ++expected_cells;
  }
}

void CardiacInserter::make_room()
{
  // With some to spare for ghosts and newcomers, as growing copies every array.
  const bigint wanted = atom->nlocal + std::exchange(expected_atoms, 0);
  const bigint atoms = atom->avec->roundup(wanted + wanted / 128);
  if (atoms > atom->nmax) atom->avec->grow(static_cast<int>(atoms));
  auto &cells = tissue.edit().store.cells;
  if (expected_cells > static_cast<bigint>(cells.size()))
    cells.reserve(cells.size() + expected_cells);
}

void CardiacInserter::insert(const Cell &cell, bigint skipped, const int *masks, const int *types)
{
  const Body &body = cell.body;
  CardiacRecords &records = tissue.edit();
  for (int disc = 0; disc < body.shape.discs; ++disc) {
    double position[3];
    imageint image = 0;
    if (!ours(body, disc, position, image)) continue;
    if (expected_atoms > 0) make_room();

    const int i = atom->nlocal;
    atom->avec->create_atom(types ? types[disc] : cell.type, position);
    atom->tag[i] = static_cast<tagint>(highest_tag + skipped + disc + 1);
    atom->molecule[i] = static_cast<tagint>(cell.id);
    atom->mask[i] = masks ? masks[disc] : cell.groups;
    atom->image[i] = image;
    atom->radius[i] = body.shape.radius;
    atom->rmass[i] = body.mass / body.shape.discs;
    body.disc_velocity(disc).copy_to(atom->v[i]);
    body.spin.copy_to(atom->omega[i]);
    records.discs[i].index = disc;
    tissue.owner.atoms_changed();    // before the arrays next grow
    if (disc != body.shape.center_disc()) continue;
    records.discs[i].cell = static_cast<int>(records.store.cells.size());
    records.store.cells.push_back(cell);
  }
  if (atom->nlocal - first_unspared >= ATOMS_PER_SPARING)
    records.spare_zeros(std::exchange(first_unspared, atom->nlocal));
}

void CardiacInserter::learn_subdomains()
{
  std::array<double, 6> own{};
  std::copy_n(domain->sublo, 3, own.begin());
  std::copy_n(domain->subhi, 3, own.begin() + 3);
  subdomains = tissue.ranks.gather(std::vector{own});
  expected_of_ranks.assign(2 * subdomains.size(), 0.0);
}

int CardiacInserter::owner_of(const Body &body, int disc)
{
  double position[3];
  body.disc_position(disc).copy_to(position);
  domain->remap(position);
  for (std::size_t tried = 0; tried < subdomains.size(); ++tried) {
    const double *box = subdomains[last_owner].data();
    if (LammpsAccess::owns(*lmp, position, box, box + 3)) break;
    last_owner = (last_owner + 1) % static_cast<int>(subdomains.size());
  }
  return last_owner;
}

void CardiacInserter::expect_somewhere(const Body &body)
{
  for (int disc = 0; disc < body.shape.discs; ++disc)
    expected_of_ranks[owner_of(body, disc)] += 1.0;
  expected_of_ranks[subdomains.size() + owner_of(body, body.shape.center_disc())] += 1.0;
}

void CardiacInserter::share_expected()
{
  const Communicator &ranks = tissue.ranks;
  ranks.reduce(expected_of_ranks.data(), 2 * ranks.size(), MPI_SUM);
  expected_atoms = std::llround(expected_of_ranks[ranks.rank()]);
  expected_cells = std::llround(expected_of_ranks[ranks.size() + ranks.rank()]);
  expected_cells += expected_cells / 128;
}

// A message has each cell's type, the atom IDs before it, and its record.
void CardiacInserter::deliver(const std::vector<Parcel> &parcels)
{
  Communicator::Mail<double> mail(tissue.ranks.size());
  std::vector<int> owners;
  for (const auto &[cell, skipped] : parcels) {
    owners.clear();
    for (int disc = 0; disc < cell.body.shape.discs; ++disc) {
      const int rank = owner_of(cell.body, disc);
      if (std::count(owners.begin(), owners.end(), rank) > 0) continue;
      owners.push_back(rank);
      std::vector<double> &words = mail[rank];
      words.insert(words.end(), {static_cast<double>(cell.type), static_cast<double>(skipped)});
      words.resize(words.size() + CellStore::record_size(cell));
      CellStore::pack(cell, &*(words.end() - CellStore::record_size(cell)));
    }
  }
  CellStore arrived;
  for (const std::vector<double> &words : tissue.ranks.exchange(std::move(mail)))
    for (std::size_t at = 0; at < words.size(); arrived.cells.clear()) {
      const double *first = &words[at];
      at += 2 + arrived.unpack(first + 2);
      arrived.cells[0].type = static_cast<int>(first[0]);
      arrived.cells[0].groups = 1;    // all
      insert(arrived.cells[0], std::llround(first[1]));
    }
}

void CardiacInserter::finish()
{
  atom->data_fix_compute_variable(first_new_atom, atom->nlocal);
  LammpsAccess::end_changing_atoms(*lmp);
  LammpsAccess::require_set_up(*lmp);
  tissue.edit().atoms_after_insertion = atom->nlocal;
}
