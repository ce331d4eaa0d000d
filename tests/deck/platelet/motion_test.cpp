// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Trajectories and loads against their closed forms.

#include "flows.h"
#include "utils.h"

namespace {

// Jeffery's angle in simple shear, continued through each half turn.
double jeffery(double r, double strain)
{
  const double phase = strain / (r + 1.0 / r), turns = M_PI * std::round(phase / M_PI);
  return -std::atan(std::tan(phase - turns) / r) - turns;
}

XY rotation(double x, double y)
{
  return {-1e-5 * (y - 50.0), 1e-5 * (x - 50.0)};
}

}    // namespace

TEST(PlateletMotion, FollowsUniformFlow)
{
  Grid grid{[](double, double) { return XY{3e-4, -1e-4}; }};
  grid.warp = wavy;
  Deck deck(vessel() + "create_platelets 1 single 10 90 0 angle 30 " + TABLE_2[3].by_network() +
            "\n" + flow_fix(grid.write("uniform.vtu")) + "run 1000");
  EXPECT_THAT(deck.discs("x y vx vy").at(1),
              testing::Pointwise(testing::DoubleNear(1e-10), Row{85.0, 65.0, 3e-4, -1e-4}));
  EXPECT_NEAR(deck.platelets("phi").at(1)[0], M_PI / 6.0, 1e-12);
}

TEST(PlateletMotion, FollowsRigidRotationToSecondOrder)
{
  Grid grid{rotation};
  grid.warp = wavy;
  const std::string fix = flow_fix(grid.write("rotation.vtu"));
  Row errors;
  for (const int steps : {200, 400}) {
    Deck deck(vessel() + "create_platelets 1 single 90 50 0 " + TABLE_2[3].by_network() + "\n" +
              fix + fmt::format("timestep {}\nrun {}", 2.0 * M_PI * 1e5 / steps, steps));
    const Row end = deck.discs("x y omegaz").at(1);
    errors.push_back(std::hypot(end[0] - 90.0, end[1] - 50.0));
    EXPECT_NEAR(end[2], 1e-5, 1e-11);
    EXPECT_NEAR(deck.platelets("phi").at(1)[0], 2.0 * M_PI, 1e-6);
  }
  // The midpoint rule gains the angle h^3 / 6 in each step of angle h.
  EXPECT_NEAR(errors[0], 40.0 * 200 * std::pow(2.0 * M_PI / 200, 3) / 6.0, 1e-4);
  EXPECT_NEAR(errors[0] / errors[1], 4.0, 0.01);
}

TEST(PlateletMotion, TumblesOnJefferysOrbit)
{
  const std::string fix = flow_fix(Grid{shear}.write("shear.vtu"));
  for (const Particle &p : TABLE_2) {
    const int steps = 4000;
    Deck deck(vessel("p f p") + "create_platelets 1 single 50 50 0 " + p.exact() + "\n" + fix +
              "compute angle all platelet/atom phi\ncompute phi all reduce max c_angle\n"
              "compute y all reduce max y\n" +
              fmt::format("timestep {}", p.period_times_shear / SHEAR_RATE / steps));
    const auto rows = deck.trace({"c_phi", "c_y"}, 1, steps + 100);
    Row turned;
    for (const double phi : rows[0]) turned.push_back(-phi);
    // The turn through the vertical is quick, so it times the orbit well.
    const double half = crossing(turned, 1.5 * M_PI) - crossing(turned, 0.5 * M_PI);
    EXPECT_NEAR(2.0 * half / steps, 1.0, 2e-4);
    for (const int step : {500, 1700, 3600})
      EXPECT_NEAR(rows[0][step], jeffery(p.r, p.period_times_shear * step / steps), 1e-3);
    const auto [low, high] = std::minmax_element(rows[1].begin(), rows[1].end());
    EXPECT_NEAR(*high - *low, p.wobble, 0.005 * p.wobble + 1e-12);
    EXPECT_NEAR(rows[1][steps], 50.0, 1e-4);
  }
}

TEST(PlateletMotion, RampedChannelInBothModels)
{
  // u = 5 t y (2 - y) / 2 in mm and s, so that the strain at y = 0.5176 is 2.412 t^2 / 2.
  Grid grid{still, 28, {0.0, 0.0}, {12.0, 2.0}, 3, 3};
  const std::string rest = grid.write("ramp0.vtu");
  grid.velocity = [](double, double y) { return XY{12.5 * y * (2.0 - y), 0.0}; };
  const std::string series = collection("ramp.pvd", {{0.0, rest}, {5.0, grid.write("ramp5.vtu")}});
  for (const std::string model : {"full", "eq6"}) {
    Deck deck(vessel("p f p", "0 12000 0 2000") + "create_platelets 1 single 0 517.6 0 " +
              TABLE_2[0].exact() + "\n" + flow_fix(series, "length 1000 time 1e6 model " + model) +
              "run 20000");
    EXPECT_NEAR(deck.platelets("phi").at(1)[0], model == "eq6" ? -15.075 : jeffery(6.0, 30.15),
                1e-3);
    EXPECT_NEAR(deck.discs("xu").at(1)[0], 31250.0 * 0.5176 * (2.0 - 0.5176), 1e-6);
    EXPECT_EQ(deck.log().find("comparison mode") != std::string::npos, model == "eq6");
    EXPECT_THAT(deck.log(), testing::Not(testing::HasSubstr("WARNING")));
  }
}

