"""A proposal as the text of one field, so that a later step runs the very line that was advised.

The text is the format's number, a colon, and compressed JSON in base 64. Degrees are stored in
millionths and metres in hundredths, each as the step from the one before.
"""

from __future__ import annotations

import base64
import datetime
import json
import zlib
from typing import Any

import numpy as np

from ..arrays import lengths
from ..gtfs.routes import Agency
from ..network.rerouting import NewWay
from ..network.service import Service
from ..network.shapes import DECIMALS, Itinerary
from ..plane import MapPlane
from ..stops import Stops
from .proposal import Proposal

_FORMAT = "1:"
_DEGREE, _METRE = 10**DECIMALS, 100
_LONGEST = 20_000_000  # bytes once unpacked; a real line has well under a hundredth of that
_STILL_THERE = 10.0  # metres: a new stop is stored at the kerb, and drawn on the centre line
_OF_THE_SERVICE = ("speed", "dwell", "headway", "hours")


def proposal_text(proposal: Proposal) -> str:
    stored = {
        "line": proposal.line_id,
        "name": proposal.name,
        "agency": proposal.agency,
        "date": proposal.date and proposal.date.isoformat(),
        "service": [round(getattr(proposal.service, name), 6) for name in _OF_THE_SERVICE],
        "typed": sorted(proposal.typed),
        "ways": list(map(_stored_way, proposal.ways)),
    }
    packed = zlib.compress(json.dumps(stored, separators=(",", ":")).encode(), 9)
    return _FORMAT + base64.b64encode(packed).decode()


def proposal_from(text: str) -> Proposal | None:
    """Returns None for text that is not a whole proposal, as a shapefile leaves it."""
    if not text.startswith(_FORMAT):
        return None
    try:
        packed = base64.b64decode(text[len(_FORMAT) :])
        stored = json.loads(zlib.decompressobj().decompress(packed, _LONGEST))
        speed, dwell, headway, hours = map(float, stored["service"])
        return Proposal(
            tuple(map(_read_way, stored["ways"])),
            Service(speed, dwell, headway, hours=hours),
            stored["line"],
            stored["name"],
            frozenset(stored["typed"]),
            Agency(*stored["agency"]),
            stored["date"] and datetime.date.fromisoformat(stored["date"]),
        )
    except (ValueError, KeyError, TypeError, zlib.error):
        return None


def still_holds(proposal: Proposal, stops: Stops, plane: MapPlane) -> bool:
    """Tells whether its way out has these stops, which may have been edited since."""
    out = proposal.ways[0].itinerary
    if len(out.stop_ids) != len(stops):
        return False
    return bool(lengths(plane.from_lonlat(out.lonlat) - stops.xy).max() <= _STILL_THERE)


def as_stored(values: np.ndarray, *, is_degrees: bool) -> np.ndarray:
    """Rounds figures as the text does, so that a proposal read back is the same to the last bit."""
    unit = _DEGREE if is_degrees else _METRE
    return np.round(values * unit) / unit


def _stored_way(way: NewWay) -> dict[str, Any]:
    itinerary = way.itinerary
    return {
        "ids": itinerary.stop_ids,
        "names": itinerary.stop_names,
        "stops": _steps(itinerary.lonlat, _DEGREE),
        "along": _steps(itinerary.along, _METRE),
        "shape": _steps(itinerary.shape, _DEGREE),
        "todays": list(way.todays_ids),
        "metres": None if way.todays_metres is None else _steps(way.todays_metres, _METRE),
        "diverted": sorted(way.diverted),
        "passing": way.passing,
    }


def _read_way(stored: dict[str, Any]) -> NewWay:
    itinerary = Itinerary(
        stored["ids"],
        stored["names"],
        _summed(stored["stops"], _DEGREE),
        _summed(stored["along"], _METRE),
        _summed(stored["shape"], _DEGREE),
    )
    metres = None if stored["metres"] is None else _summed(stored["metres"], _METRE)
    before, after = stored.get("passing", ((), ()))
    diverted = frozenset(stored["diverted"])
    return NewWay(itinerary, stored["todays"], metres, diverted, (tuple(before), tuple(after)))


def _steps(values: np.ndarray, unit: int) -> list[Any]:
    return np.diff(np.round(values * unit).astype(np.int64), axis=0, prepend=0).T.tolist()


def _summed(steps: list[Any], unit: int) -> np.ndarray:
    return np.cumsum(np.array(steps, dtype=np.int64).T, axis=0) / unit
