"""The commands for many stocks together."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.analyses.options import BOOTSTRAP, LEVEL, SEED
from fishref.cli import shared
from fishref.cli.delivery import report_messages, say, show
from fishref.cli.running import (
    find_stocks,
    input_options,
    inputs_of,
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
    from fishref.analyses.result import combine
    from fishref.batch import check as checking
    from fishref.batch import tables
    from fishref.batch.config import read_config
    from fishref.batch.run import execute, inputs_by_stock
    from fishref.stock.saving import check_folder, check_targets, protected, save

    plan = read_config(config)
    inputs = inputs_by_stock(plan)
    if not check:
        check_folder(plan.out)
        kept = protected([config, *(path for paths in inputs.values() for path in paths)])
        check_targets([plan.out / name for name in tables.NAMES], kept)
    elif missing := checking.missing_tables(plan):
        say(f"{plan.out / missing[0]} does not exist. Save the tables by running without --check.")
        raise typer.Exit(_DIFFERENT)
    saved = tables.read_saved(plan.out) if check else None
    done = execute(plan, inputs, jobs)
    whole, code = combine("run", done.results.values()), 0
    if saved:
        found = checking.find_differences(plan, done, *saved)
        show(checking.page(plan, found))
        code = _DIFFERENT if found else 0
    else:
        save({plan.out / name: text for name, text in tables.files_of(done).items()})
        warnings = f" Warnings: {len(whole.warnings)}, in warnings.csv." * bool(whole.warnings)
        say(
            f"Saved {len(whole.rows)} results of {len(done.labels)} stocks in {plan.out}.{warnings}"
        )
    whole.warnings.clear()
    report_messages(whole, several=True)
    raise typer.Exit(1 if whole.errors else code)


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
    from fishref.analyses.result import Result
    from fishref.batch.reports import Reporter
    from fishref.batch.workers import each
    from fishref.output.report import index_html
    from fishref.stock.saving import check_folder, file_stems, protected, save

    check_folder(out)
    sources = find_stocks(paths, settings, lag)
    several = len(sources) > 1
    options = {
        "blim": blim,
        "btrigger": btrigger,
        "yield_": yield_,
        "bootstrap": bootstrap,
        "block": block,
        "level": level,
        "seed": seed,
    }
    pages = each(Reporter.of(options, several), sources, jobs)
    stems, kept = file_stems(source.id for source in sources), protected(inputs_of(sources))
    entries, outcome = [], Result("report")
    for page in pages:
        name = f"{stems[page.standing.stock]}.html" if page.html else None
        if name and page.html:
            save({out / name: page.html}, kept)
        entries.append((page.standing, name))
        outcome.errors.extend(page.errors)
    if names := [name for _, name in entries if name]:
        if several:
            save({out / "index.html": index_html(sorted(entries, key=lambda e: e[0].stock))}, kept)
        say(
            f"Saved {out / ('index.html' if several else names[0])}"
            + f" and {len(names)} stock pages" * several
        )
    report_messages(outcome, several)
    raise typer.Exit(1 if outcome.errors else 0)
