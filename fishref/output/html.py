"""Pages as self-contained HTML."""

import base64
from collections.abc import Iterable
from typing import Any

import jinja2

from fishref.output import wording
from fishref.results.result import Record
from fishref.version import __version__


def to_html(package: str, template: str, **values: Any) -> str:
    """One of a package's templates, which may build on the frame and the blocks that are here."""
    loaders = [jinja2.PackageLoader(name) for name in (package, "fishref.output")]
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    return wording.printable(
        environment.get_template(template).render(version=__version__, **values)
    )


def images(drawn: Iterable[tuple[str, bytes]], subject: str) -> list[Record]:
    return [
        {"alt": f"Figure of {subject}: {name}", "data": base64.b64encode(svg).decode()}
        for name, svg in drawn
    ]
