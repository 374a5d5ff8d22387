"""`validate`: all of a stock's problems, what it holds, and which commands it can run."""

import numpy as np

from fishref.analyses import evidence
from fishref.analyses.findings import Findings
from fishref.analyses.options import STOCK_ANALYSES, applicable, find_analysis
from fishref.analyses.result import Message, Result
from fishref.batch.each import failure
from fishref.errors import InputError, MissingDataError, Problems
from fishref.stock.load import Source
from fishref.stock.model import Stock, StockData
from fishref.stock.remarks import spans

# Each analysis is really run, so that this list cannot drift from what they need.
_LIGHT = {"bootstrap": 0, "permutations": 0, "replicates": 10, "horizon": 10}


def validate(source: Source) -> Result:
    try:
        stock = source.load()
    except InputError as error:
        found = source.problems(error)
        return Result("validate", errors=[Message(source.id, str(each)) for each in found])
    except Exception as error:
        return failure("validate", source.id, error)
    data, out = evidence.begin("validate", stock)
    _describe(data, out)
    problems = Problems()
    for command in STOCK_ANALYSES:
        _try(command, stock, out, problems)
    result = out.result()
    result.errors.extend(Message(stock.id, str(error)) for error in problems.errors)
    return result


def _try(command: str, stock: Stock, out: Findings, problems: Problems) -> None:
    analysis = find_analysis(command)
    with problems.caught():
        try:
            result: Result = analysis(stock, **applicable(analysis, _LIGHT))
        except MissingDataError as error:
            out.skip("runs", [error.note.removeprefix("add ")], command)
            return
        except InputError as error:
            out.add("runs", np.nan, command, undefined=error.cause)
            raise
        headline = [row for row in result.rows if row.quantity == STOCK_ANALYSES[command]]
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
        out.table(
            "tables",
            {
                "table": key,
                "years": years,
                "ages": ages,
                "blanks": int(np.isnan(table.values).sum()),
            },
        )
    if biology.tables:
        evidence.record_units(data, out)
        evidence.record_ages(data, out)
    if series is None:
        return
    for role, column in series.columns.items():
        known = [year for year, value in column.values.items() if value == value]
        out.table(
            "tables",
            {
                "table": role,
                "years": spans(known),
                "ages": "",
                "blanks": len(column.values) - len(known),
            },
        )
    evidence.record_pairing(series, out)
    out.assume("spawning_years", f"{spans(series.years[series.used])} ({series.used.sum()} pairs)")
