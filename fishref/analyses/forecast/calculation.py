"""The calculation of `forecast`."""

import numpy as np

from fishref.analyses.common.outlook import Outlook, use_outlook
from fishref.analyses.common.recruit_points import f_axis
from fishref.analyses.common.start import lacks_start, landed_shares
from fishref.analyses.declaration import with_keywords
from fishref.analyses.forecast import ANALYSIS, ForecastOptions, choices
from fishref.analyses.forecast.choices import Choice
from fishref.analyses.status.points import Points, framework_of
from fishref.engine.arrays import FloatArray, ratio
from fishref.engine.estimate import Bound
from fishref.frozen import frozen
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_ROWS = ("f", "catch", "landings", "ssb", "ssb_next")


@frozen
class Facts:
    year: int  # of the advice
    late: bool  # whether its own F bears on its SSB more than not
    discards: bool
    labels: dict[str, str]  # of the options, by basis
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
    outlook = use_outlook(data, out, bool(framework and framework.mean_recruits))
    asked, last_decided = choices.asked_for(outlook, options), outlook.year - 1
    every = asked or choices.usual(data, outlook)
    if framework:
        from fishref.analyses.forecast import advice

        points = Points(framework, stock, ANALYSIS.begin(stock)[1], options)
        leading, limits = advice.advised(points, outlook, out)
        every = leading + every + ([] if asked else advice.at_points(points, outlook))
        advice.record_points(points, out)
        for name, year, value, how in limits:
            out.add(name, value, str(year), note=how, undefined="a point of the rule has no value")
        last_decided = max([last_decided, *(limit.year for limit in limits)])
    landed = landed_shares(data, out)
    _add_options(data, out, outlook, every, landed)
    _add_years(data, out, outlook, last_decided)
    start, axis = outlook.start, f_axis(*(each.f for each in every), reach=1.1)
    curve = {"catch": start.catch(axis), "ssb": start.ssb(axis), "ssb_next": start.next_ssb(axis)}
    out.table("curve", {"f": axis} | curve)
    labels, body = {each.basis: each.label for each in every}, framework.body if framework else ""
    return out.result(
        facts=Facts(outlook.year, start.spawns_late, landed is not None, labels, body)
    )


def _add_options(
    data: StockData, out: Findings, outlook: Outlook, every: list[Choice], landed: FloatArray | None
) -> None:
    start, f = outlook.start, np.array([choice.f for choice in every])
    catch, ssb, ssb_next = start.catch(f), start.ssb(f), start.next_ssb(f)
    landings = catch if landed is None else start.catch(f, landed)
    if (landings > 1.01 * catch).any():
        out.warn("The landings exceed the catch. Check `landings_weight` against `catch_weight`.")
    columns = dict(zip(_ROWS, (f, catch, landings, ssb, ssb_next), strict=True))
    for index, choice in enumerate(every):
        bound, at_f = Bound(choice.doubt, bool(choice.doubt)), choice.f if choice.solved else 0.0
        for name, values in columns.items():
            out.add(
                name,
                values[index],
                choice.basis,
                note=choice.note,
                bound=bound,
                undefined=choice.doubt,
                at_f=at_f,
                cause="the option is an extrapolation",
            )
    before = ssb
    if start.spawns_late and outlook.steps:  # so the change that this year's F brings is to its own
        before = outlook.steps[-1].start.ssb(outlook.steps[-1].f)
    after = ssb_next if before is ssb else ssb
    changes = {
        "discards": np.maximum(catch - landings, 0),
        "ssb_change": 100 * (ratio(after, before) - 1),
        "advice_change": 100 * (catch / (data.forecast.last_advice or np.nan) - 1),
    }
    out.table("options", {"basis": [choice.basis for choice in every]} | columns | changes)


def _add_years(data: StockData, out: Findings, outlook: Outlook, last_decided: int) -> None:
    for year, start, f, reason in outlook.steps:
        columns = {"year": year, "f": f, "catch": start.catch(f), "ssb": start.ssb(f)}
        out.table("years", columns | {"recruits": start.numbers[0], "fishing": reason})
    first = outlook.steps[0].year if outlook.steps else outlook.year
    named = data.forecast.catch | data.forecast.f
    if idle := [year for year in named if not first <= year <= last_decided]:
        out.warn(
            f"The catch or F given for {spans(idle)} is not used: the forecast starts in {first}, "
            f"and its options are for {outlook.year}."
        )
