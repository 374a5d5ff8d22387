"""Numbers and lists as parts of a sentence."""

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
