"""Folders of the ICES Transparent Assessment Framework, or flat folders of files named alike."""

import os
import re
from pathlib import Path

from fishref.errors import InputError, Problems
from fishref.importers.draft import Draft, Haul
from fishref.phrases import listing
from fishref.stock.series_table import ROLES, SeriesTable
from fishref.stock.units import usual_name
from fishref.tables import headers
from fishref.tables.age_layouts import read_age_table
from fishref.tables.files import files_in
from fishref.tables.grid import read_grid
from fishref.tables.table import FROM_OPTIONS, find_table

_TABLES = {
    "natmort": "natural_mortality",
    "maturity": "maturity",
    "wstock": "stock_weight",
    "wcatch": "catch_weight",
    "fatage": "fishing_mortality",
    "natage": "numbers",
    "propm": "m_before_spawning",
    "propf": "f_before_spawning",
    "landfrac": "landed_fraction",
    "wlandings": "landings_weight",
    "catage": "caught",
}
_SERIES = ("summary", "ssb", "fbar")
_FOLDERS = ("output", "data", "", "report")  # a report's tables are rounded, so they come last


def read(path: Path, decimal: str | None = None) -> Haul:
    if not os.path.isdir(path):
        raise InputError(path, "this is not a folder", "Name the folder that holds data and output")
    found: dict[str, Path] = {}
    for name in _FOLDERS:
        for file in files_in(path / name) if (path / name).is_dir() else []:
            if file.suffix.lower() == ".csv" and file.stem.lower() in (*_TABLES, *_SERIES):
                found.setdefault(file.stem.lower(), file)
    if not found:
        fix = f"Name a folder with CSV files such as {listing([*_TABLES, *_SERIES], most=6)}"
        raise InputError(path, "no TAF table is in it, or in its data and output folders", fix)
    draft, problems = Draft(path.resolve().name), Problems()
    for stem in [stem for stem in (*_TABLES, *_SERIES) if stem in found]:
        if found[stem].parent.name == "report":
            draft.remarks.warn(
                f"{stem}.csv is from report/, whose tables are rounded and may be in other units."
            )
        with problems.caught():
            if stem in _TABLES:
                draft.tables[_TABLES[stem]] = read_age_table(
                    found[stem], FROM_OPTIONS, draft.remarks, decimal=decimal
                )
            else:
                _add_series(draft, found[stem], decimal)
    problems.raise_any()
    if caught := draft.tables.pop("caught", None):
        draft.add_catch(caught)
    return Haul([draft], list(found.values()))


def _add_series(draft: Draft, path: Path, decimal: str | None) -> None:
    remarks = draft.remarks
    grid = read_grid(path, None, remarks)
    table = find_table(
        grid, lambda row: bool(headers.candidates(row, "year")), FROM_OPTIONS, remarks, decimal
    )
    year, roles = table.require("year", None, "the header Year"), {}
    for role in [role for role in ROLES if role not in draft.series]:
        found = headers.candidates(table.header, role)
        found = found or (headers.candidates(table.header, "landings") if role == "catch" else [])
        if len(found) == 1:
            roles[role] = found[0]
        elif found:
            names = listing(table.header[i] for i in found)
            remarks.warn(f"In {path.name}, {names} could each be {role}, so none was used.")
    table = table.records(year, lambda cell: headers.year_label(cell) is not None, remarks)
    for role, column in SeriesTable(table, year, roles).columns(remarks).items():
        draft.series[role] = column.values
        unit = usual_name(headers.stated_unit(column.header))
        if role == "ssb" and unit:
            draft.keys["units.biomass"] = unit
        elif role == "recruits" and unit:
            draft.keys["units.numbers"] = unit
        if role == "fbar" and (span := re.search(r"(\d+)\D+(\d+)", column.header)):
            draft.keys["ages.fbar"] = sorted(map(int, span.groups()))
        age = re.search(r"age\W*(\d{1,2})", column.header, re.IGNORECASE)
        if role == "recruits" and age and "numbers" not in draft.tables:
            draft.keys["series.lag"] = int(age[1])
