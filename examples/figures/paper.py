# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Figs 5 to 8 of Brocklehurst et al., from our own runs."""
from typing import Any

import numpy as np

from .drawing import BLUE, RED, curve_panels, read_columns, read_dump, save, snapshots

REST_SL = 2.2  # um


def apd90(time: Any, voltage: Any) -> float:
    """From the steepest rise to 90% of the way from the peak back to the voltage before it."""
    rise, peak = int(np.argmax(np.diff(voltage))), int(np.argmax(voltage))
    rest = np.interp(time[rise] - 5, time, voltage)
    end = peak + np.argmax(voltage[peak:] < voltage[peak] - 0.9 * (voltage[peak] - rest))
    return float(time[end] - time[rise])


def cell() -> None:
    time, voltage, calcium, force, length, voltage_alone, calcium_alone = read_columns("cell.txt")
    labels = ["Membrane potential (mV)", "Calcium (µM)", "Active force (normalised)", "Length (µm)"]
    figure, panels = curve_panels(labels, (9, 6), rows=2)
    for panel, values in zip(panels, [voltage, 1000 * calcium, force, length]):
        panel.plot(time, values, color=BLUE, label="With myofilaments")
    for panel, values in zip(panels, [voltage_alone, 1000 * calcium_alone]):
        panel.plot(time, values, color=RED, linestyle="--", label="Courtemanche alone")
    panels[0].legend(frameon=False)
    print(f"Result: APD90 {apd90(time, voltage):.0f} ms with myofilaments, "
          f"{apd90(time, voltage_alone):.0f} ms without")
    print(f"Result: the cell shortens by {100 * (1 - length.min() / length[0]):.1f}%")
    save(figure, "fig5-cell.png")


def cavities() -> None:
    frames = read_dump("cavities.dump")
    excited = np.mean(frames[-1].columns["V"] > -40)
    print(f"Result: {100 * excited:.0f}% of the tissue is excited in the last frame")
    save(snapshots(frames), "fig6-cavities.png")


def sheet() -> None:
    time, area, length, width, sarcomere = read_columns("sheet.txt")
    print(f"Result: shortest at {time[length.argmin()]:.0f} ms, with length {length.min():.4f} "
          f"and width {width[length.argmin()]:.4f} of those at rest")
    print(f"Result: area stays between {area.min():.4f} and {area.max():.4f} of that at rest")
    print("Result: length follows mean sarcomere length within "
          f"{100 * np.abs(length - sarcomere / REST_SL).max():.3f}%, and ends at {length[-1]:.5f}")
    save(snapshots(read_dump("sheet.dump")), "fig7-sheet.png")

    figure, panels = curve_panels(["Area / area at rest", "Length / length at rest"], (9, 3.3))
    panels[0].plot(time, area, color=BLUE)
    panels[1].plot(time, length, color=BLUE, label="Sheet")
    panels[1].plot(time, sarcomere / REST_SL, color=RED, linestyle=":", label="Mean sarcomere")
    panels[1].legend(frameon=False, loc="lower right")
    panels[0].set_ylim(panels[1].get_ylim())
    save(figure, "fig8-shape.png")
