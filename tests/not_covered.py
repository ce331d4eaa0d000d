# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""not_covered.py BUILD PACK: lists what the last CTest run there did not cover, and why."""

import re
import sys
from pathlib import Path
from typing import Iterator

# What a build leaves out when one of its options is off.
OPTIONS = {
    "BUILD_MPI": "Runs on several ranks, and installing",
    "BUILD_OMP": "OpenMP threads",
    "PKG_OPENMP": "The /omp styles",
    "PKG_VTK": "dump vtk",
    "PKG_PLATELET": "PLATELET",
    "BUILD_SHARED_LIBS": "The Python module, and installing",
}
PACKS = ("quick", "slow", "kokkos", "install")
DEVICES = ("CUDA", "HIP", "SYCL")

# How GoogleTest, unittest and our shell scripts report a test that they skip.
SKIPS = (
    r"^\[ RUN +\] (?P<test>\S+)\n\S+: Skipped\n(?P<why>.+)",
    r"^(?P<test>\w+) \(\S+\)(?:\n.*)? \.\.\. skipped ['\"](?P<why>.+)['\"]$",
    r"^(?P<test>)Skipped: (?P<why>.+)",
)


def gaps_of_build(cache: str) -> Iterator[str]:
    options = dict(re.findall(r"^(\w+):\w+=(.*)$", cache, re.MULTILINE))

    def on(name: str) -> bool:
        return options.get(name, "").upper() in ("1", "ON", "YES", "TRUE", "Y")

    if not on("PKG_KOKKOS"):
        yield ("Kokkos: the /kk styles were neither compiled nor run, as this build has no Kokkos."
               " 'tools/test kokkos' tests them")
    elif not (any(on(f"Kokkos_ENABLE_{device}") for device in DEVICES)
              or re.search(r"^CMAKE_CXX_COMPILER:.*(nvcc_wrapper|hipcc)$", cache, re.MULTILINE)):
        yield "Kokkos on a GPU: this build runs the /kk styles on the CPU"
    for name, left_out in OPTIONS.items():
        if not on(name):
            yield f"{left_out}: {name} is off"
    if not options.get("CARDIAC_SANITIZE"):
        yield "Memory errors: see 'tools/test sanitizers'"
    yield "Other compilers, libraries and LAMMPS releases: see tools/test-install"


def skipped_tests(log: str) -> Iterator[str]:
    """One line for each reason, with the tests that gave it."""
    by_reason: dict[str, set[str]] = {}
    parts = re.split(r"^\d+/\d+ Test: (.+)$", log, flags=re.MULTILINE)
    for name, output in zip(parts[1::2], parts[2::2]):
        for pattern in SKIPS:
            for skip in re.finditer(pattern, output, re.MULTILINE):
                by_reason.setdefault(skip["why"], set()).add(skip["test"] or name)
    for why, tests in sorted(by_reason.items()):
        yield f"{', '.join(sorted(tests))}: {why}"


def main(build: Path, pack: str) -> None:
    cache = (build / "CMakeCache.txt").read_text(errors="replace")
    log = (build / "Testing/Temporary/LastTest.log").read_text(errors="replace")
    print("== Not covered by this run")
    print("- The other packs:", ", ".join(name for name in PACKS if name != pack))
    for gap in (*gaps_of_build(cache), *skipped_tests(log)):
        print("-", gap)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
