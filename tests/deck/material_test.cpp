// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What a material conserves, its supports, and its results across ranks, back ends and files.
// tests/python/test_material_*.py compare it with exact solutions.

#include "deck.h"

#include "fmt/format.h"

#include <numeric>

namespace {

const char *const MATERIAL_STATE = "strain_ff strain_fs stress_ff stress_ss length";

// Fibres turn through it, so that no two cells have the same neighbours.
std::string twisted_block()
{
  return space("-2000 6000 -2000 5000 -2000 4000", "f f f", 2) +
         "region block block 0 3000 0 2000 0 1000\nvariable turning atom z/12\n"
         "create_cells 1 region block fiber v_turning length 600 radius 125 discs 4\n"
         "create_contacts all 150\ntimestep 0.5\n";
}

std::string pumping_tube()
{
  return "pair_style hybrid/overlay cardiac/material cardiac/junction\n"
         "pair_coeff * * cardiac/material atrial.material strocchi viscosity 100\n"
         "pair_coeff * * cardiac/junction 100\n"
         "fix loop all cardiac/circulation heart.loop settled LA cavity\n"
         "fix cavity all cardiac/cavity mesh\n"
         "variable sink equal -time/100\n"
         "fix ring bottom cardiac/support 1e-2 move 0 0 v_sink\n"
         "fix sac all cardiac/support 1e-4 damping 2 normal yes\n"
         "fix cell all cardiac/cell atrial.cell land control every 2\n"
         "fix pace top cardiac/stimulus 5000 0 2000\n"
         "fix move all cardiac/clump drag 1e-4\nfix veins top cardiac/hold z\ntimestep 8\n";
}

void expect_same_material(Deck &one, Deck &other, const Names &totals)
{
  EXPECT_LT(difference(one.cells(MATERIAL_STATE), other.cells(MATERIAL_STATE)), 1e-7);
  for (const std::string &total : totals)
    EXPECT_NEAR(other.value(total) / one.value(total), 1.0, 1e-8) << total;
}

const Names TUBE_TOTALS{"f_cavity[1]", "f_cavity[2]", "f_loop[6]", "f_veins[3]", "gyration(all)"};

double sum_of(const Table &cells)
{
  return std::accumulate(cells.begin(), cells.end(), 0.0,
                         [](double sum, const auto &cell) { return sum + cell.second[0]; });
}

}    // namespace

TEST(Material, CellsHaveTheMassOfTheTissueThatTheyFill)
{
  Deck solid(block(4, 3, 3) + MATERIAL + CLUMP + "timestep 0.1\nrun 0");
  EXPECT_NEAR(solid.value("mass(all)") / (1.053 * 400 * 48 * 48), 1.0, 1e-4);
  Deck flat(sheet(3, 4, "wall 500 density 2") + MATERIAL + CLUMP + "timestep 0.1\nrun 0");
  EXPECT_NEAR(flat.value("mass(all)") / (2.0 * 48 * 400 * 500), 1.0, 1e-4);
  Deck twisted(twisted_block() + MATERIAL + CLUMP + "run 0");
  EXPECT_NEAR(sum_of(twisted.cells("territory")) / 6e9, 1.0, 0.01);
}

TEST(Material, RestBearsNoForceEvenWhenTurned)
{
  for (const std::string &cells : {twisted_block(), tube_box() + tube_cells()}) {
    Deck deck(cells + MATERIAL + CLUMP +
              "displace_atoms all rotate 1500 1000 500 1 2 3 15 units box\nrun 200");
    for (const auto &[id, cell] : deck.cells("strain_ff strain_fs dilation"))
      for (const double strain : cell) EXPECT_NEAR(strain, 0.0, 1e-6) << id;
  }
}

TEST(Material, FreeTissueKeepsItsMomentum)
{
  for (const std::string &cells : {twisted_block(), tube_box() + tube_cells()}) {
    Deck deck(cells + MATERIAL + CLUMP + "run 0\nfix pull all cardiac/tension 5\nrun 2000");
    const double speed = std::sqrt(2.0 * deck.value("ke(all)") / deck.value("mass(all)"));
    ASSERT_GT(speed, 1e-3);
    for (const char *axis : {"x", "y", "z"})
      EXPECT_LT(std::abs(deck.value(fmt::format("vcm(all,{})", axis))), 1e-9 * speed);
  }
}

