# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Divides the work of a step between the table of functions of V and the step itself."""
from dataclasses import dataclass

import numpy as np

from .cell import Cell
from .expression import (CONDITIONS, Level, Node, apply, column, number, over_voltage, substitute,
                         walk)
from .regroup import Regrouper
from .scheme import LIVING, Scheme
from .singularities import GRID, has_pole, repaired


@dataclass
class Kernel:
    gates: list[Node]
    table: list[Node]  # each gate's target and rate, then the other columns
    slopes: dict[Node, Node]
    outputs: list[Node]
    calcium: Node | None


def _costly(node: Node) -> bool:
    cheap = ("+", "*", "select", "abs", "floor", "state", *CONDITIONS)
    return any(part.level == Level.VOLTAGE and part.op not in cheap for part in walk([node]))


def _columns(roots: list[Node], V: Node) -> tuple[list[Node], list[Node]]:
    """The largest functions of V that are worth a column: those fit for one, and the others."""
    smooth: list[Node] = []
    singular: list[Node] = []

    def enter(node: Node) -> bool:
        # Constant factors stay outside, so that cells may differ in a conductance.
        scaled = node.op == "*" and min(arg.level for arg in node.args) <= Level.CONSTANT
        if node.level != Level.VOLTAGE or node.op in CONDITIONS or scaled:
            return node.level > Level.CONSTANT
        if not _costly(node):
            return False
        finite = np.isfinite(over_voltage(repaired([node], V)[0], V, LIVING)).all()
        (smooth if finite and not has_pole(node, V) else singular).append(node)
        return False

    walk(roots, enter)
    return smooth, singular


def _held(table: list[Node], gates: int, V: Node) -> list[Node]:
    """Beyond the voltages at which all of it is sound, the table keeps its last row."""
    values = np.array([over_voltage(node, V, GRID) for node in table]).reshape(-1, len(GRID))
    bad = GRID[~np.isfinite(values).all(axis=0) | (values[1:2 * gates:2] < 0).any(axis=0)]
    held = V
    if (bad < 0).any():
        held = apply("max", held, number(bad[bad < 0].max() + 0.125))
    if (bad > 0).any():
        held = apply("min", held, number(bad[bad > 0].min() - 0.125))
    return substitute(table, {V: held})


def arrange(cell: Cell, scheme: Scheme) -> Kernel:
    V = cell.states[0].node
    regroup = Regrouper(list(scheme.slopes.values()))
    slopes = [regroup(slope) for slope in scheme.slopes.values()]
    columns, singular = _columns(slopes, V)
    pairs = [node for pair in scheme.gates.values() for node in pair]
    looked_up = {node: column(i) for i, node in enumerate(columns)}
    looked_up.update(zip(singular, singular))  # nor may their parts be interpolated

    def in_step(nodes: list[Node]) -> list[Node]:
        return repaired(substitute(nodes, looked_up), V)

    return Kernel(list(scheme.gates), _held(repaired(pairs + columns, V), len(scheme.gates), V),
                  dict(zip(scheme.slopes, in_step(slopes))),
                  in_step([regroup(output.node) for output in cell.outputs]),
                  cell.calcium and repaired([regroup(cell.calcium)], V)[0])
