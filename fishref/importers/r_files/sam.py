"""A fit of the state-space model SAM, from the R package stockassessment."""

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.engine.logit import probability
from fishref.errors import InputError
from fishref.importers.common.draft import Draft
from fishref.importers.r_files.convergence import check_tmb, never_fitted
from fishref.importers.r_files.reading import Context
from fishref.importers.r_files.sam_catch import CATCH_FLEET, add_observed_catch
from fishref.importers.r_files.sam_errors import read_errors
from fishref.importers.r_files.tables import Frame, span, weighted_by, whole_numbers
from fishref.tables import limits
from fishref.tables.r.objects import NotAsExpected, RObject

_LEAST_SIGMA, _WIDEST_SIGMA = 0.2, 2

_SERIES = {"ssb": "logssb", "recruits": "logR", "fbar": "logfbar", "catch": "logCatch"}

# Each with its data, the switch that has it modelled, and the model's estimate.
_BIOLOGY = {
    "natural_mortality": ("natMor", "mortalityModel", "logNM"),
    "maturity": ("propMat", "matureModel", "logitMO"),
    "stock_weight": ("stockMeanWeight", "stockWeightModel", "logSW"),
    "catch_weight": ("catchMeanWeight", "catchWeightModel", "logCW"),
    "landings_weight": ("landMeanWeight", "", ""),
    "discards_weight": ("disMeanWeight", "", ""),
    "landed_fraction": ("landFrac", "", ""),
    "m_before_spawning": ("propM", "", ""),
    "f_before_spawning": ("propF", "", ""),
}


def draft_of(fit: RObject, context: Context) -> Draft:
    _refuse_starting_values(fit, context)
    data, conf, estimates = fit["data"], fit["conf"], fit["pl"]
    draft = Draft("", process_error=True, keeps_next_numbers=True)
    check_tmb(fit, draft.remarks)
    first, last = (span(conf[name], "ages")[0] for name in ("minAge", "maxAge"))
    years = whole_numbers(data["years"].numbers, "years")
    plus_group = bool(conf["maxAgePlusGroup"].number(1))
    frame = Frame(draft, context.path, years, np.arange(first, max(first, last) + 1), plus_group)
    fleets = _f_by_fleet(fit, frame)
    numbers = frame.fitted(np.exp(estimates["logN"].array(2).T), "logN")
    frame.add(numbers=numbers, fishing_mortality=fleets.sum(axis=0))
    _add_biology(fit, frame, fleets)
    own = {role: _reported(fit, "value", name) for role, name in _SERIES.items()}
    frame.add_series(**{role: np.exp(values) for role, values in own.items()})
    for role in ("ssb", "recruits", "fbar"):  # the catch that is kept may be the observed one
        draft.intervals[f"{role}_cv"] = frame.series(_reported(fit, "sd", _SERIES[role]))
    add_observed_catch(fit, frame)
    errors = frame.series(_reported(fit, "sd", "logssb"))
    if (last_error := errors.get(max(draft.series["caught"]), np.nan)) < _WIDEST_SIGMA:
        draft.keys["management.ssb_sigma"] = round(max(last_error, _LEAST_SIGMA), 4)
        draft.remarks.note(f"the last ln SSB has s.d. {last_error:.3g}, and Bpa takes 0.2 at least")
    draft.keys["ages.fbar"] = span(conf["fbarRange"], "Fbar ages")
    draft.keys["assessment.program"] = "SAM"
    draft.keeps_next_ssb = not _fished_before_spawning(frame, max(draft.series["caught"]))
    draft.read_errors = lambda _: read_errors(fit, frame)
    return draft


def _refuse_starting_values(fit: RObject, context: Context) -> None:
    if "msam" in fit.classes:
        cause = (
            f"{fit.name or 'it'} belongs to a joint fit of several stocks (class msam), whose "
            "members hold only starting values"
        )
        raise InputError(context.path, cause, "Save each stock as an FLStock, or as tables")
    if np.isnan(fit["opt"].first(1)).any():
        raise never_fitted(context.path, "its `opt` is NA", "run = TRUE")


def _add_biology(fit: RObject, frame: Frame, fishing: FloatArray) -> None:
    """`fishing` is F, as fleets by years by ages."""
    tables = {}
    for key, (given, switch, estimated) in _BIOLOGY.items():
        if switch and fit["conf"][switch].number(0) > 0 and fit["pl"][estimated].numbers.size:
            values = frame.by_fleet(fit["pl"][estimated], len(fishing))
            tables[key] = probability(values) if key == "maturity" else np.exp(values)
            frame.draft.remarks.note(f"{key} is the model's estimate, {estimated}")
        elif fit["data"][given].numbers.size:
            tables[key] = frame.by_fleet(fit["data"][given], len(fishing))
    landing = fishing * np.nan_to_num(tables.get("landed_fraction", 1.0))
    landing = np.where(landing.sum(axis=0) > 0, landing, fishing)
    discarding = fishing * (1 - np.nan_to_num(tables.get("landed_fraction", 1.0), nan=1))
    parts = {"landings_weight": landing, "discards_weight": discarding}
    for key, by_fleet in tables.items():
        shares = parts.get(key, fishing)
        frame.add(**{key: by_fleet[0] if len(by_fleet) == 1 else weighted_by(shares, by_fleet)})


def _fished_before_spawning(frame: Frame, last_catch: int) -> bool:
    """If so, the SSB of the year after the last catch rests on an F that no catch supports."""
    if "f_before_spawning" not in frame.draft.tables:
        return False
    shares = frame.draft.cells("f_before_spawning", np.array([last_catch + 1]), frame.ages)
    return bool((shares > 0).any())


def _f_by_fleet(fit: RObject, frame: Frame) -> FloatArray:
    """Fleets by years by ages. A key counts from 0, and -1 is no F."""
    states, keys = np.exp(fit["pl"]["logF"].array(2)), fit["conf"]["keyLogFsta"].array(2)
    types = fit["data"]["fleetTypes"].numbers
    if len(types) != len(keys) or not ((keys >= -1) & (keys < len(states))).all():
        raise NotAsExpected("keyLogFsta does not fit its fleets and its states of F")
    keys = keys[types == CATCH_FLEET].astype(int)
    if not 0 < keys.size * states.shape[1] <= limits.R_VALUES:
        raise NotAsExpected("it has no catch fleet, or far too many")
    return frame.fitted(np.where(keys[..., None] < 0, 0.0, states[keys]).transpose(0, 2, 1), "logF")


def _reported(fit: RObject, column: str, name: str) -> FloatArray:
    names = np.array(fit["sdrep"]["value"].slot("names").texts, dtype=object)
    values = fit["sdrep"][column].numbers
    return values[names == name] if len(names) == len(values) else np.zeros(0)
