"""Where the stock stands, year by year and now, against its framework's points."""

from dataclasses import dataclass, replace

import numpy as np

from fishref.engine.arrays import FloatArray, ratio
from fishref.errors import MissingDataError
from fishref.management.framework import ADVICE, SSB
from fishref.management.points import Points
from fishref.management.zones import Zone, f_share, zone_of
from fishref.modelling.fishing import F_KEYS
from fishref.modelling.history import History
from fishref.phrases import amount, spans
from fishref.results.point import ReferencePoint

_SSB_KEYS = "a series with a column of spawners (or at_age.numbers)"
_SSB_ROWS = ("ssb_current", "ssb_ratio", "zone")
_LATEST_ROWS = ("ssb_latest", "ssb_latest_ratio", "zone_latest")


@dataclass(frozen=True, eq=False)
class Now:
    """A year's SSB or fishing, with its ratio to the Kobe plot's point."""

    year: int
    value: float
    ratio: ReferencePoint
    zone: Zone
    years: tuple[int, ...] = ()  # that it is a mean over, if several

    @property
    def when(self) -> str:
        return f"averaged over {spans(self.years)}" if self.years else f"in {self.year}"


@dataclass(frozen=True, eq=False)
class Standing:
    ssb: Now | None  # in the last year of the series
    f: Now | None
    latest: Now | None  # the assessment's SSB of the year after
    cut: ReferencePoint | None  # the Kobe plot's F, where the rule cuts it for the SSB of F's year


def add_standing(points: Points, history: History) -> Standing:
    """Add the table `years`, and the rows for its last SSB and its last F."""
    framework, judged, lacking = points.framework, history.ssb, [_SSB_KEYS]
    if framework.judged and history.last(history.ssb):
        try:
            judged = framework.judged(points, history)
        except MissingDataError as error:
            judged, lacking = history.ssb * np.nan, list(error.missing)
    f = -np.log1p(-history.f) if history.salmon and not framework.salmon else history.f
    share = f_share(points, history.ssb)
    against = np.where(f == 0, 0.0, ratio(f, np.where(np.isnan(share), 1.0, share)))
    zones = [zone_of(points, framework.ssb_zones, value) for value in judged]
    f_zones = [zone_of(points, framework.f_zones, value, of_f=True) for value in against]
    if len(history.years):
        _add_years(points, history, judged, f, zones, f_zones)

    def last(values: FloatArray, each: list[Zone], point: str) -> Now | None:
        if (found := history.last(values)) is None:
            return None
        return _now(points, *found, point, each[history.years.tolist().index(found[0])])

    ssb, fishing = last(judged, zones, framework.kobe[0]), last(f, f_zones, framework.kobe[1])
    if (count := framework.current_years(points)) > 1:
        ssb, fishing = (
            _mean(points, history, judged, count),
            _mean(points, history, f, count, of_f=True),
        )
    _add_rows(points, _SSB_ROWS, ssb, lacking)
    if framework.salmon:
        _add_rows(
            points, ("u_current", "f_ratio", "f_zone"), fishing, ["a catch column in the series"]
        )
    else:
        _add_rows(points, ("f_current", "f_ratio", "f_zone"), fishing, [F_KEYS])
    latest = _latest(points, ssb) if count == 1 else None
    if latest:
        _add_rows(points, _LATEST_ROWS, latest, [])
    last_ssb, limit = latest or ssb, framework.ssb_limit
    if limit and last_ssb and last_ssb.value < points.get(limit):
        points.out.warn(
            f"SSB in {last_ssb.year}, {amount(last_ssb.value)}, is below {framework.label(limit)}, "
            f"{amount(points.get(limit))}, where recruitment is impaired."
        )
    cut = _add_f_rule(points, history, fishing) if framework.f_zones_bend and fishing else None
    return Standing(ssb, fishing, latest, cut)


