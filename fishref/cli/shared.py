"""The options that several commands share, each declared once."""

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

INPUT, OUTPUT, INTERVALS = "Input", "Output", "Intervals"
ANALYSES, BATCHES, FILES = "Analyses", "Many stocks", "Stock files"


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"
    markdown = "markdown"


class PlotFormat(StrEnum):
    png = "png"
    svg = "svg"
    pdf = "pdf"


def option(
    *names: str, help: str, metavar: str | None = None, panel: str | None = None, **more: Any
) -> Any:
    # A switch has no metavar, and Typer would show its type, as if it took a value.
    return typer.Option(*names, help=help, metavar=metavar or " ", rich_help_panel=panel, **more)


def argument(metavar: str, help: str) -> Any:
    return typer.Argument(metavar=metavar, help=help, show_default=False)


Paths = Annotated[list[Path], argument("STOCKS", "Stock files, folders of them, or bare tables.")]
Settings = Annotated[
    list[str] | None,
    option(
        "--set",
        metavar="KEY=VALUE",
        panel=INPUT,
        help="Override a key of the stock file, as in at_age.natural_mortality=0.3. Repeatable.",
    ),
]
Lag = Annotated[
    int | None,
    option(
        min=0,
        metavar="N",
        panel=INPUT,
        help=(
            "Years from spawning to the row that lists those recruits; 0 by year class. A bare "
            "table needs it."
        ),
    ),
]
Columns = Annotated[
    list[str] | None,
    option(
        metavar="ROLE=NAME",
        panel=INPUT,
        help="Name a column, where the usual spellings do not settle it. Repeatable.",
    ),
]
Where = Annotated[
    list[str] | None,
    option(
        metavar="NAME=VALUE", panel=INPUT, help="Keep only the rows with this value. Repeatable."
    ),
]
Sheet = Annotated[str | None, option(metavar="NAME", panel=INPUT, help="The sheet of a workbook.")]
Decimal = Annotated[
    str | None,
    option(metavar="MARK", panel=INPUT, help="point or comma, where 1,234 leaves it in doubt."),
]
Jobs = Annotated[
    int, option(min=1, metavar="N", panel=INPUT, help="Worker processes, for several stocks.")
]
Yield = Annotated[
    str, option("--yield", metavar="NAME", help="catch, or landings to leave out discards.")
]
Blim = Annotated[
    str | None,
    option(
        metavar="SSB", help="The SSB to stay above: a number, breakpoint or loss (the lowest seen)."
    ),
]
Btrigger = Annotated[
    str | None,
    option(metavar="SSB", help="The SSB below which the advice rule cuts F: a number, or bpa."),
]
Method = Annotated[
    str | None,
    option(
        metavar="NAME",
        help="Which limit Flim is: exact, corrected or published.",
        show_default="the first that the data allow",
    ),
]
Formats = Annotated[
    Format,
    option(
        "--format",
        metavar="FORMAT",
        panel=OUTPUT,
        help="table, csv, json or markdown.",
        case_sensitive=False,
    ),
]
Out = Annotated[
    Path | None, option(metavar="DIR", panel=OUTPUT, help="Also save every table here, as CSV.")
]
Plot = Annotated[
    bool, option("--plot", panel=OUTPUT, help="Save figures, in --out or the current folder.")
]
PlotFormats = Annotated[
    PlotFormat,
    option(
        metavar="FORMAT",
        panel=OUTPUT,
        help="png, svg or pdf. The last two imply --plot.",
        case_sensitive=False,
    ),
]
Bootstrap = Annotated[
    int, option(metavar="N", panel=INTERVALS, help="Bootstrap draws; 0 for no intervals.")
]
Block = Annotated[
    int,
    option(
        metavar="N", panel=INTERVALS, help="Draw runs of N years, for errors that come in streaks."
    ),
]
Level = Annotated[float, option(metavar="P", panel=INTERVALS, help="Coverage of the intervals.")]
Seed = Annotated[int, option(metavar="N", panel=INTERVALS, help="Seed of the random draws.")]

Command = Callable[..., None]


def listed(defaults: tuple[str | float, ...]) -> str:
    return ",".join(item if isinstance(item, str) else f"{item:g}" for item in defaults)


def example(line: str) -> str:
    """The closing line of a command's help."""
    return f"Example: fishref {line}"


def command(app: typer.Typer, name: str, panel: str, usage: str) -> Callable[[Command], Command]:
    """Register a command, with an example, and with its docstring unwrapped for Rich to wrap."""

    def register(function: Command) -> Command:
        paragraphs = (" ".join(part.split()) for part in str(function.__doc__).split("\n\n"))
        text = "\n\n".join(paragraphs)
        return app.command(name, help=text, epilog=example(usage), rich_help_panel=panel)(function)

    return register
