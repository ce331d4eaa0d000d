# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The command cardiac."""
from __future__ import annotations

import argparse
import signal
import sys
import warnings
import zlib

from .. import __version__
from ..errors import CardiacError
from . import dumps, tools, traces


def _example(options: argparse.Namespace) -> None:
    from ..gallery import draw_example
    draw_example(options.name)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cardiac", description="Draw and measure the results of CARDIAC and PLATELET.",
        epilog="'cardiac COMMAND --help' lists a command's options.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    dumps.add_commands(commands)
    traces.add_commands(commands)
    example = commands.add_parser("example", help="draw a shipped example from its output here")
    example.add_argument("name", metavar="NAME")
    example.set_defaults(action=_example)
    for name, tool in tools.TOOLS.items():
        commands.add_parser(name, help=tool.summary)
    return parser


def _warn(message: Warning | str, *_: object, **__: object) -> None:
    print(f"cardiac: warning: {message}", file=sys.stderr)


def main() -> None:
    warnings.showwarning = _warn
    try:
        if sys.argv[1:2] and sys.argv[1] in tools.TOOLS:
            tools.start(sys.argv[1], sys.argv[2:])
        options = _parser().parse_args()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        options.action(options)
    except (CardiacError, EOFError, zlib.error) as error:
        sys.exit(f"cardiac: {error}")
    except BrokenPipeError:
        sys.exit(128 + signal.SIGPIPE)
    except OSError as error:
        sys.exit(f"cardiac: {error.filename}: {error.strerror}" if error.filename
                 else f"cardiac: {error}")
    except MemoryError:
        sys.exit("cardiac: out of memory")
    except KeyboardInterrupt:
        print("cardiac: interrupted", file=sys.stderr)
        sys.exit(128 + signal.SIGINT)
