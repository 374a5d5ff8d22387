"""Files to start from: a commented stock file, and the examples."""

import os
from pathlib import Path
from typing import Any

from fishref.errors import InputError
from fishref.importers.stock_text import stock_text
from fishref.saving import protected, save
from fishref.stock.schema import FORMAT, SeriesKeys
from fishref.stock.units import usual_name
from fishref.stock.yaml_file import Document
from fishref.stock.yearly.table import read_series
from fishref.tables import headers
from fishref.tables.remarks import Remarks

_HINTS: dict[str, Any] = {
    "id": "cod-north",
    "species": "Gadus morhua",
    "group": "atlantic-cod",
    "source": "the 2024 assessment",
    "units.biomass": "t",
    "units.numbers": "thousands",
    "units.weight": "kg",
    "ages.first": 1,
    "ages.last": 6,
    "ages.plus_group": True,
    "ages.fbar": [2, 4],
    "at_age.natural_mortality": 0.2,
    "at_age.maturity": [0, 0.2, 0.6, 0.9, 1, 1],
    "at_age.stock_weight": "wstock.csv",
    "at_age.catch_weight": "wcatch.csv",
    "at_age.fishing_mortality": "fatage.csv",
    "at_age.selectivity": {"logistic": {"a50": 3, "slope": 1}},
    "at_age.numbers": "natage.csv",
    "at_age.m_before_spawning": 0,
    "at_age.f_before_spawning": 0,
    "males.natural_mortality": 0.25,
    "males.catch_weight": "wcatch_males.csv",
    "average_years": 5,
    "selectivity_years": 3,
    "recruitment.model": "beverton-holt",
    "recruitment.steepness": 0.7,
    "recruitment.r0": 50000,
    "recruitment.sigma": 0.6,
    "series.file": "summary.csv",
    "series.lag": 1,
    "series.columns": {"recruits": "Rec"},
    "series.missing": [-999],
    "series.years": [1970, 2020],
    "series.exclude": [1983],
    "life_history.age_at_maturity": 3,
    "life_history.age_at_recruitment": 1,
    "life_history.natural_mortality": 0.2,
    "life_history.semelparous": True,
    "life_history.unfished_spr": 10.5,
    "uncertainty.cv": {"ssb": 0.2, "f": 0.15},
    "management.framework": "ices",
    "management.points": {"blim": 33000},
    "management.recruit_years": [2002, 2019],
    "management.blim_rule": "breakpoint",
    "forecast.year": 2023,
    "forecast.recruits": "geometric-mean",
    "forecast.catch": {2023: 4289},
    "forecast.last_advice": 9152,
    "projection.rules": {"mine": {"f": 0.3, "trigger": 46000}},
}
_PREFACE = [
    "A stock file for fishref. Remove the # from each key that you have, and correct its value.",
    "Only `name` is always needed, and `fishref validate` names the keys that each command lacks.",
    "Paths are relative to this file. An entry of `at_age` is a number, a list by age, a file or a "
    "curve. `life_history` serves a stock that has no tables.",
]


def start_stock(target: Path, table: Path | None, lag: int | None, force: bool) -> Remarks:
    """Write a stock file from what a table of SSB and recruits tells, and say what is left."""
    remarks = Remarks()
    keys: dict[str, Any] = {"name": table.stem if table else "My stock", "series.lag": lag}
    hints = dict(_HINTS)
    if table:
        series = read_series(table, SeriesKeys.model_construct(), remarks, "series")
        columns = series.columns(remarks)
        keys["series.file"] = Path(os.path.relpath(table, target.parent)).as_posix()
        keys["series.columns"] = {
            role: own[0] if len(own) == 1 else own for role, own in series.heading.headers.items()
        }
        years = [year for column in columns.values() for year in column.values]
        hints["series.years"] = [min(years), max(years)]
        for role, key in (("ssb", "units.biomass"), ("recruits", "units.numbers")):
            if role in columns:
                keys[key] = usual_name(headers.stated_unit(columns[role].header))
            else:
                remarks.warn(
                    f"No column of {table.name} is recognised as {role}. If it has one, add "
                    f"`{role}: HEADER` to `series.columns`."
                )
        if lag is None and (series.heading.by_class or not series.heading.dated):
            keys["series.lag"] = 0
            remarks.note("the lag is 0, since each row holds spawners and their own recruits")
        elif lag is None:
            remarks.warn(
                "Set `series.lag` in it: a table cannot tell the lag, and no analysis guesses it."
            )
    data = Document(target, {"format": FORMAT}).overridden(keys).data
    inputs = protected([table] if table else [])
    save({target: stock_text(data, hints, _PREFACE)}, inputs, overwrite=force)
    return remarks


def copy_examples(folder: Path, force: bool) -> int:
    """Copy the example stocks and configurations, and return how many files that is."""
    package = Path(__file__).parents[1]
    root = package / "_examples" if (package / "_examples").is_dir() else package.parent
    sources = [
        f for name in ("stocks", "configs") for f in sorted((root / name).rglob("*")) if f.is_file()
    ]
    if not sources:
        raise InputError(package, "this installation has no examples", "Install fishref again")
    copies = {folder / file.relative_to(root): file.read_bytes() for file in sources}
    save(copies, protected(sources), overwrite=force)
    return len(sources)
