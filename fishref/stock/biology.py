"""A stock's tables at age, and the per-recruit schedules and SSB that follow from them."""

from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray, mean_of_known, ratio
from fishref.engine.per_recruit import Schedule, output_per_fish, share_caught
from fishref.errors import InputError
from fishref.phrases import listing, spans
from fishref.tables.remarks import Remarks

_ZERO_BY_DEFAULT = ("m_before_spawning", "f_before_spawning")
FISHERY = ("selectivity", "fishing_mortality", "landed_fraction")
_CAUGHT = ("catch_weight", "landings_weight", "discards_weight")


@dataclass(frozen=True, eq=False)
class AtAge:
    """One quantity on the stock's ages. Without years, its one row holds in every year."""

    years: IntArray | None
    values: FloatArray
    place: str
    ages: str = ""  # as its file lists them
    as_given: FloatArray | None = None  # where zeros have since been taken as blank

    def rows(self, years: IntArray) -> FloatArray:
        """Years by ages, with NaN for a year that the table lacks."""
        if self.years is None:
            return np.repeat(self.values, len(years), axis=0)
        index = np.minimum(np.searchsorted(self.years, years), len(self.years) - 1)
        return np.where((self.years[index] == years)[:, None], self.values[index], np.nan)


@dataclass(frozen=True, eq=False)
class Biology:
    place: str
    ages: IntArray = field(default_factory=lambda: np.zeros(0, dtype=int))
    plus_group: bool = False
    fbar: tuple[int, int] | None = None
    female_fraction: float = 1.0
    average_years: int | tuple[int, int] = 5
    tables: dict[str, AtAge] = field(default_factory=dict)
    closure: tuple[int, ...] = ()  # the last years, if the fishery was closed in them
    selectivity_years: int | tuple[int, int] | None = None
    male_tables: dict[str, AtAge] = field(default_factory=dict)  # those that differ
    benchmarks: dict[str, AtAge] = field(default_factory=dict)  # that stand for the averages
    fbar_discards: tuple[int, int] | None = None
    male_benchmarks: dict[str, AtAge] = field(default_factory=dict)

    @cached_property
    def males(self) -> "Biology | None":
        """The males, with the females' tables where they have none, and the same years."""
        if not self.male_tables:
            return None
        shared = {key: t for key, t in self.benchmarks.items() if key not in self.male_tables}
        tables, benchmarks = self.tables | self.male_tables, shared | self.male_benchmarks
        own = replace(self, tables=tables, benchmarks=benchmarks, male_tables={})
        vars(own).update(window=self.window, fishery_window=self.fishery_window)
        return own

    def at_benchmarks(self) -> "Biology":
        """The stock as if the benchmarks' vectors had held in every year."""
        if not self.benchmarks:
            return self
        males = self.male_tables | self.male_benchmarks
        fixed = replace(self, tables=self.tables | self.benchmarks, male_tables=males)
        if fixed.window is not None:
            vars(fixed).update(window=self.window, fishery_window=self.fishery_window)
        return fixed

    def __contains__(self, key: str) -> bool:
        return key in self.tables

    def lacks(self, *, fishing: bool = True, catch: str | None = None) -> list[str]:
        """The keys to add for SPR(0), for SPR at any F, or also for `catch` or `landings`."""
        needed = ["natural_mortality", *self._output_keys()]
        if catch:
            needed += self.yield_keys(catch)
        missing = [f"at_age.{key}" for key in dict.fromkeys(needed) if key not in self]
        if fishing and "selectivity" not in self and "fishing_mortality" not in self:
            missing.append("at_age.selectivity (or at_age.fishing_mortality)")
        return missing if self.tables else ["ages", *missing]

    def keys_for(self, catch: str | None) -> list[str]:
        """The keys that `schedule` reads, where the stock has them."""
        weights = self.yield_keys(catch) if catch else []
        output = self._output_keys()
        return ["natural_mortality", self._pattern_key, *output, *_ZERO_BY_DEFAULT, *weights]

    @property
    def _pattern_key(self) -> str:
        return "selectivity" if "selectivity" in self else "fishing_mortality"

    def _output_keys(self) -> list[str]:
        return ["fecundity"] if "fecundity" in self else ["maturity", "stock_weight"]

    def yield_keys(self, catch: str) -> list[str]:
        if catch == "landings":
            return ["landed_fraction", "landings_weight"]
        return ["catch_weight" if "catch_weight" in self else "stock_weight"]

    def shared_years(self, *keys: str) -> IntArray | None:
        """The years in every one of these tables; None if none of them is by year."""
        tables = (own.get(key) for own in (self.tables, self.male_tables) for key in keys)
        years = [table.years for table in tables if table and table.years is not None]
        if not years:
            return None
        return np.array(sorted(reduce(set.__and__, (set(y.tolist()) for y in years))), dtype=int)

    @property
    def last_fished_year(self) -> int | None:
        table = self.tables.get("fishing_mortality")
        if table is None or table.years is None:
            return None
        return max(table.years[(table.values > 0).any(axis=1)].tolist(), default=None)

    @cached_property
    def window(self) -> IntArray | None:
        """The years that the biology is averaged over; None if no table is by year."""
        last = self.last_fished_year
        if self.closure:
            known = self.shared_years(*(k for k in self.tables if k not in FISHERY + _CAUGHT))
            last = (
                self.closure[-1] if known is None else min(self.closure[-1], max(known, default=0))
            )
        return self._years(self.average_years, last)

    @cached_property
    def fishery_window(self) -> IntArray | None:
        """The same for selectivity and the landed fraction, which need years with fishing."""
        span = self.selectivity_years or self.average_years
        if self.closure and isinstance(span, tuple) and span[0] >= self.closure[0]:
            span = span[1] - span[0] + 1
        fished = self.closure[0] - 1 if self.closure else None
        return self._years(span, self.last_fished_year or fished)

    def _years(self, span: int | tuple[int, int], last: int | None) -> IntArray | None:
        keys = {*self.tables, *self.male_tables} - {"discards_weight"}  # which only forecasts read
        shared = self.shared_years(*keys)
        if shared is None:
            return None
        if isinstance(span, tuple):
            return np.arange(span[0], span[1] + 1)
        if not last and not len(shared):
            fix = "Check their year labels, or set `average_years: [first, last]`"
            raise InputError(self.place, "the tables at age have no year in common", fix)
        last = last or shared[-1]
        every = (*self.tables.values(), *self.male_tables.values())
        earliest = min(table.years[0] for table in every if table.years is not None)
        return np.arange(max(last - span + 1, earliest), last + 1)

    def window_of(self, key: str) -> IntArray | None:
        if key in FISHERY:
            return self.fishery_window
        if self.closure and key in _CAUGHT and self.window is not None:
            weighed = (self.tables[key].rows(self.window) > 0).any(axis=0).all()
            return self.window if weighed else self.fishery_window
        return self.window

    def averaged(self, key: str) -> FloatArray:
        """The arithmetic mean at age over the key's years; NaN for an age that is always blank."""
        table, window = self.benchmarks.get(key) or self.tables[key], self.window_of(key)
        dated = table.years is not None and window is not None
        return mean_of_known(table.rows(np.asarray(window)) if dated else table.values)

    def mean(self, key: str, remarks: Remarks | None = None) -> FloatArray:
        """The same, with a warning of any blank cell and an error for a blank age."""
        if key in _ZERO_BY_DEFAULT and key not in self:
            return np.zeros(len(self.ages))
        table, means = self.benchmarks.get(key) or self.tables[key], self.averaged(key)
        window = None if table.years is None else self.window_of(key)
        if np.isnan(means).any():
            when = "" if window is None else f" in the averaging years {spans(window)}"
            cause = f"{key} has no value for age {spans(self.ages[np.isnan(means)])}{when}"
            raise InputError(table.place, cause, "Fill it in, or change `ages` or `average_years`")
        if remarks and window is not None and (blank := np.isnan(table.rows(window))).any():
            years, ages = spans(window[blank.any(axis=1)]), spans(self.ages[blank.any(axis=0)])
            remarks.warn(f"The mean of {key} skips blank cells in {years}, at age {ages}.")
        return means

    def vectors(self) -> dict[str, FloatArray]:
        """Every averaged vector by key, with selectivity on the scale of the reference points."""
        found = {key: self.averaged(key) for key in self.tables if key != "numbers"}
        males = (
            {key: self.males.averaged(key) for key in self.male_tables if key != "numbers"}
            if self.males
            else {}
        )
        if self._pattern_key in found and (self.fbar or "selectivity" not in self):
            level = self.f_level(found[self._pattern_key])
            for own in [own for own in (found, males) if self._pattern_key in own]:
                own["selectivity"] = ratio(own[self._pattern_key], level)
        return found | {f"males_{key}": values for key, values in males.items()}

    def filled(self, key: str, years: IntArray) -> FloatArray:
        """Years by ages, with each blank replaced by its age's mean, or else 0."""
        values, own = self.tables[key].rows(years), self.window_of(key)
        if self.closure and key in _CAUGHT and own is not self.window:
            values = np.where(values > 0, values, np.nan)
        return np.where(np.isnan(values), np.nan_to_num(self.averaged(key)), values)

    def _vector(self, key: str, years: IntArray | None, remarks: Remarks | None) -> FloatArray:
        if years is None:
            return self.mean(key, remarks)
        if key in _ZERO_BY_DEFAULT and key not in self:
            return np.zeros((len(years), len(self.ages)))
        return self.tables[key].rows(years)

    def f_level(self, at_age: FloatArray) -> FloatArray:
        """F at age as one number: the mean over the Fbar ages, or else the highest."""
        if self.fbar is None:
            return np.asarray(at_age.max(axis=-1))
        chosen = (self.ages >= self.fbar[0]) & (self.ages <= self.fbar[1])
        return np.asarray(at_age[..., chosen].mean(axis=-1))

    @property
    def f_scale(self) -> str:
        if self.fbar is not None:
            return f"every F is Fbar, the mean over ages {self.fbar[0]}-{self.fbar[1]}"
        if "selectivity" in self:
            return "every F multiplies the selectivity as given"
        return "every F is that of the most selected age"

    def f_by_year(self, years: IntArray) -> FloatArray:
        """Each year's F, on the scale of the reference points."""
        table = self.tables["fishing_mortality"]
        rows = table.rows(years)
        if self.fbar is None:  # a blank hides the highest F only at the age that usually has it
            usual = np.arange(len(self.ages)) == np.nansum(table.values, axis=0).argmax()
            rows = np.where(np.isnan(rows) & ~usual, 0.0, rows)
        level = self.f_level(rows)
        if self.fbar is None and "selectivity" in self:
            return ratio(level, self.mean("selectivity").max())
        return level

    def _selectivity(
        self, sex: "Biology", years: IntArray | None, remarks: Remarks | None
    ) -> FloatArray:
        """Either sex's, on the females' scale."""
        key = self._pattern_key
        pattern = self._vector(key, years, remarks)
        level = self.f_level(pattern)
        if years is None and not level > 0:
            ages = "every Fbar age" if self.fbar else "every age"
            cause = f"{key} is 0 at {ages} in the averaging years, so F has no pattern at age"
            fix = "Give `at_age.selectivity`, or change `average_years` or `ages.fbar`"
            raise InputError(self.tables[key].place, cause, fix)
        pattern = pattern if sex is self else sex._vector(key, years, remarks)
        if key == "selectivity" and self.fbar is None:
            return pattern
        return ratio(pattern, np.where(level > 0, level, np.nan)[..., None])

    def unfished(self, years: IntArray | None = None, remarks: Remarks | None = None) -> Schedule:
        """The schedule with no fishing: averaged, or for each year with NaN where it is blank."""
        mortality = self._vector("natural_mortality", years, remarks)
        output = [self._vector(key, years, remarks) for key in self._output_keys()]
        if years is None:
            self._check_spawning(mortality, _product(output))
        return Schedule(
            natural_mortality=mortality,
            selectivity=np.zeros_like(mortality),
            spawning_output=_product(output) * self.female_fraction,
            yield_weight=np.zeros_like(mortality),
            m_before_spawning=self._vector("m_before_spawning", years, remarks),
            f_before_spawning=self._vector("f_before_spawning", years, remarks),
            plus_group=self.plus_group,
        )

    def _check_spawning(self, mortality: FloatArray, output: FloatArray) -> None:
        if not (output > 0).any():
            keys = listing(f"`at_age.{key}`" for key in self._output_keys())
            raise InputError(self.place, "no age has any spawning output", f"Correct {keys}")
        if self.plus_group and mortality[-1] <= 0:
            cause = "natural_mortality is 0 in the plus group, so unfished fish never die"
            fix = "Give it a value above 0"
            raise InputError(self.tables["natural_mortality"].place, cause, fix)

    def schedule(
        self,
        catch: str | None = None,
        years: IntArray | None = None,
        remarks: Remarks | None = None,
    ) -> Schedule:
        """The schedule under the fishery's selectivity, with the yield of `catch` or `landings`."""
        base = self.unfished(years, remarks)
        base = replace(base, selectivity=self._selectivity(self, years, remarks))
        if catch is None:
            return base
        base = replace(base, yield_weight=self._yield_weight(catch, years, remarks))
        if self.males is None:
            return base
        males = replace(
            base,
            natural_mortality=self.males._vector("natural_mortality", years, remarks),
            selectivity=self._selectivity(self.males, years, remarks),
            spawning_output=np.zeros_like(base.spawning_output),
            yield_weight=self.males._yield_weight(catch, years, remarks),
        )
        share = self.female_fraction
        return replace(base.scaled(1.0, share), males=males.scaled(1.0, 1 - share))

    def _yield_weight(
        self, catch: str, years: IntArray | None, remarks: Remarks | None
    ) -> FloatArray:
        return _product([self._vector(key, years, remarks) for key in self.yield_keys(catch)])

    def male_numbers(self, females: FloatArray, years: IntArray) -> FloatArray:
        """As given, or else standing to the females as they do at recruitment."""
        if "numbers" in self.male_tables:
            return self.male_tables["numbers"].rows(years)
        return np.asarray(females * (1 / self.female_fraction - 1))

    def ssb(self) -> tuple[IntArray, FloatArray] | None:
        """Years and their SSB in numbers x weight; None if the tables do not give it."""
        if "numbers" not in self or any(key not in self for key in self._output_keys()):
            return None
        years = self.shared_years("numbers")
        if years is None:
            return None
        nothing = np.zeros((len(years), len(self.ages)))
        rates = []
        for share, rate in zip(
            _ZERO_BY_DEFAULT, ("natural_mortality", "fishing_mortality"), strict=True
        ):
            before = self._vector(share, years, None)
            if rate not in self and (before > 0).any():
                return None
            own = self.tables[rate].rows(years) if rate in self else nothing
            rates += [np.where(before == 0, 0.0, own), before]
        mortality, m_before, fishing, f_before = rates
        # The assessment's own SSB counts a weight of 0 as it stands.
        given = (self.tables[key] for key in self._output_keys())
        given = (t if t.as_given is None else replace(t, values=t.as_given) for t in given)
        output = _product([table.rows(years) for table in given])
        schedule = Schedule(mortality, fishing, output, nothing, m_before, f_before, False)
        per_fish = np.where(output == 0, 0.0, output_per_fish(schedule, fishing))
        return years, _product([self.tables["numbers"].rows(years), per_fish]).sum(axis=1)

    def catch(self, years: IntArray) -> FloatArray | None:
        """Each year's catch in numbers x weight; None if the tables do not give it."""
        keys = ["numbers", "fishing_mortality", "natural_mortality", *self.yield_keys("catch")]
        if any(key not in self for key in keys):
            return None
        females, total = self.tables["numbers"].rows(years), np.zeros(len(years))
        sexes = (self, females), (self.males or self, self.male_numbers(females, years))
        for sex, numbers in sexes:
            keys = ["fishing_mortality", "natural_mortality", *sex.yield_keys("catch")]
            fishing, natural, weight = (sex.tables[key].rows(years) for key in keys)
            caught = share_caught(fishing, np.maximum(fishing + natural, 1e-100))
            total += _product([numbers, caught, np.nan_to_num(weight)]).sum(axis=1)
        return total

    def recruits(self) -> tuple[IntArray, FloatArray] | None:
        """Years and the fish of both sexes at the first age; None without numbers by year."""
        table = self.tables.get("numbers")
        if table is None or table.years is None:
            return None
        if len(self.ages) == 1 and self.plus_group:  # whose numbers hold the survivors too
            return None
        return table.years, table.values[:, 0] / self.female_fraction


def _product(factors: list[FloatArray]) -> FloatArray:
    """A product in which 0 outweighs a blank: no weight is needed for fish that do not count."""
    stacked = np.array(factors)
    return np.where((stacked == 0).any(axis=0), 0.0, stacked.prod(axis=0))
