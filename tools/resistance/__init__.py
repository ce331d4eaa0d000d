"""Stokes resistance of platelets: a solver, samples of shapes, and a network fitted to them."""
