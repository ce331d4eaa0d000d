#!/usr/bin/env python3
# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Writes chamber.pts, .elem and .lon: an idealised left atrium, as a surface in micrometres.

It is an ellipsoid with a mitral opening below and four vein openings above. Fibres circle the long
axis and the veins, and cross the roof. The tags are 1 for the wall, 2 for the veins' sleeves, and 3
for the mitral ring.
"""
import cmath
import math
from pathlib import Path

Point = tuple[float, float, float]

SEMI_AXES = (21000.0, 18000.0, 22000.0)
PARALLELS, MERIDIANS = 90, 180
MITRAL, RING = 145.0, 141.0  # degrees from the top
VEIN, SLEEVE = 12.0, 19.0  # degrees from a vein's middle
VEIN_POLAR, VEIN_AZIMUTHS = 50.0, (35.0, 145.0, 215.0, 325.0)


def on_globe(polar: float, azimuth: float) -> Point:
    level = math.sin(math.radians(polar))
    return (level * math.cos(math.radians(azimuth)), level * math.sin(math.radians(azimuth)),
            math.cos(math.radians(polar)))


VEINS = [on_globe(VEIN_POLAR, azimuth) for azimuth in VEIN_AZIMUTHS]


def degrees_apart(a: Point, b: Point) -> float:
    return math.degrees(2 * math.asin(math.dist(a, b) / 2))


def around(pole: Point, at: Point) -> Point:
    return (pole[1] * at[2] - pole[2] * at[1], pole[2] * at[0] - pole[0] * at[2],
            pole[0] * at[1] - pole[1] * at[0])


def along_wall(polar: float, azimuth: float) -> Point:
    """Fibres that circled the top would raise it to a cone, as each ring shortens and widens.

    These follow ellipses of the stereographic projection whose foci are two opposite veins, so
    that they turn sharply only inside those openings.
    """
    focus = math.tan(math.radians(VEIN_POLAR / 2)) / math.tan(math.radians(polar / 2))
    turn = cmath.phase(1 - cmath.rect(focus, math.radians(VEIN_AZIMUTHS[0] - azimuth))**2) / 2
    east, north = on_globe(90.0, azimuth + 90.0), on_globe(polar - 90.0, azimuth)
    x, y, z = (math.cos(turn) * a + math.sin(turn) * b for a, b in zip(east, north))
    return x, y, z


def stretched(vector: Point) -> str:
    return " ".join(f"{value * size:.1f}" for value, size in zip(vector, SEMI_AXES))


def main() -> None:
    step, turn = MITRAL / PARALLELS, 360 / MERIDIANS
    points = [stretched(on_globe(row * step, column * turn))
              for row in range(PARALLELS + 1) for column in range(MERIDIANS)]
    elements, fibres = [], []
    for first in range(PARALLELS * MERIDIANS):
        row, column = divmod(first, MERIDIANS)
        angles = (row + 0.5) * step, (column + 0.5) * turn
        middle = on_globe(*angles)
        distance, vein = min((degrees_apart(middle, vein), vein) for vein in VEINS)
        if distance < VEIN:
            continue
        tag = 2 if distance < SLEEVE else 3 if row * step > RING else 1
        east = row * MERIDIANS + (column + 1) % MERIDIANS
        elements.append(f"Qd {first} {first + MERIDIANS} {east + MERIDIANS} {east} {tag}")
        fibres.append(stretched(around(vein, middle) if tag == 2 else along_wall(*angles)))
    for ending, head, lines in (("pts", len(points), points), ("elem", len(elements), elements),
                                ("lon", 1, fibres)):
        Path(f"chamber.{ending}").write_text("\n".join([str(head), *lines, ""]))


if __name__ == "__main__":
    main()
