"""`replacement`: has recruitment been replacing the spawners, on average and year by year?"""

import math

import numpy as np

from fishref.analyses import evidence, options, points, replacement_years, thresholds, traits
from fishref.analyses.evidence import Resampling
from fishref.analyses.findings import Findings, share_of
from fishref.analyses.result import Result
from fishref.engine import per_recruit, ranks
from fishref.engine.arrays import FloatArray, median, quantile
from fishref.engine.bootstrap import expand
from fishref.engine.per_recruit import Schedule
from fishref.stock.model import Stock, StockData
from fishref.stock.remarks import spans
from fishref.stock.series import FEWEST_PAIRS, RELIABLE_PAIRS, Pairs

_SHARES = {"f_low": 0.1, "f_med": 0.5, "f_high": 0.9}
_RECENT_YEARS = 10
_STEEP_F = 2
_TOO_FEW = "these recruits per spawner cannot replace the stock even with no fishing"


@options.analysis()
def replacement(
    stock: Stock,
    *,
    ssb_from_age: int | None = None,
    bootstrap: int = options.BOOTSTRAP,
    block: int = 1,
    level: float = options.LEVEL,
    seed: int = options.SEED,
) -> Result:
    """Find Fmed and replacement %SPR, and the years in which recruitment fell short.

    The first is after Mace and Sissenwine (1993), the second after Shelton and Morgan (1993).

    Args:
        stock: Any stock. With under five pairs it gets only the thresholds that other stocks give.
        ssb_from_age: Also give SSB as the biomass from this age on, for comparison.
        bootstrap: Draws for the intervals; 0 for none.
        block: Draw runs of this many years, for errors that come in streaks.
        level: The intervals' coverage, between 0 and 1.
        seed: Of the draws.

    Returns:
        The points, the tests, the thresholds with the rule as basis, and the table `years`.
    """
    data, out = evidence.begin("replacement", stock, level)
    schedule = None
    if data.life.semelparous:
        schedule = evidence.salmon_schedule(out)
    elif not data.biology.lacks():
        schedule = evidence.use_schedule(data, out, "Fmed")
    concavity = None
    if data.series and data.series.used.sum() >= FEWEST_PAIRS:
        pairs = evidence.use_pairs(data, out, "replacement", logs=False)
        _add_average(data, out, pairs, schedule, Resampling(bootstrap, seed, block))
        concavity = _add_rank_tests(out, pairs)
        _check_year_classes(out, pairs)
    else:
        more = data.lacks_series() or [f"years to the series, for at least {FEWEST_PAIRS} pairs"]
        out.skip("replacement_spr_percent", more)
        out.skip("f_med", more)
    traits.add_current_f(data, out)
    if data.series:
        replacement_years.add_years(data, out, ssb_from_age)
    thresholds.add_thresholds(stock, out, schedule, concavity)
    return out.result()


def _add_average(
    data: StockData, out: Findings, pairs: Pairs, schedule: Schedule | None, resampling: Resampling
) -> None:
    survival = pairs.recruits / pairs.ssb
    resampling.record(data, out, pairs)
    batches = [
        [quantile(drawn, share) for share in _SHARES.values()]
        for drawn in (expand(survival, weights) for weights in resampling.batches(pairs))
    ]
    ratios = dict(zip(_SHARES, np.concatenate(batches, axis=1), strict=True))
    out.sketch["survival"] = {name: float(values[0]) for name, values in ratios.items()}
    out.add("n", len(pairs))
    missing = evidence.lacks_unfished(data)
    unfished = None if missing else evidence.use_unfished(data, out, "replacement %SPR")
    none_recruit = "the median year class has no recruits"
    factor = unfished.factor if unfished else data.units.to_biomass
    unit = "" if data.life.semelparous else None
    out.add("replacement_spr", 1 / (ratios["f_med"] * factor), unbounded=none_recruit, unit=unit)
    if unfished is None:
        out.skip("replacement_spr_percent", missing)
        out.skip("f_med", data.biology.lacks() or missing)
        return
    slopes = {name: values * unfished.ssb_per_recruit for name, values in ratios.items()}
    out.add("spr0", unfished.spr, unit=unit)
    out.add("replacement_spr_percent", 100 / slopes["f_med"], unbounded=none_recruit)
    out.add("compensation_ratio", slopes["f_med"])
    evidence.check_slope(out, slopes["f_med"][0], "median replacement")
    _check_halves(out, pairs, survival * unfished.ssb_per_recruit)
    if schedule is None:
        for name in _SHARES:
            out.skip(name, data.biology.lacks())
        return
    rates = {name: _add_rate(out, schedule, name, slope) for name, slope in slopes.items()}
    if rates["f_med"][0] > _STEEP_F and not data.life.semelparous:
        out.warn(
            f"Fmed is above {_STEEP_F}. It holds only while young fish stay as lightly fished as "
            "this selectivity has them."
        )
    _add_ratios(data, out, rates["f_med"])


