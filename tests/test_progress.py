import pytest

import fhlib as fh
from fhlib import _progress

from .support import LOPSIDED


@pytest.mark.parametrize(
    ("work", "label"),
    [
        (lambda: fh.locate(fh.born(LOPSIDED, 2.0, 32)), "fitting"),
        (lambda: fh.lippmann_schwinger(LOPSIDED, 2.0, 8, cell=0.02), "incident waves"),
    ],
)
@pytest.mark.parametrize("delay", [-1, float("inf")])
def test_progress_shows_only_after_the_delay(monkeypatch, capsys, work, label, delay):
    monkeypatch.setattr(_progress, "DELAY", delay)
    work()
    assert (label in capsys.readouterr().err) == (delay < 0)
