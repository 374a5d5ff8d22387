"""An FLStock's iterations, as draws of its last year and a series of medians."""

from dataclasses import replace

import numpy as np

from fishref.engine.arrays import FloatArray, ratio
from fishref.importers.common.draft import Draft, key_of, yearly
from fishref.importers.common.uncertainty import UnusableErrors, add_errors, note_no_errors
from fishref.importers.r_files.tables import Frame
from fishref.phrases import listing
from fishref.stock.units import fish, kilograms
from fishref.tables.named_columns import NamedColumns
from fishref.tables.r.objects import NotAsExpected

Slots = dict[str, FloatArray]
"""Each is iterations by years by ages. One iteration may serve all."""

_DRAWN = {"stock.n": "n", "harvest": "f"}
_OF_SSB = {"mat": "maturity", "stock.wt": "stock_weight", "m": "natural_mortality"}
_SHARES = {"m.spwn": "m_before_spawning", "harvest.spwn": "f_before_spawning"}


def medians(slots: Slots, draft: Draft) -> dict[str, FloatArray]:
    """By cell. A cell that any iteration lacks is blank."""
    counts = sorted({len(values) for values in slots.values()} - {1})
    if len(counts) > 1:
        raise NotAsExpected(f"its slots have {listing(map(str, counts))} iterations")
    if counts:
        draft.remarks.note(f"the tables are medians by cell of its {counts[0]:,} iterations")
    if others := [name for name in slots if name not in _DRAWN and _varies(slots[name])]:
        draft.remarks.warn(
            f"The iterations also differ in {listing(others, most=len(others))}. Only N and F are "
            "drawn, so intervals leave that out."
        )
    return {name: np.median(v, axis=0) if len(v) > 1 else v[0] for name, v in slots.items()}


def _varies(values: FloatArray) -> bool:
    return len(values) > 1 and not np.allclose(values, values[0], atol=0, equal_nan=True)


def read_errors(slots: Slots, frame: Frame, last_year: int) -> None:
    draft = frame.draft
    drawn = [name for name in _DRAWN if name in slots and _varies(slots[name])]
    if not drawn:
        note_no_errors(draft, "it has no iterations that differ in N or F")
        return
    assessed = frame.years <= last_year
    slots = {name: values[:, assessed] for name, values in slots.items()}
    _add_median_fbar(slots, frame)
    _add_median_ssb(slots, frame)
    names = [f"{_DRAWN[name]}{age}" for name in drawn for age in frame.ages]
    values = np.hstack([slots[name][:, -1] for name in drawn])
    # The last recruits may not have been estimated, which a stock shows by NA or 0.
    known = (values > 0).any(axis=0)
    if not known.any():
        raise UnusableErrors(f"its iterations have no N or F in {last_year}")
    table = NamedColumns(np.array(names)[known].tolist(), values[:, known])
    add_errors(draft, "draws", last_year, table)


def _add_median_fbar(slots: Slots, frame: Frame) -> None:
    """The Fbar of the median F at each age is not the median Fbar, so each year's F is scaled."""
    draft, span = frame.draft, frame.draft.keys.get("ages.fbar")
    if "fishing_mortality" not in draft.tables or not isinstance(span, list | tuple):
        return
    if len(span) != 2 or not all(str(age) in map(str, frame.ages) for age in span):
        return
    ages = (frame.ages >= int(span[0])) & (frame.ages <= int(span[1]))
    if not ages.any():
        return
    fbar = _median_with_interval(frame, "fbar", slots["harvest"][..., ages].mean(axis=2))
    table = draft.tables["fishing_mortality"]
    factors = ratio(fbar, table.values[:, ages].mean(axis=1))
    factors = np.where(np.isfinite(factors), factors, 1.0)
    draft.tables["fishing_mortality"] = replace(table, values=table.values * factors[:, None])
    draft.series["fbar"] = yearly(frame.years[: len(fbar)], fbar)
    draft.remarks.note("each year's F is scaled to the median Fbar")


def _add_median_ssb(slots: Slots, frame: Frame) -> None:
    draft = frame.draft
    if not {"stock.n", "harvest", *_OF_SSB} <= set(slots) or "numbers" not in draft.tables:
        return
    if any(key_of(key) in draft.keys for key in (*(_OF_SSB | _SHARES).values(), "fecundity")):
        draft.remarks.note("SSB is that of the median tables, since an option sets one of them")
        return
    dying = sum(
        np.where(slots[f"{rate}.spwn"] > 0, slots[f"{rate}.spwn"] * slots[rate], 0.0)
        for rate in ("m", "harvest")
        if _SHARES[f"{rate}.spwn"] in draft.tables
    )
    mature = slots["stock.n"] * np.exp(-dying) * slots["stock.wt"] * slots["mat"]
    each = np.where(slots["mat"] == 0, 0.0, mature).sum(axis=2)
    ssb = _median_with_interval(frame, "ssb", each, _to_biomass(draft))
    _median_with_interval(frame, "recruits", slots["stock.n"][..., 0])
    years = frame.years[: len(ssb)]
    draft.series["ssb"] = yearly(years, ssb * _to_biomass(draft))
    draft.series["recruits"] = yearly(years, draft.cells("numbers", years, frame.ages[:1])[:, 0])
    draft.remarks.note("the series has the medians of the iterations' SSB and recruits")


def _median_with_interval(
    frame: Frame, role: str, values: FloatArray, scale: float = 1.0
) -> FloatArray:
    """Of iterations by years. The interval goes to the draft, times `scale`."""
    if _varies(values):
        ends = np.percentile(values * scale, (2.5, 97.5), axis=0)
        for end, own in zip(("lower", "upper"), ends, strict=True):
            frame.draft.intervals[f"{role}_{end}"] = frame.series(own)
    return np.asarray(np.median(values, axis=0))


def _to_biomass(draft: Draft) -> float:
    """The factor from numbers x weight to the unit of SSB; 1 where a unit is not known."""
    count = fish(draft.keys.get("units.numbers"))
    weight, biomass = (kilograms(draft.keys.get(f"units.{key}")) for key in ("weight", "biomass"))
    return count * weight / biomass if count and weight and biomass else 1.0
