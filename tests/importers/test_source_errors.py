"""The errors that an import takes from SAM, FLR and Stock Synthesis. All are made up."""

import csv

import numpy as np
import pytest
import r_sources as r
import sources
import yaml
from helpers import as_csv, run
from r_writer import With, rds
from sources import F, N

SPREADS = np.arange(1, 9) / 20
COVARIANCE = np.outer(SPREADS, SPREADS) * (0.3 + 0.7 * np.eye(8))
DERIVED = """
DERIVED_QUANTITIES
B_ratio_denominator: 40%*Virgin_Biomass
Label Value StdDev
SSB_Virgin 5000 500
SSB_2011 1000 200
F_2011 0.5 0.15
Bratio_2011 0.5 0.075
"""
COVAR = """1 0 1 1 Der  Std SSB_Virgin   _   500
2 0 2 2 Der  Std SSB_2011   _   200
2 1 2 1 Der  Der SSB_2011 SSB_Virgin 0.6
3 0 3 3 Der  Std F_2011   _   0.15
3 1 3 1 Der  Der F_2011 SSB_Virgin -0.4
3 2 3 2 Der  Der F_2011 SSB_2011 -0.8
"""
HEADER = "Iter F_2011 SSB_Virgin SSB_2011\n0 9 9 9\n"


class Import:
    def __init__(self, path, *words):
        self.out = path.parent / "out"
        outcome = run("import", path, "--out", self.out, *words)
        assert outcome.exit_code == 0, outcome.stderr
        self.said = " ".join((outcome.stdout + outcome.stderr).split())
        self.keys = yaml.safe_load((self.out / "stock.yaml").read_text()).get("uncertainty")

    def rows(self, file):
        return list(csv.DictReader((self.out / file).read_text().splitlines()))

    def column(self, file, name):
        return [float(row[name]) for row in self.rows(file)]

    def cell(self, file, name, column):
        text = next(row[column] for row in self.rows(file) if row["name"] == name)
        return None if text == "NA" else float(text)


def imported(folder, model, *words):
    (folder / "model.rds").write_bytes(rds(model))
    return Import(folder / "model.rds", *words)


def sam(flag=2):
    fit = r.sam()
    parts = fit.value
    states = np.vstack([parts["pl"]["logN"], parts["pl"]["logF"]])
    parts["sdrep"] |= {"estY": states[:, -1], "covY": COVARIANCE}
    parts["sdrep"] |= {"estYm1": states[:, -2], "covYm1": COVARIANCE / 2}
    parts["conf"] |= {"keyVarLogN": [0, 1, 1, 2], "corFlag": flag}
    parts["conf"]["keyVarF"] = np.array([[0, 1, 1, 1], [-1] * 4])
    parts["pl"] |= {"logSdLogN": np.log([0.9, 0.2, 0.1]), "logSdLogFsta": np.log([0.4, 0.3])}
    parts["pl"]["itrans_rho"] = np.arctanh(0.5)
    return fit


def test_sam_gives_both_years_and_noise_on_survivors(tmp_path):
    stock = imported(tmp_path, sam())
    assert stock.cell("covariance_2011.csv", "n1", "f2") == pytest.approx(0.3 * 0.1 * 0.35)
    assert stock.cell("covariance_2010.csv", "n1", "n1") == pytest.approx(0.005)
    assert stock.cell("covariance_2010.csv", "f2", "estimate") == pytest.approx(F[-2, 2])
    assert stock.column("process.csv", "n3") == pytest.approx([0, 0, 0.01, 0, 0, 0, 0])
    assert list(stock.keys["covariance"]) == [2010, 2011]


@pytest.mark.parametrize(("flag", "correlation"), [(0, 0), (1, 0.5), (2, 0.25)])
def test_an_older_sam_fit_gives_the_noise_on_f_by_its_flag(tmp_path, flag, correlation):
    noise = imported(tmp_path, sam(flag)).cell("process.csv", "f0", "f2")
    assert noise == pytest.approx(0.4 * 0.3 * correlation)


