# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the study of both atria."""
from pathlib import Path
from typing import Any

import numpy as np

from .. import Frame, read_trace
from ..draw import BLUE, RED, Colouring, View, blank, draw_frame, draw_leads, draw_traces, save
from .common import columns_of

SINUS_MS, FRAME_MS = 200, 10
TIP = ("time", "x", "y", "z", "charge", "track")
STAGES = ["Fibrillation", "Veins isolated", "Roof and mitral lines"]
BACK, FRONT = View(90, 30), View(-90, 20)
TIMES = Colouring("value", isochrones=10)
VOLTAGE = Colouring("value", "Membrane potential (mV)", (-85, 5))
FIBROSIS = Colouring("value", limits=(-0.4, 3), colours="Oranges")


class Walls:
    def __init__(self) -> None:
        self.um = np.loadtxt("atria.pts", skiprows=1)
        lines = Path("atria.elem").read_text().splitlines()
        self.triangles = np.array([line.split()[1:4] for line in lines if line[:2] == "Tr"], int)

    def holding(self, values: Any) -> Frame:
        return Frame({**dict(zip("xyz", self.um.T)), "value": values}, triangles=self.triangles)

    def draw(self, panel: Any, view: View, values: Any, colouring: Colouring) -> None:
        draw_frame(panel, self.holding(values), colouring, view)
        panel.set_axis_off()

    def seen(self, view: View, points: Any) -> Any:
        """In the view, with NaN where a wall hides a point."""
        nodes = view.project(self.um[np.unique(self.triangles)] / 1000)
        return np.array([at if nodes[np.hypot(*(nodes - at).T[:2]) < 1, 2].max(initial=-99)
                         < at[2] + 4 else np.full(3, np.nan) for at in view.project(points)])


def p_wave(walls: Walls, ms: Any, leads: Any) -> None:
    figure = blank(12, 6.5)
    maps, traces = figure.subfigures(2, 1, height_ratios=[1.1, 1])
    times = np.loadtxt("atria.sinus.dat") / 1000 - 10
    panels = maps.subplots(1, 2)
    for panel, view, title in zip(panels, (FRONT, BACK), ("From the front", "From behind")):
        walls.draw(panel, view, 1000 * times, TIMES)
        panel.set_title(title)
    TIMES.fitted([walls.holding(1000 * times)]).add_bar(maps, panels, shrink=0.8)
    draw_leads(traces, ms, leads)
    save(figure, "atria-sinus.png")
    areas = leads[:, ms < 10 + times.max()].sum(axis=1)
    axis = np.degrees(np.arctan2(2 * areas[5] / 3**0.5, areas[0]))
    print(f"Result: the atria activate in {times.max():.0f} ms; the P wave has {leads[1].max():.2f}"
          f" mV in lead II, and an axis of {axis:.0f} degrees")


def fibrillation(walls: Walls, ms: Any, traces: dict[str, Any]) -> None:
    volts = np.fromfile("atria.igb", "f4", offset=1024).reshape(-1, len(walls.um))
    tips = read_trace("atria.tips", TIP).stack(*TIP) / (1000, 1000, 1000, 1000, 1, 1)
    ends = np.linspace(SINUS_MS, ms[-1], 4)
    figure = blank(13, 9.5)
    maps, signals = figure.subfigures(2, 1, height_ratios=[1.25, 1])
    panels = maps.subplots(2, 3)
    for stage, (voltage, paths) in enumerate(panels.T):
        frame = volts[round((ends[stage + 1] - SINUS_MS) / FRAME_MS)]
        walls.draw(voltage, BACK, np.where(frame == 0, np.nan, frame), VOLTAGE)
        voltage.set_title(f"{STAGES[stage]}, at {ends[stage + 1]:.0f} ms")
        walls.draw(paths, BACK, np.where(frame == 0, np.nan, np.loadtxt("atria.fibrosis.dat")),
                   FIBROSIS)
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
    VOLTAGE.add_bar(maps, panels, shrink=0.6)
    reset = abs(ms - SINUS_MS - 10) < 10  # the phase map makes every voltage jump
    for panel in draw_traces(signals, ms, {f"{name} (mV)": np.where(reset, np.nan, trace)
                                           for name, trace in traces.items()}):
        for end in ends[:-1]:
            panel.axvline(end, color=RED, lw=0.8)
    save(figure, "atria-ablation.png")


def atria() -> None:
    ms, *signals = columns_of("atria.signals")
    walls, sinus = Walls(), ms < SINUS_MS
    p_wave(walls, ms[sinus], np.array(signals[:12])[:, sinus])
    fibrillation(walls, ms, {"Lead V1": signals[6], "Left veins": signals[12],
                             "Front wall": signals[13]})
