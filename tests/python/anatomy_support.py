# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Small meshes with fibres, and decks that send waves across them. Lengths are in um."""
import os
import subprocess
from dataclasses import dataclass, field

import numpy as np
from material_support import LMP, DeckTest
from scipy.spatial import Delaunay

COARSE = "length 900 radius 160 discs 4"
NODES = "packing nodes"


@dataclass
class Part:
    points: np.ndarray
    elements: np.ndarray
    fibres: np.ndarray
    tags: np.ndarray = field(default=1)

    def middles(self):
        return self.points[self.elements].mean(axis=1)

    def moved(self, *shift):
        return Part(self.points + shift, self.elements, self.fibres, self.tags)


def sheet(width, height, spacing=1000, degrees=0, tag=1, jitter=0, wobble=0):
    """With `jitter` its triangles are irregular. `wobble` is the fibres' noise in degrees."""
    x, y = (np.linspace(0, size, round(size / spacing) + 1) for size in (width, height))
    points = np.stack(np.meshgrid(x, y, indexing="ij"), -1).reshape(-1, 2)
    first = (len(y) * np.arange(len(x) - 1)[:, None] + np.arange(len(y) - 1)).ravel()
    elements = np.vstack([first[:, None] + corners
                          for corners in ([0, len(y), len(y) + 1], [0, len(y) + 1, 1])])
    dice = np.random.default_rng(5)
    if jitter:
        inner = (points > 0) & (points < (width, height))
        points = points + inner * dice.uniform(-jitter, jitter, points.shape) * spacing
        elements = Delaunay(points).simplices
    angles = np.radians(degrees + wobble * dice.normal(size=len(elements)))
    return Part(np.column_stack([points, np.zeros(len(points))]), elements,
                np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]), tag)


def block(sizes, spacing, degrees=0, jitter=0):
    axes = [np.linspace(0, size, round(size / spacing) + 1) for size in sizes]
    points = np.stack(np.meshgrid(*axes, indexing="ij"), -1).reshape(-1, 3)
    x, y = len(axes[1]) * len(axes[2]), len(axes[2])
    first = np.flatnonzero((points < sizes).all(axis=1))
    elements = np.vstack([first[:, None] + [0, a, a + b, x + y + 1]
                          for a in (x, y, 1) for b in (x, y, 1) if a != b])
    if jitter:
        inner = (points > 0) & (points < sizes)
        points += inner * np.random.default_rng(5).uniform(-jitter, jitter, points.shape) * spacing
        elements = Delaunay(points).simplices
    angle = np.radians(degrees)
    return Part(points, elements, np.tile([np.cos(angle), np.sin(angle), 0], (len(elements), 1)))


class AnatomyTest(DeckTest):
    def write(self, *parts, lines=(), more_points=()):
        """As mesh.pts, .elem and .lon. Lines have the tag 9."""
        points, elements, fibres = [], [], []
        for part in parts:
            kind = {3: "Tr", 4: "Tt"}[part.elements.shape[1]]
            tags = np.broadcast_to(part.tags, len(part.elements))
            elements += [" ".join(map(str, [kind, *nodes, tag]))
                         for nodes, tag in zip(part.elements + len(points), tags)]
            points += list(part.points)
            fibres += list(part.fibres)
        elements += [f"Ln {a} {b} 9" for a, b in lines]
        self.points = np.array(points + list(more_points))
        np.savetxt(self.folder / "mesh.pts", self.points, "%.4f", header=str(len(self.points)),
                   comments="")
        np.savetxt(self.folder / "mesh.lon", fibres + [(1, 0, 0)] * len(lines), "%.6f")
        (self.folder / "mesh.elem").write_text("\n".join([str(len(elements)), *elements]))

    def filled(self, keywords=COARSE, gap=0):
        low, high = self.points.min(axis=0) - 2000, self.points.max(axis=0) + 2000
        return ("units micro\nboundary f f f\natom_style cardiac\nregion box block "
                + " ".join(f"{a} {b}" for a, b in zip(low, high))
                + f"\ncreate_box 2 box\ncreate_cells 1 mesh mesh {keywords}\n"
                f"create_contacts all {gap} islands yes\n")

    @staticmethod
    def paced(where, coupling="velocity 0.9 0.45", step=20):
        return (f"pair_style cardiac/junction\npair_coeff * * {coupling}\n"
                "fix cell all cardiac/cell atrial.cell courtemanche courtemanche\n"
                f"variable lit atom {where}\ngroup lit variable lit\n"
                "fix pace lit cardiac/stimulus 4000 0 2000\n"
                "fix act all cardiac/activation threshold -30\n"
                f"compute state all cardiac/atom center meshtag\ntimestep {step}\n")

    def launch(self, deck, ranks=1):
        """Its output, whether or not it fails or warns."""
        (self.folder / "in.deck").write_text(deck)
        before = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks > 1 else []
        return subprocess.run([*before, LMP, "-log", "none", "-in", "in.deck"], text=True,
                              cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              timeout=600, env=os.environ, check=False).stdout

    def columns(self, deck, names, ranks=1):
        """Of each cell after the deck, whose output becomes self.log."""
        self.log = self.launch(
            f"{deck}\nwrite_dump all custom cells.dump id {names} modify sort id "
            "thresh c_state[1] == 1 format float %.12g\n", ranks)
        self.assertNotIn("ERROR", self.log)
        self.assertIn("Total wall time", self.log)
        return self.cells()

    def plane_speed(self, keywords, degrees, speed, coupling="velocity 0.9 0.45", step=20):
        """Over the one that is expected, in the middle of the mesh."""
        way = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0]).round(6)
        low, high = self.points.min(axis=0), self.points.max(axis=0)
        middle, span = (low + high) / 2, (high - low) @ abs(way)
        where = f"x*({way[0]})+y*({way[1]})<({middle @ way - 0.33 * span})"
        *place, time = self.columns(
            self.filled(keywords) + self.paced(where, coupling, step)
            + f"run {round((3000 + 0.65 * span / speed) / step)}", "x y z f_act[1]")
        place = np.transpose(place)
        inner = (abs(place - middle) < 0.18 * (high - low) + (0, 0, 1e9)).all(axis=1)
        self.assertGreater(time[inner].min(), 0)
        return 1 / np.polyfit(place[inner] @ way, time[inner], 1)[0] / speed
