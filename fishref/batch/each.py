"""One analysis of one stock, with any failure turned into part of the result."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.errors import InputError, MissingDataError, OptionError
from fishref.results.result import Message, Result, Row, without_plotted
from fishref.stock.model import Stock, data_of
from fishref.stock.source import Source


@dataclass(frozen=True, eq=False)
class Task:
    """Commands with their options, and which bulky parts of each result are wanted."""

    analyses: Mapping[str, Mapping[str, Any]]
    tables: bool = True
    figures: str | None = None  # their format
    workbook: bool = False
    members: bool = False  # whether the stocks are an ensemble's

    def check_count(self, stocks: int) -> None:
        if stocks > 1 and any(options.get("save_series") for options in self.analyses.values()):
            raise OptionError("--save-series writes one stock's folder, so name only one stock.")

    def __call__(self, source: Source | Stock) -> dict[str, Result]:
        try:
            stock = source if isinstance(source, Stock) else source.load()
        except Exception as error:
            return {command: failure(command, source.id, error) for command in self.analyses}
        return {command: self._analyse(command, stock) for command in self.analyses}

    def _analyse(self, command: str, stock: Stock) -> Result:
        analysis = STOCK_ANALYSES[command]
        try:
            function = analysis.ensemble.member if self.members else analysis.function
            result = function(stock, **self.analyses[command])
            if self.workbook:
                result = analysis.with_workbook(result)
            if self.figures:
                result = analysis.with_figures(result, self.figures)
        except MissingDataError as error:
            row = Row(stock.id, analysis.headline, "", None, None, None, "", "skipped", error.note)
            # Where an import had to leave the tables at age out, its warnings say why.
            why = data_of(stock).remarks.warnings if "ages" in error.missing else []
            return Result(command, [row], warnings=[Message(stock.id, text) for text in why])
        except OptionError:
            raise
        except Exception as error:
            return failure(command, stock.id, error)
        return without_plotted(result if self.tables else replace(result, tables={}), self.members)


def at_least_one(
    command: str, sources: Sequence[Source], parts: Iterable[Result]
) -> Iterator[Result]:
    """The parts, and then, if none has a number to show, each skipped stock as a failure."""
    skipped, shown = [], False
    for source, part in zip(sources, parts, strict=True):
        shown = shown or any(row.status != "skipped" for row in part.rows)
        skipped += [] if shown else [(source, row) for row in part.rows]
        yield part
    if not shown and skipped and len(sources) > 1:
        fix = "Add what is listed for each, in its stock file or with --set"
        yield failure(
            command, "all stocks", InputError("all stocks", f"none has the data for {command}", fix)
        )
    elif not shown and skipped:
        source, row = skipped[0]
        cause = f"the stock lacks the data for {command}"
        error = InputError(source.document.place("name"), cause, f"To run it, {row.note}")
        yield failure(command, row.stock, error)


def failure(command: str, stock: str, error: Exception) -> Result:
    message = str(error)
    if not isinstance(error, InputError):
        message = (
            f"{stock}: internal error in {command} ({error!r}).\nPlease report it, with the "
            "stock's files."
        )
    return Result(command, errors=[Message(stock, message)])
