# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Expressions as a graph in which equal subexpressions are one node. They hold no text."""
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from typing import Any

import numpy as np


class Level(IntEnum):
    """The most changeable thing that an expression depends on."""
    NUMBER = 0
    CONSTANT = 1
    VOLTAGE = 2
    STATE = 3


@dataclass(frozen=True, eq=False, repr=False)
class Node:
    op: str
    args: tuple["Node", ...]
    value: float  # of a number; a parameter's default; a state's start
    index: int  # of a parameter, state or column
    level: Level
    states: int  # a bit for each state that it depends on
    serial: int


NEAR = 1e-4  # mV, as in imported_math.h
CONDITIONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "&&": np.logical_and,
              "||": np.logical_or, "!": np.logical_not}
# What each operation computes. Those with names are functions in C++ too.
OPERATIONS: dict[str, Any] = {
    "+": operator.add, "*": operator.mul, "/": operator.truediv, **CONDITIONS,
    "bounded_exp": lambda x: np.exp(np.minimum(x, 300.0)),
    "log": np.log, "sqrt": np.sqrt, "abs": np.abs, "floor": np.floor, "sin": np.sin,
    "cos": np.cos, "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan,
    "min": np.minimum, "max": np.maximum, "raised": np.power,
    "usually": lambda x, exponent, usual, usual_power: usual_power,
    "select": lambda condition, yes, no: np.where(condition, yes, no)[()],
    "avoid": lambda V, root: np.where(abs(V - root) < NEAR, root + NEAR, V)[()],
    "mean_decay": lambda x: np.where(x == 0, 1.0, -np.expm1(-x) / x)[()],
}
_nodes: dict[object, Node] = {}


def _node(op: str, args: tuple[Node, ...], value: float, index: int, level: Level,
          states: int) -> Node:
    key = (op, args, repr(value), index)
    if key not in _nodes:
        _nodes[key] = Node(op, args, value, index, level, states, len(_nodes))
    return _nodes[key]


def number(value: float) -> Node:
    return _node("number", (), float(value) + 0.0, 0, Level.NUMBER, 0)


def parameter(index: int, default: float) -> Node:
    return _node("parameter", (), default, index, Level.CONSTANT, 0)


def state(index: int, start: float) -> Node:
    """State 0 is the voltage."""
    return _node("state", (), start, index, Level.STATE if index else Level.VOLTAGE, 1 << index)


def column(index: int) -> Node:
    """A value from the table of functions of the voltage."""
    return _node("column", (), 0.0, index, Level.STATE, 0)


ZERO, ONE, MINUS_ONE = number(0), number(1), number(-1)
STEP = _node("step", (), 0.0, 0, Level.STATE, 0)
TIME = _node("time", (), 0.0, 0, Level.STATE, 0)


def _shortcut(op: str, args: tuple[Node, ...]) -> Node | None:
    if op == "+" and ZERO in args or op == "*" and ONE in args:
        return args[1] if args[0] is (ZERO if op == "+" else ONE) else args[0]
    if op == "*" and ZERO in args or op == "/" and args[0] is ZERO:
        return ZERO
    if op == "/" and args[1] is ONE:
        return args[0]
    if op == "select" and args[1] is args[2]:
        return args[1]
    if op == "select" and args[0].level == Level.NUMBER:
        return args[1] if default(args[0]) else args[2]
    return None


def apply(op: str, *args: Node) -> Node:
    """An operation, folded if it can be."""
    level = max(arg.level for arg in args)
    if level == Level.NUMBER and op not in CONDITIONS:
        with np.errstate(all="ignore"):
            return number(OPERATIONS[op](*(np.float64(default(arg)) for arg in args)))
    if op in "+*":
        args = tuple(sorted(args, key=lambda arg: arg.serial))
    states = reduce(operator.or_, (arg.states for arg in args))
    return _shortcut(op, args) or _node(op, args, 0.0, 0, level, states)


def add(*terms: Node) -> Node:
    return reduce(lambda a, b: apply("+", a, b), terms, ZERO)


def mul(*factors: Node) -> Node:
    return reduce(lambda a, b: apply("*", a, b), factors, ONE)


def div(a: Node, b: Node) -> Node:
    return apply("/", a, b)


def neg(a: Node) -> Node:
    return mul(MINUS_ONE, a)


def sub(a: Node, b: Node) -> Node:
    return add(a, neg(b))


def _by_products(x: Node, exponent: float) -> Node:
    if exponent < 0:
        return div(ONE, _by_products(x, -exponent))
    if exponent < 1:
        return apply("sqrt", x) if exponent else ONE
    if exponent % 2:
        return mul(x, _by_products(x, exponent - 1))
    half = _by_products(x, exponent / 2)
    return mul(half, half)


def power(x: Node, exponent: Node) -> Node:
    """Whole and half powers are products, also while a parameter keeps such a value."""
    usual = default(exponent)
    if exponent.level > Level.CONSTANT or not abs(usual) <= 32 or 2 * usual % 1:
        return apply("raised", x, exponent)
    if exponent.level == Level.NUMBER:
        return _by_products(x, usual)
    return apply("usually", x, exponent, number(usual), _by_products(x, usual))


def walk(roots: Iterable[Node], enter: Callable[[Node], bool] = lambda node: True) -> list[Node]:
    """Each node once, after its arguments. Only those of nodes that pass `enter` are visited."""
    seen: dict[Node, None] = {}

    def visit(node: Node) -> None:
        if node not in seen:
            for arg in node.args if enter(node) else ():
                visit(arg)
            seen[node] = None

    for root in roots:
        visit(root)
    return list(seen)


def substitute(roots: list[Node], changes: Mapping[Node, Node]) -> list[Node]:
    new = dict(changes)
    for node in walk(roots, lambda node: node not in changes):
        if node not in new:
            new[node] = apply(node.op, *(new[arg] for arg in node.args)) if node.args else node
    return [new[root] for root in roots]


class Evaluator:
    """Computes expressions from numbers or arrays; leaves that are not given keep their value."""

    def __init__(self, roots: list[Node], inputs: list[Node]) -> None:
        nodes = list(dict.fromkeys(inputs + walk(roots)))
        place = {node: i for i, node in enumerate(nodes)}
        self.values: list[Any] = [np.float64(node.value) for node in nodes]
        self.results = [place[root] for root in roots]
        self.steps = [(place[node], OPERATIONS[node.op], [place[arg] for arg in node.args])
                      for node in nodes if node.args]

    def __call__(self, *inputs: Any) -> list[Any]:
        values = self.values
        values[:len(inputs)] = inputs
        with np.errstate(all="ignore"):
            for at, operation, args in self.steps:
                if len(args) == 2:
                    values[at] = operation(values[args[0]], values[args[1]])
                else:
                    values[at] = operation(*[values[arg] for arg in args])
        return [values[at] for at in self.results]


def default(node: Node) -> float:
    """With the file's parameters and starting state."""
    return float(Evaluator([node], [])()[0]) if node.args else node.value


def over_voltage(node: Node, V: Node, voltages: Any) -> Any:
    voltages = np.asarray(voltages, dtype=float)
    return np.broadcast_to(Evaluator([node], [V])(voltages)[0], voltages.shape)
