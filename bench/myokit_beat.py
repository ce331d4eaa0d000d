# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Prints time (ms) and V (mV) of a CellML model under Myokit's CVODES, from its starting state.

Usage: myokit_beat.py FILE START DURATION PA_PER_PF END. It shares no code with the importer.
"""
import sys
import warnings
from typing import Any

import myokit
import myokit.formats
import numpy as np
from lxml import etree


def annotated(path: str, model: Any, term: str) -> Any:
    tree = etree.parse(path)
    for about in tree.xpath("//*[*/@*[substring-after(., 'oxford-metadata#') = $term]]"
                            "/@*[local-name() = 'about']", term=term):
        for found in tree.xpath("//*[local-name() = 'variable'][@*[local-name() = 'id'] = $id]",
                                id=about[1:]):
            return model.get(f"{found.getparent().get('name')}.{found.get('name')}")
    return None


def stimulate(model: Any, V: Any, stimulus: Any, slope: float) -> None:
    """Pacing adds `slope` to that of V. As in CARDIAC, it carries no ion."""
    if stimulus is not None:
        stimulus.set_rhs(0)
    pace = model.add_component_allow_renaming("pacing").add_variable("pace")
    pace.set_rhs(0)
    pace.set_binding("pace")
    V.set_rhs(myokit.Plus(V.rhs(), myokit.Multiply(myokit.Name(pace), myokit.Number(slope))))


def main(path: str, start: float, duration: float, density: float, end: float) -> None:
    warnings.simplefilter("ignore")
    model = myokit.formats.importer("cellml").model(path)
    V = annotated(path, model, "membrane_voltage")
    ms = myokit.Unit.conversion_factor(model.time().unit(), myokit.units.ms).value()
    mV = myokit.Unit.conversion_factor(V.unit(), myokit.units.mV).value()
    stimulate(model, V, annotated(path, model, "membrane_stimulus_current"), density * ms / mV)
    protocol = myokit.Protocol()
    protocol.schedule(1, start / ms, duration / ms)
    simulation = myokit.Simulation(model, protocol)
    simulation.set_tolerance(1e-10, 1e-8)
    simulation.set_max_step_size(0.1 / ms)
    log = simulation.run(end / ms, log=[model.time(), V]).npview()
    np.savetxt(sys.stdout, np.column_stack([log[model.time()] * ms, log[V] * mV]))


if __name__ == "__main__":
    main(sys.argv[1], *map(float, sys.argv[2:]))
