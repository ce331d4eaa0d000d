# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Electrograms, the twelve leads, and files for ParaView."""
import re
import unittest
from xml.etree import ElementTree

import numpy as np
from anatomy_support import NODES, AnatomyTest, block, sheet

LENGTH, WIDTH, WALL = 16000, 3840, 2000
ELECTRODES = {"RA": (-2e5, 0, 1e5), "LA": (2e5, 0, 1e5), "LL": (0, 3e4, -3e5),
              **{f"V{n}": (3e4 * n - 6e4, -1e5, 0) for n in range(1, 7)}}


def exact_field(voltage, point, sigma):
    """In mV, of a plane front in the wall, in blood. voltage(x) is its shape."""
    edges = np.linspace(0, LENGTH, 641)
    y, z = np.meshgrid((np.arange(48) + 0.5) * WIDTH / 48, (np.arange(24) - 11.5) * WALL / 24)
    x = (edges[1:] + edges[:-1])[:, None, None] / 2 - point[0]
    slopes = -x / (x**2 + (y - point[1])**2 + (z - point[2])**2)**1.5
    return -sigma / (4 * np.pi * 0.7) * WIDTH * WALL * np.diff(voltage(edges)) @ slopes.mean((1, 2))


class Electrograms(AnatomyTest):
    POINTS = [(9000, 1920, 2000), (9000, 1920, 4000), (11000, 1920, 2000)]

    def start(self, size):
        self.write(sheet(LENGTH, WIDTH, 320, wobble=3))
        if size == "nodes":
            return self.filled(f"{NODES} wall {WALL}")
        if size > 0:
            return self.filled(f"length {size} radius {size / 7.5} discs 4 wall {WALL}")
        return (self.filled().split("create_cells")[0]
                + f"region r block 0 {LENGTH} 0 {WIDTH} {size / 12.5} {-size / 12.5}\n"
                f"create_cells 1 region r fiber 0 length {-size} radius {-size / 12.5} wall {WALL}"
                "\ncreate_contacts all 1\n")

    def signals(self, size, more="", coupling="velocity 0.6 0.25"):
        a, b, c = (" ".join(map(str, point)) for point in self.POINTS)
        (self.folder / "places").write_text(f"\ufeff# mine\r\nnear {a}\r\n{b}\r\n\r\n{a}\t{c}")
        self.log = self.launch(
            self.start(size) + self.paced("x<2000", coupling, 10) + more
            + "compute egm all cardiac/electrogram file places\n"
            "fix out all ave/time 20 1 20 c_egm[*] file egm\nrun 2000")
        self.assertNotIn("ERROR", self.log)
        return np.loadtxt(self.folder / "egm").T[1:]

    def test_a_prescribed_front_has_its_exact_field(self):
        def front(place):
            return lambda x: -30 - 50 * np.tanh((x - place) / 700)
        clamp = "variable V atom 20-100/(1+exp((3000+0.5*time-x)/350))\n" \
                "fix hold all cardiac/clamp v_V\n"
        a, b, c = (np.array([exact_field(front(3000 + 100 * n), point, 0.2) for n in range(1, 101)])
                   for point in self.POINTS)
        for size in ("nodes", -400):
            found = self.signals(size, clamp, "velocity 0.6 0.25 sources 0.2 0.05")[:, 1:]
            for own, exact in zip(found, (a, b, a - c)):
                error = abs(own - exact).max() / np.ptp(exact)
                print(f"Cells {size}: within {100 * error:.1f}% of the exact field")
                self.assertLess(error, 0.02)

    def test_cells_of_any_size_agree(self):
        sizes = np.array([np.ptp(self.signals(size)[:, 25:], axis=1)
                          for size in (150, 600, "nodes", -200, -400)])
        print("Peak to peak, in mV:", sizes.round(2))
        np.testing.assert_allclose(sizes[:, :2] / sizes[0, :2], 1, atol=0.1)
        np.testing.assert_allclose(sizes[:, 2] / sizes[0, 2], 1, atol=0.13)  # bipolar, at 1 mm
        sigma = float(re.search(r"sources have (\S+) ", self.log)[1])
        self.assertAlmostEqual(sigma, 0.14 * (0.6 / 0.5)**2, delta=0.006)

    def test_a_volume_can_have_the_sources_of_its_tissue(self):
        wall = np.ptp(self.signals("nodes")[1, 25:])
        self.write(block((LENGTH, WIDTH, WALL), 480).moved(0, 0, -WALL / 2))
        self.launch(self.filled(NODES) + self.paced("x<2000", "velocity 0.6 0.25", 10)
                    + "compute egm all cardiac/electrogram file places sources tissue\n"
                    "fix out all ave/time 20 1 20 c_egm[2] file egm\nrun 2000")
        volume = np.ptp(np.loadtxt(self.folder / "egm")[25:, 1])
        self.assertAlmostEqual(volume / wall, 1, delta=0.06)


