"""Which columns and rows of a table are taken. Every table here is made up."""

import numpy as np
import pytest
from helpers import run, stock_a, write_stock

import fishref
from fishref.errors import InputError
from fishref.stock.model import data_of
from fishref.stock.schema import SeriesKeys
from fishref.stock.yearly.table import read_stocks
from fishref.tables.remarks import Remarks


def read(folder, text, **keys):
    """The first stock's recruits that are known, its spawners, and the remarks."""
    (path := folder / "t.csv").write_text(text.replace("|", "\n") + "\n", encoding="utf-8")
    remarks = Remarks()
    stocks = read_stocks(path, SeriesKeys(**{"file": "t.csv", "lag": 0} | keys), remarks)
    columns = next(iter(stocks.values())).columns(remarks)
    known = {year: r for year, r in columns["recruits"].values.items() if not np.isnan(r)}
    return known, columns["ssb"].values, remarks


def noted(remarks, text):
    return any(text in note for note in remarks.notes)


@pytest.mark.parametrize(
    "name", ["RTRN", "trtrn", "AEQ_recruitment", "Adult Returns", "EstimatedRecruits"]
)
def test_salmon_spellings(tmp_path, name):
    assert read(tmp_path, f"brood,escp,{name}|1990,3,7")[:2] == ({1990: 7}, {1990: 3})


def test_a_plain_spelling_outranks_a_qualified_one(tmp_path):
    assert read(tmp_path, "year,ssb,aeq_recruits,recruits|1990,3,5,7")[0] == {1990: 7}


@pytest.mark.parametrize(
    "names",
    [
        "recruit25,recruit50,recruit75",
        "Rec10,Rec50,Rec90",
        "R_2.5,R_50,R_97.5",
        "rec_q05,rec_q50,rec_q95",
        "R0.25,R0.5,R0.75",
    ],
)
def test_the_median_of_quantiles_is_taken(tmp_path, names):
    recruits, _, remarks = read(tmp_path, f"brood,spawners,{names}|1990,3,5,7,11")
    assert recruits == {1990: 7}
    assert noted(remarks, f"the median, {names.split(',')[1]}, was taken")


def test_the_median_of_ssb_is_taken(tmp_path):
    _, ssb, remarks = read(tmp_path, "year,SSB5,SSB50,SSB95,rec|1990,3,5,7,11")
    assert ssb == {1990: 5}
    assert noted(remarks, "the median, SSB50")


@pytest.mark.parametrize("names", ["ssb,rec_5,rec_95", "ssb10,ssb90,rec"])
def test_quantiles_with_no_median_are_refused(tmp_path, names):
    with pytest.raises(InputError, match="are quantiles of the"):
        read(tmp_path, f"brood,{names}|1990,3,5,7")


def test_an_estimate_outranks_its_quantiles(tmp_path):
    recruits, _, remarks = read(tmp_path, "year,ssb,rec5,rec,rec95|1990,3,,7,11|1991,4,5,8,12")
    assert recruits == {1990: 7, 1991: 8}
    assert not noted(remarks, "brood")


@pytest.mark.parametrize("names", ["R1_2,R1_3,R2_2", "R0.4,R0.5,R0.6"])
def test_ages_in_two_parts_are_added_beside_any_header(tmp_path, names):
    assert read(tmp_path, f"year,ssb,{names}|1990,3,5,7,11")[0] == {1990: 23}


def test_a_total_outranks_ages_even_where_it_is_blank(tmp_path):
    recruits, _, remarks = read(tmp_path, "year,ssb,R1_2,R1_3,rtrn|1990,3,5,7,13|1991,4,6,8,")
    assert (recruits, remarks.warnings) == ({1990: 13}, [])


@pytest.mark.parametrize(
    ("names", "added"),
    [
        ("year,ssb,x,rec3,rec4", "rec3+rec4"),
        ("year,ssb,x,NRec3,NRec4", "NRec3+NRec4"),
        ("year,escapement,rec_E,rec_2,rec_3", "rec_2+rec_3"),
    ],
)
def test_the_sum_that_an_error_offers_works(tmp_path, names, added):
    text = f"{names}|1990,3,2,5,7"
    with pytest.raises(InputError) as error:
        read(tmp_path, text)
    assert f"`--columns recruits={added}`" in error.value.fix
    assert read(tmp_path, text, columns={"recruits": added})[0] == {1990: 12}


