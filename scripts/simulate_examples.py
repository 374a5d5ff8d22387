"""Write the simulated example stocks: `python scripts/simulate_examples.py [FOLDER]`.

Nothing here comes from fishref, so the tests can check it against the truth that is set below.
"""

import sys
from pathlib import Path

import numpy as np
from r_writer import sam_fit, workspace

SEED = 2026
NOTE = "# Simulated data, not a real stock"

COD = """\
# SIMULATED by scripts/simulate_examples.py. This is not a real stock.
# The truth: a Ricker curve with alpha 1.2 and beta 4e-6, and lognormal errors with sigma 0.45.
format: 1
name: Simulated cod
group: atlantic-cod
source: simulated, not a real stock
units: {biomass: t, numbers: thousands, weight: kg}

ages: {first: 2, last: 12, plus_group: true, fbar: [4, 8]}
at_age:
  natural_mortality: 0.2
  maturity: maturity.csv
  stock_weight: stock_weight.csv
  fishing_mortality: fishing_mortality.csv
  numbers: numbers.csv
  landed_fraction: [0.3, 0.7, 0.95, 1, 1, 1, 1, 1, 1, 1, 1]
  landings_weight: stock_weight.csv

series: {file: series.csv, lag: 2}
"""

SALMON = """\
# SIMULATED by scripts/simulate_examples.py. This is not a real stock.
# The truth: a Ricker curve with alpha 5 and beta 0.002, and lognormal errors with sigma 0.5.
format: 1
name: Simulated salmon
source: simulated, not a real stock
units: {biomass: thousands, numbers: thousands}   # spawners are counted, not weighed

series: {file: brood.csv, lag: 0}                 # returns are listed by brood year
life_history: {semelparous: true, age_at_maturity: 4}
"""


def rounded(value: float) -> str:
    return f"{float(f'{value:.5g}'):.10g}"


def write(path: Path, header: list[object], rows: np.ndarray) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = [",".join(map(rounded, row)) for row in rows]
    path.write_text("\n".join([NOTE, ",".join(map(str, header)), *lines, ""]), newline="\n")


def cod(folder: Path, random: np.random.Generator) -> None:
    """Fishing rises to a peak and is then cut, while fish grow lighter and mature earlier."""
    years, ages = np.arange(1975, 2025), np.arange(2, 13)
    trend = np.linspace(0, 1, len(years))[:, None]
    wobble = np.exp(0.03 * random.standard_normal((len(years), 1)))
    weight = 14 * (1 - np.exp(-0.17 * ages)) ** 3 * (1 - 0.2 * trend) * wobble
    maturity = 1 / (1 + np.exp(-1.5 * (ages - 5.6 + trend)))
    selectivity = 1 / (1 + np.exp(-1.6 * (ages - 3.4)))
    fbar = np.interp(years, [1975, 1990, 2002, 2012, 2024], [0.2, 0.7, 0.95, 0.5, 0.3])
    fbar *= np.exp(0.08 * random.standard_normal(len(years)))
    fishing = fbar[:, None] * selectivity / selectivity[2:7].mean()
    numbers, ssb = np.zeros_like(fishing), np.zeros(len(years))
    numbers[0] = 100_000 * np.exp(-np.cumsum([0, *(0.2 + fishing[0, :-1])]))
    for t in range(len(years)):
        if t:
            survivors = numbers[t - 1] * np.exp(-0.2 - fishing[t - 1])
            parents = ssb[max(t - 2, 0)]
            recruits = 1.2 * parents * np.exp(-4e-6 * parents + 0.45 * random.standard_normal())
            numbers[t] = [recruits, *survivors[:-2], survivors[-2:].sum()]
        ssb[t] = numbers[t] @ (weight[t] * maturity[t])
    total = fishing + 0.2
    catch = (numbers * fishing / total * (1 - np.exp(-total)) * weight).sum(axis=1)
    tables = {
        "maturity": maturity.round(3),
        "stock_weight": weight,
        "fishing_mortality": fishing,
        "numbers": numbers,
    }
    for name, table in tables.items():
        write(folder / f"{name}.csv", ["year", *ages[:-1], "12+"], np.column_stack([years, table]))
    series = np.column_stack([years, ssb, numbers[:, 0], fbar, catch])
    write(folder / "series.csv", ["year", "ssb", "recruits", "fbar", "catch"], series)
    (folder / "stock.yaml").write_text(COD, newline="\n")
    lowestoft(folder.with_name("simulated-vpa"), years, ages, tables)
    reported = {"logssb": ssb, "logR": numbers[:, 0], "logfbar": fbar, "logCatch": catch}
    sam(folder.with_name("simulated-sam.RData"), years, ages, tables, reported)


def sam(path: Path, years: np.ndarray, ages: np.ndarray, tables: dict, series: dict) -> None:
    """The simulated cod again, laid out as a fit of the model SAM. No model was fitted."""
    ones, weight = np.ones_like(tables["numbers"]), tables["stock_weight"].round(5)
    own = dict.fromkeys(["stockMeanWeight", "catchMeanWeight", "landMeanWeight"], weight)
    own |= {"N": tables["numbers"], "F": tables["fishing_mortality"], "natMor": 0.2 * ones}
    own |= {"propMat": tables["maturity"], "propM": 0 * ones, "propF": 0 * ones}
    own["landFrac"] = ones * [0.3, 0.7, 0.95, *[1] * 8]
    fit = sam_fit(years, ages, [4, 8], own, series)
    add_made_up_errors(fit.value, len(ages))
    fit.value = {"note": NOTE} | fit.value
    path.write_bytes(workspace({"fit": fit}))


