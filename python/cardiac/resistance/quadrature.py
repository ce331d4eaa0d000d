# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Gauss rules on panels, graded towards the points where a kernel is singular."""
from functools import cache

import numpy as np

from .shape import Array

UNIFORM_PANELS = 16  # even, so that the rim, where the two faces meet, is an edge of a panel
GRADED_DISTANCES = 0.3 ** np.arange(1, 12)  # radians

Rule = tuple[Array, Array]  # nodes and weights


@cache
def gauss_rule(points: int) -> Rule:
    """On [-1, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(points)  # type: ignore[no-untyped-call]
    return nodes, weights


def graded_rule(start: float, end: float, singularities: list[float], points: int) -> Rule:
    """On [start, end], with panels that shrink geometrically towards each singularity."""
    offsets = np.concatenate([-GRADED_DISTANCES, [0], GRADED_DISTANCES])
    graded = np.add.outer(singularities, offsets).ravel()
    inside = graded[(graded > start) & (graded < end)]
    edges = np.union1d(np.linspace(start, end, UNIFORM_PANELS + 1), inside)
    half_widths = np.diff(edges)[:, None] / 2
    nodes, weights = gauss_rule(points)
    positions: Array = np.add(edges[:-1, None], half_widths * (1 + nodes))
    return positions.ravel(), (half_widths * weights).ravel()
