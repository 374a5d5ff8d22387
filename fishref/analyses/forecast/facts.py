"""What `forecast` hands to its view, its figure and its workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fishref.results.point import ReferencePoint


@dataclass(frozen=True, eq=False)
class Facts:
    year: int  # of the advice
    late: bool  # whether its own F bears on its SSB more than not
    discards: bool
    labels: dict[str, str]  # of the options, by basis
    rates: dict[str, ReferencePoint]  # the same
    limits: dict[tuple[str, str], str]  # how each was reached, by quantity and year
    recruits: dict[
        int, tuple[float, str]
    ]  # that are assumed or start the forecast, and their source
    f_ages: dict[str, tuple[int, int] | None]  # that each column of F is a mean over
    draws: int = 0  # of a stochastic forecast
    risks: Mapping[str, str] = field(default_factory=dict)  # the point of each `p_below` row
    alert: str = ""  # that SSB is below its limit
    body: str = ""
    rounded: bool = False  # whether the terminal shows the sheet's rounding
