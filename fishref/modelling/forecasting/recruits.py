"""The recruits that a forecast assumes."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from fishref.engine import curves
from fishref.engine.arrays import FloatArray, Floats, median, quantile
from fishref.engine.population import Recruits, steady
from fishref.engine.sampling import evenly
from fishref.errors import MissingDataError
from fishref.modelling.recruitment.future_recruits import recruitment_delay, year_classes
from fishref.modelling.recruitment.stated import STATED_KEYS, use_stated
from fishref.phrases import amount, counted, listing, spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData

_RESAMPLING_STREAM = 8


@dataclass(frozen=True, eq=False)
class AssumedRecruits:
    """Every year here is one of recruitment, and not a year class."""

    otherwise: Recruits
    source: str  # of those
    named: Mapping[int, float]
    replaced: list[int]  # whose estimates give way to `otherwise`
    past: Mapping[int, float]  # the estimates that stand for the future
    follows_ssb: bool

    @property
    def in_words(self) -> str:
        given = (f"{amount(count, 6)} in {year}" for year, count in sorted(self.named.items()))
        named = f"as given: {listing(given, most=6)}; in other years " if self.named else ""
        return named + self.source

    def __call__(self, year: int, parents: Floats) -> Floats:
        return self.named[year] if year in self.named else self.otherwise(year, parents)


def resampled(past: Mapping[int, float], replicates: int, seed: int) -> Recruits:
    """Each year's recruits are one of these. They depend on the seed and the year alone."""
    counts = np.array(list(past.values()))

    @lru_cache(maxsize=4)
    def in_year(year: int) -> FloatArray:
        random = np.random.default_rng([seed, _RESAMPLING_STREAM, abs(year)])
        return evenly(counts, replicates, random)[None]

    return lambda year, parents: in_year(year)


def resamples(data: StockData, usual: str, past: Mapping[int, float]) -> bool:
    """Whether a stochastic forecast draws its recruits from the past."""
    asked = data.forecast.recruits
    by_default = not isinstance(asked, str | float) and not follows_curve(data, usual)
    return bool(past) and (asked == "resample" or by_default)


def use_recruits(
    data: StockData, out: Findings, usual: str, first: int, youngest: float, first_ssb: float
) -> AssumedRecruits:
    """`usual` is the framework's default. `youngest` are the first year's recruits, or NaN."""
    keys = data.forecast
    named = keys.recruits if isinstance(keys.recruits, dict) else {}
    estimates = _estimates(data, first, youngest)
    last = max((year for year, count in estimates.items() if count > 0), default=first)
    replaced = [y for y in range(last - keys.replace_recruits + 1, last + 1) if y not in named]
    past = {
        year: count
        for year, count in _chosen_years(data, estimates, last).items()
        if year not in named and year not in replaced
    }
    if follows_curve(data, usual):
        otherwise, source = _from_curve(data, out, first_ssb)
    else:
        try:
            spare = np.nan if first in replaced else youngest
            otherwise, source = _constant(data, out, usual, past, spare)
        except MissingDataError as error:
            otherwise, source = _lacking(error), "none"
            if not named:
                raise
    assumed = AssumedRecruits(otherwise, source, named, replaced, past, follows_curve(data, usual))
    if replaced:
        out.assume(
            "replace_recruits",
            f"the estimates of {spans(replaced)} are replaced by the assumed recruits",
        )
    return assumed


def _lacking(error: MissingDataError) -> Recruits:
    """Where years are named, the lack of a default matters only if another year is reached."""

    def refuse(year: int, parents: Floats) -> Floats:
        raise error

    return refuse


def _estimates(data: StockData, first: int, youngest: float) -> dict[int, float]:
    """Those of the series, and any later ones of the numbers at age, up to the first year."""
    delay, numbers = recruitment_delay(data), data.biology.recruits()
    found = {year + delay: count for year, count in year_classes(data, every=True).items()}
    if numbers:
        later = zip(*(each.tolist() for each in numbers), strict=True)
        found |= {y: count for y, count in later if y > max(found, default=0) and count > 0}
    if youngest > 0:
        found.setdefault(first, youngest)
    return {year: count for year, count in found.items() if year <= first}


