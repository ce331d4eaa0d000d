// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "read_field.h"

#include "atom.h"
#include "bridge/tissue.h"
#include "comm.h"
#include "common/shared_file.h"
#include "create/mesh_file.h"
#include "mesh/locator.h"

using namespace LAMMPS_NS;
using namespace Cardiac;

namespace {

// A number for each line, as in openCARP's .dat files.
void read_dat(const Communicator &ranks, const std::string &file, Mesh &mesh)
{
  SharedInput input(ranks, file);
  std::istream text(&input);
  const std::size_t entries = mesh.entries;
  for (LineReader line(text, file); line.next();) {
    mesh.field.push_back(line.number(0));
    if (line.words().size() > 1) line.fail("expected one number");
    if (mesh.field.size() > std::max(mesh.points.size(), entries)) break;
  }
  mesh.field_at_points = mesh.field.size() == mesh.points.size();
  if (!mesh.field_at_points && mesh.field.size() != entries)
    throw Failure(file, " must have a number for each of the mesh's ", mesh.points.size(),
                  " nodes or its ", entries, " elements");
}

// NaN where the mesh is out of reach.
double field_at(const Mesh &mesh, const Locator &locator, const Cell &cell)
{
  const MeshPlace place = Locator::place_of(cell);
  const auto node = static_cast<std::size_t>(place.node);
  if (place.dimension == 1 && mesh.field_at_points && node < mesh.points.size() &&
      (mesh.points[node] - place.anchor).norm() < 1e-6 * cell.rest_shape.radius)
    return mesh.field[node];
  const auto spot = locator.find(place.anchor, place.node);
  if (!spot) return NAN;
  double value = mesh.field_at_points ? 0.0 : mesh.field[spot->element->entry];
  for (int n = 0; mesh.field_at_points && n < spot->element->count; ++n)
    value += spot->weights[n] * mesh.field[spot->element->nodes[n]];
  if (!std::isfinite(value)) throw Failure("the field is not finite at cell ", cell.id);
  return value;
}

// For each slot; NaN in a cell that keeps what it has.
std::vector<double> field_of_cells(LAMMPS *lmp, const CellMap &map, int group, const Mesh &mesh,
                                   double reach)
{
  double radius = 0.0;
  map.for_each_cell(
      [&](int /*slot*/, const Cell &cell) { radius = max(radius, cell.rest_shape.radius); });
  const Locator locator(mesh, reach > 0.0 ? reach : 2.0 * map.ranks.most(radius));
  std::vector<double> values(map.slots(), NAN);
  std::int64_t counts[2] = {};
  map.ranks.together([&] {
    map.for_each_cell([&](int slot, const Cell &cell) {
      if (cell.groups & group)
        ++counts[std::isnan(values[slot] = field_at(mesh, locator, cell)) ? 1 : 0];
    });
  });
  map.forward(values);
  const std::int64_t set = map.ranks.count(counts[0]), far = map.ranks.count(counts[1]);
  if (set == 0)
    throw Failure("no cell of the group is near the mesh. See the keywords scale and within");
  if (map.ranks.rank() != 0) return values;
  utils::logmesg(lmp, "{} cells have the field of the mesh's {}\n", set,
                 mesh.field_at_points ? "nodes" : "elements");
  if (far > 0)
    lmp->error->warning(
        FLERR, "{} cells are too far from the mesh, and keep their values. See the keyword within",
        far);
  return values;
}

}    // namespace

void ReadField::command(int narg, char **arg)
{
  CardiacTissue &tissue = CardiacTissue::in_box(lmp, "read_field");
  CardiacArgs args(lmp, "read_field", narg, arg);
  const int bit = args.group_bit();
  const std::string name = args.word("the per-atom vector");
  int is_real = 0, columns = 0;
  const int index = name.rfind("d_", 0) == 0 ? atom->find_custom(&name[2], is_real, columns) : -1;
  if (index < 0 || !is_real || columns > 0)
    args.fail("'" + name + "' is no d_NAME that a fix property/atom has defined");
  const CardiacMeshFile source(lmp, args);
  const bool in_mesh = args.choice("source", {"array", "file"}) == "array";
  const std::string field = args.word(in_mesh ? "the array" : "the file");
  double reach = 0.0;
  if (args.more()) {
    args.choice("keyword", {"within"});
    reach = args.positive("the distance");
  }
  args.finish();
  args.checking([&] {
    Mesh mesh = source.share(tissue.ranks, {}, in_mesh ? field : "");
    if (!in_mesh) read_dat(tissue.ranks, field, mesh);
    CardiacRecords &records = tissue.survey();
    const CellMap map(tissue.ranks, records.store.cells, records.foreign_cells());
    const std::vector<double> values = field_of_cells(lmp, map, bit, mesh, reach);
    for (int i = 0; i < atom->nlocal; ++i)
      if (records.discs[i].index >= 0 && !std::isnan(values[map.find(atom->molecule[i])]))
        atom->dvector[index][i] = values[map.find(atom->molecule[i])];
    records.owner.atoms_changed();
  });
}
