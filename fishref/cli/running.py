"""What every analysis command does with its options."""

import inspect
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from fishref.cli import shared
from fishref.cli.delivery import Delivery
from fishref.cli.shared import Command, Format, PlotFormat

if TYPE_CHECKING:
    from fishref.stock.load import Source


def input_options(
    paths: shared.Paths,
    settings: shared.Settings = None,
    lag: shared.Lag = None,
    jobs: shared.Jobs = 1,
) -> None:
    """The signature that `with_options` adds for finding and running stocks."""


def output_options(
    format: shared.Formats = Format.table,
    out: shared.Out = None,
    plot: shared.Plot = False,
    plot_format: shared.PlotFormats = PlotFormat.png,
) -> None:
    """The signature that `with_options` adds for a `Delivery`."""


def with_options(run: Command, *signatures: Command) -> Command:
    """Give `run` the parameters of all these functions, and the help of the first, for Typer."""
    parameters = [
        p.replace(kind=p.KEYWORD_ONLY)
        for s in signatures
        for p in inspect.signature(s).parameters.values()
    ]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    run.__doc__ = signatures[0].__doc__
    return run


def take_delivery(options: dict[str, Any]) -> Delivery:
    """Remove the output options from a command's, and check that their folder can be written."""
    options["plot"] = options["plot"] or options["plot_format"] is not PlotFormat.png
    delivery = Delivery(
        **{name: options.pop(name) for name in inspect.signature(output_options).parameters}
    )
    delivery.check()
    return delivery


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """Options without the empty lists that some versions of Typer give for one that is unused."""
    return {name: value for name, value in options.items() if value != []}


def overrides_of(settings: list[str] | None, lag: int | None) -> dict[str, Any]:
    from fishref.stock.load import with_lag
    from fishref.stock.yaml_file import parse_overrides

    return with_lag(parse_overrides(settings or []), lag)


def find_stocks(paths: list[Path], settings: list[str] | None, lag: int | None) -> "list[Source]":
    from fishref.stock.load import check_distinct, find_sources

    sources = find_sources(paths, overrides_of(settings, lag))
    check_distinct(sources)
    return sources


def stock_analysis(app: typer.Typer, name: str, example: str) -> Callable[[Command], Command]:
    """Make a command of an analysis. The decorated function only declares its own options."""

    def register(own_options: Command) -> Command:
        def run(**options: Any) -> None:
            _analyse(name, **options)

        command = with_options(run, own_options, input_options, output_options)
        shared.command(app, name, shared.ANALYSES, example)(command)
        return own_options

    return register


def _analyse(
    name: str,
    paths: list[Path],
    settings: list[str] | None,
    lag: int | None,
    jobs: int,
    **asked: Any,
) -> None:
    from fishref.analyses.options import check_options, find_analysis
    from fishref.batch.each import Task, at_least_one
    from fishref.batch.workers import each
    from fishref.stock.load import inputs_of

    delivery = take_delivery(asked)
    options = check_options(find_analysis(name), given(asked))
    sources = find_stocks(paths, settings, lag)
    several = len(sources) > 1
    tables = not several or bool(delivery.out) or delivery.format is Format.json
    task = Task({name: options}, tables, delivery.figures)
    task.check_count(len(sources))
    outcomes = each(task, sources, jobs)
    parts = at_least_one(name, sources, (part[name] for part in outcomes))
    delivery.deliver_parts(
        name, parts, [source.id for source in sources], inputs_of(sources), several
    )
