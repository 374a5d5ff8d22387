"""Each forecast year's vectors at age: the averages, with what `forecast` sets in their place."""

from dataclasses import dataclass, field, replace

import numpy as np

from fishref.engine.arrays import FloatArray, mean_of_known, ratio
from fishref.engine.per_recruit import Schedule
from fishref.phrases import listing, spans
from fishref.results.findings import Findings
from fishref.stock.biology import AtAge, Biology
from fishref.stock.model import StockData

_NEVER_BY_YEAR = ("numbers", "fishing_mortality")


@dataclass(frozen=True, eq=False)
class Vectors:
    """`biologies` are for the years from `first` on. The last also serves all later years."""

    data: StockData
    first: int
    biologies: list[Biology]
    _schedules: dict[int, Schedule] = field(default_factory=dict)

    def _index(self, year: int) -> int:
        return min(max(year - self.first, 0), len(self.biologies) - 1)

    def schedule_in(self, year: int) -> Schedule:
        """Both sexes end to end, in the stock's units."""
        if (index := self._index(year)) not in self._schedules:
            units, schedule = self.data.units, self.biologies[index].schedule("catch")
            self._schedules[index] = schedule.scaled(units.to_biomass, units.to_catch).end_to_end()
        return self._schedules[index]

    def landed_fraction(self, year: int) -> FloatArray:
        """Of the females, by number."""
        return _landed_fraction(self.biologies[self._index(year)])

    def landed_weight(self, year: int) -> FloatArray:
        """Landings as a share of the catch's weight at age, end to end."""
        biology, shares = self.biologies[self._index(year)], []
        for sex in filter(None, (biology, biology.males)):
            share = _landed_fraction(sex)
            if "landed_fraction" in sex and "landings_weight" in sex:
                heavier = ratio(
                    sex.averaged("landings_weight"), sex.mean(sex.yield_keys("catch")[0])
                )
                share = share * np.where(np.isfinite(heavier), heavier, 1.0)
            shares.append(share)
        return np.concatenate(shares)


def _landed_fraction(sex: Biology) -> FloatArray:
    if "landed_fraction" not in sex:
        return np.ones(len(sex.ages))
    return np.nan_to_num(sex.averaged("landed_fraction"), nan=1.0)


def use_vectors(data: StockData, out: Findings, first: int) -> Vectors:
    biology = data.biology
    biology.schedule("catch", remarks=out.remarks)  # which warns of any blank cells
    if "landed_fraction" in biology and "landings_weight" not in biology:
        out.assume("landings", "a landed fish has the catch's mean weight at its age")
    biologies = _by_year(data, out, first) if data.forecast.biology == "by-year" else [biology]
    if data.forecast.discard_years:
        biologies = [_with_discard_years(data, out, each) for each in biologies]
    elif "discards_weight" in (biology.males or biology):
        keys = "at_age.discards_weight" + " and males.discards_weight" * bool(biology.males)
        out.assume("unused", f"{keys}, except with forecast.discard_years")
    return Vectors(data, first, biologies)


def _standing_for(
    biology: Biology, females: dict[str, FloatArray], males: dict[str, FloatArray]
) -> Biology:
    """The stock with these vectors in place of their averages."""
    own, others = (
        {key: AtAge(None, values[None], biology.place) for key, values in vectors.items()}
        for vectors in (females, males)
    )
    changed = replace(
        biology,
        tables=own | biology.tables,
        benchmarks=biology.benchmarks | own,
        male_benchmarks=biology.male_benchmarks | others,
    )
    vars(changed).update(window=biology.window, fishery_window=biology.fishery_window)
    return changed


def _with_discard_years(data: StockData, out: Findings, biology: Biology) -> Biology:
    key = "forecast.discard_years"
    table = biology.tables.get("landed_fraction")
    if table is None or table.years is None:
        out.warn(f"`{key}` is not used, since `at_age.landed_fraction` is not given by year.")
        return biology
    span, last = data.forecast.discard_years or 1, biology.last_fished_year or table.years[-1]
    start, end = span if isinstance(span, tuple) else (last - span + 1, last)
    years = table.years[(table.years >= start) & (table.years <= end)]
    if not len(years):
        cause = f"`{key}` has none of the landed fraction's years, {spans(table.years)}"
        raise data.error(key, cause, "Choose years among those")
    sexes = []
    for sex in filter(None, (biology, biology.males)):
        landed = mean_of_known(sex.tables["landed_fraction"].rows(years))
        vectors = {"landed_fraction": np.where(np.isnan(landed), _landed_fraction(sex), landed)}
        if "discards_weight" in sex and "landings_weight" in sex:
            vectors["catch_weight"] = _catch_weight(sex, vectors["landed_fraction"])
        sexes.append(vectors)
    mixed = ", and it mixes the landings' and discards' weights" * ("catch_weight" in sexes[0])
    out.assume("discard_years", f"the landed fraction is the mean of {spans(years)}{mixed}")
    return _standing_for(biology, sexes[0], sexes[1] if biology.males else {})


def _catch_weight(sex: Biology, landed: FloatArray) -> FloatArray:
    """Where one part was never weighed, it has the catch's own mean weight."""
    caught = sex.mean(sex.yield_keys("catch")[0])
    kept, thrown = (sex.averaged(key) for key in ("landings_weight", "discards_weight"))
    kept, thrown = (np.where(np.isnan(weights), caught, weights) for weights in (kept, thrown))
    return np.asarray(landed * kept + (1 - landed) * thrown)


def _by_year(data: StockData, out: Findings, first: int) -> list[Biology]:
    biology = data.biology
    sexes = list(filter(None, (biology, biology.males)))
    last_rows = [
        {
            key: int(table.years[-1])
            for key, table in sex.tables.items()
            if key not in _NEVER_BY_YEAR and table.years is not None and table.years[-1] >= first
        }
        for sex in sexes
    ]
    if not (ends := last_rows[0] | last_rows[-1]):
        cause = f"`forecast.biology` is by-year, but no table at age has a row for {first} or later"
        raise data.error("forecast.biology", cause, "Add those rows, or remove the key")
    each = listing(f"{key} to {year}" for key, year in ends.items())
    out.assume("biology", f"each year's own {each}, and then the last; any blank takes the average")

    def in_year(sex: Biology, last: dict[str, int], year: int) -> dict[str, FloatArray]:
        rows = {
            key: sex.tables[key].rows(np.array([min(year, end)]))[0] for key, end in last.items()
        }
        return {key: np.where(np.isnan(row), sex.averaged(key), row) for key, row in rows.items()}

    biologies = []
    for year in range(first, max(ends.values()) + 1):
        rows = [in_year(sex, last, year) for sex, last in zip(sexes, last_rows, strict=True)]
        biologies.append(_standing_for(biology, rows[0], rows[1] if biology.males else {}))
    return biologies
