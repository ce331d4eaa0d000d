// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Three dimensions, against closed forms, against two dimensions, and across ranks and restarts.

#include "deck.h"
#include "tissue/vec.h"

#include "fmt/format.h"

using Cardiac::Vec3;
using testing::HasSubstr;

namespace {

// Of the usual cell, by summing 2e6 slices in NumPy. The last two are moments of inertia over mass.
constexpr double VOLUME = 16609.339, ACROSS = 788.83507, ABOUT_AXIS = 27.709473;

Vec3 vec(const Row &row, int first)
{
  return Vec3::of(&row[first]);
}

// Linear and angular momentum over a cell's mass.
std::pair<Vec3, Vec3> momenta(Deck &deck)
{
  const Table discs = deck.discs("x y z vx vy vz omegax omegay omegaz");
  Vec3 linear, angular;
  for (const auto &[id, d] : discs) {
    if (id % 9 != 5) continue;
    const Vec3 axis = (vec(discs.at(id + 1), 0) - vec(d, 0)).unit(), spin = vec(d, 6);
    linear += vec(d, 3);
    angular += vec(d, 0).cross(vec(d, 3)) + spin * ACROSS +
               axis * ((ABOUT_AXIS - ACROSS) * spin.dot(axis));
  }
  return {linear, angular};
}

// Fibres that turn through the wall, so that cells turn about every axis.
std::string wall()
{
  return space("-200 500 -200 400 -200 300") +
         "region wall block 0 300 0 200 0 48\nvariable turning atom 1.5*z\n"
         "create_cells 1 region wall fiber v_turning elevation 3\ncreate_contacts all 3\n";
}

std::string solid_beat(const std::string &contact_options = "",
                       const std::string &clump_options = "")
{
  return BOTH_PAIRS + ("pair_coeff * * cardiac/contact 1e4 1e2 0.1 0.1 " + contact_options + "\n") +
         CELL + "fix move all cardiac/clump " + clump_options +
         "\nfix pace all cardiac/stimulus 3000 0 2000\ntimestep 1.5\n";
}

// By cell, since read_cells numbers the discs of unequal cells anew.
Table centers(Deck &deck, const std::string &three_names)
{
  deck << "compute three all property/atom " + three_names + "\nrun 0";
  Table rows = deck.per_cell({"c_three[1]", "c_three[2]", "c_three[3]"});
  deck << "uncompute three";
  return rows;
}

void expect_same_solid(Deck &one, Deck &other)
{
  EXPECT_LT(difference(one.cells("V SL length elevation roll"),
                       other.cells("V SL length elevation roll")),
            1e-7);
  for (const auto &[names, tolerance] :
       {std::pair("x y z", 1e-9), {"fx fy fz", 1e-5}, {"vx vz omegax", 1e-5}})
    EXPECT_LT(difference(centers(one, names), centers(other, names)), tolerance);
}

}    // namespace

TEST(Solid, BlockHasItsCellsAndContacts)
{
  Deck deck(block(3, 4, 5));
  EXPECT_EQ(deck.value("atoms"), 9 * 60);
  const int ends = 2 * 4 * 5, sides = 3 * (3 * 5 + 4 * 4);
  EXPECT_THAT(deck.log(), HasSubstr(fmt::format("{} contacts", ends + 9 * sides)));
  EXPECT_THAT(deck.log(), HasSubstr(fmt::format("{} junctions", ends + sides)));
}

TEST(Solid, CellsKeepTheirVolumeAsTheBlockShortens)
{
  Deck deck(block(3, 4, 4) + solid_beat() +
            "compute shape all cardiac/shape\ntimestep 3\nrun 20000");
  for (const auto &[id, cell] : deck.cells("volume length SL")) {
    EXPECT_NEAR(cell[0], VOLUME, 0.01);
    EXPECT_NEAR(cell[1] / 100.0, cell[2] / 2.2, 1e-5);
    EXPECT_LT(cell[1], 92.0);
  }
  const Row cell = deck.cells("length radius").at(1);
  EXPECT_NEAR(deck.value("c_shape[2]"), cell[0] / 100.0, 0.003);
  EXPECT_NEAR(deck.value("c_shape[3]"), cell[1] / 8.0, 0.003);
  EXPECT_NEAR(deck.value("c_shape[1]"), cell[0] / 100.0 * std::pow(cell[1] / 8.0, 2), 0.01);
}

