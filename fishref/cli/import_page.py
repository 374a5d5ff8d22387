"""What `import` did, and what it leaves for the user to check."""

from pathlib import Path

from fishref.importers.draft import Haul
from fishref.output.page import Block, Heading, Paragraph, Terms
from fishref.phrases import listing
from fishref.stock.yaml_file import flow

_DECIDED = ("ages.", "units.", "series.", "average_years", "female_fraction")


def page(haul: Haul, out: Path) -> list[Block]:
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
    if unknown:
        blocks += [
            Heading("Not in the source"),
            Terms(unknown),
            Paragraph(
                "These are commented lines in stock.yaml. Fill them in there, or import again "
                "with --set KEY=VALUE --force."
            ),
        ]
    return [*blocks, Paragraph(f"Next: fishref validate {out}")]


def warnings(haul: Haul) -> list[str]:
    """Each warning once, with the stocks that it is about where there are several."""
    about: dict[str, list[str]] = {}
    for draft in haul.drafts:
        for warning in draft.remarks.warnings:
            about.setdefault(warning, []).append(draft.name)
    several = len(haul.drafts) > 1
    named = [f"{listing(names)}: {text}" if several else text for text, names in about.items()]
    return haul.remarks.warnings + named
