# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Checks the counts and node numbers of a Gmsh file, for which meshio would set memory aside."""
import itertools
import re

import numpy as np

from .common import Floats, FlowError

HIGHEST_NODE = 1 << 27  # meshio makes a table with an entry for each number up to the highest
WORD = re.compile(rb"\S+")


class _Section:
    """The numbers between $NAME and $EndNAME, to be taken in turn."""

    def __init__(self, data: bytes, name: str, binary: bool) -> None:
        opening = re.search(rb"\$%b[ \t]*(\r\n?|\n)" % name.encode(), data)
        end = data.find(f"$End{name}".encode(), opening.end()) if opening else -1
        if not opening or end < 0:
            raise FlowError(f"the file is cut short or damaged: it has no ${name} to $End{name}")
        self._data, self._start, self._binary = data, opening.end(), binary
        self._body = data[self._start:end]
        self._taken = 0  # bytes, or words of text
        self._numbers = np.empty(0) if binary else self._parsed()

    def _parsed(self) -> Floats:
        numbers = []
        for word in WORD.finditer(self._body):
            try:
                numbers.append(float(word[0]))
            except ValueError:
                hint = "; use a decimal point" if b"," in word[0] else ""
                raise self._error(len(numbers), f"{word[0][:40].decode(errors='replace')!r} "
                                  f"is not a number{hint}") from None
        return np.array(numbers)

    def _error(self, position: int, cause: str) -> FlowError:
        if self._binary:
            return FlowError(f"the file is damaged at byte {self._start + position}: {cause}")
        word = next(itertools.islice(WORD.finditer(self._body), position, None), None)
        offset = self._start + (word.start() if word else len(self._body))
        return FlowError(f"the file is damaged at line {len(self._data[:offset + 1].splitlines())}"
                         f": {cause}")

    def error(self, cause: str) -> FlowError:
        return self._error(self._taken, cause)

    def take(self, count: int, stored: str) -> Floats:
        """`stored` is their type in a binary file."""
        width = np.dtype(stored).itemsize if self._binary else 1
        first, self._taken = self._taken, self._taken + count * width
        if self._taken > (len(self._body) if self._binary else len(self._numbers)):
            raise self._error(first, "a number is missing, or a count is too large: "
                              f"the section ends before the next {count} numbers")
        if self._binary:
            return np.frombuffer(self._body, stored, count, first).astype(float)
        return self._numbers[first:self._taken]

    def count(self, stored: str) -> int:
        first = self._taken
        return self._checked(first, self.take(1, stored)[0])

    def count_on_first_line(self) -> int:
        """Format 2 has it as text in a binary file too."""
        line = self._body[:40].partition(b"\n")[0].strip()
        if not line.isdigit():
            raise self.error("the count is no whole number")
        return self._checked(0, int(line))

    def _checked(self, position: int, value: float) -> int:
        if not 0 <= value <= len(self._body):
            raise self._error(position, f"the count {value:.15g} is negative, or far too large "
                              f"for a section of {len(self._body)} bytes")
        return int(value)

    def nodes(self, count: int, stored: str, stride: int = 1) -> None:
        """Takes the numbers of nodes, each with `stride` - 1 other values after it."""
        first, numbers = self._taken, self.take(count * stride, stored)[::stride]
        for index in np.flatnonzero(~(np.abs(numbers) <= HIGHEST_NODE))[:1]:
            width = np.dtype(stored).itemsize if self._binary else 1
            raise self._error(first + int(index) * stride * width, f"node {numbers[index]:.15g} "
                              f"has a far too large number; the limit is {HIGHEST_NODE:,}")


def check_counts(data: bytes, version: str, binary: bool, size_bytes: int) -> None:
    nodes, elements = (_Section(data, name, binary) for name in ("Nodes", "Elements"))
    if version == "4.1":
        _check_node_blocks(nodes, f"u{size_bytes}")
        _check_element_blocks(elements, f"u{size_bytes}")
    elif binary:  # meshio itself checks that the nodes are numbered in turn
        nodes.count_on_first_line()
        elements.count_on_first_line()
    else:
        nodes.nodes(nodes.count("i4"), "i4", stride=4)
        elements.count("i4")


def _check_node_blocks(section: _Section, size: str) -> None:
    blocks, total, found = section.count(size), section.count(size), 0
    section.take(2, size)
    for _ in range(blocks):
        if section.take(3, "i4")[2] != 0:
            raise section.error("its $Nodes are malformed, or were saved with "
                                "Mesh.SaveParametric, which is not read")
        count = section.count(size)
        section.nodes(count, size)
        section.take(3 * count, "f8")
        found += count
    if found != total:
        raise section.error(f"$Nodes counts {total} nodes, but lists {found}")


def _check_element_blocks(section: _Section, size: str) -> None:
    from meshio._common import num_nodes_per_cell
    from meshio.gmsh import gmsh_to_meshio_type

    blocks = section.count(size)
    section.take(3, size)
    for _ in range(blocks):
        kind = section.take(3, "i4")[2]
        if kind not in gmsh_to_meshio_type:
            raise section.error(f"an element has the unknown type {kind:.15g}")
        section.take(section.count(size) * (1 + num_nodes_per_cell[gmsh_to_meshio_type[kind]]),
                     size)
