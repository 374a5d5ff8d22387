"""An FLStock of the FLR packages, in an R file."""

from functools import partial

import numpy as np

from fishref.engine.arrays import FloatArray
from fishref.errors import InputError
from fishref.importers.common.agreed_points import add_agreed_points
from fishref.importers.common.draft import Draft, age_table
from fishref.importers.r_files import flr_iterations, flr_rules
from fishref.importers.r_files.convergence import check_a4a
from fishref.importers.r_files.reading import Context
from fishref.importers.r_files.tables import Frame, whole_numbers
from fishref.phrases import listing
from fishref.stock.at_age import ROUNDED_UP
from fishref.stock.biology import AtAge
from fishref.tables.advice import FROM_OPTIONS, setting
from fishref.tables.r.objects import NotAsExpected, RObject

SLOTS = {
    "m": "natural_mortality",
    "mat": "maturity",
    "stock.wt": "stock_weight",
    "catch.wt": "catch_weight",
    "harvest": "fishing_mortality",
    "stock.n": "numbers",
    "m.spwn": "m_before_spawning",
    "harvest.spwn": "f_before_spawning",
    "landings.wt": "landings_weight",
    "discards.wt": "discards_weight",
}
DIMENSIONS = {"unit": "units", "area": "areas", "iter": "iterations"}
"""Those of which `--where` can choose one."""

_AXES = ("unit", "season", "area", "iter")
_FITS = {"FLSAM", "a4aFit", "a4aFitSA"}


def draft_of(stock: RObject, context: Context) -> Draft:
    name, ranges = stock.slot("name").text.strip(), stock.slot("range")
    draft = Draft("" if name == "NA" else name, about=stock.slot("desc").text, from_data=True)
    if strays := set(context.where) - set(_AXES):
        cause = f"an FLStock has no {listing(strays)} to choose from"
        raise InputError(context.path, cause, f"Use --where with object, {listing(DIMENSIONS)}")
    mortality = stock.slot("m")
    if "FLStockLen" in stock.classes or mortality.slot("dimnames").slot("names").text == "len":
        raise flr_rules.by_length(context.path)
    flr_rules.refuse_seasons(context.path, mortality.labels(3))
    ages, years = (
        whole_numbers(mortality.labels(i), what) for i, what in enumerate(("ages", "years"))
    )
    pooled_from = ranges["plusgroup"].number(np.nan)
    plus_group = None if np.isnan(pooled_from) else bool(pooled_from >= ages[0])
    frame = Frame(draft, context.path, years, ages, plus_group)
    slots = {name: stock.slot(name) for name in (*SLOTS, "catch.n", "landings.n", "discards.n")}
    for name in ("stock.n", "harvest"):
        if not np.isfinite(slots[name].numbers).any() and (fit := _fit_beside(stock, context)):
            slots[name] = fit.slot(name)
            draft.other_objects.append(fit.name)
            draft.remarks.note(f"{name} is empty, so it comes from the {fit.classes[0]} {fit.name}")
            if "FLSAM" not in fit.classes:
                check_a4a(fit, draft.remarks)
    units = {name: own.slot("units").text for name, own in slots.items()}
    flr_rules.refuse_harvest_unit(context.path, stock.name or "the stock", units["harvest"])
    iterations = {name: _at_age(own, frame, context) for name, own in slots.items() if own}
    iterations = {name: values for name, values in iterations.items() if not np.isnan(values).all()}
    arrays = flr_iterations.medians(iterations, draft)
    draft.read_errors = partial(flr_iterations.read_errors, iterations, frame)
    if not flr_rules.is_stated(units["harvest"]) and set(flr_rules.RATE_SLOTS) <= set(arrays):
        flr_rules.refuse_harvest_rate(context.path, *(arrays[n] for n in flr_rules.RATE_SLOTS))
    _drop_copied_rates(arrays, draft)
    frame.add(**{key: arrays[name] for name, key in SLOTS.items() if name in arrays})
    _add_catch(frame, arrays)
    if (total := stock.slot("catch")) and np.isfinite(total.numbers).any():
        draft.reported["catch"] = frame.series(np.median(_one_part(total, context)[0], axis=1))
    fbar = [ranges[name].number(-1) for name in ("minfbar", "maxfbar")]
    if ages[0] <= fbar[0] <= fbar[1] <= ages[-1]:
        draft.keys["ages.fbar"] = list(map(int, fbar))
    flr_rules.add_units(draft, units["stock.n"], units["stock.wt"])
    if species := stock.slot("species").text:
        draft.keys["species"] = species
    if agreed := stock.slot("benchmark"):
        add_agreed_points(draft, _named_numbers(agreed))
    return draft


