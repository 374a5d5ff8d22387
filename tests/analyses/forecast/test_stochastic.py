"""The stochastic forecast of a made-up stock, against plain loops and the normal distribution."""

import by_hand
import numpy as np
import openpyxl
import pytest
import validation_forecast
from helpers import as_csv, assumed, make_stock, run, warned, write_stock
from scipy import optimize, stats

import fishref

M, NUMBERS, WEIGHT = by_hand.M, by_hand.NUMBERS, by_hand.STOCK_WEIGHT
F = np.array([0.06, 0.22, 0.38, 0.31])  # in 2024, with an Fbar of 0.3
F_BEFORE = np.array([0.2, 0.45, 0.35, 0.1])  # in 2023, with an Fbar of 0.4
NUMBERS_BEFORE = np.array([110.0, 85, 60, 33])
NAMES = [f"{kind}{age}" for kind in "nf" for age in (1, 2, 3, 4)]
RECRUITS, Z = 120, stats.norm.ppf(0.95)
# Five draws of numbers and then F at age. The 25% and 75% points are the second and the fourth.
DRAWS = np.array(
    [
        [90, 55, 40, 30, 0.09, 0.31, 0.52, 0.4],
        [150, 88, 66, 47, 0.03, 0.15, 0.27, 0.33],
        [125, 72, 50, 44, 0.07, 0.2, 0.42, 0.29],
        [105, 61, 47, 35, 0.05, 0.28, 0.41, 0.36],
        [170, 79, 58, 52, 0.04, 0.21, 0.3, 0.2],
    ]
)
BY_DRAWS = {"draws": {2024: "draws.csv"}}
BY_COVARIANCE = {"covariance": {2024: "errors.csv"}}
POINTS = {"blim": 210, "bpa": 260, "btrigger": 270, "f_msy": 0.27}
POINTS |= {"fpa": 0.41, "flim": 0.6, "f_msy_lower": 0.18, "f_msy_upper": 0.36}
ICES = {"framework": "ices", "points": POINTS}
PAST = as_csv(["year", "recruits"], zip(range(2015, 2020), [40, 300, 95, 160, 70], strict=True))


def square(names, matrix):
    rows = zip(names, np.atleast_2d(matrix).tolist(), strict=True)
    return as_csv(["name", *names], ([name, *row] for name, row in rows))


def parts(uncertainty, forecast=None, keys=None, at_age=None, **files):
    tables = {"natural_mortality": M.tolist(), "maturity": by_hand.MATURITY.tolist()}
    tables |= {"stock_weight": WEIGHT.tolist(), "catch_weight": by_hand.CATCH_WEIGHT.tolist()}
    tables |= {"numbers": "numbers.csv", "fishing_mortality": "f.csv"}
    stock = {
        "ages": {"first": 1, "last": 4, "plus_group": True, "fbar": [2, 3]},
        "at_age": tables | (at_age or {}),
        "average_years": 1,
        "forecast": {"recruits": RECRUITS} | (forecast or {}),
        "uncertainty": uncertainty,
    }
    header = ["year", 1, 2, 3, 4]
    usual = {
        "numbers": as_csv(header, [[2023, *NUMBERS_BEFORE], [2024, *NUMBERS]]),
        "f": as_csv(header, [[2023, *F_BEFORE], [2024, *F]]),
        "draws": as_csv(NAMES, DRAWS),
    }
    return stock | (keys or {}), usual | files


@pytest.fixture
def stock(tmp_path):
    def made(*arguments, **named):
        keys, files = parts(*arguments, **named)
        return make_stock(tmp_path, keys, **files)

    return made


def drawn(stock, replicates=5, level=0.5, **options):
    return fishref.forecast(stock, stochastic=True, replicates=replicates, level=level, **options)


def three(result, name, table="options", row=-1):
    record = result.tables[table][row]
    return [record[f"{name}_lower"], record[name], record[f"{name}_upper"]]


def middle_three(values):
    return pytest.approx(sorted(values)[1:4], rel=1e-6)


def fbar(f):
    return (f[1] + f[2]) / 2


def ssb(numbers):
    return numbers @ (by_hand.MATURITY * WEIGHT)


