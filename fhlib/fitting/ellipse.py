"""One uniform Born body, fitted in the place of a group of disks."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares
from scipy.special import roots_legendre

from .._progress import tick
from ..data.farfield import uniform_angles
from .optimiser import Fit

LOOP = 1.1  # an outline has a corner at 1 and loops beyond; a few bends overshoot a true corner slightly


class UniformBody:
    """The points center + size·w + Σ c_j·conj(w)^j for |w| ≤ 1. Each c_j is a bend; c_1 makes an ellipse.

    It starts as the ellipse with the group's second moments. The other disks adjust to first order, and the
    body is granted the multiple scattering of the disks that it replaces.
    """

    def __init__(self, fit: Fit, group: list[int], bends: int) -> None:
        self._observations, disks = fit.problem.observations, fit.disks[group]
        born = replace(fit.problem, model="born")
        self._others = Fit(born, fit.disks.without(group))
        left = self._others.residual + fit.residual - Fit(born, fit.disks).residual
        self._target = self._others.beyond_adjustment(left)

        share = (disks.strengths / disks.strengths.sum()).real
        center = share @ disks.centers
        offsets = disks.centers - center
        spread, skew = share @ (abs(offsets) ** 2 + disks.squares / 2), share @ offsets**2
        size = np.sqrt(abs(spread) + np.sqrt(max(spread**2 - abs(skew) ** 2, 0))) + 1e-6
        self._unknowns = np.array([center.real, center.imag, size, skew.real / size, skew.imag / size])
        self.size = float(size)

        nodes, weights = roots_legendre(int(np.fmin(5 + 2 * size, 20)) + bends // 4)
        angles = uniform_angles(3 * len(nodes) + 2 * (bends - 1))
        self._w = np.outer((nodes + 1) / 2, np.exp(1j * angles)).ravel()
        self._weights = np.repeat(weights * (nodes + 1), len(angles))

    def _map(self, unknowns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The points of the quadrature, and the ratio of the map's derivatives by conj(w) and by w."""
        (x, y, size), c = unknowns[:3], unknowns[3::2] + 1j * unknowns[4::2]
        powers = np.vander(self._w.conj(), len(c), increasing=True)
        points = complex(x, y) + size * self._w + self._w.conj() * (powers @ c)
        return points, abs(powers @ (c * np.arange(1, len(c) + 1)) / size)

    def _residual(self, unknowns: np.ndarray) -> np.ndarray:
        tick()
        observations, (points, ratio) = self._observations, self._map(unknowns)
        received, sent = (waves[:, :, 0] for waves in observations.waves(points, 0))
        areas = self._weights * (1 - ratio**2)
        values = observations.weigh(
            observations.k[:, None, None] ** 2 * (received.swapaxes(1, 2) * areas) @ sent
        )
        columns = np.column_stack([self._others.beyond_adjustment(part) for part in (values, 1j * values)])
        return self._target - columns @ np.linalg.lstsq(columns, self._target, rcond=None)[0]

    @property
    def cost(self) -> float:
        return float(np.sum(self._residual(self._unknowns) ** 2))

    @property
    def has_loops(self) -> bool:
        """Whether the outline crosses itself, and so bounds no body."""
        return bool(self._map(self._unknowns)[1].max() > LOOP)

    def improve(self, bends: int, tolerance: float) -> float:
        """Fit with this many bends, until a step gains under the share `tolerance`. Returns the cost."""
        start = np.pad(self._unknowns, (0, 3 + 2 * bends - len(self._unknowns)))
        best = least_squares(
            self._residual, start, ftol=tolerance, xtol=1e-12, gtol=None, x_scale="jac", max_nfev=12
        )
        self._unknowns = best.x
        return 2 * best.cost
