"""What one stock hands to an ensemble."""

from dataclasses import dataclass, field

from fishref.engine.arrays import FloatArray

Key = tuple[str, str]
"""A row's quantity and basis."""


@dataclass(frozen=True, eq=False)
class Member:
    """Each array has the member's draws, or one value if that is exact. NaN is no value."""

    weight: float
    last_year: int | None
    framework: str
    drawn: str = ""  # in words
    values: dict[Key, FloatArray] = field(default_factory=dict)
    events: dict[Key, FloatArray] = field(default_factory=dict)  # 1 where it happens, or else 0
    doubts: dict[Key, str] = field(default_factory=dict)  # why a row is not `ok`
    missing: dict[Key, list[str]] = field(default_factory=dict)  # the keys that a row needs

    @property
    def count(self) -> int:
        return max(map(len, (*self.values.values(), *self.events.values())), default=1)
