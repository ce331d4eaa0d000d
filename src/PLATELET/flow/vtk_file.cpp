// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flow/vtk_file.h"

#include "flow/pieces.h"
#include "util/text.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVersionMacros.h>

#if VTK_MAJOR_VERSION * 100 + VTK_MINOR_VERSION >= 906
#include <vtkCellTypeUtilities.h>
using CellNames = vtkCellTypeUtilities;
#else
#include <vtkCellTypes.h>
using CellNames = vtkCellTypes;
#endif

#include <algorithm>
#include <map>

namespace Platelet {

using Cardiac::Failure;

namespace {

constexpr int TERMS = Variation<double>::TERMS + 1;

// The cell types whose shape functions are biquadratic, by type and number of points.
struct Kind {
  int type, points;
  bool triangle;
};
constexpr Kind KINDS[] = {{VTK_TRIANGLE, 3, true},
                          {VTK_QUADRATIC_TRIANGLE, 6, true},
                          {VTK_BIQUADRATIC_TRIANGLE, 7, true},
                          {VTK_LAGRANGE_TRIANGLE, 3, true},
                          {VTK_LAGRANGE_TRIANGLE, 6, true},
                          {VTK_LAGRANGE_TRIANGLE, 7, true},
                          {VTK_PIXEL, 4, false},
                          {VTK_QUAD, 4, false},
                          {VTK_QUADRATIC_LINEAR_QUAD, 6, false},
                          {VTK_QUADRATIC_QUAD, 8, false},
                          {VTK_BIQUADRATIC_QUAD, 9, false},
                          {VTK_LAGRANGE_QUADRILATERAL, 4, false},
                          {VTK_LAGRANGE_QUADRILATERAL, 9, false}};

// For each node, the coefficients of its shape function, that of a^i b^j at 3 j + i.
using Basis = std::vector<std::array<double, TERMS>>;

// Fits VTK's own shape functions at three by three points, so that we share its node order.
Basis basis_of(vtkGenericCell *cell, const Kind &kind)
{
  constexpr double FIT[3][3] = {{0, 1, 0}, {-1, 0, 1}, {2, -4, 2}};    // a parabola at -1/2, 0, 1/2
  const double middle = kind.triangle ? 1.0 / 3.0 : 0.5;
  Basis basis(kind.points);
  for (int j = 0; j < 3; ++j)
    for (int i = 0; i < 3; ++i) {
      const double at[3] = {middle + 0.5 * (i - 1), middle + 0.5 * (j - 1), 0.0};
      double weights[TERMS];
      cell->InterpolateFunctions(at, weights);
      for (int node = 0; node < kind.points; ++node)
        for (int term = 0; term < TERMS; ++term)
          basis[node][term] += FIT[term % 3][i] * FIT[term / 3][j] * weights[node];
    }
  return basis;
}

// Works with differences from the first node, which keeps the digits of a small cell far out.
Field<double> fitted(const Basis &basis, const std::vector<Spot> &values, const vtkIdType *nodes)
{
  const Spot origin = values[nodes[0]];
  Field<double> field{{}, origin};
  for (std::size_t node = 1; node < basis.size(); ++node) {
    const double x = values[nodes[node]].x - origin.x, y = values[nodes[node]].y - origin.y;
    field.centre.x += basis[node][0] * x;
    field.centre.y += basis[node][0] * y;
    for (int term = 1; term < TERMS; ++term) {
      field.variation.x[term - 1] += basis[node][term] * x;
      field.variation.y[term - 1] += basis[node][term] * y;
    }
  }
  return field;
}

class Converter {
 public:
  Converter(const Piece &piece, const FlowFormat &format, FlowData &data) :
      piece(piece), path(piece.path), set(piece.set), format(format), data(data)
  {
  }

