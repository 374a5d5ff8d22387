"""A stock's main reference points from all its analyses, set against its current F."""

from collections.abc import Mapping
from dataclasses import dataclass

from fishref.analyses.quantities import describe
from fishref.analyses.result import Result, Row
from fishref.output import wording
from fishref.output.page import Grid

LIMIT, TARGET = "limit", "target"

_POINTS = [
    ("flim", "flim", "ricker", "Flim, Ricker slope", LIMIT),
    ("flim", "flim", "median", "Flim, median slope", LIMIT),
    ("replacement", "f_med", "", "Fmed", LIMIT),
    ("simulate", "f_p05", "constant-f", "Fp05, constant F", LIMIT),
    ("simulate", "f_p05", "advice-rule", "Fp05, advice rule", LIMIT),
    ("simulate", "f_msy", "", "Fmsy, simulated", TARGET),
    ("msy", "f_msy", "ricker", "Fmsy, Ricker", TARGET),
    ("msy", "f_msy", "beverton-holt", "Fmsy, Beverton-Holt", TARGET),
    ("msy", "f_msy", "hockey-stick", "Fmsy, hockey stick", TARGET),
    ("fmmy", "f_mmy", "", "Fmmy", TARGET),
    ("spr", "f_spr35", "", "F35%", TARGET),
    ("spr", "f_01", "", "F0.1", TARGET),
    ("spr", "f_max", "", "Fmax", TARGET),
]
_MEANINGS = {"flim": "the stock collapses if F stays above it"}


@dataclass(frozen=True)
class Point:
    label: str
    kind: str
    row: Row


@dataclass(frozen=True)
class Standing:
    stock: str
    current: Row | None
    points: list[Point]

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
        against = f" Of the points estimated here, it is {', and '.join(clauses)}." * bool(clauses)
        return f"Current F is {wording.figure(self.f)} ({self.current.note}).{against}"

    def grid(self) -> Grid:
        def ratio(row: Row) -> list[str]:
            if self.f is None:
                return []
            return [wording.figure(self.f / row.value) if row.value and row.status == "ok" else ""]

        rows = [
            [
                p.label,
                wording.estimate(p.row),
                *ratio(p.row),
                f"{p.kind.capitalize()}: {_meaning(p.row)}",
            ]
            for p in self.points
        ]
        return Grid(
            ["Point", "F", *["Current F / F"] * (self.f is not None), "Meaning"], rows, prose=1
        )


def _meaning(row: Row) -> str:
    if row.status == "at-bound":
        return "the fit is at a bound, so the data do not identify it"
    return (
        row.note
        if row.value is None
        else _MEANINGS.get(row.quantity, describe(row.quantity).meaning)
    )


def standing_of(stock: str, results: Mapping[str, Result]) -> Standing:
    rows = {
        # A simulation's intervals are of Monte Carlo error, and would mislead beside the others.
        (command, row.quantity, row.basis): row._replace(lower=None, upper=None)
        if command == "simulate"
        else row
        for command, result in results.items()
        for row in result.rows
        if row.status != "skipped"
    }
    current = next((row for row in rows.values() if row.quantity == "f_current"), None)
    points = [
        Point(label, kind, rows[c, q, b]) for c, q, b, label, kind in _POINTS if (c, q, b) in rows
    ]
    return Standing(stock, current, points)
