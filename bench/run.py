#!/usr/bin/env python3
# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Benchmarks of CARDIAC and PLATELET, each as a ratio to a peer that is timed in the same run."""
import argparse
import re
import resource
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Callable

from cellml_import import cellml
from heart import atrium, atrium_memory, pulse
from monoalg import MonoAlg
from platelets import platelets
from public_atria import atria
from timing import HERE, Deck, against_first, best_of, cell_step_ns, output_of, report

PROBES = (20, 40)  # cells 2 mm apart
CROSSING_MS = 12.0  # for the wave to cross the sheet


def stock(options: argparse.Namespace) -> None:
    """Against a passive sheet in stock LAMMPS."""
    settings: dict[str, dict[str, object]] = {
        "full model": {},
        "full model, every 4": {"every": 4},
        "electrics only": {"mechanics": 0},
        "electrics only, Courtemanche alone": {"mechanics": 0, "model": "courtemanche"}}
    cases: dict[str, Callable[[], float]] = {
        "stock LAMMPS, passive": Deck(options.lmp, HERE / "in.stock")}
    for name, variables in settings.items():
        cases[name] = Deck(options.lmp, variables=variables)
        if options.against:
            cases[f"{name}, other build"] = Deck(options.against, variables=variables)
    report("One core, 10,000 cells", best_of(cases, options.repeats))


FEW = "group few molecule 1:10000:100\n"
ORDINARY_DECKS = {
    "plain sheet": "",
    "fix addforce on 1% of the cells": FEW + "fix push few addforce 0 0.01 0",
    "fix setforce on 1%": FEW + "fix stay few setforce NULL 0 NULL",
    "fix addforce on all": "fix push all addforce 0 0.01 0",
    "fix viscous on all": "fix slow all viscous 1",
    "fix wall/harmonic on all": "fix floor all wall/harmonic ylo -20 1e-3 1 40 units box",
    "fix setforce on all": "fix stay all setforce 0 NULL NULL",
    "thermo 10: time, shape and reaction":
        "compute shape all cardiac/shape\nthermo 10\n"
        "thermo_style custom step time c_shape[*] f_anchor[2]",
    "thermo 10: the highest voltage":
        "compute V all cardiac/atom V\ncompute top all reduce max c_V\nthermo 10\n"
        "thermo_style custom step time c_top",
    "thermo 10: LAMMPS's default line": "thermo 10"}


DRAWN = "set_junctions all scale lognormal 1 0.3 7\n"
JUNCTION_DECKS = {
    "electrics only": "",
    "a conductance for each junction": DRAWN,
    "Cx43 gating": "pair_coeff * * 1000 gating cx43",
    "both": DRAWN + "pair_coeff * * 1000 gating cx43",
    "a conductance for each, and a factor that varies":
        DRAWN + "variable fade equal exp(-time/1e5)\nfix drug all cardiac/coupling v_fade"}


def added_costs(options: argparse.Namespace, additions: dict[str, str], **settings: object) -> None:
    with tempfile.TemporaryDirectory() as folder:
        cases: dict[str, Callable[[], float]] = {}
        for number, (name, commands) in enumerate(additions.items()):
            extra = Path(folder, f"{number}.inc")
            extra.write_text(commands + "\n")
            cases[name] = Deck(options.lmp, variables={"extra": extra, **settings})
        if options.against:
            cases["the first, other build"] = Deck(options.against, variables=settings)
        report("One core, 10,000 cells", against_first(cases, 2 * options.repeats), as_cost=True)


def decks(options: argparse.Namespace) -> None:
    """What stock forces and frequent thermo lines add to the plain sheet."""
    added_costs(options, ORDINARY_DECKS, lead=100, steps=400)


def junctions(options: argparse.Namespace) -> None:
    """What junctions of their own add to the cheapest sheet."""
    added_costs(options, JUNCTION_DECKS, mechanics=0, model="courtemanche", steps=1000)


