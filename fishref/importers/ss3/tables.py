"""Each sex's tables at age in a Stock Synthesis report."""

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, ratio
from fishref.importers.ss3.report import Report, Section


class Unusable(Exception):
    """The model cannot be put as one set of tables at age. The message completes `because`."""


def read_tables(
    report: Report, series: Section, years: IntArray, sex: str = "1"
) -> dict[str, FloatArray]:
    """Tables by stock-file key, years by ages or else by age alone; none for a sex it lacks."""
    numbers = report.section("NUMBERS_AT_AGE", "yr", "era", "0").where(
        **{"beg/mid": "B", "era": "TIME"}
    )
    own = numbers.where(sex=sex)
    if sex != "1" and numbers.distinct("sex") < 2:
        return {}
    for section, column, plural in (
        (series, "area", "areas"),
        (series, "seas", "seasons"),
        (own, "bio_pattern", "growth patterns"),
        (own, "morph", "growth patterns or platoons"),
    ):
        if section.distinct(column) > 1:
            raise Unusable(f"the model has {section.distinct(column)} {plural}")
    count = numbers.age_count
    selex = report.section("AGE_SELEX", "factor", "yr", "0").where(sex=sex)
    weights = report.section("MEAN_BODY_WT(Begin)", "morph", "yr", "0").where(morph=sex)
    tables = {"numbers": _by_year(own, years, count, "NUMBERS_AT_AGE")}
    tables["natural_mortality"] = mortality = _natural_mortality(report, years, count, sex)
    if weights:  # a brief report leaves them out, and fecundity and catch weights then serve
        tables["stock_weight"] = _by_year(weights, years, count, "MEAN_BODY_WT", carry=True)
    if sex == "1":
        tables["fecundity"] = _by_year(selex.where(factor="Fecund"), years, count, "Fecund", True)
        tables |= _maturity(report, count)
    at_age = report.section("F_AT_AGE", "fleet", "yr", "0").where(sex=sex, era="TIME")
    if at_age:
        fleets = {
            k: _by_year(at_age.where(fleet=str(k)), years, count, "F_AT_AGE")
            for k in _fleets(at_age)
        }
    else:
        fleets = _fleet_patterns(series, selex, years, count)
    listed = (
        np.sum(list(fleets.values()), axis=0) if fleets else np.full_like(tables["numbers"], np.nan)
    )
    # F_AT_AGE counts discards that survive, and under Pope's approximation is a harvest fraction.
    try:
        total = _annual_z(report, "2", years, count, sex)
        fishing = _extended(np.maximum(total - mortality, 0), listed)
    except Unusable:
        if not at_age or report.uses_pope():
            raise
        fishing = np.sum([f * dead_part(selex, k, count)[0] for k, f in fleets.items()], axis=0)
    tables["fishing_mortality"] = np.where(np.isnan(fishing), listed, fishing).round(12)
    return tables | _catch_weight(selex, fleets, years, count)


def _fleets(section: Section) -> list[int]:
    return sorted(set(section.labels("fleet").tolist()))


def _by_year(
    section: Section, years: IntArray, count: int, name: str, carry: bool = False
) -> FloatArray:
    """Years by ages. With `carry`, a row holds until the next, and a row of zeros is a filler."""
    if not section or count < 3:
        raise Unusable(f"the report has no rows of {name}")
    listed, values = section.labels("yr"), section.at_age(count)
    kept = np.flatnonzero((values > 0).any(axis=1)) if carry else np.arange(len(listed))
    kept = kept[np.argsort(listed[kept], kind="stable")]
    latest = np.searchsorted(listed[kept], years, "right") - 1
    if (latest < 0).any() or not (carry or (listed[kept][latest] == years).all()):
        raise Unusable(f"{name} lacks some years")
    return np.asarray(values[kept][latest])


