"""Explorers of the phase moments: lessons 02 to 05 and 09."""

import warnings

import numpy as np
from matplotlib.figure import Figure

import fhlib as fh

from .. import plots, scenes
from ..experiments import pencil_error
from .controls import Control, decades, slider
from .mechanism import canvas, explorer, verdict


def _centers(moments: np.ndarray, count: int) -> np.ndarray:
    return fh.node_centers(fh.pencil_nodes(moments, count))


@explorer(
    x=slider("third disk x", -0.5, 0.5, 0.05, 0.0),
    y=slider("third disk y", -0.5, 0.5, 0.05, 0.35),
    k=slider("wavenumber k", 0.5, 6, 0.5, 1.0),
)
def rank_and_pencil(x: float, y: float, k: float) -> Figure:
    scene = fh.Scene(fh.Disk(center, 0.025) for center in [(-0.3, -0.1), (0.3, -0.2), (x, y)])
    moments = fh.phase_moments(fh.born(scene, k), channels="row").values
    rank = int(fh.threshold_rank(moments))
    found = _centers(moments, min(rank, 4))
    figure, (left, right) = canvas(2)
    plots.scene(left, scene, {"single row": found})
    exact = fh.exponential_sum(scene.nodes, scene.strengths, 8)
    plots.spectra(
        right, {"single row": fh.hankel_spectrum(moments), "exact moments": fh.hankel_spectrum(exact)}
    )
    if rank != 3:
        return verdict(figure, False, f"the threshold counts {rank} disks of 3.")
    error = fh.location_error(found, scene.centers)
    return verdict(
        figure, bool(error < 0.05), f"The rank is 3, and the centres are off by up to {error:.2g}."
    )


@explorer(noise=decades("noise δ", -8, -2, 1e-5), count=slider("disks", 1, 4, 1, 4))
def noisy_spectra(noise: float, count: int, seed: int) -> Figure:
    scene = scenes.disks(count)
    clean = fh.born(scene, 2.0)
    noisy, errors, spectra = clean.with_noise(noise, seed), {}, {}
    for name, channels in (("single row", "row"), ("all channels", "total")):
        moments, reference = (fh.phase_moments(data, channels=channels).values for data in (noisy, clean))
        errors[name], spectra[name] = (
            abs(moments - reference) / abs(reference[0]),
            fh.hankel_spectrum(moments),
        )
    figure, (left, right) = canvas(2)
    plots.curves(left, np.arange(9), errors, "order p", "noise in Mₚ / M₀", title="moments")
    left.set_ylim(1e-11, 1e2)
    plots.spectra(right, spectra, title="Hankel spectrum")
    row, total = (np.sum(spectrum > 1e-3) for spectrum in spectra.values())
    text = f"The single row counts {row} and all channels count {total}; the truth is {count}."
    return verdict(figure, bool(row == total == count), text)


@explorer(noise=decades("noise δ", -6, -2, 1e-4), top=slider("highest k", 1.0, 3.0, 0.2, 2.4))
def bias_and_variance(noise: float, top: float, seed: int) -> Figure:
    scene = scenes.disks(4)
    draws = fh.noise_draws(fh.born(scene, np.linspace(top / 2, top, 7)), noise, 100, seed)
    figure, axes = canvas(2)
    errors = []
    for ax, (name, terms) in zip(axes, (("seven frequencies", 1), ("second order", 2)), strict=True):
        moments = fh.phase_moments(draws, 7, terms=terms).values
        errors.append(np.median(pencil_error(moments, scene)))
        plots.scene(ax, scene, {name: _centers(moments, 4)}, title=f"median error {errors[-1]:.2g}")
    if min(errors) > 0.1:
        return verdict(figure, False, "noise scatters both estimates far beyond the disks.")
    winner = "The second-order fit wins: bias" if errors[1] < errors[0] else "The leading fit wins: variance"
    return verdict(figure, True, f"{winner} is the larger danger here. Each cloud holds 100 noisy draws.")


@explorer(
    size=slider("scene size ×", 0.4, 1.2, 0.1, 1.0),
    noise=decades("noise δ", -7, -2, 1e-5),
    threshold=decades("threshold τ", -6, -1, 1e-3),
)
def threshold_window(size: float, noise: float, threshold: float, seed: int) -> Figure:
    scene = fh.Scene(fh.Disk(size * center, 0.025) for center in scenes.disks(4).centers)
    clean, exact = fh.born(scene, 2.0), fh.exponential_sum(scene.nodes, scene.strengths, 8)
    estimate, moments = fh.phase_moments(clean), fh.phase_moments(clean.with_noise(noise, seed)).values
    moments = exact + (moments - estimate.values)  # the noise alone, without the Bessel bias
    window = fh.rank_window(exact, 4, variance=noise**2 * estimate.variance)
    figure, (left, right) = canvas(2)
    plots.scene(left, scene)
    plots.spectra(right, {"all channels": fh.hankel_spectrum(moments)}, threshold=threshold, floor=1e-7)
    if window.is_open:
        top = np.linalg.norm(fh.hankel_matrix(moments, 5), 2)
        right.axhspan(window.low / top, window.high / top, color="#DDDDDD", label="guaranteed window")
        right.legend(loc="lower left")
    rank = fh.threshold_rank(moments, threshold=threshold)
    promise = "guarantees the grey band" if window.is_open else "guarantees no threshold at all"
    return verdict(figure, rank == 4, f"The threshold counts {rank} disks of 4. The theorem {promise}.")


@explorer(
    terms=slider("terms T", 1, 6, 1, 2),
    noise=decades("noise δ", -12, -3, 1e-6),
    k=Control("wavenumber k", [1, 2, 3, 4, 5], 2),
)
def series_terms(terms: int, noise: float, k: int, seed: int) -> Figure:
    scene, counts = scenes.disks(4), np.arange(1, 7)
    clean = fh.born(scene, k)
    draws = fh.noise_draws(clean, noise, 40, seed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fh.ReliabilityWarning)  # the curve shows what too few terms do
        exact, noisy = (
            np.array(
                [fh.phase_moments(data, 7, channels="extended", terms=t).values for t in counts.tolist()]
            )
            for data in (clean, draws)
        )
    errors = np.median(pencil_error(noisy, scene), axis=-1)
    figure, (left, right) = canvas(2)
    plots.scene(left, scene, {f"extended, T = {terms}": _centers(noisy[terms - 1], 4)})
    guides = {"without noise": pencil_error(exact, scene)}
    plots.curves(right, counts, {"extended": errors}, "terms T", "median location error", guides=guides)
    right.plot(terms, errors[terms - 1], "o", color="black", markersize=12, fillstyle="none")
    text = f"T = {terms} gives the median error {errors[terms - 1]:.1e}. The best T is {errors.argmin() + 1}."
    return verdict(figure, bool(errors[terms - 1] < 0.1), text)
