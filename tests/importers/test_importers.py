import gzip

import numpy as np
import pytest
import sources
import yaml
from dialects import DAMAGE, damaged
from helpers import as_csv, run, stock_a, write_stock
from hypothesis import given, settings
from hypothesis import strategies as st

import fishref
from fishref.stock.model import data_of


def imported(kind, path, *words):
    """The output folder, and all that was printed, unwrapped."""
    out = (path if path.is_dir() else path.parent) / "out"
    outcome = run("import", kind, path, "--out", out, *words)
    assert outcome.exit_code == 0, outcome.stderr
    return out, " ".join((outcome.stdout + outcome.stderr).split())


GRAMS = {key: 1000 * values for key, values in sources.inputs().items() if key.endswith("weight")}
TABLES = {
    "lowestoft": sources.inputs(),
    "taf": sources.inputs(**GRAMS),
    "flr": sources.inputs(),
    "ss3": sources.inputs(
        **sources.ONE_SPAWNING_TIME,
        **sources.NO_DISCARDS,
        numbers=sources.N / 2,
        fecundity=sources.MATURITY * sources.WEIGHT,
        catch_weight=(0.75 * 1 + 0.25 * 2) * sources.WEIGHT,
    ),
}


@pytest.mark.parametrize("kind", TABLES)
def test_each_format_gives_back_the_stock_that_was_written(tmp_path, kind):
    out, _ = imported(kind, getattr(sources, kind)(tmp_path))
    stock = fishref.load_stock(out)
    data, share = data_of(stock), 0.5 if kind == "ss3" else 1
    assert (data.series.lag, data.biology.plus_group) == (0, True)
    assert data.series.years.tolist() == sources.YEARS
    sources.assert_tables(stock, TABLES[kind])
    m_before, f_before = (TABLES[kind][f"{rate}_before_spawning"] for rate in "mf")
    np.testing.assert_allclose(data.series.ssb, sources.ssb(m_before, f_before) * share, rtol=1e-7)
    np.testing.assert_allclose(data.series.recruits, sources.N[:, 0], rtol=1e-7)
    assert fishref.spr(stock).value("spr0") * data.units.to_biomass == pytest.approx(
        sources.spr0(m_before) * share
    )
    assert run("validate", out).exit_code == 0


def test_lowestoft_codes_the_wrong_way_round_are_caught_by_the_values(tmp_path):
    index = sources.lowestoft(tmp_path)
    (tmp_path / "a.dat").write_text(sources.lowestoft_file("", 2, sources.CATCH))
    (tmp_path / "h.dat").write_text(sources.lowestoft_file("", 25, sources.CATCH * sources.LANDED))
    out, said = imported("lowestoft", index)
    assert data_of(fishref.load_stock(out)).biology.mean("landed_fraction") == pytest.approx(
        sources.LANDED
    )
    assert "swapped" in said
    assert "gone.dat, which could not be found" in said


def test_a_blank_catch_is_no_reason_to_swap_the_files(tmp_path):
    index, catch = sources.lowestoft(tmp_path), sources.CATCH.copy()
    catch[:6] = np.nan
    (tmp_path / "h.dat").write_text(sources.lowestoft_file("", 25, catch))
    assert "swapped" not in imported("lowestoft", index)[1]


def test_a_last_year_of_zeros_is_not_data(tmp_path):
    index = sources.lowestoft(tmp_path)
    (tmp_path / "f.txt").write_text(
        sources.lowestoft_file("", 11, sources.F * (np.arange(12) < 11)[:, None])
    )
    assert (
        "average_years: [2006, 2010]"
        in (imported("lowestoft", index)[0] / "stock.yaml").read_text()
    )


def test_a_lowestoft_file_serves_directly_as_an_entry(tmp_path):
    sources.lowestoft(tmp_path)
    stock = fishref.load_stock(write_stock(tmp_path, stock_a(stock_weight="c.dat")))
    assert data_of(stock).biology.mean("stock_weight").tolist() == pytest.approx([0.8, 2, 3.5])


