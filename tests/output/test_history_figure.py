"""The bands on a stock's history, and the marks of its Kobe plot. All data are made up."""

import gzip

import numpy as np
import pytest
import r_sources as r
import sources
from helpers import make_stock, run
from r_writer import With, rds

import fishref
from fishref.analyses.status import ANALYSIS
from fishref.analyses.status.figures import draw
from fishref.errors import InputError
from fishref.modelling.bands import bands_of
from fishref.modelling.history import history_of
from fishref.output.sheet import sheets
from fishref.stock.model import data_of

SERIES = "year,ssb,fbar\n2022,150,0.21\n2023,121,0.292\n2024,120,0.295\n"
DFO = {"management": {"framework": "dfo", "points": {"lrp": 55, "usr": 110, "f_removal": 0.3}}}
STATED = DFO | {"assessment": {"intervals": "ends.csv"}}
ENDS = "year,low_SSB,SSB_hi,f_cv,remark\n2022,100,210,0.1,a\n2023,90,170,0.2,b\n2024,70,190,0.3,c\n"


def bands(stock):
    return bands_of(data_of(stock), history_of(data_of(stock)))


def relative(stock, name, year=2011):
    history = history_of(data_of(stock))
    index = history.years.tolist().index(year)
    return bands(stock).ends[name][:, index] / getattr(history, name)[index]


def of_cv(cv):
    return pytest.approx(np.exp([-1.96 * cv, 1.96 * cv]), rel=1e-4)


def figures(stock):
    (sheet,) = sheets(fishref.status(stock), ANALYSIS.quantities)
    return dict(draw(sheet))


def test_stated_intervals_are_drawn_and_change_no_result(tmp_path):
    stock = make_stock(tmp_path / "a", STATED, SERIES, ends=ENDS)
    assert relative(stock, "f", 2023) == of_cv(0.2)
    (band,) = figures(stock)["history"].axes[1].collections
    corners = {tuple(corner) for corner in band.get_paths()[0].vertices.tolist()}
    assert corners == {(2022, 100), (2022, 210), (2023, 90), (2023, 170), (2024, 70), (2024, 190)}
    plain = make_stock(tmp_path / "b", DFO, SERIES)
    assert fishref.status(stock).rows == fishref.status(plain).rows


def test_intervals_in_another_unit_are_left_out_and_the_figure_says_so(tmp_path):
    ends = "year,ssb_lower,ssb_upper\n2023,0.09,0.17\n2024,0.07,0.19\n"
    axes = figures(make_stock(tmp_path, STATED, SERIES, ends=ends))["history"].axes[1]
    assert not axes.collections
    assert "do not fit" in axes.get_title()


@pytest.mark.parametrize(
    ("ends", "cause"),
    [
        ("year,ssb\n2024,1\n", "no intervals by year"),
        ("year,ssb_lower\n2024,1\n", "only one end"),
        ("year,ssb_cv\n2024,0.1\n2024,0.2\n", "comes twice"),
    ],
)
def test_a_faulty_table_of_intervals_is_refused(tmp_path, ends, cause):
    with pytest.raises(InputError, match=cause):
        make_stock(tmp_path, STATED, SERIES, ends=ends)


def test_without_a_table_the_year_of_the_uncertainty_has_an_interval(tmp_path):
    stock = make_stock(tmp_path, DFO | {"uncertainty": {"cv": {"ssb": 0.3, "f": 0.1}}}, SERIES)
    for name, cv in (("ssb", 0.3), ("f", 0.1)):
        # The 2.5th percentile of 1,000 normal draws has a standard error of 0.085.
        assert np.log(relative(stock, name, 2024)) / cv == pytest.approx([-1.96, 1.96], abs=0.26)
        assert np.isnan(relative(stock, name, 2023)).all()


