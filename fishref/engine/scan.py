"""Projections over a range of F, pooled, and the reference points that are read from them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fishref.engine.arrays import FloatArray, IntArray
from fishref.engine.estimate import Estimate
from fishref.engine.fast_projection import OperatingModel, Recruitment, project_fast
from fishref.engine.harvest_rule import HarvestRule
from fishref.engine.per_recruit import F_LIMIT

POOLED_YEARS = 50
BATCHES = 10
RISKS = {"f_p05": 0.05, "f_p50": 0.5}
NEAR_MSY = 0.95
SHARES = (0.05, 0.5, 0.95)

_VALUES_KEPT = 50_000
_CELLS_PER_BLOCK = 600_000
_CELLS_IN_CACHE = 70_000
_CLIFF = 0.85


@dataclass(frozen=True, eq=False)
class Scan:
    """The first axis is the pool of all replicates and then each batch of them; F is the next."""

    f: FloatArray
    catch: FloatArray  # with `SHARES` on a last axis
    ssb: FloatArray
    risk: FloatArray

    def __getitem__(self, index: IntArray | slice) -> "Scan":
        return Scan(self.f[index], self.catch[:, index], self.ssb[:, index], self.risk[:, index])

    def joined(self, other: "Scan") -> "Scan":
        parts = [(self.catch, other.catch), (self.ssb, other.ssb), (self.risk, other.risk)]
        whole = Scan(np.append(self.f, other.f), *(np.concatenate(p, axis=1) for p in parts))
        return whole[np.argsort(whole.f, kind="stable")]


Block = tuple[int, slice]
"""A batch, and some of its replicates, which have random numbers of their own."""


def blocks_of(replicates: int, operating: OperatingModel, rates: int) -> list[list[Block]]:
    """The replicates in runs that are projected together, which are wider for fewer `rates`."""
    ages = operating.past.kept.shape[1]
    most = int(np.clip(_CELLS_PER_BLOCK // (operating.horizon * ages), 1, 250))
    edges = np.linspace(0, replicates, min(BATCHES, replicates) + 1).astype(int).tolist()
    blocks = [
        (batch, slice(start, min(start + most, end)))
        for batch, (first, end) in enumerate(pairwise(edges))
        for start in range(first, end, most)
    ]
    room = min(_CELLS_IN_CACHE // rates, 3 * _CELLS_PER_BLOCK // operating.horizon) // ages
    count = max(room // (blocks[0][1].stop - blocks[0][1].start), 1)
    return [blocks[start : start + count] for start in range(0, len(blocks), count)]


def run_scan(
    operating: OperatingModel,
    curves: Recruitment,
    runs: Iterable[list[Block]],
    seed: int,
    f: FloatArray,
    rule: HarvestRule | None,
    blim: float,
    risk_only: bool = False,
) -> Scan:
    """Project every block at every F. A block's random numbers depend on the seed and its place.

    Quantiles are exact up to 1,000 replicates. Past that, each block keeps evenly spaced order
    statistics, so that memory stays flat. With `risk_only` they are NaN.
    """
    years = min(POOLED_YEARS, operating.horizon // 2)
    stride = -(-len(curves.sigma) * years // _VALUES_KEPT)
    kept: dict[int, list[FloatArray]] = {}
    below: dict[int, FloatArray] = {}
    for blocks in runs:
        first, end = blocks[0][1].start, blocks[-1][1].stop
        own = [(b.stop - b.start, np.random.default_rng([seed, 1, b.start])) for _, b in blocks]
        deviates = operating.draw(curves[first:end], *own)
        steps = project_fast(operating, curves[first:end], deviates, f, rule, years, not risk_only)
        every = np.stack([(y.ssb,) if risk_only else (y.catch, y.ssb) for y in steps], axis=-2)
        for batch, part in blocks:
            pooled = every[..., part.start - first : part.stop - first].reshape(
                -1, len(f), years * (part.stop - part.start)
            )
            counts = np.stack([(pooled[-1] < blim).sum(axis=1), np.full(len(f), pooled.shape[-1])])
            below[batch] = below.get(batch, 0) + counts
            if not risk_only:
                thinned = (
                    np.sort(pooled)[..., stride // 2 :: stride].copy() if stride > 1 else pooled
                )
                kept.setdefault(batch, []).append(thinned)
    tallies = np.array([sum(below.values()), *below.values()])
    levels = np.full((len(tallies), 2, len(f), len(SHARES)), np.nan)
    if not risk_only:
        batches = [np.concatenate(parts, axis=-1) for parts in kept.values()]
        levels = np.array([_quantiles(v) for v in (np.concatenate(batches, axis=-1), *batches)])
    return Scan(f, levels[:, 0], levels[:, 1], tallies[:, 0] / tallies[:, 1])


def _quantiles(values: FloatArray) -> FloatArray:
    values.sort()
    places = np.array(SHARES) * (values.shape[-1] - 1)
    low, high = (
        values[..., edge(places).astype(int)].astype(float) for edge in (np.floor, np.ceil)
    )
    return np.asarray(low + places % 1 * (high - low))


def f_values(usual: float, top: float, count: int = 40) -> FloatArray:
    """From 0 to `top`, closest together up to about `usual` and ever wider apart above it."""
    return np.asarray(usual * np.expm1(np.linspace(0, np.log1p(top / usual), count)))


def _peak(f: FloatArray, catch: FloatArray) -> tuple[float, float]:
    """Where yield is greatest and how great; NaN if it has not fallen again by the last F."""
    best = int(catch.argmax())
    if best == 0 or catch[-1] > 0.999 * catch[best]:
        return np.nan, np.nan
    if best == 1 or catch[best + 1] < _CLIFF * catch[best]:
        return float(f[best]), float(catch[best])
    # A yield curve is close to a parabola in the log of F.
    x, y = np.log(f[best - 1 : best + 2] / f[best]), catch[best - 1 : best + 2]
    bend, slope, level = np.polyfit(x, y, 2)
    top = -slope / (2 * bend) if bend < 0 else 0.0
    return float(f[best] * np.exp(top)), float(level + slope * top / 2)


def _crossing(f: FloatArray, values: FloatArray, level: float) -> float:
    """The first F at which values rise past a level: NaN if they start above, infinite if never."""
    past = values > level
    if past[0] or not past.any():
        return np.nan if past[0] else np.inf
    pair = slice(past.argmax() - 1, past.argmax() + 1)
    return float(np.interp(level, values[pair], f[pair]))


def f_near_yield_at(scan: Scan, f: float) -> float:
    """The lowest F that gives 95% of the median yield at this one."""
    catch = scan.catch[0, :, 1]
    return _crossing(scan.f, catch, NEAR_MSY * float(np.interp(f, scan.f, catch)))


def yield_points(scan: Scan) -> dict[str, Estimate]:
    """Fmsy and its kin, from the pool of replicates, with each batch as a draw."""
    found = []
    for catch, ssb in zip(scan.catch[:, :, 1], scan.ssb, strict=True):
        f, most = _peak(scan.f, catch)
        beyond = scan.f > f
        falling = np.append(f, scan.f[beyond]), -np.append(most, catch[beyond])
        low, middle = (np.exp(np.interp(f, scan.f, np.log(ssb[:, i] + 1e-30))) for i in (0, 1))
        ends = _crossing(scan.f, catch, NEAR_MSY * most), _crossing(*falling, -NEAR_MSY * most)
        found.append([f, *(np.nan if np.isnan(f) else end for end in ends), most, middle, low])
    names = ("f_msy", "f_msy_lower", "f_msy_upper", "msy", "ssb_msy", "ssb_msy_p05")
    return dict(zip(names, map(Estimate.split, np.array(found).T), strict=True))


def risk_points(scan: Scan) -> dict[str, Estimate]:
    """The F of each risk. Risk is interpolated as log odds, in which it is nearly straight."""

    def odds(chance: FloatArray | float) -> FloatArray:
        bounded = np.clip(chance, 1e-4, 1 - 1e-4)
        return np.asarray(np.log(bounded / (1 - bounded)))

    def crossings(level: float) -> FloatArray:
        return np.array([_crossing(scan.f, odds(risk), float(odds(level))) for risk in scan.risk])

    return {name: Estimate.split(crossings(level)) for name, level in RISKS.items()}


def more_f(scan: Scan, with_yield: bool, risks: Collection[float]) -> FloatArray:
    """Values of F to add: past the end where a point lies there, and inside any cliff at one."""
    f, catch, risk = scan.f, scan.catch[0, :, 1], scan.risk[0]
    beyond, steps = False, set()
    if with_yield:
        best = int(catch.argmax())
        beyond = bool(catch[-1] > NEAR_MSY * catch[best])
        if not beyond and (best == 1 or catch[best + 1] < _CLIFF * catch[best]):
            steps |= {best - 1, best}
    for level in risks:
        first = int((risk > level).argmax())
        beyond = beyond or not (risk > level).any()
        steps |= {first - 1} if first and risk[first] - risk[first - 1] > 0.4 else set()
    coarse = [i for i in sorted(steps) if i >= 0 and f[i + 1] - f[i] > 0.003 * f[i + 1] > 1e-7]
    extra = [np.linspace(f[i], f[i + 1], 8)[1:-1] for i in coarse]
    if beyond and f[-1] < F_LIMIT * 0.999:
        extra.append(np.geomspace(f[-1], min(4 * f[-1], F_LIMIT), 13)[1:])
    return np.concatenate([np.zeros(0), *extra])


def around(pilot: Scan, risk: float | None) -> FloatArray:
    """The values of a scan that lie near the F of a risk, or with none near the range of Fmsy."""
    if risk is not None:
        first = int((pilot.risk[0] > risk).argmax())
        return pilot.f[max(first - 4, 0) : first + 3]
    catch = pilot.catch[0, :, 1]
    high = np.flatnonzero(catch >= 0.91 * catch.max())
    return pilot.f[max(high[0] - 1, 0) : high[-1] + 2]


def holds(scan: Scan, risk: float | None) -> bool:
    """Whether the F of a risk lies inside the scan, or with none the whole range of Fmsy."""
    if risk is not None:
        return bool(scan.risk[0, -1] > risk and (scan.risk[0, 0] <= risk or scan.f[0] == 0))
    catch = scan.catch[0, :, 1]
    return bool(max(catch[0], catch[-1]) < NEAR_MSY * catch.max())


def monte_carlo_error(point: Estimate) -> float:
    """The standard error of a point, from its batches; NaN if it, or most of them, have none."""
    batches = point.draws[np.isfinite(point.draws)]
    if not np.isfinite(point.value) or len(batches) < max(2, (len(point.draws) + 1) / 2):
        return np.nan
    return float(batches.std(ddof=1) / np.sqrt(len(point.draws)))
