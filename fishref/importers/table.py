"""Any long table of many stocks, such as a RAM Legacy extract or a salmon brood table."""

from pathlib import Path

from fishref.errors import InputError, Problems
from fishref.importers.draft import Draft, Haul, has_values
from fishref.phrases import listing
from fishref.stock.schema import ColumnKeys, SeriesKeys
from fishref.stock.series_table import SeriesTable, read_series_table
from fishref.stock.units import usual_name
from fishref.tables import headers
from fishref.tables.cells import is_missing
from fishref.tables.remarks import Remarks
from fishref.tables.table import FROM_OPTIONS

_UNITS = {"ssb": "units.biomass", "recruits": "units.numbers"}


def read(
    path: Path,
    stock_column: str | None = None,
    columns: dict[str, str] | None = None,
    sheet: str | None = None,
    where: dict[str, str] | None = None,
    decimal: str | None = None,
) -> Haul:
    names = ColumnKeys.model_validate(columns or {})
    keys = SeriesKeys.model_construct(
        columns=names, sheet=sheet, where=where or {}, decimal=decimal
    )
    haul = Haul([], [path])
    whole = read_series_table(path, keys, haul.remarks, FROM_OPTIONS)
    for role in _UNITS:
        if role not in whole.roles:
            whole.table.require(role, None, "`--columns {}=NAME`")
    column = whole.table.find("stock", stock_column or names.stock, "`--stock-column NAME`")
    haul.many = column is not None
    groups = {path.stem: whole} if column is None else whole.by_stock(column)
    problems, lacking = Problems(), []
    for name, group in groups.items():
        with problems.caught():
            draft = _draft(name, group)
            if all(has_values(draft.series[role]) for role in _UNITS):
                haul.drafts.append(draft)
            else:
                lacking.append(name)
    haul.errors = problems.errors
    report_lacking(haul.remarks, lacking, len(groups))
    return haul


def report_lacking(remarks: Remarks, lacking: list[str], count: int) -> None:
    if lacking:
        remarks.warn(
            f"{len(lacking)} of the {count} stocks lack SSB or recruits, and were left out: "
            f"{listing(lacking, most=5)}."
        )


def _draft(name: str, group: SeriesTable) -> Draft:
    draft, table = Draft(name), group.table
    draft.series = {
        role: column.values
        for role, column in group.columns(draft.remarks, "`--stock-column` or `--where`").items()
    }
    compact = [headers.compact(header) for header in table.header]

    def values_under(*names: str) -> list[str]:
        index = next((i for i, header in enumerate(compact) if header in names), None)
        cells = () if index is None else (row.cells[index] for row in table.rows)
        return [cell for cell in dict.fromkeys(cells) if not is_missing(cell)]

    for role, key in _UNITS.items():
        own = group.roles[role]
        units = values_under(
            *(f"{stem}unit{s}" for stem in (compact[own], role) for s in ("", "s"))
        )
        if len(units) > 1:
            cause = f"the {role} of {name} is in {listing(units)}"
            raise InputError(table.grid.place(table.rows[0].line), cause, "Convert it to one unit")
        if (
            unit := (usual_name(units[0]) or units[0])
            if units
            else usual_name(headers.stated_unit(table.header[own]))
        ):
            draft.keys[key] = unit
    if len(species := values_under("species", "speciesname", "scientificname")) == 1:
        draft.keys["species"] = species[0]
    if compact[group.year].startswith("brood"):
        draft.doubts["life_history.semelparous"] = True
    return draft
