# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""platelet-stokes and platelet-train as users run them, and the files that they read."""
import contextlib
import io
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import numpy as np

from cardiac.resistance import stokes_command, train_command
from cardiac.resistance.data_file import read_data
from cardiac.resistance.network_file import read_network
from cardiac.resistance.stokes import RESOLUTIONS
from cardiac.resistance.text import InputError
from test_resistance_solver import LOPSIDED, reference

ROOT = Path(__file__).resolve().parents[2]
UNSEEN = ROOT / "tests/data/platelet/unseen_shapes.txt"
NETWORK = ROOT / "potentials/platelet.net"
COMMANDS = {"stokes": stokes_command, "train": train_command}
SAMPLE = ("sample", 4, 9, "--no-corners")
QUICK = ("--iterations", 30, "--widths", 8)
HEADER = "version 1\ncolumns Lx Ly Lz alpha_top alpha_bot Kx Ky Qz Cz Gx Gy Hz\n"
ROW = "3 0.5 3 1 1 18.2 24.3 37.4 0 0 0 35.4\n"


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.output = self.folder / "output"

    def start(self, tool, *arguments, **options):
        """The launcher, from a folder outside the checkout."""
        process = subprocess.Popen([ROOT / f"tools/platelet-{tool}", *map(str, arguments)],
                                   cwd=self.folder, text=True, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, **options)
        self.addCleanup(process.kill)
        return process

    def launch(self, tool, *arguments):
        process = self.start(tool, *arguments)
        printed, complaints = process.communicate()
        self.assertEqual(process.returncode, 0, complaints)
        return printed

    def call(self, tool, *arguments):
        """In this process, which is faster. Returns all that the user would see, and success."""
        printed = io.StringIO()
        with mock.patch("sys.argv", [tool, *map(str, arguments)]), mock.patch("signal.signal"), \
                contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            try:
                COMMANDS[tool].main()
            except SystemExit as exit:
                return f"{printed.getvalue()}{exit.code}", False
        return printed.getvalue(), True

    def succeed(self, tool, *arguments):
        printed, success = self.call(tool, *arguments)
        self.assertTrue(success, printed)
        return printed

    def assert_refused(self, cause, tool, *arguments):
        with self.subTest(cause):
            printed, success = self.call(tool, *arguments)
            self.assertFalse(success)
            self.assertIn(cause, printed)

    def write(self, text, encoding="utf-8"):
        path = self.folder / "input"
        path.write_bytes(text.encode(encoding))
        return path


class ShapeCommand(CommandTest):
    def test_prints_the_coefficients_and_the_motion(self):
        lines = self.launch("stokes", "shape", *LOPSIDED).splitlines()
        printed = dict(line.split()[:2] for line in lines if not line.startswith("#"))
        self.assertEqual(len(printed), 20)
        for name, value in reference(LOPSIDED).items():
            np.testing.assert_allclose(float(printed[name]), value, 2e-5, 1e-5, err_msg=name)

    def test_bad_shapes(self):
        for cause, shape in {"Ly must be between": "3 -0.5 3 1 1", "not nan": "nan 1 3 1 1",
                             "alpha_bot must be between": "3 1 3 1 0", "required": "3 1 3 1",
                             "within a factor of 100": "3 0.01 3 1 1",
                             "invalid float value: 'x'": "3 1 x 1 1"}.items():
            self.assert_refused(cause, "stokes", "shape", *shape.split())

    def test_unconverged_result_is_refused(self):
        with mock.patch("cardiac.resistance.refinement.RESOLUTIONS", RESOLUTIONS[:2]):
            self.assert_refused("too extreme", "stokes", "shape", 1, 100, 30, 0.01, 10)


