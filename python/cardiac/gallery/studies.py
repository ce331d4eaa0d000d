# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of the studies of atrial fibrillation, but for the spiral wave's."""
import numpy as np

from .. import beats, read_dump
from ..draw import BLUE, RED, Colouring, blank, curve_panels, draw_frame, save
from .common import columns_of


def restitution() -> None:
    cells = read_dump("restitution.dump")[-1]
    figure, panels = curve_panels(["APD90 (ms)", "Velocity (cm/s)"], (10, 3.8))
    for kind, name, colour in ((1, "Control", BLUE), (2, "AF", RED)):
        twice = (cells["type"] == kind) & (cells["beats"] == 2)
        order = np.argsort(cells["cycle"][twice])
        cycle, apd, speed = (cells[key][twice][order] for key in ("cycle", "apd", "speed"))
        panels[0].plot(cycle / 1000, apd / 1000, ".-", color=colour, label=name)
        panels[1].plot(cycle / 1000, 100 * speed, ".-", color=colour)
        print(f"Result: {name} conducts down to {cycle[0] / 1000:.0f} ms; APD90 falls from "
              f"{apd[-1] / 1000:.0f} to {apd.min() / 1000:.0f} ms, and velocity from "
              f"{100 * speed[-1]:.0f} to {100 * speed.min():.0f} cm/s")
    for panel in panels:
        panel.set(xlabel="Interval before the premature beat (ms)", xlim=(100, 810))
    panels[0].legend(frameon=False)
    save(figure, "af-restitution.png")


def fibroblasts() -> None:
    cells = read_dump("fibroblasts.dump")[-1]
    densities = np.unique(cells["density"])
    strands = [cells["density"] == density for density in densities]
    speed = np.array([100 / np.mean(1 / cells["speed"][own]) if cells["speed"][own].all() else 0.0
                      for own in strands])
    figure, panels = curve_panels(["Velocity (cm/s)", "Resting potential (mV)"], (10, 3.8))
    panels[0].plot(densities[speed > 0], speed[speed > 0], ".-", color=BLUE)
    panels[0].plot(densities[speed == 0], speed[speed == 0], "x", color=RED, label="Block")
    panels[0].legend(frameon=False)
    panels[1].plot(densities, [cells["rest"][own].mean() for own in strands], ".-", color=BLUE)
    for panel in panels:
        panel.set(xlabel="Fibroblasts for each myocyte")
        panel.margins(x=0.02)
    save(figure, "af-fibroblasts.png")
    block = f"from {densities[speed == 0][0]:g}" if (speed == 0).any() else "never"
    print(f"Result: velocity falls from {speed[0]:.0f} to {speed[speed > 0][-1]:.0f} cm/s, and "
          f"conduction fails {block} fibroblasts a myocyte")


def stretch() -> None:
    ms, *columns = columns_of("stretch.txt")
    figure, panels = curve_panels(["Strain", "Voltage (mV)", "Stress (kPa)"], (9, 6.5), rows=3)
    for name, colour, own in (("without", BLUE, columns[3:]), ("with", RED, columns[:3])):
        for panel, values in zip(panels, own):
            panel.plot(ms, values, color=colour, label=f"{name.capitalize()} the channels")
        fired = beats(ms, own[1], threshold=-20)["activation"]
        print(f"Result: {name} the channels there are {len(fired)} beats"
              + "".join(f", at {time:.0f} ms" for time in fired))
    panels[1].legend(frameon=False)
    save(figure, "af-stretch.png")


def force_length() -> None:
    ms, *columns = columns_of("force-length.txt")
    twitches = [(ms > start + 45) & (ms < start + 500) for start in np.arange(0, ms[-1], 1000)]
    figure, panels = curve_panels(["Stress (kPa)", "Stress (kPa)"], (10, 3.8))
    for name, colour, (length, stress) in (("Rice", BLUE, columns[:2]), ("Land", RED, columns[2:])):
        resting = [length[beat][0] for beat in twitches]
        rise = [stress[beat].max() - stress[beat][0] for beat in twitches]
        panels[0].plot(ms, stress, color=colour, label=name)
        panels[1].plot(resting, rise, ".-", color=colour)
        print(f"Result: the twitch of {name} is", *(f"{value:.0f}" for value in rise), "kPa")
    panels[0].legend(frameon=False)
    panels[1].set(xlabel="Resting sarcomere length (µm)", ylabel="Twitch (kPa)", ylim=0)
    panels[1].margins(x=0.03)
    save(figure, "af-force-length.png")


def tissue() -> None:
    cells = read_dump("tissue.dump")[-1]
    cells["activation"] = cells["time"]
    reached, scar = cells["activation"] >= 0, cells["type"] == 2
    colouring = Colouring("activation").fitted([cells])
    figure = blank(12, 4.6)
    whole, close = figure.subplots(1, 2, width_ratios=[4, 2.4])
    for panel, window in ((whole, (0, 4, 0, 2.4)), (close, (1.6, 2.3, 1.2, 1.9))):
        draw_frame(panel, cells, colouring, window=window)
        draw_frame(panel, cells.where(~reached & ~scar), plain="black", window=window)
    whole.set_title("Scar is grey; the wave did not reach black cells")
    close.set_title("Where the fibres break")
    colouring.add_bar(figure, close, shrink=0.8)
    save(figure, "af-tissue.png")
    print(f"Result: the wave reaches {100 * reached.sum() / (~scar).sum():.0f}% of the muscle")
