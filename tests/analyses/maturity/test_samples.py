"""Made-up tables of fish, as their owners might save them."""

import math
import re
import shlex

import pytest
from helpers import as_csv, run, warned

import fishref

# A fifth are mature at age 2 and three quarters at age 3, so the odds rise twelvefold.
SLOPE = math.log(12)
FISH = [[2, 1, 40], [2, 0, 160], [3, 1, 225], [3, 0, 75]]


def fit(folder, header, rows, **options):
    (folder / "fish.csv").write_text(as_csv(header, rows))
    return fishref.maturity(folder / "fish.csv", **options)


def labelled(first, second):
    return [[*row, first] for row in FISH] + [[2, 1, 7, second], [3, 0, 9, second]]


@pytest.mark.parametrize("count", ["CANoAtLngt", "NoAtALK", "Number_at_length"])
def test_the_counts_of_survey_exports_are_counts(tmp_path, count):
    result = fit(tmp_path, ["AgeRings", "Maturity", count], FISH)
    assert (result.value("n_fish"), result.value("age_slope")) == pytest.approx((500, SLOPE))


def test_a_datras_length_frequency_is_read_and_what_it_mixes_is_said(tmp_path):
    lengths = tmp_path / "lengths.csv"
    lengths.write_text("LngtClass,HLNoAtLngt,SubFactor,SpecCode\n10,90,1,7\n20,10,2.5,8\n")
    rows = [[1, 0, 11], [2, 0, 12], [2, 1, 21], [3, 1, 29], [1, 1, 15]]
    result = fit(tmp_path, ["age", "mature", "length"], rows, lengths=lengths)
    assert result.tables["observed"][1]["mature"] == pytest.approx(5 / 35)
    assert warned(result, "SubFactor was not used")
    assert warned(result, "does not reach this file")


@pytest.mark.parametrize("header", ["mature (%)", "% mature", "PercentMature", "mature_pct"])
@pytest.mark.parametrize("cells", [(20, 75), ("20%", "75%"), ("20%", 75)])
def test_a_percentage_is_never_the_number_mature(tmp_path, header, cells):
    result = fit(tmp_path, ["age", "n", header], [[2, 200, cells[0]], [3, 300, cells[1]]])
    assert result.value("age_slope") == pytest.approx(SLOPE)


@pytest.mark.parametrize(
    ("header", "values", "message"),
    [
        (["age", "n", "mature (%)"], (20, 120), "line 3: .* is 120"),
        (["age", "n", "mature (%)"], (0.2, 0.75), "may be shares"),
        (["age", "weight", "mature (%)"], (20, 75), "of how many fish"),
        (["age", "n", "mature"], (20, 100), "pct_mature or as n_mature"),
    ],
)
def test_doubtful_percentages_are_refused(tmp_path, header, values, message):
    with pytest.raises(fishref.InputError, match=message):
        fit(tmp_path, header, [[2, 200, values[0]], [3, 300, values[1]]])


@pytest.mark.parametrize(("header", "share"), [("n_mature", 1 / 3), ("pct_mature", 1)])
def test_the_advised_names_settle_a_column_that_stops_at_100(tmp_path, header, share):
    result = fit(tmp_path, ["age", "n", header], [[2, 200, 20], [3, 300, 100]])
    assert result.tables["observed"][1]["raw"] == pytest.approx(share)


@pytest.mark.parametrize(
    ("header", "kept", "other"),
    [
        ("Sex", "Female", "Male"),
        ("sex", "f", "M"),
        ("SEX_CODE", "1", "2"),
        ("species", "Gadus morhua", "Solea solea"),
        ("Stock", "east", "west"),
        ("USE", "TRUE", "FALSE"),
        ("include", "1", "0"),
    ],
)
def test_mixed_rows_are_pooled_with_advice_that_works(tmp_path, header, kept, other):
    columns, rows = ["age", "mature", "n", header], labelled(kept, other)
    assert fit(tmp_path, columns, rows).value("n_fish") == 516
    output = " ".join(run("maturity", tmp_path / "fish.csv").output.split())
    assert shlex.split(re.search("`--where (.*?)`", output)[1]) == [f"{header}={kept}"]
    chosen = fit(tmp_path, columns, rows, where={header: kept})
    assert chosen.value("age_slope") == pytest.approx(SLOPE)
    assert not warned(chosen, "--where")


@pytest.mark.parametrize(
    "row", [[2, "NA", 5, "M"], [2, 1, 0, "M"], [2, 1, 5, "NA"], [2, 1, 5, "f"]]
)
def test_only_other_sexes_in_use_are_called_pooled(tmp_path, row):
    rows = [*([*fish, "F"] for fish in FISH), row]
    assert not warned(fit(tmp_path, ["age", "mature", "n", "sex"], rows), "pooled")


def test_a_number_at_age_may_be_the_count(tmp_path):
    assert warned(fit(tmp_path, ["age", "mature", "no_at_age"], FISH), "count=no_at_age")


def test_the_method_of_staging_is_not_offered_as_maturity(tmp_path):
    with pytest.raises(fishref.InputError, match="mature=Maturity_Stage"):
        fit(tmp_path, ["age", "Maturity_method", "Maturity_Stage"], FISH)


def test_lengths_in_two_units_are_refused(tmp_path):
    lengths = tmp_path / "lengths.csv"
    lengths.write_text("LngtCode,LngtClass,HLNoAtLngt\n1,10,90\n0,200,10\n")
    with pytest.raises(fishref.InputError, match="some lengths are in mm and some in cm"):
        fit(tmp_path, ["age", "mature", "length"], FISH, lengths=lengths)
