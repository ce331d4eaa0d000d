# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Dumps in VTK's formats. Ours need only NumPy; those of LAMMPS's dump vtk need VTK."""
from __future__ import annotations

import math
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from ..errors import CardiacError, CutOffWarning, require
from ..table import Array, Frame, units_of

ENDINGS = (".pvd", ".pvtu", ".vtu", ".vtp", ".vtk")
RAW_DATA = b'<AppendedData encoding="raw">\n_'
MESH_TITLE = b"CARDIAC mesh"
TRIANGLE, TETRAHEDRON = 5, 10


def _frame(points: Array, arrays: dict[str, Array], time: float,
           triangles: Array | None = None) -> Frame:
    extent = np.ptp(points, axis=0).max() if len(points) else 0.0
    frame = Frame(zip("xyz", points.T), time=time, triangles=triangles,
                  units=units_of(max(extent, np.max(arrays.get("radius", 0), initial=0))))
    for name, values in arrays.items():
        if values.ndim == 1:
            frame[name] = values
        else:
            stem = "axis_" if name == "axis" else name
            frame.update(zip((stem + axis for axis in "xyz"), values.T))
    return frame


def _surface(arrays: dict[str, Array]) -> Array | None:
    """The triangles of a mesh, and the faces that belong to one tetrahedron only."""
    nodes, ends, kinds = (arrays.pop(name) for name in ("connectivity", "offsets", "types"))
    triangles, tetrahedra = (nodes[ends[kinds == kind, None] - np.arange(corners, 0, -1)]
                             for kind, corners in ((TRIANGLE, 3), (TETRAHEDRON, 4)))
    faces = np.sort(tetrahedra[:, list(combinations(range(4), 3))].reshape(-1, 3))
    faces, counts = np.unique(faces, axis=0, return_counts=True)
    surface = np.vstack([triangles, faces[counts == 1]])
    return surface if len(surface) else None


def _our_grid(data: bytes) -> Frame:
    """Of dump cardiac/vtk and cardiac/nodes: each array is its size in bytes, and its values."""
    start = data.index(RAW_DATA)
    root = ElementTree.fromstring(data[:start] + b"</VTKFile>")
    order = "<" if root.get("byte_order") == "LittleEndian" else ">"
    arrays = {}
    for tag in root.iter("DataArray"):
        at = start + len(RAW_DATA) + int(tag.attrib["offset"])
        kind = np.dtype(tag.attrib["type"].lower())
        size = int(np.frombuffer(data, order + "u8", 1, at)[0]) // kind.itemsize
        values = np.frombuffer(data, order + kind.str[1:], size, at + 8).astype(kind)
        width = int(tag.get("NumberOfComponents", 1))
        arrays[tag.attrib["Name"]] = values.reshape(-1, width) if width > 1 else values
    points, time, triangles = arrays.pop("Points"), arrays.pop("TimeValue")[0], _surface(arrays)
    return _frame(points, arrays, float(time), triangles)


def _our_mesh(data: bytes) -> Frame:
    """Of dump cardiac/mesh."""
    lines = data.decode().splitlines()

    def rows(at: int, count_word: int) -> Array:
        count = int(lines[at].split()[count_word])
        if len(lines) <= at + count:
            raise ValueError(f"the rows after line {at + 1} are too few")
        return np.loadtxt(lines[at + 1:at + 1 + count], ndmin=2)

    points = rows(7, 1)
    triangles = rows(8 + len(points), 1)[:, 1:].astype(int)
    headings = range(11 + len(points) + len(triangles), len(lines), len(points) + 1)
    arrays = {lines[at].split()[0]: rows(at, 2)[:, 0] for at in headings}
    return _frame(points, arrays, float(lines[6]), triangles)


def _by_library(path: Path) -> Frame:
    require("vtk", f"reading {path}")
    from vtkmodules import vtkCommonCore, vtkIOLegacy, vtkIOXML
    from vtkmodules.util import numpy_support
    to_numpy: Any = numpy_support.vtk_to_numpy
    vtkCommonCore.vtkObject.GlobalWarningDisplayOff()
    reader = {".vtk": vtkIOLegacy.vtkDataSetReader, ".vtp": vtkIOXML.vtkXMLPolyDataReader,
              ".vtu": vtkIOXML.vtkXMLUnstructuredGridReader}[path.suffix]()
    faults: list[object] = []
    reader.AddObserver("ErrorEvent", lambda *event: faults.append(event))
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    if faults or not hasattr(grid, "GetPoints") or grid.GetPoints() is None:
        raise ValueError("VTK finds no points in it")
    data = grid.GetPointData()
    arrays = {data.GetArrayName(n): to_numpy(data.GetArray(n)).astype(float)
              for n in range(data.GetNumberOfArrays()) if data.GetArray(n)}
    return _frame(to_numpy(grid.GetPoints().GetData()).astype(float), arrays, math.nan)


def _read(path: Path) -> Frame:
    data = path.read_bytes()
    try:
        if MESH_TITLE in data[:100]:
            return _our_mesh(data)
        if RAW_DATA in data and b'Name="TimeValue"' in data:
            return _our_grid(data)
        return _by_library(path)
    except CardiacError:
        raise
    except (ValueError, IndexError, KeyError, TypeError, ElementTree.ParseError) as error:
        raise CardiacError(f"{path} is cut off or damaged: {error}") from None


@dataclass
class VtkFrame:
    path: Path
    step: int
    names: list[str] = field(default_factory=list)  # are not known before it is read
    period: Array = field(default_factory=lambda: np.zeros(3))
    box: Array = field(default_factory=lambda: np.zeros((3, 2)))

    @property
    def size(self) -> int:
        return self.path.stat().st_size

    def load(self, wanted: Callable[[str], bool], progress: Callable[[int], object]) -> Frame:
        frame = _read(self.path)
        frame.step = self.step
        progress(self.size)
        return frame


def _listed(path: Path, tag: str, attribute: str) -> list[Path]:
    try:
        files = [path.parent / each.attrib[attribute] for each in ElementTree.parse(path).iter(tag)]
    except (ElementTree.ParseError, KeyError) as error:
        raise CardiacError(f"{path} is cut off or damaged: {error}") from None
    for file in files:
        if file.suffix not in ENDINGS[ENDINGS.index(path.suffix) + 1:]:
            raise CardiacError(f"{path} lists {file.name}, which is no dump")
    return files


def _has_its_end(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 100, 0))
        return b"</VTKFile>" in file.read()


def index(path: Path) -> Iterator[VtkFrame]:
    """A file's step is the last number in its name."""
    step = int(["0", *re.findall(r"\d+", path.stem)][-1])
    if path.suffix == ".pvd":
        for file in _listed(path, "DataSet", "file"):
            yield from index(file)
    elif path.suffix == ".pvtu":
        yield from (VtkFrame(piece, step) for piece in _listed(path, "Piece", "Source"))
    elif path.suffix == ".vtk" or _has_its_end(path):
        yield VtkFrame(path, step)
    else:
        warnings.warn(f"{path} is cut off, and is left out", CutOffWarning, stacklevel=2)
