# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The shipped network and data, and the parts of training."""
import unittest
from pathlib import Path

import numpy as np

from cardiac.resistance.accuracy import measure_errors
from cardiac.resistance.coefficients import PLANAR, bretherton, determinant, free_motion
from cardiac.resistance.data_file import read_data
from cardiac.resistance.fitting import Fit
from cardiac.resistance.network import inputs
from cardiac.resistance.network_file import read_network
from cardiac.resistance.sampling import Sample
from cardiac.resistance.shape import BOX_LOWER, BOX_UPPER, Shape
from cardiac.resistance.stokes import resistance
from cardiac.resistance.train_command import DEFAULT_SEED
from cardiac.resistance.training import held_out_rows, select, train
from test_resistance_solver import PARTICLES, reference

ROOT = Path(__file__).resolve().parents[2]
NETWORK, STATED_ERRORS = read_network(ROOT / "potentials/platelet.net")
DATA = read_data(ROOT / "potentials/platelet.data")
UNSEEN = read_data(ROOT / "tests/data/platelet/unseen_shapes.txt")


def columns(shapes, coefficients=()):
    table = dict(zip(Shape._fields, np.array(shapes).T))
    if coefficients:
        table |= {name: np.array([row[name] for row in coefficients]) for name in coefficients[0]}
    return table


def shapes_of(data):
    return [Shape(*row) for row in zip(*(data[name] for name in Shape._fields))]


def distinct(data):
    """The shapes, without regard to which face is on top."""
    return {(*shape[:3], *sorted(shape[3:])) for shape in shapes_of(data)}


class ShippedNetwork(unittest.TestCase):
    def assert_predicts(self, exact):
        found = NETWORK.predict(exact)
        for name in "Kx", "Ky", "Qz":
            np.testing.assert_allclose(found[name], exact[name], rtol=5e-4, err_msg=name)
        np.testing.assert_allclose(found["Hz"], exact["Hz"], rtol=2e-3)
        for name in "Cz", "Gx", "Gy":
            np.testing.assert_allclose(found[name], exact[name], atol=1e-3, err_msg=name)
        np.testing.assert_allclose(free_motion(found)["period"], free_motion(exact)["period"],
                                   rtol=3e-3)

    def test_five_particles(self):
        self.assert_predicts(columns(list(PARTICLES), [reference(shape) for shape in PARTICLES]))

    def test_fresh_shapes_inside_and_on_the_edges(self):
        shapes = Sample(8, 311, False).shapes() + Sample(12, 312, False, faces=0.6).shapes()
        shapes = [shape for shape in shapes if shape not in Sample(0, 0).shapes()]  # no corners
        exact = columns(shapes, [resistance(shape) for shape in shapes])
        self.assertFalse(distinct(exact) & distinct(DATA))
        self.assert_predicts(exact)

    def test_stored_unseen_shapes(self):
        self.assertFalse(distinct(UNSEEN) & distinct(DATA))
        self.assert_predicts(UNSEEN)

    def test_corners(self):
        self.assert_predicts({name: column[:32] for name, column in DATA.items()})

    def test_every_shape_dissipates_and_tumbles(self):
        found = NETWORK.predict(columns(Sample(5000, 313, faces=0.4).shapes()))
        self.assertGreater(determinant(found).min(), 0)
        self.assertLess(np.abs(bretherton(found)).max(), 1)

    def test_range_is_the_box(self):
        self.assertEqual((NETWORK.lower, NETWORK.upper), (BOX_LOWER, BOX_UPPER))

    def test_stated_errors_are_true(self):
        exact = select(DATA, held_out_rows(DATA, DEFAULT_SEED))
        found = NETWORK.predict(exact)
        found, exact = found | free_motion(found), exact | free_motion(exact)
        self.assertEqual(set(STATED_ERRORS), {*PLANAR, "r", "period"})
        for name, stated in STATED_ERRORS.items():
            errors = np.abs(found[name] - exact[name])
            if name[0] not in "CGH":
                errors *= 100 / exact[name]
            np.testing.assert_allclose(stated, (errors.mean(), errors.max()), rtol=1e-3,
                                       err_msg=name)


