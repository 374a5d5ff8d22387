"""An FLStock saved by `write.csv(as.data.frame(stock))`. One in an R file is handed on."""

from functools import partial
from pathlib import Path

import numpy as np

from fishref.errors import InputError
from fishref.importers.common.draft import Draft, Imported, age_table, cells, cells_like
from fishref.importers.detection import own_kind
from fishref.importers.r_files import flr_iterations, flr_rules
from fishref.importers.r_files.flr import DIMENSIONS, SLOTS
from fishref.importers.r_files.reading import read_kind
from fishref.importers.r_files.tables import Frame
from fishref.phrases import listing
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.age_layouts import read_listed
from fishref.tables.age_table import AgeTable
from fishref.tables.files import read_start
from fishref.tables.grid import Row, read_grid
from fishref.tables.r.file import is_r_file
from fishref.tables.table import Table, find_table

_READ = (*SLOTS, "catch.n", "landings.n")


def read(
    path: Path,
    sheet: str | None = None,
    where: dict[str, str] | None = None,
    decimal: str | None = None,
) -> Imported:
    if is_r_file(read_start(path, 2000)) and own_kind(path, where) != "flr":
        return read_kind("flr", path, where)
    draft = Draft(path.name.partition(".")[0] or "stock", from_data=True)
    grid = read_grid(path, sheet, draft.remarks, where=where)
    table = find_table(
        grid, lambda row: "slot" in map(headers.compact, row), FROM_OPTIONS, draft.remarks, decimal
    )
    if "len" in map(headers.compact, table.header):
        raise flr_rules.by_length(path)
    flr_rules.refuse_seasons(path, _distinct(table, "season", _slot_rows(table)))
    table = table.where(where or {}, draft.remarks)
    slot, *_ = map(table.named, ("slot", "age", "year", "data"))
    rows: dict[str, list[Row]] = {}
    for row in _slot_rows(table):
        rows.setdefault(row.cells[slot], []).append(row)
    _refuse_dimensions(table)
    harvest_units = _distinct(table, "units", rows.get("harvest", []))
    for unit in harvest_units:
        flr_rules.refuse_harvest_unit(path, "the stock", unit)

    medians = _medians(table, rows, draft, path)

    def at_age(name: str) -> AgeTable:
        return medians.get(name) or read_listed(table.with_rows(rows[name]), "data", draft.remarks)

    draft.tables = {key: at_age(name) for name, key in SLOTS.items() if name in rows}
    if not draft.tables:
        cause = f"none of its slots ({listing(rows)}) is one of an FLStock"
        raise InputError(path, cause, "Save as.data.frame(stock) for an FLStock")
    if "catch.n" in rows:
        caught = at_age("catch.n")
        draft.add_catch(caught)
        if "landings.n" in rows:
            draft.add_landed_fraction(at_age("landings.n"), caught)
    draft.unused = [name for name in rows if name not in _READ]
    numbers, weight = (
        " or ".join(_distinct(table, "units", rows.get(name, [])))
        for name in ("stock.n", "stock.wt")
    )
    flr_rules.add_units(draft, numbers, weight)
    if "harvest" in rows and not any(map(flr_rules.is_stated, harvest_units)):
        if set(flr_rules.RATE_SLOTS) <= set(rows):
            tables = [at_age(name) for name in flr_rules.RATE_SLOTS]
            flr_rules.refuse_harvest_rate(path, *(cells_like(t, tables[0]) for t in tables))
        draft.remarks.note(
            "harvest was taken to be F; the file does not say if it is a harvest rate"
        )
    return Imported([draft], [path])


def _medians(
    table: Table, rows: dict[str, list[Row]], draft: Draft, path: Path
) -> dict[str, AgeTable]:
    """Of a stock with several iterations, which also give the draft its errors."""
    labels = _distinct(table, "iter", _slot_rows(table))
    if len(labels) < 2 or not rows.keys() & _READ:
        return {}
    column, tables = list(map(headers.compact, table.header)).index("iter"), {}
    for name in [name for name in rows if name in _READ]:
        by_label: dict[str, list[Row]] = {}
        for row in rows[name]:
            by_label.setdefault(row.cells[column], []).append(row)
        if len(by_label) > 1 and by_label.keys() != set(labels):
            cause = f"{name} has {len(by_label)} iterations, and the stock has {len(labels)}"
            raise table.header_error(cause, "Give each slot all of them, or only one")
        parts = map(by_label.__getitem__, labels if len(by_label) > 1 else by_label)
        tables[name] = [read_listed(table.with_rows(own), "data", draft.remarks) for own in parts]
    every = [own for each in tables.values() for own in each]
    years = np.unique(np.concatenate([own.years for own in every if own.years is not None]))
    ages = np.arange(min(own.ages[0] for own in every), max(own.ages[-1] for own in every) + 1)
    slots = {
        name: np.array([cells(own, years, ages) for own in each]) for name, each in tables.items()
    }
    frame = Frame(draft, path, years, ages, None)
    draft.read_errors = partial(flr_iterations.read_errors, slots, frame)
    medians = flr_iterations.medians(slots, draft)
    return {name: age_table(path, years, ages, values) for name, values in medians.items()}


def _slot_rows(table: Table) -> list[Row]:
    return [table.fitted(row) for row in table.rows]


def _distinct(table: Table, name: str, rows: list[Row]) -> list[str]:
    """What some rows hold in a column that the table may lack, without blanks."""
    columns = [i for i, header in enumerate(table.header) if headers.compact(header) == name]
    return list(dict.fromkeys(row.cells[i] for i in columns for row in rows if row.cells[i]))


def _refuse_dimensions(table: Table) -> None:
    for header in table.header:
        if header.lower() != "iter" and (plural := DIMENSIONS.get(header.lower())):
            values = _distinct(table, header.lower(), _slot_rows(table))
            if len(values) > 1:
                cause = f"the stock has {len(values)} {plural} ({listing(values, most=4)})"
                fix = f"Combine them in FLR, or choose one with --where {header}={values[0]}"
                raise table.header_error(cause, fix)
