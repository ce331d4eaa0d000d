# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Benchmark 2D-2 of Schaefer and Turek (1996), as a user runs it. It takes minutes."""
import os
import unittest

import numpy as np

from flow_support import FlowTest, figures


@unittest.skipUnless(os.environ.get("CARDIAC_SLOW_TESTS"), "in the slow pack")
class Shedding(FlowTest):
    def test_settled_cycle_lies_in_the_published_intervals(self):
        printed = figures(self.solve("cylinder", "--benchmark", "2D-2"))
        # The interval of 1996 for cL starts at 0.99, above the converged value of 0.9866.
        self.assert_within(printed, {"max cD": (3.22, 3.24), "max cL": (0.98, 1.01),
                                     "St": (0.295, 0.305), "dp": (2.46, 2.50)})

        history = np.loadtxt(self.folder / "cylinder_forces.csv", delimiter=",", skiprows=1)
        period = 0.1 / printed["St"]
        age = history[-1, 0] - history[:, 0]
        last, before = (history[(age // period) == n, 2].max() for n in (0, 1))
        self.assertAlmostEqual(last, printed["max cL"], delta=2e-3)
        self.assertAlmostEqual(last, before, delta=2e-3)
