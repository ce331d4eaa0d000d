# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Time to an answer: adaptive steps against the best fixed ones, and the fast form of in.sheet."""
import argparse
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import numpy.typing as npt
from timing import HERE, Deck, best_of, checkout_of, loop_seconds, report

Array = npt.NDArray[np.float64]
Settings = dict[str, object]
CONVERGED_US = 1


@dataclass
class Beats:
    """Of each cell's last beat, in us."""
    seconds: float
    activation: Array
    apd: Array
    cycle: Array
    number: Array


def beats(lmp: Path, settings: Settings) -> Beats:
    with tempfile.TemporaryDirectory() as folder:
        output, _, _ = Deck(lmp, HERE / "in.paced", settings).measured(folder)
        return Beats(loop_seconds(output)[-1],
                     *np.loadtxt(Path(folder, "beats.dump"), skiprows=9).T[1:])


def errors(found: Beats, true: Beats, since: float) -> tuple[float, float]:
    """The largest: in activation, over the time that the wave takes; and in APD90."""
    active = (true.number > 0) & (true.apd > 0)
    late = np.abs(found.activation - true.activation).max() / (true.activation.max() - since)
    return float(late), float(np.abs(found.apd[active] / true.apd[active] - 1).max())


def longest_steps(lmp: Path, strip: Settings, since: float) -> dict[str, int]:
    """For each value of adaptive, in us. A narrow strip has the same wave as the sheet."""
    true = beats(lmp, {**strip, "step": CONVERGED_US})
    steps = {}
    for adaptive in ("no", "yes"):
        for step in (24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2):
            trial = {**strip, "step": step, "adaptive": adaptive}
            try:
                found = errors(beats(lmp, trial), true, since)
            except SystemExit:  # it is refused as unstable
                continue
            if max(found) < 0.01:
                print(f"  adaptive {adaptive}: {step} us errs by {found[0]:.2%} in activation and "
                      f"{found[1]:.2%} in APD90", flush=True)
                steps[adaptive] = step
                break
    return steps


def paced(options: argparse.Namespace, case: str, model: str) -> None:
    print(f"\n{case}, {model}")
    settings: Settings = {"case": case, "model": model, "ms": 750 if case == "premature" else 600}
    steps = longest_steps(options.lmp, {**settings, "columns": 10 if case == "scar" else 1},
                          350000 if case == "premature" else 0)

    def seconds(adaptive: str) -> float:
        chosen = {**settings, "step": steps[adaptive], "adaptive": adaptive}
        return beats(options.lmp, chosen).seconds

    report("10,000 cells, one core", best_of(
        {f"adaptive {name}": partial(seconds, name) for name in steps}, options.repeats), "s")


def spiral(options: argparse.Namespace) -> None:
    """That of examples/af/in.spiral, at the longest step that is advised."""
    settings: Settings = {"case": "spiral", "model": "courtemanche+af_kit", "columns": 260,
                          "rows": 150, "step": 20, "ms": 600}
    found = {adaptive: beats(options.lmp, {**settings, "adaptive": adaptive})
             for adaptive in ("no", "yes")}
    report("A spiral in 39,000 cells, one core",
           {f"adaptive {name}: {1e6 / np.median(run.cycle):.3f} Hz, {run.number.mean():.2f} beats":
            run.seconds for name, run in found.items()}, "s")


def adaptive(options: argparse.Namespace) -> None:
    for case, model in (("paced", "courtemanche"), ("paced", "control"),
                        ("premature", "courtemanche"), ("scar", "courtemanche")):
        paced(options, case, model)
    spiral(options)


def sheet(lmp: Path, form: str) -> tuple[float, list[float]]:
    """Its seconds with all output; and the last activation, the shortening and its time to peak."""
    examples = checkout_of(lmp) / "examples"
    with tempfile.TemporaryDirectory() as folder:
        deck = Deck(lmp, examples / "in.sheet", {"examples": examples, "fast": form})
        _, seconds, _ = deck.measured(folder)
        ms, _, length = np.loadtxt(Path(folder, "sheet.txt")).T[1:4]
        deck.path = Path(folder, "in.wave")
        deck.path.write_text(
            (examples / "in.sheet").read_text().split("\nrun ")[0]
            + "\nfix act all cardiac/activation\ncompute last all reduce max f_act[1]\n"
            "thermo_style custom step c_last\nrun $(16000/dt)\nprint 'Last $(c_last/1000-1)'\n")
        last = float(deck.measured(folder)[0].split("\nLast ")[1].split()[0])
    near = slice(length.argmin() - 5, length.argmin() + 6)
    curve = np.polyfit(ms[near], length[near], 2)
    return seconds, [last, 1 - length.min(), -0.5 * curve[1] / curve[0] - 1]


def fast(options: argparse.Namespace) -> None:
    """Against the default form, of another build if one is given. Times count from the stimulus."""
    runs = {"default": sheet(options.against or options.lmp, "no"),
            "fast": sheet(options.lmp, "yes")}
    report("examples/in.sheet, one core", {
        f"{name}: {last:.3f} ms, {shortening:.3%}, peak at {peak:.2f} ms": seconds
        for name, (seconds, (last, shortening, peak)) in runs.items()}, "s")
