# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The package's readers and measures, against LAMMPS's own values and closed forms."""
import gzip
import random
import subprocess
import unittest
import warnings
from importlib.util import find_spec
from unittest import mock

import numpy as np
from material_support import LMP, ROOT
from numpy.testing import assert_allclose, assert_array_equal
from package_support import PackageTest, sheet

import cardiac
from cardiac import CardiacError, CutOffWarning

DATA = ROOT / "tests/data"
DUMP = ("dump d all custom 100 a.dump id mol x y z radius c_V\n"
        "dump_modify d time yes format float %.12g\n")


def as_people_save(text):
    return b"\xef\xbb\xbf" + text.replace(b" ", b"\t").replace(b"\n", b"\r\n\r\n# note\r\n")


class DumpTest(PackageTest):
    def assert_same(self, found, known, names, atol=1e-6):
        for name in names.split():
            assert_allclose(found[name], known[name], atol=atol, err_msg=name)

    def test_every_kind_of_file_gives_the_same_cells(self):
        self.lmp(sheet("p", "packing random 3") + DUMP + """
dump v all cardiac/vtk 100 a.pvd V
dump m all custom 100 b.*.dump mol id xs ys zs diameter c_V
dump_modify m format float %.12g
run 100
write_cells a.cells""")
        known = cardiac.read_dump(self.folder / "a.pvd")[-1]
        self.assertEqual((known.step, known.ms), (100, 1))
        self.assertGreater(np.ptp(known["V"]), 20)
        for found in (cardiac.read_dump(self.folder / "a.dump")[-1],
                      cardiac.read_dump(self.folder / "b.*.dump")[-1],
                      cardiac.read_cells(self.folder / "a.cells")):
            self.assertEqual(found.step, 100)
            found["x"], known["x"] = found["x"] % 600, known["x"] % 600
            self.assert_same(found, known, "id x y z radius length axis_x axis_y V")

    def test_a_cell_across_a_periodic_boundary_is_whole(self):
        self.lmp(sheet("p") + "displace_atoms all move 40 0 0\n" + DUMP + "run 0")
        cells = cardiac.read_dump(self.folder / "a.dump")[0]
        assert_allclose(cells["length"], 100, 1e-6)
        assert_allclose(cells["x"] % 100, 90)

    def test_pieces_of_ranks_are_joined(self):
        if "MPI STUBS" in self.lmp("", "-h"):
            self.skipTest("this build has no MPI")
        (self.folder / "in").write_text(
            sheet() + DUMP + "dump p all custom 100 p.%.dump id mol x y z radius c_V\n"
            "dump v all cardiac/vtk 100 a.pvd V\nrun 200")
        subprocess.run(["mpirun", "-np", "3", LMP, "-in", "in", "-screen", "none"], check=True,
                       cwd=self.folder)
        for name in ("p.%.dump", "a.pvd"):
            frames = cardiac.read_dump(self.folder / name)
            self.assertEqual(frames.steps, [0, 100, 200])
            self.assert_same(frames[2], cardiac.read_dump(self.folder / "a.dump")[2],
                             "id x y length V", 1e-3)
        piece = self.folder / "p.1.dump"
        piece.write_bytes(piece.read_bytes()[:-50])
        with self.assertWarns(CutOffWarning):
            self.assertEqual(cardiac.read_dump(self.folder / "p.%.dump").steps, [0, 100])
        with self.assertRaisesRegex(CardiacError, "not one dump"):
            cardiac.read_dump([self.folder / "a.dump", self.folder / "p.0.dump"])[0]

    @unittest.skipUnless(find_spec("vtkmodules"), "it needs VTK (Debian: python3-vtk9)")
    def test_dump_vtk(self):
        if "VTK" not in self.lmp("", "-h").split():
            self.skipTest("this build has no VTK")
        self.lmp(sheet() + DUMP + "".join(
            f"dump {kind} all vtk 100 a.*.{kind} id mol radius c_V\n" for kind in ("vtp", "vtu"))
            + "run 200")
        for kind in ("vtp", "vtu"):
            self.assert_same(cardiac.read_dump(self.folder / f"a.*.{kind}")[-1],
                             cardiac.read_dump(self.folder / "a.dump")[-1], "id x y length V", 1e-3)
        last = self.folder / "a.200.vtp"
        last.write_bytes(last.read_bytes()[:-50])
        with self.assertWarns(CutOffWarning):
            self.assertEqual(cardiac.read_dump(self.folder / "a.*.vtp").steps, [0, 100])

    def test_a_dump_that_is_cut_anywhere_gives_its_whole_frames(self):
        self.lmp(sheet() + DUMP + "run 200")
        text, cut = (self.folder / "a.dump").read_bytes(), self.folder / "cut.dump"
        ends = [text.index(b"ITEM: TIME\n", 1), text.rindex(b"ITEM: TIME\n"), len(text)]
        known = list(cardiac.read_dump(self.folder / "a.dump"))
        for size in [*range(ends[0] + 1, ends[0] + 260), ends[1] - 1, ends[2] - 1,
                     *random.Random(1).sample(range(ends[0], ends[2]), 40)]:
            for appended in (b"", text[ends[1]:]):  # by a run that was continued
                cut.write_bytes(text[:size] + appended)
                with self.assertWarns(CutOffWarning, msg=size):
                    frames = cardiac.read_dump(cut)
                whole = [n for n in range(3) if ends[n] <= size] + [2] * bool(appended)
                self.assertEqual([frame.time for frame in frames], [known[n].time for n in whole])
                assert_array_equal(frames[-1]["V"], known[whole[-1]]["V"])

    def test_saved_forms_and_any_size_of_chunk(self):
        self.lmp(sheet() + DUMP + "run 200")
        text = (self.folder / "a.dump").read_bytes()
        (self.folder / "saved.dump").write_bytes(as_people_save(text))
        (self.folder / "a.dump.gz").write_bytes(gzip.compress(text))
        known = cardiac.read_dump(self.folder / "a.dump")[1]
        for name in ("a.dump", "saved.dump", "a.dump.gz"):
            for chunk in (7, 1000, 1 << 20):
                with mock.patch("cardiac.read.text_dump.CHUNK", chunk):
                    self.assert_same(cardiac.read_dump(self.folder / name)[1], known, "id x V", 0)

    def test_damage_is_located(self):
        self.lmp(sheet() + DUMP + "run 0")
        lines = (self.folder / "a.dump").read_text().splitlines(keepends=True)
        for line, cause in (("1 1 2,5 0 0 8 0\n", "line 21: '2,5' is not a number"),
                            ("1 1 0\n", "line 21: it has 3 values, where 7"),
                            ("\n", "step 0 has 323 rows, and its heading says 324")):
            (self.folder / "b.dump").write_text("".join([*lines[:20], line, *lines[21:]]))
            with self.assertRaisesRegex(CardiacError, cause):
                cardiac.read_dump(self.folder / "b.dump", ["x"])[0]

    def test_random_damage_is_read_or_refused(self):
        self.lmp(sheet() + DUMP + "dump v all cardiac/vtk 100 a.pvd V\nfix t all ave/time 10 1 10 "
                 "c_thermo_temp file a.txt\nrun 100\nwrite_cells a.cells")
        draw, outcomes = random.Random(2), set()
        for name, read in (("a.dump", lambda path: list(cardiac.read_dump(path))),
                           ("a/0.0.vtu", lambda path: list(cardiac.read_dump(path))),
                           ("a.cells", cardiac.read_cells), ("a.txt", cardiac.read_trace)):
            path = self.folder / name
            text = path.read_bytes()
            for _ in range(200):
                at = draw.randrange(min(len(text), draw.choice([300, 2000, 10**6])))
                junk = draw.choice([b"", b"-", b"\n", b"nan ", b"\xff", b"9" * 12, b" 1 "])
                path.write_bytes(text[:at] + junk + text[at + draw.randrange(9):])
                with warnings.catch_warnings(), self.subTest(name, at=at, junk=junk):
                    warnings.simplefilter("ignore")
                    try:
                        outcomes.add(bool(read(path)))
                    except CardiacError as error:
                        outcomes.add("refused")
                        self.assertIn(path.name, str(error))
        self.assertLessEqual({True, "refused"}, outcomes)

    def test_junctions_and_names_from_the_deck(self):
        deck = sheet() + """compute gaps all cardiac/local junctions cell1 cell2 &
  conductance voltage
dump j all local 100 gaps.dump c_gaps[*]
dump_modify j format float %.12g
dump d all custom 100 a.dump id mol c_state[*] f_act[1]
run 200"""
        self.lmp(deck)
        (self.folder / "in").write_text(deck)
        names = cardiac.read_names(self.folder / "in")
        gaps = cardiac.read_junctions(self.folder / "gaps.dump", names)[-1]
        cells = cardiac.read_dump(self.folder / "a.dump", names=names)[-1]
        self.assertEqual(set(cells), {"id", "mol", "V", "Cai", "activation"})
        assert_array_equal(gaps["conductance"], [200] * 60)
        assert_allclose(gaps["voltage"],
                        cells["V"][gaps["cell2"] - 1] - cells["V"][gaps["cell1"] - 1], atol=1e-3)
        with self.assertRaisesRegex(KeyError, "no column 'Nai'. The columns are: .* V Cai"):
            cells["Nai"]


