"""What is kept of a Stock Synthesis model's own benchmarks. The reports are made up."""

import gzip
import re
from pathlib import Path

import numpy as np
import pytest
import sources
import yaml
from helpers import read_csv, run, run_json

import fishref
from fishref.stock.model import data_of

M = np.array([0.6, 0.42, 0.33, 0.27])
FECUNDITY = np.array([0, 0.25, 1.4, 2.9])
F = {1: np.array([0.02, 0.1, 0.3, 0.24]), 2: np.array([0.12, 0.16, 0.08, 0.04])}
WEIGHT = {1: np.array([0.3, 1.1, 2.4, 3.9]), 2: np.array([0.15, 0.6, 1.7, 3.1])}
DYING = {1: 1.0, 2: 0.5}
SHARES = {1: 0.8, 2: 0.2}
POINTS = """SSB_unfished 5100 9
Recr_unfished 1250 9
SSB_MSY 1700 9
annF_MSY 0.37 9
Dead_Catch_MSY 640 9
OFLCatch_2012 710 9
ForeCatch_2012 560 9
ForeCatch_2013 580 9
SPAWN_RECRUIT Function: 3
4 SR_BH_steep 0.7
Virg 4000 1100 0
"""


def row(*words):
    return " ".join(str(word) for part in words for word in np.atleast_1d(part)) + "\n"


def report(folder, *lines, shares=False, month=4, edit=lambda text: text):
    """One sex. With `shares`, an older report, which has selectivities in place of F."""
    path = sources.ss3(folder, old=True, sexes=1)
    rows = row("Fecund NA 1997 1", FECUNDITY)
    for fleet in F:
        name, scale = ("Asel2", SHARES[fleet]) if shares else ("F", 1)
        rows += row(name, fleet, 1997, 1, F[fleet] / scale)
        rows += row("bodywt", fleet, 1997, 1, WEIGHT[fleet])
        for name in ("sel_nums", "sel*wt", "dead_nums", "dead*wt"):
            rows += row(name, fleet, 2011, 1, [DYING[fleet] if "dead" in name else 1] * 4)
    text = path.read_text().replace("Fecund NA 2000", rows + "Fecund NA 2000")
    text = text.replace("Spawn_month: 4", f"Spawn_month: {month}")
    text += "\nNatural_Mortality_Bmark\nBio_Pattern Sex Seas 0 1 2 3\n" + row(1, 1, 1, M)
    path.write_text(edit("\n".join([text, POINTS, *lines, ""])))
    return path


def imported(path):
    outcome = run("import", "ss3", path, "--out", path.parent / "out")
    assert outcome.exit_code == 0, outcome.stderr
    keys = yaml.safe_load((path.parent / "out" / "stock.yaml").read_text())
    return keys, " ".join((outcome.stdout + outcome.stderr).split())


def per_recruit(multiplier):
    """Spawning output and dead catch, fleet by fleet."""
    dead = {fleet: multiplier * F[fleet] * DYING[fleet] for fleet in F}
    z = M + sum(dead.values())
    alive = np.exp(-np.cumsum([0, *z[:-1]])) / [1, 1, 1, 1 - np.exp(-z[-1])]
    catch = sum((alive * dead[k] / z * (1 - np.exp(-z))) @ WEIGHT[k] for k in F)
    return (alive * np.exp(-sources.SPAWNING_TIME * z)) @ FECUNDITY, catch


@pytest.mark.parametrize("shares", [False, True])
def test_msy_is_of_the_benchmarks_vectors_and_r0(tmp_path, shares):
    (tmp_path / "Forecast-report.sso").write_text("Bmark_relF(by_fleet_&seas)\n 0.8 0.2\n")
    result = fishref.msy(fishref.load_stock(report(tmp_path, shares=shares)), bootstrap=0)
    multipliers = np.arange(0, 4, 0.002)
    spr, ypr = np.transpose([per_recruit(multiplier) for multiplier in multipliers])
    recruits = 1250 * (2.8 * spr / spr[0] - 0.3) / (2.5 * spr / spr[0])
    assert result.value("ssb_unfished", "stated") == pytest.approx(1250 * spr[0])
    assert result.value("msy", "stated") == pytest.approx((recruits * ypr).max(), rel=1e-5)
    apical = 0.3 + 0.5 * 0.08
    peak = multipliers[(recruits * ypr).argmax()]
    assert result.value("f_msy", "stated") == pytest.approx(peak * apical, abs=0.001 * apical)


@pytest.mark.parametrize(
    ("line", "shares", "why"),
    [("F_Method: 1 Pope's_approx", False, "Pope"), ("", True, "Forecast-report.sso")],
)
def test_the_last_years_stay_where_the_vectors_cannot_serve(tmp_path, line, shares, why):
    keys, said = imported(report(tmp_path, line, shares=shares))
    assert keys["average_years"] == [2007, 2011]
    assert why in keys["assessment"]["note"]
    assert "last five years" in said


