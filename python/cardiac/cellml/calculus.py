# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Derivatives of expressions, and the test for linearity."""
from collections.abc import Callable
from functools import cache

from .expression import MINUS_ONE, ONE, ZERO, Node, add, apply, div, mul, neg, number, power, sub

# The derivative of y = f(x), from x and y.
SLOPES: dict[str, Callable[[Node, Node], Node]] = {
    "bounded_exp": lambda x, y: y,
    "log": lambda x, y: div(ONE, x),
    "sqrt": lambda x, y: div(number(0.5), apply("max", y, number(1e-100))),
    "abs": lambda x, y: apply("select", apply("<", x, ZERO), MINUS_ONE, ONE),
    "floor": lambda x, y: ZERO,
    "sin": lambda x, y: apply("cos", x),
    "cos": lambda x, y: neg(apply("sin", x)),
    "asin": lambda x, y: div(ONE, apply("cos", y)),
    "acos": lambda x, y: div(MINUS_ONE, apply("sin", y)),
    "atan": lambda x, y: div(ONE, add(ONE, mul(x, x))),
}


@cache
def derivative(node: Node, x: Node) -> Node:
    """With respect to the state x."""
    if node is x or not node.states & x.states:
        return ONE if node is x else ZERO
    if node.op == "select":
        return apply("select", node.args[0], *(derivative(arg, x) for arg in node.args[1:]))
    a, da = node.args[0], derivative(node.args[0], x)
    if node.op in SLOPES:
        return mul(SLOPES[node.op](a, node), da)
    b, db = node.args[1], derivative(node.args[1], x)
    if node.op == "+":
        return add(da, db)
    if node.op == "*":
        return add(mul(da, b), mul(a, db))
    if node.op == "/":
        return div(sub(da, mul(node, db)), b)
    return add(mul(b, power(a, sub(b, ONE)), da), mul(node, apply("log", a), db))


@cache
def linear(node: Node, x: Node) -> tuple[Node, Node] | None:
    """The a and b of a + b x, if they are free of the states that x depends on."""
    if node is x or not node.states & x.states:
        return (ZERO, ONE) if node is x else (node, ZERO)
    if node.op not in ("+", "*", "/", "select"):
        return None
    first, second = linear(node.args[-2], x), linear(node.args[-1], x)
    if first is None or second is None:
        return None
    (a, b), (c, d) = first, second
    if node.op == "+":
        return add(a, c), add(b, d)
    if node.op == "*" and ZERO in (b, d):
        return mul(a, c), add(mul(a, d), mul(b, c))
    if node.op == "/" and d is ZERO:
        return div(a, c), div(b, c)
    if node.op == "select" and not node.args[0].states & x.states:
        return apply("select", node.args[0], a, c), apply("select", node.args[0], b, d)
    return None
