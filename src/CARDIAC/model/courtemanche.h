// Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
// SPDX-License-Identifier: GPL-2.0-or-later

// Human atrial ionic model of Courtemanche, Ramirez and Nattel, Am J Physiol 275:H301 (1998).
// Time is in ms, voltage in mV, concentrations in mM, membrane currents in pA.

#ifndef LMP_CARDIAC_COURTEMANCHE_H
#define LMP_CARDIAC_COURTEMANCHE_H

#include "model/variables.h"

namespace Cardiac {

// V comes first, then the gates that depend on V alone, in the order of Rates.
#define CARDIAC_COURTEMANCHE_STATES(X) \
  X(V, "mV", -200, 200, -81.18)        \
  X(m, "1", -0.01, 1.01, 2.908e-3)     \
  X(h, "1", -0.01, 1.01, 0.9649)       \
  X(j, "1", -0.01, 1.01, 0.9775)       \
  X(oa, "1", -0.01, 1.01, 3.043e-2)    \
  X(oi, "1", -0.01, 1.01, 0.9992)      \
  X(ua, "1", -0.01, 1.01, 4.966e-3)    \
  X(ui, "1", -0.01, 1.01, 0.9986)      \
  X(xr, "1", -0.01, 1.01, 3.296e-5)    \
  X(xs, "1", -0.01, 1.01, 1.869e-2)    \
  X(d, "1", -0.01, 1.01, 1.367e-4)     \
  X(f, "1", -0.01, 1.01, 0.9996)       \
  X(w, "1", -0.01, 1.01, 0.9992)       \
  X(fCa, "1", -0.01, 1.01, 0.7755)     \
  X(u, "1", -0.01, 1.01, 2.35e-112)    \
  X(v, "1", -0.01, 1.01, 1.0)          \
  X(Nai, "mM", 1e-3, 300, 11.17)       \
  X(Ki, "mM", 1e-3, 500, 139.0)        \
  X(Cai, "mM", 1e-12, 1, 1.013e-4)     \
  X(Caup, "mM", 0, 100, 1.488)         \
  X(Carel, "mM", 0, 100, 1.488)

#define CARDIAC_COURTEMANCHE_PARAMETERS(X) \
  X(Cm, "pF", 1e-3, 1e9)                   \
  X(Temp, "K", 270, 330)                   \
  X(Vcell, "um^3", 1e-3, 1e12)             \
  X(Nao, "mM", 1e-3, 500)                  \
  X(Ko, "mM", 1e-3, 500)                   \
  X(Cao, "mM", 1e-6, 100)                  \
  X(gNa, "nS/pF", 0, 1e3)                  \
  X(gK1, "nS/pF", 0, 1e3)                  \
  X(gto, "nS/pF", 0, 1e3)                  \
  X(gKur, "nS/pF", 0, 1e3)                 \
  X(gKr, "nS/pF", 0, 1e3)                  \
  X(gKs, "nS/pF", 0, 1e3)                  \
  X(gCaL, "nS/pF", 0, 1e3)                 \
  X(gbNa, "nS/pF", 0, 1e3)                 \
  X(gbCa, "nS/pF", 0, 1e3)                 \
  X(gbK, "nS/pF", 0, 1e3)                  \
  X(KQ10, "1", 1e-3, 1e3)                  \
  X(INaKmax, "pA/pF", 0, 1e3)              \
  X(KmNai, "mM", 0, 1e3)                   \
  X(KmKo, "mM", 0, 1e3)                    \
  X(INaCamax, "pA/pF", 0, 1e6)             \
  X(KmNa, "mM", 0, 1e3)                    \
  X(KmCa, "mM", 0, 1e3)                    \
  X(ksat, "1", 0, 1e3)                     \
  X(gamma, "1", 0, 1)                      \
  X(IpCamax, "pA/pF", 0, 1e3)              \
  X(krel, "1/ms", 0, 1e4)                  \
  X(Iupmax, "mM/ms", 0, 10)                \
  X(Kup, "mM", 0, 10)                      \
  X(Caupmax, "mM", 1e-3, 1e6)              \
  X(tautr, "ms", 1e-3, 1e9)                \
  X(tauu, "ms", 1e-3, 1e9)                 \
  X(taufCa, "ms", 1e-3, 1e9)               \
  X(CMDNmax, "mM", 0, 1e3)                 \
  X(TRPNmax, "mM", 0, 1e3)                 \
  X(CSQNmax, "mM", 0, 1e3)                 \
  X(KmCMDN, "mM", 1e-9, 1e3)               \
  X(KmTRPN, "mM", 1e-9, 1e3)               \
  X(KmCSQN, "mM", 1e-9, 1e3)               \
  X(oa_shift, "mV", -100, 100, 0)          \
  X(tauf_factor, "1", 1e-3, 1e3, 1)        \
  X(ACh, "uM", 0, 1e6, 0)                  \
  X(gKACh, "nS/pF", 0, 1e3, 10)            \
  X(Kions, "1", 0, 1, 0)

#define CARDIAC_COURTEMANCHE_OUTPUTS(X) \
  X(Iion, "pA")                         \
  X(INa, "pA")                          \
  X(IK1, "pA")                          \
  X(Ito, "pA")                          \
  X(IKur, "pA")                         \
  X(IKr, "pA")                          \
  X(IKs, "pA")                          \
  X(ICaL, "pA")                         \
  X(IpCa, "pA")                         \
  X(INaK, "pA")                         \
  X(INaCa, "pA")                        \
  X(IbNa, "pA")                         \
  X(IbCa, "pA")                         \
  X(IbK, "pA")                          \
  X(Irel, "mM/ms")                      \
  X(Iup, "mM/ms")                       \
  X(Iupleak, "mM/ms")                   \
  X(Itr, "mM/ms")                       \
  X(ENa, "mV")                          \
  X(EK, "mV")                           \
  X(ECa, "mV")                          \
  X(IKACh, "pA")

struct Courtemanche {
  static constexpr const char *NAME = "courtemanche";
  static constexpr const char *FINGERPRINT = "";
  static constexpr int GATES = 12;
  static constexpr bool HAS_CALCIUM = true, EXPONENTIAL_GATES = false;

