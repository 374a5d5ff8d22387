"""The numbers at age that a forecast starts from, and the recruits that follow."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, ratio
from fishref.engine.per_recruit import Schedule
from fishref.engine.population import Future, Population, steady
from fishref.errors import InputError
from fishref.modelling.biology.schedule import record_units, use_schedule
from fishref.modelling.fishing import f_history
from fishref.modelling.forecasting.recruits import AssumedRecruits, use_recruits
from fishref.modelling.forecasting.vectors import Vectors, use_vectors
from fishref.modelling.recruitment.future_recruits import recruitment_delay
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.biology import Biology
from fishref.stock.model import StockData

_JUMP = 0.1
_RATES = ("natural_mortality", "fishing_mortality")


def lacks_start(data: StockData) -> list[str]:
    missing = data.biology.lacks(catch="catch")
    return missing + ([] if "numbers" in data.biology else ["at_age.numbers"])


def first_year(data: StockData) -> tuple[int, str]:
    """The first year projected, and why."""
    keys, biology = data.forecast, data.biology
    if keys.year is not None:
        return keys.year, "as given"
    counted, fished = biology.shared_years("numbers"), max(f_history(data), default=None)
    if fished is not None:
        last = fished if counted is None else min(fished, int(counted[-1]))
        return last + 1, "by default the year after the last that was assessed"
    if counted is not None:
        return int(counted[-1]), "by default the last year of the numbers at age"
    named = [*keys.catch, *keys.f, *([keys.advice_year - 1] if keys.advice_year else [])]
    if named:
        return min(named), "by default the first year that `forecast` implies"
    return 1, "since nothing dates the numbers; `forecast.year` can"


class Start(NamedTuple):
    population: Population  # as the first year begins
    vectors: Vectors
    recruits: AssumedRecruits
    assumed: BoolArray  # the ages, end to end, whose numbers are assumed and not estimated
    parents: dict[int, float]  # the SSB that spawned each of those year classes


def use_start(data: StockData, out: Findings, usual: str = "") -> Population:
    start = prepare_start(data, out, usual)
    out.assume("recruits", start.recruits.in_words)
    return start.population


def prepare_start(data: StockData, out: Findings, usual: str = "") -> Start:
    """`usual` is the default of `forecast.recruits`. The caller records the recruits it takes."""
    data.require(lacks_start(data), "a forecast")
    biology, (year, why) = data.biology, first_year(data)
    use_schedule(data, out, "a forecast")
    record_units(data, out)
    vectors, ages, delay = use_vectors(data, out, year), len(biology.ages), recruitment_delay(data)
    schedule = vectors.schedule_in(year)
    out.assume("first_year", f"{year}, {why}")
    numbers, source = _numbers(data, year, schedule)
    youngest = np.arange(len(numbers)) % ages == 0
    assumed = youngest & ~(numbers > 0)  # a last row often has 0 for them
    stayed = np.repeat(_stayed(data, year, schedule), ages)
    numbers = np.where(assumed, stayed, numbers)
    spawners = earlier_ssb(data, year, max(delay, 1))
    older = Population(year, schedule, numbers[None, None], ages, Future(steady(np.nan)), spawners)
    estimate, unfished = np.nan if assumed[0] else numbers[0], older.ssb(0.0).item()
    recruits = use_recruits(data, out, usual, year, estimate, unfished)
    out.assume("numbers", source + (", with recruits as in later years" if assumed.any() else ""))
    if year in (*recruits.named, *recruits.replaced):
        assumed = youngest.copy()
    parents = {year: spawners[0] if delay else unfished}
    if assumed.any():
        numbers = np.where(assumed, stayed + recruits(year, parents[year]), numbers)
    for born in [each for each in (*recruits.named, *recruits.replaced) if each < year]:
        parents[born] = earlier_ssb(data, born + 1 - delay, 1)[0]
        left = _carried(data, born, year)
        numbers[year - born :: ages] = recruits(born, parents[born]) * left
        assumed[year - born :: ages] = True
    if data.forecast.biology == "average":
        _check_averages(biology, out, numbers[:ages])
    future, young = Future(recruits, delay, vectors.schedule_in), numbers[0] - stayed[0]
    population = replace(older, numbers=numbers[None, None], future=future, recruits=young)
    return Start(population, vectors, recruits, assumed, parents)


def earlier_ssb(data: StockData, year: int, count: int) -> tuple[float, ...]:
    """The series' SSB in so many years before this one; NaN where it has none."""
    assessed = data.columns["ssb"].values if "ssb" in data.columns else {}
    values = (assessed.get(each, 0.0) for each in range(year - count, year))
    return tuple(ssb if ssb > 0 else np.nan for ssb in values)


