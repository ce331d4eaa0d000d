# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Large tissues: the cost of a step, the time to set up, and memory."""
import argparse
import re
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from timing import HERE, Deck, best_of, cell_step_ns, checkout_of, loop_seconds, report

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


def draw_front(dump: Path, title: str) -> None:
    """As seen from outside the sinus node."""
    table = np.loadtxt(dump, skiprows=9)[:, 1:]
    places, volts = (table[:, :3] - table[:, :3].mean(axis=0)) / 1000, table[:, 3]
    toward = places[volts > -40].mean(axis=0)
    toward /= np.linalg.norm(toward)
    right = np.cross([0, 0, 1], toward)
    right /= np.linalg.norm(right)
    x, y, depth = places @ right, places @ np.cross(toward, right), places @ toward
    middle = np.array([x[volts > -40].mean(), y[volts > -40].mean()])
    figure, panels = plt.subplots(1, 2, figsize=(11, 5), layout="constrained")
    close = (abs(x - middle[0]) < 8) & (abs(y - middle[1]) < 8) & (depth > 0)
    for panel, shown in zip(panels, (np.argsort(depth), np.flatnonzero(close))):
        dots = panel.scatter(x[shown], y[shown], c=volts[shown], s=4e5 / len(shown), linewidths=0,
                             cmap="RdYlBu_r", vmin=-85, vmax=25)
        panel.set(aspect="equal", xlabel="mm", ylabel="mm")
    figure.suptitle(title)
    figure.colorbar(dots, label="mV", shrink=0.7)
    figure.savefig("life-front.png", dpi=110)


def life(options: argparse.Namespace) -> None:
    """The public right atrium with a tenth of its cells, and with all of them. Two ranks."""
    if not options.atria:
        raise SystemExit("Give the mesh of the right atrium with --atria")
    for scale, ms in ((10**0.5, 4), (1.0, 4)):
        with tempfile.TemporaryDirectory() as folder:
            deck = Deck(options.lmp, HERE / "in.life", ranks=2,
                        variables={"mesh": options.atria, "size": scale, "ms": ms})
            output, seconds, peak = deck.measured(folder)
            cells = int(re.findall(r"Created (\d+) cells", output)[0])
            Path(f"life-{cells}.log").write_text(output)
            draw_front(Path(folder, "front.dump"), f"{cells:,} cells, {ms} ms after the stimulus")
        loop, steps = re.findall(r"Loop time of (\S+) on \d+ procs for (\d+) steps", output)[-1]
        print(f"{cells:,} cells: {seconds - float(loop):.0f} s outside the loop, "
              f"{1e3 * float(loop) / int(steps):.2f} ms a step, {peak / 1e9:.2f} GB on the larger "
              "rank", *re.findall(r"Nlocal.*", output), sep="\n  ", flush=True)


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
