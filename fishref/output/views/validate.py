"""The view of `validate`."""

from fishref.output.page import Block, Grid, Heading, Paragraph
from fishref.output.views.sheet import Sheet, View

_VERDICTS = {"ok": "yes", "skipped": "no", "undefined": "fails"}


def page(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = []
    if pairing := sheet.assumed("pairing"):
        blocks.append(Paragraph(f"Check the lag: {pairing}.", strong=True))
    headers = {"table": "Table", "years": "Years", "ages": "Ages", "blanks": "Blank cells"}
    commands = [[row.basis, _VERDICTS[row.status], row.note] for row in sheet.rows.values()]
    return [
        *blocks,
        *sheet.table("tables", "What it holds", headers),
        Heading("What it can run"),
        Grid(["Command", "Runs", ""], commands, prose=2),
    ]


VIEW = View("the stock file", page)
