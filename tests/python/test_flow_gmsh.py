# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Meshes that Gmsh wrote: their solutions, their other spellings, and damaged copies."""
import random
import re
import resource
import tracemalloc
from unittest import mock

import meshio
import numpy as np

from cardiac.navier_stokes.common import FlowError
from cardiac.navier_stokes.elements import TaylorHood
from cardiac.navier_stokes.gmsh_mesh import read_mesh
from cardiac.navier_stokes.inlet import parabolic_profile
from cardiac.navier_stokes.solver import Flow, steady_state
from flow_support import MESHES, FlowTest, read_series

ALONG, ACROSS = np.array([[3 ** 0.5, 1], [-1, 3 ** 0.5]]) / 2  # the slanted channel's axes
OLD, NEW = ((MESHES / f"slanted-{version}.msh").read_text() for version in (22, 41))


def read(path, refinements=0, **groups):
    defaults = {role: [role] for role in ("inlet", "outlet", "wall")}
    return read_mesh(str(path), {**defaults, **groups}, refinements)


def steady(mesh, speed, density=1, viscosity=1):
    inflow = speed * parabolic_profile(mesh)
    return steady_state(Flow(TaylorHood(mesh), density, viscosity, lambda time: inflow))


def poiseuille(points, speed):
    s = points @ ACROSS
    return np.outer(4 * speed * s * (1 - s), ALONG)


class Solutions(FlowTest):
    def test_command_writes_both_kinds_of_cell(self):
        self.solve("mesh", MESHES / "slanted-41.msh", "--speed", 2, "--inlet", 1,
                   "--wall", "lower wall, 3", "--wall", "upper wall", "--refine", 1)
        snapshot = read_series(self.folder / "mesh.pvd")[1][-1]
        points = snapshot["Points"][:, :2]
        self.assert_close(snapshot["velocity"][:, :2], poiseuille(points, 2), 1e-9)
        self.assert_close(snapshot["pressure"], 8 * 3 * 2 * (3 - points @ ALONG), 1e-8)

        self.assertEqual(set(snapshot["types"]), {22, 28})
        area = 0
        for cell in np.split(snapshot["connectivity"], snapshot["offsets"][:-1]):
            count = len(cell) // 2
            corners, following = points[cell[:count]], np.roll(points[cell[:count]], -1, axis=0)
            self.assert_close(points[cell[count:2 * count]], (corners + following) / 2, 1e-12)
            area += np.linalg.det(np.stack([corners, following], axis=1)).sum() / 2
        self.assertAlmostEqual(area, 3)

    def test_every_format_and_order_gives_poiseuille_flow(self):
        for name in ("22", "41", "22-order2", "41-order2-binary", "41-quad8"):
            with self.subTest(name):
                mesh = read(MESHES / f"slanted-{name}.msh")
                self.assert_close(steady(mesh, 5).velocity, poiseuille(mesh.points, 5).ravel(),
                                  1e-8)

    def test_inlet_at_the_other_end_points_inwards(self):
        mesh = read(MESHES / "slanted-22.msh", inlet=["outlet"], outlet=["inlet"])
        self.assert_close(steady(mesh, 1).velocity, poiseuille(mesh.points, -1).ravel(), 1e-8)

    def test_each_inlet_has_its_own_parabola(self):
        mesh = read(MESHES / "slanted-22.msh", inlet=["4", "5"], wall=["inlet"])
        x, y = mesh.points @ ALONG, mesh.points @ ACROSS
        inward = np.isclose(y, 0) * 1.0 - np.isclose(y, 1)
        self.assert_close(parabolic_profile(mesh),
                          np.outer(inward * 4 * x * (3 - x) / 9, ACROSS), 1e-9)

    def test_refined_curved_triangles_give_the_benchmark_forces(self):
        mesh = read(MESHES / "cylinder.msh", refinements=1, wall=["wall", "disc"])
        disc = np.linalg.norm(mesh.points - 0.2, axis=1) < 0.05001
        forces = steady(mesh, 0.3, viscosity=1e-3).forces.reshape(-1, 2)[disc].sum(axis=0)
        self.assert_within(dict(zip(("cD", "cL"), forces / 0.002)),
                           {"cD": (5.57, 5.59), "cL": (0.0104, 0.0110)})


