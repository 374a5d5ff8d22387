"""Each framework's points, zones and advice, worked by hand from docs/frameworks.md.

The stock is that of `by_hand`, in which no two inputs are alike.
"""

import math

import numpy as np
import pytest
from by_hand import (
    NUMBERS,
    catch,
    f_at_spr,
    f_where,
    hand_stock,
    next_year,
    spr,
    ssb,
    ypr,
)
from helpers import as_csv, make_stock, series_csv
from scipy import optimize, special

import fishref

CURVE = {"steepness": 0.72, "r0": 160}
RECRUITS = 115
AGREED = {
    "ices": {"blim": 100, "bpa": 140, "btrigger": 210, "f_msy": 0.3, "fpa": 0.42, "flim": 0.65},
    "nafo": {"blim": 90, "btrigger": 240, "f_target": 0.28, "flim": 0.37},
    "dfo": {"lrp": 110, "usr": 260, "f_removal": 0.32},
    "npfmc": {"b100": 1000, "f_spr40": 0.26, "f_spr35": 0.33},
    "pfmc": {"ssb_unfished": 800, "f_proxy": 0.24},
    "us-northeast": {"ssb_proxy": 380, "f_proxy": 0.29},
}


def agreed(framework, **keys):
    return {"framework": framework, "points": AGREED[framework]} | keys


def assert_points(result, expected, rel=1e-6):
    assert {name: result.value(name) for name in expected} == pytest.approx(expected, rel=rel)


def assert_limits(result, expected):
    """`expected` has each year that has limits, and no other."""
    found = {(row.quantity, row.basis): row.value for row in result.rows if row.basis.isdigit()}
    assert found == pytest.approx(
        {(name, str(year)): value for year, own in expected.items() for name, value in own.items()}
    )


def numbers_with(spawners):
    """Numbers at age whose SSB is this, if they are not fished."""
    return NUMBERS * spawners / ssb(NUMBERS, 0)


def advice(folder, management, numbers, series=None, **plan):
    """The forecast from 2020, which is also the advice year unless the plan names another."""
    plan = {"year": 2020, "advice_year": 2020, "recruits": RECRUITS} | plan
    keys = {"management": management, "forecast": plan}
    return fishref.forecast(hand_stock(folder, keys, series, numbers=numbers), replicates=10)


def recruits_at(f):
    """At equilibrium under `CURVE`, a Beverton-Holt."""
    steepness, share = CURVE["steepness"], spr(f) / spr(0)
    return CURVE["r0"] * (4 * steepness * share - 1 + steepness) / ((5 * steepness - 1) * share)


# Zones. Each year is its SSB, its F, and the zones of the two.

ZONES = {
    "ices": [
        (99, 0.66, "below Blim", "above Flim"),
        (101, 0.64, "between Blim and Bpa", "between Fpa and Flim"),
        (139, 0.43, "between Blim and Bpa", "between Fpa and Flim"),
        (141, 0.41, "below MSY Btrigger", "above Fmsy"),
        (211, 0.31, "above MSY Btrigger", "above Fmsy"),
        (209, 0.29, "below MSY Btrigger", "below Fmsy"),
    ],
    "nafo": [
        (89, 0.38, "critical", "above Flim"),
        (91, 0.27, "cautious", "below Ftarget"),
        (241, 0.29, "healthy", "above Ftarget"),
        (239, 0.36, "cautious", "above Ftarget"),
    ],
    # At an SSB of 170 the reference is 0.32 x (170 - 110) / (260 - 110) = 0.128.
    "dfo": [
        (109, 0, "critical", "within the removal reference"),
        (108, 0.01, "critical", "above the removal reference"),
        (170, 0.127, "cautious", "within the removal reference"),
        (170, 0.129, "cautious", "above the removal reference"),
        (259, 0.2, "cautious", "within the removal reference"),
        (261, 0.319, "healthy", "within the removal reference"),
        (500, 0.321, "healthy", "above the removal reference"),
    ],
    # MSST is 175. At an SSB of 248, k = (248 / 400 - 0.05) / 0.95 = 0.6, so that FABC is 0.156
    # and FOFL 0.198.
    "npfmc": [
        (19, 0.001, "overfished", "above FOFL"),
        (174, 0, "overfished", "within FABC"),
        (176, 0.05, "tier 3b", "within FABC"),
        (248, 0.155, "tier 3b", "within FABC"),
        (248, 0.157, "tier 3b", "above the greatest FABC"),
        (248, 0.197, "tier 3b", "above the greatest FABC"),
        (248, 0.199, "tier 3b", "above FOFL"),
        (399, 0.1, "tier 3b", "within FABC"),
        (401, 0.259, "tier 3a", "within FABC"),
        (900, 0.261, "tier 3a", "above the greatest FABC"),
        (700, 0.331, "tier 3a", "above FOFL"),
    ],
    "pfmc": [
        (199, 0.23, "overfished", "no overfishing"),
        (201, 0.25, "precautionary", "overfishing"),
        (321, 0.25, "healthy", "overfishing"),
        (319, 0.23, "precautionary", "no overfishing"),
    ],
    "us-northeast": [
        (189, 0.28, "overfished", "no overfishing"),
        (191, 0.3, "not overfished, below target", "overfishing"),
        (379, 0.28, "not overfished, below target", "no overfishing"),
        (381, 0.3, "above target", "overfishing"),
    ],
}


