#!/usr/bin/env python3
# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Paces a strip from Python as fast as it will follow: each pulse waits for its far end to recover.

    PYTHONPATH=../build/python python3 steer.py
"""
from pathlib import Path
from typing import Any

from lammps import LMP_STYLE_ATOM, LMP_TYPE_ARRAY, lammps

EXAMPLES = Path(__file__).resolve().parent
EXCITED_MV, RECOVERED_MV = -40.0, -72.0
BEATS = 3


def voltage_at_base(lmp: Any) -> float:
    """The mean voltage of the strip's lowest cells, from LAMMPS's own per-atom arrays."""
    discs = lmp.extract_setting("nlocal")
    state = lmp.extract_compute("state", LMP_STYLE_ATOM, LMP_TYPE_ARRAY)
    position = lmp.extract_atom("x")
    lowest = [state[i][0] for i in range(discs) if position[i][1] < 60]
    return float(sum(lowest) / len(lowest))


def run_until(lmp: Any, excited: bool) -> float:
    """Runs 1 ms at a time until the base is excited, or has recovered. Returns the time in ms."""
    for _ in range(1000):
        lmp.command("run 250 pre no post no")
        voltage = voltage_at_base(lmp)
        if voltage > EXCITED_MV if excited else voltage < RECOVERED_MV:
            return float(lmp.get_thermo("time") / 1000)
    raise SystemExit("The strip did not follow")


def main() -> None:
    lmp = lammps(cmdargs=["-screen", "none", "-log", "none", "-var", "changes", "every 1"])
    lmp.file(str(EXAMPLES / "strip-cells.inc"))
    lmp.file(str(EXAMPLES / "strip.inc"))
    now = 0.0
    for beat in range(1, BEATS + 1):
        lmp.command(f"fix pace top cardiac/stimulus 3000 {1000 * now} 2000")
        start = run_until(lmp, excited=True)
        now = run_until(lmp, excited=False)
        print(f"Result: beat {beat} reaches the base at {start:.0f} ms "
              f"and lasts {now - start:.0f} ms")
    lmp.close()


if __name__ == "__main__":
    main()
