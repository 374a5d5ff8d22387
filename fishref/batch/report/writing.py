"""Running every analysis of each stock, and saving its page."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.batch.each import Task, failure
from fishref.batch.report import pages
from fishref.batch.report.standing import Standing, standing_of
from fishref.batch.workers import each
from fishref.importers.finding import inputs_of
from fishref.options.shared import LEVEL
from fishref.output.rendering import IN_PAGE
from fishref.results.result import Message, Result, extras_of
from fishref.saving import Saving, check_folder, file_stems, protected
from fishref.stock.model import Stock, data_of
from fishref.stock.source import Source


@dataclass(frozen=True, eq=False)
class Page:
    html: str | None  # None for a stock that could not be loaded
    standing: Standing
    errors: list[Message]
    leading: Mapping[str, Result] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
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
        try:
            stock = source.load()
        except Exception as error:
            return Page(
                None, standing_of(source.id, {}), failure("report", source.id, error).errors
            )
        results = self._results(stock)
        errors = list(dict.fromkeys(error for own in results.values() for error in own.errors))
        standing = standing_of(source.id, results)
        if not any(result.rows for result in results.values()):
            return Page(None, standing, errors)
        try:
            framework = self.analyses["status"]["framework"]
            html = pages.stock_html(stock, results, standing, self.linked, framework)
        except Exception as error:
            return Page(None, standing, errors + failure("report", source.id, error).errors)
        leading = {c: _light(own) for c, own in results.items() if STOCK_ANALYSES[c].leads}
        return Page(html, standing, errors, leading)

    def _results(self, stock: Stock) -> dict[str, Result]:
        """The forecast has risks if the stock has errors to draw, and only then a level."""
        asked = self.analyses["forecast"]
        exact = {**asked, "level": LEVEL.default}
        drawn = bool(data_of(stock).uncertainty)
        own = {**asked, "stochastic": True} if drawn else exact
        results = Task({**self.analyses, "forecast": own}, figures=IN_PAGE)(stock)
        if drawn and (why := _why_none(results["forecast"])):
            plain = Task({"forecast": exact}, figures=IN_PAGE)(stock)["forecast"]
            if not _why_none(plain):
                said = Message(stock.id, f"The catch options have no intervals or risks. {why}")
                results["forecast"] = replace(plain, warnings=[said, *plain.warnings])
        return results


def _why_none(result: Result) -> str:
    """Why it has no number, if it has none."""
    if result.errors:
        return result.errors[0].message
    if all(row.status == "skipped" for row in result.rows):
        return f"For those, {result.rows[0].note}."
    return ""


def _light(result: Result) -> Result:
    """Without its tables and figures, to be kept for the index."""
    extras = {stock: replace(own, figures=()) for stock, own in extras_of(result).items()}
    return replace(result, tables={}, _extras=extras)


def write_reports(
    sources: list[Source], options: Mapping[str, Any], out: Path, jobs: int
) -> tuple[list[Path], list[Message]]:
    """Save all the pages or none. Return the files, with any index first, and the errors."""
    check_folder(out)
    several = len(sources) > 1
    stems = file_stems(source.id for source in sources)
    entries, errors, leading = [], [], []
    with Saving(out, protected(inputs_of(sources))) as saving:
        for page in each(Reporter.of(options, several), sources, jobs):
            name = f"{stems[page.standing.stock]}.html"
            if page.html:
                saving.add({out / name: page.html})
            entries.append((page.standing, name if page.html else None))
            errors += page.errors
            leading.append(page.leading)
        saved = list(saving.paths)
        if several and saved:
            saved.insert(0, out / "index.html")
            saving.add(
                {saved[0]: pages.index_html(sorted(entries, key=lambda e: e[0].stock), leading)}
            )
    return saved, errors
