# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Seeded samples of the box of shapes, and their solution."""
import itertools
import multiprocessing
import random
import signal
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .data_file import format_header, format_row, open_growing
from .shape import BOX_LOWER, BOX_UPPER, Shape
from .stokes import resistance

DECIMALS = 4  # of a drawn parameter, so that a row states exactly the shape that was solved
BOUNDS = list(zip(BOX_LOWER, BOX_UPPER))


@dataclass(frozen=True)
class Sample:
    """A larger count only adds shapes to the end."""
    count: int
    seed: int
    corners: bool = True
    faces: float = 0.0  # the chance that a parameter is put on one of its bounds

    def shapes(self) -> list[Shape]:
        corners = [Shape(*corner) for corner in itertools.product(*BOUNDS)] if self.corners else []
        generator = random.Random(self.seed)  # Python keeps random() the same in every release
        return corners + [Shape(*(self._draw(generator, *bounds) for bounds in BOUNDS))
                          for _ in range(self.count)]

    def _draw(self, generator: random.Random, lower: float, upper: float) -> float:
        on_face, fraction = generator.random() < self.faces, generator.random()
        if on_face:
            fraction = round(fraction)
        return round(lower + fraction * (upper - lower), DECIMALS)

    def command(self) -> str:
        return (f"platelet-stokes sample N {self.seed}"
                + (f" --faces {self.faces!r}" if self.faces else "")
                + ("" if self.corners else " --no-corners"))


def solved_row(shape: Shape) -> str:
    return format_row(shape, resistance(shape))


def solved_rows(shapes: list[Shape], jobs: int) -> Iterator[str]:
    """In the order of the shapes, whichever job finishes first."""
    if min(jobs, len(shapes)) <= 1:
        yield from map(solved_row, shapes)
        return
    # Ctrl-C reaches the workers too, but it is the parent that ends them.
    with multiprocessing.Pool(min(jobs, len(shapes)), signal.signal,
                              (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield from pool.imap(solved_row, shapes)


def write_sample(sample: Sample, path: Path, jobs: int) -> Iterator[tuple[int, int]]:
    """Solves the shapes that the file lacks, yielding the rows written so far and the total."""
    shapes = sample.shapes()
    with open_growing(path) as file:
        done = file.resume(format_header(f"Made by: {sample.command()}"), shapes)
        yield done, len(shapes)
        for done, row in enumerate(solved_rows(shapes[done:], jobs), done + 1):
            file.append(row)
            yield done, len(shapes)
