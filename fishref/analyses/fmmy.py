"""`fmmy`: which fishing mortality does well whatever the stock-recruit curve?"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fishref.analyses import checks, evidence, options, points, traits
from fishref.analyses.findings import Findings
from fishref.analyses.result import Result
from fishref.engine.maximin import Family
from fishref.engine.per_recruit import F_LIMIT
from fishref.stock.model import Stock, StockData

_GOOD_YIELD = 0.75
_TARGETS = {"ssb_unfished": 1.0, "ssb_target": 0.4, "ssb_low": 0.2, "ssb_high": 0.6}
_ERRORS = {"half": 0.5, "double": 2.0}
_RISING = f"yield is still rising at F = {F_LIMIT:g}"
_OUT_OF_REACH = "no F takes SSB that low"


@options.analysis()
def fmmy(
    stock: Stock,
    *,
    factors: float | Sequence[float] = options.FACTORS,
    m_error: bool = False,
    yield_: str = "catch",
) -> Result:
    """Find the F whose worst yield, over a range of curves, is greatest (Clark 1991).

    Args:
        stock: A stock with M, maturity, weight, and selectivity or F at age.
        factors: How many times recruits per spawner rise as SSB falls from unfished to 0. Each
            gives a Ricker and a Beverton-Holt curve. Clark uses 4, 8 and 16.
        m_error: Also show what follows if true M, or true unfished SSB, is half or double.
        yield_: "catch", or "landings" to leave discards out of the yield.

    Returns:
        Fmmy and its rivals, each curve's own points, the biomass strategy and the table `curve`.
    """
    data, out = evidence.begin("fmmy", stock)
    schedule = evidence.use_schedule(data, out, "the maximin yield", yield_)
    ks = checks.as_tuple(factors)
    family = Family.of(schedule, ks)
    names = [f"{curve.model}-{k:.10g}" for curve in family.forms for k in ks]
    out.assume(
        "curves", f"Ricker and Beverton-Holt, with factors {', '.join(f'{k:g}' for k in ks)}"
    )
    out.assume("name", "Fmmy here is maximin yield, not the maximum median yield of some packages")
    if np.isinf(family.f_msy).any():
        out.warn(
            f"Under some curves {_RISING}. Their yield is given as a share of the yield there."
        )

    best = family.maximin()
    out.add("f_mmy", best if best < np.inf else np.nan, undefined=f"the worst {_RISING}")
    rivals = _add_rivals(data, out, family)
    for name, f in ({"f_mmy": best} | rivals).items():
        points.add_at_point(out, "spr_percent", name, f, points.spr_percent(schedule, f))
        points.add_at_point(out, "yield_fraction", name, f, family.worst_yield(f))
    _add_curves(out, family, names, best)
    _add_biomass_strategy(data, out)
    if m_error:
        _add_errors(out, family, names, ks, best)
    return out.result()


def _add_rivals(data: StockData, out: Findings, family: Family) -> dict[str, float]:
    rivals = {name: float(f) for name, f in points.find_points(family.schedule, [35]).items()}
    for name, f in rivals.items():
        points.add_point(out, family.schedule, name, f)
    if (mortality := traits.natural_mortality(data)) is None:
        out.skip("f_m", ["life_history.natural_mortality"])
        return rivals
    out.add("f_m", mortality)
    return rivals | {"f_m": mortality}


def _add_curves(out: Findings, family: Family, names: list[str], best: float) -> None:
    low, high = family.depletion_range(_GOOD_YIELD)
    at_best = family.relative_yield(best if best < np.inf else np.nan)
    for index, name in enumerate(names):
        peak = family.f_msy[index]
        out.add("f_msy", peak if peak < np.inf else np.nan, name, undefined=_RISING)
        out.add("f_crash", family.f_crash[index], name)
        out.add(
            "yield_fraction",
            at_best[index] if best < np.inf else np.nan,
            name,
            undefined="there is no Fmmy",
        )
        out.add("depletion_low", low[index], name, undefined=_OUT_OF_REACH)
        out.add("depletion_high", high[index], name)
    axis = points.f_axis(*family.f_msy, best, reach=2)
    fractions, depletion = family.relative_yield(axis[:, None]), family.depletion(axis[:, None])
    shared = {"f": axis, "spr_percent": points.spr_percent(family.schedule, axis)}
    for index, name in enumerate(names):
        own = {"depletion": depletion[:, index], "yield_fraction": fractions[:, index]}
        out.table("curve", {"basis": name} | shared | own)
    out.sketch["family"] = family


def _add_biomass_strategy(data: StockData, out: Findings) -> None:
    recruits, series = data.life.mean_recruitment, data.series
    note = "from the stated mean recruitment"
    if recruits is None and series is not None:
        known = series.recruits[(series.recruits >= 0) & ~series.excluded]
        recruits = float(known.mean()) if len(known) else None
        note = f"from the mean of {len(known)} year classes"
    if recruits is None:
        for name in _TARGETS:
            out.skip(name, ["life_history.mean_recruitment (or a series)"])
        return
    unfished = recruits * evidence.use_unfished(data, out, "unfished SSB").ssb_per_recruit
    for name, share in _TARGETS.items():
        out.add(name, share * unfished, note=note if share == 1 else "")


def _add_errors(
    out: Findings, family: Family, names: list[str], factors: Sequence[float], best: float
) -> None:
    """The worst case over the curves as rows, and every curve in the table `m_error`."""
    for word, factor in _ERRORS.items():
        mortality = family.schedule.natural_mortality * factor
        truth = Family.of(replace(family.schedule, natural_mortality=mortality), factors)
        gone = 1.0 if best < np.inf else np.nan
        held = _TARGETS["ssb_target"] / factor
        cases = {
            f"m-{word}": (
                truth.relative_yield(best) * gone,
                truth.depletion(best) * gone,
                "there is no Fmmy",
            ),
            f"ssb-{word}": (
                family.yield_at_depletion(held),
                np.full(len(names), held),
                _OUT_OF_REACH,
            ),
        }
        for case, (fractions, depletion, reason) in cases.items():
            out.add("yield_fraction", fractions.min(), case, undefined=reason)
            out.add("depletion", depletion.min(), case, undefined=reason)
            columns = {"yield_fraction": fractions, "depletion": depletion}
            out.table("m_error", {"case": case, "basis": names} | columns)
