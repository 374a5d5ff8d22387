"""The breakpoint that `--breakpoint` fixes."""

import math

from fishref.analyses.fit_sr import FitOptions
from fishref.engine.curves import HOCKEY_STICK
from fishref.errors import InputError
from fishref.management import FrameworkOptions
from fishref.phrases import amount
from fishref.results.findings import Findings
from fishref.results.point import AGREED, ReferencePoint
from fishref.stock.model import Stock, data_of
from fishref.stock.series import Pairs

_A_NUMBER = "Give `--breakpoint` a number"


def fixed_breakpoint(
    stock: Stock, out: Findings, pairs: Pairs, options: FitOptions
) -> ReferencePoint | None:
    if options.breakpoint is None:
        return None
    if HOCKEY_STICK not in options.model:
        cause = "`--breakpoint` is the hockey stick's, and no hockey stick is fitted"
        raise InputError(data_of(stock).place, cause, "Add hockey-stick to `--model`")
    if isinstance(options.breakpoint, str):
        blim = _blim(stock, out)
        point = ReferencePoint(blim.value, f"fixed at Blim ({blim.how})")
        point = point.resting_on(blim.doubts_as("Blim"))
    else:
        point = ReferencePoint(options.breakpoint, "fixed as given")
    out.assume("breakpoint", f"{amount(point.value, 6)}, {point.how}")
    lowest, highest = pairs.ssb.min(), pairs.ssb.max()
    if not lowest * (1 - 1e-9) <= point.value <= highest * (1 + 1e-9):
        part = "slope" if point.value < lowest else "plateau"
        out.warn(
            f"The breakpoint, {amount(point.value)}, is outside the observed SSB of "
            f"{amount(lowest)} to {amount(highest)}. So no pair lies on the hockey stick's {part}."
        )
    return point


def _blim(stock: Stock, out: Findings) -> ReferencePoint:
    """As `status` gives it. The frameworks load only when it is asked for."""
    from fishref.management.points import Points, framework_of

    data = data_of(stock)
    if (framework := framework_of(data, None)) is None:
        agreed = data.management.points.get("blim")
        data.require([] if agreed else ["management.points.blim"], "a breakpoint at Blim")
        assert agreed is not None
        return ReferencePoint(agreed, AGREED)
    if "blim" not in framework.derivations:
        raise InputError(data.place, f"{framework.name} has no Blim", _A_NUMBER)
    aside = out.aside()
    blim = Points(
        framework, stock, aside, FrameworkOptions(**FrameworkOptions.check("", {}))
    ).found("blim")
    out.adopt(aside, "blim_", keep=("framework",))
    if not 0 < blim.value < math.inf:
        raise InputError(data.place, f"Blim has no value, since {blim.reason}", _A_NUMBER)
    return blim