// Of the law for a stretch of 1.1 along the fibres at constant volume, worked out by hand.
TEST(Material, EnergyAndVirialAreThoseOfTheLaw)
{
  Deck deck(
      block(6, 3, 3, "length 16 discs 1") + MATERIAL + CLUMP +
      "variable x atom 0.1*x\nvariable y atom (1.1^-0.5-1)*y\nvariable z atom (1.1^-0.5-1)*z\n"
      "displace_atoms all move v_x v_y v_z\n"
      "compute virial all pressure NULL virial\nthermo_style custom pe c_virial[*]\n"
      "timestep 0.1\nrun 0");
  const double volume = sum_of(deck.cells("territory")), along = 0.105,
               across = 0.5 * (1.0 / 1.1 - 1.0);
  const double grown = std::exp(8 * along * along + 6 * across * across);
  const double stress = 2.0 * grown * (8 * along * 1.21 - 3 * across / 1.1);
  EXPECT_NEAR(deck.value("pe") / volume / (grown - 1.0), 1.0, 1e-5);
  EXPECT_NEAR(-deck.value("(c_virial[1]-c_virial[2])*vol") / volume / stress, 1.0, 1e-5);
}

TEST(Material, PeriodicBoxStretchesIt)
{
  const double along = 0.22, across = 0.5 * (1.0 / 1.2 - 1.0);
  const double stress = 2.0 * std::exp(8 * along * along + 6 * across * across) *
                        (8 * along * 1.44 - 3 * across / 1.2);
  for (const bool solid : {false, true}) {
    Deck deck((solid ? space("0 400 0 64 0 64", "p p p") : box("0 400 0 64", "p p p")) +
              "create_cells 1 region box fiber 0 packing random 3\ncreate_contacts all 1.5\n" +
              MATERIAL +
              "fix move all cardiac/clump drag 0.02\ntimestep 0.05\n"
              "change_box all x scale 1.2 y scale $(1.2^-0.5) " +
              (solid ? "z scale $(1.2^-0.5) " : "") + "remap\nrun 4000");
    for (const auto &[id, cell] : deck.cells("stress_ff stress_ss strain")) {
      EXPECT_NEAR((cell[0] - cell[1]) / stress, 1.0, 0.005) << id;
      EXPECT_NEAR(cell[2], 0.2, 1e-3) << id;
    }
  }
}

// A standing wave of shear decays at the rate (viscosity / 2) k^2 / (2 density).
TEST(Material, ShearWaveHasItsSpeedAndDecay)
{
  const double k = 2.0 * M_PI / 640.0, omega = k * std::sqrt(0.5 * 2 * 4 / 1.053);
  Deck deck(box("0 200 0 640", "p p p") +
            "create_cells 1 region box fiber 0\ncreate_contacts all 0.5\n"
            "pair_style cardiac/material\npair_coeff * * guccione 2 8 3 4 viscosity 20\n" +
            CLUMP +
            "timestep 0.1\nrun 0\nvariable v atom 1e-4*sin(2*PI*y/640)\n"
            "velocity all set v_v 0 0 units box\nrun 0");
  const double rate = 5.0 * k * k / 1.053, before = deck.value("ke(all)");
  const double period = 2.0 * M_PI / std::sqrt(omega * omega - rate * rate);
  deck << fmt::format("run {}", std::lround(2.5 * period));
  EXPECT_LT(deck.value("ke(all)") / before, 0.01);
  deck << fmt::format("run {} upto", std::lround(10.0 * period));
  EXPECT_NEAR(deck.value("ke(all)") / before, std::exp(-2.0 * rate * period), 0.01);
}

TEST(Material, SupportIsASpringOnEachUnitOfArea)
{
  const std::string start =
      sheet(3, 4, "wall 100") + MATERIAL + "fix move all cardiac/clump drag 0.02\ntimestep 0.5\n";
  Deck pushed(start + "fix springs all cardiac/support 0.01 damping 0.5\n"
                      "fix push all addforce 2 0 0\nvariable x equal $(xcm(all,x))\nrun 6000");
  EXPECT_NEAR(pushed.value("xcm(all,x)-v_x"), 2.0 * 9 * 12 / (0.01 * 48 * 400), 1e-3);
  Deck led(start +
           "variable y equal $(xcm(all,y))\nvariable lift equal 5*ternary(time<50,time/50,1)\n"
           "fix springs all cardiac/support 0.01 move 0 v_lift 0\nrun 6000");
  EXPECT_NEAR(led.value("xcm(all,y)-v_y"), 5.0, 1e-3);
  led << "fix springs all cardiac/support 0.02 move 0 v_lift 0\nrun 6000";
  EXPECT_NEAR(led.value("xcm(all,y)-v_y"), 5.0, 1e-3);
}

