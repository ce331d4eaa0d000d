# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A frame in a panel: cells, platelets or a mesh, flat or seen from a direction."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba

from ..table import Array, Frame
from .colours import NO_VALUE, Colouring
from .curves import RED
from .raster import RodImage
from .shapes import Rods, is_flat, is_of_platelets, outlines_of, places_of, rods_of, silhouettes_of

MOST_OUTLINES = 30000  # more platelets than these in a panel are dots
PLAIN = RED


@dataclass(frozen=True)
class View:
    """Where the viewer is, in degrees: round from the x axis, and up from the xy plane."""

    azimuth: float = -60.0
    elevation: float = 25.0

    def axes(self) -> Array:
        """Rightwards, upwards and towards the viewer, as rows."""
        turn, lift = np.radians([self.azimuth, self.elevation])
        toward = np.array([np.cos(turn) * np.cos(lift), np.sin(turn) * np.cos(lift), np.sin(lift)])
        right = np.array([-np.sin(turn), np.cos(turn), 0])
        return np.array([right, np.cross(toward, right), toward])

    def project(self, points: Array) -> Array:
        return np.asarray(points @ self.axes().T)


ABOVE = View(-90.0, 90.0)


def view_of(frame: Frame, view: View | None) -> View:
    return view or (ABOVE if is_flat(frame) else View())


def colours_of(values: Array, colouring: Colouring) -> Array:
    known = np.isfinite(values)
    colours = np.asarray(colouring.scale().to_rgba(np.where(known, values, 0)), np.float32)
    colours[~known] = to_rgba(NO_VALUE)
    return colours


def _isochrones(corners: Array, values: Array, levels: Array) -> Array:
    """A segment for each level that crosses a triangle."""
    segments = []
    for level in levels:
        above = values >= level
        cut = np.flatnonzero(above.any(axis=1) & (values < level).any(axis=1)
                             & np.isfinite(values).all(axis=1))
        triangle, start = np.nonzero(above[cut] != np.roll(above[cut], -1, axis=1))
        a, b = (cut[triangle], start), (cut[triangle], (start + 1) % 3)
        share = (level - values[a]) / (values[b] - values[a])
        segments.append((corners[a] + share[:, None] * (corners[b] - corners[a])).reshape(-1, 2, 3))
    return np.concatenate(segments)


def _draw_mesh(panel: Any, frame: Frame, colouring: Colouring | None, view: View,
               plain: str) -> None:
    """Far triangles are drawn first. Where a triangle turns away, its colour is darker."""
    corners = view.project(places_of(frame))[frame.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = abs(normals[:, 2]) / np.maximum(np.linalg.norm(normals, axis=1), 1e-300)
    values = colouring.values(frame)[frame.triangles] if colouring else 0 * corners[:, :, 0]
    colours = (colours_of(values.mean(axis=1), colouring) if colouring
               else np.tile(to_rgba(plain), (len(corners), 1)))
    colours[:, :3] *= ((0.6 + 0.4 * facing) * _depth_light(frame, corners[:, 0, 2]))[:, None]
    if colouring and (bands := colouring.bands()) is not None:
        # A line is a triangle with no area, so that what is in front hides it.
        lines = _isochrones(corners, values, bands)[:, [0, 1, 1]]
        lines[:, :, 2] += np.median(np.linalg.norm(corners[:, 1] - corners[:, 0], axis=1))
        corners = np.concatenate([corners, lines])
        colours = np.concatenate([colours, np.tile(to_rgba("0.1"), (len(lines), 1))])
    order = np.argsort(corners[:, :, 2].mean(axis=1), kind="stable")
    panel.add_collection(PolyCollection(corners[order, :, :2], color=colours[order], lw=0.5))


def _depth_light(frame: Frame, depths: Array) -> Array:
    """The far half of a body is darker, which shows its openings. A sheet has none."""
    if is_flat(frame) or np.ptp(depths) == 0:
        return np.ones(len(depths))
    share = (depths - depths.min()) / np.ptp(depths)
    return np.asarray(np.interp(share, [0, 0.5, 0.9], [0.4, 0.75, 1]))


def _draw_rods(panel: Any, frame: Frame, colours: Array, bands: Array | None, view: View) -> None:
    rods = rods_of(frame)
    rods = Rods(view.project(rods.middles), view.project(rods.halves), rods.radii)
    colours[:, :3] *= _depth_light(frame, rods.middles[:, 2])[:, None]
    panel.add_artist(RodImage(rods, colours, bands))
    panel.update_datalim([corner[:2] for corner in rods.bounds()])


def _draw_items(panel: Any, frame: Frame, colouring: Colouring | None, view: View,
                plain: str) -> None:
    colours, bands = np.tile(np.float32(to_rgba(plain)), (frame.rows, 1)), None
    if colouring:
        values, levels = colouring.values(frame), colouring.bands()
        colours = colours_of(values, colouring)
        if levels is not None:
            bands = np.where(np.isnan(values), np.nan, np.digitize(values, levels))
    if is_of_platelets(frame) and frame.rows <= MOST_OUTLINES:
        rims = outlines_of(frame) if view == ABOVE else silhouettes_of(frame, view.axes()[:2])
        order = np.argsort(view.project(places_of(frame))[:, 2], kind="stable")
        panel.add_collection(PolyCollection(rims[order], facecolors=colours[order], lw=0.5,
                                            edgecolors=colours[order] * (0.8, 0.8, 0.8, 1)))
    else:
        _draw_rods(panel, frame, colours, bands, view)


def _near(frame: Frame, view: View, window: tuple[float, ...]) -> Frame:
    """The platelets that may reach into a window."""
    x, y, _ = view.project(places_of(frame)).T
    left, right, bottom, top = window
    margin = 2 * rods_of(frame).radii.max()
    return frame.where((abs(x - np.clip(x, left, right)) < margin)
                       & (abs(y - np.clip(y, bottom, top)) < margin))


def draw_frame(panel: Any, frame: Frame, colouring: Colouring | str | None = None,
               view: View | None = None, window: tuple[float, ...] | None = None,
               plain: str = PLAIN) -> None:
    """Lengths are in mm, and the window is (left, right, bottom, top).

    A flat frame is seen from above, with axes, unless it is given a view. `plain` is the colour
    if there is no colouring.
    """
    if isinstance(colouring, str):
        colouring = Colouring(colouring)
    colouring, view = colouring and colouring.fitted([frame]), view_of(frame, view)
    frame = frame if frame.triangles is not None else _drawable(frame)
    if window and frame.rows and is_of_platelets(frame):
        frame = _near(frame, view, window)
    if frame.triangles is not None:
        _draw_mesh(panel, frame, colouring, view, plain)
    elif frame.rows:
        _draw_items(panel, frame, colouring, view, plain)
    panel.margins(0.02)
    panel.autoscale_view()
    panel.set_aspect("equal")
    if window:
        panel.set(xlim=window[:2], ylim=window[2:])
    names = ("x", "y") if view == ABOVE else ("Across", "Up")
    panel.set(xlabel=f"{names[0]} (mm)", ylabel=f"{names[1]} (mm)")


def _drawable(frame: Frame) -> Frame:
    placed = np.isfinite(places_of(frame)).all(axis=1)
    return frame if placed.all() else frame.where(placed)
