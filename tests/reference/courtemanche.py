# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The human atrial cell of Courtemanche, Ramirez and Nattel (1998), in ms, mV, mM and pA."""

from math import exp, log, sqrt

from scipy.special import expit, exprel

R = 8.3143
F = 96.4867

INITIAL = {
    "V": -81.18, "Nai": 11.17, "Ki": 139.0, "Cai": 1.013e-4, "Caup": 1.488, "Carel": 1.488,
    "m": 2.908e-3, "h": 0.9649, "j": 0.9775, "oa": 3.043e-2, "oi": 0.9992, "ua": 4.966e-3,
    "ui": 0.9986, "xr": 3.296e-5, "xs": 1.869e-2, "d": 1.367e-4, "f": 0.9996, "w": 0.9992,
    "fCa": 0.7755, "u": 0.0, "v": 1.0,
}


def ramp(x, width):
    """x / (1 - exp(-x / width)), which is finite at x = 0."""
    return width / exprel(-x / width)


def sodium_gates(V):
    """The steady value and the rate of m, h and j."""
    m = 0.32 * ramp(V + 47.13, 10), 0.08 * exp(-V / 11)
    if V < -40:
        h = 0.135 * exp(-(V + 80) / 6.8), 3.56 * exp(0.079 * V) + 3.1e5 * exp(0.35 * V)
        j = ((-127140 * exp(0.2444 * V) - 3.474e-5 * exp(-0.04391 * V)) * (V + 37.78)
             * expit(-0.311 * (V + 79.23)),
             0.1212 * exp(-0.01052 * V) * expit(0.1378 * (V + 40.14)))
    else:
        h = 0.0, expit((V + 10.66) / 11.1) / 0.13
        j = 0.0, 0.3 * exp(-2.535e-7 * V) * expit(0.1 * (V + 32))
    return [(alpha / (alpha + beta), alpha + beta) for alpha, beta in (m, h, j)]


def activation_rate(V):
    """Shared by oa and ua, before KQ10."""
    return (0.65 / (exp(-(V + 10) / 8.5) + exp(-(V - 30) / 59))
            + 0.65 / (2.5 + exp((V + 82) / 17)))


def potassium_gates(p, V):
    """The steady value and the rate of oa, oi, ua, ui, xr and xs."""
    shifted = V - p.oa_shift
    oi_rate = 1 / (18.53 + exp((V + 113.7) / 10.95)) + 1 / (35.56 + exp(-(V + 1.26) / 7.44))
    ui_rate = 1 / (21 + exp(-(V - 185) / 28)) + exp((V - 158) / 16)
    xr_rate = 3e-4 * ramp(V + 14.1, 5) + 7.3898e-5 * ramp(3.3328 - V, 5.1237)
    xs_rate = 2 * (4e-5 * ramp(V - 19.9, 17) + 3.5e-5 * ramp(19.9 - V, 9))
    return [
        (expit((shifted + 20.47) / 17.54), p.KQ10 * activation_rate(shifted)),
        (expit(-(V + 43.1) / 5.3), p.KQ10 * oi_rate),
        (expit((V + 30.3) / 9.6), p.KQ10 * activation_rate(V)),
        (expit(-(V - 99.45) / 27.48), p.KQ10 * ui_rate),
        (expit((V + 14.1) / 6.5), xr_rate),
        (sqrt(expit((V - 19.9) / 12.7)), xs_rate),
    ]


def calcium_gates(p, V, Cai, Fn):
    """The steady value and the rate of d, f, w, fCa, u and v."""
    f_rate = (0.0197 * exp(-(0.0337 * (V + 10)) ** 2) + 0.02) / 9
    trigger = expit((Fn - 3.4175e-13) / 13.67e-16)
    return [
        (expit((V + 10) / 8), 0.035 * ramp(V + 10, 6.24) * (1 + exp(-(V + 10) / 6.24))),
        (expit(-(V + 28) / 6.9), f_rate / p.tauf_factor),
        (expit(-(V - 40) / 17), ramp(V - 7.9, 5) * (1 + 0.3 * exp(-(V - 7.9) / 5)) / 6),
        (1 / (1 + Cai / 3.5e-4), 1 / p.taufCa),
        (trigger, 1 / p.tauu),
        (expit(-(Fn - 6.835e-14) / 13.67e-16), 1 / (1.91 + 2.09 * trigger)),
    ]