def test_an_unknown_flag_loses_only_the_noise(tmp_path):
    stock = imported(tmp_path, sam(3))
    assert list(stock.keys) == ["covariance"]
    assert "corFlag is 3" in stock.said


def test_sam_fleets_combine_by_their_shares_of_f(tmp_path):
    fit = sam()
    parts = fit.value
    parts["data"]["fleetTypes"] = [0, 0]
    parts["conf"]["keyLogFsta"] = np.arange(8).reshape(2, 4)
    parts["pl"]["logF"] = np.log(np.vstack([0.25 * F.T, 0.75 * F.T]))
    states = np.vstack([parts["pl"]["logN"], parts["pl"]["logF"]])
    parts["sdrep"] |= {"estY": states[:, -1], "covY": np.diag(np.arange(1, 13) / 100)}
    del parts["sdrep"]["covYm1"]
    parts["rep"] = {"fvar": np.diag(np.arange(1, 9) / 50)}
    stock = imported(tmp_path, fit)
    assert stock.cell("covariance_2011.csv", "f0", "f0") == pytest.approx((0.05 + 9 * 0.09) / 16)
    assert stock.cell("process.csv", "f0", "f0") == pytest.approx((0.02 + 9 * 0.1) / 16)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"covY": 2 * np.diag(SPREADS**2) - COVARIANCE}, "not a covariance"),
        ({"covY": COVARIANCE * np.nan}, "has gaps"),
        ({"estY": SPREADS}, "is not ln N and ln F"),
        ({"covY": None, "covYm1": None}, "has no sdrep$covY"),
    ],
)
def test_errors_that_cannot_serve_do_not_stop_the_import(tmp_path, change, reason):
    fit = sam()
    fit.value["sdrep"] |= change
    stock = imported(tmp_path, fit)
    assert stock.keys is None
    assert reason in stock.said


@pytest.mark.parametrize(
    ("setting", "kept"),
    [
        ("ages.first=1", []),
        ("uncertainty.cv={ssb: 0.2}", ["cv"]),
        ("uncertainty.weight=2", ["covariance", "process", "weight"]),
    ],
)
def test_the_users_keys_outrank_the_sources_errors(tmp_path, setting, kept):
    stock = imported(tmp_path, sam(), "--set", setting)
    assert sorted(stock.keys or []) == kept
    assert ("no `uncertainty` from the source" in stock.said) == ("covariance" not in kept)


def iterated(tables, units):
    quant = r.quant(tables[0], units)
    names = quant.attributes["dimnames"] | {"iter": r.labels(range(1, len(tables) + 1))}
    values = np.concatenate([r.quant(table).value for table in tables], axis=5)
    return With(values, quant.attributes | {"dimnames": names})


def test_iterations_become_draws_and_medians(tmp_path):
    rates = [[0.1, 0.2, 0.8, 0.3], [0.1, 0.6, 0.2, 0.3], [0.1, 0.1, 0.1, 0.3]]
    numbers = iterated([0.5 * N, 3 * N, 1.1 * N], "1000")
    model = r.flstock(stock_n=numbers, harvest=iterated(np.array(rates), "f"))
    stock = imported(tmp_path, model)
    assert stock.column("draws_2011.csv", "n2") == pytest.approx(N[-1, 2] * np.array([0.5, 3, 1.1]))
    assert stock.column("draws_2011.csv", "f1") == [0.2, 0.6, 0.1]
    assert stock.column("series.csv", "ssb") == pytest.approx(1.1 * sources.ssb(0, 0))
    assert stock.column("series.csv", "fbar") == pytest.approx([0.4] * 12)
    assert stock.column("fishing_mortality.csv", "0") == pytest.approx([0.2] * 12)
    assert "also differ" not in stock.said


