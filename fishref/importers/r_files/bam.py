"""The output of the Beaufort Assessment Model, as `.rdat` or in an R file."""

from functools import partial

import numpy as np

from fishref.engine.arrays import FloatArray, ratio
from fishref.importers.common.draft import Draft, age_table
from fishref.importers.common.proof import per_recruit_checks
from fishref.importers.r_files.bam_benchmarks import TONNES, add_benchmarks
from fishref.importers.r_files.convergence import check_gradient
from fishref.importers.r_files.reading import Context
from fishref.importers.r_files.tables import Frame, whole_numbers
from fishref.stock.units import fish, kilograms, usual_name
from fishref.tables.r.objects import NotAsExpected, RObject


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

    check_gradient(run["like"]["gradient.max"], draft.remarks)
    menhaden = bool(at_age["weight.spawn"]) and not at_age["wgt.mt"]
    weight = first_of("wgt.mt", "weight.spawn")
    selectivity = frame.vector(run["sel.age"]["sel.v.wgted.tot"])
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
    if menhaden:  # its landings weights are in kg, despite their name
        landings = first_of("wholewgt.wgted.L.mt") / 1000
    landed = np.ones(len(ages))
    if kept := run["sel.age"]["sel.v.wgted.L"]:
        landed = np.nan_to_num(ratio(frame.vector(kept), selectivity), nan=1)
    caught = landed * landings + (1 - landed) * discards
    frame.add(landed_fraction=landed, landings_weight=landings, catch_weight=caught)
    if discards is not weight:  # which stands in where the run gives none
        frame.add(discards_weight=discards)
    listed = {
        role: series[name].numbers for role, name in (("ssb", "SSB"), ("recruits", "recruits"))
    }
    frame.add_series(**{role: np.where(v < 0, np.nan, v) for role, v in listed.items()})
    unit = run["info"]["units.ssb"].text.strip() or "spawning output"
    draft.keys |= {"units.numbers": "individuals", "units.weight": "t"}
    draft.keys["units.biomass"] = "t" if kilograms(unit) == kilograms("t") else unit
    draft.keys |= {f"at_age.{rate}_before_spawning": parms["spawn.time"].number(0) for rate in "mf"}
    draft.keys["series.lag"] = int(ages[0])
    if (for_plots := parms["rec.lag"].number(ages[0])) != ages[0]:
        draft.remarks.note(
            f"the lag is {ages[0]}, the first age; the run's rec.lag, {for_plots:g}, only serves "
            "its plots"
        )
    draft.keys["ages.fbar"] = None
    if species := run["info"]["species"].text.strip():
        draft.keys["species"] = species
    draft.remarks.note("F is the full F, that of the most selected age")
    theirs = {f"f_spr{percent}": run["spr.brps"][f"F{percent}"].number(0) for percent in (30, 40)}
    draft.points = partial(per_recruit_checks, theirs, None)
    add_benchmarks(draft, run)
    if menhaden:
        _add_menhaden(run, frame)
    return draft


def _add_menhaden(run: RObject, frame: Frame) -> None:
    """Its numbers have a unit, and its fecundity varies by year. Its points rest on `reprod`."""
    draft, unit = frame.draft, run["info"]["units.naa"].text.strip()
    if not fish(unit):
        raise NotAsExpected(f"info$units.naa ({unit or 'blank'}) is not a known unit of numbers")
    draft.keys["units.numbers"] = usual_name(unit) or "individuals"
    frame.add(fecundity=ratio(frame.matrix(run["SSB.age.pred"]), frame.matrix(run["N.age.spawn"])))
    reprod = frame.vector(run["a.series"]["reprod"])
    draft.benchmarks["fecundity"] = age_table(frame.path, None, frame.ages, reprod, plus=True)
    draft.keys["average_years"] = "assessment"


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
