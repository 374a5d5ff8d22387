"""What `status` does under any framework: zones, errors, many stocks, and agreed points."""

import json

import pytest
import r_sources
from helpers import COD, SALMON, STOCKS, as_csv, assumed, make_stock, run, warned, write_stock
from r_writer import With, rds

import fishref
from fishref.management import FRAMEWORKS

AGREED = {"blim": 100, "bpa": 140, "btrigger": 200, "f_msy": 0.3, "fpa": 0.4, "flim": 0.6}
YEARS = [[2001, 99, 0.61], [2002, 100, 0.6], [2003, 199, 0.4], [2004, 200, 0.3], [2005, 150, 0.45]]
SERIES = as_csv(["year", "ssb", "fbar"], YEARS)


def agreed(name="Test", **points):
    return {"name": name, "management": {"framework": "ices", "points": AGREED | points}}


def test_each_year_is_placed_in_its_zones(tmp_path):
    result = fishref.status(make_stock(tmp_path, agreed(), SERIES))
    assert [(row["zone"], row["f_zone"]) for row in result.tables["years"][:4]] == [
        ("below Blim", "above Flim"),
        ("between Blim and Bpa", "between Fpa and Flim"),
        ("below MSY Btrigger", "above Fmsy"),
        ("above MSY Btrigger", "below Fmsy"),
    ]
    assert result.tables["years"][0]["ssb_over_blim"] == 0.99
    found = [result.value(name) for name in ("ssb_ratio", "f_ratio", "zone", "f_zone")]
    assert found == pytest.approx([0.75, 1.5, 3, 2])
    assert {row.basis for row in result.rows} == {"ices"}
    assert result.row("blim").note == "agreed"


def test_the_view_leads_with_where_the_stock_stands(tmp_path):
    said = " ".join(run("status", write_stock(tmp_path, agreed(), SERIES)).stdout.split())
    assert "= SSB in 2005 is 150, or 0.75 times MSY Btrigger" in said
    assert "fishref's calculations, and not the advice of ICES" in said


def test_a_zone_is_not_claimed_where_a_point_that_bounds_it_is_missing(tmp_path):
    result = fishref.status(make_stock(tmp_path, agreed(flim=None), SERIES))
    assert result.row("f_zone")[3:] == (None, None, None, "", "undefined", "above Fpa")
    assert result.tables["years"][3]["f_zone"] == "below Fmsy"


def test_a_derived_point_does_not_overrule_an_agreed_one(tmp_path):
    result = fishref.status(
        make_stock(tmp_path, agreed(bpa=None, btrigger=120), SERIES + "2006,130,0.1\n")
    )
    assert result.row("zone").note == "above MSY Btrigger"
    assert warned(result, "the derived Bpa, 139, is above MSY Btrigger, 120")


@pytest.mark.parametrize(
    ("management", "cause"),
    [
        ({"framework": "icse"}, "line 3: `management.framework` is icse.*\nDid you mean ices?"),
        (
            {"framework": "ices", "points": {"fmsy": 0.3}},
            "not a point of ices.\nDid you mean f_msy",
        ),
        ({"framework": "ices", "points": {"blim": 9, "bpa": 8}}, "Blim, 9, is above Bpa, 8"),
        ({"framework": "ices", "points": {"f_msy": 0.5, "flim": 0.4}}, "out of order"),
        ({"framework": "ices", "points": {"blim": -1}}, "greater than 0"),
        ({"framework": "dfo", "points": {"lrp": 9, "usr": 8}}, "LRP, 9, is above USR, 8"),
        ({"framework": "wild-salmon", "points": {"u_msy": 56}}, "at most 1"),
        ({"framework": "nafo", "fractions": {"lrp": 0.5}}, "lrp in `management.fractions`"),
        ({"framework": "ices", "points": {"blim": 9}, "simulate": {"roh": 0}}, "Did you mean rho"),
        ({"framework": "ices", "points": {"blim": 9}, "simulate": {"blim": 3}}, "cannot set blim"),
    ],
)
def test_impossible_management_is_an_error(tmp_path, management, cause):
    with pytest.raises(fishref.InputError, match=cause):
        fishref.status(make_stock(tmp_path, {"management": management}, SERIES))


@pytest.mark.parametrize(
    ("framework", "keys"),
    [
        (None, "management.framework"),
        ("ices", r"management.blim_rule: breakpoint \(.*\) if .* loss \(.*\) if .* empirical \("),
        ("pfmc", "management.taxon .*recruitment.steepness"),
        ("nafo", "management.model"),
        ("wild-salmon", "life_history.semelparous"),
    ],
)
def test_a_framework_that_lacks_an_input_names_the_keys(framework, keys):
    with pytest.raises(fishref.MissingDataError, match=keys):
        fishref.status(fishref.load_stock(COD), framework=framework)


