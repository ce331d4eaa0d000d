// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Cells from meshes, and conductances from velocities.

#include "deck.h"

#include "fmt/format.h"

#include <cmath>
#include <regex>

using testing::HasSubstr;

namespace {

// A brick of 600 x 160 x 96 um. Its points 0 to 3 are the floor, and 4 to 7 lie above them.
const char *const CORNERS =
    "0 0 0\n600 0 0\n600 160 0\n0 160 0\n0 0 96\n600 0 96\n600 160 96\n0 160 96\n";

std::string carp(const std::string &elements, const std::string &fibers,
                 const std::string &points = std::string("8\n") + CORNERS)
{
  scratch_file("mesh.elem", elements);
  scratch_file("mesh.lon", fibers);
  return "create_cells 1 mesh " + scratch_file("mesh.pts", points) + " ";
}

std::string room()
{
  return space("-100 700 -100 300 -100 200", "f f f", 2);
}

double logged(Deck &deck, const std::string &before)
{
  const std::string log = deck.log();
  std::smatch match;
  return std::regex_search(log, match, std::regex(before + " ([-+.e0-9]+)")) ? std::stod(match[1])
                                                                             : NAN;
}

// In um/us, between two planes that are normal to an axis.
double plane_speed(Deck &deck, const std::string &axis, double from, double to)
{
  deck << fmt::format(
      "variable lit atom {0}<0.5*{1}\ngroup lit variable lit\nfix pace lit cardiac/stimulus 4000 0 "
      "2000\n"
      "fix act all cardiac/activation\ncompute place all property/atom {0}\nrun 6000",
      axis, from);
  double n = 0.0, x = 0.0, t = 0.0, xx = 0.0, xt = 0.0;
  for (const auto &[id, row] : deck.per_cell({"c_place", "f_act[1]"})) {
    if (row[0] < from || row[0] > to) continue;
    n += 1.0;
    x += row[0];
    t += row[1];
    xx += row[0] * row[0];
    xt += row[0] * row[1];
  }
  return (n * xx - x * x) / (n * xt - x * t);
}

}    // namespace

TEST(Mesh, EveryKindOfSolidFillsTheSameBrick)
{
  const std::string two = "1\n1 0 0\n1 0 0\n", three = two + "1 0 0\n";
  const std::vector<std::pair<std::string, std::string>> meshes{
      {"1\nHx 0 1 2 3 4 5 6 7 1\n", "1\n1 0 0\n"},
      {"1\nHx 0 1 2 3 4 7 6 5\n", "2\n-2 0 0 0 1 0\n"},
      {"2\nPr 0 1 2 4 5 6 1\nPr 0 2 3 4 7 6 1\n", two},
      {"3\nPy 0 1 2 3 6 1\nPy 0 4 5 1 6 1\nPy 0 3 7 4 6 1\n", three},
      {"5\nTt 0 1 3 4 1\nTt 1 2 3 6 1\nTt 1 4 5 6 1\nTt 3 4 6 7 1\nTt 1 3 4 6 1\n",
       three + "1 0 0\n1 0 0\n"}};
  for (const auto &[elements, fibers] : meshes) {
    Deck deck(room() + carp(elements, fibers) + "\ncreate_contacts all 3");
    EXPECT_EQ(logged(deck, "of its volume,"), 600.0 * 160.0 * 96.0) << elements;
    double volume = 0.0;
    for (const auto &[id, cell] : deck.cells("volume angle elevation")) {
      volume += cell[0];
      EXPECT_NEAR(std::sin(cell[1] * M_PI / 180.0), 0.0, 1e-12);
      EXPECT_EQ(cell[2], 0.0);
    }
    EXPECT_NEAR(logged(deck, "packing density"), volume / (600.0 * 160.0 * 96.0), 1e-3);
    EXPECT_GT(logged(deck, "packing density"), 0.6);
    EXPECT_THAT(deck.log(), HasSubstr(" 1 island"));
    for (const auto &[id, d] : deck.discs("x y z"))
      EXPECT_TRUE(std::abs(d[0] - 300.0) < 300.001 && std::abs(d[1] - 80.0) < 80.001 &&
                  std::abs(d[2] - 48.0) < 48.001);
  }
}

