// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/circulation,FixCardiacCirculation);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CIRCULATION_H
#define LMP_FIX_CARDIAC_CIRCULATION_H

#include "bridge/fix_base.h"

#include <array>
#include <memory>

namespace Cardiac {
class Circuit;
}

namespace LAMMPS_NS {

class FixCardiacCirculation : public CardiacFix {
 public:
  FixCardiacCirculation(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void contribute(Cardiac::Plan &plan) override;
  void post_integrate() override;
  void post_run() override;
  double compute_vector(int component) override;
  void write_restart(FILE *file) override;
  void restart(char *saved) override;

 private:
  Cardiac::FixKey key() const;
  std::vector<double> words() const;
  void take_words(const std::vector<double> &saved);
  void keep_with_first_cell();

  std::shared_ptr<Cardiac::Circuit> circuit;
  std::array<std::string, 4> cavities;    // the fix of each chamber that is one
  bool started = false;
};

}    // namespace LAMMPS_NS

#endif
#endif
