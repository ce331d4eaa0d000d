// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

#include "bridge/velocity_limits.h"

#include "comm.h"
#include "error.h"

using namespace Cardiac;

void LAMMPS_NS::refuse_ratio(const JunctionCoefficients &wanted, int type,
                             const std::function<bool(double)> &works, const std::string &advice)
{
  constexpr double STRIDE = 1.3;
  const double ratio = wanted.along / wanted.across;
  const std::string start = fmt::format(
      "the cells of type {} cannot be {:.3g} times as fast along their fibres as across", type,
      ratio);
  for (int trial = 2; trial < 22; ++trial) {
    const int strides = trial / 2;
    const double factor = trial % 2 == 0 ? STRIDE : 1.0 / STRIDE;
    double good = ratio * std::pow(factor, strides), bad = good / factor;
    if (!works(wanted.along / good)) continue;
    for (int halving = 0; halving < 4; ++halving) {
      const double middle = sqrt(good * bad);
      (works(wanted.along / middle) ? good : bad) = middle;
    }
    throw Failure(
        start,
        fmt::format(". At this velocity along them, the ratio must be at {} {:.3g}. Use {} cells{}",
                    good > ratio ? "least" : "most", good * (good > ratio ? 1.005 : 0.995),
                    good > ratio ? "shorter" : "longer", advice));
  }
  throw Failure(start, ", nor have any ratio near that. Use other cells", advice);
}

// With longer hops, a plane wave keeps its velocity, but a curved one is slowed too much.
void LAMMPS_NS::warn_if_coarse(LAMMPS *lmp, int type, double hop, double size)
{
  constexpr double LONGEST_HOP_MS = 1.5;
  if (!(hop > LONGEST_HOP_MS) || lmp->comm->me != 0) return;
  const double factor = 0.9 * LONGEST_HOP_MS / hop;
  lmp->error->warning(FLERR,
                      "The cells of type {} are too coarse for their velocity: the wave takes "
                      "{:.2g} ms from one to "
                      "the next, and may err by over 5%. Make them {:.2f} times as large, with {}",
                      type, hop, factor,
                      size > 0.0 ? fmt::format("a length of {:.4g}", factor * size)
                                 : "a mesh that much finer");
}
