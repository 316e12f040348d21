"""The statistical studies of `locate` and `layers`, shared by the tests and the accuracy benchmark."""

import warnings

import numpy as np

import fhlib as fh
from fhlib.course import scenes

from ..support import FIVE, SEVEN, pure_noise


def quietly(estimate, data):
    """A study counts the rare doubtful answers along with the rest."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fh.ReliabilityWarning)
        return estimate(data)


def count_rate(noise, trials=500):
    """Zero to four random disks in equal shares; no disk means pure noise."""
    rng, right = np.random.default_rng(0), 0
    for count in np.arange(trials) % 5:
        data = (
            fh.born(scenes.random_disks(count, rng), 2.0).with_noise(noise, rng) if count else pure_noise(rng)
        )
        right += quietly(fh.locate, data).count == count
    return right / trials


def four_disks(noise, trials=200):
    """The median error, the median that the bound allows, and the coverage of the 95% intervals."""
    rng, scene = np.random.default_rng(0), scenes.disks(4)
    data, errors, covered = fh.born(scene, SEVEN), [], []
    for _ in range(trials):
        found = quietly(fh.locate, data.with_noise(noise, rng))
        right = found.count == 4
        errors.append(fh.location_error(found.centers, scene.centers) if right else np.inf)
        covered.append(np.mean(abs(found.centers - scene.centers) < 1.96 * found.center_std) if right else 0)
    ideal = rng.multivariate_normal(np.zeros(8), fh.cramer_rao(scene, SEVEN, noise), 20_000).reshape(-1, 4, 2)
    return np.median(errors), np.median(np.linalg.norm(ideal, axis=-1).max(axis=1)), np.mean(covered)


def _rate(test, estimate, data, noise, trials):
    rng = np.random.default_rng(0)
    return np.mean([test(quietly(estimate, data.with_noise(noise, rng))) for _ in range(trials)])


def cavity_rates(noise, trials=100, k=SEVEN, signed=True):
    """A detection is a second disk, of negative strength if `signed`. In the null, any is a false alarm."""
    moved, null = (fh.born(scenes.cavity(offset), k) for offset in (0.05, 0.0))

    def detects(found):
        return found.count > 1 and (found.strengths.real.min() < 0 or not signed)

    false_alarms = _rate(lambda found: found.count > 1, fh.locate, null, noise, 3 * trials)
    return _rate(detects, fh.locate, moved, noise, trials), false_alarms


def annulus_rates(noise, center, trials=100):
    annulus, null = (
        fh.born(scene, FIVE) for scene in (scenes.cavity(0.0, center=center), scenes.filled_disk(center))
    )
    detected = _rate(lambda rings: rings.count == 2, fh.layers, annulus, noise, trials)
    return detected, _rate(lambda rings: rings.count > 1, fh.layers, null, noise, 3 * trials)
