from dataclasses import replace

import numpy as np
import pytest

import fhlib as fh
from fhlib import course


@pytest.mark.parametrize("number", range(1, 8))
def test_every_published_row_is_reproduced(number):
    table = course.compare(getattr(course, f"example_{number}")())
    assert table.rows
    assert [row for row in table.rows if not row.agrees] == []


def test_the_comparison_can_fail():
    result = course.example_5()
    assert not course.compare(replace(result, radii=result.radii + 1e-4)).agrees


def test_true_disks_have_rank_5_at_contrast_16():
    assert course.example_7(cell=None).spectra[5, 4] == pytest.approx(1.012e-3, abs=5e-7)
    assert len(fh.cell_centers(course.scenes.disks(4, 0.05), 0.006)) in (860, 861)


def test_only_the_small_radial_matrix_detects_the_annulus():
    result = course.example_4(draws=10_000)
    at = result.noise.tolist().index
    assert result.detections[3][at(1e-4)].rate < 0.03
    assert result.detections[2][at(3e-4)].rate == pytest.approx(0.91, abs=0.04)
    assert result.detections[2][at(3e-4)].threshold == pytest.approx(1.24e-2, rel=0.05)


@pytest.mark.parametrize("n_angles", [32, 64, 96, 256])
def test_the_tail_of_example_5_is_only_bounded(n_angles):
    result = course.example_5(n_angles)
    assert result.spectrum[3] < 1e-4
    assert np.allclose(result.radii, [0.1, 0.25, 0.4], atol=1e-3)
