# SPDX-License-Identifier: GPL-2.0-or-later
"""The Navier-Stokes equations: steady states, and the theta scheme in time."""
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .common import Floats, Ints, NotConverged
from .elements import TaylorHood
from .newton import Stage, Unknowns

SMALLEST_INCREMENT = 1 / 32  # of the density, on the way from Stokes flow to a steady state


@dataclass(frozen=True)
class Flow:
    """A problem. The velocity is prescribed on "inlet" and "wall"; the rest is "do nothing"."""

    elements: TaylorHood
    density: float
    viscosity: float  # dynamic
    boundary_velocity: Callable[[float], Floats]  # of time: (node, xy), read where prescribed
    tolerance: float = 1e-9

    @cached_property
    def prescribed(self) -> Ints:
        mesh = self.elements.mesh
        nodes = np.union1d(mesh.boundary_nodes("inlet"), mesh.boundary_nodes("wall"))
        return np.ravel(2 * nodes[:, None] + [0, 1])

    @cached_property
    def unknowns(self) -> Unknowns:
        return Unknowns(self.elements, self.prescribed)

    def stage(self, mass: float, stiffness: float, convection: float) -> Stage:
        return Stage(self.elements, self.unknowns, self.tolerance, (mass, stiffness, convection))


@dataclass(frozen=True)
class State:
    time: float
    velocity: Floats  # x and y of each node in turn
    pressure: Floats  # at the vertices
    forces: Floats  # of the fluid on each prescribed velocity: minus the momentum residual


def at_rest(flow: Flow) -> State:
    mesh = flow.elements.mesh
    zero = np.zeros(mesh.points.size)
    return State(0, zero, np.zeros(mesh.vertex_count), zero)


def steady_state(flow: Flow) -> State:
    """Starts from Stokes flow, and lets inertia in by parts if Newton cannot take it at once."""
    rest = at_rest(flow)
    no_load, velocity, prescribed = rest.forces, rest.velocity.copy(), flow.prescribed
    velocity[prescribed] = flow.boundary_velocity(0).ravel()[prescribed]
    velocity, pressure = flow.stage(0, flow.viscosity, 0).solve(velocity, rest.pressure, no_load)
    reached, increment = 0.0, 1.0
    while reached < 1:
        share = min(reached + increment, 1)
        stage = flow.stage(0, flow.viscosity, share * flow.density)
        try:
            velocity, pressure = stage.solve(velocity, pressure, no_load)
            reached, increment = share, 2 * increment
        except NotConverged as error:
            increment = (share - reached) / 4
            if increment < SMALLEST_INCREMENT:
                raise NotConverged(
                    f"no steady flow was found beyond {reached:.0%} of the Reynolds number: "
                    f"{error}. Refine the mesh, or start from rest with --ramp") from error
    forces = -stage.momentum(velocity, pressure, flow.elements.convection(velocity))
    return State(0, velocity, pressure, forces)


def default_theta(step: float) -> float:
    """Damps the ringing of Crank-Nicolson and stays of second order. The reference time is 1."""
    return min(0.5 + step / 2, 1)


class ThetaScheme:
    """With step k and A(v) = rho N(v) + mu K v:

    rho M (v_n - v_n-1) / k + theta A(v_n) + (1 - theta) A(v_n-1) - B^T p = 0,   B v_n = 0
    """

    def __init__(self, flow: Flow, step: float, theta: float) -> None:
        self._flow, self._step, self._theta = flow, step, theta
        self._prescribed = flow.prescribed
        inertia, elements = flow.density / step, flow.elements
        self._explicit = inertia * elements.mass - (1 - theta) * flow.viscosity * elements.stiffness
        self.stage = flow.stage(inertia, theta * flow.viscosity, theta * flow.density)

    def run(self, start: State, steps: int) -> Iterator[State]:
        """The state after each step."""
        flow, theta = self._flow, self._theta
        recent = deque([start.velocity], maxlen=3)
        convection = flow.elements.convection(start.velocity)
        pressure, forces = start.pressure, start.forces
        for n in range(1, steps + 1):
            time = start.time + n * self._step
            load = self._explicit @ recent[-1] - (1 - theta) * flow.density * convection
            old_pressure, old_forces = pressure, forces
            velocity, pressure = self._solve(time, _extrapolated(recent), pressure, load)
            recent.append(velocity)
            convection = flow.elements.convection(velocity)
            forces = load - self.stage.momentum(velocity, pressure, convection)
            # Pressure and forces belong to t_n - (1 - theta) k. As they are, they would be of first
            # order at t_n. The start's values may not fit the equations, so they are not used.
            lead = 1 - theta if n > 1 else 0
            yield State(time, velocity, pressure + lead * (pressure - old_pressure),
                        forces + lead * (forces - old_forces))

    def _solve(self, time: float, guess: Floats, pressure: Floats,
               load: Floats) -> tuple[Floats, Floats]:
        guess[self._prescribed] = self._flow.boundary_velocity(time).ravel()[self._prescribed]
        try:
            return self.stage.solve(guess, pressure, load)
        except NotConverged as error:
            raise NotConverged(f"in the step to t = {time:g}, {error}. "
                               "Try a smaller --dt or a finer mesh") from error


def _extrapolated(recent: deque[Floats]) -> Floats:
    """The next value of the polynomial through one, two or three equally spaced velocities."""
    weights = ([1], [-1, 2], [1, -3, 3])[len(recent) - 1]
    return np.asarray(sum(weight * velocity for weight, velocity in zip(weights, recent)))
