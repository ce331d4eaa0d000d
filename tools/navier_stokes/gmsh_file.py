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
HEADER = re.compile(rb"\$MeshFormat\s+(\S+)\s+([01])\s+([48])?")
UNUSED = re.compile(rb"\$(Periodic|NodeData|ElementData)\s.*?(\$End\1|\Z)", re.DOTALL)
# Only the names of groups hold anything but ASCII. Code page 437 takes any byte, so no file is
# refused for them; among more pages, a few letters are too little to choose by.
ENCODINGS = ["utf_8", "utf_16", "cp1252", "cp437"]


def read_file(path: Path) -> Any:
    """The file as a meshio.Mesh."""
    try:
        import meshio  # the built-in cases run without it, and without charset-normalizer
        data = _tidied(_contents(path))
    except ImportError as error:
        raise FlowError("reading it needs meshio and charset-normalizer "
                        "(Debian: python3-meshio python3-charset-normalizer)") from error
    with tempfile.NamedTemporaryFile(suffix=".msh") as copy:
        copy.write(data)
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
    header = HEADER.search(data)
    return data if header and header[2] == b"1" else _as_utf8(data)


def _as_utf8(data: bytes) -> bytes:
    from charset_normalizer import from_bytes

    # A list of numbers is no prose, so no reading of it is to be dropped as too untidy.
    text = from_bytes(data, cp_isolation=ENCODINGS, threshold=math.inf, preemptive_behaviour=False)
    return str(text.best()).encode()


def _tidied(data: bytes) -> bytes:
    header = HEADER.search(data)
    if not header:
        raise FlowError("this is not a Gmsh mesh: it has no $MeshFormat with a version")
    version, binary = header[1].decode(errors="replace"), header[2] == b"1"
    if version not in ("2", "2.0", "2.1", "2.2", "4.1"):
        raise FlowError(f"it has Gmsh format {version}; save it in format 4.1 or 2.2")
    if b"$PartitionedEntities" in data:
        raise FlowError("the mesh is partitioned; save it in one piece")
    check_counts(data, version, binary, int(header[3] or 8))
    data = UNUSED.sub(b"", data[header.start():])  # their counts are unchecked
    if binary:
        return data
    lines = (line.strip() for line in data.decode().splitlines())
    return "".join(f"{line}\n" for line in lines if line).encode()


@contextlib.contextmanager
def _guarded() -> Iterator[None]:
    """Turns text that is no number into an exception, and silences meshio's warnings."""
    with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
        warnings.filterwarnings("error", message="string or file could not be read")
        yield


def _diagnosis(error: Exception) -> str:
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
    return f"the file is damaged: {cause}"
