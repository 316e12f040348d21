"""Published values beside computed ones. This is the only module that holds published results."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from . import experiments as ex

PAPER_DRAWS, PAPER_SCENES = 120, 1000


@dataclass(frozen=True)
class Row:
    quantity: str
    published: str
    computed: str
    tolerance: str
    agrees: bool


@dataclass(frozen=True, repr=False)
class Table:
    """Rows that display as a table in a notebook. `agrees` says whether all of them hold."""

    rows: list[Row]

    @property
    def agrees(self) -> bool:
        return all(row.agrees for row in self.rows)

    def _repr_markdown_(self) -> str:
        lines = ["| Quantity | Published | Computed | Tolerance | Holds |", "|:--|--:|--:|:--|:--|"]
        for r in self.rows:
            holds = "yes" if r.agrees else "NO"
            lines.append(f"| {r.quantity} | {r.published} | {r.computed} | {r.tolerance} | {holds} |")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return self._repr_markdown_()


def _like(published: str, value: float) -> str:
    """The value in the published form, with one digit more."""
    mantissa, _, exponent = published.partition("e")
    digits = len(mantissa.partition(".")[2]) + 1
    return f"{value / 10.0 ** int(exponent or 0):.{digits}f}" + (f"e{exponent}" if exponent else "")


def _within(quantity: str, published: str, value: float, margin: float, tolerance: str = "") -> Row:
    agrees = bool(abs(value - float(published)) <= margin)
    return Row(quantity, published, _like(published, value), tolerance or f"± {margin:g}", agrees)


def _digits(quantity: str, published: str, value: float) -> Row:
    half_unit = 0.5 * 10.0 ** int(Decimal(published).as_tuple().exponent)
    return _within(quantity, published, value, half_unit, "printed digits")


def _percent(quantity: str, published: str, value: float, percent: int) -> Row:
    return _within(quantity, published, value, percent / 100 * float(published), f"± {percent}%")


def _equal(quantity: str, published: str, computed: str) -> Row:
    return Row(quantity, published, computed, "equal", published == computed)


def _below(quantity: str, published: str, value: float, limit: float) -> Row:
    return Row(quantity, published, f"{value:.0e}", f"round-off: below {limit:.0e}", bool(value < limit))


def _sampled(quantity: str, published: str, value: float, spread: float, draws: int, theirs: int) -> Row:
    """`spread` is the standard error for one draw. Both samples contribute to that of the difference."""
    error = spread * np.sqrt(1 / draws + 1 / theirs)
    return _within(quantity, published, value, 3 * error, f"3 × standard error {error:.1e}")


def _rate(quantity: str, published: str, rate: float, draws: int, theirs: int = PAPER_DRAWS) -> Row:
    pooled = (rate * draws + float(published) * theirs) / (draws + theirs)
    return _sampled(quantity, published, rate, np.sqrt(pooled * (1 - pooled)), draws, theirs)


def _quantile(quantity: str, published: str, sample: np.ndarray, q: float, theirs: int = PAPER_DRAWS) -> Row:
    low, value, high = np.quantile(sample, [q - 0.05, q, q + 0.05])
    return _sampled(
        quantity, published, value, np.sqrt(q * (1 - q)) * (high - low) / 0.1, len(sample), theirs
    )


def _last_perfect(quantity: str, published: str, noise: np.ndarray, rates: np.ndarray) -> Row:
    """Perfect means a rate at which a run of the paper's length has a fair chance (5%) of no miss."""
    perfect = noise[rates**PAPER_DRAWS >= 0.05]
    computed = f"{perfect.max():.0e}".replace("e-0", "e-") if len(perfect) else "none"
    return _equal(quantity, published, computed)


def _at(noise: np.ndarray, level: str) -> int:
    return int(np.flatnonzero(np.isclose(noise, float(level)))[0])


def _example_1_clean(r: ex.Example1) -> Iterator[Row]:
    ranks = ", ".join(str(np.sum(spectrum > 1e-3)) for spectrum in r.spectra.values())
    yield _equal("clean single-row ranks", "1, 2, 3, 4", ranks)
    yield _digits("four disks: σ₄/σ₁", "2.093e-2", r.spectra[4][3])
    yield _digits("four disks: σ₅/σ₁", "1.302e-4", r.spectra[4][4])


def _example_1_noisy(r: ex.Example1) -> Iterator[Row]:
    yield _digits("ratio of standard deviations at p = 8", "113.446", r.std_ratio)
    for name, level, published in (("single row", "1e-5", "0.067"), ("seven frequencies", "1e-3", "0.942")):
        rate = r.worst_rate[name][_at(r.noise, level)]
        yield _rate(f"worst count rate, {name}, noise {level}", published, rate, r.draws)
    for name, published in zip(ex.LEADING, ("1e-6", "1e-4", "3e-4"), strict=True):
        yield _last_perfect(f"last perfect noise level, {name}", published, r.noise, r.worst_rate[name])


