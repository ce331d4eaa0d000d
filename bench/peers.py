# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Other solvers of the monodomain equation, each at its fastest setting within 1% in velocity."""
import argparse
import json
from functools import partial
from pathlib import Path
from typing import Any, Callable

from monoalg import MonoAlg
from timing import HERE, Deck, best_of, output_of, report

PROBES = (20, 40)  # cells 2 mm apart
CROSSING_MS = 12.0  # for the wave to cross the sheet
BEAT_MS = 400.0

Cases = dict[str, Callable[[], float]]


def velocity(rows: list[tuple[float, ...]]) -> float:
    """In cm/s, from the -40 mV crossings of the two probes; 0 if there is no wave."""
    def crossing(column: int) -> float:
        return next((a[0] + (b[0] - a[0]) * (-40 - a[column]) / (b[column] - a[column])
                     for a, b in zip(rows, rows[1:]) if a[column] < -40 <= b[column]), 0.0)

    return 200 / (crossing(2) - crossing(1)) if crossing(2) > crossing(1) > 0 else 0.0


def our_velocity(lmp: Path, adaptive: str, step_us: float) -> float:
    output = Deck(lmp, HERE / "in.velocity", {"step": step_us, "adaptive": adaptive}).output()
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


def longest_step(name: str, speed: Callable[[float], float]) -> int:
    """In us."""
    converged = speed(0.5)
    print(f"{name} converges to {converged:.2f} cm/s", flush=True)
    return next(us for us in range(24, 0, -1) if abs(speed(us) / converged - 1) < 0.01)


def monoalg_case(root: Path) -> Cases:
    peer = min(accurate_settings(root), key=lambda setting: setting.seconds(3.0))
    return {f"MonoAlg3D, {peer}": lambda: 1e5 * peer.seconds(CROSSING_MS) / CROSSING_MS}


def finitewave_case(python: Path) -> Cases:
    def ask(*words: object) -> Any:
        command = [str(word) for word in (python, HERE / "finitewave_sheet.py", *words)]
        return json.loads(output_of(command, ".").splitlines()[-1])

    steps = [0.5, *range(24, 0, -1)]
    traces = dict(zip(steps, ask("voltages", CROSSING_MS, *(us / 1000 for us in steps))))
    step = longest_step("Finitewave", lambda us: velocity(traces[us])) / 1000
    return {f"Finitewave, {step} ms":
            lambda: 1e5 * float(ask("seconds", CROSSING_MS, step)) / CROSSING_MS}


def our_case(lmp: Path, adaptive: str, ms: float) -> Cases:
    step = longest_step("CARDIAC", partial(our_velocity, lmp, adaptive))
    steps = round(1000 * ms / step)
    deck = Deck(lmp, variables={"mechanics": 0, "model": "courtemanche", "step": step, "lead": 0,
                                "steps": steps, "adaptive": adaptive})
    return {f"CARDIAC, {step / 1000} ms, adaptive {adaptive}, over {ms:g} ms":
            lambda: steps * deck() / ms}


def peers(options: argparse.Namespace) -> None:
    """Courtemanche on 10,000 nodes and one thread, with no output."""
    if not options.monoalg and not options.finitewave:
        raise SystemExit("Give the folder of a built MonoAlg3D with --monoalg, or a Python that "
                         "has Finitewave with --finitewave")
    cases = monoalg_case(options.monoalg) if options.monoalg else {}
    if options.finitewave:
        cases |= finitewave_case(options.finitewave)
    for adaptive, ms in (("no", CROSSING_MS), ("yes", CROSSING_MS), ("yes", BEAT_MS)):
        cases |= our_case(options.lmp, adaptive, ms)
    report("The fastest settings that keep velocity within 1%", best_of(cases, options.repeats),
           "ns/cell-ms")
