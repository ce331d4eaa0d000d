# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Command line of platelet-stokes."""
import argparse
import math
import sys
import time
from pathlib import Path

from .coefficients import LENGTH_POWER
from .command import MAX_SEED, between, run
from .refinement import refined_resistance, with_motion
from .sampling import Sample, write_sample
from .shape import Shape

MAX_SHAPES = 100_000
MAX_JOBS = 256
PROGRESS_INTERVAL = 10  # s
POWER_UNITS = {1: "um", 2: "um^2", 3: "um^3"}
MOTION_NOTES = {"B": "dphi/dt = w + B Exy", "bx": "um", "by": "um",
                "r": "aspect ratio of the Jeffery orbit",
                "period": "time for a full turn in simple shear, times the shear rate"}


def print_shape(arguments: argparse.Namespace) -> None:
    coefficients, change = refined_resistance(Shape(*(getattr(arguments, name)
                                                      for name in Shape._fields)))
    print("# Coefficients are divided by the viscosity, and taken about the origin of the shape.")
    print(f"# Largest relative change in the last refinement: {change:.1e}")
    for name, value in with_motion(coefficients).items():
        if math.isfinite(value):
            note = MOTION_NOTES.get(name) or POWER_UNITS[LENGTH_POWER[name[0]]]
            print(f"{name:6} {value:<14.7g} # {note}")
        else:
            print(f"# There is no {name}: with |B| >= 1, the particle does not tumble.")


def solve_sample(arguments: argparse.Namespace) -> None:
    sample = Sample(arguments.count, arguments.seed, not arguments.no_corners, arguments.faces)
    last_report = -math.inf
    for done, total in write_sample(sample, arguments.output, arguments.jobs):
        if done == total or time.monotonic() > last_report + PROGRESS_INTERVAL:
            print(f"{arguments.output}: {done} of {total} shapes", file=sys.stderr)
            last_report = time.monotonic()


def add_shape_arguments(parser: argparse.ArgumentParser) -> None:
    meanings = ("full width along x, um", "thickness for alphas of 1, um", "full width along z, um",
                "bulge of the face at +y; 1 is an ellipsoid", "bulge of the face at -y")
    for name, meaning in zip(Shape._fields, meanings):
        parser.add_argument(name, type=float, help=meaning)
    parser.set_defaults(action=print_shape)


def add_sample_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("count", metavar="N", type=between(0, MAX_SHAPES),
                        help="random shapes, which follow the 32 corners of the box")
    parser.add_argument("seed", metavar="SEED", type=between(0, MAX_SEED))
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True,
                        help="data file; one that holds the start of this sample is continued")
    parser.add_argument("--jobs", metavar="J", type=between(1, MAX_JOBS), default=1,
                        help="processes; the result does not depend on it (default 1)")
    parser.add_argument("--faces", metavar="P", type=between(0.0, 1.0), default=0.0,
                        help="chance that each parameter is put on one of its bounds (default 0)")
    parser.add_argument("--no-corners", action="store_true", help="leave out the corners")
    parser.set_defaults(action=solve_sample)


def main() -> None:
    parser = argparse.ArgumentParser(prog="platelet-stokes",
                                     description="Stokes resistance of platelet shapes.")
    commands = parser.add_subparsers(dest="command", required=True)
    add_shape_arguments(commands.add_parser("shape", help="print the resistance of one shape"))
    add_sample_arguments(commands.add_parser("sample", help="solve random shapes into a data file"))
    run(parser)


if __name__ == "__main__":
    main()