// No header in the fibres, tags with a point, and a line among the triangles.
TEST(Mesh, TagsOfAQuirkySurfaceBecomeTypes)
{
  const std::string command =
      carp("3\r\nTr 0 1 2 4.0\r\nLn 0 6 9.0\r\nTr 0 2 3 7.0", "1 0 0\n0 0 1\n\n1\t0 0\n") +
      "tag 9 0 ";
  Deck deck(room() + command + "tag 7 2");
  EXPECT_EQ(logged(deck, "of its area,"), 600.0 * 160.0);
  for (const auto &[id, d] : deck.discs("x y z type")) {
    EXPECT_EQ(d[2], 0.0);
    const double above = d[1] - d[0] * 160.0 / 600.0;
    EXPECT_TRUE(std::abs(above) < 15.0 || d[3] == (above > 0.0 ? 2 : 1));
  }
  Deck half(room() + command + "tag 7 0");
  EXPECT_THAT(half.log(), HasSubstr("1 more are left empty"));
  EXPECT_GT(half.value("atoms"), 0.45 * deck.value("atoms"));
  for (const auto &[id, d] : half.discs("x y")) EXPECT_LT(d[1] - d[0] * 160.0 / 600.0, 4.5);
  Deck flat(box("-100 700 -100 300") + command);
  EXPECT_EQ(flat.value("atoms"), deck.value("atoms"));
}

TEST(Mesh, CellsFollowACurvedSurface)
{
  constexpr int STRIPS = 90;
  std::string points = fmt::format("{}\n", 2 * STRIPS), elements = fmt::format("{}\n", STRIPS),
              fibers;
  for (int n = 0; n < STRIPS; ++n) {
    const double at = 2.0 * M_PI * n / STRIPS, middle = at + M_PI / STRIPS;
    points += fmt::format("{0} 0 {1}\n{0} 0.2 {1}\n", 0.8 * std::cos(at), 0.8 * std::sin(at));
    elements += fmt::format("Qd {} {} {} {}\n", 2 * n, 2 * n + 1, 2 * ((n + 1) % STRIPS) + 1,
                            2 * ((n + 1) % STRIPS));
    fibers += fmt::format("{} 0 {}\n", -std::sin(middle), std::cos(middle));
  }
  const std::string commands = space("-900 900 -50 250 -900 900") + carp(elements, fibers, points) +
                               "scale 1000\ncreate_contacts all 3";
  Deck deck(commands), alone(commands, MPI_COMM_SELF);
  EXPECT_GT(logged(deck, "packing density"), 0.8);
  EXPECT_THAT(deck.log(), HasSubstr(" 1 island"));
  for (const auto &[id, d] : deck.discs("x z")) EXPECT_NEAR(std::hypot(d[0], d[1]), 800.0, 4.5);
  EXPECT_EQ(deck.discs("x y z"), alone.discs("x y z"));
}