def _mean(
    points: Points, history: History, values: FloatArray, count: int, of_f: bool = False
) -> Now | None:
    """Over the last years that have an SSB, or an F."""
    framework, known = points.framework, np.flatnonzero(~np.isnan(values))[-count:]
    if not len(known):
        return None
    if len(known) < count:
        what = "F" if of_f else "SSB"
        cause = f"`management.current` is {count}, and {what} is known for only {len(known)}"
        raise points.data.error("management.current", cause, f"Use {len(known)} or less")
    years, mean = tuple(history.years[known].tolist()), float(values[known].mean())
    zone = zone_of(points, framework.f_zones if of_f else framework.ssb_zones, mean, of_f)
    point = framework.kobe[1] if of_f else framework.kobe[0]
    return replace(_now(points, years[-1], mean, point, zone), years=years)


def _now(points: Points, year: int, value: float, point: str, zone: Zone) -> Now:
    label = points.framework.label(point)
    measure, none = ratio(value, points.get(point)), f"there is no {label}"
    over = points.out.judge(measure, note=f"over {label}", undefined=none, unbounded=none)
    return Now(
        year, value, over.resting_on(points.doubts_of(point) if over.status == "ok" else {}), zone
    )


def _add_rows(points: Points, names: tuple[str, ...], now: Now | None, lacking: list[str]) -> None:
    out, basis = points.out, points.framework.name
    if now is None:
        for name in names:
            out.skip(name, lacking, basis)
        return
    unknown = now.zone.words or "the points that bound the zones have no value"
    zone = out.judge(now.zone.rank, note=now.zone.words, undefined=unknown)
    found = ReferencePoint(now.value, now.when), now.ratio, zone.resting_on(now.zone.doubts)
    for name, point in zip(names, found, strict=True):
        out.put(name, point, basis)


def _latest(points: Points, last: Now | None) -> Now | None:
    """The first SSB that the assessment reports after the series ends. Later ones are forecasts."""
    framework, reported = points.framework, points.data.assessment.values.get("ssb")
    if not isinstance(reported, dict) or framework.judged:
        return None
    if not (later := [year for year in reported if last is None or year > last.year]):
        return None
    ssb = reported[min(later)]
    return _now(
        points, min(later), ssb, framework.kobe[0], zone_of(points, framework.ssb_zones, ssb)
    )


def _add_f_rule(points: Points, history: History, fishing: Now) -> ReferencePoint | None:
    """Add its row, and return it if it is cut."""
    framework, point = points.framework, points.framework.kobe[1]
    ssb = history.ssb[history.years == fishing.year]
    try:
        with points.tracing() as doubts:
            share, full = points.rule(ADVICE).share(ssb).item(), points[point]
    except MissingDataError as error:
        points.out.skip("f_rule", error.missing, framework.name)
        return None
    how = f"{share:.3g} x {framework.label(point)}, for the SSB of {fishing.year}"
    unknown = f"it needs the SSB of {fishing.year}, and points that have values"
    f = points.out.judge(share * full, note=how, undefined=unknown).resting_on(doubts)
    points.out.put("f_rule", f, framework.name)
    return f if share < 1 and np.isfinite(f.value) else None


def _add_years(
    points: Points,
    history: History,
    judged: FloatArray,
    f: FloatArray,
    zones: list[Zone],
    f_zones: list[Zone],
) -> None:
    framework, rate = points.framework, "u" if points.framework.salmon else "f"
    columns = {"year": history.years, "catch": history.catch, "recruits": history.recruits}
    columns |= {"ssb": history.ssb} | ({"ssb_mean": judged} if framework.judged else {}) | {rate: f}
    doubted = {"zone": [bool(z.doubts) for z in zones], "f_zone": [bool(z.doubts) for z in f_zones]}
    for name in dict.fromkeys(
        [*framework.ssb_zones.edges, *framework.f_zones.edges, *framework.kobe]
    ):
        of, values = ("ssb", judged) if framework.quantities[name].unit == SSB else (rate, f)
        columns[f"{of}_over_{name}"] = ratio(values, points.get(name))
        if np.isfinite(points.get(name)) and points.doubts_of(name):
            doubted[f"{of}_over_{name}"] = np.isfinite(values).tolist()
    words = {"zone": [each.words for each in zones], "f_zone": [each.words for each in f_zones]}
    points.out.table("years", {**columns, **words}, doubted=doubted)
