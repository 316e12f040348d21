"""Instant checks for the code exercises."""

from collections.abc import Callable
from typing import Any

from . import beyond, published_method
from .checking import Verdict, judge

EXERCISES = published_method.EXERCISES | beyond.EXERCISES

__all__ = ["check"]


def check(function: Callable[..., Any]) -> Verdict:
    """Try the function on several inputs. Its name says which exercise it answers."""
    if not callable(function):
        return Verdict("wrong", "Give check the function itself, as in check(my_function), not its result.")
    name = getattr(function, "__name__", "")
    if name not in EXERCISES:
        return Verdict("wrong", f"No exercise is called {name!r}. Keep the name that the exercise gives.")
    return judge(EXERCISES[name], function)
