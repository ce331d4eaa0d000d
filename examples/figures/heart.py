# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figure of the atrium that pumps."""
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from .drawing import BLUE, RED, read_columns, save
from .mesh_dump import MeshDump

CASES = {"healthy": ("Healthy", BLUE), "af": ("AF remodelling", RED)}
FILLED_MS = 200  # from the stimulus to the end of the ventricle's filling


@dataclass
class Wall:
    ms: float
    points: Any  # mm
    triangles: Any
    strain: Any


def read_wall(path: Path) -> Wall:
    file = MeshDump(path)
    return Wall(float(file.rows("TimeValue", 2)) / 1000, file.points(),
                file.rows("POLYGONS", 1)[:, 1:].astype(int), file.rows("strain", 2))


def outline_lengths(walls: list[Wall]) -> Any:
    """Of the outline through the long axis, as an echocardiogram measures it."""
    rest = MeshDump(Path("unloaded.0.vtk")).points()
    chosen = np.flatnonzero(np.abs(rest[:, 0]) < 1e-3)
    chosen = chosen[np.argsort(np.arctan2(rest[chosen, 1], rest[chosen, 2]))][::6]
    outlines = np.array([wall.points[chosen] for wall in walls])
    return np.linalg.norm(np.diff(outlines, axis=1), axis=2).sum(axis=1)


def draw_wall(panel: Any, wall: Wall, scale: ScalarMappable) -> None:
    a, e = np.radians([-55, 15])
    toward = np.array([np.cos(a) * np.cos(e), np.sin(a) * np.cos(e), np.sin(e)])
    right = np.array([-np.sin(a), np.cos(a), 0])
    seen = wall.points @ np.array([right, np.cross(toward, right), toward]).T
    corners = seen[wall.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = normals[:, 2] / np.linalg.norm(normals, axis=1)
    colours = scale.to_rgba(100 * wall.strain[wall.triangles].mean(axis=1))
    colours[:, :3] *= np.where(facing > 0, 0.6 + 0.4 * facing, 0.3)[:, None]
    order = np.argsort(corners[:, :, 2].mean(axis=1))
    panel.add_collection(PolyCollection(corners[order, :, :2], facecolors=colours[order],
                                        antialiaseds=False, linewidths=0))
    panel.autoscale_view()
    panel.set_aspect("equal")
    panel.set_axis_off()


def phases(walls: list[Wall], lengths: Any) -> str:
    """The reservoir, conduit and booster strains, in percent."""
    strain = 100 * (lengths / lengths[round(FILLED_MS / (walls[1].ms - walls[0].ms))] - 1)
    return f"{strain.max():.0f}, {strain.max() - strain[0]:.0f} and {strain[0]:.0f}%"


def report(name: str, trace: Any, walls: list[Wall]) -> None:
    ms, volume, pressure, _ = trace
    early = ms <= FILLED_MS
    largest, before, least = volume.max(), volume[0], volume[early].min()
    print(f"Result: {name}: volumes {largest:.1f}, {before:.1f} and {least:.1f} mL; empties by "
          f"{100 * (1 - least / largest):.0f}%, actively by {100 * (1 - least / before):.0f}%")
    print(f"Result: {name}: pressure {pressure.mean():.1f} mmHg, a wave "
          f"{pressure[early].max():.1f}, v wave {pressure[ms > 2 * FILLED_MS].max():.1f}")
    fibres = np.array([1 + np.median(wall.strain) for wall in walls])
    print(f"Result: {name}: strains {phases(walls, outline_lengths(walls))} of the outline, "
          f"{phases(walls, fibres)} of the fibres")


def draw_case(figure: Any, panels: Any, case: str) -> None:
    name, colour = CASES[case]
    trace = read_columns(f"atrium-{case}.txt")
    walls = sorted(map(read_wall, Path().glob(f"atrium-{case}.*.vtk")), key=lambda wall: wall.ms)
    start = walls[0].ms
    trace[0] -= start
    ms, volume, pressure, ventricle = trace
    panels[0].plot(volume, pressure, color=colour, label=name)
    panels[1].plot(ms, pressure, color=colour)
    panels[1].plot(ms, ventricle, color=colour, linewidth=0.7, linestyle=":")
    panels[2].plot(ms, volume, color=colour)
    report(name, trace, walls)

    scale = ScalarMappable(Normalize(-30, 30), "coolwarm")
    moments = [0, 80, 160, ms[volume.argmax()]]
    views = figure.subplots(1, len(moments), sharex=True, sharey=True)
    for view, moment in zip(views, moments):
        wall = walls[int(np.argmin([abs(wall.ms - start - moment) for wall in walls]))]
        draw_wall(view, wall, scale)
        view.set_title(f"{name}, {wall.ms - start:.0f} ms", fontsize=10)
    figure.colorbar(scale, ax=views, label="Fibre strain (%)", shrink=0.8)


def atrium() -> None:
    """Draws whichever of the two cases have run in this folder."""
    cases = [case for case in CASES if Path(f"atrium-{case}.txt").exists()]
    if not cases:
        raise ValueError("no atrium-healthy.txt or atrium-af.txt is here")
    figure: Any = Figure(figsize=(12, 3.4 + 3 * len(cases)), layout="constrained")
    curves, *rows = figure.subfigures(1 + len(cases))
    panels = curves.subplots(1, 3)
    for case, row in zip(cases, rows):
        draw_case(row, panels, case)
    top = panels[0].get_ylim()[1] + 2
    panels[0].set(xlabel="Volume (mL)", ylabel="Pressure (mmHg)")
    panels[1].set(xlabel="Time (ms)", ylabel="Pressure (mmHg); dotted: ventricle", ylim=(0, top))
    panels[2].set(xlabel="Time (ms)", ylabel="Volume (mL)")
    panels[0].legend(frameon=False)
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
    save(figure, "heart-atrium.png")
