"""What headers and labels mean: the usual spellings of columns, years and ages."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

# The first spellings of a role outrank those after a bar, where a table has both.
SPELLINGS = {
    "year": "year years yr broodyear broodyr yearclass cohort | yrclass brood spawningyear "
    "fishingyear ano anio anos cohorte claseanual annee annees ar aar arsklasse 年 年度 漁期 "
    "漁期年 年級 年級群",
    "ssb": "ssb spawners spawningstockbiomass spawningbiomass spawnbio spawningstock stocksize "
    "escapement s | spawn spawner spwn spn sp esc escp escape spawningescapement spawnbiomass "
    "sb spb spawnerbiomass spawningoutput biomasadesovante biomasareproductora "
    "biomasadereproductores "
    "desovantes reproductores biomassefeconde biomassereproductrice biomassedereproducteurs "
    "biomassedesreproducteurs biomassedustockreproducteur bsr geniteurs reproducteurs gytebestand "
    "gytebiomasse gytebestandsbiomasse 親魚量 産卵親魚量 親魚資源量 親魚",
    "recruits": "recruits recruit recruitment rec r | recr recs reclutamiento reclutas recrutement "
    "recrues rekruttering rekrutter 加入量 加入尾数 加入 | returns return rtrn trtrn",
    "fbar": "fbar f meanf fishingpressure fishingmortality | mortalidadporpesca mortaliteparpeche "
    "fiskedodelighet 漁獲係数",
    "catch": "catch catches totalcatch | captura capturas capture captures fangst 漁獲量",
    "landings": "landings | desembarques debarquements landinger",
    "stock": "stock | stockid stockname poblacion bestand 系群",
    "age": "age ages | agerings edad alder 年齢",
    "mature": "mature maturity ismature | mat nmature numbermature nomature nmat propmature "
    "percentmature percentagemature pctmature maturepercent maturepct maturitypercent maturitypct "
    "maduro maduros madurez maturite moden modning 成熟",
    "length": "length len lengthclass | lngtclass longitud talla longueur taille lengde 体長",
    "season": "season | estacion saison sesong 季節",
    "count": "count n number frequency | freq counts nfish numberoffish nsampled numbersampled "
    "canoatlngt noatalk hlnoatlngt numberatlength "
    "samplesize sampled examined ntotal total num numero nombre effectif antall 尾数 個体数",
}
YEAR_CLASS = {"broodyear", "broodyr", "brood", "yearclass", "yrclass", "cohort", "cohorte"}
YEAR_CLASS |= {"claseanual", "arsklasse", "年級", "年級群"}

_BOUNDS = re.compile(r"lo|low|lower|hi|high|upper|min|max|sd|se|cv|ci|lcl|ucl|log|ln")
_SUFFIX = re.compile(
    r"\d+|ages?|at|to|in|of|x|e|wr|yr|years?|mt|kt|t|kg|g|lbs?|tons?|tonnes?|[cm]m|n|fish"
    r"|thousands?|millions?|billions?|numbers?|individuals|edad|alder|tonn|toneladas|miles"
    r"|millones|milliers|tusen|millioner|トン|千トン|千尾|百万尾|歳|歳魚"
)
_COMPONENTS = {"wild", "hatchery", "natural", "origin", "female", "females", "male", "males"}
_QUALIFIER = re.compile(r"^\W*((aeq|adult|estimated)\W*)+")  # of recruits
_RATIO = re.compile(r"(/|\bper\b|\bpor\b|\bpar\b)\s*(s\b|ssb|sp|b|f|r\b|rec|des|gen)")
_QUARTERS = re.compile(r"quarter|qtr|trimest|kvartal|四半期|(\b|age)(q|qrt)s?\b")
_MONTHS = re.compile(r"month|maned|月齢|(\b|age|edad)(mos?|mons?|mn?ths?|mes|meses|mois|mnd)\b")
_AGE_WORD = re.compile(r"(\b|month|months|quarter|qtr|mean|fish)(age|edad|alder)|齢")
_SUMMARY = re.compile(
    r"(?<![a-z])(yrs?|years?|geo|sub|grand)?"
    r"(totals?|sum|means?|averages?|avg|ave|median|min|max|minimum|maximum|promedio|moyenne)"
    r"(?![a-z])|平均|合計"
)
_AGE_IN_HEADER = re.compile(r"(?:ages?|edad|alder)\W*(\d{1,2})(?!\d)|(?<![\d.])(\d{1,2}) ?歳")
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_YEAR = re.compile(r"(?:x|y|yr|year)?[ _]?(\d{1,4})(?:[.,]0+)?\s*\**", re.IGNORECASE | re.ASCII)
_SEASON = re.compile(r"(\d{4}) ?[-/\u2013] ?(\d{2}|\d{4})\s*\**", re.ASCII)
_AGE = re.compile(
    r"(?:x|a|age)?[ _.-]?(\d{1,3})(?:[.,]0+)?[ _]?(\+|plus|p|\.)?", re.IGNORECASE | re.ASCII
)


def _plain(text: str) -> str:
    """Lower case, without the accents of Latin letters."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("\u00f8", "o"))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


