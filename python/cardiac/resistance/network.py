# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The network from a shape to its seven planar coefficients."""
from dataclasses import dataclass

import numpy as np

from .coefficients import Columns, free_motion, strain_torque
from .shape import Array, Shape

INPUTS = ("log_Lx", "log_Ly", "log_Lz", "S", "d2")
OUTPUTS = ("log_Kx", "log_Ky", "log_Qz", "log_r", "Cz_reduced", "Gx_reduced", "Gy_reduced")
THICKNESS_POWER = {"Cz": 2, "Gx": 1, "Gy": 2}  # a reduced output is over d Ly^power

# Below this |d|, C and G are mostly rounding error, and say nothing of the reduced outputs.
MIN_ASYMMETRY = 1e-3


def asymmetry(shapes: Columns) -> Array:
    """d. Turning a shape over negates d, C and G, and keeps the rest."""
    return shapes["alpha_top"] - shapes["alpha_bot"]


def inputs(shapes: Columns) -> Array:
    return np.column_stack([np.log(shapes["Lx"]), np.log(shapes["Ly"]), np.log(shapes["Lz"]),
                            shapes["alpha_top"] + shapes["alpha_bot"], asymmetry(shapes) ** 2])


def targets(data: Columns) -> Array:
    """The exact outputs. The reduced ones of a nearly symmetric shape are NaN."""
    d = asymmetry(data)
    d = np.where(np.abs(d) < MIN_ASYMMETRY, np.nan, d)
    logs = np.log([data["Kx"], data["Ky"], data["Qz"], free_motion(data)["r"]])
    reduced = [data[name] / (d * data["Ly"] ** power) for name, power in THICKNESS_POWER.items()]
    return np.column_stack([*logs, *reduced])


@dataclass(frozen=True)
class Scaling:
    """value = mean + scale * standard value, for each column."""
    mean: Array
    scale: Array

    def standardise(self, values: Array) -> Array:
        return (values - self.mean) / self.scale

    def restore(self, standard: Array) -> Array:
        return self.mean + self.scale * standard


@dataclass(frozen=True)
class Layer:
    rows: Array  # for each output, the bias and then the weights
    activation: str  # tanh or linear

    def apply(self, values: Array) -> Array:
        sums: Array = values @ self.rows[:, 1:].T + self.rows[:, 0]
        return np.tanh(sums) if self.activation == "tanh" else sums


@dataclass(frozen=True)
class Network:
    lower: Shape  # the valid range
    upper: Shape
    input_scaling: Scaling
    layers: list[Layer]
    output_scaling: Scaling

    def predict(self, shapes: Columns) -> dict[str, Array]:
        """The planar coefficients, divided by the viscosity."""
        values = self.input_scaling.standardise(inputs(shapes))
        for layer in self.layers:
            values = layer.apply(values)
        outputs = dict(zip(OUTPUTS, self.output_scaling.restore(values).T))
        result = {name: np.exp(outputs[f"log_{name}"]) for name in ("Kx", "Ky", "Qz")}
        for name, power in THICKNESS_POWER.items():
            result[name] = outputs[f"{name}_reduced"] * asymmetry(shapes) * shapes["Ly"] ** power
        return result | {"Hz": strain_torque(result, outputs["log_r"])}
