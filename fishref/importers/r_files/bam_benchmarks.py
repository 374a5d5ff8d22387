"""The curve and the reference points that a run of the Beaufort Assessment Model reports."""

from typing import Any

import numpy as np

from fishref.importers.common.draft import Draft
from fishref.phrases import listing
from fishref.tables.r.objects import RObject

TONNES = {"klb": 0.45359237, "mt": 1.0}

_F_NAMES = {"f_msy": "Fmsy", "f_spr30": "F30%", "f_spr40": "F40%"}
_COARSE = 0.03  # the share of a point by which one step of its search could move it


def add_benchmarks(draft: Draft, run: RObject) -> None:
    """BAM's benchmarks are of landings, with the last year's spawning output."""
    draft.keys |= {"assessment.program": "BAM", "assessment.yield": "landings", "average_years": 1}
    curve, values = _curve(run), _values(run)
    notes = _search_limits(run, values)
    if not curve and "f_msy" in values:
        model = run["info"]["rec.model"].text.strip() or "not named"
        notes.append(f"Its stock-recruit curve ({model}) was not read; give it as `recruitment`.")
        draft.remarks.warn(notes[-1])
    draft.keys |= {f"recruitment.{name}": value for name, value in curve.items()}
    if values:
        draft.keys["assessment.values"] = values
    if notes:
        draft.keys["assessment.note"] = " ".join(notes)


def _curve(run: RObject) -> dict[str, Any]:
    """The keys of `recruitment`; none unless it is a Beverton-Holt or a mean."""
    parms = run["parms"]
    if run["info"]["rec.model"].text.strip().lower() == "mean":
        steepness, r0 = 1.0, parms["R0"].number(0)
        correction = parms["R.virgin.bc"].number(r0) / r0 if r0 > 0 else 1.0
    else:
        steepness, r0 = parms["BH.steep"].number(0), parms["BH.R0"].number(0)
        correction = parms["BH.biascorr"].number(1)
    if steepness <= 0 or r0 <= 0:
        return {}
    curve = {"model": "beverton-holt", "steepness": steepness, "r0": r0}
    if (sigma := parms["R.sigma.par"].number(0)) > 0:
        curve["sigma"] = sigma
    return curve | {"bias_correction": correction}


def _values(run: RObject) -> dict[str, float]:
    """`SSB0` lacks the bias correction, so it is not our unfished SSB."""
    parms = run["parms"]
    values = {
        "f_msy": parms["Fmsy"].number(0),
        "ssb_msy": parms["SSBmsy"].number(0),
        "recruits_msy": parms["Rmsy"].number(0),
        "msy": parms["msy.klb"].number(0) * TONNES["klb"],
        "f_spr30": run["spr.brps"]["F30"].number(0),
        "f_spr40": run["spr.brps"]["F40"].number(0),
    }
    return {name: value for name, value in values.items() if value > 0}


def _search_limits(run: RObject, values: dict[str, float]) -> list[str]:
    """BAM takes the best F of a grid: `eq.series` for Fmsy, and `pr.series` for F%SPR."""
    at_end: dict[float, list[str]] = {}
    coarse: dict[str, list[str]] = {}
    for name, label in _F_NAMES.items():
        grid = run["eq.series"]["F.eq"] if name == "f_msy" else run["pr.series"]["F.spr"]
        if name not in values or len(grid.numbers) < 2:
            continue
        step, end = grid.numbers[1] - grid.numbers[0], grid.numbers[-1]
        if np.isclose(values[name], end):
            at_end.setdefault(end, []).append(label)
        elif step > _COARSE * values[name]:
            coarse.setdefault(f"{step:g}", []).append(label)
    return [
        *(f"Its search for {listing(at_end[f])} stopped at its limit, F = {f:g}." for f in at_end),
        *(f"It sought {listing(coarse[step])} in steps of {step}." for step in coarse),
    ]
