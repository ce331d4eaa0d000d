# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A frame in perspective, with lights, by PyVista."""
from __future__ import annotations

import sys
from ctypes.util import find_library
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba_array

from ..errors import CardiacError, require
from ..table import Array, Frame
from .colours import Colouring
from .scene import PLAIN, View, colours_of
from .shapes import Rods, places_of, rods_of

MOST_TUBES = 200000  # more cells than these are drawn as lines


def _cells(pyvista: Any, rods: Rods, colours: Array) -> Any:
    """Each is a tube that narrows towards its ends."""
    reach = np.linalg.norm(rods.halves, axis=1, keepdims=True)
    axes = np.where(reach > 0, rods.halves / np.maximum(reach, 1e-300), (1.0, 0.0, 0.0))
    few = len(reach) <= MOST_TUBES
    # Beyond the centre of an end, and the radius there, in radii.
    beyond, widths = ([-1, -0.7, 0, 0, 0.7, 1], [0.05, 0.7, 1, 1, 0.7, 0.05]) if few else (
        [-1, 1], [1, 1])
    sides = np.sign(np.arange(len(beyond)) - len(beyond) / 2 + 0.5)
    offsets = sides * reach + np.outer(rods.radii, beyond)
    points = rods.middles[:, None] + offsets[..., None] * axes[:, None]
    nodes = np.arange(offsets.size).reshape(offsets.shape)
    if few:  # the tube filter refuses points that coincide
        points += 1e-3 * (sides * rods.radii[:, None])[..., None] * axes[:, None]
    lines = pyvista.PolyData(points.reshape(-1, 3),
                             lines=np.insert(nodes, 0, len(beyond), axis=1).ravel())
    lines["colours"] = np.repeat(colours, len(beyond), axis=0)
    lines["radius"] = np.outer(rods.radii, widths).ravel()
    return lines.tube(scalars="radius", absolute=True, n_sides=8) if few else lines


def _aim(plotter: Any, view: View, bounds: Array, aspect: float) -> None:
    wide, high, deep = bounds[1] - bounds[0]
    middle, distance = bounds.mean(axis=0) @ view.axes(), 2 * np.linalg.norm([wide, high, deep])
    _, up, toward = view.axes()
    plotter.camera_position = [middle + distance * toward, middle, up]
    half = 0.52 * max(high, wide / aspect)
    plotter.camera.view_angle = 2 * np.degrees(np.arctan(half / (distance - deep / 2)))


def render(frame: Frame, colouring: Colouring | None, view: View, bounds: Array,
           size: tuple[int, int]) -> Array:
    """The pixels. `bounds` are two corners in mm, as seen from the view."""
    require("3d", "drawing with PyVista")
    if sys.platform == "linux" and not (find_library("OSMesa") or find_library("EGL")):
        raise CardiacError("PyVista needs OSMesa or EGL to draw with no display "
                           "(Debian: libosmesa6)")
    import pyvista
    from vtkmodules.vtkCommonCore import vtkObject
    vtkObject.GlobalWarningDisplayOff()  # of the missing display
    colours = (colours_of(colouring.values(frame), colouring) if colouring
               else to_rgba_array([PLAIN]).repeat(frame.rows, axis=0))
    colours = np.round(255 * colours[:, :3]).astype(np.uint8)
    if frame.triangles is None:
        body = _cells(pyvista, rods_of(frame), colours)
    else:
        body = pyvista.PolyData.from_regular_faces(places_of(frame), frame.triangles)
        body["colours"] = colours
    plotter: Any = pyvista.Plotter(off_screen=True, window_size=list(size))
    plotter.add_mesh(body, scalars="colours", rgb=True, ambient=0.25, diffuse=0.8, line_width=2,
                     smooth_shading=frame.triangles is not None)
    _aim(plotter, view, bounds, size[0] / size[1])
    pixels = np.asarray(plotter.screenshot(return_img=True))
    plotter.close()
    return pixels
