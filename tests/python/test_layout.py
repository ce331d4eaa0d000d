# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The rules of doc/architecture.rst, read off the sources' includes."""
import graphlib
import re
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src"
FILES = sorted(path for path in SOURCES.rglob("*") if path.suffix in (".h", ".cpp"))
# What a style's header may bring into LAMMPS's own files, beside other styles' headers.
LEAN = {"atom_style", "disc_array", "fix_base", "forward", "pair_base", "per_atom_fix",
        "plan_contributor", "platelet_atom_style", "platelet_owner", "tissue_owner", "type_pairs",
        "typed_pair", "varying_fix", "lead_compute", "cell_dump",
        "cardiac_kokkos_style", "cardiac_threaded", "kokkos_versions"}
WITHOUT_LAMMPS = {"util", "model", "tissue", "mesh", "material", "engine", "simd", "particle",
                  "flow"}


def includes(path):
    """Each name in quotes, with our file of that name or None."""
    package = SOURCES / path.relative_to(SOURCES).parts[0]
    for name in re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE):
        found = [folder / name for folder in (path.parent, package, SOURCES / "CARDIAC")]
        yield name, next((file for file in found if file.is_file()), None)


def ours(path):
    return [file for _, file in includes(path) if file]


def layer(path):
    return path.relative_to(SOURCES).parts[1]


def is_style(path):
    return re.search(r"^#ifdef \w+_CLASS", path.read_text(), re.MULTILINE)


class LayoutTest(unittest.TestCase):
    def test_no_cycle_among_modules_or_folders(self):
        for node in (lambda path: path.with_suffix(""), lambda path: path.parent):
            graph = graphlib.TopologicalSorter()
            for path in FILES:
                graph.add(node(path), *{node(file) for file in ours(path)} - {node(path)})
            self.assertGreater(len(list(graph.static_order())), 15)

    def test_top_folders_hold_only_styles(self):
        for path in SOURCES.glob("*/*.*"):
            self.assertTrue(is_style(path.with_suffix(".h")), path)

    def test_style_headers_are_lean(self):
        waiting = [path for path in FILES if is_style(path)]
        self.assertGreater(len(waiting), 25)
        while waiting:
            path = waiting.pop()
            for file in ours(path):
                self.assertTrue(file.stem in LEAN or is_style(file), f"{path} includes {file}")
                waiting.append(file)

    def test_platelet_takes_only_common_and_util(self):
        borrowed = {layer(file) for path in FILES if "PLATELET" in path.parts
                    for file in ours(path) if "PLATELET" not in file.parts}
        self.assertEqual(borrowed, {"common", "util"})

    def test_lower_layers_know_nothing_of_lammps(self):
        for path in FILES:
            if layer(path) in WITHOUT_LAMMPS:
                foreign = {name for name, file in includes(path) if not file}
                self.assertLessEqual(foreign, {"cardiac_models.h"}, path)

    def test_every_source_has_the_licence(self):
        for folder in ("src", "tests", "python", "bench", "examples"):
            for path in (SOURCES.parent / folder).rglob("*"):
                if path.suffix in (".h", ".cpp", ".py"):
                    self.assertIn("SPDX-License-Identifier: GPL-2.0-or-later",
                                  path.read_text()[:200], path)
