# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""MonoAlg3D's CPU solver on the network of bench/in.tissue: 100 pF nodes joined by 1000 nS."""
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from timing import output_of

SPACING = 100  # um
# Its diffusivity is sigma / (0.14e-8), and ours is 1000 nS / 100 pF times the spacing squared.
SIGMA = 10 * SPACING**2 * 0.14e-8


@dataclass(frozen=True)
class MonoAlg:
    root: Path  # holds bin/ and shared_libs/
    ode_step: float = 0.004  # ms
    pde_step: float = 0.004
    scheme: str = ""  # "_RL" for Rush-Larsen
    adaptive: bool = False

    def __str__(self) -> str:
        kind = ("adaptive " if self.adaptive else "") + ("Rush-Larsen" if self.scheme else "Euler")
        return f"{kind} {self.ode_step}, diffusion {self.pde_step} ms"

    def sections(self, columns: int, ms: float) -> dict[str, dict[str, object]]:
        return {
            "main": {"num_threads": 1, "dt_pde": self.pde_step, "simulation_time": ms,
                     "abort_on_no_activity": "false", "use_adaptivity": "false"},
            "update_monodomain": {"main_function": "update_monodomain_default"},
            "assembly_matrix": {
                "init_function": "set_initial_conditions_fvm",
                "main_function": "homogeneous_sigma_assembly_matrix",
                **{f"sigma_{axis}": SIGMA for axis in "xyz"}},
            "linear_system_solver": {
                "init_function": "init_conjugate_gradient", "main_function": "conjugate_gradient",
                "end_function": "end_conjugate_gradient", "tolerance": 1e-16,
                "use_preconditioner": "no", "max_iterations": 200, "use_gpu": "no"},
            "domain": {
                "name": "sheet", "main_function": "initialize_grid_with_cuboid_mesh",
                **{f"start_d{axis}": SPACING for axis in "xyz"}, "side_length_x": 50 * SPACING,
                "side_length_y": columns * SPACING, "side_length_z": SPACING},
            "ode_solver": {
                "dt": self.ode_step, "adaptive": str(self.adaptive).lower(), "use_gpu": "false",
                "library_file":
                    f"shared_libs/libcourtemanche_ramirez_nattel_1998{self.scheme}.so"},
            "stim_end": {"main_function": "stim_if_x_less_than", "x_limit": 8 * SPACING,
                         "start": 0, "duration": 2, "current": -4000},
        }

    def run(self, sections: dict[str, dict[str, object]], folder: str) -> str:
        config = Path(folder) / "run.ini"
        config.write_text("".join(
            f"[{name}]\n" + "".join(f"{key}={value}\n" for key, value in values.items())
            for name, values in sections.items()))
        return output_of([str(self.root / "bin" / "MonoAlg3D"), "-c", str(config)], str(self.root))

    def seconds(self, ms: float) -> float:
        """In the time loop alone, for 10,000 nodes and with no output."""
        with tempfile.TemporaryDirectory() as folder:
            output = self.run(self.sections(200, ms), folder)
        return 1e-6 * float(re.findall(r"Resolution Time: (\d+)", output)[0])

    def voltages(self, nodes: tuple[int, int], ms: float) -> list[tuple[float, ...]]:
        """Rows of the time and these nodes' voltages, in a strip two nodes wide."""
        rows = []
        with tempfile.TemporaryDirectory() as folder:
            self.run({**self.sections(2, ms), "save_result": {
                "main_function": "save_as_text_or_binary", "output_dir": folder,
                "file_prefix": "V", "save_visible_mask": "false",
                "print_rate": max(1, round(0.02 / self.pde_step))}}, folder)
            for path in Path(folder).glob("V_it_*"):
                at = {float(line.split(",")[0]) // SPACING: float(line.split(",")[6])
                      for line in path.read_text().splitlines()}
                step = int(re.findall(r"\d+", path.name)[0])
                rows.append((step * self.pde_step, *(at[node] for node in nodes)))
        return sorted(rows)