def _chosen_years(data: StockData, estimates: dict[int, float], last: int) -> dict[int, float]:
    span, delay = data.forecast.recruits_from, recruitment_delay(data)
    if span is None:
        return {year + delay: count for year, count in year_classes(data).items()}
    start, end = span if isinstance(span, tuple) else (span, 0)
    end = min(end, last) if end > 0 else last + end
    excluded = [year + delay for year in data.series_keys.exclude]
    chosen = {y: n for y, n in estimates.items() if start <= y <= end and y not in excluded}
    if not chosen:
        held = spans(estimates) or "of which the stock has none"
        cause = f"`forecast.recruits_from` has none of the years of recruitment, {held}"
        raise data.error("forecast.recruits_from", cause, "Choose years among those, or remove it")
    return chosen


def follows_curve(data: StockData, usual: str) -> bool:
    """Whether recruits come from the stated curve. `usual` is the framework's default."""
    keys, scaled = data.forecast, bool(data.stated_curve and data.stated_curve.has_scale)
    if keys.recruits == "curve":
        lacking = "recruitment.r0" if data.stated_curve else STATED_KEYS
        data.require([] if scaled else [lacking], "`forecast.recruits: curve`")
        return True
    years = keys.recruits_from is not None or data.management.recruit_years
    return usual == "curve" and scaled and not years and not isinstance(keys.recruits, str | float)


def _from_curve(data: StockData, out: Findings, first_ssb: float) -> tuple[Recruits, str]:
    """`first_ssb` stands for that of any earlier year which the series lacks."""
    stated = use_stated(data, out)
    default = "" if data.forecast.recruits == "curve" else "by default "
    if data.forecast.recruits_from is not None:
        out.assume("unused", "forecast.recruits_from, since recruits follow the curve")

    def recruits(year: int, parents: Floats) -> Floats:
        ssb = np.where(np.isnan(parents), first_ssb, parents)[..., None]
        return quantile(np.where(ssb > 0, curves.recruits(stated, ssb), 0.0), 0.5)

    return recruits, f"{default}from the stated curve, {parents_in_words(data)}"


def parents_in_words(data: StockData) -> str:
    delay = recruitment_delay(data)
    return (
        f"at the SSB {counted(delay, 'year')} earlier" if delay else "at the SSB of the same year"
    )


def _constant(
    data: StockData, out: Findings, usual: str, past: Mapping[int, float], youngest: float
) -> tuple[Recruits, str]:
    keys, stated = data.forecast, data.life.mean_recruitment
    asked = None if isinstance(keys.recruits, dict) else keys.recruits
    kind = asked or ("mean" if usual == "mean" else "geometric-mean")
    default = "" if asked else "by default "
    if isinstance(asked, float):
        recruits, how = asked, "as given"
        if keys.recruits_from is not None:
            out.assume("unused", "forecast.recruits_from, since the recruits are given")
    elif stated and (not past or (kind == "mean" and keys.recruits_from is None)):
        recruits, how = stated, f"{default}life_history.mean_recruitment"
    elif past:
        recruits, how = _average(data, str(kind), past)
        how = default + how
    else:
        known = asked is None and np.isfinite(youngest)
        data.require([] if known else ["a number as forecast.recruits"], "a forecast")
        recruits, how = youngest, "by default those of the first year, since there is no series"
    if stated and recruits != stated:
        out.assume("unused", "life_history.mean_recruitment for the recruits of the forecast")
    return steady(float(recruits)), f"{amount(recruits, 6)} a year, {how}"


def years_in_words(data: StockData, past: Mapping[int, float]) -> str:
    """As the key that chose them counts them."""
    if data.forecast.recruits_from is not None:
        return f"the recruits of {spans(past)}"
    return f"the year classes {spans(year - recruitment_delay(data) for year in past)}"


def _average(data: StockData, kind: str, past: Mapping[int, float]) -> tuple[float, str]:
    counts, of = np.array(list(past.values())), years_in_words(data, past)
    if kind == "mean":
        return float(counts.mean()), f"the mean of {of}"
    if kind == "median":
        return median(counts), f"the median of {of}"
    if not counts.all():
        none = spans(year - recruitment_delay(data) for year, count in past.items() if not count)
        cause = f"the year class of {none} has no recruits, so there is no geometric mean"
        raise data.error("forecast.recruits", cause, "Set `forecast.recruits: mean`")
    return float(np.exp(np.log(counts).mean())), f"the geometric mean of {of}"
