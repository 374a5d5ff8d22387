"""Change any key of a stock file: some command's result changes, or the output names the key."""

import copy

import by_hand
import numpy as np
import pytest
from helpers import as_csv, write_stock

import fishref
from fishref.analyses.registry import STOCK_ANALYSES
from fishref.management import FRAMEWORKS, framework_named
from fishref.stock.keys.projection import FutureKeys
from fishref.stock.schema import StockFile
from fishref.stock.validation import known_keys

YEARS = range(2001, 2021)
RANDOM = np.random.default_rng(7)
SPAWNERS = RANDOM.uniform(60, 600, 20).round()
RECRUITS = (1.6 * SPAWNERS * np.exp(-SPAWNERS / 300 + RANDOM.normal(0, 0.3, 20))).round()


def by_year(values):
    return as_csv(["year", 1, 2, 3, 4], ([y, *(values * RANDOM.uniform(0.8, 1, 4))] for y in YEARS))


def series(factor=1):
    columns = YEARS, SPAWNERS, RECRUITS * factor, SPAWNERS / 4, RECRUITS[::-1]
    return as_csv(["year", "ssb", "recruits", "catch", "other"], zip(*columns, strict=True))


FILES = {
    "more": series(1.3),
    "f": by_year(0.4 * by_hand.SELECTIVITY),
    "weights": by_year(by_hand.STOCK_WEIGHT),
    "numbers": by_year(by_hand.NUMBERS),
    "draws": "steepness,r0\n0.7,90\n0.8,120\n0.75,100\n",
    "errors": "name,n2,f3\nn2,0.09,-0.02\nf3,-0.02,0.04\n",
    "noise": "name,n3,f2\nn3,0.01,0\nf2,0,0.03\n",
    "rows": "n2,f3\n60,0.3\n75,0.4\n",
}
AT_AGE = {"natural_mortality": 0.25, "maturity": by_hand.MATURITY.tolist()}
AT_AGE |= {"stock_weight": "weights.csv", "fishing_mortality": "f.csv", "numbers": "numbers.csv"}
AT_AGE |= {"landed_fraction": 0.8, "landings_weight": 2.1}
FISH = {
    "assessment": {"values": {"spr0": 99}},
    "units": {"biomass": "t", "numbers": "thousands", "weight": "kg"},
    "ages": {"first": 1, "last": 4, "plus_group": True},
    "at_age": AT_AGE,
    "series": {"file": "series.csv", "lag": 1},
    "recruitment": {"steepness": 0.7, "r0": 110, "sigma": 0.4},
}
SALMON = {"series": FISH["series"], "life_history": {"semelparous": True, "age_at_maturity": 3}}
NEEDED = {
    "npfmc": {"points": {"b100": 4000}},
    "ices": {"blim_rule": "loss"},
    "custom": {"f_reference": "f_spr40", "fractions": {"btrigger": 0.7}},
    "pfmc": {"taxon": "roundfish", "assessment_year": 2015},
}

OTHER_AT_AGE = dict.fromkeys(("natural_mortality", "m_before_spawning", "f_before_spawning"), 0.3)
OTHER_AT_AGE |= dict.fromkeys(("maturity", "landed_fraction", "fishing_mortality"), 0.6)
OTHER_AT_AGE |= dict.fromkeys(("stock_weight", "catch_weight", "landings_weight", "fecundity"), 1.7)
OTHER_AT_AGE |= {
    "discards_weight": 0.2,
    "selectivity": [0.5, 1, 0.9, 0.7],
    "numbers": [90, 80, 40, 30],
}
GENERAL = {
    "units": {"biomass": "kg", "numbers": "millions", "weight": "g"},
    "ages": {"first": 2, "last": 3, "plus_group": False, "fbar": [1, 2], "fbar_discards": [1, 1]},
    "at_age": OTHER_AT_AGE,
    "males": OTHER_AT_AGE,
    "assessment": {
        "program": "Other",
        "values": {"f_01": 0.2},
        "note": "Other",
        "yield": "landings",
    }
    | {"at_age": {"maturity": 0.5}, "males": {"maturity": 0.5}},
    "": {"id": "other", "female_fraction": 0.4, "average_years": 2, "selectivity_years": 2},
    "series": {
        "file": "more.csv",
        "lag": 2,
        "columns": {"recruits": "other"},
        "years": [2003, 2018],
    }
    | {"missing": [str(SPAWNERS[4])], "exclude": [2005], "where": {"year": "2004"}}
    | {"sheet": "Other", "decimal": "comma"},
    "life_history": {"age_at_maturity": 3.3, "age_at_recruitment": 2, "natural_mortality": 0.4}
    | {"harvest_timing": "before-spawning", "semelparous": True, "unfished_spr": 3}
    | {"slope": {"ricker": 5}, "max_f_observed": 1.1, "mean_recruitment": 77}
    | {"max_weight": 9, "weight_at_maturity": 0.7},
}
BY_FRAMEWORK = {
    "recruitment": {
        "model": "ricker",
        "steepness": 0.9,
        "r0": 150,
        "sigma": 0.7,
        "bias_correction": 1.2,
        "draws": "draws.csv",
    },
    "management": {"framework": None, "points": None, "recruit_years": [2004, 2016]}
    | {"blim_rule": "empirical", "ssb_sigma": 0.3, "simulate": {"f_cv": 0.5}, "prey_rule": True}
    | {"taxon": "flatfish", "category": 2, "p_star": 0.3, "assessment_year": 2011}
    | {
        "model": "ricker",
        "fractions": {"blim": 0.2},
        "generation": 5,
        "goal": [100, 200],
        "sigma_rate": 0.3,
        "ofl_cv": 0.6,
        "f_reference": "f_01",
        "fractions_of": "ssb_unfished",
        "current": 3,
    },
    "forecast": {"year": 2019, "advice_year": 2024, "recruits": 60, "catch": {2021: 20}}
    | {"f": {2021: 0.05}, "last_advice": 30, "recruits_from": 2012, "replace_recruits": 1}
    | {"f_years": 3, "discard_years": 2, "biology": "by-year", "tac": 25},
}
STOCHASTIC = {
    "forecast": {"f_noise": False, "catch_is": "each"},
    "uncertainty": {"covariance": {2020: "noise.csv"}, "process": "errors.csv"},
}
OTHER_FORMS = {"uncertainty": {"draws": {2020: "rows.csv"}, "cv": {"ssb": 0.3}, "weight": 2}}
RULE = {"f": 0.4, "trigger": 900}
PROJECTED = {"rules": {"own": RULE}, "f_cv": 0.1, "ssb_cv": 0.15}
PROJECTION = {
    "projection": {"f_cv": 0.3, "f_phi": 0.5, "ssb_cv": 0.4, "ssb_phi": 0.6, "f_cap": 0.7}
    | {"rules": {"own": {"f": 0.2}}, "recruits": {"model": "resample"}}
}
OTHER_RECRUITS = {"model": "ricker", "sigma": 0.2, "rho": 0.5, "bias_correct": True, "cv": 0.9}
OTHER_RECRUITS |= {"breakpoint": 200}
LABELS = {"format", "name", "species", "group", "source"}
"""These are checked or shown, and enter no result."""


