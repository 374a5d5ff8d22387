"""Taking data from a stock for an analysis, and recording what was assumed in doing so."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishref.analyses.findings import Findings
from fishref.analyses.options import LEVEL
from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, median
from fishref.engine.bootstrap import sample_then_draws
from fishref.engine.per_recruit import Schedule
from fishref.errors import InputError
from fishref.stock.model import Stock, StockData, data_of
from fishref.stock.remarks import spans
from fishref.stock.series import RELIABLE_PAIRS, Pairs, Series

# The greatest of the 177 slopes in Table 1 of Myers, Mertz and Fowlow (1995) is 115.
_IMPLAUSIBLE_SLOPE = 300
_FEWEST_BLOCKS = 4


def begin(command: str, stock: Stock, level: float = LEVEL) -> tuple[StockData, Findings]:
    data = data_of(stock)
    return data, Findings(command, stock.id, data.units, data.remarks, level)


def record_pairing(series: Series, out: Findings) -> None:
    out.assume("lag", series.lag)
    out.assume("pairing", series.pairing)


def use_pairs(data: StockData, out: Findings, purpose: str, *, logs: bool = True) -> Pairs:
    series = data.require_series(purpose)
    pairs = series.pairs(logs=logs)
    record_pairing(series, out)
    out.assume("spawning_years", f"{spans(pairs.years)} ({len(pairs)} pairs)")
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
    out.sketch |= {"pairs": pairs, "excluded": series.select(series.complete & series.excluded)}
    return pairs


def require_contrast(data: StockData, pairs: Pairs) -> None:
    if np.ptp(pairs.ssb) <= 1e-12 * pairs.ssb.max():
        cause = f"SSB is {pairs.ssb[0]:g} in every year, so no curve can be fitted"
        raise InputError(data.place, cause, "Check that the right column is read as ssb")


@dataclass(frozen=True)
class Resampling:
    draws: int
    seed: int
    block: int = 1

    @staticmethod
    def longest_block(pairs: Pairs) -> int:
        return max(len(pairs) // _FEWEST_BLOCKS, 1)

    def batches(self, pairs: Pairs) -> Iterator[FloatArray]:
        """Weights for the sample itself, and then for its bootstrap draws."""
        return sample_then_draws(len(pairs), self.draws, self.seed, self.block)

    def record(self, data: StockData, out: Findings, pairs: Pairs, unit: str = "pairs") -> None:
        if self.draws and self.block > (longest := self.longest_block(pairs)):
            cause = f"{len(pairs)} pairs are too few for blocks of {self.block}"
            raise InputError(data.place, cause, f"Use --block {longest} or less")
        if self.draws:
            unit += f" in runs of {self.block}" * (self.block > 1)
            method = f"{100 * out.level:g}% percentiles of {self.draws} bootstrap draws of {unit}"
            out.assume("intervals", f"{method}, seed {self.seed}")
        if 0 < self.draws * (1 - out.level) < 4:
            out.warn(f"{self.draws} bootstrap draws are too few to place the ends of an interval.")


def record_ages(data: StockData, out: Findings) -> None:
    plus = "+" if data.biology.plus_group else ", no plus group"
    out.assume("ages", f"{spans(data.biology.ages)}{plus}")


def record_tables(data: StockData, out: Findings) -> None:
    biology = data.biology
    record_ages(data, out)
    if biology.window is not None:
        out.assume("average_years", spans(biology.window))
    shares = [biology.mean(f"{rate}_before_spawning") for rate in "mf"]
    m, f = (f"{s.min():.3g}" + (f" to {s.max():.3g}" if np.ptp(s) > 1e-9 else "") for s in shares)
    out.assume("spawning_time", f"after {m} of the year's M and {f} of its F")
    if biology.female_fraction != 1:
        out.assume("female_fraction", biology.female_fraction)
    # Young fish may die far faster, and it is the old ones that a short table cuts off.
    mortality = median(biology.mean("natural_mortality"))
    if not biology.plus_group and len(biology.ages) * mortality < 3 - 1e-9:
        out.warn(
            f"There is no plus group and only {len(biology.ages)} ages, fewer than 3/M. "
            "Fish that outlive them are not counted, so unfished SPR is too low."
        )


def use_schedule(
    data: StockData, out: Findings, purpose: str, catch: str | None = None
) -> Schedule:
    """The averaged per-recruit schedule, with the yield of `catch` or `landings` if asked."""
    data.require(data.biology.lacks(catch=catch), purpose)
    schedule = data.biology.schedule(catch, remarks=out.remarks)
    record_tables(data, out)
    out.assume("f_scale", data.biology.f_scale)
    fished = np.flatnonzero(schedule.selectivity > 0)
    if holes := set(range(fished[0], fished[-1])) - set(fished.tolist()):
        ages = spans(data.biology.ages[sorted(holes)])
        out.warn(
            f"Age {ages} is not fished at all, though younger and older ages are. Check the table."
        )
    if catch:
        out.assume("yield", catch)
        if not (schedule.yield_weight * schedule.selectivity > 0).any():
            cause = f"no fished age has any weight in the {catch}"
            raise InputError(data.place, cause, "Check the weights and the selectivity")
    return schedule


def salmon_schedule(out: Findings) -> Schedule:
    """Adult returns, of which a share e^-F escape to spawn and the rest are caught."""
    out.assume("f_scale", "F is -ln of the share of adult returns that escape to spawn")
    zero, one = np.zeros(1), np.ones(1)
    return Schedule(zero, one, one, one, zero, one, plus_group=False)


@dataclass(frozen=True)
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
        return ["life_history.unfished_spr (spawners are weighed, but returns counted)"] * mixed
    return (
        [f"life_history.unfished_spr (or {', '.join(missing)}{_salmon_hint(data)})"]
        if missing
        else []
    )


def _salmon_hint(data: StockData) -> str:
    return ", or for salmon only life_history.semelparous" * (not data.biology.tables)


def use_unfished(data: StockData, out: Findings, purpose: str) -> Unfished:
    data.require(lacks_unfished(data), purpose)
    stated, units = data.life.unfished_spr, data.units
    if stated is None and data.life.semelparous:
        out.assume("unfished_spr", "1, since recruits are adult returns that spawn once")
        return Unfished(1.0, units.spawners_per_return or 1.0)
    record_units(data, out)
    if data.biology.lacks(fishing=False):
        assert stated is not None
        return Unfished(stated, units.to_biomass)
    implied = float(per_recruit.spr(data.biology.unfished(remarks=out.remarks), 0.0))
    record_tables(data, out)
    if stated is not None:
        out.assume("unfished_spr", f"{stated:g} as stated, where the tables give {implied:.4g}")
    return Unfished(stated or implied, units.to_biomass)


def lacks_yield(data: StockData, catch: str) -> list[str]:
    """The keys to add before a stock-recruit curve can be turned into yield."""
    own = lacks_unfished(data) if data.life.semelparous else data.biology.lacks(catch=catch)
    if own and not data.life.semelparous:
        own[-1] += _salmon_hint(data)
    return data.lacks_series() + own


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


def check_slope(out: Findings, slope: float, basis: str) -> None:
    """Warn of a standardised slope that points to a mistake in the units."""
    if slope <= 1:
        out.warn(
            f"The {basis} slope is {slope:.3g} spawners per spawner, so the stock cannot replace "
            "itself even unfished. If that is implausible, check `units`."
        )
    elif _IMPLAUSIBLE_SLOPE < slope < np.inf:
        out.warn(
            f"The {basis} slope is {slope:,.0f} spawners per spawner, which is implausible. "
            "Check `units`: recruits x weight must give the unit of SSB."
        )
