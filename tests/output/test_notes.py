"""The notes under a page's tables."""

import pytest

from fishref.output.sheet import Sheet
from fishref.results.quantity import Glossary, Quantity
from fishref.results.result import Row


@pytest.mark.parametrize(
    ("basis", "name"), [("f_spr35", "F35%"), ("f_current", "Current F"), ("f_mine", "Mine")]
)
def test_a_note_names_its_basis_whether_a_point_or_a_strategy(basis, name):
    row = Row("Test", "risk", basis, 0.1, None, None, "", "ok", "a remark")
    sheet = Sheet("Test", Glossary({"risk": Quantity("Risk", "", "")}), shown=[row])
    sheet.basis_labels |= {"f_current": "Current F", "f_mine": "Mine"}
    assert sheet.notes()[1].items == [(f"Risk, {name}", "a remark")]
