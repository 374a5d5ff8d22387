"""The biological limit of fishing.

Equation numbers are those of Myers, Mertz and Fowlow 1995 (NAFO SCR Doc. 95/56). "Halibut" is
Myers, Mertz, Bowering and Fowlow 1995 (NAFO SCR Doc. 95/57). `slope` is the standardised slope A.
"""

from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, quantile
from fishref.engine.solve import find_root


@dataclass(frozen=True, eq=False)
class Fishery:
    """The delay-difference model's view of a stock and its fishery."""

    natural_mortality: float = np.inf  # of adults; infinite for a semelparous stock
    juvenile_years: float = 0.0  # d: years fished before the first spawning
    before_spawning: bool = True  # whether each year's harvest comes before spawning

    @property
    def survival(self) -> float:
        return float(np.exp(-self.natural_mortality))

    @property
    def exposure(self) -> float:
        """The number of harvests that a fish must survive to spawn once."""
        return self.juvenile_years + self.before_spawning


def slope_of_lowest(
    ssb: FloatArray, recruits: FloatArray, lowest: int, regression: bool
) -> FloatArray:
    """Recruits per spawner among each row's pairs of lowest SSB; the earlier pair wins a tie.

    The median of R/S, or with `regression` the least-squares line through the origin.
    """
    chosen = np.argsort(ssb, axis=1, kind="stable")[:, :lowest]
    s, r = (np.take_along_axis(values, chosen, axis=1) for values in (ssb, recruits))
    if regression:
        return np.asarray((s * r).sum(axis=1) / (s * s).sum(axis=1))
    return quantile(r / s, 0.5)


def published_limit(slope: FloatArray, fishery: Fishery) -> FloatArray:
    """The limit as printed: eq. 14, halibut eq. 6, or eqs. 7, 9 and 12 where d is 0.

    It is 0 where the printed dynamics collapse unfished, and infinite where there is no root.

    >>> published_limit(np.array([11.4]), Fishery(0.2, 4, before_spawning=False)).round(5)
    array([0.64034])
    """
    survival, exposure = fishery.survival, fishery.exposure
    if fishery.juvenile_years == 0:
        return _growth_limit(slope, fishery)
    if exposure >= 1:
        high = np.log(np.maximum(slope / (1 - survival), 1.0)) + 1
    else:
        # The smaller of the two roots lies below the peak of e^(dF) - e^(F-m).
        peak = (np.log(exposure) + fishery.natural_mortality) / (1 - exposure)
        high = np.full(slope.shape, max(peak, 0.0))

    def excess(f: FloatArray) -> FloatArray:
        return np.asarray(exposure * f - np.logaddexp(_log(slope), f - fishery.natural_mortality))

    root = find_root(excess, 0.0, np.minimum(high, 700.0))
    return np.where(slope + survival <= 1, 0.0, np.where(np.isnan(root), np.inf, root))


def corrected_limit(slope: FloatArray, fishery: Fishery) -> FloatArray:
    """The equilibrium of eq. 13 (or halibut eq. 5) with the yearly slope a = A (1 - e^-m).

    >>> corrected_limit(np.array([11.4]), Fishery(0.2, 4, before_spawning=False)).round(5)
    array([0.38505])
    """
    return np.where(slope <= 1, 0.0, _growth_limit(slope * (1 - fishery.survival), fishery))


def _growth_limit(yearly: FloatArray, fishery: Fishery) -> FloatArray:
    """The F at which surviving adults and new spawners, `yearly` to each, just replace a stock."""
    survival, exposure = fishery.survival, fishery.exposure
    if exposure == 0:
        root = -fishery.natural_mortality - _log(1 - yearly)
    else:
        capped = np.minimum(yearly, 1e300)
        high = np.maximum(_log(2 * capped) / exposure, 0) + 1
        root = find_root(
            lambda f: survival * np.exp(-f) + capped * np.exp(-exposure * f) - 1, 0.0, high
        )
    return np.where(yearly + survival <= 1, 0.0, np.where(np.isinf(yearly), np.inf, root))


def approximate_limit(slope: FloatArray, fishery: Fishery) -> FloatArray:
    """ln A over the number of harvests before the first spawning (eq. 15), and not below 0."""
    if fishery.exposure == 0:
        return np.where(slope > 1, np.inf, 0.0)
    return np.asarray(np.maximum(_log(slope), 0) / fishery.exposure)


def _recruiting_share(slope: Floats, fishery: Fishery, adult_f: float) -> FloatArray:
    """New spawners with no fishing on juveniles, over the adults lost, at low abundance."""
    arriving = (
        np.asarray(slope) * (1 - fishery.survival) * np.exp(-adult_f * fishery.before_spawning)
    )
    return np.asarray(arriving / (1 - fishery.survival * np.exp(-adult_f)))


def juvenile_limit(slope: FloatArray, fishery: Fishery, adult_f: float) -> FloatArray:
    """The corrected limit on juveniles when F on adults is fixed. Below 0, no such F exists."""
    return np.asarray(_log(_recruiting_share(slope, fishery, adult_f)) / fishery.juvenile_years)


def equilibrium_depletion(slope: FloatArray, fishery: Fishery, f: float) -> FloatArray:
    """The share of unfished SSB at which `project` balances; NaN for a slope of 1 or less."""
    surplus = _log(_recruiting_share(slope, fishery, f)) - f * fishery.juvenile_years
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(slope > 1, np.maximum(surplus, 0) / _log(slope), np.nan)


def project(slope: float, fishery: Fishery, f: float, delay: int, years: int) -> FloatArray:
    """SSB as a share of unfished, from year 0, under eqs. 3 and 13 with the yearly slope."""
    carried = fishery.survival * np.exp(-f)
    arriving = slope * (1 - fishery.survival) * np.exp(-fishery.exposure * f)
    path = [1.0] * delay
    for _ in range(years):
        parents = path[-delay]
        path.append(carried * path[-1] + arriving * parents * slope**-parents)
    return np.array(path[delay - 1 :])


def _log(values: Floats) -> FloatArray:
    """The logarithm, which is minus infinity at 0 and below."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(np.maximum(values, 0.0)))
