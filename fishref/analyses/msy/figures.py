"""The figure of `msy`."""

from typing import Any

import numpy as np

from fishref.analyses.common.figures import mark_current_f
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import basis_name


def draw(sheet: Sheet) -> style.Figures:
    figure, axes = style.panels(sheet, "equilibrium yield and SSB", columns=2)
    catch = "<recruits>" if sheet.bases("u_msy") else "<catch>"
    panels = [
        ("yield", "msy", style.with_unit(sheet, "Yield", catch)),
        ("ssb", "ssb_msy", style.with_unit(sheet, "SSB", "<ssb>")),
    ]
    for each, (name, quantity, text) in zip(axes, panels, strict=True):
        for index, model in enumerate(sheet.bases("f_msy")):
            f, values = (style.column(sheet, "curve", c, basis=model) for c in ("f", name))
            endless = np.isnan(values).any()
            label = basis_name(model) + (" (no equilibrium)" if endless else "")
            each.plot(
                f, values * (np.nan if endless else 1), label=label, **style.line_style(index)
            )
            peak, height = sheet.value("f_msy", model), sheet.value(quantity, model)
            if peak is not None and height is not None:
                ring: dict[str, Any] = {"markersize": 6 + 3 * index, "fillstyle": "none"}
                each.plot(peak, height, "o", color=style.COLOURS[index], **ring)
        each.plot([], [], "o", color=style.GREY, fillstyle="none", label="At Fmsy")
        mark_current_f(sheet, each)
        style.label(each, style.F_AXIS, text)
    style.legend(figure, axes)
    yield "equilibrium", figure
