# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Turns a cell model into a header, a library and a parameter file for fix cardiac/cell."""
from pathlib import Path

SHARE = Path(__file__).parent / "share"  # the headers and parameters that a model builds on


class ModelError(Exception):
    """A fault that the user can mend."""
