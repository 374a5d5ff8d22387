"""From the `ages` and `at_age` keys of a stock file to tables on the stock's own ages."""

import os
from dataclasses import dataclass, replace
from operator import attrgetter
from pathlib import Path

import numpy as np

from fishref.engine import life_history
from fishref.engine.arrays import FloatArray, IntArray
from fishref.errors import InputError, Problems
from fishref.phrases import spans
from fishref.stock.benchmarks import check_benchmarks, with_benchmarks
from fishref.stock.biology import AtAge, Biology
from fishref.stock.schema import ASSESSMENT, CURVES, AgeFile, AgeSource, Entry, StockFile
from fishref.stock.yaml_file import Document
from fishref.stock.zero_weights import with_unsampled_weights
from fishref.tables import limits
from fishref.tables.age_layouts import read_age_table
from fishref.tables.age_table import AgeTable
from fishref.tables.remarks import Remarks

PROPORTIONS = ("maturity", "m_before_spawning", "f_before_spawning", "landed_fraction")
ROUNDED_UP = 1.05
"""The highest share that is taken as 1."""

RATES = ("natural_mortality", "fishing_mortality", "selectivity")
_OF_SOME_AGES = ("landed_fraction", "landings_weight", "discards_weight")
_SECTIONS = ("at_age", "males", "assessment.at_age", "assessment.males")


def entries_of(spec: StockFile) -> dict[tuple[str, str], Entry]:
    """The entries at age that are given, by section and key."""
    return {
        (section, key): entry
        for section in _SECTIONS
        for key, entry in vars(attrgetter(section)(spec)).items()
        if entry is not None
    }


def files_of(entry: Entry) -> list[AgeFile]:
    """The files that an entry reads."""
    if isinstance(entry, AgeSource):
        terms = entry.sum or ([entry] if entry.file else [])
    else:
        terms = [entry] if isinstance(entry, str) else []
    return [AgeFile.model_construct(file=t) if isinstance(t, str) else t for t in terms]


def beside(document: Document, file: str | None) -> Path:
    """A path in a YAML file, which may have been written on Windows."""
    name = str(file).replace("\\", "/").replace("\0", "")
    if document.folder:  # which may not exist yet, so that `..` could not be followed from it
        return Path(os.path.normpath(document.folder / name))
    return document.path.parent / name


def load_biology(spec: StockFile, document: Document, remarks: Remarks) -> Biology:
    entries = entries_of(spec)
    span = Biology.average_years if isinstance(spec.average_years, str) else spec.average_years
    base = Biology(
        document.place(),
        female_fraction=_female_fraction(spec, list(entries), document),
        average_years=span,
        selectivity_years=spec.selectivity_years,
    )
    check_benchmarks(spec, set(entries), document)
    if not entries:
        first = spec.ages.first
        return base if first is None else replace(base, ages=np.array([first]))
    problems = Problems()
    read: dict[tuple[str, str], list[AgeTable]] = {}
    for name, entry in entries.items():
        with problems.caught():
            read[name] = [_read(f, ".".join(name), document, remarks) for f in files_of(entry)]
    tables: dict[str, dict[str, AtAge]] = {section: {} for section in _SECTIONS}
    with problems.caught():
        if problems.errors and None in (spec.ages.first, spec.ages.last):
            problems.raise_any()
        every = [
            (key, table)
            for (section, key), found in read.items()
            for table in found
            if section in _SECTIONS[:2]
        ]
        ages, plus_group = _ages(spec, document, every, remarks)
        base = replace(
            base,
            ages=ages,
            plus_group=plus_group,
            fbar=spec.ages.fbar,
            fbar_discards=spec.ages.fbar_discards,
        )
        for (section, key), found in read.items():
            with problems.caught():
                aligner = _Aligner(section, key, ages, plus_group, document, remarks)
                own = aligner.summed(found) if found else aligner.inline(entries[section, key])
                tables[section][key] = aligner.capped(own)
    problems.raise_any()
    biology = replace(base, tables=tables["at_age"], male_tables=tables["males"])
    biology = with_unsampled_weights(biology, remarks)
    if spec.average_years != ASSESSMENT:
        return biology
    return with_benchmarks(biology, tables["assessment.at_age"], tables["assessment.males"])


