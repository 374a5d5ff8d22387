import math

import numpy as np
import pytest
from helpers import (
    COD,
    RECRUITS,
    REFERENCE,
    SSB,
    assumed,
    make_stock,
    needs_shared,
    read_csv,
    series_csv,
    stock_a,
    warned,
)
from scipy import optimize, special

import fishref
from fishref.engine.kernel import Kernel


def plain_squares(points, recruits, widths):
    cost = sum((x[:, None] - x) ** 2 / (2 * h**2) for x, h in zip(points, widths, strict=True))
    np.fill_diagonal(cost, np.inf)
    return ((special.softmax(-cost, axis=1) @ recruits - recruits) ** 2).sum()


def noisy(seed, count=25, strength=1.0):
    random = np.random.default_rng(seed)
    ssb = random.uniform(50, 1000, count)
    return ssb, ssb**strength * random.lognormal(0, 0.4, count)


def risk(folder, ssb_series=SSB, recruits=RECRUITS, **options):
    stock = make_stock(folder, stock_a(fishing_mortality=0.3), series_csv(ssb_series, recruits))
    return fishref.kernel_risk(stock, **{"permutations": 99} | options)


@pytest.mark.parametrize("seed", range(12))
def test_no_bandwidth_on_a_fine_grid_predicts_better(seed):
    ssb, recruits = noisy(seed, strength=seed % 3 / 2)
    choice = Kernel(ssb[None], recruits).choose()
    brute = min(plain_squares([ssb], recruits, [h]) for h in np.geomspace(0.01, 1e6, 1500))
    assert choice.squares <= brute * (1 + 1e-8)
    assert choice.squares == pytest.approx(plain_squares([ssb], recruits, choice.bandwidths))


@pytest.mark.parametrize("seed", range(6))
def test_the_kernel_in_both_is_as_good_as_scipys_global_search(seed):
    ssb, recruits = noisy(seed)
    points = np.array([ssb, np.arange(25)])
    recruits = recruits * np.exp(np.sin(points[1] / 4) / 2)
    peer = optimize.differential_evolution(
        lambda logs: plain_squares(points, recruits, np.exp(logs)), [(0, 12), (-2, 8)], seed=1
    )
    assert Kernel(points, recruits).choose().squares <= peer.fun * (1 + 1e-6)


def test_p_values_are_uniform_with_no_relation_and_small_with_one():
    def p_values(strength, count):
        series = (noisy(seed, 20, strength) for seed in range(count))
        return np.array(
            [Kernel(s[None], r).p_value(99, seed) for seed, (s, r) in enumerate(series)]
        )

    unrelated = p_values(0, 400)
    for level in (0.05, 0.1, 0.25, 0.4):
        error = math.sqrt(level * (1 - level) / 400)
        assert (unrelated <= level + 1e-9).mean() == pytest.approx(level, abs=3 * error)
    assert np.median(p_values(1, 30)) <= 0.02


def test_forecasts_use_earlier_years_only():
    ssb, recruits = noisy(3)
    kernel = Kernel(ssb[None], recruits)
    for year in (5, 12, 24):
        past = ssb[:year], recruits[:year]
        width = min(kernel.grid[::-1, 0], key=lambda h: plain_squares([past[0]], past[1], [h]))
        expected = special.softmax(-((past[0] - ssb[year]) ** 2) / (2 * width**2)) @ past[1]
        assert kernel.forecasts()[year] == pytest.approx(expected, rel=1e-6)


def test_the_rivals_and_their_skill(tmp_path):
    result = risk(tmp_path)
    others = [np.delete(RECRUITS, i) for i in range(12)]
    expected = {
        "mean": [rest.mean() for rest in others] - RECRUITS,
        "geometric-mean": [np.exp(np.log(rest).mean()) for rest in others] - RECRUITS,
        "previous-year": np.diff(RECRUITS),
    }
    for basis, errors in expected.items():
        assert result.value("prediction_ss", basis) == pytest.approx(errors @ errors)
    skill = {record["basis"]: record for record in result.tables["skill"]}
    by_mean = sum((RECRUITS[:t].mean() - RECRUITS[t]) ** 2 for t in range(5, 12))
    assert skill["mean"]["prediction_ss"] == pytest.approx(by_mean)
    assert skill["previous-year"]["skill"] == pytest.approx(
        1 - (np.diff(RECRUITS)[4:] ** 2).sum() / by_mean
    )


