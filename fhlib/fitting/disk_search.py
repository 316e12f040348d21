"""The search for separate disks: try the pencil's answer, add disks as needed, drop the superfluous."""

from dataclasses import replace
from functools import reduce

import numpy as np

from .counting import PRICE, SUBSTANTIAL_SHARE, choose_count, fuses, is_better
from .model import RADIUS, centers_of, distances_of, make_disks, radii_of, strengths_of
from .optimiser import Fit, Problem, refine
from .preparing import lower_band
from .starts import Lead, Scanner, as_identical, pencil_start, starts_with_one_more

PENCIL_COUNTS = range(1, 7)


def _settle(problem: Problem, start: np.ndarray, to_beat: float) -> Fit:
    """Fit with one radius for all, which has fewer false minima; then free the radii if that pays."""

    def descend(version: Problem, disks: np.ndarray) -> Fit:
        fit = refine(version, disks, steps=25, tolerance=3e-3)
        promising = fit.explains or fit.cost < 0.25 * to_beat
        return refine(version, fit.disks, steps=60, tolerance=1e-3) if promising and fit.cut_short else fit

    if len(start) == 1 or np.ptp(start[:, 4]) > 0:
        return descend(problem, start)
    alike = descend(replace(problem, shared=RADIUS), start)
    free = descend(problem, alike.disks)
    return free if is_better(free, alike) else alike


def _is_plausible(fit: Fit) -> bool:
    """Large strengths that nearly cancel, and disks that overlap, are often marks of a false minimum."""
    strengths = strengths_of(fit.disks)
    if fit.explains:
        return not overlap(fit.disks)
    return bool(abs(strengths).sum() < 1.5 * abs(strengths.sum()))


def overlap(disks: np.ndarray) -> bool:
    """Whether any two do more than touch."""
    radii = radii_of(disks)
    return bool(np.triu(distances_of(disks) < 0.95 * (radii[:, None] + radii), 1).any())


def _is_spent(lead: Lead, fit: Fit, trial: Fit) -> bool:
    """Whether a weak lead gave what it promised, and what is left does not look like one more disk."""
    gain = fit.cost - trial.cost
    return trial.is_poor and lead.gain < 0.25 * fit.cost and 0.5 * lead.gain < gain < fit.cost / 2


def _grow(problem: Problem, fit: Fit, lead: Lead) -> Fit:
    """The best fit found with one more disk, trying starts until more of them seem pointless."""
    fits: list[Fit] = []
    for start in starts_with_one_more(fit, lead):
        trial = _settle(problem, start, fit.cost)
        convincing = is_better(trial, fit) if trial.explains else trial.cost < 0.25 * fit.cost
        twice = trial.cost < 0.9 * fit.cost and any(abs(f.cost - trial.cost) < 0.01 * f.cost for f in fits)
        fits.append(trial)
        if (convincing and _is_plausible(trial)) or _is_spent(lead, fit, trial):
            break
        settled = twice and not trial.explains and not fuses(trial.disks)
        if settled or (len(fits) >= 4 and (twice or trial.explains)):
            break
    return reduce(lambda best, trial: trial if is_better(trial, best) else best, fits)


def merged(disks: np.ndarray, members: list[int]) -> np.ndarray:
    """Replace some disks by one of the same strength, centroid and spread."""
    z, strengths = centers_of(disks)[members], strengths_of(disks)[members]
    share = abs(strengths) / max(abs(strengths).sum(), 1e-300)
    center = share @ z
    square = share @ (disks[members, 4] + 2 * abs(z - center) ** 2)
    return np.vstack([np.delete(disks, members, axis=0), make_disks(center, strengths.sum(), square)])


def _mergers(disks: np.ndarray) -> list[list[int]]:
    """Each disk with its nearest neighbour; first those whose merging changes the least."""
    distance = distances_of(disks) + np.diag(np.full(len(disks), np.inf))
    return [[i, distance[i].argmin()] for i in np.argsort(abs(strengths_of(disks)) * distance.min(axis=1))]


def _prune(problem: Problem, fit: Fit) -> Fit:
    """Drop disks that only made up for a poor start."""
    while len(fit) > 1:
        std = Fit(problem, fit.disks).standard_deviations(fit.variance)
        doubtful = np.hypot(std[:, 2], std[:, 3]) > 0.1 * abs(strengths_of(fit.disks))
        starts = [merged(fit.disks, pair) for pair in _mergers(fit.disks) if doubtful[pair[0]]][:3]
        trials = (
            _settle(problem, s, fit.cost) for start in starts for s in (start, as_identical(problem, start))
        )
        smaller = next((trial for trial in trials if not is_better(fit, trial)), None)
        if smaller is None:
            break
        fit = smaller
    return fit


def _untangled(problem: Problem, fit: Fit) -> Fit:
    """A close but imperfect fit may use several disks for one, and lead to the answer once they merge."""
    disks = fit.disks
    while not (fit.explains or fit.is_poor) and len(disks) > max(2, len(fit) - 2):
        disks = merged(disks, _mergers(disks)[0])
        if (trial := _settle(problem, disks, np.inf)).explains:
            return trial
    return fit


def _from_pencil(problem: Problem) -> Fit | None:
    """Often one of the pencil's answers is all but right, and no search is needed."""
    born = Problem(problem.observations, "born")
    starts = [start for count in PENCIL_COUNTS if (start := pencil_start(problem, count)) is not None]
    costs = np.array([refine(born, start, steps=0).cost for start in starts])
    # Surplus nodes lower the cost too, by imitating the pencil's bias: take the first count that is close.
    close = costs <= max(3 * costs.min(initial=np.inf), 1e-4 * Fit(born, np.zeros((0, 5))).cost)
    for start in starts[close.argmax() :][:2] if starts else []:
        fit = _settle(problem, start, np.inf)
        if fit.explains:
            return fit if _is_plausible(fit) else None
    return None


def search_disks(problem: Problem, count: int | None) -> Fit:
    """The best fit found, each disk with a radius of its own. A `count` of None is chosen by the data."""
    scanner, fit = Scanner(problem.observations), Fit(problem, np.zeros((0, 5)))

    def grow(fit: Fit) -> Fit | None:
        lead = scanner.scan(fit)
        if fit.explains and lead.gain < 2.5 * PRICE * fit.variance:
            return None
        return _untangled(problem, _grow(problem, fit, lead))

    if count is None:
        fit = choose_count(fit if fit.explains else _from_pencil(problem) or fit, grow)
        fit = _prune(problem, fit) if fit.explains else fit
    else:
        for _ in range(count):
            fit = _grow(problem, fit, scanner.scan(fit))
    fit = refine(problem, fit.disks)
    observations = problem.observations
    if count != 0 and fit.is_poor and observations.misfit(fit.residual) > 0.3 and observations.k.min() < 0.7:
        # High frequencies have many false minima. Solve the low ones first, and follow that answer up.
        lower = lower_band(observations)
        disks = search_disks(replace(problem, observations=lower), count).disks
        z, area = lower.origin + lower.unit * centers_of(disks), lower.unit**2
        followed = refine(problem, make_disks(z, area * strengths_of(disks), area * disks[:, 4]))
        if followed.cost < (1 - SUBSTANTIAL_SHARE) * fit.cost:
            return followed
    return fit
