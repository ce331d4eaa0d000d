# SPDX-License-Identifier: GPL-2.0-or-later
"""The quantities of the cylinder benchmarks (Schaefer and Turek, 1996)."""
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from .common import Floats
from .grids import DISC_CENTRE, DISC_RADIUS
from .mesh import Mesh
from .solver import State

DIAMETER = 2 * DISC_RADIUS
SMALLEST_SWING = 1e-3  # of cL: anything less is not taken for shedding


def passage_time(speed: float) -> float:
    """The time in which the mean inflow, 2/3 of its peak, passes one diameter."""
    return DIAMETER / (2 * speed / 3)


@dataclass(frozen=True)
class Cycle:
    """One period, from a maximum of the lift to the next."""

    max_drag: float
    max_lift: float
    period: float
    pressure_drop: float  # half a period after the first maximum
    lift_growth: float  # from the first maximum to the second: 0 once shedding has settled


def last_cycle(history: Floats) -> Cycle | None:
    """From rows of time, cD, cL and dp. Splines find the extremes between the steps."""
    time, lift = history[:, 0], history[:, 2]
    is_peak = (lift[1:-1] > lift[:-2]) & (lift[1:-1] >= lift[2:])
    peaks = 1 + np.flatnonzero(is_peak)[-2:]
    if len(peaks) < 2 or np.diff(peaks) < 8 or np.ptp(lift[peaks[0]:peaks[1]]) < SMALLEST_SWING:
        return None
    drag_at, lift_at, drop_at = (CubicSpline(time, values) for values in history[:, 1:].T)
    start, end = (_time_of_maximum(lift_at, time[peak - 1], time[peak + 1]) for peak in peaks)
    return Cycle(max_drag=float(drag_at(_time_of_maximum(drag_at, start, end))),
                 max_lift=float(lift_at(end)), period=end - start,
                 pressure_drop=float(drop_at((start + end) / 2)),
                 lift_growth=float(lift_at(end) - lift_at(start)))


def _time_of_maximum(curve: CubicSpline, start: float, end: float) -> float:
    times = np.linspace(start, end, 2001)
    return float(times[curve(times).argmax()])


class ForceHistory:
    """Records cD, cL and dp, and adds each row to a CSV file at once."""

    def __init__(self, path: Path, mesh: Mesh, density: float, speed: float) -> None:
        self._path = path
        self._passage_time = passage_time(speed)
        self._force_scale = density * (DIAMETER / self._passage_time) ** 2 * DIAMETER / 2
        self._disc = mesh.boundary_nodes("disc")
        vertices = mesh.points[:mesh.vertex_count]
        self._front, self._back = (
            np.linalg.norm(vertices - DISC_CENTRE - [offset, 0], axis=1).argmin()
            for offset in (-DISC_RADIUS, DISC_RADIUS))
        self._rows: list[list[float]] = []

    def add(self, state: State) -> None:
        drag, lift = state.forces.reshape(-1, 2)[self._disc].sum(axis=0) / self._force_scale
        row = [state.time, drag, lift, state.pressure[self._front] - state.pressure[self._back]]
        if not self._rows:
            self._path.write_text("time,cD,cL,dp\n")
        with self._path.open("a") as file:
            print(",".join(f"{value:.10g}" for value in row), file=file)
        self._rows.append(row)

    def summary(self) -> str:
        cycle = last_cycle(np.array(self._rows))
        if cycle is None:
            time, drag, lift, drop = self._rows[-1]
            heading = f"No full cycle of the lift, so no St. At t = {time:g}:\n" if time else ""
            return f"{heading}cD = {drag:.6f}\ncL = {lift:.6f}\ndp = {drop:.6f}"
        return (f"Last cycle, over which the lift's peak changed by {cycle.lift_growth:+.1e}:\n"
                f"max cD = {cycle.max_drag:.4f}\nmax cL = {cycle.max_lift:.4f}\n"
                f"St = {self._passage_time / cycle.period:.4f}\ndp = {cycle.pressure_drop:.4f}")
