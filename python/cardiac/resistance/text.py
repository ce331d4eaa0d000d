# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Reading the text files: comments, numbers, versions, and errors that name the line."""
import math
from codecs import BOM_UTF8
from dataclasses import dataclass
from pathlib import Path

from charset_normalizer import from_bytes

VERSION = "1"
MAX_BYTES = 64 * 2**20
# Only comments hold anything but ASCII, so Latin-1, which takes any byte, serves for the rest.
ENCODINGS = ["utf_8", "utf_16", "latin_1"]


class InputError(Exception):
    """A fault that the user can mend. The command lines print it without a traceback."""


@dataclass(frozen=True)
class Line:
    place: str  # FILE:LINE
    words: list[str]

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def number(self, index: int, name: str) -> float:
        word = self.words[index]
        try:
            value = float(word)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            hint = "; use a decimal point, and blanks between numbers" if "," in word else ""
            raise self.error(f"{name} must be a finite number, not {word[:40]!r}{hint}")
        return value

    def unexpected(self, wanted: str) -> InputError:
        found = repr(" ".join(self.words)[:60]) if self.words else "the end of the file"
        return self.error(f"expected {wanted}, found {found}")


def read_text(path: Path) -> str:
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of {MAX_BYTES // 2**20} MiB")
    text = str(from_bytes(content.removeprefix(BOM_UTF8), cp_isolation=ENCODINGS,
                          threshold=math.inf, preemptive_behaviour=False).best())
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_lines(path: Path) -> list[Line]:
    """The lines with content that follow the version, and an empty one for the end of the file."""
    texts = read_text(path).removesuffix("\n").split("\n")
    lines = [Line(f"{path}:{number}", words) for number, text in enumerate(texts, 1)
             if (words := text.partition("#")[0].split())]
    first, *rest = lines + [Line(f"{path}:{len(texts)}", [])]
    if len(first.words) != 2 or first.words[0] != "version":
        raise first.unexpected(f"'version {VERSION}'")
    if first.words[1] != VERSION:
        raise first.error(f"version {first.words[1]} is unknown; this program reads {VERSION}")
    return rest
