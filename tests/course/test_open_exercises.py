"""The figures that the solutions of the open exercises quote. No cell of a lesson computes them."""

import re

import nbformat
import numpy as np
import pytest
from scipy.special import comb

import fhlib as fh
from fhlib.course import Mystery, scenes
from fhlib.course.experiments import pencil_error

from ..support import LESSONS, SEVEN

FOUR = scenes.disks(4)
DATA = fh.born(FOUR, 2.0)


def test_00_the_count_fails_before_the_positions():
    moments = fh.phase_moments(DATA.with_noise(1e-3, rng=0)).values
    assert fh.threshold_rank(moments) == 5
    assert pencil_error(moments, FOUR) < 0.1


def test_02_the_threshold_depends_on_the_unit():
    assert fh.threshold_rank(fh.phase_moments(DATA, channels="row").values * 0.1 ** np.arange(9)) < 4


def test_03_choosing_gains_more_than_averaging():
    assert np.sqrt(comb(16, 8)) / comb(8, 4) == pytest.approx(1.6, abs=0.05)
    assert 9 / np.sqrt(np.sum(comb(8, np.arange(9)) ** -2.0)) == pytest.approx(6, abs=0.5)


def test_04_no_design_is_best_for_all_orders():
    designs = (SEVEN, [1.2] * 4 + [2.4] * 3, [1.8] * 4 + [2.4] * 3)
    even, wide, high = (fh.phase_moments(fh.born(FOUR, k), terms=2).variance for k in designs)
    assert wide[0] < even[0] < high[0]
    assert (high[3:] < np.minimum(even, wide)[3:]).all()


@pytest.mark.parametrize(("noise", "direction"), [(0, 1), (1e-3, -1)])
def test_05_the_largest_drop_is_right_half_of_the_time(noise, direction):
    rng, counts = np.random.default_rng(0), np.tile([1, 2, 3, 4], 50)
    fields = [fh.born(scenes.random_disks(count, rng), 2.0).with_noise(noise, rng) for count in counts]
    spectra = fh.hankel_spectrum([fh.phase_moments(data).values for data in fields])
    excess = np.argmax(spectra[:, :-1] / spectra[:, 1:], axis=1) + 1 - counts
    assert np.mean(excess == 0) == pytest.approx(0.5, abs=0.12)
    assert np.mean(direction * excess > 0) > 0.3


def test_06_the_small_matrix_bears_one_percent_of_noise():
    draws = [
        fh.noise_draws(fh.born(scenes.cavity(c), 2.0), 1e-2, 2000, rng) for rng, c in enumerate((0.05, 0))
    ]
    assert fh.detect(*(fh.cavity_statistic(fh.phase_moments(d).values, 2) for d in draws)).rate > 0.95


def test_07_the_evidence_is_proportional_to_the_area():
    moments = [fh.exponential_sum(*fh.radial_nodes(scenes.cavity(0, rho), 0.25), 2) for rho in (0.005, 0.01)]
    small, large = fh.cavity_statistic(moments, 2)
    assert large / small == pytest.approx(4, rel=0.01)


def test_08_the_tail_comes_from_waves_between_the_disks():
    alone = sum(fh.full_wave(fh.Scene([disk]), 2.0).values for disk in scenes.disks(4, 0.05, 20))
    assert fh.hankel_spectrum(fh.phase_moments(fh.FarField(alone, 2.0)).values)[4] < 2.5e-4


@pytest.mark.filterwarnings("ignore::fhlib.ReliabilityWarning")  # round-off is the point of the exercise
def test_09_three_interfaces_want_the_higher_frequency():
    def error(k, terms):
        data = fh.born(scenes.three_layers(), k)
        mu = fh.radial_moments(data, 5, reference_radius=0.45, method="series", terms=terms).values
        return abs(fh.radii_and_jumps(mu, 3, reference_radius=0.45)[0] - [0.1, 0.25, 0.4]).max()

    assert error(4.0, 11) < 1e-5
    assert np.nanmin([error(2.0, terms) for terms in range(9, 14)]) > error(4.0, 11)


def test_10_what_knowledge_is_worth():
    def bound(k=2.0, **options):
        return np.sqrt(np.trace(fh.cramer_rao(FOUR, k, 1e-3, **options)))

    assert bound() / bound(n_angles=256) == pytest.approx(2)
    assert 4 < bound() / bound(known_radii=True) < bound() / bound(k=4.0)


def test_11_one_rod_is_steady_from_2_ghz(fresnel_folder):
    with pytest.warns(fh.ReliabilityWarning, match="not noise"):
        lowest, *rest = (
            fh.locate(fh.load_fresnel(fresnel_folder / "dielTM_dec8f.txt", ghz=ghz), "full-wave")
            for ghz in (1, 2, 4, 8)
        )
    assert np.isnan(lowest.radii[0]) and lowest.strength_std[0] > abs(lowest.strengths[0])
    assert np.ptp([found.centers for found in rest], axis=0).max() < rest[0].center_std.min()
    assert np.ptp([found.strengths.real for found in rest]) < rest[0].strength_std[0]
    assert (np.diff([found.radius_std[0] for found in rest]) < 0).all()


def test_12_the_recipe_solves_the_mystery():
    solution = next(cell.source for cell in nbformat.read(LESSONS[12], 4).cells if "```python" in cell.source)
    namespace = {"fh": fh, "np": np, "mystery": Mystery(7)}
    exec(re.search(r"```python\n(.*?)```", solution, re.DOTALL)[1], namespace)
    assert Mystery(7).score(namespace["my_centers"]).points >= 90
