"""The status of an ensemble."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishref.analyses.common.pooling import Pool
from fishref.analyses.status import StatusOptions
from fishref.analyses.status.calculation import Cloud, assess
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock


@dataclass(frozen=True, eq=False)
class EnsembleFacts:
    framework: str
    year: int | None
    draws: int


def check(options: Mapping[str, Any]) -> None:
    """Every option of `status` serves an ensemble too."""


def member(stock: Stock, **options: Any) -> Result:
    with np.errstate(all="ignore"):
        return assess(stock, StatusOptions(**options), as_member=True)


def result(pool: Pool, out: Findings) -> Result:
    basis = pool.first.framework
    cloud = Cloud(pool.draws(("ssb_ratio", basis)), pool.draws(("f_ratio", basis)), pool.weights)
    return out.result(facts=EnsembleFacts(basis, pool.first.last_year, pool.count), plotted=cloud)
