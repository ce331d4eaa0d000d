# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figure of the atrium that pumps."""
from pathlib import Path
from typing import Any

import numpy as np

from .. import CardiacError, Frame, read_dump
from ..draw import (BLUE, RED, Colouring, View, blank, draw_frame, draw_loop, row_of_frames, save,
                    tidy, write_movie)
from ..draw.figures import around_all, bounds_of, window_of
from .common import columns_of, nearest

CASES = {"healthy": ("Healthy", BLUE), "af": ("AF remodelling", RED)}
FILLED_MS = 200  # from the stimulus to the end of the ventricle's filling
VIEW = View(-55, 15)
CLOSE = (3, 13, -3, 7)  # mm, as seen from there
STRAIN = Colouring("strain", limits=(-30, 30))


def outline_lengths(walls: list[Frame]) -> Any:
    """Of the outline through the long axis, as an echocardiogram measures it."""
    rest = read_dump("unloaded.0.vtk")[0]
    chosen = np.flatnonzero(np.abs(rest["x"]) < 1)
    chosen = chosen[np.argsort(np.arctan2(rest["y"], rest["z"])[chosen])][::6]
    outlines = np.array([wall.stack(*"xyz")[chosen] for wall in walls])
    return np.linalg.norm(np.diff(outlines, axis=1), axis=2).sum(axis=1)


def phases(walls: list[Frame], lengths: Any) -> str:
    """The reservoir, conduit and booster strains, in percent."""
    strain = 100 * (lengths / lengths[round(FILLED_MS / (walls[1].ms - walls[0].ms))] - 1)
    return f"{strain.max():.0f}, {strain.max() - strain[0]:.0f} and {strain[0]:.0f}%"


def report(name: str, trace: Any, walls: list[Frame]) -> None:
    ms, volume, pressure, _ = trace
    early = ms <= FILLED_MS
    largest, before, least = volume.max(), volume[0], volume[early].min()
    print(f"Result: {name}: volumes {largest:.1f}, {before:.1f} and {least:.1f} mL; empties by "
          f"{100 * (1 - least / largest):.0f}%, actively by {100 * (1 - least / before):.0f}%")
    print(f"Result: {name}: pressure {pressure.mean():.1f} mmHg, a wave "
          f"{pressure[early].max():.1f}, v wave {pressure[ms > 2 * FILLED_MS].max():.1f}")
    fibres = np.array([1 + np.median(wall["strain"]) for wall in walls])
    print(f"Result: {name}: strains {phases(walls, outline_lengths(walls))} of the outline, "
          f"{phases(walls, fibres)} of the fibres")


def draw_case(figure: Any, panels: Any, case: str) -> None:
    name, colour = CASES[case]
    trace = columns_of(f"atrium-{case}.txt")
    walls = list(read_dump(f"atrium-{case}.*.vtk"))
    start = walls[0].time
    for wall in walls:
        wall.time -= start
    trace[0] = trace[0] - start / 1000
    ms, volume, pressure, ventricle = trace
    draw_loop(panels[0], volume, pressure, colour, name)
    panels[1].plot(ms, pressure, color=colour)
    panels[1].plot(ms, ventricle, color=colour, linewidth=0.7, linestyle=":")
    panels[2].plot(ms, volume, color=colour)
    report(name, trace, walls)
    shown = [nearest(walls, moment) for moment in (0, 80, 160, ms[volume.argmax()])]
    for view in row_of_frames(figure, shown, STRAIN, VIEW):
        view.set_title(f"{name}, {view.get_title()}", fontsize=10)


def portrait(cells: Frame, window: tuple[float, ...], trace: Any) -> Any:
    """The atrium, its cells from close by, and where it is on its loop."""
    ms, volume, pressure, _ = trace
    figure = blank(9.6, 3.3)
    whole, close, loop = figure.subplots(1, 3, width_ratios=[1, 1, 1.15])
    voltage = Colouring("V", "", (-100, 10), "RdYlBu_r")
    near = cells.where(VIEW.project(cells.stack(*"xyz"))[:, 2] > -4000)
    between = cells.where(np.arange(cells.rows))  # fills the gaps, which are not holes in the wall
    between["radius"] = 2.5 * cells["radius"]
    for panel, part in ((whole, window), (close, CLOSE)):
        draw_frame(panel, between, None, VIEW, part, plain="0.25")
        draw_frame(panel, near, voltage, VIEW, part)
    whole.indicate_inset((CLOSE[0], CLOSE[2], CLOSE[1] - CLOSE[0], CLOSE[3] - CLOSE[2]),
                         edgecolor="white", alpha=1)
    whole.set_axis_off()
    whole.set_title(f"{cells.rows:,} cells, {cells.ms - ms[0]:.0f} ms", fontsize=10)
    close.set(xticks=[], yticks=[], xlabel="", ylabel="", facecolor="0.1")
    close.set_title(f"{CLOSE[1] - CLOSE[0]} mm of its wall", fontsize=10)
    voltage.add_bar(figure, close, shrink=0.8, pad=0.02)
    draw_loop(loop, volume, pressure)
    loop.plot(np.interp(cells.ms, ms, volume), np.interp(cells.ms, ms, pressure), "o", color=RED)
    return figure


def beat_movie(case: str) -> None:
    frames, trace = list(read_dump(f"atrium-{case}.pvd")), columns_of(f"atrium-{case}.txt")
    window = window_of(around_all([bounds_of(frame, VIEW) for frame in frames]))
    # It starts with the wave on the wall, for viewers that show only the first frame.
    write_movie((portrait(frame, window, trace) for frame in frames[1:] + frames[:1]),
                f"heart-{case}.gif", fps=8)


def atrium() -> None:
    """Draws whichever of the two cases have run in this folder."""
    cases = [case for case in CASES if Path(f"atrium-{case}.txt").exists()]
    if not cases:
        raise CardiacError("no atrium-healthy.txt or atrium-af.txt is here")
    figure = blank(12, 3.4 + 3 * len(cases))
    curves, *rows = figure.subfigures(1 + len(cases))
    panels = curves.subplots(1, 3)
    for case, row in zip(cases, rows):
        draw_case(row, panels, case)
    top = panels[0].get_ylim()[1] + 2
    tidy(panels[1], xlabel="Time (ms)", ylabel="Pressure (mmHg); dotted: ventricle", ylim=(0, top))
    tidy(panels[2], xlabel="Time (ms)", ylabel="Volume (mL)")
    panels[0].legend(frameon=False)
    save(figure, "heart-atrium.png")
    beat_movie(max(cases, key=lambda case: Path(f"atrium-{case}.txt").stat().st_mtime))