def test_each_year_keeps_its_own_pattern_of_f(tmp_path):
    biology = data_of(fishref.load_stock(report(tmp_path))).biology
    pattern = biology.schedule("catch", np.array([2003])).selectivity[0]
    assert pattern == pytest.approx(sources.F[3] / sources.F[3].max())


def test_fmsy_is_kept_only_on_our_scale(tmp_path):
    values = {"ssb_unfished": 5100, "ssb_msy": 1700, "msy": 640}
    values |= {"ofl": {2012: 710}, "catch": {2012: 560, 2013: 580}}
    keys, _ = imported(report(tmp_path, "F_report_basis: _abs_F;_with_F=Exploit(bio)"))
    assert keys["assessment"]["values"] == values
    (tmp_path / "mean").mkdir()
    basis = "F_report_basis: _abs_F;_with_F=Z-M;_for_ages_unweighted_1_2"
    keys, _ = imported(report(tmp_path / "mean", basis))
    assert keys["assessment"]["values"] == values | {"f_msy": 0.37}


def test_next_years_ssb_is_kept_where_no_f_comes_before_spawning(tmp_path):
    path = report(tmp_path, month=1, edit=lambda text: text.replace("FORE 1 5", "FORE 1 1234"))
    assert imported(path)[0]["assessment"]["values"]["ssb"] == {2012: 1234}


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("SSB_SPR 1700 9", "SPR target"),
        ("FleetType: _ Catch Bycatch", "bycatch"),
        ("31 SR_LN(R0)_ENV_add 0.8", "vary by year"),
    ],
)
def test_the_note_names_what_sets_the_model_apart(tmp_path, line, phrase):
    assert phrase in imported(report(tmp_path, line))[0]["assessment"]["note"]


@pytest.mark.parametrize(
    ("first", "second", "unit"),
    [
        ("Eggs/kg_inter_Fem 1", "Eggs/kg_slope_wt_Fem 0", "t"),
        ("Eggs/kg_inter_Fem 0.9", "Eggs/kg_slope_wt_Fem 0.03", "spawning output"),
        ("Eggs_scalar_Fem 1", "Eggs_exp_wt_Fem 1", "t"),
        ("Eggs_scalar_Fem 1e-08", "Eggs_exp_len_Fem 4.7", "spawning output"),
    ],
)
def test_ssb_is_in_tonnes_only_where_fecundity_is_weight(tmp_path, first, second, unit):
    keys, _ = imported(report(tmp_path, f"11 {first}", f"12 {second}"))
    assert keys["units"]["biomass"] == unit


def test_one_sex_whose_ssb_is_the_females_share(tmp_path):
    path = sources.ss3(tmp_path, old=True, sexes=1, reported=0.4)
    path.write_text(path.read_text() + "\n14 FracFemale_GP_1 0.4\n")
    keys, said = imported(path)
    assert (keys["female_fraction"], "females" in said, "not tonnes" in said) == (1, True, False)
    tables = data_of(fishref.load_stock(path)).biology.tables
    assert tables["numbers"].values == pytest.approx(sources.N)
    assert tables["maturity"].values[0] == pytest.approx(sources.MATURITY)
    assert fishref.spr(fishref.load_stock(path)).value("spr0") == pytest.approx(
        0.4 * sources.spr0(sources.SPAWNING_TIME)
    )


def test_f_at_age_serves_in_a_report_without_z(tmp_path):
    path = sources.ss3(tmp_path, sexes=1)
    path.write_bytes(gzip.decompress(path.read_bytes()).replace(b"Z_AT_AGE", b"OTHER"))
    tables = data_of(fishref.load_stock(path)).biology.tables
    np.testing.assert_allclose(tables["fishing_mortality"].values, sources.F, rtol=1e-7)


PFMC = "--framework pfmc --set management.taxon=rockfish"
COMMANDS = ["spr", "msy --bootstrap 0", f"status {PFMC}", f"forecast {PFMC}"]
REAL = Path(__file__).parents[3] / "shared/data/as-saved/ss3/r4ss-simple-small/Report.sso"


def assert_same_results(path, out):
    assert run("import", "ss3", path, "--out", out).exit_code == 0
    for command in COMMANDS:
        direct, written = (run_json(*command.split(), source)["results"] for source in (path, out))
        for column in ("quantity", "basis", "unit", "status"):
            assert [own[column] for own in direct] == [own[column] for own in written]
        values = [np.array([own["value"] for own in rows], float) for rows in (direct, written)]
        np.testing.assert_allclose(*values, rtol=1e-9)


