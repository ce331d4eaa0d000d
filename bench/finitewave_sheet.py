# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Finitewave on the network of bench/in.tissue. It needs NumPy 1, and so a Python of its own.

    finitewave_sheet.py voltages|seconds MS STEP ...
"""
import json
import sys
import time
from typing import Any

import finitewave

ROWS = 50
SPACING = 0.1  # mm
DIFFUSIVITY = 10 * SPACING**2  # 1000 nS over 100 pF


def sheet(columns: int) -> Any:
    """The outermost nodes are no tissue."""
    model = finitewave.Courtemanche()
    model.cardiac_tissue = finitewave.CardiacTissue([ROWS + 2, columns + 2])
    model.dr, model.D_model, model.prog_bar = SPACING, DIFFUSIVITY, False
    model.stim_sequence = finitewave.StimSequence()
    model.stim_sequence.add_stim(finitewave.StimCurrentCoord(0, 40, 2, 1, 9, 1, columns + 1))
    model.dt, model.t_max = 0.004, 0.02
    model.run()  # compiles it
    return model


def start(model: Any, step: float) -> None:
    compiled = model._kernel
    model.dt = step
    model.initialize()
    model._kernel = compiled


def voltages(model: Any, ms: float, step: float) -> list[tuple[float, float, float]]:
    """Rows of the time, and the voltages of the 21st and the 41st node."""
    start(model, step)
    rows = []
    while model.t < ms:
        model.t_max = model.t + 0.99 * step * max(1, round(0.02 / step))
        model.run(initialize=False)
        rows.append((model.t, float(model.u[21, 1]), float(model.u[41, 1])))
    return rows


def seconds(model: Any, ms: float, step: float) -> float:
    start(model, step)
    model.t_max = ms
    before = time.perf_counter()
    model.run(initialize=False)
    return time.perf_counter() - before


def main() -> None:
    ms, *steps = map(float, sys.argv[2:])
    if sys.argv[1] == "seconds":
        print(seconds(sheet(200), ms, steps[0]))
    else:
        model = sheet(2)
        print(json.dumps([voltages(model, ms, step) for step in steps]))


if __name__ == "__main__":
    main()
