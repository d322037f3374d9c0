"""Who publishes an exported feed, and for which days."""

from __future__ import annotations

import datetime
import difflib
import re
import zoneinfo
from dataclasses import dataclass

from ..errors import UserError
from ..text import listing, tr

_URL = re.compile(
    r"""
    https?://([^\W_]+(-+[^\W_]+)*\.)+
    (?!(example|invalid|local|localhost|test)\b)[^\W\d_]{2,}  # reserved endings are not valid
    (:[0-5]?[0-9]{1,4})?
    (?!.*(//|/\.\.))([/?\#]([a-z0-9_.~:/?\#@!$&'()*+,;=-]|%[0-9a-f]{2})*)?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_ZONE = re.compile(r"UTC|GMT|[A-Z][A-Za-z]+(/[A-Z][A-Za-z0-9_+-]+){1,2}")
_NOT_PLACES = {"localtime", "Factory"}


@dataclass
class Publisher:
    """A publisher holds the agency, route name and days of service of an exported feed."""

    agency_name: str
    agency_url: str
    timezone: str
    route_name: str
    start_date: datetime.date
    days: int
    first_departure: int  # seconds after midnight

    @property
    def end_date(self) -> datetime.date:
        return self.start_date + datetime.timedelta(days=self.days - 1)

    def check(self) -> None:
        """Refuses what would make the feed invalid."""
        if not is_web_address(self.agency_url):
            raise UserError(
                tr(
                    "The agency's web address “{url}” is not valid. "
                    "Give it in full, such as https://example.com."
                ).format(url=self.agency_url)
            )
        _check_timezone(self.timezone.strip())
        if not 1 <= self.days <= (datetime.date.max - self.start_date).days:
            raise UserError(
                tr("The service cannot run for {days} days. Try 365.").format(days=self.days)
            )
        if not 0 <= self.first_departure < 24 * 3600:
            raise UserError(tr("Give a first departure from 00:00 to 23:59."))


def is_web_address(text: str) -> bool:
    return bool(_URL.fullmatch(text.strip()))


def _check_timezone(name: str) -> None:
    known = zoneinfo.available_timezones() - _NOT_PLACES
    # Windows may have no database of zones, which leaves only the form of the name to check.
    if name in known if known else _ZONE.fullmatch(name):
        return
    by_place = {zone.rpartition("/")[2].lower(): zone for zone in sorted(known)}
    near = difflib.get_close_matches(name.rpartition("/")[2].lower(), by_place)
    raise UserError(
        tr("“{zone}” is not a time zone. Give a name such as {examples}.").format(
            zone=name, examples=listing([by_place[place] for place in near] or ["Europe/London"])
        )
    )
