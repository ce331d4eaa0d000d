# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The Stokes solver against exact solutions, independent values and identities."""
import math
import unittest

import numpy as np
from scipy.integrate import quad

from cardiac.resistance.coefficients import PLANAR
from cardiac.resistance.refinement import refined_resistance, with_motion
from cardiac.resistance.shape import Shape
from cardiac.resistance.stokes import RESOLUTIONS, loads, resistance

VISCOSITY = 3

# The five particles of Table 2 of Minakowska, Richter and Sager. The values, for VISCOSITY, are
# from a boundary-integral program that shares no code with ours: Kx Ky Qz Cz Gx Gy Hz, B bx by r.
PARTICLES = {
    Shape(3.0, 0.5, 3.0, 1.0, 1.0): (54.6496, 72.7773, 112.198, 0, 0, 0, 106.134,
                                     0.945946, 0, 0, 6),
    Shape(3.1, 0.8, 2.5, 1.7, 1.7): (57.8042, 69.4325, 118.352, 0, 0, 0, 87.5253,
                                     0.739532, 0, 0, 2.58428),
    Shape(2.7, 0.2, 3.2, 0.3, 0.3): (49.8831, 70.8113, 90.2666, 0, 0, 0, 89.7456,
                                     0.994227, 0, 0, 18.5865),
    Shape(3.1, 0.7, 2.8, 0.3, 1.7): (56.3019, 72.2535, 119.838, 2.72761, -7.35011, 1.61767, 105.092,
                                     0.880891, -0.173224, 0.0223888, 3.97384),
    Shape(2.8, 0.3, 3.1, 1.7, 0.3): (51.7636, 71.0745, 96.4681, -0.527734, 2.81321, -0.285629,
                                     93.8380, 0.973088, 0.0642681, -0.00401873, 8.56245)}
LOPSIDED = Shape(3.1, 0.7, 2.8, 0.3, 1.7)
LOPSIDED_OUT_OF_PLANE = {"Kz": 57.4102, "Qx": 104.077, "Qy": 135.419, "Cx": -2.89156,
                         "Gz": -7.4856, "Gyz": 1.66368, "Hx": -88.5551, "Hy": -13.7502}


def reference(shape):
    """A particle of PARTICLES, by name and divided by the viscosity."""
    values = PARTICLES[shape]
    return ({name: value / VISCOSITY for name, value in zip(PLANAR, values)}
            | dict(zip(("B", "bx", "by", "r"), values[len(PLANAR):])))


def exact_ellipsoid(*widths):
    """Oberbeck's drag and Jeffery's torques, from their elliptic integrals."""
    squares = np.array(widths) ** 2 / 4

    def integral(factor):
        return quad(lambda t: factor(t) / math.sqrt(np.prod(squares + t)), 0, np.inf)[0]

    terms = [integral(lambda t: square / (square + t)) for square in squares]
    exact = dict.fromkeys(("Cz", "Gx", "Gy", "Cx", "Gz", "Gyz"), 0)
    for i, axis in enumerate("xyz"):
        j, k = (i + 1) % 3, (i + 2) % 3
        exact["K" + axis] = 16 * math.pi / (integral(lambda t: 1) + terms[i])
        exact["Q" + axis] = 16 * math.pi / 3 * (squares[j] + squares[k]) / (terms[j] + terms[k])
        exact["H" + axis] = 16 * math.pi / 3 * (squares[j] - squares[k]) / (terms[j] + terms[k])
    return exact


class SolverTest(unittest.TestCase):
    def assert_close(self, found, expected, relative=2e-5, absolute=1e-4):
        for name, value in expected.items():
            with self.subTest(name):
                self.assertAlmostEqual(found[name], value,
                                       delta=max(relative * abs(value), absolute))


