"""Each field of a harvest rule, and each framework's rules, against a plain loop."""

import by_hand
import numpy as np
import pytest
from by_hand import NUMBERS, f_where, ssb
from helpers import assumed, warned
from projecting import (
    PAST_CATCH,
    PAST_SSB,
    RECRUITS,
    START,
    assert_follows,
    column,
    f_taking,
    plain,
    series,
    stock,
)
from scipy import optimize, stats

import fishref

SLOPED = {"f": 0.31, "trigger": 380, "limit": 90}
YEARS = 7


def under(folder, rule, keys=None, past=None, **at_age):
    made = stock(folder, {"projection": {"rules": {"own": rule}}} | (keys or {}), past, **at_age)
    return fishref.project(made, rule="own", years=YEARS, replicates=0)


def share(s, limit=90, trigger=380):
    return min(max((s - limit) / (trigger - limit), 0), 1)


def at_start(line):
    return lambda numbers, _: line(ssb(numbers, 0))


def at_spawning(line):
    return lambda n, _: optimize.brentq(lambda f: line(ssb(n, f)) - f, 0, 5, xtol=1e-13)


def bent(x, bend):
    return bend * x / (1 + (bend - 1) * x)


def left(numbers, f):
    return ssb(by_hand.next_year(numbers, f, RECRUITS), f)


def leaving(numbers, f, least):
    if left(numbers, f) >= least:
        return f
    return f_where(lambda each: left(numbers, each), least) if left(numbers, 0) > least else 0


def cut_catch(numbers, s, f, buffer, limit=90, trigger=380):
    factor = buffer * share(s, limit, trigger) * max(1, trigger / s)
    return f_taking(numbers, factor * by_hand.catch(numbers, f))


FIELDS = {
    "f alone": ({"f": 0.31}, lambda n, _: 0.31),
    "trigger": ({"f": 0.31, "trigger": 380}, at_start(lambda s: 0.31 * min(s / 380, 1))),
    "limit": (SLOPED, at_start(lambda s: 0.31 * share(s))),
    "bend": (SLOPED | {"bend": 2.5}, at_start(lambda s: 0.31 * bent(share(s), 2.5))),
    "floor and buffer": (
        SLOPED | {"limit": 300, "floor": 0.07, "buffer": 0.8},
        at_start(lambda s: 0.8 * (0.07 + 0.24 * share(s, 300))),
    ),
    "buffer by year": (
        {"f": 0.31, "buffer": {2029: 0.6, 2026: 0.9}},
        lambda n, past: 0.31 * [1, 0.9, 0.9, 0.9, 0.6, 0.6, 0.6][len(past)],
    ),
    "spawning": (SLOPED | {"reads": "spawning"}, at_spawning(lambda s: 0.31 * share(s))),
    "spawning under a cap": (
        SLOPED | {"reads": "spawning", "f_cap": 0.24},
        at_spawning(lambda s: min(0.31 * share(s), 0.24)),
    ),
    "last year, at first unknown": (
        SLOPED | {"reads": "last-year"},
        lambda n, past: 0.31 * share(past[-1].ssb if past else ssb(n, 0)),
    ),
    "scales catch": (
        SLOPED | {"scales": "catch", "buffer": 0.85},
        lambda n, _: cut_catch(n, ssb(n, 0), 0.31, 0.85),
    ),
    "scales catch at spawning": (
        SLOPED | {"scales": "catch", "reads": "spawning"},
        lambda n, _: cut_catch(n, ssb(n, 0.31), 0.31, 1),
    ),
    "f_cap": (SLOPED | {"f_cap": 0.22}, at_start(lambda s: min(0.31 * share(s), 0.22))),
    "keep_above": ({"f": 0.5, "keep_above": 290}, lambda n, _: leaving(n, 0.5, 290)),
    "keep_above out of reach": ({"f": 0.2, "keep_above": 450}, lambda n, _: leaving(n, 0.2, 450)),
    "cutoff": ({"f": 0.7, "cutoff": 280}, at_start(lambda s: 0.7 * (s >= 280))),
}


@pytest.mark.parametrize("name", FIELDS)
def test_each_field_of_a_rule(tmp_path, name):
    rule, by_loop = FIELDS[name]
    assert_follows(under(tmp_path, rule), plain(by_loop, YEARS))


@pytest.mark.parametrize(("before", "late"), [(0.5, True), (0.49, False)])
def test_a_late_spawner_is_judged_by_last_year_at_first_from_the_series(tmp_path, before, late):
    def rule(numbers, past):
        last = past[-1].ssb if past else PAST_SSB[-1]
        return 0.31 * share(last if late else ssb(numbers, 0))

    result = under(tmp_path, SLOPED, past=series(), f_before_spawning=before)
    assert_follows(result, plain(rule, YEARS, f_before=before))


