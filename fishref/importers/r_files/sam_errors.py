"""The covariance of a SAM fit's last two years, and its process noise."""

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, ratio
from fishref.importers.common.uncertainty import (
    UnusableErrors,
    add_errors,
    add_process,
    note_no_errors,
)
from fishref.importers.r_files.sam_catch import CATCH_FLEET
from fishref.importers.r_files.tables import Frame
from fishref.tables.named_columns import NamedColumns
from fishref.tables.r.objects import NotAsExpected, RObject

_STATES = {-2: ("estYm1", "covYm1"), -1: ("estY", "covY")}  # by place among the years
_SAME = 1e-3  # in logs
_INDEPENDENT, _ALL_ALIKE, _BY_DISTANCE = 0, 1, 2  # of corFlag


def read_errors(fit: RObject, frame: Frame) -> None:
    held = {place: pair for place, pair in _STATES.items() if fit["sdrep"][pair[1]].numbers.size}
    if not held:
        note_no_errors(frame.draft, "the fit has no sdrep$covY")
        return
    log_states = np.vstack([fit["pl"]["logN"].array(2), fit["pl"]["logF"].array(2)])
    count = len(log_states)  # any later states are of modelled biology
    if log_states.shape[1] != len(frame.years) or len(frame.years) < len(_STATES):
        raise UnusableErrors("its states do not have its years")
    for place, (estimate_name, covariance_name) in held.items():
        year = int(frame.years[place])
        logs = fit["sdrep"][estimate_name].numbers[:count]
        covariance = fit["sdrep"][covariance_name].array(2)[:count, :count]
        if len(logs) < count or not np.allclose(logs, log_states[:, place], 0, _SAME):
            raise UnusableErrors(f"sdrep${estimate_name} is not ln N and ln F of {year}")
        if covariance.shape != (count, count) or not np.isfinite(covariance).all():
            raise UnusableErrors(f"sdrep${covariance_name} has gaps")
        names, estimates, shares = _at_age(fit, frame.ages, logs)
        values = np.column_stack([estimates, shares @ covariance @ shares.T])
        add_errors(
            frame.draft, "covariance", year, NamedColumns(["estimate", *names], values, names)
        )
    try:
        add_process(frame.draft, _process(fit, frame.ages, log_states[:, -1]))
    except NotAsExpected as fault:
        frame.draft.remarks.warn(
            f"The fit's process noise was left out, because {str(fault).lstrip('$@')}."
        )


def _catch_keys(fit: RObject, name: str) -> IntArray:
    """Catch fleets by ages. A key counts from 0, and -1 is none."""
    keys, types = fit["conf"][name].array(2), fit["data"]["fleetTypes"].numbers
    if keys.shape != fit["conf"]["keyLogFsta"].shape:
        raise NotAsExpected(f"{name} does not have its fleets and ages")
    return np.asarray(keys[types == CATCH_FLEET], dtype=int)


def _at_age(
    fit: RObject, ages: IntArray, logs: FloatArray
) -> tuple[list[str], FloatArray, FloatArray]:
    """The names, their estimates, and each state's share in each (names by states).

    `logs` are ln N and then the states of ln F. An unfished age has no name for F.
    """
    uses = np.zeros((2 * len(ages), len(logs)))
    uses[: len(ages), : len(ages)] = np.eye(len(ages))
    for fleet in _catch_keys(fit, "keyLogFsta"):
        fished = np.flatnonzero(fleet >= 0)
        uses[len(ages) + fished, len(ages) + fleet[fished]] += 1
    kept = uses.any(axis=1)
    names = np.array([f"{kind}{age}" for kind in "nf" for age in ages])[kept]
    parts = uses[kept] * np.exp(logs)
    estimates = parts.sum(axis=1)
    return names.tolist(), estimates, np.nan_to_num(ratio(parts, estimates[:, None]))


def _process(fit: RObject, ages: IntArray, logs: FloatArray) -> NamedColumns:
    """Recruits, the first name, have no noise here: they are drawn apart."""
    count = len(ages)
    spreads = _spreads(fit, "logSdLogN", fit["conf"]["keyVarLogN"].numbers)
    if len(spreads) != count:
        raise NotAsExpected("keyVarLogN does not have its ages")
    noise = np.zeros((len(logs), len(logs)))
    noise[:count, :count] = np.diag(spreads**2)
    noise[count:, count:] = _f_noise(fit, len(logs) - count)
    if not np.isfinite(noise).all():
        raise NotAsExpected("it has gaps")
    names, _, shares = _at_age(fit, ages, logs)
    return NamedColumns(names[1:], (shares @ noise @ shares.T)[1:, 1:], names[1:])


def _spreads(fit: RObject, name: str, keys: FloatArray | IntArray) -> FloatArray:
    logs = fit["pl"][name].numbers
    if not np.isin(keys, np.arange(len(logs))).all():
        raise NotAsExpected(f"{name} does not fit its keys")
    return np.asarray(np.exp(logs[keys.astype(int)]))


def _f_noise(fit: RObject, count: int) -> FloatArray:
    """The covariance of a year's step in the states of ln F. Fleets step independently."""
    if (reported := fit["rep"]["fvar"]).numbers.size:
        if reported.shape != (count, count):
            raise NotAsExpected("rep$fvar does not have its states of F")
        return reported.array(2)
    noise = np.zeros((count, count))
    flags, rhos = fit["conf"]["corFlag"].numbers, np.tanh(fit["pl"]["itrans_rho"].numbers)
    state_keys, variance_keys = _catch_keys(fit, "keyLogFsta"), _catch_keys(fit, "keyVarF")
    if len(flags) != len(state_keys):
        raise NotAsExpected("corFlag does not have one value for each catch fleet")
    if flags.any() and len(rhos) != len(flags):
        raise NotAsExpected("itrans_rho does not have one value for each catch fleet")
    for fleet, keys in enumerate(state_keys):
        states, first_age = np.unique(keys[keys >= 0], return_index=True)
        spreads = _spreads(fit, "logSdLogFsta", variance_keys[fleet][keys >= 0][first_age])
        distance = np.abs(states[:, None] - states)
        if flags[fleet] == _INDEPENDENT:
            correlations = np.eye(len(states))
        elif flags[fleet] == _ALL_ALIKE:
            correlations = np.where(distance == 0, 1.0, rhos[fleet])
        elif flags[fleet] == _BY_DISTANCE:
            correlations = rhos[fleet] ** distance
        else:
            raise NotAsExpected(f"its corFlag is {flags[fleet]:g}, and only 0, 1 and 2 are read")
        noise[np.ix_(states, states)] = correlations * np.outer(spreads, spreads)
    return noise
