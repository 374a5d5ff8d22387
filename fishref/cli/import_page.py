"""What `import` did, and what it leaves for the user to check."""

from collections import Counter
from pathlib import Path

from fishref.analyses.registry import STOCK_ANALYSES
from fishref.importers.common.draft import Check, Draft, Imported
from fishref.importers.common.proof import percent
from fishref.output.grouping import by_kind
from fishref.output.page import Block, Heading, Paragraph, Terms
from fishref.phrases import listing
from fishref.stock.model import Stock, data_of
from fishref.stock.yaml_file import flow

_DECIDED = (
    "ages.",
    "units.",
    "series.",
    "average_years",
    "female_fraction",
    "recruitment.",
    "management.",
)


def page(haul: Imported, stocks: list[Stock], out: Path) -> list[Block]:
    drafts = haul.drafts
    subject = drafts[0].name if len(drafts) == 1 else f"{len(drafts)} stocks"
    blocks: list[Block] = [Heading(f"Imported {subject}", 1)]
    notes, doubts = list(haul.remarks.notes), dict[str, list[str]]()
    for draft in drafts:
        for key in draft.doubts:
            doubts.setdefault(key, []).append(draft.name)
    if len(drafts) == 1:
        keys = [
            (key, flow(v)) for key, v in sorted(drafts[0].keys.items()) if key.startswith(_DECIDED)
        ]
        blocks += [Heading("Set in the stock file"), Terms(keys)] if keys else []
        notes += drafts[0].remarks.notes
        unknown = [(key, f"for example {flow(value)}") for key, value in drafts[0].doubts.items()]
    else:
        blocks.append(Paragraph("Each stock file starts with what was decided for that stock."))
        unknown = [
            (key, "every stock" if len(names) == len(drafts) else listing(names, most=4))
            for key, names in doubts.items()
        ]
    if notes:
        blocks += [Heading("Decided"), Terms([("-", note) for note in notes])]
    blocks += [Heading("Checked against the source"), _checks(drafts)]
    if unused := [*haul.unused, *dict.fromkeys(name for draft in drafts for name in draft.unused)]:
        blocks += [Heading("Not used"), Paragraph(f"{listing(unused, most=200)}.")]
    if unknown:
        blocks += [
            Heading("Not in the source"),
            Terms(unknown),
            Paragraph(
                "These are commented lines in stock.yaml. Fill them in there, or import again "
                "with --set KEY=VALUE --force."
            ),
        ]
    blocks += [Heading("What can run"), _analyses(stocks)]
    return [*blocks, Paragraph(f"Next: fishref validate {out}")]


def _checks(drafts: list[Draft]) -> Block:
    found: dict[str, list[tuple[Check, str]]] = {}
    for draft in drafts:
        for check in draft.checks:
            found.setdefault(check.name, []).append((check, draft.name))
    if not found:
        return Paragraph("Nothing: the source reports no figure that its tables could give back.")

    def text(own: list[tuple[Check, str]]) -> str:
        worst, name = max(own, key=lambda pair: pair[0].gap)
        close = sum(check.gap < 0.01 for check, _ in own)
        many = (
            f"within 1% for {close} of {len(own)} stocks; at most {percent(worst.gap)}, for {name}"
        )
        return many if len(drafts) > 1 else worst.text

    return Terms([(name, text(own)) for name, own in found.items()])


def _analyses(stocks: list[Stock]) -> Block:
    """The commands, grouped by how many of the stocks have their data and what most others lack."""
    verdicts: dict[str, list[str]] = {}
    for command, analysis in STOCK_ANALYSES.items():
        lacking = Counter(listing(analysis.lacks(data_of(stock))) for stock in stocks)
        ready = lacking.pop("", 0)
        text = "yes" if ready else "no"
        if len(stocks) > 1:
            text = f"{ready} of {len(stocks)} stocks"
        if lacking:
            text += f"; add {lacking.most_common(1)[0][0]}"
        verdicts.setdefault(text, []).append(command)
    return Terms([(", ".join(commands), text) for text, commands in verdicts.items()])


def warnings(haul: Imported) -> list[str]:
    """Each kind of warning once, with the stocks that it is about where there are several."""
    every = [(draft.name, text) for draft in haul.drafts for text in draft.remarks.warnings]
    several = len(haul.drafts) > 1
    named = [f"{stocks}: {text}" if several else text for stocks, text in by_kind(every)]
    return haul.remarks.warnings + named
