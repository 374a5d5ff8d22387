"""What the view and the figure of `project` need beside its rows."""

from dataclasses import dataclass

from fishref.analyses.project.named import Mark
from fishref.modelling.history import History


@dataclass(frozen=True, eq=False)
class Facts:
    years: range  # from the advice year
    labels: dict[str, str]  # of the strategies, by basis
    limit: Mark
    target: Mark
    replicates: int
    probability: float
    rebuild_by: int | None
    history: History
