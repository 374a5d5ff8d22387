"""Draws of one year's SSB and F, and of the per-recruit schedule that follows from its F at age."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from fishref.engine.arrays import FloatArray, median, ratio
from fishref.engine.per_recruit import Schedule, output_per_fish
from fishref.modelling.uncertainty import drawn_names, drawn_values, record_left_out
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.stock.biology import Biology
from fishref.stock.model import StockData
from fishref.stock.uncertainty import Errors

_APART = 0.1
_DRAWS_AT_ONCE = 250


@dataclass(frozen=True, eq=False)
class YearDraws:
    """None stands for what has no stated error. Each array's first axis is the draws."""

    ssb: FloatArray | None = None
    f: FloatArray | None = None
    unfished: FloatArray | None = None  # as a factor on its estimate
    pattern: FloatArray | None = None  # factors on F, by age
    related: bool = True  # whether it is known how SSB and F go together


def count_of(errors: Errors, asked: int) -> int:
    """Rows of draws serve once each."""
    return asked if errors.draws is None or not asked else len(errors.draws)


def draw_year(
    data: StockData, errors: Errors, year: int, own: Mapping[str, float], count: int, seed: int
) -> YearDraws:
    """`own` has the estimates of `ssb`, `f` and `ssb_unfished`. One that is NaN is not drawn."""
    if errors.at_age:
        return _at_age(data, errors, year, own, count, seed)
    wanted = [name for name in errors.names if np.isfinite(own[name])]
    estimates = {name: own[name] if name in wanted else 1.0 for name in errors.names}
    every = drawn_values(data, errors, estimates, count, seed)
    drawn = {name: every[name] for name in wanted}
    unfished = drawn["ssb_unfished"] / own["ssb_unfished"] if "ssb_unfished" in drawn else None
    related = not {"ssb", "f"} <= drawn.keys() or errors.relates("ssb", "f")
    return YearDraws(drawn.get("ssb"), drawn.get("f"), unfished, related=related)


def _at_age(
    data: StockData, errors: Errors, year: int, own: Mapping[str, float], count: int, seed: int
) -> YearDraws:
    biology, years = data.biology, np.array([year])
    numbers = fishing = np.full(len(biology.ages), np.nan)
    if "numbers" in biology:
        numbers = biology.tables["numbers"].rows(years)[0]
    if "fishing_mortality" in biology:
        fishing = biology.tables["fishing_mortality"].rows(years)[0]
    elif not biology.lacks():
        fishing = own["f"] * biology.schedule().selectivity
    names = [f"{kind}{age}" for kind in "nf" for age in biology.ages.tolist()]
    estimates = dict(zip(names, [*numbers, *fishing], strict=True))
    drawn = drawn_values(data, errors, estimates, count, seed)
    if errors.estimates is not None:
        given = zip(errors.names, errors.estimates, strict=True)
        estimates |= {name: value for name, value in given if not np.isnan(value)}
    columns = [drawn.get(name, np.full(count, estimates[name])) for name in names]
    drawn_numbers, drawn_fishing = np.hsplit(np.column_stack(columns), 2)
    kinds, ssb, f, pattern = {name[0] for name in errors.names}, None, None, None
    if "n" in kinds and not biology.lacks(fishing=False):
        ssb = _ssb(biology, year, drawn_numbers, drawn_fishing) * data.units.to_biomass
        in_tables = _ssb(biology, year, numbers, fishing) * data.units.to_biomass
        if errors.draws is None and in_tables > 0:  # so that errors centre on the series' SSB
            ssb = ssb * own["ssb"] / in_tables
    if "f" in kinds:
        level = biology.f_level(np.nan_to_num(fishing))
        f = biology.f_level(np.nan_to_num(drawn_fishing)) * (own["f"] / level if level else 1.0)
        factors = ratio(drawn_fishing, np.array([*estimates.values()])[len(numbers) :])
        if "selectivity" not in biology:
            pattern = np.where(np.isfinite(factors), factors, 1.0)
    pairs = ((n, f) for n in errors.names if n[0] == "n" for f in errors.names if f[0] == "f")
    related = len(kinds) < 2 or any(errors.relates(*pair) for pair in pairs)
    return YearDraws(_if_known(ssb), _if_known(f), None, pattern, related)


def _if_known(draws: FloatArray | None) -> FloatArray | None:
    return draws if draws is not None and np.isfinite(draws).all() else None


def _ssb(biology: Biology, year: int, numbers: FloatArray, fishing: FloatArray) -> FloatArray:
    """In numbers x weight, with the year's own biology, or the averages where that is blank."""
    own, usual = biology.unfished(np.array([year]))[0], biology.unfished()
    fish = own.each(lambda name, values: np.where(np.isnan(values), getattr(usual, name), values))
    per_fish = output_per_fish(fish, np.where(fish.f_before_spawning == 0, 0.0, fishing))
    per_fish = per_fish / biology.female_fraction
    return np.asarray(np.where(per_fish == 0, 0.0, numbers * per_fish).sum(axis=-1))


def drawn_schedules(biology: Biology, schedule: Schedule, pattern: FloatArray) -> Schedule:
    """A schedule for each draw of the factors on F at age, with F on its usual scale."""
    levels = biology.f_level(schedule.selectivity * pattern)
    factors = pattern * ratio(biology.f_level(schedule.selectivity), levels)[:, None]
    return schedule.each(
        lambda name, values: (
            values * factors if name == "selectivity" else np.broadcast_to(values, factors.shape)
        )
    )


def for_each_draw(schedules: Schedule, find: Callable[[Schedule], FloatArray]) -> FloatArray:
    """What `find` gives, with the draws on its last axis. A few at a time spare the memory."""
    starts = range(0, len(schedules.selectivity), _DRAWS_AT_ONCE)
    return np.concatenate([find(schedules[i : i + _DRAWS_AT_ONCE]) for i in starts], axis=-1)


def check_median(out: Findings, label: str, value: float, draws: FloatArray) -> None:
    middle = median(draws)
    if abs(middle - value) > _APART * value:
        out.warn(
            f"The median of the draws of {label} is {amount(middle)}, and the estimate is "
            f"{amount(value)}. The value is the estimate, but intervals and probabilities follow "
            "the draws. Check that both come from one run, in one unit."
        )


def with_f_of(draws: YearDraws, other: YearDraws) -> YearDraws:
    """The SSB of one year with the F of another, whose errors are not known together."""
    return replace(draws, f=other.f, pattern=other.pattern, related=False)


def record_drawn(out: Findings, errors: Errors, year: int, count: int, seed: int) -> None:
    how = f"the {count:,} rows" if errors.draws is not None else f"{count:,} draws, seed {seed},"
    out.assume("drawn", f"{drawn_names(errors)} in {year}: {how} from {errors.source}")
    record_left_out(out)


def record_not_drawn(data: StockData, out: Findings, year: int | None, count: int) -> None:
    """Say why a stock's `uncertainty` gives no intervals."""
    if not count:
        out.assume("unused", "uncertainty, since --bootstrap is 0")
        return
    years = ", ".join(map(str, data.uncertainty.by_year)) or "the last year"
    wanted = "the stock has no current year" if year is None else f"the current year is {year}"
    out.warn(f"Not used: `uncertainty`. Its errors are of {years}, and {wanted}.")
