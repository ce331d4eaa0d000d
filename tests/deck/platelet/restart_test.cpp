// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Ranks, threads, restarts and stock commands leave the trajectories as they are.

#include "flows.h"
#include "lmptype.h"
#include "utils.h"

using testing::HasSubstr;

namespace {

const char *const MOTION = "x y vx vy omegaz";
const char *const SHAPE = "phi Lx Ly Lz alpha_top alpha_bot Kx Qz Cz Gx Gy Hz";

std::string pulsing(const std::string &keywords = "outlet recycle")
{
  Grid grid{poiseuille};
  grid.warp = wavy;
  const std::string first = grid.write("pulse0.vtu");
  grid.velocity = [](double x, double y) { return XY{3.0 * poiseuille(x, y)[0], 0.0}; };
  return flow_fix(collection("pulse.pvd", {{0.0, first}, {2e5, grid.write("pulse1.vtu")}}),
                  keywords);
}

void expect_same_platelets(Deck &a, Deck &b)
{
  EXPECT_LT(difference(a.discs(MOTION), b.discs(MOTION)), 1e-6);
  EXPECT_LT(difference(a.platelets(SHAPE), b.platelets(SHAPE)), 1e-6);
  EXPECT_EQ(a.value("f_flow[1]"), b.value("f_flow[1]"));
}

}    // namespace

TEST(PlateletRestart, SameOnOnePlainRankWhateverTheOutput)
{
  for (const char *outlet : {"outlet recycle", "outlet delete"}) {
    const std::string commands = vessel() + crowd(5000) + pulsing(outlet);
    Deck deck(commands + "run 400"), alone(commands + "thermo 7\nrun 400", MPI_COMM_SELF, "plain");
    EXPECT_GT(deck.value("f_flow[1]"), 3000.0);
    expect_same_platelets(deck, alone);
  }
}

TEST(PlateletRestart, ContinuesFromTheMiddleOfARun)
{
  const std::string fix = pulsing();
  Deck whole(vessel() + crowd(2000) + fix + "restart 330 " + scratch_path("platelets.*") +
             "\nrun 600");
  const std::string resume = "read_restart " + scratch_path("platelets.330") + "\n";
  Deck same(resume + "timestep 250\n" + fix + "run 270");
  expect_same_platelets(whole, same);
  Deck alone(resume + fix + "run 270", MPI_COMM_SELF, "plain");
  EXPECT_THAT(alone.log(), HasSubstr("The clock has been corrected"));
  expect_same_platelets(whole, alone);
}

TEST(PlateletRestart, HaltedRunIsWhole)
{
  const std::string start = vessel() + crowd(2000) + pulsing("outlet delete");
  Deck planned(start + "run 137");
  Deck halted(start +
              "variable now equal step\nfix stop all halt 137 v_now > 0 error continue\nrun 500");
  expect_same_platelets(planned, halted);
  Deck pieces(start + "run 100 post no\nrun 37 pre no");
  expect_same_platelets(planned, pieces);
}

TEST(PlateletRestart, DataFilesKeepShapeAndAngle)
{
  const std::string fix = flow_fix(Grid{poiseuille}.write("channel.vtu"));
  Deck whole(vessel("p f p") + crowd(200) + fix + "run 600\nwrite_data " + scratch_path("p.data") +
             "\nrun 50");
  Deck again(
      "units micro\ndimension 2\nboundary p f p\natom_style platelet\ntimestep 250\nread_data " +
      scratch_path("p.data") + "\n" + fix + "run 50");
  expect_same_platelets(whole, again);
  EXPECT_LT(difference(whole.discs("xu mass radius"), again.discs("xu mass radius")), 1e-12);
}

