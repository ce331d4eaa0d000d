# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""From a row for each disc to a row for each cell."""
import numpy as np

from ..table import Array, Frame

AXES = ("axis_x", "axis_y", "axis_z")
RADIUS_OVER_SPACING = 8 / 10.5  # in the usual cell; for a dump that has no radius


def place(atoms: Frame, box: Array) -> None:
    """Gives x, y and z from whichever of LAMMPS's forms the dump has; unwrapped ones win."""
    for axis, (low, high) in zip("xyz", box):
        for form in ("su", "u") if axis in atoms else ("s", "su", "u"):
            if axis + form in atoms:
                values = atoms[axis + form]
                atoms[axis] = values if form == "u" else low + (high - low) * values


def _span(along: Array, period: float, first: Array, counts: Array) -> tuple[Array, Array]:
    """The middle of each cell, and the way to it from each disc."""
    if period > 0:
        jumps = np.round(np.diff(along, prepend=along[:1]) / period).cumsum()
        along = along - period * (jumps - np.repeat(jumps[first + counts // 2], counts))
    middle = np.add.reduceat(along, first) / counts
    return middle, (np.repeat(middle, counts) - along).astype(np.float32)


def _from_tips(offsets: list[Array], first: Array, counts: Array) -> Array:
    """The offset of each cell's first disc among those that are farthest from its middle."""
    far = np.asarray(sum(offset**2 for offset in offsets))
    tips = np.flatnonzero(far >= 0.99 * np.repeat(np.maximum.reduceat(far, first), counts))
    return np.array([offset[tips[np.searchsorted(tips, first)]] for offset in offsets], float)


def cells_of(discs: Frame, period: Array) -> Frame:
    """A cell has the values of its centre disc, but its own ID, middle, axis and length.

    Without IDs, its discs are taken in the order of the file. Atoms of molecule 0 keep their rows.
    """
    order = np.lexsort([discs[name] for name in ("id", "mol") if name in discs])
    molecule = discs["mol"][order]
    first = np.flatnonzero((np.diff(molecule, prepend=-1) != 0) | (molecule == 0))
    counts = np.diff(first, append=len(order))
    cells = discs.where(order[first + counts // 2])
    cells["id"] = cells["mol"]
    axes = [axis for axis in "xyz" if axis in discs]
    if not axes or len(first) == len(order):
        return cells
    offsets = []
    for axis in axes:
        cells[axis], offset = _span(discs[axis][order], period["xyz".index(axis)], first, counts)
        offsets.append(offset)
    halves = _from_tips(offsets, first, counts)
    reach = np.linalg.norm(halves, axis=0)
    cells.update(zip((f"axis_{axis}" for axis in axes), halves / np.maximum(reach, 1e-300)))
    if not cells.has("radius"):
        guess = RADIUS_OVER_SPACING * 2 * reach / np.maximum(counts - 1, 1)
        cells["radius"] = cells["diameter"] / 2 if "diameter" in cells else guess
    if not cells.has("length"):
        cells["length"] = 2 * (reach + cells["radius"])
    return cells
