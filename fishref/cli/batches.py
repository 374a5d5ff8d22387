"""The commands for many stocks together."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.analyses.options import BOOTSTRAP, LEVEL, SEED
from fishref.cli import shared
from fishref.cli.delivery import finish, say, show
from fishref.cli.running import (
    find_stocks,
    input_options,
    output_options,
    overrides_of,
    take_delivery,
    with_options,
)
from fishref.cli.shared import BATCHES, command, option

app = typer.Typer()

_DIFFERENT = 3


@command(app, "run", BATCHES, "run configs/simulated.yaml --check")
def run(
    config: Annotated[
        Path, shared.argument("CONFIG", "A YAML file with stocks, out and analyses.")
    ],
    check: Annotated[
        bool, option("--check", help="Write nothing. Exit 3 if the saved tables no longer hold.")
    ] = False,
    jobs: shared.Jobs = 1,
) -> None:
    """Regenerate tables from a configuration, or check the saved ones.

    A check lists each result that moved, beside the files, options or version that changed.
    """
    from fishref.batch.regenerate import check_tables, save_tables

    if check:
        page, differs, errors = check_tables(config, jobs)
        show(page)
        finish(errors, several=True, code=_DIFFERENT if differs else 0)
    saved, errors = save_tables(config, jobs)
    say(saved)
    finish(errors, several=True)


def _compare_options(method: shared.Method = None) -> None:
    """How do many stocks compare?

    The surveys of Mace and Sissenwine and of Myers, redone. Takes stock files, or a table with a
    row for each stock, such as the summary.csv of run.
    """


def _compare(
    paths: list[Path],
    settings: list[str] | None,
    lag: int | None,
    jobs: int,
    method: str | None,
    **options: Any,
) -> None:
    from fishref.batch.api import compare_with

    delivery = take_delivery(options)
    result, inputs = compare_with(paths, overrides_of(settings, lag), method, jobs)
    delivery.deliver(result, inputs, several=True)


command(app, "compare", BATCHES, "compare stocks/myers-1995 --method published --plot")(
    with_options(_compare, _compare_options, input_options, output_options)
)


@command(app, "report", BATCHES, "report stocks/simulated-cod --out report")
def report(
    paths: shared.Paths,
    out: Annotated[Path, option(metavar="DIR", help="Where to save the pages.")] = Path("report"),
    settings: shared.Settings = None,
    lag: shared.Lag = None,
    jobs: shared.Jobs = 1,
    blim: shared.Blim = None,
    btrigger: shared.Btrigger = None,
    yield_: shared.Yield = "catch",
    bootstrap: shared.Bootstrap = BOOTSTRAP,
    block: shared.Block = 1,
    level: shared.Level = LEVEL,
    seed: shared.Seed = SEED,
) -> None:
    """Write one HTML page for each stock, with every analysis that its data allow.

    A page holds its own figures, needs no network and prints well. Several stocks get an index.
    """
    from fishref.batch.reports import write_reports

    options: dict[str, Any] = {"blim": blim, "btrigger": btrigger, "yield_": yield_}
    intervals = {"bootstrap": bootstrap, "block": block, "level": level, "seed": seed}
    sources = find_stocks(paths, settings, lag)
    saved, errors = write_reports(sources, options | intervals, out, jobs)
    if saved:
        say(
            f"Saved {saved[0]}"
            + f", and the {len(saved) - 1} pages that it links to" * (len(saved) > 1)
        )
    finish(errors, several=len(sources) > 1)
