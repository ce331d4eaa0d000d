# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The built-in cases, their files and their failures, through the command line."""
import contextlib
import io
import subprocess

import numpy as np

from cardiac.navier_stokes import benchmark, options, run
from cardiac.navier_stokes.common import FlowError
from flow_support import MESHES, PROGRAM, FlowTest, figures, read_series


def flux(snapshot, x):
    """Through the grid line at x, by Simpson's rule, which is exact for the elements."""
    points = snapshot["Points"]
    line = np.flatnonzero(np.isclose(points[:, 0], x))
    line = line[points[line, 1].argsort()]
    y, u = points[line, 1], snapshot["velocity"][line, 0]
    return np.sum(np.diff(y[::2]) * (u[:-1:2] + 4 * u[1::2] + u[2::2]) / 6)


class Channel(FlowTest):
    def assert_poiseuille(self, snapshot, speed, viscosity):
        x, y, _ = snapshot["Points"].T
        self.assert_close(snapshot["velocity"], np.outer(speed * y * (2 - y), [1, 0, 0]), 1e-10)
        self.assert_close(snapshot["pressure"], 2 * viscosity * speed * (12 - x), 1e-8)

    def test_poiseuille_flow_is_exact_up_to_the_outlet(self):
        self.assertIn("mm, mg, s", self.solve("channel"))
        times, snapshots = read_series(self.folder / "channel.pvd")
        self.assert_close(times, 0.005 * np.arange(11), 1e-15)
        for snapshot in snapshots:
            self.assert_poiseuille(snapshot, speed=2.5, viscosity=3)

    def test_options_set_the_fluid_the_mesh_and_the_name(self):
        self.solve("channel", "--steady", "--speed", 7, "--viscosity", 0.5, "--refine", 1,
                   "--output", "a & b.pvd")
        times, (snapshot,) = read_series(self.folder / "a & b.pvd")
        self.assertEqual((times, len(snapshot["types"])), ([0], 4 * 48 * 8))
        self.assert_poiseuille(snapshot, speed=7, viscosity=0.5)

    def test_endless_ramp_and_the_last_snapshot(self):
        self.solve("channel", "--ramp", "--end", 1.75, "--dt", 0.25, "--every", 3)
        times, snapshots = read_series(self.folder / "channel.pvd")
        self.assertEqual(times, [0, 0.75, 1.5, 1.75])
        for time, snapshot in zip(times, snapshots):
            self.assertAlmostEqual(flux(snapshot, 12), 4 / 3 * 2.5 * time, places=9)

    def test_ramp_that_ends_settles_to_poiseuille_flow(self):
        self.solve("channel", "--ramp", 0.5, "--steps", 40, "--dt", 0.25, "--theta", 1)
        _, snapshots = read_series(self.folder / "channel.pvd")
        self.assertAlmostEqual(flux(snapshots[1], 12), 4 / 3 * 1.25, places=9)
        self.assert_poiseuille(snapshots[-1], speed=2.5, viscosity=3)


class Stenosis(FlowTest):
    def test_developed_flow_on_shared_curved_cells(self):
        self.solve("stenosis")
        times, snapshots = read_series(self.folder / "stenosis.pvd")
        self.assert_close(times, 0.005 * np.arange(11), 1e-15)
        last = snapshots[-1]
        self.assert_close(last["velocity"], snapshots[0]["velocity"], 1e-7)
        self.assertAlmostEqual(flux(last, 12), 10 / 3, places=9)
        self.assertAlmostEqual(flux(last, 6), 10 / 3, places=3)
        # Lubrication theory gives 2.5 / 0.75 in the throat.
        self.assertAlmostEqual(last["velocity"][:, 0].max(), 10 / 3, delta=0.1)

        self.assertEqual((set(last["types"]), set(np.diff(last["offsets"]))), ({28}, {9}))
        self.assertEqual(len(last["Points"]), (2 * 96 + 1) * (2 * 16 + 1))
        x, y, _ = last["Points"].T
        on_bump = (abs(x - 6) < 1.5) & (y < 1) & ~last["velocity"].any(axis=1)
        self.assertEqual(on_bump.sum(), 47)
        self.assert_close(y[on_bump], 0.25 * (1 + np.cos(np.pi * (x[on_bump] - 6) / 1.5)), 1e-14)


