"""An F beyond experience, a closed fishery, and what a result says that it rests on."""

import numpy as np
import pytest
from helpers import (
    RECRUITS,
    SSB,
    as_csv,
    assumed,
    make_stock,
    run,
    series_csv,
    stock_a,
    warned,
    write_stock,
)

import fishref

NOISE = np.exp(np.tile([0.1, -0.1], 6))
SPR0 = 1 / (1 - np.exp(-0.2))


def by_year(*values, first=1990):
    return as_csv(["year", 1, 2, 3], ([year, *[v] * 3] for year, v in enumerate(values, first)))


def spawning_late(folder, highest, slope):
    """Fished first, so SPR is 1 / (exp(F) - exp(-0.2)), and the limit is near ln(alpha)."""
    life = {"life_history": {"max_f_observed": highest, "harvest_timing": "before-spawning"}}
    series = series_csv(recruits=slope * RECRUITS / 4)
    return make_stock(folder, stock_a(f_before_spawning=1) | life, series)


@pytest.mark.parametrize(
    ("highest", "slope", "status"),
    [(0.5, 20, "at-bound"), (1.6, 20, "ok"), (None, 20, "ok"), (0.1, 8, "ok")],
)
def test_a_limit_is_at_a_bound_only_past_both_thresholds(tmp_path, highest, slope, status):
    result = fishref.flim(spawning_late(tmp_path, highest, slope), bootstrap=0)
    row = result.row("flim", "ricker")
    assert row.value == pytest.approx(np.log(slope + np.exp(-0.2)))
    names = ("flim", "f_crash", "harvest_max")
    assert {result.row(name, "ricker").status for name in names} == {status}
    assert ("twice the highest" in row.note) == (status == "at-bound")
    assert result.row("flim_corrected", "ricker").status == "ok"


def test_every_command_marks_it_and_what_follows_from_it(tmp_path):
    stock = spawning_late(tmp_path, 0.5, slope=200)
    rows = [
        fishref.replacement(stock).row("f_med"),
        fishref.msy(stock).row("f_crash", "ricker"),
        fishref.kernel_risk(stock, permutations=0, ssb=100).row("f_at_risk"),
        fishref.simulate(stock, blim=200, replicates=20).row("f_p50"),
        fishref.spr(stock, percent=1).row("f_spr1"),
        fishref.spr(stock, percent=1).row("ypr", "f_spr1"),
    ]
    assert [(row.status, row.value is None) for row in rows] == [("at-bound", False)] * 6
    page = " ".join(run("flim", tmp_path).stdout.split())
    assert "The data do not identify the F" in page
    assert "ely on" not in page


def test_salmon_are_never_beyond_experience(tmp_path):
    keys = {"life_history": {"semelparous": True, "max_f_observed": 0.2}}
    stock = make_stock(tmp_path, keys, series_csv(recruits=5 * RECRUITS))
    row = fishref.flim(stock).row("flim", "ricker")
    assert (row.status, row.value) == ("ok", pytest.approx(np.log(20)))


def test_floss_holds_the_lowest_ssb(tmp_path):
    stock = make_stock(tmp_path, stock_a(), series_csv(recruits=RECRUITS / 8))
    expected = -np.log(1 - 0.5 * np.exp(-0.001 * SSB.min())) - 0.2
    assert fishref.flim(stock).value("f_loss") == pytest.approx(expected)


def test_each_year_has_its_own_limit_and_the_view_uses_it(tmp_path):
    keys = stock_a(natural_mortality="m.csv", fishing_mortality="f.csv") | {"average_years": 1}
    files = {"m": by_year(0.9, 0.5, 0.2), "f": by_year(0.1, 0.3, 0.1)}
    stock = make_stock(tmp_path, keys, series_csv(recruits=RECRUITS / 8), **files)
    result = fishref.flim(stock, estimator="ricker", by_year=True)
    limits = [record["flim"] for record in result.tables["years"]]
    assert limits == pytest.approx([0, np.log(2) - 0.5, np.log(2) - 0.2])
    assert result.value("years_above_flim") == 2
    page = " ".join(run("flim", tmp_path, "--estimator", "ricker").stdout.split())
    assert "0.300 (in 1991), above that year's own limit of 0.193" in page


