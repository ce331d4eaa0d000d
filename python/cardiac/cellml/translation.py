# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Turns Myokit's expressions into ours."""
import math
from collections.abc import Callable
from typing import Any

from . import ModelError
from .expression import (CONDITIONS, ONE, ZERO, Node, add, apply, div, mul, neg, number, power,
                         sub)


def _condition(node: Node) -> Node:
    return node if node.op in CONDITIONS else apply("!", apply("==", node, ZERO))


def _numeric(node: Node) -> Node:
    return apply("select", node, ONE, ZERO) if node.op in CONDITIONS else node


def _piecewise(*parts: Node) -> Node:
    if len(parts) == 1:
        return _numeric(parts[0])
    return apply("select", _condition(parts[0]), _numeric(parts[1]), _piecewise(*parts[2:]))


def _log(x: Node, base: Node | None = None) -> Node:
    return div(apply("log", x), apply("log", base)) if base else apply("log", x)


def _rounded(x: Node, truncates: bool) -> Node:
    down = apply("floor", x)
    return _piecewise(apply("<", x, ZERO), neg(apply("floor", neg(x))), down) if truncates else down


# By the name of Myokit's class.
LOGICAL: dict[str, Callable[..., Node]] = {
    "If": _piecewise, "Piecewise": _piecewise,
    "And": lambda a, b: apply("&&", _condition(a), _condition(b)),
    "Or": lambda a, b: apply("||", _condition(a), _condition(b)),
    "Not": lambda a: apply("!", _condition(a)),
}
FUNCTIONS = {"Exp": "bounded_exp", "Sqrt": "sqrt", "Abs": "abs", "Floor": "floor", "Sin": "sin",
             "Cos": "cos", "ASin": "asin", "ACos": "acos", "ATan": "atan", "Less": "<",
             "LessEqual": "<=", "Equal": "=="}
NUMERIC: dict[str, Callable[..., Node]] = {
    "Plus": add, "PrefixPlus": add, "Minus": sub, "PrefixMinus": neg, "Multiply": mul,
    "Divide": div, "Power": power, "Log": _log,
    "Log10": lambda x: mul(_log(x), number(1 / math.log(10))),
    "Tan": lambda x: div(apply("sin", x), apply("cos", x)),
    "Ceil": lambda x: neg(apply("floor", neg(x))),
    "More": lambda a, b: apply("<", b, a),
    "MoreEqual": lambda a, b: apply("<=", b, a),
    "NotEqual": lambda a, b: apply("!", apply("==", a, b)),
}


class Translator:
    """`known` gives the variables that stand for themselves: states, parameters and time."""

    def __init__(self, known: dict[Any, Node], factors: dict[Any, Node], truncates: bool) -> None:
        self.known, self.factors, self.truncates = known, factors, truncates

    def value(self, variable: Any) -> Node:
        if variable not in self.known:
            self.known[variable] = mul(self.equation(variable), self.factors.get(variable, ONE))
        return self.known[variable]

    def equation(self, variable: Any) -> Node:
        """The right-hand side, which for a state is its slope."""
        return _numeric(self._translated(variable.rhs()))

    def _translated(self, expression: Any) -> Node:
        kind = type(expression).__name__
        if kind == "Number":
            return number(expression.eval())
        if kind in ("Name", "Derivative"):
            return (self.value if kind == "Name" else self.equation)(expression.var())
        args = [self._translated(operand) for operand in expression]
        if kind in ("Quotient", "Remainder"):
            a, b = map(_numeric, args)
            quotient = _rounded(div(a, b), self.truncates)
            return quotient if kind == "Quotient" else sub(a, mul(b, quotient))
        if kind in LOGICAL:
            return LOGICAL[kind](*args)
        if kind in FUNCTIONS:
            return apply(FUNCTIONS[kind], *map(_numeric, args))
        if kind in NUMERIC:
            return NUMERIC[kind](*map(_numeric, args))
        raise ModelError(f"the operation {kind} is not supported")
