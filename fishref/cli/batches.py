"""The commands for many stocks together."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.cli import shared
from fishref.cli.delivery import finish, say, show
from fishref.cli.running import Inputs, take_inputs, with_options
from fishref.cli.shared import cli_option, command
from fishref.management import FRAMEWORK
from fishref.options.shared import BLIM, BTRIGGER, YIELD, IntervalOptions

app = typer.Typer()

_DIFFERENT = 3


@command(app, "run", "run configs/simulated.yaml --check")
def run(
    config: Annotated[
        Path, shared.argument("CONFIG", "A YAML file with stocks, out and analyses.")
    ],
    check: Annotated[
        bool,
        cli_option("--check", help="Write nothing. Exit 3 if the saved tables no longer hold."),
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


class ReportOptions(IntervalOptions):
    framework: str | None = FRAMEWORK
    blim: float | str | None = BLIM
    btrigger: float | str | None = BTRIGGER
    yield_: str = YIELD


@command(app, "report", "report stocks/simulated-cod --out report")
@with_options(Inputs, ReportOptions)
def report(
    out: Annotated[Path, cli_option(metavar="DIR", help="Where to save the pages.")] = Path(
        "report"
    ),
    **options: Any,
) -> None:
    """Write one HTML page for each stock, with every analysis that its data allow.

    A page holds its own figures, needs no network and prints well. Several stocks get an index.
    """
    from fishref.batch.report.writing import write_reports

    inputs = take_inputs(options)
    sources = inputs.sources()
    saved, errors = write_reports(sources, options, out, inputs.jobs)
    if saved:
        linked = f", and the {len(saved) - 1} pages that it links to" if len(saved) > 1 else ""
        say(f"Saved {saved[0]}{linked}")
    finish(errors, several=len(sources) > 1)