def compact(header: str) -> str:
    """A header without its case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", _plain(header))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", text)


class Extent(IntEnum):
    """How much of a role a column holds."""

    WHOLE = 0
    AGE_CLASS = 1
    COMPONENT = 2


class Spelling(NamedTuple):
    extent: Extent
    rank: int
    stem: str


@lru_cache(4096)
def spelling(header: str, role: str) -> Spelling | None:
    """The usual spelling that a header has for a role. A bound or a ratio has none.

    >>> [spelling(h, "recruits").extent.name for h in ("Rec_total", "R1.3", "wild recruits")]
    ['WHOLE', 'AGE_CLASS', 'COMPONENT']
    >>> spelling("Rec_lo", "recruits"), spelling("Recruits (per spawner)", "recruits")
    (None, None)
    """
    text = _plain(header[:201]).replace("_", " ")
    if len(header) > 200 or _RATIO.search(text) or any(map(_BOUNDS.fullmatch, _words(text))):
        return None
    outside, counted = _BRACKETS.sub(" ", text), role in ("ssb", "recruits")
    if counted:
        outside = re.sub(r"^\W*(age\W*\d+)(.*)", r"\2 \1", re.sub(r"total|\btot\b", " ", outside))
        outside = re.sub(r"(?<=rec)(?=age)", " ", outside)
    qualified = role == "recruits" and bool(_QUALIFIER.match(outside))
    if qualified:
        outside = _QUALIFIER.sub("", outside)
    words = [word for word in _words(outside) if not (counted and word in _COMPONENTS)]
    ranks = {s: n for n, part in enumerate(SPELLINGS[role].split("|")) for s in part.split()}
    for length in range(len(words), 0, -1):
        stem, rest = "".join(words[:length]), words[length:]
        if stem not in ranks or not all(map(_SUFFIX.fullmatch, rest)):
            continue
        digits = [word for word in rest if word.isdigit()]
        reference_point = stem == "f" and (len(digits) == 1 or "0.1" in header)
        label = role in ("year", "age", "stock") and digits
        if rest == ["e"]:  # a version's letter, and not the e of 1e6
            return None
        if reference_point or label or rest[-1:] == ["age"]:  # the last as in `recruitment_age`
            return None
        aged = any(len(word) < 3 for word in digits) and "10" not in digits[:-1] and "e" not in rest
        extent = Extent.AGE_CLASS if counted and (aged or stated_age(header)) else Extent.WHOLE
        if counted and _COMPONENTS & set(_words(text)):
            extent = Extent.COMPONENT
        rank = 4 * ranks[stem] + 2 * qualified + (counted and "tot" in text)
        return Spelling(extent, rank, stem)
    return None


def candidates(headers: list[str], role: str) -> list[int]:
    """The best columns for a role: the whole before an age class, and never a component."""
    found = {i: match[:2] for i, header in enumerate(headers) if (match := spelling(header, role))}
    best = min(found.values(), default=None)
    return [i for i, own in found.items() if own == best and own[0] != Extent.COMPONENT]


def stated_age(header: str) -> int | None:
    """The age in a header such as `R (age 3)`."""
    match = _AGE_IN_HEADER.search(_plain(header).replace("_", " "))
    return int(match[1] or match[2]) if match else None


def other_unit_of_age(header: str) -> str | None:
    """`quarters` or `months`, if a header counts age in them."""
    text = _plain(header[:200]).replace("_", " ")
    if not _AGE_WORD.search(text):
        return None
    if _QUARTERS.search(text):
        return "quarters"
    return "months" if _MONTHS.search(text) else None


def is_summary(label: str) -> bool:
    """Whether a row's label marks it as a summary of other rows.

    >>> [is_summary(label) for label in ("10yr avg", "1990-99 Mean", "Summer")]
    [True, True, False]
    """
    return bool(_SUMMARY.search(label[:200].lower()))


def stated_unit(header: str) -> str:
    """The unit that a header gives, in brackets or as its last word."""
    brackets = _BRACKETS.findall(header)
    words = re.split(r"[\s_.]+", header.strip())
    if brackets:
        return str(brackets[-1][1:-1])
    return words[-1] if len(words) > 1 else ""


@lru_cache(4096)
def year_label(cell: str) -> int | None:
    """A year, or the first year of a season.

    >>> [year_label(cell) for cell in ("1990", "1999/00", "1990-1991", "1990-1995")]
    [1990, 1999, 1990, None]
    """
    if season := _SEASON.fullmatch(cell):
        return int(season[1]) if str(int(season[1]) + 1).endswith(season[2]) else None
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
