"""The corners of SAM, FLR, WHAM and BAM, each made from the one simulated stock."""

import csv

import numpy as np
import pytest
import r_sources as r
import sources
from helpers import as_csv, run
from r_writer import With, rds, workspace
from sources import AGES, CATCH, CATCH_WEIGHT, MATURITY, WEIGHT, YEARS, F, M, N, by_year

import fishref
from fishref.stock.model import data_of


def importing(folder, data, *words, exit_code=0):
    (folder / "model").write_bytes(data)
    outcome = run("import", folder / "model", "--out", folder / "out", *words)
    assert outcome.exit_code == exit_code, outcome.stderr
    return " ".join((outcome.stdout + outcome.stderr).split())


def refusal(folder, data, *words):
    return importing(folder, data, *words, exit_code=1)


def table(folder, key):
    biology = data_of(fishref.load_stock(folder / "out")).biology
    return by_year(biology.tables[key].rows(np.array(YEARS)))


def series(folder, name):
    rows = csv.DictReader((folder / "out" / "series.csv").read_text().splitlines())
    return [float(row[name]) for row in rows]


def sam(**parts):
    return With(r.sam().value | parts, {"class": "sam"})


@pytest.mark.parametrize("words", [[], ["--where", "object=North"]])
def test_a_joint_sam_fit_and_its_members_are_refused(tmp_path, words):
    joint = With({"North": sam(), "South": sam()}, {"class": ["msam", "samset"]})
    assert "joint fit of several stocks" in refusal(tmp_path, workspace({"fit": joint}), *words)


def test_starting_values_are_refused(tmp_path):
    assert "run = TRUE" in refusal(tmp_path, rds(sam(opt=np.nan)))
    unfitted = {name: part for name, part in r.wham(2).items() if name != "opt"}
    assert "do.fit = TRUE" in refusal(tmp_path, rds(unfitted))
    del unfitted["par"]
    assert "may hold starting values" in importing(tmp_path, rds(unfitted))


STOPPED = {"convergence": 1, "message": "false convergence (8)"}


@pytest.mark.parametrize(
    ("fit", "said"),
    [
        (sam(opt=STOPPED), 'said "false convergence (8)"'),
        (sam(sdrep=r.sam().value["sdrep"] | {"pdHess": 0}), "not positive definite"),
        (r.wham(2) | {"opt": STOPPED}, 'said "false convergence (8)"'),
        (r.wham(1) | {"na_sdrep": 1}, "not positive definite"),
        (
            r.bam() | {"like": {"gradient.max": 35.0}},
            "did not converge: its largest gradient is 35",
        ),
        (r.bam() | {"like": {"gradient.max": 0.0}}, "may hold starting values"),
        (r.bam() | {"like": {"gradient.max": 0.11}}, "0.11, so check that it converged"),
        (r.asap(), "does not record whether the fit converged"),
    ],
)
def test_doubtful_convergence_is_told(tmp_path, fit, said):
    assert said in importing(tmp_path, rds(fit))


@pytest.mark.parametrize(
    "fit", [sam(opt={"convergence": 0}), r.wham(2), r.bam() | {"like": {"gradient.max": 1e-4}}]
)
def test_a_converged_fit_is_checked_by_survival_and_not_doubted(tmp_path, fit):
    said = importing(tmp_path, rds(fit))
    assert "Survival by F + M within 0.001%" in said
    assert "converge" not in said.replace(str(tmp_path), "")


@pytest.mark.parametrize(("extra", "warns"), [(0.15, False), (0.5, True)])
def test_survival_allows_for_process_error_but_not_for_a_wrong_m(tmp_path, extra, warns):
    fit = r.sam()
    fit.value["data"]["natMor"] = by_year(M + extra)
    fit.value["sdrep"] = {}
    assert ("own figures. Survival" in importing(tmp_path, rds(fit))) == warns


def two_fleets():
    """With a quarter and three quarters of F, and with 0.3 and 0.6 of the fitted numbers seen."""
    fit = r.sam()
    data = fit.value["data"]
    fit.value["pl"]["logF"] = np.log(np.vstack([0.25 * F.T, 0.75 * F.T]))
    fit.value["conf"]["keyLogFsta"] = np.array([[0, 1, 2, 3], [4, 5, 6, 7], [-1] * 4])
    data["fleetTypes"] = [0, 0, 7]
    data["aux"] = np.array([[y, fleet, age] for fleet in (1, 2) for y in YEARS for age in AGES])
    data["logobs"] = np.log([0.3 * CATCH, 0.6 * CATCH]).ravel()
    data["catchMeanWeight"] = np.dstack([by_year(k * CATCH_WEIGHT) for k in (1.6, 0.8)])
    return fit, data


