// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// The active fibroblast of MacCannell et al., Biophys J 92:4121 (2007). Its ion concentrations are
// fixed. Time is in ms, voltage in mV, membrane currents in pA.

#ifndef LMP_CARDIAC_MACCANNELL_H
#define LMP_CARDIAC_MACCANNELL_H

#include "model/variables.h"

namespace Cardiac {

#define CARDIAC_MACCANNELL_STATES(X)    \
  X(V, "mV", -190, 200, -49.6)          \
  X(r_Kv, "1", -0.01, 1.01, 0.06351193) \
  X(s_Kv, "1", -0.01, 1.01, 0.97811873)

// Named apart from a myocyte's, so that a drug or a remodelling of those leaves these alone.
#define CARDIAC_MACCANNELL_PARAMETERS(X) \
  X(Cm, "pF", 1e-3, 1e9)                 \
  X(Temp, "K", 270, 330)                 \
  X(Nao, "mM", 1e-3, 500)                \
  X(Ko, "mM", 1e-3, 500)                 \
  X(Nai_fb, "mM", 1e-3, 300)             \
  X(EK_fb, "mV", -150, 0)                \
  X(gKv, "nS/pF", 0, 1e3)                \
  X(gKir, "nS/pF", 0, 1e3)               \
  X(gNab, "nS/pF", 0, 1e3)               \
  X(INaKbar, "pA/pF", 0, 1e3)            \
  X(Kv_shift, "mV", -100, 100, 0)

#define CARDIAC_MACCANNELL_OUTPUTS(X) \
  X(Iion, "pA")                       \
  X(IKv, "pA")                        \
  X(IK1, "pA")                        \
  X(INaK, "pA")                       \
  X(IbNa, "pA")

struct MacCannell {
  static constexpr const char *NAME = "maccannell";
  static constexpr const char *FINGERPRINT = "";
  static constexpr int GATES = 2;
  static constexpr bool HAS_CALCIUM = false, EXPONENTIAL_GATES = false;

  CARDIAC_TABLE(States, CARDIAC_MACCANNELL_STATES);
  CARDIAC_TABLE(Parameters, CARDIAC_MACCANNELL_PARAMETERS);
  CARDIAC_TABLE(Outputs, CARDIAC_MACCANNELL_OUTPUTS);

  template <class T> struct Constants {
    T per_Cm, EK, ENa, gKv, gKir, gNab, NaK, Kv_shift;
  };

  template <class T> struct Rates {
    Gate<T> r, s;
    T K1, NaK;
  };

  static Constants<double> derive(const Parameters<double> &p)
  {
    const double sodium = std::pow(p.Nai_fb, 1.5);
    return {1.0 / p.Cm,
            p.EK_fb,
            GAS * p.Temp / FARADAY * log(p.Nao / p.Nai_fb),
            p.Cm * p.gKv,
            p.Cm * p.gKir,
            p.Cm * p.gNab,
            p.Cm * p.INaKbar * p.Ko / (p.Ko + 1.0) * sodium / (sodium + std::pow(11.0, 1.5)),
            p.Kv_shift};
  }

  template <class T>
  CARDIAC_INLINE static void rates(const T &V, const Constants<T> &c, Rates<T> &r)
  {
    const T opening = V - c.Kv_shift + 20.0, closing = V - c.Kv_shift + 23.0;
    r.r = {logistic(opening / 11.0), 1.0 / (20.3 + 138.0 * exp(-square(opening / 25.9)))};
    r.s = {logistic(closing / -7.0), 1.0 / (1574.0 + 5268.0 * exp(-square(closing / 22.7)))};
    const T drive = V - c.EK, a = 0.1 * logistic(-0.06 * (drive - 200.0));
    const T b =
        (3.0 * exp(0.0002 * (drive + 100.0)) + exp(0.1 * (drive - 10.0))) * logistic(0.5 * drive);
    r.K1 = a / (a + b);
    r.NaK = (V + 150.0) / max(V + 200.0, T(1.0));    // the pole is below the range of V
  }

  template <bool OWN_TROPONIN, class T>
  CARDIAC_INLINE static void derivatives(const States<T> &s, const Constants<T> &c,
                                         const Rates<T> &r, const T & /*troponin_uptake*/,
                                         double /*dt*/, States<T> &ds, Outputs<T> &o)
  {
    o.IKv = c.gKv * s.r_Kv * s.s_Kv * (s.V - c.EK);
    o.IK1 = c.gKir * r.K1 * (s.V - c.EK);
    o.INaK = c.NaK * r.NaK;
    o.IbNa = c.gNab * (s.V - c.ENa);
    o.Iion = o.IKv + o.IK1 + o.INaK + o.IbNa;
    ds.V = -o.Iion * c.per_Cm;
  }
};

}    // namespace Cardiac

#endif
