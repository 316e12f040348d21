"""From a start to the nearest least-squares fit, and the covariance of that fit."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.optimize import least_squares

from .. import _checks as check
from .model import CENTER, MAX_ORDER, RADIUS, STRENGTH, Prediction, centers_of, make_disks, strengths_of
from .observations import Observations

SMALLEST_SQUARE = 1e-6  # a disk with ka = 0.001 is a point for every purpose
LARGEST_SQUARE = (MAX_ORDER / 1.5) ** 2


@dataclass(frozen=True)
class Problem:
    """Data, a model, and the columns of the array of disks that all disks share."""

    observations: Observations
    model: str
    shared: tuple[int, ...] = ()

    def ties(self, count: int) -> np.ndarray:
        """The 0/1 matrix that spreads the free unknowns over the flattened array of disks."""
        index = np.arange(5 * count).reshape(count, 5)
        index[:, list(self.shared)] = self.shared
        return (index.reshape(-1, 1) == np.unique(index)).astype(float)


@dataclass(frozen=True)
class Fit:
    """A set of disks, and how well it fits."""

    problem: Problem
    disks: np.ndarray
    cut_short: bool = False  # the optimiser ran out of steps

    def __len__(self) -> int:
        return len(self.disks)

    @cached_property
    def prediction(self) -> Prediction:
        return Prediction(self.problem.observations, self.disks, self.problem.model)

    @cached_property
    def residual(self) -> np.ndarray:
        return self.prediction.values - self.problem.observations.target

    @cached_property
    def cost(self) -> float:
        return float(np.nan_to_num(np.vdot(self.residual, self.residual).real, nan=np.inf, posinf=np.inf))

    @cached_property
    def unknowns(self) -> int:
        return self.problem.ties(len(self)).shape[1]

    @cached_property
    def variance(self) -> float:
        return self.problem.observations.variance(self.residual, self.unknowns)

    @cached_property
    def explains(self) -> bool:
        return self.cost < np.inf and self.problem.observations.explained_by(self.residual, self.unknowns)

    @property
    def is_poor(self) -> bool:
        """Whether it misses more than 3% of the fitted data, and not because of noise."""
        return not self.explains and self.cost > 1e-3 * np.sum(abs(self.problem.observations.target) ** 2)

    @cached_property
    def jacobian(self) -> np.ndarray:
        """Derivatives of the residual, real and imaginary parts in turn, by the free unknowns."""
        with np.errstate(all="ignore"):
            rows = np.nan_to_num(self.prediction.jacobian().view(float), posinf=0, neginf=0)
        return rows.T @ self.problem.ties(len(self))

    @cached_property
    def tangent(self) -> np.ndarray:
        """An orthonormal basis of the changes that adjusting the disks can make, to first order."""
        return np.linalg.qr(self.jacobian)[0] if len(self) else np.zeros((2 * len(self.residual), 0))

    def beyond_adjustment(self, values: np.ndarray) -> np.ndarray:
        """What no such change can absorb of complex `values`, as real and imaginary parts in turn."""
        return values.view(float) - self.tangent @ (self.tangent.T @ values.view(float))

    def surely_as_large(self) -> np.ndarray:
        """The disks, each shrunk to the radius that it has beyond doubt."""
        square = np.maximum(self.disks[:, 4] - 3 * self.standard_deviations(self.variance)[:, 4], 0)
        return make_disks(centers_of(self.disks), strengths_of(self.disks), square)

    def standard_deviations(self, variance: float) -> np.ndarray:
        """Those of every entry of `disks`, to first order, for data of this variance."""
        return np.sqrt(
            variance * unit_covariance(self.jacobian).diagonal() @ self.problem.ties(len(self)).T
        ).reshape(-1, 5)


def unit_covariance(jacobian: np.ndarray) -> np.ndarray:
    """(JᵀJ)⁻¹. It is huge, not undefined, for unknowns that the data do not fix."""
    lengths = np.maximum(np.linalg.norm(jacobian, axis=0), 1e-100)
    _, singular, directions = np.linalg.svd(np.linalg.qr(jacobian / lengths, mode="r"))
    singular = np.pad(singular, (0, len(lengths) - len(singular)))
    root = directions / np.maximum(singular, 1e-16)[:, None] / lengths
    return root.T @ root


class _BornStep:
    """Under Born the strengths are a linear fit, so the optimiser moves only centres and radii.

    This is variable projection. It straightens the narrow valleys of targets below a wavelength.
    """

    moving = CENTER + RADIUS

    def __init__(self, problem: Problem, disks: np.ndarray, start: np.ndarray) -> None:
        target, z = problem.observations.target, centers_of(disks)
        self.unit = Prediction(problem.observations, make_disks(z, 1.0, disks[:, 4]), "born")
        ties = np.ones((len(z), 1)) if STRENGTH[0] in problem.shared else np.eye(len(z))
        basis, singular, directions = np.linalg.svd(self.unit.by_disk().T @ ties, full_matrices=False)
        keep = singular > 1e-12 * singular[0]
        self.basis = basis[:, keep]
        share = self.basis.conj().T @ target
        self.strengths = ties @ directions[keep].conj().T @ (share / singular[keep])
        self.disks, self.residual = make_disks(z, self.strengths, disks[:, 4]), self.basis @ share - target

    def jacobian(self) -> np.ndarray:
        rows = self.unit.jacobian() * np.repeat(self.strengths, 5)[:, None]
        return rows - rows @ self.basis.conj() @ self.basis.T


class _FullWaveStep:
    """A small disk acts through 1/Q − g(a²), where g ≈ −log(ka) / 2π is its effect on itself.

    So the optimiser's strength P is the one at the starting radius, and Q follows the radius.
    """

    moving = CENTER + STRENGTH + RADIUS

    def __init__(self, problem: Problem, disks: np.ndarray, start: np.ndarray) -> None:
        change = (np.log1p(2 / disks[:, 4]) - np.log1p(2 / start[:, 4])) / (4 * np.pi)
        self.ratio = 1 / (1 + strengths_of(disks) * change)
        self.disks = make_disks(centers_of(disks), self.ratio * strengths_of(disks), disks[:, 4])
        self.fit = Fit(problem, self.disks)
        self.residual = self.fit.residual

    def jacobian(self) -> np.ndarray:
        rows, square = self.fit.prediction.jacobian(), self.disks[:, 4]
        rows[4::5] += (
            rows[2::5] * (strengths_of(self.disks) ** 2 / (2 * np.pi * square * (square + 2)))[:, None]
        )
        for column in STRENGTH:
            rows[column::5] *= self.ratio[:, None] ** 2
        return rows


def refine(problem: Problem, start: np.ndarray, *, steps: int = 100, tolerance: float = 1e-5) -> Fit:
    """Minimise the cost from `start`, until a step gains less than the share `tolerance` of it."""
    if not len(start):
        return Fit(problem, start)
    observations = problem.observations
    check.fits_in_memory(
        "the fit", 3 * start.size * observations.data.size, "use fewer angles or frequencies"
    )
    limit = 1.4 * observations.reach
    lower = np.array([-limit, -limit, -np.inf, -np.inf, SMALLEST_SQUARE])
    upper = np.array([limit, limit, np.inf, np.inf, min(limit**2, LARGEST_SQUARE)])
    start = np.clip(start, lower, upper)
    # Steps are measured in the natural size of each unknown: 1/k, the largest strength, and 1/k².
    strength = max(abs(strengths_of(start)).max(), 1e-100)
    kind = _BornStep if problem.model == "born" else _FullWaveStep
    ties = problem.ties(len(start))
    ties = ties[:, np.isin(ties.argmax(axis=0) % 5, kind.moving)]
    column = ties.argmax(axis=0) % 5
    scale = np.array([1, 1, strength, strength, 1])[column]

    @lru_cache(maxsize=1)
    def at(*unknowns: float) -> _BornStep | _FullWaveStep:
        return kind(problem, (ties @ (scale * unknowns)).reshape(-1, 5), start)

    # The optimiser gets the problem rotated so that the residual lies along the first axis. That
    # leaves its steps unchanged, and its matrices as small as the number of unknowns.
    def residual(unknowns: np.ndarray) -> np.ndarray:
        return np.append(np.linalg.norm(at(*unknowns).residual), np.zeros(len(unknowns)))

    def jacobian(unknowns: np.ndarray) -> np.ndarray:
        step = at(*unknowns)
        rows = np.vstack([step.residual.view(float), (ties * scale).T @ step.jacobian().view(float)])
        triangle = np.asarray(np.linalg.qr(rows.T, mode="r"))
        triangle[0] *= np.copysign(1, triangle[0, 0])
        return np.pad(triangle[:, 1:], ((0, len(rows) - len(triangle)), (0, 0)))

    first = start.ravel() @ ties / ties.sum(axis=0)
    first = np.clip(first, lower[column], upper[column]) / scale
    bounds = lower[column] / scale, upper[column] / scale
    with np.errstate(all="ignore"):
        # Disks that run into each other can overflow the full-wave model. That only loses this start.
        with suppress(ValueError):
            if steps and residual(first)[0] > 0:
                options = {"ftol": tolerance, "xtol": 1e-12, "gtol": None, "max_nfev": steps}
                result = least_squares(residual, first, jacobian, bounds, **options)
                return Fit(problem, at(*result.x).disks, cut_short=result.status == 0)
        return Fit(problem, at(*first).disks)
