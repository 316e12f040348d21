"""Explorers of fits: lessons 10 and 11."""

import numpy as np
from matplotlib.figure import Figure

import fhlib as fh

from .. import plots
from ..laboratory import TARGETS, Laboratory
from .controls import Control, decades, slider
from .mechanism import canvas, explorer, verdict


@explorer(
    distance=Control("distance apart", [0.01, 0.02, 0.03, 0.05, 0.08, 0.12, 0.2, 0.3], 0.12),
    noise=decades("noise δ", -5, -1, 1e-2),
)
def resolution(distance: float, noise: float, seed: int) -> Figure:
    scene = fh.Scene(fh.Disk((side * distance / 2, 0.1), 0.005) for side in (-1, 1))
    data = fh.born(scene, 2.0).with_noise(noise, seed)
    found, x = fh.locate(data), np.linspace(-1, 1, 21)
    figure, (left, right) = canvas(2)
    plots.scene(
        left, scene, {"least-squares fit": found.centers}, half_width=0.25, title="with 95% intervals"
    )
    left.errorbar(
        *found.centers.T, *1.96 * found.center_std.T[::-1], linestyle="", color="black", linewidth=1
    )
    plots.image(
        right, fh.direct_sampling(data)(x, x[:, None]), 1, label="correlation", title="direct sampling"
    )
    plots.outlines(right, scene)
    text = f"The fit counts {found.count} of 2 disks that are 1/{np.pi / distance:.0f} of a wavelength apart."
    return verdict(figure, found.count == 2 and found.explains_data, text)


@explorer(
    ghz=slider("frequency (GHz)", 1, 5, 1, 2),
    order=slider("Fourier order", 3, 6, 1, 3),
    terms=slider("terms T", 1, 3, 1, 2),
)
def measured_pencil(
    ghz: int, order: int, terms: int, rings: dict[int, fh.RingData], lab: Laboratory
) -> Figure:
    """`rings` holds the data of the two rods, by frequency."""
    table, scene = fh.fourier_coefficients(rings[ghz], order), TARGETS["twodielTM_8f.txt"]
    moments = fh.phase_moments(table, 3, channels="extended", terms=terms).values
    centers = fh.node_centers(fh.pencil_nodes(moments, 2))
    figure, (left, right) = canvas(2)
    plots.scene(left, scene, {"extended": centers}, half_width=0.1, unit=" (m)")
    plots.fourier_matrix(right, table, decades_shown=3, title=f"residual {table.residual[0]:.0%}")
    lab.label(left)
    error = 1000 * fh.location_error(centers, scene.centers)
    return verdict(
        figure, bool(error < 15), f"The pencil is off by {error:.0f} mm; the rods have radius 15 mm."
    )
