"""How often do the 95% intervals hold the truth? A seeded study on simulated stocks.

The stocks and their true points are worked out here with SciPy alone. fishref is used as a user
would use it, on stock files. `scripts/validation.py` puts the table in the docs.
"""

import itertools
import tempfile
from pathlib import Path
from typing import NamedTuple

import joblib
import numpy as np
import yaml
from scipy import optimize

import fishref

SEED, SERIES, BLOCK = 8, 400, 5
SLOPE, SIGMA, BETA, M = 8.0, 0.5, 0.001, 0.2
BURN_IN = 40

AGES = np.arange(1, 11)
WEIGHT = 5 * (1 - np.exp(-0.25 * AGES)) ** 3
MATURITY, SELECTIVITY = (1 / (1 + np.exp(-1.5 * (AGES - a50))) for a50 in (4, 3))


class Case(NamedTuple):
    follows: bool  # whether SSB follows from past recruitment, or is given
    years: int
    wide: bool
    rho: float


def survivors(f: float) -> np.ndarray:
    total = M + f * SELECTIVITY
    alive = np.exp(total - np.cumsum(total))
    alive[-1] /= 1 - np.exp(-total[-1])
    return alive


def spr(f: float) -> float:
    return survivors(f) @ (WEIGHT * MATURITY)


ALPHA = SLOPE / spr(0)


def steady_recruits(f: float) -> float:
    return np.log(ALPHA * spr(f)) / BETA / spr(f)


def steady_yield(f: float) -> float:
    total = M + f * SELECTIVITY
    return steady_recruits(f) * survivors(f) @ (WEIGHT * (1 - M / total) * (1 - np.exp(-total)))


def truth() -> list[float]:
    """The slope and the limit of the mean curve, and the Fmsy of the median curve."""
    mean_slope = SLOPE * np.exp(SIGMA**2 / 2)
    limit = optimize.brentq(lambda f: mean_slope * spr(f) - spr(0), 0, 5)
    peak = optimize.minimize_scalar(lambda f: -steady_yield(f), bounds=(0, limit), method="bounded")
    return [mean_slope, limit, peak.x]


def simulate(case: Case, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    errors = SIGMA * random.standard_normal(BURN_IN + case.years)
    for t in range(1, len(errors)):
        errors[t] = case.rho * errors[t - 1] + np.sqrt(1 - case.rho**2) * errors[t]
    if not case.follows:
        ssb = np.geomspace(*((1500, 150) if case.wide else (1200, 600)), case.years)
        return ssb, ALPHA * ssb * np.exp(-BETA * ssb + errors[BURN_IN:])
    ends = (0.1, 0.9) if case.wide else (0.25, 0.25)
    rates = np.interp(np.arange(len(errors)), [BURN_IN, len(errors) - 1], ends)
    numbers, pairs = survivors(rates[0]) * steady_recruits(rates[0]), []
    for f, error in zip(rates, errors, strict=True):
        ssb = numbers @ (WEIGHT * MATURITY)
        pairs.append((ssb, ALPHA * ssb * np.exp(-BETA * ssb + error)))
        left = numbers * np.exp(-M - f * SELECTIVITY)
        numbers = np.array([pairs[-1][1], *left[:-2], left[-2:].sum()])
    return tuple(np.array(pairs[BURN_IN:]).T)


def study(index: int, case: Case, series: int = SERIES) -> dict[str, np.ndarray]:
    """For each series: whether each interval held, each estimate over the truth, any warning."""
    random, true = np.random.default_rng([SEED, index]), truth()
    found = {"pairs": [], "blocks": [], "ratio": [], "warned": []}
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
            table = np.column_stack([1900 + np.arange(case.years), *simulate(case, random)])
            np.savetxt(Path(folder, "series.csv"), table, "%.10g", ",", header="year,ssb,recruits")
            stock = fishref.load_stock(folder)
            for name, block in (("blocks", BLOCK), ("pairs", 1)):
                limit = fishref.flim(stock, estimator="ricker", block=block, seed=seed)
                peak = fishref.msy(stock, model="ricker", block=block, seed=seed)
                rows = limit.row("slope"), limit.row("flim"), peak.row("f_msy")
                found[name].append(
                    [holds(row, value) for row, value in zip(rows, true, strict=True)]
                )
            values = np.array([row.value for row in rows], dtype=float)
            found["ratio"].append(values / true)
            found["warned"].append(bool(limit.warnings))
    return {name: np.array(values) for name, values in found.items()}


def holds(row: fishref.Row, value: float) -> bool:
    """A point with no interval at all counts as a miss."""
    return row.lower is not None and row.lower <= value <= (
        np.inf if row.upper is None else row.upper
    )


def run() -> dict[Case, dict[str, np.ndarray]]:
    cases = [
        Case(*each)
        for each in itertools.product((False, True), (20, 50), (False, True), (0.0, 0.6))
    ]
    studies = joblib.Parallel(-1)(joblib.delayed(study)(*each) for each in enumerate(cases))
    return dict(zip(cases, studies, strict=True))