@pytest.mark.parametrize(
    ("framework", "ssb_axis", "f_axis", "ranks"),
    [
        ("ices", 210, 0.3, (3, 4)),
        ("nafo", 240, 0.37, (2, 2)),
        ("dfo", 260, 0.32, (3, 1)),
        ("npfmc", 350, 0.33, (3, 1)),
        ("pfmc", 320, 0.24, (2, 2)),
        ("us-northeast", 380, 0.29, (3, 1)),
    ],
)
def test_the_zones_on_each_side_of_each_edge(tmp_path, framework, ssb_axis, f_axis, ranks):
    years = ZONES[framework]
    series = as_csv(["year", "ssb", "fbar"], [[2001 + t, *own[:2]] for t, own in enumerate(years)])
    keys = {"management": agreed(framework, taxon="rockfish")}
    result = fishref.status(make_stock(tmp_path, keys, series))
    found = [(row["ssb"], row["f"], row["zone"], row["f_zone"]) for row in result.tables["years"]]
    assert found == years
    spawners, f = years[-1][:2]
    assert_points(result, {"ssb_ratio": spawners / ssb_axis, "f_ratio": f / f_axis})
    assert (result.value("zone"), result.value("f_zone")) == ranks


# ICES


def test_msy_btrigger_is_the_5th_percentile_of_ssb_at_fmsy(tmp_path):
    """Only the recruits spawn, so SSB is lognormal as they are, with a sigma of 0.5.

    The Monte Carlo error is about 1%. The 2.5th percentile is 15% lower, and the 10th 20% higher.
    """
    rows = [[1700 + t, 500 + t, 900 * math.exp(0.5 * (-1) ** t), 0.25] for t in range(300)]
    points = {"blim": 20, "f_msy": 0.3, "f_msy_lower": 0.2, "f_msy_upper": 0.4}
    points |= {"f_msy_uncapped": 0.35, "fpa": 0.42, "flim": 0.65}
    level = {"model": "hockey-stick", "breakpoint": 1, "rho": 0}
    keys = {"management": {"framework": "ices", "points": points, "simulate": level}}
    series = as_csv(["year", "ssb", "recruits", "fbar"], rows)
    stock = hand_stock(tmp_path, keys, series, maturity=[0.7, 0, 0, 0])
    median = 900 * 0.7 * 0.4 * math.exp(-0.35 * 0.34 - 0.2 * 0.3 * 0.15)
    trigger = fishref.status(stock, replicates=200).value("btrigger")
    assert trigger == pytest.approx(median * math.exp(-1.645 * 0.5), rel=0.03)


def test_with_no_noise_flim_and_fpa_leave_ssb_at_blim(tmp_path):
    """The rule cuts Fpa by Blim / Btrigger there. Both are read off a grid of F, hence the 2%."""
    quiet = {"model": "hockey-stick", "breakpoint": 1, "f_cv": 0}
    keys = {"framework": "ices", "points": {"blim": 230}, "ssb_sigma": 0.25, "simulate": quiet}
    stock = hand_stock(tmp_path, {"management": keys}, series_csv(range(300, 900, 50), [120] * 12))
    result, margin = fishref.status(stock, replicates=10), math.exp(1.645 * 0.25)
    assert_points(result, {"bpa": 230 * margin, "btrigger": 230 * margin})
    flim = f_where(spr, 230 / 120)
    assert_points(result, {"flim": flim, "fpa": flim * margin}, rel=0.02)


