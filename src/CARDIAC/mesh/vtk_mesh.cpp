// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/mesh_files.h"

#if defined(CARDIAC_VTK)

#include "common/vtk_access.h"

#include <vtkCellData.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

namespace Cardiac {
namespace {

constexpr int BLANKED_OR_COPY =
    vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::DUPLICATECELL;

struct Field {
  vtkDataArray *array = nullptr;
  bool on_points = false;
};

Field find_field(const std::string &path, vtkDataSet &set, const Words &names, int components,
                 bool required)
{
  for (const auto &name : names)
    for (const bool on_points : {false, true}) {
      vtkDataArray *array = on_points ? set.GetPointData()->GetArray(name.c_str())
                                      : set.GetCellData()->GetArray(name.c_str());
      if (!array) continue;
      if (array->GetNumberOfComponents() != components ||
          array->GetNumberOfTuples() !=
              (on_points ? set.GetNumberOfPoints() : set.GetNumberOfCells()))
        throw Failure(path, ": array ", name, " must have ", components,
                      " number(s) for each cell or point");
      return {array, on_points};
    }
  if (!required) return {};
  throw Failure(path, ": ", unknown_name("array", names[0], array_names(set)),
                ". Name it with the keyword ", components == 3 ? "fibers" : "tags");
}

// Fibres have no sense, so those of the points are first turned one way.
Vec3 fiber_of(const Field &field, vtkIdType cell, vtkIdList &nodes)
{
  if (!field.on_points) return Vec3::of(field.array->GetTuple(cell));
  Vec3 sum;
  for (const vtkIdType node : nodes) {
    const Vec3 fiber = Vec3::of(field.array->GetTuple(node));
    sum += fiber * (fiber.dot(sum) < 0.0 ? -1.0 : 1.0);
  }
  return sum;
}

// VTK's own cutting trusts a cell to have as many points as its type.
bool has_its_points(int type, vtkIdType count)
{
  if (type == VTK_POLYGON || type == VTK_TRIANGLE_STRIP) return count >= 3;
  vtkNew<vtkGenericCell> model;
  model->SetCellType(type);
  return model->GetNumberOfPoints() == count;
}

// Lists the points of the cell's triangles or tetrahedra. The result of VTK's Triangulate says
// nothing, and its hexahedra of 24 and 27 points cannot be cut.
void cut(vtkGenericCell &cell, vtkIdList &nodes, vtkIdList &corners, vtkPoints &unused)
{
  if (cell.GetCellType() == VTK_TRIQUADRATIC_HEXAHEDRON ||
      cell.GetCellType() == VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON) {
    cell.SetCellType(VTK_HEXAHEDRON);
    for (int n = 0; n < 8; ++n) cell.GetPointIds()->SetId(n, nodes.GetId(n));
  }
  corners.Reset();
  cell.Triangulate(0, &corners, &unused);
}

}    // namespace

std::vector<Simplex> read_vtk(const std::string &path, const std::string &fibers,
                              const std::string &tags)
{
  const auto set = open_data_set(path);
  const Field along = find_field(
      path, *set,
      fibers.empty() ? Words{"fiber", "fibers", "fibre", "fibres", "lon"} : Words{fibers}, 3, true);
  const Field tagged =
      find_field(path, *set, tags.empty() ? Words{"elemTag", "tag", "tags", "region"} : Words{tags},
                 1, !tags.empty());
  std::vector<Simplex> simplices;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> nodes, corners;
  vtkNew<vtkPoints> unused;
  std::pair<int, vtkIdType> checked;
  for (vtkIdType id = 0; id < set->GetNumberOfCells(); ++id) {
    const int type = set->GetCellType(id);
    if (is_line_or_point(type) || is_marked(*set, id, BLANKED_OR_COPY)) continue;
    checked_nodes(path, *set, id, *nodes);
    const std::pair kind(type, nodes->GetNumberOfIds());
    if (std::exchange(checked, kind) != kind &&
        (type > VTK_BIQUADRATIC_TRIANGLE || !has_its_points(type, kind.second)))
      throw Failure(path, ": cell ", id, " of type ", type, " with ", kind.second,
                    " points is no linear or quadratic element");
    set->GetCell(id, cell);
    const double tag =
        tagged.array ? tagged.array->GetComponent(tagged.on_points ? nodes->GetId(0) : id, 0) : 0.0;
    Simplex simplex{{},
                    cell->GetCellDimension() + 1,
                    abs(tag) < 2e9 ? static_cast<int>(std::lround(tag)) : 0,
                    fiber_of(along, id, *nodes)};
    if (simplex.count < 3) continue;
    cut(*cell, *nodes, *corners, *unused);
    if (corners->GetNumberOfIds() == 0 || corners->GetNumberOfIds() % simplex.count != 0)
      throw Failure(path, ": VTK cannot cut cell ", id, " of type ", type,
                    " into triangles or tetrahedra");
    for (vtkIdType n = 0; n < corners->GetNumberOfIds(); ++n) {
      const Vec3 &corner = simplex.corners[n % simplex.count] =
          Vec3::of(set->GetPoint(corners->GetId(n)));
      if (!std::isfinite(corner.norm() + simplex.fiber.norm()))
        throw Failure(path, ": cell ", id, " has a point or a fibre that is not finite");
      if ((n + 1) % simplex.count == 0) simplices.push_back(simplex);
    }
    if (simplices.size() > MOST_SIMPLICES)
      throw Failure(path, " has over ", MOST_SIMPLICES, " triangles and tetrahedra");
  }
  return simplices;
}

}    // namespace Cardiac

#else

std::vector<Cardiac::Simplex> Cardiac::read_vtk(const std::string &path,
                                                const std::string & /*fibers*/,
                                                const std::string & /*tags*/)
{
  throw Failure("reading ", path, " requires a build that found VTK 9");
}

#endif
