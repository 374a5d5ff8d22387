"""The calculation of `simulate`."""

import math
from pathlib import Path

import numpy as np

from fishref import progress
from fishref.analyses.common.fishing import add_current_f
from fishref.analyses.common.options import MODELS, STATED
from fishref.analyses.common.pairs import use_pairs
from fishref.analyses.common.schedule import lacks_yield, use_stock_schedule
from fishref.analyses.common.stated import pairs_beside_stated
from fishref.analyses.declaration import with_keywords
from fishref.analyses.simulate import ANALYSIS, LONGEST_RUN, USUAL_RUN, SimulateOptions
from fishref.analyses.simulate.history import resampled_years
from fishref.analyses.simulate.model import Model, delay_of, fit_model, stated_model
from fishref.analyses.simulate.points import add_biomass_points, add_points, strategies_of
from fishref.engine import per_recruit, scan
from fishref.engine.arrays import FloatArray, median, quantile
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.per_recruit import F_LIMIT, Schedule
from fishref.engine.projection import World
from fishref.engine.scan import Scan
from fishref.errors import OptionError
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData

_MOST_PASSES = 8
_GENERATIONS = 8  # that it takes a stock to forget where it started


def lacks(data: StockData) -> list[str]:
    stated = data.stated_curve.parameters if data.stated_curve and not data.series else {"sigma": 0}
    return lacks_yield(data, "catch") + ([] if "sigma" in stated else ["recruitment.sigma"])


@with_keywords(SimulateOptions)
def simulate(stock: Stock, options: SimulateOptions) -> Result:
    """Project the stock at many values of F, with random recruitment, biology and advice error.

    Args:
        stock: A stock with a series or a stated curve, and tables at age unless it is semelparous.

    Returns:
        The points, whose intervals are of Monte Carlo error alone; each curve's `weight`; and the
        tables `by_f`, `strategies` and `monte_carlo`.
    """
    if options.breakpoint and HOCKEY_STICK not in options.model:
        raise OptionError("--breakpoint needs hockey-stick among the curves of --model.")
    if options.btrigger == "bpa" and options.blim is None:
        raise OptionError("--btrigger bpa needs --blim, which Bpa follows from.")
    if STATED in options.model and len(options.model) > 1:
        raise OptionError("--model stated goes alone, since it has no likelihood to weigh.")
    data, out = ANALYSIS.begin(stock)
    data.require(lacks_yield(data, options.yield_), "a simulation")
    unfitted = STATED in options.model or options.model == MODELS
    pairs = (pairs_beside_stated if unfitted else use_pairs)(data, out, "a simulation")
    average = use_stock_schedule(data, out, "a simulation", options.yield_)
    if pairs and STATED not in options.model:
        fitted = fit_model(data, out, pairs, average, options)
    else:
        fitted = stated_model(data, out, average, options)
    history = resampled_years(data, out, fitted.average, options.yield_, options.resample_years)
    delay = delay_of(data, out)
    horizon = _horizon(out, average, delay, options.horizon)
    world = World(history.past, delay, options.f_cv, options.f_phi, horizon)
    out.assume(
        "advice_error",
        f"on ln F, with s.d. {options.f_cv:g} a year and autocorrelation {options.f_phi:g}",
    )
    pooled = min(scan.POOLED_YEARS, horizon // 2)
    size = f"{options.replicates} replicates of {horizon} years"
    out.assume("projection", f"{size}, the last {pooled} pooled, seed {options.seed}")
    limit, trigger = add_biomass_points(
        data, out, pairs, options.blim, options.btrigger, options.breakpoint
    )
    strategies = strategies_of(stock, out, pairs, average)
    if (current := add_current_f(data, out)) is not None:
        strategies["f_current"] = current
    runs = {
        rule: _scan(world, fitted, options.seed, limit, own, np.array(list(strategies.values())))
        for rule, own in {"constant-f": None, "advice-rule": trigger}.items()
        if own or rule == "constant-f"
    }
    f_msy = add_points(data, out, fitted, runs, list(strategies), limit, pairs)
    if options.save_series:
        from fishref.analyses.simulate.saved_replicate import save_replicate

        save_replicate(
            stock, Path(options.save_series), fitted, world, history, f_msy, options.seed
        )
    return out.result()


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


def _scan(
    world: World,
    model: Model,
    seed: int,
    blim: float | None,
    trigger: float | None,
    extra: FloatArray,
) -> tuple[Scan, Scan]:
    """A scan of F that is widened and refined until it holds every point, and one of `extra`."""
    blocks = scan.blocks_of(len(model.chosen), world)
    scale = model.ssb_scale

    def run(f: FloatArray) -> Scan:
        steps = progress.track(blocks, len(blocks), "Advice rule" if trigger else "Constant F")
        rule, limit = trigger and trigger / scale, (blim or 0) / scale
        return scan.run_scan(world, model.recruitment, steps, seed, f, rule, limit)

    crash = model.crash
    usual = min(float(per_recruit.f_at_spr_ratio(model.average, 0.4)), 1.0)
    top = 1.15 * min(float(quantile(crash, 0.9)), 2 * median(crash), 20 * usual) or usual
    # Under the rule, the target must be higher by this much to give the same F at Blim.
    top = min(top * (max(trigger / blim, 1) if trigger and blim else 1), F_LIMIT)
    grid = scan.f_values(min(usual, top / 3), top)
    first = run(np.append(grid, extra))
    found = first[: len(grid)]
    for _ in range(_MOST_PASSES):
        more = scan.more_f(
            found, with_yield=not trigger and median(crash) > 0, with_risk=bool(blim)
        )
        if not len(more):
            break
        found = found.joined(run(more))
    return found, first[len(grid) :]
