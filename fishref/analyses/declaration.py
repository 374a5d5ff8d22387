"""What an analysis declares about itself, and how its other modules are found when needed."""

import importlib
import inspect
import sys
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial, wraps
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, ParamSpec, Protocol, TypeVar, overload

from fishref.options.declaring import Options
from fishref.results.quantity import Glossary

if TYPE_CHECKING:
    from fishref.output.view import View
    from fishref.results.findings import Findings
    from fishref.results.result import Record, Result, Row
    from fishref.stock.model import Stock, StockData

Keywords = ParamSpec("Keywords")
Own = TypeVar("Own", bound=Options, covariant=True)


class Point(NamedTuple):
    """A rate of fishing that the report sets against current F."""

    label: str
    kind: Literal["limit", "target"]
    quantity: str
    basis: str = ""
    meaning: str = ""  # where the quantity's own does not serve
    indexed: str = ""  # its header, if the index of many stocks has it


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """Its folder also has `calculation`, `view` and `figures`, which load only when used."""

    title: str
    example: str
    options: type[Options]
    quantities: Glossary
    takes: Literal["stock", "stocks", "samples"] = "stock"
    headline: str = ""
    """The quantity of its one row when a stock is skipped."""
    summary: Mapping[str, str] = field(default_factory=dict)
    """Groups of quantities, and their bases. No two analyses may differ in what a column means."""
    points: Sequence[Point] = ()
    citations: Sequence[str] = ()
    leads: bool = False
    """Whether the report opens with it."""
    in_report: Mapping[str, Any] = field(default_factory=dict)
    quick: Mapping[str, Any] = field(default_factory=dict)
    """The options with which `validate` tries it."""
    tolerance: float = 0.0
    """The least that `run --check` allows it."""
    workbook: bool = False
    """Whether it has a module `workbook`, for `--xlsx`, which implies its option `standard`."""
    pools: bool = False
    """Whether it has a module `ensemble`, with `check`, `member` and `result`, for `--ensemble`."""
    monte_carlo: bool = False
    """Whether its intervals are of Monte Carlo error alone."""

    @property
    def help(self) -> str:
        """The docstring of its folder, which is where its options are declared."""
        return sys.modules[self.options.__module__].__doc__ or ""

    @property
    def name(self) -> str:
        return self.options.__module__.rpartition(".")[2]

    @property
    def command(self) -> str:
        return self.name.replace("_", "-")

    def _part(self, module: str) -> Any:
        return importlib.import_module(f"{self.options.__module__}.{module}")

    @property
    def function(self) -> "Callable[..., Result]":
        found: Callable[..., Result] = getattr(self._part("calculation"), self.name)
        return found

    @property
    def ensemble(self) -> Any:
        return self._part("ensemble")

    @cached_property
    def lacks(self) -> "Callable[[StockData], list[str]]":
        """The keys to add before it runs, as its `calculation` tells them without running."""
        return getattr(self._part("calculation"), "lacks", lambda _: [])

    @property
    def view(self) -> "View":
        from fishref.output.view import View

        module = self._part("view")
        several = (getattr(module, name, None) for name in ("columns", "overview"))
        return View(self.title, self.quantities, module.page, *several)

    def figures_of_all(self, result: "Result", form: str) -> tuple[tuple[str, bytes], ...]:
        """Any figures of several stocks together, by name."""
        from fishref.output.rendering import render
        from fishref.output.sheet import sheets

        draw = getattr(self._part("figures"), "draw_all", None)
        done = [sheet for sheet in sheets(result, self.quantities) if not sheet.skipped]
        return render(draw(done), form, "".join(sheet.stock for sheet in done)) if draw else ()

    def with_figures(self, result: "Result", form: str) -> "Result":
        from fishref.output.rendering import with_figures

        return with_figures(result, self.quantities, self._part("figures").draw, form)

    def with_workbook(self, result: "Result") -> "Result":
        from fishref.output.sheet import sheets
        from fishref.results.result import extras_of

        for sheet in sheets(result, self.quantities):
            content = self._part("workbook").workbook(sheet, [w.message for w in result.warnings])
            extras_of(result)[sheet.stock] = replace(sheet.extras, workbook=content)
        return result

    def begin(self, stock: "Stock", level: float = 0.95) -> "tuple[StockData, Findings]":
        """A stock's data, and the builder of its result."""
        from fishref.results.findings import Findings
        from fishref.stock.model import data_of

        data = data_of(stock)
        out = Findings(self.command, self.quantities, stock.id, data.units, data.remarks, level)
        for override in data.overrides:
            out.assume("override", override)
        return data, out

    def check(self, given: Mapping[str, Any]) -> dict[str, Any]:
        return self.options.check(self.command, given)

    def summarise(self, rows: "Iterable[Row]") -> "Record":
        from fishref.results.summary import summarise

        return summarise(rows, self.summary, self.quantities)


class OfStock(Protocol[Keywords]):
    def __call__(
        self, stock: "Stock", *_: Keywords.args, **options: Keywords.kwargs
    ) -> "Result": ...


class OfSamples(Protocol[Keywords]):
    def __call__(
        self, samples: str | PathLike[str], *_: Keywords.args, **options: Keywords.kwargs
    ) -> "Result": ...


class _Decorator(Protocol[Keywords, Own]):
    @overload
    def __call__(self, body: "Callable[[Stock, Own], Result]") -> OfStock[Keywords]: ...
    @overload
    def __call__(
        self, body: "Callable[[str | PathLike[str], Own], Result]"
    ) -> OfSamples[Keywords]: ...


def with_keywords(options: Callable[Keywords, Own]) -> _Decorator[Keywords, Own]:
    """Make the public function of a calculation: its options become checked keyword arguments."""
    assert isinstance(options, type)
    assert issubclass(options, Options)

    def decorate(body: Any) -> Any:
        import numpy as np

        signature, declared = inspect.signature(body), options.declared()
        subject = next(iter(signature.parameters.values()))

        @wraps(body)
        def public(*args: Any, **given: Any) -> Any:
            named = {subject.name: given.pop(subject.name)} if subject.name in given else {}
            checked = options(**options.check(body.__name__.replace("_", "-"), given))
            # NaN and infinity are meaningful inside an analysis, and each becomes a status.
            with np.errstate(all="ignore"):
                return body(*args, **named, options=checked)

        keyword = partial(inspect.Parameter, kind=subject.KEYWORD_ONLY)
        keywords = [
            keyword(n, default=o.default, annotation=o.given_type) for n, o in declared.items()
        ]
        vars(public)["__signature__"] = signature.replace(parameters=[subject, *keywords])
        public.__annotations__ = {each.name: each.annotation for each in (subject, *keywords)}
        public.__annotations__["return"] = signature.return_annotation
        fill = textwrap.TextWrapper(88, " " * 4, " " * 8).fill
        lines = "".join(fill(f"{name}: {each.help}") + "\n" for name, each in declared.items())
        public.__doc__ = (inspect.getdoc(body) or "").replace("\nReturns:", f"{lines}\nReturns:")
        return public

    return decorate
