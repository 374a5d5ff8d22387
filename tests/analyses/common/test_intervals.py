import numpy as np
import pytest
from helpers import assumed, make_stock, series_csv, stock_a, warned

import fishref
from fishref.engine.bootstrap import resampling_weights

WIDE, NARROW = np.geomspace(1500, 150, 40), np.geomspace(1200, 600, 40)
ALTERNATING, STREAKY = np.tile([0.4, -0.4], 20), np.tile(np.repeat([0.4, -0.4], 5), 4)
CAUTIONS = ("come in streaks", "times the lowest", "under 25 pairs")


def stock(folder, ssb, errors):
    return make_stock(folder, stock_a(), series_csv(ssb, ssb * np.exp(errors - 0.001 * ssb)))


@pytest.mark.parametrize("analysis", [fishref.flim, fishref.fit_sr, fishref.msy])
@pytest.mark.parametrize(
    ("ssb", "errors", "expected"),
    [
        (WIDE, ALTERNATING, None),
        (WIDE, STREAKY, "come in streaks"),
        (NARROW, ALTERNATING, "times the lowest"),
        (WIDE[::2], ALTERNATING[:20], "under 25 pairs"),
        (NARROW[::2], 0, None),
    ],
)
def test_each_kind_of_series_that_misleads_draws_its_warning(
    tmp_path, analysis, ssb, errors, expected
):
    result = analysis(stock(tmp_path, ssb, errors), bootstrap=100)
    assert [text for text in CAUTIONS if warned(result, text)] == [expected] * bool(expected)


def test_blocks_widen_the_interval_of_a_streaky_series(tmp_path):
    plain, blocks = (fishref.flim(stock(tmp_path, WIDE, STREAKY), block=size) for size in (1, 4))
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
