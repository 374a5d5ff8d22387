"""The stock-recruit curve that a Stock Synthesis model states."""

import numpy as np

from fishref.importers.common.draft import Draft
from fishref.importers.ss3.report import Report
from fishref.tables.cells import to_number

_MODELS = {2: "ricker", 3: "beverton-holt", 6: "beverton-holt"}


def add_curve(draft: Draft, report: Report) -> list[str]:
    """Returns sentences on what sets the curve of its benchmarks apart from the one stated."""
    numbered = report.setting(r"SPAWN_RECRUIT.*Function: *(\d+)|(\d+) +# *SR_Function")
    function = int(numbered[1] or numbered[2]) if numbered else 0
    parameter = report.number(r"\d+ SR_(?:BH|BH_flat)_steep|\d+ SR_Ricker\w*")
    virgin = report.setting(r"Virg +([\d.e+-]+) +([\d.e+-]+) ")
    ssb, recruits = (to_number(virgin[1]), to_number(virgin[2])) if virgin else (None, None)
    if not ssb or not recruits:
        return []
    if not draft.tables:
        draft.keys["life_history.unfished_spr"] = float(f"{ssb / recruits:.7g}")
    if function not in _MODELS or parameter is None:
        draft.remarks.warn(
            f"Its stock-recruit function, {function}, is neither a Beverton-Holt nor a Ricker, so "
            "no curve is stated and its benchmarks cannot be given back."
        )
        return ["Its stock-recruit function is neither a Beverton-Holt nor a Ricker."]
    # Its Ricker's parameter is the log of the standardised slope.
    steepness = float(f"{np.exp(0.8 * parameter) / 5:.7g}") if function == 2 else parameter
    if draft.benchmarks:  # R0 may vary by year, and the vectors are of the benchmarks' years
        recruits = report.number("Recr_unfished") or recruits
    curve = {"model": _MODELS[function], "steepness": steepness, "r0": recruits}
    curve["sigma"] = report.number(r"\d+ SR_sigmaR")
    draft.keys |= {f"recruitment.{key}": value for key, value in curve.items() if value}
    if report.setting(r"\d+ SR_(?:LN\(R0\)|BH_steep|Ricker_beta)_\w"):
        return ["The parameters of its stock-recruit curve vary by year, and ours do not."]
    return []
