"""The F past which a reference point is an extrapolation, and no estimate."""

import math
from dataclasses import dataclass

NINE_IN_TEN = 2.3
"""The F that takes 90% of the fish each year."""


@dataclass(frozen=True, eq=False)
class ObservedF:
    """The highest F on record. Where there is none, no F lies beyond it."""

    highest: float = math.inf

    def exceeded_by(self, f: float) -> bool:
        return bool(max(NINE_IN_TEN, 2 * self.highest) < f < math.inf)

    def reason(self, cause: str = "") -> str:
        cause = cause or "it holds only while young fish stay as lightly fished as they are now"
        return (
            f"the F is beyond experience, being over {NINE_IN_TEN:g} and over twice the highest on "
            f"record, {self.highest:.3g}; {cause}"
        )
