"""The sizes past which input is refused at once."""

from fishref.errors import InputError

MEGABYTE = 1_000_000
STOCK_FILE_BYTES = 5 * MEGABYTE
DATA_FILE_BYTES = 500 * MEGABYTE
DEPTH = 20
NODES = 1_000_000
YEARS = 2_000
AGES = 500


def check_count(place: object, count: int, limit: int, what: str) -> None:
    if count > limit:
        cause = f"it has {count:,} {what}, past the limit of {limit:,} {what} per stock"
        raise InputError(place, cause, f"Check the labels, or keep only the {what} you need")
