# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Finds the voltage, capacitance, stimulus and calcium, from flags or else from annotations."""
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import ModelError, voltage
from .document import Document
from .units import CURRENTS, measures


@dataclass
class Roles:
    """Myokit's variables, which are false even when they are not None."""
    voltage: Any
    capacitance: Any  # these three may be None
    stimulus: Any
    calcium: Any


def _named(pattern: str, variable: Any) -> bool:
    return re.search(pattern, variable.name(), re.IGNORECASE) is not None


def _could_stimulate(variable: Any) -> bool:
    timed = any(other.binding() == "time" for other in variable.refs_to())
    current = measures(variable, *CURRENTS)
    acts = any(not user.is_constant() for user in variable.refs_by())
    named = _named("stim|app|^i_?(st|ext)$", variable) and not _named("amp|max", variable)
    return not variable.is_state() and acts and (timed and (current or named) or current and named)


# The oxmeta term of each.
ROLES = {"voltage": "membrane_voltage", "capacitance": "membrane_capacitance",
         "stimulus": "membrane_stimulus_current", "calcium": "cytosolic_calcium_concentration"}
IS_LIKELY: dict[str, Callable[[Any], bool]] = {
    "capacitance": lambda v: v.is_constant() and measures(v, "pF"),
    "stimulus": _could_stimulate,
    "calcium": lambda v: not v.is_constant() and measures(v, "mM") and _named("^ca", v),
}


def _candidates(document: Document, role: str) -> list[str]:
    likely = (voltage.candidates(document) if role == "voltage"
              else filter(IS_LIKELY[role], document.variables.values()))
    return sorted({v.qname() for v in likely})


def _request(document: Document, role: str) -> str:
    choice = "VARIABLE" if role == "voltage" else "VARIABLE|none"
    return f"\n  --{role} {choice}, likely: {', '.join(_candidates(document, role)) or 'nothing'}"


def _look_up(document: Document, role: str, name: str) -> Any:
    if name == "none" and role != "voltage":
        return None
    if len(found := document.named(name)) != 1:
        fault = "several variables are" if found else "no variable is"
        raise ModelError(f"{fault} named {name}. Give{_request(document, role)}")
    return found[0]


def find(document: Document, flags: dict[str, str | None]) -> Roles:
    found = {role: document.annotated.get(term) for role, term in ROLES.items()}
    # A file that marks its voltage is trusted to mark what else it has.
    unsure = [role for role in ROLES if found["voltage"] is None and not flags[role]]
    missing = [role for role in unsure
               if found[role] is None and (role == "voltage" or _candidates(document, role))]
    if "voltage" in missing and not _candidates(document, "voltage"):
        raise ModelError("the model has no membrane voltage: no state is in units of volts or "
                         "is named like one. Name a scaled state with --voltage")
    if missing:
        requests = "".join(_request(document, role) for role in missing)
        raise ModelError(f"the file's annotations do not say which variable is which. Give"
                         f"{requests}")
    found.update({role: _look_up(document, role, name) for role, name in flags.items() if name})
    roles = Roles(**found)
    for variable, place in document.valueless.items():
        if variable is not roles.stimulus:
            raise ModelError(f"{place}: the file gives {variable.qname()} no value. "
                             f"Give --value {variable.qname()} NUMBER")
    if roles.stimulus is not None and roles.stimulus.is_state():
        raise ModelError(f"the stimulus cannot be a state. Give{_request(document, 'stimulus')}")
    if roles.capacitance is not None and not roles.capacitance.is_constant():
        raise ModelError(f"the capacitance varies. Give{_request(document, 'capacitance')}")
    if flags["calcium"] and roles.calcium is not None and roles.calcium.is_constant():
        raise ModelError(f"the calcium is constant. Give{_request(document, 'calcium')}")
    return roles
