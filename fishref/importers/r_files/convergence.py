"""What a fit records of whether its optimiser ran, and reached a minimum."""

from pathlib import Path

import numpy as np

from fishref.errors import InputError
from fishref.tables.r.objects import RObject
from fishref.tables.remarks import Remarks

_NOT_RECORDED = "the file does not record whether the fit converged"
_DOUBT = "Its estimates, and every result from them, are in doubt."
_FLAT, _STEEP = 0.01, 1  # gradients; published BAM runs have up to 0.11


def never_fitted(path: Path, sign: str, setting: str) -> InputError:
    cause = f"the model was never fitted ({sign}), so it holds only starting values"
    return InputError(path, cause, f"Fit it with `{setting}`, and save that fit")


def check_tmb(fit: RObject, remarks: Remarks) -> None:
    """SAM and WHAM both keep the result of `nlminb` in `opt`, and TMB's report in `sdrep`."""
    if (code := fit["opt"]["convergence"].number(0)) != 0:
        message = fit["opt"]["message"].text.strip()
        quoted = f', and its optimiser said "{message}"' if message else ""
        remarks.warn(f"The fit did not converge: `opt$convergence` is {code:g}{quoted}. {_DOUBT}")
    if fit["sdrep"]["pdHess"].number(1) == 0 or fit["na_sdrep"].number(0) == 1:
        remarks.warn(
            f"The fit's Hessian is not positive definite, so it may not have converged. {_DOUBT}"
        )


def check_gradient(gradient: RObject, remarks: Remarks) -> None:
    """The largest gradient at the end of an ADMB run."""
    size = abs(gradient.number(np.nan))
    if np.isnan(size):
        remarks.note(_NOT_RECORDED)
    elif size == 0:
        remarks.warn(
            f"The fit's largest gradient is exactly 0, so it may hold starting values. {_DOUBT}"
        )
    elif size > _STEEP:
        remarks.warn(f"The fit did not converge: its largest gradient is {size:.3g}. {_DOUBT}")
    elif size > _FLAT:
        remarks.note(f"the fit's largest gradient is {size:.3g}, so check that it converged")


def check_a4a(fit: RObject, remarks: Remarks) -> None:
    summary = fit.slot("fitSumm")
    values = dict(zip(summary.labels(0), summary.numbers[:, None], strict=False))
    if RObject(values.get("convergence")).number(0) != 0:
        remarks.warn(f"The a4a fit {fit.name} did not converge. {_DOUBT}")
    else:
        check_gradient(RObject(values.get("maxgrad")), remarks)


def note_unrecorded(remarks: Remarks) -> None:
    remarks.note(_NOT_RECORDED)
