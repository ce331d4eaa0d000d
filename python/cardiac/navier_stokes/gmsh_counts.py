# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Checks the counts and node numbers of a Gmsh file, for which meshio would fill the memory."""
import re
from typing import IO

import numpy as np

from .common import Floats

HIGHEST_NODE = 1 << 27  # meshio makes a table with an entry for each number up to the highest


def check_counts(file: IO[bytes], version: str, binary: bool, size_type: str) -> None:
    """Raises ValueError, and leaves the file at the fault."""
    from meshio._common import num_nodes_per_cell
    from meshio.gmsh import gmsh_to_meshio_type

    data = file.read()

    def take(count: float, stored: str) -> Floats:
        return np.fromfile(file, stored if binary else "f8", int(count),
                           "" if binary else " ").astype(float)

    def counts(count: int) -> Floats:
        return _at_most(take(count, size_type), len(data), "a count")

    _seek_section(file, data, "Nodes")
    if version != "4.1":
        total = _at_most(np.array([int(file.readline())]), len(data), "a count")[0]
        if not binary:  # else meshio checks that the nodes are numbered in turn
            _at_most(take(4 * total, "f8")[::4], HIGHEST_NODE, "a node's number")
        return
    blocks, total = counts(2)
    take(2, size_type)
    for _ in range(int(blocks)):
        if take(3, "i4")[2] != 0:
            raise ValueError("the nodes are malformed, or were saved with Mesh.SaveParametric, "
                             "which is not read")
        nodes = _at_most(take(counts(1)[0], size_type), HIGHEST_NODE, "a node's number")
        take(3 * len(nodes), "f8")
        total -= len(nodes)
    if total != 0:
        raise ValueError("$Nodes counts more or fewer nodes than it lists")
    _seek_section(file, data, "Elements")
    blocks = counts(1)[0]
    take(3, size_type)
    for _ in range(int(blocks)):
        kind = gmsh_to_meshio_type[take(3, "i4")[2]]
        take(counts(1)[0] * (1 + num_nodes_per_cell[kind]), size_type)


def _seek_section(file: IO[bytes], data: bytes, name: str) -> None:
    if not (heading := re.search(rf"\n\${name}\s*?\n".encode(), data)):
        raise ValueError(f"there is no section ${name}")
    file.seek(heading.end())


def _at_most(values: Floats, most: int, name: str) -> Floats:
    for value in values[~((values >= 0) & (values <= most))][:1]:
        raise ValueError(f"{name} is negative or far too large: {value:.15g}")
    return values
