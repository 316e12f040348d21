"""The seven experiments of Deng, Guan and Yang, recomputed. Lessons, tests and docs all call these."""

from dataclasses import dataclass

import numpy as np

import fhlib as fh

from .._checks import Seed
from .._progress import progress
from . import scenes

NOISE_LEVELS = np.array([1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3])
# name → (frequencies, channels, terms)
ESTIMATORS = {
    "single row": (np.array([2.0]), "row", 1),
    "all channels": (np.array([2.0]), "total", 1),
    "seven frequencies": (scenes.SEVEN_FREQUENCIES, "total", 1),
    "second order": (scenes.SEVEN_FREQUENCIES, "total", 2),
}
LEADING = ("single row", "all channels", "seven frequencies")


def _clean_and_noisy(
    scene: fh.Scene, name: str, draws: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Moments by one estimator: (order,) from clean data and (noise level, draw, order) from noisy."""
    k, channels, terms = ESTIMATORS[name]
    data = fh.born(scene, k)
    sources: list[fh.FarField | fh.NoiseDraws] = [data]
    sources += [fh.noise_draws(data, level, draws, rng) for level in NOISE_LEVELS if draws]
    clean, *noisy = (fh.phase_moments(source, 8, channels=channels, terms=terms).values for source in sources)
    return clean, np.array(noisy)


def pencil_error(moments: np.ndarray, scene: fh.Scene) -> np.ndarray:
    """The location error of the pencil when it is told the true count."""
    return np.asarray(fh.location_error(fh.node_centers(fh.pencil_nodes(moments, len(scene))), scene.centers))


@dataclass(frozen=True, repr=False)
class Example1:
    """Clean single-row `spectra` by count, and by estimator the worst count rate at each noise level."""

    spectra: dict[int, np.ndarray]
    std_ratio: float
    noise: np.ndarray
    worst_rate: dict[str, np.ndarray]
    draws: int


def example_1(draws: int = 1000, rng: Seed = 0) -> Example1:
    """Counting one to four disks with the threshold 10⁻³."""
    generator, spectra, worst = np.random.default_rng(rng), {}, {}
    for name in progress(LEADING, "estimators"):
        rates = []
        for count in scenes.CENTERS:
            clean, noisy = _clean_and_noisy(scenes.disks(count), name, draws, generator)
            rates.append(np.mean(fh.threshold_rank(noisy) == count, axis=-1))
            if name == "single row":
                spectra[count] = fh.hankel_spectrum(clean)
        worst[name] = np.min(rates, axis=0)
    data = fh.born(scenes.disks(4), 2.0)
    row, total = (fh.phase_moments(data, 8, channels=channels).variance[8] for channels in ("row", "total"))
    return Example1(spectra, float(np.sqrt(row / total)), NOISE_LEVELS, worst, draws)


@dataclass(frozen=True, repr=False)
class Example2:
    """Location errors by estimator: `clean`, and `errors[name][noise level, draw]`."""

    clean: dict[str, float]
    noise: np.ndarray
    errors: dict[str, np.ndarray]

    @property
    def medians(self) -> dict[str, np.ndarray]:
        return {name: np.median(errors, axis=-1) for name, errors in self.errors.items()}


def example_2(draws: int = 1000, rng: Seed = 0) -> Example2:
    """Locating four disks, with the count given."""
    generator, scene = np.random.default_rng(rng), scenes.disks(4)
    names = ("single row", "seven frequencies", "second order")
    moments = {
        name: _clean_and_noisy(scene, name, draws, generator) for name in progress(names, "estimators")
    }
    clean = {name: float(pencil_error(pair[0], scene)) for name, pair in moments.items()}
    return Example2(
        clean, NOISE_LEVELS, {name: pencil_error(pair[1], scene) for name, pair in moments.items()}
    )


@dataclass(frozen=True, repr=False)
class Example3:
    """By estimator: the clean `statistic` at each offset, and the detection `rate` at offset 0.05."""

    offsets: np.ndarray
    statistic: dict[str, np.ndarray]
    noise: np.ndarray
    rate: dict[str, np.ndarray]
    draws: int


def example_3(draws: int = 1000, rng: Seed = 0) -> Example3:
    """Detecting a cavity off the centre, with the concentric cavity as the null."""
    generator, offsets = np.random.default_rng(rng), np.arange(6) / 40
    statistic, rate = {}, {}
    for name in progress(LEADING, "estimators"):
        clean = [_clean_and_noisy(scenes.cavity(offset), name, 0, generator)[0] for offset in offsets]
        statistic[name] = fh.cavity_statistic(clean)
        moved, null = (
            fh.cavity_statistic(_clean_and_noisy(scenes.cavity(offset), name, draws, generator)[1])
            for offset in (0.05, 0.0)
        )
        rate[name] = np.array([fh.detect(*pair).rate for pair in zip(moved, null, strict=True)])
    return Example3(offsets, statistic, NOISE_LEVELS, rate, draws)


@dataclass(frozen=True, repr=False)
class Example4:
    """Spectra of the "filled disk" and the "annulus", the bias of μ₂, and detections by matrix size."""

    phase_spectra: dict[str, np.ndarray]
    radial_spectra: dict[str, np.ndarray]
    radii: np.ndarray
    scales: np.ndarray
    bias: np.ndarray
    slope: float
    noise: np.ndarray
    detections: dict[int, list[fh.Detection]]
    draws: int


def example_4(draws: int = 1000, rng: Seed = 0) -> Example4:
    """A concentric cavity: unseen by the phase moments, measured by the radial ones."""
    generator, k, annulus = np.random.default_rng(rng), scenes.FIVE_FREQUENCIES, scenes.cavity(0.0)
    data = {"filled disk": fh.born(scenes.filled_disk(), k), "annulus": fh.born(annulus, k)}

    def radial(source: fh.FarField | fh.NoiseDraws, order: int = 4) -> np.ndarray:
        return fh.radial_moments(source, order, reference_radius=0.25).values

    scales = np.geomspace(0.25, 1, 5)
    exact = fh.exponential_sum(*fh.radial_nodes(annulus, 0.25), 2)[2]
    bias = np.array([abs(radial(fh.born(annulus, scale * k), 2)[2] - exact) for scale in scales])
    noisy = [
        [radial(fh.noise_draws(data[name], level, draws, generator)) for name in ("annulus", "filled disk")]
        for level in NOISE_LEVELS
    ]
    return Example4(
        phase_spectra={
            name: fh.hankel_spectrum(fh.phase_moments(d, 4).values, 3) for name, d in data.items()
        },
        radial_spectra={name: fh.hankel_spectrum(radial(d), 3) for name, d in data.items()},
        radii=fh.radii_and_jumps(radial(data["annulus"]), 2, reference_radius=0.25)[0],
        scales=scales,
        bias=bias,
        slope=float(np.polyfit(np.log(scales), np.log(bias), 1)[0]),
        noise=NOISE_LEVELS,
        detections={size: [fh.detect(*pair) for pair in fh.cavity_statistic(noisy, size)] for size in (2, 3)},
        draws=draws,
    )


@dataclass(frozen=True, repr=False)
class Example5:
    spectrum: np.ndarray
    radii: np.ndarray
    jumps: np.ndarray


def example_5(n_angles: int = 128) -> Example5:
    """Three concentric interfaces."""
    data = fh.born(scenes.three_layers(), np.linspace(0.8, 2.0, 7), n_angles)
    moments = fh.radial_moments(data, 6, reference_radius=0.45).values
    return Example5(fh.hankel_spectrum(moments, 4), *fh.radii_and_jumps(moments, 3, reference_radius=0.45))


@dataclass(frozen=True, repr=False)
class Example6:
    """The `nodes` of each random scene and its exact gap σ₄ / σ₁."""

    nodes: np.ndarray
    gaps: np.ndarray


def example_6(draws: int = 4000, rng: Seed = 0) -> Example6:
    """The spread of the exact gap over random scenes of four nodes with unit weights."""
    generator = np.random.default_rng(rng)
    nodes = np.array([scenes.random_disks(4, generator).nodes for _ in progress(range(draws), "scenes")])
    return Example6(nodes, fh.hankel_spectrum(fh.exponential_sum(nodes, 1.0, 8), 5)[:, 3])


@dataclass(frozen=True, repr=False)
class Example7:
    """For each contrast: the Born error, the Hankel spectrum, its threshold rank, the location error."""

    contrasts: np.ndarray
    born_error: np.ndarray
    spectra: np.ndarray
    ranks: np.ndarray
    location_error: np.ndarray


def example_7(cell: float | None = 0.006) -> Example7:
    """Born moments of full-wave data: from cells of width `cell`, or from the series if that is None."""
    contrasts, errors, moments = np.array([0.25, 1, 4, 8, 12, 16, 20]), [], []
    for contrast in progress(contrasts, "contrasts"):
        scene = scenes.disks(4, 0.05, contrast)
        if cell is None:
            full, born = fh.full_wave(scene, 2.0), fh.born(scene, 2.0)
        else:
            full, born = (
                fh.lippmann_schwinger(scene, 2.0, cell=cell, multiple_scattering=s) for s in (True, False)
            )
        errors.append(np.linalg.norm(full.values - born.values) / np.linalg.norm(full.values))
        moments.append(fh.phase_moments(full, 8).values)
    spectra, ranks = fh.hankel_spectrum(moments), np.asarray(fh.threshold_rank(moments))
    return Example7(contrasts, np.array(errors), spectra, ranks, pencil_error(np.array(moments), scene))
