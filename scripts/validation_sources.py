"""The points that assessments' own files report, beside ours, for the validation page.

`python scripts/validation_sources.py [FOLDER]` lists each difference, and then the counts.
FOLDER holds further files, at any depth.
"""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import fishref
from fishref.importers import R_FILE
from fishref.importers.loading import read_drafts
from fishref.phrases import amount

DATA = Path(__file__).parents[2] / "shared" / "data"
HEADER = ["Program", "Files", "Points", "Within 3%", "Differ, and named", "None of ours", "Silent"]
PROGRAMS = ("Stock Synthesis", "BAM", "ASAP")
CLOSE = 0.03
R_SUFFIXES = (".rdat", ".rdata", ".rda", ".rds")


class Point(NamedTuple):
    """`said` is what our output says of a difference, and is empty if it says nothing."""

    name: str
    theirs: float
    ours: float | None
    said: str

    @property
    def close(self) -> bool:
        return self.ours is not None and abs(self.ours / self.theirs - 1) <= CLOSE


class Source(NamedTuple):
    path: Path
    program: str
    points: list[Point]


def candidates(folder: Path) -> Iterator[tuple[Path, str]]:
    """Each distinct file that may be an assessment's, with its importer."""
    seen = set()
    for path in sorted(folder.rglob("*")):
        name = path.name.lower()
        if DATA / "cases" / "formats" in path.parents or not path.is_file():
            continue
        if not name.startswith("report.sso") and not name.endswith(R_SUFFIXES):
            continue
        contents = hash(path.read_bytes())
        if contents not in seen:
            seen.add(contents)
            yield path, "ss3" if name.startswith("report.sso") else R_FILE


def compared(path: Path, program: str, values: dict[str, object]) -> Iterator[Point]:
    """The values that are not by year, each beside our leading row."""
    reported = {name: value for name, value in values.items() if isinstance(value, int | float)}
    of_spr = [name for name in reported if name.startswith(("f_spr", "f_01", "f_max"))]
    commands = [
        (fishref.spr, of_spr),
        (partial(fishref.msy, bootstrap=0), [name for name in reported if name not in of_spr]),
    ]
    if program == "Stock Synthesis" and "ssb_unfished" in reported:
        commands.append((pacific_status, ["ssb_unfished"]))
    stock = fishref.load_stock(path, overrides={"management.taxon": "rockfish"})
    for command, names in [each for each in commands if each[1]]:
        try:
            result = command(stock)
        except fishref.InputError as error:
            refusal = " ".join(str(error).removeprefix(f"{path}: ").split())
            yield from (Point(name, reported[name], None, f"Refused: {refusal}") for name in names)
            continue
        yield from (beside(result, name, reported[name]) for name in names)


def pacific_status(stock: fishref.Stock) -> fishref.Result:
    return fishref.status(stock, framework="pfmc")


def beside(result: fishref.Result, name: str, theirs: float) -> Point:
    rows = [row for row in result.rows if row.quantity == name and row.basis != "assessment"]
    rows.sort(key=lambda row: row.basis != "stated")
    said = [own.message for own in result.warnings if f"for its {amount(theirs)}" in own.message]
    return Point(name, theirs, rows[0].value if rows else None, " ".join(said))


def sources(folder: Path) -> list[Source]:
    found = []
    for path, kind in candidates(folder):
        try:
            drafts = read_drafts(kind, path, {}).drafts
        except fishref.InputError as error:
            if kind == "ss3" or folder != DATA:  # DATA has other R files, too
                print(f"Not read: {error}", file=sys.stderr)
            continue
        keys = drafts[0].keys if len(drafts) == 1 else {}
        if (program := keys.get("assessment.program")) in PROGRAMS:
            points = list(compared(path, program, keys.get("assessment.values", {})))
            found.append(Source(path, program, points))
    return found


def counts(found: list[Source]) -> Iterator[list[object]]:
    """A row under `HEADER` for each program."""
    for program in PROGRAMS:
        files = [source for source in found if source.program == program]
        points = [point for source in files for point in source.points]
        apart = [point for point in points if not point.close]
        yield [
            program,
            len(files),
            len(points),
            len(points) - len(apart),
            sum(point.ours is not None for point in apart if point.said),
            sum(point.ours is None for point in apart if point.said),
            sum(not point.said for point in apart),
        ]


def main() -> None:
    for folder in (DATA, *map(Path, sys.argv[1:])):
        found = sources(folder)
        for source in found:
            for point in [point for point in source.points if not point.close]:
                gap = "none" if point.ours is None else f"{point.ours / point.theirs - 1:+.1%}"
                place = source.path.relative_to(folder)
                print(place, point.name, gap, point.said or "SILENT", sep="\t")
        for row in (HEADER, *counts(found)):
            print("|", " | ".join(map(str, row)), "|")


if __name__ == "__main__":
    main()
