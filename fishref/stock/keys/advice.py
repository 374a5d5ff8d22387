"""The keys of management and of forecasts."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from fishref.stock.keys.types import NotNegative, Positive, Span, Whole, Window, ordered, shape
from fishref.stock.validation import Section

Amounts = dict[str, Positive | None]
FReference = Annotated[
    Annotated[Positive, Tag("<number>")] | Annotated[str, Tag("<text>")],
    Discriminator(lambda value: "<number>" if shape(value) == "<number>" else "<text>"),
]


class ManagementKeys(Section):
    """The body that manages the stock, and what it has agreed."""

    framework: str | None = Field(None, description="Whose points to give, such as ices.")
    points: Amounts = Field({}, description="Agreed values by result name, used as given.")
    recruit_years: Span | None = Field(None, description="The year classes for the future.")
    blim_rule: Literal["breakpoint", "loss", "empirical"] | None = Field(
        None, description="For ices: breakpoint, loss or empirical."
    )
    ssb_sigma: Annotated[float, Field(ge=0, le=2)] | None = Field(
        None, description="The s.d. of ln SSB in the last year. Default 0.2."
    )
    simulate: dict[str, Any] = Field({}, description="For ices: options of simulate.")
    prey_rule: bool = Field(False, description="For npfmc: no catch under 20% of B100.")
    taxon: Literal["rockfish", "roundfish", "flatfish"] | None = Field(
        None, description="For pfmc: rockfish, roundfish or flatfish."
    )
    category: Annotated[int, Field(ge=1, le=3)] | None = Field(None, description="For pfmc.")
    p_star: Annotated[float, Field(gt=0, le=0.5)] = Field(0.45, description="For pfmc.")
    sigma_rate: Annotated[float, Field(ge=0, le=1)] | None = Field(
        None, description="For pfmc: the yearly growth of sigma, as a share."
    )
    ofl_cv: Annotated[float, Field(gt=0, le=3)] | None = Field(
        None, description="For us-northeast: the OFL's CV, for the Mid-Atlantic rule."
    )
    assessment_year: Whole | None = Field(None, description="For pfmc. Default: forecast.year.")
    model: Literal["stated", "ricker", "beverton-holt", "hockey-stick", "shepherd"] | None = Field(
        None, description="For nafo, dfo and custom: the curve. Default: stated."
    )
    fractions: Amounts = Field({}, description="For nafo, dfo and custom: shares, by result name.")
    f_reference: FReference | None = Field(
        None, description="For custom: f_01, f_spr40, f_med, f_mmy, f_msy, flim or a number."
    )
    fractions_of: Literal["ssb_reference", "ssb_unfished"] = Field(
        "ssb_reference", description="For custom: ssb_reference or ssb_unfished."
    )
    current: Annotated[int, Field(ge=1, le=50)] = Field(
        1, description="For custom: the years to average current SSB and F over."
    )
    generation: Annotated[int, Field(ge=1, le=50)] | None = Field(
        None, description="For wild-salmon: the years to average spawners over."
    )
    goal: Annotated[tuple[Positive, Positive], AfterValidator(ordered)] | None = Field(
        None, description="For adfg: the lower and upper escapement goal."
    )


def _form_of_recruits(value: Any) -> str:
    return form if (form := shape(value)) in ("<number>", "<keys>") else "<text>"


def _counted_back(years: tuple[int, int]) -> tuple[int, int]:
    return years if years[1] <= 0 else ordered(years)


Recruits = Annotated[
    Annotated[NotNegative, Tag("<number>")]
    | Annotated[dict[Whole, NotNegative], Tag("<keys>")]
    | Annotated[Literal["geometric-mean", "mean", "median", "resample", "curve"], Tag("<text>")],
    Discriminator(_form_of_recruits),
]
RecruitYears = Annotated[
    Annotated[Whole, Tag("<number>")]
    | Annotated[tuple[Whole, Whole], AfterValidator(_counted_back), Tag("<list>")],
    Discriminator(lambda value: "<list>" if shape(value) == "<list>" else "<number>"),
]


class ForecastKeys(Section):
    """The years from the assessment to the advice."""

    year: Whole | None = Field(None, description="The first year projected.")
    advice_year: Whole | None = Field(None, description="Default: the next.")
    recruits: Recruits | None = Field(
        None,
        description="geometric-mean, mean, median, resample, curve, a number, or numbers by year.",
    )
    recruits_from: RecruitYears | None = Field(None, description="The years behind their mean.")
    replace_recruits: Annotated[int, Field(ge=0, le=100)] = Field(
        0, description="So many of the last estimates become the assumed recruits."
    )
    f_years: Window | None = Field(None, description="The years behind current F. Default 1.")
    discard_years: Window | None = Field(None, description="Those behind the landed fraction.")
    biology: Literal["average", "by-year"] = Field("average", description="average or by-year.")
    tac: NotNegative | None = Field(None, description="The TAC of the year before the advice.")
    f_noise: bool = Field(True, description="With --stochastic: whether F has process noise.")
    catch_is: Literal["median", "each"] = Field(
        "median", description="With --stochastic: whether the median draw takes a catch, or each."
    )
    catch: dict[Whole, NotNegative] = Field({}, description="Of the years already decided.")
    f: dict[Whole, Annotated[float, Field(ge=0, le=50)]] = Field({}, description="Or their F.")
    last_advice: NotNegative | None = Field(None, description="The catch that was last advised.")

    @model_validator(mode="after")
    def _one_decision_a_year(self) -> Self:
        for year in sorted(set(self.catch) & set(self.f)):
            raise ValueError(
                f"has both a catch and an F for {year}. Remove that year from `forecast.catch` or "
                "from `forecast.f`"
            )
        return self
