"""The checks of lessons 00 to 08. The worked solutions stand in the lessons."""

import numpy as np
from scipy.special import hankel1

import fhlib as fh

from ...least_squares import least_squares_weights
from .checking import Exercise
from .inputs import far_field, moments, numbers, whole


def _point(z: np.ndarray, k: float, n: int) -> np.ndarray:
    scene = fh.Scene([fh.Disk((z[0], z[1]), 1e-9)])
    return fh.born(scene, k, n).values[0] / scene.strengths[0]


def _coefficient(u: np.ndarray, m: int, n: int) -> complex:
    return fh.fourier_coefficients(fh.FarField(u, 1.0))[m, n][0]


def _moved(u: np.ndarray, k: float, z: np.ndarray) -> np.ndarray:
    return fh.FarField(u, k).recentered(-z).values[0]


def _fit(x: np.ndarray, y: np.ndarray, variance: np.ndarray | float) -> np.ndarray:
    return least_squares_weights(x, variance) @ y


def _line(x: np.ndarray) -> np.ndarray:
    return np.column_stack([np.ones(len(x)), x])


def _energy(v: np.ndarray) -> float:
    return fh.hankel_matrix(v, (len(v) + 1) // 2).real.sum()


def _radii(mu: np.ndarray, reference: float) -> np.ndarray:
    return fh.radii_and_jumps(mu, len(mu) // 2, reference_radius=reference)[0]


def _radial_sequence(rng: np.random.Generator) -> tuple[np.ndarray, float]:
    nodes = np.array([0.1, 0.6]) + rng.uniform(0, 0.3, 2)
    return fh.exponential_sum(nodes, [-0.3, 1.0], 3), rng.uniform(0.2, 0.5)


def _self_term(k: float, rho: float) -> complex:
    return 0.5j * np.pi * rho / k * hankel1(1, k * rho) - 1 / k**2


EXERCISES = {
    # 00
    "centers_from_nodes": Exercise(
        lambda rng: (numbers(rng, whole(rng, 3, 5)),),
        fh.node_centers,
        {
            "the sign of y is flipped: a node is x − iy": lambda nodes: fh.node_centers(nodes.conj()),
            "x and y are swapped": lambda nodes: fh.node_centers(nodes)[:, ::-1],
        },
    ),
    "point_far_field": Exercise(
        lambda rng: (rng.uniform(-0.5, 0.5, 2), rng.uniform(1, 4), 2 * whole(rng, 4, 8)),
        _point,
        {
            "the axes are swapped or the exponent has the wrong sign": lambda z, k, n: _point(z, k, n).T,
            "the factor k is dropped": lambda z, k, n: _point(z, 1.0, n),
            "the sign of y is flipped": lambda z, k, n: _point(z * [1, -1], k, n),
        },
    ),
    # 01
    "coefficient": Exercise(
        lambda rng: (numbers(rng, 20, 20), whole(rng, 1, 4), whole(rng, -4, 0)),
        _coefficient,
        {
            "the factor 1/N² is dropped": lambda u, m, n: _coefficient(u, m, n) * u.size,
            "the axes are swapped: m belongs to the rows": lambda u, m, n: _coefficient(u, n, m),
            "the exponents lack their minus sign": lambda u, m, n: _coefficient(u, -m, -n),
        },
    ),
    "translate": Exercise(
        lambda rng: (*far_field(rng), rng.uniform(-0.5, 0.5, 2)),
        _moved,
        {
            "the target moves by −z: a conjugate is on the wrong side": lambda u, k, z: _moved(u, k, -z),
            "the sign of y is flipped": lambda u, k, z: _moved(u, k, z * [1, -1]),
            "the factor k is dropped": lambda u, k, z: _moved(u, 1.0, z),
        },
    ),
    # 02
    "weights": Exercise(
        lambda rng: (numbers(rng, 6), numbers(rng, whole(rng, 2, 4))),
        fh.node_weights,
        {
            "the axes of V are swapped: powers run down the rows": lambda m, z: np.linalg.solve(
                np.vander(z, increasing=True), m[: len(z)]
            ),
            "the powers decrease; np.vander needs increasing=True": lambda m, z: fh.node_weights(
                m[len(z) - 1 :: -1], z
            ),
            "the nodes are conjugated; Vᵀ takes no conjugate": lambda m, z: fh.node_weights(m, z.conj()),
        },
    ),
    "prony_nodes": Exercise(
        lambda rng: (moments(rng, count := whole(rng, 2, 4)), count),
        fh.pencil_nodes,
        {
            "the coefficients are in the wrong order: these are 1/λ": lambda m, n: 1 / fh.pencil_nodes(m, n),
            "the right-hand side lacks its minus sign": lambda m, n: np.roots(
                np.poly(fh.pencil_nodes(m, n)) * np.append(1, -np.ones(n))
            ),
        },
        any_order=True,
    ),
    # 03
    "add_noise": Exercise(
        lambda rng: (numbers(rng, 8, 8), rng.uniform(0.1, 0.5), numbers(rng, 8, 8)),
        lambda u, delta, w: u + delta * np.linalg.norm(u) / np.linalg.norm(w) * w,
        {
            "the factor 1/‖W‖ is dropped": lambda u, delta, w: u + delta * np.linalg.norm(u) * w,
            "the factor ‖U‖ is dropped": lambda u, delta, w: u + delta / np.linalg.norm(w) * w,
            "the spectral norm stands for the Frobenius norm": lambda u, delta, w: (
                u + delta * np.linalg.norm(u, 2) / np.linalg.norm(w, 2) * w
            ),
        },
    ),
    "best_multiple": Exercise(
        lambda rng: (numbers(rng, size := whole(rng, 3, 7)), numbers(rng, size)),
        lambda c, a: _fit(c[:, None], a, 1.0)[0],
        {
            "the conjugate of c is missing in the numerator": lambda c, a: c @ a / np.vdot(c, c),
            "the conjugate of c is missing in both sums": lambda c, a: c @ a / (c @ c),
            "the ratios a/c are averaged with equal weights": lambda c, a: np.mean(a / c),
        },
    ),
    # 04
    "log_slope": Exercise(
        lambda rng: (s := np.geomspace(0.1, 1, 6), s ** rng.uniform(1, 5) * rng.uniform(0.9, 1.1, 6)),
        lambda s, error: _fit(_line(np.log(s)), np.log(error), 1.0)[1],
        {
            "the axes are swapped": lambda s, error: _fit(_line(np.log(error)), np.log(s), 1.0)[1],
            "the logarithm of s is missing": lambda s, error: _fit(_line(s), np.log(error), 1.0)[1],
            "this is the intercept, not the slope": lambda s, error: _fit(
                _line(np.log(s)), np.log(error), 1.0
            )[0],
        },
    ),
    "first_variance": Exercise(
        lambda rng: (numbers(rng, 7, 2), rng.uniform(0.5, 2, 7)),
        lambda x, sigma: abs(least_squares_weights(x, sigma**2)[0]) ** 2 @ sigma**2,
        {
            "the conjugate is missing in X*": lambda x, sigma: np.linalg.inv(x.T / sigma**2 @ x)[0, 0].real,
            "the weights are 1/σ and not 1/σ²": lambda x, sigma: np.linalg.inv(x.conj().T / sigma @ x)[0, 0],
            "one entry is inverted and not the matrix": lambda x, sigma: (
                1 / np.sum(abs(x[:, 0] / sigma) ** 2)
            ),
        },
    ),
    # 05
    "noise_energy": Exercise(
        lambda rng: (rng.uniform(0, 1, 2 * whole(rng, 2, 5) + 1),),
        _energy,
        {
            "each moment is counted once, not once for each entry that holds it": np.sum,
            "the variances are squared, though they are squares already": lambda v: _energy(v**2),
        },
    ),
    "largest_drop": Exercise(
        lambda rng: (np.cumprod(np.append(1, rng.permutation([0.5, 0.3, 0.2, 0.1, 0.01]))),),
        lambda s: np.diff(np.log(s)).argmin() + 1,
        {
            "the count is off by one: Python counts from 0": lambda s: np.diff(np.log(s)).argmin(),
            "differences are compared, not ratios": lambda s: np.diff(s).argmin() + 1,
        },
    ),
    # 06
    "signed_moments": Exercise(
        lambda rng: (rng.uniform(0.2, 0.3), rng.uniform(0.02, 0.08), rng.uniform(-0.08, 0.08, 2)),
        lambda big, small, z: fh.exponential_sum([0, z @ [1, -1j]], [np.pi * big**2, -np.pi * small**2], 4),
        {
            "the sign of y is flipped: a node is x − iy": lambda big, small, z: fh.exponential_sum(
                [0, z @ [1, 1j]], [np.pi * big**2, -np.pi * small**2], 4
            ),
            "the cavity's weight lacks its minus sign": lambda big, small, z: fh.exponential_sum(
                [0, z @ [1, -1j]], [np.pi * big**2, np.pi * small**2], 4
            ),
        },
    ),
    "detection_rate": Exercise(
        lambda rng: (rng.normal(2, 1, 400), rng.normal(0, 1, 500), rng.uniform(0.01, 0.1)),
        lambda t, null, alarm: fh.detect(t, null, false_alarm=alarm).rate,
        {
            "the quantile is taken at the wrong end": lambda t, null, a: (
                fh.detect(t, null, false_alarm=1 - a).rate
            ),
            "the threshold comes from the wrong sample": lambda t, null, a: (
                fh.detect(t, t, false_alarm=a).rate
            ),
            "this counts the misses": lambda t, null, a: 1 - fh.detect(t, null, false_alarm=a).rate,
        },
    ),
    # 07
    "interface_radii": Exercise(
        _radial_sequence,
        _radii,
        {
            "the square root is missing": lambda mu, r: _radii(mu, 1.0) ** 2 * r,
            "the factor R* is dropped": lambda mu, r: _radii(mu, 1.0),
            "the radii are in decreasing order": lambda mu, r: _radii(mu, r)[::-1],
        },
    ),
    "intercept_weights": Exercise(
        lambda rng: (np.sort(rng.uniform(0.1, 1, 5)), rng.uniform(0.5, 2, 5)),
        lambda x, std: least_squares_weights(_line(x), std**2)[0],
        {
            "the standard deviations are ignored": lambda x, std: least_squares_weights(_line(x))[0],
            "the weights are 1/σ and not 1/σ²": lambda x, std: least_squares_weights(_line(x), std)[0],
            "these are the weights of the slope": lambda x, std: least_squares_weights(_line(x), std**2)[1],
        },
    ),
    # 08
    "self_integral": Exercise(
        lambda rng: (rng.uniform(1.5, 4), rng.uniform(0.01, 0.1)),
        lambda k, h: _self_term(k, h / np.sqrt(np.pi)),
        {
            "the disk has radius h/2 and not the cell's area": lambda k, h: _self_term(k, h / 2),
            "the lower limit of the integral is dropped": lambda k, h: (
                _self_term(k, h / np.sqrt(np.pi)) + 1 / k**2
            ),
        },
    ),
    "energy_balance": Exercise(
        lambda rng: (numbers(rng, 12, 12) + 2j, rng.uniform(1, 4)),
        lambda u, k: k**2 / 4 * np.mean(abs(u[:, 0]) ** 2) / u[0, 0].imag,
        {
            "the axes are swapped: one incident wave is a column": lambda u, k: (
                k**2 / 4 * np.mean(abs(u[0]) ** 2) / u[0, 0].imag
            ),
            "the factor 2π/N of the quadrature is dropped": lambda u, k: (
                k**2 / (8 * np.pi) * np.sum(abs(u[:, 0]) ** 2) / u[0, 0].imag
            ),
            "the modulus is missing in |u∞|²": lambda u, k: k**2 / 4 * np.mean(u[:, 0] ** 2) / u[0, 0].imag,
        },
    ),
}
