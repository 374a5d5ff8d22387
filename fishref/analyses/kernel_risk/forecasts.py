"""The forecast of a year's recruits from the years before it, and the rows that follow from it."""

from typing import NamedTuple

import numpy as np

from fishref.analyses.kernel_risk.assessed_years import State
from fishref.engine.arrays import FloatArray, Floats
from fishref.engine.recruit_forecast import FEWEST_FOR_FORECAST, RecruitForecast, forecast_recruits
from fishref.phrases import spans
from fishref.results.findings import Findings
from fishref.stock.series import Pairs


class YearForecast(NamedTuple):
    """A year's distribution of recruits, or the reason that there is none."""

    distribution: RecruitForecast | None
    reason: str = ""

    def chance_below(self, recruits: Floats) -> FloatArray:
        if self.distribution is None:
            return np.full(np.shape(recruits), np.nan)
        return self.distribution.chance_below(recruits)


def forecast_year(pairs: Pairs, year: int, ssb: float) -> YearForecast:
    if not pairs.dated:
        return YearForecast(None, "the forecast needs a series with years")
    before = pairs.years < year
    past = Pairs(pairs.years[before], pairs.ssb[before], pairs.recruits[before])
    if len(past) < FEWEST_FOR_FORECAST:
        reason = f"the forecast needs {FEWEST_FOR_FORECAST} earlier pairs, and has {len(past)}"
        return YearForecast(None, reason)
    if not past.recruits.all():
        barren = spans(past.years[past.recruits == 0])
        return YearForecast(None, f"the forecast takes logarithms, and {barren} left no recruits")
    if not past.varies:
        return YearForecast(None, "the forecast needs an SSB that varies")
    distribution = forecast_recruits(past.years, past.ssb, past.recruits, year, ssb)
    if distribution is None:
        return YearForecast(None, "the pairs lie exactly on a curve, with no error to forecast")
    return YearForecast(distribution)


def add_forecast(out: Findings, state: State, forecast: YearForecast, risk: float) -> None:
    basis = str(state.year)
    if state.schedule is None or state.f is None:
        out.skip("probability_forecast", state.lacks, basis)
    else:
        chance = forecast.chance_below(state.replacement(state.f))
        note = f"at F {state.f:.3g}" if forecast.distribution else ""
        out.add("probability_forecast", chance, basis, note=note, undefined=forecast.reason)
    if state.schedule is None:
        out.skip("f_at_risk_forecast", state.lacks, basis)
    elif forecast.distribution is None:
        out.add("f_at_risk_forecast", np.nan, basis, undefined=forecast.reason)
    else:
        out.assume("forecast", "a Ricker curve with AR(1) errors, fitted to earlier years only")
        f = state.f_replaced_by(forecast.distribution.quantile(risk))
        unfished = f"even with no fishing the chance is above {risk:g}"
        out.add("f_at_risk_forecast", f, basis, undefined=unfished, at_f=f)


def add_forecast_skill(out: Findings, pairs: Pairs, running_mean: FloatArray) -> None:
    """Its row of table `skill`: over the years that have a forecast, against the mean in those."""
    central = np.full(len(pairs), np.nan)
    for index, year in enumerate(pairs.years.tolist()):
        if distribution := forecast_year(pairs, year, pairs.ssb[index]).distribution:
            central[index] = distribution.central
    made = ~np.isnan(central)
    if not made.any():
        return
    errors = (np.array([central, running_mean]) - pairs.recruits)[:, made]
    squares, of_mean = (errors**2).sum(axis=1)
    skill = 1 - squares / of_mean if np.ptp(pairs.recruits) > 0 else np.nan
    columns = {"basis": "forecast", "years": made.sum(), "prediction_ss": squares}
    out.table("skill", columns | {"rmse": np.sqrt(squares / made.sum()), "skill": skill})
    out.assume("forecast_skill", f"over {spans(pairs.years[made])}, against the mean in those")
