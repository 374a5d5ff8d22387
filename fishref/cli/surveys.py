"""The commands whose input is not one stock at a time."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.analyses.options import LEVEL
from fishref.cli import shared
from fishref.cli.running import given, output_options, take_delivery, with_options
from fishref.cli.shared import option

app = typer.Typer()


def _maturity_options(
    samples: Annotated[
        Path,
        shared.argument(
            "SAMPLES", "A table of fish: year, age, mature; maybe length, season, count."
        ),
    ],
    lengths: Annotated[
        Path | None,
        option(
            metavar="FILE",
            help=(
                "The survey's length frequency, to correct for ageing by length class: length, "
                "count; maybe year, season."
            ),
        ),
    ] = None,
    season: Annotated[
        str | None,
        option(
            metavar="NAME", help="The season to give ogives for.", show_default="the most sampled"
        ),
    ] = None,
    no_season: Annotated[
        bool, option("--no-season", help="Leave season out of the model.")
    ] = False,
    columns: shared.Columns = None,
    sheet: shared.Sheet = None,
    where: shared.Where = None,
    decimal: shared.Decimal = None,
    level: shared.Level = LEVEL,
) -> None:
    """What share is mature at each age, year by year?

    Fits ogives to survey samples, and makes a table that a stock file can use as it is.
    """


def _maturity(samples: Path, **options: Any) -> None:
    from fishref.analyses.maturity import maturity

    delivery = take_delivery(options)
    inputs = [path for path in (samples, options["lengths"]) if path]
    delivery.deliver(maturity(samples, **given(options)), inputs)


shared.command(
    app, "maturity", shared.ANALYSES, "maturity fish.csv --lengths lengths.csv --out ogives"
)(with_options(_maturity, _maturity_options, output_options))