// A symmetric top's axis circles its angular momentum L at the rate |L| / B.
TEST(Solid, FreeCellPrecesses)
{
  Deck deck(space("-100 100 -100 100 -100 100") + "create_cells 1 single 0 0 0 fiber 0\n" + CLUMP +
            "variable v atom 1e-4*x\nvelocity all set 0 v_v 0 units box\nset group all omega 2e-3 "
            "0 1e-4\ntimestep 1\nrun 0");
  const Vec3 L{ABOUT_AXIS * 2e-3, 0.0, ACROSS * 1e-4}, pole = L.unit(), start{1.0, 0.0, 0.0};
  EXPECT_LT((momenta(deck).second - L).norm(), 1e-6 * L.norm());
  deck << "run 20000";
  const double angle = 20000.0 * L.norm() / ACROSS;
  const Vec3 along = pole * pole.dot(start);
  const Vec3 expected =
      along + (start - along) * std::cos(angle) + pole.cross(start) * std::sin(angle);
  EXPECT_LT((vec(deck.discs("x y z").at(9), 0).unit() - expected).norm(), 1e-3);
  EXPECT_LT((momenta(deck).second - L).norm(), 1e-3 * L.norm());
}

TEST(Solid, FreeBlockConservesMomentum)
{
  Deck deck(block(3, 3, 3, "packing brick") + CONTACTS + CLUMP +
            "velocity all create 1e9 7 mom no loop geom\nrun 0");
  const auto before = momenta(deck);
  deck << "run 1500";
  const auto after = momenta(deck);
  ASSERT_GT(before.second.norm(), 1e-3);
  EXPECT_LT((after.first - before.first).norm(), 1e-10 * before.first.norm());
  EXPECT_LT((after.second - before.second).norm(), 1e-4 * before.second.norm());
}

TEST(Solid, ShearSpringIsTheSameInEveryDirection)
{
  for (const char *options : {"", "history no"}) {
    Deck deck(block(2, 1, 1) + "pair_style cardiac/contact\npair_coeff * * 1e4 1e2 0 0 " + options +
              "\n" + CLUMP +
              "group two molecule 2\nfix level all cardiac/hold rx ry rz\n"
              "velocity two set 0 3e-6 4e-6 units box\ntimestep 1\nrun 800");
    const double omega = std::sqrt(1e2 / (0.5 * MASS)), swing = std::sin(800.0 * omega) / omega;
    const Table discs = deck.discs("x y z");
    const Vec3 apart = vec(discs.at(14), 0) - vec(discs.at(5), 0);
    EXPECT_NEAR(apart.y / 3e-6, swing, 1e-3 / omega);
    EXPECT_NEAR(apart.z / 4e-6, swing, 1e-3 / omega);
  }
}

TEST(Solid, HoldReportsItsReactionAlongZ)
{
  Deck deck(
      block(1, 1, 2) + "pair_style cardiac/contact\npair_coeff * * 1e4 1e2 0.2 0.2\n" + CLUMP +
      "group one molecule 1\ngroup two molecule 2\nfix anchor one cardiac/hold x y z rx ry rz\n"
      "fix pull two addforce 0 0 100\nrun 2000");
  EXPECT_NEAR(deck.value("f_anchor[3]"), -900.0, 1e-6);
  EXPECT_NEAR(deck.value("xcm(two,z)"), 24.0 + 100.0 / 1e4, 1e-9);
}

TEST(Solid, OneLayerConductsAsTheSheetDoes)
{
  const std::string rest = JUNCTIONS +
                           std::string("fix cell all cardiac/cell atrial.cell courtemanche\n") +
                           corner_stimulus() + "timestep 4\nrun 1000";
  Deck flat(sheet(12, 6, "packing brick") + rest);
  Deck solid(space("-200 400 -200 800 -50 50") +
             "region sheet block 0 192 0 600 0 16\n"
             "create_cells 1 region sheet packing brick\ncreate_contacts all 0.5\n" +
             rest);
  EXPECT_LT(difference(flat.cells("V m"), solid.cells("V m")), 1e-12);
}

