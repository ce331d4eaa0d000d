# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""What ranks send each other, and what that costs over TCP."""
import argparse
import re
import tempfile
from pathlib import Path

from timing import HERE, Deck, best_of, cell_step_ns, output_of, report


def traffic(options: argparse.Namespace) -> None:
    """Messages in a step, counted by Open MPI as the difference between two runs."""
    def totals(steps: int) -> tuple[int, int]:
        deck = Deck(options.lmp, variables={"columns": 600, "rows": 150, "lead": 0, "steps": steps},
                    ranks=9)
        with tempfile.TemporaryDirectory() as folder:
            count = ["--oversubscribe", "--mca", "mpi_yield_when_idle", "1",
                     "--mca", "pml_monitoring_enable", "1",
                     "--mca", "pml_monitoring_enable_output", "3",
                     "--mca", "pml_monitoring_filename", f"{folder}/sent"]
            output_of(["mpirun", *count, *deck.command()[1:]], folder)
            middle = Path(folder, "sent.4.prof").read_text()
        sent = re.findall(r"^E\s+\d+\s+\d+\s+(\d+) bytes\s+(\d+) msgs", middle, re.MULTILINE)
        return sum(int(size) for size, _ in sent), sum(int(number) for _, number in sent)

    (short_bytes, short_count), (long_bytes, long_count) = totals(100), totals(300)
    print(f"\nThe middle rank of nine, with 10,000 cells each, sends "
          f"{(long_bytes - short_bytes) / 200:.0f} bytes in "
          f"{(long_count - short_count) / 200:.1f} messages a step")


def cluster(options: argparse.Namespace) -> None:
    """Two ranks in two network namespaces, against two that share memory."""
    for columns, rows in ((50, 40), (400, 50)):
        settings: dict[str, object] = {"columns": columns, "rows": rows, "lead": 100, "steps": 1500}
        alone = Deck(options.lmp, variables=settings).command()
        cells = columns * rows
        costs = best_of({
            "shared memory": Deck(options.lmp, variables=settings, ranks=2),
            "TCP": lambda: cell_step_ns(output_of([str(HERE / "two-hosts"), *alone], ".")),
        }, options.repeats)
        report(f"{cells // 2:,} cells a rank",
               {name: cost * cells / 1000 for name, cost in costs.items()}, "us/step", as_cost=True)
