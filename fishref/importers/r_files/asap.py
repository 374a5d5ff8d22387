"""The `.rdat` of the Age Structured Assessment Program, version 3."""

from functools import partial

import numpy as np

from fishref.engine.arrays import ratio
from fishref.importers.common.draft import Draft
from fishref.importers.common.proof import per_recruit_checks
from fishref.importers.r_files.convergence import note_unrecorded
from fishref.importers.r_files.reading import Context
from fishref.importers.r_files.tables import AGES_FROM_ONE, Frame, span, whole_numbers
from fishref.tables.r.objects import RObject

_POINTS = {"f_01": "F01", "f_max": "Fmax", "f_spr30": "F30", "f_spr40": "F40"}
_FMAX_LIMIT = 9.99  # its search ends at a full F of 10


def draft_of(run: RObject, context: Context) -> Draft:
    options, weights, draft = run["options"], run["WAA.mats"], Draft("")
    ages = np.arange(1, run["N.age"].array(2).shape[1] + 1)
    frame = Frame(draft, context.path, whole_numbers(run["N.age"].labels(0), "years"), ages)
    fishing, caught = frame.matrix(run["F.age"]), frame.matrix(weights["WAA.catch.all"])
    frame.add(
        numbers=frame.matrix(run["N.age"]),
        fishing_mortality=fishing,
        natural_mortality=frame.matrix(run["M.age"]),
        maturity=frame.matrix(run["maturity"]),
        stock_weight=frame.matrix(weights["WAA.ssb"]),
    )
    if options["isfecund"].number(0):
        frame.add(fecundity=frame.matrix(run["maturity"]))
        draft.remarks.note("isfecund is set, so spawning output is maturity with no weight")
    directed = [frame.matrix(f) for name, f in run["fleet.FAA"].items() if ".directed." in name]
    landed = np.ones_like(caught)
    if directed:
        landed = np.minimum(np.nan_to_num(ratio(sum(directed), fishing), nan=1), 1)
    frame.add(landed_fraction=landed, landings_weight=caught)
    if (landed < 1 - 1e-5).any():
        discards = frame.matrix(weights["WAA.discard.all"])
        frame.add(discards_weight=discards)
        caught = landed * caught + (1 - landed) * discards
    frame.add(catch_weight=caught)
    frame.add_series(ssb=run["SSB"].numbers)
    parts = [run[name].array(2) for name in ("catch.pred", "discard.pred") if run[name]]
    if parts and {part.shape[1] for part in parts} == {len(frame.years)}:
        frame.add_series(catch=np.vstack(parts).sum(axis=0))
    if options["Freport.wtopt"].number(1) == 1:
        frame.add_series(fbar=run["F.report"].numbers)
    else:
        draft.remarks.warn("The run reports a weighted mean F, and Fbar here is the plain mean.")
    draft.keys["ages.fbar"] = [
        span(options[f"Freport.age{end}"], "Fbar ages")[0] for end in ("min", "max")
    ]
    for rate in "mf":
        draft.keys[f"at_age.{rate}_before_spawning"] = options["frac.yr.spawn"].number()
    draft.remarks.warn(AGES_FROM_ONE.format("ASAP"))
    note_unrecorded(draft.remarks)
    _add_points(draft, run, frame)
    return draft


def _add_points(draft: Draft, run: RObject, frame: Frame) -> None:
    points = {name: run["Fref"][label].number(0) for name, label in _POINTS.items()}
    points = {name: value for name, value in points.items() if value > 0}
    if not points:
        return
    youngest, oldest = draft.keys["ages.fbar"]
    if run["options"]["Freport.wtopt"].number(1) != 1 and youngest < oldest:
        draft.remarks.warn("Its reference points are weighted means of F too, and were left out.")
        return
    note = f"Its points are for the vectors of its last year, {frame.years[-1]}, and for landings."
    fishing = frame.matrix(run["F.age"])[-1]
    fbar = fishing[(frame.ages >= youngest) & (frame.ages <= oldest)].sum() / (
        oldest - youngest + 1
    )
    if points.get("f_max", 0) * fishing.max() > _FMAX_LIMIT * fbar:
        note += " Its search for Fmax stopped at its limit, a full F of 10."
    draft.keys |= {"assessment.program": "ASAP", "assessment.values": points}
    draft.keys["assessment.note"] = note
    checked = {name: value for name, value in points.items() if name != "f_max"}
    draft.points = partial(per_recruit_checks, checked, "landings")
