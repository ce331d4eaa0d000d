// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Sound input must run, what we write must open, and nothing may crash.

#include "deck.h"

#include "fmt/format.h"
#include "group.h"
#include "library.h"

#include <csignal>
#include <sys/resource.h>

using testing::HasSubstr;

namespace {

// As a full disk would, it lets no file grow beyond 4 kB.
struct SmallFiles {
  rlimit before{};
  void (*handler)(int) = std::signal(SIGXFSZ, SIG_IGN);

  SmallFiles()
  {
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{4096, before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
  }
  ~SmallFiles()
  {
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
  }
};

Names both_packages()
{
  Names starts{sheet(10, 10) + JUNCTIONS + CELL};
#if defined(CARDIAC_PLATELET)
  starts.push_back(
      "units micro\ndimension 2\nboundary p f p\natom_style platelet\n"
      "region box block 0 120 0 20 -0.5 0.5\ncreate_box 1 box\n"
      "create_platelets 1 random 300 5 box\nfix flow all platelet/flow platelet.net vtk " +
      source_path("examples/platelet/channel-1.vtk") + " length 10 time 1e5\n");
#endif
  return starts;
}

}    // namespace

TEST(Robustness, GroupsOfAnyNameComeBack)
{
  const std::string file = scratch_path("groups.cells");
  const Names names{"site#1", "left side", "-", "50%", "top"};
  Deck first(sheet(1, 6));
  for (std::size_t n = 0; n < names.size(); ++n)
    first << fmt::format("group \"{}\" id {}:{}", names[n], 9 * n + 1, 10 * n + 2);
  first << "write_cells " + file;
  for (const std::string &written : {file, source_path("tests/data/version-3.cells")}) {
    Deck deck(box("-200 216 -200 800") + "read_cells " + written);
    LAMMPS_NS::Group &groups = *deck.lammps().group;
    EXPECT_EQ(groups.ngroup, 6);
    for (std::size_t n = 0; n < names.size(); ++n) {
      ASSERT_GT(groups.find(names[n]), 0) << names[n];
      EXPECT_EQ(groups.count(groups.find(names[n])), n + 2) << names[n];
    }
  }
  std::string text = text_of(file);
  EXPECT_THAT(Deck(box("-200 216 -200 800"))
                  .error_of("read_cells " +
                            scratch_file("bad.cells", text.replace(text.find("%23"), 3, "%2x"))),
              HasSubstr("line 8: in the group 'site%2x1'"));
}

TEST(Robustness, VelocitiesThatHaveDiedAwayComeBack)
{
  const std::string file = scratch_path("still.cells");
  Deck first(sheet(1, 1) +
             "fix move all cardiac/clump drag 0.25\nvelocity all set 1 0 0 units box\n"
             "run 655\nwrite_cells " +
             file);
  const Table velocities = first.discs("vx");
  ASSERT_EQ(std::fpclassify(velocities.at(1)[0]), FP_SUBNORMAL);
  EXPECT_EQ(Deck(box("-200 216 -200 300") + "read_cells " + file).discs("vx"), velocities);
}

TEST(Robustness, FullDiskIsAnError)
{
  for (const std::string &start : both_packages()) {
    Deck alone(start, MPI_COMM_SELF), all(start);
    const std::string file = scratch_path(fmt::format("full{}", world_rank()));
    std::string of_data, of_dump = "cannot write";
    {
      const SmallFiles limit;
      of_data = alone.error_of("write_data " + file);
      if (lammps_config_has_package("VTK"))
        of_dump = all.error_of("dump d all vtk 5 " + scratch_path("full*.vtp") + " id\nrun 10");
    }
    EXPECT_THAT(of_data, HasSubstr("write_data: the file is cut short"));
    EXPECT_THAT(of_dump, HasSubstr("cannot write"));
  }
}

TEST(Robustness, VelocityIsFittedAtShortSteps)
{
  const auto conductance = [](double step) {
    return Deck(box("-400 2000 -400 3000") +
                "region s block 0 320 0 1800 INF INF\n"
                "create_cells 1 region s length 900 radius 160 discs 4\ncreate_contacts all 128\n"
                "pair_style cardiac/junction\npair_coeff * * velocity 0.9 0.45\n"
                "fix cell all cardiac/cell atrial.cell courtemanche\n"
                "compute gaps all cardiac/local junctions conductance\n"
                "compute G all reduce max c_gaps inputs local\n" +
                fmt::format("timestep {}\nrun 0", step))
        .value("c_G");
  };
  const double usual = conductance(4.0);
  for (const double step : {2.0, 0.5}) EXPECT_NEAR(conductance(step) / usual, 1.0, 0.02) << step;
}

TEST(Robustness, BisectionBeforeTheFirstRun)
{
  for (const std::string &start : both_packages())
    for (const std::string balance : {"balance 0.9 rcb", "fix even all balance 100 0.9 rcb"})
      EXPECT_EQ(Deck(start).error_of("comm_style tiled\n" + balance + "\nrun 5"), "no error");
}

TEST(Robustness, MisuseIsRefused)
{
  expect_errors("units micro\n", {
    {"atom_style hybrid cardiac charge", "cannot be part of atom style hybrid"},
#if defined(CARDIAC_PLATELET)
        {"atom_style hybrid charge platelet", "cannot be part of atom style hybrid"},
#endif
  });
  expect_errors(sheet(1, 1), {{"fix mine all CARDIAC/TISSUE", "is for atom style cardiac to add"},
                              {"fix CARDIAC_TISSUE all viscous 1\nrun 0", "needs the fix ID"}});
}
