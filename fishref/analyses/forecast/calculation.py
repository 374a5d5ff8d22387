"""The calculation of `forecast`."""

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.forecast import (
    ANALYSIS,
    ForecastOptions,
    advice,
    choices,
    member,
    standard,
    tables,
)
from fishref.analyses.forecast.choices import Choice
from fishref.analyses.forecast.facts import Facts
from fishref.analyses.forecast.reported import set_beside_reported
from fishref.analyses.forecast.risks import Thresholds, for_risk
from fishref.engine.arrays import median
from fishref.management.advice import Advice, below_limit
from fishref.management.points import NO_FRAMEWORK, Points, framework_of, warn_of_no_framework
from fishref.management.review import record_points, review
from fishref.modelling.forecasting.draws import Sampling
from fishref.modelling.forecasting.interim import Forecast, use_forecast
from fishref.modelling.forecasting.start import lacks_start
from fishref.modelling.uncertainty import record_unused_weight
from fishref.options.shared import LEVEL
from fishref.results.findings import Findings
from fishref.results.member import Member
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_USUAL_DRAWS = 1000
_EXTRAPOLATION = "the option is an extrapolation"

lacks = lacks_start


@with_keywords(ForecastOptions)
def forecast(stock: Stock, options: ForecastOptions) -> Result:
    """Project from the last numbers at age to a table of catch options for the advice year.

    Args:
        stock: A stock with numbers, M, maturity, weight, and selectivity or F at age.

    Returns:
        Five rows for each option, any advice of the framework, and the tables `options`, `years`
        and `curve`, and for the standard sheet `sheet`.
    """
    return project(stock, options)


def project(stock: Stock, options: ForecastOptions, as_member: bool = False) -> Result:
    """A member of an ensemble also hands over its draws, and has chances even with no errors."""
    data, out = ANALYSIS.begin(stock, options.level)
    framework, sampling = framework_of(data, options.framework), _sampling(options)
    data.require([NO_FRAMEWORK] if options.risk and not framework else [], "--risk")
    projected = use_forecast(data, out, framework.usual_recruits if framework else "", sampling)
    for warning in choices.doubts_of_commas(options):
        out.warn(warning)
    points, advised, alert = None, Advice({}, [], projected.year - 1), ""
    if framework:
        own = options.for_points() if sampling or as_member else options
        points = Points(framework, stock, out.aside(), own)
        if alert := below_limit(points, projected.population):
            out.warn(alert)
        advised = advice.advised(points, projected, out)
    else:
        warn_of_no_framework(options, out)
    thresholds = Thresholds(points if sampling or as_member else None)
    every = _choices(data, out, projected, points, advised, thresholds, options)
    if points:
        record_points(points, out)
        review(points, out)
    for name, year, point in advised.limits:
        out.put(name, point, str(year))
    drawn, name = "the assessment's error" * bool(sampling), framework.name if framework else ""
    draws = Member(data.uncertainty.weight, projected.first.year - 1, name, drawn)
    left = "ssb" if projected.population.spawns_late else "ssb_next"
    for choice in every:
        found = tables.add_option(data, out, projected, choice, thresholds, options.standard)
        if as_member:
            member.add_option(draws, choice, found, left, thresholds)
    member.add_limits(draws, advised.limits)
    if sampling or not as_member:
        _record(data, out, options, sampling)
    if not as_member:
        record_unused_weight(data, out)
    tables.add_years(data, out, projected, advised.last_given)
    set_beside_reported(data, out, projected, every[0], advised.limits, framework)
    tables.add_curve(out, projected, every)
    fbar = data.biology.fbar
    facts = Facts(
        year=projected.year,
        late=projected.population.spawns_late,
        discards="landed_fraction" in data.biology,
        labels={choice.basis: choice.label for choice in every},
        rates={choice.basis: choice.f for choice in every},
        limits={(name, str(year)): point.how for name, year, point in advised.limits},
        recruits=_recruits(projected, np.nan_to_num(every[0].f.value)),
        f_ages={"f": fbar, "f_landings": fbar, "f_discards": data.biology.fbar_discards or fbar},
        draws=sampling.replicates if sampling else 0,
        risks={f"p_below_{name}": label for name, label in thresholds.labels.items()},
        alert=alert,
        body=framework.body if framework else "",
        rounded=bool(options.standard and framework and framework.name == "ices"),
    )
    return out.result(facts=facts, member=draws if as_member else None)


