import math
import subprocess
import sys

import numpy as np
import pytest
from helpers import COD, ROOT, STOCKS, as_csv, make_stock, series_csv, stock_a, write_stock

import fishref
from fishref.engine import per_recruit
from fishref.stock.model import data_of
from fishref.tables.remarks import Remarks


def load_text(folder, text):
    (folder / "stock.yaml").write_text(text)
    return fishref.load_stock(folder / "stock.yaml")


def biology_of(folder, keys, **files):
    return data_of(make_stock(folder, keys, **files)).biology


def test_yaml_scalars_mean_what_a_scientist_means(tmp_path):
    stock = load_text(
        tmp_path, "name: NO\nid: 007\nlife_history: {mean_recruitment: 1e7, semelparous: yes}"
    )
    assert (stock.name, stock.id) == ("NO", "007")
    assert data_of(stock).life.mean_recruitment == 10_000_000
    assert data_of(stock).life.semelparous is True


def test_anchors_and_merges_work(tmp_path):
    text = (
        "name: a\nages: {first: 1, last: 2}\nat_age:\n  <<: {maturity: &both [0.5, 1]}\n  "
        "selectivity: *both"
    )
    assert list(data_of(load_text(tmp_path, text)).biology.mean("maturity")) == [0.5, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name: a\nname: b", "line 2: the key `name` is repeated from line 1"),
        (
            "name: a\nseries:\n  lagg: 1",
            "line 3: `series.lagg` is not a known key.\nThe nearest key is `series.lag`",
        ),
        ("name: a\nages: {first: 1}\nages: {last: 3}", "Move its keys under the first `ages`"),
        ("name: a\nat_age: {maturity: {logistic: {a50: 3, a95: 5}}}", "Use one of a50 and slope"),
        ("name: a\nlag: 1", "Move it to `series.lag`"),
        (
            "name: a\nat_age: {maturity: {logistic: {a50: 1, slop: 2}}}",
            "`at_age.maturity.logistic.slope`",
        ),
        ("species: a", "`name` is missing"),
        ("name: a\nformat: 2", "this release reads format 1"),
        ("name: a\nages: {first: 1, last: 3, fbar: [3, 1]}", "`ages.fbar` runs backwards"),
        ("name: a\nlife_history: {natural_mortality: .nan}", "must be a valid number"),
        ("name: a\nlife_history: {natural_mortality: inf}", "finite"),
        ("name: a\nat_age: {maturity: 1}", "needs `ages.first` and `ages.last`"),
        ("name: a\nat_age: {maturity: [1, x]}", "`at_age.maturity[2]` is x"),
        ("name: a\nat_age:\n  maturity: 0,5", "`at_age.maturity` is 0,5"),
        ("name: [a", "not valid YAML"),
        ("name: !!python/object:os.system a", "is not allowed"),
        ("- a", "not a set of keys"),
        ("# nothing", "the file is empty"),
    ],
)
def test_a_faulty_stock_file_is_explained(tmp_path, text, message):
    with pytest.raises(fishref.InputError) as error:
        load_text(tmp_path, text)
    assert message in str(error.value)


def test_curves_at_age(tmp_path):
    keys = stock_a(
        maturity={"logistic": {"a50": 2, "slope": math.log(3)}},
        selectivity={"knife_edge": {"age": 2}},
        stock_weight={"brody": {"k": 0.2, "age": 2, "weight_at_age": 3, "max_weight": 10}},
        catch_weight={
            "von_bertalanffy": {"linf": 100, "k": math.log(2), "t0": 0, "a": 1e-5, "b": 3}
        },
    )
    biology, rho = biology_of(tmp_path, keys), math.exp(-0.2)
    assert biology.mean("maturity") == pytest.approx([0.25, 0.5, 0.75])
    assert biology.mean("selectivity") == pytest.approx([0, 1, 1])
    assert biology.mean("stock_weight") == pytest.approx([3 * rho ** (7 / 3), 3, 10 - 7 * rho])
    assert biology.mean("catch_weight") == pytest.approx([1.25, 4.21875, 6.69921875])


def test_tables_of_unequal_span_are_aligned_by_label(tmp_path):
    keys = stock_a(natural_mortality="m.csv", fishing_mortality="f.csv", selectivity=None) | {
        "average_years": 2
    }
    m = "year,0,1,2+\n2003,9,9,9\n2002,9,0.4,0.3\n2001,9,0.2,\n2000,9,9,9\n"
    f = "year,3,2,1\n2001,0.4,0.2,0.1\n2002,0.4,0.2,0.3\n2003,0,0,0\n"
    biology, remarks = biology_of(tmp_path, keys, m=m, f=f), Remarks()
    assert list(biology.window) == [2001, 2002]
    assert biology.mean("natural_mortality", remarks) == pytest.approx([0.3, 0.3, 0.3])
    assert "skips blank cells in 2001, at age 2-3" in remarks.warnings[0]
    assert biology.schedule().selectivity == pytest.approx([0.5, 0.5, 1])


