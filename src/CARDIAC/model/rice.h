// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Myofilament model of Rice, Wang, Bers and de Tombe, Biophys J 95:2368 (2008), with its series
// elastic element. Time is in ms, length in um and calcium in uM; force is normalised.

#ifndef LMP_CARDIAC_RICE_H
#define LMP_CARDIAC_RICE_H

#include "model/variables.h"

namespace Cardiac {

#define CARDIAC_RICE_STATES(X)                      \
  X(TRPNCaL, "1", -0.01, 1.01, 1.47730085063734e-2) \
  X(TRPNCaH, "1", -0.01, 1.01, 0.13066096561522)    \
  X(N, "1", -0.01, 1.01, 0.999997834540066)         \
  X(XBprer, "1", -0.01, 1.01, 3.0494964880038e-7)   \
  X(XBpostr, "1", -0.01, 1.01, 1.81017564383744e-6) \
  X(xXBprer, "um", -1, 1, 3.41212828972468e-8)      \
  X(xXBpostr, "um", -1, 1, 7.00005394873882e-3)     \
  X(SL, "um", 0.5, 4, 2.2)                          \
  X(intf, "ms", -1e6, 1e6, 0.0)

#define CARDIAC_RICE_PARAMETERS(X) \
  X(SL0, "um", 1, 3)               \
  X(SLmin, "um", 0.6, 3)           \
  X(SLmax, "um", 1, 3.9)           \
  X(len_thick, "um", 0.5, 3)       \
  X(len_thin, "um", 0.5, 3)        \
  X(len_hbare, "um", 0, 0.4)       \
  X(x0, "um", 1e-4, 0.1)           \
  X(kon, "1/uM/ms", 0, 1e3)        \
  X(koffL, "1/ms", 0, 1e3)         \
  X(koffH, "1/ms", 0, 1e3)         \
  X(Trop_conc, "uM", 0, 1e4)       \
  X(perm50, "1", 1e-3, 10)         \
  X(nperm, "1", 0, 30)             \
  X(kn_p, "1/ms", 0, 1e3)          \
  X(kp_n, "1/ms", 0, 1e3)          \
  X(fapp, "1/ms", 1e-9, 1e3)       \
  X(gapp, "1/ms", 0, 1e3)          \
  X(hf, "1/ms", 1e-9, 1e3)         \
  X(hb, "1/ms", 0, 1e3)            \
  X(gxb, "1/ms", 1e-9, 1e3)        \
  X(gslmod, "1", 0, 1e3)           \
  X(hfmdc, "1", 0, 1e3)            \
  X(sigmap, "1", 0, 1e3)           \
  X(sigman, "1", 0, 1e3)           \
  X(xPsi, "1", 0, 1e3)             \
  X(xbmodsp, "1", 1e-6, 1e3)       \
  X(koffmod, "1", 0, 1e3)          \
  X(SLrest, "um", 1, 3)            \
  X(PCon_t, "1", 0, 1e3)           \
  X(PExp_t, "1/um", 0, 100)        \
  X(SL_c, "um", 1, 4)              \
  X(PCon_c, "1", 0, 1e3)           \
  X(PExp_c, "1/um", 0, 200)        \
  X(mass, "ms^2/um", 1e-6, 1e12)   \
  X(viscosity, "ms/um", 0, 1e9)    \
  X(KSE, "1/um", 0, 1e6)           \
  X(kxb, "kPa", 1e-6, 1e9, 120)

#define CARDIAC_RICE_OUTPUTS(X) \
  X(Factive, "1")               \
  X(Fpassive, "1")              \
  X(Ta, "kPa")                  \
  X(dSL, "um/ms")               \
  X(TropTot, "uM")              \
  X(dTropTot, "uM/ms")

struct Rice {
  static constexpr const char *NAME = "rice";

  CARDIAC_TABLE(States, CARDIAC_RICE_STATES);
  CARDIAC_TABLE(Parameters, CARDIAC_RICE_PARAMETERS);
  CARDIAC_TABLE(Outputs, CARDIAC_RICE_OUTPUTS);

  template <class T> struct Constants {
    T SL0, per_SL0, SLmin, SLmax, len_thick, len_thin, half_bare, per_thick, per_thin, x0, per_x0;
    T kon, koffL, koffH, Trop_conc, per_perm50, nperm, kn_p, kp_n;
    T fapp, gapp, hf, hb, gxb, gslmod, hfmdc, sigmap, sigman, xPsi_per_fapp;
    T per_max_force, per_max_bound;
    T SLrest, PCon_t, PExp_t, SL_c, PCon_c, PExp_c, preload, per_mass, viscosity, KSE;
    T kxb, per_kxb;
  };

