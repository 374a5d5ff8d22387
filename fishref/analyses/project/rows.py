"""A strategy's rows, its part of the table `years`, and the warnings that its future draws."""

import numpy as np

from fishref.analyses.project.named import Mark
from fishref.analyses.project.outlook import MEASURES, Outlook, often_enough, share_in_words
from fishref.analyses.project.setting import Setting
from fishref.analyses.project.strategies import Plan
from fishref.engine.arrays import ratio
from fishref.modelling.history import History
from fishref.phrases import amount, listing
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint


def standing_of(out: Findings, setting: Setting, plan: Plan, outlook: Outlook) -> ReferencePoint:
    """The doubts of all that follows from this strategy."""
    standing = plan.standing.resting_on(setting.doubts)
    if not outlook.years:
        return standing
    if np.isfinite(year := outlook.first_year(outlook.column("p_short") > 0.5)):
        where = " in most replicates" * bool(setting.replicates)
        doubt = (
            f"its catch cannot be taken in {year}{where}, even at an F of "
            f"{setting.terms.highest_f:g}"
        )
        out.warn(f"Under {plan.basis}, {doubt}.")
        return standing.doubted([doubt])
    if np.isfinite(year := outlook.first_year(outlook.column("recruits") > setting.future.largest)):
        doubt = (
            f"median recruits in {year} pass the largest year class that the curve was fitted to, "
            "so it is read far beyond its data"
        )
        if standing.status == "ok":
            out.warn(f"Under {plan.basis}, {doubt}.")
        return standing.doubted([doubt])
    if not standing.doubts and out.observed_f.exceeded_by(outlook.column("f").max()):
        return standing.doubted([out.observed_f.reason("the projection is an extrapolation")])
    return standing


def add_rows(
    out: Findings,
    plan: Plan,
    standing: ReferencePoint,
    outlook: Outlook,
    marks: tuple[Mark, Mark],
    probability: float,
) -> None:
    def put(name: str, value: float, none: str = "", mark: Mark | None = None) -> None:
        if mark and mark.missing:
            out.skip(name, mark.missing, plan.basis)
            return
        usable = outlook.years and not (mark and np.isnan(mark.value))
        point = standing.leading_to(value if usable else np.nan, "")
        if usable and np.isnan(value):
            point = point.doubted([none])
        out.put(
            name, point.resting_on(mark.point.doubts_as(mark.label) if mark else {}), plan.basis
        )

    (limit, target), catch = marks, outlook.column("catch_mean")
    put("risk", outlook.column("p_below_limit").max(initial=0.0), mark=limit)
    put("risk_ever", float(outlook.ever_below.mean()), mark=limit)
    put("mean_catch", float(ratio(catch.sum(), len(catch))))
    change = float(ratio(sum(outlook.changes), catch[1:].sum())) if catch[1:].any() else np.nan
    put("catch_variability", round(change, 10), "there is no catch after the first year")
    above = outlook.column("p_above_target")
    never = "SSB does not reach the target in these years"
    if (draws := outlook.ever_below.size) > 1 and np.isfinite(target.value):
        never = f"in the best year, SSB is at the target in {share_in_words(above.max(), draws)}"
    put("recovery_year", outlook.first_year(often_enough(above, probability)), never, target)


def add_years(
    out: Findings, plan: Plan, standing: ReferencePoint, before: Outlook, outlook: Outlook
) -> None:
    if not outlook.years:
        return
    records = [*before.years, *outlook.years]
    columns = {name: np.array([record[name] for record in records]) for name in records[0]}
    doubted = [standing.status != "ok" and at >= len(before.years) for at in range(len(records))]
    flags = dict.fromkeys(MEASURES[:3], doubted)
    out.table("years", {"basis": plan.basis} | columns, doubted=flags)


def warn_of_low_ssb(out: Findings, history: History, outlooks: dict[str, Outlook]) -> None:
    """For recruits that take no notice of SSB."""
    if not len(seen := history.ssb[history.ssb > 0]):
        return
    falls = {
        basis: year
        for basis, outlook in outlooks.items()
        if np.isfinite(year := outlook.first_year(outlook.column("ssb") < seen.min()))
    }
    if falls:
        under = listing((f"{basis} ({year})" for basis, year in falls.items()), most=5)
        out.warn(
            f"Median SSB is below the lowest on record, {amount(seen.min())}, under {under}. The "
            "recruits ignore SSB, so that future may be too hopeful. For a curve, set "
            "`projection.recruits.model`."
        )
