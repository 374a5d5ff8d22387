"""A framework's own advice, and its points, as options of a forecast."""

import numpy as np

from fishref.analyses.common.outlook import Outlook
from fishref.analyses.forecast.choices import Choice, for_ssb
from fishref.analyses.status.framework import SSB, Limit
from fishref.analyses.status.points import Points
from fishref.errors import MissingDataError
from fishref.phrases import amount
from fishref.results.findings import Findings

ADVICE = "advice"


def advised(points: Points, outlook: Outlook, out: Findings) -> tuple[list[Choice], list[Limit]]:
    """A stock that lacks the data for the advice still gets its other options."""
    framework = points.framework
    if framework.advise is None:
        out.warn(f"{framework.name} has no rule for a catch, so there is no advice.")
        return [], []
    try:
        advice = framework.advise(points, outlook)
    except MissingDataError as error:
        out.skip("catch", [error.note.removeprefix("add ")], ADVICE)
        out.warn(f"There is no advice under {framework.name}. For that, {error.note}.")
        return [], []
    f = advice.f.value if np.isfinite(advice.f.value) else np.nan
    doubt = advice.f.doubt or ("a point of the rule has no value" if np.isnan(f) else "")
    lead = Choice(ADVICE, advice.label, f, advice.f.how, doubt)
    others = [Choice(basis, *own, doubt=doubt) for basis, own in advice.others.items()]
    return [lead, *others], list(advice.limits)


def at_points(points: Points, outlook: Outlook) -> list[Choice]:
    """Fishing at each point of F, and so as to leave each point of SSB."""
    framework, found = points.framework, []
    for name in [name for name in framework.options if np.isfinite(points.get(name))]:
        point, label = points.found(name), framework.label(name)
        if framework.quantities[name].unit == SSB:
            own = for_ssb(outlook, name, label, point.value)
            found.append(own._replace(doubt=own.doubt or point.doubt))
        else:
            found.append(Choice(name, label, point.value, doubt=point.doubt))
    return found


def record_points(points: Points, out: Findings) -> None:
    """Say which points the forecast used, since it has no rows for them, and what they rest on."""
    for name, found in points.used().items():
        if np.isfinite(found.value):
            out.assume(points.framework.label(name), f"{amount(found.value, 6)}, {found.how}")
    out.adopt(points.out.result(), "points_", keep=("framework", "buffer"))
