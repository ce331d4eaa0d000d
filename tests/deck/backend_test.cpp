// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What is particular to the OpenMP and Kokkos styles. The other suites check their numbers.

#include "deck.h"

#include "fix.h"
#include "modify.h"
#include "update.h"

#if defined(LMP_KOKKOS)
#include <Kokkos_Core.hpp>
#endif

#include <set>

namespace {

std::string running_sheet()
{
  return sheet(40, 20) + BOTH_PAIRS + CELL + CLUMP + corner_stimulus("period 3000") +
         "fix anchor corner cardiac/hold y\n";
}

}    // namespace

TEST(Threads, GiveTheSameBitsAsOneThread)
{
  Deck one(running_sheet() + "run 1500", MPI_COMM_WORLD, "plain"),
      two(running_sheet() + "run 1500", MPI_COMM_WORLD, "omp");
  EXPECT_THAT(two.log(), testing::HasSubstr("2 thread(s)"));
  EXPECT_EQ(one.cells("V SL angle"), two.cells("V SL angle"));
}

#if defined(LMP_KOKKOS)
TEST(Kokkos, CellDataStaysInItsViewsBetweenOutputs)
{
  namespace Tools = Kokkos::Tools::Experimental;
  static std::set<std::string> copied, launched;
  static LAMMPS_NS::LAMMPS *lammps;
  Deck deck(running_sheet() + "run 0", MPI_COMM_WORLD, "kk-scalar");
  lammps = &deck.lammps();
  for (const char *id : {"cell", "move", "pace", "anchor"})
    EXPECT_THAT(lammps->modify->get_fix_by_id(id)->style, testing::EndsWith("/kk"));

  Tools::set_begin_deep_copy_callback([](Kokkos_Profiling_SpaceHandle, const char *, const void *,
                                         Kokkos_Profiling_SpaceHandle, const char *source,
                                         const void *, uint64_t) {
    const auto step = lammps->update->ntimestep;
    if (step > 0 && step < 3000 && std::string(source).rfind("cardiac:", 0) == 0)
      copied.insert(source);
  });
  Tools::set_begin_parallel_for_callback(
      [](const char *label, uint32_t, uint64_t *) { launched.insert(label); });
  deck << "run 3000";
  Tools::set_begin_deep_copy_callback(nullptr);
  Tools::set_begin_parallel_for_callback(nullptr);

  // Three flags of one integer each, and between ranks the rows that messages carry.
  copied.erase("cardiac:halo");
  EXPECT_THAT(copied, testing::UnorderedElementsAre("cardiac:any_fault", "cardiac:misshapen",
                                                    "cardiac:stray"));
  if (world_rank() > 0) return;    // which may have no stimulated cell
  EXPECT_THAT(launched,
              testing::IsSupersetOf({"cardiac:cell", "cardiac:contact", "cardiac:junction",
                                     "cardiac:kick_and_drift", "cardiac:stimulus"}));
}

TEST(Kokkos, AStepIsSixLaunchesAndAPeriodicHaloStaysOnTheDevice)
{
  namespace Tools = Kokkos::Tools::Experimental;
  static int launches, halo_copies;
  const auto in_500_steps = [](const std::string &start) {
    Deck deck(start + BOTH_PAIRS + CELL + CLUMP + "run 0", MPI_COMM_SELF, "kk-scalar");
    Tools::set_begin_parallel_for_callback([](const char *label, uint32_t, uint64_t *) {
      launches += std::string(label).rfind("cardiac:", 0) == 0 ? 1 : 0;
    });
    Tools::set_begin_deep_copy_callback(
        [](Kokkos_Profiling_SpaceHandle, const char *, const void *, Kokkos_Profiling_SpaceHandle,
           const char *source, const void *,
           uint64_t) { halo_copies += source == std::string("cardiac:halo") ? 1 : 0; });
    launches = halo_copies = 0;
    deck << "run 500 pre no";
    Tools::set_begin_parallel_for_callback(nullptr);
    Tools::set_begin_deep_copy_callback(nullptr);
    return launches / 500;
  };
  EXPECT_EQ(in_500_steps(sheet(8, 4)), 6);
  EXPECT_EQ(in_500_steps(box("0 128 0 400", "p p p") +
                         "create_cells 1 region box\ncreate_contacts all 0.5\ntimestep 4\n"),
            14);
  EXPECT_EQ(halo_copies, 0);
}

TEST(Kokkos, MpiMayReadTheDevice)
{
  Deck plain(running_sheet() + "run 800", MPI_COMM_WORLD, "plain");
  Deck aware("package kokkos gpu/aware on\n" + running_sheet() + "run 800", MPI_COMM_WORLD,
             "kk-scalar");
  EXPECT_LT(difference(plain.cells("V length"), aware.cells("V length")), 1e-9);
}

// The second rank starts with no room for atoms.
TEST(Kokkos, ArraysGrowWhileCellsMigrate)
{
  const std::string deck = "processors * 1 1\n" + box("0 2000 -100 500") +
                           "region part block 100 420 0 400 INF INF\ncreate_cells 1 region part\n"
                           "create_contacts all 0.5\n" +
                           CONTACTS + CLUMP +
                           "velocity all set 0.3 0 0 units box\ntimestep 4\nrun 1000";
  Deck plain(deck, MPI_COMM_WORLD, "plain"), device(deck, MPI_COMM_WORLD, "kk-scalar");
  EXPECT_GT(plain.value("bound(all,xmin)"), 1000.0);
  EXPECT_LT(difference(plain.discs("x y vx mol radius"), device.discs("x y vx mol radius")), 1e-9);
}
#endif
