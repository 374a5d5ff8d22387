"""One analysis of one stock, with any failure turned into part of the result."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from fishref.analyses.options import STOCK_ANALYSES, find_analysis
from fishref.analyses.result import Message, Result, Row
from fishref.errors import InputError, MissingDataError
from fishref.stock.load import Source
from fishref.stock.model import Stock


@dataclass(frozen=True)
class Task:
    """Commands with their options, and which bulky parts of each result are wanted."""

    analyses: Mapping[str, Mapping[str, Any]]
    tables: bool = True
    sketches: bool = True

    def __call__(self, source: Source | Stock) -> dict[str, Result]:
        try:
            stock = source if isinstance(source, Stock) else source.load()
        except Exception as error:
            return {command: failure(command, source.id, error) for command in self.analyses}
        return {command: self._analyse(command, stock) for command in self.analyses}

    def _analyse(self, command: str, stock: Stock) -> Result:
        try:
            result: Result = find_analysis(command)(stock, **self.analyses[command])
        except MissingDataError as error:
            row = Row(
                stock.id, STOCK_ANALYSES[command], "", None, None, None, "", "skipped", error.note
            )
            return Result(command, [row])
        except Exception as error:
            return failure(command, stock.id, error)
        result = result if self.tables else replace(result, tables={})
        return result if self.sketches else replace(result, _sketches={})


def failure(command: str, stock: str, error: Exception) -> Result:
    message = str(error)
    if not isinstance(error, InputError):
        message = (
            f"{stock}: internal error in {command} ({error!r}).\nPlease report it, with the "
            "stock's files."
        )
    return Result(command, errors=[Message(stock, message)])
