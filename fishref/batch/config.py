"""The configuration of `run`: which stocks, which analyses, and where the tables go."""

import glob
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.errors import InputError, OptionError, Problems, as_key_error, nearest
from fishref.importers.finding import check_distinct, find_sources, table_keys, with_lag
from fishref.options.shared import SeriesOptions
from fishref.phrases import listing
from fishref.stock.at_age import beside
from fishref.stock.schema import FORMAT, Format
from fishref.stock.source import Source
from fishref.stock.validation import Section, validate
from fishref.stock.yaml_file import Document, parse_overrides, read_documents
from fishref.tables.remarks import Remarks

TOLERANCE = 2e-5
"""Relative. Saving six digits moves a number by up to a quarter of this."""


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _as_mapping(value: Any) -> Any:
    names = _as_list(value)
    return dict.fromkeys(map(str, names)) if isinstance(names, list) else names


class ConfigFile(Section):
    format: Format = FORMAT
    stocks: Annotated[list[str], BeforeValidator(_as_list), Field(min_length=1)]
    out: str
    analyses: Annotated[
        dict[str, dict[str, Any] | None], BeforeValidator(_as_mapping), Field(min_length=1)
    ]
    set: dict[str, Any] = Field(default_factory=dict)
    lag: Annotated[int, Field(ge=0)] | None = None
    tolerance: Annotated[float, Field(gt=0, lt=1)] = TOLERANCE


@dataclass(frozen=True, eq=False)
class Group:
    """Analyses, with their options, that read the stocks under the same overrides."""

    overrides: dict[str, Any]
    analyses: dict[str, dict[str, Any]]
    sources: list[Source]


@dataclass(frozen=True, eq=False)
class Config:
    path: Path
    out: Path
    tolerance: float
    groups: list[Group]
    given: dict[str, set[str]]  # the options that the file sets, by command

    def tolerance_for(self, command: str) -> float:
        return max(self.tolerance, STOCK_ANALYSES[command].tolerance)


def read_config(path: Path) -> Config:
    """A configuration with its stocks found, or all that is wrong with it."""
    document, *others = read_documents(path, Remarks())
    if others or ("name" in document.data and "analyses" not in document.data):
        fix = "Give one document with the keys `stocks`, `out` and `analyses`"
        raise InputError(path, "this is not a configuration", fix)
    spec, problems = validate(ConfigFile, document), Problems()
    paths, plans, named = [], {}, {}
    for pattern in spec.stocks:
        with problems.caught():
            paths += _matches(document, pattern)
    for name, given in spec.analyses.items():
        with problems.caught():
            command, plan = _plan(document, name, given or {}, with_lag(spec.set, spec.lag))
            if command in plans:
                cause = f"{command} is listed twice"
                raise InputError(document.place("analyses", name), cause, "Keep one")
            plans[command], named[command] = plan, {key.replace("-", "_") for key in given or {}}
    problems.raise_any()
    groups: list[Group] = []
    for command in [command for command in STOCK_ANALYSES if command in plans]:
        overrides, options = plans[command]
        if not any(group.overrides == overrides for group in groups):
            sources = find_sources(paths, overrides)
            check_distinct(sources)
            groups.append(Group(overrides, {}, sorted(sources, key=lambda source: source.id)))
        next(group for group in groups if group.overrides == overrides).analyses[command] = options
    return Config(path, _tidy(beside(document, spec.out)), spec.tolerance, groups, named)


def _tidy(path: Path) -> Path:
    """The path without its `..`, unless a link on the way gives those another meaning."""
    short = Path(os.path.normpath(path))
    return short if os.path.realpath(short) == os.path.realpath(path) else path


def _matches(document: Document, pattern: str) -> list[Path]:
    literal = beside(document, pattern)
    if os.path.exists(literal):
        return [_tidy(literal)]
    plain = pattern.replace("\\", "/").replace("\0", "")
    # Path.glob would refuse an absolute pattern.
    names = glob.glob(plain, root_dir=document.path.parent, recursive=True)  # noqa: PTH207
    found = [_tidy(beside(document, name)) for name in sorted(names)]
    found = [path for path in found if os.path.realpath(path) != os.path.realpath(document.path)]
    if not found:
        fix = "Correct it; paths are relative to the configuration"
        raise InputError(document.place("stocks"), f"{pattern} matches nothing", fix)
    return found


def _plan(
    document: Document, name: str, given: dict[str, Any], overrides: dict[str, Any]
) -> tuple[str, tuple[dict[str, Any], dict[str, Any]]]:
    """The command, with its overrides of the stock files and its checked options."""
    command = name.replace("_", "-")
    if command not in STOCK_ANALYSES:
        close = nearest(command, STOCK_ANALYSES)
        fix = (f"Did you mean {close}? " if close else "") + f"Use any of {listing(STOCK_ANALYSES)}"
        cause = f"{name} is not an analysis of one stock"
        raise InputError(document.place("analyses", name), cause, fix)
    reading = {key: given[key] for key in SeriesOptions.declared() if key in given}
    options = {key: value for key, value in given.items() if key not in ("set", "lag", *reading)}
    key, analysis = "set", STOCK_ANALYSES[command]
    try:
        own = given.get("set") or {}
        own = own if isinstance(own, dict) else parse_overrides(list(map(str, _as_list(own))))
        for key, value in options.items():
            if key.replace("-", "_") == "save_series":
                raise OptionError(
                    "a run saves only its tables. Use `fishref simulate` to save a series."
                )
            if key == "ensemble" and analysis.pools:
                fix = f"Remove `ensemble`, and use `fishref {command} STOCKS --ensemble --out DIR`"
                place = document.place("analyses", name, key)
                raise InputError(place, "a run does not pool its stocks", fix)
            analysis.check({key: value})
        own |= table_keys(SeriesOptions.check(command, reading))
        return command, (with_lag(overrides | own, given.get("lag")), analysis.check(options))
    except OptionError as error:
        raise InputError(document.place("analyses", name, key), *as_key_error(error)) from None
