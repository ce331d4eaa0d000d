// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "flows.h"

#include "utils.h"

#include <vtkCellData.h>
#include <vtkDataSetWriter.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLImageDataWriter.h>
#include <vtkXMLPolyDataWriter.h>
#include <vtkXMLRectilinearGridWriter.h>
#include <vtkXMLUnstructuredGridWriter.h>

namespace {

using Nodes = std::vector<XY>;
using DataSet = vtkSmartPointer<vtkDataSet>;

// In the unit square, in the order of VTK's file format manual.
Nodes nodes_of(int type)
{
  const Nodes quad = {{0, 0},   {1, 0},   {1, 1},   {0, 1},    {0.5, 0},
                      {1, 0.5}, {0.5, 1}, {0, 0.5}, {0.5, 0.5}};
  const Nodes triangle = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}, {1. / 3, 1. / 3}};
  if (type == VTK_PIXEL || type == VTK_TRIANGLE_STRIP) return {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
  if (type == VTK_POLYGON) return {{0, 0}, {0, 1}, {1, 1}, {1, 0}};    // clockwise
  const std::map<int, int> quads = {{9, 4}, {10, 4}, {23, 8}, {28, 9}, {70, 9}};
  const std::map<int, int> triangles = {{5, 3}, {22, 6}, {34, 7}, {69, 6}};
  if (quads.count(type)) return {quad.begin(), quad.begin() + quads.at(type)};
  return {triangle.begin(), triangle.begin() + triangles.at(type)};
}

template <class Set> DataSet unstructured(const Grid &grid)
{
  const auto set = vtkSmartPointer<Set>::New();
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  set->SetPoints(points);
  set->Allocate();
  const Nodes nodes = nodes_of(grid.cell_type);
  const bool triangles = nodes.size() == 3 || nodes.size() == 6 || nodes.size() == 7;
  for (int cell = 0; cell < grid.columns * grid.rows; ++cell)
    for (int half = 0; half < (triangles ? 2 : 1); ++half) {
      const int column = cell % grid.columns, row = cell / grid.columns;
      vtkNew<vtkIdList> ids;
      for (const auto &[a, b] : nodes) {
        XY p = {grid.low[0] +
                    (grid.high[0] - grid.low[0]) * (column + (half ? 1 - a : a)) / grid.columns,
                grid.low[1] +
                    (grid.high[1] - grid.low[1]) * (row + (half ? 1 - b : b)) / grid.rows};
        if (grid.warp) p = grid.warp(p[0], p[1]);
        ids->InsertNextId(points->InsertNextPoint(p[0], p[1], 0.0));
      }
      set->InsertNextCell(grid.cell_type, ids);
    }
  return set;
}

DataSet image(const Grid &grid)
{
  const auto set = vtkSmartPointer<vtkImageData>::New();
  set->SetDimensions(grid.columns + 1, grid.rows + 1, 1);
  set->SetOrigin(grid.low[0], grid.low[1], 0.0);
  set->SetSpacing((grid.high[0] - grid.low[0]) / grid.columns,
                  (grid.high[1] - grid.low[1]) / grid.rows, 1.0);
  return set;
}

DataSet rectilinear(const Grid &grid)
{
  const auto set = vtkSmartPointer<vtkRectilinearGrid>::New();
  set->SetDimensions(3, 3, 1);
  vtkNew<vtkDoubleArray> x, y, z;
  for (const double part : {0.0, 0.3, 1.0}) {
    x->InsertNextValue(grid.low[0] + part * (grid.high[0] - grid.low[0]));
    y->InsertNextValue(grid.low[1] + part * (grid.high[1] - grid.low[1]));
  }
  z->InsertNextValue(0.0);
  set->SetXCoordinates(x);
  set->SetYCoordinates(y);
  set->SetZCoordinates(z);
  return set;
}

void add_velocity(const Grid &grid, vtkDataSet &set)
{
  vtkNew<vtkDoubleArray> array;
  array->SetName("velocity");
  array->SetNumberOfComponents(grid.components);
  for (int i = 0; i < (grid.on_cells ? set.GetNumberOfCells() : set.GetNumberOfPoints()); ++i) {
    double at[6];
    if (grid.on_cells)
      set.GetCellBounds(i, at);
    else
      set.GetPoint(i, at);
    const XY u = grid.on_cells ? grid.velocity(0.5 * (at[0] + at[1]), 0.5 * (at[2] + at[3]))
                               : grid.velocity(at[0], at[1]);
    const double tuple[3] = {u[0], u[1], 0.0};
    array->InsertNextTuple(tuple);
  }
  if (grid.on_cells)
    set.GetCellData()->AddArray(array);
  else
    set.GetPointData()->AddArray(array);
}

bool has(const std::string &name, const char *part)
{
  return name.find(part) != std::string::npos;
}

template <class Writer> std::string as_xml(const DataSet &set, const std::string &name)
{
  vtkNew<Writer> writer;
  if (has(name, ".ascii.")) writer->SetDataModeToAscii();
  writer->SetInputData(set);
  writer->WriteToOutputStringOn();
  writer->Write();
  return writer->GetOutputString();
}

std::string as_legacy(const DataSet &set, const std::string &name)
{
  vtkNew<vtkDataSetWriter> writer;
  if (has(name, ".binary.")) writer->SetFileTypeToBinary();
  writer->SetInputData(set);
  writer->WriteToOutputStringOn();
  writer->Write();
  return writer->GetOutputStdString();
}

std::string words(const Row &values, double factor = 1.0)
{
  std::string text;
  for (const double value : values) text += fmt::format(" {}", value * factor);
  return text;
}

}    // namespace

std::string Grid::write(const std::string &name) const
{
  const DataSet set = has(name, ".vti")   ? image(*this)
                      : has(name, ".vtr") ? rectilinear(*this)
                      : has(name, ".vtp") ? unstructured<vtkPolyData>(*this)
                                          : unstructured<vtkUnstructuredGrid>(*this);
  add_velocity(*this, *set);
  return scratch_file(name, has(name, ".vti")   ? as_xml<vtkXMLImageDataWriter>(set, name)
                            : has(name, ".vtr") ? as_xml<vtkXMLRectilinearGridWriter>(set, name)
                            : has(name, ".vtp") ? as_xml<vtkXMLPolyDataWriter>(set, name)
                            : has(name, ".vtu") ? as_xml<vtkXMLUnstructuredGridWriter>(set, name)
                                                : as_legacy(set, name));
}

XY wavy(double x, double y)
{
  const double a = M_PI * x / 100.0, b = M_PI * y / 100.0;
  return {x + 6.0 * std::sin(2.0 * a) * std::sin(b), y + 5.0 * std::sin(a) * std::sin(2.0 * b)};
}

XY shear(double /*x*/, double y)
{
  return {SHEAR_RATE * (y - 50.0), 0.0};
}

XY poiseuille(double /*x*/, double y)
{
  return {4e-7 * y * (100.0 - y), 0.0};
}

XY linear(double x, double y)
{
  return {1e-6 * (3.0 + 2.0 * x - 5.0 * y), 1e-6 * (7.0 * x - 2.0 * y)};
}

XY still(double /*x*/, double /*y*/)
{
  return {0.0, 0.0};
}

std::string collection(const std::string &name, const std::map<double, std::string> &snapshots)
{
  std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\">\n<Collection>\n";
  for (const auto &[time, file] : snapshots)
    text += fmt::format("<DataSet timestep=\"{}\" file=\"{}\"/>\n", time,
                        file.substr(file.rfind('/') + 1));
  return scratch_file(name, text + "</Collection>\n</VTKFile>\n");
}

std::string vessel(const std::string &boundary, const std::string &bounds)
{
  return fmt::format("units micro\ndimension 2\nboundary {}\natom_style platelet\n"
                     "region box block {} -0.5 0.5\ncreate_box 2 box\ntimestep 250\n",
                     boundary, bounds);
}

std::string flow_fix(const std::string &file, const std::string &keywords)
{
  return fmt::format("fix flow all platelet/flow platelet.net vtk {} {}\n", file, keywords);
}

std::string platelet_at(double x, double y, const std::string &keywords)
{
  return fmt::format("create_platelets 1 single {} {} 0 shape 3 0.5 3 1 1 {}\n", x, y, keywords);
}

std::string crowd(int count)
{
  return fmt::format("create_platelets 1 random {} 4711 box\n", count);
}

double field_error(const std::string &file, const Velocity &u, const std::string &keywords)
{
  Deck deck(vessel() + crowd(300) + flow_fix(file, keywords) + "run 0");
  Table exact = deck.discs("x y");
  for (auto &[id, row] : exact) {
    const double x = row[0], y = row[1];
    const auto by_x = [&](int i) { return 0.5 * (u(x + 1, y)[i] - u(x - 1, y)[i]); };
    const auto by_y = [&](int i) { return 0.5 * (u(x, y + 1)[i] - u(x, y - 1)[i]); };
    row = {u(x, y)[0], u(x, y)[1], by_x(1) - by_y(0),
           std::hypot(by_x(0) - by_y(1), by_x(1) + by_y(0))};
  }
  return difference(exact, deck.platelets("ux uy vorticity shear"));
}

std::string Particle::by_network() const
{
  return "shape" + words(shape);
}

std::string Particle::exact() const
{
  return by_network() + " resistance" + words(resistance, 1.0 / 3.0);
}

// clang-format off
const std::array<Particle, 5> TABLE_2 = {{
    {{3.0, 0.5, 3.0, 1.0, 1.0}, {2.35619, 0.0, 1.08974},
     {54.6496, 72.7773, 112.198, 0.0, 0.0, 0.0, 106.134}, 6.0, 38.7463, 0.0},
    {{3.1, 0.8, 2.5, 1.7, 1.7}, {4.60976, 0.0, 2.38855},
     {57.8042, 69.4325, 118.352, 0.0, 0.0, 0.0, 87.5253}, 2.58428, 18.6688, 0.0},
    {{2.7, 0.2, 3.2, 0.3, 0.3}, {0.524772, 0.0, 0.231145},
     {49.8831, 70.8113, 90.2666, 0.0, 0.0, 0.0, 89.7456}, 18.5865, 117.121, 0.0},
    {{3.1, 0.7, 2.8, 0.3, 1.7}, {3.18139, -0.1225, 1.62251},
     {56.3019, 72.2535, 119.838, 2.72761, -7.35011, 1.61767, 105.092}, 3.97384, 26.5495, 0.1064},
    {{2.8, 0.3, 3.1, 1.7, 0.3}, {1.36345, 0.0525, 0.541861},
     {51.7636, 71.0745, 96.4681, -0.527734, 2.81321, -0.285629, 93.8380}, 8.56245, 54.5333, 0.0438}}};
// clang-format on
