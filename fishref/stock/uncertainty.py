"""The assessment's own error, as covariances of logs or as draws."""

import re
from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.errors import InputError
from fishref.phrases import listing, spans
from fishref.stock.at_age import beside
from fishref.stock.keys.uncertainty import CvKeys, UncertaintyKeys
from fishref.stock.yaml_file import Document
from fishref.tables.named_columns import NamedColumns, read_named_columns
from fishref.tables.remarks import Remarks

WHOLE_STOCK = ("ssb", "f", "ssb_unfished")
ESTIMATE = "estimate"
_AT_AGE = re.compile(r"[nf]\d{1,6}")
_ROUNDING = 0.01  # of a correlation, and of the least eigenvalue of a matrix of them
_WIDEST = 25  # a variance of logs past which the table cannot be of logs


@dataclass(frozen=True, eq=False)
class Errors:
    """One year's. It has a `covariance` of logs, with NaN where unknown, or else `draws`."""

    names: list[str]
    source: str
    covariance: FloatArray | None = None
    estimates: FloatArray | None = None  # that outrank the stock's; NaN where they do not
    draws: FloatArray | None = None  # rows by names

    @property
    def at_age(self) -> bool:
        return self.names[0] not in WHOLE_STOCK

    def relates(self, first: str, second: str) -> bool:
        """Whether it is known how two of its errors go together."""
        pair = self.names.index(first), self.names.index(second)
        return self.covariance is None or not np.isnan(self.covariance[pair])


@dataclass(frozen=True, eq=False)
class Uncertainty:
    by_year: dict[int, Errors] = field(default_factory=dict)
    last: Errors | None = None  # of the last year, whichever that is
    process: Errors | None = None
    weight: float = 1.0

    def __bool__(self) -> bool:
        return bool(self.by_year or self.last)

    def of_year(self, year: int) -> Errors | None:
        return self.by_year.get(year, self.last)


def load_uncertainty(
    keys: UncertaintyKeys, ages: IntArray, document: Document, remarks: Remarks
) -> Uncertainty:
    def table(file: str, key: str) -> tuple[NamedColumns, str]:
        place = str(beside(document, file))
        found = document.held_columns.get(file) or read_named_columns(
            beside(document, file), _is_name, f"uncertainty.{key}", remarks
        )
        _check_names(
            [name for name in found.names if name != ESTIMATE or key == "draws"], ages, place
        )
        return found, place

    by_year = {y: _covariance(*table(f, "covariance"), f) for y, f in keys.covariance.items()}
    by_year |= {year: _draws(*table(file, "draws"), file) for year, file in keys.draws.items()}
    process = _covariance(*table(keys.process, "process"), keys.process) if keys.process else None
    if process and not process.at_age:
        cause = "`uncertainty.process` is noise at age, and names the whole stock"
        raise InputError(document.place("uncertainty", "process"), cause, "Use n3, f3 and so on")
    if process and not (by_year or keys.cv):
        cause = "`uncertainty.process` is given, but no error of the estimates"
        fix = "Add `uncertainty.covariance`, `uncertainty.draws` or `uncertainty.cv`"
        raise InputError(document.place("uncertainty"), cause, fix)
    return Uncertainty(by_year, _of_cvs(keys.cv) if keys.cv else None, process, keys.weight)


def _is_name(name: str) -> bool:
    return name in WHOLE_STOCK or bool(_AT_AGE.fullmatch(name))


def _check_names(names: list[str], ages: IntArray, place: str) -> None:
    known = {f"{kind}{age}" for kind in "nf" for age in ages.tolist()}
    at_age = f"n or f and an age of {spans(ages)}, as in n{ages[-1]}; or else " if known else ""
    fix = f"Name each column {at_age}{listing(WHOLE_STOCK)}"
    if strays := [name[:40] for name in names if name not in known and name not in WHOLE_STOCK]:
        raise InputError(place, f"{listing(strays, most=5)} names nothing that the stock has", fix)
    if not names or len(set(names)) < len(names):
        raise InputError(place, "its columns must each have a name of their own", fix)
    if known & set(names) and set(WHOLE_STOCK) & set(names):
        raise InputError(place, "it has errors both at age and of the whole stock", "Keep one kind")


def _of_cvs(keys: CvKeys) -> Errors:
    given = {name: cv for name, cv in (("ssb", keys.ssb), ("f", keys.f)) if cv is not None}
    spreads, between = np.array([*given.values()]), keys.correlation
    correlations = np.where(np.eye(len(given)), 1.0, np.nan if between is None else between)
    return Errors(list(given), "uncertainty.cv", np.outer(spreads, spreads) * correlations)


def _draws(table: NamedColumns, place: str, file: str) -> Errors:
    for row, column in np.argwhere(~((table.values >= 0) & (table.values < np.inf))):
        value = table.values[row, column]
        cause = f"{table.names[column]} is {'blank' if np.isnan(value) else f'{value:g}'}"
        fix = "Give every draw a value of 0 or more, which is not a logarithm"
        raise InputError(table.places(row) if table.places else place, cause, fix)
    return Errors(table.names, file, draws=table.values)


def _usual_order(name: str) -> tuple[int, int]:
    """So that a seed gives the same draws, however the table is ordered."""
    if name in WHOLE_STOCK:
        return 0, WHOLE_STOCK.index(name)
    return "nf".index(name[0]), int(name[1:])


def _covariance(table: NamedColumns, place: str, file: str) -> Errors:
    names = sorted((name for name in table.names if name != ESTIMATE), key=_usual_order)
    if sorted(table.labels or []) != sorted(names):
        cause = "it is not a square table, with the same names down column `name` as in its header"
        raise InputError(place, cause, f"Give one row for each of {listing(names, most=5)}")
    rows = table.values[[list(table.labels or []).index(name) for name in names]]
    matrix = rows[:, [table.names.index(name) for name in names]]
    matrix = np.where(np.isnan(matrix), matrix.T, matrix)  # so that one triangle is enough
    estimates = rows[:, table.names.index(ESTIMATE)] if ESTIMATE in table.names else None
    if estimates is not None and (estimates < 0).any():
        raise InputError(place, "an estimate is below 0", "Give each as it is, and not as a log")
    _check_covariance(matrix, names, place)
    return Errors(names, file, (matrix + matrix.T) / 2, estimates)


def _check_covariance(matrix: FloatArray, names: list[str], place: str) -> None:
    fix, variances = "Give the covariances of the logs, with all their digits", np.diag(matrix)
    for index in np.flatnonzero(~((variances >= 0) & (variances <= _WIDEST))):
        cause = (
            f"this is not a covariance of logs: {names[index]} has variance {variances[index]:g}"
        )
        raise InputError(place, cause, fix)
    if len(names) > 1 and (variances == 1).all():
        cause = "every variance is 1, so these are correlations and not covariances"
        raise InputError(place, cause, "Multiply each by the s.d.s of its two logs")
    spreads = np.sqrt(np.maximum(variances, 1e-12))
    with np.errstate(over="ignore"):
        correlations = np.clip(np.nan_to_num(matrix / np.outer(spreads, spreads)), -1e6, 1e6)
    for row, column in np.argwhere(np.abs(correlations - correlations.T) > _ROUNDING):
        cause = (
            f"this is not a covariance: that of {names[row]} and {names[column]} is given two ways"
        )
        raise InputError(place, cause, fix)
    if (least := np.linalg.eigvalsh(correlations)[0]) < -_ROUNDING:
        cause = (
            f"this is not a covariance: no errors have these correlations (eigenvalue {least:.2g})"
        )
        raise InputError(place, cause, fix)
