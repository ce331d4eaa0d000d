# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Compare what in.atria wrote with fim-python's activation times: eikonal.py MESH OUT."""
import sys
from pathlib import Path
from typing import Any

import numpy as np
from fimpy.solver import create_fim_solver

ALONG, ACROSS = 0.9, 0.45  # mm/ms
NODE, RADIUS = (-61.288, 10.241, 28.331), 3.0  # mm


def arrival_times(mesh: str) -> Any:
    """The solver takes one kind of element, so each line becomes a triangle 1 um wide."""
    points = np.loadtxt(f"{mesh}.pts", skiprows=1) / 1000
    entries = [line.split() for line in Path(f"{mesh}.elem").read_text().splitlines()[1:]]
    fibres = np.loadtxt(f"{mesh}.lon")[[entry[0] == "Tr" for entry in entries]]
    triangles = np.array([entry[1:4] for entry in entries if entry[0] == "Tr"], int)
    lines = np.array([entry[1:3] for entry in entries if entry[0] == "Ln"], int).reshape(-1, 2)
    metrics = ACROSS**2 * np.eye(3) + (ALONG**2 - ACROSS**2) * fibres[:, :, None] * fibres[:, None]
    solver = create_fim_solver(
        np.vstack([points, points[lines].mean(axis=1) + (3e-4, 5e-4, 8e-4)]),
        np.vstack([triangles, np.column_stack([lines, len(points) + np.arange(len(lines))])]),
        np.vstack([metrics, np.tile(ALONG**2 * np.eye(3), (len(lines), 1, 1))]),
        device="cpu", precision=np.float64)
    paced = np.flatnonzero(np.linalg.norm(points - NODE, axis=1) < RADIUS)
    return solver.comp_fim(paced, np.zeros(len(paced)))[:len(points)]


def main(mesh: str, out: str) -> None:
    exact, ours = arrival_times(mesh), np.loadtxt(f"{out}.dat") / 1000
    missed = (ours < 0).sum()
    ours -= np.median(ours[exact == 0])
    error = np.sqrt(((ours - exact)**2).mean())
    print(f"  {missed} nodes stay at rest. The last activates at {ours.max():.1f} ms against "
          f"{exact.max():.1f}. The rms error is {error:.1f} ms: {100 * error / exact.max():.1f}% "
          f"of that, and {100 * error / np.sqrt((exact**2).mean()):.1f}% of the rms time. "
          f"The slope is {np.polyfit(exact, ours, 1)[0]:.3f}")
    leads = np.loadtxt(f"{out}.ecg").T[1:, :round(ours.max())]
    size = np.linalg.norm(leads, axis=0)
    areas = leads.sum(axis=1)
    print(f"  P wave: {np.ptp(np.flatnonzero(size > 0.1 * size.max()))} ms, "
          f"{leads[1].max():.3f} mV in II, "
          f"axis {np.degrees(np.arctan2(2 * areas[5] / 3**0.5, areas[0])):.0f} degrees; "
          f"I, II, aVR, aVF: {np.sign(areas[[0, 1, 3, 5]])}; V1: {leads[6].max():.3f} mV at "
          f"{leads[6].argmax()} ms, {leads[6].min():.3f} at {leads[6].argmin()}")


if __name__ == "__main__":
    main(*sys.argv[1:])