class CellFileTest(PackageTest):
    def test_every_stored_sample(self):
        samples = sorted(DATA.glob("*.cells"))
        self.assertGreater(len(samples), 5)
        for path in samples:
            lines = [line.split() for line in path.read_text().splitlines()]
            (self.folder / "saved").write_bytes(as_people_save(path.read_bytes()))
            for file in (path, self.folder / "saved"):
                cells, contacts = cardiac.read_cells(file), cardiac.read_contacts(file)
                self.assertEqual(sorted(int(w[1]) for w in lines if w[:1] == ["cell"]),
                                 list(cells["id"]))
                self.assertEqual(contacts.rows, sum(w[:1] == ["contact"] for w in lines))
                self.assertTrue(cells["group:all"].all())
                assert_allclose(sum(cells[f"axis_{axis}"]**2 for axis in "xyz"), 1)
        cells = cardiac.read_cells(DATA / "version-3.cells")
        self.assertEqual([list(cells["id"][cells[f"group:{name}"]]) for name in ("site#1", "50%")],
                         [[], [4]])

    def test_one_that_is_cut_off(self):
        text = (DATA / "version-2.cells").read_text()
        (self.folder / "cut").write_text(text[:text.index("cell 4 ") + 200])
        with self.assertWarns(CutOffWarning):
            cells = cardiac.read_cells(self.folder / "cut")
        assert_array_equal(cells["V"], cardiac.read_cells(DATA / "version-2.cells")["V"][:3])


