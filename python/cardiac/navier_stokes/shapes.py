# SPDX-License-Identifier: GPL-2.0-or-later
"""The two quadratic reference cells, with their nodes in VTK's order (which is also Gmsh's)."""
from dataclasses import dataclass

import numpy as np

from .common import Floats, Ints


@dataclass(frozen=True, eq=False)
class Shape:
    """Nodes are the corners, counter-clockwise, then the sides' middles, then any centre."""

    corners: int
    vtk_type: int
    nodes: Floats
    children: Ints  # the corners of the four cells that a refinement makes
    mirrored: Ints  # the nodes in the opposite sense of rotation

    @property
    def sides(self) -> Ints:
        first = np.arange(self.corners)
        return np.column_stack([first, np.roll(first, -1)])

    def basis(self, at: Floats, derivative: tuple[int, int] = (0, 0)) -> Floats:
        """Values or first derivatives of the shape functions: a row for each point."""
        vandermonde = self._monomials(self.nodes, (0, 0))
        return np.asarray(self._monomials(at, derivative) @ np.linalg.inv(vandermonde))

    def _monomials(self, at: Floats, derivative: tuple[int, int]) -> Floats:
        # Twice the nodes' coordinates happen to be the exponents that span P2 and Q2.
        exponents = np.rint(2 * self.nodes)
        powers = at[:, None, :] ** np.maximum(exponents - derivative, 0)
        return np.asarray(np.prod(exponents ** derivative * powers, axis=2))

    def corner_weights(self) -> Floats:
        """The linear or bilinear interpolation from the corners to all nodes."""
        corners = np.eye(self.corners)
        weights = [corners, corners[self.sides].mean(axis=1), corners.mean(axis=0, keepdims=True)]
        return np.vstack(weights)[:len(self.nodes)]


TRIANGLE = Shape(
    corners=3, vtk_type=22,
    nodes=np.array([[0, 0], [2, 0], [0, 2], [1, 0], [1, 1], [0, 1]]) / 2,
    children=np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]),
    mirrored=np.array([0, 2, 1, 5, 4, 3]))

QUAD = Shape(
    corners=4, vtk_type=28,
    nodes=np.array([[0, 0], [2, 0], [2, 2], [0, 2], [1, 0], [2, 1], [1, 2], [0, 1], [1, 1]]) / 2,
    children=np.array([[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]]),
    mirrored=np.array([0, 3, 2, 1, 7, 6, 5, 4, 8]))