def catch(numbers, f):
    return (numbers * f / (f + M) * (1 - np.exp(-f - M))) @ by_hand.CATCH_WEIGHT


def after(numbers, f, recruits=RECRUITS):
    one, two, three, older = numbers * np.exp(-M - f)
    return np.array([recruits, one, two, three + older])


def root(function):
    return optimize.brentq(function, 0, 20, xtol=1e-13)


def taking(amount, numbers, f):
    return f * root(lambda times: catch(numbers, times * f) - amount)


def in_2026(interim_f=0.3, patterns=DRAWS[:, 4:]):
    """Each draw's numbers, and its F at age where the median Fbar is 1."""
    patterns = patterns / np.median([fbar(f) for f in patterns])
    starts = [after(draw[:4], draw[4:]) for draw in DRAWS]
    return [(after(n, interim_f * f), f) for n, f in zip(starts, patterns, strict=True)]


def test_each_row_of_draws_passes_its_year_with_its_own_f_and_shares_one_multiplier(stock):
    result, each = drawn(stock(BY_DRAWS, {"f": {2025: 0.45}}), f=0.25), in_2026(0.45)
    starts = [ssb(after(draw[:4], draw[4:])) for draw in DRAWS]
    assert three(result, "ssb", "years") == middle_three(starts)
    assert three(result, "f") == middle_three(0.25 * fbar(f) for _, f in each)
    assert three(result, "catch") == middle_three(catch(n, 0.25 * f) for n, f in each)
    assert three(result, "ssb_next") == middle_three(ssb(after(n, 0.25 * f)) for n, f in each)
    assert three(result, "ssb", "curve", 0) == middle_three(ssb(n) for n, _ in each)


def test_errors_of_an_earlier_year_are_carried_through_the_years_between(stock):
    result = drawn(stock({"draws": {2023: "draws.csv"}}), f=0.25)
    middle = np.median([fbar(draw[4:]) for draw in DRAWS])
    in_2024 = [(after(d[:4], d[4:], NUMBERS[0]), d[4:] * 0.3 / middle) for d in DRAWS]
    assert three(result, "ssb", "years") == middle_three(ssb(after(n, f)) for n, f in in_2024)


def test_the_latest_errors_not_after_the_first_year_serve(stock):
    years = {"draws": {2023: "other.csv", 2024: "draws.csv", 2026: "other.csv"}}
    result = drawn(stock(years, other=as_csv(NAMES, 1.4 * DRAWS)), f=0.25)
    assert three(result, "ssb") == middle_three(ssb(n) for n, _ in in_2026())


def test_with_selectivity_years_a_draw_keeps_only_its_fbar_and_f_has_no_noise(stock):
    uncertainty, noise = BY_DRAWS | {"process": "noise.csv"}, square(["f2"], 0.09)
    result = drawn(stock(uncertainty, keys={"selectivity_years": 1}, noise=noise), f=0.25)
    each = in_2026(patterns=np.array([F * fbar(draw[4:]) for draw in DRAWS]))
    assert three(result, "catch") == middle_three(catch(n, 0.25 * f) for n, f in each)


def test_the_median_draw_meets_a_catch_or_an_ssb(stock):
    result, each = drawn(stock(BY_DRAWS), catch=70, ssb=250), in_2026()
    for_catch = root(lambda x: np.median([catch(n, x * f) for n, f in each]) - 70)
    for_ssb = root(lambda x: np.median([ssb(after(n, x * f)) for n, f in each]) - 250)
    assert result.value("f", "catch=70") == pytest.approx(for_catch)
    assert result.value("f", "ssb=250") == pytest.approx(for_ssb)
    assert three(result, "catch", row=0) == middle_three(catch(n, for_catch * f) for n, f in each)


