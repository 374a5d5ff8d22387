"""An FLStock saved by `write.csv(as.data.frame(stock))`. One in an R file is handed on."""

from pathlib import Path

from fishref.errors import InputError
from fishref.importers.common.draft import Draft, Imported
from fishref.importers.detection import own_kind
from fishref.importers.r_files.flr import DIMENSIONS, SLOTS
from fishref.importers.r_files.reading import read_kind
from fishref.phrases import listing
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.age_layouts import read_listed
from fishref.tables.age_table import AgeTable
from fishref.tables.files import read_start
from fishref.tables.grid import Row, read_grid
from fishref.tables.r.file import is_r_file
from fishref.tables.table import Table, find_table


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
    table = table.where(where or {}, draft.remarks)
    slot, *_ = map(table.named, ("slot", "age", "year", "data"))
    rows: dict[str, list[Row]] = {}
    for row in map(table.fitted, table.rows):
        rows.setdefault(row.cells[slot], []).append(row)
    _refuse_dimensions(table)

    def at_age(name: str) -> AgeTable:
        return read_listed(table.with_rows(rows[name]), "data", draft.remarks)

    draft.tables = {key: at_age(name) for name, key in SLOTS.items() if name in rows}
    if not draft.tables:
        cause = f"none of its slots ({listing(rows)}) is one of an FLStock"
        raise InputError(path, cause, "Save as.data.frame(stock) for an FLStock")
    if "catch.n" in rows:
        caught = at_age("catch.n")
        draft.add_catch(caught)
        if "landings.n" in rows:
            draft.add_landed_fraction(at_age("landings.n"), caught)
    draft.unused = [name for name in rows if name not in (*SLOTS, "catch.n", "landings.n")]
    if "harvest" in rows:
        draft.remarks.note(
            "harvest was taken to be F; the file does not say if it is a harvest rate"
        )
    return Imported([draft], [path])


def _refuse_dimensions(table: Table) -> None:
    for column, header in enumerate(table.header):
        if plural := DIMENSIONS.get(header.lower()):
            values = list(dict.fromkeys(row.cells[column] for row in table.rows))
            if len(values) > 1:
                cause = f"the stock has {len(values)} {plural} ({listing(values, most=4)})"
                fix = f"Combine them in FLR, or choose one with --where {header}={values[0]}"
                raise table.header_error(cause, fix)
