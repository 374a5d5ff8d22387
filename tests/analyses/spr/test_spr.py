import numpy as np
import pytest
from helpers import COD, as_csv, assumed, make_stock, random_stocks, run, stock_a, warned
from hypothesis import given

import fishref
from fishref.engine import per_recruit
from fishref.stock.model import data_of


def spr_of(folder, keys, **options):
    return fishref.spr(make_stock(folder, keys), **options)


def ages(last, plus_group=True, **more):
    return {"ages": {"first": 1, "last": last, "plus_group": plus_group} | more}


def test_the_plus_group(tmp_path):
    assert spr_of(tmp_path, stock_a()).value("spr0") == pytest.approx(5.516656, abs=1e-6)
    assert spr_of(tmp_path, stock_a() | ages(30)).value("spr0") == pytest.approx(5.516656, abs=1e-6)
    truncated = spr_of(tmp_path, stock_a() | ages(3, plus_group=False))
    assert truncated.value("spr0") == pytest.approx(2.489051, abs=1e-6)
    assert warned(truncated, "fewer than 3/M")


@pytest.mark.parametrize(
    ("m_share", "unfished", "fished"), [(0.5, 4.991676, 1.979318), (0, 5.516656, 2.187484)]
)
def test_spawning_time(tmp_path, m_share, unfished, fished):
    result = spr_of(
        tmp_path, stock_a(m_before_spawning=m_share, f_before_spawning=0.5, fishing_mortality=0.3)
    )
    assert result.value("spr0") == pytest.approx(unfished, abs=1e-6)
    assert result.value("spr_percent", "f_current") / 100 * result.value("spr0") == pytest.approx(
        fished, abs=1e-6
    )
    assert result.value("f_spr40") == pytest.approx(0.295742, abs=1e-6)


def test_a_yield_curve_with_no_peak_has_no_fmax(tmp_path):
    result = spr_of(tmp_path, stock_a())
    assert result.value("f_01") == pytest.approx(0.432456, abs=1e-6)
    assert result.value("f_spr40") == pytest.approx(0.403623, abs=1e-6)
    assert result.row("f_max")[3:8:4] == result.row("ypr", "f_max")[3:8:4] == (None, "undefined")
    assert result.row("spr_percent", "f_max").value is None
    assert result.row("f_spr20").status == "ok"


def test_a_percentage_that_no_f_reaches_is_unbounded(tmp_path):
    # Age 1 spawns before any fishing, and alone gives 18.1% of unfished SPR.
    result = spr_of(tmp_path, stock_a(), percent=[18, 18.2])
    assert result.row("f_spr18")[3:8:4] == (None, "unbounded")
    assert result.value("f_spr18.2") == pytest.approx(
        -0.2 - np.log(1 - 1 / (0.182 * 5.516656)), rel=1e-4
    )


def test_fmax_is_the_first_peak_and_says_when_a_later_one_is_higher(tmp_path):
    keys = stock_a(selectivity=[0.01, 1, 1, 1], catch_weight=[30, 1, 5, 20]) | ages(4)
    row = spr_of(tmp_path, keys).row("f_max")
    assert row.value < 1
    assert "first peak" in row.note


def test_catch_and_landings_weights_change_yield_alone(tmp_path):
    keys = stock_a(catch_weight=2, fishing_mortality=0.2, landed_fraction=0.5, landings_weight=3)
    result = spr_of(tmp_path, keys)
    assert result.value("ypr", "f_current") == pytest.approx(1.0)
    assert result.value("spr_percent", "f_current") / 100 * result.value("spr0") == pytest.approx(
        3.033245, abs=1e-6
    )
    assert spr_of(tmp_path, keys, yield_="landings").value("ypr", "f_current") == pytest.approx(
        0.75
    )


def test_fbar_rescales_every_f_and_the_scale_is_stated(tmp_path):
    keys = stock_a(selectivity=[0.2, 0.6, 1], fishing_mortality=[0.1, 0.3, 0.5])
    plain, mean = spr_of(tmp_path, keys), spr_of(tmp_path, keys | ages(3, fbar=[1, 3]))
    for point in ("f_01", "f_spr30", "f_spr40", "f_current"):
        assert mean.value(point) == pytest.approx(0.6 * plain.value(point))
    assert "as given" in assumed(plain, "f_scale")
    assert "mean over ages 1-3" in assumed(mean, "f_scale")


def test_points_follow_a_step_in_m_year_by_year(tmp_path):
    m = as_csv(
        ["year", 1, 2, 3], [(2000, 0.2, 0.2, 0.2), (2001, 0.2, None, 0.2), (2002, 0.3, 0.3, 0.3)]
    )
    result = fishref.spr(
        make_stock(tmp_path, stock_a(natural_mortality="m.csv"), m=m), by_year=True
    )
    first, last = result.tables["years"]
    assert (first["spr0"], first["f_spr40"]) == pytest.approx((5.516656, 0.403623), abs=1e-6)
    assert (last["spr0"], last["f_spr40"]) == pytest.approx((3.858296, 0.743995), abs=1e-6)
    assert "f_max undefined" in last["note"]
    assert warned(result, "leaves out 2001")


@given(random_stocks())
def test_each_point_meets_its_definition(tmp_path, keys):
    stock = make_stock(tmp_path, keys)
    result, schedule = fishref.spr(stock), data_of(stock).biology.schedule("catch")
    assert (np.diff(per_recruit.spr(schedule, np.linspace(0, 50, 2000))) <= 0).all()

    def slope(f):  # by Richardson's extrapolation, which shares nothing with the exact derivative
        y = per_recruit.ypr(schedule, f + 1e-4 * np.arange(5))
        return y @ [-25, 48, -36, 16, -3] / 12e-4

    for name, share in (("f_01", 0.1), ("f_max", 0)):
        if result.value(name) is not None:
            assert slope(result.value(name)) / slope(0) == pytest.approx(share, abs=1e-8)
    for percent in (20, 30, 35, 40):
        f = result.value(f"f_spr{percent}")
        left = per_recruit.spr(schedule, 50 if f is None else f) / result.value("spr0")
        assert left > percent / 100 if f is None else left == pytest.approx(percent / 100, abs=1e-8)
    if result.value("f_max") is not None:
        assert result.value("f_01") < result.value("f_max")


@pytest.mark.parametrize(
    ("command", "options", "keys"),
    [
        ("spr", [], "at_age.maturity and at_age.selectivity (or at_age.fishing_mortality)"),
        ("fmmy", ["--yield", "landings"], "at_age.landed_fraction, at_age.landings_weight"),
        ("msy", [], "series.file and series.lag, at_age.maturity"),
    ],
)
def test_a_stock_is_told_exactly_which_keys_to_add(tmp_path, command, options, keys):
    make_stock(tmp_path, stock_a(maturity=None, selectivity=None))
    outcome = run(command, tmp_path, *options)
    assert outcome.exit_code == 1
    assert keys in outcome.stderr
    assert "natural_mortality" not in outcome.stderr


@pytest.mark.parametrize(
    "words",
    [
        "spr --percent 120",
        "spr --percent 0",
        "spr --percent nan",
        "fmmy --factors 1,4",
        "msy --yield all",
    ],
)
def test_impossible_options_are_usage_errors(words):
    outcome = run(*words.split(), COD)
    assert outcome.exit_code == 2
    assert f"{words.split()[1]} must be" in outcome.stderr
