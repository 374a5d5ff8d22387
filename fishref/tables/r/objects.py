"""An object of R, as far as it is data."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.tables import limits

_NA_INTEGER = -(2**31)


class NotAsExpected(Exception):
    """An object lacks what its kind should have. The message completes `because`."""


@dataclass(eq=False, slots=True)
class RObject:
    """Numbers are an array, and strings or a list's elements a list. A function has no value.

    `name` is how R would reach it, as in `fit$data`, once it has been reached that way here.
    """

    value: "FloatArray | Sequence[str | RObject | None] | None" = None
    attributes: "dict[str, RObject]" = field(default_factory=dict)
    name: str = ""

    def __bool__(self) -> bool:
        """Whether it holds anything."""
        return bool(self.attributes) or (self.value is not None and len(self.value) > 0)

    @property
    def texts(self) -> list[str]:
        """Its strings, or its numbers as strings."""
        if isinstance(self.value, np.ndarray):
            return [f"{number:.15g}" for number in self.first(limits.YEARS + 1).tolist()]
        return [item or "" for item in self.value or [] if not isinstance(item, RObject)]

    @property
    def text(self) -> str:
        return next(iter(self.texts), "")

    @property
    def classes(self) -> list[str]:
        return self.slot("class").texts

    def slot(self, name: str) -> "RObject":
        """An attribute, which is how S4 objects keep their slots; empty if there is none."""
        found = self.attributes.get(name, NULL)
        return RObject(found.value, found.attributes, f"{self.name}@{name}")

    def items(self) -> Iterator[tuple[str, "RObject"]]:
        """The elements of a list, or the numbers of a named vector, each with its name."""
        names = self.slot("names").texts
        values = self.value if isinstance(self.value, list) else self.first(len(names))[:, None]
        for index, item in enumerate(values):
            name = names[index] if index < len(names) else ""
            path = f"{self.name}${name}" if name else f"{self.name}[[{index + 1}]]"
            if isinstance(item, RObject):
                yield name, RObject(item.value, item.attributes, path.lstrip("$"))
            else:
                yield name, RObject(item if isinstance(item, np.ndarray) else [item], name=path)

    def __getitem__(self, wanted: str) -> "RObject":
        """The element of this name; empty if there is none."""
        found = (item for name, item in self.items() if name == wanted)
        return next(found, RObject(name=f"{self.name}${wanted}".lstrip("$")))

    @property
    def numbers(self) -> FloatArray:
        """Its numbers in R's order, with NaN for NA; none if it is not numeric."""
        if isinstance(self.value, np.ndarray) and len(self.value) > limits.R_VALUES:
            raise NotAsExpected(f"{self.name} has over {limits.R_VALUES:,} numbers")
        return self.first(limits.R_VALUES)

    def first(self, count: int) -> FloatArray:
        """Up to so many of its numbers, which even an array past the limit can give."""
        if not isinstance(self.value, np.ndarray):
            return np.zeros(0)
        values = self.value[:count].astype(float)
        if self.value.dtype.kind == "i":
            return np.where(values == _NA_INTEGER, np.nan, values)
        return values

    def number(self, default: float | None = None) -> float:
        first = self.first(1)
        if not np.isfinite(first).any() and default is None:
            raise NotAsExpected(f"{self.name} is not a number")
        return float(first[0]) if np.isfinite(first).any() or default is None else default

    @property
    def shape(self) -> tuple[int, ...]:
        sizes = self.slot("dim").first(10)
        length = 0 if self.value is None else len(self.value)
        if not len(sizes):
            return (length,)
        if (
            len(sizes) > 9
            or not ((sizes >= 0) & (sizes < 2**31)).all()
            or math.prod(map(int, sizes)) != length
        ):
            raise NotAsExpected(f"the dimensions of {self.name} do not fit its length")
        return tuple(map(int, sizes))

    def array(self, *ranks: int) -> FloatArray:
        """Its numbers in their shape, which must have one of these counts of dimensions."""
        if not self.numbers.size or len(self.shape) not in ranks:
            raise NotAsExpected(f"{self.name} is missing, or is not the array that it should be")
        return self.numbers.reshape(self.shape, order="F")

    def labels(self, axis: int) -> list[str]:
        """The names along one dimension, if it has them."""
        every = [item.texts for _, item in self.slot("dimnames").items()]
        return every[axis] if axis < len(every) else []


NULL = RObject()
