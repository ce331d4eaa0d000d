# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The resistance of one shape, refined until it is known how far it can be trusted."""
import numpy as np

from .coefficients import LENGTH_POWER, bretherton, free_motion
from .shape import Shape
from .stokes import RESOLUTIONS, resistance
from .text import InputError

LENGTH_LIMITS = (1e-6, 1e6)  # um
ALPHA_LIMITS = (0.01, 10.0)
MAX_ASPECT = 100.0
GOOD_CHANGE = 1e-4  # refinement stops below this
MAX_CHANGE = 5e-3  # a result that still changes by more is refused


def check_shape(shape: Shape) -> None:
    for name, value in shape._asdict().items():
        lower, upper = LENGTH_LIMITS if name.startswith("L") else ALPHA_LIMITS
        if not lower <= value <= upper:
            raise InputError(f"{name} must be between {lower:g} and {upper:g}, not {value:g}")
    if max(shape[:3]) > MAX_ASPECT * min(shape[:3]):
        raise InputError(f"Lx, Ly and Lz must be within a factor of {MAX_ASPECT:g} of each other")


def with_motion(coefficients: dict[str, float]) -> dict[str, float]:
    """r and the period are NaN if the particle does not tumble."""
    columns = {name: np.array(value) for name, value in coefficients.items()}
    with np.errstate(invalid="ignore", divide="ignore"):
        return coefficients | {name: float(value) for name, value in free_motion(columns).items()}


def largest_change(coarse: dict[str, float], fine: dict[str, float]) -> float:
    """Relative for K, Q and r. C and G may vanish, and count against sqrt(K Q); H against Q."""
    k, q = (max(fine[letter + axis] for axis in "xyz") for letter in "KQ")
    scales = {2: np.sqrt(k * q), 3: q}
    changes = [abs(coarse[name] - value)
               / (value if name[0] in "KQ" else scales[LENGTH_POWER[name[0]]])
               for name, value in fine.items()]
    # r^2 = (1 + B)/(1 - B), so dr/r = dB/(1 - B^2).
    b_coarse, b = (bretherton({name: np.array(value) for name, value in result.items()})
                   for result in (coarse, fine))
    return float(max(*changes, abs((b_coarse - b) / (1 - b**2))))


def refined_resistance(shape: Shape) -> tuple[dict[str, float], float]:
    """The coefficients, and their largest change in the last refinement."""
    check_shape(shape)
    fine = resistance(shape, RESOLUTIONS[0])
    for resolution in RESOLUTIONS[1:]:
        coarse, fine = fine, resistance(shape, resolution)
        change = largest_change(coarse, fine)
        if change < GOOD_CHANGE:
            break
    if not change <= MAX_CHANGE:
        raise InputError(f"this shape is too extreme for the solver: its last refinement changes "
                         f"the result by {change:.1%}, and the limit is {MAX_CHANGE:.1%}")
    return fine, change
