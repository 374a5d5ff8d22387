"""A stock made ready to project, and scans of F over it."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

import numpy as np

from fishref import progress
from fishref.engine import per_recruit, scan
from fishref.engine.arrays import FloatArray, median, quantile
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.fast_projection import OperatingModel
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.engine.scan import Scan
from fishref.errors import OptionError
from fishref.modelling.biology.schedule import use_stock_schedule, yield_of
from fishref.modelling.recruitment.future_recruits import for_the_future
from fishref.modelling.recruitment.pairs import use_pairs
from fishref.modelling.recruitment.stated import pairs_beside_stated
from fishref.modelling.simulation.model import (
    Model,
    delay_of,
    fit_model,
    lacks_to_simulate,
    stated_model,
)
from fishref.modelling.simulation.past_years import PastYears, resampled_years
from fishref.options.shared import MODELS, STATED
from fishref.options.simulation import LONGEST_RUN, USUAL_RUN, SimulationOptions
from fishref.phrases import listing
from fishref.results.findings import Findings
from fishref.stock.model import StockData
from fishref.stock.series import Pairs

_MOST_PASSES = 8
_PILOT = 60
_GENERATIONS = 8  # that it takes a stock to forget where it started


def check_options(options: SimulationOptions) -> None:
    if options.breakpoint and HOCKEY_STICK not in options.model:
        raise OptionError("--breakpoint needs hockey-stick among the curves of --model.")
    if STATED in options.model and len(options.model) > 1:
        raise OptionError("--model stated goes alone, since it has no likelihood to weigh.")


@dataclass(frozen=True, eq=False)
class Simulation:
    pairs: Pairs | None
    average: Schedule  # in the stock's units
    model: Model
    history: PastYears
    operating: OperatingModel
    seed: int

    @classmethod
    def prepare(
        cls, data: StockData, out: Findings, options: SimulationOptions, blim: float | None
    ) -> "Simulation":
        catch = yield_of(data, options.yield_)
        data.require(lacks_to_simulate(data, catch), "a simulation")
        data, unfitted = for_the_future(data), STATED in options.model or options.model == MODELS
        pairs = (pairs_beside_stated if unfitted else use_pairs)(data, out, "a simulation")
        average = use_stock_schedule(data, out, "a simulation", catch)
        if pairs and STATED not in options.model:
            knee = blim if isinstance(options.breakpoint, str) else options.breakpoint
            model = fit_model(data, out, pairs, average, options, knee)
            if data.stated_curve:
                keys = listing(f"recruitment.{name}" for name in data.stated_curve.parameters)
                out.assume("unused", f"{keys}, since curves are fitted unless the model is stated")
        else:
            model = stated_model(data, out, average, options)
        history = resampled_years(data, out, model.average, catch, options.resample_years)
        delay = delay_of(data, out)
        horizon = _horizon(out, average, delay, options.horizon)
        errors, salmon = (options.f_cv, options.f_phi), data.life.semelparous
        operating = OperatingModel(history.past, delay, *errors, horizon, options.ssb_cv, salmon)
        out.assume(
            "advice_error",
            f"on ln F, with s.d. {options.f_cv:g} a year and autocorrelation {options.f_phi:g}",
        )
        pooled = min(scan.POOLED_YEARS, horizon // 2)
        size = f"{options.replicates} replicates of {horizon} years"
        out.assume("projection", f"{size}, the last {pooled} pooled, seed {options.seed}")
        return cls(pairs, average, model, history, operating, options.seed)

    def at(
        self,
        f: FloatArray,
        blim: float | None = None,
        trigger: float | None = None,
        risk_only: bool = False,
        replicates: int | None = None,
    ) -> Scan:
        """A projection at each of these target Fs, with all the replicates or the first so many."""
        curves, scale = self.model.recruitment[:replicates], self.model.ssb_scale
        runs = scan.blocks_of(len(curves.sigma), self.operating, len(f))
        steps = progress.track(runs, len(runs), "Advice rule" if trigger else "Constant F")
        rule = HarvestRule(1.0, float(trigger / scale)) if trigger else None
        limit = (blim or 0) / scale
        return scan.run_scan(self.operating, curves, steps, self.seed, f, rule, limit, risk_only)

    def _grid(self, blim: float | None, trigger: float | None) -> FloatArray:
        crash = self.model.crash
        usual = min(float(per_recruit.f_at_spr_ratio(self.model.average, 0.4)), 1.0)
        top = 1.15 * min(float(quantile(crash, 0.9)), 2 * median(crash), 20 * usual) or usual
        # Under the rule, the target must be higher by this much to give the same F at Blim.
        top = min(top * (max(trigger / blim, 1) if trigger and blim else 1), F_LIMIT)
        return scan.f_values(min(usual, top / 3), top)

    def scan(
        self, blim: float | None, trigger: float | None, extra: FloatArray
    ) -> tuple[Scan, Scan]:
        """A scan of F, widened and refined until it holds every point, and one of `extra`."""
        grid, run = self._grid(blim, trigger), partial(self.at, blim=blim, trigger=trigger)
        first, risks = run(np.append(grid, extra)), scan.RISKS.values() if blim else ()
        with_yield = not trigger and median(self.model.crash) > 0
        return _refined(first[: len(grid)], run, with_yield, risks), first[len(grid) :]

    def scan_for(
        self, risk: float | None, blim: float | None = None, trigger: float | None = None
    ) -> Scan:
        """Only the part of that scan which holds the F of one risk, or with none the range of Fmsy.

        A few replicates show where it lies. Each F is projected alone, so the point is the same.
        """
        grid, risks = self._grid(blim, trigger), [] if risk is None else [risk]
        run = partial(self.at, blim=blim, trigger=trigger, risk_only=bool(risks))
        found = run(scan.around(run(grid, replicates=_PILOT), risk))
        for reach in (3, len(grid)):
            first, last = np.searchsorted(grid, found.f[[0, -1]])
            more = np.setdiff1d(grid[max(first - reach, 0) : last + reach + 1], found.f)
            if len(more) and not scan.holds(found, risk):
                found = found.joined(run(more))
        return _refined(found, run, not risks and median(self.model.crash) > 0, risks)


def _refined(
    found: Scan, run: Callable[[FloatArray], Scan], with_yield: bool, risks: Collection[float]
) -> Scan:
    for _ in range(_MOST_PASSES):
        if not len(more := scan.more_f(found, with_yield, risks)):
            break
        found = found.joined(run(more))
    return found


def _horizon(out: Findings, average: Schedule, delay: int, asked: int) -> int:
    """The years to project. A run shorter than the default is the user's choice, and stands."""
    generation, pooled = delay + per_recruit.generation_time(average), scan.POOLED_YEARS
    needed = pooled * (math.ceil(_GENERATIONS * generation / pooled) + 1)
    horizon = max(asked, min(needed, LONGEST_RUN)) if asked >= USUAL_RUN else asked
    if horizon > asked:
        out.assume(
            "horizon",
            f"lengthened from {asked} to {horizon} years, so that a stock with a generation of "
            f"{generation:.0f} years forgets its start",
        )
    if horizon < needed:
        out.warn(f"{horizon} years may be too few for the stock to forget where it started.")
    return horizon
