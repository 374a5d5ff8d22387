"""The calculation of `status`."""

from dataclasses import dataclass

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.status import ANALYSIS, StatusOptions
from fishref.engine.arrays import FloatArray, ratio
from fishref.errors import MissingDataError
from fishref.management.framework import SSB
from fishref.management.points import NO_FRAMEWORK, Points, framework_of
from fishref.management.review import review
from fishref.management.zones import Zone, f_share, zone_of
from fishref.modelling.fishing import F_KEYS, constant_f, current_f
from fishref.modelling.forecasting.interim import decided
from fishref.modelling.forecasting.start import lacks_start, use_start
from fishref.modelling.history import History, history_of
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_SSB_KEYS = "a series with a column of spawners (or at_age.numbers)"


@dataclass(frozen=True, eq=False)
class Now:
    """The last year of SSB or of fishing."""

    year: int
    value: float
    zone: Zone


@dataclass(frozen=True, eq=False)
class Facts:
    framework: str
    ssb: Now | None
    f: Now | None
    salmon: bool
    averaged: bool  # whether SSB is a mean over years


@dataclass(frozen=True, eq=False)
class Plotted:
    history: History
    judged: FloatArray
    axis: FloatArray  # of SSB
    rule: dict[str, FloatArray]


def lacks(data: StockData) -> list[str]:
    return [] if data.management.framework else [NO_FRAMEWORK]


@with_keywords(StatusOptions)
def status(stock: Stock, options: StatusOptions) -> Result:
    """Give a management body's reference points, and where the stock stands against them.

    Args:
        stock: A stock with `management`, and the data for each point that is not agreed there.

    Returns:
        The points and the stock's standing, with the framework as basis, and the table `years`.
    """
    data, out = ANALYSIS.begin(stock)
    framework = framework_of(data, options.framework)
    data.require([] if framework else [NO_FRAMEWORK], "its status")
    assert framework is not None
    points = Points(framework, stock, out, options)
    points.require_all(framework.needs)
    for name in framework.derivations:
        points.add_row(name)
    history = _history(points)
    judged, lacking = history.ssb, [_SSB_KEYS]
    if framework.judged and history.last(history.ssb):
        try:
            judged = framework.judged(points, history)
        except MissingDataError as error:
            judged, lacking = history.ssb * np.nan, list(error.missing)
    ssb, f = _add_standing(points, history, judged, lacking)
    if framework.add_tables:
        framework.add_tables(points)
    review(points, out)
    levels = [points.get(name) for name in framework.ssb_zones.edges] + [ssb.value if ssb else 0]
    axis = np.linspace(0, 1.3 * max((v for v in levels if 0 < v < np.inf), default=1.0), 401)
    facts = Facts(framework.name, ssb, f, history.salmon, bool(framework.judged))
    return out.result(facts=facts, plotted=Plotted(history, judged, axis, _rule(points, axis)))


def _rule(points: Points, ssb: FloatArray) -> dict[str, FloatArray]:
    try:
        rules = points.framework.rules.values()
        lines = {rule.line: rule.make(points).line(ssb) for rule in rules if rule.line}
    except MissingDataError:
        return {}
    return {label: f for label, f in lines.items() if np.isfinite(f).all()}


def _history(points: Points) -> History:
    """With no series of SSB, the one year that the numbers at age are of."""
    data = points.data
    history = history_of(data)
    if history.last(history.ssb) or lacks_start(data) or history.salmon:
        return history
    start = use_start(data, points.out, points.framework.mean_recruits)
    year, f, stated = start.year, current_f(data) or 0.0, constant_f(data) or np.nan
    if aim := decided(data, year):
        f = stated = aim(start).item()
    earlier = history.years < year
    columns = history.years, history.catch, history.recruits, history.f, history.ssb
    row = year, start.catch(stated).item(), np.nan, stated, start.ssb(f).item()
    years, catch, recruits, rates, spawners = (
        np.append(own[earlier], value) for own, value in zip(columns, row, strict=True)
    )
    return History(years, catch, recruits, rates, spawners)


def _add_standing(
    points: Points, history: History, judged: FloatArray, lacking: list[str]
) -> tuple[Now | None, Now | None]:
    """Add the table `years`, and the rows for its last SSB and its last F."""
    framework, out, basis = points.framework, points.out, points.framework.name
    f = history.f
    if history.salmon and not framework.salmon:
        f = -np.log1p(-f)
    share = f_share(points, history.ssb)
    against = np.where(f == 0, 0.0, ratio(f, np.where(np.isnan(share), 1.0, share)))
    zones = [zone_of(points, framework.ssb_zones, value) for value in judged]
    f_zones = [zone_of(points, framework.f_zones, value, of_f=True) for value in against]
    if len(history.years):
        _add_years(points, history, judged, f, zones, f_zones)
    fishing = "u_current" if framework.salmon else "f_current"
    f_keys = ["a catch column in the series" if framework.salmon else F_KEYS]
    parts = (
        ("ssb_current", "ssb_ratio", "zone", judged, zones, lacking),
        (fishing, "f_ratio", "f_zone", f, f_zones, f_keys),
    )
    found: list[Now | None] = []
    for (name, relative, zoned, values, own, keys), point in zip(
        parts, framework.kobe, strict=True
    ):
        if (last := history.last(values)) is None:
            for each in (name, relative, zoned):
                out.skip(each, keys, basis)
            found.append(None)
            continue
        now, label = Now(*last, own[history.years.tolist().index(last[0])]), framework.label(point)
        out.add(name, now.value, basis, note=f"in {now.year}")
        measure = ratio(now.value, points.get(point)).item()
        none = f"there is no {label}"
        over = out.judge(measure, note=f"over {label}", undefined=none, unbounded=none)
        out.put(
            relative, over.resting_on(points.doubts_of(point) if over.status == "ok" else {}), basis
        )
        unknown = now.zone.words or "the points that bound the zones have no value"
        zone = out.judge(now.zone.rank, note=now.zone.words, undefined=unknown)
        out.put(zoned, zone.resting_on(now.zone.doubts), basis)
        found.append(now)
    return found[0], found[1]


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
