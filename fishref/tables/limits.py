"""The sizes past which input is refused at once."""

from fishref.errors import InputError

MEGABYTE = 1_000_000
STOCK_FILE_BYTES = 5 * MEGABYTE
DATA_FILE_BYTES = 500 * MEGABYTE
# What fits in 2 GB of memory: text that is read a piece at a time, and cells that are held whole.
TEXT_BYTES = 200 * MEGABYTE
ROWS = 4_000_000
STOCKS = 150_000
CELLS = 10_000_000
DEPTH = 20
R_DEPTH = 200
R_OBJECTS = 3_000_000
R_VALUES = 20_000_000  # that one array, or all compact sequences together, may expand to
NODES = 1_000_000
DRAWS = 100_000
YEARS = 2_000
AGES = 500


def check_count(place: object, count: int, limit: int, what: str) -> None:
    if count > limit:
        cause = f"it has {count:,} {what}, past the limit of {limit:,} {what} per stock"
        raise InputError(place, cause, f"Check the labels, or keep only the {what} you need")


def check_cells(place: object, cells: int, empty: int) -> None:
    """An empty cell takes only its place in a row, and a wide download is mostly those."""
    check_size(place, cells - empty + empty // 4, CELLS, "cells")


def check_size(place: object, count: int, limit: int, what: str) -> None:
    if count > limit:
        cause = f"it is too large, with over {limit:,} {what}"
        raise InputError(place, cause, "Split it, or keep only the rows and columns that you need")
