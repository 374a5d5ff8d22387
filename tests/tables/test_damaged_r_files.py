"""R files that are cut or corrupt end in a clear error or a stock.

Set FISHREF_DAMAGED to the number of copies of each file for a longer search.
"""

import contextlib
import gzip
import os
import struct
import tracemalloc

import numpy as np
import pytest
import r_sources as r
from r_writer import integers, rds, workspace

import fishref

COPIES = int(os.environ.get("FISHREF_DAMAGED", "120"))
FILES = {
    "flr": workspace({"stocks": {"a": r.flstock()}}),
    "sam": rds(r.sam()),
    "wham": rds(r.wham(2)),
    "bam": rds(r.bam()),
    "asap": r.as_text(r.asap()).encode(),
    "packed": gzip.compress(rds(r.sam()), mtime=0),
}
ODD = [integers(n) for n in (-1, 0, 1, 2, 19, 238, 255, 2**31 - 1, -(2**31), 2**24)]
ODD += [struct.pack(">d", x) for x in (np.nan, np.inf, -1, 1e308, 1e9)] + [b"(", b"NA,", b"e999"]


def damaged(data, random):
    data = bytearray(data)
    for _ in range(random.integers(1, 4)):
        at, size, how = random.integers(len(data) + 1), random.integers(1, 40), random.integers(10)
        if how == 0:
            del data[at:]
        elif how == 1:
            del data[at : at + size]
        elif how == 2:
            data[at:at] = data[at : at + size]
        else:
            new = random.bytes(1) if how < 6 else ODD[random.integers(len(ODD))]
            data[at : at + len(new)] = new
    return data


@pytest.mark.parametrize("kind", FILES)
def test_damage_ends_in_an_error_or_a_stock(tmp_path, kind):
    random, path, refused = np.random.default_rng(15), tmp_path / "model.RData", 0
    for _ in range(COPIES):
        path.write_bytes(damaged(FILES[kind], random))
        try:
            stock = fishref.load_stock(path)
        except fishref.InputError as error:
            refused += bool(error.cause and error.fix)
            continue
        with contextlib.suppress(fishref.InputError):
            assert fishref.spr(stock).rows
    assert refused > COPIES / 5


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (rds(integers(14, 2**31 - 1)), "a length runs past its end"),
        (rds(integers(19, -1, 2**20, 0)), "a length runs past its end"),
        (rds(integers(19, 1) * 300 + integers(254)), "over 200 levels"),
        (b"list(" * 300 + b")" * 300, "limit of 200 levels"),
        (rds(integers(0x5FF)), "an object that it does not hold"),
        (rds(r.compact(2**31 - 1, 1)), "no stock or fit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_huge_or_deep_object_is_refused_without_its_memory(tmp_path, data, cause):
    (tmp_path / "big.rds").write_bytes(data)
    tracemalloc.start()
    try:
        with pytest.raises(fishref.InputError, match=cause):
            fishref.load_stock(tmp_path / "big.rds")
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()