TEST(Mesh, VtkGivesTheCellsOfOpenCarp)
{
  const std::string head = std::string("# vtk DataFile Version 3.0\nbrick\nASCII\nDATASET "
                                       "UNSTRUCTURED_GRID\nPOINTS 8 double\n") +
                           CORNERS +
                           "CELLS 2 8\n3 0 1 2\n3 0 2 3\nCELL_TYPES 2\n5\n5\n"
                           "CELL_DATA 2\nSCALARS elemTag int\nLOOKUP_TABLE default\n4\n7\n";
  Deck expected(room() + carp("2\nTr 0 1 2 4\nTr 0 2 3 7\n", "1 1 0\n1 1 0\n") + "tag 7 2");
  std::string on_points = "POINT_DATA 8\nVECTORS f0 double\n";
  for (int n = 0; n < 4; ++n) on_points += "1 1 0\n-1 -1 0\n";
  for (const auto &[fibers, keyword] :
       {std::pair<std::string, std::string>("VECTORS fiber double\n1 1 0\n1 1 0\n", ""),
        {on_points, "fibers f0"}}) {
    const std::string command =
        "create_cells 1 mesh " + scratch_file("mesh.vtk", head + fibers) + " tag 7 2 ";
#if defined(CARDIAC_VTK)
    Deck deck(fmt::format("{}{}{}", room(), command, keyword));
    EXPECT_LT(difference(expected.discs("x y type"), deck.discs("x y type")), 1e-12);
    expect_errors(room(), {{command + "fibers fibre", "'fibre'"},
                           {command + keyword + " tags elemTags", "elemTag'"}});
#else
    expect_errors(room(), {{command + keyword, "requires a build that found VTK"}});
#endif
  }
}

#if defined(CARDIAC_VTK)
TEST(Mesh, VtkSolidsHaveTheirVolumes)
{
  const auto volume = [](int type, int count, const std::string &points) {
    std::string text =
        fmt::format("# vtk DataFile Version 3.0\n1,5 mm\nASCII\nDATASET UNSTRUCTURED_GRID\n"
                    "POINTS 8 double\n{}CELLS 1 {}\n{} {}",
                    CORNERS, count + 1, count, points);
    for (int middle = 8; middle < count; ++middle) text += " 0";
    text += fmt::format("\nCELL_TYPES 1\n{}\nCELL_DATA 1\nVECTORS fiber double\n1 0 0\n", type);
    Deck deck(room() + "create_cells 1 mesh " + scratch_file("SOLID.VTK", text));
    return logged(deck, "of its volume,") / (600.0 * 160.0 * 96.0);
  };
  EXPECT_NEAR(volume(10, 4, "0 1 3 4"), 1.0 / 6.0, 1e-5);
  EXPECT_NEAR(volume(14, 5, "0 1 2 3 6"), 1.0 / 3.0, 1e-5);
  EXPECT_NEAR(volume(13, 6, "0 2 1 4 6 5"), 0.5, 1e-5);
  for (const auto &[type, count] : {std::pair(12, 8), {29, 27}, {33, 24}})
    EXPECT_NEAR(volume(type, count, "0 1 2 3 4 5 6 7"), 1.0, 1e-5) << type;
}

std::string triangle_with(const std::string &fiber)
{
  return scratch_file("mesh.vtu",
                      R"(<VTKFile type="UnstructuredGrid">
<UnstructuredGrid><Piece NumberOfPoints="3" NumberOfCells="1"><!-- 0,6 mm --><Points>
<DataArray type="Float32" NumberOfComponents="3" format="ascii">0 0 0 600 0 0 0 200 0</DataArray>
</Points><Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">3</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">5</DataArray></Cells><CellData>
<DataArray type="Float32" Name="fiber" NumberOfComponents="3" format="ascii">)" +
                          fiber + "</DataArray></CellData></Piece></UnstructuredGrid></VTKFile>");
}

std::string listing(const std::string &piece)
{
  return scratch_file("mesh.pvtu", R"(<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>
<PPoints><PDataArray type="Float32" NumberOfComponents="3"/></PPoints>
<PCellData><PDataArray type="Float32" Name="fiber" NumberOfComponents="3"/></PCellData>
<Piece Source=")" + piece + R"("/></PUnstructuredGrid></VTKFile>)");
}