def _named_numbers(thing: RObject) -> dict[str, float]:
    """From a data frame of one row, a named vector, or an FLPar."""
    labelled = dict(zip(thing.labels(0), thing.numbers.tolist(), strict=False))
    return labelled or {name: item.number(0) for name, item in thing.items()}


def _drop_copied_rates(arrays: dict[str, FloatArray], draft: Draft) -> None:
    """A script's slip can fill the shares before spawning with F and M themselves."""

    def is_copy(rate: str) -> bool:
        shares = arrays.get(f"{rate}.spwn", np.zeros(1))
        filled = shares > 0
        if rate not in arrays or not filled.any():
            return False
        return np.allclose(shares[filled], arrays[rate][filled])

    if is_copy("harvest") and np.nanmax(arrays["harvest.spwn"]) > ROUNDED_UP:
        copies = [f"{rate}.spwn" for rate in ("harvest", "m") if is_copy(rate)]
        draft.remarks.warn(
            f"The rates themselves are in {listing(copies)}, in place of their shares before "
            "spawning. Spawning was taken to be on 1 January; if it is later, set "
            "`at_age.f_before_spawning` and `at_age.m_before_spawning`."
        )
        for name in copies:
            del arrays[name]


def _add_catch(frame: Frame, arrays: dict[str, FloatArray]) -> None:
    draft = frame.draft
    caught, landed, discarded = (
        age_table(frame.path, frame.years, frame.ages, arrays[name]) if name in arrays else None
        for name in ("catch.n", "landings.n", "discards.n")
    )
    if landed and discarded:
        draft.add_discards(landed, discarded, None)
    elif landed and caught:
        draft.add_landed_fraction(landed, caught)
    if caught:
        draft.add_catch(caught)


def _fit_beside(stock: RObject, context: Context) -> RObject | None:
    fits = [
        item
        for _, item in context.contents.items()
        if _FITS & set(item.classes) and item.slot("stock.n").labels(0) == stock.slot("m").labels(0)
    ]
    named = [fit for fit in fits if fit.slot("name").text == stock.slot("name").text]
    if len(named or fits) > 1:
        raise NotAsExpected(
            f"its N and F are empty, and {listing(f.name for f in fits)} could each hold them"
        )
    return next(iter(named or fits), None)


def _one_part(quant: RObject, context: Context) -> FloatArray:
    """Ages by years by iterations, of the one unit, season and area that there is or was chosen."""
    values = quant.array(5, 6)
    if values.shape[3] > 1:
        flr_rules.refuse_seasons(context.path, [str(i + 1) for i in range(values.shape[3])])
    for axis, name in enumerate(_AXES[: values.ndim - 2], 2):
        labels, wanted = quant.labels(axis)[: values.shape[2]], context.where.get(name)
        if name == "iter" and wanted is None:
            return values
        if values.shape[2] > 1 and wanted not in labels:
            cause = (
                f"the stock has {values.shape[2]} {DIMENSIONS[name]} ({listing(labels, most=4)})"
            )
            choice = setting(FROM_OPTIONS, "where", context.where | {name: "".join(labels[:1])})
            fix = f"Combine them in FLR, or choose one with {choice}"
            raise InputError(context.path, cause, fix)
        values = values[:, :, labels.index(str(wanted)) if values.shape[2] > 1 else 0]
    return values[..., None]


def _at_age(quant: RObject, frame: Frame, context: Context) -> FloatArray:
    """Iterations by years by ages, on the stock's own years."""
    values, years = _one_part(quant, context).T, whole_numbers(quant.labels(1), "years")
    if values.shape[1:] != (len(years), len(frame.ages)) or (np.diff(years) <= 0).any():
        raise NotAsExpected(f"{quant.name} does not have the stock's ages and years")
    return np.array([AtAge(years, table, "").rows(frame.years) for table in values])
