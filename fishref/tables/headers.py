"""What headers and labels mean: the usual spellings of columns, years and ages."""

import re

SPELLINGS = {
    "year": "year years yr broodyear broodyr yearclass cohort",
    "ssb": "ssb spawners spawningstockbiomass spawningbiomass spawnbio spawningstock stocksize "
    "escapement s",
    "recruits": "recruits recruit recruitment rec r returns",
    "fbar": "fbar f meanf fishingpressure fishingmortality",
    "catch": "catch catches totalcatch",
    "landings": "landings",
    "stock": "stock",
    "age": "age ages",
    "mature": "mature maturity ismature",
    "length": "length len lengthclass",
    "season": "season",
    "count": "count n number frequency",
}
YEAR_CLASS = {"broodyear", "broodyr", "yearclass", "cohort"}

_BOUNDS = re.compile(r"lo|low|lower|hi|high|upper|min|max|sd|se|cv|ci|lcl|ucl|log|ln")
_SUFFIX = re.compile(
    r"\d+|ages?|at|to|in|of|x|e|wr|yr|years?|mt|kt|t|kg|g|lbs?|tons?|tonnes?|[cm]m|n|fish"
    r"|thousands?|millions?|billions?|numbers?|individuals"
)
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_YEAR = re.compile(r"(?:x|y|yr|year)?[ _]?(\d{1,4})(?:[.,]0+)?\s*\**", re.IGNORECASE | re.ASCII)
_AGE = re.compile(
    r"(?:x|a|age)?[ _.-]?(\d{1,3})(?:[.,]0+)?[ _]?(\+|plus|p|\.)?", re.IGNORECASE | re.ASCII
)


def compact(header: str) -> str:
    """A header without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", header.lower())


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", text.lower())


def spelling(header: str, role: str) -> tuple[str, list[str]] | None:
    """The usual spelling that a header has for a role, and the unit or ages that follow it.

    >>> spelling("Recruits age 1 ('000)", "recruits"), spelling("Rec_lo", "recruits")
    (('recruits', ['age', '1']), None)
    """
    if len(header) > 200 or any(_BOUNDS.fullmatch(word) for word in _words(header)):
        return None
    words = _words(_BRACKETS.sub(" ", header))
    for length in range(len(words), 0, -1):
        stem, rest = "".join(words[:length]), words[length:]
        if stem in SPELLINGS[role].split() and all(_SUFFIX.fullmatch(word) for word in rest):
            digits = [word for word in rest if word.isdigit()]
            reference_point = stem == "f" and (len(digits) == 1 or "0.1" in header)
            label = role in ("year", "age", "stock") and digits
            an_age = rest[-1:] == ["age"]  # as in `recruitment_age`
            return None if reference_point or label or an_age else (stem, rest)
    return None


def candidates(headers: list[str], role: str) -> list[int]:
    """The columns that could play a role. `recruits` outranks its parts, such as `recruits.4`."""
    found = {i: match for i, header in enumerate(headers) if (match := spelling(header, role))}
    whole = {stem for stem, rest in found.values() if not rest}
    parts = [i for i, (stem, rest) in found.items() if stem in whole and "".join(rest).isdigit()]
    return [i for i in found if i not in parts or len(parts) == 1]


def stated_unit(header: str) -> str:
    """The unit that a header gives, in brackets or as its last word."""
    brackets = _BRACKETS.findall(header)
    words = re.split(r"[\s_.]+", header.strip())
    return str(brackets[-1][1:-1]) if brackets else words[-1] if len(words) > 1 else ""


def year_label(cell: str) -> int | None:
    match = _YEAR.fullmatch(cell)
    return int(match[1]) if match else None


def calendar_year(cell: str) -> int | None:
    """A year that cannot be taken for an age."""
    year = year_label(cell)
    return year if year is not None and year > 1000 else None


def age_label(cell: str) -> tuple[int, bool] | None:
    """An age, and whether it is marked as a plus group. R writes `10+` as `X10.`.

    >>> [age_label(cell) for cell in ("3", "age3", "10+", "X10.", "Total")]
    [(3, False), (3, False), (10, True), (10, True), None]
    """
    match = _AGE.fullmatch(_BRACKETS.sub("", cell[:80]).strip())
    return (int(match[1]), bool(match[2])) if match else None
