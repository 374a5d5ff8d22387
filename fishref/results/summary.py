"""Results as one record for each stock, which `run` saves and `compare` reads."""

from collections.abc import Iterable, Mapping

from fishref.results.quantity import Glossary
from fishref.results.result import Record, Row

EVERY = "*"


def summarise(rows: Iterable[Row], columns: Mapping[str, str], quantities: Glossary) -> Record:
    """One stock's main results, as `quantity_basis`. A value that is not `ok` gives its status."""
    record: Record = {}
    for row in rows:
        family = "f_spr" if row.quantity.startswith("f_spr") else row.quantity
        basis = "latest" if row.basis.isdigit() else row.basis
        wanted = (
            names == EVERY or (family in names.split() and basis in (bases.split() or [""]))
            for names, bases in columns.items()
        )
        if row.status != "skipped" and any(wanted):
            column = "_".join(filter(None, (row.quantity, basis))).replace("-", "_")
            record[column] = row.value if row.status == "ok" else row.status
            if row.unit and quantities[row.quantity].unit.startswith("<"):
                record[f"{row.quantity}_unit"] = row.unit
    return record


def merged(records: Iterable[Record]) -> Record:
    """Several commands' records as one. Where two have a column, the first command's stands."""
    whole: Record = {}
    for record in records:
        whole |= {name: value for name, value in record.items() if name not in whole}
    return whole
