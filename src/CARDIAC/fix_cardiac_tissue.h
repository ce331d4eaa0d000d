// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(CARDIAC/TISSUE,FixCardiacTissue);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_TISSUE_H
#define LMP_FIX_CARDIAC_TISSUE_H

#include "bridge/plan_contributor.h"
#include "fix.h"

#include <memory>

namespace LAMMPS_NS {

class CardiacSettings;

// The atom style adds this fix. It collects the plan, keeps the engine in step with LAMMPS's
// migration of atoms, and runs the guards. It has no per-atom data, which would block `replicate`.
class FixCardiacTissue : public Fix, public TissueUser {
 public:
  FixCardiacTissue(LAMMPS *lmp, int narg, char **arg);
  ~FixCardiacTissue() override;

  int setmask() override;
  void find_tissue() final;
  void init() override;
  void setup_pre_exchange() override;
  void setup_pre_neighbor() override;
  void setup_pre_force(int vflag) override { pre_force(vflag); }
  void setup_pre_reverse(int eflag, int vflag) override { pre_reverse(eflag, vflag); }
  void post_integrate() override;
  void pre_exchange() override;
  void pre_neighbor() override;
  void pre_force(int vflag) override;
  void pre_reverse(int eflag, int vflag) override;
  void post_run() override;
  void reset_dt() override;

 private:
  template <class Work> void guarded(const Work &work);
  Cardiac::Plan collect_plan();
  void set_up();
  void migrate();
  double migration_distance() const;

  std::unique_ptr<CardiacSettings> settings;
  CardiacTissue *tissue = nullptr;
  CardiacStepper *stepper = nullptr;
  bool active = false;    // the deck has CARDIAC fixes or pair styles
  bool warned_of_mass = false;
  bigint step_checked_at = 0;
};

}    // namespace LAMMPS_NS

#endif
#endif
