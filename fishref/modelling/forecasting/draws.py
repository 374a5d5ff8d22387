"""The start of a forecast as many draws, from the assessment's own errors."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, median, ratio
from fishref.engine.per_recruit import Schedule
from fishref.engine.population import Future, Population, Recruits
from fishref.engine.projection import at_f, project
from fishref.engine.sampling import normal_errors
from fishref.engine.scatter import Noise, Scatter
from fishref.errors import InputError
from fishref.modelling.fishing import constant_f, f_history
from fishref.modelling.forecasting.start import Start, earlier_ssb, numbers_in
from fishref.modelling.history import history_of
from fishref.modelling.uncertainty import drawn_names, drawn_values
from fishref.phrases import amount, listing, spans
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.uncertainty import Errors

_PROCESS_STREAM = 9
_FAR = 3  # fold, between the median of draws and their estimate
_MOST_CELLS = 10_000_000  # draws x ages, which keeps a forecast within 2 GB


class Sampling(NamedTuple):
    replicates: int
    seed: int


def check_size(sampling: Sampling, population: Population) -> None:
    if sampling.replicates * (ages := population.numbers.shape[-1]) > _MOST_CELLS:
        cause = f"that is too many for {ages} ages, since they would not fit in memory"
        fix = f"Ask for {_MOST_CELLS // ages:,} at most"
        raise InputError(f"--replicates {sampling.replicates}", cause, fix)


def drawn_start(
    data: StockData,
    out: Findings,
    start: Start,
    sampling: Sampling,
    recruits: Recruits,
    noisy: bool,
) -> Population:
    """The first year's stock in each draw. If `noisy`, F and survival vary as in a forecast.

    Otherwise only the numbers are drawn, and each draw is then fished for itself.
    """
    exact, (year, errors) = start.population, _errors(data, start.population.year)
    check_size(sampling, exact)
    names = [name for name in errors.names if name != "ssb_unfished"]
    if names != errors.names:
        out.assume("unused", "the error of unfished SSB, since the points are exact here")
    words = drawn_names(replace(errors, names=names)) if names else "nothing"
    drawn = f"{words} in {year}, from {errors.source}"
    out.assume("drawn", f"{drawn}; {sampling.replicates:,} draws, seed {sampling.seed}")
    scatter = _scatter(data, out, start, errors, sampling) if noisy else None
    future = Future(recruits, exact.future.delay, start.vectors.schedule_in, scatter)
    if errors.at_age:
        population = _from_ages(data, out, start, future, year, errors, sampling)
    else:
        population = _from_whole_stock(data, out, start, future, year, errors, sampling)
    # Assumed year classes have none of the assessment's error, unless it gives them values.
    assumed = np.flatnonzero(start.assumed[: exact.ages]).tolist()
    chosen = exact.year in (*start.recruits.named, *start.recruits.replaced)
    valued = errors.draws is not None or errors.estimates is not None
    if valued and not chosen and year == exact.year and f"n{data.biology.ages[0]}" in errors.names:
        assumed = [age for age in assumed if age > 0]
    return with_assumed(replace(population, future=future), start, assumed)


def _errors(data: StockData, first: int) -> tuple[int, Errors]:
    """The latest that are not after the first year."""
    if last := data.uncertainty.last:
        return min(max(f_history(data), default=first), first), last
    years = data.uncertainty.by_year
    if not (usable := [year for year in years if year <= first]):
        cause = f"the errors in `uncertainty` are of {spans(years)}, after the first year, {first}"
        raise data.error(
            "uncertainty", cause, f"Set `forecast.year: {min(years)}`, or correct their year"
        )
    return max(usable), years[max(usable)]


def _scatter(
    data: StockData, out: Findings, start: Start, errors: Errors, sampling: Sampling
) -> Scatter:
    process, biology = data.uncertainty.process, data.biology
    kinds = {name[0] for name in process.names} if process else set()
    stated = bool(biology.selectivity_years) or _has_later_selectivity(data, start.population.year)
    if stated or not data.forecast.f_noise:
        kinds -= {"f"}
    drawn_f = errors.at_age and any(name[0] == "f" for name in errors.names)
    own_pattern = (drawn_f or "f" in kinds) and not stated
    if process:
        noisy = listing(word for kind, word in (("n", "survivors"), ("f", "F")) if kind in kinds)
        out.assume("process_noise", f"on {noisy or 'nothing'}, from {process.source}")
    if own_pattern and drawn_f:
        out.assume("selectivity", "each draw's own last F at age, and not the average")
    ages, sexes = len(biology.ages), start.population.numbers.shape[-1] // len(biology.ages)
    scale = biology.f_level(start.population.schedule.selectivity[:ages])

    @lru_cache(maxsize=4)
    def factors(year: int) -> dict[str, FloatArray]:
        assert process is not None
        assert process.covariance is not None
        random = np.random.default_rng([sampling.seed, _PROCESS_STREAM, abs(year)])
        drawn = np.exp(normal_errors(process.covariance, sampling.replicates, random))
        named, ones = dict(zip(process.names, drawn.T, strict=True)), np.ones(ages)
        return {kind: np.tile(_at_age(data, named, kind, ones), sexes) for kind in "nf"}

    def noise(kind: str) -> Noise:
        return lambda year: factors(year)[kind] if kind in kinds else 1.0

    def level(at_age: FloatArray) -> FloatArray:
        return np.asarray(biology.f_level(at_age[..., :ages]) / scale)

    return Scatter(noise("n"), noise("f"), level if own_pattern else None)


def _has_later_selectivity(data: StockData, first: int) -> bool:
    """Whether `forecast.biology: by-year` gives the years of the forecast their own."""
    sexes = filter(None, (data.biology, data.biology.males))
    years = [sex.tables["selectivity"].years for sex in sexes if "selectivity" in sex]
    later = any(own is not None and own[-1] >= first for own in years)
    return later and data.forecast.biology == "by-year"


def _at_age(
    data: StockData, drawn: dict[str, FloatArray], kind: str, exact: FloatArray
) -> FloatArray:
    """Draws by ages. What is not named is exact."""
    count, ages = len(next(iter(drawn.values()))), data.biology.ages.tolist()
    columns = [drawn.get(f"{kind}{age}", exact[index]) for index, age in enumerate(ages)]
    return np.stack([np.broadcast_to(column, count) for column in columns], axis=-1)


def _estimates(data: StockData, start: Start, year: int, key: str) -> FloatArray:
    """A year's numbers, M or F at age, end to end, as a Population holds them. NaN if unknown."""
    biology, exact, years = data.biology, start.population, np.array([year])
    if key == "numbers":
        return exact.numbers[0, 0] if year == exact.year else numbers_in(biology, year)
    usual = exact.schedule.natural_mortality
    if key == "fishing_mortality":
        # In the first year only the pattern matters, since its aim sets the level.
        otherwise = 1.0 if year == exact.year else constant_f(data) or np.nan
        usual = exact.schedule.selectivity * f_history(data).get(year, otherwise)
    if key not in biology:
        return usual
    own = np.hstack(
        [sex.tables[key].rows(years)[0] for sex in filter(None, (biology, biology.males))]
    )
    return np.where(np.isnan(own), usual, own)


