# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Columns of numbers, as from fix ave/time, fix print and fix cardiac/rotor."""
from __future__ import annotations

import re
import warnings
from collections.abc import Mapping, Sequence

from ..errors import CardiacError, CutOffWarning
from ..table import Table
from .text import FileName, decoded, numbers, open_bytes, words_of


def _headings(above: list[bytes], width: int) -> list[str]:
    found = (decoded(line).lstrip("# \t").split() for line in reversed(above))
    numbered = [str(n + 1) for n in range(width)]
    return next((words for words in found if len(words) == width), numbered)


def read_trace(path: FileName, names: Sequence[str] | Mapping[str, str] | None = None) -> Table:
    """The columns have the names of the last heading that fits, or else are 1, 2 and so on.

    `names` gives all of them, or renames some; see read_names. A name that is repeated gets its
    column's number, as in V:3.
    """
    with open_bytes(path) as file:
        lines = decoded(file.read()).encode().splitlines(keepends=True)
    first = next((n for n, line in enumerate(lines) if re.match(rb"\s*[-+.\d]", line)), len(lines))
    if first < len(lines) - 1 and words_of(lines[-1]) and not lines[-1].endswith((b"\n", b"\r")):
        warnings.warn(f"{path}, line {len(lines)}: it has no end, so it may be cut off, and is "
                      "left out", CutOffWarning, stacklevel=2)
        lines.pop()
    if isinstance(names, Sequence):
        headings = list(names)
    elif first == len(lines):
        raise CardiacError(f"{path} has no row of numbers")
    else:
        headings = [(names or {}).get(heading, heading)
                    for heading in _headings(lines[:first], len(words_of(lines[first])))]
    unique = [f"{name}:{n + 1}" if name in headings[:n] else name
              for n, name in enumerate(headings)]
    return Table(zip(unique, numbers(path, first + 1, lines[first:], len(unique)).T))