  static Constants<double> derive(const Parameters<double> &p)
  {
    Constants<double> c{};
    derive_lengths(p, c);
    derive_kinetics(p, c);
    return c;
  }

  // What is wrong with the parameters taken together, or null.
  static const char *conflict(const Parameters<double> &p)
  {
    if (p.SL0 <= p.SLmin || p.SL0 > p.SLmax) return "SL0 must be above SLmin and at most SLmax";
    return nullptr;
  }

  // A cell starts at its own rest length.
  static void start(const Parameters<double> &p, States<double> &s) { s.SL = p.SL0; }

  // Stress, in kPa, for each unit of stretch per ms.
  static double damping(const Parameters<double> &p) { return p.viscosity * p.SL0 * p.kxb; }

  template <class T> CARDIAC_INLINE static T stretch(const States<T> &s, const Constants<T> &c)
  {
    return s.SL * c.per_SL0;
  }

  template <class T> CARDIAC_INLINE static T stretch_rate(const States<T> &s, const Constants<T> &c)
  {
    return lengthening(s, c) * c.per_SL0;
  }

  // For a material, which sets the length. The last two states give it and its rate.
  template <class T>
  CARDIAC_INLINE static void set_rate(States<T> &s, const Constants<T> &c, const T &stretch_rate)
  {
    s.intf = stretch_rate * c.SL0 / c.per_mass - c.viscosity * (c.SL0 - s.SL);
  }

  template <class T>
  CARDIAC_INLINE static Bridges<T> bridges(const States<T> &s, const Constants<T> &c)
  {
    const T scale = c.kxb * c.per_max_force * c.per_thick, overlap = overlap_at(s.SL, c);
    const T pull = scale * (s.XBprer * s.xXBprer + s.XBpostr * s.xXBpostr);
    const T slope = 0.5 * scale * overlap * (s.XBprer + s.XBpostr) + overlap_slope(s.SL, c) * pull;
    return {overlap * pull, c.SL0 * slope, c.kxb * c.per_max_force * c.x0 * s.XBpostr};
  }

  // Tissue can strain the bridges until their rates outrun Euler's step. They slip there instead.
  template <class T>
  CARDIAC_INLINE static void let_slip(States<T> &s, const Constants<T> &c, double dt)
  {
    constexpr double FIRM = 0.3;    // a strain, in x0, that never slips
    const T before = s.xXBprer * c.per_x0, after = s.xXBpostr * c.per_x0 - 1.0;
    if (!any(max(-before, abs(after)) > T(FIRM))) return;
    const auto reach = [](const T &factor, const T &steepness) {
      return sqrt(max(log(max(factor, T(1.0))) / max(steepness, T(1e-9)), T(FIRM * FIRM)));
    };
    const T g = c.gapp * (1.0 + c.gslmod), most = 1.0 / (dt * c.xPsi_per_fapp);    // cycle_sum
    const T least = -reach(most / cycle_sum(c.fapp, g, c.hf, c.hb, c.gxb), 2.0 * c.hfmdc);
    const T forward = c.hf * exp(c.hfmdc * square(max(min(before, T(0.0)), least)));
    const T factor =
        (most - cycle_sum(c.fapp, g, forward, c.hb, T(0.0))) / ((c.fapp + g + forward) * c.gxb);
    const T held = min(max(after, -reach(factor, c.sigmap)), reach(factor, c.sigman));
    s.xXBprer = select(before < least, least * c.x0, s.xXBprer);
    s.xXBpostr = select(abs(held) < abs(after), (held + 1.0) * c.x0, s.xXBpostr);
  }

  // About the most that a twitch brings, which binds half of the bridges.
  template <class T> CARDIAC_INLINE static Bridges<T> peak_bridges(const Constants<T> &c)
  {
    const T tension = 0.5 * c.kxb;
    return {tension, tension * 0.5 * c.SL0 * c.per_max_force / c.per_max_bound, tension};
  }

