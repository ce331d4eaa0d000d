# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A model as Myokit has read it, with what Myokit's model leaves out."""
from dataclasses import dataclass, field
from typing import Any

from . import ModelError


@dataclass
class Document:
    model: Any  # Myokit's; a variable whose unit the file does not give has the unit None
    variables: dict[str, Any]  # for each COMPONENT.NAME, the variable that gives it its value
    warnings: list[str]
    annotated: dict[str, Any] = field(default_factory=dict)  # by oxmeta term
    clocks: dict[str, Any] = field(default_factory=dict)  # the unit of time in each component
    valueless: dict[Any, str] = field(default_factory=dict)  # variables in use, with their places
    truncates: bool = True  # quotients round towards zero, as in MathML, not down, as in Myokit

    def named(self, name: str) -> list[Any]:
        """The variables that NAME or COMPONENT.NAME could mean."""
        return list({v.qname(): v for full, v in self.variables.items()
                     if name in (full, full.split(".")[-1])}.values())

    def give_value(self, name: str, value: float) -> None:
        """To a constant, or to a state at the start."""
        if len(found := self.named(name)) != 1:
            raise ModelError(f"--value: {'several variables are' if found else 'no variable is'} "
                             f"named {name}")
        if (variable := found[0]).is_state():
            variable.set_initial_value(value)
        elif variable.is_literal() and not variable.binding():
            variable.set_rhs(value)
        else:
            raise ModelError(f"--value: {variable.qname()} is neither a constant nor a state")
        self.valueless.pop(variable, None)
