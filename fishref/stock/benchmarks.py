"""The vectors of an assessment's own benchmarks, in place of averages over years."""

from dataclasses import replace

from fishref.errors import InputError
from fishref.stock.biology import FISHERY, AtAge, Biology
from fishref.stock.schema import ASSESSMENT, StockFile
from fishref.stock.yaml_file import Document

_PATTERNS = {"selectivity", "fishing_mortality"}


def check_benchmarks(spec: StockFile, names: set[tuple[str, str]], document: Document) -> None:
    """`names` are the entries at age that are given, by section and key."""
    sections = ("assessment.at_age", "assessment.males", "males")
    females, males, yearly = ({key for own, key in names if own == each} for each in sections)
    place = document.place("assessment")
    if spec.average_years == ASSESSMENT and not females:
        cause = "`average_years` is assessment, but `assessment.at_age` has no vectors"
        fix = "Add them, or give a count of years, such as `average_years: 5`"
        raise InputError(document.place("average_years"), cause, fix)
    if "numbers" in females | males:
        raise InputError(place, "a benchmark has no `numbers`", "Move them to `at_age.numbers`")
    if males and not yearly:
        cause = "`assessment.males` is given, but the stock has no `males`"
        raise InputError(place, cause, "Add `males`, or remove `assessment.males`")
    if (males | yearly) & _PATTERNS and females & _PATTERNS != males & _PATTERNS:
        cause = "only one sex has the benchmark's pattern of F, so one F cannot scale both"
        fix = "Give it under the same key in `assessment.at_age` and `assessment.males`"
        raise InputError(place, cause, fix)


def with_benchmarks(
    biology: Biology, females: dict[str, AtAge], males: dict[str, AtAge]
) -> Biology:
    """`selectivity_years` outranks the benchmark's fishery."""
    for key, table in (*females.items(), *males.items()):
        if len(table.values) > 1:
            cause = f"the benchmark's {key} has a row for each of several years"
            raise InputError(table.place, cause, "Give one value for each age")
    females, males = (
        {
            key: replace(table, years=None)
            for key, table in vectors.items()
            if not (biology.selectivity_years and key in FISHERY)
        }
        for vectors in (females, males)
    )
    if "selectivity" in biology and "fishing_mortality" in females and "selectivity" not in females:
        scale = biology.averaged("selectivity").max() / females["fishing_mortality"].values.max()
        for vectors in (females, males):
            if pattern := vectors.get("fishing_mortality"):
                vectors["selectivity"] = replace(pattern, values=pattern.values * scale)
    if "fishing_mortality" in biology and "selectivity" not in biology:
        for vectors in (females, males):  # so that each year keeps its own pattern
            if pattern := vectors.pop("selectivity", None):
                vectors["fishing_mortality"] = pattern
    # Where the stock has no table of its own, the benchmark's serves every year.
    lacking = {key: table for key, table in males.items() if key not in biology}
    tables, male_tables = females | biology.tables, lacking | biology.male_tables
    male_tables |= {key: biology.tables[key] for key in males if key not in male_tables}
    return replace(
        biology, tables=tables, male_tables=male_tables, benchmarks=females, male_benchmarks=males
    )
