# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The data file: a row of resistance coefficients for each shape."""
import fcntl
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from io import FileIO
from pathlib import Path

import numpy as np

from .coefficients import PLANAR, Columns, bretherton, determinant
from .shape import Array, Shape
from .text import MAX_BYTES, VERSION, InputError, Line, read_lines

COLUMNS = Shape._fields + PLANAR
POSITIVE = Shape._fields + ("Kx", "Ky", "Qz")
MAX_MAGNITUDE = 1e30  # with its inverse, keeps products of coefficients finite


def read_data(path: Path) -> dict[str, Array]:
    """The columns of COLUMNS. The file may have them in any order, among others."""
    header, *lines = read_lines(path)
    names = column_names(header)
    rows = [read_row(line, names) for line in lines[:-1]]
    if not rows:
        raise header.error("no row follows the names of the columns")
    return {name: np.array([row[name] for row in rows]) for name in COLUMNS}


def column_names(header: Line) -> list[str]:
    if header.words[:1] != ["columns"]:
        raise header.unexpected(f"'columns {' '.join(COLUMNS)}'")
    names = header.words[1:]
    for name in COLUMNS:
        if names.count(name) != 1:
            raise header.error(f"column {name} is {'repeated' if name in names else 'missing'}")
    return names


def read_row(line: Line, names: list[str]) -> Columns:
    if len(line.words) != len(names):
        raise line.error(f"expected {len(names)} numbers with blanks between them, "
                         f"found {len(line.words)}")
    row = {name: np.array(line.number(names.index(name), name)) for name in COLUMNS}
    for name, value in row.items():
        if name in POSITIVE and value < 1 / MAX_MAGNITUDE:
            raise line.error(f"{name} must be positive, not {value:g}")
        if abs(value) > MAX_MAGNITUDE:
            raise line.error(f"{name} is {value:g}, beyond the limit of {MAX_MAGNITUDE:g}")
    if determinant(row) <= 0:
        raise line.error("Kx Qz must exceed Cz^2, or the particle would gain energy from drag")
    if abs(bretherton(row)) >= 1:
        raise line.error(f"the coefficients give B = {bretherton(row):.6g}; a particle that "
                         "tumbles has B between -1 and 1")
    return row


def format_header(origin: str) -> str:
    return ("# Stokes resistance of platelets in unbounded fluid, about the origin of the shape.\n"
            "# Lengths are in um. Divided by the viscosity, K is in um, C and G in um^2, "
            "Q and H in um^3.\n"
            f"# {origin}\nversion {VERSION}\ncolumns {' '.join(COLUMNS)}\n")


def format_shape(shape: Shape) -> str:
    """The start of a row."""
    return "".join(f"{value!r} " for value in shape)


def format_row(shape: Shape, coefficients: Mapping[str, float]) -> str:
    return format_shape(shape) + " ".join(f"{coefficients[name]:.9g}" for name in PLANAR) + "\n"


class GrowingFile:
    """A data file that holds only whole rows at any time, so that a later run can continue it."""

    def __init__(self, path: Path, file: FileIO) -> None:
        self._path = path
        self._file = file

    def resume(self, header: str, shapes: list[Shape]) -> int:
        """How many of the shapes have their row already. Any other content is refused."""
        self._file.seek(0)
        content = self._file.read(MAX_BYTES).decode("latin-1")
        if not content:
            self.append(header)
            return 0
        if not content.startswith(header):
            raise self._refusal(1, "the file exists, and is not the start of this sample")
        *rows, unfinished = content[len(header):].split("\n")
        for number, (row, shape) in enumerate(zip(rows, shapes), header.count("\n") + 1):
            if not row.startswith(format_shape(shape)) or len(row.split()) != len(COLUMNS):
                raise self._refusal(number, "this row is not the one that this sample has here")
        if len(rows) > len(shapes):
            raise self._refusal(header.count("\n") + len(shapes) + 1,
                                f"the file has {len(rows)} rows, more than the {len(shapes)} asked")
        self._file.truncate(len(content) - len(unfinished))  # what a power cut may leave
        return len(rows)

    def append(self, text: str) -> None:
        """All of the text or none of it, even on a full disk."""
        size = self._file.seek(0, 2)
        remaining = text.encode()
        try:
            while remaining:
                remaining = remaining[self._file.write(remaining):]
        except OSError as error:
            self._file.truncate(size)
            raise InputError(f"{self._path}: {error.strerror}") from error

    def _refusal(self, number: int, cause: str) -> InputError:
        return InputError(f"{self._path}:{number}: {cause}; remove the file or name another")


@contextmanager
def open_growing(path: Path) -> Iterator[GrowingFile]:
    if path.exists() and not path.is_file():
        raise InputError(f"{path}: the output must be a regular file")
    with FileIO(path, "a+") as file:
        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError) as error:
            raise InputError(f"{path}: another run is writing this file") from error
        except OSError:
            pass  # Some cluster file systems have no locks.
        yield GrowingFile(path, file)