def test_naming_one_age_draws_a_warning(tmp_path):
    text = "year,ssb,R1_2,R1_3|1990,3,5,7"
    recruits, _, remarks = read(tmp_path, text, columns={"recruits": "R1_3"})
    assert recruits == {1990: 7}
    assert "R1_3 is one age of 2" in remarks.warnings[0]


def test_shares_at_age_are_not_added_up_as_recruits(tmp_path):
    rows = "|".join(f"199{i},{i + 3},0.{i},0.{10 - i}" for i in range(1, 6))
    with pytest.raises(InputError, match="these are shares"):
        read(tmp_path, f"brood,ssb,age3,age4|{rows}")


@pytest.mark.parametrize(
    ("header", "unit"),
    [("age_months", "months"), ("AgeMo", "months"), ("age_qtr", "quarters"), ("Age (Q)", "quart")],
)
def test_months_and_quarters_are_refused_by_name(tmp_path, header, unit):
    text = f"{header},weight,mature,sel\n1,0.1,0,0\n2,0.2,0,1\n3,0.3,1,1\n"
    path = write_stock(
        tmp_path, stock_a(stock_weight={"file": "w.csv", "column": "weight"}), w=text
    )
    with pytest.raises(InputError, match=f"counts age in {unit}"):
        fishref.load_stock(path)


BROODS = "brood,ssb,R4,R5,total_recruits|1990,1,10,30,40|1991,2,20,50,70|"


@pytest.mark.parametrize("last", ["1992,3,15,,15", "1992,3,15,0,15", "1992,3,100,,101"])
def test_an_unfinished_brood_is_left_out_beside_a_total_but_not_its_spawners(tmp_path, last):
    recruits, ssb, remarks = read(tmp_path, BROODS + last)
    assert (recruits, ssb[1992]) == ({1990: 40, 1991: 70}, 3)
    assert noted(remarks, "1992 are incomplete")


def test_a_total_that_the_owner_filled_stays(tmp_path):
    recruits, _, remarks = read(tmp_path, BROODS + "1992,3,100,,102")
    assert recruits[1992] == 102
    assert noted(remarks, "1992 lack some ages, but were kept")


def test_last_zeros_are_true_in_an_age_that_has_failed_before(tmp_path):
    assert read(tmp_path, BROODS + "1989,4,12,0,12|1992,3,15,0,15")[0][1992] == 15


def test_last_zeros_go_by_year_and_not_by_row(tmp_path):
    text = "brood,ssb,R4,R5|1992,3,15,0|1991,2,20,50|1990,1,10,30"
    assert read(tmp_path, text)[0] == {1990: 40, 1991: 70}


@pytest.mark.parametrize(("rare", "count"), [(6, 3), (7, 1)])
def test_a_share_is_of_all_broods(tmp_path, rare, count):
    """6 / 306 is under 2%, and 7 / 307 is over."""
    text = f"brood,ssb,R4,R7|1990,1,90,{rare}|1991,2,100,|1992,3,110,"
    assert len(read(tmp_path, text)[0]) == count


def test_a_component_that_ends_in_zeros_is_no_unfinished_age(tmp_path):
    text = "year,ssb,wild,hatchery|1990,1,10,30|1991,2,20,0"
    assert read(tmp_path, text, columns={"recruits": "wild+hatchery"})[0] == {1990: 40, 1991: 20}


def test_a_stock_keeps_the_spawners_of_an_unfinished_brood(tmp_path):
    path = write_stock(tmp_path, series=(BROODS + "1992,3,15,,15|").replace("|", "\n"))
    assert data_of(fishref.load_stock(path)).columns["ssb"].values[1992] == 3


@pytest.mark.parametrize("flag", ["use", "UseFlag", "include"])
def test_a_pair_that_its_owner_flagged_draws_a_warning(tmp_path, flag):
    text = f"year,ssb,rec,{flag}|1990,1,5,0|1991,2,6,1|1992,3,,0"
    (warning,) = read(tmp_path, text)[2].warnings
    assert "pairs of 1990 are" in warning
    assert f"`--where {flag}=1`" in warning
    for keys in ({"where": {flag: "1"}}, {"exclude": [1990]}, {"years": [1991, 1992]}):
        assert not read(tmp_path, text, **keys)[2].warnings