def test_a_late_spawner_is_kept_above_in_the_same_year(tmp_path):
    result = under(tmp_path, {"f": 0.9, "keep_above": 230}, f_before_spawning=0.7)
    assert column(result, "f")[0] == pytest.approx(f_where(lambda f: ssb(NUMBERS, f, 0.7), 230))


def steadied(first, f=0.31, cap_above=0, rise=0.1, fall=0.04):
    def rule(numbers, past):
        last, wanted = past[-1].catch if past else first, by_hand.catch(numbers, f)
        if not last or ssb(numbers, 0) < cap_above:
            return f
        return f_taking(numbers, min(max(wanted, last * (1 - fall)), last * (1 + rise)))

    return rule


CAPS = {"f": 0.31, "max_rise": 0.1, "max_fall": 0.04}


@pytest.mark.parametrize("last", [55, 125, 0])
def test_the_catch_is_held_near_the_last_advice_unless_that_was_0(tmp_path, last):
    result = under(tmp_path, CAPS, {"forecast": START | {"last_advice": last}}, series())
    assert_follows(result, plain(steadied(last), YEARS))


@pytest.mark.parametrize(("past", "last"), [(series(), PAST_CATCH[-1]), (None, None)])
def test_with_no_last_advice_it_is_held_near_the_catch_before_if_any(tmp_path, past, last):
    assert_follows(under(tmp_path, CAPS, past=past), plain(steadied(last), YEARS))


def test_the_catch_before_may_be_that_of_an_interim_year(tmp_path):
    keys = {"forecast": START | {"advice_year": 2026, "catch": {2025: 33}}}
    catches = column(under(tmp_path, CAPS, keys, series()), "catch")
    assert catches[:3] == pytest.approx([33, 36.3, 39.93])


def test_the_caps_lapse_under_cap_above(tmp_path):
    keys = {"forecast": START | {"last_advice": 55}}
    result = under(tmp_path, CAPS | {"cap_above": 275}, keys)
    assert_follows(result, plain(steadied(55, cap_above=275), YEARS))
    assert column(result, "f")[0] == 0.31


@pytest.mark.parametrize(
    ("more", "f"),
    [
        ({}, f_taking(NUMBERS, 0.96 * 190)),
        ({"f_cap": 0.6}, 0.6),
        ({"f_cap": 0.6, "keep_above": 260}, f_where(lambda f: left(NUMBERS, f), 260)),
        ({"f_cap": 0.6, "keep_above": 260, "cutoff": 270}, 0),
    ],
)
def test_each_later_field_outranks_those_before_it(tmp_path, more, f):
    result = under(tmp_path, CAPS | more, {"forecast": START | {"last_advice": 190}})
    assert column(result, "f")[0] == pytest.approx(f)


def test_a_rule_may_name_points_with_or_without_a_framework(tmp_path):
    points = {"f_msy": 0.31, "btrigger": 380, "blim": 90}
    rule = {"f": "f_msy", "trigger": "btrigger", "limit": "blim"}
    for framework in ({}, {"framework": "ices"}):
        result = under(tmp_path, rule, {"management": {"points": points} | framework})
        assert_follows(result, plain(FIELDS["limit"][1], YEARS))


@pytest.mark.parametrize("field", ["limit", "bend", "floor", "cap_above"])
def test_a_field_that_has_no_effect_is_named(tmp_path, field):
    assert warned(under(tmp_path, {"f": 0.31, field: 0.2}), f"`projection.rules.own.{field}`")


def tier_3(f, cutoff=0):
    return at_spawning(lambda s: f * share(s, 0.05 * 420, 420) * (s >= cutoff))


def pacific_buffer(years):
    """Category 1 at a P* of 0.45, with sigma growing by 6% a year after 2024. It is rounded."""
    return round(np.exp(stats.norm.ppf(0.45) * 0.5 * (1 + 0.06 * years)), 3)


def northeast(numbers, past):
    p_star = np.interp(
        (past[-1].ssb if past else PAST_SSB[-1]) / 300, [0.1, 1, 1.5], [0, 0.45, 0.49]
    )
    buffer = np.exp(stats.norm.ppf(p_star) * np.sqrt(np.log(1 + 0.6**2)))
    return f_taking(numbers, buffer * by_hand.catch(numbers, 0.27))


