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
PACED_MS = 600  # after the start of the beat that is drawn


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


def outline_strain(walls: list[Wall]) -> Any:
    """In percent, of the outline through the long axis, as an echocardiogram measures it."""
    rest = MeshDump(Path("unloaded.0.vtk")).points()
    chosen = np.flatnonzero(np.abs(rest[:, 0]) < 1e-3)
    chosen = chosen[np.argsort(np.arctan2(rest[chosen, 1], rest[chosen, 2]))][::6]
    lengths = [np.linalg.norm(np.diff(w.points[chosen], axis=0), axis=1).sum() for w in walls]
    return 100 * (np.array(lengths) / lengths[0] - 1)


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


def report(name: str, trace: Any, walls: list[Wall]) -> None:
    ms, volume, pressure, _ = trace
    paced = ms >= PACED_MS
    largest, before, least = volume.max(), volume[paced][0], volume[paced].min()
    strain = outline_strain(walls)
    late = strain[round(PACED_MS / (walls[1].ms - walls[0].ms))]
    print(f"Result: {name}: volumes {largest:.1f}, {before:.1f} and {least:.1f} mL; empties by "
          f"{100 * (1 - volume.min() / largest):.0f}%, actively by "
          f"{100 * (1 - least / before):.0f}%")
    print(f"Result: {name}: pressure {pressure.mean():.1f} mmHg, a wave "
          f"{pressure[paced].max():.1f}, v wave {pressure[(ms > 150) & ~paced].max():.1f}; strains "
          f"{strain.max():.0f}, {strain.max() - late:.0f} and {late:.0f}%")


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
    least = ms[ms >= PACED_MS][volume[ms >= PACED_MS].argmin()]
    moments = [ms[volume.argmax()], PACED_MS, PACED_MS + 80, least]
    views = figure.subplots(1, len(moments), sharex=True, sharey=True)
    for view, moment in zip(views, moments):
        wall = min(walls, key=lambda wall: abs(wall.ms - start - moment))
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
