# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of sheets whose junctions are uneven."""
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.image import imread

from .. import read_dump
from ..draw import BLUE, RED, Colouring, blank, draw_frame, save

TIMES = colormaps["turbo"].with_extremes(bad="0.85")


def joined_to(seeds: Any, pairs: Any) -> Any:
    """Which cells have a path of junctions to a seed."""
    reached = seeds.copy()
    while (front := pairs[reached[pairs[:, 0]] != reached[pairs[:, 1]]]).size:
        reached[front] = True
    return reached


def draw_lattice(panel: Any, cells: dict[str, Any], values: Any, **style: Any) -> Any:
    """Each cell is a square, though it is six times as long as it is wide."""
    grid = values.reshape(len(np.unique(cells["x"])), -1).T
    panel.set(xlabel="Fibre", ylabel="Cell")
    return panel.imshow(grid, origin="lower", interpolation="nearest", **style)


def percolation() -> None:
    cells = read_dump("percolation.dump")[-1]
    pairs = np.searchsorted(cells["mol"], np.loadtxt("percolation.pairs"))
    joined, fired = joined_to(cells["row"] == 0, pairs), cells["time"] >= 0
    fractions, last = np.unique(cells["lost"]), cells["row"] == cells["row"].max()
    spanned, crossed = (
        np.array([len(np.unique(cells["sample"][last & reached & (cells["lost"] == lost)]))
                  for lost in fractions]) / (cells["sample"].max() + 1)
        for reached in (joined, fired))
    figure = blank(13, 3.4)
    curve, *maps = figure.subplots(1, 4)
    curve.plot(fractions, crossed, "o-", color=BLUE, label="A wave")
    curve.plot(fractions, spanned, "+", color=RED, ms=12, label="A path")
    curve.axvline(0.5, color="0.6", ls=":")
    curve.set(xlabel="Junctions lost", ylabel="Share of sheets that are crossed")
    curve.legend(frameon=False)
    ms = np.where(fired, cells["time"] / 1000, np.nan)
    for panel, lost in zip(maps, fractions[1:6:2]):
        own = (cells["lost"] == lost) & (cells["sample"] == 0)
        shown = draw_lattice(panel, {"x": cells["x"][own]}, ms[own], cmap=TIMES, vmin=0,
                             vmax=np.nanpercentile(ms, 99))
        panel.set_title(f"{100 * lost:.0f}% lost")
    figure.colorbar(shown, ax=maps, label="Activation time (ms)")
    save(figure, "junctions-percolation.png")
    threshold = fractions[0] + (crossed.sum() - 0.5) * (fractions[1] - fractions[0])
    print(f"Result: sheets block at a mean loss of {threshold:.3f}; the wave reaches "
          f"{100 * fired.sum() / joined.sum():.2f}% of the cells that have a path to the stimulus")


def reentry() -> None:
    frames = read_dump("reentry.dump")
    last = frames[-1]
    figure = blank(13, 3.2)
    *panels, counts = figure.subplots(1, 4)
    for panel, frame in zip(panels, (frames[len(frames) // 10], frames[len(frames) // 3], last)):
        shown = draw_lattice(panel, frame, frame["V"], vmin=-85, vmax=10)
        panel.set_title(f"{frame.ms:.0f} ms")
    figure.colorbar(shown, ax=panels, label="Voltage (mV)")
    figure.colorbar(draw_lattice(counts, last, last["beats"], cmap="magma"),
                    label="Beats")
    save(figure, "junctions-reentry.png")
    alive = last["beats"].sum() > frames[-2]["beats"].sum()
    print(f"Result: after one stimulus, cells beat up to {last['beats'].max():.0f} times, "
          f"and activity {'lasts to the end' if alive else 'dies out'}")


def monolayer() -> None:
    cells = read_dump("monolayer.dump")[-1]
    labels = np.round(65535 * imread("monolayer.png")).astype(int)
    ms = np.full(labels.max() + 1, np.nan)
    ms[cells["id"]] = Colouring("activation").values(cells)
    exact, found = ({(a, b): value for a, b, value in np.loadtxt(f"monolayer.{name}")}
                    for name in ("borders", "pairs"))
    um, nS = np.array([(exact.get(pair, 0), found.get(pair, 0)) for pair in {*exact, *found}]).T
    figure = blank(13, 3.5)
    whole, close, borders = figure.subplots(1, 3, width_ratios=[2, 1.3, 1])
    edges = (labels != np.roll(labels, 1, 0)) | (labels != np.roll(labels, 1, 1))
    shown = whole.imshow(np.where(edges, np.nan, ms[labels]), cmap=TIMES, extent=(0, 1.6, 0, 0.8))
    figure.colorbar(shown, ax=whole, label="Activation time (ms)")
    close.imshow(edges, cmap="Greys", extent=(0, 1.6, 0, 0.8))
    draw_frame(close, cells, plain=BLUE + "60", window=(0.6, 0.85, 0.3, 0.48))
    whole.set(xlabel="x (mm)", ylabel="y (mm)")
    close.set_title("Labels and their cells")
    borders.plot(um, nS, ".", color=BLUE, ms=2)
    borders.axline((0, 0), (16, 200), color=RED, lw=1)
    borders.set(xlabel="Exact border (µm)", ylabel="Conductance (nS)")
    save(figure, "junctions-monolayer.png")
    print(f"Result: {np.isfinite(ms).sum()} of {labels.max()} cells activate, the last at "
          f"{np.nanmax(ms):.2f} ms; borders are within {np.std(16 * nS / 200 - um):.2f} um (rms) "
          f"of the exact ones, and their sum is {16 * nS.sum() / 200 / um.sum():.3f} of it")
