# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Cells keep a mesh's layers and links, and get its fields."""
import re

import numpy as np
from anatomy_support import COARSE, NODES, AnatomyTest, Part, block, sheet

LEFT = "x<2500"


class Filling(AnatomyTest):
    def islands(self, keywords=COARSE, gap=300):
        self.log = self.launch(self.filled(keywords, gap))
        self.assertIn("0 links lost, 0 invented" if "near" not in keywords else "Bonded", self.log)
        return int(re.search(r"(\d+) island", self.log)[1])

    def times(self, keywords, steps=2500, where=LEFT, more=""):
        return self.columns(self.filled(keywords) + self.paced(where) + more + f"\nrun {steps}",
                            "x y z c_state[2] f_act[1]")

    def test_layers_are_filled_alike_however_near(self):
        for height in (0, 100, 400):
            self.write(sheet(12000, 9000),
                       sheet(12000, 9000, degrees=90, tag=2).moved(0, 0, height))
            self.assertEqual(self.islands(COARSE + " weld no"), 2)
            cells = [int(count) for count in re.findall(r"^ +[12] +(\d+) ", self.log, re.M)]
            self.assertAlmostEqual(cells[1] / cells[0], 1, delta=0.08)
        self.assertEqual(self.islands(COARSE + " links near"), 1)

    def test_nodes_at_one_place_are_a_cut_unless_welded(self):
        self.write(sheet(6000, 6000), sheet(6000, 6000).moved(6000, 0, 0))
        for keywords in (COARSE, NODES):
            self.assertEqual(self.islands(keywords), 2)
            self.assertIn("several nodes at each of 7 places", self.log)
            self.assertEqual(self.islands(keywords + " weld yes"), 1)

    def test_a_wave_goes_around_a_slit_narrower_than_a_cell(self):
        part = sheet(12000, 12000, 500)
        part.points[np.isclose(part.points[:, 0], 6500), 0] = 6030
        x, y, _ = part.middles().T
        part.tags = np.where((abs(x - 6015) < 15) & (y < 10000), 5, 1)
        self.write(part)
        for keywords in (COARSE, NODES):
            x, y, _, _, time = self.times(keywords + " tag 5 0")
            self.assertGreater(time[(x > 6100) & (y < 2000)].min(), 20000)

    def test_a_wave_passes_a_fold_and_a_neck(self):
        part = sheet(12000, 6000)
        beyond = part.points[:, 0] > 6000
        reach = part.points[beyond, 0] - 6000
        part.points[beyond] += np.outer(reach, (-1.98, 0, 0.2))
        self.write(part)
        self.assertGreater(self.times(COARSE, where="x<2500&&z<10")[-1].min(), 0)
        part = sheet(12000, 6000, degrees=90)
        part.points[:, 1] *= np.clip(abs(part.points[:, 0] - 6000) / 2000 - 0.5, 0.003, 1)
        self.write(part)
        self.assertEqual(self.islands(), 1)

    def test_a_wave_takes_both_branches_of_a_wall(self):
        fin = sheet(6000, 4000, 500, tag=2)
        fin.points, fin.fibres = fin.points[:, ::-1] + (6000, 0, 0), fin.fibres[:, ::-1]
        self.write(sheet(12000, 4000, 500), fin)
        for keywords in (COARSE, NODES):
            x, _, z, _, time = self.times(keywords + " weld yes", 1000)
            self.assertGreater(time.min(), 0)
            late = (time - (x + z - 2500) / 0.9)[x + z > 8000]
            self.assertLess(abs(late - 1000).max(), 3000)

    def test_tied_layers_may_coincide(self):
        self.write(sheet(6000, 4000), sheet(6000, 4000, tag=2),
                   lines=[(n, n + 35) for n in range(35)])
        for keywords in (COARSE, NODES):
            _, _, _, tag, time = self.times(keywords + " weld no", 600, "x<2500&&mol<=30")
            self.assertEqual((tag == 1).sum(), (tag == 2).sum())
            self.assertGreater(time.min(), 0)

    def test_a_plain_sheet_keeps_the_bonds_of_its_gap(self):
        self.write(sheet(9000, 6000))
        self.assertEqual(*(re.search("Bonded.*", self.launch(self.filled(COARSE + more, 150)))[0]
                           for more in ("", " links near")))

    def test_lines_carry_a_wave_between_sheets(self):
        one = sheet(6000, 6000)
        ends = np.flatnonzero(one.points[:, 0] == 6000)
        for lines in ([(ends[3], 49 + 3)], [(end, 49 + n) for n, end in enumerate(ends)]):
            self.write(one, one.moved(8000, 0, 0), lines=lines)
            for keywords in (COARSE, NODES, "length 400 radius 70 discs 4"):
                self.assertGreater(self.times(keywords, 1800)[-1].min(), 0, (keywords, lines))
        self.assertEqual(self.islands(COARSE + " tag 9 0"), 2)

    def test_a_cable_of_lines_conducts_at_the_velocity(self):
        one = sheet(6000, 6000)
        path = [45, *range(98, 98 + 19), 52]
        self.write(one, one.moved(16000, 0, 0), lines=list(zip(path, path[1:])),
                   more_points=[(6500 + 500 * n, 3000, 0) for n in range(19)])
        for keywords in (COARSE, NODES):
            x, _, _, tag, time = self.times(keywords)
            self.assertGreater(time.min(), 0, keywords)
            cable = (tag == 9) & (abs(x - 11000) < 2600)
            self.assertAlmostEqual(np.polyfit(time[cable], x[cable], 1)[0], 0.9, delta=0.03)

    def test_volumes_keep_apart(self):
        one = block((4000, 3000, 1000), 1000)
        self.write(one, one.moved(0, 0, 1020))
        self.assertEqual([self.islands(COARSE), self.islands(NODES)], [2, 2])

    def test_a_node_is_a_cell_and_an_edge_a_junction(self):
        part = sheet(5000, 4000, jitter=0.3)
        self.write(part)
        number, *place = self.columns(
            self.filled(NODES) + self.paced(LEFT) + "compute j all cardiac/local junctions cell1 "
            "cell2\nrun 0\nwrite_dump all local pairs c_j[*] modify header no", "mol x y z")
        np.testing.assert_allclose(np.transpose(place), self.points[number.astype(int) - 1],
                                   atol=1e-3)
        edges = {tuple(sorted(nodes[[n, n - 1]] + 1)) for nodes in part.elements for n in range(3)}
        self.assertEqual(set(map(tuple, np.loadtxt(self.folder / "pairs"))), edges)

    def test_ranks_restarts_and_new_ids_change_nothing(self):
        low = sheet(9000, 5000, wobble=8)
        self.write(low, sheet(9000, 5000, degrees=60, tag=2).moved(0, 0, 100),
                   lines=[(n, n + len(low.points)) for n in range(len(low.points))])
        for keywords in (COARSE, NODES):
            start, styles = self.filled(keywords + " tag 2 2"), self.paced(LEFT)
            whole = self.columns(start + styles + "run 700", "f_act[1]")
            self.launch(start + styles + "run 300\nwrite_restart half\nwrite_cells cells", 2)
            again = styles.replace("group lit variable lit", "")
            bare = start[:start.index("create_cells")]
            renamed = start.replace("create_contacts", "variable new atom 9000-mol\n"
                                    "set group all mol v_new\ncreate_contacts")
            for deck in ("read_restart half\n" + again + "run 400",
                         bare + "read_cells cells\n" + again + "run 400"):
                np.testing.assert_allclose(np.sort(self.columns(deck, "f_act[1]", 2)),
                                           np.sort(whole), 1e-7)
            np.testing.assert_allclose(self.columns(renamed + styles + "run 700", "f_act[1]", 2),
                                       whole, 1e-6)


