"""The projections behind the points of ICES, which `simulate` makes as EqSim would."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fishref.engine import scan
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.scan import Scan
from fishref.errors import OptionError, as_key_error
from fishref.management.points import Points
from fishref.modelling.biology.schedule import lacks_yield, yield_of
from fishref.modelling.recruitment.series_warnings import check_extrapolation
from fishref.modelling.simulation import points as simulated
from fishref.modelling.simulation.biomass import record_rule
from fishref.modelling.simulation.points import Simulated
from fishref.modelling.simulation.simulation import Simulation, check_options
from fishref.options.checks import Usual
from fishref.options.simulation import SimulationOptions
from fishref.results.point import ReferencePoint

_KEY = "management.simulate"
_NOISY, _MANY = 0.015, 4000
_NOT_HERE = ("blim", "btrigger", "ssb_sigma", "save_series")


def options_of(points: Points) -> SimulationOptions:
    given = {
        name.replace("-", "_"): value for name, value in points.data.management.simulate.items()
    }
    for name in set(given) & set(_NOT_HERE):
        fix = "Remove it; the points themselves follow from `management.points` and its kin"
        raise points.data.error(_KEY, f"`{_KEY}` cannot set {name}", fix)
    asked = {"seed": points.options.seed, "replicates": points.options.replicates}
    if not isinstance(points.options.yield_, Usual):
        given.pop("yield_", None)
        given["yield"] = points.options.yield_
    try:
        values = SimulationOptions.check(
            "simulate", given | {name: v for name, v in asked.items() if v is not None}
        )
        check_options(options := SimulationOptions(**values))
    except OptionError as error:
        cause, fix = as_key_error(error)
        raise points.data.error(_KEY, f"in `{_KEY}`, {cause}", fix) from None
    return options


def _changed(options: SimulationOptions, **changes: Any) -> SimulationOptions:
    return SimulationOptions(**vars(options) | changes)


def lacks(points: Points) -> list[str]:
    return lacks_yield(points.data, yield_of(points.data, points.once(options_of).yield_))


def _main(points: Points) -> Simulation:
    options = points.once(options_of)
    blim = points["blim"] if options.breakpoint == "blim" else points.found("blim").value
    simulation = Simulation.prepare(points.data, points.out, options, blim)
    points.record.mark("simulate")
    return simulation


def _remembered(points: Points, run: Callable[[], Scan], *key: object) -> Scan:
    """So that `forecast` need not repeat what `status` has just projected."""
    whole = (repr(vars(points.once(options_of))), points.get("blim"), *key)
    if whole not in points.data.memo:
        points.data.memo[whole] = run()
    found: Scan = points.data.memo[whole]
    return found


def _with_error(found: Simulated, how: str) -> ReferencePoint:
    """Its Monte Carlo error is in words, since an interval would mislead among agreed points."""
    point, error = found
    if error > 0 and point.value:
        how += f", to within {error / point.value:.1%} (s.e.)"
    return point.handed_on(how)


def _constant_f(points: Points) -> Scan:
    return _remembered(points, lambda: points.once(_main).scan_for(None), "yield")


def yield_points(points: Points) -> dict[str, ReferencePoint]:
    """Fmsy and its range, at constant F with advice error."""
    main = points.once(_main)
    points.use_option("yield")
    found = simulated.yield_points(points.out, main.model, _constant_f(points))
    if main.pairs:
        ssb = found["ssb_msy"].point.value
        check_extrapolation(points.out, main.pairs, ssb, "In the projections")
    return {name: _with_error(each, "simulated at constant F") for name, each in found.items()}


def f_near_yield_at(points: Points, f: float) -> float:
    main, near = points.once(_main), _constant_f(points)
    points.use_option("yield")
    if main.model.endless or not f < np.inf:
        return np.nan
    below = f * np.array([0.3, 0.6, 0.75, 0.88, 1])
    if below[1] < near.f[0] or f > near.f[-1]:
        near = _remembered(points, lambda: main.at(below), "below", f)
    return scan.f_near_yield_at(near, f)


def low_ssb(points: Points, f: float) -> float:
    """The 5th percentile of SSB at one F, with no advice error."""
    main = points.once(_main)
    exact = replace(main, operating=replace(main.operating, f_cv=0.0))
    found = _remembered(points, lambda: exact.at(np.array([f])), "low", f)
    return float(found.ssb[0, 0, 0]) * main.model.ssb_scale


def _risk_scan(
    points: Points, run: Simulation, name: str, blim: float, trigger: float | None
) -> Scan:
    return _remembered(points, lambda: run.scan_for(scan.RISKS[name], blim, trigger), name, trigger)


def _risk_point(points: Points, run: Simulation, own: Scan, name: str, how: str) -> ReferencePoint:
    found = simulated.risk_points(points.out, run.model, own, ruled=name == "f_p05")
    return _with_error(found[name], how)


def f_p05(points: Points, blim: float, trigger: float) -> ReferencePoint:
    """Under the advice rule, with advice error.

    A few poor curves can make up most of a 5% risk, and the answer then moves with the seed. So
    unless the replicates are set, more are projected near it.
    """
    main = points.once(_main)
    options = points.once(options_of)
    how = "Fp05, simulated under the advice rule"
    record_rule(points.out, options)
    own = _risk_scan(points, main, "f_p05", blim, trigger)
    point = scan.risk_points(own)["f_p05"]
    error = scan.monte_carlo_error(point)
    chosen = points.options.replicates or "replicates" in points.data.management.simulate
    if error > _NOISY * point.value and not chosen:
        near = point.value * np.exp(np.linspace(-3, 3, 3) * min(error / point.value, 0.2))
        more = _changed(options, replicates=_MANY)

        def closely() -> Scan:
            return Simulation.prepare(points.data, points.out.aside(), more, blim).at(
                near, blim, trigger, True
            )

        closer = _remembered(points, closely, "near", trigger)
        if np.isfinite(scan.risk_points(closer)["f_p05"].value):
            own, how = closer, f"{how} with {_MANY} replicates"
    return _risk_point(points, main, own, "f_p05", how)


def f_p50(points: Points, blim: float) -> ReferencePoint:
    """With a hockey stick broken at Blim, no advice error and no trigger."""
    points.once(_main)  # which records the assumptions that the two share
    options = _changed(points.once(options_of), model=(HOCKEY_STICK,), breakpoint="blim", f_cv=0.0)
    run = Simulation.prepare(points.data, points.out.aside(), options, blim)
    how = "Fp50, simulated with a hockey stick broken at Blim"
    return _risk_point(points, run, _risk_scan(points, run, "f_p50", blim, None), "f_p50", how)
