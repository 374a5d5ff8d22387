"""Numbers and lists as parts of a sentence."""

import math
from collections.abc import Iterable


def spans(numbers: Iterable[float]) -> str:
    """Whole numbers, with each run shortened.

    >>> spans([1990, 1991, 1992, 1995])
    '1990-1992, 1995'
    """
    runs: list[list[int]] = []
    for number in sorted({int(number) for number in numbers}):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs)


def listing(items: Iterable[object], most: int = 12) -> str:
    """Items in a sentence, cut short where there are many."""
    words = [str(item) for item in items]
    if len(words) > most:
        return f"{', '.join(words[:most])} and {len(words) - most} more"
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def amount(value: float, digits: int = 4) -> str:
    """A quantity in a sentence, to so many significant figures.

    >>> amount(913_290.2), amount(0.25)
    ('913,300', '0.25')
    """
    return f"{float(f'{value:.{digits}g}'):,.10g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def chance(share: float, draws: int) -> str:
    """A share of draws in a sentence, which never says 0% or 100%.

    >>> chance(0.0, 1000), chance(0.004, 1000), chance(0.31, 1000), chance(1.0, 500)
    ('none of 1,000 draws', '0.4%', '31%', 'all 500 draws')
    """
    if share in (0, 1):
        return f"{'all' if share else 'none of'} {draws:,} draws"
    if share > 0.99:
        return f"{math.floor(share * 1e5) / 1e3:g}%"
    return f"{100 * share:.2g}%"


def how_likely(share: float, draws: int) -> str:
    """The end of a sentence such as `SSB is below Blim ...`.

    >>> how_likely(0.0, 1000), how_likely(0.31, 1000)
    ('in none of 1,000 draws', 'with a chance of 31%')
    """
    return f"{'in' if share in (0, 1) else 'with a chance of'} {chance(share, draws)}"
