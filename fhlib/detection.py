"""Null-calibrated detection: is there a second node, such as a cavity?"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check
from .hankel import hankel_spectrum


@dataclass(frozen=True)
class Detection:
    """The `threshold` that the null sets, and the share `rate` of the statistics above it."""

    threshold: float
    rate: float


def cavity_statistic(moments: ArrayLike, size: int = 5) -> np.ndarray:
    """σ₂ / σ₁ of phase or radial moments, which is zero for a single node."""
    return hankel_spectrum(moments, check.integer("size", size, 2))[..., 1]


def detect(statistics: ArrayLike, null: ArrayLike, *, false_alarm: float = 0.01) -> Detection:
    """Compare `statistics` with the 1 − `false_alarm` quantile of the same statistic under the `null`."""
    false_alarm = check.probability("false_alarm", false_alarm)
    observed, calibration = check.finite("statistics", statistics, float), check.finite("null", null, float)
    if calibration.size * false_alarm < 1 - 1e-9:
        raise ValueError(
            f"{calibration.size} null draws cannot fix a false-alarm rate of {false_alarm:g}; "
            f"use at least {np.ceil(1 / false_alarm):.0f}"
        )
    if not observed.size:
        raise ValueError("statistics is empty; give at least one value")
    threshold = float(np.quantile(calibration, 1 - false_alarm))
    return Detection(threshold, float(np.mean(observed > threshold)))
