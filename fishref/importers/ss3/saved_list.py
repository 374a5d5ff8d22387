"""The list that r4ss's `SS_output` makes of a report, read as that report."""

from pathlib import Path

import numpy as np

from fishref.importers.common.draft import Draft
from fishref.importers.r_files.reading import Context
from fishref.importers.ss3.reading import add_report
from fishref.importers.ss3.report import Report, Section, headings
from fishref.tables import limits
from fishref.tables.r.objects import NotAsExpected, RObject

_ELEMENTS = {
    "TIME_SERIES": "timeseries",
    "SPAWN_RECRUIT": "recruit",
    "SPR_SERIES": "sprseries",
    "NUMBERS_AT_AGE": "natage",
    "F_AT_AGE": "fatage",
    "AGE_SELEX": "ageselex",
    "Natural_Mortality": "Natural_Mortality",
    "Natural_Mortality_Bmark": "Natural_Mortality_Bmark",
    "Z_AT_AGE_Annual_1": "M_at_age",
    "Z_AT_AGE_Annual_2": "Z_at_age",
    "MEAN_BODY_WT(Begin)": "mean_body_wt",
    "Biology_at_age_in_endyr": "endgrowth",
    "PARAMETERS": "parameters",
    "DERIVED_QUANTITIES": "derived_quants",
}
# Each element of one value, and the words before that value in a report.
_SETTINGS = {
    "Spawn_month": "Spawn_month:",
    "SRRtype": "SPAWN_RECRUIT Function:",
    "F_report_basis": "F_report_basis:",
    "F_std_basis": "F_std_basis:",
    "B_ratio_denominator": "B_ratio_denominator:",
    "F_method": "F_Method:",
    "wtatage_switch": "Empirical_wt_at_age:",
    "maximum_gradient_component": "Convergence_Level:",
    "log_det_hessian": "Hessian:",
    "N_estimated_parameters": "Active_count:",
}
_BYCATCH = 2  # of `fleet_type`
_MISSING = "_"


def draft_of(model: RObject, context: Context) -> Draft:
    draft = Draft("")
    add_report(draft, SavedList(context.path, model))
    return draft


class SavedList(Report):
    """Its data frames are the sections, and its single values the lines of the text."""

    def __init__(self, path: Path, model: RObject) -> None:
        frames = {keyword: model[name] for keyword, name in _ELEMENTS.items()}
        limits.check_size(path, sum(map(_cell_count, frames.values())), limits.CELLS, "cells")
        self._sections = {keyword: _section(path, frame) for keyword, frame in frames.items()}
        lines = _settings(model) + self._estimates()
        super().__init__(path, "\n".join([*lines, ""]))
        self.forecast_report = None  # one in the same folder may be of another run

    def section(self, keyword: str, *columns: str) -> Section:
        section = self._sections[keyword]
        return section if set(columns) <= set(section.header) else Section(section.path, [], [])

    def recruitments(self) -> Section:
        return self.section("SPAWN_RECRUIT", "yr", "spawnbio", "pred_recr", "era")

    def _estimates(self) -> list[str]:
        """The lines of parameters and derived quantities, and the curve's row `Virg`."""
        parameters, derived = map(self._values, ("PARAMETERS", "DERIVED_QUANTITIES"))
        lines = [f"{n} {label} {value}" for n, (label, value) in enumerate(parameters.items(), 1)]
        errors = self._values("DERIVED_QUANTITIES", "stddev")
        lines += [f"{label} {value} {errors.get(label, 0)}" for label, value in derived.items()]
        ssb = derived.get("SSB_Virgin") or derived.get("SPB_Virgin")
        if ssb and "Recr_Virgin" in derived:
            lines.append(f"Virg {ssb} {derived['Recr_Virgin']} ")
        return lines

    def _values(self, keyword: str, column: str = "value") -> dict[str, str]:
        section = self.section(keyword, "label", column)
        if not section:
            return {}
        label, value = section.header.index("label"), section.header.index(column)
        return {words[label]: words[value] for _, words in section.rows}


def _settings(model: RObject) -> list[str]:
    values = {start: model[name].text.strip() for name, start in _SETTINGS.items()}
    lines = [f"{start} {value}" for start, value in values.items() if value not in ("", "nan")]
    if _BYCATCH in model["fleet_type"].numbers:
        lines.append("FleetType: Bycatch")
    return lines


def _columns(frame: RObject) -> list[tuple[str, RObject]]:
    """No columns where r4ss left NA or NULL for a section that the report lacks."""
    is_frame = isinstance(frame.value, list) and not frame.texts
    return list(frame.items()) if is_frame else []


def _length(column: RObject) -> int:
    return 0 if column.value is None else len(column.value)


def _cell_count(frame: RObject) -> int:
    return sum(_length(column) for _, column in _columns(frame))


def _section(path: Path, frame: RObject) -> Section:
    columns = _columns(frame)
    row_count = max((_length(column) for _, column in columns), default=0)
    limits.check_size(path, row_count, limits.ROWS, "rows")
    cells = [_words(column) for _, column in columns]
    if any(len(words) != row_count for words in cells):
        raise NotAsExpected(f"{frame.name} is not a data frame with one value in each cell")
    rows = list(enumerate(map(list, zip(*cells, strict=True)), 1))
    header = headings([name for name, _ in columns])
    return Section(path, header, rows, f"{frame.name.lstrip('$')} row")


def _words(column: RObject) -> list[str]:
    if not isinstance(column.value, np.ndarray):
        return [text.strip() or _MISSING for text in column.texts]
    numbers = column.numbers.tolist()
    if "factor" in column.classes:
        levels = dict(enumerate(column.slot("levels").texts, 1))
        return [levels.get(code, _MISSING) for code in numbers]
    return [f"{number:.15g}" for number in numbers]
