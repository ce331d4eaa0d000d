// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Arguments, units and files of the CARDIAC commands.

#ifndef LMP_CARDIAC_ARGUMENTS_H
#define LMP_CARDIAC_ARGUMENTS_H

#include "common/reporting.h"
#include "pointers.h"
#include "util/text.h"

#include <optional>

namespace LAMMPS_NS {

// Our own units in the deck's.
struct CardiacUnits {
  double um, ms, gram_per_ml;
  double kpa() const { return 1e6 * gram_per_ml * um * um / (ms * ms); }

  // Refuses unit styles other than micro and si.
  CardiacUnits(LAMMPS *lmp, const std::string &who);
};

// Takes a command's arguments from left to right. `what` names the argument in errors.
class CardiacArgs : protected Pointers {
 public:
  CardiacArgs(LAMMPS *lmp, std::string who, int narg, char **arg, int first = 0);

  bool more() const { return next < narg; }
  std::string peek() const { return more() ? arg[next] : ""; }
  int remaining() const { return narg - next; }
  void finish();

  std::string word(const std::string &what);
  std::string choice(const std::string &what, const Cardiac::Words &valid);
  double number(const std::string &what);
  double positive(const std::string &what);
  double non_negative(const std::string &what);
  double voltage(const std::string &what);
  // The name after "v_", if the next argument has that form; else nothing is taken.
  std::optional<std::string> variable();
  // The bit of the group that the next argument names.
  int group_bit();
  // Ready for match().
  class Region *named_region();
  bigint integer(const std::string &what, bigint low, bigint high);

  // The text of a file of at most 16 MB, on every rank. It is found as potential files are, or
  // among this package's potentials.
  std::string file_text(const std::string &name);
  // Where the last such file was.
  std::string folder() const { return platform::path_dirname(found_at); }

  [[noreturn]] void fail(const std::string &cause) const;

  template <class Work> void checking(const Work &work) const
  {
    try {
      work();
    } catch (const Cardiac::Failure &failure) {
      fail(failure.what());
    }
  }

 private:
  std::string who, found_at;
  int narg;
  char **arg;
  int next;
};

}    // namespace LAMMPS_NS

#endif
