"""Any long table of many stocks, such as a RAM Legacy extract or a salmon brood table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fishref.errors import InputError, Problems
from fishref.importers.draft import Draft, Haul, has_values
from fishref.phrases import listing
from fishref.stock.listed import Listed
from fishref.stock.schema import ColumnKeys, SeriesKeys
from fishref.stock.series_table import read_stocks
from fishref.stock.units import usual_name
from fishref.tables import headers
from fishref.tables.remarks import Remarks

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
) -> Haul:
    names = ColumnKeys.model_validate(
        (columns or {}) | ({"stock": stock_column} if stock_column else {})
    )
    keys = SeriesKeys.model_construct(
        columns=names, sheet=sheet, where=where or {}, decimal=decimal, missing=list(missing), lag=0
    )
    haul = Haul([], [path])
    groups = read_stocks(path, keys, haul.remarks, _is_text)
    haul.many = None not in groups
    problems, lacking = Problems(), []
    for name, listed in groups.items():
        with problems.caught():
            draft = _draft(name or path.stem, listed)
            if all(has_values(draft.series[role]) for role in _UNITS):
                haul.drafts.append(draft)
            else:
                lacking.append(draft.name)
    haul.errors = problems.errors
    report_lacking(haul.remarks, lacking, len(groups))
    return haul


def _is_text(header: str) -> bool:
    return header in _SPECIES or header.endswith(("unit", "units"))


def report_lacking(remarks: Remarks, lacking: list[str], count: int) -> None:
    if lacking:
        remarks.warn(
            f"{len(lacking)} of the {count} stocks lack SSB or recruits, and were left out: "
            f"{listing(lacking, most=5)}."
        )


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
        unit = (
            usual_name(units[0]) or units[0] if units else usual_name(headers.stated_unit(header))
        )
        if unit:
            draft.keys[key] = unit
    if len(species := values_under(*_SPECIES)) == 1:
        draft.keys["species"] = species[0]
    if heading.by_class:
        draft.doubts["life_history.semelparous"] = True
    return draft
