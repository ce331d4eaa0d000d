# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figure and the animation of the spiral wave."""
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.animation import PillowWriter
from matplotlib.figure import Figure

from .drawing import BLUE, Frame, read_columns, read_dump, save

FORMED_MS = 300  # the second stimulus has made a rotor by then


def draw_sheet(panel: Any, frames: list[Frame], frame: Frame, name: str, **style: Any) -> Any:
    """Cells are numbered fibre by fibre, so they form a grid, which moves with them."""
    fibres = len(np.unique(frames[0].columns["y"]))
    x, y, values = (frame.columns[key].reshape(fibres, -1) for key in ("x", "y", name))
    panel.set(aspect="equal", xlabel="x (mm)", ylabel="y (mm)",
              xlim=(-0.1, frames[0].columns["x"].max() / 1000 + 0.15),
              ylim=(-0.1, frames[0].columns["y"].max() / 1000 + 0.1))
    return panel.pcolormesh(x / 1000, y / 1000, values, shading="gouraud", **style)


def animate(frames: list[Frame], tips: Any) -> None:
    figure = Figure(figsize=(8, 2.9))
    panel = figure.add_axes((0.07, 0.16, 0.92, 0.74))
    writer = PillowWriter(fps=10)
    with writer.saving(figure, "af-spiral.gif", dpi=80):
        for frame in frames:
            panel.clear()
            draw_sheet(panel, frames, frame, "V", vmin=-85, vmax=10)
            now = tips[0] == frame.time
            panel.plot(tips[1][now] / 1000, tips[2][now] / 1000, "o", color="red", ms=4)
            panel.set_title(f"{frame.time / 1000:.0f} ms")
            writer.grab_frame()
    print(f"Picture: {Path('af-spiral.gif').resolve()}")


def report(last: Frame, tips: Any) -> None:
    times = np.unique(tips[0])
    samples = np.arange(1000 * FORMED_MS, last.time + 1, np.diff(times).min())
    unbroken = np.isin(samples, times).all()
    hertz = np.median(last.columns["Hz"])
    turns = np.median(last.columns["beats"]) - 1  # the first beat was paced
    print(f"Result: a rotor {'lasts to the end' if unbroken else 'dies out'}, with {turns:.0f} "
          f"turns at {hertz:.1f} Hz; strain runs from {100 * last.columns['strain'].min():.2f} to "
          f"{100 * last.columns['strain'].max():.2f}%")


def spiral() -> None:
    frames = read_dump("spiral.dump")
    tips, last = np.loadtxt("spiral.tips", ndmin=2).T, frames[-1]
    if tips.size == 0:
        raise ValueError("the run made no rotor")
    moves = bool(last.columns["strain"].any())
    figure = Figure(figsize=(10, 8 if moves else 5.2), layout="constrained")
    panels = figure.subplots(3 if moves else 2, 1)
    voltage = draw_sheet(panels[0], frames, last, "V", vmin=-85, vmax=10)
    figure.colorbar(voltage, label="Voltage (mV)", aspect=10)
    formed = tips[0] >= 1000 * FORMED_MS
    panels[0].plot(tips[1][formed] / 1000, tips[2][formed] / 1000, ".", color="red", ms=2.5)
    panels[0].set_title(f"At {last.time / 1000:.0f} ms, with the path of the tip")
    if moves:
        strain = draw_sheet(panels[1], frames, last, "strain", cmap="magma")
        figure.colorbar(strain, label="Fibre strain", aspect=10)
    ms, potential = read_columns("spiral.egm")
    panels[-1].plot(ms, 1000 * potential, color=BLUE, lw=1)
    panels[-1].set(xlabel="Time (ms)", ylabel="Electrogram (µV)", xlim=(0, ms[-1]))
    panels[-1].spines[["top", "right"]].set_visible(False)
    save(figure, "af-spiral.png")
    animate(frames, tips)
    report(last, tips)
