# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Which column colours a picture, in which unit and over which range."""
from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, Normalize
from matplotlib.ticker import MaxNLocator

from ..errors import CardiacError
from ..quantities import ACTIVATION, Quantity, quantity_of
from ..table import Array, Frame

NO_VALUE = "0.75"
MOST_BANDS = 200


@dataclass(frozen=True)
class Colouring:
    """What is left out follows from the column's name. Limits are in the colour bar's unit.

    With `isochrones`, the column is an activation time, in bands of so many ms; 0 chooses them.
    """

    column: str
    label: str = ""
    limits: tuple[float, float] | None = None
    colours: str = ""
    isochrones: float | None = None

    @property
    def quantity(self) -> Quantity:
        return quantity_of(self.column) if self.isochrones is None else ACTIVATION

    def values(self, frame: Frame) -> Array:
        """NaN for a cell that has not activated."""
        values = frame[self.column] * self.quantity.factor(frame.units)
        return np.where(values < 0, np.nan, values) if self.quantity is ACTIVATION else values

    def fitted(self, frames: Iterable[Frame]) -> Colouring:
        """With limits that hold all those frames."""
        if self.limits or self.quantity.limits:
            return replace(self, limits=self.limits or self.quantity.limits)
        low, high = np.inf, -np.inf
        for values in map(self.values, frames):
            known = values[np.isfinite(values)]
            low, high = known.min(initial=low), known.max(initial=high)
        if low > high:
            low, high = 0.0, 1.0
        if (self.colours or self.quantity.colours) == "coolwarm":  # white is 0
            low, high = min(low, -high), max(high, -low)
        spread = 0.0 if low < high else 0.05 * abs(low) or 1.0
        return replace(self, limits=(float(low - spread), float(high + spread)))

    def bands(self) -> Array | None:
        """The times of the isochrones."""
        if self.isochrones is None or self.limits is None:
            return None
        low, high = self.limits
        ticks = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, high)
        step = self.isochrones or ticks[1] - ticks[0]
        if (high - low) / step > MOST_BANDS:
            raise CardiacError(f"isochrones {step:g} ms apart would be over {MOST_BANDS}, as the "
                               f"times run from {low:g} to {high:g} ms")
        return np.asarray(step * np.arange(np.floor(low / step), np.floor(high / step) + 2))

    def scale(self) -> Any:
        name = self.colours or self.quantity.colours
        if name not in colormaps:
            raise CardiacError(f"matplotlib has no colour map {name!r}; try viridis or turbo")
        colours, bands = colormaps[name], self.bands()
        norm = Normalize(*self.limits or ()) if bands is None else BoundaryNorm(bands, colours.N)
        return ScalarMappable(norm, colours)

    def add_bar(self, figure: Any, panels: Any, **style: Any) -> Any:
        bar = figure.colorbar(self.scale(), ax=panels, **style)
        bar.set_label(self.label or self.quantity.label, parse_math=False)
        return bar
