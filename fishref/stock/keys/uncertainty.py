"""The keys of the assessment's own error."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fishref.stock.keys.types import Positive, Spread, Whole
from fishref.stock.validation import Section


class CvKeys(Section):
    """The s.d. of the log of each, in the last year."""

    ssb: Spread | None = None
    f: Spread | None = None
    correlation: Annotated[float, Field(ge=-1, le=1)] | None = None

    @model_validator(mode="after")
    def _has_an_error(self) -> Self:
        if self.ssb is None and self.f is None:
            raise ValueError("has no error. Give `ssb` or `f`, as in {ssb: 0.2, f: 0.15}")
        if self.correlation is not None and None in (self.ssb, self.f):
            raise ValueError("has a correlation of one error alone. Give both `ssb` and `f`")
        return self


class UncertaintyKeys(Section):
    """The error of the assessment's estimates."""

    covariance: dict[Whole, str] = Field({}, description="By year, a table of covariances of logs.")
    draws: dict[Whole, str] = Field({}, description="By year, a table with a row for each draw.")
    cv: CvKeys | None = Field(None, description="Of the last SSB and F, and their correlation.")
    process: str | None = Field(None, description="A table of covariances of each year's noise.")
    weight: Positive = Field(1.0, description="In an ensemble.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        given = [name for name in ("covariance", "draws", "cv") if getattr(self, name)]
        if len(given) > 1:
            raise ValueError(f"has {' and '.join(given)}. Keep only one of them")
        return self

    def files(self) -> list[str]:
        return [*self.covariance.values(), *self.draws.values(), *filter(None, [self.process])]
