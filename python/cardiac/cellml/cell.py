# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The file's equations as a cell: in mV, ms and mM, with no stimulus and no clock."""
import math
from dataclasses import dataclass
from typing import Any

from . import ModelError, names, units
from .clock import Clock
from .document import Document
from .expression import (TIME, ZERO, Level, Node, add, default, mul, number, parameter, state,
                         substitute, walk)
from .roles import Roles
from .translation import Translator
from .voltage import Voltage

PLAUSIBLE_PF, USUAL_PF = (1.0, 500.0), 100.0
RESTING_MM = (1e-6, 2e-3)  # of calcium, which in uM would be above that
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
    warnings: list[str]


def _capacitance(variable: Any, notes: list[str]) -> float:
    scale = variable is not None and units.factor(variable.unit(), "pF")
    if scale and PLAUSIBLE_PF[0] <= scale * variable.eval() <= PLAUSIBLE_PF[1]:
        notes.append(f"Cm is {scale * variable.eval():g} pF, from {variable.qname()}")
        return float(f"{scale * variable.eval():.13g}")
    reason = (f"{variable.eval():g} {units.label(variable.unit())} is not one cell's capacitance"
              if variable is not None else "the file names no capacitance")
    notes.append(f"Cm is {USUAL_PF:g} pF, as {reason}")
    return USUAL_PF


def _calcium_scale(variable: Any, warnings: list[str]) -> float:
    start = variable.initial_value(True) if variable.is_state() else variable.eval()
    if variable.unit() is None and RESTING_MM[0] <= start <= RESTING_MM[1]:
        warnings.append(f"{variable.qname()} has no unit, and is taken to be in mM")
        return 1.0
    return units.required_factor(variable.unit(), "mM", "the calcium")


class _Builder:
    def __init__(self, document: Document, roles: Roles, V: Voltage, warnings: list[str]) -> None:
        self.document, self.roles, self.V = document, roles, V
        self.fixed = names.conductances(document.annotated)
        self.variables = sorted(document.model.variables(deep=True), key=lambda v: str(v.qname()))
        # The voltage takes the place of its one state. If it has several, it becomes another.
        self.replaced = next(iter(V.weights)) if len(V.weights) == 1 else roles.voltage
        self.scales = {self.replaced: V.weights.get(self.replaced, 1.0)}
        if roles.calcium is not None:
            self.scales[roles.calcium] = _calcium_scale(roles.calcium, warnings)
        others = [v for v in self.variables if v.is_state() and v is not self.replaced]
        self.states = {self.replaced: state(0, V.start()), **{
            v: state(i + 1, v.initial_value(True) * self.scales.get(v, 1.0))
            for i, v in enumerate(others)}}
        self.literals = {v: parameter(i + 1, float(v.eval())) for i, v in enumerate(self.variables)
                         if v.is_literal() and not v.is_state() and not v.binding()}
        # A conductance that the file computes gets a factor of its name.
        self.factors = {v: parameter(-1 - i, 1.0) for i, v in enumerate(self.fixed)
                        if v not in self.literals}
        self.translator = Translator(self._leaves(), self.factors, document.truncates)

    def _leaves(self) -> dict[Any, Node]:
        """The variables that are not computed by their equations, in the file's units."""
        known = {v: mul(x, number(1 / self.scales.get(v, 1.0))) for v, x in self.states.items()}
        known[self.replaced] = self.V.solved_for(self.replaced, self.states[self.replaced])
        model = self.document.model
        applied = [self.roles.stimulus, model.binding("pace"), model.binding("diffusion_current")]
        return {**known, **self.literals, **dict.fromkeys(applied, ZERO), model.time(): TIME}

    def slope(self, variable: Any, clock: Clock) -> Node:
        """Per ms, and in our unit."""
        if not variable.is_state():
            return add(*(mul(self.slope(x, clock), number(weight / self.scales.get(x, 1.0)))
                         for x, weight in self.V.weights.items()))
        per_ms = self.scales.get(variable, 1.0) / clock.ms_in(variable.parent().name())
        return mul(self.translator.equation(variable), number(per_ms))

    def outputs(self, slopes: list[Node]) -> dict[Any, Node]:
        """The currents, and whatever else is annotated, as far as they vary and act."""
        used, marked = set(walk(slopes)), set(self.document.annotated.values())
        known = self.translator.known
        return {v: known[v] for v in self.variables
                if known.get(v) in used and known[v].level > Level.CONSTANT
                and not v.is_state() and not v.binding() and v not in self.fixed
                and v is not self.roles.calcium and v is not self.roles.voltage
                and (v in marked or units.measures(v, *units.CURRENTS))}

    def quantities(self, *groups: dict[Any, Node]) -> list[list[Quantity]]:
        fixed = {**self.fixed, self.replaced: "V", self.roles.calcium: "Cai"}
        name = names.unique([v for group in groups for v in group], fixed)
        unit = {**{v: "1" for v in self.factors}, self.replaced: "mV",
                self.roles.calcium: "mM"}
        return [[Quantity(name[v], unit.get(v) or units.label(v.unit(), name[v]), node)
                 for v, node in group.items()] for group in groups]


def _check(cell: Cell) -> Cell:
    for quantity in cell.states + cell.parameters:
        (low, high), value = quantity.limits(), default(quantity.node)
        if not (math.isfinite(value) and low <= value <= high):
            raise ModelError(f"{quantity.name} cannot be {value:g} {quantity.unit}")
    return cell


def build(document: Document, roles: Roles, V: Voltage, clock: Clock) -> Cell:
    notes, warnings = list[str](), document.warnings + V.warnings + clock.warnings
    Cm = Quantity("Cm", "pF", parameter(0, _capacitance(roles.capacitance, notes)))
    if roles.calcium is not None and roles.calcium.is_constant():
        roles.calcium = None
    builder = _Builder(document, roles, V, warnings)
    translator = builder.translator
    equations = {x: translator.equation(v) for v, x in builder.states.items() if v.is_state()}
    warnings += clock.check_use(list(equations.values()), roles.stimulus)

    def timeless(nodes: dict[Any, Node]) -> dict[Any, Node]:
        return dict(zip(nodes, substitute(list(nodes.values()), {TIME: ZERO})))

    shown = builder.outputs(list(equations.values()))
    calcium = builder.states.get(roles.calcium)
    if roles.calcium is not None and not calcium:
        shown[roles.calcium] = mul(translator.value(roles.calcium),
                                   number(builder.scales[roles.calcium]))
    shown, written = timeless(shown), timeless(equations)
    used = set(walk([*written.values(), *shown.values()]))
    settable = {v: p for v, p in {**builder.literals, **builder.factors}.items() if p in used}
    states, parameters, outputs = builder.quantities(builder.states, settable, shown)
    slopes = timeless({x: builder.slope(v, clock) for v, x in builder.states.items()})
    return _check(Cell(names.model_name(document.model.name()), states, slopes, written,
                       [Cm] + parameters, outputs, calcium or shown.get(roles.calcium), notes,
                       warnings))
