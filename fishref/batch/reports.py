"""`report`: every analysis of a stock, as one HTML page."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fishref.analyses.options import STOCK_ANALYSES, check_options, find_analysis
from fishref.analyses.result import Message, Result
from fishref.batch.api import labels_of
from fishref.batch.each import Task, failure
from fishref.output import report
from fishref.output.headline import Standing, standing_of
from fishref.stock.load import Source


@dataclass(frozen=True)
class Page:
    html: str | None  # None for a stock that could not be loaded
    standing: Standing
    errors: list[Message]


@dataclass(frozen=True)
class Reporter:
    analyses: Mapping[str, Mapping[str, Any]]
    linked: bool

    @classmethod
    def of(cls, options: Mapping[str, Any], linked: bool) -> "Reporter":
        """Each analysis gets those of the options that it has."""
        analyses = {}
        for command in STOCK_ANALYSES:
            analysis = find_analysis(command)
            own = inspect.signature(analysis).parameters
            wanted = {"by_year": True, **options}
            analyses[command] = check_options(
                analysis, {k: v for k, v in wanted.items() if k in own}
            )
        return cls(analyses, linked)

    def __call__(self, source: Source) -> Page:
        results = Task(self.analyses, figures="svg")(source)
        errors = list(dict.fromkeys(error for each in results.values() for error in each.errors))
        standing = standing_of(source.id, results)
        if not any(result.rows for result in results.values()):
            return Page(None, standing, errors)
        about = labels_of(source) | {
            key: source.document.data.get(key) for key in ("name", "source")
        }
        try:
            return Page(report.stock_html(about, results, standing, self.linked), standing, errors)
        except Exception as error:
            failed: Result = failure("report", source.id, error)
            return Page(None, standing, errors + failed.errors)
