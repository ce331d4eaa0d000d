# SPDX-License-Identifier: GPL-2.0-or-later
"""The direct solver for the saddle-point systems of Newton's method."""
from typing import Any

import numpy as np
from scipy.sparse import bmat, csr_matrix, diags, identity
from scipy.sparse.linalg import splu

from .common import Floats, Ints, NotConverged


def elimination_order(coupling: csr_matrix, nodes: Ints) -> Ints:
    """Orders unknowns, given the node of each, by minimum degree on the graph of nodes.

    A pressure then follows its own node's velocities, which fill its zero on the diagonal. This
    halves the factors that SuperLU's orderings of the whole system give.
    """
    # SciPy gives an ordering only with a factorisation, so make one that needs no pivoting.
    dominant = coupling + 2 * abs(coupling).sum(axis=1).max() * identity(coupling.shape[0])
    rank = _factorise(dominant, "MMD_AT_PLUS_A").perm_c
    return np.argsort(rank[nodes], kind="stable")


class SaddlePointFactors:
    """LU factors of [[A, -B^T], [-B, 0]]. SciPy keeps them for reuse, which GetFEM does not."""

    def __init__(self, momentum: csr_matrix, divergence: csr_matrix, order: Ints) -> None:
        # With entries near 1, the pivots do not depend on the units.
        velocity_scale = 1 / np.sqrt(abs(momentum).max(axis=1).toarray().ravel())
        pressure_scale = 1 / np.sqrt(divergence.power(2) @ velocity_scale ** 2)
        scale = diags(np.concatenate([velocity_scale, pressure_scale]), format="csr")[order]
        matrix = bmat([[momentum, -divergence.T], [-divergence, None]], format="csr")
        self._permuted_scale = scale
        try:
            self._factors = _factorise(scale @ matrix @ scale.T, "NATURAL")
        except RuntimeError as error:
            raise NotConverged("the Jacobian is singular") from error

    def solve(self, right_side: Floats) -> Floats:
        scale = self._permuted_scale
        return np.asarray(scale.T @ self._factors.solve(scale @ right_side))


def _factorise(matrix: csr_matrix, ordering: str) -> Any:
    # The pattern is symmetric, and pivots on the diagonal keep the ordering's low fill.
    return splu(matrix.tocsc(), permc_spec=ordering, diag_pivot_thresh=1e-4, relax=1, panel_size=8,
                options={"SymmetricMode": True})
