# SPDX-License-Identifier: GPL-2.0-or-later
"""The command line, and the settings of a run that follow from it."""
import argparse
import math
from collections.abc import Callable
from dataclasses import dataclass

from .common import FlowError
from .series import MAX_SNAPSHOTS
from .solver import default_theta

MAX_STEPS = 1_000_000

CASES = {
    "channel": "Poiseuille flow in a channel of 12 x 2 mm",
    "stenosis": "the same channel, narrowed by a quarter",
    "cylinder": "the benchmarks 2D-1 and 2D-2 of Schaefer and Turek",
    "mesh": "the flow through a Gmsh mesh",
}
BLOOD = {"viscosity": 3.0, "density": 1.06, "speed": 2.5, "dt": 0.005, "steps": 10, "every": 1,
         "refine": 0}  # mm, mg, s
BENCHMARKS = {
    "2D-1": {**BLOOD, "viscosity": 1e-3, "density": 1.0, "speed": 0.3, "refine": 1},
    "2D-2": {"viscosity": 1e-3, "density": 1.0, "speed": 1.5, "dt": 0.005, "steps": 400,
             "every": 10, "refine": 1, "theta": 0.5, "tolerance": 1e-6},
}


@dataclass(frozen=True)
class Settings:
    case: str
    output: str
    viscosity: float
    density: float
    speed: float
    ramp: float | None
    dt: float
    steps: int  # 0 for a steady solve
    every: int
    theta: float
    tolerance: float
    refine: int
    benchmark: str | None
    file: str
    groups: dict[str, list[str]]  # a Gmsh mesh's physical curves, by role


def _number(low: float, high: float, whole: bool = False) -> Callable[[str], float]:
    def convert(text: str) -> float:
        try:
            value = int(text) if whole else float(text)
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            kind = "a whole number" if whole else "a number"
            raise argparse.ArgumentTypeError(f"'{text}' is not {kind} from {low} to {high}")
        return value
    return convert


POSITIVE = _number(1e-30, 1e30)  # products of a few such numbers stay finite


def _add_flow_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--viscosity", type=POSITIVE, metavar="MU", help="dynamic viscosity (3; cylinder: 0.001)")
    add("--density", type=POSITIVE, metavar="RHO", help="density (1.06; cylinder: 1)")
    add("--speed", type=POSITIVE, metavar="U",
        help="peak speed at the inlet (2.5; 2D-1: 0.3; 2D-2: 1.5)")
    add("--ramp", type=POSITIVE, metavar="T", nargs="?", const=math.inf,
        help="start from rest and reach U at time T; without T the speed is U t, without end")
    add("--refine", type=_number(0, 10, whole=True), metavar="N",
        help="halve the cells' size N times (0; cylinder: 1)")
    add("--tolerance", type=_number(1e-12, 1e-2), metavar="TOL",
        help="Newton's last update over the largest speed (1e-9; 2D-2: 1e-6)")
    add("-o", "--output", metavar="NAME",
        help="write NAME.pvd, NAME_0000.vtu, ... (the case's name)")


def _add_time_options(parser: argparse.ArgumentParser) -> None:
    count = _number(1, MAX_STEPS, whole=True)
    length = parser.add_mutually_exclusive_group().add_argument
    length("--steps", type=count, metavar="N", help="number of time steps (10; 2D-2: 400)")
    length("--end", type=POSITIVE, metavar="T", help="step until time T is reached")
    length("--steady", action="store_true", help="write only the steady flow (as 2D-1 does)")
    add = parser.add_argument
    add("--dt", type=POSITIVE, metavar="K", help="time step (0.005)")
    add("--theta", type=_number(0.5, 1), help="implicit weight (1/2 + K/2, at most 1; 2D-2: 1/2)")
    add("--every", type=count, metavar="N", help="steps between snapshots (1; 2D-2: 10)")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="platelet-flow", description="Solve a 2D incompressible flow and write a VTK series.",
        epilog="'platelet-flow CASE --help' lists the options.")
    subparsers = parser.add_subparsers(dest="case", required=True)
    cases = {name: subparsers.add_parser(name, help=text, description=f"Solve {text}.",
                                         epilog="Defaults are in brackets.")
             for name, text in CASES.items()}
    cases["cylinder"].add_argument("--benchmark", choices=BENCHMARKS, default="2D-1",
                                   help="steady at Re 20 (2D-1), or shedding at Re 100")
    cases["mesh"].add_argument("file", metavar="FILE.msh", help="Gmsh format 2.2 or 4.1")
    for role in ("inlet", "outlet", "wall"):
        cases["mesh"].add_argument(f"--{role}", action="append", metavar="GROUPS",
                                   help=f"physical curves' names or numbers, with commas ({role})")
    for case in cases.values():
        _add_flow_options(case)
        _add_time_options(case)
    return parser


def parse(arguments: list[str]) -> Settings:
    given = {key: value for key, value in vars(_parser().parse_args(arguments)).items()
             if value is not None}
    values = {**BENCHMARKS.get(given.get("benchmark", ""), BLOOD), **given}
    steps = _count_steps(set(given), values)
    if 1 + math.ceil(steps / values["every"]) > MAX_SNAPSHOTS:
        raise FlowError(f"{steps:,} steps would give more than {MAX_SNAPSHOTS:,} snapshots; "
                        "raise --every")
    groups = {role: [name.strip() for name in ",".join(given.get(role, [role])).split(",")]
              for role in ("inlet", "outlet", "wall")}
    return Settings(
        case=given["case"], output=given.get("output", given["case"]).removesuffix(".pvd"),
        viscosity=values["viscosity"], density=values["density"], speed=values["speed"],
        ramp=given.get("ramp"), dt=values["dt"], steps=steps, every=int(values["every"]),
        theta=values.get("theta", default_theta(values["dt"])),
        tolerance=values.get("tolerance", 1e-9), refine=int(values["refine"]),
        benchmark=given.get("benchmark"), file=given.get("file", ""), groups=groups)


def _count_steps(given: set[str], values: dict[str, float]) -> int:
    in_time = sorted(given & {"steps", "end", "ramp", "dt", "theta", "every"})
    if values["steady"] and in_time:
        raise FlowError(f"--{in_time[0]} has no meaning with --steady")
    if values["steady"] or (str(values.get("benchmark")) == "2D-1" and not in_time):
        return 0
    if "end" not in given:
        return int(values["steps"])
    steps = math.ceil(values["end"] / values["dt"] * (1 - 1e-12))  # 0.07 / 0.01 exceeds 7
    if steps > MAX_STEPS:
        raise FlowError(f"--end {values['end']:g} takes more than {MAX_STEPS:,} steps of "
                        f"{values['dt']:g}; raise --dt")
    return steps