def _warn_of_scale(
    out: Findings, errors: Errors, drawn: dict[str, FloatArray], own: dict[str, float]
) -> None:
    """Draws, or their own estimates, may be in another unit than the stock's, or be logs."""
    folds = {name: median(drawn[name]) / own[name] for name in drawn if own.get(name, 0) > 0}
    if far := [name for name, fold in folds.items() if not 1 / _FAR < fold < _FAR]:
        out.warn(
            f"In {errors.source}, the median of {listing(far, most=4)} is over {_FAR}-fold from "
            f"the stock's own estimate: {far[0]} is {amount(median(drawn[far[0]]))}, against "
            f"{amount(own[far[0]])}. Check its units and year. The forecast starts from the draws."
        )


def _from_ages(
    data: StockData,
    out: Findings,
    start: Start,
    future: Future,
    year: int,
    errors: Errors,
    sampling: Sampling,
) -> Population:
    exact, biology = start.population, data.biology
    ages, share = exact.ages, biology.female_fraction
    own = {"n": _estimates(data, start, year, "numbers") * share}
    own["f"] = _estimates(data, start, year, "fishing_mortality")
    if year < exact.year and biology.tables["numbers"].years is None:
        own["n"] = own["n"] * np.nan  # since numbers with no years are those of the first
    named = {f"{k}{age}": own[k][i] for k in "nf" for i, age in enumerate(biology.ages.tolist())}
    drawn, both = drawn_values(data, errors, named, *sampling), {}
    # In the first year, F has only a pattern and the recruits may be assumed.
    comparable = [n for n in named if year < exact.year or n[0] == "n"][year == exact.year :]
    _warn_of_scale(out, errors, drawn, {name: named[name] for name in comparable})
    for kind, estimates in own.items():
        females = _at_age(data, drawn, kind, estimates)
        both[kind] = _with_males(females, estimates) if biology.males else females
        if np.isnan(both[kind]).any():
            what = "numbers" if kind == "n" else "F"
            cause = f"the errors are of {year}, for which the stock lacks {what} at some age"
            raise data.error("uncertainty", cause, "Correct their year, or add that row")
    numbers, fishing = both["n"][None] / share, both["f"][None]
    spawners = earlier_ssb(data, year, len(exact.spawners))
    young, levels = numbers[..., 0], biology.f_level(fishing[..., :ages])
    population = Population(year, exact.schedule, numbers, ages, future, spawners, young)
    if year == exact.year:
        return _fished_as(population, fishing, levels)

    def schedule_in(each: int) -> Schedule:
        if each >= exact.year:
            return start.vectors.schedule_in(each)
        natural = _estimates(data, start, each, "natural_mortality")
        return replace(exact.schedule, natural_mortality=natural)

    def recruits(each: int, parents: Floats) -> Floats:
        estimate = _estimates(data, start, each, "numbers")[0]
        known = estimate > 0 and not (each == exact.year and start.assumed[0])
        return estimate if known else future.recruits(each, parents)

    schedule = replace(schedule_in(year), selectivity=fishing)
    passing = replace(future, recruits=recruits, schedule_in=schedule_in)
    population = replace(population, schedule=schedule, future=passing, f_level=levels)
    between = [f_history(data).get(each, np.nan) for each in range(year + 1, exact.year)]
    if np.isnan(between).any():
        cause = f"the errors are of {year}, and the stock has no F to carry them to {exact.year} by"
        raise data.error("uncertainty", cause, "Give the errors of the last year")
    *_, reached = project(population, [at_f(f) for f in (1.0, *between, 0.0)])
    centred = map(_centred, reached.population.spawners, exact.spawners)
    return replace(reached.population, spawners=tuple(centred))


