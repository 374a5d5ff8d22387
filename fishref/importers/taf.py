"""Folders of the ICES Transparent Assessment Framework, or flat folders of files named alike."""

import os
import re
from pathlib import Path

from fishref.errors import InputError, Problems
from fishref.importers.common.draft import Draft, Imported
from fishref.importers.common.intervals import read_intervals
from fishref.phrases import listing
from fishref.stock.intervals import interval_columns
from fishref.stock.units import usual_name
from fishref.stock.yearly.columns import ROLES, Layout
from fishref.stock.yearly.rows import split
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.age_layouts import read_age_table
from fishref.tables.files import files_in
from fishref.tables.grid import read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table, find_table

# Each with its file names, the best first.
_TABLES = {
    "natural_mortality": "natmort",
    "maturity": "maturity",
    "stock_weight": "wstock",
    "catch_weight": "wcatch",
    "fishing_mortality": "fatage fatage_sf tab_fay",
    "numbers": "natage natage_sf tab_numbers",
    "m_before_spawning": "propm",
    "f_before_spawning": "propf",
    "landed_fraction": "landfrac lfrac",
    "landings_weight": "wlandings",
    "caught": "catage",
    "landed": "latage",
    "discarded": "datage",
    "discards_weight": "wdiscards",
}
_SERIES = {"summary": "summary summary_sf tab_summary", "ssb": "ssb", "fbar": "fbar"}
_FOLDERS = ("output", "data", "", "report")  # a report's tables are rounded, so they come last
_DIMENSIONS = {"seasons": "season seas step quarter", "areas": "area region", "sexes": "sex gender"}


def read(path: Path, decimal: str | None = None) -> Imported:
    if not os.path.isdir(path):
        raise InputError(path, "this is not a folder", "Name the folder that holds data and output")
    folders = [path / name for name in _FOLDERS if (path / name).is_dir()]
    files = [
        file for folder in folders for file in files_in(folder) if file.suffix.lower() == ".csv"
    ]
    found = {
        key: own[0]
        for key, stems in (_TABLES | _SERIES).items()
        if (own := [file for file in files if file.stem.lower() in stems.split()])
    }
    if not found:
        fix = "Name a folder with CSV files such as natage, fatage, wstock and summary"
        raise InputError(path, "no TAF table is in it, or in its data and output folders", fix)
    draft, problems = Draft(path.resolve().name), Problems()
    split_by = {key: _dimension(found[key]) for key in _TABLES if key in found}
    if reasons := [f"{found[key].name} has {plural}" for key, plural in split_by.items() if plural]:
        draft.remarks.warn(f"The tables at age were left out, because {listing(reasons, most=3)}.")
        found = {key: file for key, file in found.items() if key in _SERIES}
    for key, file in found.items():
        if file.parent.name == "report":
            draft.remarks.warn(
                f"{file.name} is from report/, whose tables are rounded and may be in other units."
            )
        with problems.caught():
            if key in _TABLES:
                draft.tables[key] = read_age_table(
                    file, FROM_OPTIONS, draft.remarks, decimal=decimal
                )
            else:
                _add_series(draft, file, decimal)
    problems.raise_any()
    _add_catch(draft)
    draft.unused = [f.relative_to(path).as_posix() for f in files if f not in found.values()]
    return Imported([draft], list(found.values()))


def _add_catch(draft: Draft) -> None:
    keys = ("caught", "landed", "discarded")
    caught, landed, discarded = (draft.tables.pop(key, None) for key in keys)
    if landed and discarded and "landed_fraction" not in draft.tables:
        draft.add_discards(landed, discarded, draft.tables.get("discards_weight"))
    elif landed and caught and "landed_fraction" not in draft.tables:
        draft.add_landed_fraction(landed, caught)
    if evidence := caught or landed:
        draft.add_catch(evidence)


def _table(path: Path, remarks: Remarks, decimal: str | None = None) -> Table:
    def is_header(cells: list[str]) -> bool:
        return bool(headers.candidates(cells, "year") or headers.candidates(cells, "age"))

    return find_table(read_grid(path, None, remarks), is_header, FROM_OPTIONS, remarks, decimal)


def _dimension(path: Path) -> str:
    """What else a table is split by, beside year and age, as in `4 seasons`."""
    table = _table(path, Remarks())
    for column, header in enumerate(table.header):
        count = len({row.cells[column] for row in table.rows if len(row.cells) > column})
        for plural, names in _DIMENSIONS.items():
            if headers.compact(header) in names.split() and count > 1:
                return f"{count} {plural}"
    return ""


def _add_series(draft: Draft, path: Path, decimal: str | None) -> None:
    remarks = draft.remarks
    table, roles = _table(path, remarks, decimal), {}
    year = table.find("year", choosable=False)
    if year is None and table.header[0]:
        raise table.header_error(f"none of the columns ({table.names()}) is the year", "Add one")
    if plural := _dimension(path):
        remarks.warn(f"{path.name} was left out, because it has {plural}.")
        return
    for role in [role for role in ROLES if role not in draft.series]:
        found = headers.candidates(table.header, role)
        found = found or (headers.candidates(table.header, "landings") if role == "catch" else [])
        if len(found) == 1:
            roles[role] = found
        elif found:
            names = listing(table.header[i] for i in found)
            remarks.warn(f"In {path.name}, {names} could each be {role}, so none was used.")
    if not roles:
        return
    listed = split(table, Layout(year or 0, None, roles, False), [table], remarks)[None]
    for role, column in listed.columns(remarks).items():
        draft.series[role] = column.values
        unit = usual_name(headers.stated_unit(column.header))
        if role == "ssb" and unit:
            draft.keys["units.biomass"] = unit
        elif role == "recruits" and unit:
            draft.keys["units.numbers"] = unit
        if role == "fbar" and (span := re.search(r"(\d+)\D+(\d+)", column.header)):
            draft.keys["ages.fbar"] = sorted(map(int, span.groups()))
        age = headers.stated_age(column.header)
        if role == "recruits" and age is not None and "numbers" not in draft.tables:
            draft.keys["series.lag"] = age
    read_intervals(draft, table, year or 0, _interval_columns(table.header, roles))


def _interval_columns(header: list[str], roles: dict[str, list[int]]) -> dict[str, int]:
    """Those that name their series, or SAM's Low and High, which follow it."""
    columns = interval_columns(header)
    for role, (column,) in roles.items():
        following = " ".join(map(headers.compact, header[column + 1 : column + 3]))
        if re.fullmatch(r"low\d? high\d?", following):
            columns |= {f"{role}_lower": column + 1, f"{role}_upper": column + 2}
    return columns
