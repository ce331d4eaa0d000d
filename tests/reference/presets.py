# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Parameter values from potentials/atrial.cell, read without the package's own parser."""

from pathlib import Path
from types import SimpleNamespace

CELL_FILE = Path(__file__).resolve().parents[2] / "potentials" / "atrial.cell"
DEFAULTS = {"oa_shift": 0.0, "tauf_factor": 1.0, "gSAC": 0.0}


def read_blocks(kind):
    """Map the name of each 'entry' or 'modifier' to its lines of words, the heading first."""
    blocks = {}
    block = []
    for line in CELL_FILE.read_text().splitlines():
        words = line.partition("#")[0].split()
        if words == ["end"]:
            block = []
        elif words:
            if words[0] == kind:
                block = blocks[words[1]] = []
            block.append(words)
    return blocks


def entry_values(name):
    heading, *lines = read_blocks("entry")[name]
    inherited = entry_values(heading[-1]) if "from" in heading else DEFAULTS
    return {**inherited, **{parameter: float(value) for parameter, value, _ in lines}}


def preset(name, **overrides):
    """The parameters of ENTRY+MODIFIER+..., as attributes, in the file's units."""
    entry, *modifiers = name.split("+")
    values = entry_values(entry)
    for modifier in modifiers:
        for action, parameter, number, *_ in read_blocks("modifier")[modifier][1:]:
            if action == "scale":
                values[parameter] *= float(number)
            elif action == "add":
                values[parameter] += float(number)
            elif action == "set":
                values[parameter] = float(number)
            else:
                raise ValueError(f"unknown action {action} in modifier {modifier}")
    return SimpleNamespace(**{**values, **overrides})
