# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Imported models in LAMMPS, against SciPy's solution of the same equations typed again."""
import os
import shutil
import sys
import unittest
from pathlib import Path

import numpy as np
from numpy import exp
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp
from scipy.special import expit, exprel

from cellml_support import LMP, ONE_CELL, ROOT, SQUID, TOY, TOY_FLAGS, FolderTest

SQUID_START = [-65, 0.053, 0.596, 0.318]
TOY_START = [-85, 0.97, 0, 0.96, 0.5, 0.5, 0, 0.1, 0.095]


def squid(V, m, h, n, gNa=120, half=-40):
    return [-gNa * m**3 * h * (V - 50) - 36 * n**4 * (V + 77) - 0.3 * (V + 54.4),
            (1 - m) / exprel((half - V) / 10) - 4 * exp(-(V + 65) / 18) * m,
            0.07 * exp(-(V + 65) / 20) * (1 - h) - h * expit((V + 35) / 10),
            0.1 * (1 - n) / exprel(-(V + 55) / 10) - 0.125 * exp(-(V + 65) / 80) * n]


def toy(V, h, d, f, C1, C2, opened, Ca, bound, hill=2):
    sodium = 200 * h * (V - 50) * expit((V + 45) / 7)**3
    potassium = (10 * opened + 15 * expit(-(V + 65) / 15)) * (V + 85)
    calcium = 0.3 * d * f * (Ca * exp(V / 13.35) - 1800) / exprel(V / 13.35)
    fast, slow = 400 * exp(V / 100) * C1 - 200 * C2, 0.01 * (C2 * expit(V / 10) - opened)
    binding = 150 * (Ca * (2 - bound) - 2 * bound)
    return [-(sodium + potassium + calcium) / 50,
            (expit(-(V + 68) / 5) - h) / (10 if V < -50 else 1.5), (expit((V + 15) / 6) - d) / 3,
            (1 / (1 + (Ca / 0.5)**hill) - f) / 20, -fast, fast - slow, slow,
            -0.0002 * calcium - (Ca - 0.1) / 25 - binding, binding]


def solved(model, start, times, pA_per_pF, **parameters):
    def slopes(t, y):
        dV, *others = model(*y, **parameters)
        return [dV + pA_per_pF * (10 <= t < 12), *others]

    return solve_ivp(slopes, (0, times[-1]), start, "LSODA", times, rtol=1e-9, atol=1e-11,
                     max_step=0.5).y


