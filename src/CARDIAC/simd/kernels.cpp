// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The kernels' SIMD form. Only the packages' simd folders are compiled for a particular processor.

#include "util/pack_pair.h"

#include "simd/kernel_list.h"
#include "util/error.h"
#include "util/processor.h"

namespace Cardiac {
namespace {

// The kernel is passed by value: SIMD stores may alias anything that the caller can reach, so the
// compiler would reload every pointer after each of them.
template <class Work>
__attribute__((flatten, noinline)) void run(const void *shared, int begin, int end)
{
  const Work work = *static_cast<const Work *>(shared);
  work.template run<std::conditional_t<std::is_same_v<Work, ModelStep>, PackPair, Pack>>(begin,
                                                                                         end);
}

constexpr int CELL_STEP = 0;    // its place in the list

}    // namespace

const int KERNELS_COMPILED_FOR = COMPILED_FOR;

int kernel_index(const std::type_info &type)
{
  const auto types = Kernels::table([](auto work) { return &typeid(KernelOf<decltype(work)>); });
  for (std::size_t index = 0; index < types.size(); ++index)
    if (*types[index] == type) return static_cast<int>(index);
  throw Failure("kernel ", type.name(), " is not in simd/kernel_list.h");
}

int items_worth_a_thread(const Kernel &kernel)
{
  return kernel.index == CELL_STEP ? 64 : 256;
}

void run_vectorised(const Kernel &kernel, int begin, int end)
{
  static const auto runs = Kernels::table([](auto work) { return &run<KernelOf<decltype(work)>>; });
  if (kernel.index == CELL_STEP)
    if (const auto &step = *static_cast<const ModelStep *>(kernel.work); step.plugin)
      return step.plugin(step, begin, end);
  runs[kernel.index](kernel.work, begin, end);
}

int simd_width()
{
  return Lanes<Pack>::COUNT;
}

}    // namespace Cardiac
