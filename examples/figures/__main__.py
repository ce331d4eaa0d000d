# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Command line of the figures."""
import argparse
import sys

from . import atria, heart, land, networks, paper, platelets, solids, spiral, strands, studies

FIGURES = {"cell": paper.cell, "cavities": paper.cavities, "sheet": paper.sheet,
           "restitution": studies.restitution, "spiral": spiral.spiral,
           "fibroblasts": studies.fibroblasts, "stretch": studies.stretch,
           "force-length": studies.force_length, "tissue": studies.tissue,
           "strand": strands.strand, "gating": strands.gating, "percolation": networks.percolation,
           "reentry": networks.reentry, "monolayer": networks.monolayer,
           "slab": solids.slab, "chamber": solids.chamber, "atrium": heart.atrium,
           "atria": atria.atria, "beam": land.beam, "ventricle": land.ventricle,
           "drag": platelets.drag, "tumbling": platelets.tumbling, "stenosis": platelets.stenosis}

parser = argparse.ArgumentParser(prog="plot", description="Draw the figures of an example.")
parser.add_argument("example", choices=FIGURES)
try:
    FIGURES[parser.parse_args().example]()
except (OSError, ValueError) as error:
    sys.exit(f"plot: {error}")