def _add_rate(out: Findings, schedule: Schedule, name: str, slope: FloatArray) -> FloatArray:
    f, short = per_recruit.f_crash(schedule, slope), slope < 1
    f[0] = np.nan if short[0] else f[0]
    note = ""
    if short[1:].any():
        note = f"{share_of(short[1:])} of draws need over 100% SPR, and count as 0"
    out.add(name, f, note=note, undefined=_TOO_FEW)
    return f


def _add_ratios(data: StockData, out: Findings, f_med: FloatArray) -> None:
    exists = 0 < f_med[0] < np.inf
    no_f_med = "Fmed is not a finite number above 0"
    if missing := data.biology.lacks(catch="catch"):
        for name in () if data.life.semelparous else ("f_01", "f_max"):
            out.skip(f"f_med_over_{name}", missing)
    else:
        schedule = data.biology.schedule("catch", remarks=out.remarks)
        for name, found in points.find_points(schedule).items():
            f = float(found)
            points.add_point(out, schedule, name, f)
            points.add_at_point(out, "spr_percent", name, f, points.spr_percent(schedule, f))
            reason = points.no_point(name) if exists else no_f_med
            out.add(f"f_med_over_{name}", f_med / f if exists else np.nan, undefined=reason)
    history = traits.f_history(data)
    before = max(history, default=0) - _RECENT_YEARS
    recent = {year: f for year, f in history.items() if year > before}
    mean = float(np.mean(list(recent.values()))) if recent else traits.constant_f(data)
    if mean is None:
        out.skip("f_recent_over_f_med", [traits.F_KEYS])
        return
    out.add(
        "f_recent", mean, note=f"over {spans(recent)}" if recent else "as stated for every year"
    )
    out.add("f_recent_over_f_med", mean / f_med if exists else np.nan, undefined=no_f_med)


def _add_rank_tests(out: Findings, pairs: Pairs) -> float:
    """Add the concavity and both tests, and return the first."""
    constant = "SSB is the same in every year" * int(np.ptp(pairs.ssb) == 0)
    sides = {
        "concavity_p": ranks.side_of_median(pairs.recruits / pairs.ssb),
        "flat_p": ranks.side_of_median(pairs.recruits),
    }
    index = np.nan if constant else ranks.concavity(pairs.ssb, sides["concavity_p"])
    out.add("concavity", index, undefined=constant)
    for name, side in sides.items():
        p, exact = ranks.rank_sum_test(pairs.ssb[side > 0], pairs.ssb[side < 0])
        note = "" if exact else "by the normal approximation, for ties or a long series"
        reason = constant or "pairs do not lie on both sides of the median line, at different SSB"
        out.add(name, p, note=note, undefined=reason)
    return index


def _check_halves(out: Findings, pairs: Pairs, slopes: FloatArray) -> None:
    half = len(pairs) // 2
    for name, part in (("first", slice(half)), ("last", slice(-half, None))):
        if median(slopes[part]) < 1:
            out.warn(
                f"In the {name} half of the series ({spans(pairs.years[part])}), replacement needs "
                "over 100% SPR. Mace and Sissenwine left such stocks out: Fmed is then a poor "
                "guide to the limit."
            )


def _check_year_classes(out: Findings, pairs: Pairs) -> None:
    """The paper judged by eye. Here, a tenth of the year classes must hold half the recruits."""
    largest = np.argsort(pairs.recruits)[-math.ceil(len(pairs) / 10) :]
    share = pairs.recruits[largest].sum() / pairs.recruits.sum()
    if len(pairs) >= RELIABLE_PAIRS and share > 0.5:
        out.warn(
            f"A few year classes ({spans(pairs.years[largest])}) hold {share:.0%} of all recruits. "
            "Mace and Sissenwine left such stocks out: the median ignores what sustains them."
        )
