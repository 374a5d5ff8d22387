"""A framework's own advice, and its points, as options of a forecast."""

from dataclasses import replace

import numpy as np

from fishref.analyses.forecast.choices import Choice, for_ssb
from fishref.errors import MissingDataError
from fishref.management.advice import Limit, advise
from fishref.management.framework import ADVICE, SSB
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast
from fishref.phrases import amount
from fishref.results.findings import Findings


def advised(points: Points, forecast: Forecast, out: Findings) -> tuple[list[Choice], list[Limit]]:
    """A stock that lacks the data for the advice still gets its other options."""
    framework = points.framework
    if not framework.rules:
        out.warn(f"{framework.name} has no rule for a catch, so there is no advice.")
        return [], []
    try:
        advice = advise(points, forecast)
    except MissingDataError as error:
        out.skip("catch", error.missing, ADVICE)
        out.warn(f"There is no advice under {framework.name}. For that, {error.note}.")
        return [], []
    choices = [Choice(name, framework.rules[name].label, f) for name, f in advice.rates.items()]
    return choices, advice.limits


def at_points(points: Points, forecast: Forecast) -> list[Choice]:
    """Fishing at each point of F, and so as to leave each point of SSB."""
    framework, found = points.framework, []
    for name in [name for name in framework.options if np.isfinite(points.get(name))]:
        point, label = points.found(name), framework.label(name)
        if framework.quantities[name].unit == SSB:
            found.append(for_ssb(forecast, name, label, point))
        else:
            found.append(Choice(name, label, replace(point, how="")))
    return found


def record_points(points: Points, out: Findings) -> None:
    """Say which points the forecast used, since it has no rows for them, and what they rest on."""
    for name, found in points.used().items():
        if np.isfinite(found.value):
            out.assume(points.framework.label(name), f"{amount(found.value, 6)}, {found.how}")
    out.adopt(points.out, "points_", keep=("framework", "buffer"))