def _example_2(r: ex.Example2) -> Iterator[Row]:
    for name, published in zip(r.clean, ("1.71e-2", "1.85e-2", "2.41e-3"), strict=True):
        yield _digits(f"clean error, {name}", published, r.clean[name])
    for level, medians in (
        ("1e-4", ("0.180", "1.86e-2", "5.81e-3")),
        ("1e-3", ("1.02", "2.24e-2", "4.54e-2")),
    ):
        for name, published in zip(r.errors, medians, strict=True):
            yield _quantile(
                f"median error at {level}, {name}", published, r.errors[name][_at(r.noise, level)], 0.5
            )


def _example_3(r: ex.Example3) -> Iterator[Row]:
    for name, published in zip(ex.LEADING, ("2.8231e-4", "2.8277e-4", "2.8058e-4"), strict=True):
        yield _digits(f"σ₂/σ₁ at offset 0.05, {name}", published, r.statistic[name][_at(r.offsets, "0.05")])
    for name in ex.LEADING:
        yield _percent(
            f"σ₂/σ₁ at offset 0.10, {name}", "1.12e-3", r.statistic[name][_at(r.offsets, "0.10")], 1
        )
    for name, published in zip(ex.LEADING, ("none", "3e-5", "1e-4"), strict=True):
        yield _last_perfect(f"last level of full detection, {name}", published, r.noise, r.rate[name])


def _example_4(r: ex.Example4) -> Iterator[Row]:
    yield _below("annulus: phase σ₂/σ₁", "1.08e-17", r.phase_spectra["annulus"][1], 1e-14)
    yield _digits("filled disk: radial σ₂/σ₁", "3.38e-5", r.radial_spectra["filled disk"][1])
    yield _digits("annulus: radial σ₂/σ₁", "1.98e-2", r.radial_spectra["annulus"][1])
    yield _below("annulus: radial σ₃/σ₁", "1.06e-6", r.radial_spectra["annulus"][2], 1e-5)
    yield _digits("inner radius", "0.060078", r.radii[0])
    yield _digits("outer radius", "0.200006", r.radii[1])
    yield _within("log–log slope of the bias", "3.995", r.slope, 0.01)
    rates = np.array([detection.rate for detection in r.detections[2]])
    yield _last_perfect("last level of full detection (2 × 2)", "1e-4", r.noise, rates)


def _example_5(r: ex.Example5) -> Iterator[Row]:
    yield _digits("σ₂/σ₁", "5.74e-2", r.spectrum[1])
    yield _digits("σ₃/σ₁", "1.09e-3", r.spectrum[2])
    yield _below("σ₄/σ₁", "3.80e-6", r.spectrum[3], 1e-5)
    for i, published in enumerate(("0.099199", "0.250675", "0.400021")):
        yield _within(f"radius {i + 1}", published, r.radii[i], 2e-5)


def _example_6(r: ex.Example6) -> Iterator[Row]:
    for q, published in ((0.1, "2.61e-4"), (0.5, "1.02e-3"), (0.9, "4.34e-3")):
        yield _quantile(f"{q:.0%} quantile of the gap", published, r.gaps, q, PAPER_SCENES)
    yield _rate("share above 1e-3", "0.512", float(np.mean(r.gaps > 1e-3)), len(r.gaps), PAPER_SCENES)


def _example_7(r: ex.Example7) -> Iterator[Row]:
    columns = {
        "Born error": ("0.0056 0.0223 0.0891 0.1777 0.2659 0.3531 0.4391", r.born_error),
        "σ₄/σ₁": ("2.31e-2 2.33e-2 2.40e-2 2.52e-2 2.69e-2 2.91e-2 3.18e-2", r.spectra[:, 3]),
        "σ₅/σ₁": ("2.24e-4 2.37e-4 3.15e-4 4.78e-4 7.01e-4 9.95e-4 1.38e-3", r.spectra[:, 4]),
        "location error": ("0.0262 0.0272 0.0327 0.0431 0.0564 0.0716 0.0884", r.location_error),
    }
    for name, (published, computed) in columns.items():
        for contrast, text, value in zip(r.contrasts, published.split(), computed, strict=True):
            yield _percent(f"{name} at contrast {contrast:g}", text, value, 2)
    yield _equal("ranks", "4, 4, 4, 4, 4, 4, 5", ", ".join(map(str, r.ranks)))


def compare(result: object, only: str = "") -> Table:
    """The comparison for the result of an `example_…` function.

    `only` keeps the rows whose quantity contains that text; for Example 1 it may be "clean" or "noisy".
    """
    match result:
        case ex.Example1():
            parts = {"clean": list(_example_1_clean(result)), "noisy": list(_example_1_noisy(result))}
            if only in parts:
                return Table(parts[only])
            rows = iter(parts["clean"] + parts["noisy"])
        case ex.Example2():
            rows = _example_2(result)
        case ex.Example3():
            rows = _example_3(result)
        case ex.Example4():
            rows = _example_4(result)
        case ex.Example5():
            rows = _example_5(result)
        case ex.Example6():
            rows = _example_6(result)
        case ex.Example7():
            rows = _example_7(result)
        case _:
            raise TypeError(f"compare takes the result of example_1 … example_7, not {type(result).__name__}")
    if not (kept := [row for row in rows if only in row.quantity]):
        raise ValueError(f"no quantity of this example contains {only!r}")
    return Table(kept)
