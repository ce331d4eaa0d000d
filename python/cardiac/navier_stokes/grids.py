# SPDX-License-Identifier: GPL-2.0-or-later
"""The meshes of the built-in cases, made of mapped blocks of curved quadrilaterals."""
from collections.abc import Callable

import numpy as np
from scipy.spatial import cKDTree

from .common import Floats
from .mesh import Cells, Mesh, build_mesh, check_size
from .shapes import QUAD

VESSEL_LENGTH, VESSEL_WIDTH = 12.0, 2.0  # mm
DISC_CENTRE, DISC_RADIUS = np.array([0.2, 0.2]), 0.05
TUNNEL_LENGTH, TUNNEL_WIDTH = 2.2, 0.41

Mapping = Callable[[Floats, Floats], tuple[Floats, Floats]]  # from the unit square to x and y
Block = tuple[Mapping, int, int]  # with the numbers of cells in its two directions


def channel(refinements: int) -> Mesh:
    return _join([(_rectangle(0, VESSEL_LENGTH, 0, VESSEL_WIDTH), 48, 8)], refinements)


def stenosis(refinements: int) -> Mesh:
    """The lower wall has a cosine bump, 3 mm long, that takes a quarter of the width."""
    def mapping(s: Floats, t: Floats) -> tuple[Floats, Floats]:
        x = VESSEL_LENGTH * s
        floor = 0.25 * (1 + np.cos(np.pi * np.clip((x - 6) / 1.5, -1, 1)))
        return x, floor + (VESSEL_WIDTH - floor) * t
    return _join([(mapping, 96, 16)], refinements)


def cylinder(refinements: int) -> Mesh:
    """A ring of cells fills the square from 0.1 to 0.3 about the disc; rectangles fill the rest."""
    # Cells along each side of the square. The linear pressure needs many for its peak in front,
    # and the lift is sensitive to those across the wake.
    front, side, back = 14, 10, 12
    ring, upstream, wake, margin = 8, 2, 22, 4
    blocks = [(_ring_quarter(0), ring, back), (_ring_quarter(1), ring, side),
              (_ring_quarter(2, crowding=0.5), ring, front), (_ring_quarter(3), ring, side),
              (_rectangle(0, 0.1, 0.1, 0.3), upstream, front),
              (_rectangle(0.3, TUNNEL_LENGTH, 0.1, 0.3, growth=12), wake, back)]
    for bottom, top in ((0, 0.1), (0.3, TUNNEL_WIDTH)):
        blocks += [(_rectangle(0, 0.1, bottom, top), upstream, margin),
                   (_rectangle(0.1, 0.3, bottom, top), side, margin),
                   (_rectangle(0.3, TUNNEL_LENGTH, bottom, top, growth=12), wake, margin)]
    mesh = _join(blocks, refinements)
    walls = mesh.boundaries["wall"]
    distance = np.linalg.norm(mesh.points[mesh.edges[walls, 2]] - DISC_CENTRE, axis=1)
    mesh.boundaries["disc"] = walls[distance < 1.01 * DISC_RADIUS]
    return mesh


def _graded(s: Floats, growth: float) -> Floats:
    """Maps [0, 1] onto itself, with cells at 1 that are `growth` times as long as those at 0."""
    return s if growth == 1 else np.asarray((growth ** s - 1) / (growth - 1))


def _rectangle(left: float, right: float, bottom: float, top: float, growth: float = 1) -> Mapping:
    return lambda s, t: (left + (right - left) * _graded(s, growth), bottom + (top - bottom) * t)


def _ring_quarter(quarter: int, crowding: float = 0) -> Mapping:
    """Quarter 0 faces downstream. Crowding narrows the cells at the middle of the arc."""
    def mapping(s: Floats, t: Floats) -> tuple[Floats, Floats]:
        side = 2 * t - 1
        on_disc = DISC_RADIUS * np.exp(0.25j * np.pi * side * (1 - crowding * (1 - side ** 2)))
        on_square = 0.1 + 0.1j * side
        z = (on_disc + (on_square - on_disc) * _graded(s, 8)) * 1j ** quarter
        return DISC_CENTRE[0] + z.real, DISC_CENTRE[1] + z.imag
    return mapping


def _block_positions(mapping: Mapping, nx: int, ny: int) -> Floats:
    column, row = np.divmod(np.arange(nx * ny)[:, None], ny)
    return np.stack(mapping((column + QUAD.nodes[:, 0]) / nx, (row + QUAD.nodes[:, 1]) / ny), -1)


def _join(blocks: list[Block], refinements: int) -> Mesh:
    """The inlet is the mesh's left end, the outlet its right end, and all else is wall."""
    check_size({QUAD: sum(nx * ny for _, nx, ny in blocks)}, refinements)
    positions = np.concatenate([_block_positions(mapping, nx << refinements, ny << refinements)
                                for mapping, nx, ny in blocks])
    corners = positions[:, :4].reshape(-1, 2)
    labels = np.array([min(same) for same in cKDTree(corners).query_ball_point(corners, 1e-9)])
    mesh = build_mesh({QUAD: Cells(labels.reshape(-1, 4), positions)})
    outer = mesh.outer_edges()
    x = mesh.points[mesh.edges[outer, 2], 0]
    left, right = np.isclose(x, x.min()), np.isclose(x, x.max())
    mesh.boundaries = {"inlet": outer[left], "outlet": outer[right], "wall": outer[~left & ~right]}
    return mesh
