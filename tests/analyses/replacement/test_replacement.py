import math

import numpy as np
import pytest
from helpers import (
    COD,
    REFERENCE,
    SSB,
    as_csv,
    make_stock,
    needs_shared,
    read_csv,
    series_csv,
    stock_a,
    warned,
)

import fishref

SURVIVAL = np.array([0.3, 0.5, 0.25, 0.6, 0.4, 0.35, 0.45, 0.2, 0.7, 0.32, 0.55])


def f_of_stock_a(survival):
    return -math.log(1 - survival) - 0.2


def replace(folder, ssb, recruits, keys=None, **options):
    stock = make_stock(folder, keys or stock_a(), series_csv(ssb, recruits))
    return fishref.replacement(stock, **options)


def test_fmed_and_its_kin_for_stock_a(tmp_path):
    result = replace(tmp_path, SSB[:11], SSB[:11] * SURVIVAL)
    assert result.value("f_med") == pytest.approx(0.310826, abs=1e-6)
    assert result.value("f_low") == pytest.approx(f_of_stock_a(0.25))
    assert result.value("f_high") == pytest.approx(f_of_stock_a(0.6))
    assert result.value("replacement_spr") == pytest.approx(2.5)
    assert result.value("replacement_spr_percent") == pytest.approx(250 / 5.516656)
    assert result.value("compensation_ratio") == pytest.approx(0.4 * 5.516656)
    assert result.value("f_med_over_f_01") == pytest.approx(0.310826 / 0.432456, rel=1e-5)
    assert result.row("f_med_over_f_max").status == "undefined"
    row = result.row("f_med")
    assert f_of_stock_a(0.2) <= row.lower < row.value < row.upper <= f_of_stock_a(0.7)


def test_the_percentage_needs_only_unfished_spr(tmp_path):
    keys = {"life_history": {"unfished_spr": 10}}
    result = replace(tmp_path, SSB[:11], SSB[:11] * SURVIVAL, keys)
    assert result.value("replacement_spr_percent") == pytest.approx(25)
    assert "at_age.natural_mortality" in result.row("f_med").note


def test_replacement_over_100_percent_has_no_fmed(tmp_path):
    result = replace(tmp_path, SSB[:11], SSB[:11] * SURVIVAL / 4)
    assert result.value("replacement_spr_percent") == pytest.approx(1000 / 5.516656)
    assert (result.row("f_med").status, result.value("f_med")) == ("undefined", None)
    assert warned(result, "cannot replace itself")


def test_the_papers_screening(tmp_path):
    late_failure = replace(tmp_path, SSB, SSB * np.repeat([0.9, 0.1], 6))
    assert warned(late_failure, "last half of the series (1996-2001)")
    assert not warned(late_failure, "first half")
    spasmodic = replace(tmp_path, SSB, np.where(SSB == 400, 90_000, 500))
    assert warned(spasmodic, "A few year classes")
    assert not replace(tmp_path, SSB[:11], SSB[:11] * SURVIVAL).warnings


def test_constant_and_tied_series_give_an_answer_or_a_reason(tmp_path):
    level = replace(tmp_path, SSB, np.full(12, 500))
    assert (level.value("concavity"), level.row("flat_p").status) == (1, "undefined")
    assert level.value("concavity_p") == pytest.approx(2 / math.comb(12, 6))
    line = replace(tmp_path, SSB, 0.3 * SSB)
    assert (line.value("concavity"), line.row("concavity_p").status) == (0, "undefined")
    upright = replace(tmp_path, np.full(11, 100), 100 * SURVIVAL)
    assert upright.value("f_med") == pytest.approx(0.310826, abs=1e-6)
    assert upright.row("concavity").note == "SSB is the same in every year"
    tied = replace(tmp_path, SSB[:11].round(-3) + 1, 100 * SURVIVAL)
    assert "normal approximation" in tied.row("flat_p").note


def test_salmon_replace_themselves_at_the_log_of_median_returns_per_spawner(tmp_path):
    result = replace(
        tmp_path, SSB[:11], SSB[:11] * SURVIVAL * 4, {"life_history": {"semelparous": True}}
    )
    assert result.value("f_med") == pytest.approx(math.log(1.6))
    assert result.value("years_below_replacement", "unfished") == 1


def thresholds(folder, **keys):
    life = {"max_weight": 6000, "weight_at_maturity": 1200, "natural_mortality": 0.2}
    keys = stock_a() | {"units": {"weight": "g"}, "life_history": life} | keys
    return fishref.replacement(make_stock(folder, keys))


def test_the_four_thresholds_for_a_stock_with_no_pairs(tmp_path):
    result = thresholds(tmp_path, group="flatfish")
    expected = {
        "default": 30,
        "group": 14.5,
        "life-history": math.exp(2.69 - 0.51 * math.log(6) + 0.38 * math.log(1.2) + 3.52 * 0.2),
        "order": math.exp(2.21) / 6,
    }
    for basis, percent in expected.items():
        assert result.value("threshold_spr_percent", basis) == pytest.approx(percent)
    assert result.value("f_threshold", "default") == pytest.approx(f_of_stock_a(1 / 1.6549968))
    assert result.row("threshold_spr_percent", "group")[4:6] == (10.0, 19.6)
    assert result.row("f_threshold", "default").lower is None
    assert result.row("f_threshold", "order").status == "unbounded"
    assert "series.file" in result.row("f_med").note


