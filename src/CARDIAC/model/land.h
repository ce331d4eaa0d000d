// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Human contraction model of Land et al., J Mol Cell Cardiol 106:68 (2017). It takes length as an
// input, so we add a load like that of Rice's cell: a mass, a dashpot and a spring to the rest
// length. Time is in ms, length in um, calcium in uM and stress in kPa.

#ifndef LMP_CARDIAC_LAND_H
#define LMP_CARDIAC_LAND_H

#include "model/variables.h"

namespace Cardiac {

#define CARDIAC_LAND_STATES(X)        \
  X(CaTRPN, "1", -0.01, 1.01, 0.0137) \
  X(Blocked, "1", -0.01, 1.01, 0.997) \
  X(Weak, "1", -0.01, 1.01, 0.0)      \
  X(Strong, "1", -0.01, 1.01, 0.0)    \
  X(Zw, "1", -100, 100, 0.0)          \
  X(Zs, "1", -100, 100, 0.0)          \
  X(Cd, "1", -1, 1, 0.0)              \
  X(SL, "um", 0.5, 4, 2.2)            \
  X(dSL, "um/ms", -100, 100, 0.0)

#define CARDIAC_LAND_PARAMETERS(X) \
  X(SL0, "um", 1, 3)               \
  X(k_trpn, "1/ms", 0, 1e3)        \
  X(n_trpn, "1", 0.1, 30)          \
  X(Ca50, "uM", 1e-3, 1e3)         \
  X(k_u, "1/ms", 0, 1e3)           \
  X(n_tm, "1", 0.1, 30)            \
  X(TRPN50, "1", 1e-3, 1)          \
  X(k_uw, "1/ms", 0, 1e3)          \
  X(k_ws, "1/ms", 0, 1e3)          \
  X(r_w, "1", 1e-3, 0.999)         \
  X(r_s, "1", 1e-3, 0.999)         \
  X(gamma_s, "1/ms", 0, 1e3)       \
  X(gamma_w, "1/ms", 0, 1e3)       \
  X(phi, "1", 0, 1e3)              \
  X(Aeff, "1", 0, 1e3)             \
  X(beta0, "1", 0, 100)            \
  X(beta1, "uM", -100, 100)        \
  X(Tref, "kPa", 1e-6, 1e6)        \
  X(Trop_conc, "uM", 0, 1e4)       \
  X(a_pas, "kPa", 0, 1e6)          \
  X(b_pas, "1", 0, 100)            \
  X(k_pas, "1", 0, 1e3)            \
  X(eta_long, "ms", 1e-3, 1e9)     \
  X(eta_short, "ms", 1e-3, 1e9)    \
  X(K_load, "kPa", 0, 1e9)         \
  X(eta_cell, "kPa*ms", 0, 1e12)   \
  X(m_cell, "kPa*ms^2", 1e-6, 1e30)

#define CARDIAC_LAND_OUTPUTS(X) \
  X(Factive, "1")               \
  X(Fpassive, "1")              \
  X(Ta, "kPa")                  \
  X(Tp, "kPa")

struct Land {
  static constexpr const char *NAME = "land";

  CARDIAC_TABLE(States, CARDIAC_LAND_STATES);
  CARDIAC_TABLE(Parameters, CARDIAC_LAND_PARAMETERS);
  CARDIAC_TABLE(Outputs, CARDIAC_LAND_OUTPUTS);

  template <class T> struct Constants {
    T per_SL0, k_trpn, n_trpn, Ca50, beta0, beta1, k_u, k_b, half_n_tm;
    T k_uw, k_ws, leaving_weak, k_su, gamma_w, gamma_s, A, c_w, c_s, Tref, per_Tref, per_r_s;
    T troponin_mM, a_pas, b_pas, k_pas, per_eta_long, per_eta_short, K_load, eta_cell, SL0_per_mass;
  };

  static Constants<double> derive(const Parameters<double> &p)
  {
    Constants<double> c{};
    derive_cycle(p, c);
    c.per_SL0 = 1.0 / p.SL0;
    c.troponin_mM = 1e-3 * p.Trop_conc;
    c.a_pas = p.a_pas;
    c.b_pas = p.b_pas;
    c.k_pas = p.k_pas;
    c.per_eta_long = 1.0 / p.eta_long;
    c.per_eta_short = 1.0 / p.eta_short;
    c.K_load = p.K_load;
    c.eta_cell = p.eta_cell;
    c.SL0_per_mass = p.SL0 / p.m_cell;
    return c;
  }

  static const char *conflict(const Parameters<double> &p)
  {
    if (p.k_ws > p.k_uw * (1.0 / p.r_w - 1.0)) return "k_ws must be at most k_uw (1/r_w - 1)";
    if (p.Ca50 + 0.2 * p.beta1 <= 0.0) return "Ca50 + 0.2 beta1 must be positive";
    return nullptr;
  }

  static void start(const Parameters<double> &p, States<double> &s) { s.SL = p.SL0; }

  // Stress for each unit of stretch per ms.
  static double damping(const Parameters<double> &p) { return p.eta_cell; }

  template <class T> CARDIAC_INLINE static T stretch(const States<T> &s, const Constants<T> &c)
  {
    return s.SL * c.per_SL0;
  }

  template <class T> CARDIAC_INLINE static T stretch_rate(const States<T> &s, const Constants<T> &c)
  {
    return s.dSL * c.per_SL0;
  }

  // For a material, which sets the length. The last two states give it and its rate.
  template <class T>
  CARDIAC_INLINE static void set_rate(States<T> &s, const Constants<T> &c, const T &stretch_rate)
  {
    s.dSL = stretch_rate / c.per_SL0;
  }

