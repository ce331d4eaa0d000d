// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// A non-selective current that stretch opens. Its defaults are those of the Manchester group's cell
// model, but for a conductance of 0.

#ifndef LMP_CARDIAC_STRETCH_CHANNEL_H
#define LMP_CARDIAC_STRETCH_CHANNEL_H

#include "model/variables.h"

namespace Cardiac {

#define CARDIAC_STRETCH_CHANNEL_PARAMETERS(X) \
  X(gSAC, "nS/pF", 0, 1e3, 0)                 \
  X(SLsac, "um", 0, 4, 0)                     \
  X(ESAC, "mV", -150, 150, -1)                \
  X(eSAC, "1", -1, 10, 0.163)                 \
  X(kSAC, "1", 1e-3, 10, 0.02659)             \
  X(SACions, "1", 0, 1, 1)

#define CARDIAC_STRETCH_CHANNEL_OUTPUTS(X) X(ISAC, "pA")

struct StretchChannel {
  CARDIAC_TABLE(Parameters, CARDIAC_STRETCH_CHANNEL_PARAMETERS);
  CARDIAC_TABLE(Outputs, CARDIAC_STRETCH_CHANNEL_OUTPUTS);

  template <class T> struct Constants {
    T g, reversal, half_open, per_width, share_of_each_ion;
  };

  static Constants<double> derive(const Parameters<double> &p)
  {
    return {p.gSAC, p.ESAC, p.SLsac * (1.0 + p.eSAC),
            p.SLsac > 0.0 ? 1.0 / (p.SLsac * p.kSAC) : 0.0, p.SACions / 3.0};
  }

  // The reference length changes the resting current a hundredfold, so it has no default.
  static const char *conflict(const Parameters<double> &p)
  {
    if (p.gSAC > 0.0 && p.SLsac < 0.5)
      return "the stretch-activated current needs its reference sarcomere length: set SLsac, in um";
    return nullptr;
  }

  // In pA/pF, outward.
  template <class T> CARDIAC_INLINE static T density(const T &V, const T &SL, const Constants<T> &c)
  {
    return c.g * logistic(max((SL - c.half_open) * c.per_width, T(-500.0))) * (V - c.reversal);
  }
};

}    // namespace Cardiac

#endif
