"""The calculation of `replacement`."""

from functools import partial

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.replacement import ANALYSIS, ReplacementOptions
from fishref.analyses.replacement.borrowed_thresholds import add_thresholds
from fishref.analyses.replacement.years import add_years
from fishref.engine import ranks
from fishref.engine.estimate import Estimate
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology import recruit_points
from fishref.modelling.biology.schedule import (
    lacks_unfished,
    salmon_schedule,
    use_schedule,
    use_unfished,
)
from fishref.modelling.fishing import F_KEYS, add_current_f, constant_f, f_history
from fishref.modelling.recruitment import thresholds
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.resampling import Resampling
from fishref.modelling.recruitment.series_warnings import check_series, check_slope
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData
from fishref.stock.series import FEWEST_PAIRS, Pairs

SHARES = {"f_low": 0.1, "f_med": 0.5, "f_high": 0.9}
_RECENT_YEARS = 10


@with_keywords(ReplacementOptions)
def replacement(stock: Stock, options: ReplacementOptions) -> Result:
    """Find Fmed and replacement %SPR, and the years in which recruitment fell short.

    The first is after Mace and Sissenwine (1993), the second after Shelton and Morgan (1993).

    Args:
        stock: Any stock. With under five pairs it gets only the thresholds that other stocks give.

    Returns:
        The points, the tests, the thresholds with the rule as basis, and the table `years`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    schedule = None
    if data.life.semelparous:
        schedule = salmon_schedule(out)
    elif not data.biology.lacks():
        schedule = use_schedule(data, out, "Fmed")
    concavity = None
    if data.series and data.series.used.sum() >= FEWEST_PAIRS:
        pairs = use_pairs(data, out, "replacement", logs=False)
        _add_average(data, out, pairs, schedule, options)
        concavity = _add_rank_tests(out, pairs)
        thresholds.check_year_classes(out, pairs)
    else:
        more = data.lacks_series() or [f"years to the series, for at least {FEWEST_PAIRS} pairs"]
        unfished = lacks_unfished(data)
        out.skip("replacement_spr_percent", more + unfished)
        out.skip("f_med", more + (unfished if data.life.semelparous else data.biology.lacks()))
    add_current_f(data, out)
    if data.series:
        add_years(data, out, options.ssb_from_age)
    add_thresholds(stock, out, schedule, concavity)
    return out.result(plotted=data.series)


def _add_average(
    data: StockData,
    out: Findings,
    pairs: Pairs,
    schedule: Schedule | None,
    options: ReplacementOptions,
) -> None:
    survival = pairs.recruits / pairs.ssb
    resampling = Resampling.begin(data, out, pairs, options)
    check_series(out, resampling)
    ratios = resampling.estimates(
        out,
        {name: partial(thresholds.quantile_of_survival, share) for name, share in SHARES.items()},
    )
    out.add("n", len(pairs))
    missing = lacks_unfished(data)
    unfished = None if missing else use_unfished(data, out, "replacement %SPR")
    none_recruit = "the median year class has no recruits"
    factor = unfished.factor if unfished else data.units.to_biomass
    unit = "" if data.life.semelparous else None
    needed = ratios["f_med"].map(lambda rate: 1 / (rate * factor))
    out.add("replacement_spr", needed, unbounded=none_recruit, unit=unit)
    if unfished is None:
        out.skip("replacement_spr_percent", missing)
        out.skip("f_med", data.biology.lacks() or missing)
        return
    slopes = {name: values * unfished.ssb_per_recruit for name, values in ratios.items()}
    out.add("spr0", unfished.spr, unit=unit)
    percent = slopes["f_med"].map(lambda slope: 100 / slope)
    out.add("replacement_spr_percent", percent, unbounded=none_recruit)
    out.add("compensation_ratio", slopes["f_med"])
    check_slope(out, slopes["f_med"].value, "median replacement")
    thresholds.check_halves(out, pairs, survival * unfished.ssb_per_recruit)
    if schedule is None:
        for name in SHARES:
            out.skip(name, data.biology.lacks())
        return
    rates = {name: thresholds.replacement_f(schedule, slope) for name, slope in slopes.items()}
    for name, f in rates.items():
        out.put(name, thresholds.replacement_point(out, f, slopes[name]))
    thresholds.check_f_med(data, out, rates["f_med"].value)
    _add_ratios(data, out, rates["f_med"])


def _add_ratios(data: StockData, out: Findings, f_med: Estimate) -> None:
    exists = 0 < f_med.value < np.inf
    no_f_med = "Fmed is not a finite number above 0"
    if missing := data.biology.lacks(catch="catch"):
        for name in () if data.life.semelparous else ("f_01", "f_max"):
            out.skip(f"f_med_over_{name}", missing)
    else:
        schedule = data.biology.schedule("catch", remarks=out.remarks)
        for name, found in recruit_points.find_points(schedule).items():
            f = float(found)
            recruit_points.add_point(out, schedule, name, f)
            recruit_points.add_at_point(
                out, "spr_percent", name, f, recruit_points.spr_percent(schedule, f)
            )
            reason = recruit_points.no_point(out, name) if exists else no_f_med
            relative = f_med * (1 / f) if exists else np.nan
            out.add(f"f_med_over_{name}", relative, undefined=reason, at_f=max(f_med.value, f))
    history = f_history(data)
    before = max(history, default=0) - _RECENT_YEARS
    recent = {year: f for year, f in history.items() if year > before}
    mean = float(np.mean(list(recent.values()))) if recent else constant_f(data)
    if mean is None:
        out.skip("f_recent_over_f_med", [F_KEYS])
        return
    note = f"the mean over {spans(recent)}" if recent else "as stated for every year"
    out.add("f_recent", mean, note=note)
    ratio = f_med.map(lambda f: mean / f) if exists else np.nan
    out.add("f_recent_over_f_med", ratio, undefined=no_f_med, at_f=f_med.value)


def _add_rank_tests(out: Findings, pairs: Pairs) -> float:
    """Add the concavity and both tests, and return the first."""
    constant = "SSB is the same in every year" if np.ptp(pairs.ssb) == 0 else ""
    sides = {
        "concavity_p": ranks.side_of_median(pairs.recruits / pairs.ssb),
        "flat_p": ranks.side_of_median(pairs.recruits),
    }
    index = np.nan if constant else ranks.concavity(pairs.ssb, sides["concavity_p"])
    out.add("concavity", index, undefined=constant)
    for name, side in sides.items():
        p, exact = ranks.rank_sum_test(pairs.ssb[side > 0], pairs.ssb[side < 0])
        note = "" if exact else "by the normal approximation, for ties or a long series"
        reason = constant or "pairs do not lie on both sides of the median line, at different SSB"
        out.add(name, p, note=note, undefined=reason)
    return index
