# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a Gmsh file with meshio, which needs tidy text and trusts every count in it."""
import codecs
import contextlib
import io
import re
import resource
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .common import FlowError

MAX_BYTES = 50_000_000  # several times the file of the largest mesh that can be solved
READER_MEMORY = 1 << 30  # bytes
HEADER = re.compile(rb"\$MeshFormat\s+(\S+)\s+([01])\s")


def read_file(path: Path) -> Any:
    """The file as a meshio.Mesh."""
    try:
        import meshio  # the built-in cases run without it
    except ImportError as error:
        raise FlowError("reading it needs meshio (Debian: python3-meshio)") from error
    with tempfile.NamedTemporaryFile(suffix=".msh") as copy:
        copy.write(_tidied(_contents(path)))
        copy.flush()
        try:
            with _guarded():
                return meshio.gmsh.read(copy.name)
        except Exception as error:  # meshio fails with whatever error the damage happens to cause
            raise FlowError(_diagnosis(error)) from error


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise FlowError(str(error.strerror)) from error
    if len(data) > MAX_BYTES:
        raise FlowError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def _tidied(data: bytes) -> bytes:
    header = HEADER.search(data)
    if not header:
        raise FlowError("this is not a Gmsh mesh: it has no $MeshFormat with a version")
    version = header[1].decode(errors="replace")
    if version not in ("2", "2.0", "2.1", "2.2", "4.1"):
        raise FlowError(f"it has Gmsh format {version}; save it in format 4.1 or 2.2")
    for section in ("Nodes", "Elements"):
        if f"$End{section}".encode() not in data:
            raise FlowError(f"the file is cut short or damaged: it has no $End{section}")
    if b"$PartitionedEntities" in data:
        raise FlowError("the mesh is partitioned; save it in one piece")
    data = data[header.start():]
    if header[2] == b"1":
        return data
    lines = (line.strip() for line in _decoded(data).splitlines())
    return "".join(f"{line}\n" for line in lines if line).encode()


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:  # a group's name, from an editor on Windows
        return data.decode("cp1252", errors="replace")


@contextlib.contextmanager
def _guarded() -> Iterator[None]:
    """Turns text that is no number, and a count that would fill the memory, into exceptions."""
    limits = resource.getrlimit(resource.RLIMIT_AS)
    with contextlib.suppress(OSError, ValueError):  # not Linux, or a lower limit holds already
        in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (in_use + READER_MEMORY, limits[1]))
    try:
        with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
            warnings.filterwarnings("error", message="string or file could not be read")
            yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


def _diagnosis(error: Exception) -> str:
    if "gmsh:physical" in str(error):
        return "some elements are in no physical group; save the mesh without Mesh.SaveAll"
    if "parametric" in str(error):
        return "its $Nodes are damaged, or were saved with Mesh.SaveParametric, which is not read"
    if isinstance(error, MemoryError):
        cause = "a count or a node's number is far too large"
    elif isinstance(error, DeprecationWarning):
        cause = "a number is missing or malformed, or a count is too large"
    elif "invalid literal" in str(error):
        cause = f"a whole number should stand in place of {str(error).partition(': ')[2]}"
    elif isinstance(error, LookupError):
        cause = "an element is incomplete, or has an unknown type, node or entity"
    else:
        cause = str(error)[:200] or "its sections are malformed"
    return f"the file is damaged: {cause}"
