# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The five-parameter family of platelet shapes of Minakowska, Richter and Sager."""
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Shape(NamedTuple):
    """Full widths in um, with y the thin axis. An alpha of 1 makes its face half an ellipsoid."""
    Lx: float
    Ly: float
    Lz: float
    alpha_top: float
    alpha_bot: float

    def surface(self, polar: Array, azimuth: Array) -> tuple[Array, Array, Array]:
        """x, y and z at angles that broadcast together. The polar angle starts at +y."""
        height = np.cos(polar)
        alpha = np.where(height >= 0, self.alpha_top, self.alpha_bot)
        return (self.Lx / 2 * np.sin(polar) * np.cos(azimuth),
                self.Ly / 2 * height * (1 - (1 - alpha) * height**2),
                self.Lz / 2 * np.sin(polar) * np.sin(azimuth))

    def scaled(self, factor: float) -> "Shape":
        return self._replace(Lx=self.Lx * factor, Ly=self.Ly * factor, Lz=self.Lz * factor)


# The box of shapes that the paper admits (its eq. 7).
BOX_LOWER = Shape(2.5, 0.15, 2.5, 0.2, 0.2)
BOX_UPPER = Shape(3.5, 1.0, 3.5, 2.0, 2.0)