def test_other_slots_that_vary_are_warned_of_and_one_iteration_can_be_chosen(tmp_path):
    model = r.flstock(m=iterated([r.M, 2 * r.M], "m"), stock_n=iterated([N, 2 * N], "1000"))
    assert "also differ in m." in imported(tmp_path, model).said
    chosen = imported(tmp_path, model, "--where", "iter=2", "--force")
    assert chosen.keys is None
    assert chosen.column("numbers.csv", "1") == pytest.approx(2 * N[:, 1])


def report(folder, files, derived=DERIVED):
    path = sources.ss3(folder, old=True)
    path.write_text(path.read_text() + derived)
    (path.parent / "mcmc").mkdir()
    for name, text in files.items():
        (path.parent / name).write_text(text)
    return Import(path)


@pytest.mark.parametrize("files", [{}, {"covar.sso": COVAR.replace("200", "300")}])
def test_bratio_gives_one_correlation_without_the_runs_own_covar(tmp_path, files):
    stock, file = report(tmp_path, files), "covariance_2011.csv"
    assert stock.cell(file, "ssb", "ssb_unfished") == pytest.approx((0.04 + 0.01 - 0.0225) / 2)
    assert stock.cell(file, "f", "f") == pytest.approx(0.09)
    assert stock.cell(file, "f", "ssb") is None
    assert ("covar.sso was not used" in stock.said) == bool(files)


def test_a_bratio_over_bmsy_gives_no_correlation(tmp_path):
    stock = report(tmp_path, {}, DERIVED.replace("Virgin_Biomass", "B_MSY"))
    assert stock.cell("covariance_2011.csv", "ssb", "ssb_unfished") is None


def test_covar_gives_every_correlation(tmp_path):
    stock = report(tmp_path, {"covar.sso": COVAR})
    expected = [-0.8 * 0.3 * 0.2, 0.09, -0.4 * 0.3 * 0.1]
    assert stock.column("covariance_2011.csv", "f") == pytest.approx(expected)


def test_mcmc_samples_of_f_are_put_on_our_scale(tmp_path):
    samples = HEADER + "2 0.25 4800 1300\n4 0.75 5100 900\n"
    files = {"derived_posteriors.sso": HEADER, "mcmc/derived_posteriors.sso": samples}
    stock = report(tmp_path, files)
    assert stock.column("draws_2011.csv", "f") == pytest.approx(F[-1].max() * np.array([0.5, 1.5]))
    assert stock.column("draws_2011.csv", "ssb") == [1300, 900]
    assert stock.column("draws_2011.csv", "ssb_unfished") == [4800, 5100]


def test_too_many_samples_are_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr("fishref.tables.limits.DRAWS", 1)
    stock = report(tmp_path, {"derived_posteriors.sso": HEADER + "2 1 2 3\n4 1 2 3\n"})
    assert stock.keys is None
    assert "over 1 draws" in stock.said


def test_iterations_in_a_csv_file_are_paired_by_their_labels(tmp_path):
    path = sources.flr(tmp_path)
    header, *rows = [line.split(",") for line in path.read_text().splitlines()]
    factors = {"harvest": {2: 2, 3: 0.5}, "stock.n": {3: 1.1, 2: 3}}
    for *labels, _, value in list(rows):
        rows += [[*labels, i, x * float(value)] for i, x in factors.get(labels[0], {}).items()]
    path.write_text(as_csv(header, rows))
    stock = Import(path)
    assert stock.column("draws_2011.csv", "n2") == pytest.approx(N[-1, 2] * np.array([1, 3, 1.1]))
    assert stock.column("draws_2011.csv", "f1") == pytest.approx(F[-1, 1] * np.array([1, 2, 0.5]))
    assert stock.column("numbers.csv", "1") == pytest.approx(1.1 * N[:, 1])
    assert Import(path, "--where", "iter=1", "--force").keys is None
    path.write_text(as_csv(header, [r for r in rows if (r[0], r[6]) != ("harvest", 3)]))
    assert "harvest has 2 iterations" in run("import", path, "--out", tmp_path / "other").stderr
