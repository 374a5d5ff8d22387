import math
import subprocess
import sys

import numpy as np
import pytest
from helpers import (
    COD,
    RECRUITS,
    SALMON,
    SSB,
    as_csv,
    assumed,
    make_stock,
    run,
    series_csv,
    stock_a,
    warned,
)

import fishref
from fishref.engine import scan
from fishref.engine.curves import Curve
from fishref.engine.fast_projection import (
    HistoricalBiology,
    OperatingModel,
    Recruitment,
    likeliest,
    project_fast,
)
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import Schedule
from fishref.stock.model import data_of

NO_NOISE = {"model": "ricker", "f_cv": 0, "replicates": 4}


def exact_stock(folder, lag=0, first=0, recruits=RECRUITS / 4, **at_age):
    """Stock A with an exact Ricker curve, of alpha 1 and beta 0.001 unless `recruits` differ."""
    blanks = [None] * lag
    keys = stock_a(**at_age) | {"ages": {"first": first, "last": first + 2, "plus_group": True}}
    return make_stock(
        folder, keys | {"series": {"lag": lag}}, series_csv([*SSB, *blanks], [*blanks, *recruits])
    )


@pytest.mark.parametrize("lag", [0, 1, 3])
@pytest.mark.parametrize(
    "at_age", [{}, {"maturity": [0, 0.5, 1], "f_before_spawning": 0.4, "m_before_spawning": 0.6}]
)
def test_with_no_noise_the_projection_settles_on_msys_equilibrium(tmp_path, lag, at_age):
    stock = exact_stock(tmp_path, lag, recruits=RECRUITS / 5, **at_age)
    found, exact = (
        fishref.simulate(stock, **NO_NOISE),
        fishref.msy(stock, model="ricker", bootstrap=0),
    )
    assert f"recruit {lag} year" in assumed(found, "delay")
    assert found.value("msy") == pytest.approx(exact.value("msy"), rel=1e-3)
    for name in ("f_msy", "ssb_msy"):
        assert found.value(name) == pytest.approx(exact.value(name), rel=5e-3)


def test_each_f_settles_on_the_closed_form(tmp_path):
    result = fishref.simulate(exact_stock(tmp_path, 1, recruits=RECRUITS / 8), blim=500, **NO_NOISE)
    for row in [row for row in result.tables["by_f"] if row["f"] < 0.35]:
        spr = 1 / (1 - math.exp(-0.2 - row["f"]))
        ssb = 1000 * math.log(0.5 * spr)
        assert (row["ssb"], row["yield"]) == pytest.approx(
            (ssb, ssb / spr * row["f"] / (row["f"] + 0.2)), rel=1e-4
        )
    at_blim = -math.log(1 - 0.5 / math.exp(0.5)) - 0.2
    assert result.value("f_p50") == pytest.approx(at_blim, rel=3e-3)
    assert result.value("bpa") == pytest.approx(500 * 1.38958, rel=1e-5)


def test_the_advice_rule_cuts_f_in_proportion_to_ssb(tmp_path):
    result = fishref.simulate(
        exact_stock(tmp_path, 1, recruits=RECRUITS / 8), blim=300, btrigger=900, **NO_NOISE
    )
    at_blim = -math.log(1 - 0.5 / math.exp(0.3)) - 0.2
    assert result.value("f_p50", "advice-rule") == pytest.approx(3 * at_blim, rel=3e-3)


def test_salmon_settle_on_lamberts_w(tmp_path):
    stock = make_stock(tmp_path, {"life_history": {"semelparous": True}}, series_csv())
    assert fishref.simulate(stock, **NO_NOISE).value("f_msy") == pytest.approx(
        -math.log(1 - 0.561622), rel=5e-3
    )


def test_a_hockey_sticks_cliff_is_found_closely(tmp_path):
    stock = exact_stock(tmp_path, 1, recruits=0.5 * np.minimum(SSB, 800))
    result = fishref.simulate(stock, **NO_NOISE | {"model": "hockey-stick", "horizon": 2000})
    assert result.value("f_msy") == pytest.approx(0.493147, rel=5e-3)