def rates(p, y, injected, each_ion=0.0, troponin_flux=None):
    """Derivatives of the states, in the order of INITIAL.

    injected is an inward current that enters no ion balance. each_ion is an outward current that
    Na, K and Ca each add to their balance, and that the caller has counted in injected.
    troponin_flux, in mM/ms, replaces the model's own troponin buffer.
    """
    V, Nai, Ki, Cai, Caup, Carel, m, h, j, oa, oi, ua, ui, xr, xs, d, f, w, fCa, u, v = y
    Vi, Vup, Vrel = 0.68 * p.Vcell, 0.0552 * p.Vcell, 0.0048 * p.Vcell
    thermal = R * p.Temp / F
    phi = V / thermal

    INa = p.Cm * (p.gNa * m**3 * h * j + p.gbNa) * (V - thermal * log(p.Nao / Nai))
    gK = (p.gK1 * expit(-0.07 * (V + 80)) + p.gto * oa**3 * oi
          + p.gKur * (1 + 10 * expit((V - 15) / 13)) * ua**3 * ui
          + p.gKr * xr * expit(-(V + 15) / 22.4) + p.gKs * xs**2 + p.gbK)
    IK = p.Cm * gK * (V - thermal * log(p.Ko / Ki))
    ICaL = p.Cm * p.gCaL * d * f * fCa * (V - 65)
    IbCa = p.Cm * p.gbCa * (V - thermal / 2 * log(p.Cao / Cai))
    IpCa = p.Cm * p.IpCamax * Cai / (5e-4 + Cai)
    sigma = (exp(p.Nao / 67.3) - 1) / 7
    INaK = (p.Cm * p.INaKmax / (1 + 0.1245 * exp(-0.1 * phi) + 0.0365 * sigma * exp(-phi))
            / (1 + (p.KmNai / Nai) ** 1.5) * p.Ko / (p.Ko + p.KmKo))
    forward, backward = exp(p.gamma * phi), exp((p.gamma - 1) * phi)
    INaCa = (p.Cm * p.INaCamax * (forward * Nai**3 * p.Cao - backward * p.Nao**3 * Cai)
             / ((p.KmNa**3 + p.Nao**3) * (p.KmCa + p.Cao) * (1 + p.ksat * backward)))

    release = p.krel * u**2 * v * w * (Carel - Cai)
    transfer = (Caup - Carel) / p.tautr
    net_uptake = p.Iupmax * (Cai / (Cai + p.Kup) - Caup / p.Caupmax)
    Fn = 1e-12 * (Vrel * release - (0.5 * ICaL - 0.2 * INaCa) / (2 * F))

    calcium_flux = ((2 * INaCa - IpCa - ICaL - IbCa - each_ion) / (2 * F)
                    - Vup * net_uptake + Vrel * release) / Vi
    buffering = 1 + p.CMDNmax * p.KmCMDN / (Cai + p.KmCMDN) ** 2
    if troponin_flux is None:
        buffering += p.TRPNmax * p.KmTRPN / (Cai + p.KmTRPN) ** 2
    else:
        calcium_flux -= troponin_flux

    gates = sodium_gates(V) + potassium_gates(p, V) + calcium_gates(p, V, Cai, Fn)
    return [
        (injected - INa - IK - ICaL - IbCa - IpCa - INaK - INaCa) / p.Cm,
        -(INa + 3 * INaK + 3 * INaCa + each_ion) / (F * Vi),
        (2 * INaK - IK - each_ion) / (F * Vi),
        calcium_flux / buffering,
        net_uptake - transfer * Vrel / Vup,
        (transfer - release) / (1 + p.CSQNmax * p.KmCSQN / (Carel + p.KmCSQN) ** 2),
    ] + [(steady - gate) * rate for (steady, rate), gate in zip(gates, y[6:])]
