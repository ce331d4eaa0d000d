// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/platelet_creation.h"

#include "atom.h"
#include "atom_vec.h"
#include "bridge/platelet_owner.h"
#include "comm.h"
#include "common/arguments.h"
#include "common/lammps_access.h"
#include "domain.h"
#include "math_const.h"
#include "modify.h"
#include "region.h"

using namespace LAMMPS_NS;
using namespace Platelet;

namespace {

constexpr const char *WHO = "create_platelets";
constexpr double BYTES_PER_PLATELET = 300;    // a little under what a run takes
constexpr int MOST_ATTEMPTS = 1000000;

}    // namespace

void PlateletCreation::run(int narg, char **arg)
{
  CardiacArgs args(lmp, WHO, narg, arg);
  if (!domain->box_exist) args.fail("the simulation box is not yet defined");
  owner = &PlateletOwner::of(lmp, WHO);
  um = CardiacUnits(lmp, WHO).um;
  if (!atom->tag_enable) args.fail("platelets require atom IDs");
  if (modify->nfix_restart_peratom)
    args.fail("fixes with per-atom data in the restart file must first be defined again");
  type = static_cast<int>(args.integer("the atom type", 1, atom->ntypes));

  owner->atoms_to_host();
  const int first = atom->nlocal;
  const bigint before = atom->natoms;
  if (args.choice("style", {"single", "random"}) == "single")
    create_single(args);
  else
    create_random(args);
  atom->data_fix_compute_variable(first, atom->nlocal);
  LammpsAccess::end_changing_atoms(*lmp);
  LammpsAccess::require_set_up(*lmp);
  if (comm->me == 0) utils::logmesg(lmp, "Created {} platelets\n", atom->natoms - before);
}

void PlateletCreation::create_single(CardiacArgs &args)
{
  const Position position = {args.number("X"), args.number("Y"), args.number("Z")};
  angle = 0.0;
  read_keywords(args);
  if (!shape) args.fail("a single platelet needs the keyword shape");
  if (domain->dimension == 2 && position[2] != 0.0) args.fail("Z must be 0 in two dimensions");
  if (!LammpsAccess::admits(*lmp, position.data()))
    args.fail(
        fmt::format("({}, {}, {}) is outside the box", position[0], position[1], position[2]));
  make_room(args, 1);
  add(position, 0, {0, 0});
}

void PlateletCreation::create_random(CardiacArgs &args)
{
  const bigint count = args.integer("the number of platelets", 0, 1LL << 53U);
  const bigint seed = args.integer("the seed", 1, MAXSMALLINT);
  Region *region = args.named_region();
  read_keywords(args);
  const auto [low, high] = bounds_of(*region, args);
  make_room(args, count);

  for (bigint number = 0; number < count; ++number) {
    Cardiac::Random draws(seed, number);
    Position at{};
    int attempts = 0;
    do {
      if (++attempts > MOST_ATTEMPTS)
        args.fail(fmt::format("none of {} points fell in region {}", MOST_ATTEMPTS, region->id));
      for (int d = 0; d < domain->dimension; ++d)
        at[d] = low[d] + (high[d] - low[d]) * draws.uniform();
    } while (!region->match(at[0], at[1], at[2]));
    add(at, number, draws);
  }
}

std::array<PlateletCreation::Position, 2> PlateletCreation::bounds_of(const Region &region,
                                                                      const CardiacArgs &args) const
{
  Position low = {region.extent_xlo, region.extent_ylo, region.extent_zlo};
  Position high = {region.extent_xhi, region.extent_yhi, region.extent_zhi};
  for (int d = 0; d < domain->dimension; ++d) {
    low[d] = region.bboxflag ? std::max(low[d], domain->boxlo[d]) : domain->boxlo[d];
    high[d] = region.bboxflag ? std::min(high[d], domain->boxhi[d]) : domain->boxhi[d];
    if (low[d] > high[d]) args.fail(fmt::format("region {} is outside the box", region.id));
  }
  return {low, high};
}

void PlateletCreation::read_keywords(CardiacArgs &args)
{
  while (args.more()) {
    const std::string keyword = args.choice("keyword", {"shape", "angle", "resistance"});
    if (keyword == "angle") {
      angle = args.number("the angle") * MathConst::DEG2RAD;
    } else if (keyword == "shape") {
      double values[Shape::COUNT];
      for (int i = 0; i < Shape::COUNT; ++i) values[i] = args.positive(Shape::NAMES[i]);
      shape = Shape::from(values);
    } else {
      read_resistance(args);
    }
  }
  if (resistance && !shape) args.fail("the keyword resistance needs the keyword shape");
}

void PlateletCreation::read_resistance(CardiacArgs &args)
{
  double values[Resistance::COUNT];
  for (int i = 0; i < Resistance::COUNT; ++i) values[i] = args.number(Resistance::NAMES[i]);
  resistance = Resistance::from(values);
  if (!resistance->dissipates())
    args.fail("no body has this resistance: Kx, Ky and Kx Qz - Cz^2 must be positive");
}

void PlateletCreation::make_room(const CardiacArgs &args, bigint count)
{
  highest_tag = LammpsAccess::highest(atom->tag, atom->nlocal);
  MPI_Allreduce(MPI_IN_PLACE, &highest_tag, 1, MPI_LMP_BIGINT, MPI_MAX, world);
  const double room = LammpsAccess::total_memory(*lmp) / BYTES_PER_PLATELET;
  if (room > 0.0 && static_cast<double>(count) > room)
    args.fail(fmt::format("the memory of these ranks holds at most {:.3g} platelets", room));
  if (count >= MAXTAGINT - highest_tag)
    args.fail("this build has too few atom IDs (see -DLAMMPS_SIZES=bigbig)");
  LammpsAccess::begin_changing_atoms(*lmp);
}

void PlateletCreation::add(Position position, bigint number, Cardiac::Random draws)
{
  const auto zero = static_cast<imageint>(IMGMAX);
  imageint image = (zero << IMG2BITS) | (zero << IMGBITS) | zero;
  domain->remap(position.data(), image);
  if (!LammpsAccess::owns(*lmp, position.data())) return;

  const int i = atom->nlocal;
  if (i == atom->nmax) atom->avec->grow(static_cast<int>(atom->avec->roundup(i + i / 4 + 1)));
  atom->avec->create_atom(type, position.data());
  atom->tag[i] = static_cast<tagint>(highest_tag + number + 1);
  atom->image[i] = image;
  const double any_angle = MathConst::MY_2PI * draws.uniform();
  owner->make_platelet(i,
                       {shape ? *shape : Shape::drawn(draws).scaled(um),
                        resistance.value_or(Resistance{}),
                        resistance ? Traits::GIVEN : Traits::UNKNOWN},
                       angle.value_or(any_angle));
  owner->atoms_changed();    // before the arrays next grow
}
