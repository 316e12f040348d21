"""A progress bar that stays hidden unless the work is slow."""

from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def progress(items: Iterable[Item], label: str) -> Iterable[Item]:
    from tqdm import tqdm

    return tqdm(items, desc=label, delay=1.5, leave=False, mininterval=0.3)
