# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Whole cells made of the models. Each is (initial states, rates(states, stimulus))."""

from scipy.special import expit

import courtemanche
import land
import maccannell

IONIC = len(courtemanche.INITIAL)
CAI = list(courtemanche.INITIAL).index("Cai")


def myocyte(p):
    return courtemanche.INITIAL, lambda y, stimulus: courtemanche.rates(p, y, stimulus)


def fibroblast(p):
    return maccannell.INITIAL, lambda y, stimulus: maccannell.rates(p, y, stimulus)


def stretch_current(p, V, SL):
    """The stretch-activated current in pA, outward positive, and the part that each ion carries."""
    if p.gSAC == 0:
        return 0.0, 0.0
    current = p.Cm * p.gSAC * (V - p.ESAC) * expit((SL / p.SLsac - 1 - p.eSAC) / p.kSAC)
    return current, p.SACions * current / 3


def contracting(p, held_at=None):
    """Courtemanche with Land: free, or held at a stretch from the start."""
    initial = {**courtemanche.INITIAL, **land.initial(p, held_at or 1.0)}
    length = list(initial).index("SL")

    def rates(y, stimulus):
        filaments = land.rates(p, y[IONIC:], 1000 * y[CAI], held_at is not None)
        outward, each_ion = stretch_current(p, y[0], y[length])
        binding = p.Trop_conc / 1000 * filaments[0]
        return courtemanche.rates(p, y[:IONIC], stimulus - outward, each_ion, binding) + filaments

    return initial, rates


def with_fibroblasts(p, p_fibroblast, count, conductance):
    """A myocyte and count equal fibroblasts, each joined to it alone by conductance, in nS."""
    initial = dict(courtemanche.INITIAL)
    initial.update({f"fibroblast_{name}": value for name, value in maccannell.INITIAL.items()})

    def rates(y, stimulus):
        junction = conductance * (y[0] - y[IONIC])
        return (courtemanche.rates(p, y[:IONIC], stimulus - count * junction)
                + maccannell.rates(p_fibroblast, y[IONIC:], junction))

    return initial, rates