@pytest.mark.parametrize("label", ["10yr avg", "1990-1991 mean", "5-year Total"])
@pytest.mark.parametrize("year", ["year", ""])
def test_a_summary_is_skipped_before_the_years_are_looked_for(tmp_path, year, label):
    assert read(tmp_path, f"{year},ssb,rec|1990,1,5|1991,2,6|{label},3,7")[0] == {1990: 5, 1991: 6}


def test_a_summary_is_skipped_where_there_are_no_years(tmp_path):
    text = "site,ssb,rec,remark|Summer Creek,1,5,mean of two|b,2,6,|all-site avg,3,7,"
    recruits, _, remarks = read(tmp_path, text)
    assert recruits == {1: 5, 2: 6}
    assert noted(remarks, "summaries were skipped at line 4")


@pytest.mark.parametrize(
    "text",
    [
        "year,ssb,rec|1990,1,5|1991,2,6|year,ssb,rec|1990,3,7",
        ",1990,1991,1992|ssb,1,2,3|rec,4,5,6|,1990,1991,1992|ssb,7,8,9",
    ],
)
def test_stacked_series_are_refused(tmp_path, text):
    with pytest.raises(InputError, match="2 tables, which start at lines 1 and 4"):
        read(tmp_path, text)


def test_a_stacked_table_with_other_columns_is_listed_too(tmp_path):
    text = ",1990,1991,1992|ssb,1,2,3|,x|f,4|,1990,1991,1992|ssb,7,8,9"
    with pytest.raises(InputError, match="3 tables, which start at lines 1, 3 and 5"):
        read(tmp_path, text)


def test_stacked_tables_at_age_are_refused(tmp_path):
    text = "year,1,2\n1990,3,4\n# catch\nyear,1,2\n1990,5,6\n"
    outcome = run("spr", write_stock(tmp_path, stock_a(stock_weight="w.csv"), w=text))
    assert "2 tables, which start at lines 1 and 4" in " ".join(outcome.stderr.split())


@pytest.mark.parametrize("row", ["a,1991,2,6", "b,1990,2,6"])
def test_a_header_may_come_again_above_new_rows(tmp_path, row):
    text = f"stock,year,ssb,rec|a,1990,1,5|stock,year,ssb,rec|{row}"
    assert read(tmp_path, text)[0][1990] == 5


@pytest.mark.parametrize(("total", "kept"), [(40, [1990]), (33, [1990, 1991])])
def test_bare_ages_beside_a_plain_year_count_only_if_they_add_up(tmp_path, total, kept):
    text = f"year,ssb,age.42,age.52,recruits|1990,1,10,30,{total}|1991,2,15,,15"
    assert list(read(tmp_path, text)[0]) == kept


def test_a_stock_column_of_rounded_numbers_is_offered_as_the_spawners(tmp_path):
    text = "year,stock,recruits|" + "|".join(f"199{i},200,{i + 1}" for i in range(5))
    with pytest.raises(InputError, match="--columns ssb=stock"):
        read(tmp_path, text)
    assert read(tmp_path, text, columns={"ssb": "stock"})[1][1990] == 200


def test_a_row_of_zeros_with_no_year_is_skipped(tmp_path):
    assert read(tmp_path, "year,ssb,rec|1990,3,7|,,0")[0] == {1990: 7}
    with pytest.raises(InputError, match="not a year"):
        read(tmp_path, "year,ssb,rec|1990,3,7|,,5")


@pytest.mark.parametrize("mark", ",. ")
def test_years_may_have_a_thousands_separator(tmp_path, mark):
    text = f"brood;ssb;rec|1{mark}999;3;7|2{mark}000;4;8"
    assert read(tmp_path, text)[0] == {1999: 7, 2000: 8}


def test_pairs_of_several_places_are_said_to_be_pooled(tmp_path):
    text = "lake,ssb,rec|" + "|".join(f"{lake},{i + 1},{i + 9}" for i, lake in enumerate("aaabbb"))
    assert "`--where lake=a`" in read(tmp_path, text)[2].warnings[0]
    assert not read(tmp_path, text, where={"lake": "a"})[2].warnings
