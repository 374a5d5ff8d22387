"""The keys of a stock file. A validator's message is a cause, a full stop, then a fix."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from fishref.stock.keys.advice import ForecastKeys, ManagementKeys
from fishref.stock.keys.projection import ProjectionKeys
from fishref.stock.keys.reported import Values
from fishref.stock.keys.types import Age, NotNegative, Positive, Span, Whole, Window, shape
from fishref.stock.keys.uncertainty import UncertaintyKeys
from fishref.stock.validation import Section
from fishref.tables import limits

FORMAT = 1
ASSESSMENT = "assessment"
"""The `average_years` that stands for the vectors of `assessment`."""
UNKNOWN = "unknown"
"""The lag of a series that waits for one."""


def _readable(version: int) -> int:
    if version != FORMAT:
        raise ValueError(f"is {version}, and this release reads format {FORMAT}. Upgrade fishref")
    return version


Format = Annotated[int, AfterValidator(_readable)]


class Logistic(Section):
    """1 / (1 + exp(-slope (age - a50)))."""

    a50: float
    slope: float


class KnifeEdge(Section):
    """0 below `age`, and 1 from it on. An age between birthdays takes its share of that year."""

    age: float


class Brody(Section):
    """Clark's growth in weight, which passes through `weight_at_age` at `age`."""

    k: Positive
    age: float
    weight_at_age: Positive
    max_weight: Positive


class VonBertalanffy(Section):
    """Weight a L^b at length L = linf (1 - exp(-k (age - t0)))."""

    linf: Positive
    k: Positive
    t0: float
    a: Positive
    b: Positive


class FileKeys(Section):
    """A table in a file."""

    file: str | None = Field(None, description="CSV, text or .xlsx, relative to the stock file.")
    sheet: str | None = Field(None, description="The sheet of a workbook.")
    where: dict[str, str] = Field({}, description="Keep only the rows with these values.")
    decimal: Literal["point", "comma"] | None = Field(
        None, description="The decimal mark, where numbers such as 1,234 leave it in doubt."
    )


class AgeFile(FileKeys):
    """A table at age."""

    column: str | None = Field(None, description="The column to use, in a file that lists ages.")


Term = Annotated[
    Annotated[str, Tag("<text>")] | Annotated[AgeFile, Tag("<keys>")],
    Discriminator(lambda value: "<keys>" if shape(value) == "<keys>" else "<text>"),
]
CURVES = ("logistic", "knife_edge", "brody", "von_bertalanffy")


class AgeSource(AgeFile):
    """One of a file, a sum of files and a curve."""

    sum: list[Term] | None = Field(None, min_length=1, description="Tables to add.")
    logistic: Logistic | None = None
    knife_edge: KnifeEdge | None = None
    brody: Brody | None = None
    von_bertalanffy: VonBertalanffy | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        choices = ("file", "sum", *CURVES)
        count = sum(getattr(self, name) is not None for name in choices)
        if count != 1:
            raise ValueError(f"names {count} sources. Give exactly one of {', '.join(choices)}")
        if self.file is None and self.model_fields_set & set(AgeFile.model_fields):
            raise ValueError("has keys for a file, but no file. Put them beside a `file`")
        return self


Entry = Annotated[
    Annotated[float, Tag("<number>")]
    | Annotated[list[float], Tag("<list>")]
    | Annotated[str, Tag("<text>")]
    | Annotated[AgeSource, Tag("<keys>")],
    Discriminator(shape),
]


