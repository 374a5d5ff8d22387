import numpy as np
import pytest
from helpers import STOCKS, make_stock, random_stocks, stock_a, warned
from hypothesis import given

import fishref
from fishref.engine import per_recruit
from fishref.stock.model import data_of

CLARK = {
    stock.name.removeprefix("Clark's groundfish, "): stock
    for stock in fishref.load_stocks(STOCKS / "clark-1991")
}


def test_the_typical_groundfish_matches_clark_1991():
    result = fishref.fmmy(CLARK["typical"])
    assert result.value("f_mmy") == pytest.approx(0.23, abs=0.005)  # as printed
    assert result.value("f_mmy") == pytest.approx(0.2297, abs=5e-5)  # by a separate calculation
    assert result.value("spr_percent", "f_mmy") == pytest.approx(36.1, abs=0.05)
    assert result.value("yield_fraction", "f_mmy") == pytest.approx(0.737, abs=5e-4)
    # The paper names the two curves that bind.
    for curve in ("ricker-16", "beverton-holt-4"):
        assert result.value("yield_fraction", curve) == pytest.approx(0.737, abs=5e-4)


def test_spawning_on_1_january_does_not_give_clarks_figure():
    early = {"at_age.m_before_spawning": 0, "at_age.f_before_spawning": 0}
    stock = fishref.load_stock(STOCKS / "clark-1991" / "typical.yaml", overrides=early)
    assert fishref.fmmy(stock).value("f_mmy") == pytest.approx(0.256, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("low M", 0.122),
        ("high M", 0.498),
        ("slow growth", 0.256),
        ("rapid growth", 0.224),
        ("small size at entry", 0.175),
        ("delayed recruitment", 0.435),
        ("delayed maturity", 0.181),
        ("Bering Sea pollock", 0.281),
        ("Bering Sea Pacific cod", 0.646),
    ],
)
def test_clarks_other_stocks(name, expected):
    result = fishref.fmmy(CLARK[name])
    assert result.value("f_mmy") == pytest.approx(expected, abs=5e-4)
    assert result.value("spr_percent", "f_mmy") == pytest.approx(35, abs=3)


def test_fmmy_parts_from_f01_when_recruitment_and_maturity_do():
    late_caught, late_mature = (
        fishref.fmmy(CLARK[f"delayed {what}"]) for what in ("recruitment", "maturity")
    )
    assert late_caught.value("f_mmy") > late_caught.value("f_01")
    assert late_mature.value("f_mmy") < late_mature.value("f_01")


def test_the_biomass_strategy_for_pollock():
    result = fishref.fmmy(CLARK["Bering Sea pollock"])
    values = [result.value(f"ssb_{name}") / 1e6 for name in ("unfished", "target", "low", "high")]
    assert values == pytest.approx([9.55, 3.82, 1.91, 5.73], abs=0.005)
    assert result.row("ssb_target").unit == "t"
    assert "mean_recruitment" in fishref.fmmy(CLARK["typical"]).row("ssb_target").note


def clarks_equations(stock, f, factors=(4, 8, 16)):
    """Relative yield and S/S0 by the appendix's formulas, with each MSY taken from the grid."""
    schedule, k = data_of(stock).biology.schedule("catch"), np.array(factors)[:, None]
    p = per_recruit.spr(schedule, f) / per_recruit.spr(schedule, 0.0)
    depletion = np.maximum(np.vstack([1 + np.log(p) / np.log(k), (k * p - 1) / (k - 1)]), 0)
    yields = depletion / p * per_recruit.ypr(schedule, f)
    return yields / yields.max(axis=1, keepdims=True), depletion


def test_each_curves_points_and_the_cost_of_errors():
    f = np.linspace(0, 3, 60_001)
    result = fishref.fmmy(CLARK["typical"], m_error=True)
    fractions, depletion = clarks_equations(CLARK["typical"], f)
    for index, curve in enumerate(
        f"{m}-{k}" for m in ("ricker", "beverton-holt") for k in (4, 8, 16)
    ):
        good = depletion[index][fractions[index] >= 0.75]
        expected = [
            f[fractions[index].argmax()],
            f[(depletion[index] == 0).argmax()],
            good.min(),
            good.max(),
        ]
        ours = [
            result.value(name, curve)
            for name in ("f_msy", "f_crash", "depletion_low", "depletion_high")
        ]
        assert ours == pytest.approx(expected, abs=3e-4)
    held = min(np.interp(-0.8, -d, y) for d, y in zip(depletion, fractions, strict=True))
    assert result.value("yield_fraction", "ssb-half") == pytest.approx(held, abs=1e-4)
    at = np.searchsorted(f, result.value("f_mmy"))
    for case, name in (("m-half", "low M"), ("m-double", "high M")):
        fractions, depletion = clarks_equations(CLARK[name], f)
        assert result.value("yield_fraction", case) == pytest.approx(
            fractions[:, at].min(), abs=1e-3
        )
        assert result.value("depletion", case) == pytest.approx(depletion[:, at].min(), abs=1e-3)


@given(random_stocks())
def test_no_f_on_a_fine_grid_has_a_better_worst_case(tmp_path, keys):
    stock = make_stock(tmp_path, keys)
    best = fishref.fmmy(stock).value("f_mmy")
    f = np.concatenate([[50 if best is None else best], np.geomspace(1e-3, 50, 20_000)])
    worst = clarks_equations(stock, f)[0].min(axis=0)
    assert worst[0] >= worst.max() - 1e-6  # the grid's own MSYs are that coarse


def test_a_search_bound_is_never_the_answer(tmp_path):
    result = fishref.fmmy(make_stock(tmp_path, stock_a()), factors=[50, 100], m_error=True)
    assert (
        result.row("f_mmy")[3:8:4] == result.row("f_msy", "ricker-50")[3:8:4] == (None, "undefined")
    )
    assert result.row("f_crash", "ricker-50").status == "unbounded"
    assert result.value("yield_fraction", "m-half") is None
    assert warned(result, "still rising")
