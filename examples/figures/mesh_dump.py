# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reads a file of dump cardiac/mesh."""
from pathlib import Path
from typing import Any

import numpy as np


class MeshDump:
    def __init__(self, path: Path) -> None:
        self.lines = path.read_text().splitlines()

    def rows(self, heading: str, count_at: int) -> Any:
        """Those under a heading, one of whose words counts them."""
        at = next(n for n, line in enumerate(self.lines) if line.startswith(heading + " "))
        return np.loadtxt(self.lines[at + 1:at + 1 + int(self.lines[at].split()[count_at])])

    def points(self) -> Any:
        """In mm."""
        return self.rows("POINTS", 1) / 1000
