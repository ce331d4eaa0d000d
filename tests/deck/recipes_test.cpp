// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The force and the measure that doc/extending.rst adds.

#include "deck.h"

#include "fix_cardiac_peak.h"
#include "fix_cardiac_tether.h"
#include "modify.h"

#include <cmath>

namespace {

// Registers the styles from their headers, as LAMMPS's build would.
struct ExtendedDeck : Deck {
  explicit ExtendedDeck(const std::string &commands, MPI_Comm comm = MPI_COMM_WORLD) :
      Deck("", comm)
  {
    using namespace LAMMPS_NS;
#define FIX_CLASS
#define FixStyle(key, Class) (*lammps().modify->fix_map)[#key] = create<Class>
#include "fix_cardiac_peak.h"
#include "fix_cardiac_tether.h"
#undef FixStyle
#undef FIX_CLASS
    *this << commands;
  }

  template <class Style> static LAMMPS_NS::Fix *create(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg)
  {
    return new Style(lmp, narg, arg);
  }
};

}    // namespace

TEST(Recipes, TetheredCellSwingsAtItsFrequency)
{
  const double omega = std::sqrt(50.0 / MASS);
  ExtendedDeck deck(sheet(1, 1) + CLUMP +
                    "fix spring all cardiac/tether 50\nvelocity all set 0.01 0 0 units box\n"
                    "timestep 0.5\nrun 1000");
  const double swing = 0.01 / omega * std::sin(500.0 * omega);
  EXPECT_NEAR(deck.value("xcm(all,x)") - 8.0, swing, 1e-5);
  EXPECT_NEAR(deck.value("fcm(all,x)"), -50.0 * swing, 1e-3);
  EXPECT_THAT(deck.error_of("timestep 700\nrun 1"), testing::HasSubstr("would do is 696.8"));
  EXPECT_THAT(ExtendedDeck(sheet(1, 1)).error_of("fix spring all cardiac/tether 50\nrun 0"),
              testing::HasSubstr("fix cardiac/tether requires fix cardiac/clump"));
}

// Three springs in a row: the tether, and two bonds.
TEST(Recipes, TetherActsWithContactsAndStockForces)
{
  for (const std::string output :
       {"", "thermo 1\nthermo_style custom fmax", "fix edit all setforce 0 NULL NULL"}) {
    ExtendedDeck deck(sheet(1, 3, "discs 8") + CONTACTS +
                      "fix move all cardiac/clump drag 0.01\ngroup base molecule 1\n"
                      "group top molecule 3\nfix spring base cardiac/tether 2000\n"
                      "fix pull top addforce 0 100 0\n" +
                      output + "\nrun 3000");
    EXPECT_NEAR(deck.value("xcm(top,y)"), 250.0 + 800.0 / 2000.0 + 2.0 * 800.0 / 1e4, 1e-7)
        << output;
  }
}

TEST(Recipes, PeakVoltageIsThatOfTheTraceAndSurvivesARestart)
{
  const std::string file = scratch_path("peak.restart");
  const std::string styles = std::string(JUNCTIONS) + CELL +
                             "group end molecule 1\nfix pace end cardiac/stimulus 9000 0 2000\n"
                             "fix peak all cardiac/peak\n";
  ExtendedDeck deck(sheet(1, 6) + styles);
  const Row voltage = deck.trace({deck.probe(5, "V")}, 1, 2000)[0];
  const auto top = std::max_element(voltage.begin(), voltage.end());
  const Row expected{*top, 4.0 * static_cast<double>(top - voltage.begin())};
  ASSERT_GT(*top, 0.0);
  EXPECT_EQ(deck.per_cell({"f_peak[1]", "f_peak[2]"}).at(5), expected);

  deck << "write_restart " + file;
  ExtendedDeck continued("read_restart " + file + "\n" + styles + "run 500", MPI_COMM_SELF);
  EXPECT_EQ(continued.per_cell({"f_peak[1]", "f_peak[2]"}).at(5), expected);
}
