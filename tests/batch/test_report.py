import base64
import html
import re
from html.parser import HTMLParser

import pytest
from helpers import COD, STOCKS, run, stock_a, write_stock

import fishref
from fishref.analyses.registry import STOCK_ANALYSES


class Parsed(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]


def test_a_report_has_every_analysis_and_needs_no_other_file(tmp_path):
    assert run("report", COD, "--framework", "npfmc", "--out", tmp_path).exit_code == 0
    (path,) = tmp_path.iterdir()
    page = Parsed(path)
    sections = page.values("id")
    assert sections[:5] == ["findings", "history", "status", "forecast", "project"]
    assert set(sections) >= set(STOCK_ANALYSES)
    assert page.values("alt")[0] == "Figure of the stock: history"
    assert len(page.values("src")) > len(STOCK_ANALYSES)
    assert all(link.startswith(("data:", "#")) for link in page.values("src") + page.values("href"))
    assert not re.search(r"https?:|url\(", path.read_text(encoding="utf-8"))
    f_med = fishref.replacement(fishref.load_stock(COD)).value("f_med")
    for phrase in (
        f"Fmed{f_med:.3f}",
        "Current F is",
        "Assumptions",
        "Clark, W. G. 1991",
        "simulated, not a real",
    ):
        assert phrase in page.text


def test_several_stocks_get_an_index_and_their_names_stay_text(tmp_path):
    odd = write_stock(tmp_path / "in", stock_a() | {"name": "<script>", "source": '"><img src=x>'})
    halibut = STOCKS / "greenland-halibut" / "north-east-arctic.yaml"
    assert (
        run("report", odd, halibut, tmp_path / "absent.yaml", "--out", tmp_path / "out").exit_code
        == 1
    )
    index = Parsed(tmp_path / "out" / "index.html")
    assert "It failed" in index.text
    odd_page, few_data = (Parsed(tmp_path / "out" / link) for link in index.values("href"))
    for page in (index, odd_page):
        assert "<script>" in page.text
        assert "script" not in dict(page.tags)
        assert "x" not in page.values("src")
    assert "To run it, add series.file" in few_data.text


SERIES = "year,ssb,fbar\n2022,150,0.21\n2023,125,0.26\n2024,120,0.33\n"
AGREED = {"framework": "dfo", "points": {"lrp": 55, "usr": 110, "f_removal": 0.3}}
ICES = "management={framework: ices, points: {blim: 60000, bpa: 90000, btrigger: 95000, fpa: 0.5}}"


def report(folder, *words):
    outcome = run("report", *words, "--out", folder / "out")
    assert outcome.exit_code == 0, outcome.stderr
    return next((folder / "out").iterdir()).read_text(encoding="utf-8")


def part(page, start, end="</section>"):
    inside = page.partition(start)[2].partition(end)[0]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", inside)).split())


def figure(page, name):
    return base64.b64decode(re.search(f'{name}" src="[^,]*,([^"]*)', page)[1]).decode()


@pytest.fixture
def leading_only(monkeypatch):
    """For tests of the opening, which the other analyses would only slow."""
    kept = {name: STOCK_ANALYSES[name] for name in ("flim", "status", "forecast", "project")}
    monkeypatch.setattr("fishref.batch.report.writing.STOCK_ANALYSES", kept)


def test_the_opening_has_the_zones_with_their_chances(tmp_path):
    # A draw is 120 exp(0.3 z), so P(below 110) = Phi(-0.290) = 39%. For F, Phi(0.381) = 65%.
    keys = {"management": AGREED, "uncertainty": {"cv": {"ssb": 0.3, "f": 0.25}}}
    page = report(tmp_path, write_stock(tmp_path, keys, SERIES), "--bootstrap", 50000)
    stock, fishing = part(page, 'id="findings">').split(" Fishing ")
    assert stock.startswith("Stock Healthy SSB in 2024 is 120")
    assert int(re.search(r"below USR with a chance of (\d+)%", stock)[1]) == pytest.approx(
        38.6, abs=1
    )
    assert int(re.search(r"RR with a chance of (\d+)%", fishing)[1]) == pytest.approx(64.8, abs=1)
    assert "Agreed: LRP 55.0 and USR 110." in stock
    assert "95% interval" in figure(page, "history")


def test_a_doubted_point_marks_its_finding_and_is_explained_beside_it(tmp_path):
    points = AGREED | {"points": {"lrp": 0.055, "usr": 0.11, "f_removal": 0.3}}
    page = report(tmp_path, write_stock(tmp_path, {"management": points}, SERIES))
    findings, doubts = part(page, 'id="findings">').split("Doubts about these findings")
    assert "Stock Healthy (in doubt)" in findings
    assert "Is `management.points.lrp` in another unit" in doubts
    assert page.count("Is `management.points.lrp` in another unit") == 1


def test_agreed_points_are_drawn_though_status_cannot_run(tmp_path, leading_only):
    page = report(tmp_path, COD, "--set", "management={framework: ices, points: {f_msy: 0.234}}")
    assert "Stock Not judged" in part(page, 'id="findings">')
    assert "Agreed Fmsy 0.234" in figure(page, "history")
    assert "Agreed Fmsy" in figure(page, "points")


def test_the_advice_has_its_risk_and_assumptions_come_once(tmp_path, leading_only):
    sets = [ICES, "management.points.f_msy=0.25", "uncertainty.cv={ssb: 0.2}"]
    page = report(tmp_path, COD, *(f"--set={each}" for each in sets), "--level", 0.8)
    opening = part(page, 'id="findings">')
    assert re.search(
        r"Advice Catch of [\d,]+ t in 2026 .*\(80% interval .* below Blim (in|with)", opening
    )
    assert re.search(r"Collapse F is below the limit .* Current F is 0.270", opening)
    assert re.search(r"Outlook SSB of [\d,]+ t in 2045", opening)
    assert re.search("SSB 2027 = Blim.* Below Blim", part(page, 'id="forecast">'))
    terms = re.findall("<dt>.*</dd>", page.partition('class="folded"')[2])
    assert len(terms) == len(set(terms)) > 20
    assert page.count("<dt>ages</dt>") == 1


def test_errors_that_cannot_start_a_forecast_cost_only_its_risks(tmp_path, leading_only):
    (tmp_path / "errors.csv").write_text("name,n3\nn3,0.04\n")
    errors = f"uncertainty.covariance={{2030: {tmp_path / 'errors.csv'}}}"
    run("report", COD, "--set", errors, "--level", 0.8, "--out", tmp_path)
    page = next(tmp_path.glob("*.html")).read_text(encoding="utf-8")
    opening = part(page, 'id="findings">')
    assert "Current F: a catch of" in opening
    assert "The catch options have no intervals or risks." in opening
    assert "Not used: `--level`" not in page
