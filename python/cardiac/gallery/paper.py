# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Figs 5 to 8 of Brocklehurst et al., from our own runs."""
import numpy as np

from .. import beats, read_dump
from ..draw import BLUE, RED, Colouring, blank, curve_panels, row_of_frames, save
from .common import columns_of

REST_SL = 2.2  # um


def snapshots(dump: str, name: str) -> None:
    frames = list(read_dump(dump, ["V"]))
    figure = blank(2.7 * len(frames) + 1.3, 4.1)
    row_of_frames(figure, frames, Colouring("V"))
    save(figure, name)


def cell() -> None:
    time, voltage, calcium, force, length, voltage_alone, calcium_alone = columns_of("cell.txt")
    labels = ["Membrane potential (mV)", "Calcium (µM)", "Active force (normalised)", "Length (µm)"]
    figure, panels = curve_panels(labels, (9, 6), rows=2)
    for panel, values in zip(panels, [voltage, 1000 * calcium, force, length]):
        panel.plot(time, values, color=BLUE, label="With myofilaments")
    for panel, values in zip(panels, [voltage_alone, 1000 * calcium_alone]):
        panel.plot(time, values, color=RED, linestyle="--", label="Courtemanche alone")
    panels[0].legend(frameon=False)
    print(f"Result: APD90 {beats(time, voltage)['apd90'][0]:.0f} ms with myofilaments, "
          f"{beats(time, voltage_alone)['apd90'][0]:.0f} ms without")
    print(f"Result: the cell shortens by {100 * (1 - length.min() / length[0]):.1f}%")
    save(figure, "fig5-cell.png")


def cavities() -> None:
    excited = np.mean(read_dump("cavities.dump")[-1]["V"] > -40)
    print(f"Result: {100 * excited:.0f}% of the tissue is excited in the last frame")
    snapshots("cavities.dump", "fig6-cavities.png")


def sheet() -> None:
    time, area, length, width, sarcomere = columns_of("sheet.txt")
    print(f"Result: shortest at {time[length.argmin()]:.0f} ms, with length {length.min():.4f} "
          f"and width {width[length.argmin()]:.4f} of those at rest")
    print(f"Result: area stays between {area.min():.4f} and {area.max():.4f} of that at rest")
    print("Result: length follows mean sarcomere length within "
          f"{100 * np.abs(length - sarcomere / REST_SL).max():.3f}%, and ends at {length[-1]:.5f}")
    snapshots("sheet.dump", "fig7-sheet.png")

    figure, panels = curve_panels(["Area / area at rest", "Length / length at rest"], (9, 3.3))
    panels[0].plot(time, area, color=BLUE)
    panels[1].plot(time, length, color=BLUE, label="Sheet")
    panels[1].plot(time, sarcomere / REST_SL, color=RED, linestyle=":", label="Mean sarcomere")
    panels[1].legend(frameon=False, loc="lower right")
    panels[0].set_ylim(panels[1].get_ylim())
    save(figure, "fig8-shape.png")
