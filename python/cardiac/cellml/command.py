# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Turns a CellML or Myokit model into NAME.cell, NAME.so and NAME.h, for fix cardiac/cell."""
import argparse
import re
import signal
import sys
import tempfile
from pathlib import Path

from . import (ModelError, cell, cellml_file, header, kernel, mmt_file, parameter_file, roles,
               scheme, voltage)
from .clock import Clock
from .compiler import compile_library
from .document import Document

PROGRAM = "import-cellml"


def _output(word: str) -> Path:
    if not re.fullmatch(r"[^\s#]+\.cell", Path(word).name):
        raise argparse.ArgumentTypeError("must be NAME.cell, with no blank or # in NAME")
    return Path(word)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=PROGRAM, description=__doc__,
        epilog="VARIABLE is COMPONENT.NAME, or NAME if that is unique. It overrides the file's "
               "annotation. All but the voltage may be 'none'.")
    parser.add_argument("model", type=Path, metavar="MODEL", help="a CellML file, or NAME.mmt")
    parser.add_argument("-o", "--output", type=_output, required=True, metavar="NAME.cell")
    for role, meaning in {"voltage": "the membrane voltage", "calcium": "the cytosolic calcium",
                          "capacitance": "the cell's capacitance",
                          "stimulus": "the file's stimulus, to be removed"}.items():
        parser.add_argument(f"--{role}", metavar="VARIABLE", help=meaning)
    parser.add_argument("--voltage-scale", type=float, nargs=2, metavar=("OFFSET", "FACTOR"),
                        help="V, in mV, is OFFSET + FACTOR x the file's voltage")
    parser.add_argument("--time-unit", type=float, metavar="MS",
                        help="the length of the file's unit of time, in ms")
    parser.add_argument("--value", nargs=2, action="append", default=[],
                        metavar=("VARIABLE", "NUMBER"),
                        help="a constant, or the start of a state, in the file's unit")
    parser.add_argument("--freeze-time", action="store_true",
                        help="hold time at 0 in equations other than the stimulus")
    parser.add_argument("--no-contraction", action="store_true",
                        help="leave out Rice and Land, which compiles faster")
    parser.add_argument("--no-library", action="store_true",
                        help="compile nothing, for a model that goes in through CARDIAC_MODELS")
    parser.add_argument("--march", default="native", help="the processor to compile for")
    return parser


def _check_place(output: Path) -> None:
    """Only an earlier import is replaced."""
    if not output.parent.is_dir():
        raise ModelError(f"there is no folder {output.parent}")
    marks = {".h": header.FIRST_LINE.encode(), ".cell": parameter_file.FIRST_LINE.encode(),
             ".so": b"cardiac_plugin"}
    for suffix, mark in marks.items():
        path = output.with_suffix(suffix)
        if path.exists() and path.stat().st_size and mark not in path.read_bytes():
            raise ModelError(f"{path} exists, and is not from an import. Choose another name")


def _write(options: argparse.Namespace, model: cell.Cell, code: kernel.Kernel) -> list[str]:
    """Nothing is replaced until all files are ready. Returns the entries."""
    output: Path = options.output
    contracts = model.calcium is not None and not options.no_contraction
    text, fingerprint = header.header(model, code)
    with tempfile.TemporaryDirectory(dir=output.parent.absolute(), prefix=".import") as folder:
        draft = Path(folder, output.name)
        source, library = draft.with_suffix(".h"), draft.with_suffix(".so")
        source.write_text(text)
        draft.write_text(parameter_file.parameter_file(model, library.name, fingerprint, contracts),
                         encoding="utf-8")
        if not options.no_library:
            compile_library(source, library, fingerprint, options.march, contracts)
        for path in filter(Path.exists, (source, library, draft)):
            path.replace(output.with_name(path.name))
    return ["default", *(parameter_file.CONTRACTION if contracts else ())]


def _summary(model: cell.Cell, found: roles.Roles, V: voltage.Voltage,
             steps: scheme.Scheme) -> list[str]:
    name = {quantity.node: quantity.name for quantity in model.states}
    kinds = {"Gates of V alone": list(steps.gates), "Other gates": steps.exponential,
             "Stiff, so stepped implicitly": steps.implicit}
    return [f"{model.name}: {len(model.states)} states, {len(model.parameters)} parameters",
            f"V is {V}",
            f"Cai is {found.calcium.qname()}" if model.calcium else "No calcium, so no contraction",
            "No stimulus" if found.stimulus is None else f"Removed {found.stimulus.qname()}",
            *model.notes,
            *(f"{kind}: {' '.join(name[x] for x in xs)}" for kind, xs in kinds.items() if xs)]


def _read(path: Path, values: list[list[str]]) -> Document:
    document = mmt_file.read(path) if path.suffix.lower() == ".mmt" else cellml_file.read(path)
    for name, word in values:
        try:
            value = float(word)
        except ValueError as error:
            raise ModelError(f"--value: {word} is not a number") from error
        document.give_value(name, value)
    return document


def _import(options: argparse.Namespace) -> None:
    _check_place(options.output)
    source = _read(options.model, options.value)
    found = roles.find(source, {role: getattr(options, role) for role in roles.ROLES})
    V = voltage.find(source, found.voltage, options.voltage_scale)
    model = cell.build(source, found, V, Clock(source, options.time_unit, options.freeze_time))
    for warning in model.warnings:
        print(f"{PROGRAM}: {options.model}: warning: {warning}", file=sys.stderr, flush=True)
    steps = scheme.choose(model)
    print("\n  ".join(_summary(model, found, V, steps)), flush=True)
    entries = _write(options, model, kernel.arrange(model, steps))
    print(f"Wrote {options.output}, with the entries: {', '.join(entries)}")


def main() -> None:
    options = _parser().parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.setrecursionlimit(10000)
    try:
        _import(options)
    except ModelError as error:
        sys.exit(f"{PROGRAM}: {options.model}: {error}")
    except RecursionError:
        sys.exit(f"{PROGRAM}: {options.model}: the equations are nested too deeply")
    except OSError as error:
        sys.exit(f"{PROGRAM}: {error.filename or options.output}: {error.strerror}")
    except KeyboardInterrupt:
        print(f"{PROGRAM}: interrupted", file=sys.stderr)
        sys.exit(128 + signal.SIGINT)


if __name__ == "__main__":
    main()
