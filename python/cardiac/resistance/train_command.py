# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Command line of platelet-train."""
import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

import numpy as np

from .accuracy import format_errors, measure_errors
from .command import MAX_SEED, between, run
from .data_file import read_data
from .network_file import MAX_WIDTH, format_network, read_network
from .shape import Shape
from .text import InputError
from .training import held_out_rows, select, train

DEFAULT_SEED = 1
DEFAULT_WIDTHS = [32, 32]
DEFAULT_ITERATIONS = 10_000
MAX_ITERATIONS = 10_000_000


@contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """A file that takes the place of `path` only once it is complete."""
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise InputError(f"{path}: the output must be a regular file that can be written")
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        file = draft.open("w", encoding="ascii")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    try:
        with file:
            yield file
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def describe(arguments: argparse.Namespace, fitted: int, held_out: int) -> str:
    return (f"Made by: platelet-train DATA --seed {arguments.seed} "
            f"--iterations {arguments.iterations} --widths {' '.join(map(str, arguments.widths))}\n"
            f"Of the rows of DATA, {fitted} were fitted and {held_out} held out.")


def train_network(arguments: argparse.Namespace) -> None:
    data = read_data(arguments.data)
    if arguments.output.exists() and arguments.output.samefile(arguments.data):
        raise InputError(f"{arguments.output}: the network would overwrite its own data")
    with replacing(arguments.output) as file:
        try:
            held_out = held_out_rows(data, arguments.seed)
            network = train(data, held_out, arguments.seed, arguments.widths, arguments.iterations)
        except InputError as error:
            raise InputError(f"{arguments.data}: {error}") from error
        errors = measure_errors(network, select(data, held_out))
        if not np.isfinite(list(errors.values())).all():
            raise InputError(f"{arguments.data}: the fit gives no finite result for a held-out "
                             "shape; sample the range more densely")
        origin = describe(arguments, np.count_nonzero(~held_out), np.count_nonzero(held_out))
        file.write(format_network(network, errors, origin))
    print(*format_errors(errors, f"{held_out.sum()} held-out shapes"), sep="\n")


def check_network(arguments: argparse.Namespace) -> None:
    data = read_data(arguments.data)
    network, _ = read_network(arguments.check)
    print(*format_errors(measure_errors(network, data), f"{len(data['Lx'])} shapes"), sep="\n")
    outside = np.any([(data[name] < lower) | (data[name] > upper) for name, lower, upper
                      in zip(Shape._fields, network.lower, network.upper)], axis=0)
    if outside.any():
        print(f"# Shapes outside the network's range: {outside.sum()}")


def train_or_check(arguments: argparse.Namespace) -> None:
    (check_network if arguments.check else train_network)(arguments)


def main() -> None:
    parser = argparse.ArgumentParser(prog="platelet-train",
                                     description="Fit a network to the resistance of shapes.")
    parser.add_argument("data", metavar="DATA", type=Path, help="from platelet-stokes sample")
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("-o", "--output", metavar="NETWORK", type=Path, help="network file to write")
    task.add_argument("--check", metavar="NETWORK", type=Path,
                      help="train nothing; print this network's errors on DATA")
    parser.add_argument("--seed", metavar="S", type=between(0, MAX_SEED), default=DEFAULT_SEED,
                        help="of the split and the first weights (default %(default)s)")
    parser.add_argument("--iterations", metavar="N", type=between(1, MAX_ITERATIONS),
                        default=DEFAULT_ITERATIONS, help="of L-BFGS (default %(default)s)")
    parser.add_argument("--widths", metavar="W", type=between(1, MAX_WIDTH), nargs="+",
                        default=DEFAULT_WIDTHS, help="of the hidden layers (default %(default)s)")
    parser.set_defaults(action=train_or_check)
    run(parser)


if __name__ == "__main__":
    main()