def test_landings_weights_are_weighted_by_the_f_that_is_landed(tmp_path):
    fit, data = two_fleets()
    data["landFrac"] = np.dstack([by_year([0, 1, 1, 1]), by_year([0, 0, 0.2, 1])])
    data["landMeanWeight"] = np.dstack([by_year(2.0), by_year(6.0)])
    importing(tmp_path, rds(fit))
    at_age_2 = (0.25 * 2 + 0.15 * 6) / 0.4
    assert table(tmp_path, "landings_weight")[-1] == pytest.approx([5, 2, at_age_2, 5])


def test_sams_catch_is_the_observed_one_where_that_is_whole(tmp_path):
    fit, data = two_fleets()
    data["logobs"][3] = np.nan  # the first fleet's oldest age in 2000
    data["aux"][4, 2] = 9  # 2001 lacks a fished age
    data["logobs"][data["aux"][:, 0] == 2002] = np.nan
    data["aux"] = np.vstack([data["aux"], [2003, 3, 0]])  # a sum of fleets
    data["logobs"] = np.append(data["logobs"], 1.0)
    said = importing(tmp_path, rds(fit))
    expected = (0.3 * 1.6 + 0.6 * 0.8) * r.YIELD
    expected[0] -= 0.3 * 1.6 * CATCH[0, 3] * CATCH_WEIGHT[3]
    expected[1:4] = r.YIELD[1:4]
    assert series(tmp_path, "catch") == pytest.approx(expected)
    assert "the catch of 2001-2003 is the fitted one" in said
    assert "Catch within 0.001%" in said


def test_whams_extra_mortality_is_added_to_m(tmp_path):
    fit, extra = r.wham(2), np.linspace(0.05, 0.12, 12)[:, None]
    fit["rep"] |= {"MAA": (M - extra)[None, None], "L": extra}
    assert "extra mortality L, of up to 0.12" in importing(tmp_path, rds(fit))
    assert table(tmp_path, "natural_mortality") == pytest.approx(by_year(M))


def flr_csv(harvest=F, unit=None, first="age", seasons=("all",)):
    slots = {"m": M, "mat": MATURITY, "stock.wt": WEIGHT, "stock.n": N, "catch.n": CATCH}
    units = {"harvest": unit, "stock.n": "1000", "stock.wt": "g"}
    width = 5 if unit is None else 6
    rows = [
        [slot, age, year, season, by_year(values)[i, age], units.get(slot, "NA")][:width]
        for slot, values in (slots | {"harvest": harvest}).items()
        for season in seasons
        for i, year in enumerate(YEARS)
        for age in AGES
    ]
    return as_csv(["slot", first, "year", "season", "data", "units"][:width], rows).encode()


def by_season():
    one = r.quant(M)
    names = one.attributes["dimnames"] | {"season": ["1", "2"]}
    return r.flstock(m=With(np.repeat(one.value, 2, axis=3), {"dimnames": names}))


@pytest.mark.parametrize("words", [[], ["--where", "season=1"]])
@pytest.mark.parametrize("data", [rds(by_season()), flr_csv(seasons="12")], ids=["R", "CSV"])
def test_seasons_are_refused_even_if_one_is_chosen(tmp_path, data, words):
    said = refusal(tmp_path, data, *words)
    assert ("`simplify`" in said, "--where" in said) == (True, False)


