"""Whether a Stock Synthesis run is a fit to its data."""

from fishref.importers.ss3.report import Report
from fishref.tables.cells import to_number

# The program aims at 0.0001, but assessments in use end as high as 0.02.
_LARGE_GRADIENT = 0.1


def doubt_of_fit(report: Report) -> str | None:
    """A sentence on why its numbers may not be estimates, if the report gives a reason."""
    stated = report.setting(r"Convergence_Level: +(\S+)")
    gradient = to_number(stated[1]) if stated else None
    # A fit ends at exactly 0 only after Newton steps, which need the Hessian.
    never_searched = gradient == 0 and not report.number("Hessian:")
    if report.number("Active_count:?") == 0 or never_searched:
        return "The run estimated nothing, so its numbers rest on its starting values alone."
    if stated and (gradient is None or not abs(gradient) <= _LARGE_GRADIENT):
        return (
            f"The run may not have converged: its final gradient is {stated[1][:20]}, where a "
            f"fit's is well below {_LARGE_GRADIENT}."
        )
    return None
