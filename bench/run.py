#!/usr/bin/env python3
"""Benchmarks of CARDIAC, each as a ratio to a peer that is timed in the same run."""
import argparse
from pathlib import Path

from timing import HERE, Deck, medians, report


def stock(options: argparse.Namespace) -> None:
    """Against a passive sheet in stock LAMMPS."""
    lmp = options.lmp
    report("One core, 10,000 cells", medians({
        "stock LAMMPS, passive": Deck(lmp, HERE / "in.stock"),
        "full model": Deck(lmp),
        "full model, every 4": Deck(lmp, variables={"every": 4}),
        "electrics only": Deck(lmp, variables={"mechanics": 0}),
        "electrics only, Courtemanche alone":
            Deck(lmp, variables={"mechanics": 0, "model": "courtemanche"}),
    }, options.repeats))


BENCHMARKS = {"stock": stock}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", nargs="+", choices=BENCHMARKS)
    parser.add_argument("--lmp", type=lambda path: Path(path).resolve(),
                        default=HERE.parent / "build" / "lmp")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    for name in options.benchmark:
        BENCHMARKS[name](options)


if __name__ == "__main__":
    main()
