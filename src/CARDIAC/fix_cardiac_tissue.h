#ifdef FIX_CLASS
// clang-format off
FixStyle(CARDIAC/TISSUE,FixCardiacTissue);
// clang-format on
#else

#ifndef LMP_FIX_CARDIAC_TISSUE_H
#define LMP_FIX_CARDIAC_TISSUE_H

#include "cardiac_settings.h"
#include "fix.h"

namespace LAMMPS_NS {

// The atom style adds this fix. It collects the plan, keeps the engine in step with LAMMPS's
// migration of atoms, and runs the guards. It has no per-atom data, which would block `replicate`.
class FixCardiacTissue : public Fix {
 public:
  FixCardiacTissue(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void init() override;
  void setup_pre_exchange() override;
  void setup_pre_neighbor() override;
  void setup_pre_force(int vflag) override;
  void post_integrate() override;
  void pre_exchange() override;
  void pre_neighbor() override;
  void pre_force(int vflag) override;
  void post_run() override;
  void reset_dt() override;

 private:
  template <class Work> void guarded(const Work &work);
  Cardiac::Plan collect_plan();
  void migrate();
  double migration_distance() const;

  CardiacSettings settings;
  CardiacTissue *tissue = nullptr;
  bool active = false;    // the deck has CARDIAC fixes or pair styles
  bigint step_checked_at = 0;
};

}    // namespace LAMMPS_NS

#endif
#endif
