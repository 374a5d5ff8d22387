"""The keys of `management`, with a record of those that a framework has read.

A key counts as unused until something reads it through here, so a new one cannot be forgotten.
"""

from typing import Any

from fishref.stock.keys.advice import ManagementKeys

_FOR_ALL = ("framework", "points", "recruit_years", "ssb_sigma")
"""These also serve `simulate` or `forecast`, under any framework."""


class KeyRecord:
    def __init__(self, keys: ManagementKeys) -> None:
        self._keys, self._read = keys, set(_FOR_ALL)

    def mark(self, key: str) -> None:
        self._read.add(key)

    def __getattr__(self, name: str) -> Any:
        self.mark(name)
        return getattr(self._keys, name)

    def fraction(self, point: str) -> float | None:
        self.mark(f"fractions.{point}")
        return self._keys.fractions.get(point)

    def unread(self) -> list[str]:
        """Those that differ from their default."""
        given = self._keys.model_dump(exclude_defaults=True)
        shares = [f"fractions.{point}" for point, v in given.pop("fractions", {}).items() if v]
        return [key for key in (*given, *shares) if key not in self._read]
