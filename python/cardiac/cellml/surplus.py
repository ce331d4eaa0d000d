# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Removes what a CellML file says beyond its equations, where Myokit would refuse it."""
import re
from typing import Any

from . import wiring
from .conditions import MATHML
from .names import harmless
from .sources import Sources


def drop_repeated_variables(root: Any, sources: Sources) -> None:
    """Declarations that differ are left for Myokit to refuse."""
    for component in root.iterfind("{*}component"):
        seen = set()
        for element in component.findall("{*}variable"):
            declaration = frozenset(item for item in element.items() if item[0] != "id")
            if declaration in seen:
                sources.warn(element, "a variable is declared again")
                component.remove(element)
            seen.add(declaration)


def drop_idle_values(root: Any, sources: Sources) -> None:
    clocks = wiring.named_at(root, wiring.CLOCKS)
    clocks += [other for _, other in wiring.spreading(root, clocks)]
    for elements, what in ((clocks, "time"),
                           (wiring.named_at(root, wiring.COMPUTED), "a computed variable")):
        for element in elements:
            if element.attrib.pop("initial_value", None) is not None:
                sources.warn(element, f"the initial value of {what} is ignored")


def drop_idle_operators(root: Any) -> None:
    """MathML allows a product or a conjunction of one operand."""
    for operator in list(root.iter(*(MATHML + name for name in ("times", "and", "or")))):
        if len(parent := operator.getparent()) == 2:
            parent.remove(operator)


def mend_model_name(root: Any, sources: Sources) -> None:
    if not re.fullmatch(r"[A-Za-z]\w*", name := root.get("name", ""), re.ASCII):
        sources.warn(root, "the model's name is not a CellML identifier")
        root.set("name", harmless(name or sources.main.stem))
