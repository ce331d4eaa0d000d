// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(cardiac/cavity,FixCardiacCavity);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_CAVITY_H
#define LMP_FIX_CARDIAC_CAVITY_H

#include "bridge/varying_fix.h"

#include <array>
#include <memory>

namespace LAMMPS_NS {

class CardiacSurfaceSource;

class FixCardiacCavity : public CardiacVaryingFix {
 public:
  FixCardiacCavity(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacCavity() override;

  double compute_vector(int component) override;

 private:
  void add_to(Cardiac::Plan &plan) override;
  void take_values(const std::vector<double> &now) override;
  bool cells_keep_lining(Cardiac::FixKey key, double signature) const;
  void draw_lining(Cardiac::FixKey key, double signature);

  std::unique_ptr<CardiacSurfaceSource> source;
  std::shared_ptr<std::array<double, 2>> readings;    // as in Plan::Cavity
  bool capped = true, has_pressure = false, drawn = false;
};

}    // namespace LAMMPS_NS

#endif
#endif