  template <class T>
  CARDIAC_INLINE static Bridges<T> bridges(const States<T> &s, const Constants<T> &c)
  {
    const T strain = stretch(s, c) - 1.0, overlap = overlap_at(min(strain, T(0.2)), c);
    const T slope = select(strain < T(0.2) && overlap > T(0.0),
                           select(strain < T(-0.13), 2.0 * c.beta0, c.beta0), T(0.0));
    const T scale = c.Tref * c.per_r_s, pull = scale * ((s.Zs + 1.0) * s.Strong + s.Zw * s.Weak);
    return {overlap * pull, overlap * scale * c.A * (s.Strong + s.Weak) + slope * pull,
            scale * s.Strong};
  }

  // Its rates grow too gently with strain to need what Rice's do.
  template <class T>
  CARDIAC_INLINE static void let_slip(States<T> & /*s*/, const Constants<T> & /*c*/, double /*dt*/)
  {
  }

  // About the most that a twitch brings.
  template <class T> CARDIAC_INLINE static Bridges<T> peak_bridges(const Constants<T> &c)
  {
    const T tension = c.Tref * overlap_at(T(0.2), c);
    return {tension, tension * c.A * 0.5 * (c.per_r_s + 1.0), c.Tref};
  }

  // Returns the calcium that troponin takes from the cytosol, in mM/ms.
  template <class T>
  CARDIAC_INLINE static T derivatives(const States<T> &s, const Constants<T> &c, const T &Cai_mM,
                                      const T &load, double /*dt*/, States<T> &ds, Outputs<T> &o)
  {
    const T strain = stretch(s, c) - 1.0, rate = stretch_rate(s, c), capped = min(strain, T(0.2));
    const T calcium = 1000.0 * Cai_mM / max(c.Ca50 + c.beta1 * capped, T(1e-6));
    ds.CaTRPN =
        c.k_trpn * (power(calcium, c.n_trpn, 2.0, square(calcium)) * (1.0 - s.CaTRPN) - s.CaTRPN);
    cross_bridges(s, c, rate, ds);

    o.Factive = overlap_at(capped, c) * c.per_r_s * ((s.Zs + 1.0) * s.Strong + s.Zw * s.Weak);
    o.Ta = c.Tref * o.Factive;
    const T spring = c.k_pas * (strain - s.Cd);
    ds.Cd = spring * select(spring > T(0.0), c.per_eta_long, c.per_eta_short);
    o.Tp = c.a_pas * (exp(c.b_pas * strain) - 1.0 + spring);
    o.Fpassive = o.Tp * c.per_Tref;

    ds.SL = s.dSL;
    ds.dSL = (load - o.Ta - o.Tp - c.K_load * strain - c.eta_cell * rate) * c.SL0_per_mass;
    return c.troponin_mM * ds.CaTRPN;
  }

 private:
  template <class T> CARDIAC_INLINE static T overlap_at(const T &strain, const Constants<T> &c)
  {
    return max(1.0 + c.beta0 * (strain + min(strain + 0.13, T(0.0))), T(0.0));
  }

  static void derive_cycle(const Parameters<double> &p, Constants<double> &c)
  {
    c.k_trpn = p.k_trpn;
    c.n_trpn = p.n_trpn;
    c.Ca50 = p.Ca50;
    c.beta0 = p.beta0;
    c.beta1 = p.beta1;
    c.k_u = p.k_u;
    c.k_b = p.k_u * std::pow(p.TRPN50, p.n_tm) / ((1.0 - p.r_s) * (1.0 - p.r_w));
    c.half_n_tm = 0.5 * p.n_tm;
    c.k_uw = p.k_uw;
    c.k_ws = p.k_ws;
    c.leaving_weak = p.k_uw * (1.0 / p.r_w - 1.0);    // k_wu + k_ws
    c.k_su = p.k_ws * p.r_w * (1.0 / p.r_s - 1.0);
    c.gamma_w = p.gamma_w;
    c.gamma_s = p.gamma_s;
    c.A = p.Aeff * p.r_s / ((1.0 - p.r_s) * p.r_w + p.r_s);
    c.c_w = p.phi * c.leaving_weak;
    c.c_s = p.phi * c.k_su;
    c.Tref = p.Tref;
    c.per_Tref = 1.0 / p.Tref;
    c.per_r_s = 1.0 / p.r_s;
  }

  // Tropomyosin, the two bound states and their distortions.
  template <class T>
  CARDIAC_INLINE static void cross_bridges(const States<T> &s, const Constants<T> &c, const T &rate,
                                           States<T> &ds)
  {
    const T bound = max(s.CaTRPN, T(1e-9));
    const T opening = power(bound, c.half_n_tm, 2.5, square(bound) * sqrt(bound));
    const T unbound = 1.0 - s.Blocked - s.Weak - s.Strong;
    ds.Blocked = c.k_b * min(1.0 / opening, T(100.0)) * unbound - c.k_u * opening * s.Blocked;
    ds.Weak = c.k_uw * unbound - (c.leaving_weak + c.gamma_w * abs(s.Zw)) * s.Weak;
    const T overstrain = max(max(s.Zs, -1.0 - s.Zs), T(0.0));
    ds.Strong = c.k_ws * s.Weak - (c.k_su + c.gamma_s * overstrain) * s.Strong;
    ds.Zw = c.A * rate - c.c_w * s.Zw;
    ds.Zs = c.A * rate - c.c_s * s.Zs;
  }
};

}    // namespace Cardiac

#endif
