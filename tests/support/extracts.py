"""Small OpenStreetMap extracts, drawn in metres and written as XML or PBF."""

import bz2
import gzip
import math
import zlib
from xml.sax.saxutils import quoteattr

import numpy as np

TYPES = {"n": "node", "w": "way", "r": "relation"}
ORIGIN = np.array([-8.6, 41.1])
SCALE = 111_195 * np.array([math.cos(math.radians(ORIGIN[1])), 1])


def degrees(x, y):
    return tuple(np.round(ORIGIN + np.array([x, y]) / SCALE, 7).tolist())


def metres(lonlat):
    """Points back where they were drawn, to the metre."""
    xy = np.round((np.reshape(lonlat, (-1, 2)) - ORIGIN) * SCALE).astype(int)
    return list(map(tuple, xy.tolist()))


def box(west, south, east, north):
    return (*degrees(west, south), *degrees(east, north))


def parse_tags(tags):
    """From "highway=primary name=Rua", or a dict."""
    return dict(tag.split("=") for tag in tags.split()) if isinstance(tags, str) else tags


class Map:
    """Ways that pass through the same point share its node."""

    def __init__(self):
        self.nodes, self.ways, self.relations = {}, {}, {}
        self.ids = {}

    def node(self, point, tags=""):
        osm_id = self.ids.setdefault(point, 5_000_000_001 + len(self.ids))
        self.nodes.setdefault(osm_id, (degrees(*point), {}))[1].update(parse_tags(tags))
        return osm_id

    def way(self, points, tags="highway=primary"):
        osm_id = max(self.ways, default=0) + 1
        self.ways[osm_id] = [self.node(point) for point in points], parse_tags(tags)
        return osm_id

    def square(self, x, y, side, tags=""):
        return self.way([(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)], tags)

    def relation(self, members, tags):
        """Members are as ("w", 1, "from")."""
        osm_id = max(self.relations, default=0) + 1
        self.relations[osm_id] = members, parse_tags(tags)
        return osm_id

    def drop(self, point):
        del self.nodes[self.ids[point]]

    def write(self, path):
        pack = {".gz": gzip.compress, ".bz2": bz2.compress}.get(path.suffix, bytes)
        path.write_bytes(self.pbf() if path.suffix == ".pbf" else pack(self.xml()))
        return path

    def xml(self):
        def element(name, osm_id, attributes, children, tags):
            children += [f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in tags.items()]
            return f'<{name} id="{osm_id}"{attributes}>{"".join(children)}</{name}>'

        lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
        for osm_id, ((lon, lat), tags) in self.nodes.items():
            lines.append(element("node", osm_id, f' lat="{lat}" lon="{lon}"', [], tags))
        for osm_id, (refs, tags) in self.ways.items():
            lines.append(element("way", osm_id, "", [f'<nd ref="{ref}"/>' for ref in refs], tags))
        for osm_id, (members, tags) in self.relations.items():
            children = [f'<member type="{TYPES[t]}" ref="{i}" role="{r}"/>' for t, i, r in members]
            lines.append(element("relation", osm_id, "", children, tags))
        return "\n".join([*lines, "</osm>"]).encode()

    def pbf(self, *, dense=True, packed=True, per_block=7, step=100, offset=0):
        data = pbf_header()
        kinds = (
            (self.nodes, _dense_nodes if dense else _plain_nodes),
            (self.ways, _ways),
            (self.relations, _relations),
        )
        for elements, encode in kinds:
            items = list(elements.items())
            for start in range(0, len(items), per_block):
                block = _Block(step, offset)
                group = encode(items[start : start + per_block], block)
                data += blob(block.around(group), packed=packed)
        return data


def varint(value):
    value, data = value % 2**64, b""
    while value > 127:
        value, data = value >> 7, data + bytes([value & 127 | 128])
    return data + bytes([value])


def field(number, value):
    """Of a whole number, of bytes, or of a list to pack."""
    if isinstance(value, int):
        return varint(number << 3) + varint(value)
    data = value if isinstance(value, bytes) else b"".join(map(varint, value))
    return varint(number << 3 | 2) + varint(len(data)) + data


