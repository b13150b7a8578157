"""Judges a stitch by how its threads are linked.

One linking number is not enough, because these stitches are interlooped and not knotted. The judge asks in turn:

1. Half a turn after the catch, does the needle's loop ring the blade?
2. With the needles next at their lowest, has the entering needle gone where this stitch needs it?
3. Has the old loop left the blade before that blade's next catch?

Only then are distances measured, to see that the stitch is drawn up and has been fed off the plate. The second question
and the last depend on the kind of stitch. `LooperJudge` has those of the stitches with a looper thread: the double
chain stitch (type 401), the coverstitches (406 and 407) and the zigzag. `SpreaderJudge` has those of the flat stitch.
"""

import abc
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.solution import Meeting
from synthesis.thread import skips
from synthesis.thread.outcome import FORMED, Stitch
from synthesis.thread.structure import SeamStructure
from synthesis.thread.topology import linking_number

FINISHED_AFTER = 960.0
"""The turn of the shaft from the needle's lowest point in a stitch until it is finished and fed on, in degrees.

Its looper's loop is closed by the next stitch, whose own loop is drawn up in the turn after that.
"""

DRAWN_UP = 5.0
"""How far a finished stitch may hang from its place, in thread diameters. A tight chain is three threads deep."""

_FAR = 200.0  # curves are closed this far from all thread, mm
_SEAM_WIDTH = 2.0  # mm to each side of a hole: a thread that crosses the work within this is in that hole

_Fault: TypeAlias = tuple[str, str] | None


@dataclass(frozen=True, eq=False)
class Moment:
    """The machine at one recorded shaft angle, in the machine frame. Each mapping has the names of components.

    Attributes
    ----------
    threads
        The centrelines, from the sewn end to the supply.
    tips
        The needles' tips. The needles are upright.
    blades
        A line through the middle of each looper or spreader, from its point to the end of its shank.
    fed
        How far the work has moved.
    """

    angle: float
    threads: Mapping[str, Array]
    tips: Mapping[str, Array]
    blades: Mapping[str, Array]
    fed: float


class Hang(NamedTuple):
    """How far a thread strays from its place under the work, whose thread it is, and where that is."""

    distance: float
    thread: str
    place: Array