TEST(Material, NormalSupportLetsTheWallSlide)
{
  for (const bool normal : {true, false}) {
    Deck deck(tube_box() + tube_cells() + MATERIAL + CLUMP +
              fmt::format("fix sac all cardiac/support 1e-3 normal {}\nrun 0\n"
                          "velocity all set 0 0 0.01 units box\ntimestep 10\nrun 455",
                          normal ? "yes" : "no"));
    // Otherwise this is a period of its swing on the springs, less a half.
    EXPECT_NEAR(deck.value("vcm(all,z)"), normal ? 0.01 : -0.01, 3e-4);
  }
}

TEST(Material, StretchCurrentFeelsTheTissue)
{
  for (const double pull : {0.0, 100.0}) {
    Deck deck(sheet(3, 6, "density 4000") + MATERIAL +
              "fix cell all cardiac/cell atrial.cell land+sac_kit set SLsac 2.0\n"
              "fix move all cardiac/clump drag 1e-3\n"
              "group foot molecule 1:18:6\ngroup head molecule 6:18:6\n" +
              fmt::format("variable pull equal {}*ternary(time<2e4,time/2e4,1)\n", pull) +
              "fix foot foot cardiac/hold y\nfix head head cardiac/hold y v_pull\ntimestep 4");
    const std::vector<Row> seen = deck.trace({deck.probe(9, "V"), deck.probe(9, "SL")}, 100, 20000);
    EXPECT_EQ(most(seen[0]) > -20.0, pull > 0.0);
    const Row cell = deck.cells("strain length").at(9);
    EXPECT_NEAR(cell[0], pull / 500.0, 0.03);
    EXPECT_NEAR(seen[1].back(), 2.2 * (1.0 + cell[0]), 1e-3);
    EXPECT_NEAR(cell[1], 100.0 * (1.0 + cell[0]), 1e-3);
  }
}

// At 5 to 10% in a millisecond, at rest and in a twitch.
TEST(Material, FilamentsBearQuickStretchAndRelease)
{
  for (const char *model : {"control", "land"})
    for (const int start : {0, 50000})
      for (const int pull : {100, -50}) {
        Deck deck(
            sheet(3, 6, "density 4000") + MATERIAL +
            "fix move all cardiac/clump drag 1e-3\nfix pace all cardiac/stimulus 2000 0 2000\n"
            "group foot molecule 1:18:6\ngroup head molecule 6:18:6\n" +
            fmt::format("fix cell all cardiac/cell atrial.cell {0} every 4\nvariable pull equal "
                        "{1}*ternary(time<{2},0,ternary(time<{2}+2e3,(time-{2})/2e3,1))\n",
                        model, pull, start) +
            "fix foot foot cardiac/hold y\nfix head head cardiac/hold y v_pull\n"
            "timestep 4\nrun 20000");
        const Row cell = deck.cells("SL strain").at(9);
        EXPECT_GT(cell[1] / pull, 0.5 / 500.0) << model;
        EXPECT_NEAR(cell[0], 2.2 * (1.0 + cell[1]), 1e-3) << model;
      }
}

TEST(Material, RanksAndBackEndsAgree)
{
  const std::string solid =
      twisted_block() +
      "region half block 1500 INF INF INF INF INF\nset region half type 2\n"
      "pair_style cardiac/material\npair_coeff 1 1 guccione 2 8 3 4\n"
      "pair_coeff 2 2 holzapfel 1 5 2 10 viscosity 5\n"
      "variable tension equal time/100\nfix pull all cardiac/tension v_tension\n" +
      CLUMP + "run 1000";
  Deck reference(solid, MPI_COMM_SELF, "plain"), deck(solid);
  expect_same_material(reference, deck, {"pe", "gyration(all)"});

  const std::string chamber = tube_box() + tube_cells() + pumping_tube() + "run 4000";
  Deck one(chamber, MPI_COMM_SELF, "plain"), many(chamber);
  expect_same_material(one, many, TUBE_TOTALS);
}

TEST(Material, RestartAndTextGoOn)
{
  const std::string file = scratch_path("tube"), start = tube_box() + tube_cells() + pumping_tube();
  Deck whole(start + "run 4000", MPI_COMM_SELF, "plain");
  run_deck(fmt::format("{0}run 3001\nwrite_restart {1}\nwrite_cells {1}.cells", start, file));
  for (const std::string &read :
       {"read_restart " + file, tube_box() + "read_cells " + file + ".cells"}) {
    Deck continued(fmt::format("{}\n{}run 4000 upto", read, pumping_tube()));
    expect_same_material(whole, continued, TUBE_TOTALS);
  }
}

TEST(Material, MovingSupportGoesOnWithoutASetUp)
{
  const std::string start = tube_box() + tube_cells() + pumping_tube();
  Deck whole(start + "run 200");
  Deck split(fmt::format("{}run 100\nwrite_cells {}\nrun 100 pre no", start, scratch_path("halt")));
  EXPECT_LT(difference(whole.cells(MATERIAL_STATE), split.cells(MATERIAL_STATE)), 1e-10);
}