  CARDIAC_TABLE(States, CARDIAC_COURTEMANCHE_STATES);
  CARDIAC_TABLE(Parameters, CARDIAC_COURTEMANCHE_PARAMETERS);
  CARDIAC_TABLE(Outputs, CARDIAC_COURTEMANCHE_OUTPUTS);

  // The parameters, folded so that a step need not divide by them. Conductances are in nS.
  template <class T> struct Constants {
    T per_Cm, RTF, ENa_out, EK_out, ECa_out;
    T gNa, gK1, gto, gKur, gKr, gKs, gCaL, gbNa, gbCa, gbK, gKACh;
    T KQ10, oa_shift, tauf_factor, sigma, gamma, ksat;
    T NaK, KmNai_15, NaCa_in, NaCa_out, pCa;
    T per_FVi, Ki_per_charge, Fn_release, krel, Iupmax, Kup, leak, per_tautr, per_tauu, per_taufCa;
    T CMDN, TRPN, CSQN, KmCMDN, KmTRPN, KmCSQN;
  };

  // All that depends on V alone, which the fast path reads from a table.
  template <class T> struct Rates {
    Gate<T> m, h, j, oa, oi, ua, ui, xr, xs, d, f, w;
    T K1, Kur, Kr, KACh, NaK, NaCa_in, NaCa_out;
  };

  // Shares of the cell's volume: cytosol, uptake compartment, release compartment.
  static constexpr double VI = 0.68, VUP = 0.0552, VREL = 0.0048;

  static Constants<double> derive(const Parameters<double> &p)
  {
    Constants<double> c{};
    c.per_Cm = 1.0 / p.Cm;
    c.RTF = GAS * p.Temp / FARADAY;
    c.ENa_out = c.RTF * log(p.Nao);
    c.EK_out = c.RTF * log(p.Ko);
    c.ECa_out = 0.5 * c.RTF * log(p.Cao);
    derive_currents(p, c);
    derive_calcium(p, c);
    return c;
  }