def test_under_each_every_draw_takes_the_catch_and_carries_its_f_on(stock):
    made = stock(BY_DRAWS, {"catch": {2025: 95}, "catch_is": "each"})
    result, starts = drawn(made, f=0.25, catch=70), [after(d[:4], d[4:]) for d in DRAWS]
    interim = [taking(95, n, d[4:]) for n, d in zip(starts, DRAWS, strict=True)]
    each = [(after(n, f), f) for n, f in zip(starts, interim, strict=True)]
    levels = np.array([fbar(f) for f in interim])
    assert three(result, "f", "years") == middle_three(levels)
    assert three(result, "f", row=0) == middle_three(0.25 * levels / np.median(levels))
    assert three(result, "catch") == pytest.approx([70] * 3)
    assert three(result, "f") == middle_three(fbar(taking(70, n, f)) for n, f in each)


def test_draws_that_cannot_give_a_catch_are_counted(stock):
    most = sorted(catch(n, 50 * f / fbar(f)) for n, f in in_2026())
    result = drawn(stock(BY_DRAWS, {"catch_is": "each"}), catch=round((most[0] + most[1]) / 2, 2))
    assert warned(result, "1 of 5 draws cannot give")


def test_a_risk_is_the_share_of_draws_below_each_point(stock):
    result = drawn(stock(BY_DRAWS, keys={"management": ICES}), f=0.5)
    left = np.array([ssb(after(n, 0.5 * f)) for n, f in in_2026()])
    shares = {name: (left < POINTS[name]).mean() for name in ("blim", "btrigger")}
    assert 0 < shares["blim"] < shares["btrigger"]
    assert {name: result.value(f"p_below_{name}", "f=0.5") for name in shares} == shares


def test_the_option_for_a_risk_is_the_most_fishing_that_meets_it(stock):
    result = drawn(stock(BY_DRAWS, keys={"management": ICES}), risk=0.25)
    to_blim = [root(lambda x, n=n, f=f: ssb(after(n, x * f)) - 210) for n, f in in_2026()]
    assert result.value("f", "risk=0.25") == pytest.approx(sorted(to_blim)[1])
    assert result.value("p_below_blim", "risk=0.25") == 0.2


def test_under_each_the_option_for_a_risk_is_the_greatest_catch(stock):
    result = drawn(stock(BY_DRAWS, {"catch_is": "each"}, {"management": ICES}), risk=0.25)
    to_blim = [
        catch(n, f * root(lambda x, n=n, f=f: ssb(after(n, x * f)) - 210)) for n, f in in_2026()
    ]
    assert three(result, "catch") == pytest.approx([sorted(to_blim)[1]] * 3)


@pytest.mark.parametrize("catch_is", ["median", "each"])
def test_a_risk_that_no_fishing_exceeds_is_undefined(stock, catch_is):
    unfished = sorted(ssb(after(n, 0 * f)) for n, f in in_2026())
    points = POINTS | {"blim": float(unfished[1] + 0.01), "bpa": 900, "btrigger": 900}
    made = stock(BY_DRAWS, {"catch_is": catch_is}, {"management": ICES | {"points": points}})
    rows = {r.quantity: r for r in drawn(made, risk=0.25).rows if r.basis == "risk=0.25"}
    assert {row.status for row in rows.values()} == {"undefined"}
    assert "even with no fishing, SSB is below Blim with a chance of 40%" in rows["f"].note


def lognormal(median, spread, rel=0.015):
    return pytest.approx(median * np.exp(spread * np.array([-Z, 0, Z])), rel=rel)


def test_two_cvs_scale_the_survivors_and_f_but_not_the_assumed_recruits(stock):
    result = drawn(stock({"cv": {"ssb": 0.2, "f": 0.1}}), 20000, 0.9, f=0.25)
    young = RECRUITS * by_hand.MATURITY[0] * WEIGHT[0]
    assert np.subtract(three(result, "ssb", "years"), young) == lognormal(
        ssb(after(NUMBERS, F, 0)), 0.2
    )
    assert three(result, "recruits", "years") == [RECRUITS] * 3
    assert three(result, "f", "years") == lognormal(0.3, 0.1)
    assert three(result, "f") == lognormal(0.25, 0.1)