def test_the_errors_have_the_stated_spread_and_autocorrelation():
    ones = np.ones((4, 1))
    world = OperatingModel(
        HistoricalBiology(Schedule(*[ones] * 6, False), ones, ones),
        1,
        f_cv=0.212,
        f_phi=0.423,
        horizon=200,
    )
    curves = Recruitment(*np.ones((4, 2000)), sigma=np.full(2000, 0.6), rho=np.full(2000, 0.5))
    chance = world.draw(curves, (len(curves.sigma), np.random.default_rng(1)))
    e, u = np.log(chance.recruitment), np.log(chance.advice)
    # Clipping at 3 sigma takes a quarter of a percent off the s.d.
    assert (e.std(), np.abs(e).max()) == pytest.approx((0.6 * 0.9975, 1.8), rel=4e-3)
    assert np.corrcoef(e[1:].ravel(), e[:-1].ravel())[0, 1] == pytest.approx(0.5, abs=0.005)
    assert np.corrcoef(u[1:].ravel(), u[:-1].ravel())[0, 1] == pytest.approx(0.423, abs=0.005)
    assert (u[1:] - 0.423 * u[:-1]).std() == pytest.approx(0.212, rel=4e-3)
    assert (chance.biology_year == chance.fishery_year).mean() == pytest.approx(0.25, abs=0.005)


def test_a_tie_goes_to_the_hockey_stick_and_then_the_ricker():
    logliks = {
        "beverton-holt": [5, 5, 5.1],
        "ricker": [5, 5 - 1e-7, 5],
        "hockey-stick": [5 - 1e-7, 4, 5],
    }
    fits = [
        Curve.of(name, 1.0, 1.0, sigma=1.0, loglik=np.array(values))
        for name, values in logliks.items()
    ]
    assert likeliest(fits).tolist() == [2, 1, 0]


def test_biology_is_drawn_from_the_resampled_years(tmp_path):
    (tmp_path / "w.csv").write_text(
        as_csv(["year", 0, 1, 2], [[2000, 1, 1, 1], [2001, 3, 3, 3], [2002, 3, 3, 3]])
    )
    stock = exact_stock(tmp_path, 1, recruits=RECRUITS / 8, catch_weight="w.csv")
    recent, every = (
        fishref.simulate(stock, resample_years=n, **NO_NOISE).tables["by_f"][5] for n in (2, 3)
    )
    assert recent["yield_p05"] == pytest.approx(recent["yield_p95"], rel=1e-4)
    assert every["yield_p05"] == pytest.approx(recent["yield"] / 3, rel=1e-4)


def test_the_monte_carlo_error_is_the_spread_between_seeds():
    stock = fishref.load_stock(COD)
    rows = [
        fishref.simulate(stock, replicates=100, horizon=100, seed=s).row("msy") for s in range(16)
    ]
    stated = np.mean([(row.upper - row.value) / 1.96 for row in rows])
    # An s.d. from 16 values is itself good to about a fifth.
    assert np.std([row.value for row in rows], ddof=1) == pytest.approx(stated, rel=0.5)


def test_thinning_the_pool_keeps_its_quantiles(monkeypatch):
    stock, options = fishref.load_stock(COD), {"replicates": 300, "horizon": 100}
    whole = fishref.simulate(stock, **options)
    monkeypatch.setattr(scan, "_VALUES_KEPT", 3000)
    assert fishref.simulate(stock, **options).value("msy") == pytest.approx(
        whole.value("msy"), rel=2e-3
    )


def test_strategies_use_the_rates_of_the_other_commands():
    stock = fishref.load_stock(COD)
    result = fishref.simulate(stock, blim="loss", replicates=50)
    rates = {row["strategy"]: row for row in result.tables["strategies"]}
    expected = {name: fishref.fmmy(stock).value(name) for name in ("f_mmy", "f_01", "f_spr35")}
    expected |= {
        "f_med": fishref.replacement(stock).value("f_med"),
        "f_current": fishref.spr(stock).value("f_current"),
    }
    expected["flim"] = fishref.flim(stock).value("flim", "ricker")
    assert {name: row["f"] for name, row in rates.items()} == pytest.approx(expected)
    assert rates["flim"]["risk"] > 0.5 > rates["f_01"]["risk"]
    assert rates["flim"]["yield_fraction"] < 0.5 < rates["f_med"]["yield_fraction"] <= 1


def test_a_point_past_the_first_scan_widens_it(tmp_path):
    # Fish spawn before they are caught, so SSB falls only slowly as F grows.
    stock = exact_stock(tmp_path, 1, recruits=np.full(12, 100), selectivity=[0.01, 1, 1])
    result = fishref.simulate(stock, blim=160, **NO_NOISE | {"model": "beverton-holt"})
    assert result.value("f_p50") == pytest.approx(100 * (-math.log(0.6) - 0.2), rel=3e-3)


