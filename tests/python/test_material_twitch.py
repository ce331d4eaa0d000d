# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Twitches in a material, against the SciPy solution of tests/reference."""
import sys
from unittest import mock

import numpy as np
from material_support import ROOT, DeckTest, Guccione, figure, slope

sys.path.append(str(ROOT / "tests/reference"))
import cells  # noqa: E402
import land  # noqa: E402
from presets import preset  # noqa: E402
from protocol import ONSET, beat  # noqa: E402

LAW = Guccione(2, 8, 3, 4)
VISCOSITY = 100.0  # kPa ms
MS = 130


def strand(size, model, step, keywords="", packing="aligned", every=1, discs=9):
    """Of 6 x 3 x 3 cells, each `size` times as wide as in life."""
    length = (100 if discs > 1 else 16) * size
    return f"""
units micro
boundary f f f
atom_style cardiac
region box block {-200 * size} {900 * size} {-50 * size} {100 * size} {-50 * size} {100 * size}
create_box 1 box
region strand block 0 {6 * length} 0 {48 * size} 0 {48 * size}
create_cells 1 region strand fiber 0 length {length} radius {8 * size} discs {discs} &
  packing {packing}
create_contacts all {size}
region foot block INF {length} INF INF INF INF
region head block {5 * length} INF INF INF INF INF
group foot region foot
group head region head
pair_style cardiac/material
pair_coeff * * {LAW} {keywords}
fix cell all cardiac/cell atrial.cell {model} every {every}
fix pace all cardiac/stimulus 2000 {1000 * ONSET} 2000
fix move all cardiac/clump
fix foot foot cardiac/hold x
timestep {step}
variable kPa equal -f_foot[1]/{48 * size}^2
compute own all cardiac/atom Ta SL strain
compute mean all reduce ave c_own[*]
"""


def record(step, columns):
    each = round(1000 / step)
    return (f"fix trace all ave/time {each} 1 {each} {columns} file trace.txt format ' %.10g'\n"
            f"run {round(ONSET + MS) * each}\n")


def free_shortening():
    """Of the strand without its mass: the filaments against the law and its viscosity."""
    rates = land.rates

    def against_the_law(p, y, calcium, _):
        stretch = y[7] / p.SL0
        passive = slope(lambda s: LAW.energy(np.diag([s, s**-0.5, s**-0.5])), stretch)
        drag = VISCOSITY * (stretch**2 + 0.5 / stretch**4)
        speed = -p.SL0 * (land.tension(p, *y[2:6], y[7]) + passive) / drag
        return rates(p, [*y[:8], speed], calcium, True)

    p = preset("land")
    with mock.patch.object(land, "rates", against_the_law):
        trace = beat(cells.contracting(p), end=ONSET + MS, rtol=1e-8)
    return np.interp(np.arange(ONSET + MS + 1), trace["t"], trace["SL"] / p.SL0 - 1)


class TwitchTest(DeckTest):
    def trace(self, deck):
        self.lmp(deck)
        return np.loadtxt(self.folder / "trace.txt").T[1:]

    def single_cell(self, model):
        """Its mass holds it at its length."""
        mass = "m_cell 1e30" if model == "land" else "mass 1e12"
        return self.trace(f"""
units micro
atom_style cardiac
region box block -100 100 -100 100 -100 100
create_box 1 box
create_cells 1 single 0 0 0
fix cell all cardiac/cell atrial.cell {model} set {mass}
fix pace all cardiac/stimulus 2000 {1000 * ONSET} 2000
compute own all cardiac/atom Ta
compute mean all reduce ave c_own
timestep 4
""" + record(4, "c_mean"))[0]

    def test_isometric_stress_is_the_single_cell_s(self):
        for model in ("land", "control"):
            alone = self.single_cell(model)
            for size, packing, step in ((4, "aligned", 0.25), (12, "random 3", 0.625),
                                        (36, "aligned", 2)):
                stress = self.trace(strand(size, model, step, "bulk 1500", packing, round(2 / step))
                                    + "fix head head cardiac/hold x\n" + record(step, "v_kPa"))[0]
                error = np.abs(stress - alone).max() / alone.max()
                figure(f"{model}, {size} times life: {stress.max():.2f} kPa, alone "
                       f"{alone.max():.2f}; the traces differ by {error:.2%}")
                with self.subTest(model=model, size=size):
                    self.assertLess(error, 0.03)

    def test_free_shortening_converges(self):
        """The bound bridges are over 20 times as stiff as the law."""
        exact = free_shortening()
        errors = []
        for every in (32, 16, 8):
            strain = self.trace(strand(100, "land", 0.5, f"viscosity {1000 * VISCOSITY}",
                                       every=every, discs=1) + record(0.5, "c_mean[3]"))[0]
            errors.append(np.abs(strain - exact).max() / -exact.min())
        figure(f"shortens by {-exact.min():.1%}; errors " + ", ".join(f"{e:.2%}" for e in errors))
        self.assertLess(errors[-1], 0.01)
        self.assertEqual(errors, sorted(errors, reverse=True))
