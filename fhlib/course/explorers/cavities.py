"""Explorers of cavities: lessons 06 and 07."""

import numpy as np
from matplotlib.figure import Figure

import fhlib as fh

from .. import plots, scenes
from .controls import decades, slider
from .mechanism import canvas, explorer, verdict


@explorer(
    offset=slider("cavity offset c", 0, 0.12, 0.01, 0.05),
    radius=slider("cavity radius", 0.02, 0.08, 0.01, 0.06),
    noise=decades("noise δ", -6, -3, 3e-5),
)
def cavity_detection(offset: float, radius: float, noise: float, seed: int) -> Figure:
    scene, rng = scenes.cavity(offset, radius), np.random.default_rng(seed)
    null, moved = (
        fh.cavity_statistic(fh.phase_moments(fh.noise_draws(fh.born(target, 2.0), noise, 500, rng)).values)
        for target in (scenes.cavity(0, radius), scene)
    )
    result = fh.detect(moved, null)
    figure, (left, right) = canvas(2)
    plots.scene(left, scene, half_width=0.25)
    plots.histograms(
        right, {"null: centred": null, "this cavity": moved}, "σ₂ / σ₁", threshold=result.threshold
    )
    text = f"The cavity is detected in {result.rate:.0%} of 500 draws, at 1% false alarms."
    return verdict(figure, result.rate >= 0.95, text)


@explorer(
    offset=slider("cavity offset c", 0, 0.12, 0.01, 0.0),
    radius=slider("cavity radius", 0.02, 0.08, 0.01, 0.06),
    noise=decades("noise δ", -12, -4, 1e-12),
)
def two_ranks(offset: float, radius: float, noise: float, seed: int) -> Figure:
    scene = scenes.cavity(offset, radius)
    data = fh.born(scene, scenes.FIVE_FREQUENCIES).with_noise(noise, seed)
    phase, radial = fh.phase_moments(data, 4).values, fh.radial_moments(data, 4, reference_radius=0.25).values
    radii = fh.radii_and_jumps(radial, 2, reference_radius=0.25)[0]
    figure, axes = canvas(3)
    plots.scene(axes[0], scene, half_width=0.25, title="dashed: radii found")
    plots.outlines(
        axes[0], fh.Scene(fh.Disk((0, 0), r) for r in radii[radii > 0]), linestyle="--", linewidth=1.5
    )
    spectra = fh.hankel_spectrum([phase, radial], 3)
    plots.spectra(axes[1], {"all channels": spectra[0]}, threshold=None, title="phase moments")
    plots.spectra(axes[2], {"radial extrapolation": spectra[1]}, threshold=None, title="radial moments")
    text = f"σ₂/σ₁ is {spectra[0, 1]:.0e} for the phase moments and {spectra[1, 1]:.0e} for the radial ones. "
    works = bool(abs(radii[0] - radius) < 0.1 * radius)
    inner = "not found" if np.isnan(radii[0]) else f"{radii[0]:.3f}"
    return verdict(figure, works, f"{text}The inner radius is {inner} (truth: {radius}).")
