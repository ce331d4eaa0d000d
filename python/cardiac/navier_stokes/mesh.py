# SPDX-License-Identifier: GPL-2.0-or-later
"""A conforming mesh of quadratic cells: its numbering, its checks and its refinement."""
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, vstack

from .common import Floats, FlowError, Ints, place
from .shapes import QUAD, TRIANGLE, Shape

MAX_UNKNOWNS = 400_000  # bounds the memory of the LU factors


class Cells(NamedTuple):
    """Cells of one shape before they are numbered."""

    labels: Ints  # (cell, corner): any integers, equal where cells share a corner
    positions: Floats  # (cell, node, xy)


@dataclass
class Mesh:
    """Nodes are numbered vertices first, then one for each edge, then the cells' centres."""

    points: Floats
    cells: dict[Shape, Ints]
    labels: Ints  # of the vertices, ascending
    edges: Ints  # rows of (lower vertex, higher vertex, middle node), ascending
    boundaries: dict[str, Ints] = field(default_factory=dict)  # indices of edges

    @property
    def vertex_count(self) -> int:
        return len(self.labels)

    def boundary_nodes(self, name: str) -> Ints:
        return np.asarray(np.unique(self.edges[self.boundaries[name]]))

    def outer_edges(self) -> Ints:
        middles = [nodes[:, shape.corners:2 * shape.corners].ravel()
                   for shape, nodes in self.cells.items()]
        return np.flatnonzero(np.bincount(np.concatenate(middles) - self.vertex_count) == 1)

    def node_coupling(self) -> csr_matrix:
        """The number of cells that each pair of nodes shares."""
        incidence = vstack([
            csr_matrix((np.ones(ids.size), ids.ravel(), np.arange(len(ids) + 1) * ids.shape[1]),
                       shape=(len(ids), len(self.points))) for ids in self.cells.values()])
        return incidence.T @ incidence

    def find_edges(self, ends: Ints) -> Ints:
        """The edges between these pairs of labels, and -1 where there is none."""
        own_ends = self.labels[self.edges[:, :2]].tolist()
        known = {(a, b): edge for edge, (a, b) in enumerate(own_ends)}
        return np.array([known.get((a, b), -1) for a, b in np.sort(ends).tolist()], dtype=np.int64)


def check_size(counts: dict[Shape, int], refinements: int) -> None:
    """Refuses, before it is built, a mesh that the direct solver could not hold."""
    # Two velocities a node and a pressure a vertex, each shared with the neighbouring cells.
    unknowns = (9 * counts.get(QUAD, 0) + 4.5 * counts.get(TRIANGLE, 0)) * 4 ** refinements
    if unknowns > MAX_UNKNOWNS:
        subject = f"with --refine {refinements} the mesh" if refinements else "the mesh"
        raise FlowError(f"{subject} has about {unknowns:,.0f} unknowns; "
                        f"the limit is {MAX_UNKNOWNS:,}")


def build_mesh(blocks: dict[Shape, Cells]) -> Mesh:
    """Joins cells at their corners' labels, and turns all of them counter-clockwise."""
    blocks = {shape: _oriented(shape, cells) for shape, cells in blocks.items()}
    labels = np.unique(np.concatenate([cells.labels.ravel() for cells in blocks.values()]))
    count = len(labels)
    corners = {shape: np.searchsorted(labels, cells.labels) for shape, cells in blocks.items()}
    keys = {shape: np.sort(ids[:, shape.sides]) @ [count, 1] for shape, ids in corners.items()}
    edge_keys = np.unique(np.concatenate([key.ravel() for key in keys.values()]))
    nodes = {shape: np.hstack([ids, count + np.searchsorted(edge_keys, keys[shape])])
             for shape, ids in corners.items()}
    if QUAD in nodes:
        centres = count + len(edge_keys) + np.arange(len(nodes[QUAD]))
        nodes[QUAD] = np.column_stack([nodes[QUAD], centres])

    points = np.empty((1 + max(ids.max() for ids in nodes.values()), 2))
    for shape, ids in nodes.items():
        points[ids] = blocks[shape].positions
    edges = np.column_stack([*np.divmod(edge_keys, count), count + np.arange(len(edge_keys))])
    return Mesh(points, nodes, labels, edges)


def _oriented(shape: Shape, cells: Cells) -> Cells:
    along, across = (shape.basis(shape.nodes, d) @ cells.positions for d in ((1, 0), (0, 1)))
    jacobian = np.cross(along, across)
    clockwise = jacobian.sum(axis=1) < 0
    jacobian[clockwise] *= -1
    # A corner of 180 degrees is usable, since no quadrature point lies in it.
    noise = 1e-9 * np.ptp(cells.positions, axis=1).max(axis=1) ** 2
    bad = (jacobian.min(axis=1) < -noise) | (jacobian.mean(axis=1) <= noise)
    if bad.any():
        centre = cells.positions[bad][0].mean(axis=0)
        raise FlowError(f"the cell at {place(centre)} is folded or has no area")
    labels, positions = cells.labels.copy(), cells.positions.copy()
    labels[clockwise] = labels[clockwise][:, shape.mirrored[:shape.corners]]
    positions[clockwise] = positions[clockwise][:, shape.mirrored]
    return Cells(labels, positions)


def refined(mesh: Mesh) -> Mesh:
    """Splits every cell into four, which follow its curved sides."""
    fine = build_mesh({shape: _children(shape, nodes, mesh.points)
                       for shape, nodes in mesh.cells.items()})
    for name, edges in mesh.boundaries.items():
        halves = mesh.edges[edges][:, [0, 2, 2, 1]].reshape(-1, 2)
        fine.boundaries[name] = fine.find_edges(halves)
    return fine


def _children(shape: Shape, nodes: Ints, points: Floats) -> Cells:
    in_parent = (shape.corner_weights() @ shape.nodes[shape.children]).reshape(-1, 2)
    positions = shape.basis(in_parent) @ points[nodes]
    return Cells(nodes[:, shape.children].reshape(-1, shape.corners),
                 positions.reshape(-1, len(shape.nodes), 2))
