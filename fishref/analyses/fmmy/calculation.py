"""The calculation of `fmmy`."""

from collections.abc import Sequence

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.fmmy import ANALYSIS, FmmyOptions
from fishref.engine.maximin import Family
from fishref.modelling.biology import recruit_points
from fishref.modelling.biology.life_history import natural_mortality
from fishref.modelling.biology.recruit_points import RISING
from fishref.modelling.biology.schedule import use_schedule, use_unfished, yield_of
from fishref.options.checks import two_readings
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_GOOD_YIELD = 0.75
_TARGETS = {"ssb_unfished": 1.0, "ssb_target": 0.4, "ssb_low": 0.2, "ssb_high": 0.6}
_ERRORS = {"half": 0.5, "double": 2.0}
_OUT_OF_REACH = "no F takes SSB that low"


def lacks(data: StockData) -> list[str]:
    return data.biology.lacks(catch="catch")


@with_keywords(FmmyOptions)
def fmmy(stock: Stock, options: FmmyOptions) -> Result:
    """Find the F whose worst yield, over a range of curves, is greatest (Clark 1991).

    Args:
        stock: A stock with M, maturity, weight, and selectivity or F at age.

    Returns:
        Fmmy and its rivals, each curve's own points, the biomass strategy and the table `curve`.
    """
    data, out = ANALYSIS.begin(stock)
    for warning in two_readings("--factors", options.factors):
        out.warn(warning)
    schedule = use_schedule(data, out, "the maximin yield", yield_of(data, options.yield_))
    ks = options.factors
    family = Family.of(schedule, ks)
    names = [f"{curve.model}-{k:.10g}" for curve in family.forms for k in ks]
    out.assume(
        "curves", f"Ricker and Beverton-Holt, with factors {', '.join(f'{k:g}' for k in ks)}"
    )
    out.assume("name", "Fmmy here is maximin yield, not the maximum median yield of some packages")

    best = family.maximin()
    out.put("f_mmy", recruit_points.maximin_point(out, family, best))
    rivals = _add_rivals(data, out, family)
    for name, f in ({"f_mmy": best} | rivals).items():
        recruit_points.add_at_point(
            out, "spr_percent", name, f, recruit_points.spr_percent(schedule, f)
        )
        recruit_points.add_at_point(out, "yield_fraction", name, f, family.worst_yield(f))
    _add_curves(out, family, names, best)
    _add_biomass_strategy(data, out)
    if options.m_error:
        _add_errors(out, family, names, ks, best)
    return out.result(plotted=family)


def _add_rivals(data: StockData, out: Findings, family: Family) -> dict[str, float]:
    rivals = {
        name: float(f) for name, f in recruit_points.find_points(family.schedule, [35]).items()
    }
    for name, f in rivals.items():
        recruit_points.add_point(out, family.schedule, name, f)
    if (mortality := natural_mortality(data)) is None:
        out.skip("f_m", ["life_history.natural_mortality"])
        return rivals
    out.add("f_m", mortality)
    return rivals | {"f_m": mortality}


def _add_curves(out: Findings, family: Family, names: list[str], best: float) -> None:
    low, high = family.depletion_range(_GOOD_YIELD)
    at_best = family.relative_yield(best) if best < np.inf else np.full(len(names), np.nan)
    for index, name in enumerate(names):
        peak = family.f_msy[index]
        out.add("f_msy", peak if peak < np.inf else np.nan, name, undefined=RISING, at_f=peak)
        out.add("f_crash", family.f_crash[index], name, at_f=family.f_crash[index])
        out.add("yield_fraction", at_best[index], name, undefined="there is no Fmmy", at_f=best)
        out.add("depletion_low", low[index], name, undefined=_OUT_OF_REACH)
        out.add("depletion_high", high[index], name)
    axis = recruit_points.f_axis(*family.f_msy, best, reach=2)
    fractions, depletion = family.relative_yield(axis[:, None]), family.depletion(axis[:, None])
    shared = {"f": axis, "spr_percent": recruit_points.spr_percent(family.schedule, axis)}
    for index, name in enumerate(names):
        own = {"depletion": depletion[:, index], "yield_fraction": fractions[:, index]}
        out.table("curve", {"basis": name} | shared | own)


def _add_biomass_strategy(data: StockData, out: Findings) -> None:
    recruits, series = data.life.mean_recruitment, data.series
    note = "from the stated mean recruitment"
    if recruits is None and series is not None:
        known = series.recruits[(series.recruits >= 0) & ~series.excluded]
        recruits = float(known.mean()) if len(known) else None
        note = f"from the mean of {len(known)} year classes"
    if recruits is None:
        for name in _TARGETS:
            out.skip(name, ["life_history.mean_recruitment"])
        return
    unfished = recruits * use_unfished(data, out, "unfished SSB").ssb_per_recruit
    for name, share in _TARGETS.items():
        out.add(name, share * unfished, note=note if share == 1 else "")


def _add_errors(
    out: Findings, family: Family, names: list[str], factors: Sequence[float], best: float
) -> None:
    """The worst case over the curves as rows, and every curve in the table `m_error`."""
    for word, factor in _ERRORS.items():
        truth = Family.of(family.schedule.times(natural_mortality=factor), factors)
        gone = 1.0 if best < np.inf else np.nan
        held = _TARGETS["ssb_target"] / factor
        fished = truth.relative_yield(best) * gone, truth.depletion(best) * gone, "there is no Fmmy"
        steady = family.yield_at_depletion(held), np.full(len(names), held), _OUT_OF_REACH
        cases = {f"m-{word}": fished, f"ssb-{word}": steady}
        for case, (fractions, depletion, reason) in cases.items():
            f = best if case.startswith("m-") else 0.0
            out.add("yield_fraction", fractions.min(), case, undefined=reason, at_f=f)
            out.add("depletion", depletion.min(), case, undefined=reason, at_f=f)
            columns = {"yield_fraction": fractions, "depletion": depletion}
            out.table("m_error", {"case": case, "basis": names} | columns)
