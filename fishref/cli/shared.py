"""The command line's own options, and registering a command."""

from collections.abc import Callable, Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from fishref.options.checks import Usual
from fishref.options.shared import INPUT

OUTPUT = "Output"
_PAPERS = "More from the papers"
PANELS = {
    "Start here": ("flim", "init", "validate", "examples", "schema"),
    _PAPERS: ("fit-sr", "spr", "fmmy", "msy", "replacement", "kernel-risk", "maturity"),
    "Many stocks, and CI": ("run", "compare", "report"),
    "An assessment's own file, advice and projections": (
        "import",
        "status",
        "forecast",
        "project",
        "simulate",
    ),
}
"""The groups of `--help`, in the README's order. A command that is not listed joins the papers."""


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    markdown = "markdown"


class PlotFormat(StrEnum):
    png = "png"
    svg = "svg"
    pdf = "pdf"


def cli_option(
    *names: str, help: str, metavar: str | None = None, panel: str | None = None, **more: Any
) -> Any:
    return typer.Option(*names, help=help, metavar=metavar or None, rich_help_panel=panel, **more)


def argument(metavar: str, help: str) -> Any:
    return typer.Argument(metavar=metavar, help=help, show_default=False)


Paths = Annotated[
    list[Path],
    argument("STOCKS", "Stock files, folders of them, tables, or assessments' own files."),
]
Settings = Annotated[
    list[str] | None,
    cli_option(
        "--set",
        metavar="KEY=VALUE",
        panel=INPUT,
        help="Override a key of the stock file, as in at_age.natural_mortality=0.3. Repeatable.",
    ),
]
Lag = Annotated[
    int | None,
    cli_option(
        min=0,
        metavar="N",
        panel=INPUT,
        help=(
            "Years from spawning to the row that lists those recruits; 0 by year class. A bare "
            "table needs it."
        ),
    ),
]
Jobs = Annotated[
    int, cli_option(min=1, metavar="N", panel=INPUT, help="Worker processes, for several stocks.")
]
Formats = Annotated[
    Format,
    cli_option(
        "--format",
        metavar="FORMAT",
        panel=OUTPUT,
        help="table, csv, json or markdown.",
        case_sensitive=False,
    ),
]
Out = Annotated[
    Path | None, cli_option(metavar="DIR", panel=OUTPUT, help="Also save every table here, as CSV.")
]
Plot = Annotated[
    bool, cli_option("--plot", panel=OUTPUT, help="Save figures, in --out or the current folder.")
]
Xlsx = Annotated[
    bool,
    cli_option("--xlsx", panel=OUTPUT, help="Save the sheet as a workbook. Implies --standard."),
]
PlotFormats = Annotated[
    PlotFormat,
    cli_option(
        metavar="FORMAT",
        panel=OUTPUT,
        help="png, svg or pdf. The last two imply --plot.",
        case_sensitive=False,
    ),
]

Command = Callable[..., None]


def without_types(parameters: Iterable[Any]) -> None:
    """Some versions of Typer show Python's types in the help, as `<bool>` or `<list[Path]>`."""
    for each in parameters:
        if each.param_type_name == "argument" or getattr(each, "is_flag", False):
            vars(each)["display_type_rich"] = lambda ctx: None


class _Command(TyperCommand):
    def invoke(self, ctx: Any) -> Any:
        for name in list(ctx.params):
            default = next(each.default for each in self.params if each.name == name)
            if isinstance(default, Usual) and ctx.get_parameter_source(name).name == "DEFAULT":
                ctx.params[name] = default  # which parsing has turned into plain text
        return super().invoke(ctx)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        without_types(self.get_params(ctx))
        super().format_help(ctx, formatter)


def example(line: str) -> str:
    """The closing line of a command's help."""
    return f"Example: fishref {line}"


def command(app: typer.Typer, name: str, usage: str) -> Callable[[Command], Command]:
    """Register a command, with an example, and with its docstring unwrapped for Rich to wrap."""

    def register(function: Command) -> Command:
        paragraphs = (" ".join(part.split()) for part in str(function.__doc__).split("\n\n"))
        text = "\n\n".join(paragraphs)
        panel = next((title for title, names in PANELS.items() if name in names), _PAPERS)
        about: dict[str, Any] = {"help": text, "epilog": example(usage), "rich_help_panel": panel}
        return app.command(name, cls=_Command, **about)(function)

    return register
