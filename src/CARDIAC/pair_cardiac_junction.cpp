// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_cardiac_junction.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/electrics/junctions.h"
#include "model/junction_laws.h"
#include "update.h"

using namespace LAMMPS_NS;

namespace {

const Cardiac::JunctionLaw *read_junction_law(CardiacArgs &args)
{
  Cardiac::Words names;
  for (const auto &law : Cardiac::JUNCTION_LAWS) names.emplace_back(law.name);
  const std::string name = args.choice("gating law", names);
  return Cardiac::JUNCTION_LAWS + (std::find(names.begin(), names.end(), name) - names.begin());
}

// From S/m to nS for each length.
double read_conductivity(CardiacArgs &args, const CardiacUnits &units, const std::string &way)
{
  return 1e3 / units.um * args.positive("the conductivity " + way);
}

Cardiac::JunctionCoefficients read_strength(CardiacArgs &args, const CardiacUnits &units)
{
  if (utils::strmatch(args.peek(), "^[cC]o")) {
    args.choice("keyword", {"conductivity"});
    Cardiac::Plan plan;
    plan.um = units.um;
    const auto root = [&](const char *what) {
      return std::sqrt(read_conductivity(args, units, what) / plan.volume_capacitance()) / units.ms;
    };
    return {0.0, 0.0, root("along the fibres"), root("across them"), nullptr, true};
  }
  if (utils::strmatch(args.peek(), "^[vV]e")) {
    args.choice("keyword", {"velocity"});
    return {0.0, 0.0, args.positive("the velocity along the fibres"),
            args.positive("the velocity across them")};
  }
  const double conductance = args.non_negative("the conductance");
  return {conductance, conductance};
}

Cardiac::JunctionCoefficients read_junction(CardiacArgs &args, const CardiacUnits &units)
{
  Cardiac::JunctionCoefficients junction = read_strength(args, units);
  Cardiac::Words keywords{"gating"};
  keywords.emplace_back(junction.has_velocity() ? "sources" : "side");
  while (args.more()) {
    const std::string keyword = args.choice("keyword", keywords);
    if (keyword == "gating") junction.law = read_junction_law(args);
    if (keyword == "side") junction.side_to_side = args.non_negative("the side conductance");
    if (keyword == "sources")
      junction.sigma = {read_conductivity(args, units, "along the fibres"),
                        read_conductivity(args, units, "across them")};
  }
  return junction;
}

}    // namespace

PairCardiacJunction::PairCardiacJunction(LAMMPS *lmp) : CardiacPair(lmp, "cardiac/junction") {}

PairCardiacJunction::~PairCardiacJunction() = default;

int PairCardiacJunction::read(CardiacArgs &args)
{
  lines.push_back(read_junction(args, CardiacUnits(lmp, "pair_coeff")));
  return static_cast<int>(lines.size()) - 1;
}

void PairCardiacJunction::contribute(Cardiac::Plan &plan)
{
  if (plan.junctions) throw Cardiac::Failure("pair style cardiac/junction can be listed only once");
  plan.junctions = in_use(lines);
  plan.junction_factor = take_factor();
  plan.add<Cardiac::Junctions>("pair style cardiac/junction");
}

// The currents are needed only if the next time step ends a step of the cell models. A factor
// that varies is known only then.
void PairCardiacJunction::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  factor();
  Cardiac::Engine &engine = tissue->engine();
  if ((update->ntimestep + 1) % engine.plan.every == 0 && engine.plan.couplings.empty())
    engine.conduct();
}
