// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/mesh_files.h"

#include "util/error.h"

#if defined(CARDIAC_VTK)

#include "mesh/mesh_name.h"
#include "mesh/vtk_cells.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <filesystem>
#include <utility>

namespace Cardiac {
namespace {

constexpr int BLANKED_OR_COPY =
    vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::DUPLICATECELL;

struct MeshField {
  vtkDataArray *array = nullptr;
  bool on_points = false;
};

MeshField find_field(vtkDataSet &set, const Words &names)
{
  for (const auto &name : names) {
    if (vtkDataArray *array = set.GetCellData()->GetArray(name.c_str())) return {array, false};
    if (vtkDataArray *array = set.GetPointData()->GetArray(name.c_str())) return {array, true};
  }
  return {};
}

// Fibres have no sense, so those of the points are first turned one way.
Vec3 fiber_of(const MeshField &field, vtkIdType cell, const vtkIdType *nodes, vtkIdType count)
{
  const auto at = [&](vtkIdType id) {
    double fiber[3] = {};    // a plane mesh may have two components
    field.array->GetTuple(id, fiber);
    return Vec3::of(fiber);
  };
  if (!field.array) return {};
  if (!field.on_points) return at(cell);
  Vec3 sum;
  for (vtkIdType n = 0; n < count; ++n) {
    const Vec3 fiber = at(nodes[n]);
    sum += fiber * (fiber.dot(sum) < 0.0 ? -1.0 : 1.0);
  }
  return sum;
}

// One data set, with the arrays that were asked for.
class MeshPart {
 public:
  MeshPart(const std::string &path, const FiberSource &fibers, const std::string &tags,
           const std::string &field) :
      path(path),
      set(open_data_set(path)), cutter(path, *set)
  {
    if (fibers) {
      const Words usual{"fiber", "fibers", "fibre", "fibres", "lon"};
      along = find_field(*set, fibers->empty() ? usual : Words{*fibers});
      if (!along.array)
        note_lack(fibers->empty() ? usual[0] : *fibers,
                  "fibers, or give a direction with the keyword fiber");
    }
    tagged =
        find_field(*set, tags.empty() ? Words{"elemTag", "tag", "tags", "region"} : Words{tags});
    if (!tagged.array && !tags.empty()) note_lack(tags, "tags");
    if (!field.empty()) asked = find_field(*set, {field});
    if (!asked.array && !field.empty()) note_lack(field, "array");
  }

  bool has_its_arrays() const { return lack.empty(); }
  void add_to(Mesh &mesh);

 private:
  void note_lack(const std::string &name, const char *advice);
  void check_size(const MeshField &field, int least, int most) const;
  void add_cell(vtkIdType id, Mesh &mesh);
  void add_points(Mesh &mesh);
  void add_simplex(Simplex simplex, const vtkIdType *corners, Mesh &mesh) const;

