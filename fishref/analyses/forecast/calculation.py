"""The calculation of `forecast`."""

from dataclasses import dataclass

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.forecast import ANALYSIS, ForecastOptions, choices
from fishref.analyses.forecast.choices import Choice
from fishref.analyses.forecast.reported import set_beside_reported
from fishref.engine.arrays import FloatArray, ratio
from fishref.engine.projection import by_option
from fishref.management.advice import Limit
from fishref.management.points import Points, framework_of
from fishref.modelling.biology.recruit_points import f_axis
from fishref.modelling.forecasting.interim import Forecast, use_forecast
from fishref.modelling.forecasting.start import lacks_start, landed_shares
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_EXTRAPOLATION = "the option is an extrapolation"
_ROWS = ("f", "catch", "landings", "ssb", "ssb_next")


@dataclass(frozen=True, eq=False)
class Facts:
    year: int  # of the advice
    late: bool  # whether its own F bears on its SSB more than not
    discards: bool
    labels: dict[str, str]  # of the options, by basis
    rates: dict[str, ReferencePoint]  # the same
    limits: dict[tuple[str, str], str]  # how each was reached, by quantity and year
    body: str = ""


lacks = lacks_start


@with_keywords(ForecastOptions)
def forecast(stock: Stock, options: ForecastOptions) -> Result:
    """Project from the last numbers at age to a table of catch options for the advice year.

    Args:
        stock: A stock with numbers, M, maturity, weight, and selectivity or F at age.

    Returns:
        Five rows for each option, any advice of the framework, and the tables `options`, `years`
        and `curve`.
    """
    data, out = ANALYSIS.begin(stock)
    framework = framework_of(data, options.framework)
    projected = use_forecast(data, out, framework.usual_recruits if framework else "")
    asked, last_decided = choices.asked_for(projected, options), projected.year - 1
    limits: list[Limit] = []
    for warning in choices.doubts_of_commas(options):
        out.warn(warning)
    every = asked or choices.usual(data, projected)
    if framework:
        from fishref.analyses.forecast import advice

        points = Points(framework, stock, out.aside(), options)
        rates, limits, last_decided = advice.advised(points, projected, out)
        leading = [Choice(name, framework.rules[name].label, f) for name, f in rates.items()]
        every = leading + every + ([] if asked else advice.at_points(points, projected))
        advice.record_points(points, out)
        for name, year, point in limits:
            out.put(name, point, str(year))
    every = [_judged(out, projected, choice) for choice in every]
    landed = landed_shares(data, out)
    _add_options(data, out, projected, every, landed)
    _add_years(data, out, projected, last_decided)
    set_beside_reported(data, out, projected, every[0], limits, framework)
    hows = {(name, str(year)): point.how for name, year, point in limits}
    start, axis = projected.population, f_axis(*(each.f.value for each in every), reach=1.1)
    curve = {"catch": start.catch, "ssb": start.ssb, "ssb_next": start.next_ssb}
    out.table(
        "curve", {"f": axis} | {name: at(by_option(axis))[:, 0] for name, at in curve.items()}
    )
    labels, body = {each.basis: each.label for each in every}, framework.body if framework else ""
    return out.result(
        facts=Facts(
            projected.year,
            start.spawns_late,
            landed is not None,
            labels,
            {c.basis: c.f for c in every},
            hows,
            body,
        )
    )


def _judged(out: Findings, projected: Forecast, choice: Choice) -> Choice:
    f = choice.f
    if choice.solved and f.status == "ok":
        f = f.doubted(out.judge(f.value, at_f=f.value, cause=_EXTRAPOLATION).doubts)
    return choice._replace(f=f.resting_on(projected.doubts))


def _add_options(
    data: StockData,
    out: Findings,
    projected: Forecast,
    every: list[Choice],
    landed: FloatArray | None,
) -> None:
    start, f = projected.population, by_option(choice.f.value for choice in every)
    catch, ssb, ssb_next = start.catch(f), start.ssb(f), start.next_ssb(f)
    landings = catch if landed is None else start.catch(f, landed)
    if (landings > 1.01 * catch).any():
        out.warn("The landings exceed the catch. Check `landings_weight` against `catch_weight`.")
    columns = dict(zip(_ROWS, (f, catch, landings, ssb, ssb_next), strict=True))
    for index, choice in enumerate(every):
        for name, values in columns.items():
            out.put(name, choice.f.leading_to(values[index].item()), choice.basis)
    # For a stock that spawns late, the change that this year's F brings is to its own SSB.
    before = projected.interim[-1].ssb if start.spawns_late and projected.interim else ssb
    after = ssb_next if before is ssb else ssb
    changes = {
        "discards": np.maximum(catch - landings, 0),
        "ssb_change": 100 * (ratio(after, before) - 1),
        "advice_change": 100 * (catch / (data.forecast.last_advice or np.nan) - 1),
    }
    table = {name: values[:, 0] for name, values in (columns | changes).items()}
    out.table(
        "options",
        {"basis": [choice.basis for choice in every]}
        | table
        | {"status": [choice.f.status for choice in every]},
    )
    if data.forecast.last_advice == 0:
        out.assume("last_advice", "0, so the change in advice has no percentage")


def _add_years(data: StockData, out: Findings, projected: Forecast, last_decided: int) -> None:
    for year, reason in zip(projected.interim, projected.reasons, strict=True):
        values = year.f, year.catch, year.ssb, year.population.recruits
        columns = dict(zip(("f", "catch", "ssb", "recruits"), map(np.ravel, values), strict=True))
        out.table("years", {"year": year.population.year} | columns | {"fishing": reason})
    first = projected.first.year
    named = data.forecast.catch | data.forecast.f
    if idle := [year for year in named if not first <= year <= last_decided]:
        out.warn(
            f"The catch or F given for {spans(idle)} is not used: the forecast starts in {first}, "
            f"and its options are for {projected.year}."
        )
