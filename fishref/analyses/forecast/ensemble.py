"""The forecast of an ensemble."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishref.analyses.common.pooling import Pool
from fishref.analyses.forecast import ForecastOptions, outcomes
from fishref.analyses.forecast.calculation import project
from fishref.analyses.forecast.facts import Facts
from fishref.errors import InputError, OptionError
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, data_of


@dataclass(frozen=True, eq=False)
class EnsembleFacts:
    year: int  # of the advice
    left: tuple[str, int]  # the SSB that an option leaves, and its year
    labels: dict[str, str]  # of the options, by basis
    risks: dict[str, str]  # the point of each `p_below` row
    draws: int
    body: str


def check(options: Mapping[str, Any]) -> None:
    for name in [name for name in ("ssb", "risk") if options[name]]:
        raise OptionError(
            f"--{name} cannot go with --ensemble, since each member would meet it by its own F. "
            "Use --f or --catch."
        )


def member(stock: Stock, **options: Any) -> Result:
    """A stock with no errors is one draw."""
    own: dict[str, Any] = options | {"stochastic": bool(data_of(stock).uncertainty)}
    with np.errstate(all="ignore"):
        return project(stock, ForecastOptions(**own), as_member=True)


def result(pool: Pool, out: Findings) -> Result:
    every = {name: own.facts for name, own in pool.extras.items() if isinstance(own.facts, Facts)}
    first = next(iter(every.values()))
    if others := [name for name, facts in every.items() if facts.year != first.year]:
        cause = (
            f"the members' advice years differ: it is not {first.year} in {listing(others, most=3)}"
        )
        raise InputError(out.stock, cause, "Set one `forecast.advice_year` for all")
    if others := [name for name, facts in every.items() if facts.late != first.late]:
        cause = f"the members' times of spawning differ, as in {listing(others, most=3)}"
        raise InputError(out.stock, cause, "Pool only models with the same time of spawning")
    labels = {basis: label for facts in every.values() for basis, label in facts.labels.items()}
    risks = {name: label for facts in every.values() for name, label in facts.risks.items()}
    left = ("ssb", first.year) if first.late else ("ssb_next", first.year + 1)
    out.assume("options", "each member solves each option for itself")
    pooled = out.result(
        facts=EnsembleFacts(first.year, left, labels, risks, pool.count, first.body)
    )
    rows = {(row.quantity, row.basis): row for row in pooled.rows}
    for basis in labels:
        own = {name: rows[name, basis] for name in outcomes.ROWS}
        columns: dict[str, Any] = {name: row.value for name, row in own.items()}
        for name, row in own.items():
            columns |= {f"{name}_lower": row.lower, f"{name}_upper": row.upper}
        columns |= {
            name: rows[name, basis].value if (name, basis) in rows else None for name in risks
        }
        out.table("options", {"basis": basis} | columns | {"status": own["f"].status})
    return pooled
