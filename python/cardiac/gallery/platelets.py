# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the PLATELET package."""
import numpy as np
from matplotlib.collections import PolyCollection

from .. import read_dump
from ..draw import Colouring, blank, draw_frame, save, tidy
from ..draw.shapes import outlines_of

COLOURS = ["#1f5fbf", "#e08a00", "#2a9d57", "#c8372d", "#7b4fb5"]
SECONDS_PER_STEP = 2.5e-4


def drag() -> None:
    stream, rotation = read_dump("drag.dump")
    # The deck's unit of force, pg um/us^2, is 1e6 fN.
    curves = {"Drag at 1 µm/s (fN)": stream["Fx"], "Lift at 1 µm/s (fN)": stream["Fy"],
              "Pitching torque at 1 µm/s (fN µm)": stream["Tz"],
              "Rotational torque at one turn/s (fN µm)": rotation["Tz"]}
    figure = blank(10, 6.4)
    for panel, (title, values) in zip(figure.subplots(2, 2).ravel(), curves.items()):
        for kind, colour in enumerate(COLOURS, 1):
            own = stream["type"] == kind
            panel.plot(-np.degrees(stream["phi"][own]), 1e6 * values[own], color=colour,
                       label=f"Particle {kind}")
        tidy(panel, title=title, xlabel="Angle of attack (degrees)", xticks=range(0, 361, 90),
             xlim=(0, 360))
    panel.legend(ncols=2, frameon=False)
    save(figure, "platelet-drag.png")
    lifts = [f"{1e6 * stream['Fy'][stream['type'] == kind].max():.2f}" for kind in range(1, 6)]
    print(f"Result: the largest lift is {', '.join(lifts)} fN")


def tumbling() -> None:
    frames = list(read_dump("tumbling.dump"))
    seconds = np.array([frame.step for frame in frames]) * SECONDS_PER_STEP
    turns = np.array([frame["phi"] for frame in frames]).T / (-2 * np.pi)
    rise = np.array([frame["y"] - frames[0]["y"] for frame in frames]).T
    figure = blank(10, 6.6)
    panels = figure.subplot_mosaic("aa;bc", height_ratios=[1, 1.3])
    for frame in frames[:641:20]:
        frame.update(x=np.full(6, 7 * frame.step * SECONDS_PER_STEP), y=3.6 * np.arange(6))
        shapes = 1000 * outlines_of(frame)
        panels["a"].add_collection(PolyCollection(shapes, facecolors=[*COLOURS, "grey"]))
    names = [f"Particle {n}" for n in range(1, 6)] + ["Equation 6"]
    tidy(panels["a"], aspect="equal", xlim=(-2, 114), ylim=(-2, 20), xlabel="Time (s)",
         xticks=range(0, 113, 14), xticklabels=range(0, 17, 2), yticks=3.6 * np.arange(6),
         yticklabels=names)
    for n, (name, colour) in enumerate(zip(names, [*COLOURS, "grey"])):
        panels["b"].plot(seconds, turns[n], color=colour, label=name, ls="--" if n == 5 else "-")
        panels["c"].plot(seconds, rise[n], color=colour, ls="--" if n == 5 else "-")
    tidy(panels["b"], xlabel="Time (s)", ylabel="Clockwise turns")
    tidy(panels["c"], xlabel="Time (s)", ylabel="Change in y (µm)")
    panels["b"].legend(frameon=False)
    save(figure, "platelet-tumbling.png")
    periods = [2 * np.diff(np.interp([0.25, 0.75], row, seconds))[0] for row in turns]
    print(f"Result: a turn takes {', '.join(f'{p:.2f}' for p in periods[:5])} s, "
          f"and {periods[5]:.2f} s by equation 6")


def stenosis() -> None:
    frame = read_dump("stenosis.dump")[-1]
    frame.update(speed=1000 * np.hypot(frame["vx"], frame["vy"]), start=frame["start"] / 1000)
    figure = blank(11, 8)
    figure.suptitle(f"{frame.rows:,} platelets after {frame.step * SECONDS_PER_STEP:g} s")
    panels = figure.subplot_mosaic("aa;bb;cd", height_ratios=[1, 1, 1.7])
    for name, colouring in (("a", Colouring("speed", "Speed (mm/s)")),
                            ("b", Colouring("start", "x at first (mm)", colours="turbo"))):
        draw_frame(panels[name], frame, colouring, window=(0, 12, 0, 2))
        colouring.fitted([frame]).add_bar(figure, panels[name], pad=0.01, aspect=8)
    for name, bottom, title in (("c", 0.49, "At the wall of the throat"), ("d", 1.2, "Mid-stream")):
        draw_frame(panels[name], frame, window=(5.92, 6.08, bottom, bottom + 0.08))
        panels[name].set_title(title)
    save(figure, "platelet-stenosis.png")
    print(f"Result: {frame.rows} platelets, the fastest at {frame['speed'].max():.2f} mm/s")
