# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""How the membrane voltage, in mV, follows from the file's states."""
import math
import re
from dataclasses import dataclass, field
from typing import Any

from . import ModelError, units
from .calculus import derivative
from .document import Document
from .expression import TIME, ZERO, Level, Node, add, default, mul, number, state, substitute, walk
from .translation import Translator

NAME = r"(?i)u|[ve]_?(m|mem)?(_?mV)?|voltage|potential"
USUAL_SCALE = (-80.0, 100.0)  # mV at 0, and from 0 to 1
STARTS_IN_MV, STARTS_SCALED = (-200.0, -10.0), (-0.01, 1.1)


@dataclass
class Voltage:
    """The offset, plus each state times its weight."""
    offset: float
    weights: dict[Any, float]
    variable_scale: tuple[float, float] = (0.0, 1.0)  # the same, from the variable itself
    warnings: list[str] = field(default_factory=list)

    def start(self) -> float:
        return self.offset + sum(w * float(x.initial_value(True)) for x, w in self.weights.items())

    def scaled(self, offset: float, factor: float) -> "Voltage":
        return Voltage(offset + factor * self.offset,
                       {x: factor * weight for x, weight in self.weights.items()}, (offset, factor))

    def solved_for(self, variable: Any, V: Node) -> Node:
        """The file's own voltage or its only state, from ours."""
        offset, factor = ((self.offset, self.weights[variable]) if variable in self.weights
                          else self.variable_scale)
        return mul(add(V, number(-offset)), number(1 / factor))

    def __str__(self) -> str:
        terms = [x.qname() if w == 1 else f"{w:g} {x.qname()}" for x, w in self.weights.items()]
        return " + ".join([f"{self.offset:g}", *terms] if self.offset else terms)


def in_states(document: Document, variable: Any) -> Voltage | None:
    """A variable, in its own unit, if the file's parameters make it linear in the states."""
    states = {x: state(i, 0.0) for i, x in enumerate(document.model.states())}
    leaves = {**states, document.model.time(): TIME}
    node = Translator(leaves, {}, document.truncates).value(variable)
    weights = {x: derivative(node, leaf) for x, leaf in states.items() if node.states & leaf.states}
    curved = any(part.op not in "+*/" for part in walk([node]) if part.args or part is TIME)
    if not weights or curved or any(w.level > Level.NUMBER or w is ZERO for w in weights.values()):
        return None
    offset = substitute([node], dict.fromkeys(states.values(), ZERO))[0]
    return Voltage(default(offset), {x: default(weight) for x, weight in weights.items()})


def candidates(document: Document) -> list[Any]:
    """States in volts; else voltages that are computed from states; else states named like one."""
    variables = list(document.model.variables(deep=True))
    in_volts = [v for v in variables if units.measures(v, "mV")]
    return ([v for v in in_volts if v.is_state()] or [v for v in in_volts if in_states(document, v)]
            or [v for v in variables
                if v.is_state() and units.is_plain(v.unit()) and re.fullmatch(NAME, v.name())])


def _in_mV(variable: Any, line: Voltage) -> Voltage | None:
    if factor := units.factor(variable.unit(), "mV"):
        return line.scaled(0.0, factor)
    if units.is_plain(variable.unit()) and STARTS_IN_MV[0] <= line.start() <= STARTS_IN_MV[1]:
        return Voltage(line.offset, line.weights, warnings=[
            f"{variable.qname()} has no unit, and is taken to be in mV. "
            "--voltage-scale changes that"])
    return None


def _files_own_scale(document: Document, u: Any) -> Voltage | None:
    """From the variable that the file computes from the state u, and names like a voltage."""
    named = [v for v in document.model.variables(deep=True) if re.fullmatch(NAME, v.name())]
    lines = [_in_mV(v, line) for v in named
             if (line := in_states(document, v)) and list(line.weights) == [u]]
    distinct = {str(line): line for line in lines if line}
    return distinct.popitem()[1] if len(distinct) == 1 else None


def _usual_scale(document: Document, variable: Any, line: Voltage) -> Voltage:
    if (not units.is_plain(variable.unit())
            or not STARTS_SCALED[0] <= line.start() <= STARTS_SCALED[1]
            or any(units.measures(x, "mV") for x in document.model.states())):
        raise ModelError(f"the voltage, {variable.qname()}, is in {variable.unit() or 'no unit'}, "
                         "which cannot be converted to mV. If it is the right variable, give "
                         "--voltage-scale OFFSET FACTOR")
    found = line.scaled(*USUAL_SCALE)
    found.warnings.append(f"the file does not scale {variable.qname()} to volts, so 0 is taken as "
                          f"{USUAL_SCALE[0]:g} mV and 1 as {sum(USUAL_SCALE):g} mV. "
                          "--voltage-scale changes that")
    return found


def find(document: Document, variable: Any, scale: list[float] | None) -> Voltage:
    if (line := in_states(document, variable)) is None:
        likely = ", ".join(sorted(v.qname() for v in candidates(document))) or "nothing"
        raise ModelError(f"the voltage, {variable.qname()}, has no differential equation, and is "
                         f"not linear in the states. Give\n  --voltage VARIABLE, likely: {likely}")
    if scale and not (math.isfinite(sum(scale)) and scale[1]):
        raise ModelError("--voltage-scale needs finite numbers, and a FACTOR other than 0")
    return (line.scaled(*scale) if scale else _in_mV(variable, line)
            or _files_own_scale(document, variable) or _usual_scale(document, variable, line))
