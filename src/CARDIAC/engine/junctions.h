// One gap junction for each pair of bonded, excitable cells.

#ifndef LMP_CARDIAC_JUNCTIONS_H
#define LMP_CARDIAC_JUNCTIONS_H

#include "engine/electrics.h"

namespace Cardiac {

class Junctions {
 public:
  Junctions(Context &context, Electrics &electrics);

  // Collective: fills electrics.junction_current. `intact` is as in JunctionCurrents.
  void conduct(const double *intact);

  // In nS; 0 if the pair is not coupled.
  double conductance(int slot, const Link &link) const;
  bool end_to_end(int slot, const Link &link) const;

  // Collective: the longest stable cell step, in ms.
  double stable_step() const;

 private:
  Context &context;
  Electrics &electrics;
  SharedBlocks conductances;
  Array<int> conductance_block;
  Columns posted;
};

}    // namespace Cardiac

#endif
