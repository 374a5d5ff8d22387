"""What an error or a skipped row says to add is added, to the letter, and must then be enough."""

import copy
import re

import pytest
from helpers import RECRUITS, SSB, as_csv, make_stock

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.errors import InputError, MissingDataError
from fishref.management import FRAMEWORKS

YEARS = range(1990, 2002)
F = [0.2 + 0.02 * i for i in range(12)]
COLUMNS = {"ssb": SSB, "recruits": RECRUITS * ([1.1, 0.8, 1.2] * 4), "fbar": F}
COLUMNS["catch"] = SSB * F


def by_year(first, shares):
    rows = [[year, *(x * share for share in shares)] for year, x in zip(YEARS, first, strict=True)]
    return as_csv(["year", 1, 2, 3], rows)


FILES = {
    "n": by_year(COLUMNS["recruits"], [1, 0.5, 0.4]),
    "f": by_year(F, [0.3, 0.9, 1.1]),
    "draws": as_csv(["steepness", "r0"], [[0.6 + i / 200, 900 + i] for i in range(40)]),
}
# The simulated value that the user would type for each key. `column.` is one of the series.
VALUES = {
    "ages": {"first": 1, "last": 3, "plus_group": True},
    "at_age.natural_mortality": 0.4,
    "at_age.maturity": [0, 0.6, 1],
    "at_age.stock_weight": [0.3, 0.7, 1.2],
    "at_age.selectivity": [0.2, 0.8, 1],
    "at_age.fishing_mortality": "f.csv",
    "at_age.numbers": "n.csv",
    "at_age.landed_fraction": 0.9,
    "at_age.landings_weight": [0.4, 0.8, 1.3],
    "series.file": "s.csv",
    "series.lag": 1,
    "column.ssb": True,
    "column.recruits": True,
    "column.fbar": True,
    "column.catch": True,
    "group": "flatfish",
    "units.weight": "kg",
    "life_history.max_weight": 1.5,
    "life_history.weight_at_maturity": 0.65,
    "life_history.unfished_spr": 1.6,
    "life_history.semelparous": True,
    "life_history.age_at_maturity": 2,
    "life_history.age_at_recruitment": 1,
    "life_history.natural_mortality": 0.35,
    "life_history.mean_recruitment": 950,
    "life_history.max_f_observed": 0.7,
    "life_history.slope.ricker": 4,
    "life_history.slope.median": 3,
    "life_history.slope.origin": 5,
    "recruitment.steepness": 0.75,
    "recruitment.r0": 1000,
    "recruitment.sigma": 0.45,
    "recruitment.model": "ricker",
    "recruitment.draws": "draws.csv",
    "management.framework": "npfmc",
    "management.model": "ricker",
    "management.taxon": "flatfish",
    "management.category": 1,
    "management.generation": 4,
    "management.goal": [500, 900],
    "management.blim_rule": "loss",
    "management.f_reference": "f_01",
    "management.points.blim": 300,
    "forecast.recruits": 800,
    "forecast.year": 2001,
    "forecast.f": {2001: 0.25},
    "forecast.catch": {2001: 90},
}
IN_WORDS = {
    r"an? (fbar|catch) column( (in|to) the series)?": r"column.\1",
    r"group, as one of [\w, -]*": "group.",
    r" \(as a mass\)| by year": "",
    r"a column of (ssb|recruits) in the series": r"column.\1",
    r"a series with a column of spawners": "series.file column.ssb",
    r"\bages\b": "ages.",
    r"--blim": "option.blim",
    r"--f\b": "option.f",
    r"\(or --framework\)|: ices, .*": "",
    r"\((ricker|rockfish)[^)]*\)|(?<=blim_rule):.*": "",
}
OPTIONS = {"option.blim": 300, "option.f": 0.3}

SERIES = {"series.file", "series.lag", "column.ssb", "column.recruits"}
BIOLOGY = {"ages", *(f"at_age.{k}" for k in ("natural_mortality", "maturity", "stock_weight"))}
FISHED = BIOLOGY | {"at_age.selectivity"}
WHOLE = BIOLOGY | {"at_age.fishing_mortality", "at_age.numbers"}
STOCKS = {
    "a name": set(),
    "a series": SERIES,
    "no recruits": FISHED | SERIES - {"column.recruits"},
    "no fishery": BIOLOGY | SERIES,
    "no years": FISHED,
    "no F": FISHED | SERIES,
    "no r0": FISHED | {"recruitment.steepness"},
    "a curve": {"recruitment.steepness", "recruitment.r0"},
    "salmon": {"life_history.semelparous"},
    "salmon with a series": SERIES | {"life_history.semelparous"},
    **{f"no {key}": WHOLE - {key} for key in sorted(WHOLE - {"ages"})},
}
RUNS = [(command, None) for command in STOCK_ANALYSES]
RUNS += [(command, name) for command in ("status", "forecast") for name in FRAMEWORKS]
WHOLE_RUN = ("", "")
CHOICE = re.compile(r"((?:series.file and |recruitment.steepness and )?[\w.]+) \(or ([^)]*)\)")
# After these, a command may ask again: what it needs next depends on the choice, or on a point
# that it had not yet reached. The further advice is followed too, to a result.
IN_STEPS = {
    "status": r"management\.(framework|blim_rule|f_reference)|add ages",
    "forecast": r"management\.(framework|blim_rule|f_reference)|add ages",
    "replacement": "group, as one of",
}