def test_a_plus_column_of_weights_does_not_serve_older_ages(tmp_path):
    with pytest.raises(fishref.InputError, match="no age 3"):
        biology_of(tmp_path, stock_a(stock_weight="w.csv"), w="year,1,2+\n2000,1,2\n")


def test_an_all_blank_age_is_an_error_never_a_zero(tmp_path):
    keys = stock_a(stock_weight="w.csv") | {"ages": {"first": 1, "last": 4, "plus_group": True}}
    with pytest.raises(fishref.InputError, match="blank for age 4"):
        biology_of(tmp_path, keys, w="year,1,2,3,4\n2000,1,1,1,\n2001,1,1,1,NA\n")


def test_a_column_of_a_file_and_a_sum_of_files(tmp_path):
    keys = stock_a(
        maturity={"file": "life.csv", "column": "mat"},
        fishing_mortality={"sum": ["a.csv", {"file": "b.csv"}]},
    )
    files = {
        "life": "age,mat,w\n1,0,5\n2,0.5,6\n3+,1,7\n",
        "a": "year,1,2,3\n2000,1,2,3\n",
        "b": "age,2000\n1,0.1\n2,0.2\n3,0.3\n",
    }
    biology = biology_of(tmp_path, keys, **files)
    assert list(biology.mean("maturity")) == [0, 0.5, 1]
    assert biology.mean("fishing_mortality") == pytest.approx([1.1, 2.2, 3.3])


def test_ssb_and_recruits_come_from_numbers_without_a_series(tmp_path):
    keys = stock_a(
        numbers="n.csv",
        fishing_mortality=0.4,
        maturity=[0, 1, 1],
        stock_weight=2,
        m_before_spawning=0.5,
        f_before_spawning=0.25,
    )
    numbers = as_csv(["year", 1, 2, 3], [(2000 + i, 100 + i, 10, 20 + i) for i in range(3)])
    data = data_of(make_stock(tmp_path, keys | {"female_fraction": 0.5}, n=numbers))
    pairs = data.series.pairs(fewest=1)
    assert (data.series.lag, list(pairs.years), list(pairs.recruits)) == (
        1,
        [2000, 2001],
        [202, 204],
    )
    assert pairs.ssb == pytest.approx(np.array([60, 62]) * math.exp(-0.2))
    assert per_recruit.spr(data.biology.unfished(), 0) == pytest.approx(4.516656 * math.exp(-0.1))


def test_a_series_of_ssb_alone_takes_its_recruits_from_numbers(tmp_path):
    keys = stock_a(numbers="n.csv") | {"series": {"file": "s.csv"}}
    stock = make_stock(
        tmp_path, keys, s="Year,SSB\n2000,7\n", n="year,1,2,3\n2000,1,3,3\n2001,9,1,1\n"
    )
    pairs = data_of(stock).series.pairs(fewest=1)
    assert (list(pairs.ssb), list(pairs.recruits)) == ([7], [9])


def test_years_columns_and_where_choose_the_series(tmp_path):
    series = "yr,B,Rec,R,use\n1990,1,2,0,1\n1991,3,4,0,1\n1992,5,6,0,0\n1993,7,8,0,1.0\n"
    keys = {
        "series": {
            "columns": {"ssb": "b", "recruits": "Rec"},
            "where": {"use": 1},
            "years": [1991, 1999],
        }
    }
    pairs = data_of(make_stock(tmp_path, keys, series)).series.pairs(fewest=1)
    assert (list(pairs.years), list(pairs.ssb), list(pairs.recruits)) == (
        [1991, 1993],
        [3, 7],
        [4, 8],
    )


def test_a_repeated_year_is_an_error(tmp_path):
    with pytest.raises(
        fishref.InputError, match="line 3: year 1990 appears twice, here and on line 2"
    ):
        make_stock(tmp_path, {}, series_csv([1, 2], [1, 2], [1990, 1990]))


def test_overrides_replace_keys_and_are_blamed_for_their_faults():
    stock = fishref.load_stock(COD, overrides={"at_age.natural_mortality": 0.3})
    assert set(data_of(stock).biology.mean("natural_mortality")) == {0.3}
    with pytest.raises(fishref.InputError, match=r"--set at_age\.maturity: maturity is 2"):
        fishref.load_stock(COD, overrides={"at_age.maturity": 2})


def test_folders_and_documents_hold_many_stocks(tmp_path):
    assert (
        len(fishref.load_stocks(STOCKS / "myers-1995", STOCKS / "greenland-halibut")) == 90 + 56 + 3
    )
    with pytest.raises(fishref.InputError, match="holds 3 stocks"):
        fishref.load_stock(STOCKS / "greenland-halibut")
    with pytest.raises(fishref.InputError, match="its own `id`"):
        fishref.load_stocks([write_stock(tmp_path / "a"), write_stock(tmp_path / "b")])


def test_the_script_gives_the_simulated_examples(tmp_path):
    subprocess.run(
        [sys.executable, ROOT / "scripts" / "simulate_examples.py", tmp_path], check=True
    )
    written = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert len(written) >= 8
    for path in written:
        assert path.read_bytes() == (STOCKS / path.relative_to(tmp_path)).read_bytes()
        assert b"simulated" in path.read_bytes()[:120].lower()