@pytest.mark.parametrize(("spawners", "f"), [(300, 0.3), (147, 0.21), (40, 0)])
def test_ices_advises_fmsy_or_a_share_of_it_or_no_catch(tmp_path, spawners, f):
    numbers = numbers_with(spawners)
    result = advice(tmp_path, agreed("ices"), numbers)
    assert result.value("f", "advice") == pytest.approx(f)
    assert result.value("catch", "advice") == pytest.approx(catch(numbers, f))


def test_ices_lowers_f_until_it_leaves_blim(tmp_path):
    numbers = numbers_with(68)
    f = f_where(lambda f: ssb(next_year(numbers, f, RECRUITS), f), 100)
    assert 0 < f < 0.3 * 68 / 210
    assert advice(tmp_path, agreed("ices"), numbers).value("f", "advice") == pytest.approx(f)


# NAFO and DFO


@pytest.mark.parametrize(
    ("framework", "of_bmsy", "of_fmsy"),
    [
        ("nafo", {"blim": 0.3, "btrigger": 0.75}, {"flim": 1, "f_target": 0.85}),
        ("dfo", {"lrp": 0.4, "usr": 0.8}, {"f_removal": 1}),
    ],
)
def test_nafo_and_dfo_take_shares_of_bmsy_and_fmsy(tmp_path, framework, of_bmsy, of_fmsy):
    f_msy = optimize.minimize_scalar(lambda f: -recruits_at(f) * ypr(f), (0.1, 0.3), tol=1e-12).x
    expected = {name: share * recruits_at(f_msy) * spr(f_msy) for name, share in of_bmsy.items()}
    expected |= {name: share * f_msy for name, share in of_fmsy.items()}
    stock = hand_stock(tmp_path, {"management": {"framework": framework}, "recruitment": CURVE})
    assert_points(fishref.status(stock), expected, rel=1e-5)


@pytest.mark.parametrize(
    ("spawners", "shares"), [(80, [0, 0, 0]), (120, [1 / 13, 1 / 5, 3 / 7]), (300, [1, 1, 1])]
)
def test_nafos_leaf_below_between_and_above_its_points(tmp_path, spawners, shares):
    result = advice(tmp_path, agreed("nafo"), numbers_with(spawners))
    leaf = [result.value("f", basis) for basis in ("leaf-lower", "advice", "leaf-upper")]
    assert leaf == pytest.approx(0.28 * np.array(shares))


@pytest.mark.parametrize(("spawners", "f"), [(100, 0), (170, 0.128), (300, 0.32)])
def test_dfos_ramp_below_between_and_above_its_points(tmp_path, spawners, f):
    result = advice(tmp_path, agreed("dfo"), numbers_with(spawners))
    assert result.value("f", "advice") == pytest.approx(f)


@pytest.mark.parametrize(
    ("framework", "rule"),
    [
        ("ices", lambda spawners: 0.3 * spawners / 210),
        ("nafo", lambda spawners: 0.28 * (spawners - 90) / 150),
        ("dfo", lambda spawners: 0.32 * (spawners - 110) / 150),
    ],
)
@pytest.mark.parametrize("f_before", [0.2, 0.7], ids=["spring", "autumn"])
def test_a_rule_reads_the_last_ssb_that_its_own_f_does_not_touch(
    tmp_path, framework, rule, f_before
):
    plan = {"year": 2020, "f": {2020: 0.47}, "recruits": RECRUITS}
    keys, numbers = {"management": agreed(framework), "forecast": plan}, numbers_with(190)
    stock = hand_stock(tmp_path, keys, numbers=numbers, f_before_spawning=f_before)
    spawners = ssb(next_year(numbers, 0.47, RECRUITS), 0)
    if f_before > 0.5:
        spawners = ssb(numbers, 0.47, f_before)
    assert fishref.forecast(stock).value("f", "advice") == pytest.approx(rule(spawners))


# The North Pacific

# The year classes of 1991 to 1993 have a mean of 140, a median of 90 and a geometric mean of 93.2.
YEAR_CLASSES = series_csv([310, 420, 280, 350, 390], [700, 30, 300, 90, 11])
WINDOW = {"recruit_years": [1991, 1993]}


