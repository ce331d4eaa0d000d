# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The text of dump custom, atom and local. A frame's rows are read only when they are asked for."""
from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from ..errors import CardiacError, CutOffWarning
from ..table import Array, Frame, units_of
from .text import FileName, decoded, numbers, open_bytes, words_of

CHUNK = 1 << 24  # bytes
HEAD = 1 << 16  # of an item, which hold its heading and any few values
MARK = b"ITEM:"
ORDER = {"UNITS": 0, "TIME": 1, "TIMESTEP": 2, "NUMBER": 3, "BOX": 4}  # of a frame's first items
TEXT_COLUMNS = ("element", "typelabel")
Progress = Callable[[int], object]  # is told of each number of bytes


@dataclass
class Item:
    start: int
    line: int
    head: bytes = b""
    size: int = 0
    lines: int = 0
    tail: bytes = b""  # the start of a last line that has no end

    def add(self, text: bytes) -> None:
        self.head += text[:HEAD - len(self.head)]
        self.size += len(text)
        self.lines += text.count(b"\n")
        _, line_end, tail = text.rpartition(b"\n")
        self.tail = ((b"" if line_end else self.tail) + tail)[:len(MARK)]

    @property
    def ends_line(self) -> bool:
        """A part of the next mark may follow."""
        return MARK.startswith(self.tail)

    def heading(self) -> list[str]:
        return decoded(self.head.partition(b"\n")[0]).split()

    def values(self) -> list[list[str]]:
        return [words for words in map(words_of, self.head.split(b"\n")[1:-1]) if words]


@dataclass
class TextFrame:
    path: FileName
    units: str = ""
    step: int = -1
    time: float = math.nan
    count: int = -1
    box: Array = field(default_factory=lambda: np.zeros((3, 2)))
    periodic: tuple[bool, ...] = (False, False, False)
    names: list[str] = field(default_factory=list)
    rows: Item = field(default_factory=lambda: Item(0, 0))

    @property
    def size(self) -> int:
        return self.rows.size

    @property
    def period(self) -> Array:
        """0 along an axis that is not periodic."""
        return np.asarray((self.box[:, 1] - self.box[:, 0]) * self.periodic)

    def take(self, item: Item) -> None:
        heading, values = item.heading(), item.values()
        if heading == ["UNITS"]:
            self.units = values[0][0]
        elif heading == ["TIME"]:
            self.time = float(values[0][0])
        elif heading == ["TIMESTEP"]:
            self.step = int(values[0][0])
        elif heading[:2] == ["NUMBER", "OF"]:
            self.count = int(values[0][0])
        elif heading[:2] == ["BOX", "BOUNDS"]:
            self.box = np.array(values, float).reshape(3, 2)
            self.periodic = tuple(word == "pp" for word in [*heading[2:], "", "", ""][:3])
        else:
            raise ValueError

    def _blocks(self, columns: list[int], progress: Progress) -> Iterator[Array]:
        with open_bytes(self.path) as file:
            file.seek(self.rows.start)
            left = self.rows.size - len(self.rows.tail) - len(file.readline())
            line = self.rows.line + 1
            while left > 0 and (text := file.read(min(left, CHUNK))):
                if len(text) < left:
                    text += file.readline()
                lines = text.splitlines()
                yield numbers(self.path, line, lines, len(self.names), columns)
                left, line = left - len(text), line + len(lines)
                progress(len(text))

    def load(self, wanted: Callable[[str], bool], progress: Progress) -> Frame:
        # The last column shows a row that is too short.
        numeric = [n for n, name in enumerate(self.names) if name not in TEXT_COLUMNS]
        chosen = [n for n in numeric if wanted(self.names[n])]
        columns, done = [np.empty(self.count) for _ in chosen], 0
        for block in self._blocks(sorted({*chosen, *numeric[-1:]}), progress):
            for column, values in zip(columns, block.T):
                column[done:done + len(block)] = values[:max(self.count - done, 0)]
            done += len(block)
        if done != self.count:
            raise CardiacError(f"{self.path}, line {self.rows.line}: step {self.step} has {done} "
                               f"rows, and its heading says {self.count}")
        return Frame(zip((self.names[n] for n in chosen), columns), self.step, self.time,
                     self.units or units_of(np.ptp(self.box[0])))


def _items(path: FileName, progress: Progress) -> Iterator[Item]:
    """What follows each mark. A run that appends to a cut-off line puts one in its middle."""
    item = Item(0, 1)
    with open_bytes(path) as file:
        try:
            while text := file.read1(CHUNK):
                first, *others = (text + file.readline(HEAD)).split(MARK)
                item.add(first)
                for part in others:
                    if item.start:
                        yield item
                    item = Item(item.start + item.size + len(MARK), item.line + item.lines)
                    item.add(part)
                if not item.start and item.size > HEAD:
                    break
                progress(len(text))
        except EOFError:  # of gzip
            item.tail = b"?"
    if item.start:
        yield item
    elif item.size:
        raise CardiacError(f"{path} is no text dump of LAMMPS: it has no line 'ITEM: TIMESTEP'")


def _cut_off(path: FileName, line: int, step: int) -> None:
    which = f"the frame of step {step}" if step >= 0 else "a frame"
    warnings.warn(f"{path}, line {line}: {which} is cut off, and is left out", CutOffWarning,
                  stacklevel=2)


def _headed(items: Iterator[Item]) -> Iterator[list[Item]]:
    """The items of each frame. One that does not go on from the last begins another."""
    group: list[Item] = []
    reached = -1
    for item in items:
        rank = ORDER.get("".join(item.heading()[:1]), len(ORDER))
        if group and rank <= reached:
            yield group
            group = []
        group.append(item)
        reached = rank
    if group:
        yield group


def _frame_of(path: FileName, items: list[Item], units: str) -> TextFrame:
    """As far as its items are whole."""
    frame = TextFrame(path, units)
    for item in items:
        heading = item.heading()
        if heading[:1] in (["ATOMS"], ["ENTRIES"]):
            if item.ends_line and item.lines > frame.count >= 0 and frame.step >= 0:
                frame.names, frame.rows, item.head = heading[1:], item, b""
        elif item.ends_line and item.lines > (3 if "BOX" in heading else 1):
            try:
                frame.take(item)
            except (ValueError, IndexError):
                raise CardiacError(f"{path}, line {item.line}: cannot read the item "
                                   f"{' '.join(heading)[:60]!r}") from None
    return frame


def index(path: FileName, progress: Progress) -> Iterator[TextFrame]:
    """The whole frames."""
    units = ""
    for items in _headed(_items(path, progress)):
        frame = _frame_of(path, items, units)
        units = frame.units
        if not frame.names:
            _cut_off(path, items[0].line, frame.step)
            continue
        yield frame
        if frame.rows.tail:
            _cut_off(path, frame.rows.line + frame.rows.lines, -1)
