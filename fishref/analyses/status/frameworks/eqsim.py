"""The projections behind the points of ICES, which `simulate` makes as EqSim would."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fishref.analyses.common.schedule import lacks_yield
from fishref.analyses.common.series_warnings import check_extrapolation
from fishref.analyses.simulate import ANALYSIS, SimulateOptions
from fishref.analyses.simulate.biomass import record_rule
from fishref.analyses.simulate.points import MONTE_CARLO, add_risk_points, add_yield_points
from fishref.analyses.simulate.simulation import Simulation, check_options
from fishref.analyses.status.framework import Found
from fishref.analyses.status.points import Points
from fishref.engine import scan
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.scan import Scan
from fishref.errors import OptionError, as_key_error
from fishref.results.findings import Findings

_KEY = "management.simulate"
_NOISY, _MANY = 0.015, 4000
_NOT_HERE = ("blim", "btrigger", "ssb_sigma", "save_series")


def options_of(p: Points) -> SimulateOptions:
    given = {name.replace("-", "_"): value for name, value in p.data.management.simulate.items()}
    for name in set(given) & set(_NOT_HERE):
        fix = "Remove it; the points themselves follow from `management.points` and its kin"
        raise p.data.error(_KEY, f"`{_KEY}` cannot set {name}", fix)
    asked = {"seed": p.options.seed, "replicates": p.options.replicates}
    try:
        values = ANALYSIS.check(given | {name: v for name, v in asked.items() if v is not None})
        check_options(options := SimulateOptions(**values))
    except OptionError as error:
        cause, fix = as_key_error(error)
        raise p.data.error(_KEY, f"in `{_KEY}`, {cause}", fix) from None
    return options


def _changed(options: SimulateOptions, **changes: Any) -> SimulateOptions:
    return SimulateOptions(**vars(options) | changes)


def lacks(p: Points) -> list[str]:
    return lacks_yield(p.data, p.once(options_of).yield_)


def _main(p: Points) -> Simulation:
    return Simulation.prepare(p.data, p.out, p.once(options_of), p["blim"])


def _aside(p: Points) -> Findings:
    """For the rows of `simulate`, of which only some are wanted."""
    out = ANALYSIS.begin(p.stock)[1]
    out.experience = p.out.experience
    return out


def _remembered(p: Points, run: Callable[[], Scan], *key: object) -> Scan:
    """So that `forecast` need not repeat what `status` has just projected."""
    whole = (repr(vars(p.once(options_of))), p["blim"], *key)
    if whole not in p.data.memo:
        p.data.memo[whole] = run()
    found: Scan = p.data.memo[whole]
    return found


def _found(out: Findings, name: str, how: str) -> Found:
    """Its interval, which is of Monte Carlo error alone, would mislead among agreed points."""
    result = out.result()
    found = Found.of_row(result.row(name), how)
    (error,) = (r["standard_error"] for r in result.tables["monte_carlo"] if r["quantity"] == name)
    if error and found.value:
        how += f", to within {error / found.value:.1%} (s.e.)"
    return Found(found.value, how, found.doubt.removeprefix(f"{MONTE_CARLO}; "))


def _constant_f(p: Points) -> Scan:
    return _remembered(p, lambda: p.once(_main).scan_for(None), "yield")


def yield_points(p: Points) -> dict[str, Found]:
    """Fmsy and its range, at constant F with advice error."""
    main, out = p.once(_main), _aside(p)
    found = add_yield_points(p.data, out, main.model, _constant_f(p))
    if main.pairs:
        check_extrapolation(p.out, main.pairs, found["ssb_msy"].value, "In the projections")
    how = "simulated at constant F"
    return {name: _found(out, name, how) for name in ("f_msy", "f_msy_lower", "f_msy_upper")}


def f_near_yield_at(p: Points, f: float) -> float:
    main, near = p.once(_main), _constant_f(p)
    if main.model.endless or not f < np.inf:
        return np.nan
    below = f * np.array([0.3, 0.6, 0.75, 0.88, 1])
    if below[1] < near.f[0] or f > near.f[-1]:
        near = _remembered(p, lambda: main.at(below), "below", f)
    return scan.f_near_yield_at(near, f)


def low_ssb(p: Points, f: float) -> float:
    """The 5th percentile of SSB at one F, with no advice error."""
    main = p.once(_main)
    exact = replace(main, world=replace(main.world, f_cv=0.0))
    found = _remembered(p, lambda: exact.at(np.array([f])), "low", f)
    return float(found.ssb[0, 0, 0]) * main.model.ssb_scale


def _risk_scan(p: Points, run: Simulation, name: str, blim: float, trigger: float | None) -> Scan:
    return _remembered(p, lambda: run.scan_for(scan.RISKS[name], blim, trigger), name, trigger)


def _risk_point(p: Points, run: Simulation, own: Scan, name: str, how: str) -> Found:
    rule = "advice-rule" if name == "f_p05" else "constant-f"
    add_risk_points(out := _aside(p), run.model, rule, own, p["blim"], np.nan)
    return _found(out, name, how)


def f_p05(p: Points, blim: float, trigger: float) -> Found:
    """Under the advice rule, with advice error.

    A few poor curves can make up most of a 5% risk, and the answer then moves with the seed. So
    unless the replicates are set, more are projected near it.
    """
    main, options, how = p.once(_main), p.once(options_of), "Fp05, simulated under the advice rule"
    record_rule(p.out, options)
    own = _risk_scan(p, main, "f_p05", blim, trigger)
    point = scan.risk_points(own)["f_p05"]
    error = scan.monte_carlo_error(point)
    chosen = p.options.replicates or "replicates" in p.data.management.simulate
    if error > _NOISY * point.value and not chosen:
        near = point.value * np.exp(np.linspace(-3, 3, 3) * min(error / point.value, 0.2))
        more = _changed(options, replicates=_MANY)

        def closely() -> Scan:
            return Simulation.prepare(p.data, _aside(p), more, blim).at(near, blim, trigger, True)

        closer = _remembered(p, closely, "near", trigger)
        if np.isfinite(scan.risk_points(closer)["f_p05"].value):
            own, how = closer, f"{how} with {_MANY} replicates"
    return _risk_point(p, main, own, "f_p05", how)


def f_p50(p: Points, blim: float) -> Found:
    """With a hockey stick broken at Blim, no advice error and no trigger."""
    p.once(_main)  # which records the assumptions that the two share
    options = _changed(p.once(options_of), model=(HOCKEY_STICK,), breakpoint="blim", f_cv=0.0)
    run, how = (
        Simulation.prepare(p.data, _aside(p), options, blim),
        "Fp50, simulated with a hockey stick broken at Blim",
    )
    return _risk_point(p, run, _risk_scan(p, run, "f_p50", blim, None), "f_p50", how)
