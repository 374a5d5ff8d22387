"""What every importer decides: the ages, the years, the lag and the scale of the tables."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from fishref.engine import life_history
from fishref.engine.arrays import IntArray, log_gap, median
from fishref.errors import InputError
from fishref.importers.common.draft import Draft, has_values, key_of, yearly
from fishref.importers.common.forecast_inputs import add_discards_weight, add_later_years
from fishref.importers.common.intervals import settle_intervals
from fishref.importers.common.uncertainty import settle_errors
from fishref.phrases import spans
from fishref.stock.at_age import shared_ages
from fishref.stock.closure import closed_years
from fishref.stock.schema import UNKNOWN
from fishref.stock.units import fish, kilograms
from fishref.stock.zero_weights import dead_ages

_NEEDED = (
    "natural_mortality",
    "maturity",
    "stock_weight",
    "fecundity",
    "fishing_mortality",
    "numbers",
    "catch_weight",
)
_HERRING = re.compile(
    r"herring|harengus|winter.?ring|(?<![a-z])(her|wr|nsas)(?![a-z])", re.IGNORECASE
)
_AVERAGED = 5
_USUAL_UNITS = {"units.biomass": "t", "units.numbers": "thousands", "units.weight": "kg"}
_HEAVIEST_RECRUIT = 100  # kg of SSB from one recruit, which only the largest fish come near


def decide_keys(draft: Draft, given: Mapping[str, Any]) -> None:
    """Complete a draft. Keys that the user has `given` outrank the source and these rules."""
    draft.keys |= given
    draft.tables = {k: table for k, table in draft.tables.items() if key_of(k) not in given}
    whole = dict(draft.tables)
    discards_weight = draft.tables.pop("discards_weight", None)
    draft.series = {role: values for role, values in draft.series.items() if has_values(values)}
    if not draft.tables and not {"ssb", "recruits"} <= set(draft.series):
        cause = "it has no table at age that can be used, and no series of SSB and recruits"
        explained = " ".join([f"{cause}.", *draft.remarks.warnings]).rstrip(".")
        raise InputError(draft.name, explained, "Check that the source is whole")
    last_year = _settle_years(draft)
    if draft.tables:
        ages = _settle_ages(draft)
        years = _years_of(draft, "numbers", "fishing_mortality")
        _settle_plus_group(draft, years, ages)
        _settle_fbar(draft, ages)
        _settle_recruits(draft, ages)
        _settle_scale(draft, ages)
        _list_missing_tables(draft)
        if discards_weight:
            add_discards_weight(draft, discards_weight, ages, last_year)
        add_later_years(draft, whole, ages)
    else:
        ages = np.zeros(0, dtype=int)
        _check_recruits_per_spawner(draft)
    settle_errors(draft, given, ages, last_year)
    settle_intervals(draft, given, last_year)
    if "recruits" in draft.series and "series.lag" not in draft.keys:
        draft.keys["series.lag"] = UNKNOWN
        draft.remarks.warn(
            "The source gives no lag, and no analysis uses the series until `series.lag` is set."
        )
    for key, unit in _USUAL_UNITS.items():
        if draft.tables or key != "units.weight":
            draft.doubts.setdefault(key, unit)
    draft.doubts = {key: value for key, value in draft.doubts.items() if key not in draft.keys}
    if _HERRING.search(f"{draft.name} {draft.about}") and "series.lag" not in given:
        draft.remarks.warn(
            "If these are autumn-spawning herring aged in winter rings, their ages are a year "
            "short, and `series.lag` needs one more."
        )


def _years_of(draft: Draft, *keys: str) -> IntArray:
    dated = [t.years for key in keys if (t := draft.tables.get(key)) and t.years is not None]
    return np.array(sorted({year for years in dated for year in years.tolist()}), dtype=int)


def _settle_years(draft: Draft) -> int | None:
    """Drop what follows the last year with both a catch and an F: forecasts, or a row of zeros.

    The years of a closure stay. Returns the last year that stays, if there are years.
    """
    evidence = [draft.series.get("catch"), draft.series.pop("caught", None)]
    fishing = draft.tables.get("fishing_mortality")
    if fishing and fishing.years is not None:
        evidence.append(yearly(fishing.years, np.nansum(fishing.values, 1)))
    else:
        evidence.append(draft.series.get("fbar"))
    real = [[year for year, value in series.items() if value > 0] for series in evidence if series]
    every = {
        *_years_of(draft, *draft.tables).tolist(),
        *(y for s in draft.series.values() for y in s),
    }
    if not every:
        return None
    last = min((max(years) for years in real if years), default=max(every))
    counted = dict.fromkeys(_years_of(draft, "numbers").tolist(), 1.0)
    if closure := closed_years(evidence[-1] or {}, draft.series.get("ssb", counted)):
        last = closure[-1]
        draft.remarks.note(f"{spans(closure)} have an SSB but no F, so they are a closure")
    if draft.keeps_next_numbers and last + 1 in _years_of(draft, "numbers"):
        draft.remarks.note(f"of {last + 1}, the numbers at age were kept, to forecast from")
        every.remove(last + 1)
    if draft.keeps_next_ssb:
        _keep_next_ssb(draft, last + 1)
    if later := [year for year in every if year > last]:
        draft.remarks.note(
            f"{spans(later)} left out: {last} is the last year with real catch and F"
        )
    draft.series = {r: {y: v for y, v in s.items() if y <= last} for r, s in draft.series.items()}
    for key, table in draft.tables.items():
        if table.years is not None:
            kept = table.years <= last + (key == "numbers" and draft.keeps_next_numbers)
            if not kept.any():
                cause = f"its years all follow {last}, the last with catch and F"
                raise InputError(table.origin.place(), cause, "Check the years of the files")
            rows = {name: getattr(table, name)[kept] for name in ("years", "values", "lines")}
            draft.tables[key] = replace(table, **rows)
    numbers = draft.tables.get("numbers")
    if numbers and numbers.years is not None and numbers.values[-1, 0] == 0:
        numbers.values[-1, 0] = np.nan
        draft.remarks.note(f"the 0 recruits of {numbers.years[-1]} were taken as not yet known")
    first = min([*_years_of(draft, "numbers").tolist(), *draft.series.get("ssb", {})], default=last)
    if draft.dated and ("numbers" in draft.tables or draft.series):
        draft.keys.setdefault("series.years", [first, last])
    if len(tabled := _years_of(draft, *draft.tables)):
        end = min(last, int(tabled[-1]))
        draft.keys.setdefault("average_years", [max(end - _AVERAGED + 1, int(tabled[0])), end])
    return last


def _keep_next_ssb(draft: Draft, year: int) -> None:
    if 0 < (ssb := draft.series.get("ssb", {}).get(year, 0)) < np.inf:
        # It goes first, so that any key from the user outranks it.
        draft.keys = {"assessment.values": {"ssb": {year: ssb}}} | draft.keys
        draft.remarks.note(f"the SSB of {year} is kept apart, in `assessment.values`")


def _whole(draft: Draft, key: str, default: int) -> int:
    """A key that may have been given as text. The schema refuses it later if it is no number."""
    value = str(draft.keys.setdefault(key, default))
    return int(value) if re.fullmatch(r"[0-9]{1,3}", value) else default


def _settle_ages(draft: Draft) -> IntArray:
    for key in [key for key, table in draft.tables.items() if np.isnan(table.values).all()]:
        draft.remarks.warn(f"The table of {key} is blank, and was left out.")
        del draft.tables[key]
    needed = [(key, table) for key, table in draft.tables.items() if key in _NEEDED]
    if not needed:
        cause = "none of the tables is M, maturity, weight, F or numbers"
        raise InputError(draft.name, cause, "Check that the source is whole")
    first, last = shared_ages(needed)
    if first > last:
        raise InputError(needed[0][1].origin.place(), "the tables share no age", "Check their ages")
    weights = draft.tables.get("stock_weight")
    if weights and (dead := dead_ages(weights.values[-2:, weights.ages <= last])):
        last -= dead
        draft.keys.setdefault("ages.plus_group", True)
        draft.remarks.warn(f"Recent weights are 0 past age {last}, so that is now the plus group.")
    if "ages.first" not in draft.keys:
        draft.remarks.note(f"ages {first}-{last} are those that the tables share")
    first, last = _whole(draft, "ages.first", first), _whole(draft, "ages.last", last)
    ages = np.arange(first, max(first, last) + 1)
    for key, table in list(draft.tables.items()):
        covered = table.ages[0] <= first and (table.plus or table.ages[-1] >= last)
        if key not in _NEEDED and not covered:
            draft.remarks.warn(f"The table of {key} lacks some of the ages, and was left out.")
            del draft.tables[key]
    return ages


def _settle_plus_group(draft: Draft, years: IntArray, ages: IntArray) -> None:
    if any(table.plus and table.ages[-1] == ages[-1] for table in draft.tables.values()):
        draft.keys.setdefault("ages.plus_group", True)
    elif {"numbers", "fishing_mortality", "natural_mortality"} <= set(draft.tables):
        rates = (
            draft.cells(key, years, ages) for key in ("fishing_mortality", "natural_mortality")
        )
        pooled = life_history.accumulates(years, draft.cells("numbers", years, ages), sum(rates))
        if pooled is not None and "ages.plus_group" not in draft.keys:
            draft.keys["ages.plus_group"] = pooled
            draft.remarks.note(
                f"the numbers at age {ages[-1]} show that it is {'' if pooled else 'not '}a plus "
                "group"
            )
    draft.doubts["ages.plus_group"] = True


def _settle_fbar(draft: Draft, ages: IntArray) -> None:
    """The Fbar ages are those whose mean F gives back the listed Fbar, if only one range does."""
    draft.doubts["ages.fbar"] = [int(ages[len(ages) // 4]), int(ages[len(ages) // 2])]
    listed = draft.series.get("fbar")
    if "ages.fbar" in draft.keys or not listed or "fishing_mortality" not in draft.tables:
        return
    fishing = draft.cells("fishing_mortality", np.array(list(listed)), ages)
    values = np.array(list(listed.values()))
    sums = np.pad(np.cumsum(fishing, axis=1), ((0, 0), (1, 0)))
    matches = [
        [int(ages[i]), int(ages[j])]
        for i in range(min(len(ages), 40))
        for j in range(i, min(len(ages), 40))
        if log_gap((sums[:, j + 1] - sums[:, i]) / (j + 1 - i), values) < 0.002
    ]
    if len(matches) == 1:
        draft.keys["ages.fbar"] = matches[0]
        draft.remarks.note(
            "the mean F of ages {}-{} gives back the listed Fbar".format(*matches[0])
        )


def _settle_recruits(draft: Draft, ages: IntArray) -> None:
    """Recruits must be fish of the first age, since that is where per-recruit sums start."""
    listed, first = draft.series.get("recruits"), int(ages[0])
    if "numbers" not in draft.tables:
        return
    if listed and not draft.by_spawning_year:
        youngest = draft.cells("numbers", np.array(list(listed)), ages[:1])[:, 0]
        if log_gap(youngest, np.array(list(listed.values()))) > 0.02:
            del draft.series["recruits"]
            draft.remarks.warn(
                f"The listed recruits are not the numbers at age {first}, so those numbers are "
                "used in their place."
            )
    if "series.lag" not in draft.keys:
        draft.keys["series.lag"] = first
        draft.remarks.note(f"the lag is {first}, the age of the recruits")


def _settle_scale(draft: Draft, ages: IntArray) -> None:
    listed, keys = draft.series.get("ssb"), draft.keys
    if not listed and fish(keys.get("units.numbers")) and kilograms(keys.get("units.weight")):
        keys.setdefault("units.biomass", "t")
    needed = ("numbers", "maturity", "stock_weight")
    if not listed or "units.weight" in keys or not set(needed) <= set(draft.tables):
        return
    factors = [draft.cells(key, np.array(list(listed)), ages) for key in needed]
    implied = np.nansum(np.prod(factors, axis=0), axis=1)
    if log_gap(implied / 1000, np.array(list(listed.values()))) < np.log(2):
        draft.keys = _USUAL_UNITS | {"units.weight": "g"} | keys
        draft.remarks.warn(
            "Numbers x weight is 1000 times the listed SSB, so weights were taken to be in grams, "
            "numbers in thousands and SSB in tonnes."
        )


def _list_missing_tables(draft: Draft) -> None:
    examples = {
        "natural_mortality": 0.2,
        "maturity": "maturity.csv",
        "stock_weight": "stock_weight.csv",
        "fishing_mortality": "fishing_mortality.csv",
        "m_before_spawning": 0,
        "f_before_spawning": 0,
    }
    for key, example in examples.items():
        if key not in draft.tables:
            draft.doubts[f"at_age.{key}"] = example


def _check_recruits_per_spawner(draft: Draft) -> None:
    weight = kilograms(draft.keys.get("units.biomass"))
    count = fish(draft.keys.get("units.numbers"))
    ssb, recruits = (np.array(list(draft.series.get(r, {}).values())) for r in ("ssb", "recruits"))
    if weight and count and (ssb > 0).any() and (recruits > 0).any():
        each = median(ssb[ssb > 0]) * weight / (median(recruits[recruits > 0]) * count)
        if each > _HEAVIEST_RECRUIT:
            draft.remarks.warn(
                f"There is over {_HEAVIEST_RECRUIT} kg of SSB for each recruit. Unless the fish "
                "are that large, the source has mislabelled a unit."
            )
