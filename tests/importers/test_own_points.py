"""The curve, points and latest SSB that BAM, ASAP, SAM and SAG report, from one simulated stock."""

import numpy as np
import pytest
import r_sources as r
import sources
from helpers import run, run_json, warned
from r_writer import rds
from sources import LANDED, LANDINGS_WEIGHT, MATURITY, SPAWNING_TIME, WEIGHT, F, M

import fishref

STEEPNESS, R0, CORRECTION = 0.7, 900.0, 1.25
GRID = np.arange(0, 3, 0.0005)


def equilibrium(steepness):
    """BAM's benchmarks, as the best of a grid of F."""
    fishing = GRID[:, None] * F[-1] / F[-1].max()
    total = M + fishing
    alive = np.exp(total - np.cumsum(total, axis=1))
    alive[:, -1] /= 1 - np.exp(-total[:, -1])
    spr = (alive * np.exp(-SPAWNING_TIME * total)) @ (MATURITY * WEIGHT)
    ypr = (alive * fishing / total * (1 - np.exp(-total))) @ (LANDED * LANDINGS_WEIGHT)
    surplus = 4 * steepness * CORRECTION * spr - (1 - steepness) * spr[0]
    recruits = R0 * surplus / ((5 * steepness - 1) * spr)
    best = np.argmax(recruits * ypr)
    return {
        "f_msy": GRID[best],
        "ssb_msy": (recruits * spr)[best],
        "recruits_msy": recruits[best],
        "msy": (recruits * ypr)[best],
        "f_spr30": GRID[np.argmax(spr < 0.3 * spr[0])],
        "f_spr40": GRID[np.argmax(spr < 0.4 * spr[0])],
    }


def bam(model="BH-steep", **changes):
    run, points = r.bam(), equilibrium(1 if model == "Mean" else STEEPNESS)
    run["info"] = {"rec.model": model, "units.ssb": "metric tons"}
    parms = {"Fmsy": points["f_msy"], "SSBmsy": points["ssb_msy"], "Rmsy": points["recruits_msy"]}
    parms |= {"msy.klb": points["msy"] / 0.45359237, "R.sigma.par": 0.45, "SSB0": 77.0}
    if model == "Mean":
        parms |= {"R0": R0, "R.virgin.bc": R0 * CORRECTION}
    elif model == "BH-steep":
        parms |= {"BH.steep": STEEPNESS, "BH.R0": R0, "BH.biascorr": CORRECTION}
    run["parms"] |= parms | changes
    run["spr.brps"] = {"F30": points["f_spr30"], "F40": points["f_spr40"]}
    return run | {"eq.series": {"F.eq": [0, 0.001, 2]}}


def asap(**options):
    run = r.asap()
    run["options"] |= options
    return run | {"Fref": {"Fmax": 0.91, "F01": 0.11, "F30": 0.33, "F40": 0.22, "Fcurrent": 0.5}}


def sam(f_before=0.0):
    """Its last year has no catch."""
    fit = r.sam(f_before=f_before)
    fit.value["data"]["logobs"] = [*[0.0] * 11, np.nan]
    return fit


def saved(folder, model):
    (folder / "model.rds").write_bytes(rds(model))
    return folder / "model.rds"


def sag(folder):
    lines = sources.sag(folder).read_text().splitlines()
    (folder / "sag.csv").write_text("\n".join(x for x in lines if x.startswith(("Fish", "cod.1"))))
    return folder / "sag.csv"


def figures(*words):
    """By quantity and basis. A point that does not exist is 0."""
    rows = run_json(*words)["results"]
    return {(row["quantity"], row["basis"]): row["value"] or 0.0 for row in rows}


@pytest.mark.parametrize(("model", "steepness"), [("BH-steep", STEEPNESS), ("Mean", 1)])
def test_bams_curve_and_landings_give_its_own_points(tmp_path, model, steepness):
    stock, expected = fishref.load_stock(saved(tmp_path, bam(model))), equilibrium(steepness)
    at_msy, per_recruit = fishref.msy(stock, bootstrap=0), fishref.spr(stock)
    for name in ("f_msy", "ssb_msy", "recruits_msy", "msy"):
        assert at_msy.value(name, "assessment") == pytest.approx(expected[name])
        assert at_msy.value(name, "stated") == pytest.approx(expected[name], rel=0.002)
    for name in ("f_spr30", "f_spr40"):
        assert per_recruit.value(name, "assessment") == pytest.approx(expected[name])
    assert not warned(at_msy, "BAM")
    assert not warned(per_recruit, "BAM")


def test_the_command_line_takes_bams_yield_too(tmp_path):
    found = figures("msy", saved(tmp_path, bam()), "--model", "stated")
    assert found["msy", "stated"] == pytest.approx(equilibrium(STEEPNESS)["msy"], rel=0.002)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (bam(Fmsy=2.0), "search for Fmsy stopped at its limit, F = 2"),
        (bam(Fmsy=0.02), "sought Fmsy in steps of 0.001"),
        (bam("Ricker-steep"), "curve (Ricker-steep) was not read"),
    ],
    ids=["limit", "step", "curve"],
)
def test_what_sets_bam_apart_is_named(tmp_path, model, cause):
    assert warned(fishref.msy(fishref.load_stock(saved(tmp_path, model)), bootstrap=0), cause)


