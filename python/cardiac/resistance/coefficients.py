# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The resistance coefficients of a shape, and the free motion that follows from them.

All are divided by the viscosity, and taken in the body frame about the origin of the shape.
"""
from collections.abc import Mapping

import numpy as np

from .shape import Array

PLANAR = ("Kx", "Ky", "Qz", "Cz", "Gx", "Gy", "Hz")
LENGTH_POWER = {"K": 1, "C": 2, "G": 2, "Q": 3, "H": 3}  # by the first letter of a name

# Arrays by name, with an entry for each shape.
Columns = Mapping[str, Array]


def determinant(c: Columns) -> Array:
    """Of the block that couples sliding along x to turning about z."""
    return c["Kx"] * c["Qz"] - c["Cz"] ** 2


def bretherton(c: Columns) -> Array:
    """B in dphi/dt = w + B Exy, for a particle free of force and torque."""
    return (c["Kx"] * c["Hz"] - c["Cz"] * c["Gx"]) / determinant(c)


def free_motion(c: Columns) -> dict[str, Array]:
    """B, the drift lengths, the aspect ratio r of the Jeffery orbit, and period x shear rate."""
    b = bretherton(c)
    r = np.sqrt((1 + b) / (1 - b))
    return {"B": b,
            "bx": (c["Qz"] * c["Gx"] - c["Cz"] * c["Hz"]) / determinant(c),
            "by": c["Gy"] / c["Ky"],
            "r": r,
            "period": 2 * np.pi * (r + 1 / r)}


def strain_torque(c: Columns, log_r: Array) -> Array:
    """The Hz that gives this r. B = (r^2 - 1)/(r^2 + 1) = tanh(log r) cannot pass 1."""
    return (np.tanh(log_r) * determinant(c) + c["Cz"] * c["Gx"]) / c["Kx"]
