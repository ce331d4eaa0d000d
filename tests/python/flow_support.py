# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the flow solver's tests share. Its files are read here without any of its code."""
import base64
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "tools" / "platelet-flow"
MESHES = ROOT / "tests" / "data" / "flow"


def read_snapshot(path):
    """The arrays of a .vtu file, by name."""
    arrays = {}
    for element in ElementTree.parse(path).iter("DataArray"):
        data = base64.b64decode(element.text)
        assert int.from_bytes(data[:4], "little") == len(data) - 4
        values = np.frombuffer(data[4:], element.get("type").lower())
        components = int(element.get("NumberOfComponents", 1))
        arrays[element.get("Name")] = values.reshape(-1, components) if components > 1 else values
    return arrays


def read_series(path):
    """The times and the snapshots of a .pvd file."""
    entries = list(ElementTree.parse(path).iter("DataSet"))
    return ([float(entry.get("timestep")) for entry in entries],
            [read_snapshot(path.parent / entry.get("file")) for entry in entries])


def figures(output):
    """The printed lines of the form 'name = number'."""
    return {name: float(value) for name, value in re.findall(r"^([\w ]+) = (\S+)$", output, re.M)}


class FlowTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def launch(self, *arguments):
        return subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, text=True,
                              capture_output=True, timeout=1800)

    def solve(self, *arguments):
        result = self.launch(*arguments)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def assert_close(self, values, expected, tolerance):
        np.testing.assert_allclose(values, expected, rtol=0, atol=tolerance)

    def assert_within(self, values, intervals):
        for name, (low, high) in intervals.items():
            self.assertTrue(low <= values[name] <= high, f"{name} = {values[name]}")
