"""The figures of `kernel-risk`."""

import numpy as np
from matplotlib.figure import Figure

from fishref.analyses.kernel_risk import KernelOptions
from fishref.analyses.kernel_risk.assessed_years import State
from fishref.analyses.kernel_risk.calculation import Plotted
from fishref.analyses.kernel_risk.view import similar_years
from fishref.engine.arrays import FloatArray
from fishref.engine.kernel import share_below
from fishref.output import style
from fishref.output.sheet import Sheet
from fishref.output.wording import figure as rounded

_MOST_STATES = 4


def draw(sheet: Sheet) -> style.Figures:
    states = list(sheet.plotted(Plotted).weights.items())[-_MOST_STATES:]
    yield "bandwidth", _bandwidth(sheet)
    yield "distribution", _distribution(sheet, [state for state, _ in states])
    if "risk" in sheet.tables:
        yield "risk", _risk(sheet, states)


def _bandwidth(sheet: Sheet) -> Figure:
    figure, axes = style.panels(sheet, "cross-validation", columns=2, sharey=True)
    mean = sheet.value("prediction_ss", "mean") or np.nan
    texts = {
        "ssb": style.with_unit(sheet, "Bandwidth in SSB", "<ssb>"),
        "year": "Bandwidth in years",
    }
    for each, (basis, text) in zip(axes, texts.items(), strict=True):
        widths, squares = (
            style.column(sheet, "bandwidths", name, basis=basis)
            for name in ("bandwidth", "prediction_ss")
        )
        each.axhline(1, color=style.GREY, linestyle=":", label="The mean of the other years")
        each.plot(widths, squares / mean, color=style.BLUE, label="Kernel")
        if best := sheet.value("bandwidth", basis):
            least = (sheet.value("prediction_ss", basis) or 0.0) / mean
            each.plot(best, least, "o", color=style.RED, label="Best")
        each.set_title(f"Best: {rounded(best)}" if best else "No best: it runs to 0 or to infinity")
        upright = "Prediction SS (share of the mean's)" if basis == "ssb" else ""
        style.label(each, text, upright, from_zero=False)
        if len(widths):
            style.log_scale(each, "x")
    style.legend(figure, axes)
    return figure


def _distribution(sheet: Sheet, states: list[State]) -> Figure:
    figure, (axes,) = style.panels(sheet, "the distribution of recruitment")
    for index, state in enumerate(states):
        recruits, weighted, plain = (
            np.append(0, style.column(sheet, "distribution", name, year=state.year))
            for name in ("recruits", "weighted", "unweighted")
        )
        if index == 0:
            faint = style.thin(style.GREY, 1)
            axes.step(recruits, plain, where="post", label="Unweighted", **faint)
        line = style.line_style(index)
        axes.step(recruits, weighted, where="post", label=f"Weighted for {state.year}", **line)
        if state.schedule and state.f is not None:
            needed = float(state.replacement(state.f))
            chance = sheet.value("probability", str(state.year)) or 0.0
            similar = similar_years(chance, sheet.value("effective_n", str(state.year)) or 1)
            text = f"Below replacement, {state.year}: {similar}"
            stem = style.thin(line["color"])
            axes.plot([needed] * 2, [0, chance], "o-", markevery=[1], label=text, **stem)
    axes.set_xlim(left=0)
    style.label(
        axes, style.with_unit(sheet, "Recruits", "<recruits>"), "Chance of this many or fewer"
    )
    style.legend(figure, [axes], columns=2)
    return figure


def _risk(sheet: Sheet, states: list[tuple[State, FloatArray]]) -> Figure:
    figure, (axes,) = style.panels(sheet, "the risk at each F")
    limits = [
        sheet.value(name, str(state.year))
        for state, _ in states
        for name in ("f_at_risk", "f_at_risk_forecast")
    ]
    marks = [f for f in (*limits, *(state.f for state, _ in states)) if f]
    f = np.linspace(0, 1.5 * max(marks, default=1.0), 600)
    for index, (state, weights) in enumerate(states):
        chance = share_below(sheet.plotted(Plotted).pairs.recruits, weights, state.replacement(f))
        line = style.line_style(index)
        axes.plot(f, chance, label=f"Kernel {state.year}, SSB {rounded(state.ssb)}", **line)
        if forecast := sheet.plotted(Plotted).forecasts[state].distribution:
            smooth = forecast.chance_below(state.replacement(f))
            axes.plot(
                f,
                smooth,
                color=line["color"],
                linewidth=4,
                alpha=0.35,
                label=f"Forecast {state.year}",
            )
        if state.f is not None:
            own = sheet.value("probability", str(state.year)) or 0.0
            name = f"F in {state.year}, {rounded(state.f)}"
            axes.plot(state.f, own, "o", color=line["color"], label=name, clip_on=False)
    axes.axhline(
        sheet.facts(KernelOptions).risk, color=style.GREY, linestyle=":", label="Accepted risk"
    )
    axes.set(xlim=(0, f[-1]), ylim=(0, 1.02))
    style.label(axes, style.F_AXIS, "Chance of falling below replacement")
    style.legend(figure, [axes])
    return figure