class Fields(AnatomyTest):
    def setUp(self):
        super().setUp()
        low = sheet(9000, 6000)
        low.points[:, 2] = 400 * np.sin(low.points[:, 0] / 1500)
        high = Part(low.points + (0, 0, 60), low.elements, low.fibres, 2)
        self.write(low, high)
        self.field = self.points[:, 0] + 1e5 * (np.arange(len(self.points)) >= len(low.points))
        np.savetxt(self.folder / "nodes.dat", self.field)
        self.read = "fix f all property/atom d_f\nread_field all d_f mesh file nodes.dat\n"

    def test_each_layer_gets_its_own_field_and_gives_it_back(self):
        for keywords, error in ((COARSE, 1000), (NODES, 1e-3)):
            x, tag, field = self.columns(
                self.filled(keywords) + self.read + self.paced(LEFT) + "run 0\n"
                "write_dump all cardiac/nodes back.dat mesh d_f", "x c_state[2] d_f", 2)
            np.testing.assert_allclose(field, x + 1e5 * (tag == 2), 0, 130)  # x is a disc's
            np.testing.assert_allclose(np.loadtxt(self.folder / "back.dat"), self.field, 0, error)

    def test_a_field_may_be_of_the_elements_or_in_a_vtk_file(self):
        np.savetxt(self.folder / "elements.dat", np.repeat([10, 20], 108))
        start = self.filled() + self.read + self.paced(LEFT) + "run 0\n"
        tag, field = self.columns(start + "read_field all d_f mesh file elements.dat",
                                  "c_state[2] d_f")
        np.testing.assert_array_equal(field, 10 * tag)
        self.launch(start.replace(COARSE, NODES) + "write_dump all cardiac/nodes out.vtu mesh d_f")
        np.testing.assert_allclose(
            self.columns(start + "set group all d_f 0\nread_field all d_f out.vtu array d_f",
                         "d_f"),
            self.columns(start, "d_f"), 1e-9)
        (self.folder / "short.dat").write_text("1\n2\n")
        self.assertIn("mesh's 140 nodes or its 216 elements",
                      self.launch(start + "read_field all d_f mesh file short.dat", 2))

    def test_an_igb_file_has_a_frame_for_each_time_and_can_go_on(self):
        dump = "dump v all cardiac/nodes 50 v.igb mesh V\n"
        self.launch(self.filled(NODES) + self.paced(LEFT) + dump + "run 100\nundump v\n" + dump
                    + "dump_modify v append yes\nrun 100\n"
                    "write_dump all cardiac/nodes v.dat mesh V")
        data = (self.folder / "v.igb").read_bytes()
        header = dict(word.split(":") for word in data[:1023].decode().split())
        self.assertEqual([header[key] for key in ("x", "t", "inc_t", "dim_t")],
                         ["140", "5", "1", "4"])
        frames = np.frombuffer(data, "<f4", offset=1024).reshape(5, 140)
        np.testing.assert_allclose(frames[0], -81.18, 1e-6)
        np.testing.assert_allclose(frames[-1], np.loadtxt(self.folder / "v.dat"), 1e-6)
