"""The stock-recruit curve that a stock file states, as numbers or as a table of draws."""

from dataclasses import dataclass

import numpy as np

from fishref.engine.arrays import FloatArray, median
from fishref.engine.curves import BEVERTON_HOLT, RICKER, Curve, from_steepness
from fishref.errors import InputError
from fishref.phrases import listing
from fishref.stock.at_age import beside
from fishref.stock.schema import RecruitmentKeys
from fishref.stock.yaml_file import Document
from fishref.tables import headers, limits
from fishref.tables.cells import is_comment
from fishref.tables.grid import read_grid
from fishref.tables.remarks import Remarks
from fishref.tables.table import find_table

_FORMS = (("alpha", "beta"), ("steepness", "r0"))
_LEAST_STEEPNESS = 0.2


@dataclass(frozen=True, eq=False)
class StatedCurve:
    """Each parameter has a value for each draw, or just the one."""

    model: str
    parameters: dict[str, FloatArray]
    source: str | None = None  # the file of draws
    correction: float = 1.0  # for the lognormal errors that a deterministic curve lacks

    @property
    def has_scale(self) -> bool:
        """Whether it tells the size of the stock, and not only its rates."""
        return "beta" in self.parameters or "r0" in self.parameters

    def curves(self, unfished_spr: float, corrected: bool = True) -> Curve:
        """A row of curves, given the SSB per recruit with no fishing. With no r0, that is 1.

        What draws lognormal errors does not want it `corrected`, since they supply that.
        """
        own = self.parameters
        if "alpha" in own:
            curves = Curve.of(self.model, own["alpha"], 1 / own["beta"])
        else:
            curves = from_steepness(
                self.model, own["steepness"], own.get("r0", np.ones(1)), unfished_spr
            )
        curves = curves.scaled(self.correction if corrected else 1.0)
        return Curve.of(
            self.model, curves.alpha, curves.bend, height=curves.height, sigma=own.get("sigma", 0.0)
        )


def load_stated_curve(
    keys: RecruitmentKeys, document: Document, remarks: Remarks
) -> StatedCurve | None:
    numbers = {
        name: v for name in ("steepness", "r0", "sigma") if (v := getattr(keys, name)) is not None
    }
    place = document.place("recruitment")
    if keys.draws:
        if given := [f"`recruitment.{name}`" for name in numbers if name != "sigma"]:
            cause = f"`recruitment.draws` stands in place of {listing(given)}, and both are given"
            raise InputError(place, cause, "Remove one or the other")
        if keys.model is None:
            cause = "the draws have no curve"
            raise InputError(place, cause, "Add `recruitment.model`: ricker or beverton-holt")
        return _read_draws(keys, document, remarks)
    if keys.steepness is None:
        if numbers or keys.model or keys.bias_correction:
            fix = "Add `recruitment.steepness`, or `recruitment.draws`"
            raise InputError(place, "the curve has no steepness", fix)
        return None
    model, parameters = keys.model or BEVERTON_HOLT, {n: np.array([v]) for n, v in numbers.items()}
    if _impossible("steepness", parameters["steepness"], model).any():
        cause = f"`recruitment.steepness` is {keys.steepness:g}"
        fix = _wanted("steepness", model, keys.steepness)
        raise InputError(document.place("recruitment", "steepness"), cause, fix)
    _check_ricker_steepness(model, parameters, remarks)
    return StatedCurve(model, parameters, None, keys.bias_correction or 1.0)


def _impossible(name: str, values: FloatArray, model: str) -> FloatArray:
    if name == "steepness":
        return ~((values > _LEAST_STEEPNESS) & (values <= (1e6 if model == RICKER else 1)))
    return ~(values >= 0 if name == "sigma" else values > 0)


def _check_ricker_steepness(
    model: str, parameters: dict[str, FloatArray], remarks: Remarks
) -> None:
    """A Ricker's steepness has no upper limit, so a percentage cannot be refused."""
    if model == RICKER and "steepness" in parameters:
        steepness = median(parameters["steepness"])
        if _LEAST_STEEPNESS < steepness / 100 <= 1:
            remarks.warn(
                f"The steepness in `recruitment` is {steepness:g}, which is likely a percentage. "
                f"If so, write {steepness / 100:g}."
            )


def _wanted(name: str, model: str, value: float) -> str:
    if name != "steepness":
        return "It must be a number above 0"
    if _LEAST_STEEPNESS < value / 100 <= 1:
        advice = f"It is a fraction, not a percentage: write {value:g}% as {value / 100:g}"
        return f"{advice}, since it is at most 1 for a Beverton-Holt curve"
    most = "" if model == RICKER else ", and at most 1 for a Beverton-Holt curve"
    return f"It must be above {_LEAST_STEEPNESS}, or the stock could not replace itself{most}"


def _read_draws(keys: RecruitmentKeys, document: Document, remarks: Remarks) -> StatedCurve:
    def form_of(cells: list[str]) -> tuple[str, ...]:
        return next((f for f in _FORMS if set(f) <= set(map(headers.compact, cells))), ())

    grid = read_grid(beside(document, keys.draws), None, remarks, "recruitment.draws")
    table = find_table(grid, lambda cells: bool(form_of(cells)), "recruitment.draws", remarks)
    if not (form := form_of(table.header)):
        cause = f"its columns ({table.names()}) are not the parameters of a curve"
        raise table.header_error(cause, "Name them alpha and beta, or steepness and r0")
    rows = [row for row in table.rows if not is_comment(row.cells[0])]
    table = table.with_rows([table.fitted(row) for row in rows])
    if not table.rows:
        raise table.no_rows()
    limits.check_size(grid.path, len(table.rows), limits.DRAWS, "draws")
    names = [*form, *{"sigma"} & set(map(headers.compact, table.header))]
    values = table.numbers([table.named(name) for name in names], remarks)
    parameters, model = dict(zip(names, values.T, strict=True)), str(keys.model)
    for name, column in parameters.items():
        for row in np.flatnonzero(_impossible(name, column, model)):
            cause = f"{name} is {'blank' if np.isnan(column[row]) else f'{column[row]:g}'}"
            fix = _wanted(name, model, column[row])
            raise InputError(grid.place(table.rows[row].line), cause, fix)
    if keys.sigma is not None and "sigma" in parameters:
        cause = f"{grid.name} has a sigma, and so has `recruitment.sigma`"
        raise InputError(document.place("recruitment", "sigma"), cause, "Remove one of them")
    if keys.sigma is not None:
        parameters["sigma"] = np.full(len(values), keys.sigma)
    _check_ricker_steepness(model, parameters, remarks)
    return StatedCurve(model, parameters, grid.name, keys.bias_correction or 1.0)
