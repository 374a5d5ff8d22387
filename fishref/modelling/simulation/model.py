"""The model that `simulate` projects: a curve for each replicate, and the years to resample."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from fishref.engine import equilibrium, fit, per_recruit
from fishref.engine.arrays import FloatArray, IntArray, median
from fishref.engine.bootstrap import resampling_weights
from fishref.engine.curves import FORMULAS, HOCKEY_STICK, RICKER, Curve
from fishref.engine.fast_projection import CLIP, Recruitment, likeliest
from fishref.engine.fit_lognormal import fit_hockey_stick
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology.schedule import lacks_yield
from fishref.modelling.recruitment.fitted_curves import residual_rho
from fishref.modelling.recruitment.future_recruits import recruitment_delay
from fishref.modelling.recruitment.pairs import require_contrast
from fishref.modelling.recruitment.resampling import Resampling
from fishref.modelling.recruitment.series_warnings import check_series, check_slope
from fishref.modelling.recruitment.stated import use_stated
from fishref.options.shared import STATED
from fishref.options.simulation import SimulationOptions
from fishref.phrases import counted
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs

_CRASHES = 300


@dataclass(frozen=True, eq=False)
class Model:
    """Everything is relative: SSB and catch to `ssb_scale`, and recruits to `recruit_scale`."""

    ssb_scale: float
    recruit_scale: float
    average: Schedule
    fits: list[Curve]
    chosen: IntArray
    recruitment: Recruitment
    names: Sequence[str]  # of the fits

    def of_chosen(self, values: Sequence[FloatArray]) -> FloatArray:
        """For each replicate, the value that belongs to its own curve."""
        return np.asarray(np.array(values)[self.chosen, np.arange(len(self.chosen))])

    @property
    def at_bound(self) -> float:
        """The share of replicates whose curve is."""
        return float(self.of_chosen([curve.at_bound for curve in self.fits]).mean())

    @property
    def endless(self) -> bool:
        """Whether most replicates have a proportional line, under which yield has no bound."""
        return bool(self.of_chosen([curve.proportional for curve in self.fits]).mean() >= 0.5)

    @cached_property
    def crash(self) -> FloatArray:
        """The collapse F of the first replicates."""
        slopes = self.of_chosen([curve.alpha for curve in self.fits])[:_CRASHES]
        return equilibrium.crash(Curve.of(RICKER, slopes, 1.0), self.average)


def fit_model(
    data: StockData,
    out: Findings,
    pairs: Pairs,
    average: Schedule,
    options: SimulationOptions,
    breakpoint: float | None,
) -> Model:
    replicates, seed = options.replicates, options.seed
    require_contrast(data, pairs)
    ssb_scale = float(np.exp(np.log(pairs.ssb).mean()))
    recruit_scale = float(np.exp(np.log(pairs.recruits).mean()))
    ssb, recruits = pairs.ssb / ssb_scale, pairs.recruits / recruit_scale
    scaled = replace(pairs, ssb=ssb, recruits=recruits)
    fits, rhos, bests = [], [], []
    for name in options.model:
        fitter = partial(fit.fit_curve, name, "lognormal", pairs.years, ssb, recruits)
        if name == HOCKEY_STICK and breakpoint:
            fitter = partial(fit_hockey_stick, ssb, recruits, breakpoint=breakpoint / ssb_scale)
        weights = resampling_weights(len(pairs), replicates, seed)
        fitted = fit.fit_with_draws(fitter, len(pairs), weights)
        curve = fitted.best
        rhos.append(residual_rho(curve, scaled) if options.rho is None else options.rho)
        fits.append(fitted.draws)
        bests.append(curve)
        fixed = f", with breakpoint {breakpoint:g}" if name == HOCKEY_STICK and breakpoint else ""
        out.assume(name, f"{FORMULAS[name]}{fixed}; autocorrelation {rhos[-1]:.2f}")
        if name in (RICKER, HOCKEY_STICK):
            slope = curve.alpha * recruit_scale / ssb_scale * per_recruit.spr(average, 0.0)
            check_slope(out, float(slope), name)
    check_series(out, Resampling(scaled, 0, seed), bests)
    errors = f"AR(1) lognormal errors clipped at {CLIP:g} sigma"
    out.assume(
        "recruitment", f"the best-fitting curve of each bootstrap draw of pairs, with {errors}"
    )
    chosen, factor = likeliest(fits), recruit_scale / ssb_scale
    recruitment = Recruitment.of(fits, chosen, rhos)
    relative = average.scaled(factor, factor)
    model = Model(ssb_scale, recruit_scale, relative, fits, chosen, recruitment, options.model)
    if model.at_bound > 0.25:
        out.warn(
            f"In {model.at_bound:.0%} of replicates the curve is a flat or a proportional line, so "
            "the data say little about where recruitment fails or levels off."
        )
    return model


def lacks_to_simulate(data: StockData, catch: str) -> list[str]:
    """The keys for yield, after those that a stated curve would be asked for next."""
    missing, curve = lacks_yield(data, catch), data.stated_curve
    if not missing or curve is None or data.series:
        return missing
    sigma = [] if "sigma" in curve.parameters else ["recruitment.sigma"]
    return sigma + ([] if curve.has_scale else ["recruitment.r0"]) + missing


def stated_model(
    data: StockData, out: Findings, average: Schedule, options: SimulationOptions
) -> Model:
    """Every replicate has the stated curve, or one of its draws."""
    stated = use_stated(data, out, noisy=True)
    assert data.stated_curve is not None
    lacking = [] if "sigma" in data.stated_curve.parameters else ["recruitment.sigma"]
    data.require(
        lacking + ([] if data.stated_curve.has_scale else ["recruitment.r0"]), "a simulation"
    )
    unfished = float(per_recruit.spr(average, 0.0))
    ssb_scale = median(equilibrium.equilibrium_ssb(stated, unfished)) or median(stated.bend)
    recruit_scale = ssb_scale / unfished
    generator = np.random.default_rng([options.seed, 5])
    own = stated[generator.integers(len(stated.alpha), size=options.replicates)]
    own = replace(
        own,
        alpha=own.alpha * unfished,
        bend=own.bend / ssb_scale,
        height=own.height / recruit_scale,
    )
    out.assume("recruitment", f"the stated curve, with lognormal errors clipped at {CLIP:g} sigma")
    if options.rho:
        out.assume("rho", options.rho)
    chosen = np.zeros(options.replicates, dtype=int)
    relative = average.scaled(1 / unfished, 1 / unfished)
    recruitment = Recruitment.of([own], chosen, [options.rho or 0.0])
    return Model(ssb_scale, recruit_scale, relative, [own], chosen, recruitment, [STATED])


def delay_of(data: StockData, out: Findings) -> int:
    delay = recruitment_delay(data)
    out.assume("delay", f"fish recruit {counted(int(delay), 'year')} after they are spawned")
    return int(delay)
