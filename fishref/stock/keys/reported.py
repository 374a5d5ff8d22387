"""The values that an assessment reports, by the names of our results."""

import re
from typing import Annotated

from pydantic import AfterValidator, Discriminator, Tag

from fishref.errors import nearest
from fishref.phrases import listing
from fishref.stock.keys.types import NotNegative, Whole, shape

BY_YEAR = ("ssb", "catch", "ofl", "abc", "acl")
_OF_SPR_AND_MSY = """spr0 f_01 f_max f_spr40 f_msy msy ssb_msy recruits_msy ssb_unfished
    recruits_unfished f_crash ssb_half_rmax u_msy s_msy s_gen"""
_OF_FRAMEWORKS = """blim bpa btrigger flim fpa f_msy_lower f_msy_upper f_msy_uncapped b100 b40 b35
    msst ssb_target ssb_floor yield_target f_proxy ssb_proxy yield_proxy f_target lrp usr f_removal
    s_upper goal_lower goal_upper f_reference ssb_reference"""
NAMES = (*_OF_SPR_AND_MSY.split(), *_OF_FRAMEWORKS.split(), *BY_YEAR)

Reported = dict[str, float | dict[int, float] | None]


def _checked(values: Reported) -> Reported:
    for name, value in values.items():
        if name not in NAMES and not re.fullmatch(r"f_spr\d{1,2}(\.\d+)?", name):
            close = nearest(name, NAMES)
            fix = f"The nearest is {close}" if close else f"Use any of {listing(NAMES, most=60)}"
            raise ValueError(f"has {name[:60]}, which is not the name of a result. {fix}")
        if value is not None and isinstance(value, dict) != (name in BY_YEAR):
            form = "{2025: 1200}, by year" if name in BY_YEAR else "one number, with no year"
            raise ValueError(f"has {name} in the wrong form. Write it as {form}")
    return {name: value for name, value in values.items() if value is not None}


_Value = Annotated[
    Annotated[NotNegative, Tag("<number>")] | Annotated[dict[Whole, NotNegative], Tag("<keys>")],
    Discriminator(lambda value: "<keys>" if shape(value) == "<keys>" else "<number>"),
]
Values = Annotated[dict[str, _Value | None], AfterValidator(_checked)]
