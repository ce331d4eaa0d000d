# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Measures of a voltage trace, defined as in fix cardiac/activation."""
import numpy as np
from numpy.typing import ArrayLike

from .errors import CardiacError
from .table import Array, Table

COLUMNS = ("activation", "rest", "peak", "upstroke", "apd50", "apd90")


def _crossing(time: Array, voltage: Array, after: int, level: float) -> float:
    """Between that sample and the one before it."""
    share = (level - voltage[after - 1]) / (voltage[after] - voltage[after - 1])
    return float(time[after - 1] + share * (time[after] - time[after - 1]))


def _rises(voltage: Array, threshold: float) -> list[int]:
    """The first sample of each beat. A dome that crosses the threshold again is the same beat."""
    rises: list[int] = []
    for rise in 1 + np.flatnonzero((voltage[:-1] < threshold) & (voltage[1:] >= threshold)):
        if rises:
            rest = voltage[rises[-2] if len(rises) > 1 else 0:rises[-1]].min()
            since = voltage[rises[-1]:rise]
            if since.min() >= (rest + since.max()) / 2:
                continue
        rises.append(int(rise))
    return rises


def _beat(time: Array, voltage: Array, threshold: float, last: int, rise: int,
          end: int) -> list[float]:
    start = _crossing(time, voltage, rise, threshold)
    rest, top = voltage[last:rise].min(), rise + int(voltage[rise:end].argmax())
    foot = rise - 1 - int(np.argmax(np.diff(voltage[last:rise], prepend=np.inf)[::-1] <= 0))
    slopes = np.diff(voltage[foot:top + 1]) / np.diff(time[foot:top + 1])

    def duration(share: float) -> float:
        level = voltage[top] - share * (voltage[top] - rest)
        below = np.flatnonzero(voltage[top:end] < level)
        return _crossing(time, voltage, top + below[0], level) - start if below.size else np.nan

    return [start, rest, voltage[top], slopes.max(), duration(0.5), duration(0.9)]


def beats(time: ArrayLike, voltage: ArrayLike, threshold: float = -40.0) -> Table:
    """A row for each action potential, in the units of the trace. What is not known is NaN.

    The columns are activation, rest, peak, upstroke (the largest slope), apd50, apd90, cycle (since
    the last activation) and interval (since the end of the last APD90).
    """
    t, v = np.asarray(time, float), np.asarray(voltage, float)
    if t.ndim != 1 or t.shape != v.shape:
        raise CardiacError("a trace needs one voltage for each time")
    if not (np.all(np.diff(t) > 0) and np.isfinite(v).all()):
        raise CardiacError("a trace needs rising times and finite voltages")
    edges = [0, *_rises(v, threshold), len(v)]
    rows = [_beat(t, v, threshold, *three) for three in zip(edges, edges[1:], edges[2:])]
    found = Table(zip(COLUMNS, np.reshape(rows, (-1, len(COLUMNS))).T))
    found["cycle"] = np.diff(found["activation"], prepend=np.nan)
    found["interval"] = found["cycle"] - np.roll(found["apd90"], 1)
    return found


def restitution(time: ArrayLike, voltage: ArrayLike, threshold: float = -40.0) -> Table:
    """The beats that have an APD90 and a diastolic interval, in the order of that interval."""
    found = beats(time, voltage, threshold)
    whole = np.flatnonzero(np.isfinite(found["interval"] + found["apd90"]))
    order = whole[np.argsort(found["interval"][whole])]
    return Table({name: column[order] for name, column in found.items()})
