# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""A model as Myokit has read it, with what Myokit's model leaves out."""
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Document:
    model: Any  # Myokit's; a variable whose unit the file does not give has the unit None
    variables: dict[str, Any]  # for each COMPONENT.NAME, the variable that gives it its value
    warnings: list[str]
    annotated: dict[str, Any] = field(default_factory=dict)  # by oxmeta term
    clocks: dict[str, Any] = field(default_factory=dict)  # the unit of time in each component
    valueless: dict[Any, str] = field(default_factory=dict)  # variables in use, with their places
    truncates: bool = True  # quotients round towards zero, as in MathML, not down, as in Myokit