  // Returns the calcium that troponin takes from the cytosol, in mM/ms. The factor 2 is that of
  // the atrial paper's eq 8. `load` is the tissue's pull, in kPa.
  template <class T>
  CARDIAC_INLINE static T derivatives(const States<T> &s, const Constants<T> &c, const T &Cai_mM,
                                      const T &load, double dt, States<T> &ds, Outputs<T> &o)
  {
    o.dSL = ds.SL = lengthening(s, c);
    const T overlap = overlap_at(s.SL, c), overlap_rate = ds.SL * overlap_slope(s.SL, c);
    const T thick = overlap * c.per_thick, thin = overlap * c.per_thin;

    const T binding = c.kon * (1000.0 * Cai_mM);
    ds.TRPNCaL = binding * (1.0 - s.TRPNCaL) - c.koffL * s.TRPNCaL;
    ds.TRPNCaH = binding * (1.0 - s.TRPNCaH) - c.koffH * s.TRPNCaH;
    const T extra = s.TRPNCaH - s.TRPNCaL;
    regulation(s, c, s.TRPNCaL + thin * extra, ds);
    cross_bridges(s, c, thick, ds);

    o.Factive = thick * (s.XBprer * s.xXBprer + s.XBpostr * s.xXBpostr) * c.per_max_force;
    o.Fpassive = titin(s.SL, c);
    T foreseen(0.0);
    if (any(s.SL > c.SL_c)) add_collagen(s.SL, ds.SL * dt, c, o.Fpassive, foreseen);
    o.Ta = c.kxb * o.Factive;
    ds.intf =
        c.preload + c.KSE * (c.SL0 - s.SL) - o.Fpassive - foreseen - o.Factive + load * c.per_kxb;

    const T bound = (s.XBprer + s.XBpostr) * c.per_max_bound;
    const T bound_rate = (ds.XBprer + ds.XBpostr) * c.per_max_bound;
    o.TropTot = c.Trop_conc * (s.TRPNCaL + thin * extra * bound);
    o.dTropTot = c.Trop_conc * (ds.TRPNCaL + overlap_rate * c.per_thin * extra * bound +
                                thin * ((ds.TRPNCaH - ds.TRPNCaL) * bound + extra * bound_rate));
    return 2e-3 * o.dTropTot;
  }

 private:
  template <class T> CARDIAC_INLINE static T overlap_at(const T &SL, const Constants<T> &c)
  {
    return 0.5 * min(c.len_thick, SL) - max(c.len_thin - 0.5 * SL, c.half_bare);
  }

  template <class T> CARDIAC_INLINE static T overlap_slope(const T &SL, const Constants<T> &c)
  {
    return select(SL < c.len_thick, T(0.5), T(0.0)) +
           select(c.len_thin - 0.5 * SL > c.half_bare, T(0.5), T(0.0));
  }

  static void derive_lengths(const Parameters<double> &p, Constants<double> &c)
  {
    c.SL0 = p.SL0;
    c.per_SL0 = 1.0 / p.SL0;
    c.SLmin = p.SLmin;
    c.SLmax = p.SLmax;
    c.len_thick = p.len_thick;
    c.len_thin = p.len_thin;
    c.half_bare = 0.5 * p.len_hbare;
    c.per_thick = 2.0 / (p.len_thick - p.len_hbare);
    c.per_thin = 1.0 / p.len_thin;
    c.SLrest = p.SLrest;
    c.PCon_t = p.PCon_t;
    c.PExp_t = p.PExp_t;
    c.SL_c = p.SL_c;
    c.PCon_c = p.PCon_c;
    c.PExp_c = p.PExp_c;
    c.preload = titin(p.SL0, c);
    c.per_mass = 1.0 / p.mass;
    c.viscosity = p.viscosity;
    c.KSE = p.KSE;
    c.kxb = p.kxb;
    c.per_kxb = 1.0 / p.kxb;
  }

  static void derive_kinetics(const Parameters<double> &p, Constants<double> &c)
  {
    c.x0 = p.x0;
    c.per_x0 = 1.0 / p.x0;
    c.kon = p.kon;
    c.koffL = p.koffmod * p.koffL;
    c.koffH = p.koffmod * p.koffH;
    c.Trop_conc = p.Trop_conc;
    c.per_perm50 = 1.0 / p.perm50;
    c.nperm = p.nperm;
    c.kn_p = p.kn_p;
    c.kp_n = p.kp_n;
    c.fapp = p.xbmodsp * p.fapp;
    c.gapp = p.xbmodsp * p.gapp;
    c.hf = p.xbmodsp * p.hf;
    c.hb = p.xbmodsp * p.hb;
    c.gxb = p.xbmodsp * p.gxb;
    c.gslmod = p.gslmod;
    c.hfmdc = p.hfmdc;
    c.sigmap = p.sigmap;
    c.sigman = p.sigman;
    c.xPsi_per_fapp = p.xPsi / c.fapp;
    // Occupancies at full activation, which normalise force and the share of bound bridges.
    const double cycle = cycle_sum(p.fapp, p.gapp, p.hf, p.hb, p.gxb);
    c.per_max_force = cycle / (p.x0 * p.fapp * p.hf);
    c.per_max_bound = cycle / (p.fapp * (p.hb + p.gxb + p.hf));
  }

