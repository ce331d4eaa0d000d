# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Named columns of equal length."""
from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from .errors import UnknownColumn, require

Array = NDArray[Any]
Columns = Union[Mapping[str, Array], Iterable[tuple[str, Array]]]
PREFIXES = ("c_", "v_", "f_", "d_", "i_")  # of LAMMPS's computes, variables, fixes and properties


def resolve(name: str, known: Collection[str]) -> str:
    """The column that a name stands for: V also finds c_V."""
    if name in known:
        return name
    found = [prefix + name for prefix in PREFIXES if prefix + name in known]
    if len(found) != 1:
        raise UnknownColumn(name, known)
    return found[0]


class Table(dict[str, Array]):
    """A dictionary of NumPy arrays."""

    def __missing__(self, name: str) -> Array:
        return self[resolve(name, self)]

    def has(self, *names: str) -> bool:
        return all(any(prefix + name in self for prefix in ("", *PREFIXES)) for name in names)

    @property
    def rows(self) -> int:
        return len(next(iter(self.values()), ()))

    def stack(self, *names: str) -> Array:
        """Those columns side by side, with zeros for one that is missing, such as z."""
        return np.column_stack([self[name] if self.has(name) else np.zeros(self.rows)
                                for name in names])

    def to_pandas(self) -> Any:
        require("pandas", "a data frame")
        import pandas
        return pandas.DataFrame(dict(self))


class Frame(Table):
    """One moment of a run, in the deck's units. The time is NaN if the file does not have it."""

    def __init__(self, columns: Columns = (), step: int = 0, time: float = math.nan,
                 units: str = "micro", triangles: Array | None = None) -> None:
        super().__init__(columns)
        self.step, self.time, self.units = step, time, units
        self.triangles = triangles  # of a mesh, whose nodes are the rows

    def where(self, chosen: Array) -> Frame:
        """The rows that a mask or a list of indices picks."""
        return Frame({name: column[chosen] for name, column in self.items()}, self.step, self.time,
                     self.units)

    @property
    def to_milli(self) -> float:
        return to_milli(self.units)

    @property
    def ms(self) -> float:
        return self.time * self.to_milli


def to_milli(units: str) -> float:
    """The factor that gives lengths in mm, and times in ms."""
    return 1e3 if units == "si" else 1e-3


def units_of(extent: float) -> str:
    """Nothing that we simulate is under 1 um or over 1 m wide."""
    return "si" if 0 < extent < 1 else "micro"
