# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The tools' parsers accept or cleanly refuse files that are damaged at random."""
import random
import re
import tempfile
import unittest
from pathlib import Path

from cardiac.navier_stokes.common import FlowError
from cardiac.navier_stokes.gmsh_mesh import read_mesh
from cardiac.resistance.data_file import read_data
from cardiac.resistance.network_file import read_network
from cardiac.resistance.text import InputError

DATA = Path(__file__).resolve().parents[1] / "data"
WORDS = [b"", b"0", b"-1", b"2.5", b"1,5", b"nan", b"1e999", b"99999", b"\xff", b"\n", b"end"]


def damaged(content, dice):
    start, end = dice.choice([word.span() for word in re.finditer(rb"\S+", content)])
    return dice.choice([content[:start + 1], content[:start] + content[end + dice.randrange(80):],
                        *(content[:start] + word + content[end:] for word in WORDS)])


class Parsers(unittest.TestCase):
    def fuzz(self, sample, parse, refusal):
        dice, refused = random.Random(2017), 0
        parse(DATA / sample)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / Path(sample).name
            for _ in range(300):
                path.write_bytes(damaged((DATA / sample).read_bytes(), dice))
                try:
                    parse(path)
                except refusal as error:
                    self.assertIn(path.name, str(error))
                    refused += 1
        self.assertGreater(refused, 50)

    def test_training_data(self):
        self.fuzz("platelet/unseen_shapes.txt", read_data, InputError)

    def test_network(self):
        self.fuzz("platelet/version-1.net", read_network, InputError)

    def test_gmsh(self):
        groups = {role: [role] for role in ("inlet", "outlet", "wall")}
        for sample in ("slanted-22.msh", "slanted-41.msh"):
            self.fuzz(f"flow/{sample}", lambda path: read_mesh(str(path), groups), FlowError)
