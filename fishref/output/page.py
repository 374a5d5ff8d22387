"""A page for people to read, before it is laid out for a terminal, Markdown or HTML."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True, eq=False)
class Paragraph:
    text: str
    strong: bool = False


@dataclass(frozen=True, eq=False)
class Grid:
    """A table. Its first column is labels, and its last `prose` columns are text, not numbers."""

    header: list[str]
    rows: list[list[str]]
    prose: int = 0

    def is_numeric(self, column: int) -> bool:
        return 0 < column < len(self.header) - self.prose


@dataclass(frozen=True, eq=False)
class Terms:
    """Names, each with a line of explanation."""

    items: list[tuple[str, str]]


Block = Heading | Paragraph | Grid | Terms