def test_the_edge_of_the_scan_is_never_the_answer(tmp_path):
    # Recruitment hardly falls with SSB, and every recruit spawns once before it can be caught.
    stock = exact_stock(tmp_path, 1, recruits=1000 * SSB / (1 + 10 * SSB))
    result = fishref.simulate(stock, blim=50, **NO_NOISE | {"model": "beverton-holt"})
    assert [result.row(name)[3::4] for name in ("f_msy", "f_p05")] == [
        (None, "undefined"),
        (None, "unbounded"),
    ]
    assert "up to 50" in result.row("f_msy").note


@pytest.mark.parametrize(
    ("recruits", "reason"), [(RECRUITS / 40, "cannot replace itself"), (2 * SSB, "proportional")]
)
def test_a_stock_with_no_msy_says_why(tmp_path, recruits, reason):
    row = fishref.simulate(exact_stock(tmp_path, 1, recruits=recruits), **NO_NOISE).row("f_msy")
    assert (row.status, reason in row.note) == ("undefined", True)


def test_risk_needs_blim_and_a_blim_above_unfished_is_said_to_be():
    stock = fishref.load_stock(COD)
    row = fishref.simulate(stock, replicates=20).row("f_p05")
    assert (row.status, "--blim" in row.note) == ("skipped", True)
    result = fishref.simulate(stock, replicates=20, blim=1e9)
    assert (result.row("f_p05").status, warned(result, "even with no fishing")) == (
        "undefined",
        True,
    )
    assert warned(fishref.simulate(stock, replicates=50, blim=250_000), "exceeds Fp05")


def test_blim_from_the_breakpoint_whether_fitted_or_fixed():
    stock, options = fishref.load_stock(COD), {"blim": "breakpoint", "replicates": 10}
    fitted = fishref.fit_sr(stock, bootstrap=0).value("breakpoint")
    assert fishref.simulate(stock, **options).value("blim") == pytest.approx(fitted)
    assert fishref.simulate(stock, breakpoint=80_000, **options).value("blim") == pytest.approx(
        80_000
    )


@pytest.mark.parametrize(
    "words",
    [
        "--replicates 1000000",
        "--horizon 100000",
        "--blim low",
        "--model shepherd",
        "--btrigger bpa",
        "--model ricker --breakpoint 5",
    ],
)
def test_impossible_sizes_and_options_are_usage_errors(words):
    assert run("simulate", COD, *words.split()).exit_code == 2


def test_one_seed_gives_the_same_bytes_with_any_number_of_workers():
    words = ["simulate", COD, SALMON, "--replicates", "50", "--blim", "loss", "--format", "json"]
    parallel = subprocess.run(
        [sys.executable, "-m", "fishref", *words, "--jobs", "2"], capture_output=True, text=True
    )
    assert parallel.stdout == run(*words).stdout != run(*words, "--seed", 2).stdout


def test_a_saved_replicate_with_no_noise_gives_back_its_curve(tmp_path):
    stock = exact_stock(tmp_path, 3, first=1, maturity=[0, 1, 1], f_before_spawning=0.3)
    fishref.simulate(stock, save_series=tmp_path / "saved", **NO_NOISE)
    fit = fishref.fit_sr(fishref.load_stock(tmp_path / "saved"), model="ricker", bootstrap=0)
    assert (fit.value("alpha"), fit.value("beta")) == pytest.approx((1, 0.001), rel=1e-4)
    assert "with alpha 1, beta 0.001" in (tmp_path / "saved" / "stock.yaml").read_text()


@pytest.mark.parametrize("source", [COD, SALMON])
def test_a_saved_replicate_is_an_ordinary_stock_labelled_as_simulated(tmp_path, source):
    for _ in range(2):
        assert run("simulate", source, "--replicates", 10, "--save-series", tmp_path).exit_code == 0
    assert (tmp_path / "stock.yaml").read_text().startswith("# SIMULATED")
    assert run("validate", tmp_path).exit_code == 0
    data = data_of(fishref.load_stock(tmp_path))
    if source == COD:
        assert data.biology.ssb()[1] == pytest.approx(data.series.ssb[2:], rel=1e-5)
    (tmp_path / "stock.yaml").write_text("name: mine")
    assert run("simulate", source, "--replicates", 10, "--save-series", tmp_path).exit_code == 1
    assert run("simulate", COD, SALMON, "--save-series", tmp_path).exit_code == 2


