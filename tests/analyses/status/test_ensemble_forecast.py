"""The forecast of an ensemble, on made-up stocks."""

import math

import pytest
from helpers import run, write_stock

import fishref


def model(folder, m, uncertainty, blim=1, advice_year=2025, **files):
    """One age is fished and spawns, so the catch is Baranov's."""
    at_age = {"natural_mortality": m, "maturity": [0, 1], "stock_weight": [1, 3]}
    keys = {
        "name": folder.name,
        "ages": {"first": 1, "last": 2, "plus_group": False},
        "at_age": at_age | {"selectivity": [0, 1], "numbers": [90, 40]},
        "forecast": {"year": 2025, "advice_year": advice_year, "recruits": 90, "f": {2025: 0.1}},
        "management": {"framework": "dfo", "points": {"lrp": blim, "usr": 400, "f_removal": 0.3}},
        "uncertainty": uncertainty,
    }
    return write_stock(folder, keys, **files)


def catch(fish, m):
    return 3 * fish * 0.25 / (0.25 + m) * (1 - math.exp(-0.25 - m))


def test_members_are_pooled_by_weight_and_judged_by_their_own_points(tmp_path):
    drawn = {"draws": {2025: "d.csv"}, "weight": 5}
    paths = [
        model(tmp_path / "a", 0.5, {"weight": 3}, blim=150),  # which leaves 164
        model(tmp_path / "b", 0.2, drawn, blim=200, d="n1,n2\n70,20\n100,80\n"),  # 172 or 246
    ]
    result = fishref.analyse("forecast", paths, ensemble=True, f=0.25, replicates=200, level=0.9)
    row = result.row("catch", "f=0.25", "ensemble")
    expected = catch(20, 0.2), catch(40, 0.5), catch(80, 0.2)
    assert (row.lower, row.value, row.upper) == pytest.approx(expected)
    assert result.value("p_below_lrp", "f=0.25") == pytest.approx(2.5 / 8)
    assert [member["draws"] for member in result.tables["members"]] == [1, 200]
    pinned = ["stock", "basis", "f", "catch", "landings", "ssb", "ssb_next", "status"]
    pinned += ["p_below_lrp", "p_below_usr"]
    pinned += [f"{name}_{end}" for name in pinned[2:7] for end in ("lower", "upper")]
    assert set(result.tables["options"][0]) == set(pinned)
    outcome = run("forecast", *paths, "--ensemble", "--plot", "--out", tmp_path / "out")
    assert "over 2 members" in outcome.stdout
    assert (tmp_path / "out" / "ensemble-forecast-options.png").exists()


@pytest.mark.parametrize("option", ["--ssb=100", "--risk=0.05", "--xlsx"])
def test_options_that_no_pool_can_meet_are_refused(tmp_path, option):
    stock = model(tmp_path / "a", 0.2, {"weight": 2})
    outcome = run("forecast", stock, "--ensemble", option, "--out", tmp_path / "out")
    assert outcome.exit_code == 2
    assert "--ensemble" in outcome.stderr


def test_the_doubt_of_one_member_is_the_ensembles(tmp_path):
    paths = [model(tmp_path / n, 0.2, {"weight": 2}, advice_year=2026) for n in "ab"]
    paths[1].write_text(paths[1].read_text().replace("2025: 0.1", "2025: 9"))
    assert "it is in doubt in b" in " ".join(run("forecast", *paths, "--ensemble").stdout.split())


def test_members_must_share_their_advice_year(tmp_path):
    paths = [model(tmp_path / str(y), 0.2, {"weight": 2}, advice_year=y) for y in (2025, 2026)]
    assert "advice years differ" in run("forecast", *paths, "--ensemble").stderr


def test_the_bytes_are_the_same_in_any_order_and_with_workers(tmp_path):
    a, b = (model(tmp_path / n, m, {"cv": {"ssb": m}}) for n, m in (("a", 0.2), ("b", 0.3)))
    words = "--ensemble", "--replicates", 50, "--format", "json"
    alone = run("forecast", a, b, *words).stdout
    assert "p_below_lrp" in alone
    assert alone == run("forecast", b, a, *words, "--jobs", 2).stdout
    assert alone != run("forecast", a, b, *words, "--seed", 3).stdout


def test_the_page_leads_with_the_advice_and_its_risk(tmp_path):
    """Both are above the USR, so the advice is F 0.3, which takes 28.3 and 24.8."""
    paths = [model(tmp_path / n, m, {"weight": w}) for n, m, w in (("a", 0.2, 3), ("b", 0.5, 2))]
    words = "--ensemble", "--set", "management.points={lrp: 40, usr: 80, f_removal: 0.3}"
    text = " ".join(run("forecast", *paths, *words).stdout.split())
    assert "a catch of 28.3 (95% interval 24.8 to 28.3) in 2025, at F 0.300." in text
    assert "It is below LRP in none of 2 draws." in text
