"""The view of `compare`."""

from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.sheet import Sheet
from fishref.output.wording import cell
from fishref.results.result import Record

_MEANS = {"basis": "", "n": "n", "mean": "Mean", "lower": "-2 s.e.", "upper": "+2 s.e."}
_MEANS |= {name: name.capitalize() for name in ("median", "lowest", "highest")}
_SIGNIFICANT = 0.05


def page(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = []
    groups = sheet.tables.get("groups", [])
    for name in dict.fromkeys(record["quantity"] for record in groups):
        mean = "" if sheet.quantities[name].unit == "%" else " (geometric means)"
        blocks += sheet.table("groups", sheet.label(name) + mean, _MEANS, quantity=name)
        if name == "replacement_spr_percent":
            blocks += _tests(sheet.records("tests", quantity=name))
    shares = [
        [sheet.label(name), sheet.says(name, basis), f"{sheet.explain(name)} ({row.note})"]
        for (name, basis), row in sheet.rows.items()
        if basis == "all" and name.startswith(("share_", "slope_correlation"))
    ]
    blocks += [Heading("Over all stocks"), Grid(["", "", ""], shares, prose=1)] if shares else []
    headers = {"second": "With", "n": "n", "r": "r", "p_value": "p"}
    title = "Correlations of ln replacement %SPR"
    blocks += sheet.table("correlations", title, headers, first="replacement_spr_percent")
    for basis in sheet.bases("adjusted_r2"):
        row = sheet.rows["adjusted_r2", basis]
        blocks.append(
            Heading(f"Stepwise regression of ln replacement %SPR, {basis.replace('-', ' ')}")
        )
        if row.value is None:
            blocks.append(Paragraph(f"Skipped: {row.note}."))
            continue
        steps = sheet.records("regression", basis=basis)
        blocks += [
            sheet.grid(steps, {"term": "Term", "coefficient": "Coefficient", "p_value": "p"}),
            Paragraph(f"Adjusted R-squared is {row.value:.1%} ({row.note})."),
        ]
    return blocks


def _tests(records: list[Record]) -> list[Block]:
    names = ("t_p", "median_p", "ks_p")
    rows = [
        [f"{r['first']} and {r['second']}", *(cell(r[name]) for name in names)]
        for r in records
        if any(r[name] is not None and r[name] < _SIGNIFICANT for name in names)
    ]
    title = (
        f"Pairs of groups that differ: {len(rows)} of {len(records)}, at p < {_SIGNIFICANT:g} in "
        "any test"
    )
    if not rows:
        return [Paragraph(f"{title}.")] if records else []
    return [Heading(title), Grid(["", "t test", "Median test", "K-S test"], rows)]