TEST(Material, OrderOfStylesIsFree)
{
  std::istringstream text(pumping_tube());
  std::string pairs, fixes;
  for (std::string line; std::getline(text, line);)
    (line.rfind("fix", 0) == 0 ? fixes.insert(0, line + "\n") : pairs.append(line + "\n"));
  Deck usual(tube_box() + tube_cells() + pumping_tube() + "run 1500");
  Deck reversed(tube_box() + tube_cells() + pairs + fixes + "run 1500");
  expect_same_material(usual, reversed, TUBE_TOTALS);
}

TEST(Material, LoadsMayReadTheCavityAndTheTissue)
{
  Deck deck(
      tube_box() + tube_cells() + MATERIAL + CLUMP +
      "compute each all cardiac/atom strain_ff\ncompute most all reduce max c_each\n"
      "variable tension equal 1e13/f_cavity[1]+c_most\nvariable pressure equal 2.4e13/f_cavity[1]\n"
      "fix pull all cardiac/tension v_tension\nfix cavity all cardiac/cavity mesh pressure "
      "v_pressure\nrun 0");
  EXPECT_NEAR(deck.value("f_cavity[2]"), 0.5, 1e-5);
  EXPECT_NEAR(deck.cells("stress").at(1)[0], 1.0 / 4.8, 1e-4);
  deck << "run 500";
  EXPECT_NEAR(deck.value("f_cavity[1]*f_cavity[2]") / 2.4e13, 1.0, 1e-3);
}

TEST(Material, CellsBesideOthersShareTheirWall)
{
  for (const std::string &cells :
       {sheet(6, 6, "wall 500 density 2", 2), tube_box() + tube_cells()}) {
    const std::string styles = MATERIAL + std::string(CLUMP) + "timestep 0.01\nrun 0";
    Deck alone(cells + styles);
    const double radius = alone.cells("radius").at(1)[0];
    Deck mixed(fmt::format("{}create_cells 2 beside all 1 7 radius {}\ncreate_contacts all 1\n{}",
                           cells, radius / 2, styles));
    EXPECT_NEAR(mixed.value("mass(all)") / alone.value("mass(all)"), 1.0, 0.05);
  }
}

TEST(Material, MeshFollowsTheWall)
{
  Deck deck(
      tube_box() + tube_cells() + MATERIAL + CLUMP +
      "run 0\ndisplace_atoms all move 100 0 0 units box\nrun 0\nwrite_dump all cardiac/mesh " +
      scratch_path("moved*.vtk") + " mesh territory");
  EXPECT_THAT(text_of(scratch_path("moved0.vtk")),
              testing::AllOf(testing::HasSubstr("POINTS 24 double\n20100 "),
                             testing::HasSubstr("POLYGONS 24 96\n"),
                             testing::HasSubstr("territory 1 24 double\n")));
}

TEST(Material, WallScalesTheElectrogram)
{
  const auto potential = [](const std::string &keywords) {
    return Deck(sheet(6, 6, keywords) + JUNCTIONS + CELL + corner_stimulus() +
                "compute egm all cardiac/electrogram point 50 500 1e5\n"
                "thermo_style custom c_egm[1]\nrun 300")
        .value("c_egm[1]");
  };
  EXPECT_NEAR(potential("wall 1600") / potential(""), 100.0, 1e-4);
}

TEST(Material, UnitsDoNotMatter)
{
  const auto inflated = [](const char *units, double um, double us, double kpa) {
    Deck deck(fmt::format(
        "units {0}\nboundary f f f\natom_style cardiac\nregion box block -{1} {1} -{1} {1} -{1} "
        "{1}\n"
        "create_box 1 box\ncreate_cells 1 mesh {2} scale {3} wall $(2000*{3}) radius $(1500*{3}) "
        "length $(7000*{3}) discs 3\ncreate_contacts all $(1500*{3})\n"
        "pair_style cardiac/material\npair_coeff * * guccione $(2*{4}) 8 3 4\n{5}"
        "fix cavity all cardiac/cavity mesh\n"
        "fix loop all cardiac/circulation heart.loop settled LA cavity\ntimestep $(10*{6})\nrun "
        "2000",
        units, 7e4 * um, source_path("tests/data/mesh/tube"), um, kpa, CLUMP, us));
    return Row{deck.value("f_cavity[1]") / (um * um * um), deck.value("f_cavity[2]") / kpa};
  };
  const Row micro = inflated("micro", 1, 1, 1), si = inflated("si", 1e-6, 1e-6, 1e3);
  for (int i = 0; i < 2; ++i) EXPECT_NEAR(si[i] / micro[i], 1.0, 0.01);
}
