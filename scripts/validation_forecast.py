"""The stochastic forecast against a simulated truth, and against SAM's own saved forecasts.

The operating model here is a plain loop over ages, and uses none of fishref's mathematics.
"""

import json
import math
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import yaml

import fishref

AGES = range(1, 7)
M = [0.4, 0.3, 0.25, 0.2, 0.2, 0.2]
MATURITY = [0.0, 0.3, 0.7, 0.95, 1.0, 1.0]
WEIGHT = [0.2, 0.6, 1.2, 1.9, 2.6, 3.5]
NUMBERS = [1100.0, 600.0, 430.0, 210.0, 130.0, 140.0]  # in 2024
FISHING = [0.04, 0.15, 0.3, 0.36, 0.39, 0.33]
FBAR = slice(2, 5)
RECRUITS, RECRUIT_SD, PAST_YEARS = 1000.0, 0.5, range(1984, 2024)
SURVIVAL_SD, F_STEP_SD = 0.1, 0.1
TARGET_F, INTERIM_CATCH, TARGET_CATCH, BLIM = 0.3, 600.0, 550.0, 1000.0
RISKS, LEVEL = (0.05, 0.25), 0.9
NAMES = [f"{kind}{age}" for kind in "nf" for age in AGES]

HEADER = ["Errors, and what is managed", "Catch", "SSB 2026", "SSB 2027", "Risk 5%", "Risk 25%"]
SAM_HEADER = ["Stock", "Medians", "Largest gap", "Ends", "Largest gap"]


class Scenario(NamedTuple):
    at_age: bool  # with process noise; otherwise one error for all numbers, and one for all F
    by_catch: bool  # the fishery takes a catch; otherwise it scales its effort
    fixed_truth: bool = True  # otherwise the estimate is fixed, and the truth drawn about it


SCENARIOS = {
    "At age, effort": Scenario(at_age=True, by_catch=False),
    "At age, catch": Scenario(at_age=True, by_catch=True),
    "At age, catch, truth drawn": Scenario(at_age=True, by_catch=True, fixed_truth=False),
    "Two CVs, effort": Scenario(at_age=False, by_catch=False),
}
CVS = {"ssb": 0.2, "f": 0.15, "correlation": -0.7}


def error_covariance(at_age: bool) -> np.ndarray:
    """Of ln N and ln F. An assessment that sees too many fish sees too little F."""
    between = CVS["correlation"] * CVS["ssb"] * CVS["f"]
    shared = np.kron([[CVS["ssb"] ** 2, between], [between, CVS["f"] ** 2]], np.ones((6, 6)))
    own = np.diag(np.square([0.3, 0.18, 0.12, 0.1, 0.12, 0.15, 0.2, 0.12, 0.08, 0.06, 0.08, 0.1]))
    return shared + own if at_age else shared


def process_covariance() -> np.ndarray:
    """Survivors vary by age, and F takes one step at all ages."""
    covariance = np.diag([0.0] + [SURVIVAL_SD**2] * 5 + [0.0] * 6)
    covariance[6:, 6:] = F_STEP_SD**2
    return covariance


def ssb_of(numbers: list[float]) -> float:
    return sum(n * mature * w for n, mature, w in zip(numbers, MATURITY, WEIGHT, strict=True))


def catch_of(numbers: list[float], fishing: list[float]) -> float:
    each = zip(numbers, fishing, M, WEIGHT, strict=True)
    return sum(n * f / (f + m) * (1 - math.exp(-f - m)) * w for n, f, m, w in each)


def scaled(fishing: list[float], factor: float) -> list[float]:
    return [f * factor for f in fishing]


def taking(catch: float, numbers: list[float], fishing: list[float]) -> list[float]:
    low, high = 0.0, 100.0
    for _ in range(40):
        middle = (low + high) / 2
        if catch_of(numbers, scaled(fishing, middle)) < catch:
            low = middle
        else:
            high = middle
    return scaled(fishing, high)


class Deviates(NamedTuple):
    """What one new year brings."""

    recruits: float
    survival: list[float]
    effort: float


def deviates(random: np.random.Generator, noisy: bool) -> Deviates:
    return Deviates(
        RECRUITS * random.lognormal(0, RECRUIT_SD),
        random.lognormal(0, SURVIVAL_SD * noisy, 5).tolist(),
        random.lognormal(0, F_STEP_SD * noisy),
    )


def next_year(numbers: list[float], fishing: list[float], new: Deviates) -> list[float]:
    alive = [n * math.exp(-f - m) for n, f, m in zip(numbers, fishing, M, strict=True)]
    older = [*alive[:4], alive[4] + alive[5]]
    return [new.recruits, *(n * noise for n, noise in zip(older, new.survival, strict=True))]


def write_table(path: Path, header: list[Any], rows: list[list[Any]]) -> None:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [header, *rows]))


