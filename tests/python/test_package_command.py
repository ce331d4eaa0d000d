# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The command cardiac, and what its pictures show."""
import numpy as np
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from numpy.testing import assert_allclose
from package_support import PackageTest, pixels, sheet
from PIL import Image

from cardiac import Frame
from cardiac.draw import Colouring, View, picture
from cardiac.draw.raster import rasterise
from cardiac.draw.shapes import Rods

RUN = """
dump d all custom 100 a.dump id mol x y z radius c_V c_state[2] f_act[1]
dump v all cardiac/vtk 100 a.pvd V
compute mean all reduce ave c_V
compute egm all cardiac/electrogram point 300 50 100 point 500 50 100
variable ms equal time/1000
fix t all ave/time 10 1 10 v_ms c_mean c_egm[*] file a.txt
run 1000
write_cells a.cells
"""


def frame(units="micro", triangles=None, **columns):
    return Frame({name: np.array(values, float) for name, values in columns.items()}, units=units,
                 triangles=triangles)


class Shown:
    def __init__(self, *arguments, **settings):
        self.figure = picture(*arguments, **settings)
        canvas = FigureCanvasAgg(self.figure)
        canvas.draw()
        self.pixels = np.asarray(canvas.buffer_rgba())[::-1, :, :3] / 255

    def at(self, x, y):
        column, row = self.figure.axes[0].transData.transform((x, y)).astype(int)
        return self.pixels[row, column]


def viridis(share):
    return colormaps["viridis"](float(share))[:3]


class PictureTest(PackageTest):
    def test_a_rod_covers_its_area(self):
        draw = np.random.default_rng(1)
        for _ in range(20):
            half, radius = draw.uniform(-60, 60, (1, 3)), draw.uniform(10, 30, 1)
            owner, _ = rasterise(Rods(np.full((1, 3), 100.0), half, radius), (200, 210))
            assert_allclose((owner == 0).sum(),
                            np.pi * radius**2 + 4 * radius * np.hypot(*half[0, :2]), 0.02)

    def test_cells_have_their_place_shape_and_colour_in_either_unit(self):
        for units, um in (("micro", 1), ("si", 1e-6)):
            shown = Shown(frame(units, x=[0, 200 * um], y=[0, 50 * um], radius=[8 * um] * 2,
                                length=[100 * um] * 2, angle=[0, 90], c_Cai=[1e-4, 9e-4]),
                          Colouring("Cai", limits=(0, 1)))
            assert_allclose(shown.at(0.04, 0), colormaps["magma"](0.1)[:3], atol=0.02)
            assert_allclose(shown.at(0.2, 0.09), colormaps["magma"](0.9)[:3], atol=0.02)
            assert_allclose([shown.at(0.053, 0), shown.at(0, 0.011), shown.at(0.18, 0.05)], 1)
            self.assertEqual(shown.figure.axes[1].get_ylabel(), "Calcium (µM)")

    def test_the_nearer_cell_hides_the_farther(self):
        cells = frame(x=[0, 0], y=[0, 0], z=[0, 100], radius=[8, 8], value=[0, 1])
        for elevation, value in ((90, 1), (-90, 0)):
            shown = Shown(cells, Colouring("value"), View(-90, elevation))
            assert_allclose(shown.at(0, 0), viridis(value), atol=0.02)

    def test_isochrones_lie_at_their_times(self):
        x, y = (grid.ravel() for grid in np.meshgrid(np.arange(0, 1000, 10), np.arange(0, 500, 10)))
        first = np.flatnonzero((x < 990) & (y < 490))
        mesh = np.vstack([first[:, None] + [0, 1, 100], first[:, None] + [1, 101, 100]])
        for shape in ({"radius": 0 * x + 8}, {"triangles": mesh}):
            wave = frame(x=x, y=y, time=np.where(y > 400, -1, 10 * (x + 5)), **shape)
            shown = Shown(wave, Colouring("time", isochrones=2.5))

            def light(middle):
                return min(shown.at(at, 0.2).sum() for at in middle + np.linspace(-2e-3, 2e-3, 9))

            self.assertLess(light(0.495), 0.7 * min(light(0.47), light(0.52)))
            assert_allclose(shown.at(0.5, 0.45), 0.75, atol=0.05)  # grey: it never activated

    def test_a_platelet_has_its_outline(self):
        shown = Shown(frame(x=[0], y=[0], phi=[np.pi / 4], Lx=[4], Ly=[1]))
        self.assertLess(shown.at(1.2e-3, 1.2e-3).min(), 0.5)
        assert_allclose(shown.at(-0.6e-3, 0.6e-3), 1)

    def test_a_platelet_from_the_side_is_an_ellipse(self):
        shown = Shown(frame(x=[0], y=[0], phi=[0], Lx=[4], Ly=[1], Lz=[3]), view=View(0, 0))
        self.assertLess(max(shown.at(0.45e-3, 0).min(), shown.at(0, 1.45e-3).min()), 0.5)
        assert_allclose([shown.at(0.55e-3, 0), shown.at(0, 1.55e-3), shown.at(4e-4, 1.2e-3)], 1)


