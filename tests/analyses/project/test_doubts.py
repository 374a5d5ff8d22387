"""What `project` says of futures that go beyond their data, and of rules that cannot act."""

import numpy as np
import projecting
import pytest
from projecting import PAST_SSB, START, column, series, stock

import fishref


def assumed(result):
    return {each.name: each.value for each in result.assumptions}


def test_a_fitted_curve_read_far_beyond_its_data_is_doubted(tmp_path):
    # Simulated: a Beverton-Holt curve that bends at an SSB of 3,000, seen only up to 610.
    recruits = 0.4 * PAST_SSB / (1 + PAST_SSB / 3000)
    past = series(PAST_SSB, np.roll(recruits, 1))
    keys = {"projection": {"recruits": {"model": "beverton-holt"}}}
    result = fishref.project(stock(tmp_path, keys, past), f=[0, 0.9], replicates=0, years=40)
    passing = column(result, "year", "f=0")[column(result, "recruits", "f=0") > recruits[:-1].max()]
    assert f"recruits in {passing[0]} pass" in result.row("mean_catch", "f=0").note
    assert result.row("mean_catch", "f=0").status == "at-bound"
    assert result.row("mean_catch", "f=0.9").status == "ok"


def test_current_f_stands_in_for_advice_that_has_no_value(tmp_path):
    # These fish spawn before they are caught, so no F leaves as little as 1% of unfished SPR.
    keys = {"management": {"framework": "custom", "f_reference": "f_spr1"}}
    oldest = {"selectivity": [0, 0, 0, 1], "fishing_mortality": [0, 0, 0, 0.3]}
    late = stock(tmp_path, keys, **oldest)
    result = fishref.project(late, replicates=0, years=2)
    assert result.row("mean_catch", "advice").status == "undefined"
    assert result.row("mean_catch", "f_current").value > 0


def test_a_rule_says_when_last_years_ssb_is_not_known(tmp_path):
    rules = {"mine": {"f": 0.3, "trigger": 400, "reads": "last-year"}}
    keys = {"projection": {"rules": rules}}
    for name, past in (("unknown", None), ("known", series())):
        result = fishref.project(stock(tmp_path / name, keys, past), rule="mine", replicates=0)
        words = f"in {projecting.FIRST} that is not known"
        assert (words in assumed(result)["mine_reads"]) == (past is None)


def test_agreed_points_of_pfmc_need_no_unfished_ssb(tmp_path):
    points = {"ssb_target": 900, "ssb_floor": 100, "f_proxy": 0.25}
    keys = {"management": {"framework": "pfmc", "points": points}, "forecast": START}
    own = stock(tmp_path, keys)
    projected = column(fishref.project(own, rule="advice", replicates=0), "catch")[0]
    assert projected > 0
    assert np.isclose(fishref.forecast(own).row("catch", "advice").value, projected)


@pytest.mark.parametrize(
    ("scale", "keys", "status"),
    [
        (1, {}, "ok"),
        (1000, {}, "at-bound"),
        (1, {"forecast": START | {"recruits": 95_000}}, "at-bound"),
        (1, {"life_history": {"mean_recruitment": 95_000}}, "ok"),  # which no forecast here uses
    ],
)
def test_recruits_in_another_unit_put_the_future_in_doubt(tmp_path, scale, keys, status):
    own = stock(tmp_path, keys, series(recruits=scale * projecting.PAST_RECRUITS))
    assert fishref.project(own, f=0.3, replicates=0).row("mean_catch", "f=0.3").status == status
    assert fishref.forecast(own, f=0.3).row("catch", "f=0.3").status == status
