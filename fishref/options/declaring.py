"""Declaring options. Python, the command line and configurations all follow from one declaration.

This module imports no NumPy, because `--help` reads it.
"""

import inspect
from collections.abc import Mapping, Sequence
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    NamedTuple,
    TypeVar,
    dataclass_transform,
    get_args,
    get_origin,
)

from fishref.errors import OptionError, nearest
from fishref.options import checks
from fishref.options.checks import Check

Given = TypeVar("Given")
Checked = TypeVar("Checked")


class Converted(Generic[Given, Checked]):
    """The type of an option that is given in one form, and reaches the analysis in another."""

    if TYPE_CHECKING:

        def __get__(self, options: object, owner: object) -> Checked: ...
        def __set__(self, options: object, value: Given) -> None: ...


Numbers = Converted[float | Sequence[float], tuple[float, ...]]
Names = Converted[str | Sequence[str], tuple[str, ...]]
Assignments = Converted[Mapping[str, str] | Sequence[str] | None, Mapping[str, str] | None]


class Option(NamedTuple):
    """`shown` stands for the default in the help, and `panel` is the help's section.

    `earlier` is how releases without the option behaved, where that is not its default.
    """

    default: Any
    check: Check
    metavar: str
    help: str
    shown: str = ""
    panel: str | None = None
    earlier: Any = None
    type: Any = None

    @property
    def repeatable(self) -> bool:
        return get_origin(self.type) is Converted

    @property
    def given_type(self) -> Any:
        return get_args(self.type)[0] if self.repeatable else self.type


def option(
    default: Any,
    check: Check,
    metavar: str,
    help: str,
    shown: str = "",
    panel: str | None = None,
    earlier: Any = None,
) -> Any:
    """Declare a field of `Options`. The field's annotation is its type."""
    return Option(default, check, metavar, help, shown, panel, earlier)


def toggle(help: str) -> Any:
    """Declare an option that is off unless it is given."""
    return option(False, checks.switch, "", help)


@dataclass_transform(kw_only_default=True)
class Options:
    """Checked values, as attributes. A subclass declares them, and inherits any shared ones."""

    def __init__(self, **values: Any) -> None:
        vars(self).update(values)

    @classmethod
    def declared(cls) -> dict[str, Option]:
        found: dict[str, Option] = {}
        for owner in cls.__mro__:
            for name, annotation in inspect.get_annotations(owner).items():
                found.setdefault(name, getattr(owner, name)._replace(type=annotation))
        return found

    @classmethod
    def check(cls, command: str, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every option, converted, with the default where none or None is given."""
        declared = cls.declared()
        values = {name: each.default for name, each in declared.items()}
        for key, value in given.items():
            name = "yield_" if key == "yield" else key.replace("-", "_")
            if name not in declared:
                close = nearest(name, declared)
                every = ", ".join(map(flag, declared))
                hint = f"Did you mean {flag(close)}?" if close else f"Use {every}."
                raise OptionError(f"{command} has no option {flag(name)}. {hint}")
            if value is not None:
                values[name] = checked(name, value, declared[name].check)
        return values


def checked(name: str, value: Any, check: Check) -> Any:
    try:
        return check(value)
    except ValueError as wanted:
        shown = ",".join(map(str, value)) if isinstance(value, list | tuple) else value
        raise OptionError(f"{flag(name)} must be {wanted}, not {shown}.") from None


def flag(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")
