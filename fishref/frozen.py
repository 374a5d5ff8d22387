"""A frozen dataclass that is quick to declare."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """Make a frozen dataclass that equals only itself.

    Python compiles each method of a dataclass at import, and a command imports dozens of them.
    Most hold arrays, which `==` cannot compare, so this leaves out half of the methods.

    >>> @frozen
    ... class Pair:
    ...     ssb: float
    ...     recruits: float
    >>> Pair(2.0, 5.0)
    Pair(ssb=2.0, recruits=5.0)
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or else one is worked out from the signature
    cls.__repr__ = _shown  # type: ignore[method-assign]
    return dataclass(frozen=True, eq=False, repr=False)(cls)


def _shown(self: object) -> str:
    values = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
    return f"{type(self).__name__}({values})"
