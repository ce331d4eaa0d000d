# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes a mesh with inlet, outlet and wall from a Gmsh file's cells and physical curves."""
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from .common import Floats, FlowError, Ints, place
from .gmsh_file import read_file
from .inlet import connected_parts, parabolic_profile
from .mesh import Cells, Mesh, build_mesh, check_size, refined
from .shapes import QUAD, TRIANGLE, Shape

SHAPES = {"triangle": TRIANGLE, "triangle6": TRIANGLE, "quad": QUAD, "quad8": QUAD, "quad9": QUAD}
SOLIDS = ("tetra", "hexahedron", "wedge", "pyramid")
ROUNDING = 1e-9  # of the mesh's extent


def read_mesh(file: str, groups: dict[str, list[str]], refinements: int = 0) -> Mesh:
    """`groups` has the names or numbers of physical curves for "inlet", "outlet" and "wall"."""
    try:
        source = read_file(Path(file))
        mesh = build_mesh(_surface_cells(source, refinements))
        _check_conforming(mesh)
        curves = _PhysicalCurves(source, mesh)
        mesh.boundaries = {role: curves.edges(role, names) for role, names in groups.items()}
        _check_roles(mesh, curves)
        _check_outlets(mesh)
        parabolic_profile(mesh)  # refuses a bent inlet while the message can name the file
        for _ in range(refinements):
            mesh = refined(mesh)
    except FlowError as error:
        raise FlowError(f"{file}: {error}") from error
    return mesh


def _surface_cells(source: Any, refinements: int) -> dict[Shape, Cells]:
    blocks = [block for block in source.cells if not block.type.startswith(("vertex", "line"))]
    _check_kinds({block.type for block in blocks})
    if any((block.data < 0).any() for block in source.cells):
        raise FlowError("the file is damaged: an element has a node that is not listed")
    _check_points(source.points[np.concatenate([block.data.ravel() for block in blocks])])
    parts: dict[Shape, list[Cells]] = {}
    for block in blocks:
        shape = SHAPES[block.type]
        positions = _quadratic(shape, source.points[block.data][:, :, :2])
        parts.setdefault(shape, []).append(Cells(block.data[:, :shape.corners], positions))
    cells = {shape: _without_repeats(own) for shape, own in parts.items()}
    check_size({shape: len(own.labels) for shape, own in cells.items()}, refinements)
    return cells


def _check_kinds(kinds: set[str]) -> None:
    if any(kind.startswith(SOLIDS) for kind in kinds):
        raise FlowError("this is a 3D mesh; the solver needs a 2D one (gmsh -2)")
    if not kinds:
        raise FlowError("it has no triangles or quadrilaterals; put the surface in a Physical "
                        "Surface and mesh it with gmsh -2")
    if kinds - set(SHAPES):
        raise FlowError(f"it has cells of type {min(kinds - set(SHAPES))}; "
                        "mesh it with order 1 or 2")


def _check_points(points: Floats) -> None:
    if not (np.abs(points) < 1e30).all():
        raise FlowError("the file is damaged: a node's coordinate is not finite, or is over 1e30")
    extent = np.ptp(points, axis=0)
    if extent[2] > ROUNDING * extent.max():
        raise FlowError("this is a surface in 3D; the solver needs one with the same z everywhere")


def _quadratic(shape: Shape, positions: Floats) -> Floats:
    """Adds the nodes that linear cells and 8-node quadrilaterals lack."""
    if positions.shape[1] == shape.corners:
        return shape.corner_weights() @ positions
    if positions.shape[1] == 8:
        centre = positions[:, 4:].sum(axis=1) / 2 - positions[:, :4].sum(axis=1) / 4
        return np.concatenate([positions, centre[:, None]], axis=1)
    return positions


def _without_repeats(parts: list[Cells]) -> Cells:
    """Format 2.2 lists a cell once for each physical group that it is in."""
    labels = np.concatenate([part.labels for part in parts]).astype(np.int64)
    first = np.sort(np.unique(np.sort(labels), axis=0, return_index=True)[1])
    return Cells(labels[first], np.concatenate([part.positions for part in parts])[first])


