"""Both surveys of many stocks, from a record for each: what `compare` reports."""

from collections.abc import Sequence

import numpy as np

from fishref.analyses.compare import ANALYSIS, limits, replacement_spr
from fishref.analyses.compare.stocks import Stocks
from fishref.engine.thresholds import group_name
from fishref.results.findings import Findings
from fishref.results.result import Record, Result
from fishref.tables.remarks import Remarks

LABEL = "all stocks"
COLUMNS = (*replacement_spr.COLUMNS, *limits.COLUMNS)


def survey(records: Sequence[Record], method: str | None, remarks: Remarks) -> Result:
    """A result with no rows if no stock has anything to compare."""
    records = [record | {"group": group_name(record.get("group") or "")} for record in records]
    stocks = Stocks(sorted(records, key=lambda record: record["stock"]))
    out = Findings(ANALYSIS.command, ANALYSIS.quantities, LABEL, remarks=remarks)
    out.assume("stocks", len(records))
    out.assume("interval", "the mean, give or take two standard errors")
    out.assume(
        "left_out", "of the means, any value that is missing, undefined, unbounded or at a bound"
    )
    with np.errstate(all="ignore"):
        replacement_spr.add_survey(stocks, out)
        plotted = limits.add_survey(stocks, out, method)
    present = {name: stocks[name] for name in COLUMNS if not np.isnan(stocks[name]).all()}
    texts = {key: stocks.text(key) for key in ("species", "group")}
    out.table("stocks", {"name": stocks.text("stock")} | texts | present)
    return out.result(plotted=plotted)
