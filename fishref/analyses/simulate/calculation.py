"""The calculation of `simulate`."""

from pathlib import Path

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.simulate import ANALYSIS, SimulateOptions
from fishref.analyses.simulate.points import add_biomass_points, add_points, strategies_of
from fishref.errors import OptionError
from fishref.modelling.biology.schedule import yield_of
from fishref.modelling.fishing import add_current_f
from fishref.modelling.simulation.biomass import find_blim
from fishref.modelling.simulation.model import lacks_to_simulate
from fishref.modelling.simulation.simulation import Simulation, check_options
from fishref.results.point import AGREED, ReferencePoint
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData


def lacks(data: StockData) -> list[str]:
    stated = data.stated_curve.parameters if data.stated_curve and not data.series else {"sigma": 0}
    return lacks_to_simulate(data, "catch") + ([] if "sigma" in stated else ["recruitment.sigma"])


@with_keywords(SimulateOptions)
def simulate(stock: Stock, options: SimulateOptions) -> Result:
    """Project the stock at many values of F, with random recruitment, biology and advice error.

    Args:
        stock: A stock with a series or a stated curve, and tables at age unless it is semelparous.

    Returns:
        The points, whose intervals are of Monte Carlo error alone; each curve's `weight`; and the
        tables `by_f`, `strategies` and `monte_carlo`.
    """
    check_options(options)
    data, out = ANALYSIS.begin(stock)
    # A Bpa that was agreed beside another Blim does not go with the option's.
    agreed = {name: value for name, value in data.management.points.items() if value}
    if options.blim is not None or options.ssb_sigma is not None:
        agreed.pop("bpa", None)
    followers = {"--breakpoint blim": options.breakpoint, "--btrigger bpa": options.btrigger}
    for flag, value in followers.items():
        if isinstance(value, str) and options.blim is None and not {"blim", value} & set(agreed):
            raise OptionError(f"{flag} needs --blim, which it follows from.")
    data.require(lacks_to_simulate(data, yield_of(data, options.yield_)), "a simulation")
    blim = ReferencePoint(agreed["blim"], AGREED) if "blim" in agreed else None
    if options.blim is not None:
        fixed = None if isinstance(options.breakpoint, str) else options.breakpoint
        blim = find_blim(data, options.blim, fixed)
    limit = blim.value if blim else None
    simulation = Simulation.prepare(data, out, options, limit)
    trigger = add_biomass_points(data, out, blim, agreed, options)
    strategies = strategies_of(data, out, simulation.pairs, simulation.average)
    if (current := add_current_f(data, out)) is not None:
        strategies["f_current"] = current
    runs = {
        rule: simulation.scan(limit, own, np.array(list(strategies.values())))
        for rule, own in {"constant-f": None, "advice-rule": trigger}.items()
        if own or rule == "constant-f"
    }
    f_msy = add_points(data, out, simulation.model, runs, list(strategies), limit, simulation.pairs)
    if options.save_series:
        from fishref.analyses.simulate.saved_replicate import save_replicate

        save_replicate(stock, Path(options.save_series), simulation, f_msy)
    return out.result()
