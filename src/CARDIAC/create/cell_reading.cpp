// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "create/cell_reading.h"

#include "atom.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/shared_file.h"
#include "create/disc_kinds.h"
#include "domain.h"
#include "group.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

void CardiacCellReading::run(int narg, char **arg)
{
  tissue = &CardiacTissue::in_box(lmp, "read_cells");
  CardiacArgs args(lmp, "read_cells", narg, arg);
  file = args.word("the file");
  args.finish();
  args.checking([&] {
    CardiacInserter inserter(lmp, *tissue);
    if (inserter.highest_id() > 0)
      throw Failure("the box has cells already. This command takes the place of create_cells and "
                    "create_contacts");
    // The first pass leaves the system untouched if the file is refused.
    const int most_discs = check_cells(inserter);
    update->reset_timestep(header.step, true);
    update->atime = header.time;
    const std::vector<int> bits = group_bits();
    bigint read = 0;
    for_each_cell([&](Cell &cell) {
      DiscKinds kinds(cell, atom->ntypes);
      std::vector<int> masks(kinds.groups.size(), 1);
      for (std::size_t disc = 0; disc < masks.size(); ++disc)
        for (std::size_t bit = 0; bit < bits.size(); ++bit)
          if (kinds.groups[disc] >> bit & 1U) masks[disc] |= bits[bit];
      inserter.insert(cell, (numbered_by_id ? cell.id - 1 : read++) * most_discs, masks.data(),
                      kinds.types.data());
    });
    inserter.finish();
  });
  if (comm->me == 0)
    utils::logmesg(lmp, "Read {} cells from {}, at step {} and time {}\n", header.cells, file,
                   header.step, header.time);
}

void CardiacCellReading::for_each_cell(const std::function<void(Cell &)> &visit)
{
  SharedInput input(tissue->ranks, file);
  std::istream text(&input);
  CellTextReader reader(text, file, tissue->edit().store);
  header = reader.header();
  check_header();
  while (auto cell = reader.next()) visit(*cell);
}

void CardiacCellReading::check_header() const
{
  if (header.units != update->unit_style)
    throw Failure(file, " is in units ", header.units, ", not ", update->unit_style);
  if (header.dimension != domain->dimension)
    throw Failure(file, " has dimension ", header.dimension);
  const Vec3 period = tissue->records(0).period();
  if ((header.period - period).norm() > 1e-12 * period.norm())
    throw Failure(file, " is from a box with periods ", header.period.x, ", ", header.period.y,
                  " and ", header.period.z, ", but this box has ", period.x, ", ", period.y,
                  " and ", period.z, " (0 is not periodic)");
}

// Returns the most discs that a cell has.
int CardiacCellReading::check_cells(CardiacInserter &inserter)
{
  int most_discs = 1;
  CellId highest = 0;
  std::vector<CellId> ids;    // our share of them
  for_each_cell([&](Cell &cell) {
    if (cell.type > atom->ntypes)
      throw Failure("cell ", cell.id, " of ", file, " has type ", cell.type, ", but the box has ",
                    atom->ntypes, " types");
    if (!inserter.fits(cell.body))
      throw Failure("cell ", cell.id, " of ", file, " is outside the box");
    const DiscKinds checked(cell, atom->ntypes);
    inserter.expect(cell.body);
    most_discs = std::max(most_discs, cell.body.shape.discs);
    highest = std::max(highest, cell.id);
    if (cell.id % comm->nprocs == comm->me) ids.push_back(cell.id);
  });
  std::sort(ids.begin(), ids.end());
  const auto twice = std::adjacent_find(ids.begin(), ids.end());
  tissue->ranks.agree(twice == ids.end() ? "" : message(file, " has cell ", *twice, " twice"));
  if (const auto [most, limit] = inserter.capacity(most_discs); header.cells > most)
    throw Failure(file, " has more than the ", most, " cells that ", limit, " allow");
  numbered_by_id = highest <= inserter.spare_tags() / most_discs;
  if (highest > MAXTAGINT) throw Failure("the cell IDs of ", file, " need -DLAMMPS_SIZES=bigbig");
  return most_discs;
}

std::vector<int> CardiacCellReading::group_bits()
{
  std::vector<int> bits;
  for (std::size_t bit = 0; bit < header.groups.size(); ++bit) {
    const auto name = header.group_name(bit);
    bits.push_back(name ? group->bitmask[group->find_or_create(name->c_str())] : 0);
  }
  return bits;
}