def _sampling(options: ForecastOptions) -> Sampling | None:
    if not options.stochastic and not options.risk:
        return None
    return Sampling(options.replicates or _USUAL_DRAWS, options.chosen_seed)


def _choices(
    data: StockData,
    out: Findings,
    projected: Forecast,
    points: Points | None,
    advised: Advice,
    thresholds: Thresholds,
    options: ForecastOptions,
) -> list[Choice]:
    """The advice, any usual and standard options, and then those that were asked for."""
    asked = choices.asked_for(data, projected, options)
    if points and options.risk:
        if not thresholds.values:
            points.require_all(points.framework.ssb_zones.edges[:1])
            points.require(f"management.points.{points.framework.ssb_zones.edges[0]}")
        asked += [for_risk(data, projected, thresholds, text) for text in options.risk]
    rules = points.framework.rules if points else {}
    every = [Choice(name, rules[name].label, f) for name, f in advised.rates.items()]
    if options.standard or not asked:
        every += choices.usual(projected)
        every += advice.at_points(points, projected) if points else []
    if options.standard:
        every += standard.of_framework(points, projected, out) if points else []
        every += standard.of_any_stock(data, projected, out)
    return list({each.basis: _judged(out, projected, each) for each in (*every, *asked)}.values())


def _record(
    data: StockData, out: Findings, options: ForecastOptions, sampling: Sampling | None
) -> None:
    for name, before in (("last_advice", data.forecast.last_advice), ("tac", data.forecast.tac)):
        if before == 0:
            out.assume(name, "0, so a change from it has no percentage")
    if sampling:
        each = "each draw takes" if data.forecast.catch_is == "each" else "the median draw takes"
        out.assume(
            "intervals", f"values are medians, with the central {100 * out.level:g}% of the draws"
        )
        out.assume("aims", f"one multiplier of F serves all draws, and {each} a stated catch")
        if out.too_few(sampling.replicates):
            out.warn(f"{sampling.replicates} draws are too few to place the ends of an interval.")
    elif options.level != LEVEL.default:
        out.warn("Not used: `--level`. It is for --stochastic.")
    elif data.uncertainty:
        out.assume("unused", "uncertainty, except with --stochastic")
    if not sampling and not data.forecast.f_noise:
        out.assume("unused", "forecast.f_noise, except with --stochastic")
    if not sampling and data.forecast.catch_is == "each":
        out.assume("unused", "forecast.catch_is, except with --stochastic")


def _judged(out: Findings, projected: Forecast, choice: Choice) -> Choice:
    f = choice.f
    if choice.solved and f.status == "ok":
        f = f.doubted(out.judge(f.value, at_f=f.value, cause=_EXTRAPOLATION).doubts)
    return choice._replace(f=f.resting_on(projected.doubts))


def _recruits(projected: Forecast, f: float) -> dict[int, tuple[float, str]]:
    """Those of each year up to the one after the advice, under this F, with their source."""
    assumed, first = projected.start.recruits, projected.first
    stocks = [year.population for year in projected.interim]
    stocks += [projected.population, projected.population.after(f)]
    counts = {stock.year: median(stock.recruits) for stock in stocks}
    earlier = [year for year in (*assumed.named, *assumed.replaced) if year < first.year]
    counts = {y: median(assumed(y, projected.start.parents[y])) for y in sorted(earlier)} | counts
    sources = dict.fromkeys(counts, assumed.source) | dict.fromkeys(assumed.named, "as given")
    if not projected.start.assumed[0]:
        sources[first.year] = "the assessment's estimate"
    return {year: (count, sources[year]) for year, count in counts.items()}
