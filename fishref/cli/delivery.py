"""Handing a result to the user: data to standard output, everything else to standard error."""

import os
import re
import sys
from bisect import bisect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from fishref.analyses.declaration import Analysis
from fishref.cli import shared
from fishref.cli.shared import Format, PlotFormat
from fishref.cli.streams import message_width

if TYPE_CHECKING:
    from fishref.output.page import Block
    from fishref.output.view import View
    from fishref.results.result import Message, Result

_MOST_WORDS_IN_A_PATH = 10


def say(text: str, kind: str = "") -> None:
    """Write a message to standard error. Paths are never broken across lines."""
    from fishref.output.wording import printable

    sys.stdout.flush()
    width = message_width() or (80 if kind == "Warning" else None)
    for index, line in enumerate(printable(f"{kind}: {text}" if kind else text).split("\n")):
        first = "  " if index and kind else ""
        print(wrapped(line, width, first) if width else line, file=sys.stderr)


def wrapped(line: str, width: int, indent: str = "") -> str:
    """Break a line at its spaces, but for those inside the path of a file or folder."""
    import textwrap

    joined = "\0"  # which no path holds
    starts = [word.start() for word in re.finditer(r"\S+", line)]
    ends = [word.end() for word in re.finditer(r"\S*[^\s.,:;]", line)]
    for start in starts:
        after = bisect(ends, start)
        for end in reversed(ends[after + 1 : after + _MOST_WORDS_IN_A_PATH]):
            if " " in line[start:end] and os.path.exists(line[start:end]):
                line = line[:start] + line[start:end].replace(" ", joined) + line[end:]
    wrapper = textwrap.TextWrapper(
        width, indent, "  ", break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(line).replace(joined, " ")


def show(blocks: "Iterable[Block]") -> None:
    from fishref.output import terminal

    if sys.stdout.isatty():
        terminal.show(blocks)
    else:
        sys.stdout.write(terminal.to_text(blocks))


def finish(errors: "Iterable[Message]", several: bool, code: int = 0) -> NoReturn:
    """Report the errors, each with its stock's name where there are several, and exit."""
    causes_by_fix: dict[str, list[str]] = {}
    for stock, message in dict.fromkeys(errors):
        named = several and not message.startswith(f"{stock}:")
        cause, newline, fix = message.partition("\n")
        causes_by_fix.setdefault(newline + fix, []).append(f"{stock}: {cause}" if named else cause)
    for fix, causes in causes_by_fix.items():  # a fix that several share is given once, last
        for cause in causes[:-1]:
            say(cause, "Error")
        say(causes[-1] + fix, "Error")
    raise typer.Exit(1 if causes_by_fix else code)


@dataclass(frozen=True, eq=False)
class Delivery:
    """The options that say where a result goes."""

    format: shared.Formats = Format.table
    out: shared.Out = None
    plot: shared.Plot = False
    plot_format: shared.PlotFormats = PlotFormat.png

    def check(self) -> None:
        """Fail before any work if the files could not be saved."""
        if self.saves:
            from fishref.saving import check_folder

            check_folder(self.out or Path())

    @property
    def workbook(self) -> bool:
        return False

    @property
    def saves(self) -> bool:
        return bool(self.out or self.plot or self.workbook)

    @property
    def figures(self) -> str | None:
        return self.plot_format.value if self.plot else None

    def deliver_whole(
        self, analysis: Analysis, result: "Result", inputs: Iterable[Path], several: bool = False
    ) -> None:
        """Deliver a result that comes all at once, with its figures not yet drawn."""
        if self.figures:
            result = analysis.with_figures(result, self.figures)
        self.deliver(analysis, [result], [row.stock for row in result.rows], inputs, several)

    def deliver(
        self,
        analysis: Analysis,
        parts: "Iterable[Result]",
        stocks: list[str],
        inputs: Iterable[Path],
        several: bool,
    ) -> None:
        """Write figures as each stock's come, then the tables; save them together, and print."""
        from fishref.output.data import csv_files
        from fishref.results.result import combine, extras_of
        from fishref.saving import Saving, file_stems, protected

        folder, kept = self.out or Path(), []
        stems = file_stems(stocks if self.plot or self.workbook else [])
        with Saving(folder, protected(inputs if self.saves else [])) as saving:
            for part in parts:
                for stock, extras in extras_of(part).items():
                    for name, content in extras.figures:
                        file = f"{stems[stock]}-{analysis.command}-{name}.{self.plot_format}"
                        saving.add({folder / file: content})
                    if extras.workbook:
                        file = f"{stems[stock]}-{analysis.command}-sheet.xlsx"
                        saving.add({folder / file: extras.workbook})
                    extras_of(part)[stock] = replace(extras, figures=(), workbook=b"")
                kept.append(part)
            result = combine(analysis.command, kept)
            if self.figures and several:
                for name, content in analysis.figures_of_all(result, self.figures):
                    saving.add({folder / f"{analysis.command}-{name}.{self.plot_format}": content})
            if self.out and result.rows:
                saving.add({folder / name: text for name, text in csv_files(result).items()})
        saved = saving.paths
        skipped = [row.status for row in result.rows] == ["skipped"]
        if skipped and result.errors and self.format is Format.table and not several:
            result.rows[0] = result.rows[0]._replace(note="see the error")  # which names the keys
        self.show(result, lambda: analysis.view, several)
        if len(saved) > 4:
            say(f"Saved {len(saved)} files in {folder}")
        elif saved:
            say(f"Saved {', '.join(map(str, saved))}")
        finish(result.errors, several)

    def show(self, result: "Result", view: "Callable[[], View]", several: bool) -> None:
        """Print a result and its warnings. The view is loaded only if the format needs it."""
        from fishref.output.grouping import by_kind

        self._print(result, view, several)
        warnings = by_kind(result.warnings) if several else result.warnings
        for stock, message in warnings:
            say(f"{stock}: {message}" if several else message, "Warning")
        if len(warnings) < len(result.warnings):
            say("For each stock's own warnings, use --out DIR or --format json.")

    def _print(self, result: "Result", view: "Callable[[], View]", several: bool) -> None:
        if self.format in (Format.csv, Format.json):
            from fishref.output.data import to_csv, to_json
            from fishref.results.result import Row

            sys.stdout.write(
                to_json(result) if self.format is Format.json else to_csv(Row._fields, result.rows)
            )
            return
        from fishref.output.view import messages, page_of

        if self.format is Format.table:
            show(page_of(result, view(), several))
        else:
            from fishref.output.markdown import to_markdown

            sys.stdout.write(to_markdown(page_of(result, view(), several) + messages(result)))


@dataclass(frozen=True, eq=False)
class DeliveryWithWorkbook(Delivery):
    xlsx: shared.Xlsx = False

    @property
    def workbook(self) -> bool:
        return self.xlsx
