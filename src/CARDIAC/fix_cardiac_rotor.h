// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/rotor,FixCardiacRotor);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_ROTOR_H
#define LMP_FIX_CARDIAC_ROTOR_H

#include "bridge/fix_base.h"

#include <fstream>

namespace LAMMPS_NS {

class FixCardiacRotor : public CardiacFix {
 public:
  FixCardiacRotor(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacRotor() override;

  int setmask() override { return FixConst::PRE_FORCE; }
  void contribute(Cardiac::Plan &plan) override;
  void setup_pre_force(int vflag) override;
  void pre_force(int vflag) override;

  double compute_vector(int n) override;
  double compute_array(int row, int column) override;

 private:
  // A cell's FixData: its voltage at the last two samples, and how many there have been, up to 2.
  enum Number { NOW, BEFORE, SAMPLES, SIZE };

  void open(const CardiacArgs &args, std::ios::openmode mode);
  void sample(bool only_new_cells);
  void find_tips();
  void find_in_plane();
  void find_in_space();
  void write_tips();

  double level = -40.0, spacing = 0.0;
  Cardiac::FixKey key = 0.0, track_key = 0.0;
  std::vector<std::vector<double>> rows;    // of the array
  std::vector<int> charges;                 // of each singularity
  bool found_tips = false;
  std::string file_name;
  std::ofstream file;
};

}    // namespace LAMMPS_NS

#endif
#endif