def ways_to_follow(advice):
    """The sets of keys that the advice offers: every first choice, every second, and so on."""
    for words, key in IN_WORDS.items():
        advice = re.sub(words, key, advice)
    ways = []
    for choice in range(3):

        def chosen(match, choice=choice):
            choices = [match[1], *match[2].split(", or ")]
            return choices[min(choice, len(choices) - 1)]

        text = CHOICE.sub(chosen, advice)
        always, _, text = text.rpartition("; and either ")
        choices = text.split(", or ")
        if choices[-1].startswith("for salmon"):  # which stands for the keys at age only
            choices[-1] += " " + text.partition("ages.")[0]
        keys = re.findall(r"[a-z_]+\.[\w.]*", f"{always} {choices[min(choice, len(choices) - 1)]}")
        ways.append(frozenset(key.rstrip(".") for key in keys))
    return list(dict.fromkeys(ways))


@pytest.fixture(scope="module")
def stock_with(tmp_path_factory):
    made = {}

    def make(keys):
        if keys not in made:
            document = {}
            for key in sorted(k for k in keys if not k.startswith("column.")):
                *sections, last = key.split(".")
                section = document
                for name in sections:
                    section = section.setdefault(name, {})
                section[last] = copy.deepcopy(VALUES[key])
            names = [name for name in COLUMNS if f"column.{name}" in keys]
            rows = zip(YEARS, *(COLUMNS[name] for name in names), strict=True)
            table = as_csv(["year", *names], rows)
            made[keys] = make_stock(tmp_path_factory.mktemp("s"), document, s=table, **FILES)
        return made[keys]

    return make


def advice_of(stock_with, keys, command, framework):
    """What is still asked for, by the row that lacks it."""
    analysis = STOCK_ANALYSES[command]
    options = {key.split(".")[1]: OPTIONS[key] for key in keys & set(OPTIONS)}
    options |= {"framework": framework} if framework else {}
    try:
        stock = stock_with(frozenset(keys - set(OPTIONS)))
        result = analysis.function(stock, **analysis.quick | options)
    except MissingDataError as error:
        return {WHOLE_RUN: error.note}
    except InputError as error:
        return {WHOLE_RUN: f"FAILS {error.cause}: {error.fix}"}
    return {(row.quantity, row.basis): row.note for row in result.rows if row.status == "skipped"}


def faults_of(stock_with, keys, run, rows=None, steps=3):
    """Each way of following a piece of advice that leaves its rows without a result."""
    asked = advice_of(stock_with, keys, *run)
    for advice in dict.fromkeys(note for row, note in asked.items() if not rows or row in rows):
        if advice.startswith("add nothing: "):
            continue
        named = re.findall(r"[a-z_]+\.[\w.]+", advice)
        if len(named) != len(set(named)):
            yield f"{advice} => repeats a key"
        own = [WHOLE_RUN, *(row for row in asked if asked[row] == advice)]
        for way in ways_to_follow(advice):
            if "series.file" not in keys and any(k.startswith(("series", "column")) for k in way):
                way |= SERIES
            if not way - keys or way - set(VALUES) - set(OPTIONS):
                yield f"{advice} => nothing to add"
            elif steps and run[0] in IN_STEPS and re.search(IN_STEPS[run[0]], advice):
                yield from faults_of(stock_with, keys | way, run, own, steps - 1)
            else:
                after = advice_of(stock_with, keys | way, *run)
                yield from (f"{advice} => {sorted(way)} => {after[r]}" for r in own if r in after)


@pytest.mark.parametrize("run", RUNS, ids=lambda run: "-".join(filter(None, run)))
def test_adding_what_is_asked_for_is_enough(stock_with, run):
    faults = {
        f"{name}: {fault}"
        for name, keys in STOCKS.items()
        for fault in faults_of(stock_with, keys, run)
    }
    assert not faults, "\n".join(sorted(faults))


AT_AGE = FISHED | SERIES
ERRORS = [
    (AT_AGE - {"series.lag"}, "fit-sr", "series.lag"),
    (AT_AGE - {"ages"}, "spr", "ages"),
    (FISHED | {"recruitment.draws"}, "msy", "recruitment.model"),
    (FISHED | {"recruitment.r0"}, "msy", "recruitment.steepness"),
]


@pytest.mark.parametrize(("keys", "command", "key"), ERRORS)
def test_adding_the_key_that_an_error_names_is_enough(stock_with, keys, command, key):
    assert key in advice_of(stock_with, keys, command, None)[WHOLE_RUN].partition(": ")[2]
    assert WHOLE_RUN not in advice_of(stock_with, keys | {key}, command, None)
