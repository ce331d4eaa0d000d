# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The active fibroblast of MacCannell et al. (2007), in ms, mV, mM and pA."""

from math import exp, log

from scipy.special import expit

from courtemanche import F, R


def steady_gates(V):
    return expit((V + 20) / 11), expit(-(V + 23) / 7)


INITIAL = dict(zip(("V", "r_Kv", "s_Kv"), (-49.6, *steady_gates(-49.6))))


def rates(p, y, injected):
    """Derivatives of the states, in the order of INITIAL, under an inward current."""
    V, r, s = y
    drive = V - p.EK_fb
    alpha = 0.1 * expit(-0.06 * (drive - 200))
    beta = (3 * exp(2e-4 * (drive + 100)) + exp(0.1 * (drive - 10))) * expit(0.5 * drive)
    potassium = (p.gKv * r * s + p.gKir * alpha / (alpha + beta)) * drive
    pump = p.INaKbar * p.Ko / (p.Ko + 1) / (1 + (11 / p.Nai_fb) ** 1.5) * (V + 150) / (V + 200)
    sodium = p.gNab * (V - R * p.Temp / F * log(p.Nao / p.Nai_fb))

    shifted = V - p.Kv_shift
    r_steady, s_steady = steady_gates(shifted)
    return [
        injected / p.Cm - potassium - pump - sodium,
        (r_steady - r) / (20.3 + 138 * exp(-((shifted + 20) / 25.9) ** 2)),
        (s_steady - s) / (1574 + 5268 * exp(-((shifted + 23) / 22.7) ** 2)),
    ]
