"""Gross errors in ring measurements: samples far from their neighbours along the ring."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import median_filter

from . import _checks as check
from .ring import RingData

WINDOW = 7  # the median of seven survives three bad samples in a row


def find_outliers(ring: RingData) -> np.ndarray:
    """Indices (frequency, receiver, source) of the gross outliers: shape (n, 3).

    A sample is one if it differs from the median of its neighbours by more than the field itself
    (its 90% quantile), and by far more than the other samples differ from theirs.
    """
    check.instance("ring", ring, RingData)
    angles = ring.receiver_angles
    deviation = np.zeros(ring.values.shape)
    for source, angle in enumerate(ring.source_angles):
        around = np.argsort((angles - angle) % (2 * np.pi))
        for i, measured in enumerate(ring.measured[:, :, source]):
            receivers = around[measured[around]]
            if len(receivers) >= WINDOW:
                view = ring.values[i, receivers, source]
                real, imag = (median_filter(part, WINDOW, mode="mirror") for part in (view.real, view.imag))
                deviation[i, receivers, source] = abs(view - real - 1j * imag)
    limits = [
        max(np.quantile(abs(values[measured]), 0.9), 6 * np.quantile(jumps[measured], 0.9))
        for values, jumps, measured in zip(ring.values, deviation, ring.measured, strict=True)
    ]
    return np.argwhere(deviation > np.array(limits)[:, None, None])


def without_outliers(ring: RingData) -> tuple[RingData, np.ndarray]:
    """Mark the gross outliers as not measured, and say so."""
    outliers = find_outliers(ring)
    if not len(outliers):
        return ring, outliers
    check.warn(
        f"left out {len(outliers)} gross outlier(s), the first at [frequency, receiver, source] = "
        f"{outliers[0].tolist()}; fh.find_outliers(data) lists them all"
    )
    measured = ring.measured.copy()
    measured[tuple(outliers.T)] = False
    return replace(ring, measured=measured), outliers
