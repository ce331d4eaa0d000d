// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Mistakes in decks with a material, and what is said of the contact model's simplifications.

#include "bad_input.h"

#include "fmt/format.h"

using testing::HasSubstr;
using testing::Not;

namespace {

std::string lining_file(const std::string &name, const std::string &elements)
{
  scratch_file(name + ".elem", elements);
  return scratch_file(name + ".pts", text_of(source_path("tests/data/mesh/tube.pts")));
}

// A film of 2 mm, clamped at its foot, whose left half contracts.
std::string bending_film(double thickness, double step, int types_that_beat = 1)
{
  return box("-3000 3000 -3000 3000", "f f p", 2) +
         fmt::format(
             "region film block 0 160 0 2000 INF INF\ncreate_cells 1 region film thickness {}\n"
             "create_contacts all 0.5\nregion right block 80 INF INF INF INF INF\n"
             "set region right type 2\nregion foot block INF INF INF 100 INF INF\n"
             "group foot region foot\n{}{}fix foot foot cardiac/hold y\n"
             "fix cell all cardiac/cell atrial.cell land {} every {}\n"
             "fix pace all cardiac/stimulus 2000 0 2000\ntimestep {}\nrun {}",
             thickness, CONTACTS, CLUMP, types_that_beat == 2 ? "land" : "NULL",
             std::lround(8 / step), step, std::lround(50000 / step));
}

}    // namespace

TEST(MaterialInput, EachWord)
{
  expect_bad_input_is_named(space("-100 500 -100 200 -100 200", "f f f", 3) + R"(
region block block 0 300 0 48 0 48
create_cells 1 region block fiber 0
create_contacts all 0.5
variable level equal 0.1
pair_style cardiac/material
>pair_coeff * * ~guccione 2 8 2 4 ~dispersion 0.1 ~bulk 500 ~viscosity 1
>pair_coeff 2*2 2*2 ~holzapfel 1 5 2 10
>pair_coeff 3* 3* atrial.material ~strocchi
fix move all cardiac/clump
>fix pull all cardiac/tension ~v_level
>fix springs all cardiac/support 1e-3 ~damping 1e-3 ~normal ~yes ~move 0 ~v_level 0
>fix loop all cardiac/circulation heart.loop ~normal
timestep 0.05
run 2
)");
  const std::string tube = source_path("tests/data/mesh/tube");
  expect_bad_input_is_named(tube_box() + ">create_cells 1 mesh " + tube +
                            "@ radius 4000 discs 1 ~wall 2000\ncreate_contacts all 4000\n" +
                            MATERIAL + CLUMP + ">fix cavity all cardiac/cavity " + tube +
                            " scale 1 ~pressure 0.1 ~caps ~yes\ndump wall all cardiac/mesh 2 " +
                            scratch_path("wall*.vtk") + " mesh strain_ff\nrun 2\n");
}

TEST(MaterialInput, Companions)
{
  const std::string cavity = "fix cavity all cardiac/cavity mesh";
  const std::string loop = "\nfix loop all cardiac/circulation heart.loop normal LA cavity";
  expect_errors(
      tube_box() + tube_cells() + CLUMP,
      {{cavity + " pressure 1\nrun 0", "requires pair style cardiac/material"},
       {"fix pull all cardiac/tension 1\nrun 0", "requires pair style cardiac/material"},
       {"fix sac all cardiac/support 1\nrun 0", "requires pair style cardiac/material"},
       {"unload_cells 10 1", "requires pair style cardiac/material"},
       {"dump wall all cardiac/mesh 1 wall.vtk mesh", "must have a * for the step"},
       {std::string(MATERIAL) + "dump wall all cardiac/mesh 1 wall*.vtk mesh strain_fff\nrun 0",
        "the nearest is 'strain_ff'"},
       {MATERIAL + cavity + "\nrun 0", "has neither"},
       {MATERIAL + cavity + " pressure 1" + loop + "\nrun 0", "has more"},
       {MATERIAL + loop + "\nrun 0", "names cavity, which is no cardiac/cavity"},
       {MATERIAL + std::string("unload_cells 10 1 share 2"), "the share may be at most 1"},
       {"pair_style cardiac/material\npair_coeff 1 2 guccione 2 8 3 4", "Mixed pairs need no line"},
       {"pair_style hybrid/overlay cardiac/material cardiac/contact\n"
        "pair_coeff * * cardiac/material guccione 2 8 3 4\n"
        "pair_coeff * * cardiac/contact 1 1 0 0\nrun 0",
        "takes the place of cardiac/contact"}});
}

