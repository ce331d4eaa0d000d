#include "cardiac_discs.h"

#include "atom.h"
#include "cardiac_tissue.h"
#include "pair.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

Vec3 image_offset(imageint image, const Vec3 &period)
{
  return {period.x * static_cast<double>((image & IMGMASK) - IMGMAX),
          period.y * static_cast<double>((image >> IMGBITS & IMGMASK) - IMGMAX),
          period.z * static_cast<double>((image >> IMG2BITS) - IMGMAX)};
}

// In LAMMPS's order. Cells are rigid, so the lever is the line between their middles.
double virial_of(const ContactView &contact, int component)
{
  constexpr int AXES[6][2] = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};
  const auto [i, j] = AXES[component];
  return -0.5 * (contact.offset[i] * contact.force[j] + contact.offset[j] * contact.force[i]);
}

}    // namespace

imageint LAMMPS_NS::image_flags(const Vec3 &offset, const Vec3 &period)
{
  imageint flags = 0;
  for (int i = 0; i < 3; ++i) {
    const imageint boxes =
        period[i] > 0.0 ? static_cast<imageint>(std::round(offset[i] / period[i])) : 0;
    flags |= ((boxes + IMGMAX) & IMGMASK) << (i * IMGBITS);
  }
  return flags;
}

CardiacDiscs::CardiacDiscs(LAMMPS *lmp, CardiacTissue &tissue, Engine &engine) :
    Pointers(lmp), tissue(tissue), engine(engine), slots(atom->nlocal, -1)
{
  std::int64_t missing = 0;
  bool orphans = false;
  for (int i = 0, slot = -1; i < atom->nlocal; ++i) {
    if (tissue.discs[i].index < 0) continue;
    if (slot < 0 || engine.map.id(slot) != atom->molecule[i])
      slot = engine.map.find(atom->molecule[i]);
    slots[i] = slot;
    orphans = orphans || slot < 0;
    --missing;
  }
  for (const auto &cell : tissue.store.cells) {
    missing += cell.body.shape.discs;
    most_discs = std::max(most_discs, cell.body.shape.discs);
  }
  most_discs = static_cast<int>(tissue.team.most(most_discs));
  if (tissue.team.count(missing) != 0 || tissue.team.any(orphans))
    throw Failure("some cells have lost discs during the run");
}

void CardiacDiscs::place(bool kicked)
{
  if (!engine.bodies) return;
  if (kicked) engine.bodies->share_velocities();
  tissue.owner.atoms_to_host();
  const Bodies::Snapshot now(*engine.bodies);
  const Vec3 period = engine.plan.period;
  Body body;
  for (int i = 0, slot = -1; i < atom->nlocal; ++i) {
    if (slots[i] < 0) continue;
    if (slots[i] != slot) {
      slot = slots[i];
      now.copy(slot, body);
      body.shape.discs = engine.traits[slot].discs;
      if (!kicked)
        std::tie(body.velocity, body.spin) = std::tie(body.drift_velocity, body.drift_spin);
    }
    const int index = tissue.discs[i].index;
    (body.disc_position(index) - image_offset(atom->image[i], period)).copy_to(atom->x[i]);
    body.disc_velocity(index).copy_to(atom->v[i]);
    body.spin.copy_to(atom->omega[i]);
    atom->radius[i] = body.shape.radius;
  }
  tissue.owner.atoms_changed();
}

void CardiacDiscs::clear_forces()
{
  tissue.owner.atoms_to_host();
  const Offset count = 3 * Offset(atom->nlocal + atom->nghost);
  std::fill_n(atom->f[0], count, 0.0);
  std::fill_n(atom->torque[0], count, 0.0);
  tissue.owner.atoms_changed();
}

std::array<CardiacDiscs::Share, 2> CardiacDiscs::shares_of(const ContactView &contact, Pair *pair)
{
  Share a{}, b{};
  for (int i = 0; i < 3; ++i) {
    a[FORCE + i] = contact.force[i];
    b[FORCE + i] = -contact.force[i];
    a[TORQUE + i] = contact.reach * contact.shear_force[i];
    b[TORQUE + i] = (contact.distance - contact.reach) * contact.shear_force[i];
  }
  const auto tally = [&](int sum, double value, double &total) {
    total += value;
    a[sum] = b[sum] = 0.5 * value;
  };
  if (pair && pair->eflag_either) tally(ENERGY, contact.energy, pair->eng_vdwl);
  for (int i = 0; pair && pair->vflag_either && i < 6; ++i)
    tally(VIRIAL + i, virial_of(contact, i), pair->virial[i]);
  return {a, b};
}

