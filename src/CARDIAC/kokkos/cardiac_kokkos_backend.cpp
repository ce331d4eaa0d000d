// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "cardiac_kokkos_backend.h"

#include "simd/kernel_list.h"

#include <Kokkos_Core.hpp>

#include <cstdlib>

namespace Cardiac {
namespace {

using Space = Kokkos::DefaultExecutionSpace;
constexpr bool ON_HOST = std::is_same_v<Space, Kokkos::DefaultHostExecutionSpace>;

template <class Work> struct OneItemEach {
  Work work;
  KOKKOS_INLINE_FUNCTION void operator()(int item) const
  {
    work.template run<double>(item, item + 1);
  }
};

// A kernel for each model. Its constants are arguments, which take no registers and no stack.
template <class Cell, bool VARIED> struct OneCellEach {
  CellStep step;
  double constants[Cell::CONSTANTS];

  KOKKOS_INLINE_FUNCTION void operator()(int cell) const
  {
    double own[Cell::CONSTANTS];
    CARDIAC_UNROLL
    for (int i = 0; i < Cell::CONSTANTS; ++i) own[i] = constants[i];
    if constexpr (VARIED) step.take_own<Cell::CONSTANTS>(cell, 0, own);
    step.advance<Cell>(cell, own);
  }
};

// The hint passes the functor as arguments. Kokkos would wait for each copy to constant memory.
template <class Functor> void for_items(const char *label, int items, const Functor &functor)
{
  namespace Hints = Kokkos::Experimental;
  Kokkos::parallel_for(label,
                       Hints::require(Kokkos::RangePolicy<Space, Kokkos::IndexType<int>>(0, items),
                                      Hints::WorkItemProperty::HintLightWeight),
                       functor);
}

template <class Cell, bool VARIED> void run_model(const ModelStep &step, int cells)
{
  OneCellEach<Cell, VARIED> functor{step, {}};
  std::copy_n(step.shared_on_host, Cell::CONSTANTS, functor.constants);
  for_items(CellStep::LABEL, cells, functor);
}

template <class... Cells>
void run_models(const ModelStep &step, int cells, std::tuple<Cells...> /*list*/)
{
  const std::array runs{step.own_count > 0 ? &run_model<Cells, true> : &run_model<Cells, false>...};
  runs.at(step.model)(step, cells);
}

template <class Work> void run_one_item_each(const void *work, int items)
{
  if constexpr (std::is_same_v<Work, ModelStep>)
    run_models(*static_cast<const Work *>(work), items, BuiltInMyocytes());
  else
    for_items(Work::LABEL, items, OneItemEach<Work>{*static_cast<const Work *>(work)});
}

struct Launcher {
  const char *label;
  void (*one_item_each)(const void *work, int items);
};

class ViewMirror : public Mirror {
 public:
  ViewMirror(const char *label, std::size_t bytes) :
      view(Kokkos::view_alloc(Kokkos::WithoutInitializing, std::string(label)), bytes)
  {
  }

  void *data() override { return view.data(); }
  void upload(const void *host) override
  {
    Kokkos::deep_copy(view, OnHost<const char>(static_cast<const char *>(host), view.size()));
  }
  void download(void *host) override
  {
    Kokkos::deep_copy(OnHost<char>(static_cast<char *>(host), view.size()), view);
  }

 private:
  template <class Byte>
  using OnHost = Kokkos::View<Byte *, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;
  Kokkos::View<char *, Space> view;
};

class KokkosBackend : public Backend {
 public:
  explicit KokkosBackend(bool gpu_aware_mpi) :
      vectorised(ON_HOST && !LAMMPS_NS::plays_a_device()), gpu_aware_mpi(gpu_aware_mpi)
  {
  }

  std::unique_ptr<Mirror> mirror(const char *label, std::size_t bytes) override
  {
    return std::make_unique<ViewMirror>(label, bytes);
  }

  bool has_own_memory() const override { return true; }
  bool runs_on_host() const override { return vectorised; }
  bool feeds_mpi() const override { return gpu_aware_mpi; }
  void finish() override { Kokkos::fence("cardiac:finish"); }

  std::string description() const override
  {
    return std::string("Kokkos ") + Space::name() + ", " + std::to_string(Space().concurrency()) +
           " thread(s), " +
           (vectorised ? std::to_string(simd_width()) + " SIMD lanes" : "one cell each");
  }

 private:
  void run(const Kernel &kernel, int items) override
  {
    static const auto launchers = Kernels::table([](auto work) {
      using Work = KernelOf<decltype(work)>;
      return Launcher{Work::LABEL, &run_one_item_each<Work>};
    });
    const Launcher &launcher = launchers[kernel.index];
    if (!vectorised) return launcher.one_item_each(kernel.work, items);
    using Host = Kokkos::DefaultHostExecutionSpace;
    const int parts = Share::parts(kernel, items, Host().concurrency());
    Kokkos::parallel_for(launcher.label, Kokkos::RangePolicy<Host>(0, parts, Kokkos::ChunkSize(1)),
                         [&](int part) {
                           const Share share(items, part, parts);
                           run_vectorised(kernel, share.begin, share.end);
                         });
  }

  bool vectorised, gpu_aware_mpi;
};

}    // namespace
}    // namespace Cardiac

bool LAMMPS_NS::plays_a_device()
{
  const char *scalar = std::getenv("CARDIAC_KOKKOS_SCALAR");
  return Cardiac::ON_HOST && scalar && scalar == std::string("1");
}

std::unique_ptr<Cardiac::Backend> LAMMPS_NS::make_kokkos_backend(bool gpu_aware_mpi)
{
  return std::make_unique<Cardiac::KokkosBackend>(gpu_aware_mpi);
}
