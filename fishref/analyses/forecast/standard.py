"""The further rows of the standard sheet, and its rounding."""

import math

from fishref.analyses.forecast.choices import Choice, for_catch
from fishref.analyses.forecast.outcomes import ssb_change
from fishref.engine.arrays import median
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.solve import find_root
from fishref.errors import MissingDataError
from fishref.management.advice import rate_under
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint
from fishref.stock.model import StockData

_TACS = {"tac": ("TAC", 1.0), "tac_minus_15": ("TAC -15%", 0.85), "tac_plus_15": ("TAC +15%", 1.15)}
WHOLE = ("catch", "landings", "discards", "ssb")
"""What starts the name of a column that is rounded to whole numbers."""


def of_framework(points: Points, forecast: Forecast, out: Findings) -> list[Choice]:
    framework, choices = points.framework, []
    for name, rule in [(name, rule) for name, rule in framework.rules.items() if rule.standard]:
        try:
            choices.append(Choice(name, rule.label, rate_under(points, name, forecast.population)))
        except MissingDataError as error:
            out.assume("left_out", f"{name}; for it, {error.note}")
    if absent := [name for name in framework.options if not math.isfinite(points.get(name))]:
        out.assume("left_out", f"{listing(absent)}, since `status` gives no such point")
    return choices


def of_any_stock(data: StockData, forecast: Forecast, out: Findings) -> list[Choice]:
    f = find_root(lambda f: ssb_change(forecast, f), 0.0, F_LIMIT).item()
    stable = ReferencePoint(f)
    if math.isnan(f):
        falls = ssb_change(forecast, 0.0).item() < 0
        stable = stable.doubted(
            ["SSB falls even with no fishing" if falls else "SSB rises at any F"]
        )
    choices = [Choice("ssb_stable", "Stable SSB", stable, solved=True)]
    if forecast.interim:
        last = ReferencePoint(median(forecast.interim[-1].fbar))
        choices.append(Choice("f_interim", f"F as in {forecast.year - 1}", last))
    else:
        out.assume("left_out", "f_interim, since the forecast has no year before the advice")
    if (tac := data.forecast.tac) is None:
        out.assume("left_out", f"{listing(_TACS)}; for them, add forecast.tac")
        return choices
    return choices + [
        for_catch(data, forecast, basis, label, share * tac)
        for basis, (label, share) in _TACS.items()
    ]


def decimals(column: str, value: float) -> int:
    """The decimal places that ICES keeps, which are negative for tens and hundreds.

    An F or a percentage has three significant figures if its first is 1, and otherwise two.

    >>> [decimals("f", value) for value in (0.1953, 0.591, 227.4)], decimals("catch", 18.6)
    ([3, 2, -1], 0)
    """
    if (column.startswith(WHOLE) and not column.endswith("_change")) or abs(value) < 1e-6:
        return 0
    if column.startswith("p_"):
        return 3
    digits, _, exponent = f"{abs(value):.9e}".partition("e")
    return (2 if digits[0] == "1" else 1) - int(exponent)


def rounded(column: str, value: float) -> float:
    return round(value, decimals(column, value)) + 0.0 if math.isfinite(value) else value