def framed(body, kind=b"OSMData"):
    header = field(1, kind) + field(3, len(body))
    return len(header).to_bytes(4, "big") + header + body


def blob(data, kind=b"OSMData", packed=True):
    body = field(2, len(data)) + field(3, zlib.compress(data)) if packed else field(1, data)
    return framed(body, kind)


def pbf_header(*features):
    names = (b"OsmSchema-V0.6", b"DenseNodes", *features)
    return blob(b"".join(field(4, name) for name in names), b"OSMHeader")


class _Block:
    def __init__(self, step, offset):
        self.step, self.offset, self.strings = step, offset, {"": 0}

    def texts(self, texts):
        return [self.strings.setdefault(text, len(self.strings)) for text in texts]

    def tags(self, tags):
        return field(2, self.texts(tags)) + field(3, self.texts(tags.values()))

    def units(self, angle):
        return round((angle * 1e9 - self.offset) / self.step)

    def around(self, group):
        table = b"".join(field(1, text.encode()) for text in self.strings)
        grid = field(17, self.step) + field(19, self.offset) + field(20, self.offset)
        return field(1, table) + field(2, group) + grid


def _zigzag(value):
    return value * 2 if value >= 0 else -value * 2 - 1


def _deltas(values):
    return [_zigzag(value - before) for before, value in zip([0, *values], values)]


def _dense_nodes(nodes, block):
    lon, lat = ([block.units(lonlat[axis]) for _, (lonlat, _) in nodes] for axis in (0, 1))
    stream = []
    for _, (_, tags) in nodes:
        stream += [*block.texts(text for pair in tags.items() for text in pair), 0]
    ids = field(1, _deltas([osm_id for osm_id, _ in nodes]))
    tags = field(10, stream) if any(stream) else b""
    return field(2, ids + field(8, _deltas(lat)) + field(9, _deltas(lon)) + tags)


def _plain_nodes(nodes, block):
    data = b""
    for osm_id, ((lon, lat), tags) in nodes:
        place = field(8, _zigzag(block.units(lat))) + field(9, _zigzag(block.units(lon)))
        data += field(1, field(1, _zigzag(osm_id)) + block.tags(tags) + place)
    return data


def _ways(ways, block):
    return b"".join(
        field(3, field(1, osm_id) + block.tags(tags) + field(8, _deltas(refs)))
        for osm_id, (refs, tags) in ways
    )


def _relations(relations, block):
    data = b""
    for osm_id, (members, tags) in relations:
        types, refs, roles = zip(*members) if members else ((), (), ())
        held = field(8, block.texts(roles)) + field(9, _deltas(refs))
        held += field(10, ["nwr".index(kind) for kind in types])
        data += field(4, field(1, osm_id) + block.tags(tags) + held)
    return data


def town():
    """A little of everything that is read."""
    one = Map()
    west = one.way([(-100, 0), (-50, 0), (0, 0)], "highway=primary name=Praça oneway:bus=no")
    middle = one.way([(0, 0), (10, 0)])
    north = one.way([(10, 0), (10, 100)], "highway=residential maxheight=3.5")
    members = [("w", north, "to"), ("w", middle, "via"), ("w", west, "from")]
    one.relation(members, "type=restriction restriction=no_left_turn")
    members = [("w", west, "from"), ("n", one.node((0, 0)), "via"), ("w", middle, "to")]
    one.relation(members, "type=restriction restriction=only_straight_on")
    one.node((-50, 0), "note= barrier=bollard")
    one.node((20, 20), "shop=bakery name=Pão")
    one.square(100, 100, 50, "amenity=school")
    members = [("w", one.square(200, 0, 90), "outer"), ("w", one.square(210, 10, 70), "inner")]
    one.relation(members, "type=multipolygon amenity=hospital")
    return one


def contents(extract):
    """Everything in an extract as plain values, to compare."""
    return (
        [line.tolist() for line in extract.roads.split()],
        extract.road_table.columns,
        [one._replace(lonlat=one.lonlat.tolist()) for one in extract.restrictions],
        extract.barriers,
        [
            one._replace(polygons=[[ring.tolist() for ring in part] for part in one.polygons])
            for one in extract.places
        ],
    )
