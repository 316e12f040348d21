import pytest

from .studies import count_rates

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("noise", [0, 1e-4, 1e-3, 1e-2])
def test_count_is_right_in_99_percent_of_500_scenes(noise):
    assert count_rates(noise)[0] >= 0.99