  template <class T>
  CARDIAC_INLINE static void rates(const T &V, const Constants<T> &c, Rates<T> &r)
  {
    sodium_gates(V, r);
    potassium_gates(V, c.KQ10, r);
    r.oa = {logistic((V - c.oa_shift + 20.47) / 17.54), c.KQ10 * activation_rate(V - c.oa_shift)};
    calcium_gates(V, r);
    r.f.rate = r.f.rate / c.tauf_factor;
    r.K1 = logistic(-0.07 * (V + 80.0));
    r.Kur = 1.0 + 10.0 * logistic((V - 15.0) / 13.0);
    r.Kr = logistic((V + 15.0) / -22.4);
    r.KACh = 0.0517 + 0.4516 * logistic((V + 59.53) / -17.18);
    const T reduced = V / c.RTF;
    r.NaK = 1.0 / (1.0 + 0.1245 * exp(-0.1 * reduced) + 0.0365 * c.sigma * exp(-reduced));
    const T outward = exp((c.gamma - 1.0) * reduced);
    r.NaCa_in = exp(c.gamma * reduced) / (1.0 + c.ksat * outward);
    r.NaCa_out = outward / (1.0 + c.ksat * outward);
  }

  // Time derivatives of every state but the gates of Rates, with no applied current. A contraction
  // model passes the calcium that its troponin takes up (mM/ms); that replaces the built-in buffer.
  template <bool OWN_TROPONIN, class T>
  CARDIAC_INLINE static void derivatives(const States<T> &s, const Constants<T> &c,
                                         const Rates<T> &r, const T &troponin_uptake, double /*dt*/,
                                         States<T> &ds, Outputs<T> &o)
  {
    currents(s, c, r, o);
    const T potassium = o.IK1 + o.Ito + o.IKur + o.IKr + o.IKs + o.IbK + o.IKACh;
    const T sodium = o.INa + o.IbNa;
    const T calcium = o.ICaL + o.IpCa + o.IbCa;
    o.Iion = potassium + sodium + calcium + o.INaK + o.INaCa;
    ds.V = -o.Iion * c.per_Cm;
    ds.Nai = -(3.0 * (o.INaK + o.INaCa) + sodium) * c.per_FVi;
    ds.Ki = (2.0 * o.INaK - potassium) * c.per_FVi;
    ds.fCa = (0.00035 / (0.00035 + s.Cai) - s.fCa) * c.per_taufCa;
    reticulum(s, c, ds, o);

    // B1 and B2 of the atrial paper's eqs 7-9.
    const T entering = (o.INaCa - 0.5 * calcium) * c.per_FVi + (VUP / VI) * (o.Iupleak - o.Iup) +
                       (VREL / VI) * o.Irel;
    const T calmodulin = square(s.Cai + c.KmCMDN);
    if constexpr (OWN_TROPONIN) {
      const T troponin = square(s.Cai + c.KmTRPN);
      ds.Cai = entering * calmodulin * troponin /
               ((calmodulin + c.CMDN) * troponin + c.TRPN * calmodulin);
    } else {
      ds.Cai = (entering - troponin_uptake) * calmodulin / (calmodulin + c.CMDN);
    }
  }

  // In the cytosol, for a contraction model.
  template <class T> CARDIAC_INLINE static T calcium(const States<T> &s, const Constants<T> & /*c*/)
  {
    return s.Cai;
  }

  // Adds to the ion balances of a contracting cell a current, in pA, of each of Na, K and Ca.
  template <class T>
  CARDIAC_INLINE static void carry(const States<T> &s, const Constants<T> &c, const T &each,
                                   States<T> &ds)
  {
    const T entering = -each * c.per_FVi, calmodulin = square(s.Cai + c.KmCMDN);
    ds.Nai += entering;
    ds.Ki += entering;
    ds.Cai += 0.5 * entering * calmodulin / (calmodulin + c.CMDN);
  }

  // Adds to the potassium balance its share of a current into the cell from outside, in pA.
  template <class T>
  CARDIAC_INLINE static void book(const Constants<T> &c, const T &current, States<T> &ds)
  {
    ds.Ki += c.Ki_per_charge * current;
  }

