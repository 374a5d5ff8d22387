"""The opening figure of a report: the main points on one axis of F."""

from fishref.batch.report.standing import LIMIT, Standing
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded
from fishref.results.quantity import Glossary


def draw(standing: Standing) -> style.Figures:
    points = [point for point in standing.points if point.row.status == "ok"]
    if not points:
        return
    figure, (axes,) = style.panels(Sheet(standing.stock, Glossary()), "reference points")
    figure.set_figheight(1.8 + 0.3 * len(points))
    right = 1.4 * max(standing.f or 0.0, *(point.row.value or 0.0 for point in points)) or 1.0
    for place, point in enumerate(points):
        row, limit = point.row, point.kind == LIMIT
        colour = style.RED if limit else style.BLUE
        if row.lower is not None:
            axes.plot(
                [row.lower, right if row.upper is None else row.upper], [place] * 2, color=colour
            )
        marker = "s" if limit else "o"
        axes.plot(row.value or 0.0, place, marker, color=colour, label=point.kind.capitalize())
    if standing.f is not None:
        axes.axvline(
            standing.f, color=style.INK, linestyle="--", label=f"Current F, {rounded(standing.f)}"
        )
    style.label(axes, style.F_AXIS, "", from_zero=False)
    style.name_rows(axes, [point.label for point in points])
    axes.set_xlim(0, right)
    style.legend(figure, [axes])
    yield "points", figure