def leaf(bend):
    return at_start(lambda s: 0.27 * bent(share(s, 110, 400), bend))


PACIFIC = {"taxon": "roundfish", "assessment_year": 2023, "p_star": 0.45, "sigma_rate": 0.06}
FRAMEWORKS = {
    "ices": (
        {"points": {"f_msy": 0.62, "btrigger": 330, "bpa": 310, "blim": 265}},
        {"advice": lambda n, _: leaving(n, 0.62 * min(ssb(n, 0) / 330, 1), 265)},
        (265, 330),
    ),
    "npfmc": (
        {"points": {"f_spr35": 0.33, "f_spr40": 0.26, "b100": 1050}},
        {"ofl": tier_3(0.33), "advice": tier_3(0.26)},
        (0.175 * 1050, 0.35 * 1050),
    ),
    "pfmc": (
        PACIFIC | {"points": {"f_proxy": 0.27, "ssb_unfished": 1000}},
        {
            "ofl": lambda n, _: 0.27,
            "abc": lambda n, past: f_taking(
                n, pacific_buffer(1 + len(past)) * by_hand.catch(n, 0.27)
            ),
            "advice": lambda n, past: cut_catch(
                n, ssb(n, 0.27), 0.27, pacific_buffer(1 + len(past)), 100, 400
            ),
        },
        (250, 400),
    ),
    "us-northeast": (
        {"points": {"f_proxy": 0.27, "ssb_proxy": 300}},
        {"ofl": lambda n, _: 0.27, "advice": lambda n, _: 0.75 * 0.27},
        (150, 300),
    ),
    "us-northeast with ofl_cv": (
        {"ofl_cv": 0.6, "points": {"f_proxy": 0.27, "ssb_proxy": 300}},
        {"advice": northeast},
        (150, 300),
    ),
    "nafo": (
        {"points": {"f_target": 0.27, "flim": 0.35, "blim": 110, "btrigger": 400}},
        {"advice": leaf(1), "leaf-lower": leaf(1 / 3), "leaf-upper": leaf(3)},
        (110, 400),
    ),
    "dfo": (
        {"points": {"f_removal": 0.27, "lrp": 110, "usr": 400}},
        {"advice": leaf(1)},
        (110, 400),
    ),
    "custom": (
        {"f_reference": 0.35, "points": {"f_target": 0.27, "blim": 110, "btrigger": 400}},
        {"advice": leaf(1)},
        (110, 400),
    ),
}


def managed(folder, name, **more):
    management = {"framework": name.split()[0]} | FRAMEWORKS[name][0] | more
    keys = {"management": management, "projection": {"recruits": {"model": "lognormal"}}}
    return stock(folder, keys, series())


@pytest.mark.parametrize("name", FRAMEWORKS)
def test_each_framework_has_its_rules_its_limit_and_its_target(tmp_path, name):
    _, rules, marks = FRAMEWORKS[name]
    result = fishref.project(managed(tmp_path, name), rule=list(rules), years=YEARS, replicates=0)
    for basis, rule in rules.items():
        assert_follows(result, plain(rule, YEARS), basis)
    for role, value in zip(("limit", "target"), marks, strict=True):
        assert f", {value:g}, " in assumed(result, role)


@pytest.mark.parametrize("name", FRAMEWORKS)
def test_by_default_the_first_year_is_the_advice_of_forecast(tmp_path, name):
    made = managed(tmp_path, name)
    result = fishref.project(made, years=1, replicates=0)
    assert list(column(result, "basis")) == ["advice", "f=0"]
    assert column(result, "catch")[0] == pytest.approx(
        fishref.forecast(made).value("catch", "advice")
    )


def test_the_prey_rule_closes_the_fishery_under_a_fifth_of_b100(tmp_path):
    points = {"f_spr35": 0.33, "f_spr40": 0.26, "b100": 1500}
    made = managed(tmp_path, "npfmc", prey_rule=True, points=points)
    result = fishref.project(made, rule=["advice", "ofl"], years=2, replicates=0)
    assert list(column(result, "f", "advice") > 0) == [False, True]
    assert column(result, "f", "ofl").all()


@pytest.mark.parametrize("name", ["nafo", "dfo"])
def test_a_framework_whose_limit_is_over_its_trigger_is_refused(tmp_path, name):
    points = {
        key: {110: 400, 400: 110}.get(v, v) for key, v in FRAMEWORKS[name][0]["points"].items()
    }
    with pytest.raises(fishref.InputError, match=r"400.* 110"):
        fishref.project(managed(tmp_path, name, points=points), replicates=0)
