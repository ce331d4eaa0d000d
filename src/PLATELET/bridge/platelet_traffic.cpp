// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_traffic.h"

#include "atom.h"
#include "atom_vec.h"
#include "common/lammps_access.h"
#include "domain.h"
#include "flow/openings.h"
#include "flow/survey.h"
#include "irregular.h"
#include "update.h"

#include <utility>

using namespace LAMMPS_NS;
using namespace Platelet;

PlateletTraffic::PlateletTraffic(LAMMPS *lmp, const PlateletOptions &options) :
    Pointers(lmp), boundary(lmp, options), loads(lmp), options(options), ranks(world),
    irregular(std::make_unique<Irregular>(lmp))
{
}

PlateletTraffic::~PlateletTraffic() = default;

bool PlateletTraffic::handle(const Carrier &carrier, const std::vector<int> &notable, bool wrap)
{
  std::optional<Openings> openings;
  bool changed = false;
  for (const int i : notable) {
    int &cell = carrier.swarm.cell[i];
    double *x = atom->x[i];
    if (cell >= 0) {
      if (wrap) domain->remap(x, atom->image[i]);
      continue;
    }
    changed = true;
    if (cell != Swarm::LEFT || !options.recycle) continue;
    if (!openings) openings.emplace(carrier.flow, boundary.sides());
    const auto entry = openings->entry_for({x[0], x[1]});
    if (!entry) continue;
    x[0] = entry->first.x;
    x[1] = entry->first.y;
    cell = entry->second;
    ++recycled;
  }
  return changed;
}

void PlateletTraffic::refuse_outsiders(const Carrier &carrier) const
{
  int first = -1;
  for (int i = 0; i < carrier.count; ++i)
    if ((carrier.mask[i] & carrier.group) && carrier.swarm.cell[i] == Swarm::OUTSIDE &&
        (first < 0 || atom->tag[i] < atom->tag[first]))
      first = i;
  if (first < 0) return ranks.agree("");
  const double *x = atom->x[first];
  const std::string cause =
      carrier.flow.find({x[0], x[1]}, 0)
          ? "bears a force or torque that is not finite"
          : fmt::format(
                "is outside the flow of {}, whose mesh has {}. Check the keyword length, or "
                "use 'outside delete'",
                options.flow_file, described(carrier.flow.mesh.bounds()));
  ranks.agree(
      fmt::format("platelet {} at ({:.6g}, {:.6g}) {}", atom->tag[first], x[0], x[1], cause),
      static_cast<double>(atom->tag[first]));
}

void PlateletTraffic::remove_stopped(const Carrier &carrier)
{
  const std::vector<int> &cell = carrier.swarm.cell;
  const auto stopped = [&](int i) { return cell[i] < 0 && (atom->mask[i] & carrier.group); };
  double counts[3] = {0.0, 0.0, std::exchange(recycled, 0.0)};
  for (int i = 0; i < atom->nlocal; ++i)
    if (stopped(i)) ++counts[cell[i] == Swarm::LEFT ? 0 : 1];
  ranks.reduce(counts, 3, MPI_SUM);
  if (counts[1] > 0.0 && !options.delete_outside) refuse_outsiders(carrier);
  left += counts[0] + counts[2];
  found_outside += counts[1];
  if (counts[0] + counts[1] == 0.0) return;

  LammpsAccess::begin_changing_atoms(*lmp);
  for (int i = atom->nlocal - 1; i >= 0; --i)
    if (stopped(i)) atom->avec->copy(--atom->nlocal, i, 1);
  LammpsAccess::end_changing_atoms(*lmp);
}

// LAMMPS's own exchange reaches only adjacent ranks.
void PlateletTraffic::settle(const Carrier &carrier)
{
  remove_stopped(carrier);
  if (ranks.size() == 1) return;
  domain->pbc();
  if (domain->box_change) domain->reset_box();
  if (irregular->migrate_check()) irregular->migrate_atoms();
}
