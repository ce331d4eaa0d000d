# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Solves problem 3 of Land et al. 2015 (Proc R Soc A 471:20150641) with fenicsx-pulse.

Usage: land_pulse.py LEVEL, from 0 (coarse) to 2. Prints one line of JSON, in mm and seconds. The
time covers set-up and Newton solves on curved Q2-Q1 hexahedra, but not meshing or compiling.
Run with fenicsx-pulse 0.12.0, DOLFINx 0.9.0, scifem 0.13.1 and PETSc 3.23.5.
"""
import gc
import json
import sys
import time
from itertools import product
from typing import Any

import basix.ufl
import numpy as np
import pulse
import ufl
from dolfinx import fem, jit
from dolfinx.mesh import create_mesh
from mpi4py import MPI

# Cells along a side of the apical cap, from cap to base and through the wall; the cap's share of
# a meridian; the load steps. Level 0 owes some of its accuracy to errors that cancel.
LEVELS = [((1, 1, 1, 0.3), (0.15, 0.45, 1.0)),
          ((1, 2, 2, 0.3), (0.15, 0.45, 1.0)),
          ((2, 4, 3, 0.12), (0.05, 0.2, 0.5, 1.0))]
DEGREE = 4  # 3 x 3 x 3 Gauss points
FLAGS = ["-O3", "-march=native", "-ffast-math"]  # assembly takes most of the time
SOLVER = {"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "mumps"}
INNER = pulse.Marker("ENDO", 1, 2, lambda x: np.isclose(
    (x[0]**2 + x[1]**2) / 7**2 + x[2]**2 / 17**2, 1))
BASE = pulse.Marker("BASE", 2, 2, lambda x: np.isclose(x[2], 5))


def wall_points(disc: Any, t: Any) -> Any:
    """Maps the complex unit disc to the shell at depth t, with its centre at the apex."""
    u, v = abs(disc) * np.arccos(-5 / (17 + 3 * t)), np.angle(disc)
    r = (7 + 3 * t) * np.sin(u)
    return np.column_stack([r * np.cos(v), r * np.sin(v), -(17 + 3 * t) * np.cos(u)])


def rounded_square(a: Any, b: Any) -> Any:
    """Maps [-1, 1]^2 to a shape between a square and the unit disc."""
    return 0.425 * (a + 1j * b) + 0.5 * (a * np.sqrt(1 - b**2 / 2) + 1j * b * np.sqrt(1 - a**2 / 2))


def wall_mesh(side: int, rings: int, layers: int, cap: float) -> Any:
    """One block over the apex and four around it."""
    element = basix.ufl.element("Lagrange", "hexahedron", 2, shape=(3,))
    a, b, c = element.basix_element.points.T
    cells = []
    for j, k in product(range(side), range(layers)):
        across, t = 2 * (j + b) / side - 1, (k + c) / layers
        for i in range(side):
            cells.append(wall_points(cap * rounded_square(2 * (i + a) / side - 1, across), t))
        rim = cap * rounded_square(1, across)
        for i, quarter in product(range(rings), range(4)):
            out = (i + a) / rings
            cells.append(wall_points(1j**quarter * rim * (1 - out + out / abs(rim)), t))
    points, nodes = np.unique(np.vstack(cells).round(8), axis=0, return_inverse=True)
    return create_mesh(MPI.COMM_SELF, nodes.reshape(len(cells), -1), points, ufl.Mesh(element))


def material_axes(x: Any, y: Any, z: Any) -> tuple[Any, Any, Any]:
    r, v, t = np.hypot(x, y), np.arctan2(y, x), 0 * z
    for _ in range(8):  # Newton's method for the shell through each point
        rs, rl = 7 + 3 * t, 17 + 3 * t
        t += ((r / rs)**2 + (z / rl)**2 - 1) / (6 * (r**2 / rs**3 + z**2 / rl**3))
    up = np.array([-z * rs / rl * np.cos(v), -z * rs / rl * np.sin(v), r * rl / rs])
    up /= np.linalg.norm(up, axis=0)
    around = np.array([-np.sin(v), np.cos(v), 0 * v])
    sin, cos = np.sin(np.pi * (0.5 - t)), np.cos(np.pi * (0.5 - t))
    return up * sin + around * cos, up * cos - around * sin, np.cross(up, around, axis=0)


def set_up(mesh: Any, pressure: Any, tension: Any) -> Any:
    space = fem.functionspace(mesh, basix.ufl.quadrature_element("hexahedron", (3,), degree=DEGREE))
    axes = [fem.Function(space) for _ in range(3)]
    for axis, values in zip(axes, material_axes(*space.tabulate_dof_coordinates().T)):
        axis.x.array[:] = values.T.ravel()
    model = pulse.CardiacModel(
        pulse.Guccione(*axes),  # its default parameters are the benchmark's
        pulse.ActiveStress(axes[0], pulse.Variable(tension, "kPa")), pulse.Incompressible())
    wall = pulse.HeartGeometry(mesh=mesh, boundaries=[INNER, BASE],
                               metadata={"quadrature_degree": DEGREE})
    blood = pulse.NeumannBC(traction=pulse.Variable(pressure, "kPa"), marker=INNER.marker)
    return pulse.StaticProblem(
        model, wall, {"base_bc": pulse.BaseBC.fixed, "petsc_options": dict(SOLVER)},
        pulse.BoundaryConditions(neumann=[blood]))


def solve(mesh: Any, loads: tuple[float, ...]) -> Any:
    pressure, tension = fem.Constant(mesh, 0.0), fem.Constant(mesh, 0.0)
    problem = set_up(mesh, pressure, tension)
    fields = [problem.u.x.array, problem.p.x.array]
    slopes = [0 * field for field in fields]
    for load, step in zip(loads, np.diff([0, *loads])):
        before = [field.copy() for field in fields]
        for field, slope in zip(fields, slopes):
            field += 0.5 * step * slope  # half the secant, as the wall stiffens
        pressure.value, tension.value = 15 * load, 60 * load
        problem.solve(raise_on_failure=True)
        slopes = [(field - old) / step for field, old in zip(fields, before)]
    return problem


def apex_height(problem: Any, z: float) -> float:
    node = np.linalg.norm(problem.u_space.tabulate_dof_coordinates() - [0, 0, z], axis=1).argmin()
    return float(z + problem.u.x.array[3 * node + 2])


def main() -> None:
    if sys.argv[1:] not in (["0"], ["1"], ["2"]):
        sys.exit(__doc__)
    shape, loads = LEVELS[int(sys.argv[1])]
    jit.DOLFINX_DEFAULT_JIT_OPTIONS["cffi_extra_compile_args"] = (FLAGS, "")
    solve(wall_mesh(*LEVELS[0][0]), (0.0,))  # compiles the forms
    mesh = wall_mesh(*shape)
    gc.collect()
    start = time.perf_counter()
    problem = solve(mesh, loads)
    seconds = time.perf_counter() - start
    print(json.dumps({"unknowns": problem.u.x.array.size + problem.p.x.array.size,
                      "seconds": seconds, "cavity": problem.geometry.volume("ENDO", problem.u),
                      "inner": apex_height(problem, -17), "outer": apex_height(problem, -20)}))


if __name__ == "__main__":
    main()