TEST(Mesh, NumbersInVtkFilesAreChecked)
{
  const std::string fill = "create_cells 1 mesh ";
  const Table plain = Deck(room() + fill + triangle_with("1 -1 0")).discs("x y");
  for (const bool as_piece : {false, true}) {
    const auto xml = [&](const std::string &fiber) {
      const std::string file = triangle_with(fiber);
      return fill + (as_piece ? listing("mesh.vtu") : file);
    };
    EXPECT_EQ(Deck(room() + xml("1 \u22121 0")).discs("x y"), plain);
    expect_errors(room(), {{xml("1 1 0,5"), "mesh.vtu, line 7: '0,5' has a decimal comma"}});
    expect_errors(room(), {{xml("1, 1, 0"), "mesh.vtu, line 7: '1,' ends in a comma"}});
    expect_errors(room(), {{xml("1 1"), "mesh.vtu is damaged"}});
    expect_errors(room(), {{xml("1\nx\n0"), "mesh.vtu, line 8: 'x' is not a finite number"}});
  }
  const auto marked = [&](const std::string &mark) {
    return fill + triangle_with(R"(1 0 0</DataArray>
<DataArray type="UInt8" Name="vtkGhostType" format="ascii">)" +
                                mark);
  };
  for (const char *mark : {"1", "32"})    // a copy of another piece's cell, and a blanked one
    expect_errors(room(), {{marked(mark), "no surface or volume element"}});
  const std::string list = text_of(listing("mesh.vtu"));
  const auto edited = [&](const char *from, const char *to) {
    return fill + scratch_file("spoilt.pvtu", std::regex_replace(list, std::regex(from), to));
  };
  expect_errors(room(), {{edited("Source", "source"), "a Piece has no Source"}});
  expect_errors(room(), {{edited("Piece", "piece"), "lists no pieces"}});
  expect_errors(room(), {{fill + listing("lost.vtu"), "lost.vtu: No such file"}});
  expect_errors(room(), {{fill + listing("mesh.pvtu"), "mesh.pvtu cannot be a piece"}});
  const std::string legacy =
      "# vtk DataFile Version 3.0\nx\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n0 0 -1,5e2\n";
  expect_errors(room(), {{"create_cells 1 mesh " + scratch_file("mesh.vtk", legacy),
                          "line 6: '-1,5e2' has a decimal comma"}});
}
#endif

TEST(Mesh, EveryFormatGivesTheSameCells)
{
  const std::string fill = room() + "create_cells 1 mesh ";
  const Table expected =
      Deck(room() + carp("2\nTr 0 1 2 4\nTr 0 2 3 7\n", "1 0 0\n1 0 0\n") + "tag 7 2")
          .discs("x y type");
  scratch_file("chaste.node", "4 2\n1 0 0\n2 6 0\n3 6 1.6\n4 0 1.6\n");
  const std::string chaste =
      scratch_file("chaste.ele", "2 3 1\n1 1 2 3 4\n2 1 3 4 7\n") + " scale 100 tag 7 2";
  expect_errors(room(), {{"create_cells 1 mesh " + chaste, "with the keyword fiber"}});
  EXPECT_LT(difference(expected, Deck(fill + chaste + " fiber 0").discs("x y type")), 1e-12);
  const std::string fibers = scratch_file("other.axi", "2\n1 0\n1 0\n");
  EXPECT_LT(difference(expected, Deck(fill + chaste + " fibers " + fibers).discs("x y type")),
            1e-12);
  expect_errors(room(),
                {{"create_cells 1 mesh " + chaste + " fiber 0 fibers " + fibers, "exclude"}});

  Deck binary(fill + source_path("tests/data/mesh/brick.belem") + " tag 11 0 tag 13 0 tag 14 0");
  EXPECT_EQ(logged(binary, "of its volume,"), 600.0 * 160.0 * 96.0);
}