  // The denominator of the steady-state occupancies of the three-state cycle.
  template <class T>
  CARDIAC_INLINE static T cycle_sum(const T &f, const T &g, const T &forward, const T &back,
                                    const T &detach)
  {
    return (f + g) * (back + detach) + forward * (f + detach);
  }

  template <class T> CARDIAC_INLINE static T lengthening(const States<T> &s, const Constants<T> &c)
  {
    const T rate = (s.intf + c.viscosity * (c.SL0 - s.SL)) * c.per_mass;
    // The published stops hold a sarcomere for good; ours let it move back.
    return select(s.SL > c.SLmax, min(rate, T(0.0)),
                  select(s.SL > c.SLmin, rate, max(rate, T(0.0))));
  }

  template <class T> CARDIAC_INLINE static T titin(const T &SL, const Constants<T> &c)
  {
    const T force = c.PCon_t * (exp(c.PExp_t * abs(SL - c.SLrest)) - 1.0);
    return select(SL < c.SLrest, -force, force);
  }

  // Collagen gets so stiff that Euler's step would ring up, so `foreseen` is its rise over the
  // step.
  template <class T>
  CARDIAC_INLINE static void add_collagen(const T &SL, const T &change, const Constants<T> &c,
                                          T &force, T &foreseen)
  {
    const T taut = c.PCon_c * exp(c.PExp_c * max(SL - c.SL_c, T(0.0)));
    force += taut - c.PCon_c;
    foreseen = select(SL > c.SL_c, c.PExp_c * taut * change, T(0.0));
  }

  // Tropomyosin's cooperative switch out of the non-permissive state N.
  template <class T>
  CARDIAC_INLINE static void regulation(const States<T> &s, const Constants<T> &c,
                                        const T &occupancy, States<T> &ds)
  {
    const T x = max(occupancy * c.per_perm50, T(1e-6));
    const T hill = power(x, c.nperm, 15.0, cube(square(square(x)) * x));
    // The permissiveness is hill * scale, and its inverse is (1 + hill) * scale.
    const T scale = 1.0 / sqrt(hill * (1.0 + hill));
    const T permissive = 1.0 - s.N - s.XBprer - s.XBpostr;
    ds.N = c.kp_n * min((1.0 + hill) * scale, T(100.0)) * permissive - c.kn_p * hill * scale * s.N;
  }

  // Occupancy and mean strain of the bridges before and after the power stroke.
  template <class T>
  CARDIAC_INLINE static void cross_bridges(const States<T> &s, const Constants<T> &c,
                                           const T &thick, States<T> &ds)
  {
    const T before = s.xXBprer * c.per_x0, after = s.xXBpostr * c.per_x0 - 1.0;
    const T g = c.gapp * (1.0 + c.gslmod * (1.0 - thick));
    const T forward = c.hf * exp(-c.hfmdc * before * abs(before));
    const T detach = c.gxb * exp(select(after < T(0.0), c.sigmap, c.sigman) * square(after));
    const T permissive = 1.0 - s.N - s.XBprer - s.XBpostr;
    ds.XBprer = c.fapp * permissive + c.hb * s.XBpostr - (g + forward) * s.XBprer;
    ds.XBpostr = forward * s.XBprer - (c.hb + detach) * s.XBpostr;

    const T turnover = c.xPsi_per_fapp * cycle_sum(c.fapp, g, forward, c.hb, detach);
    const T mismatch = s.xXBpostr - c.x0 - s.xXBprer;
    ds.xXBprer = 0.5 * ds.SL + turnover * (c.hb * mismatch - c.fapp * s.xXBprer) / (c.hb + detach);
    ds.xXBpostr = 0.5 * ds.SL - turnover * mismatch;
  }
};

}    // namespace Cardiac

#endif
