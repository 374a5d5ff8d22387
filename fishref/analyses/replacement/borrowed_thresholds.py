"""Thresholds of %SPR borrowed from other stocks (Mace and Sissenwine 1993)."""

import re

import numpy as np

from fishref.engine import per_recruit
from fishref.engine import thresholds as rules
from fishref.engine.per_recruit import Schedule
from fishref.modelling.biology.life_history import max_weight, natural_mortality, weight_at_maturity
from fishref.results.findings import Findings
from fishref.stock.model import Stock, StockData, data_of
from fishref.stock.units import kilograms

_HALIBUT = re.compile("halibut|hippoglossus|reinhardtius", re.IGNORECASE)
_GROUP_KEY = f"group, as one of {', '.join(rules.GROUP_PERCENT)}"
_GROUP_INTERVAL = "the interval is the group's mean, give or take two standard errors"
_NO_INTERVAL = (np.nan, np.nan)


def add_thresholds(
    stock: Stock, out: Findings, schedule: Schedule | None, concavity: float | None
) -> None:
    data, group = data_of(stock), rules.group_name(stock.group or "")
    values, missing = _life_history(data, out)
    if concavity is None:
        missing["concavity"] = data.lacks_series() or ["years to the series"]
    else:
        values["concavity"] = concavity
    out.assume("thresholds", "from other stocks; they do not suit invertebrates, sharks or rays")

    def add(
        basis: str, percent: float, interval: tuple[float, float] = _NO_INTERVAL, reason: str = ""
    ) -> None:
        if percent > 100:
            reason = f"the rule gives {percent:.3g}%, more than an unfished stock has"
            percent = np.nan
        note = "" if interval is _NO_INTERVAL else _GROUP_INTERVAL
        out.add(
            "threshold_spr_percent", percent, basis, interval=interval, note=note, undefined=reason
        )
        if schedule is None:
            out.skip("f_threshold", data.biology.lacks(), basis)
            return
        f, high, low = per_recruit.f_at_spr_ratio(schedule, np.array([percent, *interval]) / 100)
        out.add("f_threshold", f, basis, interval=(low, high), note=note, undefined=reason, at_f=f)

    def skip(basis: str, keys: list[str]) -> None:
        out.skip("threshold_spr_percent", dict.fromkeys(keys), basis)
        at_age = data.biology.lacks() if schedule is None else []
        out.skip("f_threshold", dict.fromkeys(at_age + keys), basis)

    add("default", rules.DEFAULT_PERCENT)
    if group in rules.GROUP_PERCENT:
        add("group", rules.GROUP_PERCENT[group][0], rules.GROUP_PERCENT[group][1:])
    else:
        skip("group", [_GROUP_KEY])
    for basis, rule in (("life-history", rules.LIFE_HISTORY), ("order", rules.BY_ORDER.get(group))):
        if rule is None:
            skip(basis, [_GROUP_KEY])
        elif basis == "order" and _HALIBUT.search(f"{stock.name} {stock.species}"):
            add(basis, np.nan, reason="the regression for flatfish leaves out halibut")
        elif lacking := [key for name in rule.slopes for key in missing.get(name, [])]:
            skip(basis, lacking)
        else:
            add(basis, rule.percent(values), reason="the log of one of its inputs does not exist")


def _life_history(data: StockData, out: Findings) -> tuple[dict[str, float], dict[str, list[str]]]:
    """The regressions' inputs in the paper's units, and the keys to add for each one missing."""
    weight, biomass = kilograms(data.units.weight), kilograms(data.units.biomass)
    seen = list(data.series.spawners.values()) if data.series else []
    candidates = {
        "max_weight": (max_weight(data), weight, "units.weight"),
        "weight_at_maturity": (weight_at_maturity(data), weight, "units.weight"),
        "natural_mortality": (natural_mortality(data), 1.0, ""),
        "ssb_max": (max(seen) / 1e6 if seen else None, biomass, "units.biomass"),
    }
    values, missing = {}, {}
    for name, (value, size, unit_key) in candidates.items():
        unit = [f"{unit_key} (as a mass)"] if size is None else []
        if value is None:
            keys = data.lacks_series() if name == "ssb_max" else [f"life_history.{name}"]
            missing[name] = (keys or ["years to the series"]) + unit
        elif size is None:
            missing[name] = unit
        else:
            values[name] = value * size
            out.add(name, values[name])
    return values, missing