def test_the_probability_is_the_weighted_share_below_replacement(tmp_path):
    result = risk(tmp_path, ssb=2000, f=0.5, bandwidth=400, recruits_below=1400)
    weights = special.softmax(-(((SSB - 2000) / 400) ** 2) / 2)
    needed = 2000 * (1 - math.exp(-0.7))
    assert result.value("probability") == pytest.approx(weights[needed > RECRUITS].sum())
    assert result.value("probability_below") == pytest.approx(weights[RECRUITS < 1400].sum())
    assert result.value("effective_n") == pytest.approx(1 / (weights**2).sum())
    assert [row["f"] for row in result.tables["risk"]] == [0.5, 0.25, 0]
    assert result.tables["distribution"][-1]["weighted"] == pytest.approx(1)


@pytest.mark.parametrize("accepted", [0.1, 0.5])
def test_f_at_risk_is_the_last_f_within_the_risk(accepted):
    stock, options = fishref.load_stock(COD), {"year": 2023, "permutations": 0}
    limit = fishref.kernel_risk(stock, risk=accepted, **options).value("f_at_risk")
    below, above = (
        fishref.kernel_risk(stock, f=limit + step, **options).value("probability")
        for step in (-1e-6, 1e-6)
    )
    assert below <= accepted < above


@pytest.mark.parametrize(
    ("options", "nearest"),
    [
        ({"ssb": 1000, "bandwidth": 1e-200}, 1050),
        ({"ssb": 1e25}, 2500),
        ({"ssb": 1e-9, "bandwidth": 1}, 100),
    ],
)
def test_a_tiny_bandwidth_or_a_far_ssb_gives_the_nearest_year(tmp_path, options, nearest):
    result = risk(tmp_path, **options)
    step = next(row for row in result.tables["distribution"] if row["weighted"] > 0)
    assert (step["recruits"], step["weighted"]) == (RECRUITS[nearest == SSB][0], 1)
    assert result.value("effective_n") == pytest.approx(1)
    assert warned(result, "outside the observed") == (nearest != 1050)


def test_constant_series_tell_nothing(tmp_path):
    for ssb, recruits in ((np.full(12, 700), RECRUITS), (SSB, np.full(12, 0.1))):
        result = risk(tmp_path, ssb, recruits)
        row = result.row("bandwidth", "ssb")
        assert (row.status, row.value, result.value("p_value", "ssb")) == ("at-bound", None, 1)
        assert result.value("effective_n") == pytest.approx(12)
    assert (result.value("probability"), result.row("f_at_risk").status) == (1, "undefined")


def test_tied_ssb_with_tied_recruits_runs_the_bandwidth_to_zero(tmp_path):
    row = risk(tmp_path, np.tile(SSB[:6], 2), np.tile(RECRUITS[:6], 2)).row("bandwidth", "ssb")
    assert (row.status, row.value) == ("at-bound", 0)


def test_a_stock_without_tables_is_told_what_the_risk_needs(tmp_path):
    result = fishref.kernel_risk(make_stock(tmp_path, series=series_csv()), permutations=0)
    assert "at_age.natural_mortality" in result.row("probability").note
    assert result.row("prediction_ss", "ssb").status == "ok"


def test_a_year_past_the_tables_takes_the_averages_and_says_so():
    result = fishref.kernel_risk(fishref.load_stock(COD), year=2030, ssb=50_000, permutations=0)
    assert "averaged" in assumed(result, "biology_2030")
    assert "that of 2024" in assumed(result, "f_2030")
    with pytest.raises(fishref.InputError, match="no SSB for 2030"):
        fishref.kernel_risk(fishref.load_stock(COD), year=2030, permutations=0)


@needs_shared
def test_northern_cod_risk():
    found = fishref.kernel_risk(fishref.load_stock(REFERENCE / "cod-northern")).tables["risk"]
    for ours, theirs in zip(
        found, read_csv(REFERENCE / "cod-northern/expected-risk.csv"), strict=True
    ):
        expected = {name: float(cell) for name, cell in theirs.items()}
        assert {name: ours[name] for name in expected} == pytest.approx(
            expected, rel=1e-6, abs=0.005
        )