@pytest.mark.parametrize(("stated", "recruits"), [({}, 140), ({"mean_recruitment": 175}, 175)])
def test_the_north_pacific_points_rest_on_the_arithmetic_mean(tmp_path, stated, recruits):
    keys = {"management": {"framework": "npfmc"} | WINDOW, "life_history": stated}
    b100 = recruits * spr(0)
    expected = {"b100": b100, "b40": 0.4 * b100, "b35": 0.35 * b100, "msst": 0.175 * b100}
    expected |= {"f_spr35": f_at_spr(0.35), "f_spr40": f_at_spr(0.4)}
    assert_points(fishref.status(hand_stock(tmp_path, keys, YEAR_CLASSES)), expected)


@pytest.mark.parametrize(
    ("framework", "recruits"), [("npfmc", 140), ("dfo", (30 * 300 * 90) ** (1 / 3))]
)
def test_only_the_north_pacific_forecasts_with_the_arithmetic_mean(tmp_path, framework, recruits):
    plan = {"recruits": None, "advice_year": 2022, "f": {2020: 0.1, 2021: 0.2}}
    result = advice(tmp_path, agreed(framework, **WINDOW), NUMBERS, YEAR_CLASSES, **plan)
    assert [row["recruits"] for row in result.tables["years"]] == pytest.approx([130, recruits])


def tier_3(numbers, full):
    """The F that the rule gives at the SSB which that F leaves. B40% is 400."""
    f = 0
    for _ in range(50):
        f = full * min(max((ssb(numbers, f) / 400 - 0.05) / 0.95, 0), 1)
    return f


@pytest.mark.parametrize("catch_2021", [None, 21], ids=["abc-taken", "catch-given"])
@pytest.mark.parametrize("spawners", [900, 260], ids=["3a", "3b"])
def test_the_north_pacifics_second_year_follows_the_abc_or_the_given_catch(
    tmp_path, spawners, catch_2021
):
    start, catches = numbers_with(spawners), {2020: 55} | ({2021: 21} if catch_2021 else {})
    numbers = next_year(start, f_where(lambda f: catch(start, f), 55), RECRUITS)
    f_abc, f_ofl = tier_3(numbers, 0.26), tier_3(numbers, 0.33)
    assert (f_abc == 0.26) == (spawners == 900)
    f = f_where(lambda f: catch(numbers, f), catch_2021) if catch_2021 else f_abc
    later = next_year(numbers, f, RECRUITS)
    expected = {
        2021: {"ofl": catch(numbers, f_ofl), "abc": catch(numbers, f_abc), "ssb": ssb(numbers, f)},
        2022: {
            "ofl": catch(later, tier_3(later, 0.33)),
            "abc": catch(later, tier_3(later, 0.26)),
            "ssb": ssb(later, tier_3(later, 0.26)),
        },
    }
    result = advice(tmp_path, agreed("npfmc"), start, advice_year=2021, catch=catches)
    assert_limits(result, expected)
    assert [result.value("f", basis) for basis in ("advice", "ofl")] == pytest.approx(
        [f_abc, f_ofl]
    )


@pytest.mark.parametrize(
    ("spawners", "prey_rule", "is_open"),
    [(19, False, False), (195, False, True), (195, True, False), (210, True, True)],
)
def test_the_north_pacific_closes_below_5_percent_of_b40_or_for_prey(
    tmp_path, spawners, prey_rule, is_open
):
    numbers = numbers_with(spawners)
    result = advice(tmp_path, agreed("npfmc", prey_rule=prey_rule), numbers)
    assert result.value("f", "advice") == pytest.approx(tier_3(numbers, 0.26) if is_open else 0)
    assert result.value("f", "ofl") == pytest.approx(tier_3(numbers, 0.33))


# The Pacific council


