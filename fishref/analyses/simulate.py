"""`simulate`: Fmsy and risk under variability, by the procedure behind ICES advice."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from fishref import progress
from fishref.analyses import checks, evidence, options, simulation_model, simulation_points, traits
from fishref.analyses.result import Result
from fishref.analyses.simulation_model import Model
from fishref.engine import per_recruit, scan
from fishref.engine.arrays import FloatArray, median, quantile
from fishref.engine.curves import HOCKEY_STICK
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.projection import World
from fishref.engine.scan import Scan
from fishref.errors import OptionError
from fishref.stock.load import PathLike
from fishref.stock.model import Stock

_MOST_PASSES = 8


@options.analysis(model=checks.choices(*options.MODELS))
def simulate(
    stock: Stock,
    *,
    blim: float | str | None = None,
    btrigger: float | str | None = None,
    model: str | Sequence[str] = options.MODELS,
    breakpoint: float | None = None,
    yield_: str = "catch",
    resample_years: int | None = None,
    f_cv: float = options.F_CV,
    f_phi: float = options.F_PHI,
    replicates: int = options.REPLICATES,
    horizon: int = options.HORIZON,
    seed: int = options.SEED,
    save_series: PathLike | None = None,
) -> Result:
    """Project the stock at many values of F, with random recruitment, biology and advice error.

    Args:
        stock: A stock with a series, and either tables at age or `life_history.semelparous`.
        blim: The SSB to stay above: a number, "breakpoint" (the hockey stick's) or "loss" (the
            lowest observed). Without it there are no risk points.
        btrigger: The SSB below which the advice rule cuts F: a number, or "bpa".
        model: Any of "ricker", "beverton-holt" and "hockey-stick".
        breakpoint: Fix the hockey stick's, in the unit of SSB.
        yield_: "catch", or "landings" to leave discards out of the yield.
        resample_years: Draw biology and selectivity from the last so many years. By default, from
            the stock's `average_years`.
        f_cv: The s.d. of each year's new error in the log of realised F.
        f_phi: The share of last year's error that carries over.
        replicates: Bootstrap draws, each projected once.
        horizon: Years to project. The last 50, or the later half if that is less, are pooled.
        seed: Of all that is random.
        save_series: A folder in which to write one replicate as a simulated stock.

    Returns:
        The points, whose intervals are of Monte Carlo error alone; each curve's `weight`; and the
        tables `by_f`, `strategies` and `monte_carlo`.
    """
    if breakpoint and HOCKEY_STICK not in model:
        raise OptionError("--breakpoint needs hockey-stick among the curves of --model.")
    if btrigger == "bpa" and blim is None:
        raise OptionError("--btrigger bpa needs --blim, which Bpa follows from.")
    data, out = evidence.begin("simulate", stock)
    data.require(evidence.lacks_yield(data, yield_), "a simulation")
    pairs = evidence.use_pairs(data, out, "a simulation")
    average = evidence.use_stock_schedule(data, out, "a simulation", yield_)
    fitted = simulation_model.fit_model(
        data, out, pairs, average, model, breakpoint, replicates, seed
    )
    history, kept, years = simulation_model.resampled_years(
        data, out, fitted, yield_, resample_years
    )
    world = World(history, kept, simulation_model.delay_of(data, out), f_cv, f_phi, horizon)
    out.assume("advice_error", f"on ln F, with s.d. {f_cv:g} a year and carry-over {f_phi:g}")
    pooled = min(scan.POOLED_YEARS, horizon // 2)
    out.assume(
        "projection",
        f"{replicates} replicates of {horizon} years, the last {pooled} pooled, seed {seed}",
    )
    if horizon < 100:
        out.warn(f"{horizon} years may be too few for the stock to forget where it started.")

    limit, trigger = simulation_points.add_biomass_points(
        data, out, pairs, blim, btrigger, breakpoint
    )
    strategies = simulation_points.strategies_of(stock, out, average)
    if (current := traits.add_current_f(data, out)) is not None:
        strategies["f_current"] = current
    runs = {
        rule: _scan(world, fitted, seed, limit, own, np.array(list(strategies.values())))
        for rule, own in {"constant-f": None, "advice-rule": trigger}.items()
        if own or rule == "constant-f"
    }
    f_msy = simulation_points.add_points(data, out, fitted, runs, list(strategies), limit)
    if save_series:
        from fishref.analyses.simulated_stock import save_replicate

        save_replicate(stock, Path(save_series), fitted, world, years, f_msy, seed)
    return out.result()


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
        return scan.run_scan(
            world,
            model.recruitment,
            steps,
            seed,
            f,
            trigger and trigger / scale,
            (blim or 0) / scale,
        )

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
