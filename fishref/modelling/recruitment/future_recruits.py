"""The year classes that stand for the future."""

from dataclasses import replace

import numpy as np

from fishref.modelling.biology.life_history import age_at_maturity
from fishref.phrases import spans
from fishref.stock.model import StockData
from fishref.stock.series import FEWEST_PAIRS


def recruit_keys(data: StockData) -> str:
    """What a stock without year classes must add."""
    if data.series_keys.file:
        return "series.lag" if "recruits" in data.columns else "a column of recruits in the series"
    return "series.file and series.lag (or at_age.numbers by year)"


def year_classes(data: StockData, every: bool = False) -> dict[int, float]:
    """Recruits by year class, over `management.recruit_years` or else the series' own years.

    With `every`, no year is left out.
    """
    keys, column = data.series_keys, data.columns.get("recruits")
    if column is None or isinstance(keys.lag, str):
        return {}
    lag = int(data.biology.ages[0]) if keys.lag is None else keys.lag
    first, last = data.management.recruit_years or keys.years or (-np.inf, np.inf)
    known = {year - lag: value for year, value in sorted(column.values.items()) if value >= 0}
    if every:
        return known
    found = {y: value for y, value in known.items() if first <= y <= last and y not in keys.exclude}
    if known and not found and data.management.recruit_years:
        cause = f"`management.recruit_years` has none of the year classes, {spans(known)}"
        raise data.error("management.recruit_years", cause, "Choose years among those")
    return found


def for_the_future(data: StockData) -> StockData:
    """The stock with its series cut to `management.recruit_years`."""
    series, span = data.series, data.management.recruit_years
    if series is None or span is None:
        return data
    kept = (series.years >= span[0]) & (series.years <= span[1])
    if (count := int((kept & series.used).sum())) < FEWEST_PAIRS <= series.used.sum():
        cause = f"`management.recruit_years` leaves {count} pairs, and a curve needs {FEWEST_PAIRS}"
        fix = f"Choose more of {spans(series.years[series.used])}"
        raise data.error("management.recruit_years", cause, fix)
    arrays = {
        name: getattr(series, name)[kept] for name in ("years", "ssb", "recruits", "excluded")
    }
    return replace(data, series=replace(series, **arrays))


def recruitment_delay(data: StockData) -> int:
    """Years from spawning to recruitment. A series by year class has lag 0 at any age."""
    youngest = age_at_maturity(data) or 1 if data.life.semelparous else data.biology.ages[0]
    lag = data.series.lag if data.series else data.series_keys.lag
    return int(max(lag if isinstance(lag, int) else 0, round(youngest)))
