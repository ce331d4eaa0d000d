# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Inflated spheres against their exact solutions."""
import numpy as np
from material_support import (SLOW, DeckTest, Guccione, Holzapfel, figure, results, save_cells,
                              slope)
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.spatial import ConvexHull

RADIUS = 10000.0
ISOTROPIC = [(Guccione(10, 1, 1, 1), 1.0), (Guccione(2, 8, 8, 8), 4.0),
             (Holzapfel(2.92, 5.6, 0, 1), 3.0)]  # with a pressure for a wall of R / 3


def energy_slope(law, stretch):
    return slope(lambda s: law.energy(np.diag([s, s, s**-2])), stretch)


def thick_stretch(law, pressure, wall):
    """At the inside, from Ogden's integral over the stretch through the wall."""
    def needed(inner):
        outer = (1 + (inner**3 - 1) / (1 + wall / RADIUS)**3)**(1 / 3)
        return quad(lambda s: energy_slope(law, s) / (s**3 - 1), outer, inner)[0]

    return brentq(lambda inner: needed(inner) - pressure, 1.001, 1.6)


def thin_stretch(law, pressure, wall):
    return brentq(lambda s: wall / RADIUS * energy_slope(law, s) / s**2 - pressure, 1.001, 1.6)


def globe(count=3000):
    """Fibonacci's points, and triangles of either orientation."""
    height, turn = 1 - (2 * np.arange(count) + 1) / count, np.arange(count) * np.pi * (3 - 5**0.5)
    level = np.sqrt(1 - height**2)
    points = RADIUS * np.column_stack([level * np.cos(turn), level * np.sin(turn), height])
    return points, ConvexHull(points).simplices


SPACE = """
units micro
boundary f f f
atom_style cardiac
region box block -25000 25000 -25000 25000 -25000 25000
create_box 1 box
"""


def inflation(law, lining, pressure, step):
    return f"""
pair_style cardiac/material
pair_coeff * * {law}
variable pressure equal {pressure}*ternary(time<10000,sin(PI*time/20000)^2,1)
fix move all cardiac/clump drag 1e-3
fix cavity all cardiac/cavity {lining} pressure v_pressure
timestep {step}
run 0
variable before equal $(f_cavity[1])
run {round(26000 / step)}
print "Result $((f_cavity[1]/v_before)^(1/3))"
"""


def thin_wall(radius, wall):
    return (f"{SPACE}create_cells 1 mesh globe fiber 30 elevation 20 wall {wall} radius {radius} "
            f"length {5 * radius} discs 4\ncreate_contacts all {radius}\n")


class SphereTest(DeckTest):
    def setUp(self):
        super().setUp()
        self.mesh("globe", *globe(), "Tr")

    def compare(self, name, stretch, exact):
        error = (stretch - 1) / (exact - 1) - 1
        figure(f"{name}: stretch {exact:.3f}, error {error:+.2%}")
        with self.subTest(name):
            self.assertLess(abs(error), 0.03)

    def test_thick(self):
        wall = RADIUS / 3
        shapes = {400: "discs 1", 280: "length 1120 discs 3 packing random 3"}
        for radius in shapes if SLOW else (400,):
            shape = f"radius {radius} {shapes[radius]}"
            for law, pressure in ISOTROPIC if SLOW else ISOTROPIC[1:2]:
                log = self.lmp(SPACE + f"""
region inner sphere 0 0 0 {RADIUS} side out
region outer sphere 0 0 0 {RADIUS + wall}
region wall intersect 2 inner outer
create_cells 1 region wall {shape}
create_contacts all 300
""" + inflation(law, "globe", pressure, radius / 100))
                self.compare(f"{law}, {shape}", results(log)[0], thick_stretch(law, pressure, wall))

    def test_thin(self):
        for radius in (400, 200, 100) if SLOW else (400,):
            for (law, pressure), wall in zip(ISOTROPIC, (200, 500, 50)):
                pressure *= 3 * wall / RADIUS
                log = self.lmp(thin_wall(radius, wall)
                               + inflation(law, "mesh", pressure, radius / 40))
                self.compare(f"{law}, wall {wall}, radius {radius}", results(log)[0],
                             thin_stretch(law, pressure, wall))

    def test_unloading_finds_the_sphere_that_inflates_to_the_image(self):
        law, pressure, wall = Guccione(2, 8, 8, 8), 0.6, 500
        log = self.lmp(thin_wall(400, wall) + f"""
pair_style cardiac/material
pair_coeff * * {law}
fix move all cardiac/clump drag 1e-3
fix cavity all cardiac/cavity mesh pressure {pressure}
timestep 8
unload_cells 2500 5
variable loaded equal $(f_cavity[1])
fix cavity all cardiac/cavity mesh pressure 0
run 6000
{save_cells("territory strain")}
print "Result $(v_loaded) $((v_loaded/f_cavity[1])^(1/3))"
""")
        loaded, stretch = results(log)
        self.assertAlmostEqual(loaded / (4 / 3 * np.pi * RADIUS**3), 1, delta=0.005)
        volume, strain = self.cells()[:2]
        self.assertAlmostEqual(volume.sum() / (4 * np.pi * RADIUS**2 * wall), 1, delta=0.01)
        self.assertLess(np.abs(strain).max(), 0.01)
        # The wall's volume is that of the image, so it is thicker on the smaller sphere.
        exact = brentq(lambda s: thin_stretch(law, pressure, wall * s**3) - s, 1.05, 1.3)
        self.compare("unloaded", stretch, exact)
