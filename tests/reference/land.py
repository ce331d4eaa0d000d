# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The myofilaments of Land et al. (2017) under the package's load model, in ms, uM and kPa."""

from math import expm1

import numpy as np


def initial(p, stretch=1.0):
    return {"CaTRPN": 0.0137, "Blocked": 0.997, "Weak": 0.0, "Strong": 0.0, "Zw": 0.0, "Zs": 0.0,
            "Cd": 0.0, "SL": stretch * p.SL0, "dSL": 0.0}


def tension(p, Weak, Strong, Zw, Zs, SL):
    """Active tension, from numbers or arrays."""
    capped = np.minimum(SL / p.SL0, 1.2)
    overlap = np.maximum(0, 1 + p.beta0 * (capped + np.minimum(capped, 0.87) - 1.87))
    return overlap * p.Tref / p.r_s * ((Zs + 1) * Strong + Zw * Weak)


def rates(p, y, calcium, held):
    """Derivatives of the states, in the order of initial(). A held cell keeps its length."""
    CaTRPN, Blocked, Weak, Strong, Zw, Zs, Cd, SL, dSL = y
    strain, velocity = SL / p.SL0 - 1, dSL / p.SL0
    unbound = 1 - Blocked - Weak - Strong

    k_wu = p.k_uw * (1 / p.r_w - 1) - p.k_ws
    k_su = p.k_ws * p.r_w * (1 / p.r_s - 1)
    k_b = p.k_u * p.TRPN50**p.n_tm / ((1 - p.r_s) * (1 - p.r_w))
    distortion = p.Aeff * p.r_s / ((1 - p.r_s) * p.r_w + p.r_s) * velocity
    c_w = p.phi * p.k_uw * (1 - p.r_w) / p.r_w
    c_s = p.phi * p.k_ws * (1 - p.r_s) * p.r_w / p.r_s
    Ca50 = p.Ca50 + p.beta1 * min(strain, 0.2)
    activation = CaTRPN ** (p.n_tm / 2)

    passive = p.a_pas * (expm1(p.b_pas * strain) + p.k_pas * (strain - Cd))
    stress = tension(p, Weak, Strong, Zw, Zs, SL) + passive
    stress += p.K_load * strain + p.eta_cell * velocity
    return [
        p.k_trpn * ((calcium / Ca50) ** p.n_trpn * (1 - CaTRPN) - CaTRPN),
        k_b * min(100, 1 / activation) * unbound - p.k_u * activation * Blocked,
        p.k_uw * unbound - (k_wu + p.k_ws + p.gamma_w * abs(Zw)) * Weak,
        p.k_ws * Weak - (k_su + p.gamma_s * max(0, Zs, -Zs - 1)) * Strong,
        distortion - c_w * Zw,
        distortion - c_s * Zs,
        p.k_pas * (strain - Cd) / (p.eta_long if strain > Cd else p.eta_short),
        dSL,
        0.0 if held else -p.SL0 * stress / p.m_cell,
    ]