TEST(Mesh, FiberReplacesThoseOfTheFile)
{
  const std::string solid = carp("1\nHx 0 1 2 3 4 5 6 7\n", "not read");
  const Table cells = Deck(room() + solid + "fiber 20 elevation 10").cells("angle elevation");
  EXPECT_GT(cells.size(), 200U);
  for (const auto &[id, cell] : cells) {
    EXPECT_NEAR(std::tan(cell[0] * M_PI / 180.0), std::tan(M_PI / 9.0), 1e-9);
    EXPECT_NEAR(std::abs(cell[1]), 10.0, 1e-9);
  }
  // The plane of points 0, 1, 6 and 7 slopes, and the fibre is laid into it.
  for (const auto &[id, cell] :
       Deck(room() + carp("1\nQd 0 1 6 7\n", "") + "fiber 90").cells("elevation"))
    EXPECT_NEAR(std::abs(cell[0]), std::atan(96.0 / 160.0) * 180.0 / M_PI, 1e-9);
  expect_errors(room(), {{carp("1\nQd 0 1 2 3\n", "") + "elevation 90", "with a fibre along it"}});
}

TEST(Mesh, FiberFromAVariableTurnsWithinAnElement)
{
  Deck deck(box("-100 700 -100 300") + "variable turn atom 0.1*x\n" + carp("1\nQd 0 1 2 3\n", "") +
            "fiber v_turn");
  EXPECT_GT(logged(deck, "packing density"), 0.7);
  deck << "compute x all property/atom x\ncompute angle all cardiac/atom angle\nrun 0";
  for (const auto &[id, cell] : deck.per_cell({"c_x", "c_angle"}))
    EXPECT_NEAR(std::remainder(cell[1] - 0.1 * cell[0], 180.0), 0.0, 6.0);
}

TEST(Mesh, EndingsMayBeInCapitals)
{
  const std::string elements = "1\nTr 0 1 2\n", fibers = "1 0 0\n";
  scratch_file("OLD.PTS", std::string("8\n") + CORNERS);
  scratch_file("OLD.LON", fibers);
  const std::string fill = "create_cells 1 mesh " + scratch_file("OLD.ELEM", elements);
  const Table plain = Deck(room() + carp(elements, fibers)).discs("x y");
  EXPECT_EQ(Deck(room() + fill).discs("x y"), plain);
}

TEST(Mesh, BadFilesAreNamed)
{
  const std::string one = "1\nTr 0 1 2 1\n", along = "1 0 0\n";
  const std::vector<std::array<std::string, 4>> cases{
      {"", along, "", "mesh.elem is empty"},
      {"2\nTr 0 1 2 1\n", along + along, "", "ends after 1 of its 2"},
      {"1\nTr 0 1 8 1\n", along, "",
       "mesh.elem, line 2: a point must be a whole number from 0 to 7"},
      {"1\nTri 0 1 2 1\n", along, "", "'Tr'"},
      {"1\nTt 0 1 2\n", along, "", "takes 4 points"},
      {one, "1\n0,5 0 0\n", "", "decimal comma"},
      {one, along + along, "", "mesh.lon, line 2: there are more than 1"},
      {one, "0 0 1\n", "", "no surface or volume element with a fibre"},
      {one, along, "tag 3 1", "has no tag 3; it has 1"},
      {"1\nTr 0 1 2\n", along, "tag 3 1", "The keyword tags"},
      {one, along, "scale 1000", "beyond the box"},
      {one, along, "scale 0.001", "has room for 0 cells"},
      {one, along, "radius 0.01 discs 1", "may have from 1 to"}};
  for (const auto &[elements, fibers, keywords, cause] : cases)
    expect_errors(room(), {{carp(elements, fibers) + keywords, cause}});
  expect_errors(room(),
                {{"create_cells 1 mesh " + scratch_file("a.msh", "x"), "by its ending neither"}});
  expect_errors(room(), {{"create_cells 1 mesh nowhere", "cannot open nowhere.pts"}});
  expect_errors(box("-100 700 -100 300"), {{carp("1\nTr 0 1 6\n", along), "requires dimension 3"}});
}

