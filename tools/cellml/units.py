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


def required_factor(unit: Any, target: str, what: str) -> float:
    if not (found := factor(unit, target)):
        raise ModelError(f"{what} is in {unit}, which cannot be converted to {target}")
    return found


def label(unit: Any) -> str:
    """One word, of harmless characters."""
    for usual in ("1", "ms", "1/ms", "1/s", "nS/pF", "pA/pF", "mM/ms", "um^3"):
        if factor(unit, usual) == 1:
            return usual
    text = re.sub(r" \((.*)\)", r"*\1", str(unit).strip("[]"))
    return re.sub(r"[^A-Za-z0-9^*/.+-]", "", text) or "1"