@pytest.mark.parametrize("correlation", [-1, 1])
def test_the_correlation_of_two_cvs_reaches_the_catch(stock, correlation):
    made = stock({"cv": {"ssb": 0.3, "f": 0.1, "correlation": correlation}}, {"recruits": 1e-3})
    start = after(NUMBERS, F, 0)
    ends = [catch(start * np.exp(0.3 * z), F * np.exp(0.1 * correlation * z)) for z in (-Z, 0, Z)]
    found = three(drawn(made, 20000, 0.9, f=0.25), "catch", "years")
    assert found == pytest.approx(ends, rel=0.015)


def test_a_covariance_is_of_logs_and_what_it_omits_is_exact(stock):
    """Only the plus group spawns, and it has the survivors of two ages whose errors are one."""
    errors = square(["n3", "n4"], [[0.09, 0.06], [0.06, 0.04]])
    made = stock(BY_COVARIANCE, at_age={"maturity": [0, 0, 0, 1]}, errors=errors)
    result = drawn(made, 20000, 0.9, f=0.25)
    ends = [after(NUMBERS * np.exp(z * np.array([0, 0, 0.3, 0.2])), F)[3] for z in (-Z, 0, Z)]
    assert three(result, "ssb", "years") == pytest.approx(WEIGHT[3] * np.array(ends), rel=0.015)
    assert three(result, "f") == pytest.approx([0.25] * 3)


def test_the_estimates_beside_a_covariance_outrank_the_stocks(stock):
    result = drawn(stock(BY_COVARIANCE, errors="name,estimate,n2\nn2,99,0\n"), f=0.25)
    start = after(np.array([130, 99, 52, 41]), F)
    assert three(result, "ssb", "years") == pytest.approx([ssb(start)] * 3)


def test_the_order_of_a_covariance_table_changes_no_draw(stock):
    one = drawn(stock(BY_COVARIANCE, errors=square(["n2", "f3"], [[0.09, -0.03], [-0.03, 0.04]])))
    other = drawn(stock(BY_COVARIANCE, errors="name,f3,n2\nn2,-0.03,0.09\nf3,0.04,\n"))
    assert one.tables == other.tables


@pytest.mark.parametrize(("f_noise", "step"), [(True, 0.1), (False, 0)])
def test_process_noise_adds_up_over_the_years(stock, f_noise, step):
    """Only age 3 spawns: in 2025 it has had one year's noise, and in 2026 two."""
    noise = np.diag([0.2**2, 0.15**2, 0, 0, 0, 0])
    noise[2:, 2:] = 0.1**2
    made = stock(
        BY_COVARIANCE | {"process": "noise.csv"},
        {"f_noise": f_noise, "f": {2025: 0}},
        at_age={"maturity": [0, 0, 1, 0]},
        errors=square(["n1"], 0),
        noise=square(["n2", "n3", *NAMES[4:]], noise),
    )
    result, start = drawn(made, 20000, 0.9, f=0.25), after(NUMBERS, F)
    assert three(result, "ssb", "years") == lognormal(start[2] * WEIGHT[2], 0.15)
    assert three(result, "ssb") == lognormal(after(start, 0 * F)[2] * WEIGHT[2], 0.25)
    assert three(result, "f") == lognormal(0.25, step * np.sqrt(2), 0.006)


@pytest.mark.parametrize("recruits", [None, "resample"])
def test_recruits_are_drawn_evenly_from_the_past(stock, recruits):
    made = stock(BY_DRAWS, {"recruits": recruits}, series=PAST)
    assert three(drawn(made), "recruits", "years") == [70, 95, 160]
    mean = stats.gmean([40, 300, 95, 160, 70])
    assert fishref.forecast(made).tables["years"][0]["recruits"] == pytest.approx(mean)


def test_recruits_from_narrows_the_years_that_are_drawn(stock):
    """The series is by year class, and each recruits a year later."""
    made = stock(BY_DRAWS, {"recruits": None, "recruits_from": [2016, 2018]}, series=PAST)
    assert three(drawn(made, 300, 0.9), "recruits", "years") == [40, 95, 300]


