# SPDX-License-Identifier: GPL-2.0-or-later
"""Two-dimensional incompressible flow with Taylor-Hood elements: tools/platelet-flow."""
