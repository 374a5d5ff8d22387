"""`run` from end to end: saving a configuration's tables, or checking the saved ones."""

from pathlib import Path
from typing import NamedTuple

from fishref.batch import check, check_page, tables
from fishref.batch.config import read_config
from fishref.batch.run import execute, inputs_by_stock
from fishref.output.page import Block, Paragraph
from fishref.phrases import counted
from fishref.results.result import Message, combine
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
    return Verdict(
        check_page.page(config, found), bool(found), combine("run", run.results.values()).errors
    )