@pytest.mark.parametrize(
    "uncertainty", [{"cv": {"ssb": 0, "f": 0}}, BY_COVARIANCE | {"process": "errors.csv"}, BY_DRAWS]
)
@pytest.mark.parametrize("catch_is", ["median", "each"])
@pytest.mark.parametrize("early", [0.2, 0.7])
def test_with_no_spread_it_is_the_deterministic_forecast(stock, uncertainty, catch_is, early):
    made = stock(
        uncertainty,
        {"catch": {2025: 95}, "tac": 80, "last_advice": 75, "catch_is": catch_is},
        {"management": ICES},
        {"f_before_spawning": early, "m_before_spawning": 0.4, "landed_fraction": 0.8},
        errors=square(NAMES, np.zeros((8, 8))),
        draws=as_csv(NAMES, [[*NUMBERS, *F]]),
    )
    options = {"standard": True, "f": 0.2, "catch": 60, "ssb": 220}
    exact, result = fishref.forecast(made, **options), drawn(made, **options)
    assert len(exact.tables["options"]) > 15
    for table in ("options", "years"):
        for theirs, ours in zip(exact.tables[table], result.tables[table], strict=True):
            assert {name: ours[name] for name in theirs} == pytest.approx(theirs, abs=1e-6)
            assert ours["catch_upper"] == pytest.approx(ours["catch_lower"])


def noisy(folder, name="Test"):
    keys, files = parts(
        BY_COVARIANCE | {"process": "errors.csv"},
        {"recruits": "resample"},
        {"management": ICES, "name": name},
        errors=square(NAMES, 0.02 * np.eye(8) + 0.01),
    )
    return write_stock(folder, keys, PAST, **files)


def csv_of(*words):
    outcome = run("forecast", *words, "--stochastic", "--replicates", 200, "--format", "csv")
    assert outcome.exit_code == 0, outcome.stderr
    return outcome.stdout


def test_a_seed_gives_the_same_bytes_whatever_the_jobs_and_the_other_stocks(tmp_path):
    first, second = noisy(tmp_path / "a", "A"), noisy(tmp_path / "b", "B")
    both = csv_of(first, second, "--seed", 4)
    assert csv_of(first, second, "--seed", 4, "--jobs", 2) == both
    assert set(csv_of(second, "--seed", 4).splitlines()) < set(both.splitlines())
    assert csv_of(first, second, "--seed", 5) != both


@pytest.mark.parametrize("catch_is", ["median", "each"])
def test_an_option_is_the_same_whichever_others_are_asked_for(tmp_path, catch_is):
    words = noisy(tmp_path), "--set", f"forecast.catch_is={catch_is}"
    options = ("--f", 0.2), ("--catch", 60), ("--ssb", 220), ("--risk", 0.3)
    together = csv_of(*words, "--standard", *(word for each in options for word in each))
    for option in options:
        assert set(csv_of(*words, *option).splitlines()) < set(together.splitlines())


IMPOSSIBLE = square(["n1", "n2", "n3"], 0.04 * np.array([[1, 1, -1], [1, 1, 1], [-1, 1, 1]]))


@pytest.mark.parametrize(
    ("uncertainty", "table", "said"),
    [
        (BY_COVARIANCE, IMPOSSIBLE, "no errors have these correlations"),
        (BY_COVARIANCE, square(["n1"], -0.1), "n1 has variance -0.1"),
        (BY_COVARIANCE, square(["n1"], 900), "not a covariance of logs"),
        (BY_COVARIANCE, square(["n1", "f2"], [[0.1, 0.05], [0.01, 0.1]]), "given two ways"),
        (BY_COVARIANCE, square(["n1", "f2"], [[1, 0.5], [0.5, 1]]), "these are correlations"),
        (BY_COVARIANCE, "name,n1,n2\nn1,0.1,0\n", "not a square table"),
        (BY_COVARIANCE, square(["n1", "m2"], np.eye(2) / 9), "m2 names nothing"),
        (BY_COVARIANCE, square(["n1", "ssb"], np.eye(2) / 9), "both at age and of the whole"),
        ({"draws": {2024: "errors.csv"}}, "n0,n1,n5\n1,2,3\n", "n0 and n5 names nothing"),
        ({"draws": {2024: "errors.csv"}}, "n1,f2\n90,-1.5\n", "f2 is -1.5"),
        ({"draws": {2024: "errors.csv"}}, "n1,f2\n90,NA\n", "f2 is blank"),
        ({"draws": {2030: "draws.csv"}}, "", "after the first year"),
        ({"draws": {2010: "draws.csv"}}, "", "no F to carry them"),
        (BY_DRAWS | {"cv": {"ssb": 0.2}}, "", "draws and cv"),
        ({"process": "errors.csv"}, square(["n2"], 0.1), "no error of the estimates"),
        ({}, "", "uncertainty.cv"),
    ],
)
def test_bad_errors_are_refused_with_their_cause(tmp_path, uncertainty, table, said):
    keys, files = parts(uncertainty, errors=table)
    outcome = run("forecast", write_stock(tmp_path, keys, **files), "--stochastic")
    assert outcome.exit_code == 1
    assert said in " ".join(outcome.stderr.split())


