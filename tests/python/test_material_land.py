# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The examples that solve the benchmarks of Land et al. (2015)."""
import numpy as np
from material_support import SLOW, DeckTest, figure


class LandTest(DeckTest):
    def test_beam(self):
        cases = [{"across": 4}]
        if SLOW:
            cases += [{"across": 3}, {"across": 6},
                      {"across": 5, "aspect": 2, "discs": 3, "packing": "random 7"}]
        for case in cases:
            _, height, error = self.example("in.beam", **case)
            figure(f"{case}: z {height}, {error:+}%")
            with self.subTest(**case):
                self.assertLess(abs(height - 4.169), 0.05 * 3.169)

    def errors(self, problem):
        """Of the cavity in percent, and of the inner and the outer apex in mm."""
        found = []
        for radius in (400, 283, 200) if SLOW else (700, 480):
            found.append(self.example("in.ventricle", problem=problem, radius=radius)[-3:])
            figure(f"problem {problem}, radius {radius}: {found[-1]}")
        found = np.abs(found)
        if SLOW or problem == 3:  # with two cells through the wall, chance rules problem 2
            self.assertLess(found[-1, 0], found[0, 0])
        return found[-1]

    def test_inflation(self):
        np.testing.assert_array_less(self.errors(2), [3, 0.2, 0.2] if SLOW else [3, 0.6, 0.3])

    def test_contraction(self):
        np.testing.assert_array_less(self.errors(3), [3, 0.4, 0.4] if SLOW else [8, 0.7, 0.4])