@dataclass(frozen=True)
class Judge(abc.ABC):
    """Judges the stitches of one meeting. Stitch n is made when the needles are lowest at n × 360°.

    Attributes
    ----------
    moment_at
        Gives the recorded moment that is nearest to a shaft angle, or None if the run ended before it.
    slot_end
        The Y at which the needle's slot in the throat plate ends.
    """

    meeting: Meeting
    structure: SeamStructure
    moment_at: Callable[[float], Moment | None]
    work_thickness: float
    diameter: float
    slot_end: float

    def judge(self, number: int) -> Stitch | None:
        """Return the verdict on a stitch, or None if the run ended before it had failed or was finished."""
        lowest = 360.0 * number
        catch = lowest + self.meeting.catch % 360
        questions = (
            (catch + 180, self._catch_fault),
            (lowest + 360, self._entry_fault),
            (catch + self.structure.cycle, self._shedding_fault),
            (lowest + FINISHED_AFTER, self._finish_fault),
        )
        for angle, question in questions:
            reached = self.moment_at(angle)
            if reached is None:
                return None
            moment = reached
            if fault := question(moment, number):
                return skips.skip(fault[0], number, self.meeting.needle, moment.angle, fault[1])
        hang = self._hang(moment, number).distance
        message = f"The stitch is interlooped and fed off, and is drawn up to {hang:.2f} mm from its place."
        return Stitch(number, self.meeting.needle, FORMED, moment.angle, message)

    @abc.abstractmethod
    def _entry_fault(self, moment: Moment, number: int) -> _Fault: ...

    @abc.abstractmethod
    def _hang(self, moment: Moment, number: int) -> Hang: ...

    def _catch_fault(self, moment: Moment, number: int) -> _Fault:
        return None if self._rings_blade(moment, number) else (skips.LOOP_MISSED, "")

    def _shedding_fault(self, moment: Moment, number: int) -> _Fault:
        return (skips.NOT_SHED, "") if self._rings_blade(moment, number) else None

    def _finish_fault(self, moment: Moment, number: int) -> _Fault:
        hang, thread, place = self._hang(moment, number)
        limit = DRAWN_UP * self.diameter
        if hang <= limit:
            return None
        detail = f"The {thread}'s thread is {hang:.2f} mm from its place, and {limit:.2f} mm is allowed."
        behind = self._hole(moment, self.meeting.needle, number)[1] - place[1]
        held_back = behind > self.structure.stitch_length + limit * self.structure.is_wide and place[1] < self.slot_end
        return skips.TRAPPED if held_back else skips.NOT_DRAWN_UP, detail

    def _hole(self, moment: Moment, needle: str, number: int) -> Array:
        """Return where a hole in the work's lower face is at this moment."""
        return np.asarray(self.structure.hole(needle, number) + np.array([0.0, moment.fed, 0.0]))

    def _rings_blade(self, moment: Moment, number: int) -> bool:
        blade = _closed_below(moment.blades[self.meeting.looper])
        return bool(linking_number(self._loop(moment, self.meeting.needle, number), blade))

    def _loop(self, moment: Moment, needle: str, number: int) -> Array:
        """Return a needle's thread from where it goes down a hole to where it comes up again.

        If it has been pulled out of the hole, this is a single place, which links with nothing.
        """
        thread = moment.threads[needle]
        middle = self._hole(moment, needle, number) + np.array([0.0, 0.0, self.work_thickness / 2])
        below = thread[:, 2] < middle[2]
        crossings = np.flatnonzero(below[1:] != below[:-1])
        from_hole = np.abs(thread[crossings, :2] - middle[:2])
        here = crossings[(from_hole[:, 0] < _SEAM_WIDTH) & (from_hole[:, 1] < self.structure.stitch_length / 2)]
        return thread[here[0] : here[-1] + 2] if len(here) > 1 else middle[None]


class LooperJudge(Judge):
    """The entering needle must come down in its own triangle: between the looper's thread, the blade and the old loop.

    Where one looper serves a row of needles, the next needle's loop must be on the other side of it.
    """

    def _entry_fault(self, moment: Moment, number: int) -> _Fault:
        meeting = self.meeting
        loop = self._loop(moment, meeting.needle, number)
        tip = moment.tips[meeting.entering]
        needle = _needle_line(tip)
        if linking_number(loop, needle):
            return skips.OWN_LOOP, ""
        thread = moment.threads[meeting.looper]
        if not linking_number(thread, needle):
            return skips.LOOPER_THREAD_SIDE, ""
        following = self.structure.caught_after(meeting)
        if not linking_number(loop, _cut_at_needle(thread, tip, 120 if following else 180)):
            return skips.LOOP_SIDE, ""
        if following:
            next_loop = self._loop(moment, following.needle, number)
            if linking_number(next_loop, needle) or linking_number(next_loop, _cut_at_needle(thread, tip, 60)):
                return skips.WRONG_TRIANGLE, f"It was the loop of {following.needle}."
        return None

    def _hang(self, moment: Moment, number: int) -> Hang:
        hole = self._hole(moment, self.meeting.needle, number)
        loop = self._loop(moment, self.meeting.needle, number)
        from_hole = np.linalg.norm(loop - hole, axis=1) * (loop[:, 2] < 0)
        return max(
            Hang(float(from_hole.max()), "needle", loop[from_hole.argmax()]),
            self._looper_hang(moment, hole),
            key=lambda each: each.distance,
        )

    def _looper_hang(self, moment: Moment, hole: Array) -> Hang:
        """Measure the looper threads that lie within half a stitch of a hole.

        A wide seam has room for loose thread between its sides. There, spare thread counts as a loop that hangs from
        each needle's hole. A zigzag's strands lie nearly across the seam, so a cut across it could fall anywhere along
        them. Its length is therefore measured in the hole's half of the seam, up to a whole stitch from the hole.
        """
        structure = self.structure
        length = 0.0
        chains = []
        for name in structure.loopers_of_seam(self.meeting):
            thread = moment.threads[name]
            along = np.abs(thread[:, 1] - hole[1])
            inside = along <= structure.stitch_length / 2
            chains.append(thread[inside])
            if structure.turns > 1:
                middle = np.mean(structure.sides(self.meeting))
                inside = (along <= structure.stitch_length) & ((thread[:, 0] - middle) * (hole[0] - middle) > 0)
            length += float(np.linalg.norm(np.diff(thread, axis=0), axis=1)[inside[1:]].sum())
        chain = np.concatenate(chains)
        if not len(chain):
            return Hang(0.0, "looper", hole)
        beside = chain[:, 0] - np.clip(chain[:, 0], *structure.sides(self.meeting))
        from_seam = np.hypot(beside, chain[:, 2])
        spare = (length - structure.taut_looper_thread(self.meeting)) / (2 * len(structure.row(self.meeting)))
        if structure.is_wide and spare > from_seam.max():
            return Hang(spare, "looper", hole)
        return Hang(float(from_seam.max()), "looper", chain[from_seam.argmax()])


