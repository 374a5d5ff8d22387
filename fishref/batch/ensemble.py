"""Several stocks as the members of one ensemble."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fishref.analyses.common.pooling import Pool
from fishref.analyses.declaration import Analysis
from fishref.batch.each import Task, failure
from fishref.batch.workers import each
from fishref.errors import InputError, OptionError
from fishref.output.grouping import by_kind
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.results.result import Message, Result, combine, extras_of
from fishref.stock.model import Stock
from fishref.stock.source import Source
from fishref.stock.units import Units, fish, kilograms

NAME = "ensemble"


def pooled(
    analysis: Analysis,
    options: Mapping[str, Any],
    stocks: Sequence[Source | Stock],
    jobs: int | None,
) -> Result:
    """One result, or only errors if any member has none: leaving it out would shift the weights."""
    command = analysis.command
    if not analysis.pools:
        raise OptionError(f"{command} has no option --ensemble. Use it with status or forecast.")
    analysis.ensemble.check(options)
    task = Task({command: options}, tables=False, members=True)
    parts = each(task, sorted(stocks, key=lambda stock: stock.id), jobs)
    whole = combine(command, (part[command] for part in parts))
    errors = whole.errors + [
        Message(row.stock, f"this member lacks the data for {command}.\nTo pool it, {row.note}.")
        for row in whole.rows
        if row.stock not in extras_of(whole)
    ]
    if errors:
        return Result(command, errors=[_named(error) for error in errors])
    pool = Pool(extras_of(whole))
    try:
        _check_alike(pool)
    except InputError as error:
        return failure(command, NAME, error)
    units = next(iter(pool.extras.values())).units
    out = Findings(command, analysis.quantities, NAME, units, level=options["level"])
    for stock, message in by_kind(whole.warnings):
        out.warn(f"{stock}: {message}")
    pool.add_rows(out)
    pool.add_members(out)
    _assume_shared(out, whole)
    try:
        result: Result = analysis.ensemble.result(pool, out)
    except InputError as error:
        return failure(command, NAME, error)
    return result


def _named(error: Message) -> Message:
    stock, text = error
    return error if text.startswith(f"{stock}:") else Message(stock, f"{stock}: {text}")


def _assume_shared(out: Findings, whole: Result) -> None:
    """The assumptions that every member makes."""
    makers: dict[tuple[str, str | float], set[str]] = {}
    for stock, name, value in whole.assumptions:
        makers.setdefault((name, value), set()).add(stock)
    for (name, value), stocks in makers.items():
        if len(stocks) == len(extras_of(whole)) and name != "not_drawn":
            out.assume(name, value)


def _check_alike(pool: Pool) -> None:
    if not pool.members:
        raise InputError(NAME, "it has no members", "Name at least one stock")
    years = {name: str(member.last_year or "none") for name, member in pool.members.items()}
    _refuse_any_unlike("last years", years, "Pool only models of the same years")
    frameworks = {name: member.framework or "none" for name, member in pool.members.items()}
    _refuse_any_unlike("frameworks", frameworks, "Give one --framework for all")
    for kind in ("<ssb>", "<catch>"):
        labels = {name: _unit(own.units, kind) for name, own in pool.extras.items()}
        _refuse_any_unlike("units", labels, "Give every member the same `units`", _size)


def _unit(units: Units, kind: str) -> str:
    return units.label(kind) or "none"


def _size(unit: str) -> object:
    """So that t and tonnes are one unit."""
    size = kilograms(unit), fish(unit)
    return size if any(size) else unit


def _refuse_any_unlike(
    what: str, by_member: Mapping[str, str], fix: str, meaning: Callable[[str], object] = str
) -> None:
    examples = {meaning(text): f"{text} in {name}" for name, text in reversed([*by_member.items()])}
    if len(examples) > 1:
        cause = f"the members' {what} differ: {listing(sorted(examples.values()), most=4)}"
        raise InputError(NAME, cause, fix)
