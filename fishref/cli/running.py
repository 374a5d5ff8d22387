"""From declared options to Typer's parameters, and from what was given to stocks and a delivery."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from inspect import Parameter
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, get_args

from fishref.cli import shared
from fishref.cli.delivery import Delivery
from fishref.cli.shared import Command, PlotFormat
from fishref.options.declaring import Option, Options, flag
from fishref.options.shared import SeriesOptions

if TYPE_CHECKING:
    from fishref.stock.source import Source


class Inputs(NamedTuple):
    """The options that find stocks and run them."""

    paths: shared.Paths
    settings: shared.Settings = None
    lag: shared.Lag = None
    jobs: shared.Jobs = 1
    reading: Mapping[str, Any] = {}  # those of `SeriesOptions`

    def overrides(self) -> dict[str, Any]:
        from fishref.importers.finding import table_keys

        return overrides_of(self.settings, self.lag) | table_keys(self.reading)

    def sources(self) -> "list[Source]":
        from fishref.importers.finding import check_distinct, find_sources

        sources = find_sources(self.paths, self.overrides())
        check_distinct(sources)
        return sources


def take_inputs(options: dict[str, Any]) -> Inputs:
    """Remove the input options from a command's."""
    reading = given({name: options.pop(name) for name in SeriesOptions.declared()})
    paths, settings, lag, jobs = map(options.pop, Inputs._fields[:-1])
    return Inputs(paths, settings, lag, jobs, SeriesOptions.check("", reading))


def with_options(*parts: Callable[..., object]) -> Callable[[Command], Command]:
    """Show Typer the parameters of these functions and options, after the command's own."""

    def decorate(run: Command) -> Command:
        parameters = [each for part in (run, *parts) for each in _parameters(part)]
        vars(run)["__signature__"] = inspect.Signature(parameters)
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate


@cache
def _parameters(part: Callable[..., object]) -> list[Parameter]:
    if isinstance(part, type) and issubclass(part, Options):
        return [_parameter(name, each) for name, each in part.declared().items()]
    found = list(inspect.signature(part).parameters.values())
    if part is Inputs:
        found[-1:] = _parameters(SeriesOptions)
    return [each.replace(kind=each.KEYWORD_ONLY) for each in found if each.kind != each.VAR_KEYWORD]


def _parameter(name: str, declared: Option) -> Parameter:
    """Typer parses numbers and switches. All else stays text, for the option's own check."""
    default, _, metavar, text, shown, panel, *_ = declared
    kinds = get_args(declared.type) or (declared.type,)
    kind: Any = str if str in kinds else kinds[0]
    if declared.repeatable:
        kind, text, default = list[str], f"{text} With commas, or repeated.", None
        shown = shown or ",".join(
            x if isinstance(x, str) else f"{x:g}" for x in declared.default or ()
        )
    settings = shared.cli_option(
        flag(name), help=text, metavar=metavar, panel=panel, show_default=shown or True
    )
    annotation: Any = Annotated[kind | None if default is None else kind, settings]
    return Parameter(name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def take_delivery(options: dict[str, Any], kind: type[Delivery] = Delivery) -> Delivery:
    """Remove the output options from a command's, and check that their folder can be written."""
    options["plot"] = options["plot"] or options["plot_format"] is not PlotFormat.png
    delivery = kind(**{name: options.pop(name) for name in inspect.signature(kind).parameters})
    delivery.check()
    return delivery


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """Options without the empty lists that some versions of Typer give for one that is unused."""
    return {name: value for name, value in options.items() if value != []}


def overrides_of(settings: list[str] | None, lag: int | None) -> dict[str, Any]:
    from fishref.importers.finding import with_lag
    from fishref.stock.yaml_file import parse_overrides

    return with_lag(parse_overrides(settings or []), lag)
