"""The figure of `project`."""

import numpy as np

from fishref.analyses.common.history_figure import levels
from fishref.analyses.project.facts import Facts
from fishref.output import style
from fishref.output.sheet import Sheet

_MOST_STRATEGIES = 12
_PANELS = {"ssb": "SSB", "f": "F (per year)", "catch": "Catch", "recruits": "Recruits"}


def draw(sheet: Sheet) -> style.Figures:
    facts, bases = sheet.facts(Facts), dict.fromkeys(r["basis"] for r in sheet.records("years"))
    if not bases:
        return
    bands = f", with {100 * (sheet.extras.level or 0):g}% bands" * bool(facts.replicates)
    figure, panels = style.panels(sheet, f"projections{bands}", 2, 2, sharex=True)
    past, shown = facts.history, list(bases)[:_MOST_STRATEGIES]
    years = style.column(sheet, "years", "year", basis=shown[0])
    before = (past.years < years[0]) & (past.years >= years[0] - max(40, 2 * len(years)))
    for axes, (name, text) in zip(panels, _PANELS.items(), strict=True):
        seen = getattr(past, name)[before]
        if np.isfinite(seen).any():
            # The line runs on to the first year projected.
            first = style.column(sheet, "years", name, basis=shown[0])[:1]
            joined = first if years[0] < facts.years[0] else [np.nan]
            line = np.r_[past.years[before], years[0]], np.r_[seen, joined]
            axes.plot(*line, label="Assessment", **style.thin(style.INK, 1.4))
        for index, basis in enumerate(shown):
            middle, lower, upper = (
                style.column(sheet, "years", name + end, basis=basis)
                for end in ("", "_lower", "_upper")
            )
            look, label = style.line_style(index), style.plain(facts.labels[basis], 28)
            axes.fill_between(years, lower, upper, **style.shade(look["color"], 0.14))
            axes.plot(years, middle, label=label, marker="." * (len(years) == 1), **look)
        unit = text if name == "f" else style.with_unit(sheet, text, f"<{name}>")
        if name == "ssb":
            marks = (facts.limit, facts.target)
            values = {mark.label: mark.value for mark in marks if np.isfinite(mark.value)}
            levels(axes, {label.removeprefix("the "): v for label, v in values.items()}, grey=True)
        style.label(axes, "Year" if axes in panels[2:] else "", unit, years=True)
    style.legend(figure, panels, columns=4)
    yield "projection", figure
