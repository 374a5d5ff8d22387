"""Which columns of a table hold the year, the spawners, the recruits and the rest."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from fishref.phrases import listing
from fishref.stock.yearly import recruits
from fishref.stock.yearly.quantiles import median_column, without_quantiles
from fishref.tables import headers
from fishref.tables.cells import is_missing, is_number
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table

ROLES = ("ssb", "recruits", "fbar", "catch")

Names = Mapping[str, str | list[str] | None]

_FLAGS = ("use", "useflag", "include")
_LIKELY = re.compile(r"rec|ret|spa?wn|esc|ssb|biom", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Layout:
    """A role's columns are added up. With no `year`, the rows are ready-made pairs.

    `ages` stand beside a total of the recruits, and `flag` is the owner's choice of rows.
    """

    year: int | None
    stock: int | None
    roles: dict[str, list[int]]
    by_class: bool
    ages: tuple[int, ...] = ()
    sure_of_ages: bool = False  # from the headers alone; if not, they must add up to the total
    flag: int | None = None


def choose_columns(
    table: Table, names: Names, remarks: Remarks, needed: tuple[str, ...], more: str = ""
) -> Layout:
    """`needed` roles must be found, or with none at least one of SSB and recruits.

    `more` ends the advice of that error.
    """
    given = {role: _named(table, name) for role, name in names.items() if name}
    taken = {column for columns in given.values() for column in columns}
    free = ["" if i in taken else header for i, header in enumerate(table.header)]

    def single(role: str) -> int | None:
        if role == "ssb" and (median := median_column(table, role, free, remarks)) is not None:
            return median
        found = given[role][0] if role in given else table.find(role)
        return found if role in given or found not in taken else None

    year, stock = single("year"), _stock_column(table, given, taken)
    if year is None:
        year = _unnamed_year(table)
    by_class = year is not None and headers.compact(table.header[year]) in headers.YEAR_CLASS
    roles = {role: given[role] for role in ROLES if role in given}
    for role in [role for role in ("ssb", "fbar", "catch") if role not in roles]:
        if (found := single(role)) is not None:
            roles[role] = [found]
    if "catch" not in roles and (landings := headers.candidates(table.header, "landings")):
        roles["catch"] = landings[:1]
    if "ssb" not in roles and stock is not None and "stock" not in given and _varies(table, stock):
        roles["ssb"], stock = [stock], None
    brood = year is not None and headers.compact(table.header[year]).startswith("brood")
    ages = recruits.age_columns(table.header, brood)
    ages = [i for i in ages if i not in taken or i in given.get("recruits", [])]
    if recruits.in_two_parts([table.header[i] for i in ages]):
        brood = by_class = True
    if "recruits" in roles:
        recruits.warn_of_one_age(table, roles["recruits"], ages, remarks)
    else:
        salmon = bool(re.search("spawner|esc|spawn$", _joined(table, roles.get("ssb", []))))
        if columns := recruits.find_recruits(table, free, ages, brood, salmon, remarks):
            roles["recruits"] = columns
            if year is not None and not by_class:
                recruits.warn_of_runs(table, columns[0], remarks)
    if not needed and ("ssb" not in roles and "recruits" not in roles):
        needed = ("ssb", "recruits")
    used = {year, stock, *(column for columns in roles.values() for column in columns)}
    lacking = {role: _guess(table, role, used) for role in needed if role not in roles}
    if lacking.get("ssb", "") is None and stock is not None and "stock" not in given:
        numeric = all(map(is_number, _sample(table, stock)))  # stocks' numbers, or rounded sizes
        if numeric and headers.compact(table.header[stock]) == "stock":
            lacking["ssb"] = table.header[stock]
    dated = next(
        (i for i in range(len(table.header)) if i not in used and _holds_years(table, i)), None
    )
    if year is None and (dated is not None or not {"ssb", "recruits"} <= {*roles, *lacking}):
        lacking = {"year": None if dated is None else table.header[dated]} | lacking
    if lacking:
        raise table.unrecognised(lacking, more)
    total = roles.get("recruits", [])
    sure = (
        bool(ages)
        and len(total) == 1
        and bool(headers.spelling(table.header[total[0]], "recruits"))
    )
    ages = ages or [i for i in recruits.age_columns(table.header, brood=True) if i not in used]
    beside = tuple(ages) if len(total) == 1 and total[0] not in ages and len(ages) > 1 else ()
    _report(table, roles, used, beside, remarks)
    flag = next((i for i, header in enumerate(free) if headers.compact(header) in _FLAGS), None)
    ordered = {role: roles[role] for role in ROLES if role in roles}
    return Layout(year, stock, ordered, by_class, beside, sure, flag)


def _named(table: Table, name: str | list[str]) -> list[int]:
    """One header, a list of them, or on the command line several joined by + or commas."""
    if isinstance(name, str):
        whole = headers.compact(name) in map(headers.compact, table.header)
        name = [name] if whole else re.split(r"[+,]", name.strip("[]"))
    return list(dict.fromkeys(table.named(each.strip()) for each in name))


def _stock_column(table: Table, given: Mapping[str, list[int]], taken: set[int]) -> int | None:
    if "stock" in given:
        return given["stock"][0]
    found = [i for i in headers.candidates(table.header, "stock") if i not in taken]
    exact = [i for i in found if headers.compact(table.header[i]) == "stock"]
    # Another spelling may be a label on one stock's rows, which then keeps its file's name.
    return next(iter(exact or [i for i in found if len(set(_sample(table, i))) > 1]), None)


def _sample(table: Table, column: int) -> list[str]:
    whole = (row.cells for row in table.rows[:20_000] if len(row.cells) >= len(table.header))
    return [cells[column] for cells in whole if not is_missing(cells[column])]


def _varies(table: Table, column: int) -> bool:
    """Whether a column is a measurement, and not a label that many rows share."""
    cells = _sample(table, column)
    return all(map(is_number, cells)) and max(Counter(cells).values(), default=9) < 5


def _holds_years(table: Table, column: int) -> bool:
    labels = [cell for cell in _sample(table, column)[:200] if not headers.is_summary(cell)]
    years = [headers.calendar_year(cell) or 0 for cell in labels]
    return bool(years) and all(1800 < year < 2200 for year in years)


def _unnamed_year(table: Table) -> int | None:
    """R's row names, or a column of seasons such as 1990/91."""
    seasons = headers.candidates(table.header, "season")
    columns = seasons if table.header[0] else [0, *seasons]
    return next((column for column in columns if _holds_years(table, column)), None)


