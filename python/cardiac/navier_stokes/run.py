# SPDX-License-Identifier: GPL-2.0-or-later
"""One run, from its settings to its files."""
from collections.abc import Iterator
from pathlib import Path

from . import grids
from .benchmark import ForceHistory
from .common import FlowError
from .elements import TaylorHood
from .gmsh_mesh import read_mesh
from .inlet import parabolic_profile, peak_speed
from .mesh import Mesh
from .options import Settings
from .series import Series, check_writable
from .shedding import shedding_state
from .solver import Flow, State, ThetaScheme, at_rest, steady_state

GRIDS = {"channel": grids.channel, "stenosis": grids.stenosis, "cylinder": grids.cylinder}
UNITS = {"channel": "mm, mg, s", "stenosis": "mm, mg, s", "cylinder": "m, kg, s",
         "mesh": "those of the mesh and the options, whose defaults are blood in mm, mg, s"}


def run(settings: Settings) -> None:
    check_writable(settings.output)
    flow = _flow(settings)
    _describe(settings, flow.elements.mesh)
    series = Series(settings.output, flow.elements.mesh)
    states = _states(settings, flow)
    if settings.case == "cylinder":
        states = _with_forces(settings, flow, states)
    try:
        for step, state in enumerate(states):
            if step % settings.every == 0 or step == settings.steps:
                series.add(state.time, state.velocity,
                           flow.elements.pressure_at_nodes(state.pressure))
                _say(f"step {step}, t = {state.time:g}")
    except FlowError as error:
        raise FlowError(f"{error}. {_written(series)}" if len(series) else str(error)) from error
    _say(_written(series))


def _say(text: str) -> None:
    print(text, flush=True)


def _written(series: Series) -> str:
    return f"{series.index} holds {len(series)} snapshot{'s' * (len(series) != 1)}."


def _mesh(settings: Settings) -> Mesh:
    if settings.case in GRIDS:
        return GRIDS[settings.case](settings.refine)
    return read_mesh(settings.file, settings.groups, settings.refine)


def _flow(settings: Settings) -> Flow:
    mesh = _mesh(settings)
    profile, peak = parabolic_profile(mesh), peak_speed(settings.speed, settings.ramp)
    return Flow(TaylorHood(mesh), settings.density, settings.viscosity,
                lambda time: peak(time) * profile, settings.tolerance)


def _describe(settings: Settings, mesh: Mesh) -> None:
    cells = sum(len(nodes) for nodes in mesh.cells.values())
    _say(f"{settings.file or settings.case}: {cells:,} cells, "
         f"{mesh.points.size + mesh.vertex_count:,} unknowns")
    _say(f"Units: {UNITS[settings.case]}")
    _say(f"Viscosity {settings.viscosity:g}, density {settings.density:g}, "
         f"peak inlet speed {settings.speed:g}{', ramped' if settings.ramp else ''}")
    _say(f"{settings.steps} steps of {settings.dt:g}, theta {settings.theta:g}"
         if settings.steps else "Steady flow")


def _start(settings: Settings, flow: Flow) -> State:
    if settings.ramp:
        return at_rest(flow)
    if settings.benchmark == "2D-2" and settings.steps:
        _say("Starting the shedding on the coarsest mesh")
        return shedding_state(flow, settings.speed)
    return steady_state(flow)


def _states(settings: Settings, flow: Flow) -> Iterator[State]:
    start = _start(settings, flow)
    yield start
    if settings.steps:
        yield from ThetaScheme(flow, settings.dt, settings.theta).run(start, settings.steps)


def _with_forces(settings: Settings, flow: Flow, states: Iterator[State]) -> Iterator[State]:
    history = ForceHistory(Path(settings.output + "_forces.csv"), flow.elements.mesh,
                           settings.density, settings.speed)
    for state in states:
        history.add(state)
        yield state
    _say(history.summary())
