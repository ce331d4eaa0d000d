// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "mesh/vtk_cells.h"

#include <vtkCellData.h>

#include <array>
#include <cmath>

namespace Cardiac {
namespace {

// Cells that are cut as another type, which takes their first points. A Lagrange cell of order 1
// must fill as the linear one does. DOLFINx gives the types of Lagrange cells and of the linear
// pyramid to serendipity cells too. VTK cannot cut its hexahedra of 24 and 27 points.
const std::map<std::pair<int, vtkIdType>, int> STAND_INS{
    {{VTK_LAGRANGE_TRIANGLE, 3}, VTK_TRIANGLE},
    {{VTK_LAGRANGE_QUADRILATERAL, 4}, VTK_QUAD},
    {{VTK_LAGRANGE_TETRAHEDRON, 4}, VTK_TETRA},
    {{VTK_LAGRANGE_HEXAHEDRON, 8}, VTK_HEXAHEDRON},
    {{VTK_LAGRANGE_WEDGE, 6}, VTK_WEDGE},
    {{VTK_LAGRANGE_PYRAMID, 5}, VTK_PYRAMID},
    {{VTK_LAGRANGE_QUADRILATERAL, 8}, VTK_QUADRATIC_QUAD},
    {{VTK_LAGRANGE_HEXAHEDRON, 20}, VTK_QUADRATIC_HEXAHEDRON},
    {{VTK_LAGRANGE_WEDGE, 15}, VTK_QUADRATIC_WEDGE},
    {{VTK_PYRAMID, 13}, VTK_QUADRATIC_PYRAMID},
    {{VTK_PYRAMID, 14}, VTK_QUADRATIC_PYRAMID},
    {{VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON, 24}, VTK_HEXAHEDRON},
    {{VTK_TRIQUADRATIC_HEXAHEDRON, 27}, VTK_HEXAHEDRON}};

bool is_lagrange(int type)
{
  return type >= VTK_LAGRANGE_TRIANGLE && type <= VTK_LAGRANGE_WEDGE;
}

// The points of a Lagrange cell with these orders along its axes.
double lagrange_points(int type, const std::array<double, 3> &order)
{
  const double triangle = (order[0] + 1.0) * (order[0] + 2.0) / 2.0;
  if (type == VTK_LAGRANGE_TRIANGLE) return triangle;
  if (type == VTK_LAGRANGE_TETRAHEDRON) return triangle * (order[0] + 3.0) / 3.0;
  if (type == VTK_LAGRANGE_WEDGE) return order[0] == order[1] ? triangle * (order[2] + 1.0) : 0.0;
  const double face = (order[0] + 1.0) * (order[1] + 1.0);
  return type == VTK_LAGRANGE_QUADRILATERAL ? face : face * (order[2] + 1.0);
}

bool has_orders(int type, vtkIdType count, const std::array<double, 3> &order)
{
  for (int axis = 0; axis < (type == VTK_LAGRANGE_QUADRILATERAL ? 2 : 3); ++axis)
    if (order[axis] < 1.0 || order[axis] != std::floor(order[axis])) return false;
  // Quadratic cells may have further points in the middle of their triangles.
  const bool enriched =
      order == std::array{2.0, 2.0, 2.0} && ((type == VTK_LAGRANGE_TRIANGLE && count == 7) ||
                                             (type == VTK_LAGRANGE_TETRAHEDRON && count == 15) ||
                                             (type == VTK_LAGRANGE_WEDGE && count == 21));
  return enriched || lagrange_points(type, order) == static_cast<double>(count);
}

bool has_one_order(int type, vtkIdType count)
{
  for (std::array order{1.0, 1.0, 1.0}; lagrange_points(type, order) <= static_cast<double>(count);
       order.fill(order[0] + 1.0))
    if (has_orders(type, count, order)) return true;
  return false;
}

// Only these can have an order for each axis.
vtkDataArray *listed_orders(vtkDataSet &set, int type)
{
  const bool has_axes = type == VTK_LAGRANGE_QUADRILATERAL || type == VTK_LAGRANGE_HEXAHEDRON ||
                        type == VTK_LAGRANGE_WEDGE;
  return has_axes ? set.GetCellData()->GetHigherOrderDegrees() : nullptr;
}

// VTK's own cutting trusts a cell to have as many points as its type.
bool has_its_points(int type, vtkIdType count)
{
  if (is_lagrange(type)) return has_one_order(type, count);
  if (type == VTK_POLYGON || type == VTK_TRIANGLE_STRIP) return count >= 3;
  if (type > VTK_BIQUADRATIC_TRIANGLE || (type > VTK_HEXAGONAL_PRISM && type < VTK_QUADRATIC_EDGE))
    return false;
  vtkNew<vtkGenericCell> model;
  model->SetCellType(type);
  return model->GetNumberOfPoints() == count;
}

}    // namespace

void CellCutter::refuse(vtkIdType id, int type, vtkIdType count) const
{
  if (type == VTK_CONVEX_POINT_SET)
    throw Failure(path, ": cell ", id, " is a polyhedron. In ParaView, apply Tetrahedralize");
  throw Failure(path, ": cell ", id, " of type ", type, " with ", count,
                " points is no linear, quadratic or Lagrange element");
}

void CellCutter::check_orders(vtkIdType id, int type, vtkIdType count) const
{
  vtkDataArray *listed = listed_orders(set, type);
  if (!listed) return;
  std::array<double, 3> order{};
  if (listed->GetNumberOfComponents() == 3 && id < listed->GetNumberOfTuples())
    listed->GetTuple(id, order.data());
  if (!has_orders(type, count, order))
    throw Failure(path, ": cell ", id, " of type ", type, " has ", count,
                  " points, which do not fit its HigherOrderDegrees ", order[0], " ", order[1], " ",
                  order[2]);
}

CellCutter::Kind &CellCutter::kind_of(vtkIdType id, int type, vtkIdType count)
{
  Kind &kind = kinds[{type, count}];
  if (kind.cut_as != VTK_EMPTY_CELL) return kind;
  const auto stand_in = STAND_INS.find({type, count});
  const bool listed = listed_orders(set, type) != nullptr;
  // With orders of its own, a cell may have as many points as a serendipity cell by chance.
  const bool stands_in = stand_in != STAND_INS.end() && (!listed || has_one_order(type, count));
  if (!stands_in && !listed && !has_its_points(type, count)) refuse(id, type, count);
  kind.cut_as = stands_in ? stand_in->second : type;
  kind.cell->SetCellType(kind.cut_as);
  return kind;
}

CellCutter::Parts CellCutter::cut(vtkIdType id, vtkIdList &nodes)
{
  const int type = set.GetCellType(id);
  check_orders(id, type, nodes.GetNumberOfIds());
  const Kind &kind = kind_of(id, type, nodes.GetNumberOfIds());
  vtkGenericCell &cell = *kind.cell;
  if (kind.cut_as == type)
    set.GetCell(id, &cell);
  else
    for (vtkIdType n = 0; n < cell.GetNumberOfPoints(); ++n) {
      cell.GetPointIds()->SetId(n, nodes.GetId(n));
      cell.GetPoints()->SetPoint(n, set.GetPoint(nodes.GetId(n)));
    }
  const int corners = cell.GetCellDimension() + 1;
  parts->Reset();
  if (corners < 3) return {corners, *parts, false};
  cell.Triangulate(0, parts, unused);    // its result says nothing
  if (parts->GetNumberOfIds() == 0 || parts->GetNumberOfIds() % corners != 0)
    throw Failure(path, ": VTK cannot cut cell ", id, " of type ", type,
                  " into triangles or tetrahedra");
  return {corners, *parts, is_lagrange(kind.cut_as)};
}

}    // namespace Cardiac
