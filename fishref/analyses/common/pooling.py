"""Pooling the draws of an ensemble's members by their weights."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.phrases import counted, listing
from fishref.results.findings import Findings, share_of
from fishref.results.member import Key, Member
from fishref.results.point import ReferencePoint
from fishref.results.result import Extras


def weighted_percentiles(
    values: FloatArray, weights: FloatArray, shares: list[float]
) -> list[float]:
    """For each share, the least value whose cumulative weight reaches it.

    >>> weighted_percentiles(np.array([3.0, 1.0, 2.0]), np.array([1.0, 2.0, 1.0]), [0.5, 0.6])
    [1.0, 2.0]
    """
    order = np.argsort(values, kind="stable")
    reached = np.cumsum(weights[order]) / weights.sum()
    places = np.searchsorted(reached, np.array(shares) - 1e-10)  # for rounding in the sum
    return [float(value) for value in values[order][places]]


@dataclass(frozen=True, eq=False)
class Pool:
    """The members by name, with all that each one's analysis handed over."""

    extras: Mapping[str, Extras]

    @property
    def members(self) -> dict[str, Member]:
        return {name: own.member for name, own in self.extras.items() if own.member}

    @property
    def first(self) -> Member:
        return next(iter(self.members.values()))

    @property
    def count(self) -> int:
        return sum(member.count for member in self.members.values())

    @property
    def weights(self) -> FloatArray:
        """Of each draw."""
        return np.concatenate([np.full(m.count, m.weight / m.count) for m in self.members.values()])

    def draws(self, key: Key) -> FloatArray:
        """NaN for a member that has no such row."""
        each = ((m.values | m.events).get(key, np.nan) for m in self.members.values())
        counts = (member.count for member in self.members.values())
        return np.concatenate(list(map(np.broadcast_to, each, counts)))

    def add_rows(self, out: Findings) -> None:
        """Medians with intervals, and then chances."""
        members = self.members.values()
        events = dict.fromkeys(key for member in members for key in member.events)
        for key in dict.fromkeys(key for member in members for key in member.values) | events:
            if lacking := [name for name, m in self.members.items() if key in m.missing]:
                keys = listing(self.members[lacking[0]].missing[key])
                out.skip(key[0], [f"{keys}, in {listing(lacking, most=3)}"], key[1])
            else:
                out.put(key[0], self._point(key, key in events, out.level), key[1])

    def _point(self, key: Key, is_event: bool, level: float) -> ReferencePoint:
        """It has no value unless every member has one, and it has the doubts of any."""
        members = self.members
        own = {name: (m.values | m.events).get(key, np.nan) for name, m in members.items()}
        if absent := [name for name, draws in own.items() if np.isnan(draws).all()]:
            why = members[absent[0]].doubts.get(key)
            reason = f"it has no value in {listing(absent, most=3)}" + (f": {why}" if why else "")
            return ReferencePoint(np.nan, doubts=(reason,))
        doubts: tuple[str, ...] = ()
        if doubted := [name for name, member in members.items() if member.doubts.get(key)]:
            why = members[doubted[0]].doubts[key]
            doubts = (f"it is in doubt in {listing(doubted, most=3)}: {why}",)
        draws = self.draws(key)
        known = ~np.isnan(draws)
        remarks = () if known.all() else (f"it omits {share_of(~known)} of draws, with no value",)
        draws, weights = draws[known], self.weights[known]
        if is_event:
            return ReferencePoint(
                float(np.average(draws, weights=weights)), "", doubts, remarks=remarks
            )
        tail = (1 - level) / 2
        lower, median, upper = weighted_percentiles(draws, weights, [tail, 0.5, 1 - tail])
        return ReferencePoint(median, "", doubts, interval=(lower, upper), remarks=remarks)

    def add_members(self, out: Findings) -> None:
        """The table `members`, and the assumptions of the pooling."""
        members = self.members
        total = sum(member.weight for member in members.values())
        for name, member in members.items():
            row = {"member": name, "weight": member.weight / total, "draws": member.count}
            out.table("members", row | {"drawn": member.drawn or "nothing"})
        out.assume(
            "ensemble",
            f"{counted(len(members), 'member')}, each judged by its own points, with its weight "
            "spread over its draws; values are medians, and what has no stated error in a member "
            "is exact",
        )
        out.assume(
            "not_drawn",
            "error in the models beyond the differences between them, retrospective bias, and "
            "changes in M, weights and maturity",
        )