class TraceTest(PackageTest):
    def test_beats_of_a_sawtooth(self):
        starts, lengths = [10, 400, 700, 1200], [300, 200, 250, 280]
        time = np.arange(0, 1400, 0.25)
        voltage = -80 + sum(np.interp(time, [start, start + 1, start + 1 + length], [0, 100, 0])
                            for start, length in zip(starts, lengths))
        found = cardiac.beats(time, voltage)
        assert_allclose(found["activation"], np.add(starts, 0.4))
        assert_allclose(found["upstroke"], 100)
        assert_allclose(found["apd50"], 0.6 + 0.5 * np.array(lengths))
        assert_allclose(found["apd90"], [270.6, 180.6, 225.6, np.nan])
        assert_allclose(cardiac.restitution(time, voltage).stack("interval", "apd90"),
                        [[119.4, 180.6], [119.4, 225.6]])
        self.assertEqual(cardiac.beats(time, 0 * time - 80).rows, 0)

    def test_beats_are_those_of_the_fix_and_of_myokit(self):
        self.lmp("""
units micro
atom_style cardiac
region box block -100 100 -100 100 -100 100
create_box 1 box
create_cells 1 single 0 0 0
fix cell all cardiac/cell atrial.cell courtemanche
fix pace all cardiac/stimulus 2000 50000 2000 period 450000
fix act all cardiac/activation
compute V all cardiac/atom V
compute mean all reduce ave c_V f_act[*]
variable ms equal time/1000
fix trace all ave/time 5 1 5 v_ms c_mean[*] file a.txt format " %.10g"
timestep 4
run 230000""")
        (self.folder / "saved").write_bytes(as_people_save((self.folder / "a.txt").read_bytes()))
        for name in ("a.txt", "saved"):
            trace = cardiac.read_trace(self.folder / name)
            found = cardiac.beats(trace["ms"], trace["c_mean[1]"])
            assert_allclose(found["apd90"][0], 306.93, 2e-3)
            assert_allclose(found.stack("activation", "apd90", "apd50", "cycle")[1],
                            [trace[f"c_mean[{n}]"][-1] / 1000 for n in range(2, 6)], atol=0.02)
