"""Time whole fishref processes against the floor: `make bench`, or name jobs to run only those.

The floor is a Python process that only imports the libraries that every command needs. Each round
runs the floor and then the job, so that both meet the same load, and the medians are compared.
"""

import compileall
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
DATA = ROOT.parent / "shared" / "data"
PLAICE = DATA / "reference" / "plaice-north-sea"
STOCK = str(PLAICE if PLAICE.exists() else ROOT / "stocks" / "simulated-cod")
FISHREF = [str(Path(sys.executable).with_name("fishref"))]
FLOOR = [sys.executable, "-c", "import numpy, typer, rich.table, yaml, pydantic.main"]


class Job(NamedTuple):
    name: str
    command: list[str]
    floors: float | None = None
    megabytes: float | None = None
    rounds: int = 11


def jobs() -> list[Job]:
    return [
        Job("--help", [*FISHREF, "--help"], 1),
        Job("flim", [*FISHREF, "flim", STOCK], 1.9, 80),
        Job("spr", [*FISHREF, "spr", STOCK], 1.9, 80),
        Job("fmmy", [*FISHREF, "fmmy", STOCK], 1.9, 80),
        Job("msy", [*FISHREF, "msy", STOCK], 5),
        Job("replacement", [*FISHREF, "replacement", STOCK], 5),
        Job("kernel-risk", [*FISHREF, "kernel-risk", STOCK], 5),
        Job(
            "kernel-risk, 9,999 shuffles",
            [*FISHREF, "kernel-risk", STOCK, "--permutations", "9999"],
            None,
            300,
            3,
        ),
        Job("fit-sr", [*FISHREF, "fit-sr", STOCK], 3),
    ]


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds, and the peak resident megabytes of the largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"This failed: {' '.join(command)}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def main() -> None:
    # An installed wheel is compiled, and a checkout may not be.
    compileall.compile_dir(ROOT / "fishref", quiet=1)
    print(f"Stock: {Path(STOCK).name}. Cores: {os.cpu_count()}.\n")
    print(
        "| Job | Seconds | Floor | Floors | Target | MB | Target | |\n|---|" + "--:|" * 6 + "---|"
    )
    for job in jobs():
        if sys.argv[1:] and not any(word in job.name for word in sys.argv[1:]):
            continue
        rounds = [(measure(FLOOR)[0], *measure(job.command)) for _ in range(job.rounds)]
        floor, seconds, memory = map(statistics.median, zip(*rounds, strict=True))
        missed = seconds / floor > (job.floors or 1e9) or memory > (job.megabytes or 1e9)
        verdict = "MISSED" if missed else "met" if job.floors or job.megabytes else ""
        cells = [
            job.name,
            f"{seconds:.2f}",
            f"{floor:.2f}",
            f"{seconds / floor:.2f}",
            job.floors or "",
        ]
        cells += [f"{memory:.0f}", job.megabytes or "", verdict]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    main()
