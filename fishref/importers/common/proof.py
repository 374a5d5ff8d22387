"""Setting what the imported tables give against what the source itself reports."""

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, IntArray, median, ratio
from fishref.importers.common.draft import Check, Draft, yearly
from fishref.stock.biology import Biology
from fishref.stock.model import StockData

_TOO_FAR = 0.05
_TOO_FAR_FROM_DATA = 0.3  # a model need not fit its catch, and may have process error
_LABELS = {"ssb": "SSB", "fbar": "Fbar", "catch": "Catch", "spr": "SPR", "ypr": "YPR"}


def prove(draft: Draft, data: StockData) -> None:
    """Add a check for each series that both can give, and warn of any that is far off."""
    biology, reported = data.biology, draft.series | draft.reported
    years = biology.shared_years("fishing_mortality", "numbers")
    ours = {}
    if found := biology.ssb():
        ours["ssb"] = yearly(found[0], found[1] * data.units.to_biomass)
    if years is not None and "fishing_mortality" in biology:
        wanted = [name for name in _LABELS if name in reported]
        ours |= {n: yearly(years, v) for n, v in _from_f(data, years, wanted).items()}
    checks = []
    for name in [name for name in _LABELS if name in ours and name in reported]:
        shared = np.array([year for year in ours[name] if reported[name].get(year, 0) > 0])
        both = ([series[year] for year in shared] for series in (ours[name], reported[name]))
        checks += _check(_LABELS[name], shared, ratio(*map(np.array, both)))
    allowed = _TOO_FAR_FROM_DATA if draft.from_data else _TOO_FAR
    far_off = [check for check in checks if check.gap > allowed]
    if years is not None:
        survival = _survival(biology, years)
        checks += survival
        allowed = _TOO_FAR_FROM_DATA if draft.process_error else allowed
        far_off += [check for check in survival if check.gap > allowed]
    draft.checks = checks + (draft.points(data) if draft.points else [])
    for check in far_off:
        draft.remarks.warn(
            f"The imported tables do not give back the source's own figures. {check.name} is "
            f"{check.text}."
        )


def _from_f(data: StockData, years: IntArray, wanted: list[str]) -> dict[str, FloatArray]:
    biology, found = data.biology, {}
    if biology.fbar:
        found["fbar"] = biology.f_by_year(years)
    if "catch" in wanted and (catch := biology.catch(years)) is not None:
        found["catch"] = catch * data.units.to_catch
    if {"spr", "ypr"} & set(wanted) and not biology.lacks(catch="catch"):
        own, f = biology.schedule("catch", years), biology.f_by_year(years)
        found["spr"] = per_recruit.spr(own, f) / per_recruit.spr(own, 0.0)
        found["ypr"] = per_recruit.ypr(own, f)
    return found


def _survival(biology: Biology, years: IntArray) -> list[Check]:
    """SSB alone does not test F where fish spawn in January, but the fall in numbers does."""
    keys = ("numbers", "natural_mortality", "fishing_mortality")
    if not all(key in biology for key in keys) or len(biology.ages) < 3:
        return []
    numbers, natural, fishing = (biology.tables[key].rows(years) for key in keys)
    later = biology.tables["numbers"].rows(years + 1)[:, 1:-1]
    expected = (numbers * np.exp(-natural - fishing))[:, :-2]
    known = np.isfinite(later + expected) & (later > 0)
    ratios = ratio(np.where(known, expected / later, 0).sum(axis=1), known.sum(axis=1))
    return _check("Survival by F + M", years, ratios)


def _check(name: str, years: IntArray, ratios: FloatArray) -> list[Check]:
    known = np.isfinite(ratios)
    if not known.any():
        return []
    years, gaps = years[known], np.abs(ratios[known] - 1)
    text = f"within {percent(gaps.max())} in all {len(years)} years"
    if gaps.max() > 0.005:
        text = (
            f"{percent(median(gaps))} off in the median year, {percent(gaps[-1])} in {years[-1]}, "
            f"and at most {percent(gaps.max())} ({years[gaps.argmax()]})"
        )
    return [Check(name, text, max(median(gaps), gaps[-1]))]


def per_recruit_checks(theirs: dict[str, float], catch: str | None, data: StockData) -> list[Check]:
    """A model's own F0.1 and F%SPR, beside those of its benchmarks' vectors or last year's."""
    last = data.biology.last_fished_year
    if last is None or data.biology.lacks(catch=catch):
        return []
    if data.biology.benchmarks:
        schedule = data.biology.schedule(catch)
    else:
        schedule = data.biology.schedule(catch, np.array([last]))[0]
    checks = []
    for name, value in [(name, value) for name, value in theirs.items() if value > 0]:
        if name == "f_01":
            checks.append(against("F0.1", float(per_recruit.f_at_ypr_slope(schedule, 0.1)), value))
        else:
            share = name.removeprefix("f_spr")
            ours = per_recruit.f_at_spr_ratio(schedule, float(share) / 100)
            checks.append(against(f"F{share}%", float(ours), value))
    return checks


def against(name: str, ours: float, theirs: float) -> Check:
    gap = abs(ours / theirs - 1) if np.isfinite(ours) else 1.0
    return Check(name, f"{ours:,.6g} against its own {theirs:,.6g}, a gap of {percent(gap)}", gap)


def percent(gap: float) -> str:
    """A relative gap, down to the least that is worth telling.

    >>> percent(0.0), percent(0.01234), percent(12.0)
    ('0.001%', '1.2%', '1,200%')
    """
    return f"{float(f'{max(100 * gap, 0.001):.2g}'):,.10g}%"
