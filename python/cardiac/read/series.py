# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The frames of a dump, from one file or from many."""
from __future__ import annotations

import glob
import os
import re
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Union, overload

import numpy as np

from ..errors import CardiacError, CutOffWarning
from ..table import Frame, resolve
from . import clumps, text_dump, vtk_files
from .text import FileName
from .text_dump import Progress

Piece = Union[text_dump.TextFrame, vtk_files.VtkFrame]

# What is read beside the columns that are asked for.
GEOMETRY = re.compile(r"([cvf]_)?(id|mol|[xyz]s?u?|radius|diameter|length|angle|elevation|phi"
                      r"|L[xyz]|alpha_(top|bot)|shape[xyz]|quat[wk])")
WHOLE_NUMBERS = ("id", "mol", "type", "proc", "cell1", "cell2", "atom1", "atom2")


def _silent(_: int) -> None:
    pass


def _joined(pieces: list[Frame]) -> Frame:
    frame, *others = pieces
    if any(other.keys() != frame.keys() or other.triangles is not None for other in others):
        raise CardiacError(f"the files of step {frame.step} are not pieces of one dump")
    for name in frame if others else ():
        frame[name] = np.concatenate([frame[name], *(other.pop(name) for other in others)])
    if others and "id" in frame and len(np.unique(frame["id"])) < frame.rows:
        raise CardiacError(f"the files of step {frame.step} repeat IDs, so they are not one dump")
    return frame


class Series(Sequence[Frame]):
    """A frame is read each time that it is asked for, so a dump may be larger than memory."""

    def __init__(self, steps: list[list[Piece]], columns: Collection[str] | None,
                 names: Mapping[str, str], discs: bool) -> None:
        self._steps, self._columns, self._names, self._discs = steps, columns, names, discs
        self.steps = [pieces[0].step for pieces in steps]

    def __len__(self) -> int:
        return len(self._steps)

    def __iter__(self) -> Iterator[Frame]:
        return map(self.load, range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Frame: ...
    @overload
    def __getitem__(self, index: slice) -> Series: ...

    def __getitem__(self, index: int | slice) -> Frame | Series:
        if isinstance(index, slice):
            return Series(self._steps[index], self._columns, self._names, self._discs)
        return self.load(index)

    def size(self, index: int) -> int:
        """Of a frame in its files, in bytes."""
        return sum(piece.size for piece in self._steps[index])

    def _renamed(self, headings: Iterable[str]) -> dict[str, str]:
        """A name from the deck does not displace one that is in use."""
        renamed = {heading: heading for heading in headings}
        for heading, name in self._names.items():
            if heading in renamed and name not in renamed.values():
                renamed[heading] = name
        return renamed

    def _piece(self, piece: Piece, progress: Progress) -> Frame:
        renamed = self._renamed(piece.names)
        asked = {resolve(name, renamed.values()) for name in self._columns or ()
                 if renamed and name not in ("id", "length", "radius", *"xyz", *clumps.AXES)}
        frame = piece.load(lambda old: self._columns is None or renamed[old] in asked
                           or bool(GEOMETRY.fullmatch(renamed[old])), progress)
        for old, new in self._renamed(frame).items():
            frame[new] = frame.pop(old)
        clumps.place(frame, piece.box)
        return frame

    def load(self, index: int, progress: Progress = _silent) -> Frame:
        frame = _joined([self._piece(piece, progress) for piece in self._steps[index]])
        if "mol" in frame and frame["mol"].any() and not self._discs:
            frame = clumps.cells_of(frame, self._steps[index][0].period)
        elif "id" in frame and (np.diff(frame["id"]) < 0).any():
            frame = frame.where(np.argsort(frame["id"], kind="stable"))
        for name in frame.keys() & WHOLE_NUMBERS:
            frame[name] = frame[name].astype(np.int64)
        return frame


def files_of(patterns: FileName | Iterable[FileName]) -> list[Path]:
    """In a name that is no file's, * and % stand for numbers, as in the dump command."""
    files = []
    given = [patterns] if isinstance(patterns, (str, os.PathLike)) else patterns
    for name in (os.fspath(each) for each in given):
        pattern = "[0-9]*".join(map(glob.escape, re.split("[*%]", name)))
        found = [name] if os.path.exists(name) else sorted(glob.glob(pattern))
        if not found:
            raise CardiacError(f"there is no file {name}")
        files += found
    return [Path(file) for file in dict.fromkeys(files)]


def _by_step(pieces: list[Piece], listed: bool) -> list[list[Piece]]:
    """Unless an index has listed them, a last step with fewer pieces than before is cut off."""
    found: dict[int, dict[object, Piece]] = {}  # a continued run may write a step again
    for piece in pieces:
        found.setdefault(piece.step, {})[piece.path] = piece
    steps = [list(found[step].values()) for step in sorted(found)]
    if not listed and len(steps) > 1 and len(steps[-1]) < len(steps[-2]):
        warnings.warn(f"step {steps.pop()[0].step} lacks some of its pieces, and is left out",
                      CutOffWarning, stacklevel=3)
    return steps


def read_dump(files: FileName | Iterable[FileName], columns: Collection[str] | None = None,
              names: Mapping[str, str] | None = None, discs: bool = False,
              progress: Progress = _silent) -> Series:
    """The whole frames of a dump, with a row for each cell or platelet, in the order of their IDs.

    `columns` reads only those and what gives the shapes. `names` renames columns; see read_names.
    With `discs`, or if the dump has no column mol, each atom keeps its row.
    """
    paths = files_of(files)
    pieces: list[Piece] = []
    for path in paths:
        if path.suffix in vtk_files.ENDINGS:
            pieces += vtk_files.index(path)
        else:
            pieces += text_dump.index(path, progress)
    if not pieces:
        raise CardiacError(f"{' '.join(map(str, paths[:3]))} has no whole frame")
    steps = [[piece] for piece in pieces]
    if len({piece.path for piece in pieces}) > 1:
        steps = _by_step(pieces, listed=paths[0].suffix in (".pvd", ".pvtu"))
    return Series(steps, columns, names or {}, discs)


def read_junctions(files: FileName | Iterable[FileName],
                   names: Mapping[str, str] | None = None) -> Series:
    """The frames of a dump local, with a row for each junction or contact."""
    return read_dump(files, names=names, discs=True)
