"""From the rows of a table, a piece at a time, to each stock's numbers."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.phrases import spans
from fishref.stock.yearly.columns import Layout
from fishref.stock.yearly.listed import Flag, Heading, Listed
from fishref.tables import headers, limits
from fishref.tables.advice import FROM_OPTIONS
from fishref.tables.cells import is_error, is_missing, is_number, to_number
from fishref.tables.grid import Row
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table

_GROUPED_YEAR = re.compile(r"1[,.\s][89][0-9]{2}|2[,.\s][01][0-9]{2}")
_A_CODE = -9  # and below: no rounding gives that, and no count can be it


def split(
    table: Table,
    layout: Layout,
    pieces: Iterable[Table],
    remarks: Remarks,
    missing: Sequence[str] = (),
    texts: Callable[[str], bool] | None = None,
    flag: Flag | None = None,
) -> dict[str | None, Listed]:
    """By stock, or under None. A bad number fails only the stock that it belongs to."""
    columns = [column for own in layout.roles.values() for column in own]
    aside = [*layout.ages, *([] if layout.flag is None else [layout.flag])]
    compact = map(headers.compact, table.header)
    worded = {header: i for i, header in enumerate(compact) if texts and texts(header)}
    names: dict[str | None, int] = {}
    errors: dict[str | None, InputError] = {}
    said: dict[str | None, dict[str, list[str]]] = {}
    parts, checks, count, choose = [], [], 0, ""
    for piece in pieces:
        piece = _without_codes(_records(piece, layout, remarks), [*columns, *layout.ages], missing)
        if not piece.rows:
            continue
        piece = replace(piece, decimal=table.decimal).settled(columns, remarks)
        table, stocks = replace(table, decimal=piece.decimal), _stocks(piece, layout)
        choose = choose or _advice_on_repeats(piece, layout, stocks)
        if layout.year is None and layout.stock is None and not count:
            _warn_of_pooling(piece, remarks)
        for name in dict.fromkeys(stocks):
            names.setdefault(name, len(names))
        for header, column in worded.items():
            for name, cell in dict.fromkeys(zip(stocks, piece.cells(column), strict=True)):
                known = said.setdefault(name, {}).setdefault(header, [])
                known += [] if is_missing(cell) or cell in known else [cell]
        years = [] if layout.year is None else map(headers.year_label, piece.cells(layout.year))
        labels = [list(map(names.get, stocks)), [row.line for row in piece.rows]]
        labels.append(list(years) or [0] * len(stocks))
        parts.append((np.array(labels), _numbers(piece, columns, stocks, errors, remarks)))
        checks.append(_numbers_or_blanks(piece, aside))
        limits.check_size(table.grid.path, count := count + len(stocks), limits.ROWS, "rows")
        limits.check_size(table.grid.path, len(names), limits.STOCKS, "stocks")
    if not parts:
        raise table.no_rows()
    codes, lines, dates = np.hstack([labels for labels, _ in parts])
    order = np.argsort(codes, kind="stable")
    values = _blank_codes(table, np.vstack([values for _, values in parts]), remarks)[order]
    ends, lines, dates = np.cumsum([0, *np.bincount(codes)]).tolist(), lines[order], dates[order]
    own = {role: [table.header[i] for i in used] for role, used in layout.roles.items()}
    origin, dated = table.with_rows([]).grid, layout.year is not None
    heading = Heading(
        origin, own, layout.by_class, dated, choose or _remove(table), flag, layout.sure_of_ages
    )
    beside = np.vstack(checks)[order]
    found = {}
    for name, start, end in zip(names, ends, ends[1:], strict=False):
        when = dates[start:end] if dated else np.arange(1, end - start + 1)
        rows = when, lines[start:end], values[start:end]
        ages = beside[start:end, : len(layout.ages)] if layout.ages else None
        flags = None if layout.flag is None else beside[start:end, -1]
        found[name] = Listed(heading, *rows, said.get(name, {}), errors.get(name), ages, flags)
    return found


def _remove(table: Table) -> str:
    where = f"`{table.key}.where`" if table.key else "--where"
    return f"Remove one row, or choose one stock's rows with {where}"


def _records(piece: Table, layout: Layout, remarks: Remarks) -> Table:
    if layout.year is None:
        return _without_summaries(piece, layout, remarks).records(
            layout.roles["ssb"][0], lambda c: is_number(c) or is_missing(c), remarks
        )
    piece = _with_plain_years(piece, layout.year)
    return piece.records(layout.year, lambda cell: headers.year_label(cell) is not None, remarks)


def _with_plain_years(piece: Table, column: int) -> Table:
    """Without the thousands separator that a spreadsheet may put in every year, as in 1,990."""
    labels = ("".join(row.cells[column : column + 1]) for row in piece.rows)
    if not all(_GROUPED_YEAR.fullmatch(label) for label in labels if is_number(label)):
        return piece
    rows = [Row(row.line, list(row.cells)) for row in piece.rows]
    for row in rows:
        if len(row.cells) > column and _GROUPED_YEAR.fullmatch(year := row.cells[column]):
            row.cells[column] = year[0] + year[2:]
    return piece.with_rows(rows)


def _without_summaries(piece: Table, layout: Layout, remarks: Remarks) -> Table:
    """With no years, a summary's label stands among numbers, or alone in the first column."""
    lines: set[int] = set()
    for column in set(range(len(piece.header))) - {layout.stock}:
        cells = ["".join(row.cells[column : column + 1]) for row in piece.rows]
        counts = Counter(cells)
        labels = set(filter(headers.is_summary, counts))
        if labels and 2 * sum(map(is_number, cells)) < len(cells):
            labels = {label for label in labels if column == 0 and counts[label] == 1}
        lines |= {row.line for row, cell in zip(piece.rows, cells, strict=True) if cell in labels}
    if lines:
        remarks.note(f"{piece.grid.name}: summaries were skipped at line {spans(lines)}")
    return piece.with_rows([row for row in piece.rows if row.line not in lines])


