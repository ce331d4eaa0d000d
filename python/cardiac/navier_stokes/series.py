# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes NAME.pvd and its snapshots NAME_0000.vtu, ... in VTK's XML formats."""
import base64
import os
import tempfile
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import numpy as np
from numpy.typing import NDArray

from .common import Floats, FlowError
from .mesh import Mesh

MAX_SNAPSHOTS = 10_000
VTK_TYPES = {"Float64": "<f8", "Int32": "<i4", "UInt8": "u1"}


def check_writable(name: str) -> None:
    """Refuses an output name now, rather than after the first solve."""
    folder, stem = os.path.split(name)
    if stem in ("", ".", ".."):
        raise FlowError(f"--output '{name}': give a name for the files, "
                        f"as in '{os.path.join(name, 'flow')}'")
    try:
        with tempfile.NamedTemporaryFile(dir=folder or ".", prefix=f"{stem}_", suffix=".vtu"):
            pass
    except OSError as error:
        raise FlowError(f"--output {name}: cannot write in '{folder or '.'}': "
                        f"{error.strerror}") from error
    for path in (Path(name + ending) for ending in (".pvd", "_0000.vtu", "_forces.csv")):
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
            raise FlowError(f"--output {name}: {path} exists and cannot be overwritten")


class Series:
    """The index lists only finished snapshots, so a run may be killed at any moment."""

    def __init__(self, name: str, mesh: Mesh) -> None:
        self.index = Path(name + ".pvd")
        self._name = name
        self._geometry = _geometry(mesh)
        self._entries: list[str] = []

    def __len__(self) -> int:
        return len(self._entries)

    def add(self, time: float, velocity: Floats, pressure: Floats) -> None:
        """Both fields have values at all nodes."""
        path = Path(f"{self._name}_{len(self):04d}.vtu")
        _replace(path, _document("UnstructuredGrid", [
            self._geometry, '<PointData Vectors="velocity" Scalars="pressure">',
            _array("velocity", "Float64", _in_3d(velocity.reshape(-1, 2))),
            _array("pressure", "Float64", pressure), "</PointData>", "</Piece>"]))
        entry = f'<DataSet timestep="{time:.12g}" part="0" file={quoteattr(path.name)}/>'
        _replace(self.index, _document("Collection", self._entries + [entry]))
        self._entries.append(entry)


def _in_3d(vectors: Floats) -> Floats:
    return np.pad(vectors, ((0, 0), (0, 1)))


def _geometry(mesh: Mesh) -> str:
    blocks = mesh.cells.items()
    sizes = np.concatenate([np.full(len(nodes), nodes.shape[1]) for _, nodes in blocks])
    types = np.concatenate([np.full(len(nodes), shape.vtk_type) for shape, nodes in blocks])
    return "\n".join([
        f'<Piece NumberOfPoints="{len(mesh.points)}" NumberOfCells="{len(types)}">',
        "<Points>", _array("Points", "Float64", _in_3d(mesh.points)), "</Points>", "<Cells>",
        _array("connectivity", "Int32", np.concatenate([nodes.ravel() for _, nodes in blocks])),
        _array("offsets", "Int32", np.cumsum(sizes)), _array("types", "UInt8", types), "</Cells>"])


def _array(name: str, vtk_type: str, values: NDArray[Any]) -> str:
    data = values.astype(VTK_TYPES[vtk_type]).tobytes()
    text = base64.b64encode(len(data).to_bytes(4, "little") + data).decode()
    components = f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
    return (f'<DataArray type="{vtk_type}" Name="{name}"{components} format="binary">'
            f"{text}</DataArray>")


def _document(kind: str, lines: list[str]) -> str:
    return "\n".join(['<?xml version="1.0"?>',
                      f'<VTKFile type="{kind}" version="0.1" byte_order="LittleEndian">',
                      f"<{kind}>", *lines, f"</{kind}>", "</VTKFile>", ""])


def _replace(path: Path, text: str) -> None:
    """A reader sees the old file or the new one, never a part."""
    partial = path.with_name(path.name + ".part")
    try:
        partial.write_text(text, encoding="utf-8")
        partial.replace(path)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise FlowError(f"cannot write {path}: {error.strerror}") from error
