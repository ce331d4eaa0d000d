# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Sphinx configuration of the manual."""
project = "CARDIAC"
copyright = "the CARDIAC developers; GPL-2.0-or-later"
html_theme = "sphinx_rtd_theme"
highlight_language = "none"
