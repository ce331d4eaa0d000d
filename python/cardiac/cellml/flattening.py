# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Has libCellML read a file leniently and take in its imports, giving one CellML 2.0 tree."""
import re
from functools import partial
from itertools import filterfalse
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import libcellml
from lxml import etree

from . import ModelError, surplus, wiring
from .sources import Sources, tree_of
from .unit_flaws import declare_units, reconcile_units

HREF = "{http://www.w3.org/1999/xlink}href"
# Without one of these, the equations would be others.
ESSENTIAL = ("{*}ci", "{*}cn", "{*}variable", "{*}reaction")
# Of libCellML's errors. It drops what it complains of, which could be a unit's factor or a link.
HARMLESS = re.compile("is not unique|invalid (non-whitespace )?child|^Encapsulation"
                      "|^(?!Unit ).*invalid attribute")


def _errors(logger: Any) -> list[str]:
    return [logger.error(i).description() for i in range(logger.errorCount())]


def _printed(model: Any) -> Any:
    return tree_of(libcellml.Printer().printModel(model).encode())


def _named_by(error: str, root: Any) -> Any:
    """libCellML gives no lines, so this is the element with most of the values that it quotes."""
    quoted = set(re.findall(r"'([^']*)'", error))
    kinds = {"Unit": ["{*}unit"], "Connection": ["{*}connection", "{*}map_components"],
             "Variable": ["{*}map_variables", "{*}variable"]}
    return max(root.iter(*kinds.get(error.split()[0], [etree.Element])), default=root,
               key=lambda element: len(quoted & {*element.values(), *element.keys()}))


def _parsed(root: Any, sources: Sources) -> Any:
    parser = libcellml.Parser(False)
    model = parser.parseModel(etree.tostring(root, encoding="unicode"))
    for error in filterfalse(HARMLESS.search, _errors(parser)):
        raise sources.error(_named_by(error, root), f"libCellML says: {error}")
    for issue in map(parser.issue, range(parser.issueCount())):
        if re.search("attribute '(?!base_units)", issue.description()):
            sources.warn(root, f"libCellML says: {issue.description()}")
    kept = set(_printed(model).xpath("//@id"))
    for element in root.iter(*ESSENTIAL):
        if element.get("id") not in kept:
            raise sources.error(element, f"this <{etree.QName(element).localname}> is misplaced or "
                                "not supported, and the equations would change without it")
    return model


class _Library:
    """Reads each imported file once."""

    def __init__(self, sources: Sources) -> None:
        self.sources, self.importer = sources, libcellml.Importer(False)
        self.files: dict[Path, tuple[Any, Any]] = {}  # the tree and libCellML's model

    def linked(self, root: Any, chain: list[Path]) -> Any:
        """The model of the last file in a chain of imports, which knows those that it imports."""
        imported = {element.get(HREF): self._imported(element, chain)
                    for element in root.iterfind("{*}import")}
        model = _parsed(root, self.sources)
        for part in [*_components(model), *map(model.units, range(model.unitsCount()))]:
            if part.isImport():
                part.importSource().setModel(imported[part.importSource().url()])
        return model

    def _imported(self, element: Any, chain: list[Path]) -> Any:
        path = self._path(element, chain[-1])
        if path in chain:
            raise self.sources.error(element, f"{path} imports itself, through this import")
        if path not in self.files:
            root = self._tree(element, path)
            self.files[path] = root, self.linked(root, [*chain, path])
            self.importer.addModel(self.files[path][1], str(path))  # or it sees false cycles
        root, model = self.files[path]
        for wanted in element.iterchildren("{*}component", "{*}units"):
            kind = etree.QName(wanted).localname
            name = wanted.get(f"{kind}_ref")
            if name not in {part.get("name", "") for part in root.iter(f"{{*}}{kind}")}:
                raise self.sources.error(wanted, f"{path} has no {kind} named {name}")
            if kind == "component":
                self._check_links(wanted, model.component(name, True), path)
        return model

    def _check_links(self, wanted: Any, component: Any, path: Path) -> None:
        """libCellML silently drops a connection to a variable that an imported component lacks."""
        while component.isImport():
            model = component.importSource().model()
            component = model.component(component.importReference(), True)
        for link, ends in wiring.links(wanted.getroottree().getroot()):
            for owner, name in ends:
                if owner == wanted.get("name") and not component.hasVariable(name or ""):
                    raise self.sources.error(link, f"{component.name()} of {path} has no variable "
                                             f"named {name}")

    def _path(self, element: Any, importer: Path) -> Path:
        href = element.get(HREF, "")
        if not href:
            raise self.sources.error(element, "the import has no xlink:href")
        if urlsplit(href).scheme not in ("", "file"):
            raise self.sources.error(element, f"{href} is not a file, and nothing is downloaded. "
                                     "Save it beside the model, and import it by its path")
        return (importer.parent / unquote(urlsplit(href).path).replace("\\", "/")).resolve()

    def _tree(self, element: Any, path: Path) -> Any:
        if not path.is_file():
            raise self.sources.error(element, f"there is no file {path} to import")
        try:
            root = self.sources.read(path)
        except ModelError as error:
            raise self.sources.error(element, f"cannot import {path}: {error}") from error
        surplus.drop_repeated_variables(root, self.sources)
        declare_units(root, self.sources)
        return root


def _components(parent: Any) -> list[Any]:
    children = [parent.component(i) for i in range(parent.componentCount())]
    return [part for child in children for part in (child, *_components(child))]


def _are_compatible(model: Any, *names: str) -> bool:
    return bool(libcellml.Units.compatible(*(model.units(name) or libcellml.Units(name)
                                             for name in names)))


def flattened(root: Any, sources: Sources) -> Any:
    library = _Library(sources)  # owns the imported models, which libCellML only points to
    model = library.linked(root, [sources.main.resolve()])
    if model.hasImports() and (model := library.importer.flattenModel(model)) is None:
        raise ModelError(f"the imports cannot be taken in: {' '.join(_errors(library.importer))}")
    model.fixVariableInterfaces()
    flat = _printed(model)
    reconcile_units(flat, partial(_are_compatible, model), sources)
    return flat
