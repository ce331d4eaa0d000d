# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the examples in three dimensions."""
from typing import Any

import numpy as np

from .. import read_dump
from ..draw import Colouring, View, blank, draw_traces, row_of_frames, save
from .common import columns_of, nearest


def twist(rest: Any, now: Any) -> float:
    """In degrees, between the end quarters of a slab along x: each one's best-fitting turn."""
    def turn(chosen: Any) -> float:
        before, after = ((p[chosen] - p[chosen].mean(axis=0)) @ [0, 1, 1j] for p in (rest, now))
        return float(np.degrees(np.angle(np.vdot(before, after))))

    low, high = np.quantile(rest[:, 0], [0.25, 0.75])
    return turn(rest[:, 0] > high) - turn(rest[:, 0] < low)


def slab() -> None:
    frames = list(read_dump("slab.dump"))
    twists = np.array([twist(frames[0].stack(*"xyz"), frame.stack(*"xyz")) for frame in frames])
    most = int(np.argmax(abs(twists)))
    top, bottom = blank(11, 6).subfigures(2, height_ratios=[3, 2])
    frames[0]["height"] = frames[most]["height"] = frames[0]["z"]
    row_of_frames(top, [frames[0], frames[most]],
                  Colouring("height", "Height at rest (µm)", colours="Spectral"), View(-25, 18))
    draw_traces(bottom, np.array([frame.ms for frame in frames]), {"Twist (degrees)": twists})
    save(top.figure, "3d-slab.png")
    print(f"Result: the slab twists by {twists[most]:.1f} degrees at "
          f"{frames[most].ms:.0f} ms, and ends at {twists[-1]:.1f}")


def sharpness(points: Any) -> float:
    """The drop of the roof from 2 to 4 mm off its axis, over that from 6 to 8: 1 for a cone."""
    roof = points[points[:, 2] > points[:, 2].max() - 8000]
    off_axis = np.hypot(*(roof[:, :2] - roof[:, :2].mean(axis=0)).T) / 1000
    heights = [roof[abs(off_axis - mm) < 1, 2].mean() for mm in (2, 4, 6, 8)]
    return float((heights[0] - heights[1]) / (heights[2] - heights[3]))


def chamber() -> None:
    frames = list(read_dump("chamber.dump"))
    ms, volume = columns_of("chamber.txt")
    smallest = nearest(frames, ms[volume.argmin()])
    top, bottom = blank(12, 6).subfigures(2, height_ratios=[3, 2])
    row_of_frames(top, [*frames[1:4], smallest], Colouring("V", "", (-100, 10), "plasma"),
                  View(-55, 25))
    draw_traces(bottom, ms, {"Volume (% of rest)": 100 * volume})
    save(top.figure, "3d-chamber.png")
    rest, beating = (sharpness(frame.stack(*"xyz")) for frame in (frames[0], smallest))
    print(f"Result: the roof's sharpness goes from {rest:.2f} to {beating:.2f}; a cone has 1")
    activated = frames[-1]["activated"]
    print(f"Result: {100 * np.mean(activated > 0):.1f}% of the wall activates, within "
          f"{activated.max() / 1000:.0f} ms. It ejects {100 * (1 - volume.min()):.1f}% of its "
          f"volume by {ms[volume.argmin()]:.0f} ms, and ends at {100 * volume[-1]:.1f}%")
