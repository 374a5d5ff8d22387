"""The figure of `forecast`."""

from matplotlib.axes import Axes

from fishref.analyses.forecast.ensemble import EnsembleFacts
from fishref.analyses.forecast.facts import Facts
from fishref.output import style
from fishref.output.marks import mark_points
from fishref.output.sheet import Sheet
from fishref.results.result import Record


def draw(sheet: Sheet) -> style.Figures:
    facts: Facts | EnsembleFacts
    if isinstance(sheet.extras.facts, EnsembleFacts):
        facts = sheet.extras.facts
        left, year = facts.left
    else:
        facts = sheet.facts(Facts)
        left, year = ("ssb", facts.year) if facts.late else ("ssb_next", facts.year + 1)
    figure, panels = style.panels(sheet, f"catch options for {facts.year}", columns=2, sharex=True)
    figure.set_figheight(4.2 + 0.07 * len(facts.labels))
    options = sheet.records("options")
    texts = {"catch": (f"Catch in {facts.year}", "<catch>"), left: (f"SSB in {year}", "<ssb>")}
    for axes, (name, title) in zip(panels, texts.items(), strict=True):
        if sheet.records("curve"):
            _draw_curve(axes, sheet, name)
        else:
            _draw_intervals(axes, options, name)
        style.label(axes, f"F in {facts.year} (per year)", style.with_unit(sheet, *title))
        reached = [r for r in options if r["f"] is not None]
        alike: dict[str, list[Record]] = {}  # options of one F share a mark
        for record in reached:
            alike.setdefault(f"{record['f']:.6g}", []).append(record)
        marks = [
            ("; ".join(facts.labels[r["basis"]] for r in own), own[0]["f"], own[0][name])
            for own in alike.values()
        ]
        mark_points(axes, marks)
    style.legend(figure, panels, columns=4)
    yield "options", figure


def _draw_curve(axes: Axes, sheet: Sheet, name: str) -> None:
    f = style.column(sheet, "curve", "f")
    axes.plot(f, style.column(sheet, "curve", name), **style.thin(style.INK, 1.2))
    axes.set_xlim(0, f[-1])
    if f"{name}_lower" in sheet.records("curve")[0]:
        ends = (style.column(sheet, "curve", f"{name}_{end}") for end in ("lower", "upper"))
        text = f"{100 * (sheet.extras.level or 0):g}% interval at that F"
        axes.fill_between(f, *ends, label=text, **style.shade(style.GREY, 0.2))


def _draw_intervals(axes: Axes, options: list[Record], name: str) -> None:
    """For an ensemble, which has no curve."""
    axes.set_xlim(0, 1.1 * max(record["f"] or 0 for record in options) or 1)
    for record in options:
        if record.get(f"{name}_lower") is not None:
            span = record[f"{name}_lower"], record[f"{name}_upper"]
            axes.plot([record["f"]] * 2, span, label="Interval", **style.thin(style.GREY))
