"""One replicate of a simulation, saved as a stock whose truth is known."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from fishref.engine import per_recruit
from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.curves import FORMULAS, HOCKEY_STICK
from fishref.engine.fast_projection import Deviates, project_fast
from fishref.errors import InputError
from fishref.importers.common.draft import MALES, Draft, age_table
from fishref.importers.folders import stock_files
from fishref.modelling.simulation.model import Model
from fishref.modelling.simulation.past_years import PastYears
from fishref.modelling.simulation.simulation import Simulation
from fishref.saving import protected, save
from fishref.stock.model import Stock, StockData, data_of
from fishref.tables.files import read_bytes

_MARK = "SIMULATED by fishref simulate. This is not a real stock."
_FIRST_YEAR = 2001
_YEARS = 60
_FISHERY = ("landed_fraction",)
_SIMULATED = ("numbers", "fishing_mortality", "selectivity")


def save_replicate(stock: Stock, folder: Path, simulation: Simulation, f_msy: float) -> None:
    """F rises from light to heavy and eases again, so that the series has a range of SSB."""
    model, operating, seed = simulation.model, simulation.operating, simulation.seed
    data, curves, count = data_of(stock), model.recruitment[:1], min(_YEARS, operating.horizon)
    light = f_msy if f_msy > 0 else min(float(per_recruit.f_at_spr_ratio(model.average, 0.4)), 1.0)
    heavy = float(np.clip(model.crash[0], 1.5 * light, 4 * light))
    targets = np.interp(
        np.arange(-operating.horizon, 0), [-count, -count / 3, -1], [light / 2, heavy, light]
    )
    deviates = operating.draw(curves, (1, np.random.default_rng([seed, 2])))
    steps = [
        [values[..., 0, 0].astype(float) for values in year]
        for year in project_fast(operating, curves, deviates, targets[:, None], None, count)
    ]
    numbers, f, ssb, catch = map(np.array, zip(*steps, strict=True))
    numbers, labels = numbers * model.recruit_scale, _FIRST_YEAR + np.arange(count)
    ssb, catch = ssb * model.ssb_scale, catch * model.ssb_scale
    series = {"ssb": ssb, "recruits": numbers[:, 0], "fbar": f, "catch": catch}
    keys: dict[str, Any] = {f"units.{name}": unit for name, unit in vars(data.units).items()}
    keys |= {
        "source": f"simulated from {stock.name} with seed {seed}; not a real stock",
        "series.lag": operating.delay,
        "life_history.unfished_spr": data.life.unfished_spr,
    }
    draft = Draft(f"Simulated {stock.name}", keys)
    draft.series = {
        r: dict(zip(labels.tolist(), _rounded(v).tolist(), strict=True)) for r, v in series.items()
    }
    if data.life.semelparous:
        keys["life_history.semelparous"] = True
    else:
        kept = Deviates(*(each[-count:, 0] for each in deviates))
        _add_tables(draft, data, labels, numbers, f, kept, simulation.history)
    course = f"Intended F rose from {light / 2:.3g} to {heavy:.3g}, and eased to {light:.3g}."
    preface = [_MARK, _truth(model), course]
    target = folder / "stock.yaml"
    ours = os.path.isfile(target) and read_bytes(target).startswith(f"# {_MARK}".encode())
    files = {folder / name: text for name, text in stock_files(draft, target, preface).items()}
    for path in [] if ours else filter(os.path.lexists, files):
        cause = "this file is already there, and is not a simulation's"
        raise InputError(path, cause, "Choose another folder")
    save(files, protected(data.inputs))


def _rounded(values: FloatArray) -> FloatArray:
    return np.array([float(f"{value:.7g}") for value in values.ravel()]).reshape(values.shape)


def _truth(model: Model) -> str:
    curve, rho = model.fits[model.chosen[0]][0], model.recruitment.rho[0]
    bend = float(curve.bend) * model.ssb_scale
    stick = curve.model == HOCKEY_STICK
    shape = f"breakpoint {bend:.6g}" if stick else f"beta {1 / np.float64(bend):.6g}"
    alpha = curve.alpha * model.recruit_scale / model.ssb_scale
    level = (
        f", level at {curve.height * model.recruit_scale:.6g} recruits" if np.isinf(alpha) else ""
    )
    return (
        f"The truth: {curve.model}, {FORMULAS[curve.model]}, with alpha {alpha:.6g}, "
        f"{shape}{level}, "
        f"sigma {curve.sigma:.4g} and rho {rho:.3g}."
    )


def _add_tables(
    draft: Draft,
    data: StockData,
    labels: IntArray,
    numbers: FloatArray,
    f: FloatArray,
    deviates: Deviates,
    history: PastYears,
) -> None:
    biology, ages = history.biology, data.biology.ages
    years = history.biology_years[deviates.biology_year]
    fished = history.fishery_years[deviates.fishery_year]
    sexes = [("", biology, biology.tables, biology.female_fraction)]
    if biology.males:
        sexes.append((MALES, biology.males, biology.male_tables, 1 - biology.female_fraction))
    for index, (prefix, sex, keys, share) in enumerate(sexes):
        own = slice(index * len(ages), (index + 1) * len(ages))
        selectivity = history.past.selectivity[deviates.fishery_year, own]
        tables = {
            key: sex.filled(key, fished if key in _FISHERY else years)
            for key in keys
            if key not in _SIMULATED
        }
        tables |= {
            "fishing_mortality": f[:, None] * selectivity,
            "numbers": numbers[:, own] * share,
        }
        if biology.fbar is None and "selectivity" in biology:
            tables["selectivity"] = selectivity  # which then sets the scale of F
        for key, values in tables.items():
            table = age_table(Path(), labels, ages, _rounded(values), biology.plus_group)
            draft.tables[prefix + key] = table
    draft.keys |= {
        "ages.first": int(ages[0]),
        "ages.last": int(ages[-1]),
        "ages.plus_group": biology.plus_group,
        "ages.fbar": biology.fbar,
        "female_fraction": biology.female_fraction,
        "average_years": len(labels),
    }
