import numpy as np
import pytest
from scipy.special import comb, factorial

import fhlib as fh
from fhlib.course import scenes
from fhlib.course.experiments import pencil_error

from .support import FIVE, SEVEN, relative, slope

FOUR, ANNULUS = scenes.disks(4), scenes.cavity(0.0)
SCALES = np.array([0.2, 0.1, 0.05])


@pytest.mark.parametrize("scene", [FOUR, scenes.cavity(0.05)], ids=["positive", "signed"])
def test_variance_ratio_is_the_central_binomial(scene):
    data, p = fh.born(scene, 1.5), np.arange(9)
    row, total = (fh.phase_moments(data, channels=channels).variance for channels in ("row", "total"))
    assert row == pytest.approx((np.linalg.norm(data.values) / 128**2 * factorial(p) * (2 / 1.5) ** p) ** 2)
    assert row / total == pytest.approx(comb(2 * p, p))


@pytest.mark.parametrize(
    "estimate",
    [
        lambda data: fh.phase_moments(data, 4),
        lambda data: fh.phase_moments(data, 4, terms=2),
        lambda data: fh.phase_moments(data, 4, channels="extended", terms=3),
        lambda data: fh.radial_moments(data, 3, reference_radius=0.5),
        lambda data: fh.radial_moments(data, 3, reference_radius=0.5, method="series"),
    ],
)
def test_noise_adds_no_bias_and_the_stated_variance(estimate):
    data = fh.born(FOUR, FIVE, 32)
    clean, noisy = estimate(data), estimate(fh.noise_draws(data, 1e-3, 20_000, rng=0)).values
    assert np.var(noisy, axis=0) == pytest.approx(1e-6 * clean.variance, rel=0.04)
    assert (abs(noisy.mean(axis=0) - clean.values) < 4e-3 * np.sqrt(clean.variance / 20_000)).all()


def test_information_adds_over_frequencies():
    each = [fh.phase_moments(fh.born(FOUR, k)).variance for k in SEVEN]
    assert 1 / fh.phase_moments(fh.born(FOUR, SEVEN)).variance == pytest.approx(
        np.sum(np.reciprocal(each), axis=0)
    )


def test_row_expansion_has_the_stated_second_term():
    points, p, k = scenes.disks(4, radius=1e-6), np.arange(4), 0.05
    exact = fh.exponential_sum(points.nodes, points.strengths, 3)
    second = fh.exponential_sum(points.nodes, points.strengths * abs(points.nodes) ** 2, 3)
    row = fh.phase_moments(fh.born(points, k), 3, channels="row").values
    assert relative(row - exact, -(k**2) / 4 * (1 + 1 / (p + 1)) * second) < 1e-3


@pytest.mark.parametrize(("channels", "terms"), [("row", 1), ("total", 1), ("total", 2), ("extended", 3)])
def test_each_term_gains_two_orders(channels, terms):
    exact = fh.exponential_sum(FOUR.nodes, FOUR.strengths, 2)
    estimates = [
        fh.phase_moments(fh.born(FOUR, s * SEVEN), 2, channels=channels, terms=terms) for s in SCALES
    ]
    assert slope(SCALES, [relative(m.values, exact) for m in estimates]) == pytest.approx(2 * terms, abs=0.05)


def test_radial_expansion_has_the_stated_three_terms():
    mu, m, errors = fh.exponential_sum(*fh.radial_nodes(ANNULUS, 0.25), 3), 1, []
    for k in (2.0, 1.0, 0.5):
        x = (0.25 * k) ** 2
        scaled = fh.radial_moments(fh.born(ANNULUS, k), m, reference_radius=0.25, terms=1).values[m]
        third = (2 * m + 3) * x**2 / (16 * (m + 1) * (m + 2) * (m + 3)) * mu[m + 2]
        errors.append(abs(scaled - (mu[m] - x / (2 * (m + 2)) * mu[m + 1] + third)))
    assert slope([2.0, 1.0, 0.5], errors) == pytest.approx(6, abs=0.05)


def test_extended_moments_locate_unequal_disks_from_one_frequency():
    scene = fh.Scene(map(fh.Disk, FOUR.centers, (0.02, 0.1, 0.05, 0.14), (1, -2, 0.5 + 0.2j, -0.3)))
    moments = fh.phase_moments(fh.born(scene, 2.0), 7, channels="extended", terms=6).values
    assert pencil_error(moments, scene) < 1e-8
    assert relative(fh.node_weights(moments, scene.nodes), scene.strengths) < 1e-8


@pytest.mark.parametrize(
    ("scene", "k", "reference", "terms", "tolerance"),
    [(ANNULUS, 2.0, 0.25, 7, 1e-6), (scenes.three_layers(), 4.0, 0.45, 11, 2e-5)],
)
def test_series_gives_radii_and_jumps_from_one_frequency(scene, k, reference, terms, tolerance):
    count = len(scene)
    moments = fh.radial_moments(
        fh.born(scene, k), 2 * count - 1, reference_radius=reference, method="series", terms=terms
    )
    radii, jumps = fh.radii_and_jumps(moments.values, count, reference_radius=reference)
    assert radii == pytest.approx([disk.radius for disk in scene][::-1], abs=tolerance)
    assert jumps == pytest.approx([disk.contrast for disk in scene][::-1], abs=1e-3)


@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_nodes_follow_the_length_unit(unit):
    data = fh.born(FOUR, 2.0)
    scaled = fh.FarField(data.values * unit**2, data.k / unit)
    here, there = (fh.pencil_nodes(fh.phase_moments(d).values, 4) for d in (data, scaled))
    assert relative(there / unit, here) < 1e-9


def test_recentring_error_is_at_most_2k_times_the_distance():
    data = fh.born(FOUR, 2.0, 32)
    assert (abs(data.recentered((0.03, 0.04)).values / data.values - 1) <= 2 * 2.0 * 0.05).all()
