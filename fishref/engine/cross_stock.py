"""Statistics across stocks, as in Mace and Sissenwine 1993."""

import warnings
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from scipy import stats

from fishref.engine.arrays import FloatArray, median

ENTER, REMOVE = 0.05, 0.10


class Scale(NamedTuple):
    """A transformation on which means are taken, and its inverse."""

    forward: Callable[[FloatArray], FloatArray]
    back: Callable[[FloatArray], FloatArray]


ARCSINE = Scale(
    lambda percent: np.arcsin(np.sqrt(percent / 100)),
    lambda angle: 100 * np.sin(np.clip(angle, 0, np.pi / 2)) ** 2,
)
LOG = Scale(np.log, np.exp)


def describe(values: FloatArray, scale: Scale) -> dict[str, float]:
    """The mean, two standard errors either side of it, and the median, all transformed back."""
    x = scale.forward(values)
    reach = 2 * x.std(ddof=1) / np.sqrt(len(x)) if len(x) > 1 else np.nan
    centres = scale.back(np.array([x.mean(), x.mean() - reach, x.mean() + reach, median(x)]))
    named = dict(zip(("mean", "lower", "upper", "median"), centres.tolist(), strict=True))
    return {"n": len(x)} | named | {"lowest": float(values.min()), "highest": float(values.max())}


def differences(first: FloatArray, second: FloatArray) -> dict[str, float]:
    """Two-sided p-values of Student's t, Mood's median and the Kolmogorov-Smirnov test."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # of constant samples, which give NaN
        try:
            by_median = stats.median_test(first, second).pvalue
        except ValueError:  # no value lies above the joint median
            by_median = np.nan
        return {
            "t_p": float(stats.ttest_ind(first, second).pvalue),
            "median_p": float(by_median),
            "ks_p": float(stats.ks_2samp(first, second).pvalue),
        }


def correlation(x: FloatArray, y: FloatArray) -> dict[str, float]:
    """Pearson's r and its p-value, over the stocks that have both values."""
    both = np.isfinite(x + y)
    x, y = x[both], y[both]
    if len(x) < 3 or min(np.ptp(x), np.ptp(y)) < 1e-9:
        return {"n": len(x), "r": np.nan, "p_value": np.nan}
    found = stats.pearsonr(x, y)
    return {"n": len(x), "r": float(found.statistic), "p_value": float(found.pvalue)}


class Stepwise(NamedTuple):
    """The terms kept, in order of entry, each with its coefficients and the p of dropping it."""

    intercept: float
    terms: dict[str, tuple[FloatArray, float]]
    adjusted_r2: float


def stepwise(y: FloatArray, candidates: Mapping[str, FloatArray]) -> Stepwise:
    """Forward selection by partial F tests. A term is a matrix, so a factor enters whole."""

    def fit(names: list[str]) -> tuple[FloatArray, float, int]:
        design = np.column_stack([np.ones(len(y)), *(candidates[name] for name in names)])
        coefficients, _, rank, _ = np.linalg.lstsq(design, y, rcond=1e-10)
        errors = y - design @ coefficients
        return coefficients, max(float(errors @ errors), 1e-20), len(y) - int(rank)

    def p_value(name: str, names: list[str]) -> float:
        others = [other for other in names if other != name]
        (_, without, before), (_, within, after) = fit(others), fit([*others, name])
        if after < 2 or after == before:
            return 1.0
        return float(
            stats.f.sf((without / within - 1) * after / (before - after), before - after, after)
        )

    chosen: list[str] = []
    for _ in range(4 * len(candidates)):
        outside = {name: p_value(name, chosen) for name in candidates if name not in chosen}
        if not outside or min(outside.values()) >= ENTER:
            break
        chosen.append(min(outside, key=outside.__getitem__))
        while max((inside := {n: p_value(n, chosen) for n in chosen}).values()) > REMOVE:
            chosen.remove(max(inside, key=inside.__getitem__))
    coefficients, squares, freedom = fit(chosen)
    ends = np.cumsum([1, *(candidates[name].shape[1] for name in chosen)])
    terms = {
        name: (coefficients[start:end], p_value(name, chosen))
        for name, start, end in zip(chosen, ends, ends[1:], strict=False)
    }
    return Stepwise(
        float(coefficients[0]), terms, 1 - squares / freedom / (fit([])[1] / (len(y) - 1))
    )
