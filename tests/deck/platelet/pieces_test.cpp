// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Flows in pieces: parts of a series, parallel files, blocks, and their ghost cells.

#include "flows.h"
#include "utils.h"

using testing::HasSubstr;

namespace {

const char *const ONE_CHANNEL = "walls:\n  inlet facing -x, at x = 0 and y from 0 to 100\n"
                                "  outlet facing +x, at x = 100 and y from 0 to 100\n";

std::string multiblock(const std::string &name, const Names &files)
{
  std::string text = "<VTKFile type=\"vtkMultiBlockDataSet\"><vtkMultiBlockDataSet>\n"
                     "<DataSet index=\"0\" name=\"empty\"/>\n";
  for (const std::string &file : files)
    text += fmt::format("<Block><DataSet index=\"0\" file=\"{}\"/></Block>\n",
                        file.substr(file.rfind('/') + 1));
  return scratch_file(name, text + "</vtkMultiBlockDataSet></VTKFile>\n");
}

// Three by two blocks of a lattice of 12 by 10 nodes that fills the vessel, laid out as OpenLB does
// it: own nodes count from 0, the origin has six digits, and padding outside the fluid or
// beyond the first ring is not a number.
std::string padded_lattice(const std::string &name, const Velocity &u, int padding)
{
  const double dx = 100.0 / 11.0, dy = 100.0 / 9.0;
  Names files;
  for (const int top : {0, 5})
    for (const int left : {0, 4, 8}) {
      std::string values;
      for (int j = top - padding; j < top + 5 + padding; ++j)
        for (int i = left - padding; i < left + 4 + padding; ++i) {
          const bool fresh = i >= std::max(left - 1, 0) && i < std::min(left + 5, 12) &&
                             j >= std::max(top - 1, 0) && j < std::min(top + 6, 10);
          const XY at = fresh ? u(i * dx, j * dy) : XY{NAN, NAN};
          values += fmt::format("{} {} 0\n", at[0], at[1]);
        }
      files.push_back(scratch_file(
          fmt::format("{}-{}.vti", name, files.size()),
          fmt::format(R"(<VTKFile type="ImageData"><ImageData WholeExtent="{0} {1} {0} {2} 0 0"
              Origin="{3:.6g} {4:.6g} 0" Spacing="{5} {6} 1"><Piece Extent="{0} {1} {0} {2} 0 0">
              <PointData><DataArray type="Float64" Name="velocity" NumberOfComponents="3"
              format="ascii">{7}</DataArray></PointData></Piece></ImageData></VTKFile>)",
                      -padding, 3 + padding, 4 + padding, left * dx, top * dy, dx, dy, values)));
    }
  return multiblock(name + ".vtm", files);
}

// Half of the channel, and one row of the other half whose cells have that mark.
std::string half_with_ghosts(bool upper, const std::string &mark)
{
  const Grid grid{poiseuille, 28, {0, upper ? 25.0 : 0.0}, {100, upper ? 100.0 : 75.0}, 1, 3};
  std::string text = text_of(grid.write("half.ascii.vtu"));
  const std::string tag = "<CellData>";
  text.insert(text.find(tag) + tag.size(),
              R"(<DataArray type="UInt8" Name="vtkGhostType" format="ascii">)" +
                  (upper ? mark + " 0 0" : "0 0 " + mark) + "</DataArray>");
  return scratch_file(upper ? "upper.vtu" : "lower.vtu", text);
}

}    // namespace

TEST(PlateletFiles, PiecesWithHangingNodesAreOneFlow)
{
  Grid{poiseuille, 28, {0, 0}, {40, 100}, 2, 3}.write("left.vtu");
  Grid{poiseuille, 22, {40, 0}, {100, 100}, 3, 7}.write("right.vtu");
  const std::string parts = scratch_file("parts.pvd", R"(<VTKFile type="Collection"><Collection>
      <DataSet timestep="0" part="0" file="left.vtu"/><DataSet timestep="0" part="1" file="right.vtu"/>
      </Collection></VTKFile>)");
  const std::string parallel = scratch_file("whole.pvtu", R"(<VTKFile type="PUnstructuredGrid">
      <PUnstructuredGrid GhostLevel="0">
      <PPointData><PDataArray type="Float64" Name="velocity" NumberOfComponents="3"/></PPointData>
      <PPoints><PDataArray type="Float64" NumberOfComponents="3"/></PPoints>
      <Piece Source="left.vtu"/><Piece Source="right.vtu"/></PUnstructuredGrid></VTKFile>)");
  for (const std::string &file : {parts, parallel}) {
    Deck deck(vessel() + platelet_at(10, 50) + flow_fix(file) + "run 300");
    EXPECT_NEAR(deck.discs("x").at(1)[0], 85.0, 1e-9);
  }
}