class TwelveLeads(AnatomyTest):
    def test_leads_follow_from_electrodes_or_from_their_fields(self):
        self.write(sheet(12000, 8000, degrees=20))
        places = np.array(list(ELECTRODES.values()))
        (self.folder / "places").write_text(
            "".join(f"{name} {x} {y} {z}\n" for name, (x, y, z) in ELECTRODES.items()))
        ohms = 1e6 / (4 * np.pi * 0.2 * np.linalg.norm(self.points[:, None] - places, axis=2))
        np.savetxt(self.folder / "fields", ohms, header=" ".join(ELECTRODES), comments="")
        log = self.launch(
            self.filled("length 900 radius 160 discs 4 wall 2000") + self.paced("x+y<4000")
            + "compute a all cardiac/ecg electrodes places\n"
            "compute b all cardiac/ecg leadfields mesh fields\n"
            "compute c all cardiac/electrogram file places conductivity 0.2\n"
            "fix out all ave/time 50 1 50 c_a[*] c_b[*] c_c[*] file leads format ' %.12g'\n"
            "run 500", 2)
        self.assertNotIn("ERROR", log)
        direct, carried, (ra, la, ll, *chest) = np.split(
            np.loadtxt(self.folder / "leads").T[1:], [12, 24])
        np.testing.assert_allclose(
            direct, [la - ra, ll - ra, ll - la, ra - (la + ll) / 2, la - (ra + ll) / 2,
                     ll - (ra + la) / 2, *(chest - (ra + la + ll) / 3)], atol=1e-10)
        np.testing.assert_allclose(carried, direct, atol=0.02 * abs(direct).max())
        self.assertGreater(direct[0, 5], 1e-4)  # the wave runs towards the left arm


class ParaView(AnatomyTest):
    def test_each_step_names_its_own_pieces(self):
        try:
            import meshio
        except ImportError:
            raise unittest.SkipTest("it needs meshio (Debian: python3-meshio)")
        self.write(sheet(12000, 4000))
        styles = self.paced("x<2500") + "dump out all cardiac/vtk 100 a&b.pvd V f_act[1]\n"
        self.launch(self.filled() + styles + "run 100\nwrite_restart half\nrun 200", 3)
        number, voltage = self.columns(
            "read_restart half\n" + styles.replace("group lit variable lit", "")
            + "dump_modify out append yes colname 2 <when>\ncompute V all cardiac/atom V\nrun 100",
            "mol c_V", 2)
        series = ElementTree.parse(self.folder / "a&b.pvd").findall(".//DataSet")
        self.assertEqual([entry.get("timestep") for entry in series], ["0", "2000", "4000"])
        for entry, ranks in zip(series, (3, 2, 2)):
            index = self.folder / entry.get("file")
            pieces = [meshio.read(index.parent / piece.get("Source"))
                      for piece in ElementTree.parse(index).findall(".//Piece")]
            self.assertEqual(len(pieces), ranks)
            self.assertEqual(sum(len(piece.cells[0]) for piece in pieces), len(number))
        ids, volts, _ = (np.concatenate([piece.point_data[name] for piece in pieces]).ravel()
                         for name in ("id", "V", "<when>"))
        np.testing.assert_allclose(volts[np.argsort(ids)], voltage, 1e-10)
