# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The names that users see. They reach C++ only inside strings, as letters, digits and _."""
import re
from collections import Counter
from typing import Any

from . import SHARE

MODELS = SHARE / "model"
TAKEN = ("V Cm Cai Iion center length radius area angle Igap Istim strain tension stress "
         "volume elevation roll meshtag version library entry modifier end")
CONDUCTANCES = {
    "gNa": "fast_sodium", "gK1": "inward_rectifier_potassium", "gto": "transient_outward",
    "gKur": "ultrarapid_delayed_rectifier_potassium", "gKr": "rapid_delayed_rectifier_potassium",
    "gKs": "slow_delayed_rectifier_potassium", "gCaL": "L_type_calcium"}


def harmless(text: str) -> str:
    word = re.sub(r"[^A-Za-z0-9_]", "_", text)[:80]
    return word if word[:1].isalpha() else "x" + word


def model_name(text: str) -> str:
    name = harmless(text)
    return name + "_cellml" if name in ("courtemanche", "maccannell", "rice", "land") else name


def conductances(annotated: dict[str, Any]) -> dict[Any, str]:
    """The short name of each annotated conductance."""
    found = {}
    for name, current in CONDUCTANCES.items():
        terms = [current, "fast_" + current, current.replace("ultrarapid", "ultra_rapid")]
        marked = [annotated.get(f"membrane_{term}_current_conductance") for term in terms]
        for variable in [v for v in marked if v is not None and not v.is_state()][:1]:
            found[variable] = name
    return found


def _reserved() -> set[str]:
    headers = "".join((MODELS / f"{name}.h").read_text()
                      for name in ("rice", "land", "stretch_channel"))
    return {*TAKEN.split(), *re.findall(r"\bX\((\w+),", headers)}


def unique(variables: list[Any], fixed: dict[Any, str]) -> dict[Any, str]:
    """A variable's own name if that is free, else COMPONENT_NAME."""
    taken, names = _reserved() | set(fixed.values()), dict(fixed)
    others = [variable for variable in variables if variable not in fixed]
    counts = Counter(harmless(variable.name()) for variable in others)
    for variable in sorted(others, key=lambda v: (counts[harmless(v.name())], v.qname())):
        name = harmless(variable.name())
        if counts[name] > 1 or name in taken:
            name = harmless(variable.qname())
        while name in taken:
            name += "_"
        taken.add(name)
        names[variable] = name
    return names