 private:
  static void derive_currents(const Parameters<double> &p, Constants<double> &c)
  {
    c.gNa = p.Cm * p.gNa;
    c.gK1 = p.Cm * p.gK1;
    c.gto = p.Cm * p.gto;
    c.gKur = p.Cm * p.gKur;
    c.gKr = p.Cm * p.gKr;
    c.gKs = p.Cm * p.gKs;
    c.gCaL = p.Cm * p.gCaL;
    c.gbNa = p.Cm * p.gbNa;
    c.gbCa = p.Cm * p.gbCa;
    c.gbK = p.Cm * p.gbK;
    // The acetylcholine-activated current of Kneller et al., Circ Res 90:e73 (2002).
    const double dose = std::pow(p.ACh, 0.477811);
    c.gKACh = p.Cm * p.gKACh * dose / (dose + 9.13652);
    c.KQ10 = p.KQ10;
    c.oa_shift = p.oa_shift;
    c.tauf_factor = p.tauf_factor;
    c.sigma = (exp(p.Nao / 67.3) - 1.0) / 7.0;
    c.gamma = p.gamma;
    c.ksat = p.ksat;
    c.NaK = p.Cm * p.INaKmax * p.Ko / (p.Ko + p.KmKo);
    c.KmNai_15 = p.KmNai * sqrt(p.KmNai);
    const double exchanger = p.Cm * p.INaCamax / ((cube(p.KmNa) + cube(p.Nao)) * (p.KmCa + p.Cao));
    c.NaCa_in = exchanger * p.Cao;
    c.NaCa_out = exchanger * cube(p.Nao);
    c.pCa = p.Cm * p.IpCamax;
  }

  static void derive_calcium(const Parameters<double> &p, Constants<double> &c)
  {
    c.per_FVi = 1.0 / (FARADAY * VI * p.Vcell);
    c.Ki_per_charge = p.Kions * c.per_FVi;
    c.Fn_release = 1e-12 * VREL * p.Vcell;
    c.krel = p.krel;
    c.Iupmax = p.Iupmax;
    c.Kup = p.Kup;
    c.leak = p.Iupmax / p.Caupmax;
    c.per_tautr = 1.0 / p.tautr;
    c.per_tauu = 1.0 / p.tauu;
    c.per_taufCa = 1.0 / p.taufCa;
    c.CMDN = p.CMDNmax * p.KmCMDN;
    c.TRPN = p.TRPNmax * p.KmTRPN;
    c.CSQN = p.CSQNmax * p.KmCSQN;
    c.KmCMDN = p.KmCMDN;
    c.KmTRPN = p.KmTRPN;
    c.KmCSQN = p.KmCSQN;
  }

  template <class T> CARDIAC_INLINE static void sodium_gates(const T &V, Rates<T> &r)
  {
    r.m = Gate<T>::opening_closing(3.2 * soft_ramp(0.1 * (V + 47.13)), 0.08 * exp(V / -11.0));

    // Above -40 mV the published opening rates are 0. A trace keeps h and j from becoming
    // subnormal, which would slow every step of the plateau.
    const auto polarised = V < T(-40.0);
    const T trace(1e-30);
    r.h = Gate<T>::opening_closing(select(polarised, 0.135 * exp((V + 80.0) / -6.8), trace),
                                   select(polarised, 3.56 * exp(0.079 * V) + 3.1e5 * exp(0.35 * V),
                                          logistic((V + 10.66) / 11.1) / 0.13));
    const T j_opening = -(127140.0 * exp(0.2444 * V) + 3.474e-5 * exp(-0.04391 * V)) * (V + 37.78) *
                        logistic(-0.311 * (V + 79.23));
    r.j = Gate<T>::opening_closing(
        select(polarised, j_opening, trace),
        select(polarised, 0.1212 * exp(-0.01052 * V) * logistic(0.1378 * (V + 40.14)),
               0.3 * exp(-2.535e-7 * V) * logistic(0.1 * (V + 32.0))));
  }

  // Of Ito and of IKur.
  template <class T> CARDIAC_INLINE static T activation_rate(const T &V)
  {
    return 0.65 / (exp((V + 10.0) / -8.5) + exp((V - 30.0) / -59.0)) +
           0.65 / (2.5 + exp((V + 82.0) / 17.0));
  }

  template <class T>
  CARDIAC_INLINE static void potassium_gates(const T &V, const T &KQ10, Rates<T> &r)
  {
    r.ua = {logistic((V + 30.3) / 9.6), KQ10 * activation_rate(V)};
    r.oi = {logistic((V + 43.1) / -5.3),
            KQ10 / (18.53 + exp((V + 113.7) / 10.95)) + KQ10 / (35.56 + exp((V + 1.26) / -7.44))};
    r.ui = {logistic((V - 99.45) / -27.48),
            KQ10 / (21.0 + exp((V - 185.0) / -28.0)) + KQ10 * exp((V - 158.0) / 16.0)};
    r.xr = {logistic((V + 14.1) / 6.5), 3e-4 * 5.0 * soft_ramp((V + 14.1) / 5.0) +
                                            7.3898e-5 * 5.1237 * soft_ramp((V - 3.3328) / -5.1237)};
    r.xs = {sqrt(logistic((V - 19.9) / 12.7)),
            8e-5 * 17.0 * soft_ramp((V - 19.9) / 17.0) + 7e-5 * 9.0 * soft_ramp((V - 19.9) / -9.0)};
  }

