"""A scene hidden behind a seed, to be worked out from its far field alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import linear_sum_assignment

import fhlib as fh

from .. import _checks as check
from . import scenes

NOISE = {"easy": 1e-6, "medium": 1e-4, "hard": 1e-2}


@dataclass(frozen=True)
class Score:
    points: int
    remark: str

    def __repr__(self) -> str:
        return f"{self.points} of 100 points: {self.remark}"


@dataclass(frozen=True)
class Mystery:
    """One to four small disks in [−0.45, 0.45]², some of negative contrast, at seven frequencies."""

    seed: int
    level: str = "medium"

    def __post_init__(self) -> None:
        check.integer("seed", self.seed, 0)
        check.choice("level", self.level, tuple(NOISE))

    def reveal(self) -> fh.Scene:
        """The hidden scene."""
        rng = np.random.default_rng(self.seed)
        centers = scenes.random_disks(int(rng.integers(1, 5)), rng).centers
        return fh.Scene(fh.Disk(c, rng.uniform(0.03, 0.06), rng.choice([1, 1, -0.7])) for c in centers)

    @cached_property
    def data(self) -> fh.FarField:
        clean = fh.born(self.reveal(), scenes.SEVEN_FREQUENCIES)
        return clean.with_noise(NOISE[self.level], np.random.default_rng([self.seed, 1]))

    def score(self, centers: ArrayLike) -> Score:
        """A disk earns its full share within 0.01 and nothing beyond 0.2. Extra guesses dilute the shares."""
        guess, truth = check.finite("centers", centers, float), self.reveal().centers
        if not guess.size:
            return Score(0, "not attempted yet")
        if guess.ndim != 2 or guess.shape[1] != 2:
            raise ValueError(f"centers must be a list of (x, y) pairs, not of shape {guess.shape}")
        distance = np.linalg.norm(guess[:, None] - truth, axis=-1)
        credit = np.clip((0.2 - distance) / 0.19, 0, 1)
        pairs = linear_sum_assignment(credit, maximize=True)
        count = ["too few disks", "the count is right", "too many disks"][
            np.sign(len(guess) - len(truth)) + 1
        ]
        points = round(100 * credit[pairs].sum() / max(distance.shape))
        return Score(points, f"{count}; the worst matched centre is off by {distance[pairs].max():.2g}")
