"""Reads a CellML file with Myokit, and adds what Myokit's model leaves out."""
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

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


def _sources(parsed: Any, model: Any) -> dict[str, Any]:
    found = {}
    for component in parsed:
        for variable in component:
            linked = ([variable.value_source()] if hasattr(variable, "value_source")
                      else variable.connected_variables())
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
    return Document(model, variables, _annotations(root, variables), clocks, remarks)
