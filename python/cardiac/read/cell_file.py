# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The text of write_cells, in versions 1 to 3."""
from __future__ import annotations

import re
import warnings
from array import array
from collections.abc import Iterator
from urllib.parse import unquote

import numpy as np

from ..errors import CardiacError, CutOffWarning
from ..table import Array, Frame, Table
from .text import FileName, open_bytes, words_of

VERSIONS = ("1", "2", "3")
OF_A_CELL = ("body", "state", "notes", "contact")
CONTACT = ("cell1 cell2 shift_x shift_y shift_z disc1 disc2 end rest_gap shear insulated azimuth1 "
           "azimuth2 elevation1 elevation2 shear_x shear_y").split()
WHOLE_NUMBERS = {"id", "type", "discs", "bonded", *CONTACT[:8], "insulated"}


def _body_names(words: list[str]) -> tuple[str, ...]:
    """A name with three numbers is a vector."""
    names = []
    for name, values in re.findall(r"([a-z_]{4,})((?: [^a-z]\S*)+)", " ".join(words)):
        prefix = "" if name == "position" else name + "_"
        names += [name] if len(values.split()) == 1 else [prefix + axis for axis in "xyz"]
    return tuple(names)


class _Rows:
    """Rows of numbers, grouped by the names that they have."""

    def __init__(self) -> None:
        self.kinds: dict[tuple[str, ...], tuple[array[int], array[float]]] = {}

    def add(self, row: int, names: tuple[str, ...], values: list[str]) -> None:
        if len(values) != len(names) or row < 0:
            raise ValueError(f"it has {len(values)} values, where a cell's {len(names)} are due")
        rows, flat = self.kinds.setdefault(names, (array("q"), array("d")))
        flat.extend([float(value) for value in values])
        rows.append(row)

    def columns(self, count: int) -> dict[str, Array]:
        """Of the first rows, with NaN where one has no such value."""
        found: dict[str, Array] = {}
        for names, (rows, flat) in self.kinds.items():
            at = np.asarray(rows)
            for name, values in zip(names, np.reshape(flat, (len(at), -1)).T):
                if name not in found:
                    found[name] = np.full(count, np.nan)
                found[name][at[at < count]] = values[at < count]
        return {name: values.astype(np.int64)
                if name in WHOLE_NUMBERS and np.isfinite(values).all() else values
                for name, values in found.items()}


class _Reader:
    def __init__(self, path: FileName, kinds: tuple[str, ...]) -> None:
        self.path, self.kinds, self.line, self.ended = path, kinds, 0, False
        self.header: dict[str, list[str]] = {}
        self.rows, self.cells, self.contacts, self.cell = _Rows(), 0, 0, "0"
        self.contacts_before = 0  # those of the last cell
        self.body: tuple[str, ...] = ()
        try:
            for words in self._lines():
                self._take(words)
        except (ValueError, IndexError) as error:
            cause = error if isinstance(error, ValueError) else "it is too short"
            raise CardiacError(f"{path}, line {self.line}: {cause}") from None
        if "cells" not in self.header:
            raise CardiacError(f"{path} is no file of write_cells: it has no line 'cells'")
        if not self.ended:
            warnings.warn(f"{path} is cut off at line {self.line}; its last cell is left out",
                          CutOffWarning, stacklevel=3)
            self.cells, self.contacts = max(self.cells - 1, 0), self.contacts_before

    def _lines(self) -> Iterator[list[str]]:
        unwanted = tuple(kind.encode() for kind in OF_A_CELL if kind not in self.kinds)
        with open_bytes(self.path) as file:
            for self.line, line in enumerate(file, 1):
                words = [] if line.startswith(unwanted) else words_of(line)
                if words and (line.endswith(b"\n") or words == ["end"]):
                    yield words

    def _take(self, words: list[str]) -> None:
        kind = words[0]
        if "cells" not in self.header:
            self.header[kind] = words[1:]
            if self.header.get("version", [""])[0] not in VERSIONS:
                raise ValueError("a file of write_cells starts with its version, from 1 to 3")
        elif kind == "cell":
            self._begin_cell(words)
        elif kind == "end":
            self.ended = True
        elif kind in self.kinds:
            self._take_values(kind, words)
        elif kind not in OF_A_CELL:
            raise ValueError(f"{kind[:40]!r} starts no line of this format")

    def groups(self, words: list[str]) -> list[str]:
        escaped = self.header["version"] == ["3"]
        return [f"group:{unquote(word) if escaped else word}" for word in words]

    def _begin_cell(self, words: list[str]) -> None:
        self.cell, self.cells, self.contacts_before = words[1], self.cells + 1, self.contacts
        if "body" in self.kinds:
            self.rows.add(self.cells - 1, ("id", "type", *self.groups(words[5:])),
                          [words[1], words[3], *"1" * len(words[5:])])

    def _take_values(self, kind: str, words: list[str]) -> None:
        if kind == "body":
            self.body = self.body or _body_names(words[1:])
            self.rows.add(self.cells - 1, self.body, [w for w in words if not w[0].isalpha()])
        elif kind == "state":
            self.rows.add(self.cells - 1, tuple(words[2::2]), words[3::2])
        else:
            names = tuple(CONTACT[:max(len(words), 10)])
            self.rows.add(self.contacts, names, [self.cell, *words[1:]])
            self.contacts += 1

    def frame(self, count: int) -> Frame:
        try:
            step, time, units = (self.header[key][0] for key in ("step", "time", "units"))
            return Frame(self.rows.columns(count), int(step), float(time), units)
        except (KeyError, IndexError, ValueError):
            raise CardiacError(f"{self.path} needs its step, time and units") from None


def is_cell_file(path: FileName) -> bool:
    with open_bytes(path) as file:
        words = (words_of(line) for line in file.read1(4096).splitlines())
        return next(filter(None, words), [""])[0] == "version"


def read_cells(path: FileName) -> Frame:
    """A row for each cell: its ID, type, body and states, and a mask group:NAME for each group."""
    reader = _Reader(path, ("body", "state"))
    cells = reader.frame(reader.cells)
    if not cells.rows:
        return cells
    for name in reader.groups(reader.header.get("groups", [])):
        cells[name] = cells.get(name, np.zeros(cells.rows)) == 1
    cells["length"] = (cells["discs"] - 1) * cells["spacing"] + 2 * cells["radius"]
    return cells.where(np.argsort(cells["id"]))


def read_contacts(path: FileName) -> Table:
    """A row for each bond in a file of write_cells."""
    reader = _Reader(path, ("contact",))
    return reader.frame(reader.contacts)