class ShippedData(unittest.TestCase):
    def test_shapes_are_those_of_the_documented_seed(self):
        self.assertEqual(shapes_of(DATA), Sample(2000, 1, faces=0.25).shapes())

    def test_rows_are_what_the_solver_gives(self):
        for data, row in (DATA, 1), (DATA, 1000), (DATA, -1), (UNSEEN, -1):
            solved = resistance(shapes_of(data)[row])
            np.testing.assert_allclose([data[name][row] for name in PLANAR],
                                       [solved[name] for name in PLANAR], rtol=1e-7, atol=1e-8)


class Sampling(unittest.TestCase):
    def test_corners_come_first(self):
        corners = Sample(3, 1).shapes()[:32]
        self.assertEqual(len(set(corners)), 32)
        for values, *bounds in zip(zip(*corners), BOX_LOWER, BOX_UPPER):
            self.assertEqual(set(values), set(bounds))

    def test_draws_are_uniform_and_independent(self):
        fractions = ((np.array(Sample(10000, 5, False).shapes()) - BOX_LOWER)
                     / np.subtract(BOX_UPPER, BOX_LOWER))
        np.testing.assert_allclose(np.sort(fractions, axis=0).T,
                                   np.tile(np.linspace(0, 1, 10000), (5, 1)), atol=0.02)
        np.testing.assert_allclose(np.corrcoef(fractions.T), np.eye(5), atol=0.04)

    def test_faces_is_the_chance_of_a_bound(self):
        shapes = np.array(Sample(4000, 5, False, faces=0.3).shapes())
        for bound in BOX_LOWER, BOX_UPPER:
            np.testing.assert_allclose((shapes == bound).mean(axis=0), 0.15, atol=0.02)

    def test_seed_decides_and_count_only_extends(self):
        self.assertEqual(Sample(5, 1).shapes(), Sample(9, 1).shapes()[:37])
        self.assertFalse(set(Sample(9, 1, False).shapes()) & set(Sample(9, 2, False).shapes()))


class Training(unittest.TestCase):
    def test_split_keeps_mirror_images_together_and_corners_in_the_fit(self):
        mirrored = DATA | {"alpha_top": DATA["alpha_bot"], "alpha_bot": DATA["alpha_top"]}
        both = {name: np.concatenate([DATA[name], mirrored[name]]) for name in DATA}
        held_out = held_out_rows(both, 4)
        self.assertFalse(distinct(select(both, held_out)) & distinct(select(both, ~held_out)))
        self.assertAlmostEqual(held_out.mean(), 0.2, delta=0.01)
        self.assertFalse(held_out[:32].any())

    def test_held_out_values_do_not_reach_the_network(self):
        held_out = held_out_rows(UNSEEN, 1)
        spoiled = UNSEEN | {name: UNSEEN[name] * (1 + held_out) for name in PLANAR}
        first, second = (train(data, held_out, 1, [6], 20).predict(UNSEEN)
                         for data in (UNSEEN, spoiled))
        np.testing.assert_equal(first, second)

    def test_nearly_symmetric_shapes_do_not_spoil_the_fit(self):
        data = {name: column[:200].copy() for name, column in DATA.items()}
        symmetric = data["alpha_top"] == data["alpha_bot"]
        data["alpha_top"][symmetric] += 1e-12
        data["Cz"][symmetric] = 1e-6
        network = train(data, held_out_rows(data, 1), 1, [16], 300)
        errors = measure_errors(network, UNSEEN)
        self.assertLess(errors["Cz"].largest, 0.02)
        self.assertLess(errors["Qz"].mean, 0.5)

    def test_gradient_matches_differences(self):
        generator = np.random.default_rng(0)
        targets = generator.normal(size=(60, 3))
        targets[::7, 1] = np.nan
        fit = Fit(inputs(UNSEEN), targets, [4, 3])
        weights = fit.initial_weights(generator)
        differences = [(fit.log_loss(weights + step)[0] - fit.log_loss(weights - step)[0]) / 2e-5
                       for step in 1e-5 * np.eye(len(weights))]
        np.testing.assert_allclose(fit.log_loss(weights)[1], differences, atol=1e-7)
