# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Opening text files, and turning their rows into numbers."""
from __future__ import annotations

import gzip
import io
import os
import warnings
from collections.abc import Sequence
from typing import Any, Union

import numpy as np

from ..errors import CardiacError
from ..table import Array

FileName = Union[str, "os.PathLike[str]"]


def open_bytes(path: FileName) -> io.BufferedIOBase:
    return gzip.GzipFile(path) if os.fspath(path).endswith(".gz") else open(path, "rb")


def decoded(text: bytes) -> str:
    return text.decode("utf-8-sig", errors="replace")


def words_of(line: bytes) -> list[str]:
    return decoded(line).partition("#")[0].split()


def numbers(path: FileName, first_line: int, lines: Sequence[bytes], width: int,
            columns: Sequence[int] | None = None) -> Array:
    """Those columns of rows with so many words. Blank lines and comments are passed over."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of having no rows
            used: Any = columns
            rows: Array = np.loadtxt(lines, usecols=used, ndmin=2, encoding="latin1")
        return rows.reshape(len(rows), width if columns is None else len(columns))
    except ValueError as error:
        for number, line in enumerate(lines, first_line):
            if fault := _fault(words_of(line), width, columns or range(width)):
                raise CardiacError(f"{path}, line {number}: {fault}") from None
        raise CardiacError(f"{path}, from line {first_line}: {error}") from None


def _fault(words: list[str], width: int, columns: Sequence[int]) -> str:
    if words and len(words) != width:
        return f"it has {len(words)} values, where {width} are expected"
    for word in (words[column] for column in columns if words):
        try:
            float(word.encode("ascii", errors="replace"))
        except ValueError:
            return f"{word[:40]!r} is not a number"
    return ""
