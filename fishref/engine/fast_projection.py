"""The fast path of `projection.project`, for a scan of F under random recruitment and biology.

A test holds the two to the same numbers. Here arrays are age by F by replicate, in single
precision, which halves the time. SSB and recruits are relative to their observed levels, so that
they stay within its range.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.curves import BEVERTON_HOLT, HOCKEY_STICK, RICKER, Curve
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import Schedule, grow_older

TIE_ORDER = (HOCKEY_STICK, RICKER, BEVERTON_HOLT)
CLIP = 3.0

# With no delay, recruits that spawn at once are among their own parents. These rounds settle it.
_OWN_PARENTS_ROUNDS = 4

_REAL = np.float32
_FEWEST, _MOST = _REAL(1e-12), _REAL(1e12)


def likeliest(fits: Sequence[Curve]) -> IntArray:
    """For each draw, the index of the best fit. One within 1e-6 of it wins by `TIE_ORDER`."""
    order = np.argsort([TIE_ORDER.index(curve.model) for curve in fits])
    # Every perfect fit is as good as another, whatever rounding has left of its errors.
    logliks = np.array([np.where(fits[i].perfect, np.inf, fits[i].loglik) for i in order])
    return np.asarray(order[(logliks >= logliks.max(axis=0) - 1e-6).argmax(axis=0)])


@dataclass(frozen=True, eq=False)
class Recruitment:
    """A curve for each replicate. One formula holds all three forms:

    R = min(S, breakpoint) exp(-decay S) / (inverse_alpha + crowding S).
    """

    inverse_alpha: FloatArray
    breakpoint: FloatArray
    decay: FloatArray
    crowding: FloatArray
    sigma: FloatArray
    rho: FloatArray

    @classmethod
    def of(cls, fits: Sequence[Curve], chosen: IntArray, rhos: Sequence[float]) -> "Recruitment":
        def terms(curve: Curve, rho: float) -> list[FloatArray]:
            breakpoint = curve.bend if curve.model == HOCKEY_STICK else np.inf
            decay = curve.beta if curve.model == RICKER else 0.0
            crowding = 1 / curve.height if curve.model == BEVERTON_HOLT else 0.0
            return list(
                np.broadcast_arrays(1 / curve.alpha, breakpoint, decay, crowding, curve.sigma, rho)
            )

        every = np.array([terms(curve, rho) for curve, rho in zip(fits, rhos, strict=True)])
        return cls(*every[chosen, :, np.arange(len(chosen))].T.astype(_REAL))

    def __getitem__(self, index: slice) -> "Recruitment":
        return replace(self, **{f.name: getattr(self, f.name)[index] for f in fields(self)})

    def median(self, ssb: FloatArray) -> FloatArray:
        ssb, (crowds, decays) = np.maximum(ssb, _FEWEST**2), self._terms
        crowding = self.inverse_alpha + self.crowding * ssb if crowds else self.inverse_alpha
        rising = np.minimum(ssb, self.breakpoint) / np.maximum(crowding, _FEWEST**3)
        return np.asarray(rising * np.exp(-self.decay * ssb) if decays else rising)

    @cached_property
    def _terms(self) -> tuple[bool, bool]:
        return bool(self.crowding.any()), bool(self.decay.any())


def autoregressive(shocks: FloatArray, rho: FloatArray | float) -> FloatArray:
    """A stationary AR(1) series along the first axis, with the variance of the shocks."""
    series, fresh = shocks.copy(), np.sqrt(1 - np.square(rho))
    for year in range(1, len(series)):
        series[year] = rho * series[year - 1] + fresh * shocks[year]
    return series


class Deviates(NamedTuple):
    """All that is random, years by replicates. Every F meets the same."""

    recruitment: FloatArray
    advice: FloatArray
    biology_year: IntArray
    fishery_year: IntArray
    assessment: FloatArray


class HistoricalBiology(NamedTuple):
    """A row for each year to resample. The fishery's years need not be the biology's.

    With two sexes, the males' ages follow the females'.
    """

    biology: Schedule  # whose yield weight is of a fish that is kept
    selectivity: FloatArray
    kept: FloatArray  # the share of the catch that counts as yield
    sexes: int = 1


@dataclass(frozen=True, eq=False)
class OperatingModel:
    past: HistoricalBiology
    delay: int  # years from spawning to recruitment
    f_cv: float
    f_phi: float
    horizon: int
    ssb_cv: float = 0.0
    salmon: bool = False

    def draw(self, curves: Recruitment, *blocks: tuple[int, np.random.Generator]) -> Deviates:
        """Factors on recruitment, on F and on the SSB that the rule reads, and the years to use.

        Each block is a count of replicates, and the generator of their random numbers.
        """
        parts = zip(*(self._noise(*block) for block in blocks), strict=True)
        errors, advice, biology, fishery, misread = map(np.hstack, parts)
        errors = np.clip(autoregressive(errors, curves.rho), -CLIP, CLIP) * curves.sigma
        # u(t) = phi u(t-1) + cv z has the stationary s.d. cv / sqrt(1 - phi^2).
        advice = autoregressive(advice, self.f_phi) * (self.f_cv / np.sqrt(1 - self.f_phi**2))
        factors = [np.exp(own).astype(_REAL) for own in (errors, advice, misread * self.ssb_cv)]
        return Deviates(factors[0], factors[1], biology, fishery, factors[2])

    def _noise(self, count: int, generator: np.random.Generator) -> list[FloatArray]:
        shape, past = (self.horizon, count), self.past
        normal = [generator.standard_normal(shape) for _ in range(2)]
        years = [
            generator.integers(len(own), size=shape)
            for own in (past.biology.selectivity, past.kept)
        ]
        ssb_errors = generator.standard_normal(shape) if self.ssb_cv else np.zeros(shape)
        return [*normal, *years, ssb_errors]


class FastYear(NamedTuple):
    """F by replicate, and `numbers` with age before them. The next year overwrites `numbers`."""

    numbers: FloatArray
    f: FloatArray
    ssb: FloatArray
    catch: FloatArray


def project_fast(
    operating: OperatingModel,
    curves: Recruitment,
    deviates: Deviates,
    targets: FloatArray,
    rule: HarvestRule | None,
    last: int,
    with_catch: bool = True,
) -> Iterator[FastYear]:
    """The last years of a projection at each target F, per year. `targets` may also be years by F.

    A rule cuts F by its `share` at that year's SSB. Some F may come before spawning, and
    the cut cannot depend on itself, so the year's SSB is that under last year's F, as in EqSim.
    For salmon that would undo the cut, so the rule reads what the target F would leave.
    """
    past, selectivity, kept, sexes = operating.past
    ages = kept.shape[1] // sexes

    def by_year(values: FloatArray, years: IntArray) -> FloatArray:
        return np.asarray(values.T.astype(_REAL).take(years, axis=1).swapaxes(0, 1)[:, :, None])

    biology, fishery = deviates.biology_year, deviates.fishery_year
    natural = by_year(past.natural_mortality, biology[-last:])
    selected = by_year(selectivity, fishery)
    natural_survival = by_year(np.exp(-past.natural_mortality.astype(_REAL)), biology)
    output = by_year(
        past.spawning_output * np.exp(-past.m_before_spawning * past.natural_mortality), biology
    )
    early = None
    if past.f_before_spawning.any():
        early = by_year(past.f_before_spawning, biology) * selected
    worth = by_year(past.yield_weight, biology[-last:]) * by_year(kept, fishery[-last:])
    aims = np.broadcast_to(targets, (operating.horizon, targets.shape[-1])).astype(_REAL)[
        :, :, None
    ]

    total = past.natural_mortality.mean(0)[:, None] + selectivity.mean(0)[:, None] * aims[0].T
    total = total.reshape(sexes, ages, -1)
    start = np.exp(-np.minimum(np.cumsum(total, axis=1) - total, 40))
    start[:, -1] /= -np.expm1(-total[:, -1]) if past.plus_group else 1
    numbers = np.repeat(start.reshape(sexes * ages, -1, 1), len(curves.sigma), axis=2).astype(_REAL)
    survivors = np.empty_like(numbers)
    spawners = [(numbers * output[0]).sum(axis=0)] * max(operating.delay, 1)

    def spawning(year: int, f: FloatArray) -> FloatArray:
        if early is None:
            return np.asarray(np.einsum("afr,ar->fr", numbers, output[year, :, 0]))
        return np.asarray(
            np.einsum("afr,afr->fr", numbers, output[year] * np.exp(early[year] * -f))
        )

    def recruit(year: int, parents: FloatArray) -> None:
        recruits = (curves.median(parents) * deviates.recruitment[year])[None]
        np.minimum(np.maximum(recruits, _FEWEST), _MOST, out=numbers[::ages])
        if ages == 1 and past.plus_group and year:  # the recruits join last year's survivors
            numbers[:] += survivors

    f, lagged = aims[0], rule and not operating.salmon
    rounds = _OWN_PARENTS_ROUNDS if past.spawning_output[:, 0].any() else 1
    for year in range(operating.horizon):
        before, f = f, aims[year] * deviates.advice[year]
        if operating.delay:
            recruit(year, spawners[0])
        if rule is None:
            ssb = spawning(year, f)
        else:
            ssb = spawning(year, before if lagged else aims[year])
            f *= rule.share(ssb * deviates.assessment[year])
            ssb = ssb if lagged else spawning(year, f)
        for _ in range(0 if operating.delay else rounds):
            recruit(year, ssb)
            ssb = spawning(year, before if lagged else f)
        spawners = [*spawners[1:], ssb]

        np.exp(np.multiply(selected[year], -f, out=survivors), out=survivors)
        survivors *= natural_survival[year]
        survivors *= numbers
        if year >= operating.horizon - last and not with_catch:
            yield FastYear(numbers, f, ssb, ssb[:0])
        elif year >= operating.horizon - last:
            fishing = selected[year] * f
            mortality = fishing + (natural[year - operating.horizon] + _FEWEST)
            caught = (numbers - survivors) * fishing / mortality
            yield FastYear(numbers, f, ssb, (caught * worth[year - operating.horizon]).sum(axis=0))
        grow_older(numbers, survivors, ages, past.plus_group)
