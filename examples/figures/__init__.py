"""Figures of the examples."""
