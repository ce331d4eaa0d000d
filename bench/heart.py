# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Benchmarks of the material: a beat of the atrium, its memory, and a static problem."""
import argparse
import json
import re
import tempfile
import time
from pathlib import Path

from timing import HERE, Deck, output_of, report

EXAMPLES = HERE.parent / "examples"
LAND_3 = (1795.9, -12.347, -15.452)  # the cavity in mm3, and the apex in mm


def example(lmp: Path, name: str, ranks: int = 1, **variables: object) -> Deck:
    return Deck(lmp, EXAMPLES / "heart" / name, {"examples": EXAMPLES, **variables}, ranks=ranks)


def cells_in(output: str) -> int:
    return int(re.findall(r"Created (\d+) cells", output)[0])


def atrium(options: argparse.Namespace) -> None:
    """The example's last beat on two ranks. Its files stay in results/atrium."""
    folder = HERE.parent / "results" / "atrium"
    folder.mkdir(parents=True, exist_ok=True)
    output = output_of(example(options.lmp, "in.atrium", 2).command(), str(folder))
    seconds, steps = re.findall(r"Loop time of (\S+) on \d+ procs for (\d+)", output)[-1]
    cells = cells_in(output)
    report("Two ranks", {
        "stock LAMMPS, passive": Deck(options.lmp, HERE / "in.stock", ranks=2)(),
        f"the atrium, {cells} cells": 1e9 * float(seconds) / int(steps) / cells})
    print(f"  A beat of 0.8 s takes {float(seconds):.0f} s", *re.findall("Result.*", output),
          sep="\n  ")


def peak_memory(lmp: Path, coarse: float) -> tuple[int, int]:
    """The cells and bytes of the example, up to its first steps."""
    with tempfile.TemporaryDirectory() as folder:
        deck = example(lmp, "in.atrium", coarse=coarse, dt=0.5)
        start = deck.path.read_text().split("\nrun ")[0]
        deck.path = Path(folder, "in.start")
        deck.path.write_text(start + "\nrun 10\n")
        output, _, peak = deck.measured(folder)
    return cells_in(output), peak


def atrium_memory(options: argparse.Namespace) -> None:
    """What a further cell adds to the peak."""
    (few, small), (many, large) = (peak_memory(options.lmp, coarse) for coarse in (7, 3.5))
    print(f"\n{few} cells peak at {small / 1e6:.0f} MB and {many} at {large / 1e6:.0f} MB, which "
          f"is {(large - small) / (many - few):.0f} bytes for each further cell")


def describe(name: str, seconds: float, answer: list[float]) -> None:
    cavity, inner, outer = answer
    print(f"  {name:36}{seconds:9.2f}{cavity / LAND_3[0] - 1:+9.1%}{inner - LAND_3[1]:+9.2f}"
          f"{outer - LAND_3[2]:+9.2f}", flush=True)


def pulse(options: argparse.Namespace) -> None:
    """Problem 3 of Land et al. (2015) against fenicsx-pulse, on one core."""
    if not options.pulse:
        raise SystemExit("Give a Python that has fenicsx-pulse with --pulse")
    print(f"\nLand's problem 3{'':22}{'s':>9}{'cavity':>9}{'inner':>9}{'outer':>9}")
    for level in "012":
        output = output_of([str(options.pulse), str(HERE / "land_pulse.py"), level], ".")
        found = json.loads(re.findall(r'^\{"unknowns.*', output, re.MULTILINE)[-1])
        describe(f"fenicsx-pulse, {found['unknowns']} unknowns", found["seconds"],
                 [found[name] for name in ("cavity", "inner", "outer")])
    for radius in (600, 400, 300):
        start = time.perf_counter()
        output = example(options.lmp, "in.ventricle", radius=radius, discs=1, aspect=1, ms=20,
                         keywords="bulk 1000", dt=radius / 40).output()
        answer = re.findall(r"holds (\S+) mm3, and the apex is at (\S+) and (\S+)", output)[0]
        describe(f"CARDIAC, {cells_in(output)} cells", time.perf_counter() - start,
                 list(map(float, answer)))
