# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A million cells are drawn within 2 GB. bench/run.py pictures has the time."""
import re
import unittest

import numpy as np
from material_support import SLOW
from package_support import PackageTest, pixels

PEAK = ("import atexit, resource; atexit.register(lambda: "
        "print('Peak', resource.getrusage(resource.RUSAGE_SELF).ru_maxrss))")


@unittest.skipUnless(SLOW, "in the slow pack")
class MillionTest(PackageTest):
    def test_a_dump_of_nine_million_discs(self):
        self.lmp("""
units micro
dimension 2
boundary f f p
atom_style cardiac
region box block 0 40000 0 40000 -0.5 0.5
create_box 1 box
create_cells 1 region box
fix cell all cardiac/cell atrial.cell courtemanche
timestep 10
run 0
write_dump all custom a.dump id mol type x y z radius vx vy vz fx fy fz""")
        done = self.attempt("plot", "a.dump", "--color", "y", "-o", "a.png", prelude=PEAK)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLess(1024 * int(re.findall(r"Peak (\d+)", done.stdout)[0]), 2e9)
        line = pixels(self.folder / "a.png")[100:-150, 400]
        self.assertLess(abs(np.diff(line, axis=0)).max(), 8)  # no gaps
        self.assertGreater(line[0, 1] - line[-1, 1], 120)
