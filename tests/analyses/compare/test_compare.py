import math

import numpy as np
import pytest
from helpers import COD, SALMON, STOCKS, as_csv, run, run_json, warned
from scipy import stats

import fishref

MACE = STOCKS / "mace-sissenwine-1993" / "table2.csv"
TABLE_3 = {  # n, mean, median, and the mean less and plus two standard errors
    "all": (83, 18.7, 17.2, 15.5, 22.0),
    "atlantic-cod": (14, 6.8, 6.3, 4.9, 9.0),
    "other-gadoids": (23, 25.7, 24.6, 20.2, 31.5),
    "atlantic-herring": (9, 17.4, 16.8, 13.5, 21.6),
    "other-clupeids": (10, 37.5, 37.6, 25.0, 51.0),
    "flatfish": (19, 14.5, 11.5, 10.0, 19.6),
    "perciformes": (6, 22.4, 20.2, 11.6, 35.5),
}


def compared(folder, columns, **options):
    rows = zip(range(len(next(iter(columns.values())))), *columns.values(), strict=True)
    (folder / "table.csv").write_text(as_csv(["stock", *columns], rows))
    return fishref.compare(folder / "table.csv", **options)


def test_table_2_gives_table_3_of_mace_and_sissenwine():
    result = fishref.compare(MACE)
    groups = {record["basis"]: record for record in result.tables["groups"]}
    for basis, expected in TABLE_3.items():
        row = result.row("replacement_spr_percent", basis)
        found = groups[basis]["n"], row.value, groups[basis]["median"], row.lower, row.upper
        assert found == pytest.approx(expected, abs=0.15)


def test_the_t_tests_part_the_same_groups_as_in_the_paper():
    tests = fishref.compare(MACE).tables["tests"]
    differing = {
        (t["first"], t["second"])
        for t in tests
        if t["t_p"] < 0.05 and "invertebrates" not in t.values()
    }
    assert differing == {
        *(("atlantic-cod", other) for other in list(TABLE_3)[2:]),
        ("flatfish", "other-gadoids"),
        ("flatfish", "other-clupeids"),
        ("atlantic-herring", "other-clupeids"),
    }


def test_the_regression_finds_the_terms_that_made_the_data(tmp_path):
    random = np.random.default_rng(5)
    weight, ssb, mortality = (
        random.lognormal(0, 1, 300),
        random.lognormal(4, 1, 300),
        random.uniform(0.1, 0.4, 300),
    )
    species = random.integers(3, size=300)
    logs = (
        1.5
        - 0.5 * np.log(weight)
        + 2 * mortality
        + 0.3 * (species == 0)
        + random.normal(0, 0.05, 300)
    )
    columns = {
        "max_weight": weight,
        "ssb_max": ssb,
        "natural_mortality": mortality,
        "species": species,
    }
    result = compared(tmp_path, columns | {"replacement_spr_percent": np.exp(logs)})
    kept = {
        r["term"]: r["coefficient"]
        for r in result.tables["regression"]
        if r["basis"] == "with-species"
    }
    assert set(kept) == {"intercept", "max_weight", "natural_mortality", "species"}
    assert (kept["max_weight"], kept["natural_mortality"]) == pytest.approx((-0.5, 2), rel=0.04)
    assert result.value("adjusted_r2", "with-species") == pytest.approx(
        1 - 0.05**2 / logs.var(), abs=0.002
    )
    assert result.tables["correlations"][0]["r"] == pytest.approx(
        stats.pearsonr(logs, np.log(weight))[0]
    )


def test_ratios_shares_and_the_split_by_concavity(tmp_path):
    columns = {
        "replacement_spr_percent": [25, 25, 75, 140],
        "concavity_p": [0.01, 0.5, 0.02, 0.01],
        "f_med": [0.1, 0.8, 1.6, "undefined"],
        "f_01": [0.2, 0.2, 0.4, 0.2],
    }
    result = compared(tmp_path, columns)
    assert result.value("replacement_spr_percent", "concavity-significant") == pytest.approx(50)
    assert result.value("f_med_over_f_01") == pytest.approx(2)
    assert result.value("share_f_med_below_f_01") == pytest.approx(1 / 3)
    assert warned(result, "leave out 3")


def test_observed_f_is_set_against_the_limit_of_the_method(tmp_path):
    columns = {"slope_ricker": [11.4], "slope_median": [5.7], "max_f_observed": [0.5]}
    columns |= {"age_at_maturity": [7], "age_at_recruitment": [3], "natural_mortality": [0.2]}
    published, corrected = (
        compared(tmp_path, columns, method=m) for m in ("published", "corrected")
    )
    assert published.value("f_over_flim_ricker") == pytest.approx(0.5 / 0.64034, rel=1e-4)
    assert corrected.value("f_over_flim_ricker") == pytest.approx(0.5 / 0.38505, rel=1e-4)
    assert [r.value("share_above_flim_ricker") for r in (published, corrected)] == [0, 1]
    assert published.value("slope_ratio") == pytest.approx(2)


def test_stock_files_and_the_summary_of_their_run_compare_alike(tmp_path):
    paths = [COD, SALMON, STOCKS / "greenland-halibut"]
    (tmp_path / "run.yaml").write_text(
        f"stocks: {list(map(str, paths))}\nout: .\nanalyses: [flim, replacement]"
    )
    assert run("run", tmp_path / "run.yaml").exit_code == 0
    direct, saved = (
        run_json("compare", *p)["results"] for p in (paths, [tmp_path / "summary.csv"])
    )
    values = [
        {(r["quantity"], r["basis"]): r["value"] for r in rows if r["value"]}
        for rows in (direct, saved)
    ]
    assert values[1] == pytest.approx(values[0], rel=1e-4)
    slopes = [
        fishref.flim(stock).value("slope", "ricker") for stock in fishref.load_stocks(paths[2])
    ]
    assert values[0]["slope_ricker", "Reinhardtius hippoglossoides"] == pytest.approx(
        math.prod(slopes) ** (1 / 3)
    )


def test_the_figures_and_the_view(tmp_path):
    outcome = run("compare", COD, STOCKS / "myers-1995", "--plot", "--out", tmp_path)
    assert max(map(len, outcome.stdout.splitlines())) <= 80
    names = {path.stem.removeprefix("all-stocks-compare-") for path in tmp_path.glob("*.png")}
    assert names == {
        "distribution",
        "groups",
        "life-history",
        "slopes",
        "species",
        "contours",
        "limits",
    }


def test_nothing_to_compare_is_an_error():
    outcome = run("compare", STOCKS / "clark-1991")
    assert (outcome.exit_code, "no stock has" in outcome.stderr) == (1, True)


def test_a_stock_with_no_limit_counts_as_below_it(tmp_path):
    columns = {
        "flim_ricker": [0.3, "unbounded", "unbounded", "at-bound"],
        "max_f_observed": [0.5] * 4,
    }
    assert compared(tmp_path, columns).value("share_above_flim_ricker") == pytest.approx(1 / 3)


def test_percent_signs_and_the_case_of_a_group_change_nothing(tmp_path):
    columns = {
        "replacement_spr_percent": ["25%", "75 %"],
        "group": ["Atlantic cod", "atlantic-cod"],
    }
    assert compared(tmp_path, columns).value(
        "replacement_spr_percent", "atlantic-cod"
    ) == pytest.approx(50)
