# SPDX-License-Identifier: GPL-2.0-or-later
"""Newton's method for one implicit stage: a time step or a steady state."""
import numpy as np

from .common import Floats, FlowError, Ints, NotConverged
from .elements import TaylorHood
from .linear import SaddlePointFactors, elimination_order

MAX_ITERATIONS = 40
MAX_FACTORISATIONS = 12
GOOD_CONTRACTION = 0.4  # an old Jacobian is kept while each update is this fraction of the last
RUNAWAY = 1e3  # an update of this many times the speed will not come back


class Unknowns:
    """The velocities that are not prescribed, then all pressures."""

    def __init__(self, elements: TaylorHood, prescribed: Ints) -> None:
        mesh = elements.mesh
        self.free = np.setdiff1d(np.arange(mesh.points.size), prescribed)
        self.divergence = elements.divergence[:, self.free]
        if len(self.free) < mesh.vertex_count or not abs(self.divergence).sum(axis=1).all():
            raise FlowError("the mesh is too coarse to determine the pressure; add --refine 1")
        nodes = np.concatenate([self.free // 2, np.arange(mesh.vertex_count)])
        self.order = elimination_order(mesh.node_coupling(), nodes)


class Stage:
    """Solves (a M + b K) v + c N(v) - B^T p = load and B v = 0, with some velocities prescribed.

    M, K, N and B are the elements' mass, stiffness, convection and divergence.
    """

    def __init__(self, elements: TaylorHood, unknowns: Unknowns, tolerance: float,
                 weights: tuple[float, float, float]) -> None:
        mass, stiffness, self._convection = weights
        self._elements, self._unknowns, self._tolerance = elements, unknowns, tolerance
        self._linear = mass * elements.mass + stiffness * elements.stiffness
        self._gradient = -elements.divergence.T.tocsr()
        self._factors: SaddlePointFactors | None = None
        self.iterations = 0
        self.factorisations = 0

    def momentum(self, velocity: Floats, pressure: Floats, convection: Floats) -> Floats:
        """The left side, in the prescribed rows too, given N(v)."""
        return np.asarray(self._linear @ velocity + self._convection * convection
                          + self._gradient @ pressure)

    def solve(self, velocity: Floats, pressure: Floats, load: Floats) -> tuple[Floats, Floats]:
        """Improves a guess, which must hold the prescribed velocities."""
        speed = max(np.abs(velocity).max(), np.finfo(float).tiny)
        last_factorisation = self.factorisations + MAX_FACTORISATIONS
        last_change = np.inf
        for _ in range(MAX_ITERATIONS):
            fresh = self._factors is None
            dv, dp = self._update(velocity, pressure, load)
            change = np.abs(dv).max() / speed
            if not fresh and not change < min(last_change, RUNAWAY):
                self._factors = None  # the old Jacobian misleads: drop its update too
                continue
            velocity, pressure = velocity + dv, pressure + dp
            if change <= self._tolerance:
                return velocity, pressure
            if not change < RUNAWAY or self.factorisations >= last_factorisation:
                break
            if change > GOOD_CONTRACTION * min(last_change, 1):
                self._factors = None
            last_change = change
        self._factors = None
        raise NotConverged(f"Newton's method did not converge (its last update was {change:.2g} "
                           "times the largest speed)")

    def _update(self, velocity: Floats, pressure: Floats, load: Floats) -> tuple[Floats, Floats]:
        elements, unknowns, free = self._elements, self._unknowns, self._unknowns.free
        if self._factors is None:
            jacobian = self._linear + self._convection * elements.convection_jacobian(velocity)
            self._factors = SaddlePointFactors(
                jacobian[free][:, free], unknowns.divergence, unknowns.order)
            self.factorisations += 1
        self.iterations += 1
        defect = load - self.momentum(velocity, pressure, elements.convection(velocity))
        update = self._factors.solve(np.concatenate([defect[free], elements.divergence @ velocity]))
        dv = np.zeros_like(velocity)
        dv[free] = update[:len(free)]
        return dv, update[len(free):]
