# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Running LAMMPS decks, and timing several cases in turn."""
import os
import re
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import Callable

HERE = Path(__file__).resolve().parent
ENVIRONMENT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
               "OMP_NUM_THREADS": "1", "NUMBA_NUM_THREADS": "1",
               "OMP_PROC_BIND": "spread", "OMP_PLACES": "threads"}


def checkout_of(lmp: Path) -> Path:
    """Another build runs its own decks, as it may lack our keywords."""
    return lmp.parents[1]


def output_of(command: list[str], folder: str) -> str:
    result = subprocess.run(command, cwd=folder, env={**os.environ, **ENVIRONMENT}, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if result.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{result.stdout[-2000:]}")
    return result.stdout


def measured(command: list[str], folder: str) -> tuple[str, float, int]:
    """Its output, its seconds from start to end, and the peak bytes of its largest process."""
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, env={**os.environ, **ENVIRONMENT},
                          stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(output[-2000:])
    return output, time.perf_counter() - start, 1024 * usage.ru_maxrss


@dataclass
class Deck:
    lmp: Path
    path: Path = HERE / "in.tissue"
    variables: dict[str, object] = field(default_factory=dict)
    switches: str = ""
    ranks: int = 1
    atoms_each: int = 9  # the discs of a cell

    def command(self) -> list[str]:
        words = ["mpirun", "-np", str(self.ranks)] if self.ranks > 1 else []
        words += [str(self.lmp), "-log", "none", "-in", str(self.path), *self.switches.split()]
        for name, value in self.variables.items():
            words += ["-var", name, str(value)]
        return words

    def output(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            return output_of(self.command(), folder)

    def measured(self, folder: str) -> tuple[str, float, int]:
        return measured(self.command(), folder)

    def __call__(self) -> float:
        return cell_step_ns(self.output(), self.atoms_each)


def cell_step_ns(output: str, atoms_each: int = 9) -> float:
    """The cost of one cell for one step, in the last run of a log."""
    pattern = r"Loop time of (\S+) on \d+ procs for (\d+) steps with (\d+) atoms"
    seconds, steps, discs = re.findall(pattern, output)[-1]
    return 1e9 * float(seconds) / (int(steps) * int(discs) / atoms_each)


def loop_seconds(output: str) -> list[float]:
    """Of each run in a log."""
    return [float(seconds) for seconds in re.findall(r"Loop time of (\S+)", output)]


def best_of(cases: dict[str, Callable[[], float]], repeats: int) -> dict[str, float]:
    """Cases take turns, and the least cost counts: other load on a machine only adds to it."""
    rounds = [{name: case() for name, case in cases.items()} for _ in range(repeats)]
    return {name: min(costs[name] for costs in rounds) for name in cases}


def against_first(cases: dict[str, Callable[[], float]], repeats: int) -> dict[str, float]:
    """The first case's least cost, times each case's median ratio to it in the same round.

    For ratios near 1, which the least of a few runs cannot resolve on a shared host.
    """
    rounds = [{name: case() for name, case in cases.items()} for _ in range(repeats)]
    first = next(iter(cases))
    least = min(costs[first] for costs in rounds)
    return {name: least * median(costs[name] / costs[first] for costs in rounds) for name in cases}


def report(title: str, costs: dict[str, float], unit: str = "ns/cell-step",
           as_cost: bool = False) -> None:
    """Each case's cost, and its speed or cost as a multiple of the first case's."""
    print(f"\n{title}\n{'':58}{unit:>13}{'cost' if as_cost else 'speed':>9}")
    first = next(iter(costs.values()))
    for name, cost in costs.items():
        ratio = cost / first if as_cost else first / cost
        print(f"  {name:56}{cost:13.1f}{ratio:8.2f}x", flush=True)
