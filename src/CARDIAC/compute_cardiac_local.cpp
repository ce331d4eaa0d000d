// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_local.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "engine/electrics/junctions.h"
#include "engine/mechanics/contacts.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// In the order that list_contacts and list_junctions give them.
const Words OF_CONTACTS{"cell1", "cell2", "atom1", "atom2", "x",      "y", "extension",
                        "fn",    "fs",    "fx",    "fy",    "energy", "z", "fz"};
const Words OF_JUNCTIONS{"cell1",   "cell2", "conductance", "current", "end", "voltage",
                         "nominal", "gate",  "x",           "y",       "z"};
constexpr int FIRST_COORDINATE = 8;    // among those

}    // namespace

ComputeCardiacLocal::ComputeCardiacLocal(LAMMPS *lmp, int narg, char **arg) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id))
{
  CardiacTissue::of(lmp, who);
  CardiacArgs args(lmp, who, narg, arg, 3);
  of_contacts = args.choice("kind", {"contacts", "junctions"}) == "contacts";
  const Words &valid = of_contacts ? OF_CONTACTS : OF_JUNCTIONS;
  do
    columns.push_back(static_cast<int>(
        std::find(valid.begin(), valid.end(), args.choice("quantity", valid)) - valid.begin()));
  while (args.more());
  local_flag = 1;
  size_local_cols = columns.size() == 1 ? 0 : static_cast<int>(columns.size());
  dynamic_group_allow = 0;
}

void ComputeCardiacLocal::setup()
{
  const Engine &engine = CardiacTissue::of(lmp, who).engine();
  if (of_contacts ? !engine.plan.contacts : !engine.plan.junctions)
    error->all(FLERR, Error::NOLASTLINE, "{} requires pair style cardiac/{}", who,
               of_contacts ? "contact" : "junction");
}

bool ComputeCardiacLocal::in_group(const Engine &engine, int a, int b) const
{
  return engine.traits[a].groups & engine.traits[b].groups & groupbit;
}

void ComputeCardiacLocal::add_row(std::initializer_list<double> quantities)
{
  for (const int column : columns) values.push_back(quantities.begin()[column]);
}

void ComputeCardiacLocal::list_contacts(CardiacTissue &tissue)
{
  Engine &engine = tissue.engine();
  const int width = tissue.discs().most_discs();
  const std::vector<double> atoms = tissue.discs().atom_ids();
  engine.records(Aspect::POSITIONS);
  engine.find<Contacts>()->for_each([&](const Contacts::Report &report) {
    if (!in_group(engine, report.slot, report.partner)) return;
    const ContactView &state = report.state;
    const Vec3 point =
        engine.map.cell(report.slot)->body.position + state.arm + state.normal * state.reach;
    add_row({static_cast<double>(engine.map.id(report.slot)),
             static_cast<double>(engine.map.id(report.partner)),
             atoms[Offset(report.slot) * width + report.contact.disc],
             atoms[Offset(report.partner) * width + report.contact.partner_disc], point.x, point.y,
             state.extension, state.normal_force,
             engine.plan.dimension == 2 ? state.shear_force.z : state.shear_force.norm(),
             state.force.x, state.force.y, state.energy, point.z, state.force.z});
  });
}

void ComputeCardiacLocal::list_junctions(Engine &engine)
{
  engine.conduct();    // brings the ghosts' voltages up to date
  Junctions &junctions = *engine.find<Junctions>();
  const double *voltage = engine.find<Electrics>()->voltage.read()[0];
  const bool placed = *std::max_element(columns.begin(), columns.end()) >= FIRST_COORDINATE;
  const std::vector<Vec3> places =
      placed ? engine.records(Aspect::POSITIONS).collect([](const Cell &cell) {
        return cell.body.position;
      })
             : std::vector<Vec3>();
  engine.links.for_each([&](int row, int slot, const Link &link) {
    if (!junctions.exists(slot, link) || !in_group(engine, slot, link.partner)) return;
    if (!engine.links.is_intact(row, slot)) return;
    const double conductance = junctions.conductance(row, slot);
    const double across = voltage[link.partner] - voltage[slot];
    const Vec3 middle =
        placed ? engine.links.middle(slot, link, places, engine.plan.period) : Vec3{};
    add_row({static_cast<double>(engine.map.id(slot)),
             static_cast<double>(engine.map.id(link.partner)), conductance, conductance * across,
             junctions.end_to_end(slot, link) ? 1.0 : 0.0, across, junctions.nominal(slot, link),
             junctions.gate(row, slot), middle.x, middle.y, middle.z});
  });
}

void ComputeCardiacLocal::compute_local()
{
  invoked_local = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  values.clear();
  reporting(error, FLERR, who, [&] {
    setup();
    if (of_contacts)
      list_contacts(tissue);
    else
      list_junctions(tissue.engine());
  });
  rows.resize(values.size() / columns.size());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = &values[i * columns.size()];
  size_local_rows = static_cast<int>(rows.size());
  vector_local = values.data();
  array_local = rows.data();
}

double ComputeCardiacLocal::memory_usage()
{
  return static_cast<double>(values.size() * sizeof(double) + rows.size() * sizeof(double *));
}
