"""The assessment's error in the stock's standing: intervals, and the chance of each zone."""

from dataclasses import replace

import numpy as np

from fishref.analyses.status import KOBE, StatusOptions
from fishref.analyses.status.standing import Now, Standing
from fishref.engine.arrays import FloatArray, ratio
from fishref.errors import MissingDataError
from fishref.management.drawn_points import drawn_points, stated_unfished
from fishref.management.points import Points
from fishref.modelling import current_draws
from fishref.modelling.current_draws import YearDraws
from fishref.modelling.history import History
from fishref.modelling.uncertainty import drawn_names
from fishref.phrases import listing
from fishref.results.findings import Findings, share_of
from fishref.results.member import Member
from fishref.results.point import ReferencePoint
from fishref.stock.uncertainty import Errors

_EDGE = 1e-9  # a value on an edge is on its better side, as in the zones
_CORRELATION = "the correlation of SSB and F (uncertainty.cv.correlation, or in the covariance)"


def add_chances(
    points: Points, history: History, standing: Standing, options: StatusOptions
) -> Member:
    """Add any intervals and chances, and return the draws. With no errors there is one."""
    draws, words = _draw(points, history, standing, options.bootstrap)
    member = replace(_member(points, standing, draws), drawn=words)
    if words:
        _add_intervals(points, draws, member)
        _add_rows(points, standing, draws, member)
    return member


def _draw(points: Points, history: History, now: Standing, asked: int) -> tuple[YearDraws, str]:
    """The draws, and what was drawn in words."""
    data, out, current = points.data, points.out, now.ssb or now.f
    if not data.uncertainty:
        return YearDraws(), ""
    errors = data.uncertainty.of_year(current.year) if current else None
    if not (current and errors and asked):
        current_draws.record_not_drawn(data, out, current.year if current else None, asked)
        return YearDraws(), ""
    count = current_draws.count_of(errors, asked)
    rates = -np.log1p(-history.f) if history.salmon else history.f
    own = {"ssb": _in_year(history, history.ssb, now.ssb), "f": _in_year(history, rates, now.f)}
    own["ssb_unfished"] = stated_unfished(points) if "ssb_unfished" in errors.names else np.nan
    draws = current_draws.draw_year(data, errors, current.year, own, count, points.seed)
    if now.f and now.f.year != current.year:
        of_f = data.uncertainty.of_year(now.f.year)
        seed = points.seed + (of_f is not errors)
        _record_part(out, errors, False, current.year, count, points.seed)
        _record_part(out, of_f, True, now.f.year, count, seed)
        if of_f is None:
            draws = current_draws.with_f_of(draws, YearDraws())
        elif of_f is not errors:
            other = current_draws.draw_year(data, of_f, now.f.year, own, count, seed)
            draws = current_draws.with_f_of(draws, other)
    else:
        current_draws.record_drawn(out, errors, current.year, count, points.seed)
    if draws.f is not None and points.framework.salmon:
        out.assume("drawn_rate", "the error of F is that of -ln(1 - the harvest rate)")
        draws, own["f"] = replace(draws, f=-np.expm1(-draws.f)), -np.expm1(-own["f"])
    ssb = _as_current(points, "SSB", now.ssb, own["ssb"], draws.ssb)
    f = _as_current(points, "F", now.f, own["f"], draws.f)
    return replace(draws, ssb=ssb, f=f), drawn_names(errors)


def _record_part(
    out: Findings, errors: Errors | None, of_f: bool, year: int, count: int, seed: int
) -> None:
    """Where SSB and F are of different years, each takes only its own part of a year's errors."""
    if errors and (names := [name for name in errors.names if name.startswith("f") == of_f]):
        current_draws.record_drawn(out, replace(errors, names=names), year, count, seed)


def _in_year(history: History, values: FloatArray, now: Now | None) -> float:
    return float(values[history.years == now.year][0]) if now else np.nan


def _as_current(
    points: Points, label: str, now: Now | None, estimate: float, draws: FloatArray | None
) -> FloatArray | None:
    """A current value that is a mean over years takes the relative error of the last."""
    if now is None or draws is None:
        return None
    current_draws.check_median(points.out, f"{label} in {now.year}", estimate, draws)
    if np.isclose(now.value, estimate, rtol=1e-12, atol=0):
        return draws
    points.out.assume("drawn_mean", f"mean {label} has the relative error of {now.year}")
    return draws * now.value / estimate if estimate > 0 else None


