import numpy as np
import pytest
from helpers import COD, RECRUITS, SSB, make_stock, random_stocks, series_csv, stock_a
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special

import fishref
from fishref.engine import curves, equilibrium, per_recruit
from fishref.engine.curves import Curve
from fishref.stock.model import data_of

SALMON = {"life_history": {"semelparous": True}}


def test_salmon_points_match_lamberts_w(tmp_path):
    result = fishref.msy(make_stock(tmp_path, SALMON, series_csv()), model="ricker")
    assert result.value("u_msy") == pytest.approx(0.561622, abs=1e-6)
    assert result.value("s_msy") == pytest.approx(561.622, abs=1e-3)
    assert result.value("s_gen") == pytest.approx(165.711, abs=1e-3)
    exact = 1 - special.lambertw(np.e / 4).real  # Scheuerell 2016
    assert result.value("u_msy") == pytest.approx(exact, rel=1e-10)
    assert result.value("s_gen") == pytest.approx(
        -1000 * special.lambertw(-exact / 4).real, rel=1e-10
    )
    assert result.value("msy") == pytest.approx(1000 * exact * (4 * np.exp(-exact) - 1))


def test_salmon_under_the_other_curves(tmp_path):
    holt = fishref.msy(make_stock(tmp_path, SALMON, series_csv(recruits=4 * SSB / (1 + SSB / 500))))
    assert (
        holt.value("u_msy", "beverton-holt"),
        holt.value("s_msy", "beverton-holt"),
    ) == pytest.approx((0.5, 500))
    stick = fishref.msy(make_stock(tmp_path, SALMON, series_csv(recruits=4 * np.minimum(SSB, 800))))
    assert [stick.value(q, "hockey-stick") for q in ("u_msy", "s_msy", "s_gen")] == pytest.approx(
        [0.75, 800, 200]
    )
    assert "very F of collapse" in stick.row("f_msy", "hockey-stick").note


def test_the_mean_curve_corrects_the_lognormal_bias(tmp_path):
    series = series_csv(
        np.tile(SSB, 2), np.concatenate([RECRUITS * np.exp(0.6), RECRUITS / np.exp(0.6)])
    )
    stock = make_stock(tmp_path, SALMON, series)
    assert fishref.fit_sr(stock).value("alpha_mean", "ricker") == pytest.approx(4.788869, abs=1e-6)
    assert fishref.msy(stock).value("s_msy", "ricker") == pytest.approx(561.622, abs=1e-3)
    assert fishref.msy(stock, mean=True).value("s_msy", "ricker") == pytest.approx(
        614.105, abs=1e-3
    )


def test_the_mean_ricker_crashes_at_flims_exact_limit():
    stock = fishref.load_stock(COD)
    assert fishref.msy(stock, mean=True).row("f_crash", "ricker")[3:6] == pytest.approx(
        fishref.flim(stock).row("f_crash", "ricker")[3:6]
    )


def test_a_proportional_line_has_no_msy(tmp_path):
    result = fishref.msy(make_stock(tmp_path, stock_a(), series_csv(recruits=0.5 * SSB)))
    for model in ("ricker", "beverton-holt", "hockey-stick"):
        for quantity in ("f_msy", "msy", "ssb_msy", "ssb_unfished"):
            assert result.value(quantity, model) is None
            assert "proportional" in result.row(quantity, model).note
        assert result.value("f_crash", model) == pytest.approx(0.493147, abs=1e-6)


def test_a_flat_curve_has_no_crash_and_stock_a_then_has_no_peak(tmp_path):
    result = fishref.msy(
        make_stock(tmp_path, stock_a(), series_csv(recruits=SSB * 0 + 300)), model="beverton-holt"
    )
    assert result.row("f_crash")[3:8:4] == (None, "at-bound")
    assert result.row("f_msy")[3:8:4] == result.row("msy")[3:8:4] == (None, "undefined")
    assert result.value("ssb_unfished") == pytest.approx(300 * 5.516656)


def test_draws_without_a_point_are_counted(tmp_path):
    noise = np.exp(np.random.default_rng(4).normal(0, 0.7, len(SSB)))
    stock = make_stock(
        tmp_path, SALMON, series_csv(recruits=1.5 * SSB * np.exp(-SSB / 4000) * noise)
    )
    row = fishref.msy(stock, model="ricker", intervals="pairs").row("f_msy")
    assert "cannot replace itself, and they count as 0" in row.note
    assert "does not exist in" in row.note
    doomed = fishref.msy(
        make_stock(tmp_path, SALMON, series_csv(recruits=RECRUITS / 8)), model="ricker"
    )
    assert (doomed.row("msy").status, doomed.value("f_crash")) == ("undefined", 0)


@given(
    random_stocks(), st.sampled_from(list(curves.FORMULAS)), st.floats(1.1, 60), st.floats(0.6, 4)
)
def test_fmsy_is_an_equilibrium_that_no_other_f_beats(tmp_path, keys, model, slope, gamma):
    schedule = data_of(make_stock(tmp_path, keys)).biology.schedule("catch")
    alpha, gamma = (
        np.array([slope / per_recruit.spr(schedule, 0.0)]),
        gamma if model == "shepherd" else 1.0,
    )
    curve = Curve.of(model, alpha, 100.0, gamma=gamma, height=alpha * 100**gamma)
    crash = equilibrium.crash(curve, schedule)
    f = np.minimum(equilibrium.f_msy(curve, schedule, crash), 50)
    ssb = equilibrium.equilibrium_ssb(curve, per_recruit.spr(schedule, f))
    assert curves.recruits(curve, ssb) * per_recruit.spr(schedule, f) == pytest.approx(
        ssb, rel=1e-8
    )
    if crash < 50:
        assert alpha * per_recruit.spr(schedule, crash) == pytest.approx(1, abs=1e-8)
    rivals = equilibrium.equilibrium_yield(
        curve, schedule, np.append(np.geomspace(1e-4, 50, 5000), f * [0.9999, 1.0001])
    )
    assert equilibrium.equilibrium_yield(curve, schedule, f) >= rivals[
        : -1 if f == 50 else None
    ].max() * (1 - 1e-10)


@pytest.mark.parametrize("model", list(curves.FORMULAS))
def test_ssb_at_half_of_the_greatest_recruitment(model):
    gamma = 2.5 if model == "shepherd" else 1.0
    curve = Curve.of(model, 3.0, 100.0, gamma=gamma, height=3 * 100**gamma)
    grid = np.geomspace(1, 1e12, 400_000)
    recruits = curves.recruits(curve, grid)
    expected = optimize.brentq(
        lambda s: curves.recruits(curve, s) - recruits.max() / 2, 1, grid[recruits.argmax()]
    )
    assert equilibrium.ssb_at_half_of_most_recruits(curve) == pytest.approx(expected, rel=1e-6)
