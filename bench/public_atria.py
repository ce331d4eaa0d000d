# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The public two-layer atria of pcmlab/atrialmtk, against the eikonal solver fim-python."""
import argparse
import re
import subprocess
import tempfile
from pathlib import Path

from timing import HERE, Deck

PACKINGS = {"nodes": 0, "900 um": 900, "600 um": 600}


def atria(options: argparse.Namespace) -> None:
    """Filling, activation times and the P wave."""
    if not options.atria or not options.fim:
        raise SystemExit("Give the mesh with --atria, and a Python that has fim-python with --fim")
    for name, length in PACKINGS.items():
        with tempfile.TemporaryDirectory() as folder:
            deck = Deck(options.lmp, HERE / "in.atria", ranks=2, variables={
                "mesh": options.atria, "length": length, "here": HERE, "out": Path(folder, "run")})
            found = re.findall(r"Created \d+ cells|\d+ links lost.*|Filling .*", deck.output())
            print(f"\n{name}:", "; ".join(found), flush=True)
            subprocess.run([options.fim, HERE / "eikonal.py", options.atria, Path(folder, "run")],
                           check=True)