def test_too_many_draws_are_refused(stock):
    with pytest.raises(fishref.OptionError, match="100,000"):
        drawn(stock(BY_DRAWS), 100_001)
    with pytest.raises(fishref.InputError, match="100,000"):
        stock(BY_DRAWS, draws="n1\n" + "1\n" * 100_001)


def test_a_risk_needs_a_framework(stock):
    with pytest.raises(fishref.MissingDataError, match="framework"):
        drawn(stock(BY_DRAWS), risk=0.05)


@pytest.mark.parametrize("draws", ["n2\n70000\n", "n2\n4.25\n", "f\n30\n"])
def test_draws_in_another_unit_or_in_logs_are_named(stock, draws):
    assert warned(drawn(stock(BY_DRAWS, draws=draws)), "3-fold from the stock's own estimate")
    assert not warned(drawn(stock(BY_DRAWS)), "3-fold")


def test_the_output_says_what_was_drawn_and_claims_no_more_than_its_draws(stock, tmp_path):
    result = drawn(stock(BY_DRAWS, keys={"management": ICES}), f=0)
    assert "numbers at age and F at age in 2024" in assumed(result, "drawn")
    assert "retrospective bias" in assumed(result, "not_drawn")
    shown = run("forecast", tmp_path, "--stochastic", "--replicates", 5, "--f", 0).stdout
    assert "none of 5 draws" in " ".join(shown.split())
    assert "<0.1%" not in shown


def test_intervals_hold_a_simulated_truth_and_risks_come_true():
    """A short run of the validation page's. Each share is within three standard errors."""
    scenario, trials = validation_forecast.SCENARIOS["At age, effort"], 100
    outcomes = validation_forecast.simulate(scenario, trials, draws=200)
    for found, stated in zip(outcomes, (0.9, 0.9, 0.9, 0.05, 0.25), strict=True):
        assert np.mean(found) == pytest.approx(
            stated, abs=3 * (stated * (1 - stated) / trials) ** 0.5
        )


def by_year(rows, first=1):
    return as_csv(["year", *range(first, first + 4)], ([year, *row] for year, row in rows.items()))


def exactly(year, numbers, f, first=1):
    """Each form of errors at age, with no spread."""
    names = [f"{kind}{age}" for kind in "nf" for age in range(first, first + 4)]
    files = {"errors": square(names, np.zeros((8, 8))), "draws": as_csv(names, [[*numbers, *f]])}
    covariance = {"covariance": {year: "errors.csv"}, "process": "errors.csv"}
    return [covariance, {"draws": {year: "draws.csv"}}], files


