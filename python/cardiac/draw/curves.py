# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Traces, electrograms, leads and loops."""
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure

from ..read.deck import LEADS
from ..table import Array

BLUE, RED = "#1f5fbf", "#c8372d"
TIME = "Time (ms)"


def blank(width: float, height: float) -> Any:
    return Figure(figsize=(width, height), layout="constrained")


def tidy(panel: Any, **settings: Any) -> None:
    panel.set(**settings)
    panel.spines[["top", "right"]].set_visible(False)


def curve_panels(labels: Sequence[str], size: tuple[float, float], rows: int = 1,
                 against: str = TIME) -> tuple[Any, Any]:
    """A figure with one panel for each label."""
    figure = blank(*size)
    panels = figure.subplots(rows, len(labels) // rows, squeeze=False).ravel()
    for panel, label in zip(panels, labels):
        tidy(panel, xlabel=against, ylabel=label)
        panel.margins(x=0)
    return figure, panels


def draw_traces(figure: Any, time: Array, traces: Mapping[str, Array], against: str = TIME,
                same_scale: bool = False) -> Any:
    """One above the other, each with its label."""
    panels = figure.subplots(len(traces), 1, sharex=True, sharey=same_scale, squeeze=False)[:, 0]
    for panel, (label, values) in zip(panels, traces.items()):
        panel.plot(time, values, color=BLUE, lw=1)
        panel.set_ylabel(label, parse_math=False)
        panel.margins(x=0)
        tidy(panel)
    panels[-1].set_xlabel(against, parse_math=False)
    return panels


def draw_leads(figure: Any, time: Array, leads: Sequence[Array], against: str = TIME) -> Any:
    """The twelve of compute cardiac/ecg, in its order."""
    panels = figure.subplots(2, 6, sharex=True, sharey=True)
    for panel, name, lead in zip(panels.ravel(), LEADS, leads):
        panel.axhline(0, color="0.8", lw=0.5)
        panel.plot(time, lead, color=BLUE)
        panel.set_title(name, fontsize=10)
    figure.supxlabel(against, fontsize=10, parse_math=False)
    figure.supylabel("mV", fontsize=10)
    return panels


def draw_loop(panel: Any, mL: Array, mmHg: Array, color: str = BLUE, label: str = "") -> None:
    """Arrows show which way it runs."""
    panel.plot(mL, mmHg, color=color, label=label)
    if len(mL) > 1:
        steps = (abs(mL[1:] - mL[:-1]) / (mL.max() - mL.min() or 1)
                 + abs(mmHg[1:] - mmHg[:-1]) / (mmHg.max() - mmHg.min() or 1)).cumsum()
        for at in steps.searchsorted([share * steps[-1] for share in (0.1, 0.35, 0.6, 0.85)]):
            panel.annotate("", (mL[at + 1], mmHg[at + 1]), (mL[at], mmHg[at]), arrowprops={
                "arrowstyle": "-|>", "color": color, "shrinkA": 0, "shrinkB": 0})
    tidy(panel, xlabel="Volume (mL)", ylabel="Pressure (mmHg)")
