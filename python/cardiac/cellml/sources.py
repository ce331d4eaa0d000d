# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""CellML files as XML trees, whose elements can be traced back after libCellML has moved them."""
from collections import defaultdict
from pathlib import Path
from typing import Any

from lxml import etree
from myokit.formats import cellml

from . import ModelError

VERSIONS = (cellml.NS_CELLML_1_0, cellml.NS_CELLML_1_1, cellml.NS_CELLML_2_0)
RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
OXMETA = "/oxford-metadata#"


def tree_of(text: bytes) -> Any:
    if not text.strip():
        raise ModelError("the file is empty")
    parser = etree.XMLParser(remove_comments=True, remove_pis=True, resolve_entities=False)
    try:
        root = etree.fromstring(text, parser)
    except etree.XMLSyntaxError as error:
        raise ModelError(f"not valid XML: {error.msg}") from error
    if etree.QName(root).namespace not in VERSIONS:
        raise ModelError("not a CellML 1.0, 1.1 or 2.0 model")
    return root


class Sources:
    """Each element's id is replaced by a stamp of ours, under which we keep what we know of it."""

    def __init__(self, main: Path) -> None:
        self.main = main
        self.places: dict[str, str] = {}
        self.marked: dict[str, list[str]] = {}  # stamps by oxmeta term; the main file's prevail
        self.unitless: set[str] = set()
        self.flaws: dict[str, list[str]] = defaultdict(list)  # the places of each

    def read(self, path: Path) -> Any:
        root = tree_of(path.read_bytes())
        labelled = defaultdict(list)
        for element in root.iter(etree.Element):
            labels = {element.attrib.pop(key) for key in element.keys()
                      if etree.QName(key).localname == "id"}
            element.set("id", stamp := f"e{len(self.places)}")
            self.places[stamp] = f"line {element.sourceline}" + (
                "" if path == self.main else f" of {path}")
            for label in labels:
                labelled[f"#{label}"].append(element)
        for element in (element for group in labelled.values() for element in group[1:]):
            self.warn(element, "an id is repeated")
        self._note_annotations(root, labelled)
        return root

    def _note_annotations(self, root: Any, labelled: dict[str, list[Any]]) -> None:
        """Myokit reads only those at the top of a CellML 1 file, and one for each variable."""
        found = {link.get(RDF + "resource").split(OXMETA)[1]: [e.get("id") for e in labelled[label]]
                 for about in root.iter(RDF + "Description")
                 if (label := about.get(RDF + "about")) in labelled
                 for link in about.iterfind("{*}is") if OXMETA in link.get(RDF + "resource", "")}
        self.marked = {**found, **self.marked}

    def place(self, element: Any) -> str:
        """Of an element that we have made, that of the nearest stamp around it."""
        stamps = (around.get("id") for around in (element, *element.iterancestors()))
        return next((self.places[stamp] for stamp in stamps if stamp in self.places), "line 1")

    def error(self, element: Any, cause: str) -> ModelError:
        return ModelError(f"{self.place(element)}: {cause}")

    def warn(self, element: Any, flaw: str) -> None:
        if self.place(element) not in self.flaws[flaw]:
            self.flaws[flaw].append(self.place(element))

    def warnings(self) -> list[str]:
        return [f"{first}{f' and {len(others)} more' if others else ''}: {flaw}"
                for flaw, (first, *others) in self.flaws.items()]
