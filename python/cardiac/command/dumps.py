# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The commands that take dumps: plot, activation, movie and info."""
from __future__ import annotations

import argparse
import warnings
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from ..errors import CardiacError
from ..read import vtk_files
from ..read.cell_file import is_cell_file, read_cells
from ..read.series import Series, files_of, read_dump
from ..table import Frame
from .options import add_deck, add_picture, check_rising, finite, names_of, positive

if TYPE_CHECKING:
    from ..draw import Colouring, View

Item = TypeVar("Item")
SMALLEST, LARGEST = 400, 4000  # pixels
PATIENCE = 1.0  # seconds before progress is shown


def _progress(title: str, **settings: Any) -> Any:
    from tqdm import tqdm
    return tqdm(desc=title, delay=PATIENCE, mininterval=0.5, **settings)


def _counted(title: str, items: Iterable[Item], total: int) -> Iterator[Item]:
    yield from _progress(title, iterable=items, total=total, unit="frame")


def _frames(options: argparse.Namespace, columns: list[str] | None) -> Sequence[Frame]:
    files = files_of(options.dump)
    if files[0].suffix not in vtk_files.ENDINGS and is_cell_file(files[0]):
        return sorted(map(read_cells, _counted("Reading", files, len(files))),
                      key=lambda frame: frame.step)
    names = names_of(options)
    with _progress("Finding frames", unit="B", unit_scale=True) as bar:
        return read_dump(files, columns and [names.get(name, name) for name in columns], names,
                         progress=bar.update)


def _steps(frames: Sequence[Frame]) -> list[int]:
    return frames.steps if isinstance(frames, Series) else [frame.step for frame in frames]


def _chosen(options: argparse.Namespace, frames: Sequence[Frame]) -> Frame:
    steps = _steps(frames)
    index: int = options.frame
    if options.step is not None:
        if options.step not in steps:
            nearest = min(steps, key=lambda step: abs(step - int(options.step)))
            raise CardiacError(f"--step: no frame is of step {options.step}; the nearest is of "
                               f"{nearest}")
        index = steps.index(options.step)
    if not -len(steps) <= index < len(steps):
        raise CardiacError(f"--frame: the frames are numbered from 0 to {len(steps) - 1}")
    if not isinstance(frames, Series):
        return frames[index]
    with _progress("Reading", total=frames.size(index), unit="B", unit_scale=True) as bar:
        return frames.load(index, bar.update)


def _look(options: argparse.Namespace) -> tuple[Colouring | None, View | None]:
    from ..draw import Colouring, View
    check_rising("--range", options.range)
    check_rising("--window", options.window)
    if not SMALLEST <= options.size <= LARGEST:
        raise CardiacError(f"--size must be from {SMALLEST} to {LARGEST}")
    if options.pyvista and options.window:
        raise CardiacError("--window does not go with --pyvista")
    view = View(*options.view) if options.view else None
    if options.color is None:
        if options.range or options.cmap or options.label or options.isochrones is not None:
            raise CardiacError("name the column to colour by, with --color")
        return None, view
    limits = (options.range[0], options.range[1]) if options.range else None
    return Colouring(names_of(options).get(options.color, options.color), options.label,
                     limits, options.cmap, options.isochrones), view


def _advise(frame: Frame, colouring: Colouring | None) -> None:
    from ..draw.shapes import has_sizes
    if not frame.rows:
        warnings.warn(f"the frame of step {frame.step} is empty")
    elif frame.triangles is None and not has_sizes(frame):
        warnings.warn("the dump has no sizes, so dots are drawn. Cells need the columns mol and "
                      "radius; platelets need phi, Lx and Ly, by name or through --deck")
    if colouring and "[" in colouring.quantity.label and not colouring.label:
        warnings.warn(f"the unit of {colouring.column} is not known; give --deck or --label")


def _plot(options: argparse.Namespace) -> None:
    from ..draw import picture, save
    from ..draw.figures import bounds_of
    from ..draw.scene import view_of
    colouring, view = _look(options)
    frame = _chosen(options, _frames(options, [options.color] if colouring else []))
    bounds = bounds_of(frame, view_of(frame, view)) if options.pyvista else None
    figure = picture(frame, colouring, view, options.window, options.size, bounds)
    _advise(frame, colouring)
    save(figure, options.output)