def by_length():
    one = r.quant(M)
    names = dict(zip(["len", "year"], one.attributes["dimnames"].values(), strict=False))
    return r.flstock(m=With(one.value, {"dimnames": names}))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (flr_csv(unit="hr"), "is in hr, and is not F"),
        (flr_csv(CATCH / N), "is a harvest rate"),
        (flr_csv(CATCH / N, "NA"), "is a harvest rate"),
        (rds(r.flstock(harvest=r.quant(CATCH / N))), "is a harvest rate"),
        (rds(r.flstock(**{"class": "FLStockLen"})), "by length"),
        (rds(by_length()), "by length"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_harvest_rates_and_lengths_are_refused(tmp_path, data, cause):
    assert cause in refusal(tmp_path, data)


def test_a_csv_file_by_length_is_refused(tmp_path):
    (tmp_path / "sizes.csv").write_bytes(flr_csv(first="len"))
    outcome = run("import", "flr", tmp_path / "sizes.csv", "--out", tmp_path / "out")
    assert "by length" in " ".join(outcome.stderr.split())


def test_a_total_row_of_a_csv_file_is_no_second_unit(tmp_path):
    data = flr_csv().replace(b"season", b"unit").rstrip() + b"\nTotal,,,,99\n"
    assert "Total" in importing(tmp_path, data)
    assert table(tmp_path, "numbers") == pytest.approx(N)


@pytest.mark.parametrize("unit", ["f", "NA", ""])
def test_a_csv_file_gives_its_units(tmp_path, unit):
    said = importing(tmp_path, flr_csv(unit=unit))
    assert "units.numbers thousands units.weight g" in said
    assert ("taken to be F" in said) == (unit != "f")
    assert table(tmp_path, "fishing_mortality") == pytest.approx(F)


@pytest.mark.parametrize(("kept", "pooled"), [(1, True), (0, False), (0.45, None)])
def test_the_numbers_decide_a_plus_group_of_na(tmp_path, kept, pooled):
    numbers = N.copy()
    for year in range(1, 12):
        survivors = numbers[year - 1] * np.exp(-M - F[year - 1])
        numbers[year, 3] = survivors[2] + kept * survivors[3]
    unknown = With([np.nan, 1, 2], {"names": ["plusgroup", "minfbar", "maxfbar"]})
    path = tmp_path / "stock.rds"
    path.write_bytes(rds(r.flstock(range=unknown, stock_n=r.quant(numbers))))
    plain = np.exp(-np.cumsum([0, *M[:-1]])) @ (MATURITY * WEIGHT)
    result = fishref.spr(fishref.load_stock(path))
    assert result.value("spr0") == pytest.approx(sources.spr0(0) if pooled else plain)
    assert ("does not give ages.plus_group" in run("spr", path).stdout) == (pooled is None)


@pytest.mark.parametrize(("kind", "code"), [("a4aFit", 0.0), ("a4aFitSA", 1.0), ("FLSAM", 0.0)])
def test_a_fit_beside_the_stock_fills_it_and_is_not_unused(tmp_path, kind, code):
    summary = With(np.array([[1e-6], [code]]), {"dimnames": (["maxgrad", "convergence"], ["1"])})
    slots = {"stock.n": r.quant(N, "10^6"), "harvest": r.quant(F, "f"), "fitSumm": summary}
    empty = r.flstock(stock_n=r.quant(np.nan), harvest=r.quant(np.nan))
    objects = {"stock": empty, "fit": With(None, slots | {"class": kind}), "other": [1.0]}
    said = importing(tmp_path, workspace(objects))
    assert table(tmp_path, "numbers") == pytest.approx(N)
    assert table(tmp_path, "fishing_mortality") == pytest.approx(F)
    assert "units.numbers millions" in said
    assert ("the object other" in said, "the object fit" in said) == (True, False)
    assert ("did not converge" in said) == bool(code)


def test_bams_lag_is_its_first_age(tmp_path):
    fit = r.bam()
    fit["parms"]["rec.lag"] = 1
    said = importing(tmp_path, rds(fit))
    assert ("series.lag 0" in said, "rec.lag, 1, only serves its plots" in said) == (True, True)


def test_menhadens_layout_has_its_own_units_and_fecundity(tmp_path):
    eggs, reprod = np.linspace(50, 90, 12)[:, None] * MATURITY, 700 * MATURITY * WEIGHT
    spawners = N * np.exp(-sources.SPAWNING_TIME * (M + F))
    fit = r.bam() | {"N.age.spawn": spawners, "SSB.age.pred": spawners * eggs}
    fit["info"] = {"units.naa": "billion fish", "units.ssb": "billions of eggs"}
    fit["a.series"] = {"age": AGES, "M": M, "weight.spawn": WEIGHT, "reprod": reprod}
    fit["a.series"]["wholewgt.wgted.L.mt"] = 1000 * sources.LANDINGS_WEIGHT
    fit["t.series"]["SSB"] = (spawners * eggs).sum(axis=1)
    # F40% of `reprod`, off a fine grid.
    z = M + np.linspace(0, 2, 20001)[:, None] * F[-1] / F[-1].max()
    alive = np.exp(-np.cumsum(z, axis=1) + z)
    alive[:, -1] /= 1 - np.exp(-z[:, -1])
    spr = (alive * np.exp(-sources.SPAWNING_TIME * z)) @ reprod
    fit["spr.brps"] = {"F40": np.interp(-0.4, -spr / spr[0], np.linspace(0, 2, 20001))}
    said = importing(tmp_path, rds(fit))
    assert "units.numbers billions" in said
    assert "SSB within 0.001%" in said
    assert "a gap of 0.001%" in said
    assert table(tmp_path, "fecundity") == pytest.approx(eggs)
    assert table(tmp_path, "stock_weight")[0] == pytest.approx(WEIGHT)
    assert table(tmp_path, "landings_weight")[0] == pytest.approx(sources.LANDINGS_WEIGHT)
    assert fishref.spr(fishref.load_stock(tmp_path / "out")).value("spr0") == pytest.approx(spr[0])
