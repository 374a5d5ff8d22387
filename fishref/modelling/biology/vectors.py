"""Saying which vectors at age a result rests on, and which keys it leaves unused."""

import numpy as np

from fishref.engine.arrays import median
from fishref.phrases import listing, spans
from fishref.results.findings import Findings
from fishref.stock.biology import Biology
from fishref.stock.model import StockData

_STATED_BESIDE = {"natural_mortality": "natural_mortality", "age_at_maturity": "maturity"}


def record_ages(data: StockData, out: Findings) -> None:
    plus = "+" if data.biology.plus_group else ", no plus group"
    out.assume("ages", f"{spans(data.biology.ages)}{plus}")


def record_vectors(data: StockData, out: Findings) -> None:
    """The assumptions behind the averaged vectors, and the table `vectors`."""
    if out.has_table("vectors"):
        return
    biology = data.biology
    record_ages(data, out)
    if biology.benchmarks:
        averaged = [k for k in biology.tables if k not in biology.benchmarks and k != "numbers"]
        dated = [key for key in averaged if biology.tables[key].years is not None]
        rest = (
            f"; {spans(biology.window)} for the rest"
            if dated and biology.window is not None
            else ""
        )
        out.assume("average_years", f"the assessment's own {listing(biology.benchmarks)}{rest}")
    elif data.assessment.model_fields_set & {"at_age", "males"}:
        out.assume(
            "unused", "assessment.at_age and assessment.males, unless average_years is assessment"
        )
    if biology.window is not None and biology.fishery_window is not None:
        if not biology.benchmarks:
            out.assume("average_years", spans(biology.window))
        if not np.array_equal(biology.window, biology.fishery_window):
            out.assume("selectivity_years", spans(biology.fishery_window))
    if biology.closure:
        out.assume("closure", f"{spans(biology.closure)} have an SSB but no F, so current F is 0")
    out.assume("spawning_time", _spawning_time(biology))
    if biology.female_fraction != 1:
        out.assume("female_fraction", biology.female_fraction)
    if biology.male_tables:
        out.assume("males", f"yield counts them, with their own {listing(biology.male_tables)}")
    spawning = ("maturity", "fecundity", "m_before_spawning", "f_before_spawning")
    if idle := [f"males.{key}" for key in spawning if key in biology.male_tables]:
        out.assume("unused", f"{listing(idle)}, since spawning output is the females' alone")
    if "stock_weight" in biology.male_tables and "catch_weight" in biology:
        out.assume("unused", "males.stock_weight, since yield takes the catch weight")
    if "fecundity" in biology and (
        idle := [k for k in ("maturity", "stock_weight") if k in biology]
    ):
        keys = listing(f"at_age.{key}" for key in idle)
        out.assume("unused", f"{keys} in spawning output, which is at_age.fecundity")
    for stated, key in _STATED_BESIDE.items():
        if getattr(data.life, stated) is not None and key in biology:
            out.assume("unused", f"life_history.{stated} per recruit, where at_age.{key} serves")
    out.table("vectors", {"age": biology.ages} | biology.vectors())
    # Young fish may die far faster, and it is the old ones that a short table cuts off.
    mortality = median(biology.mean("natural_mortality"))
    if not biology.plus_group and len(biology.ages) * mortality < 3 - 1e-9:
        out.warn(
            f"There is no plus group and only {len(biology.ages)} ages, fewer than 3/M. "
            "Fish that outlive them are not counted, so unfished SPR is too low."
        )


def record_yield(biology: Biology, out: Findings, catch: str) -> None:
    out.assume("yield", catch)
    other = "landings" if catch == "catch" else "catch"
    if idle := [k for k in biology.yield_keys(other) if k in biology and k != "stock_weight"]:
        out.assume("unused", f"{listing(f'at_age.{k}' for k in idle)}, except for --yield {other}")


def _spawning_time(biology: Biology) -> str:
    shares = [biology.mean(f"{rate}_before_spawning") for rate in "mf"]
    if not np.any(shares):
        return "1 January"
    m, f = (f"{s.min():.3g}" + (f" to {s.max():.3g}" if np.ptp(s) > 1e-9 else "") for s in shares)
    return f"after {m} of the year's M and {f} of its F"
