"""Two sexes, and a curve that the stock states."""

import numpy as np
import pytest
from helpers import SSB, as_csv, make_stock, random_stocks, run, series_csv, stock_a
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import fishref

CURVE = {"recruitment": {"steepness": 0.7, "r0": 1000, "sigma": 0}}


def values(result):
    return [-1 if row.value is None else row.value for row in result.rows]


@settings(max_examples=10)
@given(keys=random_stocks(), share=st.floats(0.2, 0.8))
def test_males_alike_in_every_way_change_nothing(tmp_path, keys, share):
    keys |= {"female_fraction": share, "recruitment": {"steepness": 0.7, "r0": 1000, "sigma": 0.4}}
    one, two = (make_stock(tmp_path, keys | more) for more in ({}, {"males": keys["at_age"]}))
    for analysis in (fishref.spr, fishref.fmmy, fishref.msy):
        assert values(analysis(two)) == pytest.approx(values(analysis(one)), rel=1e-6)
    first, second = (fishref.simulate(stock, replicates=10, horizon=20) for stock in (one, two))
    assert values(second) == pytest.approx(values(first), rel=1e-3)


@pytest.mark.parametrize("pattern", ["selectivity", "fishing_mortality"])
def test_yield_is_the_sum_over_the_sexes_and_spr_the_females(tmp_path, pattern):
    keys = stock_a(**{"selectivity": None, "fishing_mortality": 0.3}) | {"female_fraction": 0.4}
    keys["at_age"][pattern] = 1 if pattern == "selectivity" else 0.3
    males = {"natural_mortality": 0.5, "stock_weight": 2, pattern: keys["at_age"][pattern] / 2}
    result = fishref.spr(make_stock(tmp_path, keys | {"males": males}))
    assert result.value("spr0") == pytest.approx(0.4 / (1 - np.exp(-0.2)))
    assert result.value("ypr", "f_current") == pytest.approx(
        0.4 * 0.3 / 0.5 + 0.6 * 2 * 0.15 / 0.65
    )


@given(
    keys=random_stocks(),
    model=st.sampled_from(["ricker", "beverton-holt"]),
    steepness=st.floats(0.25, 0.95),
    r0=st.floats(1, 1e7),
)
def test_a_stated_curve_gives_back_its_r0_and_steepness(tmp_path, keys, model, steepness, r0):
    stock = make_stock(
        tmp_path, keys | {"recruitment": {"model": model, "steepness": steepness, "r0": r0}}
    )
    assert fishref.msy(stock).value("recruits_unfished") == pytest.approx(r0)
    # At a fifth of unfished SSB there are h R0 recruits, so each has 0.2 / h of unfished SPR.
    percent = 20 / steepness
    f = fishref.spr(stock, percent=percent).rows[3].value
    assume(f is not None)
    slope = (5 * steepness) ** 1.25 if model == "ricker" else 4 * steepness / (1 - steepness)
    assert fishref.flim(stock).value("slope") == pytest.approx(slope)
    curve = fishref.msy(stock).to_frame("curve")
    assume(f < curve.f.max())
    assert np.interp(f, curve.f, curve.ssb) / curve.ssb[0] == pytest.approx(0.2, abs=0.01)


@settings(max_examples=8)
@given(keys=random_stocks(), males=random_stocks())
def test_a_projection_with_no_noise_settles_on_the_equilibrium_for_two_sexes(tmp_path, keys, males):
    own = {
        key: males["at_age"][key] for key in ("natural_mortality", "stock_weight", "selectivity")
    }
    stock = make_stock(tmp_path, keys | CURVE | {"males": own})
    exact = fishref.msy(stock)
    assume(exact.value("f_msy") and exact.value("f_msy") < 2)
    found = fishref.simulate(stock, model="stated", replicates=2, f_cv=0)
    assert found.value("msy") == pytest.approx(exact.value("msy"), rel=0.002)
    assert found.tables["by_f"][0]["ssb"] == pytest.approx(exact.value("ssb_unfished"), rel=0.002)


def test_draws_give_the_median_and_their_percentiles(tmp_path):
    alpha = np.linspace(2, 6, 41)
    keys = {
        "life_history": {"semelparous": True},
        "recruitment": {"model": "ricker", "draws": "d.csv"},
    }
    stock = make_stock(tmp_path, keys, d=as_csv(["alpha", "beta"], [(a, 0.001) for a in alpha]))
    assert fishref.msy(stock).row("ssb_unfished")[3:6] == pytest.approx(
        1000 * np.log([4, 2.1, 5.9])
    )
    assert fishref.flim(stock).value("flim") == pytest.approx(np.log(4))


def test_the_stated_curve_leads_beside_the_fitted_ones(tmp_path):
    make_stock(tmp_path, stock_a(f_before_spawning=1) | CURVE, series_csv(SSB))
    assert "under the curve that the assessment states" in run("msy", tmp_path).stdout
    assert "by the stated curve" in " ".join(run("flim", tmp_path).stdout.split())
    assert run("fit-sr", tmp_path, "--plot-format", "svg", "--out", tmp_path).exit_code == 0
    assert "Stated curve" in (tmp_path / "test-fit-sr-curves.svg").read_text()


def test_selectivity_has_its_own_years(tmp_path):
    keys = stock_a(selectivity=None, fishing_mortality="f.csv", stock_weight="w.csv")
    files = {
        "f": "year,1,2,3\n2000,1,1,1\n2001,0.1,0.2,0.4\n",
        "w": "year,1,2,3\n2000,1,1,1\n2001,3,3,3\n",
    }
    vectors = fishref.spr(make_stock(tmp_path, keys | {"selectivity_years": 1}, **files)).to_frame(
        "vectors"
    )
    assert (list(vectors.selectivity), list(vectors.stock_weight)) == ([0.25, 0.5, 1], [2, 2, 2])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"recruitment": {"steepness": 0.1}}, r"line 3: .*is 0.1.*\n.*above 0.2"),
        ({"recruitment": {"steepness": 1.2}}, "at most 1"),
        ({"recruitment": {"r0": 5}}, "Add `recruitment.steepness`"),
        ({"recruitment": {"steepness": 0.5, "draws": "d.csv"}}, "both are given"),
        ({"males": {"natural_mortality": 0.3}}, "no females"),
        (
            stock_a() | {"males": {"natural_mortality": 0.3}, "female_fraction": 1},
            "leaves no males",
        ),
        (stock_a() | {"males": {"fishing_mortality": 0.3}}, "Give `males.selectivity`"),
        (stock_a() | {"males": {"natural_mortality": [1, 2]}}, "`males.natural_mortality` lists 2"),
    ],
)
def test_impossible_input_names_the_place_the_cause_and_the_fix(tmp_path, keys, message):
    with pytest.raises(fishref.InputError, match=message):
        make_stock(tmp_path, keys)
