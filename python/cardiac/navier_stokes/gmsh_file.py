# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a Gmsh file with meshio, which needs tidy text and trusts every count in it."""
import contextlib
import io
import math
import re
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .common import FlowError
from .gmsh_counts import check_counts

MAX_BYTES = 50_000_000  # several times the file of the largest mesh that can be solved
HEADER = re.compile(rb"\$MeshFormat\s+(\S+)\s+([01])\s+(4?)")
UNUSED = re.compile(rb"(?:(?<=\$)|(?<=\$End))(Periodic|NodeData|ElementData)\b")
# Only the names of groups hold anything but ASCII, and a few letters are too little to choose
# among more code pages. Page 437 takes any byte, so no file is refused for a name.
ENCODINGS = ["utf_8", "utf_16", "cp1252", "cp437"]


def read_file(path: Path) -> Any:
    """The file as a meshio.Mesh."""
    try:
        from meshio.gmsh.main import read_buffer  # the built-in cases need neither module
        data = _contents(path)
    except ImportError as error:
        raise FlowError("reading it needs meshio and charset-normalizer "
                        "(Debian: python3-meshio python3-charset-normalizer)") from error
    version, binary, size_type = _format(data)
    tidy = _tidied(data, binary)
    with tempfile.TemporaryFile() as copy:
        copy.write(tidy)
        try:
            with _guarded():
                copy.seek(0)
                check_counts(copy, version, binary, size_type)
                copy.seek(tidy.index(b"$MeshFormat"))
                return read_buffer(copy)
        except Exception as error:  # meshio fails with whatever error the damage happens to cause
            place = f"byte {copy.tell()}" if binary else _line_of(data, tidy[:copy.tell()])
            raise FlowError(_diagnosis(error, place)) from error


def _contents(path: Path) -> bytes:
    """Text comes as UTF-8."""
    from charset_normalizer import from_bytes

    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise FlowError(str(error.strerror)) from error
    if len(data) > MAX_BYTES:
        raise FlowError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    header = HEADER.search(data)
    if header and header[2] == b"1":
        return data
    # A list of numbers is no prose, so no reading of it is to be dropped as too untidy.
    return str(from_bytes(data, cp_isolation=ENCODINGS, threshold=math.inf,
                          preemptive_behaviour=False).best()).encode()


def _format(data: bytes) -> tuple[str, bool, str]:
    """The version, whether the file is binary, and the type of its counts if so."""
    header = HEADER.search(data)
    if not header:
        raise FlowError("this is not a Gmsh mesh: it has no $MeshFormat with a version")
    version = header[1].decode(errors="replace")
    if version not in ("2", "2.0", "2.1", "2.2", "4.1"):
        raise FlowError(f"it has Gmsh format {version}; save it in format 4.1 or 2.2")
    for mark in ("$Nodes", "$EndNodes", "$Elements", "$EndElements"):
        if mark.encode() not in data:
            raise FlowError(f"the file is cut short or damaged: it has no {mark}")
    if b"$PartitionedEntities" in data:
        raise FlowError("the mesh is partitioned; save it in one piece")
    return version, header[2] == b"1", "u4" if header[3] else "u8"


def _tidied(data: bytes, binary: bool) -> bytes:
    # meshio skips sections whose names it does not know, so their counts need no check.
    data = UNUSED.sub(lambda name: name[0].lower(), data)
    if binary:
        return data
    lines = (line.decode().strip() for line in data.splitlines())
    return "".join(f"{line}\n" for line in lines if line).encode()


@contextlib.contextmanager
def _guarded() -> Iterator[None]:
    """Turns text that is no number into an exception, and silences meshio's warnings."""
    with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
        warnings.filterwarnings("error", message="string or file could not be read")
        yield


def _line_of(data: bytes, tidy_start: bytes) -> str:
    """The line of the file at which the start of its tidy copy ends."""
    lines = [(number, text) for number, line in enumerate(data.splitlines(), 1)
             if (text := line.decode().strip())]
    number, text = lines[tidy_start[:-1].count(b"\n")]
    return f"line {number}, {text[:60]!r}"


def _diagnosis(error: Exception, place: str) -> str:
    if "gmsh:physical" in str(error):
        return "some elements are in no physical group; save the mesh without Mesh.SaveAll"
    if isinstance(error, MemoryError):
        cause = "a count is far too large"
    elif "could not be read" in str(error):
        cause = "a number is missing or malformed, or a count is too large"
    elif "invalid literal" in str(error):
        cause = f"a whole number should stand in place of {str(error).partition(': ')[2]}"
    elif isinstance(error, LookupError):
        cause = "an element is incomplete, or has an unknown type, node or entity"
    else:
        cause = str(error)[:200] or "its sections are malformed"
    return f"the file is damaged at or before {place}: {cause}"
