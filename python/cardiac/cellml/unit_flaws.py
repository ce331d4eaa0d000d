# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Mends units that a CellML file uses but does not declare, or leaves out."""
import re
from collections.abc import Callable
from typing import Any

from lxml import etree
from myokit.formats import cellml
from myokit.formats.cellml import v2

from . import wiring
from .sources import Sources

STANDARD = set(v2.Units.si_unit_names())
AMERICAN = {"liter": "litre", "meter": "metre"}
PREFIXES = {"": "0", "m|milli": "-3", "u|micro": "-6", "n|nano": "-9", "p|pico": "-12"}
BASES = {"V|[vV]olts?": "volt", "s|[sS]ec(ond)?s?": "second", "F|[fF]arads?": "farad",
         "A|[aA]mp(ere)?s?": "ampere", "M|[mM]olar": "mole"}


def _uses(scope: Any, namespace: str) -> list[tuple[Any, str]]:
    """Each element that must name a unit, with the attribute that does."""
    named = scope.iter(f"{{{namespace}}}variable", f"{{{namespace}}}unit")
    return [*((element, "units") for element in named),
            *((cn, f"{{{namespace}}}units") for cn in scope.iter(f"{{{cellml.NS_MATHML}}}cn"))]


def _hoist_local_units(root: Any, namespace: str) -> None:
    """libCellML would confuse those of one name in different components."""
    for i, component in enumerate(root.findall("{*}component")):
        local = component.findall("{*}units[@name]")
        renamed = {units.get("name"): f"{units.get('name')}_local{i}" for units in local}
        for element, key in _uses(component, namespace) if local else ():
            if element.get(key) in renamed:
                element.set(key, renamed[element.get(key)])
        for units in local:
            units.set("name", renamed[units.get("name")])
            root.append(units)


def _drop_idle_definitions(root: Any, sources: Sources) -> None:
    """Those that say nothing, or the same again."""
    seen = set()
    for units in root.findall("{*}units"):
        rows = [sorted(item for item in row.items() if item[0] != "id") for row in units]
        is_base = units.get("base_units") or etree.QName(root).namespace == cellml.NS_CELLML_2_0
        if (definition := repr([units.get("name"), rows])) in seen:
            sources.warn(units, "a unit is declared again")
        if definition in seen or not (rows or is_base):
            root.remove(units)
        seen.add(definition)


def _respell_numbers(root: Any) -> None:
    """libCellML takes no plus sign or blank, as Myokit does. Both refuse what is no number."""
    for row in root.iter("{*}unit"):
        for key in {"multiplier", "exponent", "prefix"} & set(row.keys()):
            row.set(key, row.get(key).strip().removeprefix("+"))


def _rows_from_name(name: str) -> list[dict[str, str]]:
    """The definition of a unit such as mV or millisecond. Other names have none."""
    for prefix, power in PREFIXES.items():
        for spelling, base in BASES.items():
            if re.fullmatch(f"({prefix})_?({spelling})", name):
                per_litre = [{"units": "litre", "exponent": "-1"}] if base == "mole" else []
                return [{"units": base, "prefix": power}, *per_litre]
    return []


def _stand_in(root: Any, name: str) -> str:
    """Declares a unit in place of the one of this name."""
    tag = f"{{{etree.QName(root).namespace}}}unit"
    units = etree.SubElement(root, tag + "s", name=f"undeclared_{len(root)}")
    for row in _rows_from_name(name) or [{"units": "dimensionless"}]:
        etree.SubElement(units, tag, row)
    return str(units.get("name"))


def declare_units(root: Any, sources: Sources) -> None:
    """Afterwards, all that needs a unit has a declared one."""
    namespace = etree.QName(root).namespace
    for cn in root.iter(f"{{{cellml.NS_MATHML}}}cn"):  # often in another version's namespace
        for key in [key for key in cn.keys() if etree.QName(key).localname == "units"]:
            cn.set(f"{{{namespace}}}units", cn.attrib.pop(key))
    _respell_numbers(root)
    _hoist_local_units(root, namespace)
    _drop_idle_definitions(root, sources)
    declared = STANDARD | {units.get("name") for units in root.iter(f"{{{namespace}}}units")}
    stand_ins = {name: ours for name, ours in AMERICAN.items() if name not in declared}
    for element, key in _uses(root, namespace):
        if (name := element.get(key, "").strip()) in declared:
            element.set(key, name)
            continue
        if name not in stand_ins:
            stand_ins[name] = _stand_in(root, name)
        element.set(key, stand_ins[name])
        if _rows_from_name(name):
            sources.warn(element, f"the unit {name} is not declared, and is read by its name")
        elif name not in AMERICAN:
            fault = f"the unit {name!r} is unknown" if name else "a unit is missing"
            sources.warn(element, f"{fault}, so no value is converted to or from it")
            sources.unitless.add(element.get("id"))


def borrow_units(root: Any, sources: Sources) -> set[Any]:
    """A variable with no unit takes that of one it is connected to. Returns those left without."""
    variables = wiring.variables_of(root).values()
    without = {element for element in variables if element.get("id") in sources.unitless}
    for lender, borrower in wiring.spreading(root, [v for v in variables if v not in without]):
        borrower.set("units", lender.get("units"))
        without.remove(borrower)
    return without


def reconcile_units(root: Any, are_compatible: Callable[[str, str], bool],
                    sources: Sources) -> None:
    """A value passes unconverted between unlike units, as Myokit has it in CellML 1 only."""
    givers = [*root.iterfind("{*}component/{*}variable[@initial_value]"),
              *wiring.named_at(root, wiring.COMPUTED), *wiring.named_at(root, wiring.STATES)]
    for giver, taker in wiring.spreading(root, givers):
        if not (sources.unitless & {giver.get("id"), taker.get("id")}
                or are_compatible(giver.get("units"), taker.get("units"))):
            sources.warn(taker, "connected variables have unlike units, so none is converted")
            taker.set("units", giver.get("units"))
