// The /omp form of a CARDIAC style. The styles share one engine, so any of them threads it all.

#ifndef LMP_CARDIAC_THREADED_H
#define LMP_CARDIAC_THREADED_H

#include "comm.h"
#include "engine/plan.h"

namespace LAMMPS_NS {

template <class Style> class CardiacThreaded : public Style {
 public:
  using Style::Style;

  void contribute(Cardiac::Plan &plan) override
  {
    Style::contribute(plan);
    plan.threads = this->comm->nthreads;
  }
};

}    // namespace LAMMPS_NS

#endif
