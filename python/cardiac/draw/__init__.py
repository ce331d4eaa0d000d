# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Draws results into matplotlib's axes. No display is needed."""
from .colours import Colouring
from .curves import BLUE, RED, blank, curve_panels, draw_leads, draw_loop, draw_traces, tidy
from .figures import picture, row_of_frames, save
from .movie import write_movie
from .scene import View, draw_frame

__all__ = ["BLUE", "RED", "Colouring", "View", "blank", "curve_panels", "draw_frame", "draw_leads",
           "draw_loop", "draw_traces", "picture", "row_of_frames", "save", "tidy", "write_movie"]
