# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the examples in three dimensions."""
from typing import Any

import numpy as np
from matplotlib.collections import EllipseCollection
from matplotlib.colors import Normalize
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure

from .drawing import BLUE, Frame, read_columns, read_dump, save


def places(frame: Frame) -> Any:
    return np.column_stack([frame.columns[axis] for axis in "xyz"]) / 1000


def draw_spheres(panel: Any, frame: Frame, colours: Any, azimuth: float, elevation: float) -> None:
    """Seen from that direction, in degrees. Farther spheres are darker."""
    a, e = np.radians([azimuth, elevation])
    toward = np.array([np.cos(a) * np.cos(e), np.sin(a) * np.cos(e), np.sin(e)])
    right = np.array([-np.sin(a), np.cos(a), 0])
    seen = places(frame) @ np.array([right, np.cross(toward, right), toward]).T
    order = np.argsort(seen[:, 2])
    light = 0.45 + 0.55 * (seen[:, 2] - seen[:, 2].min()) / np.ptp(seen[:, 2])
    shaded = (colours[:, :3] * light[:, None])[order]
    width = 2.2 * frame.columns["radius"][order] / 1000
    panel.add_collection(EllipseCollection(
        width, width, 0, units="xy", offsets=seen[order, :2], offset_transform=panel.transData,
        facecolors=shaded, edgecolors=0.6 * shaded, linewidths=0.15))
    panel.update_datalim(seen[:, :2])
    panel.autoscale_view()
    panel.set_aspect("equal")
    panel.set_axis_off()


def draw_row(figure: Any, frames: list[Frame], values: list[Any], scale: ScalarMappable, label: str,
             view: tuple[float, float]) -> None:
    panels = figure.subplots(1, len(frames), sharex=True, sharey=True, squeeze=False)[0]
    for panel, frame, value in zip(panels, frames, values):
        draw_spheres(panel, frame, scale.to_rgba(value), *view)
        panel.set_title(f"{frame.time / 1000:.0f} ms")
    figure.colorbar(scale, ax=panels, label=label, shrink=0.7)


def draw_curve(figure: Any, ms: Any, values: Any, label: str) -> None:
    panel = figure.subplots()
    panel.plot(ms, values, color=BLUE)
    panel.set(xlabel="Time (ms)", ylabel=label, xlim=(0, ms[-1]))
    panel.spines[["top", "right"]].set_visible(False)


def twist(rest: Any, now: Any) -> float:
    """In degrees, between the end quarters of a slab along x: each one's best-fitting turn."""
    def turn(chosen: Any) -> float:
        before, after = ((p[chosen] - p[chosen].mean(axis=0)) @ [0, 1, 1j] for p in (rest, now))
        return float(np.degrees(np.angle(np.vdot(before, after))))

    low, high = np.quantile(rest[:, 0], [0.25, 0.75])
    return turn(rest[:, 0] > high) - turn(rest[:, 0] < low)


def slab() -> None:
    frames = read_dump("slab.dump")
    twists = np.array([twist(places(frames[0]), places(frame)) for frame in frames])
    most = int(np.argmax(abs(twists)))
    top, bottom = Figure(figsize=(11, 6), layout="constrained").subfigures(2, height_ratios=[3, 2])
    height = frames[0].columns["z"]
    draw_row(top, [frames[0], frames[most]], [height, height], ScalarMappable(cmap="Spectral"),
             "Height at rest (µm)", (-25, 18))
    draw_curve(bottom, [frame.time / 1000 for frame in frames], twists, "Twist (degrees)")
    save(top.figure, "3d-slab.png")
    print(f"Result: the slab twists by {twists[most]:.1f} degrees at "
          f"{frames[most].time / 1000:.0f} ms, and ends at {twists[-1]:.1f}")


def chamber() -> None:
    frames = read_dump("chamber.dump")
    ms, volume = read_columns("chamber.txt")
    smallest = frames[np.argmin([abs(f.time / 1000 - ms[volume.argmin()]) for f in frames])]
    top, bottom = Figure(figsize=(12, 6), layout="constrained").subfigures(2, height_ratios=[3, 2])
    shown = [*frames[1:4], smallest]
    draw_row(top, shown, [frame.columns["V"] for frame in shown],
             ScalarMappable(Normalize(-100, 10), "plasma"), "Voltage (mV)", (-55, 25))
    draw_curve(bottom, ms, 100 * volume, "Volume (% of rest)")
    save(top.figure, "3d-chamber.png")
    activated = frames[-1].columns["activated"]
    print(f"Result: {100 * np.mean(activated > 0):.1f}% of the wall activates, within "
          f"{activated.max() / 1000:.0f} ms. It ejects {100 * (1 - volume.min()):.1f}% of its "
          f"volume by {ms[volume.argmin()]:.0f} ms, and ends at {100 * volume[-1]:.1f}%")
