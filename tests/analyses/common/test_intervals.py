import numpy as np
import pytest
from helpers import assumed, make_stock, series_csv, stock_a, warned

import fishref
from fishref.engine.bootstrap import resampling_weights

WIDE, NARROW = np.geomspace(1500, 150, 40), np.geomspace(1200, 600, 40)
ALTERNATING, STREAKY = np.tile([0.4, -0.4], 20), np.tile(np.repeat([0.4, -0.4], 5), 4)
CAUTIONS = ("are autocorrelated", "times the lowest", "under 25 pairs")


def stock(folder, ssb, errors):
    return make_stock(folder, stock_a(), series_csv(ssb, ssb * np.exp(errors - 0.001 * ssb)))


@pytest.mark.parametrize("analysis", [fishref.flim, fishref.fit_sr, fishref.msy])
@pytest.mark.parametrize(
    ("ssb", "errors", "expected"),
    [
        (WIDE, ALTERNATING, None),
        (WIDE, STREAKY, "are autocorrelated"),
        (NARROW, ALTERNATING, "times the lowest"),
        (WIDE[::2], ALTERNATING[:20], "under 25 pairs"),
        (NARROW[::2], 0, None),
    ],
)
def test_each_kind_of_series_that_misleads_draws_its_warning(
    tmp_path, analysis, ssb, errors, expected
):
    result = analysis(stock(tmp_path, ssb, errors), bootstrap=100, intervals="pairs")
    assert [text for text in CAUTIONS if warned(result, text)] == [expected] * bool(expected)


def test_blocks_widen_the_interval_of_a_streaky_series(tmp_path):
    plain, blocks = (
        fishref.flim(stock(tmp_path, WIDE, STREAKY), block=size, intervals="pairs")
        for size in (1, 4)
    )
    narrow, wide = (result.row("slope", "ricker") for result in (plain, blocks))
    assert wide.lower < narrow.lower < narrow.value == wide.value < narrow.upper < wide.upper
    assert "in runs of 4" in assumed(blocks, "intervals")
    with pytest.raises(fishref.InputError, match="--block 10 or less"):
        fishref.flim(stock(tmp_path, WIDE, STREAKY), block=11)


def test_blocks_are_runs_of_neighbours_and_favour_no_year():
    weights = np.concatenate(list(resampling_weights(12, 20_000, seed=1, block=4)))
    assert (weights.sum(axis=1) == 12).all()
    assert weights.mean(axis=0) == pytest.approx(1, abs=0.03)
    # A run of 4 in 12 covers a year with chance 1/3, and it and the next with chance 1/4.
    assert np.cov(weights[:, 0], weights[:, 1])[0, 1] == pytest.approx(
        3 * (1 / 4 - 1 / 9), abs=0.02
    )


@pytest.mark.parametrize(
    ("analysis", "row"),
    [
        (fishref.flim, ("slope", "ricker")),
        (fishref.flim, ("slope", "median")),
        (fishref.fit_sr, ("alpha", "ricker")),
        (fishref.msy, ("ssb_unfished", "ricker")),
        (fishref.replacement, ("compensation_ratio", "")),
    ],
)
def test_the_default_is_wider_under_autocorrelation_and_moves_no_estimate(tmp_path, analysis, row):
    own = stock(tmp_path, WIDE, 0.5 * np.sin(np.arange(40) / 2.5))
    new, old = analysis(own), analysis(own, intervals="pairs")
    assert [each.value for each in new.rows] == [each.value for each in old.rows]
    new_width, old_width = (each.row(*row).upper / each.row(*row).lower for each in (new, old))
    assert new_width > old_width
    assert "AR(1)" in assumed(new, "intervals")
    assert not warned(new, "autocorrelated")


def test_what_has_no_posterior_keeps_the_bootstrap_and_says_so(tmp_path):
    own = stock(tmp_path, WIDE, STREAKY)
    for options, name in (
        ({"model": "shepherd"}, "shepherd_intervals"),
        ({"model": "ricker", "errors": "normal"}, "intervals"),
        ({"model": "ricker", "block": 2}, "intervals"),
    ):
        new, old = (
            fishref.fit_sr(own, bootstrap=20, intervals=m, **options) for m in ("ar1", "pairs")
        )
        assert new.rows == old.rows
        assert "bootstrap" in assumed(new, name)


def test_a_hockey_sticks_fmsy_has_no_interval_where_it_is_fmax(tmp_path):
    series = series_csv(WIDE, 20 * np.minimum(WIDE, 500) * np.exp(ALTERNATING / 2))
    own = make_stock(tmp_path, stock_a(stock_weight=[1, 4, 9]), series)
    row = fishref.msy(own).row("f_msy", "hockey-stick")
    assert (row.lower, row.upper) == (None, None)
    assert row.value == pytest.approx(fishref.spr(own).value("f_max"))
    assert "does not depend on the fit" in row.note


def test_a_flat_hockey_sticks_slope_has_a_lower_end_and_no_upper_one(tmp_path):
    own = make_stock(
        tmp_path, {}, series_csv(WIDE, np.random.default_rng(1).lognormal(np.log(300), 0.4, 40))
    )
    row = fishref.fit_sr(own).row("alpha", "hockey-stick")
    assert row.upper is None
    assert 300 / 1500 < row.lower < 300 / 150


def test_fmsy_keeps_an_interval_where_the_best_fit_is_a_proportional_line(tmp_path):
    recruits = NARROW**1.2 * np.random.default_rng(1).lognormal(0, 0.2, 40)
    salmon = make_stock(
        tmp_path, {"life_history": {"semelparous": True}}, series_csv(NARROW, recruits)
    )
    row, slope = (
        fishref.msy(salmon).row("u_msy", "ricker"),
        fishref.fit_sr(salmon).row("alpha", "ricker"),
    )
    assert (row.status, row.value) == ("undefined", None)
    # A Ricker's Umsy solves alpha (1 - U) exp(-U) = 1, whatever its beta.
    assert slope.lower * (1 - row.lower) * np.exp(-row.lower) == pytest.approx(1, abs=1e-4)
