"""The reference points that are read from a simulation's scans."""

from typing import Any, NamedTuple

import numpy as np

from fishref.engine import scan
from fishref.engine.estimate import Bound, Estimate
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.scan import Scan
from fishref.modelling.simulation.model import Model
from fishref.results.findings import Findings
from fishref.results.point import ReferencePoint

_MOSTLY = 0.9
_DOOMED = "in most replicates the stock cannot replace itself unfished"
_ENDLESS = "in most replicates the curve is a proportional line, so the data put no bound on yield"
_AT_BOUND = "nearly every replicate's curve is a straight line, so the data do not identify it"


class Simulated(NamedTuple):
    point: ReferencePoint
    error: float  # the Monte Carlo standard error, or NaN


def _judged(out: Findings, model: Model, found: Estimate, **reasons: Any) -> Simulated:
    point = out.judge(found.value, bound=Bound(_AT_BOUND, model.at_bound > _MOSTLY), **reasons)
    return Simulated(point, scan.monte_carlo_error(found))


def yield_points(out: Findings, model: Model, constant: Scan) -> dict[str, Simulated]:
    """Fmsy and its kin, from a scan at constant F."""
    found, points = scan.yield_points(constant), {}
    reason = f"median yield has no peak at any F up to {constant.f[-1]:.3g}"
    if model.endless or (model.crash == 0).mean() >= 0.5:
        found = {name: values * np.nan for name, values in found.items()}
        reason = _ENDLESS if model.endless else _DOOMED
    level = f"yield stays above {scan.NEAR_MSY:.0%} of MSY at every F up to {F_LIMIT:g}"
    for name, values in found.items():
        f, scale = (values, 1) if name.startswith("f_") else (found["f_msy"], model.ssb_scale)
        points[name] = _judged(
            out, model, values * scale, undefined=reason, unbounded=level, at_f=f.value
        )
    return points


def risk_points(out: Findings, model: Model, run: Scan, ruled: bool) -> dict[str, Simulated]:
    """Fp05 and Fp50, from a scan at constant F or under the advice rule."""
    reasons = {
        "undefined": f"even with no fishing, SSB is below Blim in {run.risk[0, 0]:.0%} of years",
        "unbounded": f"no F up to {run.f[-1]:.3g} brings the risk that high",
        "cause": "the rule cuts it long before SSB nears Blim" if ruled else "",
    }
    found = scan.risk_points(run)
    return {name: _judged(out, model, f, at_f=f.value, **reasons) for name, f in found.items()}
