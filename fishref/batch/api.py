"""The Python functions for many stocks."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from fishref.analyses.registry import ANALYSES, STOCK_ANALYSES
from fishref.batch.each import Task
from fishref.batch.ensemble import pooled
from fishref.batch.workers import each
from fishref.errors import InputError
from fishref.importers.detection import own_kind
from fishref.importers.finding import (
    YAML_SUFFIXES,
    PathLike,
    check_distinct,
    find_sources,
    inputs_of,
)
from fishref.options.checks import WORKERS, choice, switch
from fishref.options.declaring import checked
from fishref.results.result import Record, Result, combine, without_plotted
from fishref.results.summary import merged
from fishref.stock.model import Stock, data_of
from fishref.stock.source import Source
from fishref.tables.remarks import Remarks
from fishref.tables.summary_table import read_summary

Stocks = PathLike | Stock | Iterable[PathLike | Stock]


def analyse(
    analysis: str | Callable[..., Result],
    stocks: Stocks,
    *,
    jobs: int | None = None,
    **options: Any,
) -> Result:
    """Run one analysis on many stocks, and give one Result.

    A stock that lacks the data gets a `skipped` row, and one that fails is listed in `errors`.

    Args:
        analysis: A function such as `fishref.flim`, or its command's name.
        stocks: Stocks, or the paths of stock files and folders.
        jobs: Workers. By default none, unless `joblib.parallel_config` sets them or a back end.
        options: The analysis's own. For `status` and `forecast`, `ensemble=True` pools the stocks
            into one, named `ensemble`.
    """
    name = checked("analysis", getattr(analysis, "__name__", analysis), choice(*STOCK_ANALYSES))
    ensemble = checked("ensemble", options.pop("ensemble", None) or False, switch)
    task = Task({name: STOCK_ANALYSES[name].check(options)})
    items, _ = _gather(stocks, {})
    if ensemble:
        result = pooled(STOCK_ANALYSES[name], task.analyses[name], items, _jobs(jobs))
        return without_plotted(result)
    task.check_count(len(items))
    return combine(name, (results[name] for results in each(task, items, _jobs(jobs))))


def compare(stocks: Stocks, *, method: str | None = None, jobs: int | None = None) -> Result:
    """Redo the surveys of Mace and Sissenwine (1993) and of Myers, Mertz and Fowlow (1995).

    Args:
        stocks: Stocks; paths of stock files and folders; or tables with a row for each stock and
            a column for each quantity, such as the summary of `fishref run`.
        method: Which limit to set observed F against: "exact", "corrected" or "published".
        jobs: Workers, as in `analyse`.

    Returns:
        Means with the group or species as basis, and the tables `groups`, `tests`, `cumulative`,
        `correlations`, `regression` and `stocks`, as far as the data allow.
    """
    return compare_with(stocks, {}, method, _jobs(jobs))[0]


def compare_with(
    stocks: Stocks, overrides: Mapping[str, Any], method: str | None, jobs: int | None
) -> tuple[Result, Iterable[Path]]:
    """`compare` with overrides of the stock files' keys, and the files that it read."""
    from fishref.analyses.compare.calculation import COLUMNS, survey

    method = ANALYSES["compare"].check({"method": method or None})["method"]
    remarks = Remarks()
    sheet = overrides.get("series.sheet")
    read_table = partial(read_summary, quantities=COLUMNS, remarks=remarks, sheet=sheet)
    items, tables = _gather(stocks, overrides, read_table)
    records = [record for table in tables.values() for record in table]
    task = Task(
        {"flim": {"bootstrap": 0, "method": method}, "replacement": {"bootstrap": 0}}, tables=False
    )
    outcomes, parts = each(task, items, jobs), list[Result]()
    for item, results in zip(items, outcomes, strict=True):
        summaries = (ANALYSES[name].summarise(result.rows) for name, result in results.items())
        records.append(merged([labels_of(item), *summaries]))
        parts += results.values()
    names = [record["stock"] for record in records]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(twice, "this stock is given twice", "Give each stock once")
    found, failures = survey(records, method, remarks), combine("compare", parts)
    found.warnings.extend(dict.fromkeys(failures.warnings))
    found.errors.extend(dict.fromkeys(failures.errors))
    if not found.rows and not found.errors:
        fix = (
            "Give stocks with a series and unfished SPR, or a table with columns such as "
            "replacement_spr_percent and slope_ricker"
        )
        raise InputError("compare", "no stock has a replacement %SPR or a slope", fix)
    return found, chain(tables, inputs_of(item for item in items if isinstance(item, Source)))


def labels_of(item: Source | Stock) -> Record:
    keys = item.document.data if isinstance(item, Source) else vars(item)
    texts = {
        name: text if isinstance(text := keys.get(name), str) else None
        for name in ("species", "group")
    }
    return {"stock": item.id} | texts


def _jobs(jobs: int | None) -> int | None:
    return None if jobs is None else int(checked("jobs", jobs, WORKERS))


def _gather(
    given: Stocks,
    overrides: Mapping[str, Any],
    as_table: Callable[[Path], list[Record] | None] = lambda _: None,
) -> tuple[Sequence[Source | Stock], dict[Path, list[Record]]]:
    """The stocks, with paths searched but not loaded, and the paths that `as_table` could read."""
    items = [given] if isinstance(given, str | os.PathLike | Stock) else list(given)
    paths = [Path(item) for item in items if not isinstance(item, Stock)]
    files = [p for p in paths if os.path.isfile(p) and p.suffix.lower() not in YAML_SUFFIXES]
    tables = {path: records for path in files if not own_kind(path) and (records := as_table(path))}
    sources = find_sources([path for path in paths if path not in tables], overrides)
    check_distinct(sources)
    stocks, seen = [item for item in items if isinstance(item, Stock)], {s.id for s in sources}
    for stock in stocks:
        if stock.id in seen:
            cause = f"the name {stock.id} is also that of another stock"
            raise InputError(data_of(stock).place, cause, "Give one of them its own `id`")
        seen.add(stock.id)
    return [*stocks, *sources], tables
