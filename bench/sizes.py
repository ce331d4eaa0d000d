# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Large tissues: the cost of a step, the time to set up, and memory."""
import argparse
import re
import tempfile
from pathlib import Path

from timing import HERE, Deck, best_of, cell_step_ns, checkout_of, loop_seconds, output_of, report

MILLION: dict[str, object] = {"columns": 2000, "rows": 500}


def million(name: str, lmp: Path, settings: dict[str, object]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        deck = Deck(lmp, checkout_of(lmp) / "bench/in.tissue",
                    {**MILLION, "lead": 1, "steps": 100, **settings})
        output, seconds, peak = deck.measured(folder)
    print(f"  {name:40}{seconds - sum(loop_seconds(output)):9.1f}{peak / 1e6:9.0f}", flush=True)
    return cell_step_ns(output)


def size(options: argparse.Namespace) -> None:
    """Sheets, on one core."""
    print(f"\n{'A million cells':33}s outside the loop, bytes a cell")
    if options.against:
        million("full model, other build", options.against, {})
    million("electrics only", options.lmp, {"mechanics": 0})
    million("full model, discs positions", options.lmp, {"discs": "positions"})
    largest = million("full model", options.lmp, {})
    costs = best_of({
        f"{columns * rows:,} cells": Deck(options.lmp, variables={
            "columns": columns, "rows": rows, "lead": 1, "steps": 10**8 // (2 * columns * rows)})
        for columns, rows in ((200, 50), (500, 200))}, options.repeats)
    report("Full model", {**costs, "1,000,000 cells": largest})


def life(options: argparse.Namespace) -> None:
    """The public right atrium with a tenth of its cells, and with all of them. Two ranks.

    The files of the second stay in results/life.
    """
    if not options.atria:
        raise SystemExit("Give the mesh of the right atrium with --atria")
    folder = HERE.parent / "results" / "life"
    folder.mkdir(parents=True, exist_ok=True)
    for scale in (10**0.5, 1.0):
        deck = Deck(options.lmp, HERE / "in.life", {"mesh": options.atria, "size": scale}, ranks=2)
        output, seconds, peak = deck.measured(str(folder))
        cells = int(re.findall(r"Created (\d+) cells", output)[0])
        loop, steps = re.findall(r"Loop time of (\S+) on \d+ procs for (\d+) steps", output)[-1]
        print(f"{cells:,} cells: {seconds - float(loop):.0f} s outside the loop, "
              f"{1e3 * float(loop) / int(steps):.2f} ms a step, {peak / 1e9:.2f} GB on the larger "
              "rank", *re.findall(r"Nlocal.*", output), sep="\n  ", flush=True)
    for name, window in (("front", ""), ("cells", "--window 27.5 30.5 8.5 10.5")):
        arguments = f"plot {name}.dump --color V --view 146 18 {window} -o life-{name}.png"
        output_of([str(HERE.parent / "tools/cardiac"), *arguments.split()], str(folder))


def gpu(options: argparse.Namespace) -> None:
    """One GPU, against one core of its host."""
    forms: dict[str, dict[str, object]] = {
        "full model": {}, "electrics only": {"mechanics": 0, "model": "courtemanche"}}
    for name, settings in forms.items():
        costs = best_of({
            "one core": Deck(options.lmp, variables={**settings, "lead": 100}),
            "one GPU": Deck(options.lmp, switches="-k on g 1 -sf kk",
                            variables={**settings, **MILLION, "lead": 100, "steps": 20000})}, 1)
        report(f"{name}: {1 / costs['one GPU']:.2f}e9 cell-steps a second", costs)
