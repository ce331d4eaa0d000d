# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Uniform strain of a block and of a sheet, against the incompressible laws."""
from itertools import product

import numpy as np
from material_support import (DeckTest, Guccione, Holzapfel, cauchy_stress, figure, results,
                              save_cells)
from scipy.optimize import minimize_scalar

LAWS = [Guccione(2, 8, 3, 4), Holzapfel(2.92, 5.6, 11.84, 17.95, 0.09)]
SIZES = {2: (1600, 192, 50), 3: (1100, 128, 48)}  # in 2D, of a wall
CELL = np.array([100, 16, 16])
STRETCH, SHEAR = 1.2, 0.2


def stretched(along, across):
    return np.diag([along, across, 1 / (along * across)])


def stretched_across(law):
    best = minimize_scalar(lambda along: law.energy(stretched(along, STRETCH)), bounds=(0.8, 1.1),
                           method="bounded", options={"xatol": 1e-10})
    return stretched(best.x, STRETCH)


def block(dimension, packing):
    flat, (length, width, depth) = dimension == 2, SIZES[dimension]
    return f"""
units micro
dimension {dimension}
boundary f f {"p" if flat else "f"}
atom_style cardiac
region box block -400 2000 -200 600 {"-0.5 0.5" if flat else "-200 400"}
create_box 1 box
region block block 0 {length} 0 {width} {"INF INF" if flat else f"0 {depth}"}
create_cells 1 region block fiber 0 packing {packing} {f"wall {depth}" if flat else ""}
create_contacts all 1.5
fix move all cardiac/clump drag 0.012
"""


def hold_faces(faces, sizes):
    lines = []
    for axis, freedoms in faces.items():
        for side, test in (("low", f"<{1.01 * CELL[axis]}"),
                           ("high", f">{sizes[axis] - 1.01 * CELL[axis]}")):
            name = f"{side}_{'xyz'[axis]}"
            lines += [f"variable {name} atom {'xyz'[axis]}{test}", f"group {name} variable {name}",
                      f"group held variable {name}", f"fix {name} {name} cardiac/hold {freedoms}"]
    return "\n".join(lines) + "\n"


def displace(gradient, dimension):
    """Each cell moves as a whole, with its middle."""
    lines = ["compute cell all chunk/atom molecule", "compute middle all com/chunk cell",
             "compute at all chunk/spread/atom cell c_middle[*]", "run 0"]
    for name, row in zip("xyz", gradient - np.eye(3)):
        terms = "+".join(f"({by:.12g})*c_at[{n + 1}]" for n, by in enumerate(row))
        lines.append(f"variable d{name} atom {terms}")
    lines.append(f"displace_atoms all move v_dx v_dy {'v_dz' if dimension == 3 else 0}")
    return "\n".join(lines) + "\n"


class UniformStrainTest(DeckTest):
    def relax(self, law, packing, dimension, start, faces):
        log = self.lmp(block(dimension, packing) + hold_faces(faces, SIZES[dimension]) + f"""
pair_style cardiac/material
pair_coeff * * {law}
timestep 0.07
{displace(start, dimension)}
run 18000
variable free atom !gmask(held)
{save_cells("territory dilation stress_ff stress_ss stress_nn stress_fs", "v_free")}
print "Result $(f_high_{"xyz"[min(faces)]}[{min(faces) + 1}])"
""")
        volume, *columns, free = self.cells()
        return np.average(columns, axis=1, weights=volume * free), results(log)[0]

    def check(self, name, final, faces, start=None):
        """Cells start at a guess, and only the layers at some faces are held."""
        worst = np.zeros(3)
        for law, packing, dimension in product(LAWS, ("aligned", "random 7"), (2, 3)):
            gradient = final(law)
            (dilation, *stresses), force = self.relax(
                law, packing, dimension, gradient if start is None else start, faces)
            frame = np.linalg.qr(gradient)[0]
            frame *= np.sign(np.diag(frame))
            lab = cauchy_stress(law, gradient)
            exact = (frame.T @ lab @ frame)[[0, 1, 2, 0], [0, 1, 2, 1]]
            errors = [np.abs(stresses - exact).max() / np.abs(exact).max(), abs(dilation), 0]
            if not name.startswith("shear"):
                axis = min(faces)
                area = SIZES[dimension][1 - axis] * SIZES[dimension][2] / STRETCH
                errors[2] = abs(force / area / lab[axis, axis] - 1)
            with self.subTest(law=str(law), packing=packing, dimension=dimension):
                ragged_corners = name == "biaxial" and packing != "aligned"
                np.testing.assert_array_less(errors, [0.02, 0.01, 0.05 if ragged_corners else 0.02])
            worst = np.maximum(worst, errors)
        figure(f"{name}: stress {worst[0]:.2%}, volume {worst[1]:.2%}, force {worst[2]:.2%}")

    def test_stretch_along_the_fibres(self):
        self.check("along", lambda _: stretched(STRETCH, STRETCH**-0.5), {0: "x"},
                   stretched(STRETCH, 0.92))

    def test_stretch_across_the_fibres(self):
        self.check("across", stretched_across, {1: "y"}, stretched(0.93, STRETCH))

    def test_biaxial_stretch(self):
        self.check("biaxial", lambda _: stretched(STRETCH, STRETCH), {0: "x", 1: "y"})

    def test_shear(self):
        for name, unit in (("along", np.eye(3, k=1)), ("across", np.eye(3, k=-1))):
            gradient = np.eye(3) + SHEAR * unit * np.outer([1, 1, 0], [1, 1, 0])
            self.check("shear " + name, lambda _: gradient, {0: "x y", 1: "x y"})
