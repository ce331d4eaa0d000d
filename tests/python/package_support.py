# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the tests of the Python package share."""
import os
import subprocess
import sys

import numpy as np
from material_support import ROOT, DeckTest
from PIL import Image

SHEET = """
units micro
dimension 2
boundary {boundary} f p
atom_style cardiac
region box block 0 600 -100 300 -0.5 0.5
create_box 1 box
region sheet block 0 600 0 96 INF INF
create_cells 1 region sheet fiber 0 {keywords}
create_contacts all 0.5
pair_style cardiac/junction
pair_coeff * * 200
region end block INF 200 INF INF INF INF
group end region end
fix cell all cardiac/cell atrial.cell courtemanche
fix pace end cardiac/stimulus 6000 0 2000
fix act all cardiac/activation
compute state all cardiac/atom V Cai
compute V all cardiac/atom V
timestep 10
"""


def sheet(boundary="f", keywords=""):
    """Six fibres of six cells along x, paced at the left."""
    return SHEET.format(boundary=boundary, keywords=keywords)


def pixels(path):
    return np.asarray(Image.open(path).convert("RGB"), int)


class PackageTest(DeckTest):
    def attempt(self, *arguments, prelude="pass"):
        code = f"{prelude}; from cardiac.command import main; main()"
        return subprocess.run([sys.executable, "-B", "-c", code, *map(str, arguments)], text=True,
                              cwd=self.folder, capture_output=True, check=False, timeout=600,
                              env={**os.environ, "PYTHONPATH": str(ROOT / "python"), "DISPLAY": ""})

    def cardiac(self, *arguments):
        done = self.attempt(*arguments)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def refused(self, cause, *arguments, **settings):
        done = self.attempt(*arguments, **settings)
        self.assertIn(done.returncode, (1, 2), arguments)
        self.assertRegex(done.stderr, cause)
        self.assertNotIn("Traceback", done.stderr)
