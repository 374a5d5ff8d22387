"""The assessment's 95% intervals on a stock's history, for its figure."""

from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.modelling.current_draws import count_of, draw_year
from fishref.modelling.history import History
from fishref.options.shared import DRAWS, SEED
from fishref.stock.model import StockData

_Z, _PERCENTILES = 1.959964, (2.5, 97.5)
_ROLES = {"catch": "catch", "recruits": "recruits", "f": "fbar", "ssb": "ssb"}
_ROUNDING = 0.01
_MOSTLY = 0.8  # the share of years in which an interval must hold its estimate


@dataclass(frozen=True, eq=False)
class Bands:
    """Under the names of `History`. Each of `ends` is lower and upper by its years, or NaN.

    `misfits` are left out, since they do not hold the series, as when its unit was changed.
    """

    ends: dict[str, FloatArray] = field(default_factory=dict)
    misfits: list[str] = field(default_factory=list)


def bands_of(data: StockData, history: History) -> Bands:
    """From `assessment.intervals`, or else in the years that `uncertainty` has."""
    ends, misfits = {}, []
    for name in _ROLES:
        values = getattr(history, name)
        lower, upper = stated = _stated(data, history, name)
        if not (known := np.isfinite(lower + upper + values)).any():
            continue
        holds = (lower <= values * (1 + _ROUNDING)) & (values * (1 - _ROUNDING) <= upper)
        if holds[known].mean() < _MOSTLY:
            misfits.append(name)
        else:
            ends[name] = np.where(known, stated, np.nan)
    if not {"ssb", "f"} <= {*ends, *misfits}:
        ends = {n: own for n, own in _drawn(data, history).items() if n not in misfits} | ends
    return Bands(ends, misfits)


def _stated(data: StockData, history: History, name: str) -> FloatArray:
    """A cv is the s.d. of the log. For salmon, the interval of F becomes one of the share taken."""

    def column(end: str) -> FloatArray:
        listed = data.intervals.get(f"{_ROLES[name]}_{end}", {})
        return np.array([listed.get(year, np.nan) for year in history.years.tolist()])

    is_share = history.salmon and name == "f"
    values = _rates(history) if is_share else getattr(history, name)
    listed = np.array([column("lower"), column("upper")])
    ends = np.where(np.isnan(listed), values * np.exp(np.outer([-_Z, _Z], column("cv"))), listed)
    return np.asarray(-np.expm1(-ends) if is_share else ends)


def _rates(history: History) -> FloatArray:
    return -np.log1p(-history.f) if history.salmon else history.f


def _drawn(data: StockData, history: History) -> dict[str, FloatArray]:
    by_year = dict(data.uncertainty.by_year)
    if data.uncertainty.last and (last := history.last(history.ssb) or history.last(history.f)):
        by_year[last[0]] = data.uncertainty.last
    ends: dict[str, FloatArray] = {}
    for index, year in enumerate(history.years.tolist()):
        if not (errors := by_year.get(year)):
            continue
        own = {"ssb": history.ssb[index], "f": _rates(history)[index], "ssb_unfished": np.nan}
        try:
            draws = draw_year(
                data, errors, year, own, count_of(errors, DRAWS.default), SEED.default
            )
        except InputError:  # which any analysis that draws this year will report
            continue
        rates = -np.expm1(-draws.f) if history.salmon and draws.f is not None else draws.f
        for name, values in (("ssb", draws.ssb), ("f", rates)):
            if values is not None:
                band = ends.setdefault(name, np.full((2, len(history.years)), np.nan))
                band[:, index] = np.percentile(values, _PERCENTILES)
    return ends
