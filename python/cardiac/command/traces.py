# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The commands that take a file of fix ave/time: trace, electrogram, ecg, loop and beats."""
from __future__ import annotations

import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import CardiacError
from ..measures import beats, restitution
from ..quantities import NAMED, quantity_of
from ..read.deck import LEADS
from ..read.trace import read_trace
from ..table import Array, Table, resolve, to_milli
from .options import add_deck, add_picture, check_rising, finite, names_of, positive

STEP = "TimeStep"
MOST_TRACES = 40


@dataclass
class Trace:
    time: Array
    against: str  # the label of that time
    signals: Table
    names: dict[str, str]

    def find(self, name: str) -> str:
        return resolve(name if name in self.signals else self.names.get(name, name), self.signals)


def _clock(options: argparse.Namespace, table: Table) -> tuple[str, float, str]:
    """The column of the time, its factor and its label."""
    to_ms = to_milli(options.units)
    if options.time:
        return resolve(options.time, table), 1.0, "Time (ms)"
    if options.dt:
        return resolve(STEP, table), options.dt * to_ms, "Time (ms)"
    for name, factor in (("ms", 1.0), ("time", to_ms)):
        if table.has(name):
            return resolve(name, table), factor, "Time (ms)"
    first = next(iter(table))
    return first, 1.0, "Step" if first == STEP else first


def _read(options: argparse.Namespace) -> Trace:
    names = names_of(options)
    table = read_trace(options.file, names)
    clock, factor, against = _clock(options, table)
    time = table[clock] * factor
    check_rising("--between", options.between)
    low, high = options.between or (-np.inf, np.inf)
    kept = (time >= low) & (time <= high)
    if not kept.any():
        raise CardiacError(f"--between: the trace runs from {time.min():g} to {time.max():g}")
    signals = Table({name: column[kept] for name, column in table.items()
                     if name not in (clock, STEP)})
    if not signals:
        raise CardiacError(f"{options.file} has no column beside its time")
    return Trace(time[kept], against, signals, names)


def _trace(options: argparse.Namespace) -> None:
    from ..draw import blank, draw_traces, save
    trace, in_mV = _read(options), options.command == "electrogram"
    chosen = [trace.find(name) for name in options.columns or trace.signals]
    if len(chosen) > MOST_TRACES:
        raise CardiacError(f"at most {MOST_TRACES} traces fit a picture; choose with --columns")
    traces = {}
    for name in chosen:
        stem, _, repeat = name.partition(":")
        quantity = quantity_of(stem)
        label = f"{name} (mV)" if in_mV else quantity.label + (repeat and f", column {repeat}")
        factor = 1.0 if in_mV else quantity.factor(options.units)
        traces[label if label not in traces else f"{label}, {name}"] = trace.signals[name] * factor
    figure = blank(9, 0.8 + (1.3 if in_mV else 2.2) * len(traces))
    draw_traces(figure, trace.time, traces, trace.against, same_scale=in_mV)
    save(figure, options.output)


def _leads(trace: Trace) -> list[str]:
    """By their names, or the only vector of twelve."""
    vectors = {re.sub(r"\[12\]$", "", name) for name in trace.signals if name.endswith("[12]")}
    twelves = [[f"{vector}[{n}]" for n in range(1, 13)] for vector in vectors
               if f"{vector}[13]" not in trace.signals]
    if trace.signals.has(*LEADS):
        return list(LEADS)
    if len(twelves) != 1:
        raise CardiacError("name the twelve leads with --columns or --deck. The columns are: "
                           + " ".join(trace.signals))
    return twelves[0]


def _ecg(options: argparse.Namespace) -> None:
    from ..draw import blank, draw_leads, save
    trace, figure = _read(options), blank(12, 4)
    leads = [trace.signals[trace.find(name)] for name in options.columns or _leads(trace)]
    draw_leads(figure, trace.time, leads, trace.against)
    save(figure, options.output)


def _loop(options: argparse.Namespace) -> None:
    from ..draw import blank, draw_loop, save
    trace, figure = _read(options), blank(6, 5)
    values = []
    for given, ready, raw in ((options.volume, "mL", "cavity_volume"),
                              (options.pressure, "mmHg", "pressure")):
        name = trace.find(given or (raw if trace.signals.has(raw) else ready))
        factor = 1.0 if name.endswith(ready) else NAMED[raw].factor(options.units)
        values.append(trace.signals[name] * factor)
    draw_loop(figure.subplots(), values[0], values[1])
    save(figure, options.output)


def _beats(options: argparse.Namespace) -> None:
    trace = _read(options)
    if not trace.against.endswith("(ms)"):
        raise CardiacError("the times are not known; give --time or --dt")
    voltage = trace.signals[trace.find(options.voltage)]
    found = beats(trace.time, voltage, options.threshold)
    print("# ms, mV and mV/ms\n#" + " ".join(f"{name:>10}" for name in found))
    for row in zip(*found.values()):
        print("", *(f"{value:10.3f}" for value in row))
    if options.output:
        from ..draw import BLUE, curve_panels, save
        curve = restitution(trace.time, voltage, options.threshold)
        if not curve.rows:
            raise CardiacError("a restitution curve needs two whole beats")
        figure, (panel,) = curve_panels(["APD90 (ms)"], (6, 4), against="Diastolic interval (ms)")
        panel.plot(curve["interval"], curve["apd90"], "o-", color=BLUE)
        panel.margins(0.05)
        save(figure, options.output)


def _add(commands: Any, name: str, action: Any, summary: str) -> Any:
    parser = commands.add_parser(name, help=summary, description=summary)
    parser.add_argument("file", type=Path, metavar="FILE", help="as from fix ave/time")
    clock = parser.add_mutually_exclusive_group()
    clock.add_argument("--time", metavar="COLUMN",
                       help="in ms (default: v_ms, v_time in the deck's unit, or the step)")
    clock.add_argument("--dt", type=positive, help="the deck's timestep, to find the time")
    parser.add_argument("--between", type=finite, nargs=2, metavar=("START", "END"))
    parser.add_argument("--units", choices=("micro", "si"), default="micro", help="of the deck")
    add_deck(parser)
    add_picture(parser, required=name != "beats")
    parser.set_defaults(action=action)
    return parser.add_argument


def add_commands(commands: Any) -> None:
    for name, summary in (("trace", "draw columns against time"),
                          ("electrogram", "draw electrograms, on one scale")):
        _add(commands, name, _trace, summary)("--columns", nargs="+", metavar="COLUMN")
    _add(commands, "ecg", _ecg, "draw the P wave in twelve leads")(
        "--columns", nargs=12, metavar="LEAD", help="in the order of compute cardiac/ecg")
    add = _add(commands, "loop", _loop, "draw pressure against volume")
    add("--volume", metavar="COLUMN", help="in the deck's unit, unless its name ends in mL")
    add("--pressure", metavar="COLUMN", help="in the deck's unit, unless its name ends in mmHg")
    add = _add(commands, "beats", _beats, "list action potentials, and draw their restitution")
    add("--voltage", default="V", metavar="COLUMN")
    add("--threshold", type=finite, default=-40.0, metavar="MV")
