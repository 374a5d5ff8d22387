"""How often do the 95% intervals hold the truth? A seeded study on simulated stocks.

The stocks and their true points are worked out here with SciPy alone. fishref is used as a user
would use it, on stock files. Run on its own, this writes docs/coverage.md.
"""

import itertools
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import joblib
import numpy as np
import yaml
from scipy import optimize, special

import fishref

SEED, SERIES = 8, 400
SLOPE, SIGMA, M = 8.0, 0.5, 0.2
BURN_IN = 40

AGES = np.arange(1, 11)
WEIGHT = 5 * (1 - np.exp(-0.25 * AGES)) ** 3
MATURITY, SELECTIVITY = (1 / (1 + np.exp(-1.5 * (AGES - a50))) for a50 in (4, 3))

# R/S as a share of that at the origin. Each bends within the wide range of SSB, 150 to 1,500.
SURVIVAL = {
    "ricker": lambda ssb: np.exp(-ssb / 1000),
    "beverton-holt": lambda ssb: 1 / (1 + ssb / 300),
    "hockey-stick": lambda ssb: np.minimum(1, 400 / ssb),
}


class Case(NamedTuple):
    follows: bool  # whether SSB follows from past recruitment, or is given
    years: int
    wide: bool
    rho: float
    model: str = "ricker"


def survivors(f: float) -> np.ndarray:
    total = M + f * SELECTIVITY
    alive = np.exp(total - np.cumsum(total))
    alive[-1] /= 1 - np.exp(-total[-1])
    return alive


def spr(f: float) -> float:
    return survivors(f) @ (WEIGHT * MATURITY)


ALPHA = SLOPE / spr(0)


def limit_at(rate: float) -> float:
    """The F at which so many recruits per spawner just replace the stock."""
    return optimize.brentq(lambda f: rate * spr(f) - 1, 0, 50) if rate * spr(0) > 1 else 0.0


def steady_recruits(f: float, model: str) -> float:
    return optimize.brentq(lambda s: ALPHA * SURVIVAL[model](s) * spr(f) - 1, 1e-9, 1e6) / spr(f)


def truth(model: str) -> list[float]:
    """The slope and the limit of the mean curve, and the Fmsy of the median curve."""

    def loss(f: float) -> float:
        total = M + f * SELECTIVITY
        caught = survivors(f) @ (WEIGHT * (1 - M / total) * (1 - np.exp(-total)))
        return -steady_recruits(f, model) * caught

    mean = ALPHA * np.exp(SIGMA**2 / 2)
    peak = optimize.minimize_scalar(
        loss, bounds=(0, limit_at(ALPHA)), method="bounded", options={"xatol": 1e-9}
    )
    return [mean, limit_at(mean), peak.x]


def true_f_med(ssb: np.ndarray, model: str) -> float:
    """From the median of the distribution of R/S over the observed SSB."""
    centres = np.log(ALPHA * SURVIVAL[model](ssb))
    middle = optimize.brentq(lambda q: special.ndtr((q - centres) / SIGMA).mean() - 0.5, -20, 20)
    return limit_at(np.exp(middle))


