#ifdef FIX_CLASS
// clang-format off
FixStyle(platelet/flow,FixPlateletFlow);
// clang-format on
#else

#ifndef LMP_FIX_PLATELET_FLOW_H
#define LMP_FIX_PLATELET_FLOW_H

#include "fix.h"
#include "flow/series.h"
#include "particle/network.h"
#include "platelet_settings.h"
#include "platelet_traffic.h"

#include <optional>

namespace LAMMPS_NS {

class FixPlateletFlow : public Fix {
 public:
  FixPlateletFlow(LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void init() override;
  void setup_pre_exchange() override;
  void setup_pre_force(int vflag) override;
  void setup(int vflag) override;
  void initial_integrate(int vflag) override;
  void pre_exchange() override;
  void post_neighbor() override;
  void final_integrate() override;
  void post_run() override;

  double compute_vector(int n) override;
  void write_restart(FILE *file) override;
  void restart(char *buffer) override;
  double memory_usage() override;

  // Collective. The flow `ahead` of the simulation time; it is valid until the next call.
  Platelet::Flow flow(double ahead = 0.0);
  const PlateletOptions &options() const { return *given; }

 protected:
  bool threaded = false;

 private:
  Platelet::Carrier carrier(const Platelet::Flow &fluid);
  void log_flow() const;
  void evaluate_network();
  void check_group() const;
  void check_series();
  void check_contacts();
  void measure();
  void settle();

  const std::string who;
  const Cardiac::Team team;
  std::optional<PlateletOptions> given;
  std::optional<Platelet::Network> network;
  std::optional<Platelet::Series> series;
  std::optional<PlateletTraffic> traffic;
  PlateletSettings settings;

  double um = 1.0, fastest_turning = 0.0;
  bigint measured_step = -1, settled_step = -1;
  std::optional<std::pair<bigint, double>> saved_clock;
  bool warned_of_end = false, warned_of_step = false;
};

// The /omp and /kk forms, which share the platelets among the host's threads.
class FixPlateletFlowThreaded : public FixPlateletFlow {
 public:
  FixPlateletFlowThreaded(LAMMPS *lmp, int narg, char **arg) : FixPlateletFlow(lmp, narg, arg)
  {
    threaded = true;
  }
};

}    // namespace LAMMPS_NS

#endif
#endif