class ExactSolutions(SolverTest):
    def test_sphere(self):
        radius = 1.5
        expected = {name + axis: value for axis in "xyz" for name, value in
                    (("K", 6 * math.pi * radius), ("Q", 8 * math.pi * radius**3), ("H", 0))}
        self.assert_close(with_motion(resistance(Shape(3, 3, 3, 1, 1))),
                          expected | {"r": 1, "period": 4 * math.pi}, absolute=5e-4)

    def test_oblate_spheroid(self):
        a, c = 1.5, 0.25
        e = math.sqrt(1 - (c / a) ** 2)
        arc, product, factor = math.asin(e), e * c / a, math.pi * a * e**3
        expected = {"Kx": 16 * factor / ((1 + 2 * e**2) * arc - product),
                    "Ky": 8 * factor / ((2 * e**2 - 1) * arc + product),
                    "Qz": 16 / 3 * factor * a**2 * (2 - e**2) / (product + (2 * e**2 - 1) * arc),
                    "Qy": 16 / 3 * factor * a**2 / (arc - product), "r": a / c}
        self.assert_close(with_motion(resistance(Shape(3, 0.5, 3, 1, 1))), expected)

    def test_triaxial_ellipsoids(self):
        for widths in (3.5, 0.15, 2.5), (2.5, 1, 3.5):
            with self.subTest(widths):
                self.assert_close(with_motion(resistance(Shape(*widths, 1, 1))),
                                  exact_ellipsoid(*widths) | {"r": widths[0] / widths[1]})

    def test_refinement_bounds_the_error_far_outside_the_box(self):
        found, change = refined_resistance(Shape(1, 6, 2, 1, 1))
        self.assertLess(change, 1e-4)
        self.assert_close(found, exact_ellipsoid(1, 6, 2), relative=change, absolute=0)


class IndependentValues(SolverTest):
    def test_five_particles(self):
        for shape in PARTICLES:
            with self.subTest(shape):
                self.assert_close(with_motion(resistance(shape)), reference(shape))

    def test_out_of_plane_coefficients(self):
        self.assert_close(resistance(LOPSIDED), {name: value / VISCOSITY for name, value
                                                 in LOPSIDED_OUT_OF_PLANE.items()})


class Identities(SolverTest):
    @classmethod
    def setUpClass(cls):
        cls.base = resistance(LOPSIDED)

    def test_reciprocity(self):
        found = loads(LOPSIDED, RESOLUTIONS[0])
        self.assertAlmostEqual(found["Tz", "1,0,0"], found["Fx", "-y,x,0"], delta=1e-4)
        self.assertAlmostEqual(found["Tx", "0,0,1"], found["Fz", "0,-z,y"], delta=1e-4)

    def test_turning_over_negates_c_and_g(self):
        found = resistance(LOPSIDED._replace(alpha_top=1.7, alpha_bot=0.3))
        self.assert_close(found, {name: -value if name[0] in "CG" else value
                                  for name, value in self.base.items()}, 1e-9, 0)

    def test_swapping_x_and_z(self):
        found, c = resistance(LOPSIDED._replace(Lx=2.8, Lz=3.1)), self.base
        self.assert_close(found, {"Kx": c["Kz"], "Ky": c["Ky"], "Qz": c["Qx"], "Cz": -c["Cx"],
                                  "Gx": c["Gz"], "Gy": c["Gyz"], "Hz": -c["Hx"]})

    def test_scaling(self):
        powers = {"Kx": 1, "Ky": 1, "Cz": 2, "Gx": 2, "Gy": 2, "Qz": 3, "Hz": 3}
        self.assert_close(resistance(LOPSIDED.scaled(1e-3)),
                          {name: self.base[name] * 1e-3**power for name, power in powers.items()},
                          1e-8, 0)

    def test_another_reference_point(self):
        s, c = 0.3, self.base

        class Lowered(Shape):
            def surface(self, polar, azimuth):
                x, y, z = super().surface(polar, azimuth)
                return x, y - s, z

        expected = {("Fx", "-y,x,0"): c["Cz"] + s * c["Kx"],
                    ("Tz", "-y,x,0"): c["Qz"] + 2 * s * c["Cz"] + s**2 * c["Kx"],
                    ("Fx", "y,x,0"): c["Gx"] - s * c["Kx"],
                    ("Fy", "x,-y,0"): c["Gy"] + s * c["Ky"],
                    ("Tz", "y,x,0"): c["Hz"] + s * (c["Gx"] - c["Cz"]) - s**2 * c["Kx"]}
        self.assert_close(loads(Lowered(*LOPSIDED), RESOLUTIONS[0]), expected)


class Refinement(SolverTest):
    def test_extreme_corners_are_resolved(self):
        for shape in Shape(3.5, 0.15, 2.5, 0.2, 0.2), Shape(2.5, 1, 3.5, 0.2, 2):
            with self.subTest(shape):
                self.assert_close(with_motion(resistance(shape)),
                                  with_motion(resistance(shape, RESOLUTIONS[1])), absolute=2e-4)

    def test_error_falls_with_resolution(self):
        exact = exact_ellipsoid(3, 0.4, 2)["Qz"]
        coarse, fine = (abs(resistance(Shape(3, 0.4, 2, 1, 1), resolution)["Qz"] - exact)
                        for resolution in RESOLUTIONS[:2])
        self.assertLess(fine, coarse / 20)
