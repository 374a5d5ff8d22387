"""Regenerate docs/validation.md and docs/validation-values.md: `make validation`.

It reads the real stocks and the papers' tables from `../shared`, which is not part of the project.
"""

import csv
import functools
import json
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import validation_forecast
import validation_risk
import validation_sources
import yaml

import fishref
from fishref.engine.harvest_rule import HarvestRule
from fishref.management.frameworks import pfmc
from fishref.phrases import amount

ROOT = Path(__file__).parents[1]
STOCKS, SHARED = ROOT / "stocks", ROOT.parent / "shared"
REFERENCE, CASES = SHARED / "data" / "reference", SHARED / "data" / "cases"
BASES = ("ricker", "median")


class Pair(NamedTuple):
    """A value of theirs and ours, None where there is none, and the gap that counts as agreeing."""

    label: str
    theirs: float | None
    ours: float | None
    allowed: float

    @property
    def gap(self) -> float:
        if self.theirs is None or self.ours is None:
            return 0.0 if self.theirs is self.ours else np.inf
        return abs(self.ours - self.theirs)

    @property
    def agrees(self) -> bool:
        return self.gap <= self.allowed


def read(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def myers_limits(table: str, stocks: list[fishref.Stock], allowed: float) -> Iterator[Pair]:
    for row, stock in zip(read(SHARED / "published" / table), stocks, strict=True):
        result = fishref.flim(stock)
        for basis in [basis for basis in BASES if row[f"flim_{basis}"]]:
            ours = result.value("flim_published", basis)
            yield Pair(f"{stock.name}, {basis}", float(row[f"flim_{basis}"]), ours, allowed)


def halibut_limits() -> Iterator[Pair]:
    table = "myers-1995-halibut-table1.csv"
    stocks = fishref.load_stocks(STOCKS / "greenland-halibut")
    areas = [row["area"].lower() for row in read(SHARED / "published" / table)]
    ordered = [next(s for s in stocks if area in s.name.lower()) for area in areas]
    return myers_limits(table, ordered, 0.005)


def myers_slopes() -> Iterator[Pair]:
    folder = SHARED / "data" / "myers"
    for row in read(folder / "expected.csv"):
        keys = {f"life_history.{key}": row[key] or None for key in list(row)[3:8]}
        keys |= {"series.where": {"stock": row["stock"]}}
        result = fishref.flim(fishref.load_stock(folder / "series.csv", lag=0, overrides=keys))
        for basis in BASES:
            theirs = float(row[f"slope_{basis}"])
            yield Pair(f"{row['stock']}, {basis}", theirs, result.value("slope", basis), 0.055)


def clark() -> Iterator[Pair]:
    results = {
        s.name.split(", ")[-1]: fishref.fmmy(s) for s in fishref.load_stocks(STOCKS / "clark-1991")
    }
    for name, quantity, basis, theirs, allowed in (
        ("typical", "f_mmy", "", 0.23, 0.005),
        ("typical", "spr_percent", "f_mmy", 36, 0.5),
        ("typical", "yield_fraction", "f_mmy", 0.75, 0.025),
        ("low M", "f_mmy", "", 0.12, 0.005),
        ("high M", "f_mmy", "", 0.50, 0.005),
        ("Bering Sea pollock", "f_mmy", "", 0.28, 0.005),
        ("Bering Sea pollock", "ssb_unfished", "", 1e7, 5e5),
        ("Bering Sea Pacific cod", "f_mmy", "", 0.62, 0.005),
        ("Bering Sea Pacific cod", "spr_percent", "f_mmy", 38, 0.5),
    ):
        yield Pair(f"{name}, {quantity}", theirs, results[name].value(quantity, basis), allowed)


def mace() -> Iterator[Pair]:
    result = fishref.compare(STOCKS / "mace-sissenwine-1993" / "table2.csv")
    groups = {record["basis"]: record for record in result.tables["groups"]}
    for basis, figures in {
        "all": (18.7, 17.2, 15.5, 22.0),
        "atlantic-cod": (6.8, 6.3, 4.9, 9.0),
        "other-gadoids": (25.7, 24.6, 20.2, 31.5),
        "atlantic-herring": (17.4, 16.8, 13.5, 21.6),
        "other-clupeids": (37.5, 37.6, 25.0, 51.0),
        "flatfish": (14.5, 11.5, 10.0, 19.6),
        "perciformes": (22.4, 20.2, 11.6, 35.5),
    }.items():
        for name, theirs in zip(("mean", "median", "lower", "upper"), figures, strict=True):
            yield Pair(f"{basis}, {name}", theirs, groups[basis][name], 0.15)
    yield Pair(
        "adjusted R-squared with species",
        0.643,
        result.value("adjusted_r2", "with-species"),
        0.0005,
    )


def hake() -> Iterator[Pair]:
    path = SHARED / "data" / "as-saved" / "other" / "pacific-hake-maturity.csv"
    result = fishref.maturity(path, columns={"mature": "functional_maturity"}, no_season=True)
    for quantity, basis, theirs in (
        ("age_slope", "", 0.853479),
        ("deviance", "", 1424.833),
        ("a50", "2009", 1.875937),
        ("a50", "2012", 3.235305),
    ):
        yield Pair(f"{quantity} {basis}", theirs, result.value(quantity, basis), 1e-6 * theirs)


@functools.cache
def rows_of(folder: Path, command: str) -> dict[tuple[str, str], float | None]:
    words = [sys.executable, "-m", "fishref", *command.split(), folder, "--format", "json"]
    data = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)
    profiles = {
        (f"profiles.{name}", f"{record['escapement']:g}"): value
        for record in data["tables"].get("profiles", [])
        for name, value in record.items()
    }
    return {(row["quantity"], row["basis"]): row["value"] for row in data["results"]} | profiles


