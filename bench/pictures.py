# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Drawing a million cells."""
import argparse
import tempfile
from pathlib import Path

from sizes import MILLION
from timing import HERE, Deck, measured

DUMPS = """compute V all cardiac/atom V
dump discs all custom 500 discs.dump id mol x y z radius c_V
dump cells all cardiac/vtk 500 cells.pvd V
dump_modify discs delay 1
dump_modify cells delay 1
"""


def pictures(options: argparse.Namespace) -> None:
    """Its pictures stay in results/pictures."""
    results = HERE.parent / "results" / "pictures"
    results.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "dumps.inc").write_text(DUMPS)
        settings = {"mechanics": 0, "model": "courtemanche", "step": 10, "lead": 0, "steps": 500}
        Deck(options.lmp, variables={**MILLION, **settings, "extra": "dumps.inc"}).measured(folder)
        print(f"\n{'A million cells':42}{'s':>9}{'GB':>9}")
        for name in ("discs.dump", "cells.pvd"):
            for view in map(str.split, ("", "--view -60 30")):
                picture = results / f"{name}{'-tilted' if view else ''}.png"
                _, seconds, peak = measured([str(HERE.parent / "tools/cardiac"), "plot", name,
                                             "--color", "V", *view, "-o", str(picture)], folder)
                print(f"  {' '.join([name, *view]):40}{seconds:9.1f}{peak / 1e9:9.2f}", flush=True)
