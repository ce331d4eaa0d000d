// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Bad input is refused on every rank, with its cause.

#include "flows.h"
#include "utils.h"

#include <random>

using testing::HasSubstr;
using testing::Not;

namespace {

std::string edited(std::string text, const std::string &from, const std::string &to)
{
  return text.replace(text.find(from), from.size(), to);
}

}    // namespace

TEST(PlateletInput, Creation)
{
  const std::string single = "create_platelets 1 single 5 5 0 ";
  expect_errors(
      vessel(),
      {{single, "needs the keyword shape"},
       {single + "shap 3 0.5 3 1 1", "the nearest is 'shape'"},
       {single + "shape 3 0.5 3 1", "alpha_bot is missing"},
       {single + "shape 3 0,5 3 1 1", "decimal comma"},
       {single + "shape 3 -0.5 3 1 1", "Ly must be positive"},
       {single + "shape 3 0.5 3 1 1 resistance 1 1 1 2 0 0 0", "no body has this resistance"},
       {platelet_at(5, 500), "(5, 500, 0) is outside the box"},
       {"create_platelets 3 random 5 1 box", "atom type must be a whole number from 1 to 2"},
       {"create_platelets 1 random 5 1 vein", "region vein does not exist"},
       {"create_platelets 1 random 1e13 1 box", "holds at most"},
       {"region far sphere 500 0 0 1\ncreate_platelets 1 random 5 1 far", "is outside the box"},
       {"region none block 0 100 0 100 INF INF side out\ncreate_platelets 1 random 5 1 none",
        "points fell in region none"},
       {"compute c all platelet/atom kx", "the nearest is 'Kx'"},
       {"compute c all platelet/atom Kx\nrun 0", "Kx requires fix platelet/flow"}});
  const std::string room = "region box block 0 9 0 9 0 9\ncreate_box 1 box\n";
  expect_errors("", {{crowd(1), "box is not yet defined"},
                     {"units micro\n" + room + crowd(1), "requires atom_style platelet"},
                     {"atom_style platelet\n" + room + crowd(1), "requires units micro or si"}});
}

TEST(PlateletInput, Fix)
{
  const std::string file = Grid{shear}.write("shear.vtu");
  const std::string thick = "create_platelets 1 single 90 90 0 shape 3 1.2 3 1 1\n";
  expect_errors(
      vessel() + crowd(5),
      {{"fix f all platelet/flow platelet.net", "the flow is missing"},
       {"fix f all platelet/flow none.net vtk " + file, "cannot open none.net"},
       {flow_fix("none.vtu"), "cannot open none.vtu"},
       {flow_fix(file, "feild u"), "the nearest is 'field'"},
       {flow_fix(file, "field Velocity"), "unknown field 'Velocity'; the nearest is 'velocity'"},
       {flow_fix(file, "viscosity 0"), "viscosity must be positive"},
       {flow_fix(file, "length 2 outlet recycle") + "run 0", "needs the whole mesh in the box"},
       {flow_fix(file) + "fix again all platelet/flow platelet.net vtk " + file + "\nrun 1",
        "some of the same platelets"},
       {flow_fix(file, "length 1e-3") + "run 0", "Check the keyword length"},
       {thick + flow_fix(file),
        "platelet 6: Ly = 1.2 um is outside the network's range, 0.15 to 1"},
       {flow_fix(file) + thick + "run 0", "platelet 6: Ly = 1.2 um is outside"},
       {flow_fix(file) + "variable bad atom 1e308*1e308\nfix push all addforce v_bad 0 0\nrun 2",
        "force or torque that is not finite"}});
  Deck deck(vessel() + thick + flow_fix(file, "extrapolate yes") + "run 0");
  EXPECT_NEAR(deck.platelets("r").at(1)[0], 2.5, 0.1);
}

TEST(PlateletInput, DamagedNetwork)
{
  const std::string good = text_of(source_path("potentials/platelet.net"));
  const std::string flow = " vtk " + Grid{shear}.write("shear.vtu");
  Cases texts = {
      {"", "bad.net is empty"},
      {edited(good, "\nversion 1", "\nversion 2"), "format version 2"},
      {edited(good, "\nrange Ly 0.15", "\nrange Ly 0,15"), "decimal comma"},
      {edited(good, "\nrange Ly 0.15", "\nrange Ly 5"), "run from low to high"},
      {edited(good, "\nlayer 5", "\nlayer 6"), "must have 5 inputs"},
      {edited(good, " tanh\n", " relu\n"), "unknown activation 'relu'"},
      {edited(good, " tanh\n", " tanh\n1 2 nan 4 5 6\n"), "'nan' is not a finite number"},
      {edited(good, " tanh\n", " tanh\n1 2\n"), "needs a bias and 5 weights"},
      {good + "more", "text after 'end'"}};
  for (std::size_t cut = good.find("\nrange"); cut < good.size() - 2; cut += good.size() / 23)
    texts.emplace_back(good.substr(0, cut), "bad.net, line ");
  for (const auto &[text, cause] : texts)
    expect_errors(vessel(),
                  {{"fix f all platelet/flow " + scratch_file("bad.net", text) + flow, cause}});
}

