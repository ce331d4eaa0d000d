// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Every CARDIAC command, with a mistake in each of its words.

#include "bad_input.h"

#include "library.h"

using testing::HasSubstr;

namespace {

std::string running(const std::string &cell = CELL)
{
  return std::string(BOTH_PAIRS) + cell + CLUMP + "timestep 1\nrun 2\n";
}

}    // namespace

TEST(BadInput, Creation)
{
  for (const char *boundary : {"f f p", "p p p"})
    expect_bad_input_is_named(box("0 300 0 300", boundary, 2) + R"(
region patch block 100 148 100 200 INF INF
>create_cells 1 ~region ~patch ~fiber 90 ~packing ~random 7 ~length 100 ~radius 8 ~discs 9
>create_cells 1 ~single 50 150 0 ~density 1.05 ~thickness 4000
>create_cells 2 ~beside ~all 1.5 7
>create_contacts ~all 0.5 ~islands ~yes
)");
}

TEST(BadInput, Solids)
{
  scratch_file("spoilt.elem", "1\nTt 0 1 2 3 4\n");
  scratch_file("spoilt.lon", "1\n1 0 0\n");
  const std::string mesh = scratch_file("spoilt.pts", "4\n0 0 0\n200 0 0\n0 60 0\n0 0 60\n");
  expect_bad_input_is_named(space("-100 300 -100 300 -100 300", "f f f", 2) + R"(
region rod block 0 200 100 132 100 132
variable turn atom z/10
>create_cells 1 region rod fiber ~v_turn ~elevation 5 length 100 radius 8 discs 9
>create_cells 1 ~mesh )" + mesh +
                            R"( ~scale 1 ~tag 4 2 ~fiber 5 length 100 radius 8
create_contacts all 1
)" + running("fix cell all cardiac/cell atrial.cell control control\n"));
}

TEST(BadInput, Structure)
{
  expect_bad_input_is_named(sheet(3, 2, "", 2) + ">region wall mask " +
                            source_path("tests/data/mask-rgba.png") + R"( 0 48 0 200 color 255 0 0
group wall region wall
>create_fibrosis ~all ~diffuse 0.2 7 2
>create_fibrosis all ~patchy 0.2 7 2 100 200
>create_fibrosis all ~interstitial 0.2 7 300
)");
}

TEST(BadInput, Forces)
{
  expect_bad_input_is_named(sheet(2, 2) + CELL + R"(
variable lift equal 0
pair_style hybrid/overlay cardiac/contact cardiac/junction
>pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 ~break 5e4 1e3 ~side 1e4 1e2 ~stiffen 2 ~history ~no
>pair_coeff * * cardiac/junction 1000 ~side 200
>fix move all cardiac/clump ~drag 1e-4 ~load ~yes ~section 200 ~inertia 1 2 3 ~discs ~positions
>fix anchor all cardiac/hold ~rz y ~v_lift
run 2
)");
  expect_bad_input_is_named(sheet(8, 8) + CELL + R"(pair_style cardiac/junction
>pair_coeff * * velocity 0.5 0.08
run 2
)");
}

TEST(BadInput, CellsAndPacing)
{
  expect_bad_input_is_named(sheet(2, 1) + JUNCTIONS + R"(
variable level atom 0.5
>fix cell all cardiac/cell atrial.cell ~control set ~gKr 0.03 ~scale gNa ~v_level ~every 2 ~reset ~no
run 2
)");
  expect_bad_input_is_named(sheet(2, 1) + JUNCTIONS + R"(
>fix cell all cardiac/cell atrial.cell courtemanche ~apply ~af_kit 0.5 ~block ~gKs 2 1.2 1 ~adaptive ~yes ~longest 100
>fix pace all cardiac/stimulus 2000 0 20 ~period 1000 ~count 2 ~burst 2 100 ~delay 4
>fix more all cardiac/stimulus 2000 0 20 ~times 0 50 ~s2 100 ~on ~all ~current 100
run 4
)");
}

