"""Explorers of the waves themselves: lessons 00, 01 and 08."""

import numpy as np
from matplotlib.figure import Figure

import fhlib as fh

from .. import plots, scenes
from .controls import Control, slider
from .mechanism import canvas, explorer, verdict


@explorer(
    k=slider("wavenumber k", 1, 16, 1, 8),
    contrast=Control("contrast q", [0.01, 0.03, 0.1, 0.3, 1, 2, 4], 0.1),
    direction=slider("direction φ (°)", 0, 345, 15, 0),
)
def scattering(k: int, contrast: float, direction: int) -> Figure:
    scene, x = scenes.disks(2, 0.15, contrast), np.linspace(-1.5, 1.5, 70)
    total, incident = (
        fh.near_field(s, k, x, x[:, None], direction=np.radians(direction)) for s in (scene, fh.Scene())
    )
    full, born = (solver(scene, k, 120).values[0, :, direction // 3] for solver in (fh.full_wave, fh.born))
    figure, (left, right) = canvas(2)
    scattered = total - incident
    plots.image(left, scattered.real, 1.5, label="", title="scattered pressure", limit=abs(scattered).max())
    plots.outlines(left, scene)
    series = {"true": abs(full), "Born": abs(born)}
    plots.curves(
        right, 3.0 * np.arange(120), series, "observation θ (degrees)", "|u∞|", log="", title="far field"
    )
    right.set_ylim(bottom=0)
    error = np.linalg.norm(full - born) / np.linalg.norm(full)
    return verdict(figure, bool(error < 0.2), f"The Born far field is off by {error:.1%}.")


@explorer(
    x=slider("centre x", -0.5, 0.5, 0.05, 0.2),
    y=slider("centre y", -0.5, 0.5, 0.05, 0.0),
    k=slider("wavenumber k", 1, 16, 1, 2),
    n_angles=Control("angles N", [8, 12, 16, 24, 32, 64], 32),
)
def anti_diagonals(x: float, y: float, k: int, n_angles: int) -> Figure:
    scene, order = fh.Scene([fh.Disk((x, y), 0.15)]), min(n_angles // 2 - 1, 10)
    data = fh.born(scene, k, n_angles)
    table, exact = fh.fourier_coefficients(data, order), fh.fourier_coefficients(fh.born(scene, k, 64), order)
    figure, (left, right) = canvas(2)
    plots.scene(left, scene, half_width=0.7, title="target")
    plots.fourier_matrix(right, table, title="Fourier coefficients")
    error = abs(table.values - exact.values).max() / abs(exact.values).max()
    if error > 1e-3:
        return verdict(figure, False, f"aliasing. {n_angles} angles spoil the coefficients by {error:.1%}.")
    if x == y == 0:
        return verdict(figure, True, "The disk is centred, so only the anti-diagonal m + n = 0 is left.")
    return verdict(
        figure, True, f"The target reaches kR = {k * (np.hypot(x, y) + 0.15):.1f}; higher orders fade fast."
    )


@explorer(
    contrast=slider("contrast q", 1, 30, 1, 8),
    radius=slider("disk radius", 0.02, 0.1, 0.01, 0.05),
)
def hankel_tail(contrast: int, radius: float) -> Figure:
    scene = scenes.disks(4, radius, contrast)
    full, born = fh.full_wave(scene, 2.0), fh.born(scene, 2.0)
    moments = {"full-wave data": fh.phase_moments(full).values, "Born data": fh.phase_moments(born).values}
    figure, (left, right) = canvas(2)
    plots.scene(left, scene, {name: fh.node_centers(fh.pencil_nodes(m, 4)) for name, m in moments.items()})
    plots.spectra(right, {name: fh.hankel_spectrum(m) for name, m in moments.items()}, floor=1e-5)
    rank = fh.threshold_rank(moments["full-wave data"])
    error = np.linalg.norm(full.values - born.values) / np.linalg.norm(full.values)
    return verdict(
        figure, rank == 4, f"The Born error is {error:.0%}, and the threshold counts {rank} disks of 4."
    )