def _movie(options: argparse.Namespace) -> None:
    from ..draw import picture, write_movie
    from ..draw.figures import around_all, bounds_of, window_of
    from ..draw.movie import MOST_GIF_PIXELS, check_movie_name
    from ..draw.scene import view_of
    colouring, view = _look(options)
    check_movie_name(options.output)
    frames = _frames(options, [options.color] if colouring else [])[::options.every]
    if options.output.suffix.lower() == ".gif" and len(frames) * options.size**2 > MOST_GIF_PIXELS:
        raise CardiacError(f"a GIF of this size takes at most {MOST_GIF_PIXELS // options.size**2} "
                           f"frames, and there are {len(frames)}. Use --every, --size or .mp4")
    last = frames[-1]
    seen_from, corners = view_of(last, view), []

    def surveyed() -> Iterator[Frame]:
        for frame in _counted("Finding limits", frames, len(frames)):
            corners.append(bounds_of(frame, seen_from))
            yield frame

    survey = surveyed()
    colouring = colouring and colouring.fitted(survey)
    for _ in survey:  # if the colours did not need it
        pass
    _advise(last, colouring)
    bounds = around_all(corners)
    figures = (picture(frame, colouring, seen_from, options.window or window_of(bounds),
                       options.size, bounds if options.pyvista else None) for frame in frames)
    write_movie(_counted("Drawing", figures, len(frames)), options.output, options.fps)


def _info(options: argparse.Namespace) -> None:
    frames = _frames(options, None)
    frame, steps = _chosen(options, frames), _steps(frames)
    print(f"{len(steps)} frames, of steps {steps[0]} to {steps[-1]}. Step {frame.step} has "
          f"{frame.rows} rows:\n{'Column':24}{'Least':>14}{'Mean':>14}{'Largest':>14}")
    for name, column in frame.items():
        known = column[np.isfinite(column)].astype(float)
        summary = (known.min(), known.mean(), known.max()) if known.size else ()
        print(f"{name:24}" + "".join(f"{value:14.6g}" for value in summary))


def _every(word: str) -> int:
    positive(word)
    return int(word)


def _add_input(parser: argparse.ArgumentParser, one_frame: bool) -> None:
    parser.add_argument("dump", nargs="+", metavar="DUMP",
                        help="text or VTK dumps, or files of write_cells; * and %% are numbers")
    add_deck(parser)
    if one_frame:
        which = parser.add_mutually_exclusive_group()
        which.add_argument("--frame", type=int, default=-1, metavar="N",
                           help="from 0, or from the end if negative (default: the last)")
        which.add_argument("--step", type=int, help="the frame of this timestep")


def _add_look(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--color", metavar="COLUMN", help="V also finds c_V")
    add("--range", type=finite, nargs=2, metavar=("LOW", "HIGH"), help="in the colour bar's unit")
    add("--cmap", default="", metavar="NAME", help="a colour map of matplotlib")
    add("--label", default="", metavar="TEXT", help="of the colour bar")
    add("--isochrones", type=positive, metavar="MS",
        help="the column is an activation time; draw lines this far apart")
    add("--view", type=finite, nargs=2, metavar=("AZIMUTH", "ELEVATION"), help="in degrees")
    add("--window", type=finite, nargs=4, metavar=("LEFT", "RIGHT", "BOTTOM", "TOP"),
        help="a close view, in the mm of the picture's axes")
    add("--size", type=int, default=1100, metavar="PIXELS", help="of the longer side")
    add("--pyvista", action="store_true", help="draw in perspective, with lights")


def add_commands(commands: Any) -> None:
    for name, summary in (("plot", "draw a frame of a dump"),
                          ("activation", "draw an activation map, with isochrones")):
        parser = commands.add_parser(name, help=summary, description=summary)
        _add_input(parser, one_frame=True)
        _add_look(parser)
        add_picture(parser)
        parser.set_defaults(action=_plot)
    parser.set_defaults(color="activation", isochrones=0.0)

    parser = commands.add_parser("movie", help="draw all frames of a dump")
    _add_input(parser, one_frame=False)
    _add_look(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.gif|mp4")
    parser.add_argument("--fps", type=positive, default=10.0, help="frames a second")
    parser.add_argument("--every", type=_every, default=1, metavar="N", help="use every Nth frame")
    parser.set_defaults(action=_movie)

    parser = commands.add_parser("info", help="list the frames and columns of a dump")
    _add_input(parser, one_frame=True)
    parser.set_defaults(action=_info)