  std::string path, lack;
  vtkSmartPointer<vtkDataSet> set;
  CellCutter cutter;
  MeshField along, tagged, asked;
  int first_point = 0, first_entry = 0;    // in the whole mesh
  vtkNew<vtkIdList> nodes;
};

void MeshPart::note_lack(const std::string &name, const char *advice)
{
  if (!lack.empty() || set->GetNumberOfCells() == 0) return;
  lack = unknown_name("array", name, array_names(*set)) + ". Name it with the keyword " + advice;
}

void MeshPart::check_size(const MeshField &field, int least, int most) const
{
  if (!field.array) return;
  const int components = field.array->GetNumberOfComponents();
  if (components < least || components > most ||
      field.array->GetNumberOfTuples() !=
          (field.on_points ? set->GetNumberOfPoints() : set->GetNumberOfCells()))
    throw Failure(path, ": array ", field.array->GetName(), " must have ", most,
                  " number(s) for each cell or point");
}

void MeshPart::add_to(Mesh &mesh)
{
  if (!has_its_arrays()) throw Failure(path, ": ", lack);
  check_size(along, 2, 3);
  check_size(tagged, 1, 1);
  check_size(asked, 1, 1);
  // A few bytes can describe a vast grid.
  bool too_many = set->GetExtentType() == VTK_3D_EXTENT && !set->GetCellGhostArray() &&
                  set->GetNumberOfCells() > static_cast<vtkIdType>(MOST_SIMPLICES);
  too_many = too_many || set->GetNumberOfPoints() > 10 * static_cast<vtkIdType>(MOST_SIMPLICES);
  if (!too_many) add_points(mesh);
  vtkIdType uses = 0;
  for (vtkIdType id = 0; id < set->GetNumberOfCells() && !too_many; ++id) {
    const int type = set->GetCellType(id);
    if (is_marked(*set, id, BLANKED_OR_COPY) ||
        (is_line_or_point(type) && type != VTK_LINE && type != VTK_POLY_LINE))
      continue;
    add_cell(id, mesh);
    uses += nodes->GetNumberOfIds();
    too_many = mesh.simplices.size() + mesh.lines.size() > MOST_SIMPLICES;
  }
  if (too_many) throw Failure(path, " has over ", MOST_SIMPLICES, " triangles and tetrahedra");
  // Each cell has points of its own, as in an STL file or with discontinuous elements.
  if (uses == set->GetNumberOfPoints() && set->GetNumberOfCells() > 2) mesh.in_parts = true;
}

void MeshPart::add_points(Mesh &mesh)
{
  first_point = static_cast<int>(mesh.points.size());
  first_entry =
      std::exchange(mesh.entries, mesh.entries + static_cast<int>(set->GetNumberOfCells()));
  for (vtkIdType id = 0; id < set->GetNumberOfPoints(); ++id) {
    const Vec3 point = Vec3::of(set->GetPoint(id));
    mesh.points.push_back(std::isfinite(point.norm()) ? point : Vec3{});    // no cell may use it
  }
  if (!asked.array) return;
  mesh.field_at_points = asked.on_points;
  for (vtkIdType id = 0; id < asked.array->GetNumberOfTuples(); ++id)
    mesh.field.push_back(asked.array->GetComponent(id, 0));
}

void MeshPart::add_cell(vtkIdType id, Mesh &mesh)
{
  checked_nodes(path, *set, id, *nodes);
  if (nodes->GetNumberOfIds() < 2 && is_line_or_point(set->GetCellType(id))) return;
  const auto tag = [&] {
    return tagged.array ? tagged.array->GetComponent(tagged.on_points ? nodes->GetId(0) : id, 0)
                        : 0.0;
  };
  const auto whole = [&](int corners) {
    return Simplex{{},
                   corners,
                   nearest_tag(tag()),
                   fiber_of(along, id, nodes->GetPointer(0), nodes->GetNumberOfIds()),
                   {},
                   first_entry + static_cast<int>(id)};
  };
  if (is_line_or_point(set->GetCellType(id))) {
    for (vtkIdType n = 0; n + 1 < nodes->GetNumberOfIds(); ++n)
      add_simplex(whole(2), nodes->GetPointer(n), mesh);
    return;
  }
  const CellCutter::Parts parts = cutter.cut(id, *nodes);
  Simplex simplex = whole(parts.corners);
  for (vtkIdType first = 0; first < parts.points.GetNumberOfIds(); first += parts.corners) {
    const vtkIdType *corners = parts.points.GetPointer(first);
    // A cell of high order is large, and the fibre may turn within it.
    if (parts.of_lagrange) simplex.fiber = fiber_of(along, id, corners, parts.corners);
    add_simplex(simplex, corners, mesh);
  }
}

void MeshPart::add_simplex(Simplex simplex, const vtkIdType *corners, Mesh &mesh) const
{
  for (int n = 0; n < simplex.count; ++n) {
    simplex.nodes[n] = first_point + static_cast<int>(corners[n]);
    simplex.corners[n] = Vec3::of(set->GetPoint(corners[n]));
    if (!std::isfinite(simplex.corners[n].norm() + simplex.fiber.norm()))
      throw Failure(path, ": cell ", simplex.entry - first_entry,
                    " has a point or a fibre that is not finite");
  }
  (simplex.count == 2 ? mesh.lines : mesh.simplices).push_back(simplex);
}

// The files of each part at the earliest time. DOLFINx lists one for each call that writes the mesh
// or a function.
using FilesByPart = std::map<std::string, Words>;

FilesByPart earliest_files(const std::string &path)
{
  const auto root = open_xml(path);
  vtkXMLDataElement *list = root->FindNestedElementWithName("Collection");
  std::map<double, FilesByPart> by_time;
  for (int n = 0; list && n < list->GetNumberOfNestedElements(); ++n) {
    const auto attribute = [entry = list->GetNestedElement(n)](const char *name) {
      return trimmed_attribute(*entry, name);
    };
    try {
      if (attribute("file").empty()) throw Failure("it names no file");
      const double time = attribute("timestep").empty() ? 0.0 : to_number(attribute("timestep"));
      by_time[time][attribute("group") + " " + attribute("part")].push_back(
          std::filesystem::path(path).parent_path() / attribute("file"));
    } catch (const Failure &failure) {
      throw Failure(path, ", data set ", n + 1, ": ", failure.what());
    }
  }
  if (by_time.empty()) throw Failure(path, " lists no data set");
  return by_time.begin()->second;
}

}    // namespace

Mesh read_vtk(const std::string &path, const FiberSource &fibers, const std::string &tags,
              const std::string &field)
{
  const FilesByPart parts =
      ending_of(path) == ".pvd" ? earliest_files(path) : FilesByPart{{"", {path}}};
  Mesh mesh;
  mesh.in_parts = ending_of(path).rfind(".pv", 0) == 0;
  for (const auto &[name, files] : parts)
    for (const std::string &file : files)
      if (MeshPart part(file, fibers, tags, field);
          part.has_its_arrays() || &file == &files.back()) {
        part.add_to(mesh);
        break;
      }
  return mesh;
}

}    // namespace Cardiac

#else

Cardiac::Mesh Cardiac::read_vtk(const std::string &path, const FiberSource & /*fibers*/,
                                const std::string & /*tags*/, const std::string & /*field*/)
{
  throw Failure("reading ", path, " requires a build that found VTK 9");
}

#endif
