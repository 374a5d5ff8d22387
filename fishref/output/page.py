"""A page for people to read, before it is laid out for a terminal, Markdown or HTML."""

from fishref.frozen import frozen


@frozen
class Heading:
    text: str
    level: int = 2


@frozen
class Paragraph:
    text: str
    strong: bool = False


@frozen
class Grid:
    """A table. Its first column is labels, and its last `prose` columns are text, not numbers."""

    header: list[str]
    rows: list[list[str]]
    prose: int = 0

    def is_numeric(self, column: int) -> bool:
        return 0 < column < len(self.header) - self.prose


@frozen
class Terms:
    """Names, each with a line of explanation."""

    items: list[tuple[str, str]]


Block = Heading | Paragraph | Grid | Terms
