# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A rough beat, which shows how stiff each state becomes."""
import numpy as np

from . import ModelError
from .calculus import derivative
from .cell import Cell
from .expression import Evaluator, Node
from .singularities import repaired

# Steps, their length in ms, and the stimulus in pA/pF.
PHASES = ((100, 0.02, 30.0), (300, 0.02, 0.0), (300, 0.05, 0.0), (1000, 0.15, 0.0))
CLAMPS = np.arange(-95.0, 66.0, 5.0)  # mV


def fastest_rates(cell: Cell) -> dict[Node, float]:
    """The largest of -d(slope)/d(state) in 1/ms, in the beat and on sudden steps of voltage."""
    states, count = list(cell.slopes), len(cell.slopes)
    diagonal = [derivative(slope, x) for x, slope in cell.slopes.items()]
    evaluate = Evaluator(repaired([*cell.slopes.values(), *diagonal], states[0]), states)
    now = np.array([x.value for x in states])
    for quantity, slope in zip(cell.states, evaluate(*now)):
        if not np.isfinite(slope):
            raise ModelError(f"the slope of {quantity.name} is not finite in the starting state")
    fastest = np.array([np.fmax.reduce(-np.ravel(d)) for d in evaluate(CLAMPS, *now[1:])[count:]])
    with np.errstate(all="ignore"):
        for dt, stimulus in ((dt, pulse) for steps, dt, pulse in PHASES for _ in range(steps)):
            values = np.array(evaluate(*now), dtype=float)
            if not (np.isfinite(values[:count]).all() and abs(now[0]) < 150):
                break
            fastest = np.fmax(fastest, -values[count:])
            turns = np.fmax(-dt * values[count:], 1e-12)
            values[0] += stimulus
            now = now - dt * values[:count] * np.expm1(-turns) / turns
    return dict(zip(states, fastest))
