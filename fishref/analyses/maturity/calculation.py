"""The calculation of `maturity`."""

import math
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.maturity import ANALYSIS, MaturityOptions
from fishref.analyses.maturity.cells import Cells, tally
from fishref.engine.arrays import FloatArray
from fishref.engine.estimate import Bound
from fishref.engine.logit import Logit, fit_logit, probability
from fishref.errors import InputError, OptionError
from fishref.importers.finding import PathLike
from fishref.phrases import listing, spans
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.tables.samples import read_samples

NO_YEAR = -1
_FEW_FISH = 10
_SEPARATED = "the data are perfectly separated by age, so the ogive is a step"


@dataclass(frozen=True, eq=False)
class _Terms:
    """The model's columns: a slope in age, a level for each year, a shift for each other season."""

    years: list[int]
    other_seasons: list[str]

    def blocks(self, cells: Cells) -> dict[str, FloatArray]:
        return {
            "age": cells.age[:, None],
            "year": cells.year[:, None] == np.array(self.years),
            "season": cells.season[:, None] == np.array(self.other_seasons, dtype=str),
        }

    def row(self, age: float, year: int | None = None) -> FloatArray:
        """The columns for a fish of the chosen season."""
        return np.array([age, *(y == year for y in self.years), *[0] * len(self.other_seasons)])


@dataclass(frozen=True, eq=False)
class Plotted:
    season: str


@with_keywords(MaturityOptions)
def maturity(samples: PathLike, options: MaturityOptions) -> Result:
    """Fit maturity ogives with a slope in age and factors for year and season.

    Args:
        samples: A table of fish: `age`, `mature`, and maybe `year`, `length`, `season`, `count`.

    Returns:
        The slope, the tests, `a50` with the year as basis, and the tables `observed` and `ogives`.
        `at_age.maturity` reads the last as it is.
    """
    if options.season and options.no_season:
        raise OptionError("--season and --no-season cannot go together.")
    path = Path(samples)
    out = Findings(ANALYSIS.command, ANALYSIS.quantities, path.stem, level=options.level)
    needed = ["age", "mature", *(["length"] if options.lengths else [])]
    optional = ["year", "count"]
    if not options.no_season or options.lengths:
        optional.append("season")
    names, where = options.columns or {}, options.where or {}
    fish = read_samples(
        path, needed, optional, out.remarks, names, options.sheet, where, options.decimal
    )
    frequency = None
    if options.lengths:
        strata = [role for role in ("year", "season") if role in fish]
        frequency = read_samples(
            Path(options.lengths),
            ["length", "count"],
            strata,
            out.remarks,
            decimal=options.decimal,
            takes_where=False,
        )
    if not (dated := "year" in fish):
        out.assume("year", "none is given, so the fish are one sample")
        fish.columns["year"] = np.full(len(fish.lines), NO_YEAR)
    cells = tally(fish, frequency, not options.no_season, out)
    chosen = _choose_season(path, cells, options.season, out)
    terms = _Terms(sorted(set(cells.year.tolist())), sorted(set(cells.season.tolist()) - {chosen}))
    fit = _fit(path, cells, terms, out)
    _add_ogives(out, cells, terms, fit)
    observed = {
        "year": cells.year if dated else np.nan,
        "season": cells.season,
        "age": cells.age,
        "fish": cells.fish,
    }
    out.table("observed", observed | {"raw": cells.raw, "mature": cells.share})
    return out.result(plotted=Plotted(chosen))


def year_basis(year: int | None) -> str:
    return "" if year in (None, NO_YEAR) else str(year)


def _choose_season(path: Path, cells: Cells, wanted: str | None, out: Findings) -> str:
    sizes = {s: cells.fish[cells.season == s].sum() for s in sorted(set(cells.season.tolist()))}
    chosen = wanted.lower() if wanted else max(sizes, key=sizes.__getitem__)
    if chosen not in sizes:
        fix = "Name its column with `--columns season=NAME`"
        if any(sizes):
            fix = f"Choose among {listing(sizes)}"
        raise InputError(path, f"no fish is from the season {wanted}", fix)
    if rare := [repr(name) for name, size in sizes.items() if size < _FEW_FISH and name != chosen]:
        out.warn(f"The season {listing(rare)} has under {_FEW_FISH} fish. Check its spelling.")
    if chosen:
        out.assume("season", chosen if wanted else f"{chosen}, the most sampled")
    return str(chosen)


