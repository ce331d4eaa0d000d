# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""The findings and figures of the shipped examples, from their output in the current folder."""
from ..errors import CardiacError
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


def draw_example(name: str) -> None:
    if name not in FIGURES:
        raise CardiacError(f"there is no example {name!r}. The examples are: {' '.join(FIGURES)}")
    FIGURES[name]()