def _female_fraction(spec: StockFile, names: list[tuple[str, str]], document: Document) -> float:
    """Half by default where there are males, whose keys must then fit the females'."""
    females, males = ({key for own, key in names if own == part} for part in ("at_age", "males"))
    if not males:
        return spec.female_fraction
    place = document.place("males")
    if not females:
        cause = "`males` has the keys that differ from the females', and there are no females"
        raise InputError(place, cause, "Give the females' vectors under `at_age`")
    pattern = "selectivity" if "selectivity" in females else "fishing_mortality"
    if males & {"selectivity", "fishing_mortality"} and pattern not in males:
        cause = f"the females' pattern of F is `at_age.{pattern}`, and the males' is another key"
        raise InputError(place, cause, f"Give `males.{pattern}`, so that one F can scale both")
    if "female_fraction" not in spec.model_fields_set:
        return 0.5
    if spec.female_fraction == 1:
        cause = "`female_fraction` is 1, which leaves no males"
        raise InputError(document.place("female_fraction"), cause, "Lower it, or remove `males`")
    return spec.female_fraction


def _read(keys: AgeFile, key: str, document: Document, remarks: Remarks) -> AgeTable:
    if keys.file in document.held:
        return document.held[str(keys.file)]
    reading = {name: getattr(keys, name) for name in ("sheet", "where", "decimal", "column")}
    return read_age_table(beside(document, keys.file), key, remarks, **reading)


def shared_ages(tables: list[tuple[str, AgeTable]]) -> tuple[int, int]:
    """The first and last age for which tables, each with its key, all have values.

    A blank last age is not dropped, since a plus group would then move without a word.
    """
    starts = [
        t.ages[np.argmax(~np.isnan(t.values).all(axis=0) | (key in _OF_SOME_AGES))]
        for key, t in tables
    ]
    closed = [t.ages[-1] for key, t in tables if not (t.plus and key in PROPORTIONS + RATES)]
    return int(max(starts)), int(min(closed, default=max(t.ages[-1] for _, t in tables)))


def _ages(
    spec: StockFile, document: Document, tables: list[tuple[str, AgeTable]], remarks: Remarks
) -> tuple[IntArray, bool]:
    keys, place = spec.ages, document.place("ages")
    first, last = keys.first, keys.last
    if first is None or last is None:
        if not tables:
            fix = "Add them, as in `ages: {first: 1, last: 10, plus_group: true}`"
            raise InputError(place, "`at_age` needs `ages.first` and `ages.last`", fix)
        youngest, oldest = shared_ages(tables)
        first, last = youngest if first is None else first, oldest if last is None else last
        remarks.note(f"ages {first}-{last} are those that the tables share")
    if first > last:
        cause = f"the first age, {first}, is above the last, {last}"
        raise InputError(place, cause, "Correct `ages`")
    limits.check_count(place, last - first + 1, limits.AGES, "ages")
    if keys.fbar and not first <= keys.fbar[0] <= keys.fbar[1] <= last:
        cause = f"`ages.fbar` is {list(keys.fbar)}, outside the ages {first}-{last}"
        raise InputError(document.place("ages", "fbar"), cause, "Choose ages that the stock has")
    if keys.fbar_discards and not first <= keys.fbar_discards[0] <= keys.fbar_discards[1] <= last:
        cause = (
            f"`ages.fbar_discards` is {list(keys.fbar_discards)}, outside the ages {first}-{last}"
        )
        raise InputError(place, cause, "Choose ages that the stock has")
    marked = [table for _, table in tables if table.plus and table.ages[-1] == last]
    if keys.plus_group is False and marked:
        remarks.warn(
            f"{marked[0].origin.name} marks age {last} as a plus group, but `ages.plus_group` is "
            "false, so no fish is counted past that age."
        )
    if keys.plus_group is None:
        remarks.note(f"`ages.plus_group` is not set, and was taken as {str(bool(marked)).lower()}")
    return np.arange(first, last + 1), bool(marked) if keys.plus_group is None else keys.plus_group


