"""`run` from end to end: saving a configuration's tables, or checking the saved ones."""

from pathlib import Path
from typing import NamedTuple

from fishref.batch import check, tables
from fishref.batch.check import Differences
from fishref.batch.config import Config, read_config
from fishref.batch.run import execute, inputs_by_stock
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.wording import estimate
from fishref.phrases import counted, listing
from fishref.results.result import Message, Row, combine
from fishref.saving import check_folder, check_targets, protected, save


class Verdict(NamedTuple):
    page: list[Block]
    differs: bool
    errors: list[Message]


def save_tables(path: Path, jobs: int) -> tuple[str, list[Message]]:
    """What was saved, in a sentence, and the errors of any stocks that failed."""
    config = read_config(path)
    inputs = inputs_by_stock(config)
    check_folder(config.out)
    kept = protected([path, *(file for files in inputs.values() for file in files)])
    check_targets([config.out / name for name in tables.NAMES], kept)
    run = execute(config, inputs, jobs)
    save({config.out / name: text for name, text in tables.files_of(run).items()})
    whole = combine("run", run.results.values())
    saved = (
        f"Saved {counted(len(whole.rows), 'result')} of {counted(len(run.labels), 'stock')} in "
        f"{config.out}."
    )
    warnings = f" See warnings.csv for {counted(len(whole.warnings), 'warning')}."
    return saved + warnings if whole.warnings else saved, whole.errors


def check_tables(path: Path, jobs: int) -> Verdict:
    config = read_config(path)
    if missing := check.missing_tables(config):
        text = (
            f"{config.out / missing[0]} does not exist. Save the tables by running without --check."
        )
        return Verdict([Paragraph(text)], True, [])
    rows, record = tables.read_saved(config.out)
    run = execute(check.as_saved(config, record), inputs_by_stock(config), jobs)
    found = check.find_differences(config, run, rows, record)
    return Verdict(_page(config, found), bool(found), combine("run", run.results.values()).errors)


def _page(config: Config, found: Differences) -> list[Block]:
    """What `run --check` tells the user."""
    within = f"within a relative {config.tolerance:g}"
    commands = dict.fromkeys(command for group in config.groups for command in group.analyses)
    if looser := [each for each in commands if config.tolerance_for(each) > config.tolerance]:
        within += f" ({max(map(config.tolerance_for, looser)):g} for {listing(looser)})"
    if not found:
        blocks: list[Block] = [Paragraph(f"The tables in {config.out} still hold, {within}.", True)]
        harmless = [
            *found.settings,
            *dict.fromkeys(cause for causes in found.causes.values() for cause in causes),
        ]
        blocks += [Heading("Changed, with no effect"), _points(harmless)] if harmless else []
        if found.newer:
            blocks += [Heading("Without --check, run would now give"), _points(found.newer)]
        return blocks

    blocks = [Paragraph(f"The tables in {config.out} no longer hold, {within}.", True)]
    general = [
        *found.settings,
        *(f"the stock {name} was added" for name in found.added),
        *(f"the stock {name} was removed" for name in found.removed),
        *(f"{name} is missing, or does not match the results" for name in found.stale),
    ]
    blocks += [_points(general)] if general else []
    for stock, changes in sorted(found.changes.items()):
        edited = "no input, option or version changed: were the tables edited?"
        unexplained = [] if found.settings else [edited]
        causes = found.causes.get(stock, unexplained)
        blocks += [Heading(stock), *([_points(causes)] if causes else [])]
        blocks.append(Grid(["Result", "Old", "New", "Change"], [_line(*each) for each in changes]))
    blocks.append(Paragraph("If the new results are right, save them by running without --check."))
    return blocks


def _points(texts: list[str]) -> Terms:
    return Terms([("-", text) for text in texts])


def _line(command: str, old: Row | None, new: Row | None) -> list[str]:
    row = old or new
    assert row is not None
    name = f"{command} {row.quantity} {row.basis}".strip()
    if old is None or new is None:
        values = [estimate(row, with_interval=False, digits=6) for row in (old, new)]
        return [name, *values, "added" if new else "gone"]
    moved = estimate(old, with_interval=False, digits=5) != estimate(
        new, with_interval=False, digits=5
    )
    texts = [estimate(each, with_interval=not moved, digits=6) for each in (old, new)]
    if old.unit != new.unit:
        return [name, f"{texts[0]} {old.unit}", f"{texts[1]} {new.unit}", "unit"]
    if old.status != new.status or not moved:
        return [name, *texts, "interval" if old.status == new.status else "status"]
    known = old.value and new.value is not None
    change = f"{100 * ((new.value or 0) / (old.value or 1) - 1):+.3g}%" if known else ""
    return [name, *texts, change]
