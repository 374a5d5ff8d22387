"""The `fishref` program. Commands import what they use when they run, so that it starts quickly."""

import gc
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from fishref import progress
from fishref.cli import analyses, batches, files, streams
from fishref.cli.delivery import say
from fishref.cli.shared import PANELS, cli_option, example, without_types
from fishref.errors import FishrefError, OptionError
from fishref.version import __version__


class _Program(TyperGroup):
    """Turns fishref's own errors into a message and an exit code."""

    def list_commands(self, ctx: Any) -> list[str]:
        listed = [name for names in PANELS.values() for name in names]
        return listed + [name for name in self.commands if name not in listed]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        without_types(self.get_params(ctx))
        super().format_help(ctx, formatter)

    def invoke(self, ctx: Any) -> Any:
        try:
            with progress.shown():
                return super().invoke(ctx)
        except FishrefError as error:
            say(str(error), "Error")
            raise typer.Exit(2 if isinstance(error, OptionError) else 1) from None
        except MemoryError:
            say("the input is too large for this memory.\nSplit it.", "Error")
            raise typer.Exit(1) from None


app = typer.Typer(
    name="fishref",
    cls=_Program,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="rich",
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=example("flim stocks/simulated-cod/stock.yaml"),
)
app.add_typer(analyses.app)
app.add_typer(batches.app)
app.add_typer(files.app)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"fishref {__version__}")
        raise typer.Exit


@app.callback()
def program(
    version: Annotated[
        bool,
        cli_option("--version", help="Print the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    """Fisheries reference points: how hard can a stock be fished?"""


def main() -> None:
    # The matrices are small, so more threads only cost start-up time. Workers come from --jobs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Imports and tables make many objects and no garbage, so the collector can wait.
    gc.set_threshold(2_000_000)
    output = streams.guard_output()
    streams.guard_messages()
    try:
        app(prog_name="fishref")
    finally:
        sys.stdout.flush()
        gc.freeze()  # spares the collections at exit
        if output and output.complaint:
            say(output.complaint, "Error")
            sys.exit(1)