// Only cells that another rank sees need a buffer. For all cells, it would be a tenth of the
// memory.
void CardiacDiscs::add_contact_forces(Pair *pair)
{
  if (!engine.contacts) return;
  tissue.owner.atoms_to_host();
  const int width = pair && (pair->eflag_atom || pair->vflag_atom) ? SUMS : ENERGY;
  const std::vector<int> rows = engine.map.border_rows(), atoms = atom_indices();
  std::vector<double> sums(Offset(rows.back()) * most_discs * width, 0.0);
  const auto sum_of = [&](int slot, int disc) {
    return &sums[(Offset(rows[slot]) * most_discs + disc) * width];
  };
  const auto add = [&](int slot, int disc, const Share &share) {
    if (rows[slot] < 0) return deliver(atoms[Offset(slot) * most_discs + disc], share.data(), pair);
    for (int n = 0; n < width; ++n) sum_of(slot, disc)[n] += share[n];
  };

  engine.contacts->for_each([&](const Contacts::Report &report) {
    const auto [a, b] = shares_of(report.state, pair);
    add(report.slot, report.contact.disc, a);
    add(report.partner, report.contact.partner_disc, b);
  });
  engine.map.add_up(sums, Offset(most_discs) * width, rows);
  for (int i = 0; i < atom->nlocal; ++i)
    if (slots[i] >= 0 && rows[slots[i]] >= 0)
      deliver(i, sum_of(slots[i], tissue.discs[i].index), pair);
  tissue.owner.atoms_changed();
  contacts_added = true;
}

void CardiacDiscs::deliver(int i, const double *sum, Pair *pair)
{
  for (int j = 0; j < 3; ++j) {
    atom->f[i][j] += sum[FORCE + j];
    atom->torque[i][j] += sum[TORQUE + j];
  }
  if (pair && pair->eflag_atom) pair->eatom[i] += sum[ENERGY];
  for (int j = 0; pair && pair->vflag_atom && j < 6; ++j) pair->vatom[i][j] += sum[VIRIAL + j];
}

std::vector<int> CardiacDiscs::atom_indices() const
{
  std::vector<int> indices(Offset(engine.map.own_slots()) * most_discs, -1);
  for (int i = 0; i < atom->nlocal; ++i)
    if (slots[i] >= 0 && slots[i] < engine.map.own_slots())
      indices[Offset(slots[i]) * most_discs + tissue.discs[i].index] = i;
  return indices;
}

std::vector<double> CardiacDiscs::atom_ids(int &width) const
{
  width = most_discs;
  std::vector<double> ids(Offset(engine.map.slots()) * width, 0.0);
  for (int i = 0; i < atom->nlocal; ++i)
    if (slots[i] >= 0)
      ids[Offset(slots[i]) * width + tissue.discs[i].index] = static_cast<double>(atom->tag[i]);
  engine.map.add_up(ids, width);
  return ids;
}

void CardiacDiscs::gather_forces()
{
  if (!engine.bodies || !tissue.use.pushed || std::exchange(gathered, true)) return;
  tissue.owner.atoms_to_host();
  const Reading pose = engine.bodies->pose.read();
  const Writing load = engine.bodies->load.write();
  // The loads hold the contact forces already. Keep them, unless the discs hold them too.
  const int kept = engine.contacts && !contacts_added ? engine.map.own_slots() : 0;
  const Space space = engine.bodies->space;
  const int columns = engine.bodies->load.count;
  for (int i = 0; i < columns; ++i)    // no disc holds a force on its radius
    std::fill(load[i] + (i == space.on_radius() ? engine.map.own_slots() : kept),
              load[i] + engine.map.slots(), 0.0);

  for (int i = 0; i < atom->nlocal; ++i) {
    const int slot = slots[i];
    if (slot < 0) continue;
    Vec3 axis;
    for (int d = 0; d < space.dimension; ++d) axis[d] = pose[space.axis() + d][slot];
    const double place = Clump{engine.traits[slot].discs}.place(tissue.discs[i].index);
    const Vec3 force = Vec3::of(atom->f[i]);
    const Vec3 torque =
        axis.cross(force) * (place * pose[space.spacing()][slot]) + Vec3::of(atom->torque[i]);
    for (int n = 0; n < space.freedoms(); ++n)
      load[n][slot] += n < space.dimension ? force[n] : torque[space.among_six(n) - 3];
    if (columns > space.on_spacing()) load[space.on_spacing()][slot] += place * axis.dot(force);
  }
  engine.halo.add_back(engine.bodies->load);
}
