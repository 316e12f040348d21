"""Targets: disks and ellipses of constant contrast q. Contrasts add where shapes overlap."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _checks as check


def _contrast(value: complex) -> complex:
    array = check.finite("contrast", value)
    if array.ndim:
        raise ValueError("contrast must be one number; make one shape for each contrast")
    return complex(array) if array.imag else float(array.real)


@dataclass(frozen=True)
class Disk:
    """A disk. A negative contrast inside a larger shape is a cavity; Im(contrast) > 0 absorbs."""

    center: tuple[float, float]
    radius: float
    contrast: complex = 1.0

    def __post_init__(self) -> None:
        check.freeze(
            self,
            center=check.point("center", self.center),
            radius=check.positive("radius", self.radius),
            contrast=_contrast(self.contrast),
        )

    @property
    def semi_axes(self) -> tuple[float, float]:
        return self.radius, self.radius

    @property
    def angle(self) -> float:
        return 0.0


@dataclass(frozen=True)
class Ellipse:
    """An ellipse whose first semi-axis makes `angle` (radians) with the x axis."""

    center: tuple[float, float]
    semi_axes: tuple[float, float]
    contrast: complex = 1.0
    angle: float = 0.0

    def __post_init__(self) -> None:
        check.freeze(
            self,
            center=check.point("center", self.center),
            semi_axes=tuple(check.positive("semi_axes", a) for a in check.point("semi_axes", self.semi_axes)),
            contrast=_contrast(self.contrast),
            angle=float(check.finite("angle", self.angle, float)),
        )


Shape = Disk | Ellipse


def along_axes(shape: Shape, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Components of the vectors (x, y) along the shape's own axes."""
    cos, sin = np.cos(shape.angle), np.sin(shape.angle)
    return cos * x + sin * y, cos * y - sin * x


def contains(shape: Shape, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    u, v = along_axes(shape, x - shape.center[0], y - shape.center[1])
    # The tiny shift puts half of the rim inside, the same half whatever the round-off or the length unit.
    return (u / shape.semi_axes[0] + 1e-10) ** 2 + (v / shape.semi_axes[1] + 2e-10) ** 2 < 1


@dataclass(frozen=True, init=False)
class Scene:
    """A collection of shapes.

    >>> Scene([Disk((0.3, 0.1), 0.1)]).nodes
    array([0.3-0.1j])
    """

    shapes: tuple[Shape, ...]

    def __init__(self, shapes: Iterable[Shape] = ()) -> None:
        if not isinstance(shapes, Iterable):
            raise TypeError("Scene takes a list of shapes, as in Scene([Disk((0, 0), 0.1)])")
        check.freeze(self, shapes=tuple(shapes))
        for shape in self.shapes:
            check.instance("each shape", shape, Disk, Ellipse)

    def __iter__(self) -> Iterator[Shape]:
        return iter(self.shapes)

    def __len__(self) -> int:
        return len(self.shapes)

    @property
    def centers(self) -> np.ndarray:
        """Centres (x, y), shape (n, 2)."""
        return np.array([shape.center for shape in self]).reshape(-1, 2)

    @property
    def nodes(self) -> np.ndarray:
        """Nodes λ = x − iy of the centres."""
        return self.centers @ np.array([1, -1j])

    @property
    def strengths(self) -> np.ndarray:
        """Strengths Q = contrast × area."""
        return np.array([np.pi * np.prod(shape.semi_axes) * shape.contrast for shape in self])

    def contrast_at(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """The contrast q at the points (x, y)."""
        xs, ys = np.broadcast_arrays(check.finite("x", x, float), check.finite("y", y, float))
        return sum((shape.contrast * contains(shape, xs, ys) for shape in self), np.zeros(xs.shape))
