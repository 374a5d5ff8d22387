"""What a newcomer is told after a likely slip."""

import pytest
from helpers import COD, run, series_csv, stock_a, write_stock

SHORT = ("project", COD, "--years", 2, "--replicates", 0)


def said(*words):
    outcome = run(*words)
    return " ".join((outcome.stdout + outcome.stderr).split())


@pytest.mark.parametrize(("weight", "doubted"), [(1, False), (1000, True)])
def test_the_limit_from_weights_in_grams_is_doubted_in_the_headline(tmp_path, weight, doubted):
    keys = stock_a(stock_weight=weight, maturity=[0, 0, 1])
    text = said("flim", write_stock(tmp_path, keys, series_csv()), "--bootstrap", 0)
    assert ("the slope is implausible. The stock collapses if" in text) == doubted


@pytest.mark.parametrize("target", ["40%", "0.4"])
def test_a_target_that_is_a_share_is_told_apart_from_an_ssb(target):
    assert "not a share of unfished" in said(*SHORT, "--target", target)


@pytest.mark.parametrize("framework", [(), ("--framework", "pfmc")])
def test_a_point_of_other_frameworks_names_them_and_no_like_name(framework):
    text = said(*SHORT, "--target", "ssb_msy", *framework)
    assert text.endswith("have ssb_msy: nafo, dfo.")
    assert "Did you mean" not in text
    followed = ("--framework", "nafo", "--set", "recruitment={steepness: 0.8, r0: 90000}")
    assert run(*SHORT, "--target", "ssb_msy", *followed).exit_code == 0


def test_a_projection_names_the_keys_of_management_that_it_did_not_read():
    keys = "management={framework: pfmc, taxon: roundfish, fractions: {ssb_target: 0.5}}"
    text = said(*SHORT, "--set", keys, "--set", "recruitment={steepness: 0.8, r0: 90000}")
    assert "unused management.fractions.ssb_target, for the points" in text


@pytest.mark.parametrize(("probability", "differs"), [(0.5, False), (0.7, True)])
def test_the_headline_gives_the_odds_of_tmin_where_they_are_not_those_asked(probability, differs):
    asked = ("--rebuild-by", 2032, "--target", 400000, "--probability", probability)
    text = said("project", COD, "--years", 2, "--replicates", 50, *asked)
    assert (", at even odds. Frebuild" in text) == differs
