"""The discards' weights and the biology of forecast years, from the simulated stock."""

import numpy as np
import pytest
import r_sources as r
import sources
from helpers import as_csv, run
from r_writer import rds
from sources import CATCH, DISCARDS_WEIGHT, LANDED, MATURITY, WEIGHT, YEARS, F, M, N, by_year

import fishref
from fishref.stock.model import data_of

AHEAD = np.array([1.1, 1.2])[:, None]


def imported_tables(kind, path):
    out = (path if path.is_dir() else path.parent) / "out"
    outcome = run("import", kind, path, "--out", out)
    assert outcome.exit_code == 0, outcome.stderr
    return data_of(fishref.load_stock(out)).biology.tables


def write_taf(path, values, later=()):
    rows = [[2000 + i, *row] for i, row in enumerate([*by_year(values), *later])]
    path.write_text(as_csv(["Year", 0, 1, 2, "3+"], rows))


def taf_with(folder, **later):
    tables = {"natmort": M, "maturity": MATURITY, "wstock": WEIGHT, "fatage": F, "natage": N}
    tables |= {"landfrac": LANDED, "wlandings": sources.LANDINGS_WEIGHT}
    for name, values in (tables | {"wdiscards": DISCARDS_WEIGHT}).items():
        write_taf(folder / f"{name}.csv", values, later.get(name, ()))
    return folder


def test_taf_keeps_later_weights_and_maturity_but_not_later_mortality(tmp_path):
    later = {"wstock": AHEAD * WEIGHT, "maturity": MATURITY / AHEAD, "natmort": AHEAD * M}
    later["wdiscards"] = AHEAD * DISCARDS_WEIGHT
    tables = imported_tables("taf", taf_with(tmp_path, **later))
    keys = {"stock_weight": "wstock", "maturity": "maturity", "discards_weight": "wdiscards"}
    for key, name in keys.items():
        np.testing.assert_allclose(tables[key].rows(np.array([2012, 2013])), later[name])
    assert tables["natural_mortality"].years.tolist() == YEARS
    spr0 = fishref.spr(fishref.load_stock(tmp_path / "out")).value("spr0")
    assert spr0 == pytest.approx(sources.spr0(m_before=0))


@pytest.mark.parametrize(
    ("later", "last"),
    [
        ([0 * WEIGHT], 2011),
        ([WEIGHT, WEIGHT], 2011),
        ([[0.2, "NA", 3, 4], 2 * WEIGHT], 2011),
        ([[-1, -1, -1, -1]], 2011),
        ([2 * WEIGHT, [0.2, 0, 3, 4]], 2012),
        ([WEIGHT, 2 * WEIGHT], 2013),
    ],
)
def test_padding_is_not_kept(tmp_path, later, last):
    tables = imported_tables("taf", taf_with(tmp_path, wstock=later))
    assert tables["stock_weight"].years[-1] == last


def test_lowestoft_keeps_discard_weights_and_a_later_stock_weight(tmp_path):
    index = sources.lowestoft(tmp_path)
    weights = sources.lowestoft_file("Stock weights (kg)", 4, [*by_year(WEIGHT), 1.1 * WEIGHT])
    (tmp_path / "c.dat").write_bytes(weights.replace("2000 2011", "2000 2012").encode())
    (tmp_path / "k.dat").write_bytes(sources.lowestoft_file("", 23, DISCARDS_WEIGHT, 2).encode())
    index.write_text(index.read_text().replace("gone.dat", "k.dat"))
    tables, year = imported_tables("lowestoft", index), np.array([2011, 2012])
    np.testing.assert_allclose(tables["discards_weight"].rows(year)[0], DISCARDS_WEIGHT)
    np.testing.assert_allclose(tables["stock_weight"].rows(year), [WEIGHT, 1.1 * WEIGHT])


def test_an_flstock_as_csv_keeps_discard_weights_and_a_later_maturity(tmp_path):
    path = sources.flr(tmp_path)
    rows = [("discards.wt", year, DISCARDS_WEIGHT) for year in YEARS]
    lines = [
        f"{slot},{age},{year},unique,all,unique,1,{value}"
        for slot, year, values in [*rows, ("mat", 2012, 0.9 * MATURITY)]
        for age, value in enumerate(values)
    ]
    path.write_text("\n".join([*path.read_text().splitlines(), *lines]))
    tables, year = imported_tables("flr", path), np.array([2011, 2012])
    np.testing.assert_allclose(tables["discards_weight"].rows(year)[0], DISCARDS_WEIGHT)
    np.testing.assert_allclose(tables["maturity"].rows(year), [MATURITY, 0.9 * MATURITY])


@pytest.mark.parametrize(
    "slots",
    [
        {"discards_wt": r.quant(0.0)},
        {"discards_wt": r.quant(-DISCARDS_WEIGHT)},
        {"discards_n": r.quant(0.0), "landings_n": r.quant(CATCH)},
    ],
)
def test_weights_that_no_discard_has_are_left_out(tmp_path, slots):
    (tmp_path / "stock.rds").write_bytes(rds(r.flstock(**slots)))
    assert "discards_weight" not in imported_tables("flr", tmp_path / "stock.rds")


def test_bam_without_discard_weights_is_given_none(tmp_path):
    model = r.bam()
    del model["a.series"]["wgt.wgted.D.mt"]
    (tmp_path / "run.rdat").write_text(r.as_text(model))
    assert "discards_weight" not in imported_tables("bam", tmp_path / "run.rdat")