TEST(PlateletInput, UnfitFlow)
{
  const auto with = [](const std::function<void(Grid &)> &change, const char *name) {
    Grid grid{shear, 9};
    change(grid);
    return grid.write(name);
  };
  const std::string good = with([](Grid &) {}, "good.ascii.vtu"), text = text_of(good);
  const auto list = [](const char *name, const std::string &entries) {
    return flow_fix(
        scratch_file(name, "<VTKFile><Collection>" + entries + "</Collection></VTKFile>"));
  };
  const std::string entry = R"(<DataSet timestep="0" file="good.ascii.vtu"/>)";
  expect_errors(
      vessel() + crowd(5),
      {{flow_fix(scratch_file("empty.vtu", "")), "empty.vtu is empty"},
       {flow_fix(scratch_file("text.vtk", "x y u v\n")), "is no VTK file"},
       {flow_fix(scratch_path("")), "is a folder"},
       {flow_fix(with([](Grid &g) { g.components = 1; }, "scalar.vtu")), "it has 1 component"},
       {flow_fix(with([](Grid &g) { g.cell_type = 10; }, "solid.vtu")), "of type 10 (vtkTetra)"},
       {flow_fix(Grid{[](double, double) {
                   return XY{NAN, 0};
                 }}.write("nan.vtu")),
        "not finite at point 0"},
       {flow_fix(scratch_file("tilted.vtu", edited(text, " 0 0 0 20 0 0", " 0 0 7 20 0 0"))),
        "plane of constant z"},
       {flow_fix(scratch_file("wild.vtu", edited(text, " 0 1 2 3 ", " 0 1 2 999 "))),
        "uses point 999"},
       {list("none.pvd", ""), "lists no data set"},
       {list("twice.pvd", entry + entry),
        "data set 2: an earlier one has the same part and timestep"},
       {list("comma.pvd", edited(entry, "\"0\"", "\"0,5\"")), "decimal comma"},
       {flow_fix(collection("gap.pvd", {{0, good}, {1, "gone.vtu"}})),
        "data set 2: there is no file"},
       {flow_fix(collection(
            "moved.pvd", {{0, good}, {1e4, with([](Grid &g) { g.warp = wavy; }, "moved.vtu")}})) +
            "run 9",
        "moved.vtu has another mesh"}});
}

TEST(PlateletInput, TruncatedFlow)
{
  const std::string piece = Grid{shear}.write("piece.vtu");
  Names files = {collection("whole.pvd", {{0, piece}, {1, piece}})};
  for (const char *name :
       {"whole.vtk", "whole.binary.vtk", "whole.vtu", "whole.ascii.vtu", "whole.vti"})
    files.push_back(Grid{shear}.write(name));
  for (const std::string &file : files) {
    const std::string text = text_of(file), name = "cut" + file.substr(file.rfind('.'));
    for (std::size_t cut = 1; cut + 60 < text.size(); cut += text.size() / 29)
      expect_errors(vessel(), {{flow_fix(scratch_file(name, text.substr(0, cut))), name}});
  }
}

// Some changes leave a valid file. None may crash, hang or stop only one rank.
TEST(PlateletInput, ScrambledFlow)
{
#if defined(__SANITIZE_ADDRESS__)
  GTEST_SKIP() << "AddressSanitizer aborts where a failed allocation should throw";
#endif
  std::mt19937 random(2024);
  for (const char *name :
       {"f.vtk", "f.binary.vtk", "f.vtu", "f.ascii.vtu", "f.ascii.vti", "f.ascii.vtp"}) {
    const std::string text = text_of(Grid{shear, 9, {0, 0}, {100, 100}, 2, 2}.write(name));
    int refused = 0;
    for (int trial = 0; trial < 150; ++trial) {
      std::string damaged = text;
      damaged[random() % text.size()] = "0123456789-x \n"[random() % 14];
      const std::string error =
          Deck(vessel() + crowd(20))
              .error_of(flow_fix(scratch_file(name, damaged), "outside delete") + "run 3");
      EXPECT_THAT(error, Not(HasSubstr("on one rank")));
      refused += error != "no error";
    }
    EXPECT_GT(refused, 20) << name;
  }
}
