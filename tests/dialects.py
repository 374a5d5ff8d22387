"""The ways in which people save a table."""

import io
from dataclasses import dataclass

import openpyxl
from hypothesis import strategies as st

CHOICES = {
    "encoding": ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"],
    "delimiter": [",", ";", "\t", " ", "xlsx"],
    "numbers": ["1234.5", "1234,5", "1,234.5", "1.234,5", "1'234.5", "1.2345e3"],
    "line_end": ["\n", "\r\n", "\r"],
    "case": [str, str.upper, str.title],
    "missing": ["NA", "", "N/A", "NaN", "NULL", ".", "-", "#N/A"],
    "title": [False, True],
    "clutter": [False, True],
    "row_names": [None, "write.csv", "write.table"],
    "age": ["{}", "X{}", "age{}", "Age {}"],
    "layout": ["years down", "years across", "long"],
}


@dataclass(frozen=True)
class Dialect:
    encoding: str = "utf-8"
    delimiter: str = ","
    numbers: str = "1234.5"
    line_end: str = "\n"
    case: object = str
    missing: str = "NA"
    title: bool = False
    clutter: bool = False
    row_names: str | None = None
    age: str = "{}"
    layout: str = "years down"

    def cell(self, value):
        if value is None:
            return self.missing or ("NA" if self.delimiter == " " else "")
        if not isinstance(value, float) or self.delimiter == "xlsx":
            return value
        if "e" in self.numbers:
            return f"{value:.12e}"
        group = "" if self.numbers[1].isdigit() else self.numbers[1]
        return f"{value:,.4f}".translate(str.maketrans({",": group, ".": self.numbers[-2]}))

    def table(self, header, rows):
        """The bytes of a file. Floats are data, and anything else is a label."""
        header = [self.case(name) if isinstance(name, str) else name for name in header]
        rows = [list(map(self.cell, row)) for row in rows]
        if self.row_names:
            header = (
                header
                if self.row_names == "write.table" and self.delimiter != "xlsx"
                else ["", *header]
            )
            rows = [[number, *row] for number, row in enumerate(rows, 1)]
        if self.clutter:
            total = [] if self.row_names else [["Total", *rows[0][1:]]]
            rows = [*rows[:2], [], *rows[2:], *total, [], ["Source: the working group, Bergen"]]
        lines = [["Table 4: Kabeljau für die Nordsee"], []] * self.title + [header, *rows]
        return self._workbook(lines) if self.delimiter == "xlsx" else self._text(lines)

    def _text(self, lines):
        def quoted(cell):
            needs = self.delimiter in str(cell) or (cell == "" and self.delimiter == " ")
            return f'"{cell}"' if needs else str(cell)

        text = "".join(self.delimiter.join(map(quoted, line)) + self.line_end for line in lines)
        return text.encode(self.encoding)

    @staticmethod
    def _workbook(lines):
        book, file = openpyxl.Workbook(), io.BytesIO()
        for line in lines:
            book.active.append(line)
        book.save(file)
        return file.getvalue()

    def at_age(self, years, ages, values):
        labels = [self.age.format(age) + "+" * (age == ages[-1]) for age in ages]
        if self.layout == "years down":
            return self.table(
                ["year", *labels], [[y, *row] for y, row in zip(years, values, strict=True)]
            )
        if self.layout == "years across":
            return self.table(
                ["age", *years], [[a, *row] for a, *row in zip(labels, *values, strict=True)]
            )
        rows = [[y, a, values[i][j]] for i, y in enumerate(years) for j, a in enumerate(labels)]
        return self.table(["year", "age", "value"], rows)


ONE_CHANGE = [Dialect(**{name: value}) for name, values in CHOICES.items() for value in values[1:]]
random_dialects = st.builds(Dialect, **{name: st.sampled_from(v) for name, v in CHOICES.items()})


DAMAGE = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.sampled_from([0, 1, 3, 40, 10**6]),
        st.sampled_from(
            [
                b"",
                b"\n",
                b",",
                b" ",
                b'"',
                b"-",
                b"0",
                b"x",
                b"NA",
                b"\xff",
                b"\0",
                b"9e999",
                b"99999",
                b"\n\n",
            ]
        ),
    ),
    min_size=1,
    max_size=3,
)


def damaged(data, damage):
    for where, length, new in damage:
        start = int(where * len(data))
        data = data[:start] + new + data[start + length :]
    return data
