"""The commands that make and check stock files."""

import inspect
import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.cli import shared
from fishref.cli.delivery import Delivery, finish, say, show
from fishref.cli.running import Inputs, overrides_of, take_inputs, with_options
from fishref.cli.shared import Format, cli_option, command
from fishref.errors import InputError, OptionError
from fishref.importers import KINDS, reader
from fishref.options.checks import pairs
from fishref.options.declaring import checked, flag, option
from fishref.options.shared import INPUT, SeriesOptions

app = typer.Typer()

Force = Annotated[bool, cli_option("--force", help="Replace files that are already there.")]


class ImportOptions(SeriesOptions):
    stock_column: str | None = option(
        None, str, "NAME", "The column that names the stock, for table.", panel=INPUT
    )


@command(app, "import", "import fit.RData --out cod")
@with_options(ImportOptions)
def import_(
    source: Annotated[
        list[str],
        shared.argument("[KIND] PATH", "The file or folder, whose kind its content tells."),
    ],
    out: Annotated[
        Path,
        cli_option(
            metavar="DIR",
            help="Where to write the stock, or a folder for each.",
            show_default=False,
        ),
    ],
    settings: shared.Settings = None,
    lag: shared.Lag = None,
    join: Annotated[
        Path | None,
        cli_option(metavar="FILE", help="Add keys from a table with a row for each stock."),
    ] = None,
    force: Force = False,
    **reading: Any,
) -> None:
    """Turn another program's files into stock folders.

    flr: an FLStock, in an R file or as CSV. sam, wham: a fit in an R file. asap, bam: an .rdat
    file. ss3: a Report.sso, or r4ss's list of one. lowestoft: a VPA index file, or a folder of such
    files or of SAM's inputs. taf: an ICES TAF folder. sag: ICES Stock Assessment Graphs. table: any
    long table of stocks, as text or a data frame, with --lag.
    """
    from fishref.cli import import_page
    from fishref.importers.folders import import_stocks
    from fishref.saving import check_folder
    from fishref.tables.grid import open_grid
    from fishref.tables.remarks import Remarks

    given, (kind, path) = overrides_of(settings, lag), _kind_and_path(source, reading.get("where"))
    options = _reading_options(kind, {name: value for name, value in reading.items() if value})
    if kind == "table" and "series.lag" not in given and not join:
        # A lag is no help to what is no table.
        open_grid(path, options.get("sheet"), Remarks(), where=options.get("where"))
        raise OptionError(
            "import table needs --lag N: the years from spawning to the row that lists those "
            "recruits, or 0 if they are listed by year class or brood year."
        )
    check_folder(out)
    haul, stocks = import_stocks(kind, path, out, given, force, join, **options)
    show(import_page.page(haul, stocks, out))
    for warning in import_page.warnings(haul):
        say(warning, "Warning")
    for error in haul.errors:
        say(str(error), "Error")
    raise typer.Exit(1 if haul.errors else 0)


def _kind_and_path(words: list[str], where: list[str] | None) -> tuple[str, Path]:
    from fishref.importers.detection import own_kind

    *named, path = words
    kind = " ".join(named).lower()
    if named and kind not in KINDS:
        raise OptionError(f"KIND must be one of {', '.join(KINDS)}, not {kind}.")
    if not named and path.lower() in KINDS and not os.path.exists(path):
        raise OptionError(f"import {path} needs the PATH to read.")
    kind = kind or own_kind(Path(path), checked("where", where, pairs()) if where else None) or ""
    if not kind and os.path.isdir(path):
        cause = "the folder has no Report.sso, no TAF tables and no Lowestoft files"
        raise InputError(path, cause, "Name the file to import")
    return kind or "table", Path(path)


def _reading_options(kind: str, given: dict[str, Any]) -> dict[str, Any]:
    known = inspect.signature(reader(kind)).parameters
    for name in sorted(set(given) - set(known)):
        raise OptionError(f"{flag(name)} does not apply to this kind of source.")
    return {
        name: value for name, value in ImportOptions.check("import", given).items() if name in given
    }


@command(app, "validate", "validate stocks/simulated-cod")
@with_options(Inputs)
def validate(format: shared.Formats = Format.table, **options: Any) -> None:
    """Find all of a stock's problems, and what it can run.

    Shows the years and ages of each table and the lag by example, and warns of suspect units.
    """
    from fishref.batch.validate import VIEW, Validator
    from fishref.batch.workers import each
    from fishref.results.result import combine

    inputs = take_inputs(options)
    sources = inputs.sources()
    result = combine("validate", each(Validator.of(sources), sources, inputs.jobs))
    Delivery(format).show(result, lambda: VIEW, len(sources) > 1)
    finish(result.errors, len(sources) > 1)


@command(app, "init", "init summary.csv --lag 1")
def init(
    table: Annotated[
        Path | None, shared.argument("TABLE", "A table of SSB and recruits to start from.")
    ] = None,
    out: Annotated[
        Path, cli_option(metavar="PATH", help="The file to write, or the folder for it.")
    ] = Path("stock.yaml"),
    lag: shared.Lag = None,
    force: Force = False,
) -> None:
    """Start a commented stock file, filled in from a table if one is given."""
    from fishref.importers.finding import YAML_SUFFIXES
    from fishref.importers.starter import start_stock

    if table and table.suffix.lower() in YAML_SUFFIXES:
        raise OptionError(f"TABLE is a table to read. To write {table}, use --out {table}.")
    target = out if out.suffix.lower() in YAML_SUFFIXES else out / "stock.yaml"
    remarks = start_stock(target, table, lag, force)
    say(f"Saved {target}. Edit it, then run: fishref validate {target}")
    for note in remarks.notes:
        say(note, "Note")
    for warning in remarks.warnings:
        say(warning, "Warning")


@command(app, "examples", "examples demo")
def examples(
    folder: Annotated[Path, shared.argument("DIR", "Where to put them.")], force: Force = False
) -> None:
    """Copy the example stocks and configurations into a folder."""
    from fishref.importers.starter import copy_examples

    count = copy_examples(folder, force)
    say(f"Saved {count} files. Try: fishref flim {folder / 'stocks' / 'simulated-cod'}")


@command(app, "schema", "schema > stock.schema.json")
def schema() -> None:
    """Print the stock file's JSON Schema, so that an editor can complete it."""
    import json

    from fishref.stock.schema import json_schema

    sys.stdout.write(json.dumps(json_schema(), indent=2) + "\n")
