"""Stocks and fits in R's files, written here from one simulated stock."""

import bz2
import gzip
import lzma

import numpy as np
import pytest
import r_sources as r
import sources
from helpers import COD, STOCKS, assumed, run, run_json, warned
from r_writer import With, rds, workspace
from sources import LANDED, F, N, lowestoft

import fishref

SHARES = {"m_before": sources.M_BEFORE, "f_before": sources.F_BEFORE}
FILES = {
    "flr": lambda: workspace({"stock": r.flstock(**SHARES), "note": r.not_available()}),
    "sam": lambda: rds(r.sam(**SHARES)),
    "wham 1": lambda: rds(r.wham(1), version=2),
    "wham 2": lambda: workspace({"f": r.function(), "fit": r.wham(2)}, version=2),
    "asap": lambda: f"# a comment\n{r.as_text(r.asap())}".encode(),
    "bam": lambda: r.as_text(r.bam()).encode(),
    "bam saved": lambda: workspace({"rdat": r.bam()}),
}
IN_APRIL = sources.ONE_SPAWNING_TIME
DISCARDS = {"discards_weight": sources.DISCARDS_WEIGHT}
TABLES = {
    "flr": sources.inputs(**DISCARDS),
    "sam": sources.inputs(**DISCARDS),
    "wham": sources.inputs(
        **IN_APRIL, **sources.NO_DISCARDS, catch_weight=(0.25 * 0.4 + 0.75 * 1.6) * sources.WEIGHT
    ),
    "asap": sources.inputs(**IN_APRIL, **DISCARDS),
    "bam": sources.inputs(
        **IN_APRIL,
        **DISCARDS,
        fecundity=sources.MATURITY * sources.WEIGHT,
        selectivity=F[-1] / F[-1].max(),
    ),
}
SPR0 = sources.spr0(m_before=0)


def saved(folder, data, name="model.RData"):
    (folder / name).write_bytes(data)
    return folder / name


def refusal(folder, data, *words):
    outcome = run("import", saved(folder, data), "--out", folder / "out", *words)
    assert outcome.exit_code == 1
    assert not (folder / "out").exists()
    return " ".join(outcome.stderr.split())


@pytest.mark.parametrize("kind", FILES)
def test_each_program_gives_back_the_simulated_stock(tmp_path, kind):
    path = saved(tmp_path, FILES[kind]())
    stock = fishref.load_stock(path)
    tables = TABLES[kind.split()[0]]
    sources.assert_tables(stock, tables)
    m_before, f_before = tables["m_before_spawning"], tables["f_before_spawning"]
    result = fishref.spr(stock)
    assert result.value("spr0") == pytest.approx(sources.spr0(m_before))
    full = kind.startswith("bam")
    assert result.value("f_current") == pytest.approx(F[-1].max() if full else r.FBAR[-1])
    vectors = result.tables["vectors"]
    assert [row["catch_weight"] for row in vectors] == pytest.approx(tables["catch_weight"])
    assert f"read as {kind.split()[0]}" in assumed(result, "input")
    assert not warned(result, "do not give back")
    lag = int(kind.startswith(("wham", "asap")))
    assert warned(result, "numbers its ages from 1") == bool(lag)
    years = fishref.fit_sr(stock, bootstrap=0).tables["years"]
    ssb = sources.ssb(m_before, f_before)
    assert (years[0]["ssb"], years[0]["recruits"]) == pytest.approx((ssb[0], N[lag, 0]))
    for words in ([], [kind.split()[0]]):
        out = tmp_path / f"out{len(words)}"
        assert run("import", *words, path, "--out", out).exit_code == 0
        again = fishref.spr(fishref.load_stock(out))
        assert again.value("f_spr40") == pytest.approx(result.value("f_spr40"))


@pytest.mark.parametrize("kind", ["flr", "sam", "asap", "bam"])
def test_discards_are_kept_apart(tmp_path, kind):
    stock = fishref.load_stock(saved(tmp_path, FILES[kind]()))
    vectors = fishref.spr(stock, yield_="landings").tables["vectors"]
    assert [row["landed_fraction"] for row in vectors] == pytest.approx(LANDED)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_the_bytes_tell_the_packing_and_the_name_does_not(tmp_path, pack):
    stock = fishref.load_stock(saved(tmp_path, pack(rds(r.sam())), "fit.csv"))
    assert fishref.spr(stock).value("spr0") == pytest.approx(SPR0)


def test_the_example_fit_is_the_simulated_cod():
    ours, plain = (fishref.load_stock(path) for path in (STOCKS / "simulated-sam.RData", COD))
    expected = fishref.flim(plain, bootstrap=0).value("flim", "ricker")
    assert fishref.flim(ours, bootstrap=0).value("flim", "ricker") == pytest.approx(expected, 1e-3)


