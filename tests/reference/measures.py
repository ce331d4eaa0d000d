# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Numbers taken from the samples of a beat."""

import numpy as np

from protocol import ONSET


def at(trace, name, time):
    return np.interp(time, trace["t"], trace[name])


def first_rise(t, x, level):
    """When x first rises through level."""
    i = np.flatnonzero((x[:-1] < level) & (x[1:] >= level))[0]
    return np.interp(level, x[i:i + 2], t[i:i + 2])


def fall_after_peak(t, x, level):
    peak = x.argmax()
    return first_rise(t[peak:], -x[peak:], -level)


def apd(trace, percent):
    """From the rise through -40 mV to percent of the way from the peak to the earlier minimum."""
    t, V = trace["t"], trace["V"]
    upstroke = first_rise(t, V, -40.0)
    level = V.max() - percent / 100 * (V.max() - V[t < upstroke].min())
    return fall_after_peak(t, V, level) - upstroke


def time_to_peak(trace, x):
    return trace["t"][x.argmax()] - ONSET


def half_relaxation(trace, x):
    """From the peak to half of its value."""
    return fall_after_peak(trace["t"], x, x.max() / 2) - trace["t"][x.argmax()]
