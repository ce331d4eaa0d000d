// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "compute_cardiac_ecg.h"

#include "common/shared_file.h"
#include "create/mesh_file.h"
#include "mesh/locator.h"
#include "util/point_list.h"
#include "util/table_reader.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

const Words ELECTRODES{"RA", "LA", "LL", "V1", "V2", "V3", "V4", "V5", "V6"};
constexpr double LEAD_FIELD_REACH_UM = 1000.0;

}    // namespace

ComputeCardiacEcg::ComputeCardiacEcg(LAMMPS *lmp, int narg, char **arg) :
    CardiacLeadCompute(lmp, narg, arg, 0.2)    // of a torso
{
  CardiacArgs args(lmp, who, narg, arg, 3);
  const bool unbounded = args.choice("style", {"electrodes", "leadfields"}) == "electrodes";
  args.checking([&] { unbounded ? read_electrodes(args) : read_lead_fields(args); });
  if (unbounded && args.more()) {
    args.choice("keyword", {"conductivity"});
    conductivity = args.positive("the conductivity");
  }
  args.finish();
  set_size(12, true);
}

ComputeCardiacEcg::~ComputeCardiacEcg() = default;

void ComputeCardiacEcg::read_electrodes(CardiacArgs &args)
{
  const std::string file = args.word("the file of electrodes");
  const std::vector<ListedPoints> list = read_point_list(args.file_text(file), file, 1);
  for (const std::string &name : ELECTRODES) {
    const auto is_it = [&](const ListedPoints &line) { return line.name == name; };
    if (const auto count = std::count_if(list.begin(), list.end(), is_it); count != 1)
      throw Failure(file, " has ", count, " lines for ", name, ", and needs one for each of ",
                    joined(ELECTRODES, " "));
    electrodes.push_back(std::find_if(list.begin(), list.end(), is_it)->points[0]);
  }
}

void ComputeCardiacEcg::read_lead_fields(CardiacArgs &args)
{
  const CardiacMeshFile source(lmp, args);
  const std::string file = args.word("the table of lead fields");
  const Communicator ranks(world);
  mesh = std::make_unique<Mesh>(source.share(ranks, {}));
  SharedInput input(ranks, file);
  std::istream text(&input);
  for (TableReader table(text, file); table.next();)
    for (const std::string &name : ELECTRODES) {
      if (table.column(name) < 0)
        table.line.fail("a line before the numbers must name the columns ",
                        joined(ELECTRODES, " "));
      lead_fields.push_back(table.line.number(table.column(name)));
    }
  if (lead_fields.size() != ELECTRODES.size() * mesh->points.size())
    throw Failure(file, " has ", lead_fields.size() / ELECTRODES.size(), " rows, but ", source.name,
                  " has ", mesh->points.size(), " nodes");
  locator = std::make_unique<Locator>(*mesh, LEAD_FIELD_REACH_UM * source.um);
}

// An ohm is 1e-9 mV for each pA.
std::vector<double> ComputeCardiacEcg::fields_from_mesh(const Cell &cell) const
{
  const MeshPlace place = Locator::place_of(cell);
  const auto spot = locator->find(place.anchor, place.node);
  if (!spot && place.dimension > 1)
    throw Failure("cell ", cell.id, " is over 1 mm from the mesh of the lead fields");
  std::vector<double> fields(ELECTRODES.size(), 0.0);
  for (int corner = 0; spot && corner < spot->element->count; ++corner)
    for (std::size_t n = 0; n < fields.size(); ++n)
      fields[n] += 1e-9 * spot->weights[corner] *
                   lead_fields[spot->element->nodes[corner] * fields.size() + n];
  return fields;
}

// Einthoven's leads, Goldberger's, and the chest's against Wilson's terminal.
void ComputeCardiacEcg::find_fields(const Cell &cell, double *row) const
{
  const std::vector<double> at = mesh ? fields_from_mesh(cell) : fields_of(cell, electrodes);
  const double right = at[0], left = at[1], foot = at[2], wilson = (right + left + foot) / 3.0;
  for (const double lead : {left - right, foot - right, foot - left}) *row++ = lead;
  for (std::size_t n = 0; n < at.size(); ++n) *row++ = (n < 3 ? 1.5 : 1.0) * (at[n] - wilson);
}
