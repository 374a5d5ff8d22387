"""Taking the pairs of spawners and recruits from a stock."""

from fishref.errors import InputError
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import RELIABLE_PAIRS, Pairs, Series


def record_pairing(series: Series, out: Findings) -> None:
    out.assume("lag", series.lag)
    out.assume("pairing", series.pairing)


def use_pairs(data: StockData, out: Findings, purpose: str, *, logs: bool = True) -> Pairs:
    series = data.require_series(purpose)
    pairs = series.pairs(logs=logs)
    record_pairing(series, out)
    label = "spawning_years" if pairs.dated else "rows"
    out.assume(label, f"{spans(pairs.years)} ({len(pairs)} pairs)")
    if not series.complete.all():
        out.assume(
            "unpaired_years", f"{spans(series.years[~series.complete])} (no SSB or no recruits)"
        )
    if series.excluded.any():
        out.assume("excluded_years", spans(series.years[series.excluded]))
    if len(pairs) < RELIABLE_PAIRS:
        out.warn(
            f"There are only {len(pairs)} pairs. Under {RELIABLE_PAIRS}, estimates and their "
            "intervals are weak."
        )
    return pairs


def require_contrast(data: StockData, pairs: Pairs) -> None:
    if not pairs.varies:
        cause = f"SSB is {pairs.ssb[0]:g} in every year, so no curve can be fitted"
        raise InputError(data.place, cause, "Check that the right column is read as ssb")


def lowest_ssb(data: StockData) -> tuple[float, int]:
    """The lowest SSB observed, and its year."""
    return min((ssb, year) for year, ssb in data.require_series("the lowest SSB").spawners.items())
