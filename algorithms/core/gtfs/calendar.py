"""The days on which each service runs, from calendar.txt and calendar_dates.txt."""

from __future__ import annotations

import contextlib
import datetime
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import numbers
from .ids import Ids, first_of_each

WEEK = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
_DATE = re.compile(r"([0-9]{4})[-/]?([0-9]{2})[-/]?([0-9]{2})(\.0*)?")
_ADDED, _REMOVED = 1, 2
# Tuesday to Thursday if possible: Mondays take the holidays, and Fridays the late buses.
_PREFERRED_DAYS = ((1, 2, 3), (0, 4), (5, 6))
_PEAK_DAYS = 9  # the middle one of so many busiest days is no one-off, such as a festival
_BUSY = 0.75  # of that day's departures; holidays and the thin ends of a feed have fewer
_DAYS_SEARCHED = 366  # of each weekly rule, since some run to the year 9999


@dataclass
class ServiceDays:
    """A service's days are a weekly rule, and the dates that overrule it.

    The rule holds from ``start`` to ``end`` inclusive.
    """

    weekdays: tuple[bool, ...] = (False,) * 7  # from Monday
    start: datetime.date = datetime.date.min
    end: datetime.date = datetime.date.min
    exceptions: dict[datetime.date, bool] = field(default_factory=dict)  # whether it runs

    def runs_on(self, date: datetime.date) -> bool:
        return self.exceptions.get(date, self._by_rule(date))

    @cached_property
    def count(self) -> int:
        """Returns the number of days on which the service runs."""
        weeks, rest = divmod((self.end - self.start).days + 1, 7)
        by_rule = weeks * sum(self.weekdays)
        by_rule += sum(self.weekdays[(self.start.weekday() + day) % 7] for day in range(rest))
        return by_rule + sum(runs - self._by_rule(date) for date, runs in self.exceptions.items())

    def runs_on_each(self, days: np.ndarray) -> np.ndarray:
        """Returns a mask of the days, given as rising ordinals, on which it runs."""
        runs = (days >= self.start.toordinal()) & (days <= self.end.toordinal())
        runs &= np.array(self.weekdays)[(days - 1) % 7]
        dated = np.array([date.toordinal() for date in self.exceptions], dtype=int)
        known = np.isin(dated, days)
        runs[np.searchsorted(days, dated[known])] = np.array([*self.exceptions.values()])[known]
        return runs

    def days(self) -> np.ndarray:
        """Returns the ordinals of all the days on which it runs, in order."""
        dated = np.array([date.toordinal() for date in self.exceptions], dtype=int)
        days = np.union1d(np.arange(self.start.toordinal(), self.end.toordinal() + 1), dated)
        return days[self.runs_on_each(days)]

    @classmethod
    def of(cls, days: np.ndarray) -> ServiceDays:
        """Fits a weekly rule to some rising ordinals, with as few exceptions as it can."""
        span = np.arange(days[0], days[-1] + 1)
        runs, weekday = np.isin(span, days), (span - 1) % 7
        usually = 2 * np.bincount(weekday, runs, 7) > np.bincount(weekday, minlength=7)
        odd, date = runs != usually[weekday], datetime.date.fromordinal
        exceptions = dict(zip(map(date, span[odd].tolist()), runs[odd].tolist()))
        return cls(tuple(usually.tolist()), date(days[0]), date(days[-1]), exceptions)

    def _by_rule(self, date: datetime.date) -> bool:
        return self.start <= date <= self.end and self.weekdays[date.weekday()]