def test_a_forecast_keeps_its_options_where_the_advice_lacks_an_input():
    result = fishref.forecast(fishref.load_stock(COD), framework="ices", f=0.2)
    assert result.row("catch", "advice").status == "skipped"
    assert result.value("catch", "f=0.2") > 0


def test_another_frameworks_agreed_points_are_set_aside():
    stock = fishref.load_stock(COD, overrides={"management": agreed()["management"]})
    assert "those of ices" in assumed(fishref.status(stock, framework="npfmc"), "unused")


@pytest.mark.parametrize("framework", FRAMEWORKS)
def test_every_framework_has_its_figures_and_fits_80_columns(framework, tmp_path):
    salmon = framework in ("wild-salmon", "adfg")
    keys = "management={blim_rule: loss, taxon: rockfish, model: ricker, goal: [200, 400]}"
    words = [SALMON if salmon else COD, "--framework", framework, "--set", keys, "--replicates", 90]
    words += ["--set", "recruitment={steepness: 0.7, r0: 90000}"] * (framework == "pfmc")
    words += ["--set", "management.f_reference=f_01"] * (framework == "custom")
    for command in ["status"] + ["forecast"] * (not salmon):
        outcome = run(command, *words, "--plot-format", "svg", "--out", tmp_path)
        assert outcome.exit_code == 0, outcome.stderr
        assert max(map(len, outcome.stdout.splitlines())) <= 80
    expected = {"history", "kobe", "rule", "options"}
    if salmon:
        expected = {"history", "profiles"} if framework == "adfg" else {"history"}
    assert {path.stem.split("-")[-1] for path in tmp_path.glob("*.svg")} == expected


def test_many_stocks_have_a_row_each_and_one_kobe_plot(tmp_path):
    paths = [
        write_stock(tmp_path / n, agreed(n, btrigger=t), SERIES)
        for n, t in (("a", 150), ("b", 300))
    ]
    lines = run("status", *paths, SALMON, "--plot", "--out", tmp_path).stdout.splitlines()
    rows = [" ".join(line.split()) for line in lines if line[:2] in ("a ", "b ")]
    assert rows[0].startswith("a 2005 1.00 1.50 above MSY Btrigger between Fpa and Flim")
    assert rows[1].startswith("b 2005 0.50 1.50 below MSY Btrigger")
    assert (tmp_path / "status-kobe.png").exists()


def test_a_check_notices_a_change_of_zone(tmp_path):
    write_stock(tmp_path / "a", agreed(), SERIES)
    config = tmp_path / "run.yaml"
    config.write_text(
        json.dumps({"stocks": ["a", str(COD)], "out": "out", "analyses": ["status", "forecast"]})
    )
    assert [run("run", config, *more).exit_code for more in ([], ["--check"])] == [0, 0]
    assert "zone_ices" in (tmp_path / "out" / "summary.csv").read_text()
    write_stock(tmp_path / "a", agreed(), SERIES.replace("150", "139"))
    assert "zone" in run("run", config, "--check").stdout


def imported(folder, data, name):
    (folder / name).write_bytes(data)
    assert run("import", folder / name, "--out", folder / "out").exit_code == 0
    return fishref.load_stock(folder / "out")


def test_an_flstock_brings_its_benchmark_less_what_is_out_of_order(tmp_path):
    listed = {
        "Fmsy": 0.5,
        "Flim": 0.4,
        "Fpa": 0.3,
        "Blim": 900.0,
        "Bpa": float("nan"),
        "Btrigger": 1500.0,
    }
    stock = r_sources.flstock(benchmark=With(listed, {"class": "data.frame"}))
    result = fishref.status(imported(tmp_path, rds(stock), "x.rds"), replicates=10)
    kept = {row.quantity: row.value for row in result.rows if row.note == "agreed"}
    assert kept == {"blim": 900, "btrigger": 1500, "fpa": 0.3}


def test_a_sam_fit_brings_its_error_in_ssb(tmp_path):
    imported(tmp_path, rds(r_sources.sam()), "x.rds")
    assert "ssb_sigma: 0.3 " in (tmp_path / "out" / "stock.yaml").read_text()


def test_a_sag_download_brings_its_points(tmp_path):
    header = "FishStock Year SSB Recruitment F Flim Blim FMSY MSYBtrigger RecruitmentAge"
    rows = [["cod", year, ssb, 9, f, None, 100, 0.3, 200, 1] for year, ssb, f in YEARS]
    result = fishref.status(imported(tmp_path, as_csv(header.split(), rows).encode(), "sag.csv"))
    assert [result.value(name) for name in ("blim", "ssb_ratio", "f_ratio")] == [100, 0.75, 1.5]


def test_a_named_fit_needs_a_series_even_beside_a_stated_curve():
    stock = fishref.load_stock(
        STOCKS / "simulated-flatfish", overrides={"management.model": "ricker"}
    )
    with pytest.raises(fishref.MissingDataError, match=r"series\.file"):
        fishref.status(stock, framework="dfo")
