"""Judging where an unquoted delimiter has split a row, from what the sound rows hold."""

from dataclasses import dataclass
from itertools import islice

from fishref.tables.cells import is_missing, is_number
from fishref.tables.table import Table


def _kind(cell: str) -> str:
    if is_missing(cell):
        return "blank"
    return "number" if is_number(cell) else "text"


@dataclass(frozen=True, eq=False)
class Shapes:
    """The kinds of cell that each column can hold."""

    kinds: list[set[str]]

    @classmethod
    def of(cls, table: Table, numeric: list[int]) -> "Shapes":
        width = len(table.header)
        sound = [row.cells for row in table.rows if len(row.cells) == width]
        kinds = []
        for column in range(width):
            values = dict.fromkeys(cells[column] for cells in sound)
            seen = set(map(_kind, islice(values, 200))) | ({"blank"} if "" in values else set())
            if column in numeric:
                seen = {"blank", "number"}
            kinds.append(seen if seen - {"blank"} else {"blank", "number", "text"})
        return cls(kinds)

    def is_sound_up_to(self, cells: list[str], last: int) -> bool:
        """Whether the columns up to `last` fit as they lie, and no split among them could too."""
        extra = len(cells) - len(self.kinds)
        if extra < 0:
            return False
        lying = [_kind(cell) in kinds for cell, kinds in zip(cells, self.kinds, strict=False)]
        slid = [_kind(cell) in kinds for cell, kinds in zip(cells[extra:], self.kinds, strict=True)]
        joined = [_kind(",".join(cells[split : split + extra + 1])) for split in range(last + 1)]
        # Text that is cut short in the last column moves nothing that is needed.
        splits = range(last + (joined[last] == "number"))
        return all(lying[: last + 1]) and not any(
            joined[split] in self.kinds[split] and all(slid[split + 1 :]) for split in splits
        )