@pytest.mark.parametrize(
    ("taxon", "proxy", "target", "msst", "floor"),
    [
        ("rockfish", 0.5, 0.4, 0.25, 0.1),
        ("roundfish", 0.45, 0.4, 0.25, 0.1),
        ("flatfish", 0.3, 0.25, 0.125, 0.05),
    ],
)
def test_each_taxon_has_its_proxy_and_its_shares(tmp_path, taxon, proxy, target, msst, floor):
    unfished, f_proxy = 160 * spr(0), f_at_spr(proxy)
    f_target = f_where(lambda f: recruits_at(f) * spr(f), target * unfished)
    expected = {
        "ssb_unfished": unfished,
        "ssb_target": target * unfished,
        "msst": msst * unfished,
        "ssb_floor": floor * unfished,
        "f_proxy": f_proxy,
        "ssb_proxy": recruits_at(f_proxy) * spr(f_proxy),
        "yield_proxy": recruits_at(f_proxy) * ypr(f_proxy),
        "yield_target": recruits_at(f_target) * ypr(f_target),
    }
    keys = {"management": {"framework": "pfmc", "taxon": taxon}, "recruitment": CURVE}
    assert_points(fishref.status(hand_stock(tmp_path, keys)), expected)


def pacific(folder, numbers, mortality, catches=None, **management):
    keys = {
        "management": agreed("pfmc", **management),
        "life_history": {"natural_mortality": mortality},
        "forecast": {"year": 2020, "advice_year": 2020, "recruits": RECRUITS},
    }
    keys["forecast"]["catch"] = catches or {}
    return fishref.forecast(hand_stock(folder, keys, numbers=numbers))


def pacific_year(numbers, buffer, floor, target, taken=None):
    """A year's limits, and the F that takes its ACL or the catch that is given."""
    ofl, spawners = catch(numbers, 0.24), ssb(numbers, 0.24)
    acl = ofl * buffer
    if spawners < target:
        acl *= target / spawners * max(spawners - floor, 0) / (target - floor)
    f = f_where(lambda f: catch(numbers, f), taken or acl)
    return {"ofl": ofl, "abc": ofl * buffer, "acl": acl, "ssb": ssb(numbers, f)}, f


@pytest.mark.parametrize(
    ("taxon", "floor", "target", "spawners", "taken"),
    [
        ("rockfish", 80, 320, 500, None),
        ("rockfish", 80, 320, 180, None),
        ("rockfish", 80, 320, 180, 13),
        ("rockfish", 80, 320, 70, None),
        ("flatfish", 40, 200, 70, None),
    ],
)
def test_the_pacific_councils_two_years_in_each_part_of_its_rule(
    tmp_path, taxon, floor, target, spawners, taken
):
    """z is -0.12566 and sigma 0.5 x 1.15, then 0.5 x 1.225, for buffers of 0.930 and 0.926."""
    numbers = numbers_with(spawners)
    first, f = pacific_year(numbers, 0.93, floor, target, taken)
    second, _ = pacific_year(next_year(numbers, f, RECRUITS), 0.926, floor, target)
    catches = {2020: taken} if taken else None
    result = pacific(tmp_path, numbers, 0.14, catches, taxon=taxon, assessment_year=2017)
    assert_limits(result, {2020: first, 2021: second})
    options = [result.value("catch", basis) for basis in ("ofl", "abc", "advice")]
    assert options == pytest.approx([first["ofl"], first["abc"], first["acl"]])


@pytest.mark.parametrize(
    ("category", "assessed", "mortality", "sigmas"),
    [
        (1, 2020, 0.14, [0.5, 0.5]),
        (2, 2019, 0.15, [1, 1.075]),
        (2, 2018, 0.25, [1.13, 1.26]),
        (2, 2006, 0.14, [1.975, 2]),
        (3, 2020, 0.14, [2, 2]),
    ],
)
def test_the_buffer_grows_with_the_category_and_the_assessments_age(
    tmp_path, category, assessed, mortality, sigmas
):
    keys = {"taxon": "rockfish", "category": category, "assessment_year": assessed, "p_star": 0.4}
    result = pacific(tmp_path, NUMBERS, mortality, **keys)
    found = [result.value("abc", year) / result.value("ofl", year) for year in ("2020", "2021")]
    assert found == pytest.approx([round(math.exp(-0.253347 * sigma), 3) for sigma in sigmas])


# The US Northeast


def test_with_level_recruits_the_northeasts_proxies_are_per_recruit(tmp_path):
    series = series_csv([310, 420, 280, 350, 390], [700, 125, 125, 125, 11])
    stock = hand_stock(tmp_path, {"management": {"framework": "us-northeast"} | WINDOW}, series)
    f = f_at_spr(0.4)
    expected = {"f_proxy": f, "ssb_proxy": 125 * spr(f), "msst": 62.5 * spr(f)}
    assert_points(fishref.status(stock, replicates=10), expected | {"yield_proxy": 125 * ypr(f)})


