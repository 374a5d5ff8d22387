import math

import numpy as np
import pytest
from helpers import (
    COD,
    RECRUITS,
    SALMON,
    SHARED,
    SSB,
    STOCKS,
    assumed,
    make_stock,
    needs_shared,
    read_csv,
    series_csv,
    stock_a,
    warned,
)
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

import fishref


def life(slope, maturity=7, recruitment=3, m=0.2, **more):
    ages = {"age_at_maturity": maturity, "age_at_recruitment": recruitment}
    return {"life_history": ages | {"natural_mortality": m, "slope": {"ricker": slope}} | more}


def published_misses(stock_file, table):
    """Our published limit less the paper's, for each one that the paper prints."""
    stocks = fishref.load_stocks(STOCKS / "myers-1995" / stock_file)
    rows = read_csv(SHARED / "published" / table)
    return np.abs(
        [
            fishref.flim(stock).value("flim_published", basis) - float(row[f"flim_{basis}"])
            for stock, row in zip(stocks, rows, strict=True)
            for basis in ("ricker", "median")
            if row[f"flim_{basis}"]
        ]
    )


@needs_shared
def test_myers_table_1_is_reproduced():
    misses = published_misses("marine-fish.yaml", "myers-1995-table1.csv")
    assert len(misses) == 177
    assert misses.max() < 0.11  # the table rounds m, and its limits, to one decimal
    assert (misses <= 0.05).sum() >= 155


@needs_shared
def test_myers_table_2_is_reproduced():
    misses = published_misses("salmon.yaml", "myers-1995-table2.csv")
    assert len(misses) == 112
    assert misses.max() < 0.03


def test_the_sardine_has_no_published_limit():
    stocks = fishref.load_stocks(STOCKS / "myers-1995" / "marine-fish.yaml")
    result = fishref.flim(next(stock for stock in stocks if stock.name.startswith("Sardine")))
    assert result.row("flim_published", "ricker").status == "undefined"
    assert result.row("flim", "ricker").status == "ok"


@pytest.mark.parametrize(
    ("name", "ricker", "median", "corrected"),
    [
        ("north-east-arctic", 0.30, 0.26, 0.1798),
        ("northwest-atlantic", 0.35, 0.25, 0.2333),
        ("ices-v-and-xiv", 0.58, 0.33, 0.4058),
    ],
)
def test_the_halibut_table_is_reproduced(name, ricker, median, corrected):
    stock = fishref.load_stock(STOCKS / "greenland-halibut" / f"{name}.yaml")
    paper = fishref.flim(stock, method="published")
    assert paper.value("flim", "ricker") == pytest.approx(ricker, abs=0.005)
    assert paper.value("flim", "median") == pytest.approx(median, abs=0.005)
    assert paper.value("harvest_max", "ricker") == pytest.approx(1 - math.exp(-ricker), abs=0.005)
    assert fishref.flim(stock).value("flim", "ricker") == pytest.approx(corrected, abs=5e-5)


@needs_shared
def test_both_published_slopes_follow_from_myers_series():
    rows = read_csv(SHARED / "data" / "myers" / "expected.csv")
    assert len(rows) == 37
    for row in rows:
        keys = (
            "unfished_spr",
            "semelparous",
            "age_at_maturity",
            "age_at_recruitment",
            "natural_mortality",
        )
        overrides = {f"life_history.{key}": row[key] or None for key in keys}
        overrides["series.where.stock"] = row["stock"]
        stock = fishref.load_stock(
            SHARED / "data" / "myers" / "series.csv", lag=0, overrides=overrides
        )
        result = fishref.flim(stock, bootstrap=0)
        for basis in ("ricker", "median"):
            assert result.value("slope", basis) == pytest.approx(
                float(row[f"slope_{basis}"]), abs=0.055
            )


def knife_edge_cod(tmp_path, **life_history):
    keys = stock_a(maturity={"knife_edge": {"age": 7}}) | {
        "ages": {"first": 3, "last": 9, "plus_group": True}
    }
    return make_stock(tmp_path, keys | {"life_history": {"slope": {"ricker": 11.4}} | life_history})


def test_the_corrected_limit_is_exact_for_a_knife_edge_stock(tmp_path):
    result = fishref.flim(knife_edge_cod(tmp_path))
    assert result.value("flim_published") == pytest.approx(0.64034, abs=5e-6)
    assert result.value("flim_corrected") == pytest.approx(0.38505, abs=5e-6)
    assert result.value("f_crash") == pytest.approx(0.38505, abs=5e-6)
    assert result.value("flim_approx") == pytest.approx(math.log(11.4) / 4)
    assert result.row("flim", "ricker").note.startswith("exact")