def test_a_hockey_stick_at_a_bound_gives_no_plain_fmsy(tmp_path):
    line = fishref.simulate(exact_stock(tmp_path, 1, recruits=0.5 * SSB), replicates=10, blim=500)
    assert [line.row(name).status for name in ("f_msy", "f_p05")] == ["undefined", "at-bound"]
    level = fishref.simulate(exact_stock(tmp_path, 1, recruits=np.full(12, 60)), replicates=10)
    assert level.row("f_msy").status == "at-bound"


def test_the_lowest_ssb_counts_years_that_have_no_recruits_yet(tmp_path):
    stock = make_stock(tmp_path, stock_a(), series_csv([*SSB, 5], [*RECRUITS, None]))
    assert fishref.simulate(stock, blim="loss", **NO_NOISE).value("blim") == 5
    assert fishref.msy(stock, bootstrap=0).row("ssb_loss")[3::5] == (5, "in 2002")


def test_a_stated_unfished_spr_reaches_every_result(tmp_path):
    life = {"life_history": {"unfished_spr": 2, "mean_recruitment": 100}}
    stock = make_stock(tmp_path, stock_a() | life, series_csv())
    assert fishref.fmmy(stock).value("ssb_unfished") == pytest.approx(200)
    fishref.simulate(stock, save_series=tmp_path / "saved", **NO_NOISE)
    saved = fishref.msy(fishref.load_stock(tmp_path / "saved"), model="ricker", bootstrap=0)
    assert saved.value("ssb_unfished") == pytest.approx(1000 * math.log(8), rel=1e-4)


def test_the_rule_reads_the_ssb_under_last_years_f():
    """One age that spawns after all its F, and 1 recruit a year, so SSB is exp(-last F)."""
    one, zero = np.ones((1, 1)), np.zeros((1, 1))
    world = OperatingModel(
        HistoricalBiology(Schedule(zero, one, one, one, zero, one, False), one, one), 1, 0, 0, 4
    )
    level = Recruitment(*(np.float32([value]) for value in (0, np.inf, 0, 1, 0, 0)))
    chance = world.draw(level, (1, np.random.default_rng(1)))
    rates = [2.0]
    for _ in range(4):
        rates.append(2 * min(math.exp(-rates[-1]) / 0.9, 1))
    years = project_fast(world, level, chance, np.array([2.0]), HarvestRule(2.0, 0.9), 4)
    assert [year.f.item() for year in years] == pytest.approx(rates[1:], 1e-5)


def test_the_ssb_that_the_rule_reads_has_independent_errors():
    ones = np.ones((1, 1))
    world = OperatingModel(
        HistoricalBiology(Schedule(*[ones] * 6, False), ones, ones), 1, 0, 0, 200, ssb_cv=0.3
    )
    curves = Recruitment(*np.zeros((6, 500), dtype=np.float32))
    errors = np.log(world.draw(curves, (500, np.random.default_rng(1))).assessment)
    assert errors.std() == pytest.approx(0.3, 0.01)
    assert abs(np.corrcoef(errors[1:].ravel(), errors[:-1].ravel())[0, 1]) < 0.01


def test_what_ices_scripts_set():
    cod, fast = fishref.load_stock(COD), {"replicates": 100, "blim": 60_000, "btrigger": "bpa"}
    plain = fishref.simulate(cod, rho=0, breakpoint="blim", ssb_sigma=0.3, **fast)
    assert plain.value("bpa") == pytest.approx(60_000 * math.exp(1.645 * 0.3))
    assert "breakpoint 60000; autocorrelation 0.00" in assumed(plain, "hockey-stick")
    for change in ({"rho": 0.8}, {"rho": 0, "ssb_cv": 1}):
        other = fishref.simulate(cod, breakpoint=60_000, ssb_sigma=0.3, **fast, **change)
        assert other.value("f_p05", "advice-rule") != plain.value("f_p05", "advice-rule")
        assert (other.value("f_msy") == plain.value("f_msy")) == ("ssb_cv" in change)
    with pytest.raises(fishref.OptionError, match="--breakpoint blim needs --blim"):
        fishref.simulate(cod, breakpoint="blim")


def test_only_the_year_classes_of_the_future_are_fitted_but_all_give_blim():
    cod = fishref.load_stock(COD, overrides={"management.recruit_years": [1975, 1990]})
    result = fishref.simulate(cod, blim="loss", replicates=10)
    assert assumed(result, "spawning_years") == "1975-1990 (16 pairs)"
    assert (
        result.value("blim")
        == np.loadtxt(COD / "series.csv", delimiter=",", skiprows=2)[:, 1].min()
    )
