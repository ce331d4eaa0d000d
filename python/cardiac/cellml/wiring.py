# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The variables of a CellML tree: which are connected, and what its equations make of them."""
from collections import defaultdict
from typing import Any

from myokit.formats import cellml

# Paths from a component to the names in its equations.
COMPUTED = "m:math/m:apply[m:eq]/*[2][self::m:ci]"
STATES = "m:math/m:apply[m:eq]/*[2][m:diff]/m:ci"
CLOCKS = "m:math//m:bvar/m:ci"


def variables_of(root: Any) -> dict[str, Any]:
    """By COMPONENT.NAME."""
    return {f"{element.getparent().get('name')}.{element.get('name')}": element
            for element in root.iterfind("{*}component/{*}variable")}


def named_at(root: Any, path: str) -> list[Any]:
    variables = variables_of(root)
    names = [f"{component.get('name')}.{(ci.text or '').strip()}"
             for component in root.iterfind("{*}component")
             for ci in component.xpath(path, namespaces={"m": cellml.NS_MATHML})]
    return [variables[name] for name in dict.fromkeys(names) if name in variables]


def links(root: Any) -> list[tuple[Any, list[tuple[str, str]]]]:
    """Each map_variables, with the component and the variable at either end."""
    return [(link, [(ends.get(f"component_{n}"), link.get(f"variable_{n}")) for n in (1, 2)])
            for link in root.iterfind("{*}connection/{*}map_variables")
            for ends in [next(link.getparent().iter("{*}map_components"), link.getparent())]]


def spreading(root: Any, origins: list[Any]) -> list[tuple[Any, Any]]:
    """Each variable that connections reach from the origins, after the one it is reached from."""
    variables = variables_of(root)
    neighbours: dict[Any, list[Any]] = defaultdict(list)
    for _, ends in links(root):
        a, b = (variables.get(f"{component}.{name}") for component, name in ends)
        if a is not None and b is not None:
            neighbours[a].append(b)
            neighbours[b].append(a)
    reached, steps = list(origins), []
    for element in reached:
        for other in neighbours[element]:
            if other not in reached:
                reached.append(other)
                steps.append((element, other))
    return steps
