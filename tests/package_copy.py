"""A copy of the package with something added, run as a user would."""

import shutil
import subprocess
import sys

from helpers import ROOT


def package_with(root, files, listing, before, after):
    """Add these files, and change one line of the module that lists them. Return the command."""
    package = shutil.copytree(ROOT / "fishref", root / "fishref")
    for name, text in files.items():
        (package / name).parent.mkdir(exist_ok=True)
        (package / name).write_text(text)
    (package / listing).write_text((package / listing).read_text().replace(before, after))

    def command(*words):
        line = [sys.executable, "-m", "fishref", *map(str, words)]
        return subprocess.run(line, cwd=root, capture_output=True, text=True)

    return command
