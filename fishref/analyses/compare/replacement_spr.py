"""The survey of Mace and Sissenwine 1993: replacement %SPR by group and by life history."""

from itertools import combinations

import numpy as np

from fishref.analyses.compare.stocks import Stocks, add_means, add_shares
from fishref.engine import cross_stock, thresholds
from fishref.engine.arrays import BoolArray, FloatArray
from fishref.phrases import listing
from fishref.results.findings import Findings

PERCENTS = ("replacement_spr_percent", "spr_percent_f_01", "spr_percent_f_max")
RATIOS = ("f_med_over_f_01", "f_med_over_f_max", "f_recent_over_f_med")
COLUMNS = (*PERCENTS, *RATIOS, "f_med", "f_01", "f_max", "concavity_p", *thresholds.TERMS)

_SIGNIFICANT = 0.05
_FEWEST_TO_REGRESS = 8
_COVERAGE = 0.75


def add_survey(stocks: Stocks, out: Findings) -> None:
    groups, p = stocks.split("group"), stocks["concavity_p"]
    shapes = {
        "concavity-significant": p < _SIGNIFICANT,
        "concavity-not-significant": p >= _SIGNIFICANT,
    }
    percents = {name: stocks.within(out, name, 100) for name in PERCENTS}
    named = {name: members for name, members in groups.items() if name != "all"}
    for name, values in percents.items():
        add_means(out, name, values, groups | shapes, cross_stock.ARCSINE)
        if len(known := np.sort(values[~np.isnan(values)])):
            out.assume("percentages", "averaged and tested as the arcsine of their square root")
            share = np.searchsorted(known, known, "right") / len(known)
            out.table("cumulative", {"quantity": name, "value": known, "share": share})
        for family in (named, shapes):
            _add_tests(out, name, cross_stock.ARCSINE.forward(values), family)
    for name in RATIOS:
        top, bottom = name.split("_over_")
        ratios = stocks.within(out, name)
        ratios = np.where(np.isnan(ratios), stocks[top] / stocks[bottom], ratios)
        ratios = np.where((ratios > 0) & (ratios < np.inf), ratios, np.nan)
        add_means(out, name, ratios, groups, cross_stock.LOG)
        if top == "f_med":
            add_shares(out, f"share_f_med_below_{bottom}", ratios < 1, ~np.isnan(ratios), groups)
    _add_life_history(stocks, out, np.log(percents[PERCENTS[0]]))


def _add_tests(out: Findings, name: str, angles: FloatArray, groups: dict[str, BoolArray]) -> None:
    samples = {basis: angles[members & ~np.isnan(angles)] for basis, members in groups.items()}
    for first, second in combinations([b for b, sample in samples.items() if len(sample) > 1], 2):
        found = cross_stock.differences(samples[first], samples[second])
        out.table("tests", {"quantity": name, "first": first, "second": second} | found)


def _add_life_history(stocks: Stocks, out: Findings, y: FloatArray) -> None:
    known = ~np.isnan(y)
    if not known.any():
        return
    terms = {
        name: np.array([thresholds.regressor(name, value) for value in stocks[name]])
        for name in thresholds.TERMS
    }
    present = {PERCENTS[0]: y} | {name: x for name, x in terms.items() if not np.isnan(x).all()}
    for first, second in combinations(present, 2):
        found = cross_stock.correlation(present[first], present[second])
        out.table("correlations", {"first": first, "second": second} | found)
    # A term that many stocks lack would cost the regression all of them.
    common = {n: x for n, x in terms.items() if np.isfinite(x[known]).mean() >= _COVERAGE}
    species = stocks.text("species")
    for basis in ("without-species", "with-species"):
        rows = np.isfinite(sum(common.values(), y)) & (
            (species != "") | (basis == "without-species")
        )
        candidates = {name: x[rows, None] for name, x in common.items()}
        if basis == "with-species":
            candidates["species"] = species[rows, None] == np.array(
                sorted(set(species[rows]))[1:], dtype=str
            )
        if not candidates:
            out.skip("adjusted_r2", [f"columns or keys for {listing(terms)}"], basis)
        elif rows.sum() < _FEWEST_TO_REGRESS:
            lacks = " and a species" if basis == "with-species" else ""
            out.skip(
                "adjusted_r2", [f"stocks, for {_FEWEST_TO_REGRESS} with every term{lacks}"], basis
            )
        else:
            _add_regression(out, basis, y[rows], candidates)


def _add_regression(
    out: Findings, basis: str, y: FloatArray, candidates: dict[str, FloatArray]
) -> None:
    found = cross_stock.stepwise(y, candidates)
    kept = f"{len(y)} stocks; kept {listing(found.terms) or 'nothing'} of {listing(candidates)}"
    out.add("adjusted_r2", found.adjusted_r2, basis, note=kept)
    steps = [("intercept", np.nan if "species" in found.terms else found.intercept, np.nan)] + [
        (name, np.nan if name == "species" else slopes[0], p)
        for name, (slopes, p) in found.terms.items()
    ]
    for step, (term, coefficient, p) in enumerate(steps):
        out.table(
            "regression",
            {"basis": basis, "step": step, "term": term, "coefficient": coefficient, "p_value": p},
        )
    out.assume(
        "regression",
        f"of ln %SPR on M and on the logs of weights (kg), SSB (kt) and concavity + 1; a term "
        f"enters at p < {cross_stock.ENTER:g} and leaves at p > {cross_stock.REMOVE:g}",
    )
