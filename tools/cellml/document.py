# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reads a CellML file with Myokit, and adds what Myokit's model leaves out."""
import re
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import myokit
from lxml import etree
from myokit.formats import cellml
from myokit.formats.cellml import v1, v2

from . import ModelError

PARSERS = {cellml.NS_CELLML_1_0: v1, cellml.NS_CELLML_1_1: v1, cellml.NS_CELLML_2_0: v2}
RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
OXMETA = "/oxford-metadata#"


@dataclass
class Document:
    model: Any  # Myokit's
    variables: dict[str, Any]  # for each COMPONENT.NAME, the variable that gives it its value
    annotated: dict[str, Any]  # by oxmeta term
    clocks: dict[str, Any]  # the unit of time in each component's derivatives
    warnings: list[str]


def _root(path: Path) -> Any:
    text = path.read_bytes()
    if not text.strip():
        raise ModelError("the file is empty")
    parser = etree.XMLParser(remove_comments=True, remove_pis=True, resolve_entities=False)
    try:
        root = etree.fromstring(text, parser)
    except etree.XMLSyntaxError as error:
        raise ModelError(f"not valid XML: {error.msg}") from error
    if etree.QName(root).namespace not in PARSERS:
        raise ModelError("not a CellML 1.0, 1.1 or 2.0 model")
    if root.find("{*}import") is not None:
        raise ModelError("the model imports other files. Flatten it first, as OpenCOR can")
    return root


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


def _check_values(remarks: list[str], variables: dict[str, Any]) -> None:
    """Myokit only warns of a missing value, and takes 0."""
    for remark in remarks:
        names = re.findall(r'@name="(\w+)"', remark)
        variable = variables.get(".".join(reversed(names)))
        if variable is None or not re.search("No value set|no initial value", remark):
            continue
        if variable.is_state() or list(variable.refs_by()) and not variable.binding():
            raise ModelError(f"the file gives {variable.qname()} no value")


def _sources(parsed: Any, model: Any) -> dict[str, Any]:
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


def _annotations(root: Any, variables: dict[str, Any]) -> dict[str, Any]:
    """Myokit reads only those at the top of a CellML 1 file, and one for each variable."""
    by_id = {"#" + value: variables.get(f"{element.getparent().get('name')}.{element.get('name')}")
             for element in root.iterfind("{*}component/{*}variable")
             for key, value in element.attrib.items() if etree.QName(key).localname == "id"}
    return {link.get(RDF + "resource").split(OXMETA)[1]: by_id[about.get(RDF + "about")]
            for about in root.iter(RDF + "Description")
            if by_id.get(about.get(RDF + "about")) is not None
            for link in about.iterfind("{*}is") if OXMETA in link.get(RDF + "resource", "")}


def _clocks(root: Any, parsed: Any) -> dict[str, Any]:
    """Myokit converts connected variables, but not the time of a derivative."""
    return {element.get("name"): parsed[element.get("name")][ci.text.strip()].units().myokit_unit()
            for element in root.iterfind("{*}component")
            for ci in element.iterfind(".//{*}bvar/{*}ci")}


def read(path: Path) -> Document:
    root = _root(path)
    _rename(root)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            parsed = PARSERS[etree.QName(root).namespace].CellMLParser().parse(root)
            model = parsed.myokit_model()
        if not model.count_states():
            raise ValueError("it has no differential equation")
        model.validate()
        variables, clocks = _sources(parsed, model), _clocks(root, parsed)
    except Exception as error:  # Myokit raises many kinds on a damaged file
        raise ModelError(f"not a usable CellML model: {error}") from error
    remarks = list(dict.fromkeys(str(warning.message) for warning in caught))
    _check_values(remarks, variables)
    return Document(model, variables, _annotations(root, variables), clocks, remarks)
