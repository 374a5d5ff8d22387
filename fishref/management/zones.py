"""Placing each year of a stock's history in its framework's zones."""

from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import MissingDataError
from fishref.management.framework import ADVICE, Zones
from fishref.management.points import ROUNDING, Points
from fishref.results.point import Doubts


class Zone(NamedTuple):
    """`rank` counts from 1 for the worst, and is NaN where a point that would settle it is not."""

    rank: float = np.nan
    words: str = ""
    doubts: Doubts = MappingProxyType({})  # of the points that bound it


def zone_of(points: Points, zones: Zones, value: float, of_f: bool = False) -> Zone:
    """The worst zone that the value falls in. A value on an edge is on its better side."""
    edges = _edges(points, zones, of_f)
    known = np.flatnonzero(~np.isnan(edges))
    if np.isnan(value) or not len(known):
        return Zone()
    failed = np.flatnonzero(value > edges * (1 + 1e-9) if of_f else value < edges * (1 - 1e-9))
    place = int(failed[0]) if len(failed) else len(edges)
    if place == 0 or place - 1 in known:
        bounds = zones.edges[max(place - 1, 0) : place + 1]
        with points.tracing() as doubts:
            for name in bounds:
                points.inherit(points.doubts_of(name))
            if of_f and points.framework.f_zones_bend:
                f_share(points, np.zeros(0))
        return Zone(place + 1, zones.words[place], doubts)
    worse, better = ("above", "below") if of_f else ("below", "above")
    side, edge = (worse, place) if len(failed) else (better, known[-1])
    return Zone(
        np.nan,
        f"{side} {points.framework.label(zones.edges[edge])}",
        points.doubts_of(zones.edges[edge]),
    )


def _edges(points: Points, zones: Zones, of_f: bool) -> FloatArray:
    """NaN for a derived point that is stricter than an agreed one which should be."""
    edges = np.array([points.get(name) for name in zones.edges])
    agreed = np.array([name in points.agreed for name in zones.edges])
    strict = -edges if of_f else edges
    outranked = [
        (agreed[i:] & (strict[i:] < own - ROUNDING * abs(own))).any()
        for i, own in enumerate(strict)
    ]
    return np.where(outranked & ~agreed, np.nan, edges)


def f_share(points: Points, ssb: FloatArray) -> FloatArray:
    """The factor on the edges of F's zones at each SSB. It is NaN where that is not known."""
    try:
        if points.framework.f_zones_bend:
            return points.rule(ADVICE).share(ssb)
        return np.ones(len(ssb))
    except MissingDataError:
        return ssb * np.nan
