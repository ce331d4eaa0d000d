# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""One stimulated beat of a cell from cells.py."""

import numpy as np
from scipy.integrate import solve_ivp

ONSET = 50.0
SAMPLE = 0.005


def beat(cell, current=2000.0, width=2.0, end=600.0, method="LSODA", rtol=1e-10):
    """Map 't' and each state's name to its samples. The current, in pA, starts at ONSET."""
    initial, rates = cell
    times, states = [np.zeros(1)], [np.array([list(initial.values())]).T]
    for start, stop, stimulus in ((0, ONSET, 0), (ONSET, ONSET + width, current),
                                  (ONSET + width, end, 0)):
        samples = np.linspace(start, stop, round((stop - start) / SAMPLE) + 1)[1:]
        result = solve_ivp(lambda t, y: rates(y.tolist(), stimulus), (start, stop),
                           states[-1][:, -1], method, samples, rtol=rtol, atol=rtol * 1e-3)
        if not result.success:
            raise RuntimeError(result.message)
        times.append(result.t)
        states.append(result.y)
    return {"t": np.concatenate(times), **dict(zip(initial, np.hstack(states)))}
