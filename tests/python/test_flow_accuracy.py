# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The order of the theta scheme against exact solutions, and Newton's use of its factors."""
from dataclasses import replace

import numpy as np

from cardiac.navier_stokes import grids
from cardiac.navier_stokes.elements import TaylorHood
from cardiac.navier_stokes.inlet import parabolic_profile
from cardiac.navier_stokes.solver import Flow, ThetaScheme, at_rest, default_theta, steady_state
from flow_support import FlowTest

DENSITY, VISCOSITY, OMEGA, GRADIENT = 1.06, 3, 2 * np.pi, 15


def womersley(points, time, cross_flow):
    """The channel's flow under -dp/dx = GRADIENT cos(OMEGA t), with a uniform flow V through its
    walls that makes convection count: rho (u_t + V u_y) = -p_x + mu u_yy."""
    roots = np.roots([VISCOSITY, -DENSITY * cross_flow, -1j * OMEGA * DENSITY])
    weights = np.linalg.solve(np.exp(np.outer([0, 2], roots)), [1, 1])
    profile = 1 - np.exp(np.outer(points[:, 1], roots)) @ weights
    u = GRADIENT / (1j * OMEGA * DENSITY) * profile * np.exp(1j * OMEGA * time)
    return np.column_stack([u.real, np.full(len(points), cross_flow)])


class Order(FlowTest):
    @classmethod
    def setUpClass(cls):
        cls.elements = TaylorHood(grids.channel(1))

    def errors(self, steps, theta, cross_flow):
        """The largest errors of velocity and pressure in the second half of a period."""
        mesh, step = self.elements.mesh, 1 / steps
        flow = Flow(self.elements, DENSITY, VISCOSITY,
                    lambda time: womersley(mesh.points, time, cross_flow))
        start = replace(at_rest(flow), velocity=flow.boundary_velocity(0).ravel())
        states = list(ThetaScheme(flow, step, theta(step)).run(start, steps))
        amplitude = GRADIENT * (12 - mesh.points[:mesh.vertex_count, 0])
        return np.max([[abs(state.velocity - flow.boundary_velocity(state.time).ravel()).max(),
                        abs(state.pressure - amplitude * np.cos(OMEGA * state.time)).max()]
                       for state in states[steps // 2:]], axis=0)

    def orders(self, theta, cross_flow=0):
        return np.log2(self.errors(16, theta, cross_flow) / self.errors(32, theta, cross_flow))

    def test_default_theta_is_of_second_order_in_womersley_flow(self):
        self.assert_close(self.orders(default_theta), 2, 0.15)

    def test_crank_nicolson_is_of_second_order_with_convection(self):
        self.assert_close(self.orders(lambda step: 0.5, cross_flow=4), 2, 0.15)

    def test_implicit_euler_is_of_first_order(self):
        self.assert_close(self.orders(lambda step: 1), 1, 0.15)


class Newton(FlowTest):
    def test_factors_are_reused_in_a_slow_flow(self):
        mesh = grids.channel(0)
        profile = parabolic_profile(mesh)
        flow = Flow(TaylorHood(mesh), DENSITY, VISCOSITY, lambda time: 2.5 * time * profile)
        scheme = ThetaScheme(flow, 0.005, 0.5)
        self.assertEqual(len(list(scheme.run(at_rest(flow), 20))), 20)
        self.assertLessEqual(scheme.stage.factorisations, 2)
        self.assertLessEqual(scheme.stage.iterations, 5 * 20)

    def test_units_do_not_matter(self):
        """A stenosis 2 um wide, in SI units, against the same in um, pg and us."""
        def solve(length, density, viscosity):
            mesh = grids.stenosis(0)
            mesh.points *= length
            inflow = 30 * parabolic_profile(mesh)
            return steady_state(Flow(TaylorHood(mesh), density, viscosity, lambda time: inflow))
        micro, si = solve(1, 1.06, 3), solve(1e-6, 1060, 3e-3)
        self.assert_close(si.velocity, micro.velocity, 1e-7)
        self.assert_close(si.pressure / 1000, micro.pressure, 1e-5)
