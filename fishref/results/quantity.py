"""What a row of a result is of. A quantity's name is public; its label and meaning are prose."""

import re
from typing import NamedTuple


class Quantity(NamedTuple):
    """A unit in angle brackets stands for one of the stock's own; see `Units.label`."""

    label: str
    unit: str
    meaning: str


class Glossary(dict[str, Quantity]):
    """An analysis's quantities by name. It knows each F%SPR and `p_below_POINT` unlisted."""

    def __missing__(self, name: str) -> Quantity:
        if match := re.fullmatch(r"f_spr([\d.e-]+)", name):
            return Quantity(f"F{match[1]}%", "1/year", f"leaves {match[1]}% of unfished SPR")
        if match := re.fullmatch(r"p_(below|above)_(\w+)", name):
            subject = "SSB" if match[1] == "below" else "F"
            return Quantity(
                f"P({match[1]} {match[2]})", "", f"chance of {subject} {match[1]} that point"
            )
        raise KeyError(name)


def spr_point(percent: float) -> str:
    """The name of the F that leaves a percentage of unfished SPR, such as `f_spr35`."""
    return f"f_spr{percent:.10g}"