@dataclass
class Calendar:
    """A calendar holds the days on which each of a feed's services runs.

    ``services`` is keyed by the service_id of trips.txt, and empty if the feed has no dates.
    """

    services: dict[str, ServiceDays]
    fault: str = ""  # why it has no dates, if the feed gives some
    published: tuple[datetime.date, datetime.date] = (datetime.date.min, datetime.date.max)

    def days(self, service_id: str) -> int:
        """Returns the number of days on which a service runs, or 1 if the feed has no dates."""
        if service_id in self.services:
            return self.services[service_id].count
        return 0 if self.services else 1

    def services_on(self, date: datetime.date) -> set[str]:
        return {key for key, days in self.services.items() if days.runs_on(date)}

    def busy_day(self, departures: Mapping[str, int]) -> datetime.date | None:
        """Returns a busy ordinary weekday, given each service's departures in a day.

        It is the first with the median of the busy days' departures, in the days that are
        ``published`` and clear of the year's end if it can be. It falls on a weekend if no
        weekday has service, and is None if no day has.
        """
        services = [
            (self.services[key], n) for key, n in departures.items() if key in self.services
        ]
        days = _days_to_search([service for service, _ in services], self.published[0])
        weekday, totals = (days - 1) % 7, np.zeros(len(days))
        for service, count in services:
            totals += count * service.runs_on_each(days)
        first, last = (each.toordinal() for each in self.published)
        if totals[is_published := (days >= first) & (days <= last)].any():
            totals *= is_published
        for preferred in _PREFERRED_DAYS:
            eligible = np.isin(weekday, preferred) & (totals > 0)
            if eligible.any():
                ranked = np.sort(totals[eligible])
                busy = ranked[ranked >= _BUSY * np.median(ranked[-_PEAK_DAYS:])]
                usual = days[eligible & (totals == busy[len(busy) // 2])].tolist()
                return min(map(datetime.date.fromordinal, usual), key=_is_at_the_years_end)
        return None


def _is_at_the_years_end(date: datetime.date) -> bool:
    """Tells whether it is in the holidays, which a weekly rule often forgets."""
    return not (1, 6) < (date.month, date.day) < (12, 24)


def _days_to_search(services: list[ServiceDays], published: datetime.date) -> np.ndarray:
    """Returns the ordinals, in order, of the dates among which to look for a busy day."""
    days = {date.toordinal() for service in services for date in service.exceptions}
    for start, end in {(each.start.toordinal(), each.end.toordinal()) for each in services}:
        for first in (start, max(start, published.toordinal())):
            days.update(range(first, min(end + 1, first + _DAYS_SEARCHED)))
    return np.array(sorted(days), dtype=int)


def read_calendar(archive: Archive, service_ids: pd.Series, feedback: Feedback) -> Calendar:
    """Reads the days of the services that trips name.

    Lines can be read without a calendar, so no fault is fatal.
    """
    try:
        weekly = archive.table("calendar.txt", ["service_id", "start_date", "end_date", *WEEK])
        dated = archive.table("calendar_dates.txt", ["service_id", "date", "exception_type"])
    except UserError as error:
        feedback.warn(tr("{fault} The calendar is not used.").format(fault=error))
        return Calendar({}, str(error))
    used, services = service_ids.drop_duplicates(), {}
    for key, rule in _matched(used, _rules(weekly, feedback), "calendar.txt", feedback):
        services[key] = ServiceDays(rule.weekdays, rule.start, rule.end)
    by_rule = set(services)  # a rule with no day in it is how feeds retire a service
    for key, dates in _matched(used, _exceptions(dated, feedback), "calendar_dates.txt", feedback):
        services.setdefault(key, ServiceDays()).exceptions = dates.exceptions
    undated = used[
        ~used.isin([key for key, days in services.items() if days.count or key in by_rule])
    ]
    if len(undated) and len(weekly) + len(dated):
        feedback.warn(
            tr(
                "Services of trips.txt with no days in calendar.txt or calendar_dates.txt: {count} "
                "({ids}; row {rows}). Their trips count last in choosing a line's pattern."
            ).format(count=len(undated), ids=listing(undated), rows=listing(undated.index))
        )
    if len(weekly) + len(dated) and not services:
        text = tr(
            "No trip has a day that can be read in calendar.txt or calendar_dates.txt. Write dates "
            "as 20250131 and days as 0 or 1, for the service_id of trips.txt."
        )
        return Calendar({}, text)
    return Calendar(services, published=_published(archive, feedback))


def _published(archive: Archive, feedback: Feedback) -> tuple[datetime.date, datetime.date]:
    """Returns the first and the last day that feed_info.txt vouches for."""
    columns = ["feed_start_date", "feed_end_date", "feed_publisher_name", "feed_lang"]
    table = archive.optional_table("feed_info.txt", columns)
    texts = table.iloc[0].tolist()[:2] if len(table) else ["", ""]
    if any(text and not _date(text) for text in texts):
        feedback.warn(tr("The dates of feed_info.txt cannot be read. Write them as 20250131."))
    return _date(texts[0]) or datetime.date.min, _date(texts[1]) or datetime.date.max


def _matched(
    used: pd.Series, defined: dict[str, ServiceDays], file: str, feedback: Feedback
) -> Iterator[tuple[str, ServiceDays]]:
    # A service that trips name as typed is not another's misspelling: 1 and 01 may both be used.
    yield from ((key, defined[key]) for key in used if key in defined)
    rest = used[~used.isin(list(defined))]
    spare = Ids(sorted(defined.keys() - set(used)), "service_id", file)
    for key, place in zip(rest, spare.find(rest)):
        if place >= 0:
            yield key, defined[spare[place]]
    spare.report("trips.txt", feedback)


def _rules(table: pd.DataFrame, feedback: Feedback) -> dict[str, ServiceDays]:
    table = first_of_each(table, "calendar.txt", feedback)
    weeks = np.column_stack([np.where(table[day] == "", 0, numbers(table[day])) for day in WEEK])
    starts, ends = (map(_date, table[name]) for name in ("start_date", "end_date"))
    rules, skipped = {}, []
    for row, key, week, start, end in zip(
        table.index, table["service_id"], weeks.tolist(), starts, ends
    ):
        if start and end and start <= end and set(week) <= {0, 1}:
            rules[key] = ServiceDays(tuple(map(bool, week)), start, end)
        else:
            skipped.append(row)
    if skipped:
        feedback.warn(
            Caveat(
                tr(
                    "Rows of calendar.txt skipped for a bad date or day: {count} (row {rows}). "
                    "Write dates as 20250131, the earlier first, and days as 0 or 1."
                ).format(count=len(skipped), rows=listing(skipped))
            )
        )
    return rules


def _exceptions(table: pd.DataFrame, feedback: Feedback) -> dict[str, ServiceDays]:
    dates = {text: _date(text) for text in table["date"].unique()}
    kinds = numbers(table["exception_type"]).tolist()
    services = {key: ServiceDays() for key in table["service_id"].unique()}
    skipped = []
    for row, key, text, kind in zip(table.index, table["service_id"], table["date"], kinds):
        feedback.check()
        if (date := dates[text]) and key and kind in (_ADDED, _REMOVED):
            services[key].exceptions[date] = kind == _ADDED
        else:
            skipped.append(row)
    if skipped:
        feedback.warn(
            tr(
                "Rows of calendar_dates.txt skipped: {count} (row {rows}). Give each a service_id, "
                "a date such as 20250131, and an exception_type of 1 or 2."
            ).format(count=len(skipped), rows=listing(skipped))
        )
    return {key: days for key, days in services.items() if days.exceptions}


def _date(text: str) -> datetime.date | None:
    if parts := _DATE.fullmatch(text):
        with contextlib.suppress(ValueError):
            return datetime.date(int(parts[1]), int(parts[2]), int(parts[3]))
    return None
