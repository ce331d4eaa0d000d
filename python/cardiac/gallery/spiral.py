# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figure and the animation of the spiral wave."""
from typing import Any

import numpy as np

from .. import CardiacError, Frame, read_dump, read_trace
from ..draw import BLUE, Colouring, blank, draw_frame, picture, save, tidy, write_movie
from ..draw.figures import bounds_of, window_of
from ..draw.scene import ABOVE
from .common import columns_of

FORMED_MS = 300  # the second stimulus has made a rotor by then
VOLTAGE = Colouring("V", limits=(-85, 10))


def with_tips(frame: Frame, tips: Any, window: tuple[float, ...]) -> Any:
    figure = picture(frame, VOLTAGE, window=window, pixels=800)
    figure.axes[0].plot(*tips[1:3, tips[0] == frame.time] / 1000, "o", color="red", ms=4)
    return figure


def report(last: Frame, tips: Any) -> None:
    times = np.unique(tips[0])
    samples = np.arange(1000 * FORMED_MS, last.time + 1, np.diff(times).min())
    unbroken = np.isin(samples, times).all()
    hertz = np.median(last["Hz"])
    turns = np.median(last["beats"]) - 1  # the first beat was paced
    print(f"Result: a rotor {'lasts to the end' if unbroken else 'dies out'}, with {turns:.0f} "
          f"turns at {hertz:.1f} Hz; strain runs from {100 * last['strain'].min():.2f} to "
          f"{100 * last['strain'].max():.2f}%")


def spiral() -> None:
    frames = read_dump("spiral.dump")
    tips = np.array(list(read_trace("spiral.tips", ["time", "x", "y", "charge"]).values()))
    if tips.size == 0:
        raise CardiacError("the run made no rotor")
    last, window = frames[-1], window_of(bounds_of(frames[0], ABOVE))
    shown = [VOLTAGE, Colouring("strain", colours="magma")][:2 if last["strain"].any() else 1]
    figure = blank(10, 2.4 + 2.8 * len(shown))
    panels = figure.subplots(len(shown) + 1, 1)
    for panel, colouring in zip(panels, shown):
        draw_frame(panel, last, colouring, window=window)
        colouring.fitted([last]).add_bar(figure, panel, aspect=10)
    panels[0].plot(*tips[1:3, tips[0] >= 1000 * FORMED_MS] / 1000, ".", color="red", ms=2.5)
    panels[0].set_title(f"At {last.ms:.0f} ms, with the path of the tip")
    ms, potential = columns_of("spiral.egm")
    panels[-1].plot(ms, 1000 * potential, color=BLUE, lw=1)
    tidy(panels[-1], xlabel="Time (ms)", ylabel="Electrogram (µV)", xlim=(0, ms[-1]))
    save(figure, "af-spiral.png")
    write_movie((with_tips(frame, tips, window) for frame in frames), "af-spiral.gif")
    report(last, tips)
