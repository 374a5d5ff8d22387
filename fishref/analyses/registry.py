"""The one list of the analyses. Commands, configurations, reports and `validate` follow from it."""

import importlib

from fishref.analyses.declaration import Analysis

FOLDERS = [
    "flim",
    "fit_sr",
    "spr",
    "fmmy",
    "msy",
    "replacement",
    "kernel_risk",
    "simulate",
    "status",
    "forecast",
    "project",
    "maturity",
    "compare",
]

_DECLARED = [importlib.import_module(f"fishref.analyses.{name}").ANALYSIS for name in FOLDERS]
ANALYSES: dict[str, Analysis] = {each.command: each for each in _DECLARED}
STOCK_ANALYSES = {command: each for command, each in ANALYSES.items() if each.takes == "stock"}
