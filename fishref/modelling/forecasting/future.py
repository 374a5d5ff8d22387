"""The recruits of a projection, under each model of `projection.recruits`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fishref.engine import curves
from fishref.engine.arrays import FloatArray, Floats, median, quantile
from fishref.engine.curves import HOCKEY_STICK, Curve
from fishref.engine.population import Recruits, steady
from fishref.engine.sampling import Wandering
from fishref.modelling.forecasting.draws import Sampling
from fishref.modelling.forecasting.recruits import (
    AssumedRecruits,
    parents_in_words,
    resampled,
    years_in_words,
)
from fishref.modelling.forecasting.start import Start
from fishref.modelling.recruitment.fitted_curves import fit_models, residual_rho, why_at_bound
from fishref.modelling.recruitment.future_recruits import (
    for_the_future,
    recruit_keys,
    recruitment_delay,
    year_classes,
)
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.stated import STATED_KEYS, use_stated
from fishref.options.shared import MODELS, STATED, IntervalOptions
from fishref.phrases import amount, listing
from fishref.results.findings import Findings
from fishref.results.point import Doubts, ReferencePoint
from fishref.stock.model import StockData

_STREAM = 10
_ERROR_KEYS = ("sigma", "rho", "bias_correct")
_KEYS_USED = {"inverse-gaussian": ("cv",), HOCKEY_STICK: (*_ERROR_KEYS, "breakpoint")}
_FROM_THE_PAST = ("resample", "interpolated")


class FutureRecruits(NamedTuple):
    recruits: AssumedRecruits
    follows_ssb: bool
    doubts: Doubts
    largest: float = np.inf  # of the year classes that a curve was fitted to


def model_of(data: StockData, usual: str) -> str:
    """`usual` is the framework's default, which a stated curve outranks."""
    if model := data.projection.recruits.model:
        return model
    if data.stated_curve and data.stated_curve.has_scale:
        return STATED
    return "lognormal" if usual == "resample" and not year_classes(data) else usual


def future_recruits(
    data: StockData,
    out: Findings,
    start: Start,
    model: str,
    sampling: Sampling,
    breakpoint: ReferencePoint | None,
) -> FutureRecruits:
    """Years that `forecast.recruits` names stay as given, but for the errors of `lognormal`."""
    _say_unused(data, out, model)
    future = _Future(data, out, start, sampling)
    if model in _FROM_THE_PAST:
        return future.from_the_past(model)
    if model == "inverse-gaussian":
        return future.inverse_gaussian()
    if model == "lognormal":
        return future.lognormal()
    return future.stated() if model == STATED else future.fitted(model, breakpoint)


def _say_unused(data: StockData, out: Findings, model: str) -> None:
    keys = data.projection.recruits
    used = () if model in _FROM_THE_PAST else _KEYS_USED.get(model, _ERROR_KEYS)
    if idle := sorted(keys.model_fields_set - {"model", *used}):
        names = listing(f"`projection.recruits.{key}`" for key in idle)
        out.warn(f"Not used: {names}, since the model of recruits is {model}.")
    if model in ("lognormal", "inverse-gaussian"):
        return
    if data.life.mean_recruitment:
        out.assume("unused", "life_history.mean_recruitment for the recruits of the forecast")
    asked = data.forecast.recruits
    if isinstance(asked, float):
        out.warn(
            f"Not used: `forecast.recruits`, since the model of recruits is {model}. To keep that "
            "number, set `projection.recruits.model: lognormal`."
        )
    elif isinstance(asked, str):
        out.assume("unused", f"forecast.recruits, since the model of recruits is {model}")