TEST(PlateletRestart, StockCommandsCarryThem)
{
  Deck deck(vessel("p f p") + crowd(100) +
            flow_fix(Grid{poiseuille, 28, {0, 0}, {200, 100}}.write("long.vtu")) + "run 10");
  const Table before = deck.platelets(SHAPE);
  deck << "replicate 2 1 1\ngroup gone id 1:50\ndelete_atoms group gone compress no\n"
          "comm_style tiled\nbalance 1.0 rcb\nrun 0";
  const Table after = deck.platelets(SHAPE);
  ASSERT_EQ(after.size(), 150U);
  for (const auto &[id, row] : after) EXPECT_EQ(row, before.at((id - 1) % 100 + 1));
  deck << "fix even all balance 50 1.0 rcb\nrun 600";
  EXPECT_EQ(deck.value("atoms"), 150.0);
}

TEST(PlateletRestart, AnotherNetworkReplacesAllButGivenResistances)
{
  const std::string flow = Grid{still}.write("still.vtu");
  Deck deck(vessel() + platelet_at(50, 50) + platelet_at(60, 50, "resistance 1 2 3 0 0 0 1") +
            flow_fix(flow) + "run 0");
  std::string text = text_of(source_path("potentials/platelet.net"));
  const std::size_t line = text.find("\noutput log_Kx");
  text.replace(line, text.find('\n', line + 1) - line, "\noutput log_Kx 0 1e-30");
  deck << "fix flow all platelet/flow " + scratch_file("other.net", text) + " vtk " + flow +
              "\nrun 0";
  EXPECT_NEAR(deck.platelets("Kx").at(1)[0], 3.0, 1e-12);
  EXPECT_EQ(deck.platelets("Ky").at(2)[0], 6.0);
}

TEST(PlateletRestart, FilesOfVersion1Open)
{
  const std::string sample = source_path("tests/data/platelet/version-1.");
  const std::string fix =
      "fix flow all platelet/flow " + sample + "net vtk " + sample + "vtk\nrun 0\n";
  Names openers = {"units micro\ndimension 2\nboundary f f p\natom_style platelet\nread_data " +
                   sample + "data\n"};
  // LAMMPS reads a restart file only with the integer sizes that wrote it.
  if (sizeof(LAMMPS_NS::tagint) == 4)
    openers.push_back("read_restart " + sample + "restart\ntimestep 250\n");
  for (const std::string &opener : openers) {
    Deck deck(opener + fix);
    EXPECT_THAT(deck.discs("x y").at(2),
                testing::Pointwise(testing::DoubleNear(1e-9), Row{35.0, 40.0}));
    EXPECT_THAT(
        deck.platelets("phi Ly alpha_bot Kx").at(2),
        testing::Pointwise(testing::DoubleNear(1e-9), Row{M_PI / 6.0, 0.7, 1.7, 3.0 * M_E}));
    EXPECT_EQ(deck.value("f_flow[1]"), opener == openers[0] ? 0.0 : 1.0);
  }
}

TEST(PlateletRestart, ChangesAreNoticedWithPreNo)
{
  const std::string flow = "fix flow all platelet/flow platelet.net vtk " +
                           source_path("examples/platelet/channel-1.vtk") + " length 10 time 1e5";
  const std::string start = "units micro\ndimension 2\nboundary p f p\natom_style platelet\n"
                            "region box block 0 120 0 20 -0.5 0.5\ncreate_box 1 box\n"
                            "create_platelets 1 single 10 5 0 shape 3 0.5 3 1 1\n" +
                            flow + "\ntimestep 100\nrun 10\n";
  for (const std::string &change :
       Names{"create_platelets 1 single 70 14 0 shape 3 0.5 3 1 1",
             "create_atoms 1 single 70 14 0 units box", "displace_atoms all move 60 3 0 units box",
             "unfix flow\n" + flow + " model eq6", "replicate 1 1 1"})
    EXPECT_LT(difference(Deck(start + change + "\nrun 300").platelets("phi Kx ux"),
                         Deck(start + change + "\nrun 300 pre no").platelets("phi Kx ux")),
              1e-12)
        << change;
}
