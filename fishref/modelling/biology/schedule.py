"""Taking the per-recruit schedule and unfished SPR from a stock."""

from dataclasses import dataclass

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.per_recruit import Schedule
from fishref.errors import InputError
from fishref.modelling.biology.vectors import record_vectors, record_yield
from fishref.modelling.fishing import highest_f
from fishref.options.checks import Usual
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.observed_f import ObservedF
from fishref.stock.model import StockData

_APART = 0.1


def yield_of(data: StockData, asked: str) -> str:
    """`catch` or `landings`: as the option has it, or by default as the assessment does."""
    return (data.assessment.yield_ or "catch") if isinstance(asked, Usual) else asked


def use_schedule(
    data: StockData, out: Findings, purpose: str, catch: str | None = None
) -> Schedule:
    """The averaged per-recruit schedule, with the yield of `catch` or `landings` if asked."""
    data.require(data.biology.lacks(catch=catch), purpose)
    schedule = data.biology.schedule(catch, remarks=out.remarks)
    record_vectors(data, out)
    out.assume("f_scale", data.biology.f_scale)
    if (highest := highest_f(data)) is not None and not data.life.semelparous:
        out.observed_f = ObservedF(highest)
    fished = np.flatnonzero(schedule.selectivity > 0)
    if holes := set(range(fished[0], fished[-1])) - set(fished.tolist()):
        ages = spans(data.biology.ages[sorted(holes)])
        out.warn(
            f"Age {ages} is not fished at all, though younger and older ages are. Check the table."
        )
    if catch:
        record_yield(data.biology, out, catch)
        if not (schedule.yield_weight * schedule.selectivity > 0).any():
            cause = f"no fished age has any weight in the {catch}"
            raise InputError(data.place, cause, "Check the weights and the selectivity")
    return schedule


def salmon_schedule(out: Findings) -> Schedule:
    """Adult returns, of which a share e^-F escape to spawn and the rest are caught."""
    out.assume("f_scale", "F is -ln of the share of adult returns that escape to spawn")
    zero, one = np.zeros(1), np.ones(1)
    return Schedule(zero, one, one, one, zero, one, plus_group=False)


@dataclass(frozen=True, eq=False)
class Unfished:
    """SPR(0) per recruit, and the factor that puts recruits x SPR in the unit of SSB."""

    spr: float
    factor: float

    @property
    def ssb_per_recruit(self) -> float:
        return self.spr * self.factor


def lacks_unfished(data: StockData) -> list[str]:
    life, missing = data.life, data.biology.lacks(fishing=False)
    if life.unfished_spr is not None:
        return []
    if life.semelparous:
        mixed = data.units.spawners_per_return is None
        key = "life_history.unfished_spr (spawners are weighed, but returns counted)"
        return [key] if mixed else []
    others = ", ".join(missing) + _salmon_hint(data)
    return [f"life_history.unfished_spr (or {others})"] if missing else []


def _salmon_hint(data: StockData) -> str:
    return ", or for salmon only life_history.semelparous" if not data.biology.tables else ""


def use_unfished(data: StockData, out: Findings, purpose: str) -> Unfished:
    data.require(lacks_unfished(data), purpose)
    stated, units = data.life.unfished_spr, data.units
    if stated is None and data.life.semelparous:
        out.assume("unfished_spr", "1, since recruits are adult returns that spawn once")
        if data.biology.tables:
            out.assume("unused", "at_age, since the stock is semelparous")
        return Unfished(1.0, units.spawners_per_return or 1.0)
    record_units(data, out)
    if data.biology.lacks(fishing=False):
        assert stated is not None
        return Unfished(stated, units.to_biomass)
    implied = float(per_recruit.spr(data.biology.unfished(remarks=out.remarks), 0.0))
    record_vectors(data, out)
    if stated is not None:
        out.assume("unfished_spr", f"{stated:g} as stated, where the tables give {implied:.4g}")
        if abs(implied / stated - 1) > _APART:
            out.warn(
                f"`life_history.unfished_spr` is {stated:g}, but the tables at age give "
                f"{implied:.4g} per recruit. The stated one is used, which makes each SSB from it "
                f"{stated / implied:.2g} times theirs. Check its unit, and which sexes it counts."
            )
    return Unfished(stated or implied, units.to_biomass)


def lacks_yield(data: StockData, catch: str) -> list[str]:
    """The keys to add before a stock-recruit curve can be turned into yield."""
    own = lacks_unfished(data) if data.life.semelparous else data.biology.lacks(catch=catch)
    if own and not data.life.semelparous:
        own[-1] += _salmon_hint(data)
    return ([] if data.stated_curve else data.lacks_series()) + own


def use_stock_schedule(
    data: StockData, out: Findings, purpose: str, catch: str | None = None
) -> Schedule:
    """The schedule whose sums, times recruits, are in the stock's units of SSB and of catch."""
    if data.life.semelparous:
        factor = use_unfished(data, out, purpose).ssb_per_recruit
        return salmon_schedule(out).scaled(factor, 1.0)
    schedule = use_schedule(data, out, purpose, catch)
    unfished = use_unfished(data, out, purpose).ssb_per_recruit
    return schedule.scaled(unfished / float(per_recruit.spr(schedule, 0.0)), data.units.to_catch)


def record_units(data: StockData, out: Findings) -> None:
    units = data.units
    if units.converts:
        product = f"{units.numbers} x {units.weight} = {units.to_biomass:g} {units.biomass}"
        out.assume("units", product)
    else:
        out.assume("units", "not converted: recruits x weight is taken to be in the unit of SSB")
