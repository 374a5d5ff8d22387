"""The `SS_output` lists of r4ss. They are made up, from the simulated stock's report."""

import gzip

import numpy as np
import pytest
import sources
import yaml
from helpers import run
from r_sources import compact
from r_writer import With, rds, workspace

import fishref
from fishref.stock.model import data_of
from fishref.tables import limits

ELEMENTS = {
    "TIME_SERIES": "timeseries",
    "NUMBERS_AT_AGE": "natage",
    "Natural_Mortality": "Natural_Mortality",
    "MEAN_BODY_WT(begin)": "mean_body_wt",
    "Biology_at_age_in_endyr": "endgrowth",
    "AGE_SELEX": "ageselex",
    "Z_AT_AGE_Annual_2": "Z_at_age",
    "F_AT_AGE": "fatage",
}


def column(words):
    try:
        return [np.nan if word in ("_", "NA", "-1.#IND") else float(word) for word in words]
    except ValueError:
        return list(words)


def saved_list(folder, **changes):
    text = gzip.decompress(sources.ss3(folder, sexes=1).read_bytes()).decode()
    model = {"Spawn_month": 4, "SRRtype": 3, "recruit": np.nan}
    for section in text.split("\n\n")[1:]:
        (keyword, _), *rows = [line.split() for line in section.splitlines() if " " in line]
        model[ELEMENTS[keyword]] = {name: column(words) for name, *words in zip(*rows, strict=True)}
    model["parameters"] = {"Label": ["SR_BH_steep", "SR_sigmaR"], "Value": [0.7, 0.45]}
    labels = ["SSB_Virgin", "Recr_Virgin", "SSB_MSY"]
    model["derived_quants"] = {"Label": labels, "Value": [4000.0, 1100, 1700]}
    return model | changes


def imported(folder, contents, *words):
    (folder / "run.rds").write_bytes(contents)
    outcome = run("import", "ss3", folder / "run.rds", "--out", folder / "out", *words)
    return outcome.exit_code, " ".join((outcome.stdout + outcome.stderr).split())


@pytest.mark.parametrize("basis", ["F_report_basis", "F_std_basis"])
def test_a_list_gives_the_stock_that_was_simulated(tmp_path, basis):
    model = saved_list(tmp_path, **{basis: "_abs_F;_with_F=Z-M;_for_ages_unweighted_1_2"})
    assert imported(tmp_path, rds(model))[0] == 0
    keys = yaml.safe_load((tmp_path / "out" / "stock.yaml").read_text())
    curve = {"model": "beverton-holt", "steepness": 0.7, "r0": 1100, "sigma": 0.45}
    assert (keys["recruitment"], keys["ages"]["fbar"]) == (curve, [1, 2])
    assert keys["assessment"]["values"] == {"ssb_msy": 1700}
    stock = fishref.load_stock(tmp_path / "run.rds")
    biology = data_of(stock).biology
    assert biology.tables["numbers"].values == pytest.approx(sources.N)
    assert biology.tables["fishing_mortality"].values == pytest.approx(sources.F)
    assert biology.mean("stock_weight") == pytest.approx(sources.WEIGHT)
    assert fishref.spr(stock).value("spr0") == pytest.approx(sources.spr0(sources.SPAWNING_TIME))


def test_an_older_list_has_factors_and_m_only_in_endgrowth(tmp_path):
    model = saved_list(tmp_path, Natural_Mortality=None)
    model["endgrowth"]["M"] = sources.M
    levels = ["FORE", "TIME", "VIRG"]
    codes = [levels.index(era) + 1 for era in model["timeseries"]["Era"]]
    model["timeseries"]["Era"] = With(codes, {"levels": levels, "class": "factor"})
    assert imported(tmp_path, rds(model))[0] == 0
    biology = data_of(fishref.load_stock(tmp_path / "out")).biology
    assert biology.mean("natural_mortality") == pytest.approx(sources.M)


def test_where_chooses_among_the_lists_of_a_workspace(tmp_path):
    base, rough = saved_list(tmp_path), saved_list(tmp_path, maximum_gradient_component=3.5)
    contents = workspace({"base": base, "rough": rough})
    code, said = imported(tmp_path, contents, "--where", "object=rough")
    assert (code, "final gradient is 3.5" in said) == (0, True)


@pytest.mark.parametrize(
    ("change", "phrase"),
    [
        ({"natage": None}, "no rows of NUMBERS_AT_AGE"),
        ({"N_estimated_parameters": 0}, "starting values"),
        ({"F_method": 1}, "Pope"),
    ],
)
def test_a_list_is_doubted_as_its_report_is(tmp_path, change, phrase):
    code, said = imported(tmp_path, rds(saved_list(tmp_path, **change)))
    assert (code, phrase in said) == (0, True)


@pytest.mark.parametrize(
    ("natage", "phrase"),
    [
        ({"Yr": [2000, 2001], "Era": ["TIME"]}, "natage is not a data frame"),
        ({"Yr": ((2000,), (2001,))}, "natage is not a data frame"),
        ({"Yr": compact(limits.ROWS + 1, 1)}, "too large"),
        ({"Yr": [2000.5], "Era": ["TIME"], "0": [1], "1": [1], "2": [1]}, "natage row 1"),
    ],
)
def test_a_damaged_or_huge_data_frame_is_refused(tmp_path, natage, phrase):
    code, said = imported(tmp_path, rds(saved_list(tmp_path, natage=natage)))
    assert (code, phrase in said) == (1, True), said


def test_the_limits_on_cells_and_nesting_hold(tmp_path, monkeypatch):
    nested = (1,)
    for _ in range(limits.R_DEPTH + 1):
        nested = b"\0\0\0\x13\0\0\0\x01" + rds(nested, version=2)[14:]  # a list of one
    code, said = imported(tmp_path, rds(saved_list(tmp_path, natage=nested)))
    assert (code, "over 200 levels" in said) == (1, True), said
    monkeypatch.setattr(limits, "CELLS", 500)
    code, said = imported(tmp_path, rds(saved_list(tmp_path)))
    assert (code, "over 500 cells" in said) == (1, True)
