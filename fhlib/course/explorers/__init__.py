"""The explorers of the lessons. Display one to get its controls, or call its `figure` method."""

from .cavities import cavity_detection, two_ranks
from .fits import measured_pencil, resolution
from .phase import bias_and_variance, noisy_spectra, rank_and_pencil, series_terms, threshold_window
from .sandbox import mystery, playground
from .waves import anti_diagonals, hankel_tail, scattering

__all__ = [
    "anti_diagonals",
    "bias_and_variance",
    "cavity_detection",
    "hankel_tail",
    "measured_pencil",
    "mystery",
    "noisy_spectra",
    "playground",
    "rank_and_pencil",
    "resolution",
    "scattering",
    "series_terms",
    "threshold_window",
    "two_ranks",
]