def _joined(table: Table, columns: list[int]) -> str:
    return headers.compact("".join(table.header[i] for i in columns))


def _guess(table: Table, role: str, used: set[int | None]) -> str | None:
    """A component, or a header with a likely word. The user must confirm either."""
    names = without_quantiles(table.header, role)
    free = [header for i, header in enumerate(names) if i not in used]
    word = re.compile("rec" if role == "recruits" else "spa?wn|adult|esc", re.IGNORECASE)
    spelt = [header for header in free if headers.spelling(header, role)]
    worded = [h for h in free if word.search(h) and not re.search("per|/", h, re.IGNORECASE)]
    likeliest = next(iter(spelt or worded), None)
    if role == "recruits" and likeliest and re.search(r"\d", likeliest):
        form = re.sub(r"\d+", "0", likeliest)  # one age of several is never advised as the whole
        return "+".join(header for header in free if re.sub(r"\d+", "0", header) == form)
    return likeliest


def _report(
    table: Table,
    roles: Mapping[str, list[int]],
    used: set[int | None],
    ages: tuple[int, ...],
    remarks: Remarks,
) -> None:
    named = {role: " + ".join(table.header[i] for i in columns) for role, columns in roles.items()}
    if renamed := [
        f"{role} is {named[role]}" for role in ROLES if named.get(role, role).lower() != role
    ]:
        remarks.note(f"{table.grid.name}: {listing(renamed)}")
    if ages:
        names = listing((table.header[i] for i in ages), most=8)
        remarks.note(f"{table.grid.name}: {names} served only to look for unfinished broods")
    free = [header for i, header in enumerate(table.header) if i not in {*used, *ages}]
    if likely := [header for header in free if _LIKELY.search(header)]:
        remarks.note(f"{table.grid.name}: {listing(likely, most=8)} went unused")
