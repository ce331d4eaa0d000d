# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Write idealised atria in openCARP's format, and the files that a study of them needs.

x points to the patient's left, y to the back and z up; the files are in um. Each atrium is an
ellipsoid with openings. Lines join the two, as Bachmann's bundle and the coronary sinus do, and tie
the crista terminalis to the right atrium as a second layer.
"""
from dataclasses import dataclass
from typing import Any

import numpy as np

RIGHT, LEFT, CRISTA, SLEEVES, LINES = 1, 2, 3, 4, 9  # tags
ELECTRODES_MM = {"RA": (-190, 0, 170), "LA": (190, 0, 170), "LL": (60, 0, -330),
                 "V1": (-35, -105, 0), "V2": (15, -110, 0), "V3": (50, -110, -25),
                 "V4": (90, -100, -50), "V5": (135, -65, -50), "V6": (160, -10, -50)}


def unit(vectors: Any) -> Any:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def degrees_from(ways: Any, pole: Any) -> Any:
    return np.degrees(np.arccos(np.clip(ways @ unit(np.array(pole)), -1, 1)))


@dataclass
class Chamber:
    centre: Any
    radii: Any
    openings: list[tuple[Any, float]]  # a direction and half its angle

    def at(self, ways: Any) -> Any:
        return 1000 * (np.array(self.centre) + unit(np.array(ways, float)) * self.radii)

    def fibres(self, ways: Any, pole: Any) -> Any:
        """They circle the pole."""
        return np.cross(unit(np.array(pole)), ways) * self.radii


VEINS = [(side * 0.62, 0.62, 0.3 + up * 0.3) for side in (1, -1) for up in (1, -1)]
MITRAL, TRICUSPID = (0.45, -0.55, -0.7), (0.45, -0.75, -0.5)
LA = Chamber((14, 12, 8), (27, 20, 22), [(MITRAL, 38), *((vein, 9) for vein in VEINS)])
RA = Chamber((-31, -6, -4), (20, 22, 28),
             [(TRICUSPID, 38), ((0.1, 0.3, 1), 18), ((0, 0.5, -1), 20)])


def globe(halvings: int) -> tuple[Any, Any]:
    """An icosahedron, with its edges halved so many times. Its triangles face out."""
    gold = (1 + 5**0.5) / 2
    points = unit(np.array([np.roll((0, a, b * gold), n)
                            for n in range(3) for a in (1, -1) for b in (1, -1)]))
    near = points @ points.T > 0.4
    faces = np.array([(a, b, c) for a, b, c in np.ndindex(12, 12, 12)
                      if a < min(b, c) and near[a, b] and near[b, c] and near[c, a]
                      and np.linalg.det(points[[a, b, c]]) > 0.1])
    for _ in range(halvings):
        sides = np.sort(np.stack([faces, np.roll(faces, -1, 1)], -1), -1).reshape(-1, 2)
        edges, which = np.unique(sides, axis=0, return_inverse=True)
        middles = len(points) + which.reshape(-1, 3)
        points = np.vstack([points, unit(points[edges].sum(axis=1))])
        corners = [np.column_stack([faces[:, n], middles[:, [n, n - 1]]]) for n in range(3)]
        faces = np.vstack([middles, *corners])
    return points, faces


def wall(chamber: Chamber, ways: Any, faces: Any) -> Any:
    middles = unit(ways[faces].mean(axis=1))
    return faces[np.all([degrees_from(middles, pole) > size for pole, size in chamber.openings], 0)]


def bridge(points: Any, right: Any, left: Any, way: Any, count: int) -> Any:
    """Lines from the right atrium's nodes around a direction to the nearest of the left's."""
    ends = right[np.argsort(np.linalg.norm(points[right] - RA.at(way), axis=1))[:count]]
    return [(end, left[np.linalg.norm(points[left] - points[end], axis=1).argmin()])
            for end in ends]


def write_mesh() -> Any:
    ways, faces = globe(5)
    right, left = wall(RA, ways, faces), wall(LA, ways, faces)
    of_right, of_left = (unit(ways[part].mean(axis=1)) for part in (right, left))
    on_crista = (abs(of_right @ unit(np.array((0.45, 0.9, 0)))) < 0.12) & (of_right[:, 0] < 0)
    crista = right[on_crista]
    distances = np.array([degrees_from(of_left, vein) for vein in VEINS])
    on_sleeve = distances.min(axis=0) < 16
    poles = np.where(on_sleeve[:, None], np.array(VEINS)[distances.argmin(axis=0)], MITRAL)
    count = len(ways)
    points = np.vstack([RA.at(ways), LA.at(ways), RA.at(ways) - 100 * ways])
    triangles = np.vstack([right, left + count, crista + 2 * count])
    tags = np.concatenate([np.full(len(right), RIGHT), np.where(on_sleeve, SLEEVES, LEFT),
                           np.full(len(crista), CRISTA)])
    fibres = np.vstack([RA.fibres(of_right, TRICUSPID), LA.fibres(of_left, poles),
                        RA.fibres(of_right[on_crista], (0.45, 0.9, 0))])
    lines = [(node, node + 2 * count) for node in np.unique(crista)]
    for way in ((0.75, 0.05, 0.65), (0.85, 0.5, -0.15)):
        lines += bridge(points, np.unique(right), np.unique(left) + count, way, 30)
    np.savetxt("atria.pts", points, "%.1f", header=str(len(points)), comments="")
    with open("atria.elem", "w") as file:
        print(len(triangles) + len(lines), file=file)
        np.savetxt(file, np.column_stack([triangles, tags]), "Tr %d %d %d %d")
        np.savetxt(file, lines, f"Ln %d %d {LINES}")
    np.savetxt("atria.lon", np.vstack([unit(fibres), np.tile((1, 0, 0), (len(lines), 1))]), "%.5f")
    return points


def enhancement(points: Any) -> Any:
    """Like that of an MRI: patches a centimetre wide, most of them in the left atrium."""
    dice = np.random.default_rng(2021)
    waves = np.cos(points @ dice.normal(0, 1 / 4000, (3, 60)) + dice.uniform(0, 2 * np.pi, 60))
    return waves.sum(axis=1) / 30**0.5 + np.where(points[:, 0] > -12000, 0.3, -0.5)


def ring(veins: Any) -> Any:
    pole = unit(np.sum(veins, axis=0))
    first = unit(np.subtract(*veins))
    turns = np.linspace(0, 2 * np.pi, 16, endpoint=False)[:, None]
    return LA.at(pole + 0.8 * np.cos(turns) * first + 0.45 * np.sin(turns) * np.cross(pole, first))


def main() -> None:
    np.savetxt("atria.mri.dat", enhancement(write_mesh()), "%.3f")
    with open("atria.leads", "w") as file:
        for name, place in ELECTRODES_MM.items():
            print(name, *(1000 * value for value in place), file=file)
    pairs = [LA.at([way, np.add(way, (0, 0, 0.1))]) - 1500 * unit(np.array(way))
             for way in ((0.62, 0.62, 0.3), (0, -0.6, 0.8))]
    lists = {"left.ring": ring(VEINS[:2]), "right.ring": ring(VEINS[2:]),
             "roof.line": LA.at([(0.5, 0.4, 0.8), (0, 0.35, 1), (-0.5, 0.4, 0.8)]),
             "mitral.line": LA.at([(0.7, 0.6, -0.1), (0.8, 0.25, -0.5), (0.65, -0.2, -0.7)]),
             "catheters": np.reshape(pairs, (2, 6))}
    for name, places in lists.items():
        np.savetxt(f"atria.{name}", places, "%.0f")


if __name__ == "__main__":
    main()
