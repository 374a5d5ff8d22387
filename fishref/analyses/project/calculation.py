"""The calculation of `project`."""

from itertools import islice

import numpy as np

from fishref.analyses.declaration import with_keywords
from fishref.analyses.project import ANALYSIS, ProjectOptions, rebuilding, rows, strategies
from fishref.analyses.project.facts import Facts
from fishref.analyses.project.named import Mark, Named
from fishref.analyses.project.outlook import Outlook
from fishref.analyses.project.setting import Setting, set_up
from fishref.analyses.project.strategies import NO_FISHING, Plan
from fishref.engine.per_recruit import F_LIMIT
from fishref.engine.strategy import ConstantF
from fishref.errors import InputError
from fishref.management.framework import ADVICE
from fishref.management.points import Points, framework_of, warn_of_no_framework
from fishref.management.review import record_points, review_used
from fishref.modelling.forecasting.draws import Sampling
from fishref.modelling.forecasting.start import lacks_start
from fishref.modelling.history import history_of
from fishref.modelling.uncertainty import record_unused_weight
from fishref.phrases import listing
from fishref.progress import track
from fishref.results.findings import Findings
from fishref.results.result import Result
from fishref.stock.model import Stock, data_of

_LARGEST = 100_000_000  # replicates x years x strategies
_MOST_ROWS = 1_000_000
_LONG = 1_000_000  # from which a progress bar is worth showing

lacks = lacks_start


@with_keywords(ProjectOptions)
def project(stock: Stock, options: ProjectOptions) -> Result:
    """Follow the stock for many years under each strategy, and find the F that rebuilds it.

    Args:
        stock: A stock with numbers, M, maturity, weight, and selectivity or F at age.

    Returns:
        Five rows for each strategy, three more for rebuilding, and the table `years`.
    """
    data, out = ANALYSIS.begin(stock, options.level)
    _size(options, options.years)
    named = Named(data, out, _points(stock, out, options))
    sampling = Sampling(options.replicates, options.chosen_seed)
    setting = set_up(named, sampling)
    first = setting.forecast.year
    years = range(first, max(first + options.years, (options.rebuild_by or 0) + 1))
    long = _size(options, len(years)) >= _LONG
    limit, target = marks = named.marks(options.limit, options.target)
    plans = strategies.plans(named, options, setting.forecast.current_f)
    if options.rebuild_by is not None:
        rebuild = _rebuild(named, setting, target, options, long)
        plans = [rebuild, *[NO_FISHING] * all(plan.basis != "f=0" for plan in plans), *plans]
    strategies.say_what_is_read(out, plans, setting.forecast.population)
    before, outlooks = _outlooks(setting, plans, len(years), marks, options.level, long)
    for plan in plans:
        standing = rows.standing_of(out, setting, plan, outlooks[plan.basis])
        rows.add_rows(out, plan, standing, outlooks[plan.basis], marks, options.probability)
        rows.add_years(out, plan, standing, before, outlooks[plan.basis])
    history = history_of(data)
    if not setting.future.follows_ssb:
        rows.warn_of_low_ssb(out, history, outlooks)
    record_unused_weight(data, out)
    _record(out, sampling, [outlook for outlook in outlooks.values() if outlook.years])
    if named.points:
        record_points(named.points, out)
        review_used(named.points, out, ADVICE in outlooks and ADVICE not in data.projection.rules)
        named.points.warn_of_unused_options(out)
        if unread := [f"management.{key}" for key in named.points.record.unread()]:
            out.assume("unused", f"{listing(unread, most=50)}, for the points and rules used here")
    labels = {plan.basis: plan.label for plan in plans}
    asked = options.replicates, options.probability, options.rebuild_by
    return out.result(facts=Facts(years, labels, limit, target, *asked, history))


def _size(options: ProjectOptions, years: int) -> int:
    count = strategies.count_of(options)
    size = max(options.replicates, 1) * years * count
    if size > _LARGEST or years * count > _MOST_ROWS:
        cause = (
            f"the job is too large: {options.replicates:,} replicates x {years:,} years x {count} "
            f"strategies, where the limits are {_LARGEST:,} in all and {_MOST_ROWS:,} rows"
        )
        raise InputError("--replicates", cause, "Ask for fewer replicates, years or strategies")
    return size


def _points(stock: Stock, out: Findings, options: ProjectOptions) -> Points | None:
    if not (framework := framework_of(data_of(stock), options.framework)):
        warn_of_no_framework(options, out)
        return None
    return Points(framework, stock, out.aside(), options.for_points())


def _rebuild(
    named: Named, setting: Setting, target: Mark, options: ProjectOptions, long: bool
) -> Plan:
    data, out, year = named.data, named.out, options.rebuild_by or 0
    rebuilding.check_year(data, year, setting.forecast.year, target)
    f = rebuilding.f_rebuild(out, setting, target, year, options.probability, long)
    out.put("f_rebuild", f)
    out.put("t_min", rebuilding.t_min(setting, target))
    out.add("generation_time", rebuilding.generation_time(data, setting))
    standing = f if np.isfinite(f.value) else f.leading_to(np.nan)
    return Plan("rebuild", "Rebuilding F", ConstantF(f.value), standing)


def _outlooks(
    setting: Setting,
    plans: list[Plan],
    years: int,
    marks: tuple[Mark, Mark],
    level: float,
    long: bool,
) -> tuple[Outlook, dict[str, Outlook]]:
    """That of the years before the advice, and each plan's by its basis."""
    before, *others = (
        Outlook(marks[0].value, marks[1].value, level) for _ in range(len(plans) + 1)
    )
    for fished in setting.forecast.interim:
        before.add(fished, fished.fbar >= F_LIMIT)
    outlooks = {plan.basis: outlook for plan, outlook in zip(plans, others, strict=True)}
    possible = [plan for plan in plans if not np.isnan(plan.standing.value)]
    steps = (
        (outlooks[plan.basis], fished, short)
        for plan in possible
        for fished, short in islice(setting.under(plan.strategy), years)
    )
    for outlook, fished, short in track(steps, len(possible) * years * long, "Projecting"):
        outlook.add(fished, short)
    return before, outlooks


def _record(out: Findings, sampling: Sampling, outlooks: list[Outlook]) -> None:
    if not sampling.replicates:
        return
    out.assume(
        "replicates",
        f"{sampling.replicates:,}, seed {sampling.seed}, shared by all strategies; values are "
        f"medians, with {100 * out.level:g}% percentiles",
    )
    if sampling.replicates > 1 and outlooks and not any(each.varies for each in outlooks):
        out.warn(
            "Nothing varies, so the replicates are all alike and each chance is 0 or 1. Set "
            "`projection.recruits.sigma`, or add a series of recruits."
        )
    elif out.too_few(sampling.replicates):
        out.warn(f"--replicates {sampling.replicates} is too few to place the ends of an interval.")
