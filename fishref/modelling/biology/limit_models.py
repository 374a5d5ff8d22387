"""The two descriptions of a stock that give a limit: its tables at age, and Myers' simple model."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fishref.engine import myers, per_recruit
from fishref.engine.estimate import Estimate
from fishref.engine.myers import Fishery
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology import life_history
from fishref.modelling.biology.schedule import salmon_schedule, use_schedule
from fishref.results.findings import Findings
from fishref.stock.model import StockData


@dataclass(frozen=True, eq=False)
class Models:
    """The two descriptions of a stock, each with the keys that it lacks if it cannot be made."""

    fishery: Fishery | None
    fishery_lacks: list[str]
    schedule: Schedule | None
    schedule_lacks: list[str]

    def limits(self, slope: Estimate) -> dict[str, Estimate]:
        found = {}
        if self.schedule:
            found["exact"] = slope.map(partial(per_recruit.f_crash, self.schedule))
        if self.fishery:
            found["corrected"] = slope.map(partial(myers.corrected_limit, fishery=self.fishery))
            published = slope.map(partial(myers.published_limit, fishery=self.fishery))
            # A draw with no root has no limit, so it stays in the interval as infinite.
            if 0 < self.fishery.exposure < 1 and np.isinf(published.value):
                published = replace(published, value=np.nan)
            found["published"] = published
        return found

    @property
    def best_method(self) -> str:
        return "exact" if self.schedule else "corrected"

    def lacks(self, method: str) -> list[str]:
        return self.schedule_lacks if method == "exact" else self.fishery_lacks


def describe_stock(data: StockData, out: Findings) -> Models:
    if data.life.semelparous:
        out.assume("life_history", "semelparous, so each limit is ln(slope) (eq. 7)")
        return Models(Fishery(), [], salmon_schedule(out), [])
    schedule_lacks = data.biology.lacks()
    schedule = None if schedule_lacks else use_schedule(data, out, "the exact limit")
    maturity = life_history.age_at_maturity(data)
    recruitment = life_history.age_at_recruitment(data)
    mortality = life_history.natural_mortality(data)
    values = dict(zip(life_history.MYERS_TRAITS, (maturity, recruitment, mortality), strict=True))
    if maturity is None or recruitment is None or mortality is None:
        lacks = [f"life_history.{name}" for name, value in values.items() if value is None]
        return Models(None, lacks, schedule, schedule_lacks)
    timing = data.life.harvest_timing
    ages = f"fished from age {recruitment:.3g}, mature at {maturity:.3g}"
    out.assume(
        "life_history", f"{ages}, adult M {mortality:.3g}, harvest {timing.replace('-', ' ')}"
    )
    fishery = Fishery(mortality, max(maturity - recruitment, 0.0), timing == "before-spawning")
    return Models(fishery, [], schedule, schedule_lacks)
