// Where kernels run. A kernel is a struct of pointers whose run<T>(begin, end) serves any number
// type, and whose items are independent, so a back end may split them as it likes.

#ifndef LMP_CARDIAC_BACKEND_H
#define LMP_CARDIAC_BACKEND_H

#include "engine/beat_kernel.h"
#include "engine/contact_kernel.h"
#include "engine/junction_kernel.h"
#include "model/cell_step.h"

#include <string>
#include <variant>

namespace Cardiac {

// Those of mechanics come for each dimension.
template <int... D>
using Kernels = std::variant<
    CellStep, JunctionCurrents, Collect<1>, DetectBeats, PackRows, UnpackRows, AddRows, AddToSlots,
    ContactForces<D, ContactKind::PLAIN>..., ContactForces<D, ContactKind::BREAKABLE>...,
    ContactForces<D, ContactKind::FULL>..., Collect<Space{D}.freedoms()>...,
    Collect<Space{D}.full_loads()>..., Drift<D>..., Kick<D>..., Tension<D>..., Watch<D>...>;
using Kernel = Kernels<2, 3>;

// Runs items on this thread with SIMD. `begin` is at the start of a block.
void run_vectorised(const Kernel &kernel, int begin, int end);
int simd_width();

class Backend : public Memory {
 public:
  // Kernels on slots take whole blocks.
  virtual void launch(const Kernel &kernel, int items) = 0;
  // Whether reading an array on the host means copying it.
  virtual bool has_own_memory() const { return false; }
  // Whether kernels go through run_vectorised().
  virtual bool runs_on_host() const { return true; }
  virtual std::string description() const = 0;

  int threads = 1;    // that the /omp styles ask for
};

// The CPU, with OpenMP if it is given several threads.
class HostBackend : public Backend {
 public:
  void launch(const Kernel &kernel, int items) override;
  std::string description() const override;
};

// One thread's part of the items, in whole blocks.
struct Share {
  int begin, end;
  Share(int items, int part, int parts);

  // Starting a thread takes about a microsecond, which few items do not repay.
  static int parts(const Kernel &kernel, int items, int threads);
};

}    // namespace Cardiac

#endif
