# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Whole figures of frames, and their files."""
from __future__ import annotations

import math
import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..errors import CardiacError
from ..read.text import FileName
from ..table import Array, Frame
from . import lit
from .colours import Colouring
from .scene import View, draw_frame, view_of
from .shapes import places_of, rods_of

DPI = 110
BESIDE, BELOW = 2.1, 1.0  # inches for the axes' labels, the title and the colour bar


def title_of(frame: Frame) -> str:
    return f"Step {frame.step}" if math.isnan(frame.time) else f"{frame.ms:.6g} ms"


def bounds_of(frame: Frame, view: View) -> Array:
    """The lowest and the highest corner, as seen from there."""
    places = view.project(places_of(frame))
    reach = np.zeros_like(places)
    if frame.rows and frame.triangles is None:
        rods = rods_of(frame)
        reach = abs(view.project(rods.halves)) + rods.radii[:, None]
    known = np.isfinite(places + reach).all(axis=1)
    return np.array([(places - reach)[known].min(axis=0, initial=np.inf),
                     (places + reach)[known].max(axis=0, initial=-np.inf)])


def around_all(bounds: Sequence[Array]) -> Array:
    return np.array([np.min(bounds, axis=0)[0], np.max(bounds, axis=0)[1]])


def window_of(bounds: Array) -> tuple[float, ...]:
    if not np.isfinite(bounds).all():
        return (0.0, 1.0, 0.0, 1.0)
    margin = 0.02 * np.ptp(bounds[:, :2], axis=0).max()
    return tuple((bounds[:, :2] + [[-margin], [margin]]).T.ravel())


def picture(frame: Frame, colouring: Colouring | None = None, view: View | None = None,
            window: tuple[float, ...] | None = None, pixels: int = 1100,
            lit_bounds: Array | None = None) -> Any:
    """One frame with its colour bar, in a figure whose longer side has about so many pixels.

    With `lit_bounds`, from bounds_of, PyVista draws what lies within them.
    """
    colouring, view = colouring and colouring.fitted([frame]), view_of(frame, view)
    window = window or window_of(bounds_of(frame, view))
    shape = np.clip((window[3] - window[2]) / (window[1] - window[0]), 0.2, 3)
    width = min(pixels / DPI - BESIDE, (pixels / DPI - BELOW) / shape)
    figure = Figure(figsize=(width + BESIDE, width * shape + BELOW), dpi=DPI, layout="compressed")
    panel = figure.subplots()
    if lit_bounds is not None and frame.rows:
        size = round(2 * DPI * width), round(2 * DPI * width * shape)
        panel.imshow(lit.render(frame, colouring, view, lit_bounds, size))
        panel.set_axis_off()
    else:
        draw_frame(panel, frame, colouring, view, window)
    panel.set_title(title_of(frame))
    if colouring:
        flat = (window[3] - window[2]) < 0.2 * (window[1] - window[0])
        colouring.add_bar(figure, panel, **{"location": "bottom", "aspect": 60} if flat else {})
    return figure


def row_of_frames(figure: Any, frames: Sequence[Frame], colouring: Colouring,
                  view: View | None = None) -> Any:
    """Panels side by side, with the same limits and one colour bar. Those in 3D have no axes."""
    colouring = colouring.fitted(frames)
    panels = figure.subplots(1, len(frames), sharex=True, sharey=True, squeeze=False)[0]
    for panel, frame in zip(panels, frames):
        draw_frame(panel, frame, colouring, view)
        panel.set_title(title_of(frame))
        panel.label_outer()
        if view:
            panel.set_axis_off()
    colouring.add_bar(figure, panels, shrink=0.8)
    return panels


@contextmanager
def whole_file(name: FileName) -> Iterator[Path]:
    """A draft, which takes the place of the file only if it is finished."""
    path = Path(name)
    if not path.parent.is_dir():
        raise CardiacError(f"there is no folder {path.parent}")
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".cardiac") as folder:
        draft = Path(folder, "draft" + path.suffix)
        yield draft
        os.replace(draft, path)
    print(f"Picture: {path.resolve()}")


def save(figure: Any, name: FileName) -> None:
    """The name's ending gives the format."""
    with whole_file(name) as draft:
        figure.savefig(draft, dpi=DPI, bbox_inches="tight")
