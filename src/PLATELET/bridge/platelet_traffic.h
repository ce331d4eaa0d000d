// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// What becomes of platelets at the edge of the flow, and their moves between ranks.

#ifndef LMP_PLATELET_TRAFFIC_H
#define LMP_PLATELET_TRAFFIC_H

#include "bridge/platelet_boundary.h"
#include "bridge/platelet_loads.h"
#include "common/communicator.h"
#include "flow/carrier.h"

#include <memory>

namespace LAMMPS_NS {

class Irregular;

class PlateletTraffic : protected Pointers {
 public:
  PlateletTraffic(LAMMPS *lmp, const PlateletOptions &options);
  ~PlateletTraffic() override;

  // Takes what Carrier::advance() returned. Returns whether any platelet has gone or jumped.
  bool handle(const Platelet::Carrier &carrier, const std::vector<int> &notable, bool wrap);
  // Collective: deletes those that have stopped, and sends the others to the ranks of their places.
  void settle(const Platelet::Carrier &carrier);

  PlateletBoundary boundary;
  PlateletLoads loads;
  // Over all ranks and runs, as of the last settle().
  double left = 0.0, found_outside = 0.0;

 private:
  void refuse_outsiders(const Platelet::Carrier &carrier) const;
  void remove_stopped(const Platelet::Carrier &carrier);

  const PlateletOptions &options;
  Cardiac::Communicator ranks;
  std::unique_ptr<Irregular> irregular;
  double recycled = 0.0;    // on this rank, since the last settle()
};

}    // namespace LAMMPS_NS

#endif