def test_what_the_source_lacks_is_commented_and_reported_unless_it_is_set(tmp_path):
    out, said = imported("flr", sources.flr(tmp_path))
    assert "Not in the source ages.fbar" in said
    assert "  # fbar: [" in (out / "stock.yaml").read_text()
    out, said = imported(
        "flr",
        tmp_path / "cod.csv",
        "--set",
        "ages.fbar=[1,2]",
        "--set",
        "name='NO: 1 #2'",
        "--force",
    )
    stock = fishref.load_stock(out)
    assert (stock.name, data_of(stock).biology.fbar) == ("NO: 1 #2", (1, 2))


def test_taf_grams_forecasts_and_fbar_ages_are_found(tmp_path):
    out, said = imported("taf", sources.taf(tmp_path))
    data = data_of(fishref.load_stock(out))
    assert (data.units.weight, data.biology.fbar, data.biology.average_years) == (
        "g",
        (1, 2),
        (2007, 2011),
    )
    assert "2012-2013 left out" in said
    assert "in grams" in said


def test_flr_refuses_several_seasons_by_name(tmp_path):
    outcome = run("import", "flr", sources.flr(tmp_path, (1, 2)), "--out", tmp_path / "out")
    assert (outcome.exit_code, "2 seasons" in outcome.stderr) == (1, True)


def test_sag_keeps_advice_mends_late_commas_and_skips_doubtful_stocks(tmp_path):
    out, said = imported("sag", sources.sag(tmp_path))
    assert sorted(path.name for path in out.iterdir()) == ["cod.1", "her.no.age", "late.comma"]
    for name in ("cod.1", "late.comma"):
        series = data_of(fishref.load_stock(out / name)).series
        assert (series.lag, series.ssb.tolist()) == (0, pytest.approx(sources.SSB))
    for phrase in (
        "early.comma was left out",
        "12 rows of late.comma",
        "B_index",
        "winter rings",
        "1 of the 5 stocks lack",
    ):
        assert phrase in said
    waiting = fishref.load_stock(out / "her.no.age")
    with pytest.raises(fishref.InputError, match=r"Add series\.lag"):
        fishref.fit_sr(waiting)


def test_sag_keeps_the_latest_of_several_assessments(tmp_path):
    rows = [
        ["cod", assessed, year, scale * ssb, 9, 0]
        for assessed, scale in ((2013, 2), (2014, 3), (2012, 5))
        for year, ssb in zip(sources.YEARS, sources.SSB, strict=True)
    ]
    header = ["FishStock", "AssessmentYear", "Year", "SSB", "Recruitment", "RecruitmentAge"]
    (tmp_path / "sag.csv").write_text(as_csv(header, rows))
    series = data_of(fishref.load_stock(tmp_path / "sag.csv")).series
    assert series.ssb == pytest.approx(3 * sources.SSB)


def test_a_long_table_gives_each_stock_its_rows_and_units(tmp_path):
    out, said = imported("table", sources.table(tmp_path), *sources.TABLE_OPTIONS)
    data = data_of(fishref.load_stock(out / "cod"))
    assert (data.units.biomass, data.units.numbers) == ("t", "thousands")
    assert data.series.recruits.tolist() == pytest.approx(sources.N[:, 0])
    assert "WRONG: There is over 100 kg" in said
    assert not (out / "norec").exists()


def test_ss3_324_with_one_sex_and_eggs(tmp_path):
    out, said = imported("ss3", sources.ss3(tmp_path, old=True, eggs=1e6, sexes=1))
    stock = fishref.load_stock(out)
    biology = data_of(stock).biology
    assert fishref.spr(stock).value("spr0") == pytest.approx(
        sources.spr0(sources.SPAWNING_TIME) * 1e6
    )
    assert biology.tables["fishing_mortality"].values[0] == pytest.approx(sources.F[0])
    assert biology.mean("catch_weight") == pytest.approx(sources.WEIGHT * 1.25)
    assert "not tonnes" in said
    assert fishref.msy(stock, bootstrap=0).row("msy", "ricker").unit == "t"


