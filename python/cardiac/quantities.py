# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What the columns of our computes and fixes are called in a picture, and their units."""
from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Quantity:
    title: str
    unit: str = ""
    micro: float = 1.0  # factors from a deck's value to that unit
    si: float = 1.0
    colours: str = "viridis"
    limits: tuple[float, float] | None = None

    @property
    def label(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    def factor(self, units: str) -> float:
        return self.si if units == "si" else self.micro


def _time(title: str) -> Quantity:
    return Quantity(title, "ms", 1e-3, 1e3, "turbo")


ACTIVATION = _time("Activation time")
NAMED = {
    "V": Quantity("Membrane potential", "mV", limits=(-85.0, 25.0)),
    "activation": ACTIVATION, "apd90": _time("APD90"), "apd50": _time("APD50"),
    "cycle": _time("Cycle length"), "upstroke": Quantity("Upstroke", "V/s", 1e3, 1e-3),
    "beats": Quantity("Beats", colours="magma"), "frequency": Quantity("Frequency", "Hz"),
    "cv": Quantity("Conduction velocity", "cm/s", 100.0, 100.0),
    "Cai": Quantity("Calcium", "µM", 1e3, 1e3, "magma"), "SL": Quantity("Sarcomere length", "µm"),
    "strain": Quantity("Fibre strain", "%", 100.0, 100.0, "coolwarm"),
    "stress": Quantity("Fibre stress", "kPa"), "Ta": Quantity("Active stress", "kPa"),
    "Tp": Quantity("Passive stress", "kPa"), "conductance": Quantity("Conductance", "nS"),
    "nominal": Quantity("Nominal conductance", "nS"),
    "cavity_volume": Quantity("Volume", "mL", 1e-12, 1e6),
    "pressure": Quantity("Pressure", "mmHg", 1 / 0.133322, 1 / 133.322),
    "mL": Quantity("Volume", "mL"), "mmHg": Quantity("Pressure", "mmHg")}

# Families of names: their unit and its factors, as in Quantity.
FAMILIES = (
    (r"strain_[fsn]{2}|dilation", "%", 100.0, 100.0), (r"stress_[fsn]{2}", "kPa", 1.0, 1.0),
    (r"I(rel|up|upleak|tr)", "mM/ms", 1.0, 1.0),
    (r"current|I(gap|stim|ion|to|SAC|[bp]?(Na|K|Ca)\w*)", "pA", 1.0, 1.0),
    (r"voltage|E(Na|K|Ca)", "mV", 1.0, 1.0), (r"Nai|Ki|Caup|Carel", "mM", 1.0, 1.0),
    (r"ACh|TropTot", "µM", 1.0, 1.0), (r"Cm", "pF", 1.0, 1.0), (r"dSL", "µm/ms", 1.0, 1.0),
    (r"[xyz]|length|radius|extension|L[xyz]|shape[xyz]", "µm", 1.0, 1e6),
    (r"area", "µm²", 1.0, 1e12), (r"volume|territory", "µm³", 1.0, 1e18),
    (r"[uv][xyz]", "mm/s", 1e3, 1e3), (r"f[xyzns]|F[xy]|tension", "nN", 1.0, 1e9),
    (r"vorticity|shear|omega[xyz]", "1/s", 1e6, 1.0),
    (r"angle|elevation|roll", "degrees", 1.0, 1.0), (r"phi", "rad", 1.0, 1.0))


def quantity_of(column: str) -> Quantity:
    """One that we do not know keeps its name and its values."""
    name = re.sub("^[cvfdi]_", "", column)
    if name in NAMED:
        return NAMED[name]
    for pattern, unit, micro, si in FAMILIES:
        if re.fullmatch(pattern, name):
            return Quantity(name, unit, micro, si)
    return Quantity(column)
