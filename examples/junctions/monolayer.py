# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Write monolayer.png, a label image of elongated cells, and the exact lengths of their borders.

The cells are Voronoi's, stretched along x. The argument is the size of a pixel in um.
"""
import sys
from typing import Any, Iterator

import numpy as np
from PIL import Image

SIZE = np.array([1600.0, 800.0])  # um
STRETCH = np.array([3.0, 1.0])
SPACING = 21.6  # um before stretching, for a mean area of 1400 um2


def seeds() -> Any:
    """A staggered lattice with jitter, before stretching."""
    columns, rows = np.round(SIZE / STRETCH / SPACING).astype(int)
    i, j = (index.ravel() for index in np.meshgrid(np.arange(columns), np.arange(rows)))
    lattice = np.column_stack([i + 0.25 + 0.5 * (j % 2), j + 0.5])
    jitter = np.random.default_rng(2021).uniform(-0.35, 0.35, lattice.shape)
    return (lattice + jitter) * SIZE / STRETCH / (columns, rows)


def labels(points: Any, pixel: float) -> Any:
    x, y = ((np.arange(round(size / pixel)) + 0.5) * pixel / stretch
            for size, stretch in zip(SIZE, STRETCH))
    rows = []
    for height in y[::-1]:
        near = np.flatnonzero(abs(points[:, 1] - height) < 2 * SPACING)
        distances = np.hypot(x[:, None] - points[near, 0], height - points[near, 1])
        rows.append(1 + near[distances.argmin(axis=1)])
    return np.array(rows, dtype=np.uint16)


def border(points: Any, a: int, b: int) -> float:
    """The part of the bisector of two seeds that is in the image, and nearer to no other seed."""
    middle, along = (points[a] + points[b]) / 2, (points[b] - points[a])[::-1] * (1, -1)
    others = np.delete(points, [a, b], axis=0)
    normals = np.vstack([others - points[a], np.eye(2), -np.eye(2)])
    limits = np.concatenate([((others**2).sum(axis=1) - points[a] @ points[a]) / 2,
                             SIZE / STRETCH, [0, 0]])
    slopes = normals @ along
    ends = (limits - normals @ middle) / slopes
    return float((ends[slopes > 0].min() - ends[slopes < 0].max()) * np.hypot(*along * STRETCH))


def borders(points: Any) -> Iterator[tuple[int, int, float]]:
    near = np.linalg.norm(points[:, None] - points, axis=2) < 3 * SPACING
    for a, b in np.argwhere(np.triu(near, 1)):
        if (length := border(points, a, b)) > 0:
            yield a + 1, b + 1, length


if __name__ == "__main__":
    Image.fromarray(labels(seeds(), float(sys.argv[1]))).save("monolayer.png")
    np.savetxt("monolayer.borders", list(borders(seeds())), fmt="%g", header="cell1 cell2 um")
