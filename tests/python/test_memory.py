# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The peak memory of a sheet with the full model, and with electrics alone."""
import os
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LMP = Path(os.environ.get("CARDIAC_LMP", ROOT / "build/lmp")).resolve()


def peak_bytes(columns, rows, settings):
    sizes = {"columns": columns, "rows": rows, "lead": 1, "steps": 1, **settings}
    command = [str(LMP), "-log", "none", "-in", str(ROOT / "bench/in.tissue")]
    for name, value in sizes.items():
        command += ["-var", name, str(value)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{' '.join(command)} failed")
    return 1024 * usage.ru_maxrss


class MemoryTest(unittest.TestCase):
    def test_a_further_cell(self):
        # Huge pages round each array up, which is worth some 0.1 kB at these sizes.
        for settings, most in (({}, 3900), ({"discs": "positions"}, 3000),
                               ({"mechanics": 0}, 2600)):
            each = (peak_bytes(1000, 300, settings) - peak_bytes(1000, 100, settings)) / 200000
            self.assertGreater(each, 2000, settings)
            self.assertLess(each, most, settings)