CURVE = {"recruitment": {"steepness": 0.7, "r0": 140}}
SPARED = F * [0, 1, 1, 1]  # the youngest females are not caught
VARIANTS = {
    "two sexes": {
        "keys": {"males": {"natural_mortality": 0.45, "fishing_mortality": "male_f.csv"}},
        "f": by_year({2023: F_BEFORE, 2024: SPARED}),
        "male_f": by_year({2023: 0.7 * F_BEFORE, 2024: F[::-1]}),
    },
    "late spawners on a curve": {
        "keys": CURVE,
        "at_age": {"f_before_spawning": 0.8, "m_before_spawning": 0.6},
        "forecast": {"recruits": "curve"},
    },
    "a lag of two years": {
        "keys": CURVE | {"series": {"lag": 2}},
        "forecast": {"recruits": "curve"},
        "series": "year,ssb,recruits\n2022,250,90\n2023,270,100\n2024,150,\n",
    },
    "first age 0": {
        "keys": CURVE | {"ages": {"first": 0, "last": 3, "plus_group": True, "fbar": [1, 2]}},
        "at_age": {"maturity": [0, 0.4, 0.8, 1]},
        "forecast": {"recruits": "curve"},
        "numbers": by_year({2023: NUMBERS_BEFORE, 2024: NUMBERS}, 0),
        "f": by_year({2023: F_BEFORE, 2024: F}, 0),
    },
    "the errors' own year": {"forecast": {"year": 2024, "advice_year": 2026, "f": {2024: 0.2}}},
    "two years after the errors": {
        "numbers": by_year({2024: NUMBERS, 2025: after(NUMBERS, F, 111)}),
        "f": by_year({2024: F, 2025: 1.3 * F}),
    },
    "weights by year": {
        "at_age": {"stock_weight": "w.csv"},
        "forecast": {"biology": "by-year"},
        "w": by_year({2024: WEIGHT, 2025: 1.1 * WEIGHT, 2026: 0.8 * WEIGHT, 2027: 1.3 * WEIGHT}),
    },
    "selectivity by year": {
        "at_age": {"selectivity": "s.csv"},
        "forecast": {"biology": "by-year"},
        "s": by_year({2024: F, 2025: F_BEFORE, 2026: F[::-1]}),
    },
}


@pytest.mark.parametrize("name", VARIANTS)
def test_with_no_spread_each_kind_of_stock_has_its_deterministic_forecast(stock, name):
    f = SPARED if name == "two sexes" else F
    forms, files = exactly(2024, NUMBERS, f, first=0 if name == "first age 0" else 1)
    for uncertainty in (*forms, {"cv": {"ssb": 0, "f": 0}}):
        made, options = stock(uncertainty, **VARIANTS[name], **files), {"f": 0.2, "catch": 40}
        exact, result = fishref.forecast(made, **options), drawn(made, **options)
        for table in ("options", "years"):
            for theirs, ours in zip(exact.tables[table], result.tables[table], strict=True):
                assert {key: ours[key] for key in theirs} == pytest.approx(theirs, abs=1e-6)


def test_the_workbook_of_late_spawners_has_the_interval_of_that_years_ssb(tmp_path):
    keys, files = parts(BY_DRAWS, keys={"management": ICES}, at_age={"f_before_spawning": 0.7})
    words = "--stochastic", "--replicates", 5, "--level", 0.5, "--f", 0.5, "--xlsx"
    run("forecast", write_stock(tmp_path, keys, **files), *words, "--out", tmp_path / "out")
    page = openpyxl.load_workbook(next((tmp_path / "out").glob("*.xlsx")))["Catch scenarios"]
    rows = {row[0]: row for row in page.iter_rows(values_only=True)}
    cells = dict(zip(rows["Basis"], rows["F = 0.5"], strict=True))
    left = np.sort([ssb(n * np.exp(-0.7 * 0.5 * f)) for n, f in in_2026()])
    ends = [cells[f"SSB 2026, {end} end of 50%"] for end in ("lower", "upper")]
    assert ends == pytest.approx(left[[1, 3]], abs=0.5)
    assert 0 < cells["Share of draws with SSB 2026 below Blim"] == (left < 210).mean()


def test_only_the_errors_that_bear_on_a_result_are_said_to_be_drawn(stock):
    made = stock(BY_COVARIANCE, errors=square(["f", "ssb_unfished"], np.eye(2) / 50))
    for result in (drawn(made), fishref.spr(made)):
        assert assumed(result, "drawn").startswith("F in 2024")
    assert "unfished SSB" in assumed(drawn(made), "unused")


def test_a_median_that_is_not_the_assessments_estimate_is_explained(stock):
    made = stock(BY_DRAWS, keys={"assessment": {"values": {"ssb": {2025: 150}}}})
    assert warned(drawn(made), "ours are medians of the draws")
    assert not warned(fishref.forecast(made), "medians")
