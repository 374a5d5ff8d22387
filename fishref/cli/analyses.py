"""The analyses' commands, built from their declarations."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fishref.analyses.declaration import Analysis
from fishref.analyses.registry import ANALYSES
from fishref.cli import shared
from fishref.cli.delivery import Delivery, DeliveryWithWorkbook
from fishref.cli.running import Inputs, given, take_delivery, take_inputs, with_options
from fishref.cli.shared import Command, Format
from fishref.errors import OptionError
from fishref.options.declaring import Options, toggle

app = typer.Typer()

Samples = Annotated[
    Path,
    shared.argument("SAMPLES", "A table of fish: age, mature; maybe year, length, season, count."),
]


class _Pooling(Options):
    ensemble: bool = toggle("Pool the stocks into one, by their `uncertainty.weight`.")


def _of_each_stock(analysis: Analysis) -> Command:
    kind = DeliveryWithWorkbook if analysis.workbook else Delivery

    @with_options(analysis.options, *([_Pooling] if analysis.pools else []), Inputs, kind)
    def run(**asked: Any) -> None:
        from fishref.batch.each import Task, at_least_one
        from fishref.batch.workers import each
        from fishref.importers.finding import inputs_of

        name, delivery, inputs = analysis.command, take_delivery(asked, kind), take_inputs(asked)
        ensemble = asked.pop("ensemble", False)
        if ensemble and delivery.workbook:
            raise OptionError("--xlsx is of one model's sheet. With --ensemble, use --out DIR.")
        options = analysis.check(given(asked) | ({"standard": True} if delivery.workbook else {}))
        sources = inputs.sources()
        if ensemble:
            from fishref.batch.ensemble import pooled

            result = pooled(analysis, options, sources, inputs.jobs)
            delivery.deliver_whole(analysis, result, inputs_of(sources))
            return
        several = len(sources) > 1
        tables = not several or bool(delivery.out) or delivery.format is Format.json
        task = Task({name: options}, tables, delivery.figures, delivery.workbook)
        task.check_count(len(sources))
        parts = at_least_one(
            name, sources, (part[name] for part in each(task, sources, inputs.jobs))
        )
        stocks = [source.id for source in sources]
        delivery.deliver(analysis, parts, stocks, inputs_of(sources), several)

    return run


def _of_samples(analysis: Analysis) -> Command:
    @with_options(analysis.options, Delivery)
    def run(samples: Samples, **asked: Any) -> None:
        delivery = take_delivery(asked)
        files = [Path(path) for path in (samples, asked.get("lengths")) if path]
        delivery.deliver_whole(analysis, analysis.function(samples, **given(asked)), files)

    return run


def _of_all_stocks(analysis: Analysis) -> Command:
    @with_options(analysis.options, Inputs, Delivery)
    def run(**asked: Any) -> None:
        from fishref.batch.api import compare_with

        delivery, inputs = take_delivery(asked), take_inputs(asked)
        result, files = compare_with(inputs.paths, inputs.overrides(), asked["method"], inputs.jobs)
        delivery.deliver_whole(analysis, result, files, several=True)

    return run


_BUILDERS = {"stock": _of_each_stock, "samples": _of_samples, "stocks": _of_all_stocks}

for _analysis in ANALYSES.values():
    _run = _BUILDERS[_analysis.takes](_analysis)
    _run.__doc__ = _analysis.help
    shared.command(app, _analysis.command, f"{_analysis.command} {_analysis.example}")(_run)