@pytest.mark.parametrize(
    ("keys", "basis", "status", "reason"),
    [
        (
            {"group": "flatfish", "species": "Hippoglossus stenolepis"},
            "order",
            "undefined",
            "halibut",
        ),
        ({"group": "atlantic-cod"}, "order", "skipped", "series.file"),
        ({"group": "invertebrates"}, "group", "skipped", "one of atlantic-cod"),
        ({"units": {}}, "life-history", "skipped", "units.weight"),
        ({"life_history": {"natural_mortality": 1}}, "life-history", "undefined", "more than"),
    ],
)
def test_a_threshold_that_cannot_be_given_says_why(tmp_path, keys, basis, status, reason):
    row = thresholds(tmp_path, **keys).row("threshold_spr_percent", basis)
    assert (row.status, row.value) == (status, None)
    assert reason in row.note


def test_the_gadoid_regression_takes_ssb_in_thousand_tonnes(tmp_path):
    keys = stock_a(stock_weight=2) | {"group": "other-gadoids"}
    keys["units"] = {"biomass": "t", "numbers": "thousands", "weight": "kg"}
    result = replace(tmp_path, SSB, np.full(12, 500), keys)
    logs = (
        2.42 - 0.63 * math.log(2) + 0.21 * math.log(2.5) + 0.38 * math.log(2) + 0.87 * math.log(2)
    )
    assert result.value("threshold_spr_percent", "order") == pytest.approx(math.exp(logs))


def test_each_choice_of_vectors_by_hand(tmp_path):
    rates = dict(zip(range(1990, 1996), [0.1, 0.2, 0.3, 0.4, 0.5, 0.6], strict=True))
    table = as_csv(["year", 1, 2, 3], [[year, f, f, f] for year, f in rates.items()])
    keys = stock_a(fishing_mortality="f.csv") | {"average_years": 2}
    stock = make_stock(tmp_path, keys, series_csv(np.full(6, 100.0), np.full(6, 40.0)), f=table)
    result = fishref.replacement(stock)
    first, *_, late, _, _ = result.tables["years"]
    assert first["annual_replacement"] == pytest.approx(100 * (1 - math.exp(-0.3)))
    assert first["average_replacement"] == pytest.approx(100 * (1 - math.exp(-0.75)))
    assert first["unfished_replacement_per_spawner"] == pytest.approx(1 / 5.516656)
    # The year class of 1990 is age 1 in 1991, and enters the plus group in 1993.
    met = 1 + math.exp(-0.4) + math.exp(-0.9) / (1 - math.exp(-0.6))
    assert first["cohort_replacement"] == pytest.approx(100 / met)
    assert (late["year"], late["cohort_replacement"]) == (1993, None)
    assert result.row("years_below_replacement", "annual").note == "of 6 years: 1993-1995"


def test_a_selectivity_and_an_fbar_column_stand_for_f_at_age(tmp_path):
    rows = [[1990 + i, 100 + i, 40, 0.1 * (i + 1)] for i in range(6)]
    stock = make_stock(tmp_path, stock_a(), as_csv(["year", "ssb", "recruits", "fbar"], rows))
    first = fishref.replacement(stock).tables["years"][0]
    assert first["annual_replacement"] == pytest.approx(100 * (1 - math.exp(-0.3)))
    assert first["average_replacement"] == pytest.approx(100 * (1 - math.exp(-0.6)))


def test_knife_edge_ssb_is_the_biomass_from_that_age():
    numbers, weight = (
        np.loadtxt(COD / f"{name}.csv", delimiter=",", skiprows=2)
        for name in ("numbers", "stock_weight")
    )
    years = fishref.replacement(fishref.load_stock(COD), ssb_from_age=7).tables["years"]
    assert [year["ssb_from_age"] for year in years] == pytest.approx(
        (numbers * weight)[:, 6:].sum(1)
    )


@needs_shared
def test_northern_cod_year_by_year():
    found = fishref.replacement(fishref.load_stock(REFERENCE / "cod-northern")).tables["years"]
    for ours, theirs in zip(
        found, read_csv(REFERENCE / "cod-northern/expected-years.csv"), strict=True
    ):
        expected = {name: float(cell) for name, cell in theirs.items() if cell}
        given = {name: ours[name] for name in theirs if ours[name] is not None}
        assert given == pytest.approx(expected, rel=1e-6)


def test_a_record_of_fbar_outranks_a_constant_f_at_age(tmp_path):
    rows = [[1990 + i, 100 + i, 40, 1.2] for i in range(6)]
    keys = stock_a(fishing_mortality=0.3)
    stock = make_stock(tmp_path, keys, as_csv(["year", "ssb", "recruits", "fbar"], rows))
    assert fishref.replacement(stock).tables["years"][0]["annual_replacement"] == pytest.approx(
        100 * (1 - math.exp(-1.4))
    )
    assert replace(tmp_path, SSB[:11], SSB[:11] * SURVIVAL, keys).value("f_recent") == 0.3


def test_a_blank_f_at_a_young_age_does_not_hide_the_year(tmp_path):
    table = as_csv(["year", 1, 2, 3], [[2010, 0.1, 0.5, 0.5], [2011, None, 1.5, 1.5]])
    stock = make_stock(tmp_path, stock_a(fishing_mortality="f.csv"), f=table)
    assert fishref.spr(stock).row("f_current")[3::5] == (1.5, "in 2011")


def test_salmon_with_a_record_of_f_have_annual_replacement(tmp_path):
    rows = [[1990 + i, 100 + i, 150, 0.2 * i] for i in range(6)]
    stock = make_stock(
        tmp_path,
        {"life_history": {"semelparous": True}},
        as_csv(["year", "ssb", "recruits", "fbar"], rows),
    )
    assert fishref.replacement(stock).tables["years"][3]["annual_replacement"] == pytest.approx(
        103 * math.exp(0.6)
    )
