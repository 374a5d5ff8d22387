"""The calculation of `status`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.status import ANALYSIS, StatusOptions
from fishref.analyses.status.chances import add_chances
from fishref.analyses.status.standing import Standing, add_standing
from fishref.engine.arrays import FloatArray
from fishref.errors import MissingDataError
from fishref.management.points import NO_FRAMEWORK, Points, framework_of
from fishref.management.review import review
from fishref.modelling.bands import Bands, bands_of
from fishref.modelling.fishing import constant_f, current_f
from fishref.modelling.forecasting.interim import decided
from fishref.modelling.forecasting.start import lacks_start, use_start
from fishref.modelling.history import History, history_of
from fishref.modelling.reported import Ours, set_beside
from fishref.modelling.uncertainty import record_unused_weight
from fishref.phrases import listing
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_SAME = {"b100": "ssb_unfished", "ssb_unfished": "b100"}


@dataclass(frozen=True, eq=False)
class Facts:
    framework: str
    standing: Standing
    salmon: bool
    averaged: bool  # whether SSB is a mean over years
    draws: int = 0  # of the assessment's error


@dataclass(frozen=True, eq=False)
class Cloud:
    """The draws of the Kobe plot's two ratios."""

    ssb_ratio: FloatArray
    f_ratio: FloatArray
    weights: FloatArray


@dataclass(frozen=True, eq=False)
class Plotted:
    history: History
    axis: FloatArray  # of SSB
    rule: dict[str, FloatArray]
    cloud: Cloud | None = None
    bands: Bands | None = None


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
    return assess(stock, options)


def assess(stock: Stock, options: StatusOptions, as_member: bool = False) -> Result:
    data, out = ANALYSIS.begin(stock, options.level)
    framework = framework_of(data, options.framework)
    data.require([] if framework else [NO_FRAMEWORK], "its status")
    assert framework is not None
    points = Points(framework, stock, out, options)
    points.require_all(framework.needs)
    for name in framework.derivations:
        points.add_row(name)
    history = _history(points)
    standing = add_standing(points, history)
    member = add_chances(points, history, standing, options)
    if not as_member:
        record_unused_weight(data, out)
    ssb = standing.latest or standing.ssb
    if framework.add_tables:
        framework.add_tables(points)
    review(points, out)
    _set_beside_reported(points)
    levels = [points.get(name) for name in framework.ssb_zones.edges] + [ssb.value if ssb else 0]
    axis = np.linspace(0, 1.3 * max((v for v in levels if 0 < v < np.inf), default=1.0), 401)
    draws, cloud = member.count if member.drawn else 0, None
    if draws > 1:
        ratios = (member.values[name, framework.name] for name in ("ssb_ratio", "f_ratio"))
        cloud = Cloud(*np.broadcast_arrays(*ratios, np.ones(draws)))
    facts = Facts(framework.name, standing, history.salmon, bool(framework.judged), draws)
    plotted = Plotted(history, axis, _rule(points, axis), cloud, bands_of(data, history))
    return out.result(facts=facts, plotted=plotted, member=member)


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
    start = use_start(data, points.out, points.framework.usual_recruits)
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


def _set_beside_reported(points: Points) -> None:
    data, framework = points.data, points.framework
    ours = [Ours(name, points.get(name)) for name in framework.derivations]
    ours += [
        Ours(other, points.get(name), label=framework.label(name))
        for name, other in _SAME.items()
        if name in framework.derivations
    ]

    def causes(names: Sequence[str]) -> Iterator[str]:
        if agreed := [name for name in (*names, *map(_SAME.get, names)) if name in points.agreed]:
            yield f"our {listing(agreed)} is as agreed in `management.points`"
        if framework.why_apart:
            yield from framework.why_apart(points, names)

    set_beside(data, points.out, ours, points.catch, causes)
