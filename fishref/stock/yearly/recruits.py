"""Which columns hold the recruits: a total, or a brood's returns at each age."""

import re

from fishref.errors import InputError
from fishref.phrases import listing
from fishref.stock.yearly.quantiles import median_column, without_quantiles
from fishref.tables import headers
from fishref.tables.headers import Extent
from fishref.tables.remarks import Remarks
from fishref.tables.table import Table

# Salmon ages in European notation, as years in fresh water and at sea; or plain ones.
_EUROPEAN = re.compile(r"[-x]?\d\.\d|x\d_\d|age[\W_]?\d[._]\d", re.IGNORECASE)
_PLAIN_AGE = re.compile(r"(age[\W_]?|x)?\d{1,2}", re.IGNORECASE)
_TWO_PARTS = re.compile(r"(?<![\d.])\d[._]\d(?!\d)")
_RUNS = ("return", "rtrn", "trtrn")


def age_columns(header: list[str], brood: bool) -> list[int]:
    """The columns of recruits at one age. Bare ages, such as `4`, need a `brood` year."""
    names = without_quantiles(header, "recruits")
    spelt = [name if _extent(name) is Extent.AGE_CLASS else "" for name in names]
    return (
        headers.candidates(spelt, "recruits")
        or [i for i, name in enumerate(names) if _EUROPEAN.fullmatch(name)]
        or [i for i, name in enumerate(names) if brood and _PLAIN_AGE.fullmatch(name)]
    )


def in_two_parts(names: list[str]) -> bool:
    """Whether ages are written as only a brood table has them, as in R1.2."""
    return sum(bool(_TWO_PARTS.search(name)) for name in names) > 1


def _extent(name: str) -> Extent | None:
    spelling = headers.spelling(name, "recruits")
    return spelling.extent if spelling else None


def find_recruits(
    table: Table, free: list[str], ages: list[int], brood: bool, salmon: bool, remarks: Remarks
) -> list[int]:
    """The columns that add up to the recruits.

    `free` is the header, with a blank for each column that the user gave to a role.
    `salmon` says that the spawners are counted as in a brood table.
    """
    if (median := median_column(table, "recruits", free, remarks)) is not None:
        return [median]
    found = headers.candidates(without_quantiles(free, "recruits"), "recruits")
    if found and _extent(free[found[0]]) is Extent.WHOLE:
        if len(found) > 1:
            cause = f"{listing(free[i] for i in found)} could each be the recruits column"
            choice = table.setting("columns", {"recruits": free[found[0]]})
            raise table.header_error(cause, f"Choose, as in {choice}")
        return found
    if len(ages) > 1:
        rivals = _other_versions(free, ages)
        if found and (rivals or not (brood or salmon)):
            raise _ages_or_versions(table, ages, rivals)
        return ages
    if found and brood:
        remarks.warn(
            f"{table.grid.name}: {free[found[0]]} is one age class, and was taken as the whole."
        )
    return found


def _other_versions(free: list[str], ages: list[int]) -> list[str]:
    """Headers which show that the numbers may not be ages: rec_E, or rec_50, beside rec_2."""
    stem = re.split(r"\d", free[ages[0]])[0]
    return [name for name in free if stem and re.fullmatch(rf"{re.escape(stem)}([A-Z]|50)", name)]


def _ages_or_versions(table: Table, ages: list[int], rivals: list[str]) -> InputError:
    names = [table.header[i] for i in ages]
    cause = f"{listing(names)} may be the ages of a brood, or versions of the recruits"
    if others := [name for name in rivals if name not in names]:
        cause += f", as {listing(others)} may be"
    added = table.setting("columns", {"recruits": "+".join(names)})
    one = table.setting("columns", {"recruits": "NAME"})
    return table.header_error(cause, f"To add them up, give {added}. If one is the whole, {one}")


def warn_of_one_age(table: Table, named: list[int], ages: list[int], remarks: Remarks) -> None:
    if len(named) == 1 and len(ages) > 1 and named[0] in ages:
        added = table.setting("columns", {"recruits": "+".join(table.header[i] for i in ages)})
        remarks.warn(
            f"{table.grid.name}: {table.header[named[0]]} is one age of {len(ages)}, and was taken "
            f"as all the recruits. To add the ages up, give {added}."
        )


def warn_of_runs(table: Table, column: int, remarks: Remarks) -> None:
    name = table.header[column]
    if (spelling := headers.spelling(name, "recruits")) and spelling.stem.startswith(_RUNS):
        remarks.warn(
            f"{table.grid.name}: {name} was taken as the recruits of each year's spawners. Beside "
            "a plain year it may be listed by return year, as that year's own run, which no lag "
            "can pair if fish return at several ages."
        )
