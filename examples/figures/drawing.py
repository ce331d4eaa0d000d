# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reading LAMMPS's output, and the panels that figures are made of."""
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import EllipseCollection
from matplotlib.figure import Figure

BLUE, RED = "#1f5fbf", "#c8372d"
MS_PER_STEP = 0.004


@dataclass
class Frame:
    step: int
    columns: dict[str, Any]
    time: float  # NaN unless the dump has it


def read_columns(path: str) -> Any:
    """The columns of a fix ave/time file, without the step."""
    return np.loadtxt(path, ndmin=2).T[1:]


def read_dump(path: str) -> list[Frame]:
    frames = []
    whole = Path(path).read_text()
    times = iter(re.findall(r"ITEM: TIME\n(.*)", whole))
    for text in whole.split("ITEM: TIMESTEP\n")[1:]:
        names, *rows = text.split("ITEM: ATOMS ")[1].split("ITEM:")[0].splitlines()
        columns = dict(zip(names.split(), np.loadtxt(rows, ndmin=2).T))
        frames.append(Frame(int(text.split()[0]), columns, float(next(times, "nan"))))
    if not frames:
        raise ValueError(f"{path} holds no snapshot")
    return frames


def curve_panels(labels: list[str], size: tuple[float, float], rows: int = 1) -> tuple[Any, Any]:
    """A figure with one panel against time for each label."""
    figure = Figure(figsize=size, layout="constrained")
    panels = figure.subplots(rows, len(labels) // rows, squeeze=False).ravel()
    for panel, label in zip(panels, labels):
        panel.set(xlabel="Time (ms)", ylabel=label)
        panel.spines[["top", "right"]].set_visible(False)
        panel.margins(x=0)
    return figure, panels


def snapshots(frames: list[Frame]) -> Any:
    """Frames side by side on common axes, each disc coloured by its cell's voltage."""
    figure = Figure(figsize=(2.7 * len(frames) + 1.3, 4.1), layout="constrained")
    panels = figure.subplots(1, len(frames), sharex=True, sharey=True, squeeze=False)[0]
    for panel, frame in zip(panels, frames):
        centres = np.column_stack([frame.columns["x"], frame.columns["y"]]) / 1000
        # A little wider than life, or the gaps between discs would beat against the pixels.
        width = 3.2 * frame.columns["radius"] / 1000
        discs = EllipseCollection(width, width, 0, units="xy", offsets=centres, cmap="viridis",
                                  offset_transform=panel.transData, antialiaseds=False)
        discs.set(array=frame.columns["V"], clim=(-85, 25))
        panel.add_collection(discs)
        panel.update_datalim(centres)
        panel.autoscale_view()
        panel.set(aspect="equal", xlabel="x (mm)", title=f"{frame.step * MS_PER_STEP:.2f} ms")
    panels[0].set_ylabel("y (mm)")
    figure.colorbar(discs, ax=panels, label="Membrane potential (mV)", shrink=0.8)
    return figure


def save(figure: Any, name: str) -> None:
    figure.savefig(name, dpi=110, bbox_inches="tight")
    print(f"Picture: {Path(name).resolve()}")
