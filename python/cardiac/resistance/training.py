# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""From solved shapes to a network: the split, the scalings and the valid range."""
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .coefficients import Columns
from .fitting import Fit
from .network import MIN_ASYMMETRY, Network, Scaling, inputs, targets
from .shape import Array, Shape
from .text import InputError

HELD_OUT_FRACTION = 0.2
MIN_SHAPES = 10
MIN_SPREAD = 1e-9  # a column that varies less is a constant

Mask = NDArray[np.bool_]


def valid_range(data: Columns) -> tuple[Shape, Shape]:
    """The alphas share one range, as the network cannot tell a shape from its mirror image."""
    alphas = np.concatenate([data["alpha_top"], data["alpha_bot"]])
    columns = [data["Lx"], data["Ly"], data["Lz"], alphas, alphas]
    return Shape(*(each.min() for each in columns)), Shape(*(each.max() for each in columns))


def held_out_rows(data: Columns, seed: int) -> Mask:
    """A random fifth of the shapes. Repeats and mirror images count as one shape.

    Corners of the range are never held out: they pin the fit where it has fewest neighbours.
    """
    _, shape_of_row = np.unique(inputs(data), axis=0, return_inverse=True)
    shape_of_row = shape_of_row.ravel()
    corner = np.all([np.isin(data[name], bounds)
                     for name, *bounds in zip(Shape._fields, *valid_range(data))], axis=0)
    candidates = np.unique(shape_of_row[~corner])
    if len(candidates) < MIN_SHAPES:
        raise InputError(f"training needs at least {MIN_SHAPES} different shapes besides the "
                         f"corners of their range, and there are {len(candidates)}")
    count = round(HELD_OUT_FRACTION * len(candidates))
    return np.isin(shape_of_row, np.random.default_rng(seed).permutation(candidates)[:count])


def select(data: Columns, rows: Mask) -> dict[str, Array]:
    return {name: column[rows] for name, column in data.items()}


def standard_scaling(values: Array) -> Scaling:
    spread = np.nanstd(values, axis=0)
    return Scaling(np.nanmean(values, axis=0), np.where(spread > MIN_SPREAD, spread, 1.0))


def train(data: Columns, held_out: Mask, seed: int, widths: Sequence[int],
          iterations: int) -> Network:
    """The coefficients of the held-out rows have no part in the result."""
    fitted = select(data, ~held_out)
    given, wanted = inputs(fitted), targets(fitted)
    if np.isnan(wanted).all(axis=0).any():
        raise InputError("C and G cannot be learned: alpha_top and alpha_bot differ by less than "
                         f"{MIN_ASYMMETRY} in every shape to be fitted")
    input_scaling, output_scaling = standard_scaling(given), standard_scaling(wanted)
    fit = Fit(input_scaling.standardise(given), output_scaling.standardise(wanted), widths)
    layers = fit.solve(np.random.default_rng(seed), iterations)
    return Network(*valid_range(data), input_scaling, layers, output_scaling)
