"""The examples in the README and the manual run, and print what the pages say that they do."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from helpers import ROOT, run

import fishref
from fishref.cli.main import app

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: (\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)


def check_console(text):
    """Each `$ fishref` line must succeed, and print each stretch between the `...` under it."""
    for command, shown in re.findall(
        r"^\$ fishref (.*)\n((?:(?!\$ ).*\n)*)", text.replace("\\\n", ""), re.MULTILINE
    ):
        outcome = run(*shlex.split(command, comments=True))
        assert outcome.exit_code == (3 if "# exits 3" in command else 0), outcome.stderr
        for part in shown.split("...\n"):
            assert part.strip() in outcome.stdout + outcome.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_each_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if "$ fishref examples" not in page.read_text():
        run("examples", ".")
    names = {}
    for language, file, text in BLOCK.findall(page.read_text()):
        if language == "console":
            check_console(text)
        elif language == "python":
            exec(text, names)
        elif language == "bash":
            monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
            subprocess.run(
                ["bash", "-euo", "pipefail", "-c", text], check=True, capture_output=True
            )
        elif file:
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            Path(file).write_text(text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize("command", typer.main.get_command(app).commands)
def test_each_help_has_an_example_and_fits_80_columns(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    shown = re.sub(r"\x1b\[[\d;]*m", "", run(command, "--help").stdout)
    assert f"Example: fishref {command}" in shown
    assert max(map(len, shown.splitlines())) <= 80


def test_the_help_has_every_command_in_the_order_of_the_readme():
    shown = re.findall(r"^│ ([a-z][a-z-]+)  ", run("--help").stdout, re.MULTILINE)
    assert sorted(shown) == sorted(typer.main.get_command(app).commands)
    firsts = ["flim", "fit-sr", "run", "import", "project"]
    assert shown[0] == "flim"
    assert [name for name in shown if name in firsts] == firsts


def test_the_demo_is_the_first_example_of_the_readme():
    first = re.search(r"^\$ (fishref .*)", (ROOT / "README.md").read_text(), re.MULTILINE)[1]
    assert f"demo: $(READY)\n\t$(BIN)/{first}\n\n" in (ROOT / "Makefile").read_text()


def test_the_version_is_the_same_everywhere():
    assert run("--version").stdout == f"fishref {fishref.__version__}\n"
    assert f"\nversion: {fishref.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_the_shell_completes_commands_and_options(monkeypatch):
    monkeypatch.setenv("_FISHREF_COMPLETE", "complete_bash")
    for typed, expected in (("fishref ker", "kernel-risk"), ("fishref flim --by-a", "--by-age")):
        monkeypatch.setenv("COMP_WORDS", typed)
        monkeypatch.setenv("COMP_CWORD", str(typed.count(" ")))
        assert (
            subprocess.run(
                [sys.executable, "-m", "fishref"], capture_output=True, text=True
            ).stdout.strip()
            == expected
        )
