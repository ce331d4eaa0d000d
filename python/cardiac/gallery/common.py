# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the examples' figures share."""
from ..read.trace import read_trace
from ..table import Array, Frame


def columns_of(path: str) -> list[Array]:
    """Of a file of fix ave/time, without the step."""
    return list(read_trace(path).values())[1:]


def nearest(frames: list[Frame], ms: float) -> Frame:
    return min(frames, key=lambda frame: abs(frame.ms - ms))