  template <class T> CARDIAC_INLINE static void calcium_gates(const T &V, Rates<T> &r)
  {
    const T x = (V + 10.0) / 6.24, y = (V - 7.9) / 5.0;
    r.d = {logistic((V + 10.0) / 8.0), 0.035 * 6.24 * soft_ramp(x) * (1.0 + exp(-x))};
    r.f = {logistic((V + 28.0) / -6.9), (0.0197 * exp(-square(0.0337 * (V + 10.0))) + 0.02) / 9.0};
    r.w = {logistic((V - 40.0) / -17.0), (5.0 / 6.0) * soft_ramp(y) * (1.0 + 0.3 * exp(-y))};
  }

  template <class T>
  CARDIAC_INLINE static void currents(const States<T> &s, const Constants<T> &c, const Rates<T> &r,
                                      Outputs<T> &o)
  {
    o.ENa = c.ENa_out - c.RTF * log(s.Nai);
    o.EK = c.EK_out - c.RTF * log(s.Ki);
    o.ECa = c.ECa_out - 0.5 * c.RTF * log(s.Cai);
    const T potassium_drive = s.V - o.EK;
    o.INa = c.gNa * cube(s.m) * s.h * s.j * (s.V - o.ENa);
    o.IK1 = c.gK1 * r.K1 * potassium_drive;
    o.Ito = c.gto * cube(s.oa) * s.oi * potassium_drive;
    o.IKur = c.gKur * r.Kur * cube(s.ua) * s.ui * potassium_drive;
    o.IKr = c.gKr * r.Kr * s.xr * potassium_drive;
    o.IKs = c.gKs * square(s.xs) * potassium_drive;
    o.ICaL = c.gCaL * s.d * s.f * s.fCa * (s.V - 65.0);
    o.IbNa = c.gbNa * (s.V - o.ENa);
    o.IbCa = c.gbCa * (s.V - o.ECa);
    o.IbK = c.gbK * potassium_drive;
    o.IKACh = c.gKACh * r.KACh * potassium_drive;
    const T Nai_15 = s.Nai * sqrt(s.Nai);
    o.INaK = c.NaK * r.NaK * Nai_15 / (Nai_15 + c.KmNai_15);
    o.INaCa = c.NaCa_in * r.NaCa_in * cube(s.Nai) - c.NaCa_out * r.NaCa_out * s.Cai;
    o.IpCa = c.pCa * s.Cai / (0.0005 + s.Cai);
  }

  // Uptake, transfer and release by the sarcoplasmic reticulum.
  template <class T>
  CARDIAC_INLINE static void reticulum(const States<T> &s, const Constants<T> &c, States<T> &ds,
                                       Outputs<T> &o)
  {
    o.Irel = c.krel * square(s.u) * s.v * s.w * (s.Carel - s.Cai);
    o.Iup = c.Iupmax * s.Cai / (s.Cai + c.Kup);
    o.Iupleak = c.leak * s.Caup;
    o.Itr = (s.Caup - s.Carel) * c.per_tautr;
    ds.Caup = o.Iup - o.Iupleak - (VREL / VUP) * o.Itr;
    const T calsequestrin = square(s.Carel + c.KmCSQN);
    ds.Carel = (o.Itr - o.Irel) * calsequestrin / (calsequestrin + c.CSQN);

    // The release signal Fn switches v off at 50 widths and u on at 250, so one exponential
    // serves both. The clamp acts where both switches are saturated, and prevents overflow.
    constexpr double WIDTH = 1.367e-15, EXP_200 = 7.225973768125749e86;
    const T Fn = c.Fn_release * o.Irel - (5e-13 / FARADAY) * (0.5 * o.ICaL - 0.2 * o.INaCa);
    const T closing = exp(50.0 - min(max(Fn * (1.0 / WIDTH), T(0.0)), T(300.0)));
    const T u_target = 1.0 / (1.0 + EXP_200 * closing);
    ds.u = (u_target - s.u) * c.per_tauu;
    ds.v = (closing - s.v * (1.0 + closing)) / ((1.0 + closing) * (1.91 + 2.09 * u_target));
  }
};

}    // namespace Cardiac

#endif