def _stocks(piece: Table, layout: Layout) -> Sequence[str | None]:
    if layout.stock is None:
        return [None] * len(piece.rows)
    names = piece.cells(layout.stock)
    if blanks := {name for name in set(names) - {"NA"} if is_missing(name) or is_error(name)}:
        first = min(map(names.index, blanks))
        line, name = piece.rows[first].line, names[first]
        cause = f"{piece.header[layout.stock]} is {name if is_error(name) else 'blank'}"
        raise InputError(piece.grid.place(line), cause, "Name the row's stock")
    return names


def _advice_on_repeats(piece: Table, layout: Layout, stocks: Sequence[str | None]) -> str:
    """Where a stock has a year twice, the column that tells those rows apart."""
    if layout.year is None:
        return ""
    keys = list(zip(stocks, piece.cells(layout.year), strict=True))
    if len(set(keys)) == len(keys):
        return ""
    options = {}
    for column in range(len(piece.header)):
        cells = piece.cells(column)
        if 2 * len(set(cells)) <= len(cells) and not any(
            "." in c and is_number(c) for c in set(cells)
        ):
            options[column] = Counter(zip(keys, cells, strict=True))
    column = max(options, key=lambda i: (len(options[i]), -len(set(piece.cells(i)))), default=0)
    clashing = {cell for (_, cell), count in options.get(column, {}).items() if count > 1}
    sound = Counter(cell for cell in piece.cells(column) if cell not in clashing and cell)
    if column not in options or not sound or len(options[column]) == len(set(keys)):
        return ""
    header, (value, _) = piece.header[column], sound.most_common(1)[0]
    choice = piece.setting("where", {header: value})
    fix = f"The rows differ in {header}. Remove one, or choose some, as in {choice}"
    if piece.key == FROM_OPTIONS and layout.stock is None and not clashing:
        fix += f", or take each as a stock with {piece.setting('columns', {'stock': header})}"
    return fix


def _warn_of_pooling(piece: Table, remarks: Remarks) -> None:
    """With no year to come twice, only a column of labels can show that rows are of many stocks."""
    for column, header in enumerate(piece.header):
        counts = Counter(piece.cells(column))
        worded = not any(is_number(cell) or is_missing(cell) for cell in counts)
        if header and worded and len(counts) > 1 and min(counts.values()) > 2:
            choice = piece.setting("where", {header: next(iter(counts))})
            remarks.warn(
                f"{piece.grid.name}: the pairs have {len(counts)} values of {header}, and were "
                f"pooled. If those are separate stocks, choose one, as in {choice}."
            )
            return


def _without_codes(piece: Table, columns: list[int], missing: Sequence[str]) -> Table:
    if not missing:
        return piece
    numbers = {to_number(code) for code in missing} - {None}
    cells = {row.cells[i] for row in piece.rows for i in columns}
    codes = {cell for cell in cells if cell in missing or to_number(cell) in numbers}

    def blanked(row: Row) -> Row:
        return Row(
            row.line, ["" if c in codes and i in columns else c for i, c in enumerate(row.cells)]
        )

    return piece.with_rows(
        [row if codes.isdisjoint(row.cells) else blanked(row) for row in piece.rows]
    )


def _numbers(
    piece: Table,
    columns: list[int],
    stocks: Sequence[str | None],
    errors: dict[str | None, InputError],
    remarks: Remarks,
) -> FloatArray:
    try:
        return piece.numbers(columns, remarks)
    except InputError:
        values = np.full((len(stocks), len(columns)), np.nan)
    for index, (row, stock) in enumerate(zip(piece.rows, stocks, strict=True)):
        try:
            values[index] = piece.with_rows([row]).numbers(columns, remarks)
        except InputError as error:
            errors.setdefault(stock, error)
    return values


def _numbers_or_blanks(piece: Table, columns: list[int]) -> FloatArray:
    """Of columns that only check the others, where text or a negative code is a blank."""
    cells = [row.cells[column] for row in piece.rows for column in columns]
    known = {cell: to_number(cell, piece.decimal or "point") for cell in set(cells)}
    known |= {cell: 0.0 for cell in known if cell.lower() == "false"}
    values = np.array([known[cell] for cell in cells], dtype=float)
    return np.where(values < 0, np.nan, values).reshape(len(piece.rows), len(columns))


def _blank_codes(table: Table, values: FloatArray, remarks: Remarks) -> FloatArray:
    """A large negative number that recurs can only stand for a missing value."""
    for code, count in Counter(values[values <= _A_CODE].tolist()).items():
        if count > 1:
            values[values == code] = np.nan
            pair = f"series.missing: [{code:.15g}]"
            advice = pair if table.key else f"--set '{pair.replace(': ', '=')}'"
            remarks.warn(
                f"{table.grid.name}: {code:.15g} comes {count:,} times, and was taken as a missing "
                f"value. Confirm that with `{advice}`."
            )
    return values
