"""The view of `forecast`."""

from fishref.analyses.forecast import ensemble_view, standard
from fishref.analyses.forecast.ensemble import EnsembleFacts
from fishref.analyses.forecast.facts import Facts
from fishref.analyses.forecast.headline import amount, level, lowest_risk
from fishref.output import wording
from fishref.output.page import Block, Grid, Heading, Paragraph, Terms
from fishref.output.sheet import Sheet
from fishref.output.view import Column
from fishref.output.wording import in_full
from fishref.phrases import listing
from fishref.results.result import Record, Row

_LIMITS = ("ofl", "abc", "acl")


def page(sheet: Sheet) -> list[Block]:
    if isinstance(sheet.extras.facts, EnsembleFacts):
        return ensemble_view.page(sheet)
    facts = sheet.facts(Facts)
    blocks = [Paragraph(lead(sheet), strong=True), *_limits(sheet), *_options(sheet, facts)]
    blocks += _spread(sheet, facts) if facts.draws else []
    if facts.body:
        blocks.append(
            Paragraph(f"These are fishref's calculations, and not the advice of {facts.body}.")
        )
    parts = {"landings": "Landings", "discards": "Discards"} if facts.discards else {}
    amounts = {"f": "F", "catch": "Catch"} | parts | {"ssb": "SSB", "recruits": "Recruits"}
    years = [
        [str(r["year"]), *(in_full(r[name]) for name in amounts), r["fishing"]]
        for r in sheet.records("years")
    ]
    if years:
        header = ["Year", *amounts.values(), "Fishing"]
        blocks += [Heading("Basis of the forecast"), Grid(header, years, prose=1)]
    return blocks


def _spread(sheet: Sheet, facts: Facts) -> list[Block]:
    """Each option's intervals and risks."""
    left, year = ("ssb", facts.year) if facts.late else ("ssb_next", facts.year + 1)
    ends = {"catch": f"Catch {facts.year}", left: f"SSB {year}"}

    def odds(row: Row) -> str:
        text = f"{row.value:.1%}" if row.value is not None else ""
        if row.value in (0, 1):
            text = "all" if row.value else "none"
        return {"0.0%": "<0.1%", "100.0%": ">99.9%"}.get(text, text) + wording.mark(row)

    def interval(record: Record, name: str) -> str:
        return "-".join(dict.fromkeys(in_full(record[f"{name}_{e}"]) for e in ("lower", "upper")))

    rows = [
        [
            facts.labels[record["basis"]],
            *(interval(record, name) for name in ends),
            *(odds(sheet.rows[name, record["basis"]]) for name in facts.risks),
        ]
        for record in sheet.records("options")
        if record.get("catch_lower") is not None
    ]
    header = ["Option", *ends.values(), *(f"Below {label}" for label in facts.risks.values())]
    risks = f", and the shares of draws with SSB in {year} below each point" if facts.risks else ""
    about = (
        f"The values above are medians of {facts.draws:,} draws. These are their {level(sheet)} "
        f"intervals{risks}. They leave out error in the model itself, and retrospective bias."
    )
    if facts.discards:
        about += " Medians of landings and discards need not add up to that of the catch."
    return [Paragraph(about), Grid(header, rows)]


def lead(sheet: Sheet) -> str:
    facts = sheet.facts(Facts)
    return f"{facts.alert} {_headline(sheet, facts)}".strip()


def _headline(sheet: Sheet, facts: Facts) -> str:
    basis = next((b for b in ("advice", "f_current") if b in facts.labels), None)
    if basis is None:
        return f"These are the catch options for {facts.year}."
    label, f = facts.labels[basis], facts.rates[basis]
    if f.status == "undefined":
        return f"The rule gives no catch for {facts.year}: {f.reason}."
    left, year = ("ssb", facts.year) if facts.late else ("ssb_next", facts.year + 1)
    text = (
        f"{label}: a catch of {amount(sheet, 'catch', basis)} in {facts.year}, at F "
        f"{wording.figure(f.value)}{f' ({f.how})' if f.how else ''}. That leaves an SSB of "
        f"{amount(sheet, left, basis)} in {year}."
    )
    text += lowest_risk(sheet, basis, facts.risks, facts.draws)
    if sheet.get("ofl", str(facts.year)):
        text += f" The OFL is {amount(sheet, 'ofl', str(facts.year))}."
    return f"Do not rely on this: {f.reason}. {text}" if f.reason else text