def parallel(options: argparse.Namespace) -> None:
    """Ranks, threads and back ends."""
    deck = partial(Deck, options.lmp, variables={"lead": 500, "steps": 1000})
    kokkos = {"Kokkos, one thread": deck(switches="-k on t 1 -sf kk"),
              "Kokkos, two threads": deck(switches="-k on t 2 -sf kk")}
    report("The paper's sheet", best_of({
        "one rank": deck(),
        "two ranks": deck(ranks=2),
        "OpenMP, one thread": deck(switches="-sf omp -pk omp 1"),
        "OpenMP, two threads": deck(switches="-sf omp -pk omp 2"),
        **(kokkos if "cardiac/kk" in output_of([str(options.lmp), "-h"], ".") else {}),
    }, options.repeats))


def size(options: argparse.Namespace) -> None:
    """Cost, set-up time and memory of larger sheets."""
    def sheet(columns: int, rows: int, steps: int) -> Deck:
        return Deck(options.lmp, variables={"columns": columns, "rows": rows, "lead": 400,
                                            "steps": steps})

    costs = best_of({"10,000 cells": sheet(200, 50, 4000), "100,000 cells": sheet(500, 200, 400)},
                    options.repeats)
    start = time.perf_counter()
    output = sheet(2000, 500, 200).output()
    stepping = sum(map(float, re.findall(r"Loop time of (\S+)", output)))
    report("Full model, one core", {**costs, "1,000,000 cells": cell_step_ns(output)})
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024
    print(f"  A million cells: {time.perf_counter() - start - stepping:.1f} s outside the time "
          f"loop, and at most {peak / 1e6:.0f} bytes a cell")


def traffic(options: argparse.Namespace) -> None:
    """Messages in a step, counted by Open MPI as the difference between two runs."""
    def totals(steps: int) -> tuple[int, int]:
        deck = Deck(options.lmp, variables={"columns": 600, "rows": 150, "lead": 0, "steps": steps},
                    ranks=9)
        with tempfile.TemporaryDirectory() as folder:
            count = ["--oversubscribe", "--mca", "mpi_yield_when_idle", "1",
                     "--mca", "pml_monitoring_enable", "1",
                     "--mca", "pml_monitoring_enable_output", "3",
                     "--mca", "pml_monitoring_filename", f"{folder}/sent"]
            output_of(["mpirun", *count, *deck.command()[1:]], folder)
            middle = Path(folder, "sent.4.prof").read_text()
        sent = re.findall(r"^E\s+\d+\s+\d+\s+(\d+) bytes\s+(\d+) msgs", middle, re.MULTILINE)
        return sum(int(size) for size, _ in sent), sum(int(number) for _, number in sent)

    (short_bytes, short_count), (long_bytes, long_count) = totals(100), totals(300)
    print(f"\nThe middle rank of nine, with 10,000 cells each, sends "
          f"{(long_bytes - short_bytes) / 200:.0f} bytes in "
          f"{(long_count - short_count) / 200:.1f} messages a step")


def velocity(rows: list[tuple[float, ...]]) -> float:
    """In cm/s, from the -40 mV crossings of the two probes; 0 if there is no wave."""
    def crossing(column: int) -> float:
        return next((a[0] + (b[0] - a[0]) * (-40 - a[column]) / (b[column] - a[column])
                     for a, b in zip(rows, rows[1:]) if a[column] < -40 <= b[column]), 0.0)

    return 200 / (crossing(2) - crossing(1)) if crossing(2) > crossing(1) > 0 else 0.0


def our_velocity(lmp: Path, step_us: float) -> float:
    output = Deck(lmp, HERE / "in.velocity", {"step": step_us}).output()
    return velocity([tuple(map(float, line.split()[1:]))
                     for line in output.splitlines() if line.startswith("V ")])


