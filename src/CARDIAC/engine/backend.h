// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Where kernels run. A kernel is a struct of pointers whose run<T>(begin, end) serves any number
// type, and whose items are independent, so a back end may split them as it likes.

#ifndef LMP_CARDIAC_BACKEND_H
#define LMP_CARDIAC_BACKEND_H

#include "engine/array.h"

#include <string>
#include <typeinfo>

namespace Cardiac {

// Any of the kernels in simd/kernel_list.h.
struct Kernel {
  int index;    // in that list
  const void *work;
};

// Throws a Failure for a type that is not listed.
int kernel_index(const std::type_info &type);
// Starting a thread takes about a microsecond, which fewer items do not repay.
int items_worth_a_thread(const Kernel &kernel);
// Runs items on this thread with SIMD. `begin` is at the start of a block.
void run_vectorised(const Kernel &kernel, int begin, int end);
int simd_width();

class Backend : public Memory {
 public:
  // Kernels on slots take whole blocks.
  template <class Work> void launch(const Work &work, int items)
  {
    static const int index = kernel_index(typeid(Work));
    if (items > 0) run({index, &work}, items);
  }
  void clear(Columns &columns);
  // Of values times weights, both as a kernel takes them, in an order that never varies. Null
  // weights are 1.
  double sum(const double *values, const double *weights, int count);

  // Whether reading an array on the host means copying it.
  virtual bool has_own_memory() const { return false; }
  // Whether kernels go through run_vectorised().
  virtual bool runs_on_host() const { return true; }
  // Whether MPI can send from the kernels' memory, and receive into it, once they have finished.
  virtual bool feeds_mpi() const { return false; }
  virtual void finish() {}
  virtual std::string description() const = 0;

  int threads = 1;    // that the /omp styles ask for

 private:
  virtual void run(const Kernel &kernel, int items) = 0;
};

// The CPU, with OpenMP if it is given several threads.
class HostBackend : public Backend {
 public:
  std::string description() const override;

 private:
  void run(const Kernel &kernel, int items) override;
};

// One thread's part of the items, in whole blocks.
struct Share {
  int begin, end;
  Share(int items, int part, int parts);

  static int parts(const Kernel &kernel, int items, int threads);
};

}    // namespace Cardiac

#endif