TEST(PlateletMotion, HeldPlateletFeelsDragLiftAndTorque)
{
  const Particle &p = TABLE_2[3];
  const double kx = p.resistance[0], ky = p.resistance[1], qz = p.resistance[2];
  const double cz = p.resistance[3], gx = p.resistance[4], hz = p.resistance[6];
  const auto load = [&](const Velocity &velocity, double degrees, const std::string &keywords) {
    Deck deck(vessel() +
              fmt::format("create_platelets 1 single 50 50 0 {} angle {}\n", p.exact(), degrees) +
              flow_fix(Grid{velocity}.write("held.vtu"), keywords) + "timestep 0.01\nrun 0");
    return deck.platelets("Fx Fy Tz").at(1);
  };
  const auto near = [](const Row &expected) {
    return testing::Pointwise(testing::DoubleNear(1e-9), expected);
  };
  const double psi = 25.0 * M_PI / 180.0;
  EXPECT_THAT(load(
                  [](double, double) {
                    return XY{1.0, 0.0};
                  },
                  -25.0, ""),
              near({0.5 * (kx + ky) - 0.5 * (ky - kx) * std::cos(2 * psi),
                    0.5 * (ky - kx) * std::sin(2 * psi), cz * std::cos(psi)}));
  const Velocity turning = [](double x, double y) { return XY{50.0 - y, x - 50.0}; };
  EXPECT_THAT(load(turning, 0.0, "viscosity 6"), near({2 * cz, 0.0, 2 * qz}));
  EXPECT_THAT(load(turning, 0.0, "model eq6"), near({0.0, 0.0, qz}));
  EXPECT_THAT(load(
                  [](double x, double y) {
                    return XY{y - 50.0, x - 50.0};
                  },
                  0.0, ""),
              near({gx, 0.0, hz}));
}

TEST(PlateletMotion, ForceIsBalancedByDrag)
{
  const Particle &p = TABLE_2[3];
  const Row &k = p.resistance;
  const std::string fix = flow_fix(Grid{still}.write("still.vtu"));
  // With the body's x along the lab's y. One step is too short to turn it.
  Deck deck(vessel() + "create_platelets 1 single 50 50 0 angle 90 " + p.exact() + "\n" + fix +
            "fix pull all addforce -2e-3 1e-3 0\ntimestep 1e-3\nrun 1");
  const Row v = deck.discs("vx vy omegaz").at(1);
  EXPECT_NEAR(k[0] * v[1] + k[3] * v[2], 1e-3, 1e-9);
  EXPECT_NEAR(k[1] * -v[0], 2e-3, 1e-9);
  EXPECT_NEAR(k[3] * v[1] + k[2] * v[2], 0.0, 1e-9);

  Deck falling(vessel() + "fix pull all addforce 0 -0.01 0\n" + fix +
               "create_platelets 1 single 50 90 0 angle 45 " + TABLE_2[0].exact() + "\nrun 800");
  const double along = 1000.0 / TABLE_2[0].resistance[0],
               across = 1000.0 / TABLE_2[0].resistance[1];
  EXPECT_THAT(falling.discs("x y").at(1),
              testing::Pointwise(testing::DoubleNear(1e-9),
                                 Row{50.0 - along + across, 90.0 - along - across}));
}

TEST(PlateletMotion, SameInSiUnitsAndInThreeDimensions)
{
  Grid grid{[](double x, double y) { return XY{poiseuille(x, y)[0], 1e-8 * x * (100 - x)}; }};
  grid.warp = wavy;
  const std::string file = grid.write("units.vtu");
  const std::string run = "run 300\n";
  Deck micro(vessel("p p p") + crowd(300) + flow_fix(file) + "fix g all addforce 0 1e-3 0\n" + run);
  Deck si("units si\ndimension 2\natom_style platelet\nregion box block 0 1e-4 0 1e-4 -1e-6 1e-6\n"
          "create_box 1 box\ntimestep 2.5e-4\n" +
          crowd(300) + flow_fix(file, "length 1e-6 time 1e-6") + "fix g all addforce 0 1e-12 0\n" +
          run);
  const auto scaled = [](Table table, const Row &factors) {
    for (auto &[id, row] : table)
      for (std::size_t i = 0; i < row.size(); ++i) row[i] *= factors[i];
    return table;
  };
  EXPECT_LT(difference(micro.discs("xu yu mass"), scaled(si.discs("xu yu mass"), {1e6, 1e6, 1e15})),
            1e-9);
  EXPECT_LT(difference(micro.platelets("phi Kx Qz Cz"),
                       scaled(si.platelets("phi Kx Qz Cz"), {1.0, 1e9, 1e21, 1e15})),
            1e-7);

  Deck solid(
      "units micro\natom_style platelet\nregion box block 0 100 0 100 0 100\ncreate_box 1 box\n"
      "create_platelets 1 single 10 50 70 shape 3 0.5 3 1 1\ntimestep 250\n" +
      flow_fix(Grid{poiseuille}.write("channel.vtu")) + run);
  EXPECT_THAT(solid.discs("x y z").at(1),
              testing::Pointwise(testing::DoubleNear(1e-9), Row{85, 50, 70}));
}

TEST(PlateletMotion, OnlyTheGroupMovesAndCoarseStepsAreReported)
{
  Deck deck(vessel() + crowd(100) + "group some id 1:100:2\n" +
            "fix flow some platelet/flow platelet.net vtk " + Grid{shear}.write("shear.vtu"));
  const Table before = deck.discs("x");
  deck << "run 1";
  for (const auto &[id, row] : deck.discs("x")) EXPECT_EQ(row == before.at(id), id % 2 == 0);
  EXPECT_THAT(deck.log(), testing::Not(testing::HasSubstr("WARNING")));
  deck << "timestep 2e5\nrun 0";
  EXPECT_THAT(deck.log(), testing::HasSubstr("turns a platelet by 0.5 radians in one step"));
}
