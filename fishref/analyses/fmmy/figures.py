"""The figure of `fmmy`, after panels B to D of Figure 2 in Clark 1991."""

import numpy as np

from fishref.analyses.fmmy.view import curve_name
from fishref.engine import per_recruit
from fishref.engine.maximin import Family
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded


def draw(sheet: Sheet) -> style.Figures:
    figure, axes = style.panels(sheet, "yield under each curve", columns=3, sharey=True)
    family, names = sheet.plotted(Family), sheet.bases("f_msy")
    shown = style.column(sheet, "curve", "f").max()
    f = np.concatenate([np.linspace(0, shown, 300), np.geomspace(shown, per_recruit.F_LIMIT, 200)])
    fractions, depletion = family.relative_yield(f[:, None]), family.depletion(f[:, None])
    percent = 100 * per_recruit.spr(family.schedule, f) / per_recruit.spr(family.schedule, 0.0)
    for index, name in enumerate(names):
        form, factor = divmod(index, len(names) // 2)
        line = {
            "color": style.COLOURS[factor % len(style.COLOURS)],
            "linestyle": style.DASHES[form],
        }
        for each, x in zip(axes, (f, depletion[:, index], percent), strict=True):
            each.plot(x, fractions[:, index], label=curve_name(name), linewidth=1.2, **line)
    axes[1].axvspan(0.2, 0.6, label="SSB 20-60% of unfished", **style.shade(style.GREY, 0.12))
    if (best := sheet.value("f_mmy")) is not None:
        worst = sheet.value("yield_fraction", "f_mmy") or 0.0
        for each, at in ((axes[0], best), (axes[2], sheet.value("spr_percent", "f_mmy") or 0.0)):
            each.plot([at, at], [0, worst], color=style.INK, linewidth=0.8)
            each.plot(at, worst, "o", color=style.INK, label=f"Maximin, F = {rounded(best)}")
    texts = (style.F_AXIS, "SSB (share of unfished)", "SPR (% of unfished)")
    for each, text, right in zip(axes, texts, (shown, 1, 100), strict=True):
        each.set_xlim(0, right)
        style.label(each, text, "Yield (share of that curve's MSY)" if each is axes[0] else "")
    style.legend(figure, axes, columns=3)
    yield "yield", figure