def changes(table):
    return {(s, key) if s else (key,): v for s, keys in table.items() for key, v in keys.items()}


def test_no_key_is_left_out_of_this_test():
    tried = {*changes(GENERAL), *changes(BY_FRAMEWORK), *changes(STOCHASTIC), *changes(OTHER_FORMS)}
    tried |= {*changes(PROJECTION), ("assessment", "intervals")}  # the last is only drawn
    sections = {*GENERAL, *BY_FRAMEWORK, *STOCHASTIC, *PROJECTION, *LABELS}
    keys = {key for key in known_keys(StockFile) if len(key) == 2 or key[0] not in sections}
    assert {key for key in keys if len(key) < 3} - tried == set()


def outputs(folder, keys, commands, **more):
    """Each command's numbers, and all that it says. An error counts as a result."""
    for command in commands:
        analysis = STOCK_ANALYSES[command]
        options = analysis.quick | ({"blim": "loss"} if command == "simulate" else {})
        options |= {"rule": "own", "catch": 900} if command == "project" else {}
        try:
            stock = fishref.load_stock(write_stock(folder, keys, **FILES))
            result = analysis.function(stock, **options, **more)
        except fishref.MissingDataError:
            yield None, ""
        except fishref.InputError as error:
            yield error.cause, ""
        else:
            said = [w.message for w in result.warnings]
            said += [a.value for a in result.assumptions if a.name == "unused"]
            yield (result.rows, result.tables, result.warnings), " ".join(said)


def idle_keys(folder, base, tried, commands, **more):
    (folder / "series.csv").write_text(series())
    before, idle = list(outputs(folder, base, commands, **more)), []
    for key, value in tried.items():
        keys = copy.deepcopy(base)
        (keys.setdefault(key[0], {}) if key[1:] else keys)[key[-1]] = value
        pairs = zip(before, outputs(folder, keys, commands, **more), strict=True)
        if not any(new != old or ".".join(key) in said for (old, _), (new, said) in pairs):
            idle.append(".".join(key))
    return idle


def test_each_general_key_changes_a_result_or_is_named(tmp_path):
    commands = ["spr", "flim", "forecast", "replacement", "msy"]
    assert idle_keys(tmp_path, FISH, changes(GENERAL), commands) == []


def test_each_key_of_a_stochastic_forecast_changes_it(tmp_path):
    base = FISH | {"forecast": {"catch": {2021: 20}}}
    base["uncertainty"] = {"covariance": {2020: "errors.csv"}, "process": "noise.csv"}
    assert idle_keys(tmp_path, base, changes(STOCHASTIC), ["forecast"], stochastic=True) == []
    for_forecast = changes({"forecast": STOCHASTIC["forecast"]})
    assert idle_keys(tmp_path, base, for_forecast, ["forecast"]) == []
    # Any one form of errors lets it run. A weight is for an ensemble alone.
    idle = idle_keys(tmp_path, FISH, changes(OTHER_FORMS), ["forecast"], stochastic=True)
    assert idle == ["uncertainty.weight"]


def test_each_key_of_a_projection_changes_a_result_or_is_named(tmp_path):
    base = FISH | {"projection": PROJECTED}
    assert idle_keys(tmp_path, base, changes(PROJECTION), ["project"]) == []
    assert {*OTHER_RECRUITS} == {*FutureKeys.model_fields}
    for key, value in OTHER_RECRUITS.items():
        tried = {("projection", "recruits"): {key: value}}
        assert idle_keys(tmp_path, base, tried, ["project"]) == []


@pytest.mark.parametrize("name", FRAMEWORKS)
def test_each_key_changes_a_result_or_is_named_under_each_framework(tmp_path, name):
    framework, tried = framework_named(name), changes(BY_FRAMEWORK)
    base = SALMON if framework.salmon else FISH
    base = base | {"management": {"framework": name} | NEEDED.get(name, {})}
    tried["management", "points"] = {framework.kobe[0]: 333}
    commands = ["status", "forecast", "simulate", "msy"]
    if framework.salmon:  # which have no forecast
        tried = {key: value for key, value in tried.items() if key[0] != "forecast"}
    assert idle_keys(tmp_path, base, tried, commands) == []