def _limits(sheet: Sheet) -> list[Block]:
    years = sheet.bases("ofl")
    if not years:
        return []
    names = [name for name in (*_LIMITS, "ssb") if sheet.get(name, years[0])]
    rows = [
        [year, *(sheet.show(name, year, whole=True, with_interval=False) for name in names)]
        for year in years
    ]
    why = [
        (
            year,
            "; ".join(
                f"{sheet.label(n)} is {sheet.facts(Facts).limits[n, year]}" for n in names[1:]
            ),
        )
        for year in years
    ]
    return [Grid(["Year", *map(sheet.label, names)], rows), Terms(why)]


def _options(sheet: Sheet, facts: Facts) -> list[Block]:
    year, records = facts.year, sheet.records("options")
    headers = {"catch": f"Catch {year}"}
    headers |= {"landings": "Landings", "discards": "Discards"} if facts.discards else {}
    headers["f"] = "F"
    varies = len({r["ssb"] for r in records} - {None}) > 1
    headers |= {"ssb": f"SSB {year}"} if varies or facts.late else {}
    headers |= {"ssb_next": f"SSB {year + 1}", "ssb_change": "SSB change"}
    if any(r["tac_change"] is not None for r in records):
        headers["tac_change"] = "TAC change"
    if any(r["advice_change"] is not None for r in records):
        headers["advice_change"] = "Advice change"
    rows = [
        [facts.labels[r["basis"]], *(_cell(sheet, r, name) for name in headers)] for r in records
    ]
    first = year - 1 if facts.late and sheet.records("years") else year
    key = [("SSB change", f"from {first} to {first + 1}")]
    if varies:
        key.append((f"SSB {year + 1}", "with the option's F in that year too"))
    if "ssb" not in headers and (ssb := next(filter(None, (r["ssb"] for r in records)), None)):
        key.append((f"SSB {year}", f"{in_full(ssb)}, under every option"))
    units = {
        sheet.label(name): sheet.rows[name, records[0]["basis"]].unit for name in ("catch", "ssb")
    }
    if any(units.values()):
        key.append(
            ("Units", ", ".join(f"{name} in {unit}" for name, unit in units.items() if unit))
        )
    doubts: dict[str, list[str]] = {}
    for basis in [basis for basis, f in facts.rates.items() if f.reason]:
        doubts.setdefault(facts.rates[basis].reason, []).append(facts.labels[basis])
    key += [(listing(labels), reason) for reason, labels in doubts.items()]
    return [Grid(["Option", *headers.values()], rows), Terms(key)]


def _cell(sheet: Sheet, record: Record, name: str) -> str:
    if record[name] is None:
        return "undefined" if name == "catch" else ""
    if sheet.facts(Facts).rounded:
        value, change = standard.rounded(name, record[name]), name.endswith("_change")
        sign, places = "+" * (change and value != 0), max(standard.decimals(name, record[name]), 0)
        text = f"{value:{sign},.{places}f}"
        return text + ("%" if change else wording.AT_BOUND * (record["status"] == "at-bound"))
    if name.endswith("_change"):
        return f"{round(record[name]):+,}%".replace("+0%", "0%")
    if name == "discards":
        return in_full(record[name])
    return sheet.show(name, record["basis"], whole=True, with_interval=False)


def columns(sheet: Sheet) -> list[Column]:
    facts = sheet.facts(Facts)
    lead = [b for b in facts.labels if b == "advice" or "=" in b or b == "f_current"]
    shown = [basis for basis in lead if basis != "f=0" or len(lead) == 1]
    names = {basis: "Advice" if basis == "advice" else facts.labels[basis] for basis in shown}
    names |= {basis: basis for basis in shown if basis.startswith("ssb=")}
    return [
        (f"{name}: {sheet.label(quantity)}", quantity, basis)
        for basis, name in names.items()
        for quantity in ("catch", "f")
        if not basis.startswith(f"{quantity}=")
    ]
