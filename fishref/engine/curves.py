"""Stock-recruit curves. In each, `alpha` is the slope at the origin of the median curve."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from fishref.engine.arrays import BoolArray, FloatArray, Floats, ratio

RICKER = "ricker"
BEVERTON_HOLT = "beverton-holt"
HOCKEY_STICK = "hockey-stick"
SHEPHERD = "shepherd"

FORMULAS = {
    RICKER: "R = alpha S exp(-beta S)",
    BEVERTON_HOLT: "R = alpha S / (1 + beta S)",
    HOCKEY_STICK: "R = alpha min(S, breakpoint)",
    SHEPHERD: "R = alpha S / (1 + (beta S)^gamma)",
}

GAMMA_RANGE = (0.1, 20.0)
RHO_LIMIT = 0.999
PERFECT = 1e-7


@dataclass(frozen=True, eq=False)
class Curve:
    """One model with its parameters, which are arrays of one shape.

    `bend` is 1/beta, or the hockey stick's breakpoint. `height` is alpha x bend^gamma, which stays
    finite when a Beverton-Holt or Shepherd curve loses its slope at the origin. `proportional`
    and `flat` mark the fits that collapsed to a line. `variance` is what the mean curve takes for
    sigma^2.
    """

    model: str
    alpha: FloatArray
    bend: FloatArray
    height: FloatArray
    gamma: FloatArray
    sigma: FloatArray
    variance: FloatArray
    rho: FloatArray
    loglik: FloatArray
    proportional: BoolArray
    flat: BoolArray

    @classmethod
    def of(cls, model: str, alpha: Floats, bend: Floats, **known: Floats | BoolArray) -> "Curve":
        """A curve from its slope and bend, with any other field that is known."""
        with np.errstate(invalid="ignore"):
            height = np.multiply(alpha, bend)
        values = {"alpha": alpha, "bend": bend, "height": height, "gamma": 1.0, "sigma": 0.0}
        values |= {"rho": 0.0, "loglik": np.nan, "proportional": False, "flat": False} | known
        values.setdefault("variance", np.square(values["sigma"]))
        return cls(model, **dict(zip(values, np.broadcast_arrays(*values.values()), strict=True)))

    @classmethod
    def join(cls, curves: Sequence["Curve"]) -> "Curve":
        joined = {name: np.concatenate([getattr(c, name) for c in curves]) for name in _ARRAYS}
        return cls(curves[0].model, **joined)

    def __getitem__(self, index: Any) -> "Curve":
        return replace(self, **{name: getattr(self, name)[index] for name in _ARRAYS})

    @property
    def beta(self) -> FloatArray:
        return ratio(1.0, self.bend)

    @property
    def at_bound(self) -> BoolArray:
        extreme = (self.gamma <= GAMMA_RANGE[0] * 1.000001) | (
            self.gamma >= GAMMA_RANGE[1] * 0.999999
        )
        return np.asarray(self.proportional | self.flat | extreme)

    @property
    def perfect(self) -> BoolArray:
        """Whether only rounding is left of the errors, on the log scale."""
        return np.asarray(self.sigma < PERFECT)

    def scaled(self, factor: Floats) -> "Curve":
        """The curve with recruitment multiplied by a factor."""
        return replace(self, alpha=self.alpha * factor, height=self.height * factor)

    def bent(self) -> "Curve":
        """With a bend in each proportional line. Fmsy depends on the slope, and not on the bend."""
        line = self.proportional
        bend, height = np.where(line, 1.0, self.bend), np.where(line, self.alpha, self.height)
        return replace(self, bend=bend, height=height, proportional=np.zeros_like(line))

    def mean(self) -> "Curve":
        """The mean curve under lognormal errors: the median times exp(sigma^2 / 2)."""
        return self.scaled(np.exp(self.variance / 2))


_ARRAYS = [field.name for field in fields(Curve) if field.name != "model"]


def recruits(curve: Curve, ssb: Floats) -> FloatArray:
    """Median recruitment at a spawning biomass above 0.

    >>> recruits(Curve.of(BEVERTON_HOLT, alpha=2.0, bend=100.0), np.array([100.0, 300.0]))
    array([100., 150.])
    """
    if curve.model == RICKER:
        return np.asarray(curve.alpha * ssb * np.exp(-ssb / curve.bend))
    if curve.model == HOCKEY_STICK:
        return np.asarray(np.minimum(curve.alpha * ssb, curve.height))
    crowding = ssb if curve.model == BEVERTON_HOLT else ssb**curve.gamma
    return np.asarray(ssb / (1 / curve.alpha + crowding / curve.height))


def steepness(curve: Curve, slope: FloatArray) -> FloatArray:
    """Recruitment at a fifth of unfished SSB, as a share of unfished recruitment.

    `slope` is the standardised slope. NaN where it is 1 or less, since there is no unfished stock.
    """
    if curve.model == RICKER:
        share = 0.2 * slope**0.8
    elif curve.model == HOCKEY_STICK:
        share = np.minimum(0.2 * slope, 1.0)
    else:
        share = 0.2 / (1 / slope + (1 - 1 / slope) * 0.2**curve.gamma)
    return np.where(slope > 1, share, np.nan)


def from_steepness(model: str, steep: FloatArray, unfished: FloatArray, spr: float) -> Curve:
    """The curve of this steepness and unfished recruitment, for an unfished SSB per recruit.

    >>> curve = from_steepness(BEVERTON_HOLT, np.array(0.75), np.array(100.0), 2.0)
    >>> recruits(curve, np.array([40.0, 200.0]))
    array([ 75., 100.])
    """
    if model == RICKER:
        slope = (5 * steep) ** 1.25
        return Curve.of(model, slope / spr, unfished * spr / np.log(slope))
    slope, height = ratio(4 * steep, 1 - steep), unfished * 4 * steep / (5 * steep - 1)
    return Curve.of(model, slope / spr, unfished * spr / (slope - 1), height=height)
