// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/discs.h"

#include "atom.h"
#include "bridge/image_flags.h"
#include "engine/mechanics/bodies.h"
#include "util/spare_memory.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacDiscs::CardiacDiscs(LAMMPS *lmp, const CardiacRecords &records, Engine &engine) :
    Pointers(lmp), owner(records.owner), engine(engine)
{
  std::int64_t missing = 0;
  bool orphans = false;
  all.reserve(records.store.cells.size());
  for (int i = 0; i < atom->nlocal; ++i) {
    const int disc = records.discs[i].index;
    if (disc >= 0) --missing;
    if (disc > 0 && i > 0 && atom->molecule[i] == atom->molecule[i - 1] &&
        disc == records.discs[i - 1].index + 1) {
      ++all.back().count;
      continue;
    }
    all.push_back({i, 1, disc < 0 ? -1 : engine.map.find(atom->molecule[i]), disc});
    orphans = orphans || (disc >= 0 && all.back().slot < 0);
  }
  for (const auto &cell : records.store.cells) {
    missing += cell.body.shape.discs;
    widest = std::max(widest, cell.body.shape.discs);
  }
  widest = static_cast<int>(records.ranks.most(widest));
  if (records.ranks.count(missing) != 0 || records.ranks.any(orphans))
    throw Failure("some cells have lost discs during the run");
}

CardiacDiscs::Selection CardiacDiscs::select(int groups) const
{
  if (groups == 0) return {};
  std::vector<double> members(engine.map.slots(), 0.0);
  for (const Run &run : all)
    for (int i = run.atom; run.slot >= 0 && i < run.atom + run.count; ++i)
      if (atom->mask[i] & groups) members[run.slot] = 1.0;
  engine.map.add_up(members);
  Selection chosen{{}, {members.begin(), members.end()}, groups};
  std::copy_if(all.begin(), all.end(), std::back_inserter(chosen.runs),
               [&](const Run &run) { return chosen.has(run, atom->mask); });
  return chosen;
}

void CardiacDiscs::place(const std::vector<Run> &some, Aspects what, Moment moment)
{
  auto *bodies = engine.find<Bodies>();
  if (!bodies || !(what & Aspect::MOTION)) return;
  if (engine.plan.lean() && (what & Aspect::VELOCITIES)) {
    hide_velocities();
    what &= Aspect::POSITIONS;
  }
  const bool kicked = moment == END_OF_STEP && (what & Aspect::VELOCITIES);
  bodies->share_poses();
  if (kicked) bodies->share_velocities();
  owner.atoms_to_host();
  const Reading pose = bodies->pose.read();
  const Reading velocity =
      kicked ? bodies->velocities().read() : Reading{pose[bodies->space.velocity()], pose.stride};
  with_dimension(bodies->space.dimension, [&](auto d) {
    if (what & Aspect::POSITIONS) place_positions<d>(some, pose);
    if (what & Aspect::VELOCITIES) place_velocities<d>(some, pose, velocity);
  });
  owner.atoms_changed();
}

template <int D>
void CardiacDiscs::place_positions(const std::vector<Run> &some, const Reading &pose)
{
  constexpr Space S{D};
  double *const x = atom->nlocal > 0 ? atom->x[0] : nullptr, *const radii = atom->radius;
  const imageint *images = atom->image;
  imageint image = image_flags({}, {});
  Vec3 offset;
  for (const Run &run : some) {
    if (run.slot < 0) continue;
    const Vec3 middle = vector_at<D>(pose, 0, run.slot),
               axis = vector_at<D>(pose, S.axis(), run.slot);
    const double spacing = pose[S.spacing()][run.slot], radius = pose[S.radius()][run.slot];
    double place = Clump{engine.traits[run.slot].discs}.place(run.disc);
    for (Offset i = run.atom, end = i + run.count; i < end; ++i, place += 1.0) {
      if (images[i] != image) offset = image_offset(image = images[i], engine.plan.period);
      (middle + axis * (place * spacing) - offset).copy_to(x + 3 * i);
      radii[i] = radius;
    }
  }
}

template <int D>
void CardiacDiscs::place_velocities(const std::vector<Run> &some, const Reading &pose,
                                    const Reading &velocity)
{
  constexpr Space S{D};
  if (atom->nlocal == 0) return;
  double *const v = atom->v[0], *const omega = atom->omega[0];
  for (const Run &run : some) {
    if (run.slot < 0) continue;
    const Vec3 middle = vector_at<D>(velocity, 0, run.slot),
               spin = turn_at<D>(velocity, D, run.slot),
               axis = vector_at<D>(pose, S.axis(), run.slot);
    const Vec3 per_place =
        spin.cross(axis) * pose[S.spacing()][run.slot] + axis * pose[S.spacing_rate()][run.slot];
    double place = Clump{engine.traits[run.slot].discs}.place(run.disc);
    for (Offset i = run.atom, end = i + run.count; i < end; ++i, place += 1.0) {
      (middle + per_place * place).copy_to(v + 3 * i);
      spin.copy_to(omega + 3 * i);
    }
  }
}

void CardiacDiscs::hide_velocities()
{
  owner.atoms_to_host();
  for (const Run &run : all)
    for (double **triples : {atom->v, atom->omega})
      if (run.slot >= 0) clear_sparingly(triples[0] + 3 * Offset(run.atom), 3 * Offset(run.count));
  owner.atoms_changed();
}

void CardiacDiscs::share_out_masses()
{
  owner.atoms_to_host();
  for (const Run &run : all)
    if (run.slot >= 0)
      std::fill_n(atom->rmass + run.atom, run.count,
                  engine.traits[run.slot].mass / engine.traits[run.slot].discs);
  owner.atoms_changed();
}

std::vector<double> CardiacDiscs::atom_ids() const
{
  std::vector<double> ids(Offset(engine.map.slots()) * widest, 0.0);
  for (const Run &run : all)
    if (run.slot >= 0)
      std::copy_n(atom->tag + run.atom, run.count, &ids[Offset(run.slot) * widest + run.disc]);
  engine.map.add_up(ids, widest);
  return ids;
}
