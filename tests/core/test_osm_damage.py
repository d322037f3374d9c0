"""Damaged extracts give a result or our own error, in bounded time and memory."""

import bz2
import contextlib
import gzip
import time
import tracemalloc
import zlib

import numpy as np
import pytest
from support.extracts import Map, blob, box, field, framed, pbf_header, town

from routefront.algorithms.core.errors import UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.osm.extract import read_extract

MOST_MEMORY, MOST_SECONDS = 60_000_000, 10
FORMS = {
    "pbf": lambda: town().pbf(),
    # Unpacked, so that no checksum catches the damage before the decoder meets it.
    "raw pbf": lambda: town().pbf(packed=False, per_block=99),
    "raw pbf with plain nodes": lambda: town().pbf(packed=False, dense=False),
    "xml": lambda: town().xml(),
    "gz": lambda: gzip.compress(town().xml(), mtime=0),
    "bz2": lambda: bz2.compress(town().xml()),
}

pytestmark = pytest.mark.filterwarnings("error")


@contextlib.contextmanager
def capped():
    start = time.process_time()
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < MOST_MEMORY
    finally:
        tracemalloc.stop()
    assert time.process_time() - start < MOST_SECONDS


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.integers(1, 3)):
        at, size = rng.integers(len(data)), rng.integers(1, 12)
        how = rng.choice(["bit", "byte", "run", "cut out"], p=[0.5, 0.25, 0.15, 0.1])
        if how == "bit":
            data[at] ^= 1 << rng.integers(8)
        elif how == "byte":
            data[at] = rng.choice(list(b'\0\x7f\x80\xff09-e"<&'))
        else:
            data[at : at + size] = b"\xff" * size if how == "run" else b""
    return bytes(data)


@pytest.mark.parametrize("form", FORMS)
def test_seeded_damage(tmp_path, form):
    path, data = tmp_path / "city.osm", FORMS[form]()
    for seed in range(150):
        path.write_bytes(damaged(data, np.random.default_rng(seed)))
        with capped():
            try:
                read_extract(path, Feedback(), box=box(0, 0, 250, 50) if seed % 2 else None)
            except UserError as error:
                assert "city.osm" in str(error), seed


@pytest.mark.parametrize("form", FORMS)
def test_a_cut_off_file_is_refused(tmp_path, form):
    path, data = tmp_path / "city.osm", FORMS[form]()
    for size in (0, 3, 20, len(data) // 2, len(data) - 1):
        path.write_bytes(data[:size])
        with pytest.raises(UserError, match=r"city\.osm is cut off.*Download it again"):
            read_extract(path, Feedback())


def reused_way():
    one = Map()
    way = one.way([(x, x % 2) for x in [*range(2000), 0]], "")
    for _ in range(2000):
        one.relation([("w", way, "outer")], "type=multipolygon leisure=park")
    return one.pbf(per_block=8000)


def entities():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    return f'<!DOCTYPE osm [<!ENTITY e0 "x">{levels}]><osm a="&e9;"/>'.encode()


HOSTILE = {
    "understated size": lambda: (
        pbf_header() + framed(field(2, 99) + field(3, zlib.compress(bytes(10**8), 1)))
    ),
    "zlib bomb": lambda: pbf_header() + blob(field(2, field(2, field(1, bytes(3 * 10**7))))),
    "absurd size": lambda: pbf_header() + framed(field(2, 2**60) + field(3, zlib.compress(b""))),
    "absurd header": lambda: pbf_header() + b"\xff" * 99,
    "endless number": lambda: (
        pbf_header() + blob(field(2, field(3, field(8, b"\xff" * 99 + b"1"))))
    ),
    "endless fields": lambda: pbf_header() + blob(field(2, field(3, field(1, 1) * 10**5))),
    "endless groups": lambda: pbf_header() + blob(field(2, field(2, b"")) * 10**5),
    "reused way": reused_way,
    "entities": entities,
    "gzip bomb": lambda: gzip.compress(b"<osm>" + b" " * 10**7 + b"</osm>"),
    "bzip2 bomb": lambda: bz2.compress(b"<osm>") + bz2.compress(b" " * 10**6) * 5000,
    "endless tag": lambda: b'<osm a="' + b"x" * 10**7 + b'"/>',
    "deep nesting": lambda: b"<osm>" + b"<a>" * 10**5 + b"</a>" * 10**5 + b"</osm>",
    "huge id": lambda: b'<osm><node id="99999999999999999999" lat="1" lon="1"/></osm>',
    "no latitude": lambda: b'<osm><node id="1" lat="nan" lon="1"/></osm>',
    "web page": lambda: b"<html><body>Not found</body></html>",
    "unfinished query": lambda: b"<osm><remark>runtime error: Query timed out</remark></osm>",
}


@pytest.mark.parametrize("case", HOSTILE)
def test_a_hostile_file_is_refused_cheaply(tmp_path, case):
    (tmp_path / "city.osm").write_bytes(HOSTILE[case]())
    with capped(), pytest.raises(UserError, match=r"city\.osm is cut off, damaged"):
        read_extract(tmp_path / "city.osm", Feedback())


def test_a_heap_of_places_is_read_in_good_time(tmp_path):
    one = Map()
    one.nodes = {n: ((1, 1), {"shop": "hats", "name": str(n)}) for n in range(5000)}
    path = one.write(tmp_path / "city.osm")
    with capped():
        assert len(read_extract(path, Feedback()).places) == 5000


def test_what_cannot_be_read_is_named(tmp_path):
    path = tmp_path / "city.pbf"
    with pytest.raises(UserError, match=r"city\.pbf could not be read"):
        read_extract(path, Feedback())
    for data, name in (
        (pbf_header(b"OsmSchema-V0.7"), "OsmSchema-V0.7"),
        (pbf_header() + framed(field(2, 1) + field(7, b"x")), "zstd"),
    ):
        path.write_bytes(data)
        with pytest.raises(UserError, match=name):
            read_extract(path, Feedback())
