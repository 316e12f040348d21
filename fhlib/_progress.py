"""Progress bars that stay hidden unless the work is slow."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

Item = TypeVar("Item")
_counter: ContextVar[Any] = ContextVar("counter", default=None)


def _bar(**options: Any) -> Any:
    from tqdm import tqdm

    return tqdm(delay=1.5, leave=False, mininterval=0.3, **options)


def progress(items: Iterable[Item], label: str) -> Iterable[Item]:
    """The items, with a progress bar once they have taken a while."""
    return _bar(iterable=items, desc=label)


@contextmanager
def counting(label: str) -> Iterator[None]:
    """For work of unknown length: show how often `tick` has been called."""
    with _bar(desc=label, unit=" steps") as bar:
        token = _counter.set(bar)
        try:
            yield
        finally:
            _counter.reset(token)


def tick() -> None:
    if (bar := _counter.get()) is not None:
        bar.update()
