"""Both surveys of many stocks, from a record for each: what `compare` reports."""

from collections.abc import Sequence

import numpy as np

from fishref.analyses import survey_limits, survey_replacement
from fishref.analyses.findings import Findings
from fishref.analyses.result import Record, Result
from fishref.analyses.survey_stocks import Stocks
from fishref.engine.thresholds import group_name
from fishref.stock.remarks import Remarks

LABEL = "all stocks"
QUANTITIES = (*survey_replacement.QUANTITIES, *survey_limits.QUANTITIES)


def survey(records: Sequence[Record], method: str | None, remarks: Remarks) -> Result:
    """A result with no rows if no stock has anything to compare."""
    records = [record | {"group": group_name(record.get("group") or "")} for record in records]
    stocks, out = (
        Stocks(sorted(records, key=lambda record: record["stock"])),
        Findings("compare", LABEL, remarks=remarks),
    )
    out.assume("stocks", len(records))
    out.assume("interval", "the mean, give or take two standard errors")
    out.assume(
        "left_out", "of the means, any value that is missing, undefined, unbounded or at a bound"
    )
    with np.errstate(all="ignore"):
        survey_replacement.add_survey(stocks, out)
        survey_limits.add_survey(stocks, out, method)
    present = {name: stocks[name] for name in QUANTITIES if not np.isnan(stocks[name]).all()}
    texts = {key: stocks.text(key) for key in ("species", "group")}
    out.table("stocks", {"name": stocks.text("stock")} | texts | present)
    return out.result()
