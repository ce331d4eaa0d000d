# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A network's errors against solved shapes."""
from typing import NamedTuple

import numpy as np

from .coefficients import Columns, free_motion
from .network import Network

RELATIVE = ("Kx", "Ky", "Qz", "r", "period")
ABSOLUTE = ("Hz", "Cz", "Gx", "Gy")  # each is zero for some shape
UNITS = ("Kx, Ky, Qz, r and the tumbling period in percent; "
         "Hz (um^3) and Cz, Gx, Gy (um^2) absolute,\ndivided by the viscosity.")


class Error(NamedTuple):
    mean: float
    largest: float


def measure_errors(network: Network, data: Columns) -> dict[str, Error]:
    exact = {**data, **free_motion(data)}
    predicted = network.predict(data)
    predicted |= free_motion(predicted)
    errors = {name: 100 * np.abs(predicted[name] / exact[name] - 1) for name in RELATIVE}
    errors |= {name: np.abs(predicted[name] - exact[name]) for name in ABSOLUTE}
    return {name: Error(float(each.mean()), float(each.max())) for name, each in errors.items()}


def format_errors(errors: dict[str, Error], subject: str) -> list[str]:
    comment = f"Mean and largest error on {subject}.\n{UNITS}"
    return ([f"# {line}" for line in comment.splitlines()]
            + [f"error {name} {each.mean:.4g} {each.largest:.4g}" for name, each in errors.items()])