def _fit(path: Path, cells: Cells, terms: _Terms, out: Findings) -> Logit:
    from scipy.special import chdtrc

    blocks = terms.blocks(cells)
    for names, cause, fix in (
        (["age", "year"], "no year has fish of two ages", "Add samples of other ages"),
        (list(blocks), "season cannot be told apart from year and age", "Use --no-season"),
    ):
        design = np.hstack([blocks[name] for name in names])
        if np.linalg.matrix_rank(design) < design.shape[1]:
            raise InputError(path, cause, fix)
    fit = fit_logit(design, cells.share, cells.fish)
    factors = [name for name in ("year", "season") if blocks[name].shape[1] > (name == "year")]
    out.assume("model", f"logit of maturity, on {listing(['a slope in age', *factors])}")
    out.assume(
        "intervals", f"{100 * out.level:g}% by the normal approximation, for independent fish"
    )
    total = float(cells.fish.sum())
    out.add("n_fish", int(total) if total.is_integer() else total)
    out.add("deviance", fit.deviance)
    for term in ("age", *factors):
        rest = blocks | {term: np.ones((len(cells.age), int(term == "year")))}
        smaller = np.hstack(list(rest.values()))
        gain = max(fit_logit(smaller, cells.share, cells.fish).deviance - fit.deviance, 0.0)
        freedom = design.shape[1] - smaller.shape[1]
        out.add("chi_square", gain, term)
        out.add("degrees_of_freedom", freedom, term)
        out.add("p_value", chdtrc(freedom, gain), term)
    return fit


def _add_ogives(out: Findings, cells: Cells, terms: _Terms, fit: Logit) -> None:
    z, slope = NormalDist().inv_cdf((1 + out.level) / 2), float(fit.coefficients[0])

    def interval(value: float, contrast: FloatArray) -> tuple[float, float]:
        reach = np.nan if stepped else z * fit.standard_error(contrast)
        return value - reach, value + reach

    # Where every fish of a year is alike, nothing places that year's ogive.
    mixed = [y for y in terms.years if 0 < cells.share[cells.year == y].mean() < 1]
    stepped = bool(fit.diverges(terms.row(1.0)))
    if not mixed:
        out.add("age_slope", np.nan, undefined="no year has both mature and immature fish")
    elif stepped:
        out.add("age_slope", np.inf, bound=Bound(_SEPARATED, True))
        out.warn(f"{_SEPARATED.capitalize()}. Each a50 is only known to lie between two ages.")
    else:
        out.add("age_slope", slope, interval=interval(slope, terms.row(1.0)))
    ages, unplaced = np.arange(math.ceil(cells.age.max()) + 1), []
    labels = [*map(str, ages[:-1]), f"{ages[-1]}+"]
    for year in terms.years:
        level, sampled = terms.row(0.0, year), cells.age[cells.year == year]
        a50 = -(level @ fit.coefficients) / slope if slope else np.nan
        reason = "the fish of this year, or of this season, are all mature or all immature"
        if year not in mixed or (not stepped and fit.diverges(level)):
            a50 = np.nan
        elif slope <= 1e-9:
            a50, reason = np.nan, "maturity does not rise with age"
        outside = not sampled.min() <= a50 <= sampled.max()
        ends = interval(a50, terms.row(a50, year) / (slope or np.nan))
        note = "outside the ages sampled in its year, so it is an extrapolation" if outside else ""
        bound = Bound(_SEPARATED, stepped)
        out.add(
            "a50", a50, year_basis(year), interval=ends, note=note, bound=bound, undefined=reason
        )
        if np.isnan(a50):
            unplaced.append(year)
        elif outside:
            out.warn(
                f"The a50 of {year_basis(year) or 'the sample'}, {a50:.3g}, lies outside the "
                "ages sampled that year."
            )
        ogive = probability(slope * (ages - a50)).round(8)
        when = {} if year == NO_YEAR else {"year": year}
        out.table("ogives", when | dict(zip(labels, ogive, strict=True)))
    if unplaced:
        out.warn(
            f"The samples place no ogive for {spans(set(unplaced) - {NO_YEAR}) or 'any year'}, "
            "so those rows are blank."
        )