def peers() -> dict[str, list[Pair]]:
    found: dict[str, list[Pair]] = {}
    for path in sorted(REFERENCE.glob("*/expected.csv")):
        for row in read(path):
            ours = rows_of(path.parent, row["command"])[row["quantity"], row["basis"]]
            theirs = None if row["value"] == "undefined" else float(row["value"])
            allowed = abs(theirs or 0) * float(row["relative_tolerance"] or 0)
            label = f"{path.parent.name}: `{row['command']}`, {row['quantity']} {row['basis']}"
            peer = (
                "A separate calculation"
                if row["source"].startswith("direct")
                else row["source"].split()[0].strip(",;")
            )
            found.setdefault(peer, []).append(Pair(label, theirs, ours, allowed))
    found["R"] += [
        pair._replace(label=f"Pacific hake: `maturity`, {pair.label}") for pair in hake()
    ]
    return dict(sorted(found.items()))


def official() -> dict[str, list[Pair]]:
    """By stock, the values of a body's own advice."""
    found: dict[str, list[Pair]] = {}
    for kind in ("status", "forecast"):
        for case in yaml.safe_load((CASES / kind / "cases.yaml").read_text(encoding="utf-8")):
            folder, command = CASES / kind / case["folder"], case["run"].replace("stock.yaml", "")
            for key, theirs in case["expect"].items():
                if not isinstance(theirs, str):
                    ours = rows_of(folder, command)[*key.split()]
                    pair = Pair(key, theirs, ours, theirs * case.get("tolerance", 1e-4))
                    found.setdefault(f"{folder.name}, `{command.split()[0]}`", []).append(pair)
    found["petrale sole, the rule of `pfmc`"] = list(petrale())
    return found


def petrale() -> Iterator[Pair]:
    rule = HarvestRule(1.0, trigger=0.25, limit=0.05, scales="catch")
    for row in read(CASES / "status" / "petrale-rule.csv"):
        year, ofl, depletion = int(row["year"]), float(row["ofl"]), float(row["fraction_unfished"])
        abc = ofl * pfmc.buffer(0.45, 1, year - 2023, 0.075)
        for name, ours in (
            ("abc", abc),
            ("acl", abc * float(rule.share(np.array(depletion)))),
        ):
            yield Pair(f"{name} {year}", float(row[name]), ours, 1e-3 * float(row[name]))


