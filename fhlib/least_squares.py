"""Weighted linear least squares: the one fit behind every moment and every Fourier table."""

import numpy as np


class Underdetermined(ValueError):
    """The data cannot tell the unknowns apart."""


def least_squares_weights(
    design: np.ndarray, covariance: np.ndarray | None = None, *, max_condition: float = 1e13
) -> tuple[np.ndarray, np.ndarray]:
    """Generalised least squares for y = X θ + noise, in independent blocks of correlated data.

    `design` is X with shape (block, datum, unknown), and `covariance` has shape (block, datum, datum);
    None means unit white noise. Returns the weights W = (X* Σ⁻¹ X)⁻¹ X* Σ⁻¹ of the estimate θ = W y,
    with shape (unknown, block, datum), and its covariance (X* Σ⁻¹ X)⁻¹.
    """
    blocks, data, unknowns = design.shape
    whiten = None if covariance is None else np.linalg.inv(np.linalg.cholesky(covariance))
    matrix = (design if whiten is None else whiten @ design).reshape(-1, unknowns)
    lengths = np.linalg.norm(matrix, axis=0)  # columns differ by factorials, so scale them first
    if blocks * data < unknowns or not lengths.all():
        raise Underdetermined(f"{blocks * data} data cannot fix {unknowns} unknowns")
    u, singular, vh = np.linalg.svd(matrix / lengths, full_matrices=False)
    if singular[-1] * max_condition < singular[0]:
        raise Underdetermined(f"the condition number is above {max_condition:g}")
    root = vh.conj().T / singular / lengths[:, None]
    weights = (root @ u.conj().T).reshape(unknowns, blocks, data)
    if whiten is not None:
        weights = (weights.swapaxes(0, 1) @ whiten).swapaxes(0, 1)
    return weights, root @ root.conj().T
