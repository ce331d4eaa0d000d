# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the command lines share: checked arguments, and errors without a traceback."""
import argparse
import os
import signal
import sys
from collections.abc import Callable
from typing import TypeVar

from .text import InputError

Number = TypeVar("Number", int, float)
MAX_SEED = 2**32 - 1


def between(lower: Number, upper: Number) -> Callable[[str], Number]:
    """An argument type: a number of the type of the bounds."""
    def convert(word: str) -> Number:
        try:
            if lower <= (value := type(lower)(word)) <= upper:
                return value
        except ValueError:
            pass
        kind = "a whole number" if isinstance(lower, int) else "a number"
        raise argparse.ArgumentTypeError(f"must be {kind} from {lower} to {upper}, not {word!r}")
    return convert


def run(parser: argparse.ArgumentParser) -> None:
    """Calls the function that the parser gives as `action`."""
    arguments = parser.parse_args()
    # A batch system's SIGTERM gets the same orderly end as Ctrl-C. Workers keep the default.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    os.register_at_fork(after_in_child=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))
    try:
        arguments.action(arguments)
    except InputError as error:
        sys.exit(f"{parser.prog}: {error}")
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        sys.exit(f"{parser.prog}: {place}{error.strerror}")
    except KeyboardInterrupt:
        print(f"{parser.prog}: interrupted", file=sys.stderr)
        sys.exit(128 + signal.SIGINT)