class AtAgeKeys(Section):
    """Each is a number, a list by age, a year-by-age file or a curve."""

    natural_mortality: Entry | None = Field(None, description="M, per year.")
    maturity: Entry | None = Field(None, description="The share mature, 0 to 1.")
    stock_weight: Entry | None = Field(None, description="Weight of a fish in the stock.")
    catch_weight: Entry | None = Field(None, description="Default: stock_weight.")
    fishing_mortality: Entry | None = Field(None, description="F, per year.")
    selectivity: Entry | None = Field(None, description="Default: from fishing_mortality.")
    numbers: Entry | None = Field(None, description="Fish alive at the start of the year.")
    m_before_spawning: Entry | None = Field(None, description="Share of the year's M. Default 0.")
    f_before_spawning: Entry | None = Field(None, description="Share of the year's F. Default 0.")
    landed_fraction: Entry | None = Field(None, description="Share of the catch that is landed.")
    landings_weight: Entry | None = Field(None, description="Weight of a landed fish.")
    discards_weight: Entry | None = Field(None, description="Weight of a discarded fish.")
    fecundity: Entry | None = Field(None, description="Stands for maturity x stock_weight.")


class AgesKeys(Section):
    """The ages of the stock. Default: those that all of its tables share."""

    first: Age | None = Field(None, description="The age of the recruits.")
    last: Age | None = None
    plus_group: bool | None = Field(None, description="Whether the last age holds all older fish.")
    fbar: Span | None = Field(None, description="The first and last age that F is a mean over.")
    fbar_discards: Span | None = Field(None, description="The same for discards. Default: fbar.")


class UnitsKeys(Section):
    """Known units are converted, and any other is a label."""

    biomass: str | None = Field(None, description="Of SSB and catch: g, kg, lb, t or kt.")
    numbers: str | None = Field(None, description="individuals, thousands, millions or billions.")
    weight: str | None = Field(None, description="Of one fish.")


Headers = Annotated[
    Annotated[str, Tag("<text>")] | Annotated[list[str], Field(min_length=1), Tag("<list>")],
    Discriminator(lambda value: "<list>" if shape(value) == "<list>" else "<text>"),
]
Lag = Annotated[
    Annotated[Annotated[int, Field(ge=0, le=limits.AGES)], Tag("<number>")]
    | Annotated[Literal["unknown"], Tag("<text>")],
    Discriminator(lambda value: "<text>" if value == UNKNOWN else "<number>"),
]


class ColumnKeys(Section):
    """Headers, where the usual spellings do not settle them. A list is added up."""

    year: str | None = None
    ssb: Headers | None = None
    recruits: Headers | None = None
    fbar: Headers | None = None
    catch: Headers | None = None
    stock: str | None = None


class SeriesKeys(FileKeys):
    """Spawning biomass and recruits by year."""

    lag: Lag | None = Field(
        None, description="Years from spawning to their row of recruits; 0 by year class."
    )
    columns: ColumnKeys = Field(
        default_factory=ColumnKeys.model_construct, description="Headers by role."
    )
    missing: list[str] = Field([], description="Further codes for a missing value.")
    years: Span | None = Field(None, description="The first and last spawning year to use.")
    exclude: list[Whole] = Field([], description="Spawning years to leave out.")


class SlopeKeys(Section):
    """Standardised slopes at the origin, for a stock with no series."""

    ricker: Positive | None = None
    median: Positive | None = None
    origin: Positive | None = None


class LifeHistory(Section):
    """For stocks without tables, or to override what the tables imply."""

    age_at_maturity: Annotated[float, Field(ge=0, le=limits.AGES)] | None = None
    age_at_recruitment: Annotated[float, Field(ge=0, le=limits.AGES)] | None = None
    natural_mortality: Positive | None = Field(None, description="Of adults, per year.")
    harvest_timing: Literal["after-spawning", "before-spawning"] = "after-spawning"
    semelparous: bool = Field(False, description="Whether fish spawn once and die, as salmon do.")
    unfished_spr: Positive | None = Field(None, description="In units.weight per recruit.")
    slope: SlopeKeys = Field(default_factory=SlopeKeys.model_construct)
    max_f_observed: NotNegative | None = None
    mean_recruitment: Positive | None = Field(None, description="In units.numbers.")
    max_weight: Positive | None = Field(None, description="In units.weight.")
    weight_at_maturity: Positive | None = Field(None, description="In units.weight.")


