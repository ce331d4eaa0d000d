# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The step limit of a fast state that feeds its own growth."""
import re
import shutil

import numpy as np
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

from cardiac.cellml.compiler import compile_library
from cellml_support import DATA, ONE_CELL, FolderTest


def spark(t, y, gain):
    V, pool, store = y
    release = gain * store * pool**3 / (1 + pool**3)
    return [20 * (10 <= t < 12) - (V + 80) / 8, 50 * (release + (V + 80) / 100 - pool),
            (1 - store) / 80 - release / 5]


def solved(times, gain):
    return solve_ivp(spark, (0, times[-1]), [-80, 0, 1], "LSODA", times, args=(gain,), rtol=1e-8,
                     atol=1e-10, max_step=0.5).y


class StepTest(FolderTest):
    def limit(self, model):
        """In us."""
        result = self.lammps(f"{ONE_CELL}fix cell all cardiac/cell {model}\ntimestep 0.001\nrun 0")
        return float(re.findall(r"largest stable timestep.* ([\d.]+)", result.stdout)[0])

    def check_run(self, model, gain, step):
        t, pool, store = self.trace(model, ["pool", "store"], 20, step=step)
        expected = solved(t, gain)
        self.assertGreater(expected[1].max(), 2)
        assert_allclose(store, expected[2], atol=0.05)
        assert_allclose(pool.max(), expected[1].max(), rtol=0.05)

    def test_growth_does_not_limit_the_step(self):
        self.imported(DATA / "spark.mmt", "spark")
        for gain in (2.6, 3, 3.5):
            model = f"spark.cell default set gain {gain}"
            self.assertGreater(self.limit(model), 25)
            self.check_run(model, gain, 25)

    def test_earlier_import_stops_short_of_its_pole(self):
        """Its implicit step is singular at the time constant of the fastest growth."""
        shutil.copy(DATA / "spark-1.cell", self.folder)
        fingerprint = re.findall(r"^library \S+ (\w+)", (DATA / "spark-1.cell").read_text(), re.M)
        compile_library(DATA / "spark-1.header", self.folder / "spark-1.so", *fingerprint, "native",
                        False)
        _, pool, store = solved(np.arange(0, 20, 0.001), 3)
        growth = 50 * (9 * store * pool**2 / (1 + pool**3)**2 - 1)
        self.assertTrue(0.7 < self.limit("spark-1.cell default") * 1e-3 * growth.max() < 1)
        self.check_run("spark-1.cell default", 3, 10)

    def test_explicit_state_still_limits_the_step(self):
        """Euler's step overshoots beyond the time constant, which is 2 us."""
        stiff = self.edited(DATA / "spark.mmt", ("(V + 80) / 8", "(V + 80) / 0.002"))
        self.imported(stiff, "stiff")
        assert_allclose(self.limit("stiff.cell default"), 2, rtol=0.01)
