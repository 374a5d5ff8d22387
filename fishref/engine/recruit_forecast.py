"""The predictive distribution of a year's recruits, from a Ricker curve with AR(1) errors.

y = ln(R/S) = a - b S + error. For each rho, a, b and sigma integrate out and leave Student's t, so
the forecast is a mixture of those. docs/methods.md has the equations.
"""

from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import FloatArray, Floats, IntArray
from fishref.engine.posterior import RHOS
from fishref.engine.solve import find_root

FEWEST_FOR_FORECAST = 10
_NORMAL_975 = 1.959963984540054
_WIDEST_LOG = 700.0  # exp() of more overflows


def student_cdf(t: FloatArray, freedom: int) -> FloatArray:
    """Student's distribution function for 2 or more whole degrees of freedom, as a finite series.

    Importing scipy.special would take longer than the whole forecast.

    >>> student_cdf(np.array([0.0, 2.228139]), 10).round(6)
    array([0.5  , 0.975])
    """
    angle = np.arctan(t / np.sqrt(freedom))
    cosine, odd = np.cos(angle), freedom % 2
    series, square = np.ones_like(angle), cosine**2
    for power in range(freedom - 2, 1, -2):
        series = 1 + series * square * (power - 1) / power
    within = np.sin(angle) * series
    if odd:
        within = (angle + cosine * within) * 2 / np.pi
    return np.asarray(np.clip((1 + within) / 2, 0, 1))


def wilson_interval(share: float, count: float) -> tuple[float, float]:
    """Wilson's 95% interval for a share of `count` trials, which need not be whole."""
    extra = _NORMAL_975**2
    centre = (count * share + extra / 2) / (count + extra)
    half = np.sqrt(extra * (count * share * (1 - share) + extra / 4)) / (count + extra)
    return round(abs(float(centre - half)), 14), round(float(centre + half), 14)


@dataclass(frozen=True, eq=False)
class RecruitForecast:
    """ln(recruits) as a mixture of Student's t. Each array has an element for each rho."""

    weights: FloatArray
    centres: FloatArray
    scales: FloatArray
    freedom: int

    @property
    def central(self) -> float:
        """The geometric mean of the recruits. Their arithmetic mean does not exist."""
        return float(np.exp(self.weights @ self.centres))

    def chance_below(self, recruits: Floats) -> FloatArray:
        t = (np.log(np.asarray(recruits))[..., None] - self.centres) / self.scales
        return np.asarray(np.minimum(student_cdf(t, self.freedom) @ self.weights, 1.0))

    def quantile(self, chance: float) -> float:
        """The recruits that the year falls below with this chance."""

        def excess(log_recruits: FloatArray) -> FloatArray:
            return self.chance_below(np.exp(log_recruits)) - chance

        # Cantelli's inequality: the quantile is within this reach of some part's centre.
        deviation = self.scales.max() * np.sqrt(self.freedom / (self.freedom - 2))
        reach = deviation / np.sqrt(min(chance, 1 - chance))
        ends = np.array([self.centres.min() - reach, self.centres.max() + reach])
        return float(np.exp(find_root(excess, *ends.clip(-_WIDEST_LOG, _WIDEST_LOG))))


def forecast_recruits(
    years: IntArray, ssb: FloatArray, recruits: FloatArray, year: int, year_ssb: float
) -> RecruitForecast | None:
    """The recruits of `year_ssb` in `year`, from positive pairs of earlier years, in order.

    SSB must vary. None if the pairs lie exactly on a curve, which leaves no error to forecast.
    """
    # Standardising SSB changes no result, and keeps X'X well conditioned in any unit.
    middle, spread = ssb.mean(), ssb.std()
    rows = np.column_stack([np.ones(len(ssb)), (ssb - middle) / spread, np.log(recruits / ssb)])
    gaps = np.diff(years)
    phi = np.vander(RHOS, gaps.max() + 1, increasing=True)[:, gaps]  # rho ** gaps, but quicker
    fresh = np.sqrt(1 - phi**2)
    whitened = np.tile(rows.T, (len(RHOS), 1, 1))  # by rho, column and pair
    whitened[..., 1:] -= phi[:, None] * whitened[..., :-1]
    whitened[..., 1:] /= fresh[:, None]
    x, y = whitened[:, :2].swapaxes(1, 2), whitened[:, 2, :, None]
    inverse = np.linalg.inv(x.swapaxes(1, 2) @ x)
    coefficients = inverse @ (x.swapaxes(1, 2) @ y)
    squares = ((y - x @ coefficients) ** 2).sum(axis=(1, 2))
    freedom = len(years) - 2
    if squares.min() < 1e-20 * freedom:
        return None
    log_weights = (np.log(np.linalg.det(inverse)) - freedom * np.log(squares)) / 2
    log_weights -= np.log(fresh).sum(axis=1)
    weights = np.exp(log_weights - log_weights.max())
    carried = RHOS ** (year - years[-1])
    u = np.array([1, (year_ssb - middle) / spread]) - carried[:, None] * rows[-1, :2]
    centres = (u * coefficients[..., 0]).sum(axis=1) + carried * rows[-1, 2]
    leverage = np.einsum("ri,rij,rj->r", u, inverse, u)
    scales = np.sqrt(squares / freedom * (1 - carried**2 + leverage))
    return RecruitForecast(weights / weights.sum(), centres + np.log(year_ssb), scales, freedom)
