// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "engine/backend.h"

#include "engine/column_kernels.h"

#include <algorithm>
#include <numeric>

namespace Cardiac {

Share::Share(int items, int part, int parts)
{
  const Offset blocks = padded(items) / BLOCK;
  begin = static_cast<int>(blocks * part / parts) * BLOCK;
  end = std::min(static_cast<int>(blocks * (part + 1) / parts) * BLOCK, items);
}

int Share::parts(const Kernel &kernel, int items, int threads)
{
  return threads == 1 ? 1 : std::clamp(items / items_worth_a_thread(kernel), 1, threads);
}

void Backend::clear(Columns &columns)
{
  launch(ClearColumns{columns.out(), columns.count}, padded(static_cast<int>(columns.slots)));
}

double Backend::sum(const double *values, const double *weights, int count)
{
  const int runs = (count + PartialSums::RUN - 1) / PartialSums::RUN;
  Array<double> sums(*this, "cardiac:sums", runs);
  launch(PartialSums{values, weights, count, sums.out()}, runs);
  return std::accumulate(sums.read().begin(), sums.read().end(), 0.0);
}

std::string HostBackend::description() const
{
  return std::to_string(simd_width()) + " SIMD lanes, " + std::to_string(threads) + " thread(s)";
}

void HostBackend::run(const Kernel &kernel, int items)
{
  const int parts = Share::parts(kernel, items, threads);
  if (parts == 1) return run_vectorised(kernel, 0, items);
#if defined(_OPENMP)
#pragma omp parallel for schedule(static, 1) num_threads(threads)
#endif
  for (int part = 0; part < parts; ++part) {
    const Share share(items, part, parts);
    run_vectorised(kernel, share.begin, share.end);
  }
}

}    // namespace Cardiac
