"""A framework's own advice, and its points, as options of a forecast."""

import numpy as np

from fishref.analyses.forecast.choices import Choice, for_ssb
from fishref.errors import MissingDataError
from fishref.management.advice import Advice, advise
from fishref.management.framework import ADVICE, SSB
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint


def advised(points: Points, forecast: Forecast, out: Findings) -> Advice:
    """A stock that lacks the data for the advice still gets its other options."""
    framework, none = points.framework, Advice({}, [], forecast.year - 1)
    if not framework.rules:
        out.warn(f"{framework.name} has no rule for a catch, so there is no advice.")
        return none
    try:
        return advise(points, forecast)
    except MissingDataError as error:
        out.skip("catch", error.missing, ADVICE)
        out.warn(f"There is no advice under {framework.name}. For that, {error.note}.")
        return none


def at_points(points: Points, forecast: Forecast) -> list[Choice]:
    """Fishing at each point of F, and so as to leave each point of SSB."""
    framework, found = points.framework, []
    for name in [name for name in framework.options if np.isfinite(points.get(name))]:
        point, label = points.found(name), framework.label(name)
        if framework.quantities[name].unit == SSB:
            found.append(for_ssb(forecast, name, label, point))
        else:
            found.append(
                Choice(name, label, ReferencePoint(point.value).resting_on(points.doubts_of(name)))
            )
    return found
