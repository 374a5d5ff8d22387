"""What every figure shares: its layout, its marks and its fonts."""

import itertools

import matplotlib
import pytest
from helpers import COD, run
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import fishref
from fishref.analyses.registry import STOCK_ANALYSES
from fishref.output import fonts, style
from fishref.output.layout import lay_out
from fishref.output.marks import mark_points
from fishref.output.sheet import sheets


@pytest.mark.parametrize("analysis", STOCK_ANALYSES.values(), ids=STOCK_ANALYSES)
def test_no_text_leaves_its_figure_or_covers_another(analysis):
    options = {"framework": "npfmc"} if analysis.leads else {}
    result = analysis.function(
        fishref.load_stock(COD), **analysis.quick, **analysis.in_report, **options
    )
    (sheet,) = sheets(result, analysis.quantities)
    with matplotlib.rc_context(style.SETTINGS):
        for name, figure in analysis._part("figures").draw(sheet):
            lay_out(figure)
            renderer = FigureCanvasAgg(figure).get_renderer()
            texts = [
                t
                for axes in figure.axes
                for t in axes.texts
                if t.get_text() and not t.get_clip_on()
            ]
            boxes = [each.get_window_extent(renderer).padded(-1.5) for each in texts + figure.texts]
            boxes += [legend.get_window_extent(renderer).padded(-6) for legend in figure.legends]
            assert len(boxes) > 6
            assert all(figure.bbox.contains(*at) for box in boxes for at in box.corners()), name
            assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2)), name


def test_marks_at_one_place_are_drawn_apart():
    axes = Figure().subplots()
    axes.set(xlim=(0, 1), ylim=(0, 1))
    mark_points(axes, [("a", 0.3, 0.9), ("b", 0.301, 0.9), ("c", 0.3, 0.9), ("d", 0.8, 0.9)])
    heights = {line.get_label(): line.get_ydata()[0] for line in axes.lines}
    assert heights["a"] == heights["d"] == 0.9
    assert min(heights["a"] - heights["b"], heights["b"] - heights["c"]) > 0.04


def test_a_stock_recruit_plot_labels_its_years(tmp_path):
    run("fit-sr", COD, "--model", "ricker", "--plot-format", "svg", "--out", tmp_path)
    assert "<!-- 2022 -->" in (tmp_path / "simulated-cod-fit-sr-curves.svg").read_text()


def test_a_letter_that_the_usual_font_lacks_is_found_in_another():
    families, missing = fonts.fonts_for("cod \U0001d49c")  # a script A, which STIX has
    assert (len(families), missing) == (2, "")


def test_a_letter_that_no_font_has_draws_a_warning(tmp_path):
    said = run("spr", COD, "--set", "name=cod \U00030000", "--plot", "--out", tmp_path).stderr
    assert "No installed font has the letters \U00030000" in said
