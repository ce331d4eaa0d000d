# SPDX-License-Identifier: GPL-2.0-or-later
"""Taylor-Hood elements on a mesh. All calls to GetFEM are here.

Vectors and matrices leave in the mesh's numbering: component c of the velocity at node n has index
2 n + c, and the pressure at vertex n has index n.
"""
from typing import Any

import getfem
import numpy as np
from scipy.sparse import csc_matrix, csr_matrix

from .common import Floats, FlowError, Ints
from .mesh import Mesh
from .shapes import QUAD, TRIANGLE, Shape

FAMILY = {TRIANGLE: "PK", QUAD: "QK"}
QUADRATURE = {TRIANGLE: "IM_TRIANGLE(5)", QUAD: "IM_GAUSS_PARALLELEPIPED(2,5)"}
CONVECTION = "(Grad_v*v).Test_v"
WHOLE_MESH = -1

getfem.util_trace_level(0)
getfem.util_warning_level(0)


def _getfem_order(nodes: Floats) -> Ints:
    """GetFEM counts a cell's nodes row by row."""
    return np.asarray(np.lexsort(nodes.T))


class TaylorHood:
    """Isoparametric Q2/Q1 and P2/P1. The matrices hold no density or viscosity."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._grid = getfem.Mesh("empty", 2)
        self._cell_ids = {shape: self._add_cells(shape) for shape in mesh.cells}
        self._quadrature = getfem.MeshIm(self._grid)
        for shape, ids in self._cell_ids.items():
            self._quadrature.set_integ(getfem.Integ(QUADRATURE[shape]), ids)
        self._velocity, self._velocity_dofs = self._space(degree=2, components=2)
        pressure, pressure_dofs = self._space(degree=1, components=1)

        self.mass = self._matrix("Test2_v.Test_v")
        self.stiffness = self._matrix("Grad_Test2_v:Grad_Test_v")
        divergence = getfem.asm_generic(
            self._quadrature, 2, "Test_p*Div_Test2_v", WHOLE_MESH, *self._variable(None),
            "p", 1, pressure, np.zeros(pressure.nbdof()), "select_output", "p", "v")
        self.divergence = _to_scipy(divergence)[pressure_dofs][:, self._velocity_dofs]

    def convection(self, velocity: Floats) -> Floats:
        """((v . grad) v, phi) for every test function phi."""
        return np.asarray(self._assemble(1, CONVECTION, velocity)[self._velocity_dofs])

    def convection_jacobian(self, velocity: Floats) -> csr_matrix:
        return self._matrix(CONVECTION, velocity)

    def pressure_at_nodes(self, pressure: Floats) -> Floats:
        values = np.empty(len(self.mesh.points))
        for shape, nodes in self.mesh.cells.items():
            values[nodes] = pressure[nodes[:, :shape.corners]] @ shape.corner_weights().T
        return values

    def interpolate(self, other: "TaylorHood", velocity: Floats) -> Floats:
        """Brings a velocity here from another mesh of the same domain."""
        # Extrapolation, since a finer mesh's nodes can lie just outside a curved boundary.
        weights = getfem.asm_extrapolation_matrix(other._velocity, self.mesh.points.T)
        return np.asarray(_to_scipy(weights) @ other._in_getfem_order(velocity))

    def _add_cells(self, shape: Shape) -> Ints:
        positions = self.mesh.points[self.mesh.cells[shape][:, _getfem_order(shape.nodes)]]
        mapping = getfem.GeoTrans(f"GT_{FAMILY[shape]}(2,2)")
        return np.array(self._grid.add_convex(mapping, positions.T), ndmin=1)

    def _space(self, degree: int, components: int) -> tuple[Any, Ints]:
        """A Lagrange space, and GetFEM's index for each of ours."""
        space = getfem.MeshFem(self._grid, components)
        for shape, ids in self._cell_ids.items():
            space.set_fem(getfem.Fem(f"FEM_{FAMILY[shape]}(2,{degree})"), ids)
        count = len(self.mesh.points) if degree == 2 else self.mesh.vertex_count
        if space.nbdof() != count * components:
            raise FlowError("the mesh has nodes that are too close together to tell apart")
        dofs = np.empty((count, components), dtype=np.int64)
        for shape, ids in self._cell_ids.items():
            local = _getfem_order(shape.nodes if degree == 2 else shape.nodes[:shape.corners])
            theirs = space.basic_dof_from_cvid(ids)[0]
            dofs[self.mesh.cells[shape][:, local]] = theirs.reshape(len(ids), -1, components)
        return space, dofs.ravel()

    def _in_getfem_order(self, velocity: Floats | None) -> Floats:
        values = np.zeros(len(self._velocity_dofs))
        if velocity is not None:
            values[self._velocity_dofs] = velocity
        return values

    def _variable(self, velocity: Floats | None) -> tuple[Any, ...]:
        return "v", 1, self._velocity, self._in_getfem_order(velocity)

    def _assemble(self, order: int, form: str, velocity: Floats | None) -> Any:
        return getfem.asm_generic(
            self._quadrature, order, form, WHOLE_MESH, *self._variable(velocity))

    def _matrix(self, form: str, velocity: Floats | None = None) -> csr_matrix:
        dofs = self._velocity_dofs
        return _to_scipy(self._assemble(2, form, velocity))[dofs][:, dofs]


def _to_scipy(matrix: Any) -> csr_matrix:
    starts, rows = matrix.csc_ind()
    return csc_matrix((matrix.csc_val(), rows, starts), shape=tuple(matrix.size())).tocsr()
