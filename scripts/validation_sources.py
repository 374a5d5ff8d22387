"""The points that assessments' own files report, beside ours, for the validation page.

`python scripts/validation_sources.py [FOLDER]` lists each difference, and then the counts.
FOLDER holds further files, at any depth.
"""

import functools
import sys
from collections.abc import Iterator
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


def compared(path: Path, values: dict[str, object]) -> Iterator[Point]:
    """The values that are not by year, each beside the leading row of `msy` or `spr`."""
    stock = fishref.load_stock(path)
    for name, theirs in values.items():
        if not isinstance(theirs, int | float):
            continue
        try:
            result = run(stock, "spr" if name.startswith(("f_spr", "f_01", "f_max")) else "msy")
        except fishref.InputError as error:
            yield Point(name, theirs, None, f"refused: {error}")
            continue
        rows = [r for r in result.rows if r.quantity == name and r.basis != "assessment"]
        rows.sort(key=lambda row: row.basis != "stated")
        said = [w.message for w in result.warnings if amount(theirs) in w.message]
        yield Point(name, theirs, rows[0].value if rows else None, " ".join(said))


@functools.lru_cache(maxsize=2)
def run(stock: fishref.Stock, command: str) -> fishref.Result:
    return fishref.spr(stock) if command == "spr" else fishref.msy(stock, bootstrap=0)


def sources(folder: Path) -> list[Source]:
    found = []
    for path, kind in candidates(folder):
        try:
            drafts = read_drafts(kind, path, {}).drafts
        except fishref.InputError as error:
            print(f"Not read: {error}", file=sys.stderr)
            continue
        keys = drafts[0].keys if len(drafts) == 1 else {}
        if keys.get("assessment.program") in PROGRAMS:
            points = list(compared(path, keys.get("assessment.values", {})))
            found.append(Source(path, keys["assessment.program"], points))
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
