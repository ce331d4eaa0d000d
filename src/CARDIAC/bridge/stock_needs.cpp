// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/stock_needs.h"

#include "bridge/readers.h"
#include "common/stock_styles.h"
#include "domain.h"
#include "fix.h"
#include "group.h"
#include "modify.h"
#include "output.h"
#include "pair.h"
#include "region.h"
#include "update.h"

#include <algorithm>
#include <map>

using namespace LAMMPS_NS;
using namespace FixConst;
using namespace Cardiac;

namespace {

constexpr int ACTING =
    INITIAL_INTEGRATE | POST_INTEGRATE | PRE_FORCE | PRE_REVERSE | POST_FORCE | FINAL_INTEGRATE;

// A fix that keeps no history, and reads and writes only the atoms of its groups.
struct LocalForce {
  Aspects reads;
  bool takes_variables;
  bool edits = false;    // it looks at the force that a disc has already
};
constexpr LocalForce WALL{Aspect::POSITIONS, true};
const std::map<std::string, LocalForce> LOCAL_FORCES{{"addforce", {0, true}},
                                                     {"addtorque", {Aspect::MOTION, true}},
                                                     {"aveforce", {Aspect::POSITIONS, true, true}},
                                                     {"drag", {Aspect::POSITIONS, false}},
                                                     {"gravity", {Aspect::POSITIONS, true}},
                                                     {"indent", {Aspect::POSITIONS, true}},
                                                     {"lineforce", {0, false, true}},
                                                     {"planeforce", {0, false, true}},
                                                     {"setforce", {0, true, true}},
                                                     {"spring", {Aspect::POSITIONS, false}},
                                                     {"spring/self", {Aspect::POSITIONS, true}},
                                                     {"viscous", {Aspect::VELOCITIES, false}},
                                                     {"wall/harmonic", WALL},
                                                     {"wall/lj1043", WALL},
                                                     {"wall/lj126", WALL},
                                                     {"wall/lj93", WALL},
                                                     {"wall/morse", WALL},
                                                     {"wall/region", WALL}};

// By the start of their names. The second lot add to a disc's force without looking at it.
const Words IRRELEVANT{"CARDIAC/", "OMP", "enforce2d"};
const Words ONLY_ADD{"GROUP", "NEIGH_HISTORY", "addtorque", "spring", "viscous", "wall/"};

}    // namespace

void CardiacStockNeeds::find()
{
  use = {};
  always = 0;
  moves_or_pairs = false;
  contributors.clear();
  stock_fixes.clear();
  migrating_fixes.clear();
  reading_intervals.clear();
  for (Pair *pair : StockStyles::pair_styles(*lmp)) {
    if (auto *ours = dynamic_cast<PlanContributor *>(pair)) {
      contributors.push_back(ours);
    } else {
      add_global(false);
      moves_or_pairs = true;
    }
  }
  for (int i = 0; i < modify->nfix; ++i) {
    Fix *fix = modify->fix[i];
    if (fix->force_reneighbor) migrating_fixes.push_back(fix);
    if (auto *ours = dynamic_cast<PlanContributor *>(fix)) {
      contributors.push_back(ours);
    } else if (!StockStyles::among(IRRELEVANT, fix->style)) {
      stock_fixes.push_back(fix);
      classify(fix, modify->fmask[i]);
    }
  }
  CardiacReaders readers(lmp);
  for (const PlanContributor *style : contributors)
    for (const std::string &name : style->variables_in_steps())
      always |= readers.variable(name).all();
  if (use.edited && (!use.local || (use.edited & DiscUse::EVERY_GROUP))) {
    use.edited = DiscUse::EVERY_GROUP;
    always |= Aspect::FORCES;
  }
  for_thermo = readers.thermo();
}

void CardiacStockNeeds::classify(const Fix *fix, int mask)
{
  if (fix->time_integrate) moves_or_pairs = true;
  if (mask & END_OF_STEP) reading_intervals.push_back(fix->nevery);
  const std::string style = StockStyles::plain_name(fix->style);
  if (!(mask & ACTING) && style != "GROUP") return;
  if ((mask & ACTING) == POST_FORCE && LOCAL_FORCES.count(style)) return add_local(fix, style);
  add_global(!StockStyles::among(ONLY_ADD, style));
  const Aspects read = CardiacReaders(lmp).every_variable(true).all();
  always |= read & (Aspect::FORCES | Aspect::MEASURES);
}

void CardiacStockNeeds::add_global(bool edits)
{
  use.pushed |= DiscUse::EVERY_GROUP;
  use.for_forces = Aspect::MOTION;
  use.local = false;
  if (!edits) return;
  use.edited |= DiscUse::EVERY_GROUP;
  always = Aspect::ALL;
}

// Through its variables and its region, which may have variables too.
DiscReading CardiacStockNeeds::reading_of(const Fix *fix, bool takes_variables) const
{
  CardiacReaders readers(lmp);
  const auto given = StockStyles::arguments_of(fix);
  if (!given)
    return takes_variables ? readers.every_variable(utils::strmatch(fix->style, "^spring/self"))
                           : DiscReading();
  DiscReading read;
  for (const std::string &name : given->variables) read |= readers.variable(name);
  if (!given->region) return read;
  read.own |= Aspect::POSITIONS;
  Region *region = domain->get_region_by_id(given->region);
  if (region && region->dynamic_check()) read |= readers.every_variable(false);
  return read;
}

void CardiacStockNeeds::add_local(const Fix *fix, const std::string &style)
{
  const LocalForce &force = LOCAL_FORCES.at(style);
  int groups = fix->groupbit;
  if (const char *second = StockStyles::second_group_of(fix))
    groups |= group->find(second) < 0 ? 0 : group->bitmask[group->find(second)];

  DiscReading read = reading_of(fix, force.takes_variables);
  if (fix->thermo_energy || fix->thermo_virial) read.own |= Aspect::POSITIONS;
  use.pushed |= read.any & Aspect::MOTION ? DiscUse::EVERY_GROUP : groups;
  use.for_forces |= (force.reads | read.all()) & Aspect::MOTION;
  if (force.edits) use.edited |= groups;
  always |= read.any & (Aspect::FORCES | Aspect::MEASURES);
}

Aspects CardiacStockNeeds::read_now() const
{
  const bigint step = update->ntimestep;
  const bool other_output =
      step == output->next && (step != output->next_thermo || step == output->next_dump_any ||
                               step == output->next_restart);
  if (other_output || step == update->laststep ||
      std::any_of(reading_intervals.begin(), reading_intervals.end(),
                  [&](int interval) { return interval <= 0 || step % interval == 0; }))
    return Aspect::ALL;
  return step == output->next_thermo ? always | for_thermo : always;
}

bool CardiacStockNeeds::migration_due() const
{
  return update->ntimestep == output->next_restart ||
         std::any_of(migrating_fixes.begin(), migrating_fixes.end(),
                     [&](const Fix *fix) { return fix->next_reneighbor == update->ntimestep; });
}
