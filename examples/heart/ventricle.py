# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Writes the ellipsoid of Land et al. (2015) in micrometres, as openCARP's files.

ventricle.* is its wall, with the fibres of problem 3. It goes on beyond the base at z = 5 mm, by
the length in the first argument, so that cells there can clamp it. lining.* is its inside, up to
the base. apex.* is a triangle that starts with the inner and the outer apex.
"""
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

BASE = 5000.0
LAYERS, PARALLELS, MERIDIANS = 12, 48, 64


def radii(depth: Array) -> tuple[Array, Array]:
    return 7000 + 3000 * depth, 17000 + 3000 * depth


def points(depth: Array, height: Array, turn: Array, top: float) -> Array:
    """Each coordinate runs from 0 to 1: outwards, from the apex to the top, and around."""
    short, long = radii(depth)
    u, v = -np.pi + height * (np.pi - np.arccos(top / long)), 2 * np.pi * turn
    return np.stack([short * np.sin(u) * np.cos(v), short * np.sin(u) * np.sin(v),
                     long * np.cos(u)], -1)


def fibres(depth: Array, height: Array, turn: Array, top: float) -> Array:
    def direction(up: float, around: float) -> Array:
        way = points(depth, height + up, turn + around, top) - points(depth, height, turn, top)
        return np.asarray(way / np.linalg.norm(way, axis=-1, keepdims=True))

    angle = np.radians(90 - 180 * depth)[..., None]
    return np.asarray(direction(1e-7, 0) * np.sin(angle) + direction(0, 1e-7) * np.cos(angle))


def write(name: str, layers: int, top: float) -> None:
    counts = (layers, PARALLELS, MERIDIANS)
    nodes = np.meshgrid(*(np.arange(n + 1) / max(n, 1) for n in counts), indexing="ij")
    number = np.arange(nodes[0].size).reshape(nodes[0].shape)
    face = [number[:, :-1, :-1], number[:, 1:, :-1], number[:, 1:, 1:], number[:, :-1, 1:]]
    corners = [c[:-1] for c in face] + [c[1:] for c in face] if layers else face
    elements = np.stack(corners, -1).reshape(-1, len(corners))
    depth, height, turn = (node.ravel()[elements].mean(1) for node in nodes)
    np.savetxt(name + ".pts", points(nodes[0], nodes[1], nodes[2], top).reshape(-1, 3), "%.3f",
               header=str(number.size), comments="")
    np.savetxt(name + ".elem", elements, ("Hx" if layers else "Qd") + " %d" * len(corners) + " 1",
               header=str(len(elements)), comments="")
    np.savetxt(name + ".lon", fibres(depth, height, turn, top), "%.5f", header="1", comments="")


if __name__ == "__main__":
    write("ventricle", LAYERS, BASE + float(sys.argv[1]))
    write("lining", 0, BASE)
    Path("apex.pts").write_text("3\n0 0 -17000\n0 0 -20000\n1000 0 -18500\n")
    Path("apex.elem").write_text("1\nTr 0 1 2\n")