def test_a_report_and_its_import_give_the_same_results(tmp_path):
    assert_same_results(report(tmp_path), tmp_path / "out")


@pytest.mark.skipif(not REAL.exists(), reason="the real stocks are not in ../shared")
def test_a_real_report_of_two_sexes_and_its_import_give_the_same_results(tmp_path):
    assert_same_results(REAL, tmp_path)


def test_the_females_share_also_scales_the_benchmarks(tmp_path):
    def as_females(text):
        for ssb in sources.ssb(sources.SPAWNING_TIME, sources.SPAWNING_TIME):
            text = text.replace(f"TIME 1 {ssb:.9g}", f"TIME 1 {0.4 * ssb:.9g}")
        return text

    stock = fishref.load_stock(report(tmp_path, "14 FracFemale_GP_1 0.4", edit=as_females))
    unfished = fishref.msy(stock, bootstrap=0).value("ssb_unfished", "stated")
    assert unfished == pytest.approx(0.4 * 1250 * per_recruit(0)[0])


@pytest.mark.parametrize("label", ["F_report_basis", "F_std_basis", "F_std_report_basis"])
def test_an_f_weighted_by_numbers_gives_its_ages_but_not_its_fmsy(tmp_path, label):
    keys, said = imported(report(tmp_path, f"{label}: _abs_F;_with_F=Z-M;_for_ages_1_2"))
    numbers, natural, fishing = sources.N[-1, 1:3], sources.M[1:3], sources.F[-1, 1:3]
    weighted = np.log(numbers @ np.exp(-natural) / (numbers @ np.exp(-natural - fishing)))
    assert keys["ages"]["fbar"] == [1, 2]
    assert f"In 2011 ours is 0.510 and its own is {weighted:.3f}" in said
    assert "f_msy" not in keys["assessment"]["values"]


@pytest.mark.parametrize(
    ("deviation", "parameter", "warned"), [(-1e-16, 0, True), (1e-6, 0, False), (0, 0.2, False)]
)
def test_an_era_main_of_zeros_was_not_estimated(tmp_path, deviation, parameter, warned):
    ssb = sources.ssb(sources.SPAWNING_TIME, sources.SPAWNING_TIME)
    lines = "Yr SpawnBio exp_recr pred_recr dev era\n"
    for i, year in enumerate(sources.YEARS):
        lines += row(
            year, ssb[i], 9, sources.N[i, 0], ["_", "Fixed"] if i < 3 else [deviation, "Main"]
        )
    keys, said = imported(report(tmp_path, lines, f"9 Main_RecrDev_2003 {parameter}"))
    assert keys["series"]["years"] == [2003, 2011]
    assert ("estimated no recruitments" in said) == warned


@pytest.mark.parametrize(
    ("gradient", "hessian", "active", "phrase"),
    [
        ("9.36", "", 54, "final gradient is 9.36"),
        ("-nan", "", 54, "may not have converged"),
        ("1e-005", "", 0, "starting values"),
        ("0", "", 54, "starting values"),
        ("0", "520.3", 54, None),
        ("0.015", "", 54, None),
    ],
)
def test_a_run_that_is_not_a_fit_is_warned_of(tmp_path, gradient, hessian, active, phrase):
    lines = [f"Convergence_Level: {gradient}", f"Hessian: {hessian}", f"Active_count {active}"]
    keys, said = imported(report(tmp_path, *lines))
    for text in (said, keys["assessment"].get("note", "")):
        assert phrase in text if phrase else "The run" not in text


def test_deaths_before_the_first_january_are_not_taken_for_a_sex_ratio(tmp_path):
    def settling_at_age_1(text):
        return re.sub(r"B TIME \S+", "B TIME 0", text)

    keys, said = imported(report(tmp_path, edit=settling_at_age_1))
    assert "at_age" not in keys
    assert "between settling and 1 January" in said
    assert "between settling and 1 January" in keys["assessment"]["note"]


def test_mcmc_samples_of_virgin_ssb_give_the_benchmarks_only_their_relative_error(tmp_path):
    path = report(tmp_path, "SSB_Virgin 4000 300", "SSB_2011 1000 200")
    samples = "Iter SSB_Virgin SSB_2011\n1 3000 900\n2 4400 1300\n"
    (path.parent / "derived_posteriors.sso").write_text(samples)
    assert "only status, spr, forecast and project read" in imported(path)[1]
    draws = read_csv(path.parent / "out" / "draws_2011.csv")
    assert [float(d["ssb_unfished"]) for d in draws] == pytest.approx([0.75 * 5100, 1.1 * 5100])
    assert [float(d["ssb"]) for d in draws] == [900, 1300]
