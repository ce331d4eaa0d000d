# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Cells as pixels. matplotlib's own shapes need minutes and gigabytes for a million of them."""
from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist

from ..table import Array
from .shapes import Rods

SAMPLES = 2  # along a pixel's side
BATCH = 1 << 20  # samples that are tried at once
THINNEST = 0.75  # a radius, in samples, with which a rod still covers one


def _candidates(rods: Rods, shape: tuple[int, int]) -> Iterator[tuple[Array, Array, Array]]:
    """Batches of the rod, the column and the row of each sample in a rod's box."""
    reach = abs(rods.halves[:, :2]) + rods.radii[:, None]
    low = np.clip(np.ceil(rods.middles[:, :2] - reach), 0, shape[::-1]).astype(int)
    high = np.clip(np.floor(rods.middles[:, :2] + reach) + 1, 0, shape[::-1]).astype(int)
    widths, counts = (high - low)[:, 0], (high - low).prod(axis=1)
    seen = np.flatnonzero(counts)
    for batch in np.split(seen, 1 + np.flatnonzero(np.diff(counts[seen].cumsum() // BATCH))):
        own = counts[batch]
        rod = np.repeat(batch, own)
        up, right = np.divmod(np.arange(len(rod)) - np.repeat(own.cumsum() - own, own), widths[rod])
        yield rod, low[rod, 0] + right, low[rod, 1] + up


def rasterise(rods: Rods, shape: tuple[int, int]) -> tuple[Array, Array]:
    """For each sample, the rod that is nearest to the viewer or -1, and how squarely it faces them.

    The rods are in units of samples, with z towards the viewer.
    """
    depth = np.full(shape[0] * shape[1], -np.inf)
    owner, facing = np.full(len(depth), -1), np.zeros(len(depth))
    for rod, x, y in _candidates(rods, shape):
        (mx, my, mz), (hx, hy, hz) = rods.middles[rod].T, rods.halves[rod].T
        along = np.clip(((x - mx) * hx + (y - my) * hy) / (hx**2 + hy**2 + 1e-30), -1, 1)
        room = rods.radii[rod]**2 - (x - mx - along * hx)**2 - (y - my - along * hy)**2
        hit = room >= 0
        rod, sample, height = rod[hit], (y * shape[1] + x)[hit], np.sqrt(room[hit])
        z = (mz + along * hz)[hit] + height
        np.maximum.at(depth, sample, z)
        front = z == depth[sample]
        owner[sample[front]], facing[sample[front]] = rod[front], (height / rods.radii[rod])[front]
    return owner.reshape(shape), facing.reshape(shape)


def _borders(bands: Array) -> Array:
    """Where samples differ from the next ones, unless either is NaN."""
    found = np.zeros(bands.shape, bool)
    for step in range(1, SAMPLES + 1):
        found[step:] |= abs(bands[step:] - bands[:-step]) > 0
        found[:, step:] |= abs(bands[:, step:] - bands[:, :-step]) > 0
    return found


class RodImage(Artist):  # type: ignore[misc]
    """Is worked out when it is drawn, so it is sharp at any size and zoom."""

    zorder = 1

    def __init__(self, rods: Rods, colours: Array, bands: Array | None = None) -> None:
        super().__init__()
        self.rods, self.colours, self.bands = rods, colours, bands
        self._drawn: tuple[object, Array] = (None, np.empty(0))
        self.set_in_layout(False)

    def _pixels(self, view: Any, width: int, height: int) -> Array:
        scale = SAMPLES * np.array([width / view.width, height / view.height, 0.0])
        scale[2] = abs(scale[0])
        middles = (self.rods.middles - (view.x0, view.y0, 0)) * scale - 0.5
        radii = np.maximum(self.rods.radii * scale[2], THINNEST)
        # Shading and gaps would beat against the pixels where a cell is only a few of them wide.
        relief = np.clip(radii / SAMPLES - 1, 0, 1)
        radii = np.maximum(radii * (1.25 - 0.25 * relief), THINNEST)
        owner, facing = rasterise(Rods(middles, self.rods.halves * scale, radii),
                                  (SAMPLES * height, SAMPLES * width))
        light = 1 - 0.6 * relief[owner] * (1 - facing)
        if self.bands is not None:
            light[_borders(np.where(owner < 0, np.nan, self.bands[owner]))] *= 0.25
        samples = self.colours[owner].astype(np.float32) * (owner >= 0)[..., None]
        samples[..., :3] *= light[..., None] * samples[..., 3:]
        pixels = samples.reshape(height, SAMPLES, width, SAMPLES, 4).mean(axis=(1, 3))
        pixels[..., :3] /= np.maximum(pixels[..., 3:], 1e-6)
        return np.asarray(np.round(255 * pixels), np.uint8)

    def draw(self, renderer: Any) -> None:
        panel: Any = self.axes
        zoom = renderer.get_image_magnification()
        width, height = (max(round(zoom * side), 1) for side in panel.bbox.size)
        key = (panel.viewLim.bounds, width, height)
        if key != self._drawn[0]:
            self._drawn = key, self._pixels(panel.viewLim, width, height)
        context = renderer.new_gc()
        renderer.draw_image(context, panel.bbox.x0, panel.bbox.y0, self._drawn[1])
        context.restore()
