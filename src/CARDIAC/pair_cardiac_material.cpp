// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "pair_cardiac_material.h"

#include "atom.h"
#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/measures/material_readout.h"
#include "tissue/origin.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// The usual bulk modulus, over the law's stiffness at rest. A stretch of 20% then changes the
// volume of myocardium by less than 0.5%.
constexpr double BULK_PER_STIFFNESS = 300.0;

bool is_stress(const ModelVariable &row)
{
  return row.unit == std::string("kPa");
}

// In the table's unit.
double read_parameter(CardiacArgs &args, const ModelVariable &row, double kpa)
{
  const double value = args.number(row.name) / (is_stress(row) ? kpa : 1.0);
  if (!row.admits(value)) args.fail(out_of_range(row, value));
  return value;
}

// A law's name and those of its parameters that have no default; or a file and an entry.
TableEntry read_law(CardiacArgs &args, double kpa)
{
  const std::string name = args.word("the law");
  TableEntry entry{find(law_tables(), name), {}};
  if (entry.table >= 0) {
    for (const ModelVariable &row : law_tables()[entry.table].rows)
      entry.values.push_back(std::isnan(row.value) ? read_parameter(args, row, kpa) : row.value);
    return entry;
  }
  if (!args.more() || utils::is_double(args.peek()))
    args.fail(unknown_name("law", name, names_of(law_tables())) +
              ". A file of laws needs an entry");
  const std::string text = args.file_text(name), chosen = args.word("the entry");
  args.checking([&] { entry = read_table_entry(text, name, law_tables(), chosen); });
  return entry;
}

}    // namespace

PairCardiacMaterial::PairCardiacMaterial(LAMMPS *lmp) : CardiacPair(lmp, "cardiac/material") {}

PairCardiacMaterial::~PairCardiacMaterial() = default;

int PairCardiacMaterial::read(CardiacArgs &args)
{
  const double kpa = CardiacUnits(lmp, who).kpa();
  const TableEntry entry = read_law(args, kpa);
  const Variables &rows = law_tables()[entry.table].rows;
  LawValues law{entry.table, entry.values};
  Words keywords{"bulk", "viscosity"};
  for (const ModelVariable &row : rows)
    if (!std::isnan(row.value)) keywords.emplace_back(row.name);
  while (args.more()) {
    const std::string keyword = args.choice("keyword", keywords);
    if (keyword == "bulk") law.bulk = args.positive("the bulk modulus");
    if (keyword == "viscosity") law.viscosity = args.non_negative("the viscosity");
    if (const int at = find(rows, keyword); at >= 0)
      law.parameters[at] = read_parameter(args, rows[at], kpa);
  }
  for (std::size_t n = 0; n < rows.size(); ++n) law.parameters[n] *= is_stress(rows[n]) ? kpa : 1.0;
  if (law.bulk == 0.0) law.bulk = BULK_PER_STIFFNESS * law.moduli().stiffness;
  lines.push_back(law);
  return static_cast<int>(lines.size()) - 1;
}

void PairCardiacMaterial::coeff(int narg, char **arg)
{
  int ilo = 0, ihi = 0, jlo = 0, jhi = 0;
  utils::bounds(FLERR, arg[0], 1, atom->ntypes, ilo, ihi, error);
  utils::bounds(FLERR, arg[1], 1, atom->ntypes, jlo, jhi, error);
  if (std::max(ilo, jlo) > std::min(ihi, jhi))
    error->all(FLERR,
               "{}: a law belongs to a type, so I and J must share one. Mixed pairs need no line; "
               "if a hybrid style asks for one, start with * *",
               who);
  CardiacPair::coeff(narg, arg);
}

double PairCardiacMaterial::init_one(int i, int j)
{
  return i == j ? CardiacPair::init_one(i, j) : 0.0;
}

void PairCardiacMaterial::contribute(Plan &plan)
{
  if (plan.material) throw Failure("pair style cardiac/material can be listed only once");
  if (take_factor() != 1.0)
    throw Failure("pair style cardiac/material cannot be scaled or switched off; change its law");
  plan.material = {{std::nullopt}, DENSITY_G_ML * CardiacUnits(lmp, who).gram_per_ml};
  const TypePairs<LawValues> chosen = in_use(lines);
  for (int type = 1; type <= atom->ntypes; ++type)
    plan.material->laws.push_back(chosen(type, type));
  plan.add<Continuum>("pair style cardiac/material");
}

void PairCardiacMaterial::compute(int eflag, int vflag)
{
  ev_init(eflag, vflag);
  tissue->engine().exert();
  if (factor() > 0.0 && evflag) tally();
}

// A cell's discs share its energy and its virial.
void PairCardiacMaterial::tally()
{
  constexpr Offset WIDTH = 7;
  Engine &engine = tissue->engine();
  Continuum &material = *engine.find<Continuum>();
  const bool by_atom = eflag_atom || vflag_atom;
  std::vector<double> rows(by_atom ? WIDTH * engine.map.slots() : 0);
  engine.map.for_each_cell([&](int slot, const Cell &cell) {
    const std::array<double, WIDTH> values = energy_and_virial(material.local(slot));
    if (eflag_either) eng_vdwl += values[0];
    for (int i = 0; vflag_either && i < 6; ++i) virial[i] += values[1 + i];
    for (int i = 0; by_atom && i < WIDTH; ++i)
      rows[WIDTH * slot + i] = values[i] / cell.rest_shape.discs;
  });
  if (!by_atom) return;
  engine.map.forward(rows, WIDTH);
  for (const CardiacDiscs::Run &run : tissue->discs().runs())
    for (int i = run.atom; run.slot >= 0 && i < run.atom + run.count; ++i) {
      if (eflag_atom) eatom[i] += rows[WIDTH * run.slot];
      for (int j = 0; vflag_atom && j < 6; ++j) vatom[i][j] += rows[WIDTH * run.slot + 1 + j];
    }
}
