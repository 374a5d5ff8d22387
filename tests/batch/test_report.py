import re
from html.parser import HTMLParser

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
    sections = [name for name in page.values("id") if name != "warnings"]
    assert (sections[:2], set(sections)) == (["status", "forecast"], set(STOCK_ANALYSES))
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
