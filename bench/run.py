#!/usr/bin/env python3
# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Benchmarks of CARDIAC and PLATELET, each as a ratio to a peer that is timed in the same run."""
import argparse
import tempfile
from functools import partial
from pathlib import Path
from typing import Callable

from adaptive import adaptive, fast
from cellml_import import cellml
from cluster import cluster, traffic
from heart import atrium, atrium_memory, pulse
from peers import peers
from pictures import pictures
from platelets import platelets
from public_atria import atria
from sizes import gpu, life, size
from timing import HERE, Deck, against_first, best_of, checkout_of, output_of, report


def other_tissue(options: argparse.Namespace) -> Path:
    return checkout_of(options.against) / "bench/in.tissue"


def stock(options: argparse.Namespace) -> None:
    """Against a passive sheet in stock LAMMPS."""
    settings: dict[str, dict[str, object]] = {
        "full model": {},
        "full model, every 4": {"every": 4},
        "electrics only": {"mechanics": 0},
        "electrics only, Courtemanche alone": {"mechanics": 0, "model": "courtemanche"}}
    cases: dict[str, Callable[[], float]] = {
        "stock LAMMPS, passive": Deck(options.lmp, HERE / "in.stock")}
    for name, variables in settings.items():
        cases[name] = Deck(options.lmp, variables=variables)
        if options.against:
            cases[f"{name}, other build"] = Deck(options.against, other_tissue(options), variables)
    report("One core, 10,000 cells", best_of(cases, options.repeats))


FEW = "group few molecule 1:10000:100\n"
ORDINARY_DECKS = {
    "plain sheet": "",
    "fix addforce on 1% of the cells": FEW + "fix push few addforce 0 0.01 0",
    "fix setforce on 1%": FEW + "fix stay few setforce NULL 0 NULL",
    "fix addforce on all": "fix push all addforce 0 0.01 0",
    "fix viscous on all": "fix slow all viscous 1",
    "fix wall/harmonic on all": "fix floor all wall/harmonic ylo -20 1e-3 1 40 units box",
    "fix setforce on all": "fix stay all setforce 0 NULL NULL",
    "thermo 10: time, shape and reaction":
        "compute shape all cardiac/shape\nthermo 10\n"
        "thermo_style custom step time c_shape[*] f_anchor[2]",
    "thermo 10: the highest voltage":
        "compute V all cardiac/atom V\ncompute top all reduce max c_V\nthermo 10\n"
        "thermo_style custom step time c_top",
    "thermo 10: LAMMPS's default line": "thermo 10"}


DRAWN = "set_junctions all scale lognormal 1 0.3 7\n"
JUNCTION_DECKS = {
    "electrics only": "",
    "a conductance for each junction": DRAWN,
    "Cx43 gating": "pair_coeff * * 1000 gating cx43",
    "both": DRAWN + "pair_coeff * * 1000 gating cx43",
    "a conductance for each, and a factor that varies":
        DRAWN + "variable fade equal exp(-time/1e5)\nfix drug all cardiac/coupling v_fade"}


def added_costs(options: argparse.Namespace, additions: dict[str, str], **settings: object) -> None:
    with tempfile.TemporaryDirectory() as folder:
        cases: dict[str, Callable[[], float]] = {}
        for number, (name, commands) in enumerate(additions.items()):
            extra = Path(folder, f"{number}.inc")
            extra.write_text(commands + "\n")
            cases[name] = Deck(options.lmp, variables={"extra": extra, **settings})
        if options.against:
            cases["the first, other build"] = Deck(options.against, other_tissue(options), settings)
        report("One core, 10,000 cells", against_first(cases, 2 * options.repeats), as_cost=True)


def decks(options: argparse.Namespace) -> None:
    """What stock forces and frequent thermo lines add to the plain sheet."""
    added_costs(options, ORDINARY_DECKS, lead=100, steps=400)


def junctions(options: argparse.Namespace) -> None:
    """What junctions of their own add to the cheapest sheet."""
    added_costs(options, JUNCTION_DECKS, mechanics=0, model="courtemanche", steps=1000)


def parallel(options: argparse.Namespace) -> None:
    """Ranks, threads and back ends."""
    deck = partial(Deck, options.lmp, variables={"lead": 500, "steps": 1000})
    kokkos = {"Kokkos, one thread": deck(switches="-k on t 1 -sf kk"),
              "Kokkos, two threads": deck(switches="-k on t 2 -sf kk")}
    report("The paper's sheet", best_of({
        "one rank": deck(),
        "two ranks": deck(ranks=2),
        "OpenMP, one thread": deck(switches="-sf omp -pk omp 1"),
        "OpenMP, two threads": deck(switches="-sf omp -pk omp 2"),
        **(kokkos if "cardiac/kk" in output_of([str(options.lmp), "-h"], ".") else {}),
    }, options.repeats))


BENCHMARKS = {"stock": stock, "decks": decks, "parallel": parallel, "size": size,
              "traffic": traffic, "monoalg": peers, "platelets": platelets, "cellml": cellml,
              "atrium": atrium, "atrium-memory": atrium_memory, "pulse": pulse,
              "junctions": junctions, "atria": atria, "peers": peers, "adaptive": adaptive,
              "fast": fast, "life": life, "cluster": cluster, "gpu": gpu, "pictures": pictures}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", nargs="+", choices=BENCHMARKS)
    parser.add_argument("--lmp", type=lambda path: Path(path).resolve(),
                        default=HERE.parent / "build" / "lmp")
    parser.add_argument("--against", type=lambda path: Path(path).resolve(),
                        help="another checkout's build/lmp, which takes turns with ours")
    parser.add_argument("--monoalg", type=lambda path: Path(path).resolve(),
                        help="folder of a MonoAlg3D that has been built for the CPU")
    parser.add_argument("--finitewave", type=Path, help="a Python that has Finitewave")
    parser.add_argument("--cellml", type=lambda path: Path(path).resolve(),
                        help="folder of annotated CellML files, such as those of Chaste/cellml")
    parser.add_argument("--pulse", type=Path, help="a Python that has fenicsx-pulse")
    parser.add_argument("--atria", type=lambda path: Path(path).resolve(),
                        help="a mesh of pcmlab/atrialmtk, without its ending")
    parser.add_argument("--fim", type=Path, help="a Python that has fim-python")
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    for name in options.benchmark:
        BENCHMARKS[name](options)


if __name__ == "__main__":
    main()
