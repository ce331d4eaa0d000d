#include "engine/backend.h"

#include <algorithm>

namespace Cardiac {

Share::Share(int items, int part, int parts)
{
  const Offset blocks = padded(items) / BLOCK;
  begin = static_cast<int>(blocks * part / parts) * BLOCK;
  end = std::min(static_cast<int>(blocks * (part + 1) / parts) * BLOCK, items);
}

int Share::parts(const Kernel &kernel, int items, int threads)
{
  const int worth_a_thread = std::holds_alternative<CellStep>(kernel) ? 64 : 256;
  return std::clamp(items / worth_a_thread, 1, threads);
}

std::string HostBackend::description() const
{
  return std::to_string(simd_width()) + " SIMD lanes, " + std::to_string(threads) + " thread(s)";
}

void HostBackend::launch(const Kernel &kernel, int items)
{
  const int parts = Share::parts(kernel, items, threads);
  if (parts == 1) {
    if (items > 0) run_vectorised(kernel, 0, items);
    return;
  }
#if defined(_OPENMP)
#pragma omp parallel for schedule(static, 1) num_threads(threads)
#endif
  for (int part = 0; part < parts; ++part) {
    const Share share(items, part, parts);
    run_vectorised(kernel, share.begin, share.end);
  }
}

}    // namespace Cardiac
