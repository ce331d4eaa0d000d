# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Compiles a model's header into the library that LAMMPS loads."""
import os
import re
import shlex
import subprocess
from pathlib import Path

from . import SHARE, ModelError

FLAGS = "-std=c++17 -O3 -fno-math-errno -ffp-contract=fast -fPIC -shared -fvisibility=hidden"


def _own_flags(compiler: list[str]) -> list[str]:
    """The alias analysis of GCC 11 takes many minutes on a model."""
    version = subprocess.run([*compiler, "-dumpversion"], capture_output=True, check=False).stdout
    return ["-fno-tree-pta"] if re.match(rb"11\b", version) else []


def compile_library(header: Path, library: Path, fingerprint: str, march: str,
                    contracts: bool) -> None:
    macro = "CARDIAC_PLUGIN" if contracts else "CARDIAC_IONIC_PLUGIN"
    source = (f'#include "model/plugin.h"\n{header.read_text()}\n'
              f"{macro}(Cardiac::Imported::Model_{fingerprint})\n")
    compiler = shlex.split(os.environ.get("CXX", "")) or ["c++"]
    command = [*compiler, *FLAGS.split(), f"-march={march}", "-I", str(SHARE),
               "-x", "c++", "-", "-o", str(library)]
    try:
        result = subprocess.run(command + _own_flags(compiler), input=source, text=True,
                                errors="replace", capture_output=True, check=False)
    except FileNotFoundError as error:
        raise ModelError(f"there is no compiler {compiler[0]}. Install one (Debian: g++), "
                         "or set CXX") from error
    if result.returncode and re.search(r"fatal.*xsimd/xsimd\.hpp", result.stderr):
        raise ModelError("the compiler needs the headers of xsimd (Debian: libxsimd-dev)")
    if result.returncode:
        raise ModelError(f"{compiler[0]} failed:\n{result.stderr[:2000]}")
