# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Questions about Myokit's units."""
import re
from typing import Any

import myokit

from . import ModelError

CURRENTS = ("pA", "A/F", "A/m^2")


def factor(unit: Any, target: str) -> float | None:
    """What turns a value into the target unit, if anything does."""
    try:
        ratio = myokit.Unit.conversion_factor(unit, myokit.parse_unit(target)).value()
    except myokit.IncompatibleUnitError:
        return None
    return float(f"{ratio:.13g}")  # Myokit keeps multipliers as logarithms


def measures(variable: Any, *targets: str) -> bool:
    return any(factor(variable.unit(), target) for target in targets)


def is_plain(unit: Any) -> bool:
    """Whether it is dimensionless, or not given."""
    return factor(unit, "1") == 1


def required_factor(unit: Any, target: str, what: str) -> float:
    if not (found := factor(unit, target)):
        raise ModelError(f"{what} is in {unit}, which cannot be converted to {target}")
    return found


def label(unit: Any, name: str = "") -> str:
    """One word, of harmless characters. Only the name tells a conductance from a rate."""
    per_ms = "nS/pF" if re.match("[gG](?!amma)", name) else "1/ms"
    for usual in ("1", "ms", per_ms, "1/s", "pA/pF", "mM/ms", "um^3"):
        if factor(unit, usual) == 1:
            return usual
    text = re.sub(r" \((.*)\)", r"*\1", str(unit).strip("[]"))
    return re.sub(r"[^A-Za-z0-9^*/.+-]", "", text) or "1"
