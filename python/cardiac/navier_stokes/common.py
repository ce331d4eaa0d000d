# SPDX-License-Identifier: GPL-2.0-or-later
"""Array types and errors that all modules share."""
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


class FlowError(Exception):
    """A failure whose message is meant for the user."""


class NotConverged(FlowError):
    """Newton's method found no solution."""


def place(point: Floats) -> str:
    """A position, for messages."""
    return f"({point[0]:.6g}, {point[1]:.6g})"
