"""The calculation of `forecast`."""

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.forecast import ANALYSIS, ForecastOptions, advice, choices, outcomes, standard
from fishref.analyses.forecast.choices import Choice
from fishref.analyses.forecast.facts import Facts
from fishref.analyses.forecast.reported import set_beside_reported
from fishref.engine.projection import by_option
from fishref.management.advice import Advice, below_limit
from fishref.management.points import Points, framework_of, warn_of_no_framework
from fishref.modelling.biology.recruit_points import f_axis
from fishref.modelling.forecasting.interim import Forecast, use_forecast
from fishref.modelling.forecasting.start import lacks_start
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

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
    data, out = ANALYSIS.begin(stock)
    framework = framework_of(data, options.framework)
    projected = use_forecast(data, out, framework.usual_recruits if framework else "")
    for warning in choices.doubts_of_commas(options):
        out.warn(warning)
    asked, advised, alert = (
        choices.asked_for(projected, options),
        Advice({}, [], projected.year - 1),
        "",
    )
    whole = options.standard or not asked
    every = choices.usual(projected) if whole else []
    if framework:
        points = Points(framework, stock, out.aside(), options)
        if alert := below_limit(points, projected.population):
            out.warn(alert)
        advised = advice.advised(points, projected, out)
        leading = [
            Choice(name, framework.rules[name].label, f) for name, f in advised.rates.items()
        ]
        every = leading + every + (advice.at_points(points, projected) if whole else [])
        every += standard.of_framework(points, projected, out) if options.standard else []
        advice.record_points(points, out)
    else:
        warn_of_no_framework(options, out)
    every += standard.of_any_stock(data, projected, out) if options.standard else []
    labelled = {choice.basis: _judged(out, projected, choice) for choice in (*every, *asked)}
    every = list(labelled.values())
    for name, year, point in advised.limits:
        out.put(name, point, str(year))
    _add_options(data, out, projected, every, options.standard)
    _add_years(data, out, projected, advised.last_given)
    set_beside_reported(data, out, projected, every[0], advised.limits, framework)
    _add_curve(out, projected, every)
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
        alert=alert,
        body=framework.body if framework else "",
        rounded=bool(options.standard and framework and framework.name == "ices"),
    )
    return out.result(facts=facts)


def _judged(out: Findings, projected: Forecast, choice: Choice) -> Choice:
    f = choice.f
    if choice.solved and f.status == "ok":
        f = f.doubted(out.judge(f.value, at_f=f.value, cause=_EXTRAPOLATION).doubts)
    return choice._replace(f=f.resting_on(projected.doubts))


def _add_options(
    data: StockData, out: Findings, projected: Forecast, every: list[Choice], sheet: bool
) -> None:
    for choice in every:
        found = outcomes.of_option(data, projected, by_option([choice.f.value]))
        values = {name: each.item() for name, each in found.items()}
        if values["landings"] > 1.01 * values["catch"]:
            out.warn(
                "The landings exceed the catch. Check `landings_weight` against `catch_weight`."
            )
        for name in outcomes.ROWS:
            out.put(name, choice.f.leading_to(values[name]), choice.basis)
        tables = {"options": values}
        if sheet:
            tables["sheet"] = {
                name: standard.rounded(name, value) for name, value in values.items()
            }
        for name, columns in tables.items():
            out.table(name, {"basis": choice.basis} | columns | {"status": choice.f.status})
    for name, before in (("last_advice", data.forecast.last_advice), ("tac", data.forecast.tac)):
        if before == 0:
            out.assume(name, "0, so a change from it has no percentage")


def _add_years(data: StockData, out: Findings, projected: Forecast, last_given: int) -> None:
    for fished, reason in zip(projected.interim, projected.reasons, strict=True):
        values = {name: each.item() for name, each in outcomes.of_year(projected, fished).items()}
        row = {"year": fished.population.year} | {
            name: values[name] for name in ("f", "catch", "ssb")
        }
        row |= {"recruits": np.ravel(fished.population.recruits), "fishing": reason}
        out.table("years", row | {name: values[name] for name in ("landings", "discards")})
    first = projected.first.year
    named = data.forecast.catch | data.forecast.f
    if idle := [year for year in named if not first <= year <= last_given]:
        out.warn(
            f"The catch or F given for {spans(idle)} is not used: the forecast starts in {first}, "
            f"and its options are for {projected.year}."
        )


def _add_curve(out: Findings, projected: Forecast, every: list[Choice]) -> None:
    start, axis = projected.population, f_axis(*(each.f.value for each in every), reach=1.1)
    curve = {"catch": start.catch, "ssb": start.ssb, "ssb_next": start.next_ssb}
    columns = {name: at(by_option(axis))[:, 0] for name, at in curve.items()}
    out.table("curve", {"f": axis} | columns)


def _recruits(projected: Forecast, f: float) -> dict[int, tuple[float, str]]:
    """Those of each year up to the one after the advice, under this F, with their source."""
    assumed, first = projected.start.recruits, projected.first
    stocks = [year.population for year in projected.interim]
    stocks += [projected.population, projected.population.after(f)]
    counts = {stock.year: float(np.ravel(stock.recruits)[0]) for stock in stocks}
    earlier = [year for year in (*assumed.named, *assumed.replaced) if year < first.year]
    counts = {year: projected.start.replacements[year] for year in sorted(earlier)} | counts
    sources = dict.fromkeys(counts, assumed.source) | dict.fromkeys(assumed.named, "as given")
    if not projected.start.assumed[0]:
        sources[first.year] = "the assessment's estimate"
    return {year: (count, sources[year]) for year, count in counts.items()}
