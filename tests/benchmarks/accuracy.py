"""The figures of docs/fitting.md: python -m tests.benchmarks.accuracy"""

from functools import partial

import numpy as np

import fhlib as fh
from fhlib.course.laboratory import TARGETS

from ..fitting import studies
from .timing import row


def _ladder(label, rates, levels):
    """Raise the noise until detection falls below 95% or false alarms exceed 1%."""
    for noise in levels:
        detected, false_alarms = rates(noise)
        row(f"{label}, noise {noise:g}", f"{detected:.0%} detected, {false_alarms:.1%} false alarms")
        if detected < 0.95 or false_alarms > 0.01:
            break


def _measurements():
    for name, scene in TARGETS.items():
        for ghz in ([2, 3, 4], [4]) if fh.find_fresnel(name) else ():
            found = studies.quietly(lambda data: fh.locate(data, "full-wave"), fh.load_fresnel(name, ghz))
            centers, radii = (np.round(1000 * array, 1).tolist() for array in (found.centers, found.radii))
            error = 1000 * fh.location_error(found.centers, scene.centers)
            row(
                f"{name}, {ghz} GHz",
                f"centres {centers} (off by {error:.1f}), radii {radii}, misfit {found.misfit:.0%}",
            )


if __name__ == "__main__":
    _measurements()
    for noise in (0, 1e-4, 1e-3, 1e-2, 1e-1):
        row(f"count, noise {noise:g}", f"{studies.count_rate(noise):.1%}")
    for noise in (1e-3, 1e-2):
        error, bound, coverage = studies.four_disks(noise)
        row(
            f"four disks, noise {noise:g}",
            f"{error:.2e} = {error / bound:.2f} × the bound, coverage {coverage:.1%}",
        )
    _ladder("cavity", studies.cavity_rates, (1e-2, 2e-2, 3e-2, 5e-2))
    for signed, levels in ((True, (5e-3, 1e-2)), (False, (1e-2, 2e-2))):
        _ladder(
            f"cavity, k = 2 alone, {signed=}", partial(studies.cavity_rates, k=2.0, signed=signed), levels
        )
    for center in ((0, 0), (0.3, -0.2)):
        _ladder(
            f"annulus at {center}",
            partial(studies.annulus_rates, center=center),
            (1e-3, 2e-3, 3e-3, 5e-3),
        )
