"""Checks drives against an extract as ``osmium`` reads it, sharing no code with the plugin.

law = Law("city.osm.pbf")
assert law.breaches(proposal) <= law.breaches(todays_line)

A drive is a shapely line or a list of points, in longitude and latitude.
"""

import math
import re
from collections import defaultdict

from . import osmium

TURN, BARRIER, LIMIT, OFF_MAP = "turn", "barrier", "limit", "off the map"
BUS = {"maxheight": 3.0, "maxwidth": 2.5, "maxweight": 12.0}
NOT_ROADS = {"footway", "path", "steps", "cycleway", "bridleway", "corridor"}
# Every other barrier stops a bus unless its tags let one through.
PASSABLE = {"gate", "lift_gate", "swing_gate", "toll_booth", "entrance", "cattle_grid", "kerb"}
PASSABLE |= {"bus_trap", "sump_buster", "border_control", "height_restrictor", "no"}
ON_ROAD = 2.1  # metres; the plugin joins loose ends within 2 m
CELL = 50


class Law:
    def __init__(self, path, bus=BUS):
        self.bus = bus
        self.nodes, self.ways, relations = osmium.read(path)
        latitude = next(iter(self.nodes.values()))[0][1]
        self.scale = 111_195 * math.cos(math.radians(latitude)), 111_195
        self.xy = {node: self._metres(lonlat) for node, (lonlat, _) in self.nodes.items()}
        self.ways_along, self.cells = defaultdict(set), defaultdict(list)
        for way, (refs, tags) in self.ways.items():
            if tags.get("highway", "path") not in NOT_ROADS:
                for a, b in zip(refs, refs[1:]):
                    if a in self.xy and b in self.xy and self.xy[a] != self.xy[b]:
                        self._add_segment(way, a, b)
        self.rules_from = defaultdict(list)
        for number, (members, tags) in relations.items():
            if tags.get("type", "").startswith("restriction") and (value := _rule(tags)):
                for way in _members(members, "w", "from"):
                    self.rules_from[way].append((number, value, members))

    def breaches(self, line):
        """A set of (TURN, relation), (BARRIER, node), (LIMIT, way or node), (OFF_MAP, place)."""
        drive, found = self._follow(list(getattr(line, "coords", line)))
        for index, segment in enumerate(drive):
            if segment is None:
                continue
            ways = self.ways_along[segment]
            if all(self._too_big(self.ways[way][1]) for way in ways):
                found.add((LIMIT, min(ways)))
            onward = drive[index + 1 :]
            if not (onward and onward[0] and onward[0][0] == segment[1]):
                continue
            tags = self.nodes[segment[1]][1]
            if _stops_a_bus(tags):
                found.add((BARRIER, segment[1]))
            if self._too_big(tags):
                found.add((LIMIT, segment[1]))
            for way in ways:
                for number, value, members in self.rules_from[way]:
                    if self._breaks(value, members, segment, onward):
                        found.add((TURN, number))
        return found

    def _breaks(self, value, members, arrival, onward):
        via_ways, node = _members(members, "w", "via"), arrival[1]
        if node not in (_members(members, "n", "via") or self._nodes_of(via_ways)):
            return False
        left = set(via_ways)
        for segment in onward:
            if segment is None:
                return False
            if not self.ways_along[segment] & via_ways:
                break
            left -= self.ways_along[segment]
        else:
            return False
        made = not left and bool(self.ways_along[segment] & _members(members, "w", "to"))
        if value.endswith("u_turn") and not via_ways:  # from a way to itself is not straight on
            same_way = self.ways_along[segment] & self.ways_along[arrival]
            made &= not same_way or segment == arrival[::-1]
        return made != value.startswith("only")

    def _nodes_of(self, ways):
        return {node for way in ways if way in self.ways for node in self.ways[way][0]}

    def _too_big(self, tags):
        for key, size in self.bus.items():
            sign = tags.get(f"{key}:bus") or tags.get(f"{key}:psv") or tags.get(key, "")
            if any(size > _figure(text) > 0 for text in (sign, tags.get(f"{key}:physical", ""))):
                return True
        return False

    def _metres(self, lonlat):
        return lonlat[0] * self.scale[0], lonlat[1] * self.scale[1]

    def _add_segment(self, way, a, b):
        self.ways_along[a, b].add(way)
        self.ways_along[b, a].add(way)
        columns, rows = (
            range(int((min(pair) - ON_ROAD) // CELL), int((max(pair) + ON_ROAD) // CELL) + 1)
            for pair in zip(self.xy[a], self.xy[b])
        )
        for column in columns:
            for row in rows:
                self.cells[column, row] += [(a, b), (b, a)]

    def _follow(self, points):
        """The segments driven, as pairs of nodes or None off the map; and where it is off."""
        drive, off = [], set()
        for start, end in zip(points, points[1:]):
            p, q = self._metres(start), self._metres(end)
            if math.dist(p, q) < 0.05:
                continue
            near = self.cells.get((int(p[0] // CELL), int(p[1] // CELL)), [])
            misfit, segment = min(((self._misfit(p, q, s), s) for s in near), default=(math.inf, 0))
            if misfit > ON_ROAD:
                segment = None
                off.add((OFF_MAP, tuple(round((a + b) / 2, 5) for a, b in zip(start, end))))
            if drive[-1:] != [segment]:
                drive.append(segment)
        return drive, off

    def _misfit(self, p, q, segment):
        (x, y), (x1, y1) = (self.xy[node] for node in segment)
        dx, dy = x1 - x, y1 - y
        if (q[0] - p[0]) * dx + (q[1] - p[1]) * dy <= 0:
            return math.inf
        shares = (((a - x) * dx + (b - y) * dy) / (dx**2 + dy**2) for a, b in (p, q))
        feet = ((x + dx * s, y + dy * s) for s in (min(max(s, 0), 1) for s in shares))
        return max(map(math.dist, feet, (p, q)))


def _members(members, kind, role):
    return {ref for each, ref, its_role in members if (each, its_role) == (kind, role)}


def _rule(tags):
    if {"bus", "psv"} & set(re.split(r"\W+", tags.get("except", ""))):
        return None
    keys = (
        f"restriction{who}{when}" for who in (":bus", ":psv", "") for when in ("", ":conditional")
    )
    value = next((tags[key] for key in keys if key in tags), "").split("@")[0].strip()
    return value if value.startswith(("no_", "only_")) and not value.endswith("_red") else None


def _stops_a_bus(tags):
    if "barrier" not in tags:
        return False
    for key in ("bus", "psv", "motor_vehicle", "vehicle", "access"):
        if key in tags and (key in ("bus", "psv") or tags["barrier"] != "bus_trap"):
            return tags[key] in ("no", "private", "permit", "emergency", "agricultural")
    return tags["barrier"] not in PASSABLE or tags.get("locked") == "yes"


def _figure(text):
    """Metres or tonnes; 0 for no limit."""
    if feet := re.fullmatch(r"(\d+)' ?(?:(\d+)\")?", text):
        return int(feet[1]) * 0.3048 + int(feet[2] or 0) * 0.0254
    number = re.match(r"\d+(?:[.,]\d+)?", text)
    return float(number[0].replace(",", ".")) / (1000 if "kg" in text else 1) if number else 0
