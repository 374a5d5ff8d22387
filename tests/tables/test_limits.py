"""Input past each limit is refused by name, in a process that has 2 GB at most."""

import gzip
import subprocess
import sys
import zipfile

import pytest
from helpers import as_csv, run, stock_a, write_stock

MEGABYTE = bytes(1_000_000)


def yaml_file(text):
    def write(folder):
        (folder / "stock.yaml").write_text(text())

    return write


def sparse(folder):
    write_stock(folder, series="")
    with (folder / "series.csv").open("wb") as file:
        file.truncate(500_000_001)


def packed(folder):
    write_stock(folder, series=gzip.compress(MEGABYTE) * 3000)


def workbook(folder):
    write_stock(folder, series="")
    archive = zipfile.ZipFile(folder / "series.csv", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("xl/worksheets/sheet1.xml", "w") as member:
        for _ in range(501):
            member.write(MEGABYTE)


def alias_bomb():
    levels = (f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
    return "name: x\na0: &a0 [1]\n" + "".join(levels)


def years(folder):
    write_stock(folder, series=as_csv(["year", "ssb", "r"], [[y, 1, 1] for y in range(1, 2002)]))


def ages(folder):
    write_stock(
        folder, stock_a(maturity="m.csv"), m=as_csv(["year", *range(501)], [[1990, *[1] * 501]])
    )


CASES = {
    "stock file": (yaml_file(lambda: "name: x\n" + "#" * 5_000_000), "limit of 5 MB"),
    "depth": (yaml_file(lambda: "name: " + "[" * 100_000), "limit of 20 levels"),
    "aliases": (yaml_file(alias_bomb), "limit of 1,000,000 nodes"),
    "nodes": (yaml_file(lambda: f"name: [{'1,' * 1_200_000}]"), "limit of 1,000,000 nodes"),
    "data file": (sparse, "limit of 500 MB"),
    "gzip": (packed, "once unpacked, the file is larger than the limit of 500 MB"),
    "workbook": (workbook, "once unpacked, the file is larger than the limit of 500 MB"),
    "years": (years, "limit of 2,000 years"),
    "ages": (ages, "limit of 500 ages"),
    "stated ages": (
        lambda f: write_stock(f, stock_a() | {"ages": {"first": 0, "last": 99_999}}),
        "limit of 500 ages",
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("case", CASES)
def test_input_past_a_limit_is_refused_by_name(tmp_path, case):
    write, phrase = CASES[case]
    write(tmp_path)
    capped = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))\nfrom "
        "fishref.cli.main import main; main()"
    )
    outcome = subprocess.run(
        [sys.executable, "-c", capped, "flim", tmp_path], capture_output=True, text=True
    )
    assert outcome.returncode == 1
    assert phrase in outcome.stderr


@pytest.mark.parametrize("words", [["flim", "--bootstrap"], ["kernel-risk", "--permutations"]])
def test_too_many_draws_are_refused(words):
    outcome = run(*words, 100_001, "absent.yaml")
    assert (outcome.exit_code, "limit of 100,000" in outcome.stderr) == (2, True)
