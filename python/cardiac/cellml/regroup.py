# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reorders sums and products, so that constants and functions of the voltage come together."""
from collections import Counter

from .expression import ONE, Level, Node, add, apply, div, mul, walk

Fraction = tuple[list[Node], list[Node]]  # the factors above and below the line
MOST_MERGED = 4  # factors in a common denominator, which must neither overflow nor vanish


def _of_level(nodes: list[Node], *levels: Level) -> list[Node]:
    return sorted((n for n in nodes if n.level in levels), key=lambda n: (n.level, n.serial))


def _product(up: list[Node], down: list[Node]) -> Node:
    """With at most one division that is neither constant nor fit for the table."""
    above, below = Counter(up), Counter(down)
    up, down = list((above - below).elements()), list((below - above).elements())

    def part(*levels: Level) -> Node:
        return div(mul(*_of_level(up, *levels)), mul(*_of_level(down, *levels)))

    top = mul(mul(*_of_level(up, Level.STATE)), part(Level.VOLTAGE))
    return div(mul(top, part(Level.NUMBER, Level.CONSTANT)), mul(*_of_level(down, Level.STATE)))


def _moderate(factors: list[Node]) -> bool:
    nodes = walk(factors, lambda node: node.level == Level.STATE)
    return not any(node.op in ("bounded_exp", "raised") for node in nodes)


class Regrouper:
    """What several of `roots` share is left whole, to be computed once."""

    def __init__(self, roots: list[Node]) -> None:
        self.uses = Counter([arg for node in walk(roots) for arg in node.args] + roots)
        self.done: dict[Node, Node] = {}

    def __call__(self, node: Node) -> Node:
        if node.level <= Level.CONSTANT or not node.args:
            return node
        if node not in self.done:
            self.done[node] = (_product(*self._opened(node)) if node.op in "+*/"
                               else apply(node.op, *map(self, node.args)))
        return self.done[node]

    def _fraction(self, node: Node) -> Fraction:
        alone = node.level == Level.STATE and self.uses[node] <= 1
        if node.op in "+*/" and alone or node.op in "*/" and node.level == Level.VOLTAGE:
            return self._opened(node)
        return [self(node)], []

    def _opened(self, node: Node) -> Fraction:
        if node.op == "+":
            return self._sum(node)
        (a, b), (c, d) = map(self._fraction, node.args)
        return (a + c, b + d) if node.op == "*" else (a + d, b + c)

    def _terms(self, node: Node) -> list[Node]:
        def opens(arg: Node) -> bool:
            return arg.op == "+" and arg.level == node.level and self.uses[arg] <= 1

        return [term for arg in node.args for term in (self._terms(arg) if opens(arg) else [arg])]

    def _sum(self, node: Node) -> Fraction:
        """Over a common denominator, as a division costs many multiplications."""
        whole: list[Node] = []
        common: list[Node] = []
        top = add()
        for up, down in map(self._fraction, self._terms(node)):
            own = _of_level(down, Level.STATE)
            if own and len(common + own) <= MOST_MERGED and _moderate(own):
                above = _product(up, [factor for factor in down if factor not in own])
                top, common = add(mul(top, *own), mul(above, mul(ONE, *common))), common + own
            else:
                whole.append(_product(up, down))
        return [add(top, mul(add(*_of_level(whole, *Level)), mul(*common)))], common
