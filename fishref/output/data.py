"""Results as CSV and JSON, for programs."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from fishref.results.result import Assumption, Message, Record, Result, Row
from fishref.version import __version__

FORMAT = 1
DIGITS = 12

_FORMULA = re.compile(r"'*\s*[=+\-@]|[\t\r]")


def rounded(value: Any, digits: int = DIGITS) -> Any:
    return float(f"{value:.{digits}g}") + 0.0 if isinstance(value, float) else value


def _csv_cell(value: object, digits: int) -> object:
    if isinstance(value, str):
        # A leading apostrophe keeps a spreadsheet from running the text as a formula.
        return f"'{value}" if _FORMULA.match(value) else value
    return f"{value + 0.0:.{digits}g}" if isinstance(value, float) else value


def from_csv_cell(cell: str) -> str:
    """The text that `to_csv` was given."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell[1:]) else cell


def to_csv(header: Sequence[str], rows: Iterable[Iterable[object]], digits: int = DIGITS) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_csv_cell(value, digits) for value in row] for row in rows)
    return text.getvalue()


def records_to_csv(records: Sequence[Record], digits: int = DIGITS) -> str:
    header = list(dict.fromkeys(name for record in records for name in record))
    return to_csv(header, ([record.get(name) for name in header] for record in records), digits)


def csv_files(result: Result) -> dict[str, str]:
    """Every table of a result, by file name."""
    files = {
        "results": to_csv(Row._fields, result.rows),
        "assumptions": to_csv(Assumption._fields, result.assumptions),
        "warnings": to_csv(Message._fields, result.warnings),
        "errors": to_csv(Message._fields, result.errors),
    } | {name: records_to_csv(records) for name, records in result.tables.items()}
    return {f"{result.command}-{name}.csv": text for name, text in files.items()}


def to_json(result: Result) -> str:
    """One object, with a line for each row so that it diffs well."""
    import json

    def lines(records: Iterable[Record]) -> str:
        plain = ({name: rounded(value) for name, value in record.items()} for record in records)
        body = ",".join(f"\n  {json.dumps(record, allow_nan=False)}" for record in plain)
        return f"[{body}]"

    tables = ",\n ".join(f'"{name}": {lines(records)}' for name, records in result.tables.items())
    parts = {
        "results": lines(row._asdict() for row in result.rows),
        "tables": f"{{{tables}}}",
        "assumptions": lines(each._asdict() for each in result.assumptions),
        "warnings": lines(each._asdict() for each in result.warnings),
        "errors": lines(each._asdict() for each in result.errors),
    }
    head = f'"format": {FORMAT}, "fishref": "{__version__}", "command": "{result.command}"'
    return "{" + head + "".join(f',\n "{name}": {text}' for name, text in parts.items()) + "}\n"