def _member(points: Points, now: Standing, draws: YearDraws) -> Member:
    framework, basis, current = points.framework, points.framework.name, now.ssb or now.f
    names = dict.fromkeys([*framework.ssb_zones.edges, *framework.f_zones.edges, *framework.kobe])
    drawn = drawn_points(points, names, draws)
    levels = {name: drawn.get(name, np.array([points.get(name)])) for name in names}
    if draws.ssb is not None or draws.f is not None:
        exact = [name for name in names if name not in drawn and not np.isnan(points.get(name))]
        for title, those in (("drawn_points", list(drawn)), ("exact_points", exact)):
            if those:
                points.out.assume(title, listing(map(framework.label, those)))
    ssb, f = _or_exact(draws.ssb, now.ssb), _or_exact(draws.f, now.f)
    member = Member(points.data.uncertainty.weight, current.year if current else None, basis)
    of_ssb, of_f = framework.kobe
    ssb_ratio, f_ratio = ratio(ssb, levels[of_ssb]), ratio(f, levels[of_f])
    values = {"ssb_current": ssb, "u_current" if framework.salmon else "f_current": f}
    values |= {"ssb_ratio": ssb_ratio, "f_ratio": f_ratio}
    events = {f"p_below_{n}": _under(ssb, levels[n]) for n in framework.ssb_zones.edges}
    events |= {f"p_above_{n}": _under(levels[n], f) for n in framework.f_zones.edges}
    low, high = _under(ssb, levels[of_ssb]), _under(levels[of_f], f)
    corners = (1 - low) * (1 - high), low * (1 - high), (1 - low) * high, low * high
    events |= dict(zip(KOBE, corners, strict=True))
    member.values.update({(name, basis): own for name, own in values.items()})
    member.events.update({(name, basis): own for name, own in events.items()})
    for name in ("ssb_ratio", "f_ratio", *events):
        judged = ReferencePoint(1.0).resting_on(*map(points.doubts_of, _points_of(points, name)))
        member.doubts[name, basis] = judged.reason
        if missing := [key for each in _points_of(points, name) for key in _lacks(points, each)]:
            member.missing[name, basis] = list(dict.fromkeys(missing))
    if not draws.related and draws.ssb is not None and draws.f is not None:
        for name in KOBE:
            member.missing.setdefault((name, basis), [_CORRELATION])
    return member


def _or_exact(draws: FloatArray | None, now: Now | None) -> FloatArray:
    return np.array([now.value if now else np.nan]) if draws is None else draws


def _under(values: FloatArray, limits: FloatArray) -> FloatArray:
    """1 or 0, and NaN where either is not known."""
    return np.where(np.isnan(values) | np.isnan(limits), np.nan, values < limits * (1 - _EDGE))


def _points_of(points: Points, row: str) -> list[str]:
    """Those that a ratio or a chance rests on."""
    of_ssb, of_f = points.framework.kobe
    named = {"ssb_ratio": [of_ssb], "f_ratio": [of_f]} | {name: [of_ssb, of_f] for name in KOBE}
    return named.get(row) or [row.split("_", 2)[2]]


def _lacks(points: Points, name: str) -> list[str]:
    try:
        points.found(name)
    except MissingDataError as error:
        return list(error.missing)
    return []


def _add_intervals(points: Points, draws: YearDraws, member: Member) -> None:
    for (name, basis), values in member.values.items():
        if (draws.ssb if name.startswith("ssb") else draws.f) is not None:
            points.out.add_interval(name, basis, values)


def _add_rows(points: Points, now: Standing, draws: YearDraws, member: Member) -> None:
    out, unstated = points.out, {}
    if draws.ssb is None:
        unstated["p_below"] = "an error of current SSB (uncertainty.cv.ssb, or in its table)"
    if draws.f is None:
        unstated["p_above"] = "an error of current F (uncertainty.cv.f, or in its table)"
    for (name, basis), happens in member.events.items():
        missing = [text for kind, text in unstated.items() if name in KOBE or name.startswith(kind)]
        if missing := missing + member.missing.get((name, basis), []):
            out.skip(name, missing, basis)
            continue
        known, current = ~np.isnan(happens), now.f if name.startswith("p_above") else now.ssb
        assert current is not None
        share = happens[known].mean() if known.any() else np.nan
        found = out.judge(share, note=current.when, undefined="a point that it needs has no value")
        if known.any() and not known.all():
            found = replace(
                found, remarks=(f"it omits {share_of(~known)} of draws, with no point",)
            )
        out.put(name, found.resting_on(*map(points.doubts_of, _points_of(points, name))), basis)
