"""Tier 3 of the North Pacific Fishery Management Council."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fishref.engine import per_recruit
from fishref.engine.harvest_rule import HarvestRule
from fishref.management.derivations import f_at_spr, mean_recruits, schedule
from fishref.management.framework import ADVICE, SSB, F, Framework, RuledYear, Zones
from fishref.management.points import Points
from fishref.modelling.forecasting.interim import Forecast
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint

_ALPHA = 0.05  # of B40%, where fishing stops
_PREY = 0.2  # of B100%, where it stops for the prey of Steller sea lions


def limit_years(forecast: Forecast) -> range:
    first = forecast.first.year
    return range(first + 1, max(first + 2, forecast.year) + 1)


def explain(points: Points, year: RuledYear) -> dict[str, str]:
    tier = f"tier 3{'a' if year.ssb_read >= points['b40'] else 'b'}"
    if year.ssb_read < points.rule(ADVICE).cutoff:
        tier += ", and closed by the prey rule"
    under = "current F" if year.interim else "the ABC"
    return {
        ADVICE: tier,
        "ofl": f"at F {year.decisions['ofl'].f.item():.3g} in {tier}",
        "abc": f"at F {year.decisions[ADVICE].f.item():.3g} in {tier}",
        "ssb": f"under {'the catch as given' if year.given else under}",
    }


def remark(points: Points, out: Findings) -> None:
    """The Council's biomass points are of females."""
    if points.data.given & {"males", "female_fraction"}:
        return
    doubt = "its SSBs may count both sexes, and so be twice the Council's, which are of females"
    if points.data.assessment.program == "Stock Synthesis":
        out.warn(f"The model has one sex, so {doubt}. Catches and ratios are not affected.")
    else:
        out.assume("sexes", f"the stock has neither males nor female_fraction, so {doubt}")


def why_apart(points: Points, names: Sequence[str]) -> Iterator[str]:
    if set(names) - {"f_spr35", "f_spr40"}:
        keys = "`life_history.mean_recruitment` or `management.recruit_years`"
        yield f"our SSBs are at mean recruitment ({keys}), and its may be at a curve's r0"


FRAMEWORK = Framework(
    "npfmc",
    "the North Pacific council",
    Zones(("overfished", "tier 3b", "tier 3a"), ("msst", "b40")),
    Zones(("above FOFL", "above the greatest FABC", "within FABC"), ("f_spr35", "f_spr40")),
    kobe=("b35", "f_spr35"),
    needs=["f_spr40", "b40"],
    order=[("msst", "b35", "b40", "b100"), ("f_spr40", "f_spr35")],
    options=["f_spr40", "f_spr35", "b40", "b35"],
    usual_recruits="mean",
    future_recruits="inverse-gaussian",
    f_zones_bend=True,
    limits={"ofl": "ofl", "abc": ADVICE},
    limit_years=limit_years,
    advice_keys=["prey_rule"],
    explain=explain,
    remark=remark,
    why_apart=why_apart,
)
point, rule = FRAMEWORK.point, FRAMEWORK.rule


def _tier_3(points: Points, f: float) -> HarvestRule:
    return HarvestRule(f, points["b40"], _ALPHA * points["b40"], reads="spawning")


@rule("OFL", line="FOFL")
def ofl(points: Points) -> HarvestRule:
    return _tier_3(points, points["f_spr35"])


@rule("Greatest ABC", line="Greatest FABC")
def advice(points: Points) -> HarvestRule:
    cutoff = _PREY * points["b100"] if points.keys.prey_rule else 0.0
    if cutoff:
        points.out.assume("prey_rule", f"no catch below an SSB of {amount(cutoff)}, 20% of B100%")
    return replace(_tier_3(points, points["f_spr40"]), cutoff=cutoff)


@point("F35%", F, "FOFL in tier 3a")
def f_spr35(points: Points) -> ReferencePoint:
    return f_at_spr(points, 35)


@point("F40%", F, "the greatest FABC in tier 3a")
def f_spr40(points: Points) -> ReferencePoint:
    return f_at_spr(points, 40)


@point("B100%", SSB, "SSB with no fishing, at mean recruitment")
def b100(points: Points) -> ReferencePoint:
    recruits, words = mean_recruits(points)
    unfished = float(per_recruit.spr(points.once(schedule), 0.0))
    return ReferencePoint(unfished * recruits, f"SPR(0) x {words}")


@point("B40%", SSB, "SSB below which the tier is 3b, and F is cut")
def b40(points: Points) -> ReferencePoint:
    return points.found("b100").times(0.4, "0.4 x B100%")


@point("B35%", SSB, "the proxy of Bmsy")
def b35(points: Points) -> ReferencePoint:
    return points.found("b100").times(0.35, "0.35 x B100%")


@point("MSST", SSB, "SSB below which the stock is overfished")
def msst(points: Points) -> ReferencePoint:
    return points.found("b35").times(0.5, "0.5 x B35%")