def test_by_age_shows_that_spawning_once_removes_the_limit(tmp_path):
    rows = {
        row["age"]: row
        for row in fishref.flim(knife_edge_cod(tmp_path), by_age=True).tables["ages"]
    }
    assert rows[3]["f_crash"] == pytest.approx(0.38505, abs=5e-6)
    for age in (4, 5, 6):
        assert rows[age]["f_crash"] == pytest.approx(rows[age]["flim_corrected"], rel=1e-10)
        assert rows[age]["f_crash"] > rows[age - 1]["f_crash"]
    assert rows[7]["f_crash"] is None
    assert "f_crash unbounded" in rows[7]["note"]


@given(st.floats(1.2, 100), st.floats(1, 9), st.floats(0.05, 1), st.booleans())
def test_each_limit_solves_its_own_equation(tmp_path, slope, d, m, before):
    timing = "before-spawning" if before else "after-spawning"
    result = fishref.flim(make_stock(tmp_path, life(slope, d, 0, m, harvest_timing=timing)))
    f, g, a = (
        result.value("flim_published"),
        result.value("flim_corrected"),
        slope * (1 - math.exp(-m)),
    )
    assert math.exp((d + before) * f) == pytest.approx(slope + math.exp(f - m), rel=1e-10)
    assert math.exp(-g - m) + a * math.exp(-(d + before) * g) == pytest.approx(1, rel=1e-10)


def test_fishing_only_adults_follows_eqs_9_and_12(tmp_path):
    before = fishref.flim(make_stock(tmp_path, life(15, 3, 3, harvest_timing="before-spawning")))
    assert before.value("flim_published") == pytest.approx(math.log(15 + math.exp(-0.2)))
    after = fishref.flim(make_stock(tmp_path, life(15, 3, 5)))
    for quantity in ("flim", "flim_published", "flim_corrected", "harvest_max"):
        assert after.row(quantity, "ricker")[3:8:4] == (None, "unbounded")
    weak = fishref.flim(make_stock(tmp_path, life(2, 3, 3)))
    assert weak.value("flim_corrected") == pytest.approx(
        -0.2 - math.log(1 - 2 * (1 - math.exp(-0.2)))
    )


def test_of_two_published_roots_the_smaller_is_taken(tmp_path):
    smaller = optimize.brentq(lambda f: math.exp(0.9 * f) - 2 - math.exp(f - 0.8), 0, 3)
    assert fishref.flim(make_stock(tmp_path, life(2, 0.9, 0, 0.8))).value(
        "flim_published"
    ) == pytest.approx(smaller)


def test_collapse_of_stock_a(tmp_path):
    def result(alpha):
        return fishref.flim(
            make_stock(tmp_path, stock_a(), series_csv(recruits=RECRUITS / 4 * alpha))
        )

    assert result(0.5).value("f_crash", "ricker") == pytest.approx(0.493147, abs=1e-6)
    doomed = result(0.1)
    assert doomed.value("f_crash", "ricker") == doomed.value("flim_corrected", "ricker") == 0
    assert warned(doomed, "cannot replace itself")


def test_the_three_estimators(tmp_path):
    stock = make_stock(tmp_path, {"life_history": {"semelparous": True}}, series_csv())
    result = fishref.flim(stock, estimator=["origin", "median", "ricker"], lowest=4)
    low = np.argsort(SSB)[:4]
    assert result.value("slope", "ricker") == pytest.approx(4)
    assert result.value("flim", "ricker") == pytest.approx(math.log(4))
    assert result.value("slope", "median") == pytest.approx(np.median((RECRUITS / SSB)[low]))
    assert result.value("slope", "origin") == pytest.approx(
        np.linalg.lstsq(SSB[low, None], RECRUITS[low], rcond=None)[0][0]
    )


def test_a_tie_in_ssb_goes_to_the_earlier_year(tmp_path):
    series = series_csv([5, 1, 9, 1, 7], [9, 2, 9, 8, 9])
    stock = make_stock(tmp_path, {"life_history": {"semelparous": True}}, series)
    assert fishref.flim(stock, lowest=1).value("slope", "median") == 2


def test_intervals_match_a_plain_bootstrap():
    table = np.loadtxt(SALMON / "brood.csv", delimiter=",", skiprows=2)
    random, slopes = np.random.default_rng(0), []
    for _ in range(3000):
        _, s, r = table[random.integers(len(table), size=len(table))].T
        line = np.polyfit(s, np.log(r / s), 1)
        slopes.append(np.exp(line[1] + np.var(np.log(r / s) - np.polyval(line, s)) / 2))
    row = fishref.flim(fishref.load_stock(SALMON), bootstrap=5000, level=0.8).row("slope", "ricker")
    assert (row.lower, row.upper) == pytest.approx(np.quantile(slopes, [0.1, 0.9]), rel=0.02)


