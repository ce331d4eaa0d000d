// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/lead_compute.h"

#include "bridge/tissue.h"
#include "common/arguments.h"
#include "domain.h"
#include "engine/measures/leads.h"
#include "tissue/origin.h"
#include "update.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

CardiacLeadCompute::CardiacLeadCompute(LAMMPS *lmp, int narg, char **arg, double conductivity) :
    Compute(lmp, narg, arg), who(fmt::format("Compute {} ({})", style, id)),
    conductivity(conductivity), um(CardiacUnits(lmp, who).um)
{
  CardiacTissue::of(lmp, who);
  vector_flag = 1;
  extvector = 0;
  dynamic_group_allow = 0;
}

CardiacLeadCompute::~CardiacLeadCompute() = default;

void CardiacLeadCompute::init()
{
  leads.reset();
}

void CardiacLeadCompute::set_size(int count, bool from_tissue)
{
  potentials.resize(count);
  vector = potentials.data();
  size_vector = count;
  of_tissue = from_tissue;
}

// 1 / (4 pi sigma r). A pA over a S/m and a um is a uV.
std::vector<double> CardiacLeadCompute::fields_of(const Cell &cell,
                                                  const std::vector<Point> &points) const
{
  const Origin origin = Origin::of(cell);
  Vec3 period;
  for (int i = 0; i < domain->dimension; ++i)
    period[i] = domain->periodicity[i] ? domain->prd[i] : 0.0;
  std::vector<double> fields;
  fields.reserve(points.size());
  for (const Point &point : points) {
    const Vec3 apart = nearest_image(Vec3::of(point.data()) - cell.body.position, period);
    fields.push_back(1e-3 * um / (4.0 * PI * conductivity) *
                     Leads::nearness(cell, apart, origin.has_wall() ? origin.wall : 0.0));
  }
  return fields;
}

void CardiacLeadCompute::compute_vector()
{
  invoked_vector = update->ntimestep;
  CardiacTissue &tissue = CardiacTissue::of(lmp, who);
  reporting(error, FLERR, who, [&] {
    Engine &engine = tissue.engine();
    if (std::exchange(made_at_build, tissue.builds()) != tissue.builds()) leads.reset();
    if (!leads)
      leads = std::make_unique<Leads>(
          engine, groupbit, of_tissue, size_vector,
          [this](const Cell &cell, double *row) { find_fields(cell, row); });
    leads->read(potentials.data());
  });
}