class SpreaderJudge(Judge):
    """The other needle must come down through the loop that the spreader holds, and its own needle must not."""

    def _entry_fault(self, moment: Moment, number: int) -> _Fault:
        meeting = self.meeting
        loop = self._loop(moment, meeting.needle, number)
        if linking_number(loop, _needle_line(moment.tips[meeting.needle])):
            return skips.OWN_LOOP, ""
        if not linking_number(loop, _needle_line(moment.tips[meeting.entering])):
            return skips.SPREAD_LOOP_MISSED, f"It was {meeting.entering}."
        return None

    def _hang(self, moment: Moment, number: int) -> Hang:
        """A finished loop lies against the work, and is no longer than the way to the other needle's next hole.

        It need not lie along that line: its end rides on the next loop, and a tight stitch draws both towards the
        middle of the seam. As in the other wide seams, spare thread counts as a loop that hangs.
        """
        start = self._hole(moment, self.meeting.needle, number)
        along = self._hole(moment, self.meeting.entering, number + 1) - start
        loop = self._loop(moment, self.meeting.needle, number)
        under = loop[loop[:, 2] < 0] if np.any(loop[:, 2] < 0) else start[None]
        beside = under[:, 0] - np.clip(under[:, 0], *self.structure.sides(self.meeting))
        spare = np.linalg.norm(np.diff(under, axis=0), axis=1).sum() / 2 - np.linalg.norm(along)
        from_seam = np.hypot(beside, under[:, 2])
        return Hang(float(max(from_seam.max(), spare)), "needle", under[from_seam.argmax()])


def _needle_line(tip: Array) -> Array:
    """Return a needle's axis, closed far away in front of the machine."""
    return _closed_below([np.add(tip, (0, 0, _FAR)), tip], (0, -1, 0))


def _cut_at_needle(thread: Array, tip: Array, angle: float) -> Array:
    """Return a looper's thread from the looper to where it has come `angle` degrees round a needle, closed below."""
    backwards = thread[::-1]
    bearings = np.unwrap(np.arctan2(*(backwards - tip)[:, 1::-1].T))
    cut = int(np.argmax(np.abs(bearings - bearings[0]) >= np.radians(angle)))
    return _closed_below([*backwards[: cut + 1], (*tip[:2], backwards[cut, 2])])


def _closed_below(line: np.typing.ArrayLike, aside: tuple[float, float, float] = (0, 0, 0)) -> Array:
    """Close a line by going straight down from both ends. `aside` first takes its start far out in that direction."""
    points = np.asarray(line, float)
    start = points[0] + _FAR * np.asarray(aside)
    return np.array([start, *points, (*points[-1, :2], -_FAR), (*start[:2], -_FAR)])
