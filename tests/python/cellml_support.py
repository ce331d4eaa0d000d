# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the tests of tools/import-cellml share."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests/data/cellml"
SQUID, TOY, LEAK = (DATA / f"{name}.cellml" for name in ("squid", "toy", "leak"))
TOY_FLAGS = ("--voltage", "Vm", "--capacitance", "cell.Cm", "--stimulus", "i_app",
             "--calcium", "cell.Ca")
LMP = Path(os.environ.get("CARDIAC_LMP", ROOT / "build/lmp")).resolve()
ONE_CELL = """
units micro
dimension 2
boundary f f p
atom_style cardiac
region box block 0 16 0 100 -0.5 0.5
create_box 1 box
create_cells 1 region box
"""


class FolderTest(unittest.TestCase):
    """Works in a folder that lasts for the class."""

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)

    @classmethod
    def start(cls, *command, **environment):
        return subprocess.run(list(map(str, command)), cwd=cls.folder, text=True, check=False,
                              env={**os.environ, **environment}, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=600)

    @classmethod
    def attempt(cls, source, name, *flags, **environment):
        result = cls.start(ROOT / "tools/import-cellml", source, "-o", f"{name}.cell", *flags,
                           **environment)
        if "libCellML, which does not load: libxml2.so.2" in result.stdout:
            raise unittest.SkipTest("libCellML's wheel needs libxml2.so.2, which is missing")
        return result

    @classmethod
    def imported(cls, source, name, *flags):
        result = cls.attempt(source, name, *flags)
        assert result.returncode == 0, result.stdout
        return result.stdout

    def refused(self, source, *flags):
        result = self.attempt(source, "refused", "--no-library", *flags)
        self.assertNotEqual(result.returncode, 0, result.stdout)
        self.assertNotIn("Traceback", result.stdout)
        return result.stdout

    def edited(self, source, *changes, name="edited"):
        text = source.read_text()
        for old, new in changes:
            self.assertIn(old, text)
            text = text.replace(old, new)
        path = self.folder / (name + source.suffix)
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def lammps(self, deck, *switches):
        (self.folder / "in.test").write_text(deck)
        return self.start(LMP, "-in", "in.test", "-log", "none", *switches)

    def trace(self, model, names, ms, current=2000, step=2, start=ONE_CELL, end="", switches=()):
        """Time and the named quantities each 0.1 ms, with a stimulus from 10 to 12 ms."""
        computes = "".join(f"compute a{i} all cardiac/atom {name}\n"
                           f"compute r{i} all reduce max c_a{i}\n" for i, name in enumerate(names))
        values = " ".join(f"$(c_r{i})" for i in range(len(names)))
        result = self.lammps(f"""{start}
            fix cell all cardiac/cell {model}
            fix pace all cardiac/stimulus {current} 10000 2000
            {computes}
            fix trace all print {round(100 / step)} "$(time/1000) {values}" file trace screen no
            timestep {step}
            run {round(1000 * ms / step)}
            {end}
            """, *switches)
        self.assertEqual(result.returncode, 0, result.stdout)
        return np.loadtxt(self.folder / "trace", ndmin=2).T