@pytest.mark.parametrize("spawners", [500, 100])
def test_the_northeasts_limits_do_not_bend_with_ssb(tmp_path, spawners):
    numbers, f_abc = numbers_with(spawners), 0.75 * 0.29
    result = advice(tmp_path, agreed("us-northeast"), numbers)
    limits = {"ofl": catch(numbers, 0.29), "abc": catch(numbers, f_abc), "ssb": ssb(numbers, f_abc)}
    assert_limits(result, {2020: limits})
    assert result.value("f", "advice") == pytest.approx(f_abc)


# Salmon, under a Ricker curve whose median has an alpha of 5, with a sigma of 0.6.

BETA = 0.002


def salmon(folder, management, escapements, harvest_rates):
    rows = [
        [2001 + t, spawners, spawners * rate / (1 - rate)]
        for t, (spawners, rate) in enumerate(zip(escapements, harvest_rates, strict=True))
    ]
    keys = {
        "life_history": {"semelparous": True},
        "recruitment": {"model": "ricker", "draws": "draws.csv"},
        "management": management,
    }
    draws = as_csv(["alpha", "beta", "sigma"], [[5, BETA, 0.6]] * 3)
    series = as_csv(["year", "ssb", "catch"], rows)
    return fishref.status(make_stock(folder, keys, series, draws=draws))


def test_the_wild_salmon_policy_judges_a_generation_by_the_median_curve(tmp_path):
    """Sgen is 72.1, 80% of Smsy is 250, and Umsy is 0.626."""
    u_msy = 1 - special.lambertw(math.e / 5).real
    s_msy = u_msy / BETA
    s_gen = optimize.brentq(lambda s: 5 * s * math.exp(-BETA * s) - s_msy, 0, s_msy)
    management = {"framework": "wild-salmon", "generation": 2}
    result = salmon(tmp_path, management, [200, 25, 225, 256, 289], [0.1, 0.62, 0.63, 0.7, 0.45])
    assert_points(result, {"s_gen": s_gen, "s_msy": s_msy, "s_upper": 0.8 * s_msy, "u_msy": u_msy})
    years = result.tables["years"][1:]
    assert [row["ssb_mean"] for row in years] == pytest.approx([math.sqrt(5000), 75, 240, 272])
    assert [(row["zone"], row["f_zone"]) for row in years] == [
        ("red", "below Umsy"),
        ("amber", "above Umsy"),
        ("amber", "above Umsy"),
        ("green", "below Umsy"),
    ]
    expected = {"u_current": 0.45, "ssb_ratio": 272 / (0.8 * s_msy), "f_ratio": 0.45 / u_msy}
    assert_points(result, expected)


def test_alaska_judges_each_year_by_the_goal_and_the_mean_curve(tmp_path):
    """Umsy is 0.676, where the median curve's would be 0.626."""
    alpha = 5 * math.exp(0.6**2 / 2)
    u_msy = 1 - special.lambertw(math.e / alpha).real
    s_msy = u_msy / BETA
    management = {"framework": "adfg", "goal": [170, 610]}
    result = salmon(tmp_path, management, [169, 171, 609, 611], [0.68, 0.67, 0.7, 0.45])
    assert_points(result, {"s_msy": s_msy, "u_msy": u_msy, "goal_lower": 170, "goal_upper": 610})
    assert [(row["zone"], row["f_zone"]) for row in result.tables["years"]] == [
        ("below the goal", "above Umsy"),
        ("within the goal", "below Umsy"),
        ("within the goal", "above Umsy"),
        ("above the goal", "below Umsy"),
    ]
    assert_points(result, {"ssb_ratio": 611 / s_msy, "f_ratio": 0.45 / u_msy})

    def surplus(spawners):
        return alpha * spawners * math.exp(-BETA * spawners) - spawners

    assert len(result.tables["profiles"]) > 20
    for row in result.tables["profiles"]:
        for percent in (70, 80, 90):
            near = surplus(row["escapement"]) > percent / 100 * surplus(s_msy)
            assert row[f"optimal_yield_{percent}"] == near
            assert row[f"overfishing_{percent}"] == (not near and row["escapement"] < s_msy)
