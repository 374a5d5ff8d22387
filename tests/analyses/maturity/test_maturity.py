import math

import numpy as np
import pytest
from helpers import AS_SAVED, STOCKS, as_csv, make_stock, needs_shared, run, stock_a, warned
from scipy import special, stats

import fishref

SURVEY = STOCKS / "simulated-survey"


def fit(folder, rows, header=("year", "age", "mature", "count"), **options):
    (folder / "fish.csv").write_text(as_csv(header, rows))
    return fishref.maturity(folder / "fish.csv", **options)


def exact(year, a50, slope=1.5, fish=100):
    return [[year, age, special.expit(slope * (age - a50)), fish] for age in range(1, 9)]


@needs_shared
def test_hake_matches_rs_glm():
    path = AS_SAVED / "other" / "pacific-hake-maturity.csv"
    result = fishref.maturity(path, columns={"mature": "functional_maturity"}, no_season=True)
    assert result.value("n_fish") == 2034
    assert result.value("age_slope") == pytest.approx(0.853479, abs=5e-7)
    assert result.value("deviance") == pytest.approx(1424.833, abs=5e-4)
    assert result.value("a50", "2009") == pytest.approx(1.875937, abs=5e-7)
    assert result.value("a50", "2012") == pytest.approx(3.235305, abs=5e-7)


def test_two_ages_give_the_textbook_odds_ratio_and_g_test(tmp_path):
    result = fit(
        tmp_path, [[2000, 2, "yes", 10], [2000, 2, "no", 30], [2000, 3, 1, 25], [2000, 3, 0, 15]]
    )
    row, reach = result.row("age_slope"), 1.959964 * math.sqrt(1 / 10 + 1 / 30 + 1 / 25 + 1 / 15)
    assert (row.value, row.upper) == pytest.approx((math.log(5), math.log(5) + reach), rel=1e-5)
    peer = stats.chi2_contingency([[10, 30], [25, 15]], correction=False, lambda_=0)
    assert (result.value("chi_square"), result.value("p_value")) == pytest.approx(tuple(peer[:2]))


def test_ogives_are_for_the_most_sampled_season_unless_one_is_chosen(tmp_path):
    seasons = {"Fall": exact(2000, 4) + exact(2001, 3), "Spring": exact(2000, 4.5, fish=10)}
    rows = [[*row, season] for season, own in seasons.items() for row in own]
    header = ("year", "age", "mature", "count", "season")
    assert fit(tmp_path, rows, header).value("a50", "2001") == pytest.approx(3)
    assert fit(tmp_path, rows, header, season="spring").value("a50", "2001") == pytest.approx(3.5)
    assert fit(tmp_path, rows, header, no_season=True).value("a50", "2000") > 4.01
    with pytest.raises(fishref.InputError, match="--no-season"):
        fit(tmp_path, rows[8:], header)