class SampleCommand(CommandTest):
    def whole_sample(self):
        path = self.folder / "whole"
        self.succeed("stokes", *SAMPLE, "-o", path)
        return path.read_text()

    def test_jobs_do_not_change_the_file(self):
        self.launch("stokes", *SAMPLE, "-o", "one")
        self.launch("stokes", *SAMPLE, "-o", "two", "--jobs", 2)
        self.assertEqual((self.folder / "one").read_text(), (self.folder / "two").read_text())
        self.assertEqual(len(read_data(self.folder / "two")["Kx"]), 4)

    def test_continues_after_a_torn_row(self):
        whole = self.whole_sample()
        self.output.write_text(whole[:-120])
        self.assertIn("2 of 4", self.succeed("stokes", *SAMPLE, "-o", self.output))
        self.assertEqual(self.output.read_text(), whole)

    def test_interruption_keeps_whole_rows_and_a_second_writer_is_refused(self):
        long_sample = ("sample", 1000, 9, "--no-corners", "-o", self.output)
        process = self.start("stokes", *long_sample, "--jobs", 2)
        while not self.output.exists() or self.output.read_text().count("\n") < 7:
            self.assertIsNone(process.poll())
            time.sleep(0.02)
        self.assert_refused("another run is writing", "stokes", *long_sample)
        process.send_signal(signal.SIGTERM)
        complaints = process.communicate(timeout=60)[1]
        self.assertIn("interrupted", complaints)
        self.assertNotIn("Traceback", complaints)
        rows = len(read_data(self.output)["Kx"])
        self.assertIn(f"{rows} of {rows + 1}", self.succeed("stokes", "sample", rows + 1,
                                                            *long_sample[2:]))

    def test_full_disk_leaves_whole_rows(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

        process = self.start("stokes", *SAMPLE, "-o", self.output, preexec_fn=limit_file_size)
        self.assertIn(f"{self.output}: File too large", process.communicate()[1])
        self.assertEqual(process.returncode, 1)
        self.assertTrue(self.output.read_text().endswith("\n"))
        self.assertGreater(len(read_data(self.output)["Kx"]), 0)

    def test_other_content_is_kept(self):
        whole = self.whole_sample()
        last_row = whole.splitlines(keepends=True)[-1]
        for cause, text in {":1: the file exists": "notes\n",
                            ":9: this row": whole.replace(last_row, ROW),
                            ":10: the file has 5 rows": whole + ROW}.items():
            self.assert_refused(cause, "stokes", *SAMPLE, "-o", self.write(text))
            self.assertEqual((self.folder / "input").read_text(), text)

    def test_unwritable_output_is_refused_before_the_work(self):
        with mock.patch("cardiac.resistance.sampling.resistance") as solver:
            self.assert_refused("no/out: No such", "stokes", *SAMPLE, "-o", self.folder / "no/out")
            self.assert_refused("regular file", "stokes", *SAMPLE, "-o", self.folder)
        solver.assert_not_called()

    def test_bad_arguments(self):
        for cause, words in {"N: must be a whole number from 0 to 100000": "1.5 1",
                             "SEED: must be": "1 -1", "--jobs: must be": "1 1 --jobs 0",
                             "--faces: must be a number": "1 1 --faces nan"}.items():
            self.assert_refused(cause, "stokes", "sample", *words.split(), "-o", self.output)


class TrainCommand(CommandTest):
    def test_seed_decides_the_file(self):
        for name, seed in ("a", 5), ("b", 5), ("c", 6):
            self.launch("train", UNSEEN, "-o", name, "--seed", seed, *QUICK)
        a, b, c = (self.folder / name for name in "abc")
        self.assertEqual(a.read_bytes(), b.read_bytes())
        self.assertFalse(np.allclose(*(read_network(path)[0].layers[0].rows for path in (a, c))))

    def test_range_is_that_of_the_data(self):
        rows = [line for line in UNSEEN.read_text().splitlines(keepends=True)
                if line[0].isdigit() and 0.3 < float(line.split()[1]) < 0.8]
        data = self.write(HEADER + "".join(rows))
        self.succeed("train", data, "-o", self.output, *QUICK)
        network, thickness = read_network(self.output)[0], read_data(data)["Ly"]
        self.assertEqual((network.lower.Ly, network.upper.Ly), (thickness.min(), thickness.max()))
        self.assertIn("outside the network's range",
                      self.succeed("train", UNSEEN, "--check", self.output))

    def test_check_measures_the_error(self):
        spheroid = self.write(HEADER + ROW.replace("18.2", "20"))  # Kx is really 18.2165
        self.assertRegex(self.succeed("train", spheroid, "--check", NETWORK), r"error Kx 8\.9")

    def test_unusable_data(self):
        symmetric = "".join(ROW.replace("0.5", f"0.{digits}") for digits in range(30, 50))
        for cause, rows in {"input: training needs at least 10": ROW * 20,
                            "input: C and G cannot be learned": symmetric}.items():
            self.assert_refused(cause, "train", self.write(HEADER + rows), "-o", self.output)
        self.assert_refused("absent: No such", "train", self.folder / "absent", "-o", self.output)
        self.assertFalse(self.output.exists())

    def test_bad_output_is_refused_before_the_work(self):
        data = self.write(UNSEEN.read_text())
        with mock.patch("cardiac.resistance.train_command.train") as trainer:
            for cause, path in {"no/net: No such": self.folder / "no/net",
                                "regular file": self.folder, "its own data": data}.items():
                self.assert_refused(cause, "train", data, "-o", path)
        trainer.assert_not_called()

    def test_interruption_keeps_the_old_network(self):
        self.output.write_text("old")
        with mock.patch("cardiac.resistance.train_command.train", side_effect=KeyboardInterrupt):
            self.assert_refused("interrupted", "train", UNSEEN, "-o", self.output)
        self.assertEqual(self.output.read_text(), "old")
        self.assertEqual(list(self.folder.iterdir()), [self.output])


class Files(CommandTest):
    def test_untidy_data_read_like_clean_data(self):
        clean = HEADER + ROW
        expected = read_data(self.write(clean))
        reordered = ("version 1\ncolumns Hz note Lx Ly Lz alpha_top alpha_bot Kx Ky Qz Cz Gx Gy\n"
                     "35.4 disc 3 0.5 3 1 1 18.2 24.3 37.4 0 0 0\n")
        for text, encoding in [(clean.replace("\n", "\r\n"), "utf-8-sig"), (clean, "utf-16"),
                               (clean.replace(" ", "\t").rstrip(), "utf-8"), (reordered, "utf-8"),
                               (clean.replace("\n", " # \xb5m\n\n  "), "latin-1"),
                               ("\ufeff" + clean, "utf-16-be"),
                               ("\xef\xbb\xbf" + clean + "# \xb5m\n", "latin-1"),
                               ("# coding: cp500\n" + clean, "ascii"),
                               ("# \u8840\u5c0f\u677f\u3001\n" + clean, "cp932"),
                               (clean + "# \u0434\u0438\u0441\u043a\u2026 1\n", "cp1251")]:
            self.assertEqual(read_data(self.write(text, encoding)), expected)

    def test_damaged_data(self):
        for cause, text in {
                ":1: expected 'version 1', found the end": "",
                ":1: version 2 is unknown": HEADER.replace("1", "2"),
                ":2: expected 'columns": "version 1\n" + ROW,
                ":2: column Gy is missing": HEADER.replace(" Gy", ""),
                ":2: column Kx is repeated": HEADER.replace("Ky", "Kx"),
                ":2: no row follows": HEADER,
                ":4: expected 12 numbers": HEADER + ROW + ROW[:20],
                ":3: Ly must be a finite number, not '0,5'": HEADER + ROW.replace("0.5", "0,5"),
                ":3: Hz must be a finite number": HEADER + ROW.replace("35.4", "nan"),
                ":3: Ky must be positive": HEADER + ROW.replace("24.3", "-1"),
                ":3: Qz is 1e+300": HEADER + ROW.replace("37.4", "1e300"),
                ":3: Kx Qz must exceed": HEADER + ROW.replace("0 0 0", "30 0 0"),
                ":3: the coefficients give B = 1.0": HEADER + ROW.replace("35.4", "38")}.items():
            self.assert_refused("input" + cause, "train", self.write(text), "-o", self.output)

    def test_oversized_file(self):
        with mock.patch("cardiac.resistance.text.MAX_BYTES", 100):
            self.assertRaisesRegex(InputError, "larger than the limit", read_data, UNSEEN)

    def test_damaged_network(self):
        text = NETWORK.read_text()
        for cause, damaged in {
                "expected a bias and": text[:len(text) // 2].rpartition("\n")[0],
                "expected 'end'": text.removesuffix("end\n"),
                "expected nothing after": text + "layer",
                "MIN must be positive": text.replace("Lx 2.5", "Lx 4.5"),
                "expected 'input S MEAN": text.replace("input S", "input T"),
                "expected 'layer 5 NOUT": text.replace("layer 5", "layer 6"),
                "NOUT must be": text.replace("layer 5 ", "layer 5 99"),
                "tanh or linear, not 'relu'": text.replace("tanh", "relu")}.items():
            with self.assertRaisesRegex(InputError, rf"input:\d+: .*{cause}"):
                read_network(self.write(damaged))
