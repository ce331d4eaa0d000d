# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the study of both atria."""
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from .drawing import BLUE, RED, read_columns, save

LEADS = "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6".split()
SINUS_MS, FRAME_MS = 200, 10
STAGES = ["Fibrillation", "Veins isolated", "Roof and mitral lines"]
# Rightwards, upwards and towards the viewer.
BACK = np.array([(-1, 0, 0), (0, -0.5, 0.866), (0, 0.866, 0.5)])
FRONT = np.array([(1, 0, 0), (0, 0.342, 0.94), (0, -0.94, 0.342)])


class Walls:
    def __init__(self) -> None:
        self.mm = np.loadtxt("atria.pts", skiprows=1) / 1000
        lines = Path("atria.elem").read_text().splitlines()
        self.triangles = np.array([line.split()[1:4] for line in lines if line[:2] == "Tr"], int)

    def draw(self, panel: Any, view: Any, values: Any, colours: str, limits: Any) -> Any:
        """The inner side is pale, and a triangle with no value is grey."""
        corners = (self.mm @ view.T)[self.triangles]
        order = np.argsort(corners[:, :, 2].mean(axis=1))
        corners = corners[order]
        inner = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2] < 0
        panel.add_collection(PolyCollection(corners[inner, :, :2], color="0.92", lw=0.2))
        shown = PolyCollection(corners[~inner, :, :2], edgecolors="face", lw=0.2, clim=limits,
                               array=values[self.triangles[order][~inner]].mean(axis=1),
                               cmap=colormaps[colours].with_extremes(bad="0.45"))
        panel.add_collection(shown)
        panel.autoscale_view()
        panel.set(aspect="equal")
        panel.axis("off")
        return shown

    def seen(self, view: Any, points: Any) -> Any:
        """In the view, with NaN where a wall hides a point."""
        nodes = self.mm[np.unique(self.triangles)] @ view.T
        return np.array([at if nodes[np.hypot(*(nodes - at).T[:2]) < 1, 2].max(initial=-99)
                         < at[2] + 4 else np.full(3, np.nan) for at in points @ view.T])


def p_wave(walls: Walls, ms: Any, leads: Any) -> None:
    figure = Figure(figsize=(12, 6.5), layout="constrained")
    maps, traces = figure.subfigures(2, 1, height_ratios=[1.1, 1])
    times = np.loadtxt("atria.sinus.dat") / 1000 - 10
    panels = maps.subplots(1, 2)
    for panel, view, title in zip(panels, (FRONT, BACK), ("From the front", "From behind")):
        shown = walls.draw(panel, view, 10 * np.floor(times / 10) + 5, "turbo", (0, times.max()))
        panel.set_title(title)
    maps.colorbar(shown, ax=panels, label="Activation time (ms)", shrink=0.8)
    panels = traces.subplots(2, 6, sharex=True, sharey=True)
    for panel, name, lead in zip(panels.ravel(), LEADS, leads):
        panel.plot(ms, lead, color=BLUE)
        panel.axhline(0, color="0.8", lw=0.5)
        panel.set_title(name, fontsize=10)
    traces.supxlabel("Time (ms)", fontsize=10)
    traces.supylabel("mV", fontsize=10)
    save(figure, "atria-sinus.png")
    areas = leads[:, ms < 10 + times.max()].sum(axis=1)
    axis = np.degrees(np.arctan2(2 * areas[5] / 3**0.5, areas[0]))
    print(f"Result: the atria activate in {times.max():.0f} ms; the P wave has {leads[1].max():.2f}"
          f" mV in lead II, and an axis of {axis:.0f} degrees")


def fibrillation(walls: Walls, ms: Any, traces: dict[str, Any]) -> None:
    volts = np.fromfile("atria.igb", "f4", offset=1024).reshape(-1, len(walls.mm))
    tips = np.loadtxt("atria.tips", ndmin=2).reshape(-1, 6) / (1000, 1000, 1000, 1000, 1, 1)
    ends = np.linspace(SINUS_MS, ms[-1], 4)
    figure = Figure(figsize=(13, 9.5), layout="constrained")
    maps, signals = figure.subfigures(2, 1, height_ratios=[1.25, 1])
    panels = maps.subplots(2, 3)
    for stage, (voltage, paths) in enumerate(panels.T):
        frame = volts[round((ends[stage + 1] - SINUS_MS) / FRAME_MS)]
        shown = walls.draw(voltage, BACK, np.where(frame == 0, np.nan, frame), "viridis", (-85, 5))
        voltage.set_title(f"{STAGES[stage]}, at {ends[stage + 1]:.0f} ms")
        walls.draw(paths, BACK, np.where(frame == 0, np.nan, np.loadtxt("atria.fibrosis.dat")),
                   "Oranges", (-0.4, 3))
        own = tips[(tips[:, 0] > ends[stage]) & (tips[:, 0] <= ends[stage + 1])]
        for track in np.unique(own[:, 5]):
            if len(path := own[own[:, 5] == track]) >= 8:
                paths.plot(*walls.seen(BACK, path[:, 1:4]).T[:2], lw=0.8,
                           color=RED if path[0, 4] > 0 else BLUE)
        paths.set_title("Tracks of 40 ms or more, on the fibrosis", fontsize=10)
        late = volts[round((ends[stage + 1] - SINUS_MS) / FRAME_MS) - 15:][:16]
        active = ((late[:-1] < -30) & (late[1:] >= -30) & (late[1:] != 0)).any()
        print(f"Result: {STAGES[stage]}: {len(own) * 5 / (ends[1] - ends[0]):.1f} tips on average; "
              f"{'waves go on' if active else 'the atria are at rest'} at its end")
    maps.colorbar(shown, ax=panels, label="Voltage (mV)", shrink=0.6)
    panels = signals.subplots(len(traces), 1, sharex=True)
    for panel, (name, trace) in zip(panels, traces.items()):
        panel.plot(ms, np.where(abs(ms - SINUS_MS - 10) < 10, np.nan, trace), color=BLUE, lw=0.8)
        panel.set(ylabel=f"{name} (mV)", xlim=(0, ms[-1]))
        for end in ends[:-1]:
            panel.axvline(end, color=RED, lw=0.8)
    panels[-1].set_xlabel("Time (ms)")
    save(figure, "atria-ablation.png")


def atria() -> None:
    ms, *signals = read_columns("atria.signals")
    walls, sinus = Walls(), ms < SINUS_MS
    p_wave(walls, ms[sinus], np.array(signals[:12])[:, sinus])
    fibrillation(walls, ms, {"Lead V1": signals[6], "Left veins": signals[12],
                             "Front wall": signals[13]})