def add_made_up_errors(fit: dict, age_count: int) -> None:
    """Of a size usual in SAM fits. Young fish are the least known, and a high N has a low F."""
    index = np.arange(age_count)
    distance = np.abs(index[:, None] - index)
    spreads = np.concatenate([0.13 + 0.2 * 0.5**index, 0.15 + 0.1 * 0.5**index])
    correlations = np.kron([[1, -0.5], [-0.5, 1]], 0.7**distance)
    covariance = correlations * np.outer(spreads, spreads)
    states = np.vstack([fit["pl"]["logN"], fit["pl"]["logF"]])
    fit["sdrep"] |= {"estY": states[:, -1], "covY": covariance.round(7)}
    fit["sdrep"] |= {"estYm1": states[:, -2], "covYm1": (0.7 * covariance).round(7)}
    fit["conf"]["keyVarLogN"] = np.minimum(index, 1)
    fit["pl"]["logSdLogN"] = np.log([0.45, 0.05]).round(7)
    fit["rep"] = {"fvar": (0.1**2 * 0.9**distance).round(7)}


def lowestoft(folder: Path, years: np.ndarray, ages: np.ndarray, tables: dict) -> None:
    """The simulated cod again, as the files of the Lowestoft VPA suite."""
    files = {
        "west": ("stock weights (kg)", 4, 1, tables["stock_weight"]),
        "natmor": ("natural mortality", 5, 3, [[0.2]]),
        "matprop": ("proportion mature", 6, 1, tables["maturity"]),
        "fprop": ("proportion of F before spawning", 7, 3, [[0]]),
        "mprop": ("proportion of M before spawning", 8, 3, [[0]]),
        "f": ("fishing mortality", 11, 1, tables["fishing_mortality"]),
        "n": ("stock numbers (thousands)", 12, 1, tables["numbers"]),
    }
    texts = {"index": ["Simulated cod VPA", "1", *(f"{name}.txt" for name in files)]}
    for name, (title, code, layout, rows) in files.items():
        head = [f"Simulated cod: {title}", f"1 {code}", f"{years[0]} {years[-1]}"]
        body = [" ".join(map(rounded, row)) for row in rows]
        texts[name] = [*head, f"{ages[0]} {ages[-1]}", str(layout), *body]
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in texts.items():
        (folder / f"{name}.txt").write_text("\n".join([*lines, ""]), newline="\n")


def salmon(folder: Path, random: np.random.Generator) -> None:
    """Every fish returns at four years old, and a varying share is caught."""
    years = np.arange(1980, 2020)
    spawners, returns = list(random.uniform(200, 800, 4)), []
    for t in range(len(years)):
        returns.append(
            5 * spawners[t] * np.exp(-0.002 * spawners[t] + 0.5 * random.standard_normal())
        )
        spawners.append(returns[t] * random.uniform(0.15, 0.7))
    rows = np.column_stack([years, spawners[: len(years)], returns])
    write(folder / "brood.csv", ["brood_year", "spawners", "returns"], rows)
    (folder / "stock.yaml").write_text(SALMON, newline="\n")


def survey(folder: Path, random: np.random.Generator) -> None:
    """A few fish are aged from each 5 cm class, and long fish mature first: a biased sample.

    In autumn of year y, maturity at age is logistic with slope 1.2 and a50 5 - 0.2 (y - 2019),
    give or take chance. Fish seen in spring are half a year behind.
    """
    samples, lengths = ["year,season,age,length,mature"], ["year,season,length,count"]
    for year in range(2019, 2025):
        for season, delay in (("autumn", 0.0), ("spring", 0.5)):
            age = np.minimum(random.geometric(0.3, 6000), 12)
            rank = random.uniform(size=len(age))  # of a fish's length among those of its age
            length = (
                110 * (1 - np.exp(-0.17 * (age + 0.5))) * (1 + 0.06 * np.log(rank / (1 - rank)))
            )
            length = np.maximum(length, 5).astype(int)
            share = 1 / (1 + np.exp(-1.2 * (age - 5 + 0.2 * (year - 2019) - delay)))
            mature = rank > 1 - share
            for start in sorted(set(length // 5 * 5)):
                members = np.flatnonzero(length // 5 * 5 == start)
                lengths.append(f"{year},{season},{start},{len(members)}")
                aged = members[: 8 if season == "autumn" else 4]
                samples += [f"{year},{season},{age[i]},{length[i]},{mature[i]:d}" for i in aged]
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in (("fish", samples), ("lengths", lengths)):
        (folder / f"simulated-{name}.csv").write_text("\n".join([NOTE, *lines, ""]), newline="\n")


if __name__ == "__main__":
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "stocks"
    cod(root / "simulated-cod", np.random.default_rng([SEED, 1]))
    salmon(root / "simulated-salmon", np.random.default_rng([SEED, 2]))
    survey(root / "simulated-survey", np.random.default_rng([SEED, 3]))
