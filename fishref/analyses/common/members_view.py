"""The list of an ensemble's members on its page."""

from fishref.output.page import Block, Heading, Paragraph
from fishref.output.sheet import Sheet

_SHOWN = 12


def members(sheet: Sheet) -> list[Block]:
    records = sheet.records("members")
    columns = {"member": "Member", "weight": "Weight", "draws": "Draws", "drawn": "Drawn"}
    blocks: list[Block] = [Heading("Members"), sheet.grid(records[:_SHOWN], columns)]
    if len(records) > _SHOWN:
        blocks.append(Paragraph(f"There are {len(records) - _SHOWN} more; --out saves all."))
    return blocks
