# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Chooses how each state is stepped."""
from dataclasses import dataclass

import numpy as np

from .calculus import derivative, linear
from .cell import Cell
from .expression import (ONE, STEP, ZERO, Level, Node, add, apply, div, mul, neg, number,
                         over_voltage, sub, walk)
from .regroup import Regrouper
from .singularities import GRID, repaired
from .trial import fastest_rates

STIFF = 20.0  # 1/ms; slower states are stable under Euler's method up to 0.05 ms
LIVING = GRID[(GRID >= -100) & (GRID <= 70)]
TRACE = number(1e-30)  # keeps a closed gate from becoming subnormal, which is slow


@dataclass
class Scheme:
    gates: dict[Node, list[Node]]  # the target and rate of each gate of V alone
    slopes: dict[Node, Node]  # of the other states, as their mean over the step
    exponential: list[Node]
    implicit: list[Node]


def _voltage_gate(x: Node, slope: Node, V: Node) -> list[Node] | None:
    line = linear(slope, x)
    if line is None or max(line[0].level, line[1].level) > Level.VOLTAGE:
        return None
    pair = [add(div(line[0], neg(line[1])), TRACE), neg(line[1])]
    pair = list(map(Regrouper(pair), pair))
    target, rate = (over_voltage(node, V, LIVING) for node in repaired(pair, V))
    return pair if np.isfinite(target + rate).all() and (rate >= 0).all() else None


def _shares(cell: Cell) -> list[Node]:
    return [quantity.node for quantity in cell.states if quantity.unit == "1"]


def _chained(cell: Cell, x: Node, y: Node) -> bool:
    """Whether two states feed each other, as neighbours in a Markov chain do."""
    mutual = cell.slopes[x].states & y.states and cell.slopes[y].states & x.states
    return y is not x and bool(mutual) and linear(cell.slopes[x], y) is not None


def _stiff(cell: Cell, states: list[Node]) -> list[Node]:
    """With their neighbours in a chain, to which solving for them would pass the stiffness."""
    rates = fastest_rates(cell)
    fast = [x for x in states if rates[x] > STIFF]
    shares = _shares(cell)
    return [y for y in states if y in fast
            or y in shares and any(_chained(cell, x, y) for x in fast if x in shares)]


def _other_gates(cell: Cell, rest: list[Node]) -> list[Node]:
    """Shares that are linear in themselves, and are neither buffers nor in a Markov chain."""
    shares = [x for x in _shares(cell) if x in rest]

    def exchanges(x: Node) -> bool:
        others = [cell.equations[y] for y in rest if y is not x]
        return cell.equations[x] in walk(others) or any(_chained(cell, x, y) for y in shares)

    return [x for x in shares if cell.slopes[x].states & x.states and linear(cell.slopes[x], x)
            and not exchanges(x)]


def _solve(rows: dict[Node, dict[Node, Node]], right: dict[Node, Node]) -> dict[Node, Node]:
    """Sparse elimination, of the shortest row first. It consumes its arguments."""
    if not rows:
        return {}
    pivot = min(rows, key=lambda x: len(rows[x]))
    row = rows.pop(pivot)
    inverse = div(ONE, row.pop(pivot))
    for x, other in rows.items():
        if pivot in other:
            ratio = mul(other.pop(pivot), inverse)
            right[x] = sub(right[x], mul(ratio, right[pivot]))
            other.update({y: sub(other.get(y, ZERO), mul(ratio, a)) for y, a in row.items()})
    found = _solve(rows, right)
    known = add(*(mul(a, found[y]) for y, a in row.items()))
    return {**found, pivot: mul(sub(right[pivot], known), inverse)}


def _short_of_pole(growth: Node) -> Node:
    """The implicit step has a pole at step x growth = 1. Near it, 0 makes the step explicit."""
    return apply("select", apply("<", mul(STEP, growth), number(0.5)), STEP, ZERO)


def _implicit(cell: Cell, slopes: dict[Node, Node], stiff: list[Node]) -> dict[Node, Node]:
    """Linearly implicit Euler, with the Jacobian's columns of the stiff states.

    The other states see the same change in the stiff ones, so conserved sums stay conserved.
    Markov chains see the old concentrations: the feedback of calcium on its own release would
    make the system singular.
    """
    shares = _shares(cell)
    chains = [x for x in shares if any(_chained(cell, x, y) for y in shares)]
    step = {y: _short_of_pole(derivative(slopes[y], y)) for y in stiff}
    pull = {x: {y: mul(step[y], d) for y in stiff if (y in shares or x not in chains)
                and (d := derivative(slope, y)) is not ZERO}
            for x, slope in slopes.items()}
    rows = {x: {**{y: neg(a) for y, a in pull[x].items()}, x: sub(ONE, pull[x].get(x, ZERO))}
            for x in stiff}
    found = _solve(rows, dict(slopes))
    return {x: found.get(x) or add(slope, *(mul(a, found[y]) for y, a in pull[x].items()))
            for x, slope in slopes.items()}


def choose(cell: Cell) -> Scheme:
    V, *states = cell.slopes
    gates = {x: pair for x in states if (pair := _voltage_gate(x, cell.slopes[x], V))}
    rest = [x for x in states if x not in gates]
    exponential = _other_gates(cell, rest)
    # First regrouped, as sharing with the Jacobian would part the halves of a 0/0.
    regroup = Regrouper([cell.slopes[x] for x in (V, *rest)])
    plain = {x: regroup(cell.slopes[x]) for x in rest if x not in exponential}
    stiff = _stiff(cell, list(plain))
    slopes = {V: regroup(cell.slopes[V]), **_implicit(cell, plain, stiff)}
    for x in exponential:
        turns = neg(mul(STEP, derivative(cell.slopes[x], x)))
        slopes[x] = mul(add(regroup(cell.slopes[x]), TRACE), apply("mean_decay", turns))
    return Scheme(gates, slopes, exponential, stiff)
