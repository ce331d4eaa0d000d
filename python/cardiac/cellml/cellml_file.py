# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reads a CellML file with Myokit, after libCellML if it has imports or Myokit refuses it."""
import copy
import re
import warnings
from itertools import filterfalse
from pathlib import Path
from typing import Any

import myokit
from lxml import etree
from myokit.formats import cellml
from myokit.formats.cellml import v1, v2

from . import ModelError, surplus
from .conditions import mend_conditions
from .document import Document
from .sources import Sources
from .unit_flaws import borrow_units, declare_units
from .wiring import variables_of

NO_VALUE = re.compile("No value set|no initial value|does not have a value")


class _Refusal(ModelError):
    """Myokit's, which libCellML may not share."""


def _rename(root: Any) -> None:
    """Myokit refuses its own keywords as names, and those that start with a digit or _."""
    def allowed(name: str) -> str:
        refused = name in myokit.KEYWORDS or re.fullmatch(r"[0-9_]\w*", name)
        return f"x_{name}" if refused else name

    for element in root.iter("{*}ci"):
        element.text = allowed((element.text or "").strip())
    for element in root.iter("{*}component", "{*}variable", "{*}component_ref", "{*}connection",
                             "{*}map_components", "{*}map_variables"):
        for key, value in element.attrib.items():
            if re.fullmatch(r"name|component|(component|variable)_[12]|initial_value", key):
                is_number = key == "initial_value" and value[:1].isdigit()
                element.set(key, value if is_number else allowed(value))


def _named_in(message: str) -> str:
    """The COMPONENT.NAME of the variable that Myokit speaks of."""
    return ".".join(reversed(re.findall(r'@name="(\w+)"', message)[:2]))


def _valueless(document: Document, elements: dict[str, Any], sources: Sources) -> dict[Any, str]:
    """Myokit only warns of a missing value, and takes 0."""
    names = map(_named_in, filter(NO_VALUE.search, document.warnings))
    return {v: sources.place(elements[name]) for name in names
            if (v := document.variables.get(name)) is not None
            and (v.is_state() or list(v.refs_by()) and not v.binding())}


def _value_sources(parsed: Any, model: Any) -> dict[str, Any]:
    found = {}
    for component in parsed:
        for variable in component:
            linked = ([variable.value_source()] if hasattr(variable, "value_source")
                      else [variable, *variable.connected_variables()])
            names = sorted(f"{other.component().name()}.{other.name()}" for other in linked)
            kept = [model.get(name) for name in names if model.has_variable(name)]
            own = [v for v in kept if v.is_state() or not any(r in kept for r in v.refs_to())]
            if own:
                found[f"{component.name()}.{variable.name()}"] = own[0]
    return found


def _annotated(variables: dict[str, Any], elements: dict[str, Any],
               sources: Sources) -> dict[str, Any]:
    found = {}
    for term, stamps in sources.marked.items():
        names = [name for name in variables if elements[name].get("id") in stamps]
        if len({variables[name] for name in names}) == 1:
            found[term] = variables[names[0]]
        elif names:
            sources.warn(elements[names[0]], f"{term} marks several variables, and is ignored")
    return found


def _clocks(root: Any, parsed: Any) -> dict[str, Any]:
    """Myokit converts connected variables, but not the time of a derivative."""
    return {element.get("name"): parsed[element.get("name")][ci.text.strip()].units().myokit_unit()
            for element in root.iterfind("{*}component")
            for ci in element.iterfind(".//{*}bvar/{*}ci")}


def _placed(error: Exception, root: Any, sources: Sources) -> str:
    """Myokit's message, whose line is one of the tree and not always one of the user's file."""
    line, cause = re.findall(r"(?s)^(?:Error on line (\d+)\. )?(.*)", str(error))[0]
    names = [_named_in(cause), *re.findall(r"\w+\.\w+", cause)]
    there = [*(element for element in root.iter(etree.Element) if str(element.sourceline) == line),
             *(element for name, element in variables_of(root).items() if name in names)]
    return f"{sources.place(there[0])}: {cause}" if there else str(cause)


def _parsed(root: Any, sources: Sources) -> Document:
    unstamped = copy.deepcopy(root)
    etree.strip_attributes(unstamped, "id")
    version = v2 if etree.QName(root).namespace == cellml.NS_CELLML_2_0 else v1
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            parsed = version.CellMLParser().parse(unstamped)
            model = parsed.myokit_model()
        if not model.count_states():
            raise ValueError("the model has no differential equation")
        model.validate()
        return Document(model, _value_sources(parsed, model), clocks=_clocks(root, parsed),
                        warnings=list(dict.fromkeys(str(warning.message) for warning in caught)))
    except Exception as error:  # Myokit raises many kinds on a damaged file
        raise _Refusal(_placed(error, root, sources)) from error


def _document(root: Any, sources: Sources) -> Document:
    _rename(root)
    surplus.drop_idle_operators(root)
    surplus.drop_idle_values(root, sources)
    mend_conditions(root, sources)
    elements = variables_of(root)
    unitless = borrow_units(root, sources)
    document = _parsed(root, sources)
    for name, variable in document.variables.items():
        if elements[name] in unitless:
            variable.set_unit(None)
    document.valueless = _valueless(document, elements, sources)
    document.annotated = _annotated(document.variables, elements, sources)
    document.warnings = [*sources.warnings(), *filterfalse(NO_VALUE.search, document.warnings)]
    return document


def _flattened(root: Any, sources: Sources, need: str) -> Any:
    """libCellML is loaded late, as sound files must import even where it cannot be."""
    try:
        from .flattening import flattened
    except ImportError as error:
        raise ModelError(f"{need} That needs libCellML, which does not load: {error}") from error
    return flattened(root, sources)


def read(path: Path) -> Document:
    sources = Sources(path)
    root = sources.read(path)
    surplus.mend_model_name(root, sources)
    surplus.drop_repeated_variables(root, sources)
    declare_units(root, sources)
    if root.find("{*}import") is not None:
        return _document(_flattened(root, sources, "the file has imports."), sources)
    try:
        return _document(copy.deepcopy(root), sources)
    except _Refusal as refusal:
        need = f"{refusal} A lenient reading may accept it."
        document = _document(_flattened(root, sources, need), sources)
        document.warnings.append(f"{refusal} So libCellML read the file, in its lenient mode")
        return document
