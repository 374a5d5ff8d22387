"""The warnings about a stock's points and keys as a whole, for each command that uses them."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import combinations

import numpy as np

from fishref.errors import InputError
from fishref.management.framework import ADVICE
from fishref.management.points import ROUNDING, Points
from fishref.phrases import amount, listing
from fishref.results.findings import Findings

_CLEARLY = 1.1  # since the F of collapse is itself only an estimate


def review(points: Points, out: Findings) -> None:
    """It derives the points that can be out of order, and `out` gets their warnings too."""
    framework = points.framework
    _derive(points, [name for run in (*framework.order, *framework.usual_order) for name in run])
    if set(points.record.unread()) - set(framework.advice_keys):
        _derive(points, framework.derivations)  # in case another point reads those keys
    review_used(points, out, advised=True)
    _name_unused_keys(points, out)
    points.warn_of_unused_options(out)


def review_used(points: Points, out: Findings, advised: bool) -> None:
    """Of the points that were asked for. `advised` says whether the advice rule is in use."""
    framework, values = points.framework, {n: each.value for n, each in points.used().items()}
    for message in points.out.remarks.warnings:
        out.warn(message)
    for run in (*framework.order, *framework.usual_order):
        for low, high in combinations([name for name in run if name in values], 2):
            if np.inf > values[low] > values[high] * (1 + ROUNDING):
                out.warn(f"The points are out of order: {points.out_of_order(low, high)}.")
    if advised:
        with suppress(InputError):
            _check_target(points, out)
    if points.framework.remark:
        points.framework.remark(points, out)


def _derive(points: Points, names: Iterable[str]) -> None:
    for name in names:
        with suppress(InputError):  # which `status` reports, and another command may not need
            points.found(name)


def _check_target(points: Points, out: Findings) -> None:
    if ADVICE not in points.framework.rules:
        return
    rule = points.rule(ADVICE)
    f = rule.f * (1.0 if callable(rule.buffer) else rule.buffer)
    if _CLEARLY * (crash := points.plausibility.fitted_crash) < f < np.inf:
        fate = f"collapses past F {crash:.3g}" if crash else "cannot replace itself even unfished"
        out.warn(
            f"The harvest rule aims at F {f:.3g}, which the stock may not bear: by its own series "
            f"it {fate}, on the more hopeful of two slopes. See `flim`."
        )


def _name_unused_keys(points: Points, out: Findings) -> None:
    framework = points.framework
    unused = [key for key in points.record.unread() if key not in framework.advice_keys]
    if unused and points.borrowed:
        keys = listing((f"management.{key}" for key in unused), most=50)
        out.assume("unused", f"{keys}, under --framework {framework.name}")
    elif unused:
        keys = listing((f"`management.{key}`" for key in unused), most=50)
        none = f"No point that is derived here under {framework.name} depends on"
        out.warn(f"Not used: {keys}. {none} {'them' if unused[1:] else 'it'}.")


def record_points(points: Points, out: Findings) -> None:
    """Say which points were used, since they have no rows, and what they rest on."""
    for name, found in points.used().items():
        if np.isfinite(found.value):
            out.assume(points.framework.label(name), f"{amount(found.value, 6)}, {found.how}")
    out.adopt(points.out, "points_", keep=("framework", "buffer", "unused"))