TEST(CoarseCells, KeepTheirVelocities)
{
  for (const double size : {1.0, 4.0})
    for (const std::string packing : {"aligned", "brick"})
      for (const bool along : {true, false}) {
        const double length = 100.0 * size, width = 16.0 * size, span = along ? 12000.0 : 2500.0;
        Deck deck(space(fmt::format("0 {} 0 {} 0 {}", along ? span : 2.0 * length,
                                    along ? 2.0 * width : span, 2.0 * width),
                        along ? "f p p" : "p f p") +
                  fmt::format("create_cells 1 region box fiber 0 length {} radius {} packing "
                              "{}\ncreate_contacts all {}\n",
                              length, 0.5 * width, packing, 0.5 * size) +
                  "pair_style cardiac/junction\npair_coeff * * velocity 0.7 0.12\n"
                  "fix cell all cardiac/cell atrial.cell courtemanche\ntimestep 3\n");
        const double speed = plane_speed(deck, along ? "x" : "y", 0.35 * span, 0.7 * span);
        std::printf("%g times life, %s: %.4f\n", size, packing.c_str(), speed);
        EXPECT_NEAR(speed / (along ? 0.7 : 0.12), 1.0, 0.015);
      }
}

TEST(CoarseCells, VelocityIgnoresOtherCellsAndFixes)
{
  const auto fitted = [](const std::string &more, const std::string &fixes) {
    Deck deck(box("-100 3100 -100 400", "f f p", 2) +
              "region row block 0 3000 0 16 INF INF\ncreate_cells 1 region row fiber 0\n" + more +
              "\ncreate_contacts all 0.5\ngroup one type 1\ngroup two type 2\n"
              "pair_style cardiac/junction\npair_coeff * * 0\npair_coeff 1 1 velocity 0.5 0.05\n" +
              fixes + "\ntimestep 4\nrun 0");
    return logged(deck, "entry courtemanche gets");
  };
  const std::string on = " cardiac/cell atrial.cell ", usual = "fix c all" + on + "courtemanche ";
  const std::string guests = "create_cells 2 beside all 0.5 5";
  const double alone = fitted("", usual + "NULL");
  EXPECT_NEAR(alone, 1006.0, 10.0);    // the reference chain has 49.85 cm/s at 1000 nS
  EXPECT_EQ(fitted(guests, usual + "NULL"), alone);
  EXPECT_EQ(fitted(guests, usual + "fibroblast"), alone);
  EXPECT_EQ(
      fitted(guests, "fix a two" + on + "control control\nfix b one" + on + "courtemanche NULL"),
      alone);
  const std::string longer =
      "region far block 0 3000 200 216 INF INF\ncreate_cells 2 region far fiber 0 length 120";
  EXPECT_EQ(fitted(longer, "pair_coeff * * velocity 0.5 0.05\n" + usual + "courtemanche"), alone);
}

TEST(Mesh, ImpossibleVelocitiesAreRefused)
{
  expect_errors(block(4, 3, 3) + CELL + "pair_style cardiac/junction\n",
                {{"pair_coeff * * velocity 70 20\nrun 0", "deck's units"},
                 {"pair_coeff * * velocty 0.7 0.2", "the nearest is 'velocity'"},
                 {"unfix cell\ngroup few molecule 1\ngroup rest subtract all few\n"
                  "fix a few cardiac/cell atrial.cell control scale gNa 0.4\n"
                  "fix b rest cardiac/cell atrial.cell control\n"
                  "pair_coeff * * velocity 0.5 0.08\nrun 0",
                  "fixes differ on type 1"},
                 {"pair_coeff * * velocity 0.7", "the velocity across"},
                 {"pair_coeff * * velocity 0.7 0.6\ntimestep 20\nrun 0", "stable at this step"}});
  expect_errors(block(4, 3, 3, "packing brick") + CELL + "pair_style cardiac/junction\n",
                {{"pair_coeff * * velocity 0.5 0.3\nrun 0", "ratio must be at least 4."}});
}
