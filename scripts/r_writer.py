"""Write Python values in R's serialisation, for the simulated example and for tests.

It shares no code with fishref's reader. A dict is a named list, and an array keeps its shape.
"""

import struct
from dataclasses import dataclass, field

import numpy as np

NULL = struct.pack(">i", 254)


@dataclass
class With:
    """A value with attributes. With no value it is an S4 object, and they are its slots."""

    value: object
    attributes: dict = field(default_factory=dict)


def integers(*values: int) -> bytes:
    return struct.pack(f">{len(values)}i", *values)


def characters(text: str) -> bytes:
    return integers(0x8009, len(text.encode())) + text.encode()


def symbol(name: str) -> bytes:
    return integers(1) + characters(name)


def pairs(named: dict) -> bytes:
    return b"".join(integers(0x402) + symbol(k) + item(v) for k, v in named.items()) + NULL


def item(value: object) -> bytes:
    """One object. Bytes are taken to be serialised already."""
    attributes = {}
    if isinstance(value, With):
        value, attributes = value.value, dict(value.attributes)
    elif value is None:
        return NULL
    if isinstance(value, bytes):
        return value
    if isinstance(value, dict):
        value, attributes = list(value.values()), {"names": list(value)} | attributes
        kind, body = 19, integers(len(value)) + b"".join(map(item, value))
    elif isinstance(value, tuple):
        kind, body = 19, integers(len(value)) + b"".join(map(item, value))
    elif value is None:
        kind, body = 25, b""
    elif (array := np.atleast_1d(value)).dtype.kind == "U":
        kind, body = 16, integers(array.size) + b"".join(map(characters, array))
    else:
        kind, form = (13, ">i4") if array.dtype.kind == "i" else (14, ">f8")
        body = integers(array.size) + array.astype(form).tobytes(order="F")
        attributes = ({"dim": list(array.shape)} if array.ndim > 1 else {}) | attributes
    return (
        integers(kind | (0x200 if attributes else 0))
        + body
        + (pairs(attributes) if attributes else b"")
    )


def rds(value: object, version: int = 3) -> bytes:
    """As `saveRDS(value, compress = FALSE)`."""
    encoding = integers(5) + b"UTF-8" if version == 3 else b""
    return b"X\n" + integers(version, 0x40300, 0x30500) + encoding + item(value)


def workspace(objects: dict, version: int = 3) -> bytes:
    """As `save(..., compress = FALSE)`."""
    return b"RDX%d\n" % version + rds(pairs(objects), version)


def sam_fit(years, ages, fbar, tables, series, ssb_sd=0.15) -> With:
    """The parts of a fit by `stockassessment::sam.fit` that hold the stock, with one catch fleet.

    `tables` are years by ages, under SAM's names and `N` and `F`. `series` are under SAM's names.
    """
    data = {name: table for name, table in tables.items() if name not in "NF"}
    data |= {"years": years, "fleetTypes": [0, 2], "logobs": np.zeros(len(years))}
    data["aux"] = np.column_stack([years, np.ones_like(years), np.full_like(years, ages[0])])
    conf = {"minAge": ages[0], "maxAge": ages[-1], "maxAgePlusGroup": [1, 1], "fbarRange": fbar}
    conf["keyLogFsta"] = np.array([np.arange(len(ages)), np.full(len(ages), -1)])
    values = np.log(np.concatenate(list(series.values()))).round(7)
    names = [name for name, own in series.items() for _ in own]
    sdrep = {"value": With(values, {"names": names}), "sd": np.full(len(names), ssb_sd)}
    estimates = {f"log{name}": np.log(tables[name]).T.round(7) for name in "NF"}
    return With({"data": data, "conf": conf, "pl": estimates, "sdrep": sdrep}, {"class": "sam"})