def _extended(rates: FloatArray, pattern: FloatArray) -> FloatArray:
    """Z_AT_AGE lacks the last age, and mixes the plus group into the one before.

    Both follow a pattern from the age before them.
    """
    rise = np.nan_to_num(ratio(pattern[..., -2:], pattern[..., -3:-2]), nan=1, posinf=1)
    return np.hstack([rates[:, :-2], rates[:, -3:-2] * rise])


def _annual_z(report: Report, run: str, years: IntArray, count: int, sex: str) -> FloatArray:
    section = report.section(f"Z_AT_AGE_Annual_{run}", "yr", "0").where(sex=sex)
    return _by_year(section, years, count, "Z_AT_AGE")


def _natural_mortality(report: Report, years: IntArray, count: int, sex: str) -> FloatArray:
    section = report.section("Natural_Mortality", "sex", "0").where(sex=sex, era="TIME")
    if "yr" in section:
        return _by_year(section, years, count, "Natural_Mortality", carry=True)
    last_year = report.section("Biology_at_age_in_endyr", "sex", "m").where(sex=sex)
    if count < 3 or not (section or len(last_year.rows) == count):
        raise Unusable("the report has no rows of Natural_Mortality")
    # Older lists of r4ss lack that section.
    listed = section.at_age(count)[0] if section else last_year.column("m")
    try:
        unfished = _annual_z(report, "1", years, count, sex)
    except Unusable:
        return np.asarray(listed)
    # Older reports list one year's M. The run with no fishing shows whether it varies.
    unfished = _extended(unfished, listed)
    return unfished if np.ptp(unfished, axis=0).max() > 1e-3 else listed


def _fleet_patterns(
    series: Section, selex: Section, years: IntArray, count: int
) -> dict[int, FloatArray]:
    """Each fleet's F at age, as its apical F times its selectivity."""
    patterns = selex.where(factor="Asel2")
    order = np.argsort(series.labels("yr"))
    return {
        fleet: series.column(f"f:_{fleet}")[order, None]
        * _by_year(patterns.where(fleet=str(fleet)), years, count, "Asel2", carry=True)
        for fleet in (_fleets(patterns) if patterns else [])
        if f"f:_{fleet}" in series and len(order) == len(years)
    }


def _catch_weight(
    selex: Section, fleets: dict[int, FloatArray], years: IntArray, count: int
) -> dict[str, FloatArray]:
    rows = {fleet: selex.where(factor="bodywt", fleet=str(fleet)) for fleet in fleets}
    if not fleets or not all(rows.values()):
        return {}
    weights = np.array([_by_year(own, years, count, "bodywt", carry=True) for own in rows.values()])
    dead_parts = np.array([dead_part(selex, fleet, count) for fleet in fleets])
    dying, heavier = dead_parts.transpose(1, 0, 2)[:, :, None]
    shares = np.array(list(fleets.values())) * dying + 1e-100  # an unfished age takes the mean
    weights = weights * heavier
    return {"catch_weight": (weights * shares).sum(axis=0) / shares.sum(axis=0)}


def dead_part(selex: Section, fleet: int, count: int) -> tuple[FloatArray, FloatArray]:
    """The share of a fleet's fish that die, and their weight over that of all that it meets.

    The report gives these for its last year alone, and they serve for every year.
    """
    names = ("sel_nums", "sel*wt", "dead_nums", "dead*wt")
    rows = [selex.where(factor=name, fleet=str(fleet)) for name in names]
    if not all(rows):
        return np.ones(count), np.ones(count)
    met, met_mass, dead, dead_mass = (own.at_age(count)[-1] for own in rows)
    dying = np.nan_to_num(ratio(dead, met), nan=1, posinf=1)
    return dying, np.nan_to_num(ratio(dead_mass, met_mass * dying), nan=1, posinf=1)


def _maturity(report: Report, count: int) -> dict[str, FloatArray]:
    biology = report.section("Biology_at_age_in_endyr", "len_mat", "age_mat").where(sex="1")
    if len(biology.rows) != count:
        return {}
    mature = biology.numbers("len_mat", "age_mat").prod(axis=1)
    return {"maturity": mature} if ((mature >= 0) & (mature <= 1)).all() else {}
