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

template <class Work> void run_one_item_each(const void *work, int items)
{
  Kokkos::parallel_for(Work::LABEL, Kokkos::RangePolicy<Space>(0, items),
                       OneItemEach<Work>{*static_cast<const Work *>(work)});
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
  KokkosBackend()
  {
    const char *scalar = std::getenv("CARDIAC_KOKKOS_SCALAR");
    vectorised = ON_HOST && !(scalar && scalar == std::string("1"));
  }

  std::unique_ptr<Mirror> mirror(const char *label, std::size_t bytes) override
  {
    return std::make_unique<ViewMirror>(label, bytes);
  }

  bool has_own_memory() const override { return true; }
  bool runs_on_host() const override { return vectorised; }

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

  bool vectorised;
};

}    // namespace
}    // namespace Cardiac

std::unique_ptr<Cardiac::Backend> LAMMPS_NS::make_kokkos_backend()
{
  return std::make_unique<Cardiac::KokkosBackend>();
}
