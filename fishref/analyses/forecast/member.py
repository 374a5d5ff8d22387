"""A forecast's draws, as an ensemble pools them."""

from collections.abc import Mapping, Sequence

import numpy as np

from fishref.analyses.forecast import outcomes
from fishref.analyses.forecast.choices import Choice
from fishref.analyses.forecast.risks import Thresholds
from fishref.engine.arrays import FloatArray
from fishref.management.advice import Limit
from fishref.results.member import Member


def add_option(
    member: Member,
    choice: Choice,
    found: Mapping[str, FloatArray],
    left: str,
    thresholds: Thresholds,
) -> None:
    """`left` names the SSB that the option's chances are of."""
    for name in outcomes.ROWS:
        member.values[name, choice.basis] = np.ravel(found[name])
        member.doubts[name, choice.basis] = choice.f.reason
    chances = thresholds.chances(choice.f, found[left])
    for name, below in thresholds.events(choice.f, found[left]).items():
        member.events[name, choice.basis] = np.ravel(below)
        member.doubts[name, choice.basis] = chances[name].reason


def add_limits(member: Member, limits: Sequence[Limit]) -> None:
    for name, year, point in limits:
        member.values[name, str(year)] = (
            point.draws if point.draws.size else np.array([point.value])
        )
        member.doubts[name, str(year)] = point.reason
