"""The assessment's own forecast, beside ours."""

from collections.abc import Iterator, Sequence

from fishref.analyses.forecast.choices import Choice
from fishref.engine.arrays import median
from fishref.engine.projection import Year, by_option
from fishref.management.advice import Limit
from fishref.management.framework import ADVICE, Framework
from fishref.modelling.forecasting.interim import Forecast
from fishref.modelling.forecasting.recruits import follows_curve
from fishref.modelling.reported import CLOSE, Ours, reported, set_beside
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData


def set_beside_reported(
    data: StockData,
    out: Findings,
    forecast: Forecast,
    leading: Choice,
    limits: list[Limit],
    framework: Framework | None,
) -> None:
    if not data.assessment.values:
        return
    years = list(forecast.interim)
    if leading.basis == ADVICE:
        years.append(Year(forecast.population, by_option([leading.f.value])))
    ours = {("catch", year.population.year): median(year.catch) for year in years}
    ours |= {("ssb", year.population.year): median(year.ssb) for year in years}
    ours |= {(limit.quantity, limit.year): limit.point.value for limit in limits}

    def causes(names: Sequence[str]) -> Iterator[str]:
        if forecast.population.future.scatter:
            yield "ours are medians of the draws, and not estimates"
        other = [
            year
            for (name, year), value in ours.items()
            if name == "catch" and year < max(each for _, each in ours)
            if (theirs := reported(data, name, year)) is not None
            if abs(value - theirs) > CLOSE * theirs
        ]
        if other:
            yield f"our catch in {spans(other)} is not its own (`forecast.catch`)"
        if data.stated_curve and not follows_curve(
            data, framework.usual_recruits if framework else ""
        ):
            yield "our recruits do not follow its curve (`forecast.recruits`)"
        if "ofl" in names and framework:
            yield f"our OFL is at the F of {framework.name}, and its may be at another"

    set_beside(data, out, [Ours(name, v, year) for (name, year), v in ours.items()], None, causes)
