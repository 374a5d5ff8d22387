"""Replacement year by year (Shelton and Morgan 1993)."""

from dataclasses import replace

import numpy as np

from fishref.engine import life_history, per_recruit
from fishref.engine.arrays import FloatArray, Floats, IntArray, median
from fishref.modelling.biology.schedule import lacks_unfished, use_stock_schedule, use_unfished
from fishref.modelling.biology.yearly import Yearly, lacks_fishing
from fishref.modelling.fishing import average_f, f_history
from fishref.modelling.recruitment.pairs import record_pairing
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.biology import AtAge
from fishref.stock.model import StockData

BASES = ("annual", "average", "unfished", "cohort")


def add_years(data: StockData, out: Findings, ssb_from_age: int | None) -> None:
    series = data.require_series("replacement")
    series.pairs(logs=False, fewest=0)  # refuses impossible values
    known = series.ssb > 0
    years, ssb, recruits = series.years[known], series.ssb[known], series.recruits[known]
    if not len(years):
        return
    record_pairing(series, out)
    per_recruit_ssb, used = _spr(data, out, years, series.lag), series.used[known]
    needed = {basis: ssb / per_recruit_ssb.get(basis, np.nan) for basis in BASES}
    for basis, level in needed.items():
        if basis not in per_recruit_ssb:
            lacks = lacks_unfished(data) if basis == "unfished" else lacks_fishing(data)
            if data.life.semelparous and basis in ("annual", "average"):
                lacks = lacks_unfished(data) or ["an fbar column to the series"]
            elif data.life.semelparous and basis == "cohort":
                lacks = ["nothing: salmon spawn once, so see the annual row"]
            out.skip("years_below_replacement", lacks, basis)
            continue
        judged, below = used & ~np.isnan(level), used & (recruits < level * (1 - 1e-12))
        out.add(
            "years_below_replacement",
            int(below.sum()) if judged.any() else np.nan,
            basis,
            note=f"of {judged.sum()} years" + (f": {spans(years[below])}" if below.any() else ""),
            undefined="no year has both its recruits and all the vectors that this needs",
        )
    columns: dict[str, Floats] = {"year": years, "ssb": ssb, "recruits": recruits}
    columns |= {f"{basis}_replacement": level for basis, level in needed.items()}
    columns |= {f"{name}_per_spawner": columns[name] / ssb for name in list(columns)[2:]}
    if ssb_from_age is not None:
        columns["ssb_from_age"] = _knife_edge_ssb(data, out, ssb_from_age, years, ssb)
    out.table("years", columns | {"use": series.use[known]})


def _spr(data: StockData, out: Findings, years: IntArray, lag: int) -> dict[str, Floats]:
    """SSB per recruit under each choice of vectors that the stock's data allow."""
    if lacks_unfished(data):
        return {}
    if data.life.semelparous or data.biology.lacks(fishing=False):
        unfished = use_unfished(data, out, "replacement").ssb_per_recruit
        found: dict[str, Floats] = {"unfished": unfished}
        if data.life.semelparous and (history := f_history(data)):
            salmon = use_stock_schedule(data, out, "replacement")
            annual = np.array([history.get(year, np.nan) for year in years.tolist()])
            rates = {"annual": annual, "average": np.asarray(average_f(data))}
            found |= {basis: per_recruit.spr(salmon, f) for basis, f in rates.items()}
        return found
    yearly = Yearly.of(data, out)
    schedules = {"unfished": yearly.unfished(years)}
    if not lacks_fishing(data):
        schedules |= {"annual": yearly.as_fished(years), "average": yearly.averaged(out)}
        schedules["cohort"] = yearly.cohorts(years, lag)
    return {basis: per_recruit.spr(schedule, 1.0) for basis, schedule in schedules.items()}


def _knife_edge_ssb(
    data: StockData, out: Findings, age: int, years: IntArray, ssb: FloatArray
) -> Floats:
    biology = data.biology
    mature = AtAge(None, life_history.knife_edge(biology.ages, age)[None, :], data.place)
    tables = {key: table for key, table in biology.tables.items() if key != "fecundity"}
    found = replace(biology, tables=tables | {"maturity": mature}).ssb()
    if found is None:
        out.skip("knife_edge_ssb_ratio", ["at_age.numbers and at_age.stock_weight, by year"])
        return np.nan
    if age > biology.ages[-1]:
        reason = f"the stock's last age is {biology.ages[-1]}"
        out.add("knife_edge_ssb_ratio", np.nan, undefined=reason)
        return np.nan
    biomass = (
        AtAge(found[0], found[1][:, None], data.place).rows(years)[:, 0] * data.units.to_biomass
    )
    ratios = (biomass / ssb)[~np.isnan(biomass)]
    typical = median(ratios) if len(ratios) else np.nan
    reason = "the numbers at age share no year with the series"
    out.add("knife_edge_ssb_ratio", typical, note=f"for ages {age} and over", undefined=reason)
    return np.asarray(biomass)
