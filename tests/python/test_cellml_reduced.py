# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Models whose voltage is a scaled state, in a strand, against SciPy's solution of the strand."""
import re

import numpy as np
from numpy import tanh, where
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

from cellml_support import DATA, ONE_CELL, FolderTest

CELLS, PACED, NEAR, FAR = 40, 6, 15, 30
NS, PF, PA = 600.0, 100.0, 6000.0
STRAND = ONE_CELL.replace("0 100", f"0 {100 * CELLS}") + f"""
create_contacts all 0.5
pair_style cardiac/junction
group paced molecule 1:{PACED}
group near molecule {NEAR}
group far molecule {FAR}
fix pace paced cardiac/stimulus {PA} 0 2000
"""
MEASURES = """
fix beat all cardiac/activation
compute near near reduce max f_beat[1]
compute far far reduce max f_beat[1] f_beat[2]
thermo_style custom step c_near c_far[1] c_far[2]
timestep 5
run {steps}
print "measures $(c_near/1000) $(c_far[1]/1000) $(c_far[2]/1000)"
"""


def mitchell_schaeffer(u, h):
    return [h * u * u * (1 - u) / 0.3 - u / 6, where(u < 0.13, (1 - h) / 120, -h / 150)]


def fenton_karma(u, v, w):
    on = u >= 0.13
    slow = w * (1 + tanh(10 * (u - 0.85))) / 58
    return [slow + where(on, 4 * v * (1 - u) * (u - 0.13) - 1 / 33.33, -u / 12.5),
            where(on, -v / 3.33, (1 - v) / where(u < 0.04, 19.6, 1250)),
            where(on, -w / 870, (1 - w) / 41)]


def bueno_orovio(u, v, w, s):
    resting, low = u < 0.006, u < 0.13
    plateau = w * s / 1.8875 - 1 / (30.02 - 14.51 * (1 + tanh(2.045 * (u - 0.65))))
    return [v * (u >= 0.3) * (u - 0.3) * (1.55 - u) / 0.11
            + where(low, -u / where(resting, 400, 6), plateau),
            where(u < 0.3, where(resting, (1 - v) / 60, -v / 1150), -v / 1.4506),
            where(low, (where(resting, 1 - u / 0.07, 0.94) - w)
                  / (60 - 22.5 * (1 + tanh(65 * (u - 0.03)))), -w / 200),
            ((1 + tanh(2.1 * (u - 0.9087))) / 2 - s) / where(low, 2.7342, 16)]


def solved_measures(model, start, rest_mV, span_mV, end):
    """When the near and far cells pass -40 mV, and the far one's APD90."""
    def slopes(t, y):
        states = y.reshape(-1, CELLS)
        du, *others = model(*states)
        coupling = NS / PF * np.diff(np.pad(states[0], 1, "edge"), 2)
        pulse = PA / PF / span_mV * (t < 2) * (np.arange(CELLS) < PACED)
        return np.concatenate([du + coupling + pulse, *others])

    t = np.arange(0, end, 0.01)
    u = solve_ivp(slopes, (0, end), np.repeat(start, CELLS), "RK23", t, rtol=1e-5, atol=1e-7).y
    near, far = (t[np.argmax(rest_mV + span_mV * u[n - 1] > -40)] for n in (NEAR, FAR))
    return near, far, t[u[FAR - 1] > 0.1 * u[FAR - 1].max()][-1] - far


class StrandTest(FolderTest):
    def measures(self, name, coupling, ms):
        result = self.lammps(f"{STRAND}\npair_coeff * * {coupling}\n"
                             f"fix cell all cardiac/cell {name}.cell default\n"
                             + MEASURES.format(steps=200 * ms))
        self.assertEqual(result.returncode, 0, result.stdout)
        return np.array(re.findall(r"^measures (.*)", result.stdout, re.M)[0].split(), float)

    def check(self, model, start, scale, *flags):
        name = model.__name__
        self.imported(DATA / f"{name}.mmt", name, *flags)
        found, expected = self.measures(name, NS, 350), solved_measures(model, start, *scale, 350)
        assert_allclose(found, expected, rtol=0.01, atol=0.02)
        near, far, _ = self.measures(name, "velocity 0.3 0.3", 20)
        assert_allclose(0.1 * (FAR - NEAR) / (far - near), 0.3, rtol=0.05)

    def test_mitchell_schaeffer_takes_the_usual_scale(self):
        self.check(mitchell_schaeffer, [0, 1], (-80, 100))

    def test_fenton_karma_by_its_computed_voltage(self):
        self.check(fenton_karma, [0, 1, 1], (-85, 100))

    def test_bueno_orovio_by_its_state(self):
        self.check(bueno_orovio, [0, 1, 1, 0], (-84, 85.7), "--voltage", "u")


class ScaleTest(FolderTest):
    def attempted(self, *flags):
        return self.attempt(DATA / "mitchell_schaeffer.mmt", "made", "--no-library", *flags).stdout

    def test_guesses_are_warned_of(self):
        report = self.attempted()
        self.assertRegex(report, "warning: .* 0 is taken as -80 mV and 1 as 20 mV")
        self.assertRegex(report, "warning: cell.t has no unit")

    def test_flags_replace_the_guesses(self):
        self.assertNotIn("warning", self.imported(
            DATA / "mitchell_schaeffer.mmt", "made", "--voltage-scale", "-70", "50",
            "--time-unit", "2"))
        t, V = self.trace("made.cell default", ["V"], 60, current=500)
        expected = solve_ivp(
            lambda t, y: np.array(mitchell_schaeffer(*y)) / 2 + [0.1 * (10 <= t < 12), 0],
            (0, t[-1]), [0, 1], t_eval=t, max_step=0.1, rtol=1e-7).y[0]
        self.assertGreater(expected.max(), 0.9)
        assert_allclose(V, -70 + 50 * expected, atol=0.2)

    def test_senseless_flags(self):
        self.assertIn("FACTOR other than 0", self.attempted("--voltage-scale", "-80", "0"))
        self.assertIn("positive number of ms", self.attempted("--time-unit", "0"))