class Files(FlowTest):
    def saved(self, text, encoding="utf-8"):
        path = self.folder / "own.msh"
        path.write_bytes(text.encode(encoding))
        return path

    def assert_refused(self, path, message, **arguments):
        with self.subTest(message):
            with self.assertRaisesRegex(FlowError, f"^{re.escape(str(path))}: .*{message}"):
                read(path, **arguments)

    def test_untidy_files_read_like_clean_ones(self):
        for text in (OLD, NEW):
            clean = read(self.saved(text))
            tabs = text.replace(" ", "\t").replace("\twall", " wall")
            untidy = "\n" + tabs.replace("\n", " \r\n\r\n  ").rstrip()
            for encoding in ("utf-8-sig", "utf-16", "cp1252"):
                mesh = read(self.saved(untidy.replace("fluid", "ar\xe8ne"), encoding))
                np.testing.assert_equal([mesh.points, mesh.edges, mesh.boundaries],
                                        [clean.points, clean.edges, clean.boundaries])

    def test_comment_may_start_like_a_section(self):
        comment = "$Comments\n$Nodes are in mm\n$EndComments\n$Nodes\n"
        for text in (OLD, NEW):
            mesh = read(self.saved(text.replace("$Nodes\n", comment)))
            np.testing.assert_equal(mesh.points, read(self.saved(text)).points)

    def test_groups_keep_their_names_in_any_encoding(self):
        clean = read(self.saved(NEW))
        for name in ("entr\xe9e", "c\u0153ur", "Einla\xdf \u2013 oben", "5 \xb5m"):
            for mark, encoding in [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"),
                                   ("\ufeff", "utf-16-be"), ("", "cp1252")]:
                mesh = read(self.saved(mark + NEW.replace("inlet", name), encoding), inlet=[name])
                np.testing.assert_equal(mesh.boundaries, clean.boundaries)

    def test_names_in_other_code_pages_do_no_harm(self):
        clean = read(self.saved(OLD))
        for name, encoding in [("\u6d41\u4f53\u3001\u8840", "cp932"), ("\u6d41\u4f53", "gbk"),
                               ("\u043a\u0440\u043e\u0432\u044c", "cp1251"),
                               ("\u010das\u0165", "cp1250")]:
            mesh = read(self.saved(OLD.replace("fluid", name), encoding))
            np.testing.assert_equal([mesh.points, mesh.boundaries],
                                    [clean.points, clean.boundaries])

    def test_damaged_counts_cost_no_memory(self):
        old_binary = self.folder / "old.msh"
        meshio.gmsh.write(old_binary, meshio.gmsh.read(MESHES / "slanted-22.msh"), "2.2")
        np.testing.assert_equal(read(old_binary).points, read(self.saved(OLD)).points)
        binary = (MESHES / "slanted-41-order2-binary.msh").read_bytes()
        count, dice = 400_000_000, random.Random(13)
        files = [re.sub(rb"(\$Nodes\n)\d+", rb"\g<1>%d" % count, old_binary.read_bytes())]
        for name in (b"$Nodes\n", b"$Elements\n"):
            # The totals, the count of the first block, and the number of its first entry.
            for at in (binary.index(name) + len(name) + offset for offset in (0, 8, 44, 52)):
                files.append(binary[:at] + count.to_bytes(8, "little") + binary[at + 8:])
        for text in (OLD.encode(), NEW.encode()):
            words = list(re.compile(rb"(?<=\s)\d+(?=\s)").finditer(text, text.index(b"$Nodes")))
            files += [text[:word.start()] + b"%d" % count + text[word.end():]
                      for word in words[:12] + dice.sample(words, 25)]
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        refused = 0
        with mock.patch.object(resource, "setrlimit", side_effect=AssertionError):
            for content in files:
                old_binary.write_bytes(content)
                try:
                    read(old_binary)
                except FlowError as error:
                    refused += bool(re.search(r"(line|byte) \d+.*far too large", str(error)))
        self.assertGreater(refused, 15)
        self.assertLess(tracemalloc.get_traced_memory()[1], 100e6)

    def test_fields_are_not_read(self):
        field = '$NodeData\n1\n"p"\n1\n0\n3\n0\n1\n400000000\n1 0.5\n$EndNodeData\n'
        np.testing.assert_equal(read(self.saved(NEW + field)).points, read(self.saved(NEW)).points)

    def test_wrong_groups(self):
        path = MESHES / "slanted-22.msh"
        self.assert_refused(path, r"no physical curve 'in' for --inlet.*'inlet' \(1\)",
                            inlet=["in"])
        self.assert_refused(path, "no physical curve 'fluid' for --wall", wall=["fluid"])
        self.assert_refused(path, "has no role: add physical curve 'wall'", wall=["4"])
        self.assert_refused(path, "both outlet and wall", wall=["wall", "outlet"])
        self.assert_refused(path, "outlet .* lies inside", outlet=["outlet", "6"])
        self.assert_refused(path, "not straight", inlet=["inlet", "4"], wall=["5"])

    def test_unusable_files(self):
        self.assert_refused(MESHES / "solid.msh", "3D mesh")
        self.assert_refused(MESHES / "slanted.geo", "not a Gmsh mesh")
        self.assert_refused(MESHES / "absent.msh", "No such file")
        self.assert_refused(MESHES, "directory")
        self.assert_refused(MESHES / "slanted-22.msh", "the limit is 400,000", refinements=9)
        self.assert_refused(self.saved(NEW.replace("4.1 0 8", "4 0 8")), "format 4; save it")
        with self.saved(OLD).open("ab") as file:
            file.truncate(60_000_000)
        self.assert_refused(file.name, "limit of 50 MB")

    def test_damaged_files(self):
        origin = "\n1 0 0 0\n"
        line = OLD.splitlines().index(origin.strip()) + 1
        for text, message in [
                ("", "not a Gmsh mesh"),
                (NEW[:len(NEW) * 3 // 4], "cut short"),
                (OLD.replace(origin, "\n1 0 x 0\n"), f"line {line}, '1 0 x 0': a number is"),
                ("\r\n" + OLD.replace(origin, "\n\n1 0 0,5 0\n"), f"line {line + 2}, '1 0 0,5 0'"),
                (OLD.replace(origin, "\n1 0 nan 0\n"), "not finite"),
                (OLD.replace(origin, "\n1 0 0 1\n"), "surface in 3D"),
                (OLD.replace(origin, "\n99 0 0 0\n"), "node that is not listed"),
                (OLD.replace(origin, "\n2000000000 0 0 0\n"), "far too large"),
                (OLD.replace(origin, "\n1 1 1 0\n"), "overlap"),
                (re.sub(r"\n3 2\.59.*\n", "\n3 0 0 0\n", OLD), "folded"),
                (re.sub(r"(\$Nodes\n)\d+", r"\g<1>999999999999", OLD), "far too large"),
                (re.sub(r"(\$Elements\n)\d+", r"\g<1>999999999999", OLD), "in place of '.End"),
                (re.sub(r"(\$Elements\n)\d+", r"\g<1>5", OLD), "no triangles")]:
            self.assert_refused(self.saved(text), message)