TEST(BadInput, JunctionsAndCellsOfTheirOwn)
{
  expect_bad_input_is_named(sheet(2, 2) + R"(
variable level atom 0.5
variable factor equal 0.5
pair_style cardiac/junction
>pair_coeff * * 1000 ~gating ~cx43
>set_junctions ~all ~conductance ~lognormal 500 100 7 ~with ~all ~region ~sheet ~kind ~end
>set_junctions all ~scale ~v_level ~where ~v_level ~fraction 0.5 7
>fix cell all cardiac/cell atrial.cell courtemanche ~initial ~Nai ~v_level ~phase 100
>fix drug all cardiac/coupling ~v_factor ~max 2
>fix hold all cardiac/clamp ~v_level ~start 0 ~stop 100
>fix pace all cardiac/stimulus ~v_level 0 20
run 2
)");
  expect_bad_input_is_named(box("-500 500 -500 500") + ">create_cells 1 ~labels " +
                            source_path("tests/data/mask-palette.png") +
                            " 2 ~origin 0 0 ~border 16 ~gap 2 ~background 7 ~discs 5\n");
}

TEST(BadInput, Anatomy)
{
  const std::string tube = source_path("tests/data/mesh/tube");
  std::string ones, places;
  for (int n = std::stoi(text_of(tube + ".pts")); n > 0; --n) ones += "1\n";
  for (const char *name : {"RA", "LA", "LL", "V1", "V2", "V3", "V4", "V5", "V6"})
    places += name + std::string(" 0 0 1e5\n");
  const std::string leads = scratch_file("leads.txt", places);
  expect_bad_input_is_named(
      space("-5e4 5e4 -5e4 5e4 -3e4 7e4", "f f f", 2) + "fix own all property/atom d_f\n" +
      ">create_cells 1 mesh " + tube + "@ ~packing ~nodes ~links ~wide ~weld ~no\n" +
      ">read_field ~all d_f " + tube + " scale 1 ~file " + scratch_file("ones.dat", ones) +
      " ~within 10\n" +
      ">ablate ~all ~ring 9000 2e4 0 0 0 2e4 0 -2e4 0 0 type 2\n"
      "pair_style cardiac/junction\n>pair_coeff * * conductivity 0.2 0.1 ~sources 0.3 0.1\n"
      "fix cell all cardiac/cell atrial.cell courtemanche NULL\n"
      ">fix act all cardiac/activation ~refractory 100\n>fix tips all cardiac/rotor 1 ~jump 100\n"
      ">compute fed all cardiac/connected ~all\n"
      ">compute egm all cardiac/electrogram ~pair 0 0 0 0 0 9 ~file " +
      leads + "\n" + ">compute ecg all cardiac/ecg ~electrodes " + leads +
      " ~conductivity 0.3\nrun 2\n");
}

TEST(BadInput, Measures)
{
  expect_bad_input_is_named(sheet(2, 2) + R"(
>fix act all cardiac/activation ~threshold -40
>fix rate all cardiac/frequency 1e6 ~band 1 20 ~start 0
>fix tips all cardiac/rotor 1 ~level -40 ~spacing 50
>compute cv all cardiac/velocity ~act ~window 30000
>compute egm all cardiac/electrogram ~point 10 20 500 ~conductivity 0.2
>compute state all cardiac/atom ~V ~strain
>compute bonds all cardiac/local ~contacts ~fn ~atom1
>compute gaps all cardiac/local ~junctions ~current
compute most all reduce max c_cv[1] c_state[1] f_rate[1]
compute links all reduce sum c_bonds[1] c_gaps inputs local
thermo_style custom step c_most[*] c_links[*] c_egm[1] f_tips[1]
)" + running());
}

TEST(BadInput, OutputsThatCannotBeWrittenAreNamed)
{
  const std::string lost = scratch_path("missing/out");
  for (const std::string &command :
       {"write_cells " + lost, "fix tips all cardiac/rotor 1 file " + lost,
        std::string("write_cells /dev/full"),
        std::string("fix tips all cardiac/rotor 1 append /dev/full")})
    EXPECT_THAT(Deck(sheet(2, 2) + CELL).error_of(command + "\nrun 1"),
                testing::AllOf(testing::StartsWith("ERROR"),
                               HasSubstr(command.substr(command.rfind(' ') + 1))));
  if (!lammps_config_has_package("VTK")) GTEST_SKIP() << "dump vtk needs the VTK package";
  expect_errors(sheet(2, 2) + CELL,
                {{"dump d all vtk 1 " + lost + "*.vtp id\nrun 1", "cannot write " + lost}});
  Deck pieces(sheet(2, 2) + CELL + "dump d all vtk 1 " + scratch_path("piece*%.vtp") +
              " id\nrun 0");
  EXPECT_EQ(pieces.log().find("only the first piece") != std::string::npos, world_size() > 1);
}
