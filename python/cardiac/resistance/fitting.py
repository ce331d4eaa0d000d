# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Least-squares fit of tanh layers and a linear last layer, by variable projection.

For given hidden weights, the best last layer solves a linear problem. L-BFGS therefore moves only
the hidden weights, and needs far fewer iterations than if it moved all.
"""
from collections.abc import Sequence

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize

from .network import Layer
from .shape import Array

RIDGE = 1e-9  # penalty on the last layer, whose inputs are nearly collinear
INITIAL_GAIN = 0.5  # starts tanh near its linear part, as suits smooth targets
LBFGS_MEMORY = 50


def with_ones(values: Array) -> Array:
    return np.column_stack([np.ones(len(values)), values])


class Fit:
    """Inputs and targets have a row for each shape. A NaN target is left out."""

    def __init__(self, inputs: Array, targets: Array, widths: Sequence[int]) -> None:
        self._inputs = inputs
        self._known = ~np.isnan(targets)
        self._targets = np.nan_to_num(targets)
        self._sizes = [(width, fan_in + 1)
                       for fan_in, width in zip([inputs.shape[1], *widths], widths)]

    def initial_weights(self, generator: np.random.Generator) -> Array:
        return np.concatenate([generator.normal(0, INITIAL_GAIN / np.sqrt(columns), rows * columns)
                               for rows, columns in self._sizes])

    def layers(self, weights: Array) -> tuple[list[Layer], list[Array]]:
        """All layers for these hidden weights, and the input of each."""
        ends = np.cumsum([rows * columns for rows, columns in self._sizes])
        layers = [Layer(part.reshape(size), "tanh")
                  for part, size in zip(np.split(weights, ends), self._sizes)]
        values = [self._inputs]
        for layer in layers:
            values.append(layer.apply(values[-1]))
        return layers + [self._best_last_layer(with_ones(values[-1]))], values

    def _best_last_layer(self, features: Array) -> Layer:
        normal = features.T @ features + RIDGE * len(features) * np.eye(features.shape[1])
        rows = []
        for known, right_side in zip(self._known.T, self._targets.T @ features):
            left_out = features[~known]
            rows.append(cho_solve(cho_factor(normal - left_out.T @ left_out), right_side))
        return Layer(np.array(rows), "linear")

    def log_loss(self, weights: Array) -> tuple[float, Array]:
        """With its gradient. The logarithm keeps the scale while the loss falls by decades."""
        layers, values = self.layers(weights)
        last = layers[-1]
        residual = (last.apply(values[-1]) - self._targets) * self._known
        loss = np.sum(residual**2) + RIDGE * len(residual) * np.sum(last.rows**2)
        # The last layer is at its optimum, so its own change adds nothing to the gradient.
        slope = 2 * residual / loss
        gradients = []
        for index in range(len(layers) - 1, 0, -1):
            slope = (slope @ layers[index].rows[:, 1:]) * (1 - values[index] ** 2)
            gradients.append((slope.T @ with_ones(values[index - 1])).ravel())
        return float(np.log(loss)), np.concatenate(gradients[::-1])

    def solve(self, generator: np.random.Generator, iterations: int) -> list[Layer]:
        options = {"maxiter": iterations, "maxfun": 10 * iterations, "maxcor": LBFGS_MEMORY,
                   "ftol": 0, "gtol": 0}
        result = minimize(self.log_loss, self.initial_weights(generator), jac=True,
                          method="L-BFGS-B", options=options)
        return self.layers(result.x)[0]
