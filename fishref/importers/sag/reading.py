"""Downloads from ICES Stock Assessment Graphs: a row for each stock and year."""

import re
from pathlib import Path

from fishref.errors import Problems
from fishref.importers.common.agreed_points import F_POINTS, SSB_POINTS, add_agreed_points
from fishref.importers.common.draft import Draft, Imported, has_values
from fishref.importers.common.intervals import read_intervals
from fishref.importers.sag.split_rows import Shapes
from fishref.phrases import listing
from fishref.stock.intervals import interval_columns
from fishref.stock.units import usual_name
from fishref.stock.yearly.columns import Layout
from fishref.stock.yearly.rows import split
from fishref.tables import headers
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import is_missing, to_number
from fishref.tables.grid import Row, read_grid
from fishref.tables.table import Table, find_table

_HEADERS = {
    "stock": "fishstock stockkeylabel",
    "year": "year",
    "ssb": "stocksize ssb",
    "recruits": "recruitment",
    "fbar": "fishingpressure f",
    "catch": "catches",
    "landings": "landings",
    "lag": "recruitmentage",
    "fbar_ages": "fage",
    "purpose": "purpose",
    "component": "assessmentcomponent",
    "assessed": "assessmentyear",
    "species": "speciesname",
    "ssb_kind": "stocksizedescription",
    "ssb_unit": "stocksizeunits",
    "recruits_kind": "recruitmentdescription",
    "recruits_unit": "unitofrecruitment",
    "fbar_kind": "fishingpressuredescription",
    "fbar_unit": "fishingpressureunits",
}
_IS_F = re.compile(
    r"((mean |weighted )?(f|fbar|fishing mortality)\W*((at )?(ages?|wr|winter.?rings?|\d+)\W*)*)?",
    re.IGNORECASE,
)
_SERIES = ("ssb", "recruits", "fbar", "catch", "landings")


def read(
    path: Path,
    sheet: str | None = None,
    where: dict[str, str] | None = None,
    decimal: str | None = None,
) -> Imported:
    imported = Imported([], [path], many=True)
    grid = read_grid(path, sheet, imported.remarks, where=where)
    table = find_table(
        grid,
        lambda row: "year" in map(headers.compact, row),
        FROM_OPTIONS,
        imported.remarks,
        decimal,
    )
    columns = _find_columns(table)
    table, doubtful = _straightened(table, columns, imported)
    table = table.where(where or {}, imported.remarks)
    table = table.records(
        columns["year"], lambda cell: bool(headers.calendar_year(cell)), imported.remarks
    )
    roles = {role: [columns[role]] for role in _SERIES if role in columns}
    table = table.settled([column for (column,) in roles.values()], imported.remarks)
    layout, groups = Layout(columns["year"], None, roles, False), _by_stock(table, columns)
    problems, lacking = Problems(), []
    for name, rows in sorted(groups.items()):
        if rows[0].cells[columns["stock"]] in doubtful:
            continue
        with problems.caught():
            draft = _draft(name, table.with_rows(rows), layout, columns)
            if draft is None:
                imported.remarks.warn(
                    f"{name} has no assessment whose Purpose is Advice, and was left out."
                )
            elif has_values(draft.series["ssb"]) and has_values(draft.series["recruits"]):
                imported.drafts.append(draft)
            else:
                lacking.append(name)
    imported.errors = problems.errors
    imported.report_lacking(lacking, len(set(groups) | doubtful))
    return imported


def _by_stock(table: Table, columns: dict[str, int]) -> dict[str, list[Row]]:
    """A stock that is assessed as several components is a stock for each."""
    groups: dict[str, dict[str, list[Row]]] = {}
    for row in table.rows:
        part = row.cells[columns["component"]] if "component" in columns else ""
        parts = groups.setdefault(row.cells[columns["stock"]], {})
        parts.setdefault("" if is_missing(part) else part, []).append(row)
    return {
        f"{name} {part}".strip() if len(parts) > 1 else name: rows
        for name, parts in groups.items()
        for part, rows in parts.items()
    }


def _find_columns(table: Table) -> dict[str, int]:
    compact = [headers.compact(header) for header in table.header]
    columns = {}
    for role, names in _HEADERS.items():
        if known := [name for name in names.split() if name in compact]:
            columns[role] = compact.index(known[0])
        elif role in ("stock", "year", "ssb", "recruits"):
            cause = f"there is no column named {' or '.join(names.split())}"
            raise table.header_error(cause, "Use a download from ICES, or `fishref import table`")
    return columns


