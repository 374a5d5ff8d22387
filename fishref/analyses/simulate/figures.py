"""The figure of `simulate`."""

import numpy as np

from fishref.analyses.common.figures import mark_current_f
from fishref.analyses.simulate.view import RULES
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded


def draw(sheet: Sheet) -> style.Figures:
    blim = sheet.value("blim")
    title = "yield, SSB and risk" if blim else "yield and SSB"
    figure, axes = style.panels(sheet, title, columns=3 if blim else 2, sharex=True)
    f, catch = (style.column(sheet, "by_f", name, basis="constant-f") for name in ("f", "yield"))
    alive = f[min(np.flatnonzero(catch >= 0.05 * catch.max())[-1] + 1, len(f) - 1)]
    marks = [
        sheet.value(name, rule) or 0.0
        for name, rule in [("f_p50", "constant-f"), *(("f_p05", rule) for rule in RULES)]
    ]
    right = max(min(float(alive), 6 * (sheet.value("f_msy") or np.inf)), 1.1 * max(marks))
    for index, rule in enumerate(sheet.bases("f_p05")):
        line, f = style.line_style(index), style.column(sheet, "by_f", "f", basis=rule)
        for each, name in zip(axes, ("yield", "ssb", "risk"), strict=False):
            each.plot(f, style.column(sheet, "by_f", name, basis=rule), label=RULES[rule], **line)
            if name != "risk" and index == 0:
                low, middle, high = (
                    style.column(sheet, "by_f", name + end, basis=rule)
                    for end in ("_p05", "", "_p95")
                )
                each.fill_between(
                    f, low, high, label="90% of years", **style.shade(line["color"], 0.15)
                )
                each.set_ylim(top=1.05 * min(high.max(), 3 * middle.max()) or 1)
        if blim and (safe := sheet.value("f_p05", rule)) is not None:
            text = f"Fp05 {rounded(safe)}, {RULES[rule][0].lower()}{RULES[rule][1:]}"
            axes[2].plot(safe, 0.05, "o", color=line["color"], label=text)
    low, best, high = (sheet.value(name) for name in ("f_msy_lower", "f_msy", "f_msy_upper"))
    texts = (
        style.with_unit(sheet, "Median yield", sheet.rows["msy", ""].unit),
        style.with_unit(sheet, "Median SSB", "<ssb>"),
    )
    for each, text in zip(axes, (*texts, "Chance of SSB below Blim"), strict=False):
        if best is not None:
            each.axvline(best, color=style.GREEN, linewidth=1, label=f"Fmsy {rounded(best)}")
            band = style.shade(style.GREEN, 0.1)
            each.axvspan(low or 0.0, high or right, label="Within 5% of MSY", **band)
        mark_current_f(sheet, each)
        each.set_xlim(0, right)
        style.label(each, "Target F (per year)", text)
    if blim:
        axes[1].axhline(blim, color=style.INK, linewidth=0.8, linestyle="-.", label="Blim")
    style.legend(figure, axes, columns=5 if blim else 3)
    yield "scan", figure
