# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The importer and the platelet tools, which have command lines of their own."""
from __future__ import annotations

import os
import sys
from dataclasses import dataclass, field
from importlib.util import find_spec

from ..errors import CardiacError, require

# Threads do not pay on matrices this small, and their number would change the rounding.
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
# Without spare heap, glibc returns numpy's temporary arrays to the kernel and faults them in again.
SPARE_HEAP = {"MALLOC_TOP_PAD_": str(64 << 20)}


@dataclass
class Tool:
    module: str
    extra: str
    summary: str
    environment: dict[str, str] = field(default_factory=lambda: ONE_THREAD | SPARE_HEAP)


TOOLS = {
    "import-cellml": Tool("cellml.command", "cellml", "import a CellML or Myokit model"),
    "platelet-stokes": Tool("resistance.stokes_command", "platelet",
                            "solve Stokes flow around platelets"),
    "platelet-train": Tool("resistance.train_command", "platelet", "fit the resistance network"),
    # Its sparse solver gains nothing from threads, but the user may have them.
    "platelet-flow": Tool("navier_stokes", "", "solve a 2D flow, and write it as a VTK series",
                          {name: os.environ.get(name, "1") for name in ONE_THREAD})}


def start(name: str, arguments: list[str]) -> None:
    """In place of this process, as NumPy and glibc read their settings only at the start."""
    tool = TOOLS[name]
    if tool.extra:
        require(tool.extra, name)
    elif not (find_spec("getfem") and find_spec("scipy")):
        raise CardiacError(f"{name} needs GetFEM and SciPy, and for Gmsh files meshio and "
                           "charset-normalizer (Debian: python3-getfem python3-scipy "
                           "python3-meshio python3-charset-normalizer). pip has no GetFEM, so use "
                           "the system's Python, or a venv with --system-site-packages")
    # Scripts in the current folder must not hide libraries.
    code = ("import runpy, sys; sys.path[:] = filter(None, sys.path); "
            f"runpy.run_module('cardiac.{tool.module}', run_name='__main__', alter_sys=True)")
    flags = ["-B"] if sys.dont_write_bytecode else []
    os.execve(sys.executable, [sys.executable, *flags, "-c", code, *arguments],
              {**os.environ, **tool.environment})
