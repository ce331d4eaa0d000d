// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#ifdef FIX_CLASS
// clang-format off
FixStyle(platelet/flow,FixPlateletFlow);
// clang-format on
#else

#ifndef LMP_FIX_PLATELET_FLOW_H
#define LMP_FIX_PLATELET_FLOW_H

#include "fix.h"

#include <memory>
#include <optional>

namespace Platelet {
class Network;
class Series;
struct Carrier;
struct Flow;
}    // namespace Platelet

namespace LAMMPS_NS {

class PlateletSettings;
class PlateletTraffic;
struct PlateletOptions;

class FixPlateletFlow : public Fix {
 public:
  FixPlateletFlow(LAMMPS *lmp, int narg, char **arg);
  ~FixPlateletFlow() override;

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
  void catch_up();
  void measure();
  void settle();

  const std::string who;
  std::unique_ptr<PlateletOptions> given;
  std::unique_ptr<Platelet::Network> network;
  std::unique_ptr<Platelet::Series> series;
  std::unique_ptr<PlateletTraffic> traffic;
  std::unique_ptr<PlateletSettings> settings;

  double um = 1.0, fastest_turning = 0.0;
  bigint measured_step = -1, settled_step = -1;
  std::optional<std::pair<bigint, double>> saved_clock;
  bool caught_up = false;    // in this run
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
