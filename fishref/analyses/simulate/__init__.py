"""What are Fmsy and the risks, when everything varies?

The projection behind ICES advice: random recruitment, biology and advice error, at many values
of F. Needs a series or a stated curve, and tables at age unless the stock is semelparous.
"""

from fishref.analyses import flim, fmmy, replacement
from fishref.analyses.common.quantities import F, Q, glossary
from fishref.analyses.declaration import Analysis, Point
from fishref.options.checks import amount_or as amount_or
from fishref.options.checks import choices as choices
from fishref.options.checks import number as number
from fishref.options.checks import path as path
from fishref.options.declaring import Names as Names
from fishref.options.declaring import Options as Options
from fishref.options.declaring import option as option
from fishref.options.shared import BLIM as BLIM
from fishref.options.shared import BTRIGGER as BTRIGGER
from fishref.options.shared import MODELS as MODELS
from fishref.options.shared import MOST_DRAWS as MOST_DRAWS
from fishref.options.shared import SEED as SEED
from fishref.options.shared import STATED as STATED
from fishref.options.shared import YIELD as YIELD
from fishref.options.simulation import SimulationOptions


class SimulateOptions(SimulationOptions):
    pass


QUANTITIES = {
    "f_msy_lower": Q("Fmsy lower", F, "lowest F that gives 95% of MSY"),
    "f_msy_upper": Q("Fmsy upper", F, "highest F that gives 95% of MSY"),
    "ssb_msy_p05": Q("SSBmsy, 5th percentile", "<ssb>", "SSB at Fmsy is below this in 5% of years"),
    "f_p05": Q("Fp05", F, "F with a 5% chance of SSB below Blim"),
    "f_p50": Q("Fp50", F, "F with a 50% chance of SSB below Blim"),
    "blim": Q("Blim", "<ssb>", "the SSB to stay above"),
    "bpa": Q("Bpa", "<ssb>", "Blim, with a margin for error in the assessment"),
    "btrigger": Q("Btrigger", "<ssb>", "SSB below which the advice rule cuts F"),
}

ANALYSIS = Analysis(
    title="yield and risk under variability",
    example="stocks/simulated-cod --blim loss --btrigger bpa --plot",
    options=SimulateOptions,
    quantities=glossary(flim.QUANTITIES | fmmy.QUANTITIES | replacement.QUANTITIES | QUANTITIES),
    summary={
        "f_msy f_msy_lower f_msy_upper msy ssb_msy blim bpa btrigger": "",
        "f_p05 f_p50": "constant-f advice-rule",
    },
    headline="f_msy",
    points=[
        Point("Fp05, constant F", "limit", "f_p05", "constant-f"),
        Point("Fp05, advice rule", "limit", "f_p05", "advice-rule"),
        Point("Fmsy, simulated", "target", "f_msy"),
    ],
    quick={"replicates": 10, "horizon": 10},
    # Projections are in single precision, whose last digits differ between processors.
    tolerance=1e-3,
    monte_carlo=True,
)
