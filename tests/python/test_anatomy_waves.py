# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Velocities on meshes, and what is measured of waves on walls and in volumes."""
import re

import numpy as np
from anatomy_support import COARSE, NODES, AnatomyTest, block, sheet
from material_support import SLOW


class Velocities(AnatomyTest):
    def expect(self, keywords, along, across, step=20):
        for degrees, speed in ((0, along), (90, across)):
            found = self.plane_speed(keywords, degrees, speed, f"velocity {along} {across}", step)
            print(f"{keywords}, {along} and {across}, at {degrees}: {100 * found - 100:+.1f}%")
            self.assertAlmostEqual(found, 1, delta=0.035)
            self.assertNotIn("WARNING: The", self.log)

    def test_grown_cells(self):
        for wobble, across in ((0, 0.45), (5, 0.45), (5, 0.6), (4, 0.2)):
            self.write(sheet(24000, 24000, wobble=wobble))
            self.expect(COARSE, 0.9, across)

    def test_small_cells(self):
        self.write(sheet(10000, 6000, wobble=4))
        self.expect("length 300 radius 53 discs 4", 0.9, 0.45, 10)
        if SLOW:
            self.write(sheet(7000, 1400, 350, wobble=2))
            self.expect("", 0.5, 0.08, 8)

    def test_nodes(self):
        for jitter in (0, 0.35):
            self.write(sheet(24000, 24000, 800, jitter=jitter))
            self.expect(NODES, 0.9, 0.45)

    def test_volumes(self):
        part = block((16000, 12000, 2400), 800)
        part.fibres += np.random.default_rng(1).normal(0, 0.06, part.fibres.shape)
        self.write(part)
        self.expect(COARSE, 0.9, 0.45)
        self.write(block((16000, 12000, 2400), 600, jitter=0.3))
        self.expect(NODES, 0.9, 0.45)

    def test_thin_bundles(self):
        for width in (250, 1000):
            self.write(sheet(24000, width, 250))
            for keywords in (COARSE, NODES):
                x, time = self.columns(self.filled(keywords) + self.paced("x<3000", step=10)
                                       + "run 2400", "x f_act[1]")
                inner = abs(x - 13000) < 5000
                self.assertAlmostEqual(np.polyfit(time[inner], x[inner], 1)[0], 0.9, delta=0.03)

    def test_each_tag_has_its_own(self):
        self.write(sheet(24000, 8000, wobble=3), sheet(24000, 8000, tag=2).moved(0, 0, 100))
        x, tag, time = self.columns(
            self.filled(COARSE + " tag 2 2") + self.paced("x<3000")
            + "pair_coeff 2 2 velocity 1.4 0.6\nrun 1300", "x c_state[2] f_act[1]")
        for own, speed in ((1, 0.9), (2, 1.4)):
            inner = (tag == own) & (abs(x - 13000) < 5000)
            self.assertAlmostEqual(np.polyfit(time[inner], x[inner], 1)[0] / speed, 1, delta=0.035)

    # 0.14 S/m over 1400 uF/cm3 is 0.1 mm2/ms, which is 1000 nS at 100 pF and 100 um.
    def test_a_conductivity_gives_the_chain_of_its_diffusivity(self):
        self.write(sheet(10000, 400, 100))
        speed = self.plane_speed(NODES, 0, 0.4985, "conductivity 0.14 0.02", 4)
        self.assertAlmostEqual(speed, 1, delta=0.005)

    def test_a_refusal_names_the_limit(self):
        self.write(sheet(12000, 12000, 600, degrees=135))
        lattice = ("units micro\ndimension 2\nboundary f f p\natom_style cardiac\nregion box block "
                   "0 4000 0 640 -1 1\ncreate_box 2 box\ncreate_cells 1 region box fiber 0 packing "
                   "brick length 400 radius 32\ncreate_contacts all 4\n")
        for start, asked, side in ((self.filled(NODES), 3, "most"), (lattice, 1.5, "least")):
            def attempt(ratio):
                return self.launch(start + self.paced("x<999", f"velocity 0.9 {0.9 / ratio}", 5)
                                   + "run 0")
            limit = float(re.search(rf"must be at {side} (\S+)\. ", attempt(asked))[1])
            self.assertNotIn("ERROR", attempt(limit))
            self.assertIn("must be at", attempt(limit * (1.06 if side == "most" else 0.94)))
        self.assertNotIn("ERROR", self.launch(self.filled(NODES + " links wide")
                                              + self.paced("x<999", "velocity 0.9 0.3") + "run 0"))

    def test_a_warning_names_a_size_that_will_do(self):
        def attempt(length):
            return self.launch(self.filled(f"length {length} radius {length / 5.6} discs 4")
                               + self.paced("x<999", "velocity 0.4 0.2") + "run 0")
        self.write(sheet(20000, 20000, wobble=4))
        length = float(re.search(r"too coarse .* a length of (\S+)", attempt(1400))[1])
        self.assertGreater(length, 500)
        self.assertNotIn("WARNING", attempt(length))