def advice_table(stocks: dict[str, list[Pair]]) -> str:
    """A row for each stock, with its first values in full."""

    def row(title: str, pairs: list[Pair]) -> list[object]:
        bases = {p.label.split()[1] for p in pairs}
        basis = f" {bases.pop()}" if len(bases) == 1 else ""
        both = [
            f"{p.label.removesuffix(basis)} {amount(p.theirs or 0)} ({amount(p.ours or 0)})"
            for p in pairs
        ]
        more = f"; {len(pairs) - 7} more" if len(pairs) > 7 else ""
        widest = max(p.gap / (p.theirs or 1) for p in pairs)
        return [
            title,
            "; ".join(both[:7]) + more,
            len(pairs),
            sum(p.agrees for p in pairs),
            f"{widest:.2%}",
        ]

    header = ["Stock", "Official (ours)", "Values", "Agree", "Largest gap"]
    return table(header, (row(*each) for each in stocks.items()), 2)


def table(header: list[str], rows: Iterable[Iterable[object]], text_columns: int = 1) -> str:
    rule = ["---"] * text_columns + ["--:"] * (len(header) - text_columns)
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, rule, *rows))


def shown(value: float | None) -> str:
    return "none" if value is None else f"{value:.7g}"


def main() -> None:
    if not REFERENCE.exists():
        sys.exit("The real stocks are not in ../shared/data, so the pages were left as they are.")
    marine, salmon = (
        fishref.load_stocks(STOCKS / "myers-1995" / f"{n}.yaml") for n in ("marine-fish", "salmon")
    )
    papers = {
        "Myers, Mertz and Fowlow, Table 1: limits": list(
            myers_limits("myers-1995-table1.csv", marine, 0.05)
        ),
        "Myers, Mertz and Fowlow, Table 2: limits": list(
            myers_limits("myers-1995-table2.csv", salmon, 0.03)
        ),
        "Myers, Mertz and Fowlow: slopes from their series": list(myers_slopes()),
        "Myers, Mertz, Bowering and Fowlow, Table 1": list(halibut_limits()),
        "Clark": list(clark()),
        "Mace and Sissenwine, Tables 3 and 5": list(mace()),
    }
    programs, advice = peers(), official()
    first_table = next(iter(papers.values()))
    misses = [
        [
            title.split(":")[0],
            p.label,
            shown(p.theirs),
            "none" if p.ours is None else f"{p.ours:.3g}",
        ]
        for title, pairs in (papers | programs | advice).items()
        for p in pairs
        if not p.agrees
    ]
    tried, forecasts, scores = validation_risk.hindcast(CASES)
    parts = {
        "hindcast": table(validation_risk.HEADER, scores),
        "hindcast_size": f"{forecasts} forecasts for {tried} stocks",
        "truth": table(validation_forecast.HEADER, validation_forecast.against_truth()),
        "sam": table(
            validation_forecast.SAM_HEADER, validation_forecast.against_sam(CASES / "uncertainty")
        ),
        "sources": table(
            validation_sources.HEADER,
            validation_sources.counts(validation_sources.sources(validation_sources.DATA)),
        ),
        "papers": table(
            ["Source", "Figures", "Agree"],
            ([t, len(p), sum(x.agrees for x in p)] for t, p in papers.items()),
        ),
        "peers": table(
            ["Peer", "Values", "Agree", "Largest gap"],
            (
                [
                    t,
                    len(p),
                    sum(x.agrees for x in p),
                    f"{max(x.gap / abs(x.theirs or 1) for x in p):.3%}",
                ]
                for t, p in programs.items()
            ),
        ),
        "official": advice_table(advice),
        "misses": table(["Source", "Figure", "Theirs", "Ours"], misses, 2),
        "widest": f"{max(p.gap for p in first_table if p.ours is not None):.2f}",
    }
    page = Path(__file__).with_name("validation.template.md").read_text(encoding="utf-8")
    (ROOT / "docs" / "validation.md").write_text(page.format(**parts), encoding="utf-8")
    sections = [
        f"## {title}\n\n"
        + table(
            ["Figure", "Theirs", "Ours", "Gap allowed", ""],
            (
                [
                    p.label,
                    shown(p.theirs),
                    shown(p.ours),
                    f"{p.allowed:.2g}",
                    "" if p.agrees else "miss",
                ]
                for p in pairs
            ),
        )
        for title, pairs in (papers | programs | advice).items()
    ]
    opening = (
        "# Every value beside ours\n\n`make validation` writes this page. "
        "[Validation](validation.md) explains it."
    )
    (ROOT / "docs" / "validation-values.md").write_text(
        "\n\n".join([opening, *sections]) + "\n", encoding="utf-8"
    )


if __name__ == "__main__":
    main()