@dataclass
class _Future:
    data: StockData
    out: Findings
    start: Start
    sampling: Sampling

    @property
    def counts(self) -> FloatArray:
        return np.array(list(self.start.recruits.past.values()))

    def _found(
        self, recruits: Recruits, words: str, follows_ssb: bool, doubts: Doubts | None = None
    ) -> FutureRecruits:
        assumed = replace(self.start.recruits, otherwise=recruits, source=words)
        return FutureRecruits(assumed, follows_ssb, doubts or {})

    def _yearly(
        self, draw: Callable[[np.random.Generator, tuple[int, int]], FloatArray]
    ) -> Callable[[int], FloatArray]:
        @lru_cache(maxsize=4)
        def in_year(year: int) -> FloatArray:
            random = np.random.default_rng([self.sampling.seed, _STREAM, abs(year)])
            return draw(random, (1, self.sampling.replicates))

        return in_year

    def from_the_past(self, model: str) -> FutureRecruits:
        past, counts = self.start.recruits.past, np.sort(self.counts)
        self.data.require([] if past else [recruit_keys(self.data)], f"recruits by {model}")
        of = years_in_words(self.data, past)
        if not self.sampling.replicates:
            mean = float(counts.mean())
            return self._found(steady(mean), f"{amount(mean, 6)} a year, the mean of {of}", False)
        if model == "resample":
            return self._found(resampled(past, *self.sampling), f"drawn evenly from {of}", False)
        places = np.linspace(0, 1, len(counts))
        drawn = self._yearly(lambda random, shape: np.interp(random.random(shape), places, counts))
        words = f"drawn along the lines that join {of}, sorted"
        return self._found(lambda year, _: drawn(year), words, False)

    def inverse_gaussian(self) -> FutureRecruits:
        usual, cv, why = self.start.recruits, self.data.projection.recruits.cv, "as given"
        if not self.sampling.replicates:
            return FutureRecruits(usual, usual.follows_ssb, {})
        if cv is None:
            self._require_logs("cv")
            counts = self.counts if usual.past else np.ones(1)
            cv = float(np.sqrt(max(counts.mean() * (1 / counts).mean() - 1, 0.0)))
            why = "from their arithmetic and harmonic means" if usual.past else "with no series"
        shape = 1 / max(cv, 1e-6) ** 2
        factor = self._yearly(lambda random, size: random.wald(1.0, shape, size))

        def recruits(year: int, parents: Floats) -> Floats:
            return usual.otherwise(year, parents) * (factor(year) if cv > 1e-6 else 1.0)

        words = f"inverse Gaussian, with a CV of {cv:.3g} {why}, about {usual.source}"
        return self._found(recruits, words, usual.follows_ssb)

    def lognormal(self) -> FutureRecruits:
        usual, stated = self.start.recruits, self.data.stated_curve
        if usual.follows_ssb:
            return self.stated()
        own = None if usual.past or not stated else stated.parameters.get("sigma")
        recruits, errors = self._with_errors(usual, None if own is None else median(own), 0.0)
        if not errors:
            return FutureRecruits(usual, False, {})
        # Named years vary too, so they move inside.
        varied = replace(usual, otherwise=recruits, source=usual.in_words + errors, named={})
        return FutureRecruits(varied, False, {})

    def stated(self) -> FutureRecruits:
        data, stated, replicates = self.data, self.data.stated_curve, self.sampling.replicates
        data.require([] if stated else [STATED_KEYS], "recruits from a stated curve")
        assert stated is not None
        data.require([] if stated.has_scale else ["recruitment.r0"], "recruits from a stated curve")
        sigma, turns = stated.parameters.get("sigma"), np.arange(replicates)
        if sigma is not None and replicates:
            sigma = sigma[turns % len(sigma)][None]
        noisy = bool(replicates and np.any(self._sigma(sigma)[0]))
        curve = use_stated(data, self.out, noisy=noisy)
        if noisy:
            self._warn_of_a_mean_curve(median(self._sigma(sigma)[0]))
        each = replicates > 0 and len(curve.alpha) > 1
        # A curve's draws serve in turn. With no replicates, recruits are their median.
        usual = self._from_curve(curve[turns % len(curve.alpha)][:, None] if each else curve)
        recruits, errors = self._with_errors(usual, sigma, 0.0)
        source = "a draw of the stated curve in each replicate" if each else "the stated curve"
        return self._found(recruits, f"from {source}, {parents_in_words(data)}{errors}", True)

    def _warn_of_a_mean_curve(self, sigma: float) -> None:
        """Stock Synthesis takes sigma^2 / 2 from its deviations, so its curve is the mean."""
        chosen = "bias_correct" in self.data.projection.recruits.model_fields_set
        if self.data.assessment.program == "Stock Synthesis" and not chosen:
            self.out.warn(
                "The curve of Stock Synthesis gives mean recruits, but here it is their median. So "
                f"they average {np.expm1(sigma**2 / 2):.0%} more, which flatters the stock. To "
                "follow the assessment, set `projection.recruits.bias_correct: true`."
            )

    def fitted(self, model: str, breakpoint: ReferencePoint | None) -> FutureRecruits:
        assert model in MODELS
        data, past, out = self.data, self.start.recruits.past, self.out
        if data.forecast.recruits_from is not None and past:
            span = min(past) - recruitment_delay(data), max(past) - recruitment_delay(data)
            data = replace(
                data, management=data.management.model_copy(update={"recruit_years": span})
            )
        data = for_the_future(data)
        pairs = use_pairs(data, out, f"recruits from a {model} curve")
        options = IntervalOptions(**IntervalOptions.check("", {"bootstrap": 0}))
        fixed = breakpoint.value if breakpoint else None
        curve = fit_models(data, out, pairs, [model], options, breakpoint=fixed)[model].best
        rho = residual_rho(curve, pairs)
        recruits, errors = self._with_errors(self._from_curve(curve[None]), float(curve.sigma), rho)
        doubts = dict(breakpoint.doubts_as("the breakpoint")) if breakpoint else {}
        # A breakpoint that is given may lie anywhere.
        if curve.at_bound and not breakpoint:
            doubts[why_at_bound(curve)] = "the curve"
            out.warn(
                f"The {model} curve is doubted, and so is its projection: {why_at_bound(curve)}."
            )
        broken = f", broken at {amount(fixed)}" if fixed else ""
        words = f"from the fitted {model} curve{broken}, {parents_in_words(data)}{errors}"
        return self._found(recruits, words, True, doubts)._replace(largest=pairs.recruits.max())

    def _from_curve(self, curve: Curve) -> Recruits:
        """The median of a row of curves. The first year's SSB stands for any that is not known."""
        first_ssb = self.start.population.ssb(0.0).item()

        def recruits(year: int, parents: Floats) -> Floats:
            ssb = np.atleast_2d(np.where(np.isnan(parents), first_ssb, parents))[..., None]
            found = np.where(ssb > 0, curves.recruits(curve, ssb), 0.0)
            return found[..., 0] if found.shape[-1] == 1 else quantile(found, 0.5)

        return recruits

    def _require_logs(self, key: str) -> None:
        if not self.counts.all():
            cause = "a year class has no recruits, so their spread has no default"
            raise self.data.error("projection", cause, f"Set `projection.recruits.{key}`")

    def _sigma(self, own: Floats | None) -> tuple[Floats, str]:
        if (given := self.data.projection.recruits.sigma) is not None:
            return given, "as given"
        if own is not None:
            return own, "the curve's"
        if len(self.counts) < 2:
            return 0.0, ""
        self._require_logs("sigma")
        return float(np.log(self.counts).std(ddof=1)), "the s.d. of ln recruits"

    def _with_errors(self, usual: Recruits, own: Floats | None, rho: float) -> tuple[Recruits, str]:
        """Times lognormal errors, and the words for those. `own` is the curve's sigma."""
        keys, (replicates, seed) = self.data.projection.recruits, self.sampling
        sigma, why = self._sigma(own) if replicates else (0.0, "")
        if not np.any(sigma):
            return usual, ""
        rho = rho if keys.rho is None else keys.rho
        errors = Wandering(rho, min(self.start.parents), replicates, [seed, _STREAM])
        shift = np.square(sigma) / 2 * keys.bias_correct

        def recruits(year: int, parents: Floats) -> Floats:
            return np.asarray(usual(year, parents) * np.exp(sigma * errors(year) - shift))

        words = f"; times lognormal errors with sigma {median(sigma):.3g} ({why}), rho {rho:.2g}"
        return recruits, f"{words} and a {'mean' if keys.bias_correct else 'median'} of 1"
