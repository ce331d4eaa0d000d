# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

"""Stokes resistance of platelets: a solver, samples of shapes, and a network fitted to them."""
