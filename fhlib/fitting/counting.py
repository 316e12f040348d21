"""How many disks? Add one while it lowers χ² by more than noise would."""

from collections.abc import Callable

from .._progress import progress
from .optimiser import Fit

MAX_COUNT = 10
# Each unknown must pay for itself with this fall of χ². A disk has five, and one fitted to pure noise
# gains 25 in about one trial of a thousand.
PRICE = 5.0
# When the model is wrong, every new disk is significant. Then a disk must remove this share of the cost.
SUBSTANTIAL_SHARE = 0.4


def is_better(new: Fit, old: Fit) -> bool:
    """The likelihood-ratio test between two fits, with a price on each unknown."""
    return old.cost - new.cost > PRICE * (new.unknowns - old.unknowns) * min(new.variance, old.variance)


def _has_stalled(fits: list[Fit]) -> bool:
    """Whether the last two disks each did little, in view of how much is left to explain."""
    if len(fits) < 3:
        return False
    little = 1 - SUBSTANTIAL_SHARE if fits[-1].cost < 0.25 * fits[0].cost else 0.92
    return all(new.cost > little * old.cost for old, new in zip(fits[-3:-1], fits[-2:], strict=True))


def choose_count(first: Fit, grow: Callable[[Fit], Fit | None]) -> Fit:
    """Grow `first` by one disk at a time. `grow` returns None when it sees no place for another."""
    fits = [first]
    for _ in progress(range(len(first), MAX_COUNT), "counts tried"):
        larger = grow(fits[-1])
        if larger is None or not is_better(larger, fits[-1]):
            break
        fits.append(larger)
        if not larger.explains and _has_stalled(fits):
            break
    if fits[-1].explains:
        return fits[-1]
    drops = [n for n in range(1, len(fits)) if fits[n].cost < (1 - SUBSTANTIAL_SHARE) * fits[n - 1].cost]
    return fits[max(drops, default=min(1, len(fits) - 1))]
