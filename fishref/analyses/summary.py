"""Results as one record for each stock, which `run` saves and `compare` reads."""

from collections.abc import Iterable

from fishref.analyses.quantities import describe
from fishref.analyses.result import Record, Row

_FITS = "ricker beverton-holt hockey-stick shepherd"
_SLOPES = "ricker median origin"

# By command, groups of quantities and their bases. No column may mean two things, so a quantity
# that two commands calculate differently, such as f_crash, is taken from one of them.
_COLUMNS = {
    "flim": {
        "slope flim f_crash flim_corrected flim_published": _SLOPES,
        "max_f_observed f_current age_at_maturity age_at_recruitment natural_mortality": "",
    },
    "fit-sr": {"alpha steepness weight": _FITS},
    "spr": {"spr0 f_01 f_max f_spr f_current": "", "spr_percent": "f_01 f_max f_current"},
    "fmmy": {"f_mmy": "", "spr_percent yield_fraction": "f_mmy"},
    "msy": {"f_msy msy ssb_msy u_msy s_gen": _FITS},
    "replacement": {
        "f_low f_med f_high replacement_spr_percent concavity concavity_p f_01 f_max": "",
        "f_med_over_f_01 f_med_over_f_max f_recent_over_f_med": "",
        "max_weight weight_at_maturity ssb_max natural_mortality": "",
        "spr_percent": "f_01 f_max",
        "threshold_spr_percent": "group",
    },
    "kernel-risk": {"probability f_at_risk": "latest", "p_value": "ssb year"},
    "simulate": {
        "f_msy f_msy_lower f_msy_upper msy ssb_msy blim bpa btrigger": "",
        "f_p05 f_p50": "constant-f advice-rule",
    },
}


def summarise(command: str, rows: Iterable[Row]) -> Record:
    """One stock's main results, as `quantity_basis`. A value that is not `ok` gives its status."""
    record: Record = {}
    for row in rows:
        family = "f_spr" if row.quantity.startswith("f_spr") else row.quantity
        basis = "latest" if row.basis.isdigit() else row.basis
        wanted = (
            family in names.split() and basis in (bases.split() or [""])
            for names, bases in _COLUMNS[command].items()
        )
        if row.status != "skipped" and any(wanted):
            column = "_".join(filter(None, (row.quantity, basis))).replace("-", "_")
            record[column] = row.value if row.status == "ok" else row.status
            if row.unit and describe(row.quantity).unit.startswith("<"):
                record[f"{row.quantity}_unit"] = row.unit
    return record


def merged(records: Iterable[Record]) -> Record:
    """Several commands' records as one. Where two have a column, the first command's stands."""
    whole: Record = {}
    for record in records:
        whole |= {name: value for name, value in record.items() if name not in whole}
    return whole
