"""The keys of a projection: its recruits, its errors and the user's own harvest rules."""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from fishref.stock.keys.types import NotNegative, Spread, Whole, shape
from fishref.stock.validation import Section


def _number_or_name(value: Any) -> str:
    return "<number>" if shape(value) == "<number>" else "<text>"


def _number_or_years(value: Any) -> str:
    return "<keys>" if shape(value) == "<keys>" else "<number>"


Name = Annotated[str, Tag("<text>")]
Ssb = Annotated[Annotated[NotNegative, Tag("<number>")] | Name, Discriminator(_number_or_name)]
Rate = Annotated[
    Annotated[float, Field(ge=0, le=50), Tag("<number>")] | Name, Discriminator(_number_or_name)
]
Factor = Annotated[float, Field(ge=0, le=2)]
Buffer = Annotated[
    Annotated[Factor, Tag("<number>")] | Annotated[dict[Whole, Factor], Tag("<keys>")],
    Discriminator(_number_or_years),
]
Correlation = Annotated[float, Field(gt=-1, lt=1)]
Model = Literal[
    "resample",
    "interpolated",
    "inverse-gaussian",
    "lognormal",
    "stated",
    "ricker",
    "beverton-holt",
    "hockey-stick",
]


class RuleKeys(Section):
    """A harvest rule. Any F or SSB may be the name of a point."""

    f: Rate = Field(description="F at and above the trigger.")
    reads: Literal["start", "last-year", "spawning"] | None = Field(
        None, description="Which SSB the rule reads: start, last-year or spawning."
    )
    trigger: Ssb | None = Field(None, description="The SSB below which F is cut.")
    limit: Ssb = Field(0.0, description="The SSB at which F reaches its floor.")
    bend: Annotated[float, Field(gt=0, le=1000)] = Field(1.0, description="Over 1, F rises sooner.")
    floor: Rate = Field(0.0, description="F at and below the limit.")
    buffer: Buffer = Field(1.0, description="A factor, or factors by year.")
    scales: Literal["f", "catch"] = Field("f", description="What is cut: f or catch.")
    max_rise: Annotated[float, Field(ge=0, le=4)] | None = Field(
        None, description="Of the catch from year to year, as a share."
    )
    max_fall: Annotated[float, Field(ge=0, le=1)] | None = Field(None, description="The same.")
    cap_above: Ssb = Field(0.0, description="The SSB from which those two hold.")
    f_cap: Rate | None = Field(None, description="The highest F.")
    keep_above: Ssb | None = Field(None, description="F is lowered to leave this SSB.")
    cutoff: Ssb = Field(0.0, description="The SSB below which F is 0.")


class FutureKeys(Section):
    """Where future recruits come from."""

    model: Model | None = Field(None, description="Default: by the curve and the framework.")
    sigma: Spread | None = Field(None, description="The s.d. of the errors of ln recruits.")
    rho: Correlation | None = Field(None, description="Their correlation from year to year.")
    bias_correct: bool = Field(False, description="Whether the errors have a mean of 1.")
    cv: Annotated[float, Field(ge=0, le=10)] | None = Field(
        None, description="For inverse-gaussian."
    )
    breakpoint: Ssb | None = Field(None, description="For hockey-stick: an SSB, or a point.")


class ProjectionKeys(Section):
    """The years from the advice on."""

    recruits: FutureKeys = Field(default_factory=FutureKeys.model_construct)
    rules: dict[str, RuleKeys] = Field({}, description="Harvest rules of your own, by name.")
    f_cv: Spread = Field(0.0, description="Of each year's new error in ln F.")
    f_phi: Correlation = Field(0.0, description="The share of that error that lasts a year.")
    ssb_cv: Spread = Field(0.0, description="Of each year's new error in the ln SSB that is read.")
    ssb_phi: Correlation = Field(0.0, description="The share of that error that lasts a year.")
    f_cap: Annotated[float, Field(gt=0, le=50)] = Field(
        3.0, description="Where an F that is solved from a catch stops."
    )

    @model_validator(mode="after")
    def _names_are_free(self) -> Self:
        for name in self.rules:
            if name in ("rebuild", "f_current") or not name.strip() or set(name) & {",", "="}:
                raise ValueError(
                    f"has a rule named `{name[:60]}`. Choose a name with no comma or equals sign, "
                    "other than rebuild and f_current"
                )
        return self
