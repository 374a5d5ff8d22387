import math

import numpy as np
import pytest

from fishref.results.point import ReferencePoint


def test_a_share_of_a_point_keeps_its_draws_its_status_and_its_reasons():
    point = ReferencePoint(50.0, "fitted", ("the fit is flat",), np.array([30.0, 90.0]), (35, 80))
    share = point.times(0.4, "0.4 of it")
    assert (share.value, share.draws.tolist(), share.interval) == (20, [12, 36], (14, 32))
    assert (share.status, share.note) == ("at-bound", "0.4 of it; the fit is flat")


@pytest.mark.parametrize(
    ("value", "status"), [(math.nan, "undefined"), (math.inf, "unbounded"), (2.0, "at-bound")]
)
def test_each_doubt_is_given_once_and_a_point_with_no_value_has_no_method(value, status):
    point = ReferencePoint(value, "solved").doubted(["one", "two", "one", ""])
    assert point.status == status
    assert point.note == "solved; " * (status == "at-bound") + "one; two"
