"""The points that a stock's management body has agreed, as the report's figures mark them."""

from typing import NamedTuple

from fishref.errors import InputError
from fishref.management.framework import SHARE, SSB, F
from fishref.management.points import framework_of
from fishref.stock.model import StockData


class AgreedPoints(NamedTuple):
    """By label. `fishing` is on the scale of the history, so for salmon it has harvest rates."""

    fishing: dict[str, float]
    ssb: dict[str, float]


def agreed_points(data: StockData, asked: str | None) -> AgreedPoints:
    """None under another framework than the stock's own, to which they belong."""
    try:
        framework = framework_of(data, asked)
        own = framework_of(data, None) or framework
    except InputError:  # which `status` reports
        return AgreedPoints({}, {})

    def of_unit(unit: str) -> dict[str, float]:
        if framework is None or framework is not own:
            return {}
        return {
            f"Agreed {framework.label(name)}": value
            for name in framework.derivations
            if (value := data.management.points.get(name)) is not None
            and framework.quantities[name].unit == unit
        }

    return AgreedPoints(of_unit(SHARE if data.life.semelparous else F), of_unit(SSB))
