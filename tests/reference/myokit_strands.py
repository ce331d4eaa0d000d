# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Write the gallery's myokit.txt: strands and cholinergic cells, solved by Myokit's CVODES.

Run it with the Python of `tools/import-cellml --which-python`, and give it the CellML file of
Courtemanche's model. Myokit needs SUNDIALS (Debian: libsundials-dev).
"""
import re
import sys
from pathlib import Path

import myokit
import myokit.formats
import numpy as np

OUTPUT = Path(__file__).resolve().parents[2] / "python/cardiac/gallery/myokit.txt"
HEADER = """\
# Written by tests/reference/myokit_strands.py, with Myokit's CVODES and Courtemanche's CellML file.
# A strand has 24 cells, of which the first 4 get 5000 pA for 2 ms. A cell activates at -30 mV.
# strand NS, the safety factor of cell 13, and the delay at each junction from cell 5 on in ms
# block LAW, and the least nS at which cell 10 activates within 400 ms
# ach DOSE in uM, and APD90 in ms of the first beat, after 2000 pA for 2 ms at 50 ms
"""
CELLS, PACED = 24, 4
CONNEXINS = {"cx40": (162, 23.64, 57.74, 13.42), "cx43": (61, 14.65, 61.41, 8.405)}
SETTING = "[setting]\ntime = 0 bind time\npace = 0 bind pace\nG = 1\ndose = 0\n"


def cell_text(path):
    """Initial values and equations, with @ for the cell's number and INWARD for its input."""
    model = myokit.formats.importer("cellml").model(path)
    model.time().set_binding(None)
    model.get("membrane.i_st").set_rhs(0)
    membrane = model.get("membrane")
    potassium = model.get("intracellular_ion_concentrations.K_i")
    membrane.add_variable("inward").set_rhs(0)
    membrane.add_variable("dose").set_rhs(0)
    membrane.add_variable("IKACh").set_rhs(
        "Cm * 10 / (1 + 9.13652 / (dose + 1e-300) ^ 0.477811)"
        " * (0.0517 + 0.4516 / (1 + exp((V + 59.53) / 17.18)))"
        " * (V - time_independent_potassium_current.E_K)")
    V = model.get("membrane.V")
    V.set_rhs(f"{V.rhs().code()} + (inward - IKACh) / Cm")
    potassium.set_rhs(f"{potassium.rhs().code()} - membrane.IKACh / (V_i * membrane.F)")
    names = "|".join(component.name() for component in model.components())
    text = re.sub(rf"(?<![\w.])({names})(?=[.\]])", r"\1_@", model.code())
    text = re.sub(r"^inward = 0", "inward = INWARD", text, flags=re.M)
    text = re.sub(r"^dose = 0", "dose = setting.dose", text, flags=re.M)
    start, equations = text.split("# Initial values\n")[1].split("\n[", 1)
    return start, "[" + equations


def junction_text(n, law):
    """Its current flows from cell n to the next."""
    text = f"[junction_{n}]\nVj = membrane_{n}.V - membrane_{n + 1}.V\n"
    if law == "none":
        return "", text + "I = setting.G * Vj\n"
    top, rest, half, width = CONNEXINS[law]
    side = f"({rest} + {top - rest} / (1 + exp((%s - {half}) / {width})))"
    at_rest = 2 * (rest + (top - rest) / (1 + np.exp(-half / width))) - top
    return f"junction_{n}.g = {at_rest}\n", text + (
        f"I = setting.G * g / {at_rest} * Vj\n"
        f"dot(g) = ({side % 'Vj'} + {side % '-Vj'} - {top} - g)"
        " / (1942 * exp(-((abs(Vj) - 40.83) / 33.21)^2))\n")


def strand(cell, count, law, current, start=0):
    parts = [junction_text(n, law) for n in range(count - 1)]
    for n in range(count):
        inward = (f"{current if n < PACED else 0} * setting.pace"
                  + (f" + junction_{n - 1}.I" if n > 0 else "")
                  + (f" - junction_{n}.I" if n < count - 1 else ""))
        parts.append([text.replace("@", str(n)).replace("INWARD", inward) for text in cell])
    starts, equations = ("".join(texts) for texts in zip(*parts))
    protocol = myokit.Protocol()
    protocol.schedule(1, start, 2)
    model = myokit.parse_model(f"[[model]]\n{starts}\n{SETTING}{equations}")
    simulation = myokit.Simulation(model, protocol)
    simulation.set_tolerance(1e-8, 1e-7)
    return simulation


def voltages(simulation, constant, value, last, until):
    """Times, and a row for each cell, until cell `last` has activated."""
    simulation.reset()
    simulation.set_constant(constant, value)
    names = [f"membrane_{n}.V" for n in range(last + 1)]
    log = ["setting.time", *names]
    while simulation.time() < until:
        log = simulation.run(10, log=log, log_interval=0.002)
        if last > 0 and max(log[names[-1]]) > -30:
            break
    return np.array(log["setting.time"]), np.array([log[name] for name in names])


def crossing(time, signal, level, after=0):
    n = after + np.argmax(signal[after:] > level)
    return np.interp(level, signal[n - 1:n + 1], time[n - 1:n + 1])


def safety_factor(time, before, own, after, conductance):
    def charge(drop):
        return conductance * np.append(0, np.cumsum(np.diff(time) * (drop[1:] + drop[:-1]) / 2))

    received, passed = charge(before - own), charge(own - after)
    net = received - passed
    peak = np.argmax((own > -30) & (np.diff(net, append=0) < 0))
    end = peak + np.argmax(((net <= 0) | (np.diff(net, append=np.inf) > 0))[peak:])
    return (100 * (own[end] - own[0]) + passed[end]) / received[end]


def strands(cell):
    simulation = strand(cell, CELLS, "none", 5000)
    for conductance in 1280 / 2 ** np.arange(9):
        time, V = voltages(simulation, "setting.G", conductance, CELLS - 1, 600)
        if V[-1].max() > -30:
            delays = np.diff([crossing(time, own, -30) for own in V[PACED:]])
            yield "strand", conductance, safety_factor(time, *V[11:14], conductance), *delays


def blocks(cell):
    for law in ("none", *CONNEXINS):
        simulation = strand(cell, CELLS, law, 5000)
        low, high = 1.0, 16.0
        while high > 1.001 * low:
            middle = np.sqrt(low * high)
            conducts = voltages(simulation, "setting.G", middle, 9, 400)[1][-1].max() > -30
            low, high = (low, middle) if conducts else (middle, high)
        yield f"block {law}", np.sqrt(low * high)


def doses(cell):
    simulation = strand(cell, 1, "none", 2000, start=50)
    for dose in (0, 0.001, 0.003, 0.01, 0.03, 0.1):
        time, (V,) = voltages(simulation, "setting.dose", dose, 0, 500)
        peak = V.argmax()
        level = 0.9 * V[:peak].min() + 0.1 * V[peak]
        yield "ach", dose, crossing(time, -V, -level, peak) - crossing(time, V, -40)


if __name__ == "__main__":
    text = cell_text(sys.argv[1])
    with OUTPUT.open("w", buffering=1) as output:
        output.write(HEADER)
        for cases in (doses, strands, blocks):
            for name, *numbers in cases(text):
                print(name, *(f"{number:.5g}" for number in numbers), file=output)
