# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reads and measures the results of CARDIAC and PLATELET. To draw them, see cardiac.draw."""
from .errors import CardiacError, CutOffWarning, UnknownColumn
from .measures import beats, restitution
from .read.cell_file import read_cells, read_contacts
from .read.deck import read_names
from .read.series import Series, read_dump, read_junctions
from .read.trace import read_trace
from .table import Frame, Table

__version__ = "0.1.0"
__all__ = ["CardiacError", "CutOffWarning", "Frame", "Series", "Table", "UnknownColumn", "beats",
           "read_cells", "read_contacts", "read_dump", "read_junctions", "read_names", "read_trace",
           "restitution"]