class RecruitmentKeys(Section):
    """The stock-recruit curve as the assessment states it."""

    model: Literal["beverton-holt", "ricker"] | None = Field(
        None, description="beverton-holt (the default beside a steepness) or ricker."
    )
    steepness: float | None = Field(None, description="Share of r0 at 20% of unfished SSB.")
    r0: Positive | None = Field(None, description="Unfished recruits of both sexes.")
    sigma: Annotated[float, Field(ge=0, le=5)] | None = Field(None, description="Of ln recruits.")
    bias_correction: Positive | None = Field(None, description="A factor on the curve. Default 1.")
    draws: str | None = Field(None, description="A table of alpha and beta, or steepness and r0.")


class AssessmentKeys(Section):
    """What the assessment itself chose and reports."""

    program: str | None = Field(None, description="Its name.")
    values: Values = Field({}, description="Its own results, by our names, to show beside ours.")
    note: str | None = Field(None, description="What sets its method apart from ours.")
    intervals: str | None = Field(None, description="A table of 95% intervals by year.")
    yield_: Literal["catch", "landings"] | None = Field(
        None, alias="yield", description="catch or landings: the default of --yield."
    )
    at_age: AtAgeKeys = Field(default_factory=AtAgeKeys.model_construct)
    males: AtAgeKeys = Field(default_factory=AtAgeKeys.model_construct)


Averaging = Annotated[
    Annotated[Window, Tag("<years>")] | Annotated[Literal["assessment"], Tag("<text>")],
    Discriminator(lambda value: "<text>" if value == ASSESSMENT else "<years>"),
]


class StockFile(Section):
    """One stock for fishref."""

    format: Format = FORMAT
    name: str = Field(min_length=1)
    id: str | None = Field(None, description="Stands for the name in results and file names.")
    species: str | None = None
    group: str | None = Field(None, description="A group of Mace and Sissenwine (1993).")
    source: str | None = Field(None, description="Where the data came from.")
    units: UnitsKeys = Field(default_factory=UnitsKeys.model_construct)
    ages: AgesKeys = Field(default_factory=AgesKeys.model_construct)
    at_age: AtAgeKeys = Field(default_factory=AtAgeKeys.model_construct)
    males: AtAgeKeys = Field(default_factory=AtAgeKeys.model_construct)
    female_fraction: float = Field(
        1.0,
        gt=0,
        le=1,
        description="Of the recruits, where tables are of females. With males, 0.5.",
    )
    average_years: Averaging = Field(
        5, description="The last N years, [first, last], or assessment."
    )
    selectivity_years: Window | None = Field(None, description="The same, for selectivity.")
    recruitment: RecruitmentKeys = Field(default_factory=RecruitmentKeys.model_construct)
    series: SeriesKeys = Field(default_factory=SeriesKeys.model_construct)
    life_history: LifeHistory = Field(default_factory=LifeHistory.model_construct)
    assessment: AssessmentKeys = Field(default_factory=AssessmentKeys.model_construct)
    uncertainty: UncertaintyKeys = Field(default_factory=UncertaintyKeys.model_construct)
    management: ManagementKeys = Field(default_factory=ManagementKeys.model_construct)
    forecast: ForecastKeys = Field(default_factory=ForecastKeys.model_construct)
    projection: ProjectionKeys = Field(default_factory=ProjectionKeys.model_construct)


def json_schema() -> dict[str, Any]:
    """The schema as an editor must see it, since YAML editors read numbers as numbers."""
    schema = StockFile.model_json_schema()
    for definition in schema["$defs"].values():
        definition["type"] = ["object", "null"]
        if where := definition["properties"].get("where"):
            where["additionalProperties"] = {"type": ["string", "number", "boolean"]}
    schema["$defs"]["SeriesKeys"]["properties"]["missing"]["items"] = {"type": ["string", "number"]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema
