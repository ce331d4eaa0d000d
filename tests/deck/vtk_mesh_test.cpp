// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Meshes that the VTK library wrote: Lagrange cells, pieces, and damaged counts.

#if defined(CARDIAC_VTK)

#include "deck.h"
#include "mesh/anatomy.h"
#include "mesh/mesh_files.h"
#include "util/text.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>
#include <vtkUnstructuredGridWriter.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <random>
#include <regex>
#include <sys/resource.h>

namespace VtkMeshes {

using Cardiac::message;
using Cardiac::Simplex;
using Cardiac::Vec3;
using testing::HasSubstr;
using Map = std::function<Vec3(const Vec3 &)>;
using MeshGrid = vtkSmartPointer<vtkUnstructuredGrid>;

Vec3 stretched(const Vec3 &p)
{
  return {300.0 * p.x, 200.0 * p.y, 100.0 * p.z};
}

// One cell, whose nodes are where the library has them in its unit cell. The fibre is (1, x, 0).
MeshGrid one_cell(int type, int count, const Map &map = stretched)
{
  auto grid = MeshGrid::New();
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkIdList> nodes;
  for (int n = 0; n < count; ++n) nodes->InsertNextId(points->InsertNextPoint(0.0, 0.0, 0.0));
  grid->SetPoints(points);
  grid->InsertNextCell(type, nodes);
  vtkNew<vtkGenericCell> cell;
  grid->GetCell(0, cell);
  vtkNew<vtkDoubleArray> fibers;
  fibers->SetName("fiber");
  fibers->SetNumberOfComponents(3);
  for (std::ptrdiff_t n = 0; n < count; ++n) {
    const Vec3 unit = Vec3::of(cell->GetParametricCoords() + 3 * n), point = map(unit);
    points->SetPoint(n, point.x, point.y, point.z);
    fibers->InsertNextTuple3(1.0, unit.x, 0.0);
  }
  grid->GetPointData()->AddArray(fibers);
  return grid;
}

using Setting = std::function<void(vtkXMLWriter &)>;

std::string as_xml(const MeshGrid &grid, const Setting &set = &vtkXMLWriter::SetDataModeToAscii)
{
  vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(grid);
  writer->WriteToOutputStringOn();
  set(*writer);
  writer->Write();
  return writer->GetOutputString();
}

std::string as_legacy(const MeshGrid &grid, int form, int version)
{
  vtkNew<vtkUnstructuredGridWriter> writer;
  writer->SetInputData(grid);
  writer->SetFileType(form);
  writer->SetFileVersion(version);
  writer->WriteToOutputStringOn();
  writer->Write();
  return writer->GetOutputStdString();
}

std::string changed(const std::string &text, const std::string &from, const std::string &to)
{
  return std::regex_replace(text, std::regex(from), to, std::regex_constants::format_first_only);
}

std::vector<Simplex> mesh_of(const std::string &text, const std::string &name = "cells.vtu")
{
  return Cardiac::read_vtk(scratch_file(name, text), "", "").simplices;
}

std::string refusal_of(const std::string &text, const std::string &name = "cells.vtu")
{
  try {
    mesh_of(text, name);
  } catch (const Cardiac::Failure &failure) {
    return failure.what();
  }
  return "no failure";
}

double size_of(const std::vector<Simplex> &mesh)
{
  double size = 0.0;
  for (const Simplex &simplex : mesh) size += simplex.size();
  return size;
}

std::string with_type(const std::string &xml, int type)
{
  return changed(xml, R"((Name="types"[^>]*>\s*)\d+)", message("$1 ", type));
}

struct LagrangeKind {
  int type, linear;
  double size;
  std::vector<int> counts;    // by order
};
const std::vector<LagrangeKind> LAGRANGE_KINDS{{69, 5, 3e4, {3, 6, 10, 15, 21, 28, 7}},
                                               {70, 9, 6e4, {4, 9, 16, 25, 36, 49}},
                                               {71, 10, 1e6, {4, 10, 20, 35, 56, 84, 15}},
                                               {72, 12, 6e6, {8, 27, 64, 125, 216, 343}},
                                               {73, 13, 3e6, {6, 18, 40, 75, 126, 196}}};

TEST(Mesh, LagrangeCellsOfEveryOrderAreCovered)
{
  std::mt19937 dice(71);
  std::uniform_real_distribution<double> share(0.0, 0.33);
  for (const auto &[type, linear, size, counts] : LAGRANGE_KINDS)
    for (const int count : counts) {
      const std::vector<Simplex> mesh = mesh_of(as_xml(one_cell(type, count)));
      EXPECT_NEAR(size_of(mesh) / size, 1.0, 1e-9) << type << " " << count;
      const Cardiac::Anatomy anatomy(mesh, 1e-3);
      for (int trial = 0; trial < 40; ++trial)
        EXPECT_TRUE(anatomy.at(stretched({share(dice), share(dice), type > 70 ? share(dice) : 0})));
    }
}

TEST(Mesh, LinearLagrangeCellsFillAsLinearOnesDo)
{
  for (const auto &[type, linear, size, counts] : LAGRANGE_KINDS) {
    const std::string xml = as_xml(one_cell(type, counts[0]));
    const auto discs = [](const std::string &text) {
      return Deck(space("-50 350 -50 250 -50 150") + "create_cells 1 mesh " +
                  scratch_file("cell.vtu", text))
          .discs("x y z");
    };
    EXPECT_EQ(discs(xml), discs(with_type(xml, linear))) << type;
  }
}

// A quarter of a ring with radii 1 and 2, whose area is 3/4 pi. With n chords it is 3/2 n
// sin(pi/2n).
TEST(Mesh, LagrangeCellsAreCurvedAndTheirFibersTurn)
{
  const Map ring = [](const Vec3 &p) {
    return Vec3{(1.0 + p.y) * std::cos(M_PI_2 * p.x), (1.0 + p.y) * std::sin(M_PI_2 * p.x), p.z};
  };
  for (const int n : {2, 3, 5}) {
    for (const auto &[type, count] : {std::pair(70, (n + 1) * (n + 1)), {72, std::pow(n + 1, 3)}}) {
      const std::vector<Simplex> mesh = mesh_of(as_xml(one_cell(type, count, ring)));
      EXPECT_NEAR(size_of(mesh), 1.5 * n * std::sin(M_PI_2 / n), 1e-9) << type << " " << n;
      for (const Simplex &s : mesh)
        EXPECT_NEAR(s.fiber.y / s.fiber.x, std::atan2(s.middle().y, s.middle().x) / M_PI_2,
                    0.2 / n);
    }
  }
}

TEST(Mesh, SerendipityCellsMayHaveLagrangeTypes)
{
  for (const auto &[type, count, given, size] :
       {std::tuple(23, 8, 70, 6e4), {25, 20, 72, 6e6}, {26, 15, 73, 3e6}})
    EXPECT_NEAR(size_of(mesh_of(with_type(as_xml(one_cell(type, count)), given))), size, 1e-6);
  const Map tapered = [](const Vec3 &p) { return Vec3{p.x * (1.0 - p.z), p.y * (1.0 - p.z), p.z}; };
  EXPECT_NEAR(size_of(mesh_of(with_type(as_xml(one_cell(27, 13, tapered)), 14))), 1.0 / 3.0, 1e-12);
}

TEST(Mesh, LagrangeOrdersMustFitThePoints)
{
  const auto with_orders = [](const std::string &orders) {
    return message(R"(<VTKFile type="UnstructuredGrid" version="2.2"><UnstructuredGrid>
<Piece NumberOfPoints="6" NumberOfCells="1"><Points>
<DataArray type="Float32" NumberOfComponents="3" format="ascii">0 0 0 4 0 0 4 1 0 0 1 0 2 0 0 2 3 0
</DataArray></Points><Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3 4 5
</DataArray><DataArray type="Int32" Name="offsets" format="ascii">6</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">70</DataArray></Cells>
<CellData HigherOrderDegrees="orders">
<DataArray type="Float32" Name="fiber" NumberOfComponents="2" format="ascii">1 0</DataArray>
<DataArray type="Float64" Name="orders" NumberOfComponents="3" format="ascii">)",
                   orders, "</DataArray></CellData></Piece></UnstructuredGrid></VTKFile>");
  };
  EXPECT_EQ(size_of(mesh_of(with_orders("2 1 0"))), 8.0);
  for (const char *orders : {"2 2 0", "5 0 0", "-3 -4 0", "1.4 1.5 0"})
    EXPECT_THAT(refusal_of(with_orders(orders)), HasSubstr("do not fit its HigherOrderDegrees"));
  for (const int type : {69, 70, 71, 72, 73, 77})
    EXPECT_THAT(refusal_of(with_type(as_xml(one_cell(14, 5)), type)),
                HasSubstr(message("cell 0 of type ", type, " with 5 points is no")));
}

std::string cell_marked(const std::string &name, const char *type, int mark, double shift)
{
  const Map shifted = [&](const Vec3 &p) { return p + Vec3{shift, 0.0, 0.0}; };
  return changed(as_xml(one_cell(72, 8, shifted)), "<CellData>",
                 message("$&<DataArray type=\"", type, "\" Name=\"", name, "\" format=\"ascii\">",
                         mark, "</DataArray>"));
}

TEST(Mesh, GhostCellsCountOnce)
{
  scratch_file("own.vtu", as_xml(one_cell(72, 8, [](const Vec3 &p) { return p; })));
  const std::string list = R"(<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>
<Piece Source="own.vtu"/><Piece Source="copy.vtu"/><Piece Source="next.vtu"/><Piece Source="none.vtu"/>
</PUnstructuredGrid></VTKFile>)";
  scratch_file("none.vtu", as_xml(MeshGrid::New()));
  for (const auto &[name, type] : {std::pair("vtkGhostType", "UInt8"),
                                   {"vtkGhostType", "Int64"},
                                   {"vtkGhostLevels", "UInt8"}}) {
    scratch_file("copy.vtu", cell_marked(name, type, 1, 0.0));
    scratch_file("next.vtu", cell_marked(name, type, 0, 1.0));
    EXPECT_NEAR(size_of(mesh_of(list, "all.pvtu")), 2.0, 1e-12) << name << type;
  }
}

// Three squares in a row. Each piece has the middle one, and one of them as a copy.
TEST(Mesh, OverlappingPiecesOfAGridLeaveNoHole)
{
  const auto piece = [](const char *name, const char *extent, const char *marks) {
    scratch_file(name,
                 message(R"(<VTKFile type="ImageData" version="2.2"><ImageData WholeExtent=")",
                         extent, R"("><Piece Extent=")", extent, R"("><CellData>
<DataArray type="UInt8" Name="vtkGhostType" format="ascii">)",
                         marks, "</DataArray></CellData></Piece></ImageData></VTKFile>"));
    return message("<Piece Extent=\"", extent, "\" Source=\"", name, "\"/>");
  };
  for (const bool left_owns : {true, false}) {
    const std::string list =
        R"(<VTKFile type="PImageData" version="2.2"><PImageData WholeExtent="0 3 0 1 0 0" GhostLevel="1">
<PCellData><PDataArray type="UInt8" Name="vtkGhostType"/></PCellData>)" +
        piece("left.vti", "0 2 0 1 0 0", left_owns ? "0 0" : "0 1") +
        piece("right.vti", "1 3 0 1 0 0", left_owns ? "1 0" : "0 0") + "</PImageData></VTKFile>";
    EXPECT_EQ(
        size_of(Cardiac::read_vtk(scratch_file("row.pvti", list), std::nullopt, "").simplices),
        3.0);
  }
}

TEST(Mesh, ASeriesGivesItsEarliestMeshWithFibers)
{
  const std::string solid = as_xml(one_cell(71, 4));
  scratch_file("bare.vtu", changed(solid, "\"fiber\"", "\"sheet\""));
  scratch_file("first.vtu", solid);
  scratch_file("part.vtu", as_xml(one_cell(73, 6)));
  const std::string series = R"(<VTKFile type="Collection"><Collection>
<DataSet timestep="10" part="0" file="later.vtu"/><DataSet timestep="9" part="0" file="bare.vtu"/>
<DataSet timestep="9" part="0" file="first.vtu"/><DataSet timestep="9" part="1" file="part.vtu"/>
</Collection></VTKFile>)";
  EXPECT_NEAR(size_of(mesh_of(series, "series.pvd")), 4e6, 1e-6);
  EXPECT_THAT(refusal_of(changed(series, "first", "bare"), "series.pvd"),
              HasSubstr("or give a direction with the keyword fiber"));
  EXPECT_THAT(refusal_of(changed(series, "10", "1,5"), "series.pvd"),
              HasSubstr("series.pvd, data set 1: '1,5' has a decimal comma"));
}

std::vector<std::string> in_every_encoding(const MeshGrid &grid)
{
  std::vector<std::string> files{as_xml(grid)};
  for (int way = 0; way < 48; ++way)
    files.push_back(as_xml(grid, [&](vtkXMLWriter &writer) {
      writer.SetDataMode(way % 3 == 0 ? vtkXMLWriter::Binary : vtkXMLWriter::Appended);
      writer.SetEncodeAppendedData(way % 3 == 1);
      writer.SetCompressorType(way / 3 % 4);
      writer.SetHeaderType(way / 12 % 2 ? 64 : 32);
      writer.SetByteOrder(way / 24);
      writer.SetBlockSize(216);    // full blocks, and partial ones
    }));
  return files;
}

long peak_megabytes()
{
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1024;
}

TEST(Mesh, DamagedCountsInXmlCostNoMemory)
{
  const long before = peak_megabytes();
  for (const std::string &xml : in_every_encoding(one_cell(72, 27))) {
    EXPECT_NEAR(size_of(mesh_of(xml)), 6e6, 1e-6) << xml;
    EXPECT_THAT(refusal_of(changed(xml, "Points=\"27", "Points=\"28")), HasSubstr("is damaged"));
    for (const char *count : {"Points", "Cells", "Components"})
      for (const char *value : {"2000000000", "-1"})
        EXPECT_THAT(
            refusal_of(changed(xml, message(count, "=\"\\d+"), message(count, "=\"", value))),
            HasSubstr("cells.vtu is damaged at line "));
  }
  const std::string packed = as_xml(one_cell(72, 27), &vtkXMLWriter::SetDataModeToBinary);
  EXPECT_THAT(refusal_of(changed(packed, "AQAAAA", "AQAAfw")), HasSubstr("compressed blocks"));
  EXPECT_THAT(refusal_of(changed(packed, "==eJ", "==aJ")), HasSubstr("data array \"fiber\""));
  EXPECT_LT(peak_megabytes(), before + 200);
}

TEST(Mesh, DamagedCountsInLegacyFilesCostNoMemory)
{
  const long before = peak_megabytes();
  for (const int form : {VTK_ASCII, VTK_BINARY})
    for (const int version : {42, 51}) {
      const std::string text = as_legacy(one_cell(71, 10), form, version);
      EXPECT_NEAR(size_of(mesh_of(text)), 1e6, 1e-6);
      for (const std::string heading :
           {"POINTS", "CELLS", "CELLS \\d+", "CELL_TYPES", "FieldData", "fiber", "fiber 3"})
        for (const std::string value : {"300000000", "-5"})
          EXPECT_THAT(refusal_of(changed(text, "(" + heading + ") \\d+", "$1 " + value)),
                      HasSubstr("do not fit the"))
              << heading;
    }
  const std::string text = as_legacy(one_cell(71, 4), VTK_ASCII, 42);
  EXPECT_THAT(refusal_of("\n" + changed(text, " 300 ", " x ")), HasSubstr("At line 7, VTK says"));
  EXPECT_LT(peak_megabytes(), before + 200);
}

TEST(Mesh, ALegacyCellCannotOutrunItsList)
{
  const std::string text = as_legacy(one_cell(10, 4), VTK_ASCII, 42);
  for (const std::string count : {"5", "9000000", "-5"})
    EXPECT_THAT(refusal_of(changed(text, "\n4 0 1", message("\n", count, " 0 1"))),
                HasSubstr(message("a cell's points, ", count, ", does not fit")));
  std::string binary = as_legacy(one_cell(10, 4), VTK_BINARY, 42);
  binary[binary.find('\n', binary.find("CELLS")) + 2] = 1;
  EXPECT_THAT(refusal_of(binary), HasSubstr("a cell's points, 65540, does not fit"));
}

TEST(Mesh, DamagedPolyhedraAreRefused)
{
  const std::string faces = "4 3 0 1 2 3 0 1 3 3 0 2 3 3 1 2 3";
  const std::string head = "\ncell\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n"
                           "0 0 0 1 0 0 0 1 0 0 0 1\nCELLS ";
  const std::string old = "# vtk DataFile Version 4.2" + head + "1 18\n17 ";
  const std::string recent = "# vtk DataFile Version 5.1" + head +
                             "2 17\nOFFSETS vtktypeint64\n0 17\nCONNECTIVITY vtktypeint64\n";
  for (const std::string &start : {old, recent}) {
    const std::string text =
        start + faces + "\nCELL_TYPES 1\n42\nCELL_DATA 1\nVECTORS fiber float\n1 0 0\n";
    EXPECT_THAT(refusal_of(text), HasSubstr("cell 0 is a polyhedron"));
    for (const char *counts : {"5 3 0 1 2", "900000 3 0 1 2", "4 900000 0 1 2", "4 -3 0 1 2"})
      EXPECT_THAT(refusal_of(changed(text, "4 3 0 1 2", counts)),
                  HasSubstr("a polyhedron's faces"));
  }
  const std::string lists = message(
      R"(<DataArray type="Int64" Name="faces" format="ascii">40000000)", faces, "</DataArray>",
      R"(<DataArray type="Int64" Name="faceoffsets" format="ascii">17</DataArray></Cells>)");
  const std::string xml = as_xml(one_cell(10, 4), &vtkXMLWriter::SetDataModeToAscii);
  EXPECT_THAT(refusal_of(changed(changed(xml, R"(>\s+10\s+<)", ">42<"), "</Cells>", lists)),
              HasSubstr("cell 0 is a polyhedron"));
}

TEST(Mesh, EndlessNestingIsRefused)
{
  std::string xml = "<VTKFile>";
  for (int depth = 0; depth < 200000; ++depth) xml += "<a><b/>";
  EXPECT_THAT(refusal_of(xml), HasSubstr("damaged at line 1: its elements are nested"));
}

TEST(Mesh, CountsAreHeldAgainstTheirOwnArray)
{
  const std::string packed = as_xml(one_cell(72, 27), &vtkXMLWriter::SetDataModeToBinary);
  EXPECT_THAT(refusal_of(changed(packed, "Cells=\"1", "Cells=\"100000")),
              HasSubstr("cannot have 100000 values"));
  const std::string text = as_legacy(one_cell(10, 4), VTK_ASCII, 42);
  EXPECT_THAT(refusal_of(changed(text, "fiber 3 \\d+ \\w+", "2a 1 100000000 string")),
              HasSubstr("do not fit the"));
}

TEST(Mesh, DamagedGridsAndFieldsAreRefused)
{
  const std::string head = "# vtk DataFile Version 3.0\ngrid\nASCII\nDATASET STRUCTURED_POINTS\n";
  const std::string square = "DIMENSIONS 2 2 1\nORIGIN 0 0 0\nSPACING 2 3 1\n";
  EXPECT_EQ(
      size_of(
          Cardiac::read_vtk(scratch_file("bare.vtk", head + square), std::nullopt, "").simplices),
      6.0);
  EXPECT_THAT(refusal_of(head + "DIMENSIONS 400000000 2 1\n"), HasSubstr("damaged at line 5"));
  EXPECT_THAT(refusal_of(head + "FIELD f 1\ntime 1 1 duble\n2\n" + square),
              HasSubstr("At line 6, VTK says: Unsupported data type"));
  EXPECT_THAT(refusal_of(std::regex_replace(head, std::regex("\n"), "\r")), HasSubstr("CR alone"));
  const auto image = [](const char *extent) {
    return message(R"(<VTKFile type="ImageData"><ImageData WholeExtent=")", extent,
                   R"("><Piece Extent=")", extent, R"("/></ImageData></VTKFile>)");
  };
  EXPECT_THAT(refusal_of(image("9 0 0 1 0 0")), HasSubstr("WholeExtent cannot have -9 steps"));
  EXPECT_THAT(refusal_of(changed(image("0 2 0 1 0 0"), "0 2", "0 9")), HasSubstr("no Piece has 7"));
  expect_errors(
      space("0 9 0 9 0 9"),
      {{"create_cells 1 mesh " + scratch_file("vast.vti", image("0 999 0 999 0 999")) + " fiber 0",
        "has over 10000000 triangles"}});
}

TEST(Mesh, WellCompressedFilesAreNotTakenForDamaged)
{
  const MeshGrid grid = one_cell(71, 4);
  vtkNew<vtkDoubleArray> zeros;
  zeros->SetName("zeros");
  zeros->SetNumberOfTuples(400000);
  zeros->Fill(0.0);
  grid->GetFieldData()->AddArray(zeros);
  const std::string xml = as_xml(grid, [](vtkXMLWriter &writer) { writer.SetBlockSize(1 << 22); });
  EXPECT_LT(xml.size(), 10000U);
  EXPECT_NEAR(size_of(mesh_of(xml)), 1e6, 1e-6);
}

}    // namespace VtkMeshes

#endif
