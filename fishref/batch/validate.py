"""`validate`: all of a stock's problems, what it holds, and which commands it can run."""

from typing import NamedTuple

import numpy as np

from fishref.analyses.common.pairs import record_pairing
from fishref.analyses.common.schedule import record_units
from fishref.analyses.common.vectors import record_ages
from fishref.analyses.registry import STOCK_ANALYSES
from fishref.batch.each import failure
from fishref.errors import InputError, MissingDataError, Problems
from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.view import View
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.quantity import Glossary, Quantity
from fishref.results.result import Message, Result
from fishref.stock.load import Source
from fishref.stock.model import Stock, StockData, data_of


def validate(source: Source) -> Result:
    try:
        stock = source.load()
    except InputError as error:
        found = source.problems(error)
        return Result("validate", errors=[Message(source.id, str(each)) for each in found])
    except Exception as error:
        return failure("validate", source.id, error)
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
            out.skip("runs", [error.note.removeprefix("add ")], command)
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
    for key, table in biology.tables.items():
        years = "all" if table.years is None else spans(table.years)
        ages = table.ages or spans(biology.ages)
        _add_table(out, key, years, ages, int(np.isnan(table.values).sum()))
    if biology.tables:
        record_units(data, out)
        record_ages(data, out)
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


_RUNS = Quantity("Runs", "", "1 if the stock has the data for the command that is the basis")


VIEW = View("the stock file", Glossary(runs=_RUNS), page)
