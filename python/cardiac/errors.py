# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What can go wrong with a user's files and installation."""
from collections.abc import Iterable
from importlib.util import find_spec

# Each extra of pyproject.toml, and the modules that it brings.
EXTRAS = {"3d": ("pyvista",), "vtk": ("vtkmodules",), "movie": ("imageio_ffmpeg",),
          "pandas": ("pandas",), "cellml": ("myokit", "libcellml", "charset_normalizer"),
          "platelet": ("scipy", "charset_normalizer")}


class CardiacError(ValueError):
    """A fault that the user can mend."""


class UnknownColumn(CardiacError, KeyError):
    def __init__(self, name: str, known: Iterable[str]) -> None:
        super().__init__(f"there is no column {name!r}. The columns are: {' '.join(known)}")

    def __str__(self) -> str:
        return str(self.args[0])  # KeyError would quote it


class CutOffWarning(UserWarning):
    """A file ends within a frame or a line, as when its run goes on or was killed."""


def require(extra: str, purpose: str) -> None:
    missing = [module for module in EXTRAS[extra] if find_spec(module) is None]
    if missing:
        raise CardiacError(f"{purpose} needs {' and '.join(missing)}, from the extra '{extra}'. "
                           f"In CARDIAC's folder: pip install '.[{extra}]'")
