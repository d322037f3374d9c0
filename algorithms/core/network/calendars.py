"""The days on which edits hold, and the services that a written feed needs to say so."""

from __future__ import annotations

import datetime

import numpy as np

from ..feedback import Feedback
from ..gtfs.calendar import WEEK, ServiceDays
from ..gtfs.saving import Row
from ..stops import unused
from ..text import listing, sentences, tr
from .days import services_on
from .service_day import ServiceDay

_SATURDAY = 5


class EditedDays:
    """The edited days are all those that run the same services as a network's own.

    ``taken`` has the ids of all the feed's services, used or not.
    """

    def __init__(self, day: ServiceDay, taken: set[str]) -> None:
        self._day, self._taken = day, taken | day.services
        self._services = day.feed.calendar.services
        self._ids: dict[bytes, str] = {}
        self._others: dict[str, str | None] = {}
        self.added: dict[str, ServiceDays] = {}
        self.days = np.zeros(0, dtype=int)  # ordinals; none in a feed without a calendar
        if dated := sorted(day.services & self._services.keys()):
            rarest = min(dated, key=lambda key: self._services[key].count)
            self.days = self._services[rarest].days()
            self._ids[self.days.tobytes()] = rarest
            for key in self._services.keys() & day.used_services:
                runs = self._services[key].runs_on_each(self.days)
                self.days = self.days[runs == (key in day.services)]

    def say_which(self, feedback: Feedback) -> None:
        """Counts the days, and warns if the edits miss a day of the working week altogether."""
        if not (len(self.days) and (date := self._day.date)):
            return
        text = tr("The changes hold on {date}, and on {count} other days that run its timetable.")
        text = text.format(date=date, count=len(self.days) - 1)
        edited = {datetime.date.fromordinal(day).weekday() for day in self.days.tolist()}
        week = (date + datetime.timedelta(days=ahead) for ahead in range(1, 7))
        missed = [
            day
            for day in week
            if max(date.weekday(), day.weekday()) < _SATURDAY
            and day.weekday() not in edited
            and services_on(self._day.feed, day) & self._day.used_services
        ]
        if not missed:
            feedback.info(text)
            return
        others = tr(
            "Weekdays such as {dates} run another, and stay as they were. To change them too, edit "
            "the result again with DATE set to each."
        )
        feedback.warn(sentences(text, others.format(dates=listing(missed))))

    def service(self, usual: str = "") -> str:
        """Returns a service that runs on just these days: the ``usual`` one, if that does."""
        if usual and self.others(usual) is None:
            return usual
        return self._named(self.days, "edited") if len(self.days) else min(self._day.services)

    def others(self, service_id: str) -> str | None:
        """Returns a service for the other days of one, or None if it has none."""
        if service_id not in self._others:
            own = self._services[service_id].days() if len(self.days) else self.days
            rest = np.setdiff1d(own, self.days)
            self._others[service_id] = (
                self._named(rest, f"{service_id}_other") if len(rest) else None
            )
        return self._others[service_id]

    def rows(self, *, weekly: bool) -> tuple[list[Row], list[Row]]:
        """Returns the added services as rows of calendar.txt and of calendar_dates.txt."""
        rules: list[Row] = []
        dates: list[Row] = []
        for key, service in self.added.items():
            exceptions = service.exceptions
            if weekly and any(service.weekdays):
                span = {"start_date": date_text(service.start), "end_date": date_text(service.end)}
                rules.append(
                    {"service_id": key, **dict(zip(WEEK, map(int, service.weekdays))), **span}
                )
            else:
                every = map(datetime.date.fromordinal, service.days().tolist())
                exceptions = dict.fromkeys(every, True)
            dates += [
                {"service_id": key, "date": date_text(date), "exception_type": 1 if runs else 2}
                for date, runs in exceptions.items()
            ]
        return rules, dates

    def _named(self, days: np.ndarray, name: str) -> str:
        if days.tobytes() not in self._ids:
            self._ids[days.tobytes()] = key = unused(name, self._taken | self.added.keys())
            self.added[key] = ServiceDays.of(days)
        return self._ids[days.tobytes()]


def date_text(date: datetime.date) -> str:
    return date.isoformat().replace("-", "")
