"""Finding installed fonts for the letters that Matplotlib's own lacks."""

import logging
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

USUAL = "DejaVu Sans"


@cache
def fonts_for(text: str) -> tuple[tuple[str, ...], str]:
    """The families that between them draw a text, and the letters that none of them has."""
    if text.isascii():
        return (USUAL,), ""
    # Such a font seldom has a bold face, which is no fault to tell the user of.
    logging.getLogger(font_manager.__name__).addFilter(lambda said: "font weight" not in said.msg)
    families, missing = [USUAL], _lacking(font_manager.findfont(USUAL), set(text))
    for family, path in _installed() if missing else ():
        if (left := _lacking(path, missing)) != missing:
            families.append(family)
            if not (missing := left):
                break
    return tuple(dict.fromkeys(families)), "".join(sorted(missing))


def _lacking(path: str, letters: set[str]) -> set[str]:
    with suppress(OSError, RuntimeError):
        font = FT2Font(path)
        return {
            each for each in letters if each.isprintable() and not font.get_char_index(ord(each))
        }
    return letters


def _installed() -> Iterator[tuple[str, str]]:
    """Plain faces first, in a fixed order. Matplotlib's list is a cache, and may be out of date."""
    manager = font_manager.fontManager
    for path in sorted(set(font_manager.findSystemFonts()) - {f.fname for f in manager.ttflist}):
        with suppress(OSError, RuntimeError, NotImplementedError):
            manager.addfont(path)
    # Matplotlib's font of last resort has every letter, as a box.
    real = (
        font for font in manager.ttflist if "lastresort" not in font.name.lower().replace(" ", "")
    )
    for font in sorted(real, key=lambda f: (f.style != "normal", f.weight != 400, f.name, f.fname)):
        yield font.name, font.fname
