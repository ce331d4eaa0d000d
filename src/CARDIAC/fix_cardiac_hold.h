// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/hold,FixCardiacHold);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_HOLD_H
#define LMP_FIX_CARDIAC_HOLD_H

#include "bridge/fix_base.h"

#include <array>
#include <memory>

namespace LAMMPS_NS {

class FixCardiacHold : public CardiacFix {
 public:
  FixCardiacHold(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void contribute(Cardiac::Plan &plan) override;
  Cardiac::Words variables_in_steps() const override;
  void begin_step() override;
  void initial_integrate(int vflag) override;
  void end_of_step() override;
  void post_run() override;
  double compute_vector(int component) override;

 private:
  // The variable that one freedom follows.
  struct Guide {
    int freedom;
    std::string variable;
    int index = -1;
    double last = 0.0;
    // One that reads the tissue sees it a step late, so a run ends with a move still owed.
    bool reads_tissue = false;
    double owed = 0.0;
  };

  void refuse_rivals(const Cardiac::Plan &plan) const;
  Cardiac::FixKey key_of(const Guide &guide) const;
  void look_up(Guide &guide);
  void take_owed(Guide &guide, Cardiac::Plan &plan);
  void keep_owed();
  double value_of(const Guide &guide);

  std::array<bool, 6> held{}, follows{};    // x, y, z, rx, ry, rz
  std::shared_ptr<std::array<double, 6>> rates;
  std::vector<Guide> guides;
  bool set_up = false, stepping = false;    // in this run
};

}    // namespace LAMMPS_NS

#endif
#endif