def test_the_correction_recovers_the_true_ogive_where_raw_shares_do_not(tmp_path):
    random = np.random.default_rng(7)
    age = np.minimum(random.geometric(0.4, 1_000_000), 9)
    rank = random.uniform(size=len(age))
    length = (np.maximum(8 * age + 4 * special.logit(rank), 0) // 4 * 4).astype(int)
    mature = rank > special.expit(-1.2 * (age - 4))
    classes, counts = np.unique(length, return_counts=True)
    aged = np.concatenate([np.flatnonzero(length == start)[:1500] for start in classes])
    rows = [[2000, age[i], int(mature[i]), length[i] + 1] for i in aged]
    (tmp_path / "lengths.csv").write_text(
        as_csv(["length", "count"], zip(classes, counts, strict=True))
    )
    header = ("year", "age", "mature", "length")
    corrected = fit(tmp_path, rows, header, lengths=tmp_path / "lengths.csv")
    assert corrected.value("a50") == pytest.approx(4, abs=0.05)
    assert corrected.value("age_slope") == pytest.approx(1.2, abs=0.05)
    assert fit(tmp_path, rows, header).value("a50") < 3.5


def test_the_correction_by_hand(tmp_path):
    (tmp_path / "lengths.csv").write_text("length,count\n10,90\n20,10\n")
    rows = [
        [2000, 1, 0, 11],
        [2000, 2, 0, 12],
        [2000, 2, 1, 21],
        [2000, 3, 1, 29],
        [2000, 1, 1, 15],
    ]
    options = {"header": ("year", "age", "mature", "length"), "lengths": tmp_path / "lengths.csv"}
    second = fit(tmp_path, rows, **options).tables["observed"][1]
    assert (second["raw"], second["mature"]) == (0.5, pytest.approx(5 / 35))
    with pytest.raises(fishref.InputError, match=r"line 7: lengths.csv has no fish .* 290"):
        fit(tmp_path, [*rows, [2000, 3, 1, 290]], **options)


def test_perfect_separation_is_at_a_bound(tmp_path):
    result = fit(tmp_path, [[2000, age, int(age > 3), 20] for age in range(1, 8)])
    slope, a50 = result.row("age_slope"), result.row("a50")
    assert (slope.status, slope.value, a50.status, a50.lower) == (
        "at-bound",
        None,
        "at-bound",
        None,
    )
    assert 3 < a50.value < 4
    assert warned(result, "perfectly separated")


def test_a_year_of_mature_fish_alone_gets_no_ogive_and_spoils_no_other(tmp_path):
    result = fit(tmp_path, [*exact(2000, 4), [2001, 7, 1, 9], [2001, 8, 1, 9]])
    assert result.value("a50", "2000") == pytest.approx(4)
    assert result.row("a50", "2001").status == "undefined"
    assert result.tables["ogives"][1]["0"] is None


def test_an_a50_outside_the_sampled_ages_is_said_to_be(tmp_path):
    result = fit(tmp_path, exact(2000, 10))
    assert result.value("a50") == pytest.approx(10)
    assert warned(result, "outside the ages sampled")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ([2000, 3, 4, 1], "line 2: mature is 4"),
        ([2000, -9, 1, 1], "age is -9"),
        ([2000, 3, "?", 1], "not a number"),
    ],
)
def test_impossible_samples_are_refused(tmp_path, row, message):
    with pytest.raises(fishref.InputError, match=message):
        fit(tmp_path, [row, *exact(2000, 4)])


def test_a_stock_file_reads_the_saved_ogives_as_they_are(tmp_path):
    fit(tmp_path, exact(2000, 2))
    assert run("maturity", tmp_path / "fish.csv", "--out", tmp_path).exit_code == 0
    keys = stock_a(maturity="maturity-ogives.csv") | {"ages": {"first": 1, "last": 12}}
    ages = np.arange(1, 13)
    expected = np.exp(-0.2 * (ages - 1)) @ special.expit(1.5 * (np.minimum(ages, 8) - 2))
    assert fishref.spr(make_stock(tmp_path, keys)).value("spr0") == pytest.approx(expected)


def test_the_simulated_survey_runs_with_its_figure(tmp_path):
    words = [SURVEY / "simulated-fish.csv", "--lengths", SURVEY / "simulated-lengths.csv"]
    outcome = run("maturity", *words, "--plot", "--out", tmp_path)
    assert "autumn, the most sampled" in outcome.stdout
    assert (tmp_path / "simulated-fish-maturity-ogives.png").exists()


def test_each_season_has_its_own_age_length_key(tmp_path):
    (tmp_path / "lengths.csv").write_text("length,count\n10,90\n20,10\n")
    own = [[1, 0, 11], [2, 0, 12], [2, 1, 21], [3, 1, 29], [1, 1, 15]]
    rows = [[2000, *row, "a"] for row in own] + [
        [2000, *row, "b"] for row in [*own, *[[1, 0, 11]] * 9]
    ]
    result = fit(
        tmp_path,
        rows,
        ("year", "age", "mature", "length", "season"),
        lengths=tmp_path / "lengths.csv",
    )
    assert result.tables["observed"][1]["mature"] == pytest.approx(5 / 35)
