# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Cells from label images, as imaging programs save them."""
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from material_support import LMP
from PIL import Image

DECK = """units micro
dimension 2
boundary f f p
atom_style cardiac
region box block -300 6000 -300 600 -0.5 0.5
create_box 1 box
create_cells 1 labels cells.png {keywords}
pair_style cardiac/junction
pair_coeff * * {coupling}
fix cell all cardiac/cell atrial.cell courtemanche
compute q all cardiac/atom center area angle
compute j all cardiac/local junctions cell1 cell2 conductance end
variable I atom 5000*(x<700)
fix pace all cardiac/stimulus v_I 0 2000
fix act all cardiac/activation
{more}
run {steps}
write_dump all local pairs c_j[*] modify header no
write_dump all custom cells mol x c_q[2*3] f_act[1] modify header no sort 1 thresh c_q[1] == 1
"""


def bricks(rows, columns):
    """Of 50 x 8 pixels, numbered from 1 at the top left."""
    return np.kron(1 + np.arange(rows * columns).reshape(rows, columns), np.ones((8, 50), int))


def simulated(image, keywords="2", coupling="1000", more="", steps=0):
    with tempfile.TemporaryDirectory() as folder:
        image.save(Path(folder, "cells.png"))
        run = subprocess.run([LMP, "-log", "none"], cwd=folder, text=True,
                             input=DECK.format(**locals()), capture_output=True)
        if run.returncode != 0:
            raise RuntimeError(run.stdout)
        pairs = Path(folder, "pairs").read_text().splitlines()
        return (np.loadtxt(Path(folder, "cells"), ndmin=2),
                sorted([float(word) for word in line.split()] for line in pairs), run.stdout)


def greys(labels, kind=np.uint8):
    return Image.fromarray(labels.astype(kind))


class LabelImages(unittest.TestCase):
    PAIRS = [[1, 2, 1000, 1], [1, 3, 6250, 0], [2, 4, 6250, 0], [3, 4, 1000, 1]]

    def test_every_form_gives_the_same_cells(self):
        labels = bricks(2, 2)
        palette = greys(labels).convert("P")
        palette.putpalette([0, 0, 0, 9, 9, 200, 250, 0, 0, 0, 90, 0, 7, 7, 7])
        colours = np.dstack([labels * 50, labels % 2, 0 * labels])
        for image in (greys(labels), greys(labels, np.uint16), palette, greys(colours),
                      greys(colours).convert("RGBA")):
            cells, pairs, _ = simulated(image)
            np.testing.assert_allclose(cells[:, 2:4], [[1600, 0]] * 4, atol=1e-6)
            self.assertEqual(pairs, self.PAIRS, image.mode)

    def test_a_label_is_the_id(self):
        cells, _, _ = simulated(greys(15000 * bricks(2, 2), np.uint16))
        self.assertEqual(list(cells[:, 0]), [15000, 30000, 45000, 60000])

    def test_a_gap_joins_cells_across_outlines(self):
        labels = bricks(2, 2)
        labels[7:9] = labels[:, 49:51] = 0
        _, pairs, log = simulated(greys(labels))
        self.assertEqual(pairs, [])
        self.assertIn("use the keyword gap", log)
        np.testing.assert_allclose(simulated(greys(labels), "2 gap 4")[1], self.PAIRS, rtol=0.13)

    def test_a_slanted_border_has_its_true_length(self):
        y, x = np.mgrid[:60, :60] + 0.5
        for slope in (0.3, 1.0):
            _, pairs, _ = simulated(greys(1 + (y > 30.1 + slope * (x - 30))), "1 border 60")
            self.assertAlmostEqual(pairs[0][2] / 1000, np.hypot(1, slope), delta=0.03)

    def test_velocity_is_fitted_to_the_borders(self):
        cells, _, _ = simulated(greys(bricks(4, 50)), coupling="velocity 0.5 0.1", steps=6000)
        middle = cells[(cells[:, 1] > 2000) & (cells[:, 1] < 4000)]
        self.assertAlmostEqual(np.polyfit(middle[:, 4], middle[:, 1], 1)[0], 0.5, delta=0.01)

    def test_further_bonds_add_no_junction(self):
        self.assertEqual(simulated(greys(bricks(2, 2)), more="create_contacts all 30")[1],
                         self.PAIRS)

    def test_an_empty_image_is_refused(self):
        with self.assertRaisesRegex(RuntimeError, "cells.png is all background"):
            simulated(greys(0 * bricks(1, 1)))