class Measures(AnatomyTest):
    def test_local_velocity_on_a_bumpy_wall(self):
        part = sheet(30000, 16000, 800)
        x, y, _ = part.points.T
        part.points[:, 2] = 600 * np.sin(x / 2500) * np.sin(y / 2500)
        self.write(part)
        for keywords in (COARSE, NODES):
            x, time, speed = self.columns(
                self.filled(keywords) + self.paced("x<3000")
                + "compute cv all cardiac/velocity act\nrun 1800", "x f_act[1] c_cv[1]")
            inner = abs(x - 17000) < 7000
            errors = speed[inner] / np.polyfit(time[inner], x[inner], 1)[0] - 1
            self.assertLess(abs(errors.mean()), 0.025)
            self.assertLess(np.percentile(abs(errors), 90), 0.05)

    def turning(self, keywords, centre, ranks=1):
        """A voltage that turns counter-clockwise about a line along z, which moves along x."""
        return self.launch(
            self.filled(keywords) + self.paced("x<0", "1")
            + f"variable V atom -40+40*cos(atan2(y-{centre[1]},x-{centre[0]}-time/20)-time/3000)\n"
            "fix hold all cardiac/clamp v_V\nrun 1\nfix tips all cardiac/rotor 200 file tips\n"
            "run 1099\nwrite_restart half\nclear\nread_restart half\n"
            + self.paced("x<0", "1").replace("group lit variable lit", "")
            + "fix hold all cardiac/clamp v_V\nfix tips all cardiac/rotor 200 append tips\nrun 900",
            ranks)

    def test_each_layer_has_its_tip_and_its_track(self):
        low = sheet(12000, 9000, 600, wobble=8, jitter=0.3)
        low.elements = np.array([nodes if np.cross(*np.diff(low.points[nodes], axis=0))[2] > 0
                                 else nodes[::-1] for nodes in low.elements])
        low.points[:, 2] = 600 * np.sin(low.points[:, 0] / 2500)
        high = low.moved(0, 0, 6000)
        high.elements = high.elements[:, ::-1]
        self.write(low, high)
        for keywords, ranks in ((COARSE, 1), (NODES, 2)):
            self.assertNotIn("ERROR", self.turning(keywords, (4100, 4300), ranks))
            time, x, y, z, charge, track = np.loadtxt(self.folder / "tips").T
            np.testing.assert_array_equal(np.unique(time, return_counts=True)[1], [2] * 9)
            self.assertLess(np.hypot(x - 4100 - time / 20, y - 4300).max(), 1000)
            np.testing.assert_array_equal(charge, np.where(z < 3000, 1, -1))
            self.assertEqual(len(set(zip(track, charge))), 2)

    def test_a_filament_crosses_a_volume(self):
        self.write(block((9000, 6000, 4200), 600, jitter=0.3))
        for keywords in (COARSE, NODES):
            self.assertNotIn("ERROR", self.turning(keywords, (3100, 2900), 2))
            time, x, y, z, charge, track = np.loadtxt(self.folder / "tips").T
            self.assertLess(np.hypot(x - 3100 - time / 20, y - 2900).max(), 1200)
            self.assertEqual(set(zip(track, charge)), {(1, 1)})
            self.assertGreater(np.ptp(z[time == time.max()]), 3000)


class Ablation(AnatomyTest):
    def setUp(self):
        super().setUp()
        part = sheet(16000, 12000)
        part.tags = np.where(abs(part.middles()[:, 0] - 12000) < 1000, 5, 1)
        y = part.points[:, 1] / 5000
        part.points[:, 1:] = 5000 * np.column_stack([np.sin(y), 1 - np.cos(y)])
        self.write(part)
        self.across = " ".join(f"7300 {5000 * np.sin(at)} {5000 - 5000 * np.cos(at)}"
                               for at in (-0.1, 1.2, 2.5))

    def reached(self, lesion, ranks=1):
        x, time = self.columns(
            self.filled() + self.paced("x<2500") + "variable far atom x>14000\n"
            "group far variable far\ncompute fed far cardiac/connected lit\n"
            f"thermo_style custom c_fed\nrun 150\nablate all {lesion}\nrun 1500\n"
            'print "Fed $(c_fed)"', "x f_act[1]", ranks)
        self.assertEqual("Fed 0" in self.log, time[x > 14000].max() < 0)
        return x[time > 0].max()

    def test_a_thin_line_follows_a_curved_wall_and_blocks(self):
        for ranks in (1, 2):
            self.assertLess(self.reached("line 100 " + self.across, ranks), 7600)
            self.assertIn("join 2 piece", self.log)

    def test_a_wave_finds_a_gap(self):
        self.assertGreater(self.reached("line 600 " + self.across.rsplit(" ", 3)[0]), 15000)

    def test_a_tag_blocks(self):
        self.assertLess(self.reached("tag 5 type 2"), 11500)

    def test_a_lesion_that_misses_is_refused(self):
        for lesion, cause in (("tag 6", "from tag 6"), ("line 1 0 0 90000", "within the radius"),
                              ("ring 5 0 0 0 1 1 1", "at least three points")):
            self.assertIn(cause, self.launch(self.filled() + "ablate all " + lesion, 2))
