"""`validate`: all of a stock's problems, what it holds, and which commands it can run."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.batch.each import failure
from fishref.errors import InputError, MissingDataError, Problems
from fishref.modelling.biology.schedule import record_units
from fishref.modelling.biology.vectors import record_ages
from fishref.modelling.recruitment.pairs import record_pairing, require_contrast
from fishref.modelling.recruitment.stated import record_stated
from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import View
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.quantity import Glossary, Quantity
from fishref.results.result import Message, Result, Row
from fishref.stock.model import Stock, StockData, data_of
from fishref.stock.source import Source

_MOST_TO_RUN = 200


@dataclass(frozen=True, eq=False)
class Validator:
    """For a few stocks it really runs each analysis. For many it asks each what it lacks."""

    runs: bool
    known: dict[int, list[tuple[Any, ...]]] = field(default_factory=dict)

    @classmethod
    def of(cls, sources: Sequence[Source]) -> "Validator":
        return cls(len(sources) <= _MOST_TO_RUN)

    def __call__(self, source: Source) -> Result:
        try:
            stock = source.load()
        except InputError as error:
            found = source.problems(error)
            return Result("validate", errors=[Message(source.id, str(each)) for each in found])
        except Exception as error:
            return failure("validate", source.id, error)
        return _tried(stock) if self.runs else self._asked(stock, source)

    def _asked(self, stock: Stock, source: Source) -> Result:
        data = data_of(stock)
        # The stocks of one table have the same keys, so they lack the same.
        if source.shared is None or id(source.shared) not in self.known:
            self.known[id(source.shared)] = _verdicts(data)
        result = Result("validate", [Row(stock.id, *row) for row in self.known[id(source.shared)]])
        result.warnings.extend(Message(stock.id, text) for text in data.remarks.warnings)
        try:
            if data.series:
                require_contrast(data, data.series.pairs())
        except InputError as error:
            result.errors.append(Message(stock.id, str(error)))
        return result


def _verdicts(data: StockData) -> list[tuple[Any, ...]]:
    out = Findings("validate", VIEW.quantities, "")
    for command, analysis in STOCK_ANALYSES.items():
        if missing := analysis.lacks(data):
            out.skip("runs", missing, command)
        else:
            out.add("runs", 1, command)
    return [row[1:] for row in out.result().rows]


def _tried(stock: Stock) -> Result:
    data = data_of(stock)
    out = Findings("validate", VIEW.quantities, stock.id, data.units, data.remarks)
    for override in data.overrides:
        out.assume("override", override)
    _describe(data, out)
    problems = Problems()
    for command in STOCK_ANALYSES:
        _try(command, stock, out, problems)
    result = out.result(facts=Facts(data.series.pairing if data.series else None))
    result.errors.extend(Message(stock.id, str(error)) for error in problems.errors)
    return result


def _try(command: str, stock: Stock, out: Findings, problems: Problems) -> None:
    """Really run an analysis, so that what is reported cannot drift from what it needs."""
    analysis = STOCK_ANALYSES[command]
    with problems.caught():
        try:
            result = analysis.function(stock, **analysis.quick)
        except MissingDataError as error:
            out.skip("runs", error.missing, command)
            return
        except InputError as error:
            out.add("runs", np.nan, command, undefined=error.cause)
            raise
        headline = [row for row in result.rows if row.quantity == analysis.headline]
        lacking = headline and all(row.status == "skipped" for row in headline)
        out.add(
            "runs", 1, command, note=f"in part; for more, {headline[0].note}" if lacking else ""
        )
        for warning in result.warnings:
            if "`units`" in warning.message:
                out.warn(warning.message)


def _describe(data: StockData, out: Findings) -> None:
    biology, series = data.biology, data.series
    males = {f"males.{key}": table for key, table in biology.male_tables.items()}
    for key, table in (biology.tables | males).items():
        years = "all" if table.years is None else spans(table.years)
        ages = table.ages or spans(biology.ages)
        _add_table(out, key, years, ages, int(np.isnan(table.values).sum()))
    if biology.tables:
        record_units(data, out)
        record_ages(data, out)
    if data.stated_curve:
        record_stated(data.stated_curve, out)
    if series is None:
        return
    for role, column in series.columns.items():
        known = [year for year, value in column.values.items() if value == value]
        _add_table(out, role, spans(known), "", len(column.values) - len(known))
    record_pairing(series, out)
    out.assume("spawning_years", f"{spans(series.years[series.used])} ({series.used.sum()} pairs)")


def _add_table(out: Findings, name: str, years: str, ages: str, blanks: int) -> None:
    out.table("tables", {"table": name, "years": years, "ages": ages, "blanks": blanks})


_VERDICTS = {"ok": "yes", "skipped": "no", "undefined": "fails"}


class Facts(NamedTuple):
    pairing: str | None


def page(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = []
    if pairing := sheet.facts(Facts).pairing:
        blocks.append(Paragraph(f"Check the lag: {pairing}.", strong=True))
    headers = {"table": "Table", "years": "Years", "ages": "Ages", "blanks": "Blank cells"}
    commands = [[row.basis, _VERDICTS[row.status], row.note] for row in sheet.rows.values()]
    blocks += sheet.table("tables", "What it holds", headers)
    return [*blocks, Heading("What it can run"), Grid(["Command", "Runs", ""], commands, prose=2)]


def tally(result: Result) -> list[Block] | None:
    """For stocks too many to have a page each, how many have the data for each command."""
    stocks = {row.stock for row in result.rows} | {error.stock for error in result.errors}
    if len(stocks) <= _MOST_TO_RUN:
        return None
    counts = Counter((row.basis, row.status, row.note) for row in result.rows)
    rows = [[name, f"{n:,}", _VERDICTS[status], note] for (name, status, note), n in counts.items()]
    faulty = len({error.stock for error in result.errors})
    return [
        Heading(f"{len(stocks):,} stocks: what they have the data for", 1),
        Paragraph(
            f"{faulty:,} of them have an error. No analysis was tried, since they are so many."
        ),
        Grid(["Command", "Stocks", "Runs", ""], rows, prose=2),
    ]


_RUNS = Quantity("Runs", "", "1 if the stock has the data for the command that is the basis")


VIEW = View("the stock file", Glossary(runs=_RUNS), page, overview=tally)
