"""The sections of a Stock Synthesis Report.sso, in the layouts of versions 3.24 and 3.30."""

import re
from dataclasses import dataclass, replace
from itertools import dropwhile
from pathlib import Path

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.tables import limits
from fishref.tables.cells import to_number

_SYNONYMS = {"gender": "sex", "year": "yr", "spb": "spawnbio", "ssb": "spawnbio"}
_SYNONYMS |= {"spawn_bio": "spawnbio", "y/r": "ypr"}
_MISSING = re.compile(r"_|na|-?nan.*|-?inf|-?1\.#\w+", re.IGNORECASE)
_LINES_TO_HEADER = 12


@dataclass(frozen=True, eq=False)
class Section:
    """Rows of words, each with its line number. Headers are in lower case, as 3.30 has them."""

    path: Path
    header: list[str]
    rows: list[tuple[int, list[str]]]
    counted_in: str = "line"  # what the rows' numbers count

    def __contains__(self, name: str) -> bool:
        return name in self.header

    def __bool__(self) -> bool:
        return bool(self.rows)

    def where(self, **wanted: str) -> "Section":
        """The rows with these words, in those of the columns that the section has."""
        tests = [(self.header.index(k), word.lower()) for k, word in wanted.items() if k in self]
        kept = [
            r for r in self.rows if all(r[1][i : i + 1] and r[1][i].lower() == w for i, w in tests)
        ]
        return replace(self, rows=kept)

    def numbers(self, *names: str) -> FloatArray:
        """Rows by the named columns, with NaN for a missing value."""
        for name in [name for name in names if name not in self]:
            place = self._place(self.rows[0][0] - 1) if self.rows else self.path
            raise InputError(place, f"the header has no {name}", "Use an unedited Report.sso")
        columns = [self.header.index(name) for name in names]
        values = [[self._number(row, column) for column in columns] for row in self.rows]
        return np.array(values, dtype=float).reshape(len(values), len(columns))

    def column(self, name: str) -> FloatArray:
        return self.numbers(name)[:, 0]

    def words(self, name: str) -> list[str]:
        column = self.header.index(name)
        return ["".join(words[column : column + 1]).lower() for _, words in self.rows]

    def labels(self, name: str) -> FloatArray:
        """A column of years, or of other whole numbers that cannot be missing."""
        values = self.column(name)
        for row in np.flatnonzero(~((values % 1 == 0) & (np.abs(values) < 1e5))):
            raise self._damaged(self.rows[row][0], f"{name} is not a whole number")
        return values.astype(int)

    def distinct(self, name: str) -> int:
        return len(set(self.labels(name).tolist())) if name in self else 1

    @property
    def age_count(self) -> int:
        count = sum(name.isascii() and name.isdigit() for name in self.header)
        limits.check_count(self.path, count, limits.AGES, "ages")
        return count

    def at_age(self, count: int) -> FloatArray:
        return self.numbers(*map(str, range(count)))

    def _number(self, row: tuple[int, list[str]], column: int) -> float:
        line, words = row
        if len(words) < len(self.header) - 1 or (
            column >= len(words) and self.header[column] in ("yr", "0")
        ):
            raise self._damaged(line, f"the row has {len(words)} of its {len(self.header)} fields")
        if column >= len(words) or _MISSING.fullmatch(words[column]):
            return np.nan
        try:
            return float(words[column])
        except ValueError:
            raise self._damaged(line, f"{words[column][:40]!r} is not a number") from None

    def _damaged(self, line: int, cause: str) -> InputError:
        return InputError(self._place(line), cause, "Use a whole, unedited Report.sso")

    def _place(self, line: int) -> str:
        return f"{self.path}, {self.counted_in} {line}"


class Report:
    def __init__(self, path: Path, text: str) -> None:
        self.path, self.text = path, text
        self.forecast_report: Path | None = path.with_name("Forecast-report.sso")
        self.files = [path]  # and those of its errors, once they are read

    def setting(self, pattern: str) -> re.Match[str] | None:
        return re.search(f"^ *{pattern}", self.text, re.IGNORECASE | re.MULTILINE)

    def number(self, pattern: str) -> float | None:
        """The number that follows a pattern at the start of a line."""
        match = self.setting(rf"(?:{pattern}) +(-?[\d.]+(?:e[-+]?\d+)?)(?!\S)")
        return to_number(match[1]) if match else None

    def spawning_time(self) -> float:
        """The share of the year that passes before spawning."""
        month = self.setting(r"Spawn_month:?\s+(\d+(\.\d+)?)")
        return (float(month[1]) - 1) / 12 if month else 0.0

    def uses_pope(self) -> bool:
        return bool(self.setting(r"(?:\w+: +)?F_Method:[= ]*1\b"))

    def recruitments(self) -> Section:
        """The years of SPAWN_RECRUIT. Its header lies far below its keyword, past blank lines."""
        match = self.setting(r"(yr|year) spawn_?bio exp_recr .* era\b.*\n")
        if not match:
            return Section(self.path, [], [])
        header = headings(match[0].split())
        lines = self.text[match.end() :].partition("\n\n")[0].split("\n")
        rows = enumerate(map(str.split, lines), self.text.count("\n", 0, match.end()) + 1)
        dated = list(dropwhile(lambda row: not "".join(row[1][:1]).isdigit(), rows))
        # Rows of fixed recruitment stop at their era.
        return Section(self.path, header[: header.index("era") + 1], _body(dated, header))

    def section(self, keyword: str, *columns: str) -> Section:
        """The rows under a keyword's header, which has these columns; none if there is none."""
        opening = rf"^ *{re.escape(keyword)}(?:_with\S*|_uses\S*)?(?!\S).*\n"
        for match in re.finditer(opening, self.text, re.IGNORECASE | re.MULTILINE):
            end = re.compile(r"\n[ \t]*\n").search(self.text, match.end() - 1)
            if end and end.start() < match.end():
                continue
            lines = self.text[match.end() : end.start() if end else None].split("\n")
            first = self.text.count("\n", 0, match.end()) + 1
            for offset, line in enumerate(lines[:_LINES_TO_HEADER]):
                header = headings(line.split())
                if set(columns) <= set(header):
                    rows = [(first + n, text.split()) for n, text in enumerate(lines) if n > offset]
                    return Section(self.path, header, _body(rows, header))
        return Section(self.path, [], [])


def headings(words: list[str]) -> list[str]:
    """In lower case, and as version 3.30 names them."""
    lowered = [word.lower().replace("hrate:", "f:") for word in words]
    return [_SYNONYMS.get(word, word) for word in lowered]


def _body(rows: list[tuple[int, list[str]]], header: list[str]) -> list[tuple[int, list[str]]]:
    """The rows up to the next keyword, where no blank line comes first."""
    for index, (_, words) in enumerate(rows):
        if not words or (header[0] != "factor" and not re.match(r"[-\d]", words[0])):
            return rows[:index]
    return rows
