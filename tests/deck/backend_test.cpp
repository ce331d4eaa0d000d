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
                                     "cardiac:drift", "cardiac:kick", "cardiac:stimulus"}));
}
#endif