def test_a_sam_fit_keeps_the_error_of_each_series_through_an_import(tmp_path):
    fit, cvs = r.sam(), {"logssb": 0.3, "logR": 0.45, "logfbar": 0.12, "logCatch": 0.07}
    report = fit.value["sdrep"]
    report["sd"] = np.array([cvs[name] for name in report["value"].attributes["names"]])
    (tmp_path / "fit.rds").write_bytes(rds(fit))
    assert run("import", tmp_path / "fit.rds", "--out", tmp_path / "out").exit_code == 0
    for stock in map(fishref.load_stock, (tmp_path / "fit.rds", tmp_path / "out")):
        for name, cv in (("ssb", 0.3), ("recruits", 0.45), ("f", 0.12)):
            assert relative(stock, name) == of_cv(cv)


def test_errors_of_other_ages_than_the_stocks_are_not_kept(tmp_path):
    (tmp_path / "fit.rds").write_bytes(rds(r.sam()))
    sets = ["--set=ages.first=1", "--set=ages.fbar=[2, 3]"]
    assert run("import", tmp_path / "fit.rds", "--out", tmp_path / "out", *sets).exit_code == 0
    assert list(bands(fishref.load_stock(tmp_path / "out")).ends) == ["ssb"]


def test_stock_synthesis_gives_relative_errors(tmp_path):
    derived = "\nDERIVED_QUANTITIES\nSSB_2005 1000 200\nRecr_2005 80 28\nF_2005 0.5 0.05\n"
    path = sources.ss3(tmp_path)
    path.write_bytes(gzip.compress(gzip.decompress(path.read_bytes()) + derived.encode()))
    stock = fishref.load_stock(path)
    for name, cv in (("ssb", 0.2), ("recruits", 0.35), ("f", 0.1)):
        assert relative(stock, name, 2005) == of_cv(cv)


def test_iterations_give_their_percentiles(tmp_path):
    def iterated(table, factors, units):
        one = r.quant(table, units)
        names = one.attributes["dimnames"] | {"iter": r.labels(range(1, len(factors) + 1))}
        return With(one.value * factors, one.attributes | {"dimnames": names})

    numbers = iterated(sources.N, np.linspace(0.6, 1.4, 41), "1000")
    model = r.flstock(stock_n=numbers, harvest=iterated(sources.F, np.linspace(0.8, 1.2, 41), "f"))
    (tmp_path / "stock.rds").write_bytes(rds(model))
    stock = fishref.load_stock(tmp_path / "stock.rds")
    for name, ends in (("ssb", [0.62, 1.38]), ("recruits", [0.62, 1.38]), ("f", [0.81, 1.19])):
        assert relative(stock, name, 2005) == pytest.approx(ends)


@pytest.mark.parametrize(
    ("file", "header"),
    [
        ("summary.csv", "Year,Rec,Low,High,SSB,Low,High,Fbar"),
        ("summary.csv", "Year,Rec,Rec_lo,Rec_hi,SSB,SSB_lo,SSB_hi,Fbar"),
        ("sag.csv", "Year,Recruitment,Low_Recruitment,High_Recruitment,SSB,low_SSB,high_SSB,F"),
    ],
)
def test_the_low_and_high_columns_of_a_summary_are_kept(tmp_path, file, header):
    rows = [f"{year},200,120,340,50,40,65,0.3,cod" for year in sources.YEARS]
    (tmp_path / file).write_text("\n".join([f"{header},FishStock", *rows]))
    source = ["sag", tmp_path / file] if file == "sag.csv" else ["taf", tmp_path]
    assert run("import", *source, "--out", tmp_path / "out").exit_code == 0
    stock = fishref.load_stock(next((tmp_path / "out").rglob("stock.yaml")))
    assert relative(stock, "recruits") == pytest.approx([0.6, 1.7])
    assert relative(stock, "ssb") == pytest.approx([0.8, 1.3])


def test_kobe_marks_stay_in_place_though_they_touch(tmp_path):
    series = SERIES.replace("2022,150,0.21\n", "")
    (axes,) = figures(make_stock(tmp_path, DFO, series))["kobe"].axes
    places = {line.get_label(): line.get_xydata()[0] for line in axes.lines}
    assert places["2023"] == pytest.approx([121 / 110, 0.292 / 0.3])
    assert places["2024"] == pytest.approx([120 / 110, 0.295 / 0.3])