class CommandTest(PackageTest):
    def setUp(self):
        super().setUp()
        (self.folder / "in").write_text(sheet() + RUN)
        self.lmp("", "-in", "in")

    def test_each_kind_of_file_gives_the_same_picture(self):
        pictures = []
        for name in ("a.pvd", "a.cells"):
            self.assertEqual(self.cardiac("plot", name, "--color", "V", "-o", "a.png").stderr, "")
            pictures.append(pixels(self.folder / "a.png"))
        assert_allclose(*pictures, atol=2)
        self.assertGreater(np.mean(np.ptp(pictures[0], axis=2) > 30), 0.2)

    def test_the_deck_gives_names_and_units(self):
        self.assertIn("give --deck",
                      self.cardiac("plot", "a.dump", "--color", "c_state[2]", "-o", "a.svg").stderr)
        for command, label in ((("plot", "--color", "c_state[2]"), "Calcium (µM)"),
                               (("activation",), "Activation time (ms)"),
                               (("plot", "--color", "V", "--label", r"$\oops"), r"$\oops")):
            self.cardiac(*command, "a.dump", "--deck", "in", "-o", "a.svg")
            self.assertIn(label, (self.folder / "a.svg").read_text())

    def test_a_movie_has_every_frame(self):
        self.cardiac("movie", "a.dump", "--color", "V", "--every", 2, "--size", 500, "-o", "a.gif")
        with Image.open(self.folder / "a.gif") as movie:
            self.assertEqual(movie.n_frames, 6)

    def test_long_work_shows_progress(self):
        done = self.attempt("movie", "a.dump", "--size", 400, "-o", "a.gif",
                            prelude="import cardiac.command.dumps as d; d.PATIENCE = 0")
        self.assertRegex(done.stderr, r"Drawing: 100%.*11/11")

    def test_traces(self):
        for command, label in ((("trace", "--deck", "in"), "Membrane potential (mV)"),
                               (("electrogram", "--columns", "c_egm[2]"), "c_egm[2] (mV)"),
                               (("loop", "--volume", "c_egm[1]", "--pressure", "mean"), "mmHg"),
                               (("ecg", "--columns", *["c_egm[1]"] * 12), "aVF")):
            self.cardiac(command[0], "a.txt", *command[1:], "-o", "a.svg")
            self.assertIn(label, (self.folder / "a.svg").read_text())
        table = self.cardiac("beats", "a.txt", "--deck", "in").stdout
        self.assertRegex(table, r"\n +\d\.\d+ +-81\.")

    def test_a_cut_off_dump_is_drawn_with_a_warning(self):
        text = (self.folder / "a.dump").read_text()
        (self.folder / "a.dump").write_text(text[:-500])
        self.assertRegex(self.cardiac("plot", "a.dump", "-o", "a.svg").stderr,
                         "warning: a.dump, line .*step 1000 is cut off")
        self.assertIn("Step 900", (self.folder / "a.svg").read_text())

    def test_bad_input_leaves_an_old_picture(self):
        (self.folder / "a.png").write_text("old")
        for cause, *arguments in (
                ("no column 'W'. The columns are: id mol x .* c_V", "a.dump", "--color", "W"),
                ("no column 'W'. The columns are: x .* V", "a.pvd", "--color", "W"),
                ("no file b.dump", "b.dump"), ("no text dump", "in"), ("directory", "a"),
                ("from 0 to 10", "a.dump", "--frame", 11), ("is of 100", "a.dump", "--step", 90),
                ("lower limit", "a.dump", "--color", "V", "--range", 1, 0),
                ("no colour map", "a.dump", "--color", "V", "--cmap", "x"),
                ("would be over", "a.dump", "--color", "f_act[1]", "--isochrones", 1e-6),
                ("--size", "a.dump", "--size", 10**6), ("--view", "a.dump", "--view", "nan", 0)):
            self.refused(cause, "plot", *arguments, "-o", "a.png")
        self.assertEqual((self.folder / "a.png").read_text(), "old")
        self.refused("no folder", "plot", "a.dump", "-o", "none/a.png")
        self.refused("must end in", "plot", "a.dump", "-o", "a.txt")
        self.refused("The examples are: cell", "example", "none")

    def test_a_missing_extra_is_named(self):
        hidden = "import sys; sys.modules.update(pyvista=None, imageio_ffmpeg=None, myokit=None)"
        for extra, *arguments in (("3d", "plot", "a.dump", "--pyvista", "-o", "a.png"),
                                  ("movie", "movie", "a.dump", "-o", "a.mp4"),
                                  ("cellml", "import-cellml", "--help")):
            self.refused(rf"pip install '\.\[{extra}\]'", *arguments, prelude=hidden)