def _centred(drawn: Floats, assessed: Floats) -> Floats:
    """A past SSB's draws about the series' value, since they had the forecast's mean weights."""
    factor = ratio(assessed, median(drawn))
    return drawn * factor if np.isfinite(factor) else drawn


def _with_males(females: FloatArray, estimates: FloatArray) -> FloatArray:
    """Males stand to females as in the estimates, and are exact where only they have a value."""
    of_females, of_males = np.split(estimates, 2)
    males = females * np.nan_to_num(ratio(of_males, of_females), nan=1, posinf=1)
    return np.hstack([females, np.where((of_females == 0) & (of_males > 0), of_males, males)])


def _fished_as(population: Population, at_age: FloatArray, levels: Floats) -> Population:
    if (scatter := population.future.scatter) is None:
        return population
    schedule, relative = scatter.fishery(population.schedule, at_age, levels)
    return replace(population, schedule=schedule, f_level=relative)


def _from_whole_stock(
    data: StockData,
    out: Findings,
    start: Start,
    future: Future,
    year: int,
    errors: Errors,
    sampling: Sampling,
) -> Population:
    exact, history = start.population, history_of(data)
    own = {"ssb": history.ssb[history.years == year], "f": history.f[history.years == year]}
    known = {name: float(values[0]) for name, values in own.items() if (values > 0).any()}
    if year == exact.year:
        known.setdefault("ssb", exact.ssb(0.0).item())
    drawn = drawn_values(data, errors, dict.fromkeys(errors.names, 1.0) | known, *sampling)
    absolute = errors.draws is not None or errors.estimates is not None
    if "ssb" in drawn and "ssb" not in known and absolute:
        cause = f"the draws of SSB are of {year}, and the stock has no SSB of its own in that year"
        raise data.error("uncertainty", cause, "Correct their year")
    _warn_of_scale(out, errors, drawn, known)
    ones = np.ones((1, sampling.replicates))
    size, levels = (ones * drawn[k] / known.get(k, 1) if k in drawn else ones for k in ("ssb", "f"))
    population = replace(
        exact,
        numbers=exact.numbers * size[..., None],
        future=future,
        spawners=tuple(ssb * size for ssb in exact.spawners),
        recruits=exact.recruits * size,
    )
    return _fished_as(population, exact.schedule.selectivity * levels[..., None], levels)


def with_assumed(population: Population, start: Start, ages: Iterable[int]) -> Population:
    """The stock with the assumed year classes at these places drawn as recruits are."""
    exact, recruits = start.population, population.future.recruits
    numbers, young = population.numbers, population.recruits
    for age in ages:
        born = exact.year - age
        drawn = recruits(born, start.parents[born])
        usual = start.recruits(born, start.parents[born])
        factor = np.nan_to_num(ratio(drawn, usual), nan=1.0, posinf=1.0)[..., None]
        of_class = np.arange(numbers.shape[-1]) % exact.ages == age
        numbers = np.where(of_class, exact.numbers * factor, numbers)
        young = drawn if age == 0 else young
    return replace(population, numbers=numbers, recruits=young)
