"""Handing a result to the user: data to standard output, everything else to standard error."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from fishref.cli.shared import Format, PlotFormat

if TYPE_CHECKING:
    from fishref.analyses.result import Message, Result
    from fishref.output.page import Block


def say(text: str, kind: str = "") -> None:
    """Write a message to standard error. Paths are never broken across lines."""
    import textwrap

    from fishref.output.wording import printable

    sys.stdout.flush()
    for index, line in enumerate(printable(f"{kind}: {text}" if kind else text).split("\n")):
        first = "  " if index and kind else ""
        if sys.stderr.isatty() or kind == "Warning":
            line = textwrap.fill(
                line,
                80,
                initial_indent=first,
                subsequent_indent="  ",
                break_long_words=False,
                break_on_hyphens=False,
            )
        print(line, file=sys.stderr)


def show(blocks: "Iterable[Block]") -> None:
    from fishref.output import terminal

    if sys.stdout.isatty():
        terminal.show(blocks)
    else:
        sys.stdout.write(terminal.to_text(blocks))


def finish(errors: "Iterable[Message]", several: bool, code: int = 0) -> NoReturn:
    """Report the errors, each with its stock's name where there are several, and exit."""
    for stock, message in dict.fromkeys(errors):
        named = several and not message.startswith(f"{stock}:")
        say(f"{stock}: {message}" if named else message, "Error")
        code = 1
    raise typer.Exit(code)


@dataclass(frozen=True)
class Delivery:
    format: Format
    out: Path | None = None
    plot: bool = False
    plot_format: PlotFormat = PlotFormat.png

    def check(self) -> None:
        """Fail before any work if the files could not be saved."""
        if self.out or self.plot:
            from fishref.stock.saving import check_folder

            check_folder(self.out or Path())

    @property
    def figures(self) -> str | None:
        return self.plot_format.value if self.plot else None

    def deliver(self, result: "Result", inputs: Iterable[Path], several: bool = False) -> None:
        """Save and print one result, with any figures, and exit with 1 if a stock failed."""
        if self.figures:
            from fishref.output.figures import with_figures

            result = with_figures(result, self.figures)
        stocks = [row.stock for row in result.rows]
        self.deliver_parts(result.command, [result], stocks, inputs, several)

    def deliver_parts(
        self,
        command: str,
        parts: "Iterable[Result]",
        stocks: list[str],
        inputs: Iterable[Path],
        several: bool,
    ) -> None:
        """The same for results that come stock by stock. Their figures are saved as they come."""
        from fishref.analyses.result import combine, sketches_of
        from fishref.output.data import csv_files
        from fishref.stock.saving import file_stems, protected, save

        folder, saved, kept = self.out or Path(), list[Path](), []
        guarded = protected(inputs if self.out or self.plot else [])
        stems = file_stems(stocks if self.plot else [])
        for part in parts:
            for stock, sketch in sketches_of(part).items():
                drawn = {
                    folder / f"{stems[stock]}-{command}-{name}.{self.plot_format}": content
                    for name, content in sketch.pop("drawn", [])
                }
                save(drawn, guarded)
                saved += drawn
            kept.append(part)
        result = combine(command, kept)
        if self.out and result.rows:
            tables = {folder / name: text for name, text in csv_files(result).items()}
            save(tables, guarded)
            saved += tables
        self._print(result)
        for stock, message in result.warnings:
            say(f"{stock}: {message}" if several else message, "Warning")
        if len(saved) > 4:
            say(f"Saved {len(saved)} files in {folder}")
        elif saved:
            say(f"Saved {', '.join(map(str, saved))}")
        finish(result.errors, several)

    def _print(self, result: "Result") -> None:
        if self.format in (Format.csv, Format.json):
            from fishref.analyses.result import Row
            from fishref.output.data import to_csv, to_json

            sys.stdout.write(
                to_json(result) if self.format is Format.json else to_csv(Row._fields, result.rows)
            )
            return
        from fishref.output.views import messages, page_of

        if self.format is Format.table:
            show(page_of(result))
        else:
            from fishref.output.markdown import to_markdown

            sys.stdout.write(to_markdown(page_of(result) + messages(result)))
