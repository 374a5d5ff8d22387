"""A stock's main reference points from all its analyses, set against its current F."""

from collections.abc import Mapping
from dataclasses import dataclass

from fishref.analyses.declaration import Analysis, Point
from fishref.analyses.registry import STOCK_ANALYSES
from fishref.output import wording
from fishref.output.page import Grid
from fishref.results.result import Result, Row

LIMIT, TARGET = "limit", "target"


@dataclass(frozen=True, eq=False)
class Found:
    """A point that an analysis declares, with its row for this stock."""

    label: str
    kind: str
    meaning: str
    row: Row


@dataclass(frozen=True, eq=False)
class Standing:
    stock: str
    current: Row | None
    points: list[Found]

    @property
    def f(self) -> float | None:
        return self.current.value if self.current else None

    def passed(self, kind: str) -> tuple[int, int]:
        """How many points of a kind current F is above, and how many were estimated."""
        values = [
            p.row.value or 0.0 for p in self.points if p.kind == kind and p.row.status == "ok"
        ]
        return sum((self.f or 0.0) > value for value in values), len(values)

    @property
    def verdict(self) -> str:
        if self.current is None or self.f is None:
            return "The stock has no record of current F to set against its reference points."
        counts = {kind: self.passed(kind) for kind in (LIMIT, TARGET)}
        clauses = [
            f"above {above} of the {count} {kind}s" if above else f"below every {kind}"
            for kind, (above, count) in counts.items()
            if count
        ]
        against = (
            f" Of the points estimated here, it is {', and '.join(clauses)}." if clauses else ""
        )
        return f"Current F is {wording.figure(self.f)} ({self.current.note}).{against}"

    def grid(self) -> Grid:
        def ratio(row: Row) -> list[str]:
            if self.f is None:
                return []
            return [wording.figure(self.f / row.value) if row.value and row.status == "ok" else ""]

        rows = [[p.label, wording.estimate(p.row), *ratio(p.row), p.meaning] for p in self.points]
        compared = [] if self.f is None else ["Current F / F"]
        return Grid(["Point", "F", *compared, "Meaning"], rows, prose=1)


def declared_points() -> list[tuple[Analysis, Point]]:
    """The limits, and then the targets from the analysis that models most to the simplest."""
    every = list(STOCK_ANALYSES.values())
    return [
        (analysis, point)
        for kind, order in ((LIMIT, every), (TARGET, every[::-1]))
        for analysis in order
        for point in analysis.points
        if point.kind == kind
    ]


def _found(analysis: Analysis, point: Point, row: Row) -> Found:
    meaning = point.meaning or analysis.quantities[row.quantity].meaning
    if row.status == "at-bound":
        meaning = f"not identified; {row.note}"
    elif row.value is None:
        meaning = row.note
    if analysis.monte_carlo:  # such intervals would mislead beside the others
        row = row._replace(lower=None, upper=None)
    return Found(point.label, point.kind, f"{point.kind.capitalize()}: {meaning}", row)


def standing_of(stock: str, results: Mapping[str, Result]) -> Standing:
    rows = {
        (command, row.quantity, row.basis): row
        for command, result in results.items()
        for row in result.rows
        if row.status != "skipped"
    }
    current = next((row for row in rows.values() if row.quantity == "f_current"), None)
    points = [
        _found(analysis, point, row)
        for analysis, point in declared_points()
        if (row := rows.get((analysis.command, point.quantity, point.basis)))
    ]
    return Standing(stock, current, points)
