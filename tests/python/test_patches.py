# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Fillings that the ranks share, patch by patch."""
import re

import numpy as np
from anatomy_support import AnatomyTest, Part, block, sheet
from scipy.spatial import cKDTree

SMALL = "length 300 radius 53 discs 4"
STATE = "compute state all cardiac/atom center meshtag\nrun 0"


def field(keywords, degrees="30+y/100"):
    return ("units micro\ndimension 2\nboundary f f p\natom_style cardiac\n"
            "region box block -50 2550 -50 2050 -0.5 0.5\ncreate_box 2 box\n"
            f"region part block 0 2500 0 2000 INF INF\nvariable turn atom {degrees}\n"
            f"create_cells 1 region part fiber v_turn {keywords}\ncreate_contacts all 1\n")


class Patches(AnatomyTest):
    def logged(self, pattern):
        return float(re.search(pattern, self.log)[1])

    def test_any_number_of_ranks_makes_the_same_tissue(self):
        self.write(sheet(9000, 6000, wobble=4), sheet(3000, 3000, tag=2).moved(0, 0, 4000),
                   lines=[(3, 75), (40, 86), (86, 87), (87, 80)],
                   more_points=[(4000, 3000, 1500), (3000, 3000, 3000)])
        for deck in (self.filled(SMALL + " tag 2 2 patch 500"), field("patch 500"),
                     self.filled(SMALL + " links near patch 500", 5)):
            found = []
            for ranks in (1, 3):
                found.append(self.columns(deck + STATE, "mol type x y z radius mass", ranks))
                found.append(re.search(r"Bonded.*", self.log)[0])
                self.assertGreater(self.logged(r"in (\d+) patches"), 3)
            np.testing.assert_array_equal(found[0], found[2])
            self.assertEqual(found[1], found[3])

    def test_discs_keep_their_distance(self):
        for degrees in ("0", "90", "30+y/100"):
            self.columns(field("patch 500", degrees) + "write_dump all custom discs.dump mol x y\n"
                         + STATE, "x")
            self.assertNotIn("WARNING: The cells form", self.log)
            discs = np.loadtxt(self.folder / "discs.dump", skiprows=9)
            pairs = cKDTree(discs[:, 1:]).query_pairs(7.99, output_type="ndarray")
            self.assertFalse((discs[pairs[:, 0], 0] != discs[pairs[:, 1], 0]).any())

    def test_seams_do_not_slow_a_wave_on_a_mesh(self):
        for wobble in (0, 4):
            self.write(sheet(14000, 12000, wobble=wobble))
            for degrees, speed in ((0, 0.9), (90, 0.45)):
                found = self.plane_speed(SMALL + " patch 500", degrees, speed, step=10)
                self.assertAlmostEqual(found, 1, delta=0.035)

    def test_seams_do_not_slow_a_wave_in_a_fibre_field(self):
        for degrees in ("0", "90", "30+y/100"):
            times = [self.columns(field(keywords, degrees) + self.paced("x<300", "400", 10)
                                  + "run 5000", "x f_act[1]") for keywords in ("", "patch 500")]
            whole, patched = (np.median(time[x > 2300]) for x, time in times)
            self.assertGreater(whole, 0)
            self.assertAlmostEqual(patched / whole, 1, delta=0.08)

    def test_lines_and_cables_join_far_patches(self):
        way = np.linspace((6000, 4000, 0), (0, 0, 3000), 27)[1:-1]
        cable = [34, *range(70, 95), 35]
        for lines, more in (([(34, 35)], []), (list(zip(cable, cable[1:])), way)):
            self.write(sheet(6000, 4000), sheet(6000, 4000, tag=2).moved(0, 0, 3000),
                       lines=lines, more_points=more)
            deck = self.paced("(x<1000)&&(z<100)", step=10) + "run 5000"
            whole, patched = (self.columns(self.filled(SMALL + keywords) + deck, "z f_act[1]")[1]
                              for keywords in ("", " patch 500"))
            self.assertIn(" 1 island", self.log)
            self.assertGreater(patched.min(), 0)
            self.assertAlmostEqual(patched.max() / whole.max(), 1, delta=0.05)

    def test_a_closed_wall_and_a_volume_are_filled_as_densely(self):
        flat = sheet(18850, 8000, 500)
        turn = flat.points[:, 0] / 3000
        tube = Part(np.column_stack([3000 * np.cos(turn), 3000 * np.sin(turn), flat.points[:, 1]]),
                    flat.elements, np.tile([0.0, 0.0, 1.0], (len(flat.elements), 1)))
        for part, least in ((tube, 0.97), (block((4000, 2400, 1600), 800), 0.85)):
            self.write(part)
            densities = []
            for keywords in ("", " patch 1000"):
                self.columns(self.filled(SMALL + keywords) + STATE, "x")
                self.assertIn(" 1 island", self.log)
                densities.append(self.logged(r"packing density (\S+)"))
            self.assertGreater(densities[1], least * densities[0])

    def test_bad_requests(self):
        self.write(sheet(3000, 3000))
        huge = field("").replace("2550", "3e7").replace("2500", "3e7")
        for deck, cause in ((field("patch 3"), "the cells of a patch"),
                            (self.filled("packing nodes patch 500"), "patches are for cells that"),
                            (huge.replace("v_turn", "v_turn patch no"), "patch no"),
                            (huge.replace("2050", "1e5").replace("2000", "1e5"), "Are its lengths"),
                            (huge.replace("2050", "2e4").replace("2000", "2e4"), "holds more")):
            self.assertIn(cause, self.launch(deck))
