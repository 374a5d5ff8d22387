"""Time whole fishref processes against the floor: `make bench`, or name jobs to run only those.

The floor is a Python process that only imports the libraries that every command needs. Each round
runs the floor and then the job, so that both meet the same load, and the medians are compared.
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
DATA = ROOT.parent / "shared" / "data"
PLAICE = DATA / "reference" / "plaice-north-sea"
STOCK = PLAICE if PLAICE.exists() else ROOT / "stocks" / "simulated-cod"
ICES = DATA / "cases" / "r-files" / "flstock-wkref1-78-stocks" / "ices.stks.n78.Rdata"
SAITHE = sorted((DATA / "cases" / "r-files").glob("sam-saithe/*"))
SAM, BLIM = (SAITHE[0], 107_000) if SAITHE else (ROOT / "stocks" / "simulated-sam.RData", 40_000)
FLOOR = [sys.executable, "-c", "import numpy, typer, rich.table, yaml, pydantic.main"]


class Job(NamedTuple):
    name: str
    command: list[object]
    floors: float | None = None
    megabytes: float | None = None
    rounds: int = 21
    code: int = 0  # 1 where some stocks are rightly refused


def fishref(*words: object) -> list[object]:
    return [Path(sys.executable).with_name("fishref"), *words]


def tenfold(table: Path, stock_field: int, folder: Path) -> Path:
    """A copy of a many-stock table in which every stock appears under ten names."""
    header, *lines = table.read_bytes().splitlines()
    with (folder / table.name).open("wb") as file:
        file.write(header + b"\n")
        for copy in range(10):
            for line in lines:
                cells = line.split(b",", stock_field)
                file.write(b",".join([*cells[:-1], b"%d-" % copy + cells[-1]]) + b"\n")
    return folder / table.name


def large_tables(folder: Path) -> tuple[Path, Path]:
    """Simulated tables of 50 MB: of fish, and of stocks with 40 years each."""
    random, fish, stocks = Random(1), folder / "fish.csv", folder / "stocks.csv"
    with fish.open("w") as file:
        file.write("year,age,length,mature\n")
        while file.tell() < 50e6:
            for age in random.choices(range(1, 13), k=10_000):
                mature = int(random.gauss(age, 1.2) > 5)
                file.write(
                    f"{random.randint(1990, 2020)},{age},{random.randint(20, 99)},{mature}\n"
                )
    with stocks.open("w") as file:
        file.write("stock,year,ssb,recruits\n")
        while (name := file.tell()) < 50e6:
            for year in range(1980, 2020):
                ssb, recruits = random.lognormvariate(9, 1), random.lognormvariate(7, 1)
                file.write(f"s{name},{year},{ssb:.1f},{recruits:.1f}\n")
    return fish, stocks


def stochastic_jobs(scratch: Path) -> Iterator[Job]:
    """On a SAM fit, with points that are agreed so that only the projection is timed."""
    points = {"blim": BLIM, "bpa": 1.4 * BLIM, "btrigger": 1.4 * BLIM, "f_msy": 0.3}
    points |= {"f_msy_lower": 0.2, "f_msy_upper": 0.4, "fpa": 0.45, "flim": 0.6}
    stock = [SAM, "--framework", "ices", "--set", f"management.points={points}"]
    sheet = fishref("forecast", *stock, "--stochastic", "--standard", "--replicates")
    yield Job("forecast --stochastic --standard", [*sheet, 1000], 4, rounds=7)
    yield Job("forecast --stochastic --standard, 10,000 draws", [*sheet, 10_000], 10, 300, 5)
    rule = "{f: f_msy, trigger: btrigger, max_rise: 0.25, max_fall: 0.2}"
    project = fishref("project", *stock, "--set", f"projection.rules={{steady: {rule}}}")
    project += ["--rule", "advice,steady", "--catch", BLIM // 2]
    five = [*project, "--f", "0,0.3"]
    yield Job("project, 10,000 draws", [*five, "--replicates", 10_000], 10, 300, 5)
    rebuild = [*project, "--rebuild-by", 2036, "--replicates", 10_000]
    yield Job("project --rebuild-by, 10,000 draws", rebuild, 15, 300, 5)
    yield Job("project, 100,000 draws", [*five, "--replicates", 100_000], rounds=1)
    longer = [*five, "--replicates", 10_000, "--years", 200]
    yield Job("project, 10,000 draws, 200 years", longer, None, 300, 1)
    report = fishref("report", *stock, "--out", scratch / "sam")
    yield Job("report on a SAM fit, with risks", report, 14, rounds=7)


def jobs(scratch: Path) -> Iterator[Job]:
    yield Job("--help", fishref("--help"), 1.25)
    yield Job("flim", fishref("flim", STOCK), 1.75, 80)
    for command in ("spr", "fmmy"):
        yield Job(command, fishref(command, STOCK), 1.9, 80)
    yield Job("fit-sr", fishref("fit-sr", STOCK), 3)
    baseline = [sys.executable, Path(__file__).with_name("baseline.py"), STOCK]
    yield Job("the same fits by SciPy in a loop", list(baseline), rounds=3)
    for command in ("replacement", "msy", "kernel-risk"):
        yield Job(command, fishref(command, STOCK), 5)
    yield Job("simulate", fishref("simulate", STOCK), 8, 300)
    yield Job(
        "simulate, with the advice rule",
        fishref("simulate", STOCK, "--blim", "loss", "--btrigger", "bpa"),
        rounds=5,
    )
    yield Job(
        "simulate, 10,000 replicates",
        fishref("simulate", STOCK, "--replicates", 10_000),
        80,
        300,
        3,
    )
    shuffles = fishref("kernel-risk", STOCK, "--permutations", 9999)
    yield Job("kernel-risk, 9,999 shuffles", shuffles, None, 300, 3)
    yield Job("forecast", fishref("forecast", STOCK), 1.75)
    derived = ["--framework", "ices", "--set", "management.blim_rule=loss"]
    yield Job("status, the whole ICES procedure", fishref("status", STOCK, *derived), 8, 300, 7)
    yield Job("report", fishref("report", STOCK, "--out", scratch / "report"), 14, rounds=7)
    yield from stochastic_jobs(scratch)
    fish, stocks = large_tables(scratch)
    yield Job("maturity, 50 MB of fish", fishref("maturity", fish), 60, 1000, 3)
    yield Job("validate, 50 MB of stocks", fishref("validate", stocks, "--lag", 0), 60, 1000, 3)
    if DATA.exists():
        yield Job("flim on a SAM fit", fishref("flim", SAM), 2.5)
        command = fishref("import", ICES, "--out", scratch / "ices", "--force")
        yield Job("import, 78 stocks in one R file", command, 8, rounds=5)
        command = fishref("status", ICES, *derived, "--set", "management.points=null", "--jobs", 2)
        yield Job("status, 78 stocks, 2 workers", command, 250, rounds=1)
        myers = DATA / "myers" / "series.csv"
        for size, table, floors in (("261", myers, 40), ("2,610", tenfold(myers, 0, scratch), 400)):
            command = fishref("fit-sr", table, "--lag", 0, "--jobs", 2, "--format", "csv")
            yield Job(f"fit-sr, {size} stocks, 2 workers", command, floors, rounds=3, code=1)
        sag = DATA / "as-saved" / "many-stocks" / "StockAssessmentGraphs.csv"
        for size, table in (("181", sag), ("1,810", tenfold(sag, 2, scratch))):
            command = fishref("import", "sag", table, "--out", scratch / size, "--force")
            yield Job(f"import sag, {size} stocks", command, rounds=3)


def measure(command: list[object], code: int = 0) -> tuple[float, float]:
    """Seconds, and the peak resident megabytes of the largest process."""
    words, start = list(map(str, command)), time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != code:
        sys.exit(f"This failed: {' '.join(words)}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def report(job: Job) -> None:
    rounds = [(measure(list(FLOOR))[0], *measure(job.command, job.code)) for _ in range(job.rounds)]
    _, seconds, memory = map(statistics.median, zip(*rounds, strict=True))
    more = [measure(list(FLOOR))[0] for _ in range(7 - job.rounds)]
    floor = statistics.median([*(each[0] for each in rounds), *more])
    missed = seconds / floor > (job.floors or 1e9) or memory > (job.megabytes or 1e9)
    verdict = "MISSED" if missed else "met" if job.floors or job.megabytes else ""
    times = [f"{value:.2f}" for value in (seconds, floor, seconds / floor)]
    cells = [job.name, *times, job.floors or "", f"{memory:.0f}", job.megabytes or "", verdict]
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    # An installed wheel is compiled, and a checkout may not be.
    compileall.compile_dir(ROOT / "fishref", quiet=1)
    print(f"Stock: {STOCK.name}. Cores: {os.cpu_count()}.\n")
    print("| Job | Seconds | Floor | Floors | Target | MB | Target | |")
    print("|---|" + "--:|" * 6 + "---|")
    with tempfile.TemporaryDirectory() as scratch:
        for job in jobs(Path(scratch)):
            if not sys.argv[1:] or any(word in job.name for word in sys.argv[1:]):
                report(job)


if __name__ == "__main__":
    main()