@pytest.mark.parametrize(
    ("function", "parameter", "model", "steepness"),
    [
        (3, "SR_BH_steep 0.7", "beverton-holt", 0.7),
        # Its Ricker is R / R0 = s exp(beta (1 - s)), with s = SSB / SSB0. Steepness is at s = 0.2.
        (2, "SR_Ricker_beta 1.5", "ricker", 0.2 * np.exp(1.5 * (1 - 0.2))),
    ],
)
def test_ss3_states_its_own_curve(tmp_path, function, parameter, model, steepness):
    path = sources.ss3(tmp_path, old=True)
    lines = [f"SPAWN_RECRUIT Function: {function}", f"4 {parameter}", "5 SR_sigmaR 0.45"]
    path.write_text("\n".join([path.read_text(), *lines, "Virg 4000 1100 0", ""]))
    out, _ = imported("ss3", path)
    curve = yaml.safe_load((out / "stock.yaml").read_text())["recruitment"]
    assert curve == pytest.approx(
        {"model": model, "steepness": steepness, "r0": 1100, "sigma": 0.45}
    )


@pytest.mark.parametrize(
    ("fault", "why"), [({"areas": 2}, "2 areas"), ({"reported": 1.1}, "do not give back the SSB")]
)
def test_ss3_falls_back_to_the_series_and_says_why(tmp_path, fault, why):
    out, said = imported("ss3", sources.ss3(tmp_path, **fault))
    data = data_of(fishref.load_stock(out))
    assert (why in said, data.biology.tables) == (True, {})
    assert data.series.recruits == pytest.approx(sources.N[:, 0])


def test_nothing_is_overwritten_unless_forced_and_an_input_never(tmp_path):
    out, _ = imported("flr", sources.flr(tmp_path))
    (out / "stock.yaml").write_text("name: mine")
    again = run("import", "flr", tmp_path / "cod.csv", "--out", out)
    assert (again.exit_code, "--force" in again.stderr) == (1, True)
    assert (out / "stock.yaml").read_text() == "name: mine"
    over = run("import", "taf", sources.taf(tmp_path), "--out", tmp_path / "data", "--force")
    assert (over.exit_code, "is an input" in over.stderr) == (1, True)


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["xsa"], 2),
        (["table"], 2),
        (["flr", "--stock-column", "x"], 2),
        (["flr", "--set", "ages.fbra=1"], 1),
    ],
)
def test_wrong_options_write_nothing(tmp_path, words, code):
    outcome = run("import", words[0], sources.flr(tmp_path), "--out", tmp_path / "out", *words[1:])
    assert (outcome.exit_code, (tmp_path / "out").exists()) == (code, False)


@pytest.mark.parametrize("kind", ["lowestoft", "taf", "flr", "sag", "table", "ss3"])
@settings(max_examples=30)
@given(which=st.integers(0, 20), damage=DAMAGE)
def test_a_damaged_source_gives_a_result_or_a_plain_error(tmp_path_factory, kind, which, damage):
    folder = tmp_path_factory.mktemp(kind)
    path = getattr(sources, kind)(folder)
    files = sorted(file for file in folder.rglob("*") if file.is_file())
    file = files[which % len(files)]
    data = file.read_bytes()
    file.write_bytes(damaged(gzip.decompress(data) if kind == "ss3" and which else data, damage))
    outcome = run(
        "import", kind, path, "--out", folder / "out", *sources.TABLE_OPTIONS * (kind == "table")
    )
    if outcome.exit_code == 0:
        outcome = run("validate", folder / "out")
    assert outcome.exit_code == 0 or "Error: " in outcome.stderr


def test_sag_rows_of_an_unknown_purpose_are_not_dropped_in_silence(tmp_path):
    path = sources.sag(tmp_path)
    path.write_text(path.read_text().replace("cod.1,Advice,2003", "cod.1,Advise,2003"))
    assert "Purpose is Advise were left out" in imported("sag", path)[1]
