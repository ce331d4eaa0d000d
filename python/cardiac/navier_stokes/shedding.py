# SPDX-License-Identifier: GPL-2.0-or-later
"""A start for benchmark 2D-2 in which vortices already shed, made cheaply on the coarsest mesh."""
from collections import deque
from dataclasses import replace

import numpy as np

from . import grids
from .benchmark import passage_time
from .common import Floats
from .elements import TaylorHood
from .inlet import parabolic_profile
from .solver import Flow, State, ThetaScheme, at_rest

# In units of the time in which the flow passes the disc. A period is about 3.3.
STEP, RAMP, KICK, DURATION = 0.1, 2, 4, 30


def shedding_state(flow: Flow, speed: float) -> State:
    unit = passage_time(speed)
    coarse = _kicked_flow(flow, speed)
    state = _advance(coarse, at_rest(coarse), STEP * unit, 0.5, round(DURATION / STEP))
    velocity = flow.elements.interpolate(coarse.elements, state.velocity)
    # Short implicit Euler steps remove the interpolation's divergence and roughness, on which
    # Crank-Nicolson would ring.
    state = _advance(flow, replace(at_rest(flow), velocity=velocity), STEP * unit / 10, 1, 4)
    return replace(state, time=0)


def _kicked_flow(flow: Flow, speed: float) -> Flow:
    """The inflow rises from rest while the disc turns briefly, which sheds the first vortex."""
    mesh, unit = grids.cylinder(0), passage_time(speed)
    inflow, spin = parabolic_profile(mesh), np.zeros_like(mesh.points)
    disc = mesh.boundary_nodes("disc")
    spin[disc] = (mesh.points[disc] - grids.DISC_CENTRE) @ [[0, 1], [-1, 0]] / grids.DISC_RADIUS

    def boundary_velocity(time: float) -> Floats:
        rise = np.sin(np.pi / 2 * min(time / (RAMP * unit), 1)) ** 2
        kick = np.sin(np.pi * min(time / (KICK * unit), 1)) ** 2
        return np.asarray(speed * (rise * inflow + kick * spin))

    return Flow(TaylorHood(mesh), flow.density, flow.viscosity, boundary_velocity, tolerance=1e-4)


def _advance(flow: Flow, start: State, step: float, theta: float, steps: int) -> State:
    return deque(ThetaScheme(flow, step, theta).run(start, steps), maxlen=1).pop()
