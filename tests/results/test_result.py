import pickle

import pytest
from helpers import COD

import fishref


@pytest.fixture(scope="module")
def result():
    return fishref.flim(fishref.load_stock(COD), by_age=True)


def test_an_ambiguous_or_unknown_name_lists_the_choices(result):
    with pytest.raises(KeyError, match=r"\['ricker', 'median'\]"):
        result.value("flim")
    with pytest.raises(KeyError, match="flim_published"):
        result.value("f_lim")


def test_frames_have_the_columns_of_the_csv(result):
    frame = result.to_frame()
    assert ",".join(frame.columns) == "stock,quantity,basis,value,lower,upper,unit,status,note"
    assert frame.set_index(["quantity", "basis"]).value["flim", "median"] == result.value(
        "flim", "median"
    )
    assert list(result.to_frame("ages").age[:3]) == [2, 3, 4]


@pytest.mark.parametrize(
    "options",
    [{"level": 95}, {"bootstrap": 100_001}, {"method": "best"}, {"bootsrap": 5}, {"estimator": []}],
)
def test_impossible_options_are_refused(options):
    with pytest.raises(fishref.OptionError):
        fishref.flim(fishref.load_stock(COD), **options)


def test_results_and_errors_can_travel_between_processes(result):
    assert pickle.loads(pickle.dumps(result)) == result
    assert (
        str(pickle.loads(pickle.dumps(fishref.InputError("a.csv", "bad", "Mend it"))))
        == "a.csv: bad.\nMend it."
    )