TEST(MaterialInput, UnstableStepIsRefusedAndTheAdviceHolds)
{
  const std::string start = block(4, 4, 4) + MATERIAL + CLUMP + "fix pull all cardiac/tension 2\n";
  const std::string error = Deck(start).error_of("timestep 1\nrun 1");
  ASSERT_THAT(error, HasSubstr("timestep 1 is not stable for the mechanics"));
  const double advice = std::stod(error.substr(error.find("would do is ") + 12));
  EXPECT_GT(advice, 0.05);
  EXPECT_EQ(Deck(start).error_of(fmt::format("timestep {}\nrun 5000", advice)), "no error");
}

TEST(MaterialInput, FaultsNameTheirCell)
{
  const std::string styles = std::string(MATERIAL) + CLUMP + "timestep 0.1\n";
  expect_errors(block(3, 3, 3) + styles,
                {{"group top molecule 19:27\ndisplace_atoms top move 0 0 -40 units box\nrun 10",
                  "has collapsed or turned inside out"},
                 {"create_cells 1 single 0 150 150\ncreate_contacts all 0.5 islands yes\nrun 0",
                  "cell 28 has too few neighbours"},
                 {"create_cells 1 single 0 150 150 wall 10\nrun 0", "cell 28 is in a thin wall"}});
  expect_errors(block(3, 3, 1) + styles, {{"run 0", "A single layer needs the keyword wall"}});
  for (const std::string &cells : {block(3, 4, 4, "wall 64"), block(3, 1, 8, "wall 16")})
    expect_errors(cells + styles, {{"run 0", "a thin wall must be one layer of cells"}});
  expect_errors(block(3, 3, 3) + styles,
                {{"group inner molecule 14\nfix sac inner cardiac/support 1\nrun 0",
                  "is at the tissue's surface"}});
}

TEST(MaterialInput, UnloadingWarnsOfRunsThatAreTooShort)
{
  Deck deck(tube_box() + tube_cells() + MATERIAL + CLUMP +
            "fix cavity all cardiac/cavity mesh pressure 1\nunload_cells 10 20");
  EXPECT_THAT(deck.log(), HasSubstr("the cells have not come to rest"));
}

TEST(MaterialInput, LiningsThatCannotBeClosed)
{
  const auto cavity = [](const std::string &file) {
    return "fix cavity all cardiac/cavity " + file + " pressure 1\nrun 0";
  };
  expect_errors(
      tube_box() + tube_cells() + MATERIAL + CLUMP,
      {{cavity(lining_file("fin", "3\nTr 0 1 12\nTr 0 1 13\nTr 0 1 14\n")), "3 triangles meet"},
       {cavity(lining_file("pieces", "2\nQd 0 1 13 12\nQd 6 7 19 18\n")), "it is in pieces"},
       {cavity(lining_file("flat", "1\nQd 0 1 13 12\n")), "it is flat"},
       {cavity(
            lining_file("twisted", "5\nTr 0 14 4\nTr 14 4 18\nTr 4 18 8\nTr 18 8 0\nTr 8 0 14\n")),
        "it has only one side"},
       {cavity(source_path("tests/data/mesh/tube") + " scale 2"), "does not lie on the group's"}});
}

TEST(MaterialInput, FilesNameTheirLine)
{
  const auto law = [](const std::string &name, const std::string &lines) {
    return "pair_coeff * * " + scratch_file(name, "version 1\nentry mine guccione\n" + lines) +
           " mine";
  };
  expect_errors(block(2, 2, 2) + "pair_style cardiac/material\n",
                {{law("unit.material", "C 2 Pa\n"), "unit.material, line 3"},
                 {law("range.material", "C 2 kPa\nbf -8 1\n"), "range.material, line 4"},
                 {law("short.material", "C 2 kPa\nend\n"), "bf"},
                 {"pair_coeff * * heart.loop normal", "regazzoni"}});
}

TEST(MaterialInput, ContactModelWarnsOfItsScaledMass)
{
  EXPECT_THAT(Deck(bending_film(4000, 4)).log(), HasSubstr("scaled mass changes this motion"));
  EXPECT_THAT(Deck(bending_film(4000, 4, 2)).log(), Not(HasSubstr("WARNING")));
  EXPECT_THAT(Deck(bending_film(100, 0.5)).log(), Not(HasSubstr("WARNING")));
}

TEST(MaterialInput, ContactModelWarnsOfHiddenStretch)
{
  const auto log = [](const std::string &entry, const std::string &load) {
    return Deck(sheet(2, 2) + CONTACTS + "fix cell all cardiac/cell atrial.cell " + entry +
                " set SLsac 2\nfix move all cardiac/clump load " + load + "\nrun 0")
        .log();
  };
  EXPECT_THAT(log("land+sac_kit", "no"), HasSubstr("4 cells have a stretch-activated current"));
  EXPECT_THAT(log("land+sac_kit", "yes"), Not(HasSubstr("WARNING")));
  EXPECT_THAT(log("land", "no"), Not(HasSubstr("WARNING")));
}
