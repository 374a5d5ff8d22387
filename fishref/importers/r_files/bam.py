"""The output of the Beaufort Assessment Model, as `.rdat` or in an R file."""

from functools import partial

import numpy as np

from fishref.engine.arrays import FloatArray, ratio
from fishref.importers.common.draft import Draft
from fishref.importers.common.proof import per_recruit_checks
from fishref.importers.r_files.bam_benchmarks import TONNES, add_benchmarks
from fishref.importers.r_files.reading import Context
from fishref.importers.r_files.tables import Frame, whole_numbers
from fishref.stock.units import kilograms
from fishref.tables.r.objects import RObject


def draft_of(run: RObject, context: Context) -> Draft:
    at_age, parms, series = run["a.series"], run["parms"], run["t.series"]
    draft = Draft(run["info"]["title"].text.strip())
    years = whole_numbers(series["year"].numbers, "years")
    ages = whole_numbers(at_age["age"].numbers, "ages")
    frame = Frame(draft, context.path, years, ages)

    def first_of(*names: str) -> FloatArray:
        return frame.vector(
            next((at_age[name] for name in names if at_age[name]), at_age[names[0]])
        )

    weight, selectivity = first_of("wgt.mt"), frame.vector(run["sel.age"]["sel.v.wgted.tot"])
    frame.add(
        numbers=frame.matrix(run["N.age"]),
        fishing_mortality=frame.matrix(run["F.age"]),
        natural_mortality=first_of("M"),
        stock_weight=weight,
        fecundity=frame.matrix(run["reprod"])
        if run["reprod"]
        else first_of("reprod", "reprod.endyr"),
        selectivity=selectivity,
    )
    if at_age["mat.female"] or at_age["mat.fem.endyr"]:
        frame.add(maturity=first_of("mat.female", "mat.fem.endyr"))
    landings, discards = (_weights(frame, at_age, part, weight) for part in "LD")
    landed = np.ones(len(ages))
    if kept := run["sel.age"]["sel.v.wgted.L"]:
        landed = np.nan_to_num(ratio(frame.vector(kept), selectivity), nan=1)
    caught = landed * landings + (1 - landed) * discards
    frame.add(landed_fraction=landed, landings_weight=landings, catch_weight=caught)
    listed = {
        role: series[name].numbers for role, name in (("ssb", "SSB"), ("recruits", "recruits"))
    }
    frame.add_series(**{role: np.where(v < 0, np.nan, v) for role, v in listed.items()})
    unit = run["info"]["units.ssb"].text.strip() or "spawning output"
    draft.keys |= {"units.numbers": "individuals", "units.weight": "t"}
    draft.keys["units.biomass"] = "t" if kilograms(unit) == kilograms("t") else unit
    draft.keys |= {f"at_age.{rate}_before_spawning": parms["spawn.time"].number(0) for rate in "mf"}
    draft.keys["series.lag"] = int(np.clip(parms["rec.lag"].number(ages[0]), 0, 99))
    draft.keys["ages.fbar"] = None
    if species := run["info"]["species"].text.strip():
        draft.keys["species"] = species
    draft.remarks.note("F is the full F, that of the most selected age")
    theirs = {f"f_spr{percent}": run["spr.brps"][f"F{percent}"].number(0) for percent in (30, 40)}
    draft.points = partial(per_recruit_checks, theirs, None)
    add_benchmarks(draft, run)
    return draft


def _weights(frame: Frame, at_age: RObject, part: str, otherwise: FloatArray) -> FloatArray:
    """Of the landings or of the discards, in tonnes. Whole weights outrank gutted ones."""
    found = {
        name: frame.vector(values) * TONNES[unit]
        for name, values in at_age.items()
        if f"wgted.{part}." in name and (unit := name.rpartition(".")[2]) in TONNES
    }
    best = min(found, key=lambda name: "gut" in name, default="")
    if "gut" in best and part == "L":
        frame.draft.remarks.note(f"the landings' weights are gutted, from {best}")
    return found.get(best, otherwise)
