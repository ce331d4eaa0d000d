# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Runs decks with a material, and states its laws a second time, from their energies alone."""
import os
import re
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
LMP = Path(os.environ.get("CARDIAC_LMP", ROOT / "build/lmp")).resolve()
SLOW = bool(os.environ.get("CARDIAC_SLOW_TESTS"))


class DeckTest(unittest.TestCase):
    """Each test has a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def lmp(self, deck, *arguments):
        done = subprocess.run([LMP, "-log", "none", *map(str, arguments)], input=deck, text=True,
                              cwd=self.folder, capture_output=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout[-3000:] + done.stderr)
        self.assertEqual(re.findall("WARNING.*", done.stdout), [])
        return done.stdout

    def example(self, name, **variables):
        variables["examples"] = ROOT / "examples"
        words = [word for name, value in variables.items() for word in ("-var", name, value)]
        return results(self.lmp("", "-in", ROOT / "examples/heart" / name, *words))

    def cells(self):
        """What save_cells wrote, with a row for each column."""
        return np.loadtxt(self.folder / "cells.dump", skiprows=9).T[1:]

    def mesh(self, name, points, elements, kind):
        """As openCARP's files, with no fibres."""
        np.savetxt(self.folder / f"{name}.pts", points, "%.6f", header=str(len(points)),
                   comments="")
        np.savetxt(self.folder / f"{name}.elem", elements, kind + " %d" * len(elements[0]),
                   header=str(len(elements)), comments="")


def save_cells(names, more=""):
    return (f"compute saved all cardiac/atom center {names}\n"
            f"dump saved all custom 1 cells.dump c_saved[*] {more}\n"
            "dump_modify saved thresh c_saved[1] > 0.5 format float %.12g sort id\nrun 0\n")


def results(log):
    """The numbers of the last line that starts with Result."""
    line = re.findall(r"Result[: ].*", log)[-1]
    return [float(word) for word in re.findall(r"(?<![\w.])[-+]?\d+\.?\d*(?:e[-+]?\d+)?", line)]


def figure(text):
    """For doc/validation.rst."""
    print(f"\n  {text}", end=" ", flush=True)


@dataclass
class Guccione:
    c: float
    bf: float
    bt: float
    bfs: float

    def __str__(self):
        return f"guccione {self.c} {self.bf} {self.bt} {self.bfs}"

    def energy(self, gradient):
        strain = (gradient.T @ gradient - np.eye(3)) / 2
        weights = np.full((3, 3), float(self.bt))
        weights[0, :] = weights[:, 0] = self.bfs
        weights[0, 0] = self.bf
        return self.c / 2 * np.expm1(np.sum(weights * strain**2))


@dataclass
class Holzapfel:
    a: float
    b: float
    af: float
    bf: float
    dispersion: float = 0

    def __str__(self):
        return f"holzapfel {self.a} {self.b} {self.af} {self.bf} dispersion {self.dispersion}"

    def energy(self, gradient):
        first, fourth = np.sum(gradient**2), np.sum(gradient[:, 0]**2)
        pull = max(self.dispersion * first + (1 - 3 * self.dispersion) * fourth - 1, 0)
        return (self.a / (2 * self.b) * np.expm1(self.b * (first - 3))
                + self.af / (2 * self.bf) * np.expm1(self.bf * pull**2))


def slope(function, at):
    return (function(at + 1e-6) - function(at - 1e-6)) / 2e-6


def cauchy_stress(law, gradient):
    """At constant volume, and with no stress along z."""
    units = np.eye(9).reshape(9, 3, 3)
    piola = [slope(lambda by: law.energy(gradient + by * unit), 0) for unit in units]
    stress = np.reshape(piola, (3, 3)) @ gradient.T
    return stress - stress[2, 2] * np.eye(3)