TEST(PlateletFiles, PiecesOfAGridAreOneFlow)
{
  const auto piece = [](const std::string &name, const std::string &extent) {
    scratch_file(name, R"(<VTKFile type="ImageData"><ImageData WholeExtent=")" + extent +
                           R"(" Origin="0 0 0" Spacing="50 100 1"><Piece Extent=")" + extent +
                           R"("><PointData>
        <DataArray type="Float64" Name="velocity" NumberOfComponents="2" format="ascii">
        0.01 0 0.01 0 0.01 0 0.01 0</DataArray></PointData></Piece></ImageData></VTKFile>)");
    return R"(<Piece Extent=")" + extent + R"(" Source=")" + name + R"("/>)";
  };
  const std::string file =
      scratch_file("whole.pvti", R"(<VTKFile type="PImageData">
      <PImageData WholeExtent="0 2 0 1 0 0" GhostLevel="0" Origin="0 0 0" Spacing="50 100 1">
      <PPointData><PDataArray type="Float64" Name="velocity" NumberOfComponents="2"/></PPointData>)" +
                                     piece("left.vti", "0 1 0 1 0 0") +
                                     piece("right.vti", "1 2 0 1 0 0") + "</PImageData></VTKFile>");
  for (const double x : {25.0, 75.0}) {
    Deck deck(vessel() + platelet_at(x, 50) + flow_fix(file) + "run 0");
    EXPECT_NEAR(deck.platelets("ux").at(1)[0], 0.01, 1e-15);
  }
}

TEST(PlateletFiles, BlocksAreOneFlowWithoutTheirPatches)
{
  const std::string patch = scratch_file("patch.vtk", R"(# vtk DataFile Version 3.0
      inlet, without a velocity
      ASCII
      DATASET POLYDATA
      POINTS 2 float 0 0 0 0 100 0
      LINES 1 3 2 0 1
      )");
  const std::string file =
      multiblock("mixed.vtm", {Grid{linear, 9, {0, 0}, {40, 100}}.write("first.vti"), patch,
                               Grid{linear, 22, {40, 0}, {100, 100}}.write("second.vtu")});
  EXPECT_LT(field_error(file, linear), 1e-9);
}

TEST(PlateletFiles, PaddingOfALatticeIsNoFluid)
{
  for (const int padding : {1, 2}) {
    EXPECT_LT(field_error(padded_lattice("lattice", linear, padding), linear), 1e-9);
    Deck deck(vessel("f f p", "-20 120 -20 120") + platelet_at(50, 50) + platelet_at(50, -3) +
              flow_fix(padded_lattice("lattice", poiseuille, padding), "outside delete") +
              "run 300");
    EXPECT_THAT(deck.log(), HasSubstr(ONE_CHANNEL));
    EXPECT_EQ(deck.value("f_flow[1]"), 1.0);
    EXPECT_EQ(deck.value("f_flow[2]"), 1.0);
  }
}

TEST(PlateletFiles, SeriesOfBlocksThatCountsSteps)
{
  const auto uniform = [](double, double) { return XY{1e-3, 0.0}; };
  const std::string series = collection("blocks.pvd", {{0.0, padded_lattice("early", still, 1)},
                                                       {400, padded_lattice("late", uniform, 1)}});
  Deck deck(vessel() + platelet_at(10, 50) + flow_fix(series, "timestep 250") + "run 400");
  EXPECT_NEAR(deck.discs("x").at(1)[0], 10.0 + 0.5 * 1e-3 * 1e5, 1e-9);
}

// A cell that counted twice would add to the flux, and move a recycled platelet off its streamline.
TEST(PlateletFiles, OverlappingCellsCountOnce)
{
  for (const char *mark : {"1", "0"}) {
    const Names halves = {half_with_ghosts(false, mark), half_with_ghosts(true, mark)};
    Deck deck(vessel() + "create_platelets 1 random 200 1 box shape 3 0.5 3 1 1\n" +
              flow_fix(multiblock("halves.vtm", halves), "outlet recycle"));
    const Table before = deck.discs("y");
    deck << "run 500";
    EXPECT_LT(difference(before, deck.discs("y")), 3e-4) << mark;
    EXPECT_GT(deck.value("f_flow[1]"), 100.0);
    EXPECT_THAT(deck.log(), HasSubstr(ONE_CHANNEL));
  }
}

TEST(PlateletFiles, GhostCellsGiveNoVelocity)
{
  const std::string lower = half_with_ghosts(false, "1");
  Deck deck(vessel() + platelet_at(50, 40) + platelet_at(50, 60) + flow_fix(lower));
  EXPECT_THAT(deck.error_of("run 0"), HasSubstr("platelet 2 at (50, 60) is outside the flow"));
}

TEST(PlateletInput, BlocksInDifferentPlanes)
{
  const std::string file = padded_lattice("layers", linear, 1);
  std::string block = text_of(file.substr(0, file.size() - 4) + "-3.vti");
  scratch_file("layers-3.vti", block.replace(block.find(" 0\" Spacing"), 2, " 50"));
  expect_errors(vessel(), {{flow_fix(file), "z runs from 0 to 50"}});
}

TEST(PlateletInput, UnfitBlocks)
{
  const std::string good = Grid{shear}.write("block.vtu");
  const std::string whole = text_of(multiblock("whole.vtm", {good}));
  expect_errors(
      vessel(),
      {{flow_fix(multiblock("none.vtm", {})), "none.vtm lists no data set"},
       {flow_fix(multiblock("gap.vtm", {good, "gone.vti"})), "gap.vtm, data set 2: there is no"},
       {flow_fix(scratch_file("cut.vtm", whole.substr(0, whole.size() - 30))), "cut.vtm"},
       {flow_fix(scratch_file("other.vtm", "<VTKFile/>")), "has no vtkMultiBlockDataSet"},
       {flow_fix(multiblock("itself.vtm", {"itself.vtm"})), "itself.vtm"}});
}
