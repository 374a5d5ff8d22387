"""A fit of the Woods Hole Assessment Model, in the layouts of its versions 1 and 2."""

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.importers.common.draft import Draft
from fishref.importers.r_files.convergence import check_tmb, never_fitted
from fishref.importers.r_files.reading import Context
from fishref.importers.r_files.tables import AGES_FROM_ONE, Frame, span, weighted_by, whole_numbers
from fishref.tables.r.objects import NotAsExpected, RObject


def draft_of(fit: RObject, context: Context) -> Draft:
    report, data = fit["rep"], fit["input"]["data"]
    for name in ("stocks", "regions", "seasons"):
        if (count := data[f"n_{name}"].number(1)) > 1:
            raise NotAsExpected(f"the model has {count:g} {name}, and a stock here has one")
    draft = Draft(fit["model_name"].text, process_error=True)
    _check_fitted(fit, draft, context)
    years, numbers = whole_numbers(fit["years"].numbers, "years"), _by_year_and_age(report["NAA"])
    frame = Frame(draft, context.path, years, np.arange(1, numbers.shape[1] + 1))
    by_fleet = report["FAA"].array(3)
    if report["NAA"].array(2, 4).ndim == 2:  # the older layout has years before fleets
        by_fleet = by_fleet.transpose(1, 0, 2)
    by_fleet = frame.fitted(by_fleet, "FAA")
    spawning, caught = (_weights(data, frame, name) for name in ("ssb", "fleets"))
    if len(caught) != len(by_fleet):
        raise NotAsExpected("waa_pointer_fleets does not have one matrix for each fleet")
    timing = frame.fitted(
        data["fracyr_SSB"].array(1, 2).reshape(-1, 1) * np.ones(len(frame.ages)), "fracyr_SSB"
    )
    frame.add(
        numbers=frame.fitted(numbers, "NAA"),
        fishing_mortality=by_fleet.sum(axis=0),
        natural_mortality=_natural_mortality(report, frame),
        maturity=frame.fitted(_by_year_and_age(data["mature"]), "mature"),
        stock_weight=spawning[0],
        catch_weight=weighted_by(by_fleet, caught),
        m_before_spawning=timing,
        f_before_spawning=timing,
    )
    frame.add_series(ssb=report["SSB"].numbers)
    if report["pred_catch"]:
        frame.add_series(catch=report["pred_catch"].array(2).sum(axis=1))
    if report["Fbar"] and report["Fbar"].shape[1:] in ((), (1,)):
        frame.add_series(fbar=report["Fbar"].numbers)
    draft.keys["ages.fbar"] = span(data["Fbar_ages"], "Fbar ages")
    draft.remarks.warn(AGES_FROM_ONE.format("WHAM"))
    return draft


def _check_fitted(fit: RObject, draft: Draft, context: Context) -> None:
    """`do.fit = FALSE` leaves TMB's `par` and no `opt`. A fit that was cut down may lack both."""
    if not fit["opt"]["convergence"]:
        if fit["par"]:
            raise never_fitted(context.path, "it has no result in `opt`", "do.fit = TRUE")
        draft.remarks.warn(
            "The file has no `opt`, so it may hold starting values or a fit that did not converge."
        )
    check_tmb(fit, draft.remarks)


def _natural_mortality(report: RObject, frame: Frame) -> FloatArray:
    """With `L`, an extra mortality by year that `MAA` leaves out."""
    natural = frame.fitted(_by_year_and_age(report["MAA"]), "MAA")
    if not report["L"].numbers.any():
        return natural
    extra = frame.fitted(report["L"].array(1, 2).reshape(-1, 1) * np.ones(len(frame.ages)), "L")
    frame.draft.remarks.note(
        f"M includes the model's extra mortality L, of up to {np.nanmax(extra):.3g}"
    )
    return natural + extra


def _by_year_and_age(thing: RObject) -> FloatArray:
    """Without the axes of stock and region that the newer layout puts first."""
    values = thing.array(2, 3, 4)
    return np.asarray(values[(0,) * (values.ndim - 2)])


def _weights(data: RObject, frame: Frame, pointer: str) -> FloatArray:
    every = data["waa"].array(3)
    chosen = whole_numbers(data[f"waa_pointer_{pointer}"].numbers, "pointers", 100)
    if not ((chosen >= 1) & (chosen <= len(every))).all():
        raise NotAsExpected(f"waa_pointer_{pointer} points to no matrix of weights")
    return frame.fitted(every[chosen - 1], "waa")
