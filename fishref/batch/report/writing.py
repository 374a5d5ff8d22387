"""Running every analysis of each stock, and saving its page."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.batch.api import labels_of
from fishref.batch.each import Task, failure
from fishref.batch.report import pages
from fishref.batch.report.standing import Standing, standing_of
from fishref.batch.workers import each
from fishref.importers.finding import inputs_of
from fishref.results.result import Message, Result
from fishref.saving import Saving, check_folder, file_stems, protected
from fishref.stock.source import Source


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
        for command, analysis in STOCK_ANALYSES.items():
            own = {name: options[name] for name in analysis.options.declared() if name in options}
            analyses[command] = analysis.check({**analysis.in_report, **own})
        return cls(analyses, linked)

    def __call__(self, source: Source) -> Page:
        results = Task(self.analyses, figures="svg")(source)
        errors = list(dict.fromkeys(error for own in results.values() for error in own.errors))
        standing = standing_of(source.id, results)
        if not any(result.rows for result in results.values()):
            return Page(None, standing, errors)
        about = labels_of(source) | {
            key: source.document.data.get(key) for key in ("name", "source")
        }
        try:
            return Page(pages.stock_html(about, results, standing, self.linked), standing, errors)
        except Exception as error:
            failed: Result = failure("report", source.id, error)
            return Page(None, standing, errors + failed.errors)


def write_reports(
    sources: list[Source], options: Mapping[str, Any], out: Path, jobs: int
) -> tuple[list[Path], list[Message]]:
    """Save all the pages or none. Return the files, with any index first, and the errors."""
    check_folder(out)
    several = len(sources) > 1
    stems = file_stems(source.id for source in sources)
    entries, errors = [], []
    with Saving(out, protected(inputs_of(sources))) as saving:
        for page in each(Reporter.of(options, several), sources, jobs):
            name = f"{stems[page.standing.stock]}.html"
            if page.html:
                saving.add({out / name: page.html})
            entries.append((page.standing, name if page.html else None))
            errors += page.errors
        saved = list(saving.paths)
        if several and saved:
            saved.insert(0, out / "index.html")
            saving.add({saved[0]: pages.index_html(sorted(entries, key=lambda e: e[0].stock))})
    return saved, errors
