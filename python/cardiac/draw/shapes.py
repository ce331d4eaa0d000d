# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The shapes of cells and platelets, in mm, from whichever columns a frame has."""
from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import UnknownColumn
from ..read.clumps import AXES
from ..table import Array, Frame

OUTLINE_POINTS = 40


@dataclass
class Rods:
    """Cylinders with round ends. A sphere is one of no length."""

    middles: Array
    halves: Array  # from the middle to the centre of an end
    radii: Array

    def bounds(self) -> tuple[Array, Array]:
        reach = abs(self.halves) + self.radii[:, None]
        return (self.middles - reach).min(axis=0), (self.middles + reach).max(axis=0)


def places_of(frame: Frame) -> Array:
    for axis in "xy":
        if not frame.has(axis):
            raise UnknownColumn(axis, frame)
    return frame.stack(*"xyz") * frame.to_milli


def is_flat(frame: Frame) -> bool:
    places = places_of(frame)
    return not frame.rows or bool(np.ptp(places[:, 2]) <= 1e-9 * np.ptp(places, axis=0).max())


def is_of_platelets(frame: Frame) -> bool:
    return frame.has("phi", "Lx", "Ly") or frame.has("shapex", "shapey", "quatw", "quatk")


def has_sizes(frame: Frame) -> bool:
    return frame.has("radius") or frame.has("diameter") or is_of_platelets(frame)


def _radii(frame: Frame, places: Array) -> Array:
    """Without sizes, dots that would fill the extent."""
    for name, share in (("radius", 1.0), ("diameter", 0.5), ("Lx", 0.5), ("shapex", 1.0)):
        if frame.has(name):
            return frame[name] * share * frame.to_milli
    long, wide, _ = np.sort(np.ptp(places, axis=0))[::-1]
    spacing = max(np.sqrt(long * wide / frame.rows), long / frame.rows) or 0.01
    return np.full(frame.rows, 0.5 * spacing)


def rods_of(frame: Frame) -> Rods:
    places = places_of(frame)
    radii, axes = _radii(frame, places), frame.stack(*AXES)
    if not frame.has("length"):
        return Rods(places, 0 * places, radii)
    if not frame.has(AXES[0]) and frame.has("angle"):
        turn, lift = np.radians(frame.stack("angle", "elevation").T)
        level = np.cos(lift)
        axes = np.column_stack([level * np.cos(turn), level * np.sin(turn), np.sin(lift)])
    reach = np.maximum(frame["length"] * frame.to_milli / 2 - radii, 0)
    return Rods(places, axes * reach[:, None], radii)


def _half_sizes(frame: Frame) -> tuple[Array, Array, Array, Array]:
    """Of platelets, after their angle. Without a size along z, they are round."""
    if frame.has("phi", "Lx", "Ly"):
        deep = frame["Lz" if frame.has("Lz") else "Lx"]
        return frame["phi"], frame["Lx"] / 2, frame["Ly"] / 2, deep / 2
    return (2 * np.arctan2(frame["quatk"], frame["quatw"]), frame["shapex"], frame["shapey"],
            frame["shapez" if frame.has("shapez") else "shapex"])


def silhouettes_of(frame: Frame, plane: Array) -> Array:
    """Of the platelets as ellipsoids, on the plane of two unit vectors; as in outlines_of."""
    angle, wide, thick, deep = _half_sizes(frame)
    cos, sin, zero = np.cos(angle), np.sin(angle), 0 * angle
    axes = np.array([[wide * cos, -thick * sin, zero], [wide * sin, thick * cos, zero],
                     [zero, zero, deep]]).transpose(2, 0, 1)
    turns, sizes, _ = np.linalg.svd(plane @ axes)
    around = np.linspace(0, 2 * np.pi, OUTLINE_POINTS, endpoint=False)
    rims = (turns * sizes[:, None]) @ np.array([np.cos(around), np.sin(around)]) * frame.to_milli
    return np.asarray((places_of(frame) @ plane.T)[:, None] + rims.transpose(0, 2, 1))


def outlines_of(frame: Frame) -> Array:
    """The platelets' sections in the plane of motion, as [platelet, point, x or y]."""
    angle, wide, thick, _ = _half_sizes(frame)
    around = np.linspace(0, 2 * np.pi, OUTLINE_POINTS, endpoint=False)[:, None]
    up = np.cos(around)
    alpha = np.ones_like(up)
    if frame.has("alpha_top", "alpha_bot"):
        alpha = np.where(up > 0, frame["alpha_top"], frame["alpha_bot"])
    section = wide * np.sin(around) + 1j * thick * up * (1 - (1 - alpha) * up**2)
    placed = (frame["x"] + 1j * frame["y"] + section * np.exp(1j * angle)).T * frame.to_milli
    return np.stack([placed.real, placed.imag], axis=-1)