class SquidTest(FolderTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.report = cls.imported(SQUID, "squid")

    def test_action_potential(self):
        t, V, m = self.trace("squid.cell default", ["V", "m"], 30, step=0.5)
        expected = solved(squid, SQUID_START, t, 20)
        self.assertGreater(V.max(), 30)
        assert_allclose(V, expected[0], atol=0.7)
        assert_allclose(m, expected[1], atol=0.005)

    def test_capacitance_per_area_gives_way_to_100_pF(self):
        self.assertIn("Cm is 100 pF", self.report)

    def test_parameters_act_and_the_singularity_follows_them(self):
        t, V = self.trace("squid.cell default scale gNa 0.8 set half -38", ["V"], 30, step=0.5)
        assert_allclose(V, solved(squid, SQUID_START, t, 20, gNa=96, half=-38)[0], atol=0.7)

    def test_cm_scales_only_applied_currents(self):
        usual = self.trace("squid.cell default", ["V", "Iion"], 20)
        small = self.trace("squid.cell default set Cm 25", ["V", "Iion"], 20, current=500)
        assert_allclose(small[1:] * [[1], [4]], usual[1:], atol=1e-6)

    def test_gates_are_exponential_at_singular_voltages(self):
        for V, gate in ((-40, 1), (-55, 3)):
            (self.folder / "start").write_text(f"V {V}\n")
            found = self.trace("squid.cell default state start scale gNa 0 set g_K 0 set g_leak 0",
                               "Vmhn", 1, step=100)
            exact = solved(lambda *y: [0, *squid(*y)[1:]], [V, *SQUID_START[1:]], found[0], 0)
            assert_allclose(found[1 + gate], exact[gate], atol=1e-5)

    def refusal(self, text):
        (self.folder / "other.cell").write_text(text)
        result = self.lammps(ONE_CELL + "fix cell all cardiac/cell other.cell default\n")
        self.assertNotEqual(result.returncode, 0)
        return result.stdout

    def test_missing_library(self):
        text = (self.folder / "squid.cell").read_text()
        self.assertRegex(self.refusal(text.replace("squid.so", "gone.so")), "cannot load.*gone.so")

    def test_library_of_another_import(self):
        self.imported(self.edited(SQUID, (">18<", ">19<")), "other", "--no-library")
        shutil.copy(self.folder / "squid.so", self.folder / "other.so")
        self.assertIn("another import", self.refusal((self.folder / "other.cell").read_text()))


class ToyTest(FolderTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.imported(TOY, "toy", *TOY_FLAGS)

    def test_voltage_calcium_and_current(self):
        for hill in (2, 1.3):
            t, V, Cai, Iion = self.trace(f"toy.cell default set hill {hill}", ["V", "Cai", "Iion"],
                                         300)
            expected = solved(toy, TOY_START, t, 40, hill=hill)
            self.assertGreater(Cai.max(), 5e-4)
            assert_allclose(V, expected[0], atol=0.5)
            assert_allclose(Cai, 1e-3 * expected[7], rtol=0.005)
            assert_allclose(Iion[500], -50 * toy(*expected[:, 500], hill=hill)[0], rtol=0.01)

    def test_adaptive_steps(self):
        fixed, adaptive = (self.trace(f"toy.cell default adaptive {value}", ["V", "Cai"], 300)
                           for value in ("no", "yes"))
        self.assertGreater(abs(adaptive[1] - fixed[1]).max(), 1e-4)
        assert_allclose(adaptive[1], fixed[1], atol=1)
        assert_allclose(adaptive[2], fixed[2], rtol=0.02)

    def test_stiff_states_allow_a_long_step_and_keep_their_sum(self):
        t, Cai, *chain = self.trace("toy.cell default", ["Cai", "C1", "C2", "O"], 300, step=25)
        expected = solved(toy, TOY_START, t, 40)
        assert_allclose(sum(chain), 1, atol=1e-10)
        assert_allclose(chain[2], expected[6], atol=0.002)
        assert_allclose(Cai, 1e-3 * expected[7], rtol=0.03)

    def check_singular_start(self, name):
        (self.folder / "start").write_text("V 0\nd 1\n")
        t, V, current = self.trace(f"{name}.cell default state start", ["V", "i_Ca"], 2, step=0.5)
        assert_allclose(current[0], 0.3 * 0.96 * (0.1 - 1800), rtol=1e-4)
        assert_allclose(V, solved(toy, [0, 0.97, 1, *TOY_START[3:]], t, 0)[0], atol=0.2)

    def test_current_at_its_singular_voltage(self):
        self.check_singular_start("toy")

    def test_singularity_that_no_table_can_hold(self):
        """Its numerator is x + 1e-30 Ca x, which is not a function of V alone."""
        x = "<apply><plus/><ci>x</ci><apply><times/><ci>x</ci><ci>Ca</ci>" \
            '<cn c:units="dimensionless">1e-30</cn></apply></apply>'
        after = "</apply><apply><minus/><apply><times/><apply><divide/><ci>Ca</ci>"
        source = self.edited(TOY, ("<ci>x</ci>" + after, x + after))
        self.imported(source, "split", "--no-contraction", *TOY_FLAGS)
        self.check_singular_start("split")

    def test_calcium_drives_contraction_one_way(self):
        alone = self.trace("toy.cell default", ["V", "Cai"], 200, step=5)
        for entry in ("rice", "land"):
            *beat, SL = self.trace(f"toy.cell {entry}", ["V", "Cai", "SL"], 200, step=5)
            _, resting = self.trace(f"toy.cell {entry}", ["SL"], 200, step=5, current=0)
            assert_allclose(beat, alone, rtol=1e-6, atol=1e-6)
            self.assertLess(SL.min(), resting.min() - 0.02, entry)

    def test_restart(self):
        whole = self.trace("toy.cell land", ["V", "SL"], 60)
        self.trace("toy.cell land", ["V"], 30, end="write_restart half")
        rest = self.trace("toy.cell land", ["V", "SL"], 30, start="read_restart half")
        assert_array_equal(rest[1:], whole[1:, 300:])

    def test_threads(self):
        sheet = ONE_CELL.replace("0 16 0 100", "0 160 0 1000")
        plain = self.trace("toy.cell rice", ["V", "SL"], 15, step=10, start=sheet)
        threaded = self.trace("toy.cell rice", ["V", "SL"], 15, step=10, start=sheet,
                              switches="-sf omp -pk omp 2".split())
        assert_array_equal(threaded, plain)


@unittest.skipUnless(os.environ.get("CARDIAC_CELLML"), "CARDIAC_CELLML names no folder of models")
class PublicTest(FolderTest):
    def test_against_myokit(self):
        sys.path.insert(0, str(ROOT / "bench"))
        from cellml_import import our_beat, peak_and_apd90, reference_beat
        sources = [path for path in sorted(Path(os.environ["CARDIAC_CELLML"]).glob("*.cellml"))
                   if b"#membrane_voltage" in path.read_bytes()]
        self.assertTrue(sources, "the folder has no model with an annotated voltage")
        for source in map(Path.resolve, sources):
            with self.subTest(source.name):
                self.imported(source, "public", "--no-contraction")
                reference, density = reference_beat(source)
                peak, apd = peak_and_apd90(our_beat(LMP, self.folder / "public.cell", density)[0])
                true_peak, true_apd = peak_and_apd90(reference)
                self.assertLess(np.abs(peak - true_peak), 1)
                self.assertLess(np.abs(apd / true_apd - 1), 0.01)
