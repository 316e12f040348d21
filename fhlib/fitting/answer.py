"""From a fit to what the user is told: error bars in the user's units, and warnings."""

import numpy as np
from scipy.optimize import nnls

from .. import _checks as check
from .model import RADIUS, centers_of, radii_of, strengths_of
from .optimiser import Fit, unit_covariance


def _narrowing(fit: Fit) -> np.ndarray:
    """How much the condition a² ≥ 0 narrows each error bar, when the noise could otherwise breach it.

    The linearised fit is repeated on a fixed set of Gaussian errors, with and without the condition.
    """
    ties = fit.problem.ties(len(fit))
    covariance = fit.variance * unit_covariance(fit.jacobian)
    std, squares = np.sqrt(covariance.diagonal()), ties.argmax(axis=0) % 5 == RADIUS[0]
    correlation, room = covariance / np.outer(std, std), fit.disks[:, 4] / std[squares]
    if room.min() > 3 or np.linalg.cond(correlation) > 1e10:
        return np.ones(fit.disks.shape)
    errors = np.random.default_rng(0).standard_normal((300, len(std))) @ np.linalg.cholesky(correlation).T
    block = correlation[np.ix_(squares, squares)]
    whiten, free = np.linalg.inv(np.linalg.cholesky(block)), room + errors[:, squares]
    shifts = np.array([nnls(whiten, whiten @ row, maxiter=200)[0] for row in free]) - free
    bounded = errors + shifts @ np.linalg.solve(block, correlation[squares])
    ratio = np.linalg.norm(bounded, axis=0) / np.linalg.norm(errors, axis=0)
    return (ties @ np.where(squares, 1, ratio)).reshape(-1, 5)


class Answer:
    """The disks of a fit in the user's units, with standard deviations. An unknown radius is NaN."""

    def __init__(self, fit: Fit, explains: bool) -> None:
        observations, disks = fit.problem.observations, fit.disks
        unit = observations.unit
        # A systematic misfit does not average out over the samples: count it as only 4 values per unknown.
        variance = fit.variance if explains else max(fit.variance, fit.cost / max(4 * fit.unknowns, 1))
        std = fit.standard_deviations(variance) if len(fit) else np.zeros((0, 5))
        if explains and len(fit):
            std *= _narrowing(fit)
        z = observations.origin + unit * centers_of(disks)
        self.centers, self.center_std = np.column_stack([z.real, z.imag]), unit * std[:, :2]
        self.strengths = unit**2 * strengths_of(disks)
        self.strength_std = unit**2 * std[:, 2]
        # The data depend on a², so a radius is known if a² is clear of zero.
        self.radii = unit * np.where(disks[:, 4] > 3 * std[:, 4], radii_of(disks), np.nan)
        self.radius_std = unit**2 * std[:, 4] / (2 * self.radii)
        self.misfit = observations.misfit(fit.residual)


def contrasts_of(strengths: np.ndarray, radii: np.ndarray) -> np.ndarray:
    return strengths * (1 / (np.pi * radii**2))  # dividing a complex number by NaN would warn


def with_error(value: float, std: float, *, signed: bool = False) -> str:
    """A number to the digits that its standard deviation warrants."""
    if np.isnan(value):
        return "unknown"
    digits = int(np.clip(2 + np.log10((abs(value) + 1e-300) / (std + 1e-300)), 2, 7))
    return f"{value:{'+' if signed else ''}#.{digits}g} ± {std:.1e}"


def table(heading: str, explains: bool, misfit: float, rows: list[list[str]]) -> str:
    """The printed form of an answer: a verdict, then aligned columns under the first row."""
    verdict = "explains the data" if explains else "does NOT explain the data"
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows] if len(rows) > 1 else []
    return "\n".join([f"{heading}; relative misfit {misfit:.2g}; {verdict}", *lines])


def warn_unexplained(reason: str, cure: str) -> None:
    check.warn(f"{reason}, so the answer is only a rough description and its error bars are widened; {cure}")
