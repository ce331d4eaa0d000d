# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The file's equations as a cell: in mV, ms and mM, with no stimulus and no clock."""
import math
from dataclasses import dataclass
from typing import Any

from . import ModelError, names, units
from .document import Document
from .expression import (TIME, ZERO, Level, Node, default, mul, number, parameter, state,
                         substitute, walk)
from .roles import Roles
from .translation import Translator

PLAUSIBLE_PF, USUAL_PF = (1.0, 500.0), 100.0
RANGES = {"V": (-200.0, 200.0), "Cai": (-1e-3, 1e3), "Cm": (1e-3, 1e9)}


@dataclass
class Quantity:
    name: str
    unit: str
    node: Node

    def limits(self) -> tuple[float, float]:
        widest = (1e9 if self.node.op == "state" else 1e30) * max(1.0, abs(self.node.value))
        positive = self.name in names.CONDUCTANCES and self.node.value >= 0
        return RANGES.get(self.name, (0.0 if positive else -widest, widest))


@dataclass
class Cell:
    name: str
    states: list[Quantity]  # V first
    slopes: dict[Node, Node]  # of each state, per ms
    equations: dict[Node, Node]  # the same, as the file has them
    parameters: list[Quantity]  # Cm first
    outputs: list[Quantity]
    calcium: Node | None
    notes: list[str]


def _capacitance(variable: Any, notes: list[str]) -> float:
    scale = variable is not None and units.factor(variable.unit(), "pF")
    if scale and PLAUSIBLE_PF[0] <= scale * variable.eval() <= PLAUSIBLE_PF[1]:
        notes.append(f"Cm is {scale * variable.eval():g} pF, from {variable.qname()}")
        return float(f"{scale * variable.eval():.13g}")
    reason = (f"{variable.eval():g} {units.label(variable.unit())} is not one cell's capacitance"
              if variable is not None else "the file names no capacitance")
    notes.append(f"Cm is {USUAL_PF:g} pF, as {reason}")
    return USUAL_PF


class _Builder:
    def __init__(self, document: Document, roles: Roles) -> None:
        self.document, self.roles = document, roles
        self.fixed = names.conductances(document.annotated)
        self.variables = sorted(document.model.variables(deep=True), key=lambda v: str(v.qname()))
        self.scales = {roles.voltage: units.required_factor(roles.voltage.unit(), "mV",
                                                            "the voltage")}
        if roles.calcium is not None:
            self.scales[roles.calcium] = units.required_factor(roles.calcium.unit(), "mM",
                                                               "the calcium")
        ordered = [roles.voltage] + [v for v in self.variables
                                     if v.is_state() and v is not roles.voltage]
        self.states = {v: state(i, v.initial_value(True) * self.scales.get(v, 1.0))
                       for i, v in enumerate(ordered)}
        self.literals = {v: parameter(i + 1, float(v.eval())) for i, v in enumerate(self.variables)
                         if v.is_literal() and not v.is_state() and not v.binding()}
        # A conductance that the file computes gets a factor of its name.
        self.factors = {v: parameter(-1 - i, 1.0) for i, v in enumerate(self.fixed)
                        if v not in self.literals}
        known = {v: mul(x, number(1 / self.scales.get(v, 1.0))) for v, x in self.states.items()}
        known.update({**self.literals, document.model.time(): TIME, roles.stimulus: ZERO})
        self.translator = Translator(known, self.factors)

    def per_ms(self, variable: Any) -> Node:
        clock = self.document.clocks.get(variable.parent().name(),
                                         self.document.model.time().unit())
        return number(self.scales.get(variable, 1.0) / units.required_factor(clock, "ms", "time"))

    def refuse_time(self) -> None:
        users = sorted(v.qname() for v in self.document.model.time().refs_by()
                       if v is not self.roles.stimulus)
        raise ModelError(f"the equations depend on time, through {', '.join(users)}. Name the "
                         "stimulus with --stimulus, or hold time at 0 with --freeze-time")

    def outputs(self, slopes: list[Node]) -> dict[Any, Node]:
        """The currents, and whatever else is annotated, as far as they vary and act."""
        used, marked = set(walk(slopes)), set(self.document.annotated.values())
        known = self.translator.known
        return {v: known[v] for v in self.variables
                if known.get(v) in used and known[v].level > Level.CONSTANT
                and not v.is_state() and not v.binding() and v not in self.fixed
                and v is not self.roles.calcium
                and (v in marked or units.measures(v, *units.CURRENTS))}

    def quantities(self, *groups: dict[Any, Node]) -> list[list[Quantity]]:
        fixed = {**self.fixed, self.roles.voltage: "V", self.roles.calcium: "Cai"}
        name = names.unique([v for group in groups for v in group], fixed)
        unit = {**{v: "1" for v in self.factors}, self.roles.voltage: "mV",
                self.roles.calcium: "mM"}
        return [[Quantity(name[v], unit.get(v) or units.label(v.unit(), name[v]), node)
                 for v, node in group.items()] for group in groups]


def _check(cell: Cell) -> Cell:
    for quantity in cell.states + cell.parameters:
        (low, high), value = quantity.limits(), default(quantity.node)
        if not (math.isfinite(value) and low <= value <= high):
            raise ModelError(f"{quantity.name} cannot be {value:g} {quantity.unit}")
    return cell


def build(document: Document, roles: Roles, freeze_time: bool) -> Cell:
    notes = [f"Myokit warns: {warning}" for warning in document.warnings]
    Cm = Quantity("Cm", "pF", parameter(0, _capacitance(roles.capacitance, notes)))
    if roles.calcium is not None and roles.calcium.is_constant():
        roles.calcium = None
    builder = _Builder(document, roles)
    translator = builder.translator
    equations = [translator.equation(v) for v in builder.states]
    if TIME in walk(equations) and not freeze_time:
        builder.refuse_time()

    def timeless(nodes: dict[Any, Node]) -> dict[Any, Node]:
        return dict(zip(nodes, substitute(list(nodes.values()), {TIME: ZERO})))

    shown = builder.outputs(equations)
    calcium = builder.states.get(roles.calcium)
    if roles.calcium is not None and not calcium:
        shown[roles.calcium] = mul(translator.value(roles.calcium),
                                   number(builder.scales[roles.calcium]))
    shown, written = timeless(shown), timeless(dict(zip(builder.states.values(), equations)))
    used = set(walk([*written.values(), *shown.values()]))
    settable = {v: p for v, p in {**builder.literals, **builder.factors}.items() if p in used}
    states, parameters, outputs = builder.quantities(builder.states, settable, shown)
    slopes = {x: mul(written[x], builder.per_ms(v)) for v, x in builder.states.items()}
    return _check(Cell(names.model_name(document.model.name()), states, slopes, written,
                       [Cm] + parameters, outputs, calcium or shown.get(roles.calcium), notes))
