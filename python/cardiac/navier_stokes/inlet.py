# SPDX-License-Identifier: GPL-2.0-or-later
"""The velocity that is prescribed at the inlets."""
from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .common import Floats, FlowError, Ints, place
from .mesh import Mesh

STRAIGHTNESS = 1e-4  # of an inlet's width; allows for rounded coordinates


def parabolic_profile(mesh: Mesh) -> Floats:
    """Velocities at all nodes: on each inlet an inward parabola that peaks at 1, elsewhere 0."""
    velocity = np.zeros_like(mesh.points)
    edges = mesh.edges[mesh.boundaries["inlet"]]
    pieces = connected_parts(mesh, edges)[edges[:, 0]]
    for piece in np.unique(pieces):
        own = edges[pieces == piece]
        nodes = np.unique(own)
        velocity[nodes] = _parabola(mesh.points[nodes], _into_cell(mesh, own[0, 2]))
    return velocity


def connected_parts(mesh: Mesh, edges: Ints) -> Ints:
    """A number for each vertex, equal for those that these edges connect."""
    graph = coo_matrix((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), (mesh.vertex_count,) * 2)
    return np.asarray(connected_components(graph, directed=False)[1])


def _into_cell(mesh: Mesh, middle: int) -> Floats:
    """The inward normal, of any length, of the outer edge with this middle node."""
    for shape, nodes in mesh.cells.items():
        for cell, node in np.argwhere(nodes == middle):
            start, end = mesh.points[nodes[cell, shape.sides[node - shape.corners]]]
            return np.array([start[1] - end[1], end[0] - start[0]])
    raise AssertionError("every edge belongs to a cell")


def _parabola(points: Floats, inward: Floats) -> Floats:
    along = points @ [inward[1], -inward[0]]
    start, end = points[along.argmin()], points[along.argmax()]
    width = np.linalg.norm(end - start)
    tangent = (end - start) / width
    normal = np.array([-tangent[1], tangent[0]])
    if np.abs((points - start) @ normal).max() > STRAIGHTNESS * width:
        raise FlowError(f"the inlet from {place(start)} to {place(end)} is not straight")
    s = (points - start) @ tangent / width
    return np.outer(4 * s * (1 - s), normal)


def peak_speed(speed: float, ramp: float | None) -> Callable[[float], float]:
    """The peak speed against time. An infinite ramp passes `speed` at t = 1 and goes on rising."""
    if ramp is None:
        return lambda time: speed
    if np.isinf(ramp):
        return lambda time: speed * time
    duration = ramp
    return lambda time: speed * min(time / duration, 1)
