# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The benchmarks of the PLATELET package."""
import argparse
import tempfile

from timing import HERE, Deck, best_of, output_of, report

UNIT = "ns/platelet"


def platelets(options: argparse.Namespace) -> None:
    """Against the paper's network, and on more platelets, ranks and threads."""
    with tempfile.TemporaryDirectory() as folder:
        output_of([str(HERE.parent / "tools" / "platelet-flow"), "stenosis"], folder)
        output_of(["c++", "-std=c++17", "-O3", "-march=native", "-ffp-contract=fast",
                   str(HERE / "network.cpp"), "-o", "network"], folder)

        def deck(ranks: int = 1, switches: str = "", **variables: object) -> Deck:
            return Deck(options.lmp, HERE / "in.platelets",
                        {"flow": f"{folder}/stenosis.pvd", **variables}, switches, ranks, 1)

        report("One core, 165,000 platelets", best_of({
            "the 50/20/20 network alone": lambda: float(
                output_of(["./network"], folder).split()[0]),
            "a whole step": deck(),
            "a whole step, with collisions": deck(stiffness=0.02, steps=200),
        }, options.repeats), UNIT)
        report("Size, ranks and threads", best_of({
            "165,000, one rank": deck(),
            "two ranks": deck(ranks=2),
            "two threads": deck(switches="-sf omp -pk omp 2"),
            "16,500, one rank": deck(count=17032),
            "1,650,000, one rank": deck(count=1703230, steps=250),
            "1,650,000, two ranks": deck(ranks=2, count=1703230, steps=250),
        }, options.repeats), UNIT)