class Cylinder(FlowTest):
    def test_steady_benchmark_lies_in_the_published_intervals(self):
        printed = figures(self.solve("cylinder"))
        self.assert_within(printed, {"cD": (5.57, 5.59), "cL": (0.0104, 0.0110),
                                     "dp": (0.1172, 0.1176)})
        row = np.loadtxt(self.folder / "cylinder_forces.csv", delimiter=",", skiprows=1)
        self.assert_close(row, [0, printed["cD"], printed["cL"], printed["dp"]], 1e-6)

    def test_stepping_keeps_the_forces_of_a_steady_flow_at_the_same_reynolds_number(self):
        output = self.solve("cylinder", "--refine", 0, "--steps", 3, "--density", 4,
                            "--speed", 0.15, "--viscosity", 0.002)
        self.assertIn("No full cycle", output)
        rows = np.loadtxt(self.folder / "cylinder_forces.csv", delimiter=",", skiprows=1)
        self.assert_close(rows[:, 1:], [rows[0, 1:]] * 4, 1e-6)
        self.assert_within(figures(output), {"cD": (5.57, 5.59)})

    def test_cycle_is_measured_between_samples(self):
        time = np.arange(0, 1.2, 0.01)
        phase = 2 * np.pi * (time - 0.123) / 0.331
        history = np.column_stack([time, 3 + 0.1 * np.sin(2 * phase), np.cos(phase),
                                   2 + np.sin(phase + 1)])
        cycle = benchmark.last_cycle(history)
        self.assert_close([cycle.max_drag, cycle.max_lift, cycle.period, cycle.pressure_drop],
                          [3.1, 1, 0.331, 2 - np.sin(1)], 2e-4)
        self.assertIsNone(benchmark.last_cycle(history[:40]))
        self.assertIsNone(benchmark.last_cycle(history * [1, 1, 1e-9, 1]))


class Failures(FlowTest):
    def assert_fails(self, message, *arguments):
        result = self.launch(*arguments)
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, f"^platelet-flow: .*{message}.*\n$")

    def test_divergence_keeps_the_series(self):
        self.assert_fails("t = .*did not converge.*mesh.pvd holds", "mesh",
                          MESHES / "slanted-41.msh", "--viscosity", 1e-9, "--ramp", "--dt", 50)
        times, snapshots = read_series(self.folder / "mesh.pvd")
        self.assertEqual(times[0], 0)
        self.assertTrue(np.isfinite(snapshots[-1]["velocity"]).all())

    def test_missing_steady_state_is_reported(self):
        self.assert_fails("no steady flow.*--ramp", "mesh", MESHES / "cylinder.msh",
                          "--wall", "wall,disc", "--viscosity", 1e-9, "--steady")

    def test_killed_run_leaves_a_series(self):
        with subprocess.Popen([PROGRAM, "channel", "--ramp", "--steps", "5000"], cwd=self.folder,
                              stdout=subprocess.PIPE, text=True) as process:
            next(line for line in process.stdout if line.startswith("step 3,"))
            process.kill()
        times, snapshots = read_series(self.folder / "channel.pvd")
        self.assertTrue(4 <= len(times) < 5001)
        self.assertAlmostEqual(flux(snapshots[-1], 12), 4 / 3 * 2.5 * times[-1], places=9)

    def test_impossible_runs_are_refused_before_any_work(self):
        (self.folder / "taken.pvd").mkdir()
        for arguments, message in [
                (["-o", f"{self.folder}/missing/flow"], "--output .*missing.*No such file"),
                (["-o", f"{self.folder}/taken"], "taken.pvd exists and cannot be overwritten"),
                (["-o", f"{self.folder}/"], "give a name"),
                (["--refine", "10"], "--refine 10 .* the limit is 400,000"),
                (["--steps", "10000"], "more than 10,000 snapshots"),
                (["--end", "1e9"], "--end .* more than 1,000,000 steps"),
                (["--steady", "--ramp"], "--ramp has no meaning with --steady")]:
            with self.subTest(arguments), contextlib.redirect_stdout(io.StringIO()) as printed:
                with self.assertRaisesRegex(FlowError, message):
                    run.run(options.parse(["channel", "-o", f"{self.folder}/flow", *arguments]))
                self.assertEqual(printed.getvalue(), "")

    def test_bad_values_name_their_option(self):
        for option, value in [("--dt", "0"), ("--viscosity", "nan"), ("--speed", "inf"),
                              ("--density", "1,06"), ("--theta", "0.4"), ("--steps", "2.5")]:
            with self.subTest(option), contextlib.redirect_stderr(io.StringIO()) as printed:
                self.assertRaises(SystemExit, options.parse, ["channel", option, value])
                self.assertIn(f"{option}: '{value}' is not", printed.getvalue())


class Defaults(FlowTest):
    def test_theta_follows_the_step_except_for_shedding(self):
        for arguments, theta in [("stenosis", 0.5025), ("channel --dt 3", 1),
                                 ("channel --theta 0.6", 0.6), ("cylinder --benchmark 2D-2", 0.5)]:
            self.assertAlmostEqual(options.parse(arguments.split()).theta, theta)

    def test_end_is_reached_without_a_step_for_rounding(self):
        for end, steps in [("0.07", 7), ("0.071", 8), ("0.001", 1)]:
            self.assertEqual(options.parse(["channel", "--dt", "0.01", "--end", end]).steps, steps)
