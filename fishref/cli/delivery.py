"""Handing a result to the user: data to standard output, everything else to standard error."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from fishref.cli.shared import Format, PlotFormat

if TYPE_CHECKING:
    from fishref.analyses.result import Result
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


def report_messages(result: "Result", several: bool) -> None:
    """Warnings and errors, each with its stock's name where there are several."""
    for stock, message in result.warnings:
        say(f"{stock}: {message}" if several else message, "Warning")
    for stock, message in result.errors:
        say(
            f"{stock}: {message}" if several and not message.startswith(f"{stock}:") else message,
            "Error",
        )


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

    def deliver(self, result: "Result", inputs: Iterable[Path], several: bool = False) -> None:
        """Save and print a result, and exit with 1 if any stock failed."""
        saved = self._save(result, inputs) if result.rows and (self.out or self.plot) else []
        self._print(result)
        report_messages(result, several)
        if len(saved) > 4:
            say(f"Saved {len(saved)} files in {saved[0].parent}")
        elif saved:
            say(f"Saved {', '.join(map(str, saved))}")
        if result.errors:
            raise typer.Exit(1)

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

    def _save(self, result: "Result", inputs: Iterable[Path]) -> list[Path]:
        from fishref.output import data, figures
        from fishref.output.views.sheet import sheets
        from fishref.stock.saving import file_stems, save

        folder, protected = self.out or Path(), list(inputs)
        tables = (
            {folder / name: text for name, text in data.csv_files(result).items()}
            if self.out
            else {}
        )
        save(tables, protected)
        saved = list(tables)
        found = sheets(result) if self.plot else []
        stems = file_stems(sheet.stock for sheet in found)
        for sheet in found:
            drawn = {
                folder / f"{stems[sheet.stock]}-{result.command}-{name}.{self.plot_format}": content
                for name, content in figures.render(result.command, sheet, self.plot_format.value)
            }
            save(drawn, protected)
            saved += drawn
        return saved
