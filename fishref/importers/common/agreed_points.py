"""The reference points that ICES has agreed for a stock, where a source records them."""

from collections.abc import Mapping
from itertools import combinations

from fishref.importers.common.draft import Draft
from fishref.phrases import amount
from fishref.tables.headers import compact

ICES_ORDER = (
    ("blim", "bpa"),
    ("blim", "btrigger"),
    ("f_msy", "flim"),
    ("f_msy_lower", "f_msy", "f_msy_upper"),
)
"""Runs of points that cannot fall. Fpa is a target under the advice rule, and may pass Flim."""

SSB_POINTS = {"blim": "blim", "bpa": "bpa", "btrigger": "btrigger", "msybtrigger": "btrigger"}
F_POINTS = {"flim": "flim", "fpa": "fpa", "fmsy": "f_msy"}
"""Result names, by the compact form of a source's own."""

_HIGHEST_F = 5


def add_agreed_points(draft: Draft, listed: Mapping[str, float]) -> None:
    """Points that cannot both be right are left out, so that `status` derives them."""
    names = SSB_POINTS | F_POINTS
    points = {names[key]: v for name, v in listed.items() if (key := compact(name)) in names}
    points = {name: value for name, value in points.items() if 0 < value < float("inf")}
    faulty = {name for name in F_POINTS.values() if points.get(name, 0) > _HIGHEST_F}
    for name in sorted(faulty):
        draft.remarks.warn(f"The agreed {name}, {points[name]:g}, is no F, and was left out.")
    for run in ICES_ORDER:
        for low, high in combinations([name for name in run if name in points.keys() - faulty], 2):
            if points[low] > points[high]:
                faulty |= {low, high}
                draft.remarks.warn(
                    f"The agreed {low}, {amount(points[low])}, is above the agreed {high}, "
                    f"{amount(points[high])}, so both were left out."
                )
    draft.keys["management.framework"] = "ices"
    if kept := {name: value for name, value in points.items() if name not in faulty}:
        draft.keys["management.points"] = kept
