# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The answers to the benchmarks of Land et al. (2015), beside converged finite elements."""
from pathlib import Path
from typing import Any

import numpy as np

from .. import CardiacError, read_dump

TIP = 4.169  # its z, in mm
VENTRICLES = {2: (10734.0, -26.61, -28.28), 3: (1795.9, -12.347, -15.452)}  # cavity and apex


def corners(name: str) -> Any:
    """In mm, of the triangle in the newest file of dump cardiac/mesh."""
    files = sorted(Path().glob(f"{name}.*.vtk"), key=lambda path: path.stat().st_mtime)
    if not files:
        raise CardiacError(f"no {name}.*.vtk is here")
    return read_dump(files[-1])[0].stack(*"xyz") / 1000


def beam() -> None:
    x, _, z = corners("tip")[0]
    print(f"Result: the tip is at x = {x:.3f} and z = {z:.3f} mm; its deflection errs by "
          f"{100 * ((z - 1) / (TIP - 1) - 1):+.1f}%")


def ventricle() -> None:
    problem, cavity = np.loadtxt("ventricle.txt")
    inner, outer, _ = corners("apex")[:, 2]
    known = VENTRICLES[int(problem)]
    print(f"Result: the cavity holds {cavity:.0f} mm3, and the apex is at {inner:.2f} and "
          f"{outer:.2f} mm; they err by {100 * (cavity / known[0] - 1):+.1f}%, "
          f"{inner - known[1]:+.2f} and {outer - known[2]:+.2f} mm")