def test_a_list_of_stocks_is_many_stocks_and_one_may_fail(tmp_path):
    stocks = {"a": r.flstock(), "b": r.flstock(harvest=r.quant(F, "hr")), "c": r.flstock()}
    path = saved(tmp_path, workspace({"all": With(stocks, {"class": "FLStocks"})}))
    outcome = run("spr", path, "--format", "csv")
    assert {line.split(",")[0] for line in outcome.stdout.splitlines()[1:]} == {"a", "c"}
    assert "is in hr, and is not F" in " ".join(outcome.stderr.split())


def test_several_objects_are_listed_and_the_advice_chooses_one(tmp_path):
    data = workspace({"old": r.flstock(r.latin_1("Mørk")), "fit": r.sam()})
    assert "old (an FLStock) and fit (a SAM fit)" in (said := refusal(tmp_path, data))
    assert "--where object=old" in said
    chosen = run_json("spr", tmp_path / "model.RData", "--where", "object=old")
    assert chosen["results"][0]["stock"] == "Mørk"


def test_several_units_are_refused_and_one_can_be_chosen(tmp_path):
    data = rds(r.flstock(stock_n=r.quant(N, copies=2)))
    assert "--where unit=0" in refusal(tmp_path, data)
    assert run("spr", tmp_path / "model.RData", "--where", "unit=0").exit_code == 0


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workspace({"m": With({"a": 1.0}, {"class": "lm"}), "x": [1.0]}), "m (class lm) and x"),
        (rds({"rep": {}, "input": {"data": {"n_stocks": 2}}, "years": [1]}), "has 2 stocks"),
        (b'structure(list(a = system("ls")))', "calls system()"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "Git LFS"),
        (b'<?xml version="1.0"?>\n<Assessment/>\n', "an XML file"),
        (b"# ASAP VERSION 3.0\n1\n", "Name the .rdat"),
        (b"RDA3\nA\n3\n262912\n", "saved as ASCII"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_a_stock_is_refused_by_name(tmp_path, data, cause):
    assert cause in refusal(tmp_path, data)


def test_the_wrong_kind_names_the_right_one(tmp_path):
    outcome = run("import", "flr", saved(tmp_path, rds(r.sam())), "--out", tmp_path / "out")
    assert "Import it as sam" in " ".join(outcome.stderr.split())


def test_empty_numbers_come_from_the_flsam_beside_the_stock(tmp_path):
    fit = With(None, {"stock.n": r.quant(N), "harvest": r.quant(F, "f"), "class": "FLSAM"})
    empty = r.flstock(stock_n=r.quant(np.nan), harvest=r.quant(np.nan))
    stock = fishref.load_stock(saved(tmp_path, workspace({"stock": empty, "fit": fit})))
    assert fishref.spr(stock).value("f_current") == pytest.approx(r.FBAR[-1])


def test_rates_in_place_of_shares_before_spawning_are_set_aside(tmp_path):
    stock = r.flstock(harvest=r.quant(2 * F, "f"), harvest_spwn=r.quant(2 * F), m_spwn=r.quant(r.M))
    result = fishref.spr(fishref.load_stock(saved(tmp_path, rds(stock))))
    assert result.value("spr0") == pytest.approx(SPR0)
    assert warned(result, "The rates themselves are in harvest.spwn and m.spwn")


def test_one_share_far_over_1_is_capped_with_a_warning(tmp_path):
    mature = r.by_year(r.MATURITY).copy()
    mature[-1, -1] = 1.4
    result = fishref.spr(fishref.load_stock(saved(tmp_path, rds(r.flstock(mat=r.quant(mature))))))
    assert result.value("spr0") == pytest.approx(SPR0)
    assert warned(result, "maturity is up to 1.4 in 2011")


def test_sam_ends_at_the_last_catch_and_uses_its_own_maturity(tmp_path):
    fit = r.sam()
    fit.value["data"] |= {"logobs": [*[0.0] * 11, np.nan], "landFrac": np.zeros((0, 4))}
    fit.value["conf"]["matureModel"] = 1
    fit.value["pl"]["logitMO"] = r.by_year(0.0)
    result = fishref.spr(fishref.load_stock(saved(tmp_path, rds(fit))))
    assert result.value("f_current") == pytest.approx(r.FBAR[-2])
    assert [row["maturity"] for row in result.tables["vectors"]] == [0.5] * 4


def test_a_fit_that_misses_its_own_ssb_is_warned_of(tmp_path):
    fit = r.sam()
    fit.value["data"]["propMat"] = r.by_year(1.0)
    assert warned(fishref.spr(fishref.load_stock(saved(tmp_path, rds(fit)))), "do not give back")


def test_own_files_work_in_validate_report_and_configurations(tmp_path):
    path = saved(tmp_path, rds(r.sam()))
    (tmp_path / "vpa").mkdir()
    lowestoft(tmp_path / "vpa")
    (tmp_path / "c.yaml").write_text(
        "stocks: [model.RData, vpa]\nanalyses: {spr: {}}\nout: tables\n"
    )
    assert run("validate", path, tmp_path / "vpa").exit_code == 0
    assert run("report", path, "--out", tmp_path / "pages").exit_code == 0
    assert run("run", tmp_path / "c.yaml").exit_code == 0
    assert run("run", tmp_path / "c.yaml", "--check").exit_code == 0