def write_assessment(folder: Path, scenario: Scenario) -> None:
    """All that is the same in every trial."""
    for name, matrix in ("errors", error_covariance(True)), ("process", process_covariance()):
        rows = [[label, *row] for label, row in zip(NAMES, matrix.tolist(), strict=True)]
        write_table(folder / f"{name}.csv", ["name", *NAMES], rows)
    at_age = {"natural_mortality": M, "maturity": MATURITY, "stock_weight": WEIGHT}
    points = {"blim": BLIM, "bpa": 1400, "btrigger": 1400, "f_msy": TARGET_F}
    keys: dict[str, Any] = {
        "name": "Simulated",
        "ages": {"first": 1, "last": 6, "plus_group": True, "fbar": [3, 5]},
        "at_age": at_age | {"numbers": "numbers.csv", "fishing_mortality": "f.csv"},
        "series": {"file": "series.csv", "lag": 1},
        "management": {"framework": "ices", "points": points},
        "uncertainty": {"cv": CVS},
    }
    if scenario.at_age:
        keys["uncertainty"] = {"covariance": {2024: "errors.csv"}, "process": "process.csv"}
    if scenario.by_catch:
        keys["forecast"] = {"catch": {2025: INTERIM_CATCH}, "catch_is": "each"}
    (folder / "stock.yaml").write_text(yaml.safe_dump(keys))


def trial(folder: Path, scenario: Scenario, number: int, draws: int) -> list[bool | None]:
    """Whether each interval held the truth, and whether SSB fell below Blim at each risk.

    A catch that is stated has no interval. If no option meets a risk, there is no fishing.
    """
    random = np.random.default_rng([2024, number])
    errors = random.multivariate_normal(np.zeros(12), error_covariance(scenario.at_age))
    truth = [*NUMBERS, *FISHING]
    estimates = (np.array(truth) * np.exp(errors)).tolist()
    if not scenario.fixed_truth:
        truth, estimates = estimates, truth
    write_table(folder / "numbers.csv", ["year", *AGES], [[2024, *estimates[:6]]])
    write_table(folder / "f.csv", ["year", *AGES], [[2024, *estimates[6:]]])
    past = [[year, RECRUITS * random.lognormal(0, RECRUIT_SD)] for year in PAST_YEARS]
    write_table(folder / "series.csv", ["year", "recruits"], past)
    option: dict[str, Any] = {"catch": TARGET_CATCH} if scenario.by_catch else {"f": TARGET_F}
    stock = fishref.load_stock(folder / "stock.yaml")
    result = fishref.forecast(
        stock, stochastic=True, replicates=draws, level=LEVEL, seed=number, risk=RISKS, **option
    )
    *_, asked, low_risk, high_risk = result.tables["options"]

    new = {year: deviates(random, scenario.at_age) for year in (2025, 2026, 2027)}
    numbers, fishing = (
        next_year(truth[:6], truth[6:], new[2025]),
        scaled(truth[6:], new[2025].effort),
    )
    if scenario.by_catch:
        fishing = taking(INTERIM_CATCH, numbers, fishing)
    numbers, fishing = next_year(numbers, fishing, new[2026]), scaled(fishing, new[2026].effort)

    def outcome(record: Any) -> dict[str, float]:
        """Managers know only the estimate of F, and change effort in proportion to it."""
        advised = scaled(fishing, (record["f"] or 0) / float(np.mean(estimates[6:][FBAR])))
        if scenario.by_catch:
            advised = taking(record["catch"] or 0, numbers, fishing)
        left = ssb_of(next_year(numbers, advised, new[2027]))
        return {"catch": catch_of(numbers, advised), "ssb": ssb_of(numbers), "ssb_next": left}

    held = [asked[f"{n}_lower"] <= v <= asked[f"{n}_upper"] for n, v in outcome(asked).items()]
    fell = [outcome(record)["ssb_next"] < BLIM for record in (low_risk, high_risk)]
    return [None if scenario.by_catch else held[0], *held[1:], *fell]


def simulate(scenario: Scenario, trials: int, draws: int = 1000) -> list[list[bool]]:
    """For each column of HEADER, the outcomes of the trials that have one."""
    with tempfile.TemporaryDirectory() as folder:
        write_assessment(Path(folder), scenario)
        outcomes = [trial(Path(folder), scenario, number, draws) for number in range(trials)]
    return [[x for x in column if x is not None] for column in zip(*outcomes, strict=True)]


def against_truth(trials: int = 2000) -> Iterator[list[str]]:
    for title, scenario in SCENARIOS.items():
        yield [title, *(f"{np.mean(x):.1%}" if x else "" for x in simulate(scenario, trials))]


def _run(folder: Path, words: list[str]) -> bytes:
    command = [sys.executable, "-m", "fishref", *words]
    return subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout


def against_sam(cases: Path) -> Iterator[list[object]]:
    """The cases whose values are of a forecast that SAM saved. Their risks are not SAM's."""
    for case in yaml.safe_load((cases / "cases.yaml").read_text(encoding="utf-8")):
        if "saved forecast" not in case["why"]:
            continue
        with tempfile.TemporaryDirectory() as scratch:
            folder, stock = cases / case["folder"], str(Path(scratch, "stock"))
            if "import" in case:
                _run(folder, ["import", case["import"], "--out", stock])
            words = [word.replace("STOCK", stock) for word in shlex.split(case["run"])]
            tables = json.loads(_run(folder, [*words, "--format", "json"]))["tables"]
        records = {
            str(r.get("year", r.get("basis"))): r for r in tables["years"] + tables["options"]
        }
        gaps: dict[bool, list[float]] = {False: [], True: []}
        for key, theirs in case["expect"].items():
            *end, name, label = key.removeprefix("years.").split()
            column = "_".join([name, *end])
            if not column.startswith("p_"):
                gap = abs(records[label][column] / theirs["is"] - 1)
                gaps[column.endswith(("_lower", "_upper"))].append(gap)
        cells = [cell for each in gaps.values() for cell in (len(each), f"{max(each):.1%}")]
        yield [f"Celtic Sea {case['name'].partition(',')[0]}", *cells]
