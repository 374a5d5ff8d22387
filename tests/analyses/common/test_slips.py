"""Input that is possible but probably a mistake draws a warning, and sound input draws none."""

import pytest
from helpers import COD, RECRUITS, SSB, make_stock, run, series_csv, stock_a, warned

import fishref

YOUNG_DIE_FAST = {
    "ages": {"first": 0, "last": 7},
    "at_age": stock_a(natural_mortality=[2, 1.6, *[0.2] * 6])["at_age"],
}


@pytest.mark.parametrize(
    ("keys", "phrase"),
    [
        (stock_a(selectivity=[1, 0, 1]), "Age 2 is not fished"),
        (stock_a(catch_weight=1000), "times stock_weight"),
        (stock_a(maturity=[1, 0.5, 0.1]), "less mature"),
        (stock_a() | {"units": {"numbers": "milions"}}, "Did you mean millions?"),
        (YOUNG_DIE_FAST, "fewer than 3/M"),
    ],
)
def test_slips_in_a_stock_file(tmp_path, keys, phrase):
    assert warned(fishref.spr(make_stock(tmp_path, keys)), phrase)
    assert not fishref.spr(
        make_stock(tmp_path, stock_a() | {"units": {"biomass": "eggs"}})
    ).warnings


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        ("spr --percent 0.3", "not a share"),
        ("flim --lag 0", "recruits are fish of age 2"),
        ("flim --lag 1", "recruits are fish of age 2"),
        (
            "flim --set life_history.natural_mortality=0.4",
            "does not use `life_history.natural_mortality`",
        ),
        ("kernel-risk --permutations 0 --set units.weight=g", "cannot replace itself"),
        ("simulate --replicates 10 --blim 40", "Check its unit"),
        ("simulate --replicates 10 --blim 60000 --btrigger 50000", "too late"),
    ],
)
def test_slips_in_options(words, phrase):
    command, *options = words.split()
    assert phrase in " ".join(run(command, COD, *options).stderr.split())
    assert phrase not in " ".join(run(command, COD).stderr.split())


def test_a_mean_far_above_the_median_is_pointed_out(tmp_path):
    stock = make_stock(tmp_path, stock_a(), series_csv(SSB, RECRUITS * ([4, 0.25, 0.25, 4] * 3)))
    assert warned(fishref.flim(stock), "times the median")


def test_a_headline_does_not_pass_a_bound_off_as_an_estimate(tmp_path):
    make_stock(tmp_path, stock_a(), series_csv(SSB, 0.5 * SSB))
    assert "0.493: no estimate, since" in " ".join(run("flim", tmp_path).stdout.split())


@pytest.mark.parametrize("command", ["flim", "msy", "simulate"])
def test_a_bare_series_is_told_of_both_ways_to_go_on(tmp_path, command):
    make_stock(tmp_path, series=series_csv())
    said = run(command, tmp_path).stderr
    assert "at_age.natural_mortality" in said
    assert "life_history.semelparous" in said
    assert ("life_history.age_at_maturity" in said) == (command == "flim")
