"""The options of the advice year, each with the F that meets it."""

from typing import NamedTuple

import numpy as np

from fishref.analyses.common.outlook import Outlook, beyond_reach, current_f
from fishref.analyses.forecast import ForecastOptions
from fishref.engine.per_recruit import F_LIMIT
from fishref.phrases import amount
from fishref.stock.model import StockData


class Choice(NamedTuple):
    """`f` is NaN if the option is out of reach. `solved` is whether a search found it."""

    basis: str
    label: str
    f: float
    note: str = ""
    doubt: str = ""  # why it is out of reach, or at a bound
    solved: bool = False


def for_catch(outlook: Outlook, basis: str, label: str, catch: float) -> Choice:
    f = outlook.start.f_for_catch(catch)
    return Choice(
        basis, label, f, "", beyond_reach(outlook.start, catch) if np.isnan(f) else "", True
    )


def for_ssb(outlook: Outlook, basis: str, label: str, ssb: float) -> Choice:
    start, doubt = outlook.start, ""
    f, year = start.f_for_ssb(ssb), outlook.year + (not start.spawns_late)
    if np.isnan(f) and (most := float(start.ssb_left(0.0))) < ssb:
        doubt = f"even with no fishing, SSB in {year} is only {amount(most)}"
    elif np.isnan(f):
        least = amount(float(start.ssb_left(F_LIMIT)))
        doubt = f"no F takes SSB in {year} that low, since fish that are not caught make up {least}"
    return Choice(basis, f"SSB {year} = {label}", f, "", doubt, True)


def asked_for(outlook: Outlook, options: ForecastOptions) -> list[Choice]:
    return [
        *(Choice(f"f={text}", f"F = {text}", float(text)) for text in options.f or ()),
        *(for_catch(outlook, f"catch={t}", f"Catch = {t}", float(t)) for t in options.catch or ()),
        *(for_ssb(outlook, f"ssb={text}", text, float(text)) for text in options.ssb or ()),
    ]


def usual(data: StockData, outlook: Outlook) -> list[Choice]:
    now = [Choice("f_current", f"F as in {step.year}", step.f) for step in outlook.steps[-1:]]
    if (current := current_f(data)) is not None:
        now = [Choice("f_current", "Current F", current)]
    return [Choice("f=0", "No fishing", 0.0), *now]
