"""What all strategies share: the start, the recruits, the years before the advice, the errors."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from fishref.analyses.project.named import Named
from fishref.engine.arrays import BoolArray, Floats
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.projection import Year
from fishref.engine.sampling import Wandering
from fishref.engine.strategy import Strategy, Terms, follow
from fishref.management.framework import SSB
from fishref.modelling.forecasting.draws import Sampling, check_size, drawn_start, with_assumed
from fishref.modelling.forecasting.future import FutureRecruits, future_recruits, model_of
from fishref.modelling.forecasting.interim import Forecast, through_interim
from fishref.modelling.forecasting.start import Start, prepare_start
from fishref.modelling.history import history_of
from fishref.modelling.uncertainty import record_left_out
from fishref.options.shared import STATED
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.results.point import Doubts, ReferencePoint
from fishref.stock.model import StockData

_F_STREAM, _SSB_STREAM = 11, 12


@dataclass(frozen=True, eq=False)
class Setting:
    forecast: Forecast
    terms: Terms
    replicates: int
    future: FutureRecruits
    doubts: Doubts

    def under(self, strategy: Strategy) -> Iterator[tuple[Year, BoolArray]]:
        """From the advice year on."""
        return follow(self.forecast.population, strategy, self.terms)


def set_up(named: Named, sampling: Sampling) -> Setting:
    data, out, framework = named.data, named.out, named.points and named.points.framework
    model = model_of(data, framework.future_recruits if framework else "lognormal")
    # The mean serves all other models, since it exists even where a year class has failed.
    usual = {STATED: "curve", "lognormal": framework.usual_recruits if framework else ""}
    # A stated curve is recorded by the model of recruits, which knows whether it has errors.
    aside = out.aside()
    start = prepare_start(
        _on_curve(data) if model == STATED else data, aside, usual.get(model, "mean")
    )
    out.adopt(aside, without=["stated"] * (model != "inverse-gaussian"))
    out.observed_f = aside.observed_f
    check_size(sampling, start.population)
    future = future_recruits(data, out, start, model, sampling, _breakpoint(named, model))
    out.assume("recruits", future.recruits.in_words)
    forecast = through_interim(data, out, _started(data, out, start, future, sampling))
    _say_unused(data, out, forecast.year, sampling)
    keys, year = data.projection, forecast.year
    terms = Terms(
        _error(out, "f", keys.f_cv, keys.f_phi, year, sampling, _F_STREAM),
        _error(out, "ssb", keys.ssb_cv, keys.ssb_phi, year, sampling, _SSB_STREAM),
        _last_catch(data, forecast),
        keys.f_cap,
    )
    doubts = {**future.doubts, **forecast.doubts}
    return Setting(forecast, terms, sampling.replicates, future, doubts)


def _on_curve(data: StockData) -> StockData:
    """So that the start needs no mean of chosen years, unless sigma is to come from those."""
    keys, stated = data.forecast, data.stated_curve
    if not (stated and stated.has_scale) or isinstance(keys.recruits, dict):
        return data
    has_sigma = "sigma" in stated.parameters or data.projection.recruits.sigma is not None
    if keys.recruits_from is not None and not has_sigma:
        return data
    return replace(data, forecast=keys.model_copy(update={"recruits": "curve"}))


def _breakpoint(named: Named, model: str) -> ReferencePoint | None:
    given, key = named.data.projection.recruits.breakpoint, "projection.recruits.breakpoint"
    if given is None or model != HOCKEY_STICK:
        return None
    point = named.find(given, SSB, key)
    if not 0 < point.value < np.inf:
        cause = f"`{key}` is {given}, which has no value above 0"
        raise named.data.error(key, cause, "Give an SSB, or remove it")
    return point


def _started(
    data: StockData, out: Findings, start: Start, future: FutureRecruits, sampling: Sampling
) -> Start:
    exact = start.population
    if data.uncertainty and sampling.replicates:
        population = drawn_start(data, out, start, sampling, future.recruits, noisy=False)
        out.assume("unused", "the assessment's error in later F, and any process noise")
    else:
        population = replace(exact, future=replace(exact.future, recruits=future.recruits))
        population = with_assumed(population, start, np.flatnonzero(start.assumed[: exact.ages]))
        why = "--replicates is 0" if data.uncertainty else "the stock has no `uncertainty`"
        out.assume("start", f"the numbers at age are taken as exact, since {why}")
    if sampling.replicates:
        record_left_out(out)
    return start._replace(population=population, recruits=future.recruits)


def _say_unused(data: StockData, out: Findings, year: int, sampling: Sampling) -> None:
    for key, given in (("catch", data.forecast.catch), ("f", data.forecast.f)):
        if later := [each for each in given if each >= year]:
            out.warn(
                f"Not used: `forecast.{key}` for {spans(later)}, as strategies begin in {year}."
            )
    keys = data.projection
    for name, cv, phi in (("f", keys.f_cv, keys.f_phi), ("ssb", keys.ssb_cv, keys.ssb_phi)):
        if phi and not cv:
            out.warn(f"Not used: `projection.{name}_phi`, since `projection.{name}_cv` is 0.")
    if not sampling.replicates:
        out.assume("replicates", "none, so nothing is random, and no spread or error is used")


def _error(
    out: Findings, name: str, cv: float, phi: float, first: int, sampling: Sampling, stream: int
) -> Callable[[int], Floats]:
    if not cv or not sampling.replicates:
        return lambda year: 0.0
    spread = cv / np.sqrt(1 - phi**2)
    what = "F, as it is carried out" if name == "f" else "the SSB that a rule reads"
    out.assume(f"{name}_error", f"in {what}: s.d. {spread:.3g} of its log, autocorrelation {phi:g}")
    errors = Wandering(phi, first, sampling.replicates, [sampling.seed, stream])
    return lambda year: spread * errors(year)


def _last_catch(data: StockData, forecast: Forecast) -> Floats:
    if data.forecast.last_advice is not None:
        return data.forecast.last_advice
    if forecast.interim:
        return forecast.interim[-1].catch
    history = history_of(data)
    return float(next(iter(history.catch[history.years == forecast.year - 1]), np.nan))
