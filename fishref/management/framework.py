"""What a framework declares: its points, its zones and its harvest rules."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from fishref.engine.arrays import FloatArray
from fishref.engine.harvest_rule import Decision, HarvestRule
from fishref.engine.projection import Year
from fishref.phrases import amount
from fishref.results.point import ReferencePoint
from fishref.results.quantity import Quantity

if TYPE_CHECKING:
    from fishref.management.points import Points
    from fishref.modelling.forecasting.interim import Forecast
    from fishref.modelling.history import History
    from fishref.results.findings import Findings

SSB, CATCH, F, SHARE = "<ssb>", "<catch>", "1/year", ""
"""The units of points."""

ADVICE = "advice"
"""The name of the rule that gives a framework's advice."""

Derivation = Callable[["Points"], ReferencePoint]
RuleMaker = Callable[["Points"], HarvestRule]


class Zones(NamedTuple):
    """`words` from the worst zone to the best, and the points between them."""

    words: Sequence[str]
    edges: Sequence[str]


class Rule(NamedTuple):
    """`label` names it as an option of a forecast, and `line` in the figure, if it is drawn."""

    label: str
    line: str
    make: RuleMaker
    standard: bool = False  # whether only the standard sheet has it


class RuledYear(NamedTuple):
    """A year as it is fished, and what each of the framework's rules makes of it."""

    fished: Year
    decisions: Mapping[str, Decision]
    given: bool  # whether the stock file sets its fishing
    interim: bool  # whether it comes before the advice year

    @property
    def ssb_read(self) -> float:
        return float(self.decisions[ADVICE].ssb.item())

    @property
    def when(self) -> str:
        """What time the SSB that the advice read is of."""
        year = self.fished.population.year
        words = {"start": "at the start of", "spawning": "at spawning in"}
        reads = self.decisions[ADVICE].reads
        return f"{words[reads]} {year}" if reads in words else f"in {year - 1}"


def _plainly(points: "Points", year: RuledYear) -> Mapping[str, str]:
    return {ADVICE: f"the rule at SSB {amount(year.ssb_read)} {year.when}"}


@dataclass
class Framework:
    name: str
    body: str
    ssb_zones: Zones
    f_zones: Zones
    kobe: tuple[str, str]
    """The points of SSB and of F that the stock is measured against."""
    needs: Sequence[str]
    """The points without which there is nothing to say."""
    order: Sequence[Sequence[str]] = ()
    """Runs of points that cannot fall."""
    usual_order: Sequence[Sequence[str]] = ()
    """Runs that should not, but sometimes do as agreed."""
    options: Sequence[str] = ()
    """The points that a forecast gives as options."""
    f_limits: Sequence[str] = ()
    """The points of F that are no target, and so may lie past the F of collapse."""
    advice_keys: Sequence[str] = ()
    """The keys of `management` that only its advice reads."""
    ssb_limit: str = ""
    """The point below which SSB draws a warning, and the advice is 0 if no fishing leaves it."""
    recovered: str = ""
    """The SSB that a projection counts as recovery, if not that of the Kobe figure."""
    future_recruits: str = "lognormal"
    """The default of `projection.recruits.model`, where the stock states no curve."""
    salmon: bool = False
    usual_recruits: str = "geometric-mean"
    """The default of `forecast.recruits`."""
    f_zones_bend: bool = False
    """Whether the edges of F's zones are cut with SSB, as the advice is."""
    judged: "Callable[[Points, History], FloatArray] | None" = None
    """What each year's zone is read from, if not its SSB."""
    current_years: "Callable[[Points], int]" = lambda points: 1
    """How many years current SSB and F are means of."""
    limits: Mapping[str, str] = field(default_factory=dict)
    """Its catch limits, such as `abc`, each with the name of its rule."""
    limit_years: "Callable[[Forecast], Sequence[int]]" = lambda forecast: [forecast.year]
    explain: "Callable[[Points, RuledYear], Mapping[str, str]]" = _plainly
    """The notes of a year's `advice`, and of any limits and their `ssb`."""
    more_limits: "Callable[[Points, RuledYear], Mapping[str, ReferencePoint]] | None" = None
    """Further rows of a year of limits, by quantity."""
    remark: "Callable[[Points, Findings], None] | None" = None
    """Says what must be known of its points for this stock."""
    why_apart: "Callable[[Points, Sequence[str]], Iterable[str]] | None" = None
    """The likely causes where these points differ from the assessment's."""
    add_tables: "Callable[[Points], None] | None" = None
    quantities: dict[str, Quantity] = field(default_factory=dict)
    derivations: dict[str, Derivation] = field(default_factory=dict)
    rules: dict[str, Rule] = field(default_factory=dict)

    def point(self, label: str, unit: str, meaning: str) -> Callable[[Derivation], Derivation]:
        """Declare a point by the function that derives it, whose name is the result's."""

        def declare(derive: Derivation) -> Derivation:
            self.quantities[derive.__name__] = Quantity(label, unit, meaning)
            self.derivations[derive.__name__] = derive
            return derive

        return declare

    def rule(
        self, label: str, line: str = "", standard: bool = False
    ) -> Callable[[RuleMaker], RuleMaker]:
        """Declare a harvest rule by the function that states it, whose name is the rule's."""

        def declare(make: RuleMaker) -> RuleMaker:
            name = make.__name__ if standard else make.__name__.replace("_", "-")
            self.rules[name] = Rule(label, line, make, standard)
            return make

        return declare

    def label(self, point: str) -> str:
        return self.quantities[point].label
