"""Progress bars that appear only once the work has proved slow, and vanish when it is done."""

import time
from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

DELAY = 1.5  # seconds

Item = TypeVar("Item")
_advance: ContextVar[Callable[[], None] | None] = ContextVar("advance", default=None)


@contextmanager
def _late_bar(label: str, total: int | None) -> Iterator[Callable[[], None]]:
    start, done = time.monotonic(), 0
    bar: Any = None

    def advance() -> None:
        nonlocal bar, done
        done += 1
        if bar is not None:
            bar.update()
        elif time.monotonic() > start + DELAY and done != total:
            from tqdm.auto import tqdm

            bar = tqdm(desc=label, total=total, initial=done, unit=" steps", leave=False)

    try:
        yield advance
    finally:
        if bar is not None:
            bar.total = bar.n  # a notebook keeps the bar of work that seems unfinished
            bar.close()


def progress(items: Iterable[Item], label: str) -> Iterator[Item]:
    """The items, with a progress bar once they have taken a while."""
    with _late_bar(label, len(items) if isinstance(items, Sized) else None) as advance:
        for item in items:
            yield item
            advance()


@contextmanager
def counting(label: str) -> Iterator[None]:
    """For work of unknown length: show how often `tick` has been called."""
    with _late_bar(label, None) as advance:
        token = _advance.set(advance)
        try:
            yield
        finally:
            _advance.reset(token)


def tick() -> None:
    if advance := _advance.get():
        advance()
