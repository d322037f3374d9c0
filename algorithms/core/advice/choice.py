"""The rule by which advice is chosen, and the reason when today's line should stay."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..text import listing, tr
from .balance import WORTH_A_MEETING
from .judge import Option
from .levels import MODEST
from .line_limits import LineLimits
from .line_riders import LineRiders
from .round_trips import RoundTrip
from .way_riders import FAR_FROM_THE_LINE

MOST_STRANDED = 0.03  # of a line's counted boardings
_MOST_RERUN = 3  # options whose journeys are searched


class Obstacle(Enum):
    """An obstacle is why a change that would save riders time is not advised."""

    DETOUR = auto()
    RETURN = auto()
    KEPT_STOP = auto()
    SLOWER = auto()
    TOO_BOLD = auto()
    STRANDED = auto()
    JOURNEYS = auto()


@dataclass
class Rule:
    """The rule advises the worthwhile option of the widest margin that has no obstacle."""

    limits: LineLimits
    riders: LineRiders

    @property
    def most_stranded(self) -> float:
        return MOST_STRANDED * self.riders.riders if self.riders.is_counted else np.inf

    def on_the_return(self, trip: RoundTrip) -> Obstacle | None:
        if not trip.is_paired:
            return Obstacle.RETURN
        todays, own = ({*each.ways[-1].stops.ids} for each in (trip.line.today, trip))
        is_open = trip.line.returns is None or trip.line.returns.is_open
        return (
            Obstacle.KEPT_STOP
            if len(trip.ways) > 1 and is_open and self.limits.kept_ids & (todays - own)
            else None
        )

    def obstacle(self, option: Option) -> Obstacle | None:
        """Returns what stands in an option's way, short of its journeys."""
        if (trip := option.trip) is None:
            return Obstacle.RETURN
        if not self.limits.are_called_at(option.route):
            return Obstacle.KEPT_STOP
        if not trip.is_no_slower:
            return Obstacle.SLOWER
        loss, made = self.limits.most_change(MODEST)
        if option.made > made or option.loss > loss + 1e-6:
            return Obstacle.TOO_BOLD
        if trip.balance.stranded > self.most_stranded:
            return Obstacle.STRANDED
        if obstacle := self.on_the_return(trip):
            return obstacle
        return Obstacle.TOO_BOLD if len(trip.ways) > 1 and trip.shares[1] > MODEST.loss else None

    def choose(
        self,
        options: Iterable[Option],
        obstacles: list[tuple[float, Obstacle]],
        does_harm: Callable[[RoundTrip], bool],
    ) -> tuple[Option | None, str]:
        """Returns the advice, or else why to keep today's line.

        ``obstacles`` are those that have ruled changes out already, each with its merit.
        """
        ranked, reruns = sorted(options, key=lambda each: -each.margin), 0
        obstacles = [each for each in obstacles if each[0] >= WORTH_A_MEETING]
        for option in ranked:
            if option.trip and option.trip.balance.is_worthwhile:
                if obstacle := self.obstacle(option):
                    obstacles.append((option.merit, obstacle))
                elif (reruns := reruns + 1) <= _MOST_RERUN and not does_harm(option.trip):
                    return option, ""
        if reruns:
            return None, _why(Obstacle.JOURNEYS)
        if obstacles:
            return None, _why(max(obstacles, key=lambda each: each[0])[1])
        if any(each.margin > 0 for each in ranked):
            text = tr(
                "The best change found saves too little: under {least:g} minutes of riders' time "
                "a day."
            )
            return None, text.format(least=WORTH_A_MEETING)
        return None, tr(
            "No change was found that saves riders clearly more time than it costs them."
        )


def _why(obstacle: Obstacle) -> str:
    return {
        Obstacle.DETOUR: tr(
            "The change that would gain most takes riders round a detour, or off a busway."
        ),
        Obstacle.RETURN: tr("The change that would gain most cannot be made on the return too."),
        Obstacle.KEPT_STOP: tr(
            "The change that would gain most misses a stop that the line must keep."
        ),
        Obstacle.SLOWER: tr("The change that would gain most makes the line slower."),
        Obstacle.TOO_BOLD: tr(
            "The change that would gain most builds too many stops, or takes the stop from too "
            "many people."
        ),
        Obstacle.STRANDED: tr(
            "The change that would gain most leaves over {share:.0%} of the counted riders more "
            "than {metres:g} m from the line."
        ).format(share=MOST_STRANDED, metres=FAR_FROM_THE_LINE),
        Obstacle.JOURNEYS: tr("The changes that save riders time would make journeys worse."),
    }[obstacle]


def remarks_on_keeping(space: RoadSearchSpace, today: Route, limits: LineLimits) -> Iterator[str]:
    """Yields what else a planner should know before keeping today's line."""
    for calls, text in (
        (
            limits.unknown,
            tr("Of its {total} stops, {count} are beyond the data, and were not judged."),
        ),
        (limits.shared, tr("Of its {total} stops, it keeps {count} so that other lines need not.")),
    ):
        if calls.mean() > 0.5:
            yield text.format(total=len(calls), count=calls.sum())
    if today.arcs is not None and space.router.network.closed[today.arcs].any():
        yield tr("But it uses a street in CLOSED, so choose a diversion from the options.")
    if missed := [each for each in limits.asked.required_calls if not each.is_made_by(today.stops)]:
        text = tr("But it does not serve {names} in MUST_SERVE, so choose an option that does.")
        yield text.format(names=listing(f'"{required.name}"' for required in missed))
