# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Writes the parameter file."""
import re

from . import SHARE
from .cell import Cell

FIRST_LINE = "# Written by tools/import-cellml. Each line is NAME VALUE UNIT.\n"
CONTRACTION = {"rice": "control", "land": "land"}  # each model's entry in atrial.cell


def _borrowed(entry: str) -> list[str]:
    text = (SHARE / "atrial.cell").read_text(encoding="utf-8")
    body: str = re.findall(rf"^entry {entry} .*?\n(.*?)^end", text, re.MULTILINE | re.DOTALL)[0]
    return body.splitlines()


def parameter_file(cell: Cell, library: str, fingerprint: str, contracts: bool) -> str:
    lines = [FIRST_LINE, "version 2", f"library {library} {fingerprint}", "",
             f"entry default {cell.name}",
             *(f"  {q.name:24} {q.node.value!r:16} {q.unit}" for q in cell.parameters), "end"]
    for model, entry in CONTRACTION.items() if contracts else ():
        lines += ["", f"# The myofilaments of entry {entry} in atrial.cell, driven by Cai.",
                  f"entry {model} {cell.name}+{model} from default", *_borrowed(entry), "end"]
    return "\n".join(lines) + "\n"
