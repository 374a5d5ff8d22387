"""The hindcast of `kernel-risk` on 78 ICES stocks, for the validation page."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import fishref
from fishref.analyses.kernel_risk import ANALYSIS
from fishref.analyses.kernel_risk.assessed_years import find_states
from fishref.analyses.kernel_risk.forecasts import forecast_year
from fishref.engine import kernel

STOCKS = Path("r-files", "flstock-wkref1-78-stocks", "ices.stks.n78.Rdata")
FIRST, STEP = 17, 3  # pairs known to the first forecast, and pairs between forecasts
HEADER = ["Method", "Brier score", "Fell short, where it said under 5%", "Where it said over 95%"]


def trials(stock: fishref.Stock) -> Iterator[tuple[bool, float, float]]:
    """For each year tried: whether it fell short, the kernel's chance and the forecast's."""
    data, out = ANALYSIS.begin(stock)
    pairs = data.require_series("the hindcast").pairs(logs=False)
    tried = range(FIRST, len(pairs), STEP)
    states = find_states(data, out, pairs.years[FIRST::STEP].tolist(), None, None)
    for index, state in zip(tried, states, strict=True):
        forecast = forecast_year(pairs, state.year, state.ssb)
        if state.f is None or forecast.distribution is None:
            continue
        needed = state.replacement(state.f)
        ssb, recruits = pairs.ssb[None, :index], pairs.recruits[:index]
        widths = kernel.Kernel(ssb, recruits).choose().bandwidths
        weights = kernel.weights_at(ssb, np.array([state.ssb]), widths)
        yield (
            bool(pairs.recruits[index] < needed),
            float(kernel.share_below(recruits, weights, needed)),
            float(forecast.chance_below(needed)),
        )


def hindcast(cases: Path) -> tuple[int, int, list[list[str]]]:
    """The counts of stocks and of forecasts, and a row under `HEADER` for each method."""
    with np.errstate(all="ignore"):
        by_stock = [list(trials(stock)) for stock in fishref.load_stocks(cases / STOCKS)]
    short, by_kernel, by_forecast = np.array([trial for stock in by_stock for trial in stock]).T
    rows = [["One constant chance", f"{short.var():.3f}", "", ""]]
    for name, chances in (("`probability`", by_kernel), ("`probability_forecast`", by_forecast)):
        counts = [
            f"{short[said].sum():.0f} of {said.sum()}" for said in (chances < 0.05, chances > 0.95)
        ]
        rows.append([name, f"{np.mean((chances - short) ** 2):.3f}", *counts])
    return sum(map(bool, by_stock)), len(short), rows
