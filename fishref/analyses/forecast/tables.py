"""The rows and tables of a forecast."""

import numpy as np

from fishref.analyses.forecast import outcomes, standard
from fishref.analyses.forecast.choices import Choice
from fishref.analyses.forecast.risks import Thresholds
from fishref.engine.arrays import FloatArray
from fishref.engine.projection import Year, by_option
from fishref.modelling.biology.recruit_points import f_axis
from fishref.modelling.forecasting.interim import Forecast, warn_of_shortfall
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData

_WITH_INTERVALS = (*outcomes.ROWS, "discards", "recruits")


def _summarised(
    out: Findings, f: ReferencePoint, found: dict[str, FloatArray], draws: int
) -> tuple[dict[str, ReferencePoint], dict[str, float]]:
    """Each quantity as a point, and the columns: medians, and then any ends of their intervals."""
    points = {
        name: f.spread_over(np.broadcast_to(values, (1, draws)), out.level)
        for name, values in found.items()
    }
    columns = {name: point.value for name, point in points.items()}
    for name in [name for name in points if name in _WITH_INTERVALS and draws > 1]:
        columns[f"{name}_lower"], columns[f"{name}_upper"] = points[name].interval
    return points, columns


def add_option(
    data: StockData,
    out: Findings,
    projected: Forecast,
    choice: Choice,
    thresholds: Thresholds,
    sheet: bool,
) -> dict[str, FloatArray]:
    """Add its rows, and return its draws."""
    population = projected.population
    found = outcomes.of_option(data, projected, choice.multiplier)
    warn_of_shortfall(out, Year(population, choice.multiplier))
    points, columns = _summarised(out, choice.f, found, population.numbers.shape[1])
    if columns["landings"] > 1.01 * columns["catch"]:
        out.warn("The landings exceed the catch. Check `landings_weight` against `catch_weight`.")
    chances = thresholds.chances(choice.f, found["ssb" if population.spawns_late else "ssb_next"])
    for name, point in ({name: points[name] for name in outcomes.ROWS} | chances).items():
        out.put(name, point, choice.basis)
    tables = {"options": columns | {name: point.value for name, point in chances.items()}}
    if sheet:
        tables["sheet"] = {name: standard.rounded(name, v) for name, v in tables["options"].items()}
    for name, values in tables.items():
        out.table(name, {"basis": choice.basis} | values | {"status": choice.f.status})
    return found


def add_years(data: StockData, out: Findings, projected: Forecast, last_given: int) -> None:
    draws = projected.population.numbers.shape[1]
    for fished, reason in zip(projected.interim, projected.reasons, strict=True):
        found = outcomes.of_year(projected, fished) | {
            "recruits": np.asarray(fished.population.recruits)
        }
        columns = _summarised(out, ReferencePoint(0.0), found, draws)[1]
        leading = {name: columns[name] for name in ("f", "catch", "ssb", "recruits")}
        out.table("years", {"year": fished.population.year, **leading, "fishing": reason} | columns)
    first = projected.first.year
    named = data.forecast.catch | data.forecast.f
    if idle := [year for year in named if not first <= year <= last_given]:
        out.warn(
            f"The catch or F given for {spans(idle)} is not used: the forecast starts in {first}, "
            f"and its options are for {projected.year}."
        )


def add_curve(out: Findings, projected: Forecast, every: list[Choice]) -> None:
    start, axis = projected.population, f_axis(*(each.f.value for each in every), reach=1.1)
    curve = {"catch": start.catch, "ssb": start.ssb, "ssb_next": start.next_ssb}
    if start.future.scatter:
        axis = axis[::10]  # since each value costs as much as an option
        for f in axis.tolist():
            found = {name: at(f) for name, at in curve.items()}
            columns = _summarised(out, ReferencePoint(f), found, start.numbers.shape[1])[1]
            out.table("curve", {"f": f} | columns)
    else:
        exact = {name: at(by_option(axis))[:, 0].tolist() for name, at in curve.items()}
        out.table("curve", {"f": axis} | exact)
