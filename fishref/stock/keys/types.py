"""The kinds of value that several keys take."""

from typing import Annotated, Any

from pydantic import AfterValidator, Discriminator, Field, Tag

from fishref.stock.validation import Section
from fishref.tables import limits


def ordered(pair: tuple[int, int]) -> tuple[int, int]:
    if pair[0] > pair[1]:
        raise ValueError("runs backwards. Write it as [first, last]")
    return pair


def shape(value: Any) -> str:
    """Which form an entry takes. Error messages leave these tags out of the key."""
    if isinstance(value, list | tuple):
        return "<list>"
    if isinstance(value, dict | Section):
        return "<keys>"
    try:
        float(str(value).replace(",", "."))
    except ValueError:
        return "<text>"
    return "<number>"


Whole = Annotated[int, Field(ge=-100_000, le=100_000)]
Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Age = Annotated[int, Field(ge=0, le=100_000)]
Span = Annotated[tuple[Whole, Whole], AfterValidator(ordered)]


Window = Annotated[
    Annotated[Annotated[int, Field(ge=1, le=limits.YEARS)], Tag("<number>")]
    | Annotated[Span, Tag("<list>")],
    Discriminator(lambda value: "<list>" if shape(value) == "<list>" else "<number>"),
]


Spread = Annotated[float, Field(ge=0, le=3)]
"""The s.d. of a log."""
