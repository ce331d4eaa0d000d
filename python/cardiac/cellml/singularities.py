# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Finds the voltages at which a denominator vanishes, and keeps the voltage off them."""
from functools import cache, reduce

import numpy as np

from .calculus import linear
from .expression import (MINUS_ONE, NEAR, ZERO, Level, Node, apply, default, div, mul, neg,
                         number, over_voltage, sub, substitute, walk)

GRID = np.arange(-1600, 1602) / 8.0  # mV, as in RateGrid


def _solved(node: Node, V: Node, value: Node) -> list[Node] | None:
    """Where a linear function of V has this value."""
    line = linear(node, V)
    if line is None or line[1] is ZERO or line[1].level > Level.CONSTANT:
        return None
    return [mul(sub(line[0], value), div(MINUS_ONE, line[1]))]


def _of_exponential(node: Node, V: Node) -> list[Node] | None:
    """The zero of a + b exp(c + d V)."""
    for part in walk([node]):
        line = linear(node, part) if part.op == "bounded_exp" and part.states & 1 else None
        if line and max(line[0].level, line[1].level) <= Level.CONSTANT:
            ratio = neg(div(*line))
            return _solved(part.args[0], V, apply("log", ratio)) if default(ratio) > 0 else []
    return None


def _searched(node: Node, V: Node) -> list[Node]:
    signs = np.sign(over_voltage(node, V, GRID))
    crossings = (signs[:-1] * signs[1:] < 0) | ((signs[:-1] != 0) & (signs[1:] == 0))
    low, high = GRID[:-1][crossings], GRID[1:][crossings]
    for _ in range(30 if crossings.any() else 0):
        middle = (low + high) / 2
        before = np.sign(over_voltage(node, V, middle)) == signs[:-1][crossings]
        low, high = np.where(before, middle, low), np.where(before, high, middle)
    return [number(round(root, 8)) for root in high]


@cache
def _zeros(node: Node, V: Node) -> list[Node]:
    """As expressions where possible, so that they follow the parameters."""
    if not node.states & 1:
        return []
    if node.op in "*/":
        factors = node.args if node.op == "*" else node.args[:1]
        return [root for factor in factors for root in _zeros(factor, V)]
    found = _solved(node, V, ZERO) or _of_exponential(node, V)
    if found is None:
        return _searched(node, V) if node.level == Level.VOLTAGE else []
    return found


def singular_voltages(roots: list[Node], V: Node) -> list[Node]:
    zeros = [zero for node in walk(roots) if node.op == "/" for zero in _zeros(node.args[1], V)]
    return [zero for zero in dict.fromkeys(zeros) if abs(default(zero)) <= GRID[-1]]


def repaired(roots: list[Node], V: Node) -> list[Node]:
    """Within NEAR of a singular voltage, the expressions take their value from just above it."""
    safe = reduce(lambda v, zero: apply("avoid", v, zero), singular_voltages(roots, V), V)
    return substitute(roots, {V: safe})


def has_pole(node: Node, V: Node) -> bool:
    """Whether a function of V has a singularity that is not removable, where a cell may go."""
    for zero in map(default, singular_voltages([node], V)):
        near, *far = abs(over_voltage(node, V, [zero + NEAR, zero - 0.1, zero + 0.1]))
        if abs(zero) < 130 and not near <= 10 * max(far):
            return True
    return False