def _check_conforming(mesh: Mesh) -> None:
    # All cells run counter-clockwise, so neighbours pass along their edge in opposite directions.
    sides = [nodes[:, shape.sides].reshape(-1, 2) for shape, nodes in mesh.cells.items()]
    directed, uses = np.unique(np.concatenate(sides), axis=0, return_counts=True)
    if uses.max() > 1:
        middle = mesh.points[directed[uses.argmax()]].mean(axis=0)
        raise FlowError(f"cells overlap at {place(middle)}")
    rounding = ROUNDING * np.ptp(mesh.points, axis=0).max()
    distances = cKDTree(mesh.points).query(mesh.points, k=2)[0][:, 1]
    if distances.min() < rounding:
        raise FlowError(f"two nodes lie at {place(mesh.points[distances.argmin()])}; "
                        "join the surfaces there (Gmsh's Coherence)")


class _PhysicalCurves:
    """The line elements of each physical curve, by number."""

    def __init__(self, source: Any, mesh: Mesh) -> None:
        self._mesh = mesh
        self._numbers = {name: int(number) for name, (number, dimension)
                         in source.field_data.items() if dimension == 1}
        self._lines: dict[int, list[Ints]] = {}
        for index, tags in enumerate(source.cell_data.get("gmsh:physical", [])):
            if source.cells[index].type.startswith("line"):
                self._add_block(source, index, tags)

    def _add_block(self, source: Any, index: int, tags: Ints) -> None:
        ends = source.cells[index].data[:, :2]
        if len(tags) != len(ends):
            raise FlowError("the file is damaged: some line elements have no tags")
        for number in np.unique(tags[tags != 0]):
            self._lines.setdefault(abs(int(number)), []).append(ends[tags == number])
        # In format 4.1, meshio tags a curve with its first group only, but lists the named ones.
        for name, number in self._numbers.items():
            if name in source.cell_sets and len(source.cell_sets[name][index]):
                self._lines.setdefault(number, []).append(ends)

    def edges(self, role: str, names: list[str]) -> Ints:
        found = []
        for name in names:
            number = self._numbers.get(name, int(name) if name.isdecimal() else -1)
            if number not in self._lines:
                listed = ", ".join(map(self._title, sorted(self._lines))) or "none"
                raise FlowError(f"there is no physical curve '{name}' for --{role}; "
                                f"the file has {listed}")
            found.append(self._edges(number))
            if (found[-1] < 0).any():
                raise FlowError(f"physical curve '{name}' has a line that is no cell's side")
        return np.unique(np.concatenate(found))

    def holding(self, edge: int) -> list[str]:
        return [self._title(number) for number in self._lines if edge in self._edges(number)]

    def _edges(self, number: int) -> Ints:
        return self._mesh.find_edges(np.concatenate(self._lines[number]))

    def _title(self, number: int) -> str:
        names = [name for name, own in self._numbers.items() if own == number]
        return f"'{names[0]}' ({number})" if names else str(number)


def _check_roles(mesh: Mesh, curves: _PhysicalCurves) -> None:
    for first, second in combinations(mesh.boundaries, 2):
        both = np.intersect1d(mesh.boundaries[first], mesh.boundaries[second])
        if len(both):
            raise FlowError(f"the edge at {_edge_place(mesh, both)} is both {first} and {second}")
    outer = mesh.outer_edges()
    for role in ("inlet", "outlet"):
        inner = np.setdiff1d(mesh.boundaries[role], outer)
        if len(inner):
            raise FlowError(f"the {role} at {_edge_place(mesh, inner)} lies inside the mesh")
    # An edge without a role would silently act as an outlet.
    left_out = np.setdiff1d(outer, np.concatenate(list(mesh.boundaries.values())))
    if len(left_out):
        holders = curves.holding(left_out[0])
        advice = (f"add physical curve {holders[0]} to --wall, --inlet or --outlet" if holders
                  else "it is in no physical curve")
        raise FlowError(f"the boundary at {_edge_place(mesh, left_out)} has no role: {advice}")


def _check_outlets(mesh: Mesh) -> None:
    parts = connected_parts(mesh, mesh.edges)
    closed = ~np.isin(parts, parts[mesh.edges[mesh.boundaries["outlet"], 0]])
    if closed.any():
        raise FlowError(f"the part of the mesh at {place(mesh.points[closed.argmax()])} "
                        "has no outlet")


def _edge_place(mesh: Mesh, edges: Ints) -> str:
    return place(mesh.points[mesh.edges[edges[0], 2]])
