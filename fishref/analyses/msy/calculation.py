"""The calculation of `msy`."""

from functools import partial

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.msy import ANALYSIS, MsyOptions
from fishref.engine import equilibrium, per_recruit
from fishref.engine.arrays import quantile
from fishref.modelling.biology import recruit_points
from fishref.modelling.biology.schedule import lacks_yield, yield_of
from fishref.modelling.fishing import add_current_f
from fishref.modelling.recruitment.equilibria import RATES, use_equilibria, why_msy_differs
from fishref.modelling.reported import Ours, set_beside
from fishref.options.shared import STATED
from fishref.results.result import Result
from fishref.stock.model import Stock, StockData


def lacks(data: StockData) -> list[str]:
    return lacks_yield(data, "catch")


@with_keywords(MsyOptions)
def msy(stock: Stock, options: MsyOptions) -> Result:
    """Find Fmsy, MSY and their kin at equilibrium; for salmon also Umsy, Smsy and Sgen.

    Args:
        stock: A stock with a series or a stated curve, and tables at age unless it is semelparous.

    Returns:
        The points, with the model as basis, and the table `curve`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    catch = yield_of(data, options.yield_)
    found = use_equilibria(data, out, options, options.model, catch, options.mean)
    salmon, schedule = data.life.semelparous, found.schedule
    reach = [add_current_f(data, out)] if not salmon else []
    if found.lowest:
        out.add("ssb_loss", found.lowest[0], note=f"in {found.lowest[1]}")
    unscaled = data.stated_curve and not data.stated_curve.has_scale
    for model, points in found.points.items():
        for name, point in points.items():
            if model == STATED and unscaled and name not in RATES:
                out.skip(name, ["recruitment.r0"], STATED)
            else:
                counted = salmon and name == "msy" and point.status != "undefined"
                out.put(name, point, model, "<recruits>" if counted else None)
        peak = points["f_msy"].value
        reach += [peak, min(points["f_crash"].value, 5 * peak)]
    model, points = next(iter(found.points.items()))
    scaled = [name for name in points if name in RATES or not (model == STATED and unscaled)]
    ours = [Ours(name, points[name].value if name in scaled else np.nan) for name in points]
    set_beside(data, out, ours, catch, partial(why_msy_differs, data, found, model))
    axis = recruit_points.f_axis(*reach, reach=1.1)
    for name, curves in found.curves.items():
        ssb = equilibrium.equilibrium_ssb(curves, per_recruit.spr(schedule, axis[:, None]))
        yields = equilibrium.equilibrium_yield(curves, schedule, axis[:, None])
        middle = {"yield": quantile(yields, 0.5), "ssb": quantile(ssb, 0.5)}
        out.table("curve", {"basis": name, "f": axis} | middle)
    return out.result()
