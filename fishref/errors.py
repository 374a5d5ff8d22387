"""The errors that fishref raises on purpose."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager


class FishrefError(Exception):
    """The base of every error that fishref raises on purpose."""


class OptionError(FishrefError, ValueError):
    """An option is unknown or has an impossible value."""


def as_key_error(error: OptionError) -> tuple[str, str]:
    """The cause and the fix, for an option that was given as a key in a file."""
    cause, _, fix = re.sub(r"(^| )--(?=\w)", r"\1", str(error)).rstrip(".").partition(". ")
    return cause, fix or "Correct it"


class InputError(FishrefError, ValueError):
    """A file cannot be used as it is. The message names the place, the cause and the fix."""

    def __init__(self, place: object, cause: str, fix: str) -> None:
        super().__init__(str(place), cause, fix)
        self.place, self.cause, self.fix = str(place), cause, fix

    def __str__(self) -> str:
        stop = "" if self.fix.endswith("?") else "."
        return f"{self.place}: {self.cause}.\n{self.fix}{stop}"


class MissingDataError(InputError):
    """A stock lacks the keys that an analysis needs. `missing` lists them."""

    missing: Sequence[str] = ()

    @property
    def note(self) -> str:
        return f"{self.fix[0].lower()}{self.fix[1:]}"


class SeveralErrors(InputError):
    """More than one problem, reported together."""

    def __init__(self, errors: list[InputError]) -> None:
        super().__init__(errors[0].place, errors[0].cause, errors[0].fix)
        self.args = (errors,)
        self.errors = errors

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


class Problems:
    """Gathers errors, so that a user learns of them all at once."""

    def __init__(self, errors: Iterable[InputError] = ()) -> None:
        self.errors = list(errors)

    @contextmanager
    def caught(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            found = error.errors if isinstance(error, SeveralErrors) else [error]
            known = set(map(str, self.errors))
            self.errors += [each for each in found if str(each) not in known]

    def raise_any(self) -> None:
        if self.errors:
            raise self.errors[0] if len(self.errors) == 1 else SeveralErrors(self.errors)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known name that a misspelt one most resembles, if any does."""
    import difflib

    matches = difflib.get_close_matches(word.lower(), list(known), n=1, cutoff=cutoff)
    return matches[0] if matches else None
