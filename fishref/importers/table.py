"""Any long table of many stocks, such as a RAM Legacy extract or a salmon brood table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fishref.errors import InputError, Problems
from fishref.importers.common.draft import Draft, Imported, has_values
from fishref.phrases import listing
from fishref.stock.schema import ColumnKeys, SeriesKeys
from fishref.stock.units import usual_name
from fishref.stock.yearly.listed import Listed
from fishref.stock.yearly.table import read_stocks
from fishref.tables import headers

_UNITS = {"ssb": "units.biomass", "recruits": "units.numbers"}
_SPECIES = ("species", "speciesname", "scientificname")


def read(
    path: Path,
    stock_column: str | None = None,
    columns: dict[str, Any] | None = None,
    sheet: str | None = None,
    where: dict[str, str] | None = None,
    decimal: str | None = None,
    missing: Sequence[str] = (),
) -> Imported:
    names = ColumnKeys.model_validate(
        (columns or {}) | ({"stock": stock_column} if stock_column else {})
    )
    keys = SeriesKeys.model_construct(
        columns=names, sheet=sheet, where=where or {}, decimal=decimal, missing=list(missing), lag=0
    )
    imported = Imported([], [path])
    groups = read_stocks(path, keys, imported.remarks, _is_text)
    imported.many = None not in groups
    problems, lacking = Problems(), []
    for name, listed in groups.items():
        with problems.caught():
            draft = _draft(name or path.stem, listed)
            if all(has_values(draft.series[role]) for role in _UNITS):
                imported.drafts.append(draft)
            else:
                lacking.append(draft.name)
    imported.errors = problems.errors
    imported.report_lacking(lacking, len(groups))
    return imported


def _is_text(header: str) -> bool:
    return header in _SPECIES or header.endswith(("unit", "units"))


def _draft(name: str, listed: Listed) -> Draft:
    heading = listed.heading
    draft = Draft(name, dated=heading.dated)
    columns = listed.columns(draft.remarks)
    draft.series = {role: column.values for role, column in columns.items()}

    def values_under(*names: str) -> list[str]:
        return next((cells for header, cells in listed.texts.items() if header in names), [])

    for role, key in _UNITS.items():
        header = columns[role].header
        stems = headers.compact(header), role
        units = values_under(*(f"{stem}unit{s}" for stem in stems for s in ("", "s")))
        if len(units) > 1:
            cause = f"the {role} of {name} is in {listing(units)}"
            raise InputError(heading.origin.place(listed.lines[0]), cause, "Convert it to one unit")
        unit = usual_name(headers.stated_unit(header))
        if units:
            unit = usual_name(units[0]) or units[0]
        if unit:
            draft.keys[key] = unit
    if len(species := values_under(*_SPECIES)) == 1:
        draft.keys["species"] = species[0]
    if heading.by_class:
        draft.doubts["life_history.semelparous"] = True
    return draft
