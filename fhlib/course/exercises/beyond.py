"""The checks of lessons 09 to 11. The worked solutions stand in the lessons."""

from functools import partial

import numpy as np
from scipy.special import comb, hankel1, rgamma

from ...fitting.optimiser import unit_covariance
from .checking import Exercise
from .inputs import numbers, whole


def _series(m: int, n: int, t: float, terms: int, sign: int = -1, binomial: bool = True) -> float:
    j, p = np.arange(terms), m + n
    factors = sign**j * (comb(p + 2 * j, j) if binomial else 1) * rgamma(m + j + 1) * rgamma(n + j + 1)
    return factors @ (t / 2) ** (p + 2 * j)


def _deviations(jacobian: np.ndarray, sigma: float) -> np.ndarray:
    return sigma * np.sqrt(unit_covariance(np.vstack([jacobian.real, jacobian.imag])).diagonal() / 2)


def _distance_to_span(basis: np.ndarray, g: np.ndarray) -> float:
    return float(np.linalg.norm(g - basis @ np.linalg.lstsq(basis, g, rcond=None)[0]) / np.linalg.norm(g))


def _line_source(k: float, distance: float) -> complex:
    return 0.25j * hankel1(0, k * distance)


def _defect(u: np.ndarray, shift: int, transpose: bool = True) -> float:
    mirrored = np.roll(u.T if transpose else u, (shift, shift), (0, 1))
    return float(np.linalg.norm(u - mirrored) / np.linalg.norm(u))


EXERCISES = {
    # 09
    "bessel_product": Exercise(
        lambda rng: (whole(rng, 2, 4), whole(rng, -2, 1), rng.uniform(1, 2), whole(rng, 4, 5)),
        _series,
        {
            "the factor (−1)^j is dropped": partial(_series, sign=1),
            "the binomial factor is dropped": partial(_series, binomial=False),
            "there is one term too many": lambda m, n, t, terms: _series(m, n, t, terms + 1),
        },
    ),
    "best_terms": Exercise(
        lambda rng: (0.03 ** np.arange(1, 9), 30.0 ** np.arange(8), 10 ** rng.uniform(-12, -3)),
        lambda bias, variance, delta: np.hypot(bias, delta * np.sqrt(variance)).argmin() + 1,
        {
            "the answer is off by one: entry 0 is T = 1": lambda b, v, d: np.hypot(
                b, d * np.sqrt(v)
            ).argmin(),
            "the variance is multiplied by δ and not δ²": lambda b, v, d: (b**2 + d * v).argmin() + 1,
            "the bias is not squared": lambda b, v, d: (b + d**2 * v).argmin() + 1,
        },
    ),
    # 10
    "smallest_deviations": Exercise(
        lambda rng: (numbers(rng, 12, 3), rng.uniform(0.1, 0.5)),
        _deviations,
        {
            "the factor 2 in the information is dropped": lambda j, s: _deviations(j, s) * np.sqrt(2),
            "these are variances: the square root is missing": lambda j, s: _deviations(j, s) ** 2,
            "only the diagonal is inverted": lambda j, s: s / np.sqrt(2) / np.linalg.norm(j, axis=0),
            "the conjugate is missing in G*": lambda j, s: np.sqrt(
                np.linalg.inv(2 * (j.T @ j).real / s**2).diagonal()
            ),
        },
    ),
    "music_distance": Exercise(
        lambda rng: (np.linalg.qr(numbers(rng, 10, 3))[0], numbers(rng, 10)),
        _distance_to_span,
        {
            "the conjugate is missing in the projection": lambda b, g: (
                np.linalg.norm(g - b @ b.T @ g) / np.linalg.norm(g)
            ),
            "the factor 1/‖g‖ is dropped": lambda b, g: _distance_to_span(b, g) * np.linalg.norm(g),
            "this is the part inside the span": lambda b, g: np.sqrt(1 - _distance_to_span(b, g) ** 2),
        },
    ),
    # 11
    "calibrated": Exercise(
        lambda rng: (numbers(rng, 6), numbers(rng, 6), numbers(rng, 1)[0], rng.uniform(20, 80), 1.48),
        lambda total, incident, opposite, k, d: np.conj((total - incident) / opposite) * _line_source(k, d),
        {
            "the conjugate is missing": lambda t, i, o, k, d: (t - i) / o * _line_source(k, d),
            "the conjugate of `opposite` is missing": lambda t, i, o, k, d: (
                np.conj(t - i) / o * _line_source(k, d)
            ),
            "the incident field is not subtracted": lambda t, i, o, k, d: np.conj(t / o) * _line_source(k, d),
        },
    ),
    "reciprocity_defect": Exercise(
        lambda rng: (numbers(rng, size := 2 * whole(rng, 3, 8), size),),
        lambda u: _defect(u, len(u) // 2),
        {
            "the shift by π is missing": lambda u: _defect(u, 0),
            "the axes are not swapped": lambda u: _defect(u, len(u) // 2, transpose=False),
        },
    ),
}
