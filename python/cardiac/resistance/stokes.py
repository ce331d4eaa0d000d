# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Stokes flow past a fixed particle in unbounded fluid, by a boundary integral of the first kind.

At unit viscosity, the traction f that an ambient flow u puts on the surface satisfies

    u(x) = 1/(8 pi) Int (I/|d| + d d^T/|d|^3) f(y) dS(y),    d = x - y.

The unknown is f per solid angle of the surface's two angles, in real spherical harmonics.
"""
from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement

import numpy as np
from scipy.special import factorial, lpmv

from .coefficients import LENGTH_POWER
from .quadrature import gauss_rule, graded_rule
from .shape import Array, Shape

# A uniform pressure moves no fluid, so the matrix has a null vector. It exerts no load either.
SINGULAR_CUTOFF = 1e-7
ROUNDING_NOISE = 1e-11  # in the loads on a particle of unit width

# Ambient flows, in groups that the mirrors x -> -x and z -> -z multiply by the same two signs.
FLOWS = {(-1, 1): ("1,0,0", "-y,x,0", "y,x,0"),
         (1, 1): ("0,1,0", "x,-y,0", "0,-y,z"),
         (1, -1): ("0,0,1", "0,-z,y", "0,z,y"),
         (-1, -1): ("z,0,-x", "z,0,x")}
LOADS = ("Fx", "Fy", "Fz", "Tx", "Ty", "Tz")

# Each coefficient is one load in one flow.
COEFFICIENTS = {
    "Kx": ("Fx", "1,0,0"), "Ky": ("Fy", "0,1,0"), "Qz": ("Tz", "-y,x,0"), "Cz": ("Fx", "-y,x,0"),
    "Gx": ("Fx", "y,x,0"), "Gy": ("Fy", "x,-y,0"), "Hz": ("Tz", "y,x,0"),
    "Kz": ("Fz", "0,0,1"), "Qx": ("Tx", "0,-z,y"), "Qy": ("Ty", "z,0,-x"), "Cx": ("Fz", "0,-z,y"),
    "Gz": ("Fz", "0,z,y"), "Gyz": ("Fy", "0,-y,z"), "Hx": ("Tx", "0,z,y"), "Hy": ("Ty", "z,0,x")}


@dataclass(frozen=True)
class Resolution:
    degree: int  # of the harmonics
    order: int
    panel_points: int


# In rising order. Samples use the first.
RESOLUTIONS = (Resolution(8, 3, 4), Resolution(16, 7, 6), Resolution(24, 11, 8))


@cache
def harmonics(resolution: Resolution) -> tuple[Array, Array]:
    """The degree and the order of each harmonic. A negative order stands for a sine."""
    pairs = [(degree, order) for order in range(-resolution.order, resolution.order + 1)
             for degree in range(abs(order), resolution.degree + 1)]
    degrees, orders = np.array(pairs).T
    return degrees, orders


class SurfaceRule:
    """Integrates functions against every harmonic, on a tensor grid of the two angles."""

    def __init__(self, resolution: Resolution, polar: float) -> None:
        """The grid is graded towards this polar angle and azimuth 0, and to the opposite face."""
        degrees, orders = harmonics(resolution)
        points = resolution.panel_points
        self.polar, polar_weights = graded_rule(0, np.pi, [polar, np.pi - polar], points)
        self.azimuth, self._azimuth_weights = graded_rule(-np.pi, np.pi, [0], points)
        m = np.abs(orders)
        norm = np.sqrt((2 * degrees + 1) * factorial(degrees - m) / factorial(degrees + m))
        legendre = norm * lpmv(m, degrees, np.cos(self.polar)[:, None])
        self._legendre = legendre * (polar_weights * np.sin(self.polar))[:, None]
        self._orders = np.arange(-resolution.order, resolution.order + 1)
        self._wave_of_harmonic = orders + resolution.order

    def points(self, shape: Shape, turn: float) -> tuple[Array, Array, Array]:
        """The grid on the surface, turned in azimuth."""
        return shape.surface(self.polar[:, None], self.azimuth + turn)

    def integrate(self, values: Array, turn: float) -> Array:
        """For values at points(shape, turn), the integral with each harmonic."""
        phases = np.outer(self._orders, self.azimuth + turn)
        waves = np.where(self._orders[:, None] < 0, -np.sin(phases), np.cos(phases))
        rings = np.einsum("pa,wa->pw", values, waves * self._azimuth_weights)
        return np.asarray(np.einsum("ph,ph->h", rings[:, self._wave_of_harmonic], self._legendre))


@cache
def surface_rule(resolution: Resolution, polar: float) -> SurfaceRule:
    """Rules do not depend on the shape, so a sample builds each once."""
    return SurfaceRule(resolution, polar)


def collocation_angles(resolution: Resolution) -> list[tuple[float, float]]:
    """Polar angle and azimuth of points on a quarter of the surface; symmetry gives the rest."""
    heights, _ = gauss_rule(resolution.degree + 6)
    count = resolution.order // 2 + 3
    return [(float(np.arccos(height)), (index + 0.5) * np.pi / (2 * count))
            for height in heights for index in range(count)]


def induced_velocity(shape: Shape, resolution: Resolution, polar: float, azimuth: float) -> Array:
    """At one surface point, by velocity component, traction component and harmonic."""
    rule = surface_rule(resolution, polar)
    target = shape.surface(np.array(polar), np.array(azimuth))
    d = [here - there for here, there in zip(target, rule.points(shape, azimuth))]
    inverse = 1 / np.sqrt(d[0]**2 + d[1]**2 + d[2]**2)
    inverse_cube = inverse * inverse * inverse
    velocity = np.empty((3, 3, len(harmonics(resolution)[0])))
    for i, j in combinations_with_replacement(range(3), 2):
        stokeslet = d[i] * d[j] * inverse_cube
        if i == j:
            stokeslet += inverse
        velocity[i, j] = velocity[j, i] = rule.integrate(stokeslet, azimuth) / (8 * np.pi)
    return velocity


def load_matrix(shape: Shape, resolution: Resolution) -> Array:
    """Force and torque, by load, traction component and harmonic."""
    rule = surface_rule(resolution, np.pi / 2)
    position = np.broadcast_arrays(*rule.points(shape, 0))
    total = rule.integrate(np.ones_like(position[0]), 0)
    arm = np.array([rule.integrate(coordinate, 0) for coordinate in position])
    forces = np.eye(3)[:, :, None] * total
    torques = np.stack([np.cross(arm, axis, axisa=0, axisc=0) for axis in np.eye(3)], axis=1)
    return np.concatenate([forces, torques])


def symmetric_unknowns(resolution: Resolution, signs: tuple[int, int]) -> Array:
    """A mask, by traction component and harmonic, of the fields with these mirror signs."""
    _, orders = harmonics(resolution)
    sign_z = np.where(orders < 0, -1, 1)
    sign_x = np.where(orders % 2, -sign_z, sign_z)
    # A mirror also reverses the component along its own axis.
    return np.array([(flip_x * sign_x == signs[0]) & (flip_z * sign_z == signs[1])
                     for flip_x, flip_z in ((-1, 1), (1, 1), (1, -1))])


def ambient_velocity(flow: str, points: tuple[Array, Array, Array]) -> Array:
    """A flow of FLOWS, by point and then component."""
    x, y, z = points
    terms = {"0": 0 * x, "1": 0 * x + 1, "x": x, "y": y, "z": z, "-x": -x, "-y": -y, "-z": -z}
    return np.column_stack([terms[term] for term in flow.split(",")]).ravel()


def loads(shape: Shape, resolution: Resolution) -> dict[tuple[str, str], float]:
    """Every load of LOADS in every flow of FLOWS."""
    angles = collocation_angles(resolution)
    points = shape.surface(*np.array(angles).T)
    velocity = np.concatenate([induced_velocity(shape, resolution, *pair) for pair in angles])
    to_loads = load_matrix(shape, resolution)
    result = {}
    for signs, flows in FLOWS.items():
        unknowns = symmetric_unknowns(resolution, signs)
        ambient = np.column_stack([ambient_velocity(flow, points) for flow in flows])
        traction = np.linalg.lstsq(velocity[:, unknowns], ambient, rcond=SINGULAR_CUTOFF)[0]
        for load, row in zip(LOADS, to_loads[:, unknowns] @ traction):
            result.update({(load, flow): float(value) for flow, value in zip(flows, row)})
    return result


def resistance(shape: Shape, resolution: Resolution = RESOLUTIONS[0]) -> dict[str, float]:
    """The 15 coefficients, divided by the viscosity, in powers of the shape's length unit."""
    width = max(shape.Lx, shape.Ly, shape.Lz)
    unit_loads = loads(shape.scaled(1 / width), resolution)
    return {name: (unit_loads[key] * width ** LENGTH_POWER[name[0]]
                   if abs(unit_loads[key]) > ROUNDING_NOISE else 0.0)
            for name, key in COEFFICIENTS.items()}
