"""Many stocks' records as columns, and their means by group."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fishref.engine import cross_stock
from fishref.engine.arrays import BoolArray, FloatArray
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.results.result import Record


@dataclass(frozen=True, eq=False)
class Stocks:
    records: list[Record]

    def __getitem__(self, name: str) -> FloatArray:
        """A quantity, with NaN where a stock has a status or nothing."""
        values = (record.get(name) for record in self.records)
        return np.array([v if isinstance(v, int | float) else np.nan for v in values], dtype=float)

    def text(self, name: str) -> FloatArray:
        return np.array([str(record.get(name) or "") for record in self.records])

    def split(self, name: str) -> dict[str, BoolArray]:
        """Every stock as `all`, and then the stocks of each species or group."""
        labels = self.text(name)
        parts = {label: labels == label for label in sorted(set(labels.tolist()) - {"", "all"})}
        return {"all": np.ones(len(labels), dtype=bool)} | parts

    def within(self, out: Findings, name: str, highest: float = np.inf) -> FloatArray:
        """A quantity, less the values that its mean cannot take, which are reported."""
        values = self[name]
        outside = (values <= 0) | (values > highest)
        if outside.any():
            why = "not above 0" + (f", or over {highest:g}" if highest < np.inf else "")
            out.warn(
                f"The means of {name} leave out {listing(self.text('stock')[outside], most=5)}: "
                f"it is {why}."
            )
        return np.where(outside, np.nan, values)


def add_means(
    out: Findings,
    quantity: str,
    values: FloatArray,
    groups: Mapping[str, BoolArray],
    scale: cross_stock.Scale,
) -> None:
    """A row, and a line of the table `groups`, for each group that has any value."""
    for basis, members in groups.items():
        if len(known := values[members & ~np.isnan(values)]):
            found = cross_stock.describe(known, scale)
            note = (
                f"n {len(known)}, median {found['median']:.3g}, range {known.min():.3g} to "
                f"{known.max():.3g}"
            )
            out.add(
                quantity, found["mean"], basis, interval=(found["lower"], found["upper"]), note=note
            )
            out.table("groups", {"quantity": quantity, "basis": basis} | found)


def add_shares(
    out: Findings,
    quantity: str,
    flags: BoolArray,
    known: BoolArray,
    groups: Mapping[str, BoolArray],
) -> None:
    for basis, members in groups.items():
        if count := int((members & known).sum()):
            flagged = int((members & known & flags).sum())
            out.add(quantity, flagged / count, basis, note=f"{flagged} of {count}")
