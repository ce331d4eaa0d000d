# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the PLATELET package."""
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from .drawing import read_dump, save

COLOURS = ["#1f5fbf", "#e08a00", "#2a9d57", "#c8372d", "#7b4fb5"]
SECONDS_PER_STEP = 2.5e-4


def outlines(body: dict[str, Any], x: Any, y: Any) -> Any:
    """The platelets' sections in the plane of motion, as [platelet, point, x or y]."""
    theta = np.linspace(0, 2 * np.pi, 48)[:, None]
    s = np.cos(theta)
    alpha = np.where(s > 0, body["top"], body["bottom"])
    section = body["Lx"] * np.sin(theta) + 1j * body["Ly"] * s * (1 - (1 - alpha) * s**2)
    placed = (x + 1j * y + 0.5 * section * np.exp(1j * body["phi"])).T
    return np.stack([placed.real, placed.imag], axis=-1)


def tidy(panel: Any, **settings: Any) -> None:
    panel.set(**settings)
    panel.spines[["top", "right"]].set_visible(False)


def drag() -> None:
    stream, rotation = (frame.columns for frame in read_dump("drag.dump"))
    # The deck's unit of force, pg um/us^2, is 1e6 fN.
    curves = {"Drag at 1 µm/s (fN)": stream["Fx"], "Lift at 1 µm/s (fN)": stream["Fy"],
              "Pitching torque at 1 µm/s (fN µm)": stream["Tz"],
              "Rotational torque at one turn/s (fN µm)": rotation["Tz"]}
    figure = Figure(figsize=(10, 6.4), layout="constrained")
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
    frames = read_dump("tumbling.dump")
    seconds = np.array([frame.step for frame in frames]) * SECONDS_PER_STEP
    turns = np.array([frame.columns["phi"] for frame in frames]).T / (-2 * np.pi)
    rise = np.array([frame.columns["y"] - frames[0].columns["y"] for frame in frames]).T
    figure = Figure(figsize=(10, 6.6), layout="constrained")
    panels = figure.subplot_mosaic("aa;bc", height_ratios=[1, 1.3])
    for frame in frames[:641:20]:
        shapes = outlines(frame.columns, 7 * frame.step * SECONDS_PER_STEP, 3.6 * np.arange(6))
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
    body = frame.columns
    speed = 1000 * np.hypot(body["vx"], body["vy"])
    figure = Figure(figsize=(11, 8), layout="constrained")
    figure.suptitle(f"{len(speed):,} platelets after {frame.step * SECONDS_PER_STEP:g} s")
    panels = figure.subplot_mosaic("aa;bb;cd", height_ratios=[1, 1, 1.7])
    for name, values, label, colours in (("a", speed, "Speed (mm/s)", "viridis"),
                                         ("b", body["start"] / 1000, "x at first (mm)", "turbo")):
        dots = panels[name].scatter(body["x"] / 1000, body["y"] / 1000, 0.8, values, lw=0,
                                    cmap=colours)
        panels[name].set(aspect="equal", xlim=(0, 12), ylim=(0, 2), xlabel="x (mm)",
                         ylabel="y (mm)")
        figure.colorbar(dots, label=label, pad=0.01, aspect=8)
    for name, bottom, title in (("c", 490, "At the wall of the throat"), ("d", 1200, "Mid-stream")):
        near = (abs(body["x"] - 6000) < 85) & (abs(body["y"] - bottom - 40) < 45)
        part = {key: column[near] for key, column in body.items()}
        panels[name].add_collection(PolyCollection(outlines(part, part["x"], part["y"]),
                                                   color=COLOURS[3], lw=0.4))
        panels[name].set(aspect="equal", xlim=(5920, 6080), ylim=(bottom, bottom + 80),
                         title=title, xlabel="x (µm)", ylabel="y (µm)")
    save(figure, "platelet-stenosis.png")
    print(f"Result: {len(speed)} platelets, the fastest at {speed.max():.2f} mm/s")