// The same strand lies along x, along z, and along a diagonal.
TEST(Solid, NoDirectionIsSpecial)
{
  std::vector<Table> results;
  for (const auto &[azimuth, elevation] : {std::pair(0.0, 0.0), {0.0, 90.0}, {40.0, -25.0}}) {
    const double a = azimuth * M_PI / 180.0, e = elevation * M_PI / 180.0;
    std::string commands = space("-500 500 -500 500 -500 500");
    for (const double s : {-100.0, 0.0, 100.0})
      commands += fmt::format("create_cells 1 single {} {} {} fiber {} elevation {}\n",
                              s * std::cos(a) * std::cos(e), s * std::sin(a) * std::cos(e),
                              s * std::sin(e), azimuth, elevation);
    Deck deck(commands + "create_contacts all 0.5\n" + solid_beat("", "load yes") +
              "group ends molecule 1 3\nfix grip ends cardiac/hold x y z rx ry rz\nrun 15000");
    results.push_back(deck.cells("SL tension"));
  }
  EXPECT_GT(results[0].at(2)[1], 100.0);
  EXPECT_LT(difference(results[0], results[1]), 1e-7);
  EXPECT_LT(difference(results[0], results[2]), 1e-7);
}

TEST(Solid, RanksAndBackEndsAgree)
{
  for (const std::string &styles :
       {solid_beat(), solid_beat("history no stiffen 5", "load yes drag 1e-4")}) {
    Deck reference(wall() + styles + "run 6000", MPI_COMM_SELF, "plain");
    Deck deck(wall() + styles + "run 6000");
    expect_same_solid(reference, deck);
    EXPECT_GT(std::abs(reference.cells("roll").at(1)[0]), 1e-5);
  }
}

TEST(Solid, RestartAndTextGoOn)
{
  const std::string file = scratch_path("solid");
  for (const std::string &styles : {solid_beat(), solid_beat("history no")}) {
    Deck whole(wall() + styles + "run 6000", MPI_COMM_SELF, "plain");
    run_deck(fmt::format("{0}{1}run 5001\nwrite_restart {2}\nwrite_cells {2}.cells", wall(), styles,
                         file));
    for (const std::string &start : {"read_restart " + file, space("-200 500 -200 400 -200 300") +
                                                                 "read_cells " + file + ".cells"}) {
      Deck continued(fmt::format("{}\n{}run 6000 upto", start, styles));
      expect_same_solid(whole, continued);
    }
  }
}

// tests/data/in.solid-samples wrote these files. They must never be written again.
TEST(StoredFiles, SolidsOfVersionThreeStillOpen)
{
  const std::string rest = solid_beat() + "run 24000 upto",
                    sample = source_path("tests/data/solid-3.");
  Deck fresh(block(2, 2, 2, "packing brick") + rest);
  Names starts{space("-200 400 -200 232 -200 232") + "read_cells " + sample + "cells\n"};
  if (READS_SAMPLE_RESTART) starts.push_back("read_restart " + sample + "restart\n");
  for (const std::string &start : starts) {
    Deck stored(start + rest);
    EXPECT_LT(difference(fresh.cells("V Cai SL"), stored.cells("V Cai SL")), 1e-6);
    EXPECT_LT(difference(fresh.discs("x y z radius"), stored.discs("x y z radius")), 1e-6);
  }
}

TEST(Solid, PeriodicBlockHasNoSurface)
{
  Deck deck(space("0 300 0 48 0 48", "p p p") +
            "create_cells 1 region box fiber 0\ncreate_contacts all 0.5\n");
  EXPECT_THAT(deck.log(), HasSubstr(fmt::format("{} junctions", 3 * 27)));
}

TEST(Solid, BadInput)
{
  expect_errors(sheet(2, 2), {{"create_cells 1 single 0 0 0 elevation 5", "requires dimension 3"}});
  const std::string file = scratch_path("solid.cells");
  run_deck(block(1, 1, 1) + "write_cells " + file);
  expect_errors(box("-200 300 -200 400"), {{"read_cells " + file, "dimension"}});
  expect_errors(block(2, 2, 2) + JUNCTIONS + CELL,
                {{"fix tips all cardiac/rotor 10 spacing 50", "spacing"}});
}