@dataclass(frozen=True, eq=False)
class _Aligner:
    """Puts one quantity on the stock's ages, and checks its values."""

    section: str
    key: str
    ages: IntArray
    plus_group: bool
    document: Document
    remarks: Remarks

    def inline(self, entry: Entry) -> AtAge:
        place = self.document.place(*self.section.split("."), self.key)
        if isinstance(entry, AgeSource):
            name = next(name for name in CURVES if getattr(entry, name))
            with np.errstate(all="ignore"):
                values = getattr(life_history, name)(self.ages, **dict(getattr(entry, name)))
        elif isinstance(entry, list) and len(entry) != len(self.ages):
            count = f"ages {spans(self.ages)} need {len(self.ages)}"
            cause = f"`{self.section}.{self.key}` lists {len(entry)} values, but {count}"
            raise InputError(place, cause, "Give one value for each age, or change `ages`")
        else:
            values = np.ones(len(self.ages)) * np.asarray(entry)
        for column in np.flatnonzero(self._out_of_range(values) | np.isnan(values)):
            raise self._range_error(place, values[column], f"age {self.ages[column]}")
        return AtAge(None, values[None, :], place)

    def summed(self, tables: list[AgeTable]) -> AtAge:
        parts = [self.aligned(table) for table in tables]
        if len(parts) == 1:
            return parts[0]
        place = self.document.place(*self.section.split("."), self.key)
        dated = [part.years for part in parts if part.years is not None]
        years = np.array(sorted({year for years in dated for year in years})) if dated else None
        total = np.sum([p.values if years is None else p.rows(years) for p in parts], axis=0)
        if years is not None and any(len(other) != len(years) for other in dated):
            self.remarks.warn(
                f"The tables summed for {self.key} differ in their years. A year that one of "
                "them lacks is blank."
            )
        for row, column in np.argwhere(self._out_of_range(total)):
            raise self._range_error(place, total[row, column], f"age {self.ages[column]}")
        return AtAge(years, total, place)

    def aligned(self, table: AgeTable) -> AtAge:
        place, oldest = table.origin.place(), table.ages[-1]
        extends = table.plus and self.key in PROPORTIONS + RATES
        wanted = np.minimum(self.ages, oldest) if extends else self.ages
        if absent := set(wanted.tolist()) - set(table.ages.tolist()):
            cause = f"{self.key} has ages {spans(table.ages)}, and no age {spans(absent)}"
            raise InputError(place, cause, f"Add it, or change `ages` in {self.document.path.name}")
        columns = np.searchsorted(table.ages, wanted)
        values = table.values[:, columns]
        for row, column in np.argwhere(self._out_of_range(values)):
            year = "" if table.years is None else f" in {table.years[row]}"
            line = table.origin.place(table.lines[row, columns[column]])
            raise self._range_error(line, values[row, column], f"age {self.ages[column]}{year}")
        empty = np.isnan(values).all(axis=0)
        if empty.any() and self.key not in _OF_SOME_AGES:
            cause = f"{self.key} is blank for age {spans(self.ages[empty])}"
            raise InputError(place, cause, "Fill it in, or leave that age out of `ages`")
        if extends and oldest < self.ages[-1]:
            self.remarks.note(f"{table.origin.name}: {oldest}+ also serves the older ages")
        if self.key == "numbers" and self.plus_group and oldest > self.ages[-1]:
            values[:, -1] += np.nansum(table.values[:, columns[-1] + 1 :], axis=1)
            self.remarks.warn(
                f"{table.origin.name}: numbers up to age {oldest} were added to the plus group, "
                f"which has the weights and rates of age {self.ages[-1]}."
            )
        return AtAge(table.years, values, place, spans(table.ages) + ("+" if table.plus else ""))

    def capped(self, table: AtAge) -> AtAge:
        if self.key not in PROPORTIONS or not (table.values > 1 + 1e-9).any():
            return table
        most = np.nanmax(table.values)
        self.remarks.note(f"{self.key} of up to {most:.6g} was taken as 1, since that is rounding")
        return replace(table, values=np.minimum(table.values, 1.0))

    def _out_of_range(self, values: FloatArray) -> FloatArray:
        return np.asarray(
            (values < 0) | (values > (ROUNDED_UP if self.key in PROPORTIONS else 1e100))
        )

    def _range_error(self, place: str, value: float, where: str) -> InputError:
        fix = "It must be from 0 to 1" if self.key in PROPORTIONS else "It must be 0 or more"
        hint = "; write NA for a missing value" if value < 0 else "; check its scale"
        if self.key in PROPORTIONS and 1 < value <= 100:
            hint = f". It is a fraction, not a percentage: write {value:g}% as {value / 100:g}"
        return InputError(place, f"{self.key} is {value:g} at {where}", fix + hint)
