"""The commands that make and check stock files."""

import inspect
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.cli import shared
from fishref.cli.delivery import Delivery, say, show
from fishref.cli.running import find_stocks, overrides_of
from fishref.cli.shared import FILES, Format, command, option
from fishref.errors import OptionError
from fishref.importers import KINDS, reader

app = typer.Typer()

Force = Annotated[bool, option("--force", help="Replace files that are already there.")]


@command(app, "import", FILES, "import lowestoft index.txt --out cod --set 'ages.fbar=[2,4]'")
def import_(
    kind: Annotated[str, shared.argument("KIND", f"One of {', '.join(KINDS)}.")],
    path: Annotated[Path, shared.argument("PATH", "The file or folder to read.")],
    out: Annotated[
        Path,
        option(
            metavar="DIR",
            help="Where to write the stock, or a folder for each.",
            show_default=False,
        ),
    ],
    settings: shared.Settings = None,
    lag: shared.Lag = None,
    stock_column: Annotated[
        str | None,
        option(
            metavar="NAME", panel=shared.INPUT, help="The column that names the stock, for table."
        ),
    ] = None,
    columns: shared.Columns = None,
    where: shared.Where = None,
    sheet: shared.Sheet = None,
    decimal: shared.Decimal = None,
    force: Force = False,
) -> None:
    """Turn another program's files into stock folders.

    lowestoft: a VPA index file, or its folder. taf: an ICES TAF folder. flr: as.data.frame(FLStock)
    as CSV. sag: ICES Stock Assessment Graphs. table: any long table of stocks, with --lag. ss3: a
    Stock Synthesis Report.sso.
    """
    from fishref.importers.folders import import_stocks
    from fishref.output.views import imported
    from fishref.stock.saving import check_folder

    given = overrides_of(settings, lag)
    reading = {
        "stock_column": stock_column,
        "columns": columns,
        "where": where,
        "sheet": sheet,
        "decimal": decimal,
    }
    options = _reading_options(
        kind.lower(), {name: value for name, value in reading.items() if value}
    )
    if kind.lower() == "table" and "series.lag" not in given:
        raise OptionError(
            "import table needs --lag N: the years from spawning to the row that lists those "
            "recruits, or 0 if they are listed by year class or brood year."
        )
    check_folder(out)
    haul = import_stocks(kind.lower(), path, out, given, force, **options)
    show(imported.page(haul, out))
    for warning in imported.warnings(haul):
        say(warning, "Warning")
    for error in haul.errors:
        say(str(error), "Error")
    raise typer.Exit(1 if haul.errors else 0)


def _reading_options(kind: str, given: dict[str, Any]) -> dict[str, Any]:

    from fishref.analyses.checks import pairs
    from fishref.analyses.options import CHECKS, checked, flag
    from fishref.stock.schema import ColumnKeys

    if kind not in KINDS:
        raise OptionError(f"KIND must be one of {', '.join(KINDS)}, not {kind}.")
    known = inspect.signature(reader(kind)).parameters
    for name in sorted(set(given) - set(known)):
        raise OptionError(f"{flag(name)} does not apply to import {kind}.")
    checks = CHECKS | {"columns": pairs(*ColumnKeys.model_fields), "stock_column": str}
    return {name: checked(name, value, checks[name]) for name, value in given.items()}


@command(app, "validate", FILES, "validate stocks/simulated-cod")
def validate(
    paths: shared.Paths,
    settings: shared.Settings = None,
    lag: shared.Lag = None,
    jobs: shared.Jobs = 1,
    format: shared.Formats = Format.table,
) -> None:
    """Find all of a stock's problems, and what it can run.

    Shows the years and ages of each table and the lag by example, and warns of suspect units.
    """
    from fishref.analyses.result import combine
    from fishref.batch.validate import validate
    from fishref.batch.workers import each

    sources = find_stocks(paths, settings, lag)
    parts = each(validate, sources, jobs)
    Delivery(format).deliver(combine("validate", parts), [], len(sources) > 1)


@command(app, "init", FILES, "init summary.csv --lag 1")
def init(
    table: Annotated[
        Path | None, shared.argument("TABLE", "A table of SSB and recruits to start from.")
    ] = None,
    out: Annotated[
        Path, option(metavar="PATH", help="The file to write, or the folder for it.")
    ] = Path("stock.yaml"),
    lag: shared.Lag = None,
    force: Force = False,
) -> None:
    """Start a commented stock file, filled in from a table if one is given."""
    from fishref.importers.starter import start_stock
    from fishref.stock.load import YAML_SUFFIXES

    if table and table.suffix.lower() in YAML_SUFFIXES:
        raise OptionError(f"TABLE is a table to read. To write {table}, use --out {table}.")
    target = out if out.suffix.lower() in YAML_SUFFIXES else out / "stock.yaml"
    remarks = start_stock(target, table, lag, force)
    say(f"Saved {target}. Edit it, then run: fishref validate {target}")
    for note in remarks.notes:
        say(note, "Note")
    for warning in remarks.warnings:
        say(warning, "Warning")


@command(app, "examples", FILES, "examples demo")
def examples(
    folder: Annotated[Path, shared.argument("DIR", "Where to put them.")], force: Force = False
) -> None:
    """Copy the example stocks and configurations into a folder."""
    from fishref.importers.starter import copy_examples

    count = copy_examples(folder, force)
    say(f"Saved {count} files. Try: fishref flim {folder / 'stocks' / 'simulated-cod'}")


@command(app, "schema", FILES, "schema > stock.schema.json")
def schema() -> None:
    """Print the stock file's JSON Schema, so that an editor can complete it."""
    import json

    from fishref.stock.schema import json_schema

    sys.stdout.write(json.dumps(json_schema(), indent=2) + "\n")