def _carried(data: StockData, recruited: int, first: int) -> FloatArray:
    """For each sex, the share of a year's recruits that is left when the first year begins."""
    biology, years = data.biology, np.arange(recruited, first)
    key = (
        "forecast.recruits"
        if isinstance(data.forecast.recruits, dict)
        else "forecast.replace_recruits"
    )
    fix = f"Leave {recruited} out of `{key}`"
    if len(years) >= len(biology.ages) - 1:
        cause = f"the recruits of {recruited} would have reached the last age by {first}"
        raise data.error(key, cause, fix)
    shares = np.array([np.nan])
    if "fishing_mortality" in biology and biology.tables["numbers"].years is not None:
        shares = np.array(
            [
                np.exp(-sum(np.trace(sex.tables[rate].rows(years)) for rate in _RATES))
                for sex in filter(None, (biology, biology.males))
            ]
        )
    if np.isnan(shares).any():
        cause = (
            f"the recruits of {recruited} cannot be carried to {first} without numbers, M and "
            f"fishing_mortality by year, for {spans(years)}"
        )
        raise data.error(key, cause, f"Add those tables. {fix}, if there are none")
    return shares


def _check_averages(biology: Biology, out: Findings, numbers: FloatArray) -> None:
    """Where weights or maturity have a trend, their average makes SSB jump in the first year."""
    if biology.window is None:
        return
    last, usual = biology.unfished(biology.window[-1:])[0], biology.unfished()
    change = ratio(numbers @ usual.spawning_output, numbers @ last.spawning_output) - 1
    if _JUMP < abs(change) < np.inf and biology.benchmarks:
        out.warn(
            f"The weights and maturity of the assessment's benchmarks give {abs(change):.0%} "
            f"{'more' if change > 0 else 'less'} SSB than those of {biology.window[-1]} would. For "
            "recent ones, set `average_years`."
        )
    elif _JUMP < abs(change) < np.inf:
        out.warn(
            f"The mean weights and maturity of {spans(biology.window)} give {abs(change):.0%} "
            f"{'more' if change > 0 else 'less'} SSB than those of {biology.window[-1]} would. If "
            "they have a trend, shorten `average_years`."
        )


def numbers_in(biology: Biology, year: int) -> FloatArray:
    """Each sex's numbers over its share of the recruits, end to end."""
    years, share = np.array([year]), biology.female_fraction
    females = biology.tables["numbers"].rows(years)
    males = [biology.male_numbers(females, years) / (1 - share)] if biology.males else []
    return np.asarray(np.hstack([females / share, *males])[0])


def _numbers(data: StockData, year: int, average: Schedule) -> tuple[FloatArray, str]:
    """With NaN for recruits that are not known."""
    biology, table = data.biology, data.biology.tables["numbers"]
    numbers, ages = numbers_in(biology, year), len(biology.ages)
    source = "as given" if table.years is None else f"those of {year}"
    older = np.arange(len(numbers)) % ages > 0
    if table.years is not None and np.isnan(numbers[older]).any():
        blank = "" if np.isnan(numbers).all() else f"{source}, or where blank "
        numbers = np.where(np.isnan(numbers), _survivors(data, year - 1, average), numbers)
        source = f"{blank}the survivors of {year - 1}"
    if (blank_ages := np.isnan(numbers) & older).any():
        raise _no_numbers(data, year, np.flatnonzero(blank_ages) % ages)
    if not np.nansum(numbers) + _stayed(data, year, average).sum() > 0:
        cause = f"the numbers at age are all 0 in {year}"
        raise InputError(table.place, cause, "Correct them, or choose another `forecast.year`")
    return numbers, source


def _stayed(data: StockData, year: int, average: Schedule) -> FloatArray:
    """For each sex, last year's fish still in the first age: none, unless that is a plus group."""
    biology = data.biology
    if len(biology.ages) > 1 or biology.tables["numbers"].years is None:
        return np.zeros(len(average.selectivity) // len(biology.ages))
    return np.nan_to_num(_survivors(data, year - 1, average, recruits=0.0))


def _survivors(
    data: StockData, year: int, average: Schedule, recruits: float = np.nan
) -> FloatArray:
    """Under that year's own M and F at age, or else the averages and its level of F."""
    biology, years = data.biology, np.array([year])
    f = f_history(data).get(year, np.nan)
    rates = {"natural_mortality": average.natural_mortality, "selectivity": f * average.selectivity}
    for name, key in zip(rates, _RATES, strict=True):
        if key in biology:
            sexes = filter(None, (biology, biology.males))
            own = np.hstack([sex.tables[key].rows(years)[0] for sex in sexes])
            rates[name] = np.where(np.isnan(own), rates[name], own)
    schedule = average.each(lambda name, values: rates.get(name, values))
    numbers, unknown = numbers_in(biology, year)[None, None], Future(steady(recruits))
    population = Population(year, schedule, numbers, len(biology.ages), unknown)
    return population.after(1.0).numbers.ravel()


def _no_numbers(data: StockData, year: int, columns: FloatArray) -> InputError:
    table, ages = data.biology.tables["numbers"], data.biology.ages
    if table.years is None or year in table.years or year - 1 in table.years:
        cause = f"numbers are missing at age {spans(ages[columns])} in {year}"
        before = "" if table.years is None else f", or give the numbers and F of {year - 1}"
        return InputError(table.place, cause, f"Fill them in{before}")
    cause = f"there are no numbers at age for {year} or the year before, only {spans(table.years)}"
    fix = f"Set `forecast.year: {table.years[-1]}`, and `forecast.advice_year` to the year wanted"
    return data.error("forecast.year", cause, fix)