def _straightened(
    table: Table, columns: dict[str, int], imported: Imported
) -> tuple[Table, set[str]]:
    """Cut surplus fields that follow every needed column, and name the stocks that are in doubt."""
    width, rows = len(table.header), []
    mended: dict[str, int] = {}
    doubtful: dict[str, int] = {}
    shapes = None
    for row in table.rows:
        if len(row.cells) == width or len(row.cells) <= max(columns["stock"], 1):
            rows.append(row)
            continue
        numeric = [columns[role] for role in ("year", "lag", *_SERIES) if role in columns]
        shapes = shapes or Shapes.of(table, numeric)
        name = row.cells[columns["stock"]]
        if shapes.is_sound_up_to(row.cells, max(columns.values())):
            rows.append(Row(row.line, row.cells[:width]))
            mended[name] = mended.get(name, 0) + 1
        else:
            doubtful.setdefault(name, row.line)
    for name, line in doubtful.items():
        imported.remarks.warn(
            f"{name} was left out: line {line} does not have the header's {width} fields, and its "
            "columns may have slid. Quote any text in it that holds a comma."
        )
    for name in [name for name in mended if name not in doubtful]:
        imported.remarks.warn(
            f"{mended[name]} rows of {name} have a field too many. It comes after every column "
            "that is needed, so the stock was imported."
        )
    return table.with_rows(rows), set(doubtful)


def _draft(name: str, table: Table, layout: Layout, columns: dict[str, int]) -> Draft | None:
    draft, rows = Draft(name, {"assessment.program": "ICES"}, keeps_next_ssb=True), table.rows
    if "purpose" in columns:
        purposes = dict.fromkeys(row.cells[columns["purpose"]] for row in rows)
        if others := [
            text or "blank" for text in purposes if text.lower() not in ("advice", "replaced")
        ]:
            draft.remarks.warn(f"Rows whose Purpose is {listing(others)} were left out.")
        rows = [row for row in rows if row.cells[columns["purpose"]].lower() == "advice"]
    if not rows:
        return None
    if "assessed" in columns:
        latest = max(row.cells[columns["assessed"]] for row in rows)
        rows = [row for row in rows if row.cells[columns["assessed"]] == latest]
    if len(rows) < len(table.rows):
        draft.remarks.note("only the latest assessment for advice was kept")

    def text(role: str) -> str:
        cells = dict.fromkeys(row.cells[columns[role]] for row in rows) if role in columns else {}
        return listing(cell for cell in cells if not is_missing(cell))

    kept = table.with_rows(rows)
    listed = split(kept, layout, [kept], draft.remarks)[None]
    series = {role: column.values for role, column in listed.columns(draft.remarks).items()}
    landings = series.pop("landings", {})
    series["catch"] = landings | {year: c for year, c in series.get("catch", {}).items() if c > 0}
    if not _IS_F.fullmatch(text("fbar_kind")) or text("fbar_unit").lower() == "ratio":
        series.pop("fbar", None)
        draft.remarks.note(f"fishing pressure is not F ({text('fbar_kind')}), and was left out")
    draft.series, draft.about = series, f"{text('species')} {text('recruits_kind')}"
    if re.fullmatch(r"[0-9]{1,2}(\.0+)?", text("lag")):
        draft.keys["series.lag"] = int(float(text("lag")))
    described = text("fbar_kind") if "fbar" in series else ""
    if span := re.search(
        r"(\d{1,2})\s*[-\u2013]\s*(\d{1,2})(?!\d)", f"{text('fbar_ages')} {described}"
    ):
        draft.keys["ages.fbar"] = sorted(map(int, span.groups()))
    for key, role in (
        ("units.biomass", "ssb_unit"),
        ("units.numbers", "recruits_unit"),
        ("species", "species"),
    ):
        if text(role):
            draft.keys[key] = usual_name(text(role)) or text(role)
    _add_points(draft, kept, columns, "fbar" in series)
    sound = kept.header[: max(columns.values()) + 1]  # later columns may have slid
    read_intervals(draft, kept, columns["year"], interval_columns(sound))
    if not re.fullmatch(r"(combined.sex )?(ssb|spawning.*biomass)?", text("ssb_kind").lower()):
        draft.remarks.warn(f"Stock size is {text('ssb_kind')}, which is not plain SSB.")
    if re.search(
        "index|relative|tonne", f"{text('recruits_kind')} {text('recruits_unit')}".lower()
    ):
        draft.remarks.warn("Recruits are an index or a biomass, not a number of fish.")
    return draft


def _add_points(draft: Draft, table: Table, columns: dict[str, int], of_f: bool) -> None:
    """Each is repeated on every row. One that differs between rows has slid, and is not taken."""
    listed, wanted = {}, SSB_POINTS | (F_POINTS if of_f else {})
    for column, header in enumerate(table.header):
        if headers.compact(header) in wanted and column <= max(columns.values()):
            cells = {row.cells[column] for row in table.rows if not is_missing(row.cells[column])}
            if len(cells) == 1:
                listed[header] = to_number(cells.pop().replace(",", ".")) or 0.0
    if any(value > 0 for value in listed.values()):
        add_agreed_points(draft, listed)