@pytest.mark.parametrize(("zeros", "current", "weight"), [(1, 0.4, 1), (2, 0, 3), (4, 0, 3)])
def test_two_last_years_with_no_f_are_a_closure(tmp_path, zeros, current, weight):
    keys = stock_a(selectivity=None, fishing_mortality="f.csv", stock_weight="w.csv")
    fished = 12 - zeros
    files = {"f": by_year(*[0.4] * fished, *[0] * zeros), "w": by_year(*[1] * fished, *[3] * zeros)}
    stock = make_stock(tmp_path, keys | {"average_years": 2}, series_csv(), **files)
    result = fishref.spr(stock)
    assert result.value("f_current") == current
    assert result.value("spr0") == pytest.approx(weight * SPR0)
    assert result.value("f_01") == pytest.approx(0.2 * (10**0.5 - 1))
    assert fishref.simulate(stock, replicates=10).value("f_current") == current


def test_zeros_of_f_with_no_ssb_are_no_closure(tmp_path):
    keys = stock_a(selectivity=None, fishing_mortality="f.csv")
    stock = make_stock(tmp_path, keys, series_csv(), f=by_year(*[0.4] * 12, 0, 0, 0))
    assert fishref.spr(stock).value("f_current") == 0.4


def test_a_knife_edge_between_birthdays_takes_its_share(tmp_path):
    result = fishref.spr(make_stock(tmp_path, stock_a(selectivity={"knife_edge": {"age": 1.25}})))
    assert [record["selectivity"] for record in result.tables["vectors"]] == [0.75, 1, 1]


def test_overrides_and_unused_keys_are_among_the_assumptions(tmp_path):
    path = write_stock(tmp_path, stock_a(fecundity=2))
    result = fishref.spr(fishref.load_stock(path, overrides={"at_age.natural_mortality": 0.4}))
    assert assumed(result, "override") == "at_age.natural_mortality = 0.4"
    assert "at_age.maturity" in assumed(result, "unused")
    assert [record["natural_mortality"] for record in result.tables["vectors"]] == [0.4] * 3


def test_simulate_runs_longer_for_a_long_lived_stock(tmp_path):
    recruits = SSB / (10 + SSB / 20)
    stock = make_stock(tmp_path, stock_a(natural_mortality=0.01), series_csv(recruits=recruits))
    result = fishref.simulate(stock, model="beverton-holt", replicates=10, f_cv=0)
    exact = fishref.msy(stock, model="beverton-holt", bootstrap=0)
    assert "lengthened from 200" in assumed(result, "horizon")
    assert result.value("f_msy") == pytest.approx(exact.value("f_msy"), rel=0.02)


def test_simulate_warns_of_an_ssb_msy_far_beyond_the_data(tmp_path):
    recruits = SSB * np.exp(-SSB / 20_000) * NOISE**0.1
    result = fishref.simulate(
        make_stock(tmp_path, stock_a(), series_csv(recruits=recruits)), replicates=20
    )
    assert warned(result, "times the highest")


@pytest.mark.parametrize("analysis", [fishref.flim, fishref.fit_sr, fishref.replacement])
def test_recruits_on_any_curve_draw_a_warning(tmp_path, analysis):
    for noise, expected in ((NOISE**0.1, True), (NOISE, False)):
        series = series_csv(recruits=SSB / (1 + SSB / 200) * noise)
        assert warned(analysis(make_stock(tmp_path, stock_a(), series)), "own curve") == expected


@pytest.mark.parametrize(
    ("catch", "expected"), [(0.3, False), (3, False), (300, True), (3e-4, True)]
)
def test_an_ssb_that_is_absurd_beside_the_catch_draws_a_warning(tmp_path, catch, expected):
    rows = zip(range(1990, 2002), SSB, RECRUITS, catch * SSB, strict=True)
    stock = make_stock(tmp_path, {}, as_csv(["year", "ssb", "recruits", "catch"], rows))
    assert warned(fishref.fit_sr(stock, bootstrap=0), "times the SSB") == expected
