"""Units of biomass, numbers and weight."""

import re
from dataclasses import dataclass
from functools import lru_cache

_KILOGRAMS = {
    1e-3: "g gr gram gramme",
    1.0: "kg kgs kilo kilogram kilogramme",
    0.45359237: "lb lbs pound",
    1e3: "t mt tonne ton metricton metrictonne",
    1e6: "kt kton kilotonne kiloton",
}
_FISH = {
    1.0: "1 n individual ind fish number one e00 numberofindividual",
    1e3: "thousand 000 1000 1e3 e03 103 ne3",
    1e6: "million 000000 1000000 1e6 e06 106 ne6",
    1e9: "billion 1e9 e09 109 ne9",
}

LONG_NAMES = (
    "grams",
    "kilograms",
    "pounds",
    "tonnes",
    "kilotonnes",
    "individuals",
    "thousands",
    "millions",
    "billions",
)


def _size(table: dict[float, str], word: str) -> float | None:
    forms = {word, word.removesuffix("s")}
    return next((size for size, names in table.items() if forms & set(names.split())), None)


def _compact(unit: str | None) -> str:
    return re.sub(r"[^a-z0-9]|\bof\b(?! ind)|^in\b|^x", "", (unit or "").lower())


@lru_cache
def kilograms(unit: str | None) -> float | None:
    """The size of a unit of mass, which may have a multiplier; None for any other label.

    >>> kilograms("'000 tonnes"), kilograms("eggs")
    (1000000.0, None)
    """
    word = _compact(unit)
    for split in range(len(word)):
        multiple = _size(_FISH, word[:split]) if split else 1.0
        if multiple and (mass := _size(_KILOGRAMS, word[split:])):
            return multiple * mass
    return None


@lru_cache
def fish(unit: str | None) -> float | None:
    """The size of a unit of numbers; None for any other label."""
    word = _compact(unit)
    return _size(_FISH, word) or _size(_FISH, re.sub(r"(fish|individuals)$", "", word))


def usual_name(unit: str) -> str | None:
    """The name that the docs use for a known unit.

    >>> usual_name("MT"), usual_name("E03"), usual_name("eggs"), usual_name("1")
    ('t', 'thousands', None, None)
    """
    masses = {size: names.split()[0] for size, names in _KILOGRAMS.items()}
    counts = {1.0: "individuals", 1e3: "thousands", 1e6: "millions", 1e9: "billions"}
    # A header's last word can be an age, as in `Recruits age 1`.
    return None if unit == "1" else masses.get(kilograms(unit) or 0) or counts.get(fish(unit) or 0)


@dataclass(frozen=True, eq=False)
class Units:
    biomass: str | None = None
    numbers: str | None = None
    weight: str | None = None

    def _per(self, unit: str | None) -> float | None:
        count, weight, total = fish(self.numbers), kilograms(self.weight), kilograms(unit)
        return count * weight / total if count and weight and total else None

    @property
    def converts(self) -> bool:
        return self._per(self.biomass) is not None

    @property
    def to_biomass(self) -> float:
        """The factor that turns numbers x weight into the unit of SSB."""
        return self._per(self.biomass) or 1.0

    @property
    def catch(self) -> str | None:
        """The unit of yield, which is a mass even where SSB counts eggs."""
        if self.biomass is None or kilograms(self.biomass):
            return self.biomass
        return "t" if self._per("t") else None

    @property
    def to_catch(self) -> float:
        return self._per(self.catch) or 1.0

    @property
    def spawners_per_return(self) -> float | None:
        """One unit of recruits in the unit of spawners; None if only the first is a count."""
        returns, spawners = fish(self.numbers), fish(self.biomass)
        if returns and spawners:
            return returns / spawners
        return None if returns and kilograms(self.biomass) else 1.0

    def label(self, kind: str) -> str:
        """The unit of a kind of quantity, or the kind itself where that is already a unit."""
        biomass, numbers, weight = self.biomass, self.numbers, self.weight
        product = f"{numbers} x {weight}" if numbers and weight else ""
        per_recruit = f"{weight}/recruit" if weight else ""
        counts_eggs = biomass and numbers and not kilograms(biomass)
        labels = {
            "<ssb>": biomass or product,
            "<catch>": self.catch or product,
            "<recruits>": numbers or "",
            "<recruits2>": f"{numbers}^2" if numbers else "",
            "<1/ssb>": f"1/{biomass}" if biomass else "",
            "<recruits/ssb>": f"{numbers}/{biomass}" if numbers and biomass else "",
            "<spr>": f"{biomass}/{numbers}" if counts_eggs else per_recruit,
            "<ypr>": per_recruit,
        }
        return labels.get(kind, kind)