def accurate_settings(root: Path) -> list[MonoAlg]:
    """For each of the peer's schemes and diffusion steps, the longest cell step within 1%."""
    converged = velocity(MonoAlg(root, 0.0005, 0.0005).voltages(PROBES, CROSSING_MS))
    print(f"\nMonoAlg3D converges to {converged:.2f} cm/s")
    found = []
    for scheme, adaptive in [("", False), ("_RL", False), ("", True)]:
        for pde in (0.04, 0.03, 0.02, 0.016, 0.012, 0.008, 0.006, 0.004):
            for ode in [0.001] if adaptive else [pde, pde / 2, pde / 3]:
                peer = MonoAlg(root, ode, pde, scheme, adaptive)
                try:
                    error = velocity(peer.voltages(PROBES, CROSSING_MS)) / converged - 1
                except SystemExit:  # it stops when it becomes unstable
                    continue
                if abs(error) < 0.01:
                    found.append(peer)
                    break
    return found


def monoalg(options: argparse.Namespace) -> None:
    """Against MonoAlg3D: for each step, and for the same accuracy."""
    if not options.monoalg:
        raise SystemExit("Give the folder of a built MonoAlg3D with --monoalg")

    def ours(step_us: int) -> float:
        steps = round(1000 * CROSSING_MS / step_us)
        variables = {"mechanics": 0, "model": "courtemanche", "step": step_us, "lead": 0}
        return steps * Deck(options.lmp, variables={**variables, "steps": steps})()

    def theirs(peer: MonoAlg) -> float:
        return 1e9 * peer.seconds(CROSSING_MS) / 10000

    steps = CROSSING_MS / 0.004
    report("Courtemanche, 10,000 nodes, one thread, steps of 0.004 ms", best_of({
        "MonoAlg3D": lambda: theirs(MonoAlg(options.monoalg)) / steps,
        "CARDIAC": lambda: ours(4) / steps}, options.repeats))

    peer = min(accurate_settings(options.monoalg), key=lambda setting: setting.seconds(3.0))
    converged = our_velocity(options.lmp, 0.5)
    print(f"CARDIAC converges to {converged:.2f} cm/s")
    step = next(us for us in range(24, 0, -1)
                if abs(our_velocity(options.lmp, us) / converged - 1) < 0.01)
    report("The fastest settings that keep velocity within 1%", best_of({
        f"MonoAlg3D, {peer}": lambda: theirs(peer) / CROSSING_MS,
        f"CARDIAC, {step / 1000} ms": lambda: ours(step) / CROSSING_MS}, options.repeats),
        "ns/cell-ms")


BENCHMARKS = {"stock": stock, "decks": decks, "parallel": parallel, "size": size,
              "traffic": traffic, "monoalg": monoalg, "platelets": platelets, "cellml": cellml,
              "atrium": atrium, "atrium-memory": atrium_memory, "pulse": pulse,
              "junctions": junctions, "atria": atria}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", nargs="+", choices=BENCHMARKS)
    parser.add_argument("--lmp", type=lambda path: Path(path).resolve(),
                        default=HERE.parent / "build" / "lmp")
    parser.add_argument("--against", type=lambda path: Path(path).resolve(),
                        help="another build's lmp, which takes turns with ours")
    parser.add_argument("--monoalg", type=lambda path: Path(path).resolve(),
                        help="folder of a MonoAlg3D that has been built for the CPU")
    parser.add_argument("--cellml", type=lambda path: Path(path).resolve(),
                        help="folder of annotated CellML files, such as those of Chaste/cellml")
    parser.add_argument("--pulse", type=Path, help="a Python that has fenicsx-pulse")
    parser.add_argument("--atria", type=lambda path: Path(path).resolve(),
                        help="a mesh of pcmlab/atrialmtk, without its ending")
    parser.add_argument("--fim", type=Path, help="a Python that has fim-python")
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    for name in options.benchmark:
        BENCHMARKS[name](options)


if __name__ == "__main__":
    main()