@pytest.mark.parametrize("timing", ["after-spawning", "before-spawning"])
def test_the_projection_collapses_at_the_corrected_limit(tmp_path, timing):
    stock = make_stock(tmp_path, life(6, 4, 1, 0.4, harvest_timing=timing))
    limit = fishref.flim(stock).value("flim_corrected")
    unfished, under, over = (fishref.flim(stock, project=share * limit) for share in (0, 0.5, 1.5))
    assert unfished.tables["projection"][-1]["depletion"] == pytest.approx(1)
    assert under.tables["projection"][-1]["depletion"] == pytest.approx(
        under.value("depletion"), rel=1e-4
    )
    assert over.tables["projection"][-1]["depletion"] < 1e-3
    assert over.value("depletion") == 0
    assert fishref.flim(stock, adult_f=limit).value("f_juvenile") == pytest.approx(limit)


@pytest.mark.parametrize(("share", "warns"), [(-0.1, False), (0.5, True), (1.1, False)])
def test_a_projection_that_survives_past_the_exact_limit_is_warned_of(share, warns):
    stock = fishref.load_stock(COD, overrides={"life_history.age_at_recruitment": 4})
    limits = fishref.flim(stock, estimator="ricker")
    exact, corrected = limits.value("f_crash"), limits.value("flim_corrected")
    assert exact < corrected
    result = fishref.flim(stock, estimator="ricker", project=exact + share * (corrected - exact))
    assert bool(warned(result, "above the exact limit")) == warns


def test_harder_fishing_of_adults_leaves_less_for_juveniles(tmp_path):
    stock = make_stock(tmp_path, life(3))
    expected = math.log(3 * (1 - math.exp(-0.2)) / (1 - math.exp(-0.3))) / 4
    assert fishref.flim(stock, adult_f=0.1).value("f_juvenile") == pytest.approx(expected)
    assert fishref.flim(stock, adult_f=2).row("f_juvenile").status == "undefined"


def test_units_do_not_change_the_limit(tmp_path):
    def limits(units, weight, ssb, recruits):
        keys = stock_a(stock_weight=weight, maturity=[0, 0.4, 1]) | {"units": units}
        result = fishref.flim(
            make_stock(tmp_path, keys, series_csv(SSB * ssb, RECRUITS * recruits))
        )
        return [row[3:6] for row in result.rows if row.quantity in ("flim", "slope")]

    usual = limits({"biomass": "t", "numbers": "thousands", "weight": "kg"}, 1, 1, 1)
    for other in (
        limits({"biomass": "kg", "numbers": "individuals", "weight": "g"}, 1000, 1000, 1000),
        limits(
            {"biomass": "Tonnes", "numbers": "Millions", "weight": "lb"}, 1 / 0.45359237, 1, 1e-3
        ),
        limits({"biomass": "kt", "numbers": "'000", "weight": "grams"}, 1000, 1e-3, 1),
    ):
        assert np.array(other) == pytest.approx(np.array(usual), rel=1e-9)


def test_mislabelled_units_draw_warnings():
    result = fishref.flim(fishref.load_stock(COD, overrides={"units.biomass": "kt"}))
    assert warned(result, "1000 times the SSB of the tables")
    assert warned(result, "cannot replace itself")
    assert warned(
        fishref.flim(fishref.load_stock(COD, overrides={"units.numbers": "millions"})),
        "implausible",
    )
    assert not fishref.flim(fishref.load_stock(COD)).errors


def test_a_stock_is_told_which_keys_it_lacks(tmp_path):
    with pytest.raises(fishref.MissingDataError, match=r"life_history\.slope\.ricker"):
        fishref.flim(make_stock(tmp_path))
    with pytest.raises(fishref.MissingDataError, match=r"life_history\.unfished_spr"):
        fishref.flim(make_stock(tmp_path, {}, series_csv()))
    with pytest.raises(fishref.MissingDataError, match=r"at_age\.natural_mortality"):
        fishref.flim(make_stock(tmp_path, life(5)), method="exact")
    assert "at_age.maturity" in fishref.flim(make_stock(tmp_path, life(5))).row("f_crash").note


def test_current_and_highest_f_come_from_the_tables():
    rows = np.loadtxt(COD / "series.csv", delimiter=",", skiprows=2)
    result = fishref.flim(fishref.load_stock(COD))
    assert result.value("f_current") == pytest.approx(rows[-1, 3], rel=1e-4)
    assert result.row("f_current").note == "in 2024"
    assert result.value("f_over_flim", "median") == pytest.approx(
        rows[:, 3].max() / result.value("flim", "median"), rel=1e-4
    )
    assert assumed(result, "average_years") == "2020-2024"