def test_asaps_points_are_shown_with_what_they_rest_on(tmp_path):
    result = fishref.spr(fishref.load_stock(saved(tmp_path, asap())))
    for name, value in {"f_max": 0.91, "f_01": 0.11, "f_spr30": 0.33, "f_spr40": 0.22}.items():
        assert result.value(name, "assessment") == value
    assert warned(result, "last year, 2011, and for landings")
    assert not warned(result, "stopped at its limit")


def test_an_fmax_at_the_end_of_asaps_search_is_named(tmp_path):
    model = asap()
    model["Fref"]["Fmax"] = 9.99999 * r.FBAR[-1] / F[-1].max()
    assert warned(fishref.spr(fishref.load_stock(saved(tmp_path, model))), "stopped at its limit")


def test_asaps_points_are_left_out_where_its_f_is_a_weighted_mean(tmp_path):
    path = saved(tmp_path, asap(**{"Freport.wtopt": 2}))
    assert ("f_01", "assessment") not in figures("spr", path)
    assert warned(fishref.spr(fishref.load_stock(path)), "weighted means of F too")


POINTS = ["--framework", "ices", "--set", "management.points={blim: 2, bpa: 3, f_msy: 0.3}"]


def test_sam_keeps_the_ssb_after_its_last_catch_unless_fishing_precedes_it(tmp_path):
    status = figures("status", saved(tmp_path, sam()), *POINTS)
    assert status["ssb_latest", "ices"] == pytest.approx(sources.ssb(0, 0)[-1])
    assert status["ssb_current", "ices"] == pytest.approx(sources.ssb(0, 0)[-2])
    assert ("ssb_latest", "ices") not in figures("status", saved(tmp_path, sam(0.2)), *POINTS)


def test_sag_keeps_the_ssb_after_its_last_catch(tmp_path):
    status = figures("status", sag(tmp_path), *POINTS)
    assert status["ssb_latest", "ices"] == 5
    assert status["ssb_current", "ices"] == pytest.approx(sources.SSB[-1])


def test_one_value_from_the_user_joins_the_sources(tmp_path):
    found = figures("spr", saved(tmp_path, asap()), "--set", "assessment.values.f_01=0.17")
    assert (found["f_01", "assessment"], found["f_spr40", "assessment"]) == (0.17, 0.22)


def test_a_whole_curve_from_the_user_does_not_inherit_the_correction(tmp_path):
    curve = "recruitment={steepness: 0.8, r0: 500}"
    found = figures("msy", saved(tmp_path, bam()), "--model", "stated", "--set", curve)
    assert found["ssb_unfished", "stated"] == pytest.approx(500 * sources.spr0(SPAWNING_TIME))


STATED = ["msy", "--model", "stated"]
FORECAST = ["forecast", "--f", "0.2"]
COMMANDS = {
    "bam": [
        ["spr"],
        ["status", *POINTS],
        FORECAST,
        STATED,
        [*STATED, "--set", "average_years=3"],
        [*STATED, "--set", "assessment.values.msy=40"],
        [*STATED, "--set", "assessment={program: Tally, values: {msy: 40}}"],
        [*STATED, "--set", "recruitment.steepness=0.5"],
        [*STATED, "--set", "recruitment={model: ricker, steepness: 0.8, r0: 500}"],
    ],
    "asap": [["spr"], ["msy", "--bootstrap", "0"], ["status", *POINTS], FORECAST],
    "sam": [
        ["spr"],
        ["status", *POINTS],
        ["status", *POINTS, "--set", "assessment.values.ssb={2011: 40}"],
        FORECAST,
    ],
    "sag": [["fit-sr", "--bootstrap", "0"], ["status", *POINTS]],
}


@pytest.mark.parametrize("kind", COMMANDS)
def test_the_source_and_its_import_give_the_same_results(tmp_path, kind):
    models = {"bam": bam, "asap": asap, "sam": sam}
    path = saved(tmp_path, models[kind]()) if kind in models else sag(tmp_path)
    assert run("import", path, "--out", tmp_path / "out").exit_code == 0
    for command, *options in COMMANDS[kind]:
        direct, imported = (figures(command, each, *options) for each in (path, tmp_path / "out"))
        assert direct
        assert imported == pytest.approx(direct, rel=1e-6)


def test_part_of_a_curve_from_the_user_joins_the_rest_of_the_sources(tmp_path):
    words = ["msy", saved(tmp_path, bam()), "--model", "stated", "--set"]
    assert figures(*words, "recruitment={steepness: 0.5}") == figures(
        *words, "recruitment.steepness=0.5"
    )
