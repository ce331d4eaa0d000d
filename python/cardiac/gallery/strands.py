# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The figures of weakly coupled strands and gated junctions, beside Myokit's values."""
from pathlib import Path
from typing import Any

import numpy as np

from .. import read_dump, read_junctions
from ..draw import BLUE, RED, curve_panels, save

CELL_UM, CELL_PF, PACED = 100, 100, 4
CONNEXINS = {"Cx40": (162, 23.64, 57.74, 13.42), "Cx43": (61, 14.65, 61.41, 8.405)}


def myokit(name: str) -> dict[str, Any]:
    lines = Path(__file__).with_name("myokit.txt").read_text().splitlines()
    return {words[1]: np.array(words[2:], float)
            for words in map(str.split, lines) if words[0] == name}


def blocks(path: str) -> dict[str, tuple[float, float]]:
    """Our conductance at block and Myokit's, for each law."""
    found = {str(law): (float(own), myokit("block")[law][0])
             for law, own in np.loadtxt(path, str, ndmin=2)}
    for law, (own, theirs) in found.items():
        print(f"Result: with gating {law}, block is at {own:.3f} nS, "
              f"{100 * abs(own / theirs - 1):.2f}% from Myokit's")
    return found


def safety_factor(ms: Any, voltages: Any, conductance: float) -> float:
    """What the middle of three cells stores and passes on, over what it receives, until its net
    membrane charge has returned to zero or stops falling."""
    drops = voltages[:-1] - voltages[1:]
    received, passed = conductance * np.cumsum(np.diff(ms) * (drops[:, 1:] + drops[:, :-1]) / 2, 1)
    own, net = voltages[1, 1:], received - passed
    falls = np.diff(net, append=np.inf) < 0
    peak = int(np.argmax((own > -30) & falls))
    end = peak + np.argmax(((net <= 0) | ~falls)[peak:])
    return float((CELL_PF * (own[end] - voltages[1, 0]) + passed[end]) / received[end])


def speed(delays: Any) -> float:
    """In cm/s, away from the ends."""
    return float(CELL_UM / 10 / delays[4:12].mean())


def strand() -> None:
    cells = read_dump("strand.dump")[-1]
    conductances = cells["G"][::24]
    us, voltages = np.loadtxt("strand.trace").T.reshape(2, -1, len(conductances), 3)
    ours = {G: np.append(safety_factor(us[:, 0, 0] / 1000, voltages[:, n].T, G),
                         np.diff(times[PACED:]) / 1000)
            for n, (G, times) in enumerate(zip(conductances, cells["time"].reshape(-1, 24)))
            if times.min() >= 0}
    theirs = {float(G): values for G, values in myokit("strand").items()}
    figure, panels = curve_panels(["Velocity (cm/s)", "Safety factor", "Delay (ms)"], (12, 3.8))
    for found, style in ((ours, {"color": BLUE, "label": "CARDIAC"}),
                         (theirs, {"color": RED, "label": "Myokit", "ls": "", "marker": "+"})):
        panels[0].loglog(list(found), [speed(values[1:]) for values in found.values()], **style)
        panels[1].semilogx(list(found), [values[0] for values in found.values()], **style)
        for G in theirs:
            panels[2].semilogy(np.arange(PACED + 1, 24), found[G][1:], **style)
    block = blocks("strand.block")["none"][0]
    for panel in panels[:2]:
        panel.axvspan(1, block, color="0.9", label="Block")
        panel.set(xlabel="Conductance (nS)", xlim=(2, 1600))
    panels[0].legend(frameon=False, loc="lower right")
    panels[2].set(xlabel=f"Junction, from {min(theirs):g} nS (top) to {max(theirs):g} nS",
                  xlim=(PACED + 0.5, 23.5), xticks=range(5, 24, 3))
    save(figure, "junctions-strand.png")
    errors = 100 * np.array([abs(ours[G] / theirs[G] - 1) for G in theirs])
    slower = max(abs(speed(ours[G][1:]) / speed(theirs[G][1:]) - 1) for G in theirs)
    print(f"Result: velocities are within {100 * slower:.2f}% of Myokit's, delays within "
          f"{errors[:, 1:].max():.2f}%, and safety factors within {errors[:, 0].max():.2f}%")


def exact_gate(channel: tuple[float, ...], voltage: float, start: float, ms: Any) -> Any:
    top, rest, half, width = channel

    def steady(V: float) -> Any:
        return sum(rest + (top - rest) / (1 + np.exp((v - half) / width)) for v in (V, -V)) - top

    target = steady(voltage) / steady(0)
    return target + (start - target) * np.exp(-ms / 1942 * np.exp(((voltage - 40.83) / 33.21)**2))


def gating() -> None:
    frames = list(read_junctions("gating.dump"))
    ms = np.array([frame.ms for frame in frames])
    rows = np.array([frame.stack("x", "voltage", "gate") for frame in frames])
    figure, panels = curve_panels(["Conductance over that at rest"] * 2 + ["Block (nS)"], (12, 3.8))
    error = 0.0
    for x, voltage, _ in rows[0]:
        name, channel = list(CONNEXINS.items())[int(x > 150)]
        gate = rows[rows[:, :, 0] == x][:, 2]
        closing = exact_gate(channel, voltage, 1, np.minimum(ms - 0.01, 100))  # from the first step
        exact = exact_gate(channel, 0, closing, np.maximum(ms - 100.01, 0))
        error = max(error, abs(gate - exact).max())
        panel = panels[int(x > 150)]
        panel.plot(ms, gate, label=f"{voltage:.0f} mV")
        panel.plot(ms[::25], exact[::25], "k+", ms=4)
        panel.set(title=f"{name}; crosses are exact", ylim=(0, 1))
    panels[0].legend(frameon=False, loc="lower right")
    print(f"Result: clamped pairs are within {error:.0e} of the exact relaxation")
    own, theirs = zip(*blocks("gating.block").values())
    panels[2].bar(["Constant", *CONNEXINS], own, color=BLUE, width=0.6)
    panels[2].plot(theirs, "+", color=RED, ms=12)
    panels[2].set(xlabel="", title="A strand; crosses are Myokit's", xlim=(-0.6, 2.6))
    save(figure, "junctions-gating.png")