def simulate(case: Case, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    errors, survival = SIGMA * random.standard_normal(BURN_IN + case.years), SURVIVAL[case.model]
    for t in range(1, len(errors)):
        errors[t] = case.rho * errors[t - 1] + np.sqrt(1 - case.rho**2) * errors[t]
    if not case.follows:
        ssb = np.geomspace(*((1500, 150) if case.wide else (1200, 600)), case.years)
        return ssb, ALPHA * ssb * survival(ssb) * np.exp(errors[BURN_IN:])
    ends = (0.1, 0.9) if case.wide else (0.25, 0.25)
    rates = np.interp(np.arange(len(errors)), [BURN_IN, len(errors) - 1], ends)
    numbers, pairs = survivors(rates[0]) * steady_recruits(rates[0], case.model), []
    for f, error in zip(rates, errors, strict=True):
        ssb = numbers @ (WEIGHT * MATURITY)
        pairs.append((ssb, ALPHA * ssb * survival(ssb) * np.exp(error)))
        left = numbers * np.exp(-M - f * SELECTIVITY)
        numbers = np.array([pairs[-1][1], *left[:-2], left[-2:].sum()])
    return tuple(np.array(pairs[BURN_IN:]).T)


def estimates(stock: fishref.Stock, model: str, **options: object) -> list[fishref.Row]:
    """The slope, the limit, Fmsy and Fmed."""
    if model == "ricker":
        limit = fishref.flim(stock, estimator=model, **options)
        rows = [limit.row("slope"), limit.row("flim")]
    else:
        slope = fishref.fit_sr(stock, model=model, **options).row("alpha_mean")
        rows = [slope, fishref.msy(stock, model=model, mean=True, **options).row("f_crash")]
    peak = fishref.msy(stock, model=model, **options).row("f_msy")
    return [*rows, peak, fishref.replacement(stock, **options).row("f_med")]


def holds(row: fishref.Row, value: float) -> bool:
    """With no interval, only a point that is right holds. The truth has about six digits."""
    lower, upper = (row.value, row.value) if row.lower is None else (row.lower, row.upper)
    if lower is None:
        return False
    return lower <= value * (1 + 1e-6) and (upper is None or value <= upper * (1 + 1e-6))


def width(row: fishref.Row, value: float) -> float:
    if row.lower is None or not value:
        return 0.0 if row.value is not None else np.inf
    return np.inf if row.upper is None else (row.upper - row.lower) / value


def study(
    index: int, case: Case, methods: Iterable[str], series: int = SERIES
) -> dict[str, np.ndarray]:
    """For each series: whether each interval held, its width, and each estimate over the truth."""
    random, true = np.random.default_rng([SEED, index]), truth(case.model)
    true[0] *= spr(0) if case.model == "ricker" else 1
    found: dict[str, list] = {}
    vectors = {"stock_weight": WEIGHT, "maturity": MATURITY, "selectivity": SELECTIVITY}
    keys = {
        "name": "Simulated",
        "ages": {"first": 1, "last": 10, "plus_group": True},
        "at_age": {"natural_mortality": M} | {key: v.tolist() for key, v in vectors.items()},
        "series": {"file": "series.csv", "lag": 0},
    }
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stock.yaml").write_text(yaml.safe_dump(keys))
        for seed in range(series):
            ssb, recruits = simulate(case, random)
            table = np.column_stack([1900 + np.arange(case.years), ssb, recruits])
            np.savetxt(Path(folder, "series.csv"), table, "%.10g", ",", header="year,ssb,recruits")
            stock, values = fishref.load_stock(folder), [*true, true_f_med(ssb, case.model)]
            for method in methods:
                rows = estimates(stock, case.model, intervals=method, seed=seed)
                found.setdefault(f"held {method}", []).append(list(map(holds, rows, values)))
                found.setdefault(f"width {method}", []).append(list(map(width, rows, values)))
            points = [np.inf if row.value is None else row.value for row in rows[:3]]
            found.setdefault("ratio", []).append(np.divide(points, true))
    return {name: np.array(values) for name, values in found.items()}


def table(cases: list[Case], first: int, methods: tuple[str, ...]) -> str:
    studies = joblib.Parallel(-1)(
        joblib.delayed(study)(index, case, methods) for index, case in enumerate(cases, first)
    )

    def cell(values: np.ndarray, form: str) -> str:
        return " / ".join(format(v, form) if np.isfinite(v) else "open" for v in values)

    header = ["Curve", "SSB", "Range", "Years", "rho"]
    header += [f"{what}, `{method}`" for method in methods for what in ("Held, %", "Width")]
    rows = [[*header, "Median bias, %"], ["---"] * 3 + ["--:"] * (len(header) - 2)]
    for case, own in zip(cases, studies, strict=True):
        row = [
            case.model,
            "follows" if case.follows else "given",
            "wide" if case.wide else "narrow",
        ]
        row += [str(case.years), str(case.rho)]
        for method in methods:
            row.append(cell(100 * own[f"held {method}"].mean(axis=0), ".1f"))
            row.append(cell(np.median(own[f"width {method}"], axis=0), ".2f"))
        rows.append([*row, cell(100 * (np.median(own["ratio"], axis=0) - 1), "+.0f")])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def main() -> None:
    def cases(years: tuple[int, ...], rhos: tuple[float, ...], *models: str) -> list[Case]:
        every = itertools.product(models, (False, True), years, (False, True), rhos)
        return [Case(*rest, model) for model, *rest in every]

    parts = {
        "main": table(cases((20, 50), (0.0, 0.6), "ricker"), 0, ("ar1", "pairs")),
        "strong": table(cases((20, 50), (0.8,), "ricker"), 16, ("ar1",)),
        "curves": table(cases((35,), (0.6,), "beverton-holt", "hockey-stick"), 24, ("ar1",)),
    }
    here = Path(__file__).parent
    page = (here / "coverage.template.md").read_text(encoding="utf-8")
    (here.parent / "docs" / "coverage.md").write_text(page.format(series=SERIES, **parts), "utf-8")


if __name__ == "__main__":
    main()