  void convert()
  {
    const auto own = std::count(piece.spare.begin(), piece.spare.end(), false);
    if (own + data.cells.positions.size() > MOST_CELLS) refuse_size(path);
    read_points();
    check_plane();
    read_velocities();
    for (vtkIdType id = 0; id < set->GetNumberOfCells(); ++id)
      if (!piece.spare[id]) add_cell(id);
  }

 private:
  template <class... Parts> [[noreturn]] void fail(const Parts &...parts) const
  {
    throw Failure(path, ": ", parts...);
  }

  void read_points();
  void check_plane();
  std::vector<bool> points_in_use();
  vtkDataArray *find_field();
  void read_velocities();
  void average_to_points();
  const vtkIdType *nodes_of(vtkIdType id);
  void add_cell(vtkIdType id);
  std::vector<vtkIdType> lower_face(vtkIdType id);
  void add_lower_face(vtkIdType id, int type);
  void add_triangles_of_cell(vtkIdType id);
  void add_linear(int type, const vtkIdType *nodes);
  void add(const Basis &basis, bool triangle, const vtkIdType *nodes);
  [[noreturn]] void refuse_thickness() const;

  const Piece &piece;
  const std::string &path;
  vtkDataSet *set;
  const FlowFormat &format;
  FlowData &data;
  double lowest = HUGE_VAL, highest = -HUGE_VAL;    // z
  double rounding = 0.0;                            // of a position
  bool slab = false;                                // one cell thick
  std::vector<Spot> points, velocities;
  vtkNew<vtkIdList> ids;
  vtkNew<vtkGenericCell> cell;
  std::map<const Kind *, Basis> bases;
};

void Converter::read_points()
{
  if (set->GetNumberOfPoints() > vtkIdType{TERMS} * MOST_CELLS) fail("it has too many points");
  Bounds bounds;
  for (vtkIdType id = 0; id < set->GetNumberOfPoints(); ++id) {
    double p[3];
    set->GetPoint(id, p);
    if (!std::isfinite(p[0] + p[1] + p[2])) fail("point ", id, " has no finite position");
    points.push_back({p[0] * format.length, p[1] * format.length});
    bounds.include(Spot{p[0], p[1]});
    lowest = std::min(lowest, p[2]);
    highest = std::max(highest, p[2]);
  }
  rounding = 1e-6 * max(bounds.extent(), abs(highest));
}

// All pieces lie in one plane, or between the same two.
void Converter::check_plane()
{
  slab = highest - lowest > rounding;
  if (slab && piece.dimension < 3) refuse_thickness();
  if (!data.heights) data.heights = {lowest, highest};
  const auto [low, high] = *data.heights;
  const double tolerance = 10.0 * rounding + 1e-2 * (high - low);
  if (abs(lowest - low) <= tolerance && abs(highest - high) <= tolerance) return;
  lowest = std::min(lowest, low);
  highest = std::max(highest, high);
  refuse_thickness();
}

std::vector<bool> Converter::points_in_use()
{
  std::vector<bool> used(points.size());
  for (vtkIdType id = 0; id < set->GetNumberOfCells(); ++id) {
    if (piece.spare[id] || Cardiac::is_marked(*set, id, vtkDataSetAttributes::HIDDENCELL)) continue;
    nodes_of(id);
    for (const vtkIdType node : *ids) used[node] = true;
  }
  return used;
}

void Converter::refuse_thickness() const
{
  fail("the flow must lie in a plane of constant z, or be one linear cell thick, but z runs from ",
       lowest, " to ", highest, ". In ParaView, apply Slice with the normal along z");
}

vtkDataArray *Converter::find_field()
{
  const char *name = format.field.c_str();
  if (vtkDataArray *array = set->GetPointData()->GetArray(name)) return array;
  if (vtkDataArray *array = set->GetCellData()->GetArray(name)) return array;
  const Cardiac::Words names = Cardiac::array_names(*set);
  fail(Cardiac::unknown_name("field", format.field, names),
       names.empty() ? "; the file has no fields" : ". Name the velocity with the keyword field");
}

void Converter::read_velocities()
{
  vtkDataArray *array = find_field();
  const bool on_cells = array != set->GetPointData()->GetArray(format.field.c_str());
  const int components = array->GetNumberOfComponents();
  if (components != 2 && components != 3)
    fail("field '", format.field, "' is no velocity: it has ", components, " component(s)");
  const vtkIdType count = on_cells ? set->GetNumberOfCells() : set->GetNumberOfPoints();
  if (array->GetNumberOfTuples() != count)
    fail("field '", format.field, "' has ", array->GetNumberOfTuples(), " values, not ", count);

  const double unit = format.length / format.time;
  const std::vector<bool> used = on_cells ? std::vector<bool>(count, true) : points_in_use();
  for (vtkIdType id = 0; id < count; ++id) {
    const Spot u{unit * array->GetComponent(id, 0), unit * array->GetComponent(id, 1)};
    velocities.push_back(u);
    if (!used[id]) continue;
    if (!std::isfinite(u.x + u.y))
      fail("field '", format.field, "' is not finite at ", on_cells ? "cell " : "point ", id);
    data.snapshot.top_speed = max(data.snapshot.top_speed, std::sqrt(u.x * u.x + u.y * u.y));
  }
  if (on_cells) average_to_points();
}

// Ghost cells take part: they give the points on a seam the same mean in both pieces.
void Converter::average_to_points()
{
  data.from_cell_data = data.cells.rough = true;
  std::vector<Spot> means(points.size());
  std::vector<int> counts(points.size());
  for (vtkIdType id = 0; id < set->GetNumberOfCells(); ++id) {
    const vtkIdType *nodes = nodes_of(id);
    for (vtkIdType n = 0; n < ids->GetNumberOfIds(); ++n) {
      Spot &mean = means[nodes[n]];
      const double share = 1.0 / ++counts[nodes[n]];
      mean.x += share * (velocities[id].x - mean.x);
      mean.y += share * (velocities[id].y - mean.y);
    }
  }
  velocities = std::move(means);
}

const vtkIdType *Converter::nodes_of(vtkIdType id)
{
  Cardiac::checked_nodes(path, *set, id, *ids);
  return ids->GetPointer(0);
}

void Converter::add_cell(vtkIdType id)
{
  if (Cardiac::is_marked(*set, id, vtkDataSetAttributes::HIDDENCELL)) {
    data.cells.rough = true;
    return;
  }
  const int type = set->GetCellType(id);
  if (Cardiac::is_line_or_point(type)) return;
  if (slab) return add_lower_face(id, type);
  const vtkIdType *nodes = nodes_of(id);
  if (type == VTK_POLYGON || type == VTK_TRIANGLE_STRIP) {
    if (ids->GetNumberOfIds() < 3) fail("cell ", id, " of type ", type, " has fewer than 3 points");
    set->GetCell(id, cell);
    return add_triangles_of_cell(id);
  }
  const auto *kind = std::find_if(std::begin(KINDS), std::end(KINDS), [&](const Kind &candidate) {
    return candidate.type == type && candidate.points == ids->GetNumberOfIds();
  });
  if (kind == std::end(KINDS))
    fail("cell ", id, " is of type ", type, " (", CellNames::GetClassNameFromTypeId(type),
         ") with ", ids->GetNumberOfIds(),
         " points, which is no linear or quadratic triangle or quadrilateral");
  Basis &basis = bases[kind];
  if (basis.empty()) {
    set->GetCell(id, cell);
    basis = basis_of(cell, *kind);
  }
  add(basis, kind->triangle, nodes);
}

// The cell's points in the slab's lower plane, in order round their centre. One point may lie
// between the planes: OpenFOAM adds it to cut a polyhedron into pyramids and tetrahedra.
std::vector<vtkIdType> Converter::lower_face(vtkIdType id)
{
  const double tolerance = 1e-2 * (highest - lowest);
  std::vector<vtkIdType> face;
  vtkIdType between = 0, upper = 0;
  nodes_of(id);
  for (const vtkIdType node : *ids) {
    const double z = set->GetPoint(node)[2];
    if (z <= lowest + tolerance)
      face.push_back(node);
    else
      ++(z < highest - tolerance ? between : upper);
  }
  const bool is_thin_layer = !between && (face.empty() || !upper);
  if (between > 1 || (is_thin_layer && is_linear_solid(set->GetCellType(id)))) refuse_thickness();
  Spot centre{};
  for (const vtkIdType node : face) {
    centre.x += points[node].x / static_cast<double>(face.size());
    centre.y += points[node].y / static_cast<double>(face.size());
  }
  // From a direction in which grids have no corner, so that rounding cannot change the first.
  const auto angle = [&](vtkIdType node) {
    const double x = points[node].x - centre.x, y = points[node].y - centre.y;
    return std::pair{std::atan2(y + 0.0123 * x, x - 0.0123 * y), node};
  };
  std::sort(face.begin(), face.end(), [&](auto a, auto b) { return angle(a) < angle(b); });
  face.erase(std::unique(face.begin(), face.end()), face.end());    // of a collapsed hexahedron
  return face;
}

void Converter::add_lower_face(vtkIdType id, int type)
{
  const std::vector<vtkIdType> face = lower_face(id);
  if (!is_linear_solid(type) || face.size() < 3) return;
  if (face.size() == 3) return add_linear(VTK_TRIANGLE, face.data());
  if (face.size() == 4 && type != VTK_CONVEX_POINT_SET) return add_linear(VTK_QUAD, face.data());
  cell->SetCellTypeToPolygon();
  cell->GetPointIds()->Reset();
  cell->GetPoints()->Reset();
  for (const vtkIdType node : face) {
    cell->GetPointIds()->InsertNextId(node);
    cell->GetPoints()->InsertNextPoint(points[node].x, points[node].y, 0.0);
  }
  add_triangles_of_cell(id);
}

void Converter::add_triangles_of_cell(vtkIdType id)
{
  vtkNew<vtkPoints> corners;
  if (!cell->Triangulate(0, ids, corners)) fail("cell ", id, " cannot be cut into triangles");
  for (vtkIdType first = 0; first < ids->GetNumberOfIds(); first += 3)
    add_linear(VTK_TRIANGLE, ids->GetPointer(first));
}

void Converter::add_linear(int type, const vtkIdType *nodes)
{
  const Kind *kind = std::find_if(std::begin(KINDS), std::end(KINDS),
                                  [&](const Kind &candidate) { return candidate.type == type; });
  Basis &basis = bases[kind];
  if (basis.empty()) {
    cell->SetCellType(type);
    basis = basis_of(cell, *kind);
  }
  add(basis, kind->triangle, nodes);
}

// A cell with no area holds no point, and slices are full of them.
void Converter::add(const Basis &basis, bool triangle, const vtkIdType *nodes)
{
  const Field<double> position = fitted(basis, points, nodes);
  const Matrix<double> map = position.at({0.0, 0.0}).slope;
  const double size = abs(map.xx) + abs(map.xy) + abs(map.yx) + abs(map.yy);
  if (!(abs(map.determinant()) > 1e-12 * size * size)) return;
  data.cells.positions.push_back(position);
  data.cells.triangle.push_back(triangle ? 1 : 0);
  data.snapshot.velocities.push_back(fitted(basis, velocities, nodes));
}

}    // namespace

FlowData read_flow(const std::vector<std::string> &files, const FlowFormat &format)
{
  FlowData data;
  for (const Piece &piece : open_pieces(files)) Converter(piece, format, data).convert();
  if (data.cells.positions.empty())
    throw Failure(files[0], " has no triangle or quadrilateral in the x-y plane");
  return data;
}

}    // namespace Platelet
