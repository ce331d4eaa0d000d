#!/usr/bin/python3
# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Write tests/data/references.txt: SciPy's solution of the cell models, to test the C++ against.

Run it again after changing potentials/atrial.cell.
"""

from pathlib import Path

import cells
import land
from measures import apd, at, half_relaxation, time_to_peak
from presets import preset, read_blocks
from protocol import ONSET, beat

OUTPUT = Path(__file__).resolve().parents[1] / "data" / "references.txt"
HEADER = """\
# Written by tests/reference/solve.py from potentials/atrial.cell, with SciPy's LSODA.
# Each case runs 600 ms from the model's initial state, with 2000 pA for 2 ms at t = 50 ms;
# fibroblast has no stimulus, and fibroblast_pulse has 20 pA for 20 ms.
# APD runs from the rise through -40 mV to a share of the way from the peak to the lowest voltage
# before it. time_to_peak counts from the stimulus, rt50 from the peak to half of the peak.
# at_T is the value at t = T ms of the run, and rest is V at t = 50 ms.
# pair is a myocyte with two fibroblasts at 3 nS each. sac_* is a free land cell with SLsac 1.9 um.
# Units: ms, mV, mM, kPa, um.
"""


def tension(p, trace):
    return land.tension(p, *(trace[name] for name in ("Weak", "Strong", "Zw", "Zs", "SL")))


def modified_myocytes():
    ionic = [name for name in read_blocks("modifier") if not name.startswith("sac_")]
    for name in ["none", *ionic, "af_kit+pv_kit"]:
        p = preset("courtemanche" if name == "none" else f"courtemanche+{name}")
        trace = beat(cells.myocyte(p))
        yield f"{name}.apd90", apd(trace, 90)
        yield f"{name}.apd50", apd(trace, 50)
        yield f"{name}.peak", trace["V"].max()


def free_cells():
    for name in ("land", "land_gerach"):
        p = preset(name)
        trace = beat(cells.contracting(p))
        Ta = tension(p, trace)
        yield f"{name}.apd90", apd(trace, 90)
        yield f"{name}.peak_cai", trace["Cai"].max()
        yield f"{name}.peak_ta", Ta.max()
        yield f"{name}.time_to_peak_ta", time_to_peak(trace, Ta)
        yield f"{name}.least_sl", trace["SL"].min()


def held_cells():
    p = preset("land")
    trace = beat(cells.contracting(p, held_at=1.0))
    Ta = tension(p, trace)
    yield "land_isometric.peak_ta", Ta.max()
    yield "land_isometric.time_to_peak_ta", time_to_peak(trace, Ta)
    yield "land_isometric.rt50", half_relaxation(trace, Ta)
    for stretch in (1.1, 0.9):
        trace = beat(cells.contracting(p, held_at=stretch))
        yield f"land_isometric_{stretch}.peak_ta", tension(p, trace).max()


def fibroblasts():
    p = preset("fibroblast")
    trace = beat(cells.fibroblast(p), current=0.0)
    yield "fibroblast.v_at_20", at(trace, "V", 20)
    yield "fibroblast.v_at_600", at(trace, "V", 600)
    trace = beat(cells.fibroblast(p), current=20.0, width=20.0)
    yield "fibroblast_pulse.peak", trace["V"].max()
    yield "fibroblast_pulse.v_at_100", at(trace, "V", 100)
    trace = beat(cells.with_fibroblasts(preset("courtemanche"), p, count=2, conductance=3.0))
    yield "pair.apd90", apd(trace, 90)
    yield "pair.peak", trace["V"].max()
    yield "pair.rest", at(trace, "V", ONSET)
    yield "pair.fibroblast_peak", trace["fibroblast_V"].max()


def stretch_currents():
    for name in ("sac_manchester", "sac_kit"):
        p = preset(f"land+{name}", SLsac=1.9)
        trace = beat(cells.contracting(p))
        yield f"{name}.apd90", apd(trace, 90)
        yield f"{name}.rest", at(trace, "V", ONSET)
        if p.SACions > 0:
            yield f"{name}.peak_cai", trace["Cai"].max()
            yield f"{name}.nai_at_600", at(trace, "Nai", 600)


def main():
    groups = (modified_myocytes, free_cells, held_cells, fibroblasts, stretch_currents)
    lines = [f"{name} {value:.7g}\n" for group in groups for name, value in group()]
    OUTPUT.write_text(HEADER + "".join(lines))


if __name__ == "__main__":
    main()
